"""Finds the restated data: the prior filing's rows that this filing changes or leaves out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ratewright.analysis.compare.pairs import compare_rows
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Input, Step
from ratewright.plan.rollforward.inheritance import Keys, Policy
from ratewright.problems import Position
from ratewright.values.field import Field
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class Restatement:
    keys: Keys
    column: Field | None = None  # None for a row that is now left out
    before: Value = None
    now: Value = None
    position: Position | None = None


def restatements(calculation: Calculation) -> dict[Input, list[Restatement]]:
    """Returns the restatements of each extended table that has been read and has any."""
    found = {}
    for table in calculation.plan.tables.values():
        if isinstance(table, Input) and (rows := list(_restated(calculation, table))):
            found[table] = rows
    return found


def _restated(calculation: Calculation, table: Input) -> Iterator[Restatement]:
    inheritance = table.inheritance
    is_own_and_read = table.is_own and calculation.has(Step(table.id))
    if not inheritance or inheritance.policy is not Policy.EXTEND or not is_own_and_read:
        return
    data = calculation.table(table.id)
    for pair in compare_rows((table, inheritance.before), (table, data)):
        filled = [name for name, value in (pair.before or {}).items() if value is not None]
        # The record that now has an old record's number may be an unrelated one, so it restates nothing.
        if pair.row is None or table.numbered:
            if filled and inheritance.given_by == "filing":  # a shared review keeps as many years as it likes
                yield Restatement(pair.keys)
            continue
        for name in pair.changed:
            is_in_force = name in inheritance.in_force and pair.keys in inheritance.in_force[name].values
            if name in filled and not is_in_force:
                yield Restatement(pair.keys, table.columns[name], *pair.values(name), data.position_of(pair.row, name))
