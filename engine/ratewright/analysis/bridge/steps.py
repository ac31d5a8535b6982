"""Describes the filing part-way from the prior one to this one: its own method, with some of the prior figures."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.carried_inputs import as_left, filled_rows, rows_by_key, table_of
from ratewright.calculate.prior_filing import carried_values
from ratewright.plan.edits import Edit, HoldColumn, ReplaceColumn, ReplaceParameter, ReplaceTable
from ratewright.plan.graph import upstream
from ratewright.plan.model import Calculated, Exhibit, Input, Parameter, ParameterValue, Step, whole_of
from ratewright.plan.rollforward.inheritance import Keys
from ratewright.plan.rollforward.prior_filing import PriorFiling, is_alike, tables_by_name
from ratewright.plan.rollforward.rules import BridgeStep
from ratewright.project.documents.parser import Text
from ratewright.values.column import Column
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

Held = dict[Step, dict[Keys, Value]]


class BridgeWalk:
    """Starts with all the prior inputs and parameters, and brings in some of this filing's at each step.

    The prior selections stay throughout, since the bridge's last step is to change them.
    """

    def __init__(
        self, prior_filing: PriorFiling, later: Calculation, steps: list[BridgeStep], wanted: list[str]
    ) -> None:
        """Starts the walk. `wanted` are the exhibits that will be asked for."""
        earlier = later.prior
        self.earlier, self.later, self.prior_filing = earlier, later, prior_filing
        self.before, self.now = tables_by_name(earlier.plan), tables_by_name(later.plan)
        self.named = {name for step in steps for name in (*step.changes, *step.new_rows, *step.restated)}
        behind = upstream(later.plan.needs, (step for table in wanted for step in later.plan.steps_of(table)))
        self.matters = {whole_of(later.plan.tables[step.table]).id for step in behind}
        self.old_parameters: dict[str, Parameter] = {}
        self.old_tables: dict[str, TableData] = {}
        for name, table in self.now.items():
            if not table.is_own or not is_alike(old := self.before.get(name), table):
                continue
            if isinstance(old, Parameter) and (old.entries or old.solve or not old.required):
                self.old_parameters[name] = _with_solved_value(earlier, old)
            elif isinstance(table, Input) and old and name in self.matters:
                self.old_tables[name] = earlier.table(old.id)
        self.new_rows: set[str] = set()
        self.new_values: set[str] = set()
        self.held: Held = {}
        for name in self.named:
            exhibit, _, column = name.partition(".")
            if column in self._prior_columns(exhibit) and column in self.now[exhibit].fields():
                table_id = self.before[exhibit].id
                self.held[Step(table_id, column)] = earlier.by_keys(table_id, column)
        self._holds: Held = {}  # none is needed until something has moved

    def go_into_force(self) -> bool:
        """Applies what the prior filing put into force. Says that the figure may have moved, as `take` does."""
        self._holds = self.held
        self._move_parameters(set(self.prior_filing.in_force))
        for name in self.old_tables:
            if isinstance(table := self.now[name], Input) and table.inheritance and table.inheritance.in_force:
                self.old_tables[name] = as_left(table)
        for carry in self.prior_filing.rules.levels.values():
            target = self.now.get(carry.table)
            if not (target and is_alike(self.before.get(carry.table), target)):
                continue
            if not (level := carried_values(self.earlier, carry, target)):
                continue
            if isinstance(target, Exhibit):
                self._holds[Step(target.id, carry.column)] = level.values
            elif isinstance(target, Input) and (data := self.old_tables.get(target.name)):
                was = data.columns[carry.column]
                values = (level.values.get(keys, was[row]) for keys, row in rows_by_key(target, data).items())
                self.old_tables[target.name] = replace(data, columns=data.columns | {carry.column: Column.of(values)})
        return True

    def take(self, step: BridgeStep | None) -> bool:
        """Takes a step, or with None all that is left. Says whether the figure may have moved."""
        if step:
            of_parts = {name for name, table in self.now.items() if table.layer.name in step.parts} - self.named
            whole = {*step.changes, *of_parts}
        else:
            whole = {*self.now, *(".".join(each) for each in self._holds)}
        rows, values = whole | set(step.new_rows if step else ()), whole | set(step.restated if step else ())
        tables = ((rows - self.new_rows) | (values - self.new_values)) & self.old_tables.keys()
        self.new_rows |= rows
        self.new_values |= values
        released = [each for each in self._holds if ".".join(each) in whole]
        for each in released:
            del self._holds[each]
        return self._move_parameters(whole) or bool(tables or released)

    def _move_parameters(self, names: set[str]) -> bool:
        is_moved = False
        for name in names & self.old_parameters.keys():
            new, old = self.now[name], self.before[name]
            assert isinstance(new, Parameter) and isinstance(old, Parameter)
            if not (new.solve or old.solve):  # solving is a way of selecting
                del self.old_parameters[name]
                is_moved |= name in self.matters and _values(old) != _values(new)
        return is_moved

    def edits(self) -> Iterator[Edit]:
        """Yields the edits that turn this filing into the one at the present step."""
        tables = self.later.plan.tables
        for table in dict.fromkeys(map(whole_of, tables.values())):
            if isinstance(table, Parameter):
                wanted = self.old_parameters.get(table.id) or _with_solved_value(self.later, table)
                if table.solve or _values(wanted) != _values(table):
                    yield ReplaceParameter(wanted)
            elif isinstance(table, Input) and table.id in self.matters:
                yield ReplaceTable(table.id, self._data(table))
            elif isinstance(table, Exhibit) and table.id in self.now:
                yield from self._prior_selections(table)
        yield from (HoldColumn(step, values) for step, values in self._holds.items())

    def _prior_columns(self, name: str) -> dict[str, Calculated]:
        """Returns the columns that an exhibit had in the prior filing, if it had the same keys."""
        new, old = self.now.get(name), self.before.get(name)
        if isinstance(new, Exhibit) and isinstance(old, Exhibit) and new.key_names == old.key_names:
            return old.columns
        return {}

    def _prior_selections(self, exhibit: Exhibit) -> Iterator[Edit]:
        columns = self._prior_columns(exhibit.name)
        for name, column in exhibit.columns.items():
            prior = columns[name].selections if name in columns and columns[name].type is column.type else []
            if prior or column.selections:
                selections = [replace(each, is_shared=True) for each in prior]  # their rows may not be there now
                yield ReplaceColumn(exhibit.id, replace(column, selections=selections))

    def _data(self, table: Input) -> TableData:
        new, old = self.later.table(table.id), self.old_tables.get(table.id)
        has_rows, has_values = table.id in self.new_rows, table.id in self.new_values
        if old is None or (has_rows and has_values):
            return new
        if not (has_rows or has_values):
            return old
        rows, other = (new, old) if has_rows else (old, new)
        every_row, others = rows_by_key(table, rows), filled_rows(table, other) if table.columns else {}
        taken = others.keys() & (every_row if has_rows else filled_rows(table, rows))
        return table_of(table, [(other, others[k]) if k in taken else (rows, row) for k, row in every_row.items()])


def _values(parameter: Parameter) -> dict[Keys, Value]:
    return {keys: entry.value for keys, entry in parameter.entries.items()}


def _with_solved_value(calculation: Calculation, parameter: Parameter) -> Parameter:
    """Returns a parameter with the value that was solved for, if it has `solve`."""
    if not parameter.solve:
        return parameter
    value = calculation.column(parameter.id, parameter.name)[0]
    entry = ParameterValue(value, Text.at(plain(value), parameter.solve.position), parameter.solve.layer)
    return replace(parameter, entries={(): entry}, solve=None)
