"""Reads the roll-forward rules: what carries over, what goes into force, and the steps of the bridge."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ratewright.plan.declare.fields import split_cell
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Plan, Table
from ratewright.plan.rollforward.inheritance import OF_FORMULAS, SECTIONS, Policy
from ratewright.problem_codes import missing_name, unknown_name
from ratewright.problems import Position, Problem, Problems, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping
from ratewright.project.workspace import is_shipped

FILE = "next-review"  # in a version of the rules; it is read whichever parts are picked


@dataclass(frozen=True)
class CarrySource:
    """A formula on the prior filing's figures."""

    formula: Text
    rows: Mapping | Text | None
    layer: Layer

    @property
    def row_tables(self) -> list[Text]:
        return as_list(self.rows.get("from") if isinstance(self.rows, Mapping) else self.rows)


@dataclass(frozen=True)
class Carry:
    """Where a parameter or a column takes its values from. The first source whose rows the filing has is used."""

    table: str
    column: str
    sources: list[CarrySource]
    position: Position


@dataclass(frozen=True)
class BridgeStep:
    title: str
    about: str = ""
    changes: list[str] = field(default_factory=list)  # tables, and `exhibit.column`s that are held until this step
    parts: list[str] = field(default_factory=list)
    new_rows: list[str] = field(default_factory=list)
    restated: list[str] = field(default_factory=list)


@dataclass
class RollForwardRules:
    policies: dict[str, Policy] = field(default_factory=dict)
    carries: dict[str, Carry] = field(default_factory=dict)  # by the name as written
    levels: dict[str, Carry] = field(default_factory=dict)  # `at_new_level`
    equals: dict[str, Carry] = field(default_factory=dict)  # `should_equal`
    months_older: dict[str, int] = field(default_factory=dict)
    steps: list[BridgeStep] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)  # for a headline's column, the one that the bridge follows
    compared: list[str] = field(default_factory=list)  # calculated columns that are listed with the assumptions
    by: list[str] = field(default_factory=list)  # exhibits for each of whose rows the bridge is given too
    files: list[Layer] = field(default_factory=list)


def rollforward_rules(version: Version, layers: list[Layer], problems: Problems) -> RollForwardRules:
    """Reads the version's own roll-forward file, and then applies a filing's parts and files over it."""
    rules = RollForwardRules()
    if FILE in version.files:
        rules.files.append(Layer("rules", FILE, version.reader.document(version.files[FILE], "rules")))
    declared = {
        name
        for layer in layers
        for section in layer.sections
        for kind in ("inputs", "parameters", "exhibits")
        for name in section.get(kind, ())
    }
    for layer in (*rules.files, *layers):
        _note_declarations(rules, layer)
        if not layer.used_by:
            _note_sections(rules, layer)
        for section in (each for each in SECTIONS if layer.used_by and layer.has(each)):
            hint = "Move it to the part that uses the method, with the names that the use gives."
            problems.add(f"a method cannot have `{section}:`", layer.document.key(section).position, hint)
        if not layer.used_by and not is_shipped(layer.document.position.path):
            for step in layer.document.get("bridge", {}).get("steps", []):
                for part in (each for each in as_list(step.get("parts")) if each not in version.files):
                    problems.add(unknown_name("part", part), part.position, suggest(part, version.files))
            for written in _names_in(layer):
                name = written.partition(".")[0]
                if name not in declared and version.part_of(name) in (None, *(each.name for each in layers)):
                    problems.add(unknown_name("table", name), written.position, suggest(name, sorted(declared)))
    return rules


def _note_declarations(rules: RollForwardRules, layer: Layer) -> None:
    for section in layer.sections:
        for name, declared in (*section.get("inputs", {}).items(), *section.get("parameters", {}).items()):
            if "next_time" in declared:
                rules.policies[name] = Policy(declared["next_time"])


def _note_sections(rules: RollForwardRules, layer: Layer) -> None:
    document = layer.document
    for policy, names in document.get("next_time", {}).items():
        rules.policies |= dict.fromkeys(as_list(names), Policy(policy))
    rules.carries |= _carries(layer, "carry")
    rules.levels |= _carries(layer, "at_new_level")
    rules.equals |= _carries(layer, "should_equal")
    rules.months_older |= {name: int(months.split()[0]) for name, months in document.get("too_old", {}).items()}
    bridge = document.get("bridge", {})
    rules.figures |= bridge.get("follows", {})
    rules.compared += as_list(bridge.get("compares"))
    rules.by += as_list(bridge.get("by"))
    if "steps" in bridge:
        rules.steps = [
            BridgeStep(
                step["title"],
                step.line("about"),
                *(as_list(step.get(key)) for key in ("changes", "parts", "new_rows", "restated")),
            )
            for step in bridge["steps"]
        ]


def _carries(layer: Layer, section: str) -> dict[str, Carry]:
    carries = {}
    for name, written in layer.document.get(section, {}).items():
        listed = (as_mapping(source, "formula") for source in as_list(written))
        sources = [CarrySource(source["formula"], source.get("rows"), layer) for source in listed]
        carries[name] = Carry(*split_cell(name), sources, name.position)
    return carries


def _names_in(layer: Layer) -> Iterator[Text]:
    document = layer.document
    for names in document.get("next_time", {}).values():
        yield from as_list(names)
    for section in (*OF_FORMULAS, "too_old"):
        yield from document.get(section, ())
    for carry in (carry for section in OF_FORMULAS for carry in _carries(layer, section).values()):
        yield from (name for source in carry.sources for name in source.row_tables)
    for key in ("compares", "by"):
        yield from as_list(document.get("bridge", {}).get(key))
    for step in document.get("bridge", {}).get("steps", []):
        yield from (name for key in ("changes", "new_rows", "restated") for name in as_list(step.get(key)))


def unknown_columns(rules: RollForwardRules, tables: dict[str, Table]) -> Iterator[Problem]:
    """Yields a problem for each column that the rules name and that its table lacks."""
    cells = (*rules.compared, *rules.months_older, *(name for step in rules.steps for name in step.changes))
    for cell in (each for each in cells if isinstance(each, Text)):
        name, _, column = cell.partition(".")
        if column and name in tables and column not in (fields := tables[name].fields()):
            yield Problem(missing_name(f"{name} has no column", column), cell.position, suggest(column, fields))


def rollforward_rules_for(plan: Plan) -> RollForwardRules:
    """Reads the roll-forward rules of a filing that has no prior filing, and ignores their mistakes."""
    version = Version(plan.workspace, Text.at(plan.rules, Position(plan.path, 1)))
    return rollforward_rules(version, plan.layers, Problems())
