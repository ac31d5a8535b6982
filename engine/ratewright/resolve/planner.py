"""Resolves rules ← review ← state ← filing ← amendment ← `--set` into one checked plan."""

from __future__ import annotations

from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import takewhile
from pathlib import Path

from ratewright.problems import Position, Problem, RatewrightError, invalid, suggest
from ratewright.read.schemas import Reading
from ratewright.read.sheets import Source, read_sheet
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Text, as_list
from ratewright.resolve.changes import Changes
from ratewright.resolve.compiler import Compiler
from ratewright.resolve.consequences import unsound_steps, without_consequences
from ratewright.resolve.declarations import Definitions
from ratewright.resolve.graph import needs_of, upstream
from ratewright.resolve.layers import latest, read_details, read_layers, referenced, refuse_circle
from ratewright.resolve.model import Details, Exhibit, Input, Layer, Parameter, Plan, Step
from ratewright.resolve.parameters import set_values
from ratewright.resolve.presentation import check_presentation
from ratewright.resolve.settings import WhatIf
from ratewright.resolve.totals import totals_of
from ratewright.resolve.versions import Version


@dataclass(frozen=True)
class Draft:
    """As much of a plan as its files allow, with every mistake that they have."""

    plan: Plan | None
    problems: list[Problem]
    unsound: set[Step]  # what a mistake touches directly; to calculate it would only repeat the mistake
    files: set[Path]  # the YAML that was read

    def finished(self) -> Plan:
        if self.problems or not self.plan:
            raise RatewrightError(*self.problems)
        return self.plan


def plan_filing(workspace: Workspace, path: Path, what_if: WhatIf | None = None) -> Plan:
    """The plan of the filing or review in this file. Raises every mistake that its YAML has."""
    return draft_filing(workspace, path, what_if).finished()


def plan_layers(workspace: Workspace, layers: list[Layer], details: Details, what_if: WhatIf | None = None) -> Plan:
    return draft_layers(workspace, layers, details, Reading(), what_if).finished()


def draft_filing(workspace: Workspace, path: Path, what_if: WhatIf | None = None) -> Draft:
    reading = Reading()
    with reading.problems.gathering():
        layers = read_layers(workspace, path, reading)
        return draft_layers(workspace, layers, read_details(layers, reading.problems), reading, what_if)
    return Draft(None, list(reading.problems), set(), reading.paths)


def draft_layers(
    workspace: Workspace, layers: list[Layer], details: Details, reading: Reading, what_if: WhatIf | None = None
) -> Draft:
    shared = _Shared(workspace, what_if or WhatIf(), reading)
    plan = None
    with reading.problems.gathering():
        plan = _Planner(shared, layers, details, ()).plan()
    problems = without_consequences(reading)
    if not problems:
        shared.what_if.refuse_unused()
    return Draft(plan, problems, shared.unsound, reading.paths)


@dataclass
class _Shared:
    """What a filing's planner has in common with the planners of the filings that it reads."""

    workspace: Workspace
    what_if: WhatIf
    reading: Reading
    plans: dict[Path, Plan] = field(default_factory=dict)
    broken: dict[Path, set[str]] = field(default_factory=dict)  # what each of those failed to declare
    unsound: set[Step] = field(default_factory=set)


