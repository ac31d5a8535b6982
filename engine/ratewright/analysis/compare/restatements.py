"""Old rows that are no longer as the earlier filing had them."""

from __future__ import annotations

from dataclasses import dataclass

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.carried_inputs import rows_by_key
from ratewright.plan.model import Input, Step
from ratewright.plan.rollforward.inheritance import Keys, Policy
from ratewright.problems import Position
from ratewright.values.field import Field
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class Restatement:
    keys: Keys
    column: Field | None  # None for a row that is now left out
    before: Value
    now: Value
    position: Position | None


def restatements(calculation: Calculation) -> dict[Input, list[Restatement]]:
    """For each extended table that has been read, and has any."""
    found = {}
    for table in calculation.plan.tables.values():
        is_extended = isinstance(table, Input) and table.inheritance and table.inheritance.policy is Policy.EXTEND
        if is_extended and table.id == table.name and calculation.has(Step(table.id)):
            assert isinstance(table, Input)
            found[table] = _restated(calculation, table)
    return {table: rows for table, rows in found.items() if rows}


def _restated(calculation: Calculation, table: Input) -> list[Restatement]:
    assert table.inheritance
    inheritance, data = table.inheritance, calculation.table(table.id)
    before, now = inheritance.before, rows_by_key(table, data)
    columns = [
        (each, before.columns[name].to_list(), data.columns[name].to_list()) for name, each in table.columns.items()
    ]
    found = []
    for keys, old in rows_by_key(table, before).items():
        named = (before.columns[table.key_names[0]][old],) if table.numbered else keys
        if keys not in now:
            # A review keeps as many years as it likes.
            if inheritance.given_by == "filing" and any(was[old] is not None for _, was, _ in columns):
                found.append(Restatement(named, None, None, None, None))
            continue
        for column, was, values in columns:
            is_in_force = column.name in inheritance.in_force and keys in inheritance.in_force[column.name].values
            if was[old] is not None and was[old] != values[now[keys]] and not is_in_force:
                position = data.position_of(now[keys], column.name)
                found.append(Restatement(named, column, was[old], values[now[keys]], position))
    return found
