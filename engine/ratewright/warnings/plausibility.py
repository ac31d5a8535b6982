"""Runs the plausibility checks, and finds the cell that each warning is about."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import failure_on
from ratewright.plan.declare.parameters import covering_entry
from ratewright.plan.graph import upstream
from ratewright.plan.model import Check, Exhibit, Input, Parameter, Step, Table
from ratewright.plan.plausibility.check_files import PlausibilityPlan
from ratewright.plan.plausibility.checks import explained_by
from ratewright.problems import Position, Problem, RatewrightError
from ratewright.warnings.findings import Finding


class PlausibilityChecker:
    """Runs the checks in an extension of the filing's calculation, and leaves the filing's own unchanged."""

    def __init__(self, calculation: Calculation, checks_plan: PlausibilityPlan) -> None:
        self.filing = calculation
        self.checks_plan = checks_plan
        self.plan = checks_plan.plan
        self.extended = calculation.extended(checks_plan.plan)
        self.faults: dict[Problem, None] = {}  # in the checks' own formulas

    def make(self, check: Check) -> bool:
        """Runs a check if that needs no data or figure that is still to be calculated, and says whether it ran."""
        sound: dict[Step, None] = {}
        needs = self.plan.needs

        def is_done(step: Step) -> bool:
            return self.extended.has(step) or step not in needs

        for step in upstream(needs, self.plan.steps_of(check.id), is_done):
            if not self._is_free(step) or not all(each in sound or self.extended.has(each) for each in needs[step]):
                return False
            sound[step] = None
        try:
            self.extended.ensure(sound)
        except RatewrightError as error:
            self.faults |= dict.fromkeys(error.problems)
            return False
        return True

    def _is_free(self, step: Step) -> bool:
        table = self.plan.tables[step.table]
        if isinstance(table, Parameter):
            return not table.solve and (bool(table.entries) or not table.required)
        if isinstance(table, Input):
            return table.optional and not table.source
        return step.table not in self.filing.plan.tables and step not in self.checks_plan.unsound

    def rows_checked(self, check: Check) -> int:
        return int((~self.extended.column(check.id, "holds").blanks()).sum())

    def findings(self, check: Check) -> Iterator[Finding]:
        calculation, target = self.extended, self.checks_plan.checks[check]
        explains = {str(name): list(map(str, keys)) for name, keys in explained_by(check).items()}
        mend = check.mend.replace("{input}", target[0].name if target else "")
        hint = "\n".join(filter(None, [check.about or check.title, mend]))
        for row, held in enumerate(calculation.column(check.id, "holds").to_list()):
            if held is None or held:
                continue
            finding = Finding(failure_on(calculation, check, row, mend=mend), check.keys, None, explains)
            if target:
                self._point(finding, check, row, *target)
                finding.problem = replace(finding.problem, hint=hint)  # a line of data is in no method
            yield finding

    def _point(self, finding: Finding, check: Check, row: int, table: Table, column: str) -> None:
        calculation = self.extended
        if isinstance(table, Parameter) and set(table.key_names) <= set(check.fields()):
            keys = tuple(calculation.column(check.id, name)[row] for name in table.key_names)
            if entry := covering_entry(table.entries, keys):
                finding.cell = entry.text.position
                finding.problem = replace(finding.problem, position=entry.text.position)
                return
        shared = tuple(name for name in table.key_names if name in check.fields())
        rows: list[int] = []
        is_at_hand = self.extended.has(Step(table.id)) and self.plan.tables[table.id] is table
        # A row that is missing is placed at the first of those that share all its keys but the last.
        for names in (shared, shared[:-1]) if is_at_hand else ():
            found = calculation.groups(table.id, names).get(
                tuple(calculation.column(check.id, name)[row] for name in names)
            )
            if found is not None and (rows := found.tolist()):
                finding.cell = (table.id, rows[0], column) if len(names) == len(table.keys) else None
                break
        position = (self._written(table, rows[0], column) if rows else None) or self._file_behind(table, column)
        finding.problem = replace(finding.problem, position=position or finding.problem.position)

    def _written(self, table: Table, row: int, column: str) -> Position | None:
        if isinstance(table, Exhibit):
            selected = self.extended.selected.get(Step(table.id, column), {}).get(row)
            return selected.selection.position if selected else None
        return self.extended.data_of(table.id).position_of(row, column)

    def _file_behind(self, table: Table, column: str) -> Position | None:
        """Returns the first data file behind a column, for a row that is missing or is calculated from records."""
        steps = upstream(self.plan.needs, [self.plan.step_of(table.id, column)])
        behind = (self.plan.tables[step.table] for step in steps)
        return next((each.source.position() for each in behind if isinstance(each, Input) and each.source), None)