class _Planner:
    def __init__(self, shared: _Shared, layers: list[Layer], details: Details, readers: tuple[Path, ...]) -> None:
        self.shared = shared
        self.workspace = shared.workspace
        self.what_if = shared.what_if
        self.problems = shared.reading.problems
        self.layers = layers
        self.details = details
        self.trail = (*readers, layers[-1].path)
        self.definitions = Definitions(f"{details.id}:" if readers else "", self.problems)
        rules = latest(layers, "rules")
        if not rules:
            hint = "Add a line like `rules: NAME/v1`, the folder under rules/ that holds the method."
            raise invalid("no version of the rules is named", Position(layers[-1].path, 1), hint)
        self.version = Version(self.workspace, rules, shared.reading)

    def plan(self) -> Plan:
        """Its mistakes are in `problems`. It raises only for one that leaves nothing to check."""
        layers = self.version.parts_for(self.layers) + self.layers
        declares = any(layer.kind == "rules" or {"add", "reads"} & layer.document.keys() for layer in layers)
        if not declares and self.layers[-1].kind == "filing":
            hint = f"Add `parts:`, with the parts of {self.version.name} to use. {suggest('', self.version.files)}"
            raise invalid("no part of the rules is picked", Position(self.trail[-1], 1), hint)
        reads = self._read_others()
        changes = [Changes(self.definitions, self.version, layer, self._is_shared(layer)) for layer in layers]
        for layer in layers:
            self.definitions.declare_keys(layer.declarations)
        for change in changes:
            change.add_codes()
        for change in changes:
            change.apply()
        self._take_filing_dates(layers)
        self.what_if.set_parameters(self.definitions)
        self._attach_data()

        tables = {table.id: table for table in self.definitions.tables.values()}
        tables |= {exhibit.id: exhibit for exhibit in self._compile(changes)}
        tables |= {table_id: table for other in reads for table_id, table in other.tables.items()}
        names = {name: table.id for name, table in self.definitions.tables.items()}
        plan = Plan(self.details, self.trail[-1], self.workspace, self.version.name, layers, tables, names, {}, reads)
        plan.needs = needs_of(plan, self.problems)
        for change in changes:
            with self.problems.gathering():
                plan.headline = change.headline() or plan.headline
        self._check_solving(plan)
        if self.problems:
            self.shared.unsound |= unsound_steps(plan, self.shared.reading)
        return plan

    def _is_shared(self, layer: Layer) -> bool:
        return layer.kind != "rules" and layer is not self.layers[-1]

    def _read_others(self) -> list[Plan]:
        plans = {}
        for read in (read for layer in self.layers for read in layer.document.get("reads", [])):
            names = as_list(read["tables"])
            self.definitions.broken.update(names)
            with self.problems.gathering():
                other = self._other(read["from"])
                plans[other.path] = other
                for name in names:
                    if name in other.names:
                        self.definitions.tables[name] = other.tables[other.names[name]]
                        self.definitions.broken.discard(name)
                    elif name not in self.shared.broken[other.path]:
                        self.problems.add(
                            f"{other.details.id} has no '{name}'", name.position, suggest(name, other.names)
                        )
                        self.definitions.broken.update(get_close_matches(name, other.names, n=1))
        return list(plans.values())

    def _other(self, name: Text) -> Plan:
        path = referenced(self.workspace, name)
        refuse_circle(self.trail, path, name.position)
        if path not in self.shared.plans:
            layers = read_layers(self.workspace, path, self.shared.reading)
            details = read_details(layers, self.problems)
            planner = _Planner(self.shared, layers, details, self.trail)
            self.shared.plans[path] = planner.plan()
            self.shared.broken[path] = planner.definitions.broken
        return self.shared.plans[path]

    def _take_filing_dates(self, layers: list[Layer]) -> None:
        """A parameter declared with `from_filing` takes that date from the filing's own details."""
        dated = list(takewhile(lambda each: "adopts" not in each.document, self.layers))
        for layer in layers:
            for name, declared in layer.declarations.get("parameters", {}).items():
                table = self.definitions.tables.get(name)
                if "from_filing" not in declared or not isinstance(table, Parameter):
                    continue
                detail = declared["from_filing"]
                giver = next((each for each in reversed(dated) if detail in each.document), None)
                if giver and table.entries:
                    hint = f"It comes from `{detail}:` at the top of the filing. Change that."
                    self.problems.add(f"{name} is given twice", table.entries[()].text.position, hint)
                elif giver:
                    set_values(table, giver.document[detail], giver, self.problems)

    def _attach_data(self) -> None:
        own = self.definitions.prefix
        tables = self.definitions.tables.values()
        inputs = {table.file: table for table in tables if isinstance(table, Input) and table.id == own + table.name}
        for layer in (layer for layer in self.layers if layer.kind != "test"):
            folder = layer.path.parent / "data"
            try:
                sources = self.workspace.tables_in(folder, inputs)
            except RatewrightError as error:
                self.problems.extend(error.problems)
                self.shared.unsound |= {Step(table.id) for table in inputs.values() if not table.source}
                continue
            for file, source in sources.items():
                if file in inputs:
                    inputs[file].source, inputs[file].source_layer = source, layer
                elif file not in self.definitions.broken:
                    self._refuse_file(file, source, layer, inputs)
        for file, table in inputs.items():
            if replacement := self.what_if.source_for(file):
                table.source, table.source_layer = replacement, None

    def _refuse_file(self, file: str, source: Source, layer: Layer, inputs: dict[str, Input]) -> None:
        if part := self.version.part_declaring.get(file):
            if part in (picked.layer.name for picked in self.definitions.tables.values()) and self.definitions.broken:
                return
            if self._is_shared(layer) or _is_template(source):
                return
            hint = f"It is for the part '{part}': pick that, or remove the file."
        else:
            hint = f"{suggest(file, inputs)} If it is not an input, start its name with _."
            meant = (inputs[name] for name in get_close_matches(file, inputs, n=1))
            self.shared.unsound |= {Step(table.id) for table in meant}
        self.problems.add(f"no input is named '{file}'", source.position(), hint)

    def _compile(self, changes: list[Changes]) -> list[Exhibit]:
        """Checks every formula and selection; gives the tables that hold totals."""
        own = self.definitions.prefix
        exhibits = [t for name, t in self.definitions.tables.items() if isinstance(t, Exhibit) and t.id == own + name]
        compiler = Compiler(self.definitions)
        for exhibit in exhibits:
            compiler.exhibit(exhibit)
        for change in changes:
            change.select()
        self.what_if.select_cells(self.definitions, self.version)
        all_totals = []
        for exhibit in exhibits:
            compiler.conditions(exhibit)
            with self.problems.gathering():
                check_presentation(exhibit)
                if all(column.formula.node for column in exhibit.columns.values()) and (totals := totals_of(exhibit)):
                    exhibit.totals = totals.id
                    compiler.exhibit(totals)
                    all_totals.append(totals)
        return all_totals

    def _check_solving(self, plan: Plan) -> None:
        solved = {
            table.id: table.solve for table in plan.tables.values() if isinstance(table, Parameter) and table.solve
        }
        for table_id, solve in solved.items() if not self.problems else ():
            moved_by = {step.table for step in upstream(plan.needs, [Step(solve.check, "holds")])}
            if moved_by & set(solved) != {table_id}:
                hint = "Name a check that this parameter moves, and that no other solved parameter does."
                self.problems.add(f"the check cannot settle {plan.tables[table_id].name}", solve.position, hint)


def _is_template(source: Source) -> bool:
    """A header with no rows: nothing is lost by passing over it."""
    try:
        return len(read_sheet(source).rows) <= 1
    except RatewrightError:
        return False
