"""Calculates the exhibits of candidates: each row's headline is that of its own what-if."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from ratewright import limits
from ratewright.analysis.what_ifs import WhatIfs, is_over_budget
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.headline import headline_value
from ratewright.calculate.scenario import reached_from
from ratewright.plan.candidates import (
    HEADLINE,
    IS_SELECTED,
    PLACEHOLDER,
    SELECTED_HEADLINE,
    CandidateExhibit,
    candidates_of,
)
from ratewright.plan.edits import ReplaceTable, Setting
from ratewright.plan.graph import upstream
from ratewright.plan.model import Exhibit, Step, whole_of
from ratewright.plan.settings import field_set_by, quoted, tables_set_by
from ratewright.problems import RatewrightError, invalid
from ratewright.project.workspace import is_shipped
from ratewright.values.column import Column, indexes
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.table_data import TableData

Settings = tuple[Setting, ...]


class CandidateResults:
    """A filing's candidates. `exhibits` has those that have rows and whose settings can move the headline."""

    def __init__(self, calculation: Calculation) -> None:
        self._base = calculation
        self._candidates = candidates = candidates_of(calculation.plan)
        if candidates.mistakes:
            raise RatewrightError(*candidates.mistakes)
        self.files = candidates.files
        self._what_ifs = WhatIfs(calculation, limits.ANALYSIS_BUDGETS)
        self._results: dict[str, Calculation] = {}
        self._listed: dict[str, TableData] = {}
        for name, choice in candidates.choices.items():
            if self._steps_to_headline(choice) and (rows := self._rows(choice)) and rows.length:
                self._listed[name] = rows
        self.exhibits: dict[str, Exhibit] = {name: candidates.choices[name].exhibit for name in self._listed}

    def calculation(self, name: str) -> Calculation:
        """Runs the what-ifs of an exhibit of candidates, and returns a calculation that has the exhibit."""
        if name not in self._results:
            choice, listed = self._candidates.choices[name], self._listed[name]
            if self.count(name) > limits.SWEEP_ROWS:
                cause = f"{name} is over the limit of {limits.SWEEP_ROWS:,} candidates"
                raise invalid(cause, choice.exhibit.position, "Keep fewer rows, with `where`.")
            values = {column: listed.columns[column].to_list() for column in (*choice.recalculated, HEADLINE)}
            for settings, rows in self._trials(choice, listed).items():
                for column, found in self._tried(choice, listed, settings, rows).items():
                    for row, value in zip(rows, found, strict=True):
                        values[column][row] = value
            columns = {key: listed.columns[key] for key in choice.exhibit.key_names}
            columns |= {column: Column.of(found) for column, found in values.items()}
            columns[SELECTED_HEADLINE] = Column.constant(headline_value(self._base), listed.length)
            supplied = replace(
                choice.plan, supplied={**choice.plan.supplied, choice.exhibit.id: TableData(listed.length, columns)}
            )
            self._results[name] = self._base.extended(supplied)
        return self._results[name]

    def count(self, name: str) -> int:
        """Returns how many what-ifs the exhibit takes."""
        return len(self._trials(self._candidates.choices[name], self._listed[name]))

    def held(self, name: str) -> list[Step]:
        """Returns the fully selected columns that keep every candidate from moving the headline, if none does."""
        choice = self._candidates.choices[name]
        if set(self.calculation(name).column(choice.exhibit.id, HEADLINE).to_list()) != {headline_value(self._base)}:
            return []
        between = self._steps_to_headline(choice)
        selected = list(self._base.selected.items())
        return [step for step, rows in selected if step in between and len(rows) == self._base.length(step.table)]

    def _steps_to_headline(self, choice: CandidateExhibit) -> set[Step]:
        """Returns the steps through which the candidates' settings can move the headline."""
        plan, names = self._base.plan, {path.split(".")[0] for path in choice.sets}
        assert plan.headline
        tables = (table for table in plan.tables.values() if whole_of(table).name in names)
        moved = reached_from(plan, [step for table in tables for step in plan.steps_of(table.id)])
        headline = Step(plan.headline.table, plan.headline.column)
        return moved.intersection(upstream(plan.needs, [headline])) if headline in moved else set()

    def _rows(self, choice: CandidateExhibit) -> TableData | None:
        """Lists the candidates for the unedited filing. Returns None for shipped ones that cannot be listed."""
        steps = upstream(choice.plan.needs, choice.plan.steps_of(choice.exhibit.id))
        self._base.ensure(step for step in steps if step in self._base.plan.needs)  # its mistakes are the filing's
        try:
            return self._base.extended(choice.plan).table(choice.exhibit.id)
        except RatewrightError:
            if is_shipped(choice.exhibit.position.path):
                return None
            raise

    def _trials(self, choice: CandidateExhibit, listed: TableData) -> dict[Settings, list[int]]:
        def settings_of(row: int) -> Settings:
            def text(column: str) -> str:
                return plain(listed.columns[column][row]) or "none"

            def filled(piece: str) -> str:
                return quoted(PLACEHOLDER.sub(lambda name: text(name[1]), piece)) if "{" in piece else piece

            sets = choice.sets.items() if not listed.columns[IS_SELECTED][row] else ()
            return tuple(Setting(".".join(map(filled, path.split("."))), text(column)) for path, column in sets)

        trials = defaultdict(list)
        for row in range(listed.length):
            trials[settings_of(row)].append(row)
        return trials

    def _tried(
        self, choice: CandidateExhibit, listed: TableData, settings: Settings, rows: list[int]
    ) -> dict[str, list[Value]]:
        """Returns the headline and recalculated columns of one what-if. What cannot be calculated is blank."""
        found: dict[str, list[Value]] = {column: [None] * len(rows) for column in (*choice.recalculated, HEADLINE)}
        exhibit, position = choice.exhibit, choice.exhibit.position
        kept = {
            name: each.take(indexes(rows)) for name, each in listed.columns.items() if name not in choice.recalculated
        }
        edits = [*settings, ReplaceTable(exhibit.id, TableData(len(rows), kept))] if choice.recalculated else settings
        try:
            varied = self._what_ifs.with_edits(edits, position, choice.plan if choice.recalculated else None)
        except RatewrightError as error:
            if is_over_budget(error):
                raise
            if is_shipped(position.path) or not all(self._is_allowed(each.path, each.value) for each in settings):
                return found
            first = error.problems[0]
            raise invalid(
                f"{choice.exhibit.name} cannot set its values: {first.message}", position, first.hint
            ) from None
        try:
            found[HEADLINE] = [headline_value(varied)] * len(rows)
            found |= {name: varied.column(exhibit.id, name).to_list() for name in choice.recalculated}
        except RatewrightError as error:
            if is_over_budget(error):
                raise
        return found

    def _is_allowed(self, path: str, text: str) -> bool:
        field = field_set_by(tables_set_by(self._base.plan, path)[0], path)
        try:
            if field and field.type is not Type.FLAG:  # a list's is a flag
                field.parse_checked(text)
        except ValueFault:
            return False
        return True
