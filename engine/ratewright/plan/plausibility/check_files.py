"""Lays the plausibility checks over a plan: those in its parts, and those in the files that go with its parts.

The file `plausibility/PART.yaml` goes with the part PART. Its names are its own, so they never clash with a user's.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.plan.additions import declare_over, definitions_over, listing_only
from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.compile.defaults import Levels
from ratewright.plan.files import files_by_stem
from ratewright.plan.graph import needs_of
from ratewright.plan.layers.follow_on_errors import unsound_steps, without_consequences
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Check, Exhibit, Parameter, Plan, Step, Table, plans_in
from ratewright.plan.plausibility.checks import refuse_idle, target_of
from ratewright.problems import Problem, Problems, invalid, suggest
from ratewright.project.documents.parser import Text, as_list
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import is_shipped

FOLDER = "plausibility"
_SECTIONS = ("format", "title", "about", "needs", "uses", "keys", "formulas", "exhibits", "plausibility")


@dataclass
class PlausibilityPlan:
    plan: Plan  # the filing's own, with the checks and their workings added
    checks: dict[Check, tuple[Table, str] | None] = field(default_factory=dict)  # with what each points to
    unsound: set[Step] = field(default_factory=set)
    mistakes: list[Problem] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)


def plausibility_plan(plan: Plan) -> PlausibilityPlan:
    overlay = PlausibilityPlan(replace(plan, tables=dict(plan.tables), needs=dict(plan.needs)))
    for each in plans_in(plan):
        with_levels = each.named_tables()
        named = as_declared(with_levels)
        own = [table for table in each.plausibility.tables.values() if isinstance(table, Check)]
        overlay.plan.tables |= each.plausibility.tables
        overlay.plan.needs |= each.plausibility.needs
        overlay.unsound |= unsound_steps(
            replace(each, tables=dict(each.plausibility.tables)), DocumentReader(plan.workspace)
        )
        for check in own:
            with Problems().gathering():  # planning has reported it
                overlay.checks[check] = target_of(check, with_levels | named)
        taken = {check.name for check in (*own, *named.values()) if isinstance(check, Check)}
        _add_files(overlay, each, named, taken, f"{FOLDER}/" if each is plan else f"{each.details.id}:{FOLDER}/")
    return overlay


def as_declared(tables: Mapping[str, Table]) -> dict[str, Table]:
    """A parameter with covering values is split into several tables. This puts the whole one in their place."""
    wholes = {t.position: t.whole for t in tables.values() if isinstance(t, Parameter) and t.whole}
    return {
        name: whole or table
        for name, table in tables.items()
        if not (whole := wholes.get(table.position) if isinstance(table, Parameter) else None)
        or whole.name == table.name
    }


def check_files(plan: Plan) -> list[Path]:
    """All the files of checks in the plan's rules, and the methods that those of its parts use."""
    used = (layer.path for layer in _layers_with_methods(plan, DocumentReader(plan.workspace)))
    return list(dict.fromkeys([*files_by_stem(plan, FOLDER).values(), *used]))


def _add_files(overlay: PlausibilityPlan, plan: Plan, named: dict[str, Table], taken: set[str], prefix: str) -> None:
    reading = DocumentReader(plan.workspace)
    problems = reading.problems
    layers = _layers_with_methods(plan, reading)
    definitions = definitions_over(named, prefix, problems)
    declare_over(definitions, layers, ("exhibits", "plausibility"), methods_share_keys=True)
    exhibits = {t.id: t for t in definitions.tables.values() if isinstance(t, Exhibit) and t.id.startswith(prefix)}
    compiler = Compiler(definitions)
    for table in exhibits.values():
        compiler.exhibit(table)
        if isinstance(table, Check) and table.name not in taken:
            with problems.gathering():
                refuse_idle(table, definitions.tables)
                overlay.checks[table] = target_of(table, definitions.tables)
    levels = Levels(definitions)
    for table in exhibits.values():
        levels.settle(table)
    added = {table.id: table for table in levels.tables() if table.id not in plan.tables}
    alone = listing_only(added, plan)
    overlay.plan.tables |= added
    overlay.plan.needs |= needs_of(alone, problems)
    overlay.unsound |= unsound_steps(alone, DocumentReader(plan.workspace))
    overlay.files += [layer.path for layer in layers]
    # A shipped check need not fit a part that the user has rewritten. It is then left out.
    is_rewritten = any(layer.kind == "rules" and not is_shipped(layer.path) for layer in plan.layers)
    overlay.mistakes += [
        each
        for each in without_consequences(reading)
        if not (is_rewritten and each.position and is_shipped(each.position.path))
    ]


def _layers_with_methods(plan: Plan, reading: DocumentReader) -> list[Layer]:
    layers: list[Layer] = []
    with reading.problems.gathering():
        layers = list(_layers(plan, reading))
        if any("uses" in layer.document for layer in layers):
            rules = Text.at(plan.rules, layers[0].document.position)
            layers = Version(plan.workspace, rules, reading).with_methods(layers)
    return layers


def _layers(plan: Plan, reading: DocumentReader) -> Iterator[Layer]:
    """Each after those that it needs."""
    files = files_by_stem(plan, FOLDER)
    started: set[str] = set()

    def visit(name: str) -> Iterator[Layer]:
        if name in started:
            return
        started.add(name)
        with reading.problems.gathering():
            document = reading.document(files[name], "rules")
            for key in (key for key in document if key not in _SECTIONS):
                hint = f"Move it to a part of the rules. This file takes: {', '.join(_SECTIONS)}."
                raise invalid(f"a file of plausibility checks cannot have `{key}`", key.position, hint)
            for needed in as_list(document.get("needs")):
                if needed not in files:
                    raise invalid(f"there is no {FOLDER}/{needed}.yaml", needed.position, suggest(needed, files))
                yield from visit(needed)
            yield Layer("rules", name, document)

    for layer in plan.layers:
        if layer.kind == "rules" and layer.name in files:
            yield from visit(layer.name)
