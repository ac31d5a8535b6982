"""Resolves rules ← review ← state ← filing ← amendment ← `--set` into one checked plan."""

from __future__ import annotations

from pathlib import Path

from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.read.sheets import find_sources
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Text, as_list
from ratewright.resolve.changes import Changes
from ratewright.resolve.compiler import Compiler
from ratewright.resolve.declarations import Definitions
from ratewright.resolve.graph import needs_of, upstream
from ratewright.resolve.layers import details_of, latest, layers_of, referenced, refuse_circle
from ratewright.resolve.model import Details, Exhibit, Input, Layer, Parameter, Plan, Step
from ratewright.resolve.parameters import set_values
from ratewright.resolve.presentation import check_presentation
from ratewright.resolve.settings import WhatIf
from ratewright.resolve.totals import totals_of
from ratewright.resolve.versions import Version


def plan_filing(workspace: Workspace, path: Path, what_if: WhatIf | None = None) -> Plan:
    """The plan of the filing or review in this file. Raises every mistake that its YAML has."""
    layers = layers_of(workspace, path)
    return plan_layers(workspace, layers, details_of(layers), what_if)


def plan_layers(workspace: Workspace, layers: list[Layer], details: Details, what_if: WhatIf | None = None) -> Plan:
    what_if = what_if or WhatIf()
    plan = _Planner(workspace, layers, details, what_if, (), {}).plan()
    what_if.refuse_unused()
    return plan


class _Planner:
    def __init__(
        self,
        workspace: Workspace,
        layers: list[Layer],
        details: Details,
        what_if: WhatIf,
        readers: tuple[Path, ...],
        already_read: dict[Path, Plan],
    ) -> None:
        self.workspace = workspace
        self.layers = layers
        self.details = details
        self.what_if = what_if
        self.trail = (*readers, layers[-1].path)
        self.already_read = already_read
        self.problems = Problems()
        self.definitions = Definitions(f"{details.id}:" if readers else "", self.problems)
        rules = latest(layers, "rules")
        if not rules:
            hint = "Add a line like `rules: NAME/v1`, the folder under rules/ that holds the method."
            raise invalid("no version of the rules is named", Position(layers[-1].path, 1), hint)
        self.version = Version(workspace, rules)

    def plan(self) -> Plan:
        layers = self.version.parts_for(self.layers) + self.layers
        reads = self._read_others()
        self.problems.raise_any()
        changes = [Changes(self.definitions, self.version, layer, self._is_shared(layer)) for layer in layers]
        for layer in layers:
            self.definitions.declare_keys(layer.document if layer.kind == "rules" else layer.document.get("add", {}))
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
        self.problems.raise_any()
        return plan

    def _is_shared(self, layer: Layer) -> bool:
        return layer.kind != "rules" and layer is not self.layers[-1]

    def _read_others(self) -> list[Plan]:
        plans = {}
        for read in (read for layer in self.layers for read in layer.document.get("reads", [])):
            with self.problems.gathering():
                other = self._other(read["from"])
                plans[other.path] = other
                for name in as_list(read["tables"]):
                    if name not in other.names:
                        raise invalid(f"{other.details.id} has no '{name}'", name.position, suggest(name, other.names))
                    self.definitions.tables[name] = other.tables[other.names[name]]
        return list(plans.values())

    def _other(self, name: Text) -> Plan:
        path = referenced(self.workspace, name)
        refuse_circle(self.trail, path, name.position)
        if path not in self.already_read:
            layers = layers_of(self.workspace, path)
            planner = _Planner(self.workspace, layers, details_of(layers), self.what_if, self.trail, self.already_read)
            self.already_read[path] = planner.plan()
        return self.already_read[path]

    def _take_filing_dates(self, layers: list[Layer]) -> None:
        """A parameter declared with `from_filing` takes that date from the filing's own details."""
        for layer in layers:
            section = layer.document if layer.kind == "rules" else layer.document.get("add", {})
            for name, declared in section.get("parameters", {}).items():
                table = self.definitions.tables.get(name)
                if "from_filing" not in declared or not isinstance(table, Parameter):
                    continue
                detail = declared["from_filing"]
                giver = next((each for each in reversed(self.layers) if detail in each.document), None)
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
            with self.problems.gathering():
                for file, source in find_sources(layer.path.parent / "data").items():
                    self.workspace.inside(source.path, layer.path.parent)
                    if file in inputs:
                        inputs[file].source, inputs[file].source_layer = source, layer
                    elif (
                        not (self._is_shared(layer) and file in self.version.part_declaring)
                        and not self.definitions.broken
                    ):
                        part = self.version.part_declaring.get(file)
                        hint = (
                            f"It is for the part '{part}': pick that, or remove the file."
                            if part
                            else suggest(file, inputs)
                        )
                        self.problems.add(f"no input is named '{file}'", Position(source.path), hint)
        for file, table in inputs.items():
            if replacement := self.what_if.source_for(file):
                table.source, table.source_layer = replacement, None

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
