"""Lines up the parameters, cells and rows of two calculations. Every comparison of two filings is built on this."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.carried_inputs import rows_by_key
from ratewright.plan.declare.parameters import Keys, covering_entry
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Exhibit, Input, Parameter, ParameterValue, Step, Table
from ratewright.problems import Position
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

NOT_GIVEN = object()
TableRows: TypeAlias = tuple[Table, TableData]


@dataclass(frozen=True)
class Side:
    """What one of the two filings has in one place. Only the value and the reason count, so 0.05 equals 5.0%."""

    value: Value = NOT_GIVEN
    reason: str = ""
    text: str | None = field(default=None, compare=False)  # as it was written
    position: Position | None = field(default=None, compare=False)
    layer: Layer | None = field(default=None, compare=False)  # None for a figure that nobody wrote

    @staticmethod
    def of(parameter: Parameter, entry: ParameterValue) -> Side:
        text = "listed" if parameter.is_list else entry.text
        return Side(entry.value, entry.reason, text, entry.text.position, entry.layer)


class Pair(NamedTuple):
    keys: Keys
    before: Side
    after: Side


class RowPair(NamedTuple):
    """A row that was added, removed or changed. A side that lacks the row is None."""

    keys: Keys
    before: dict[str, Value] | None
    after: dict[str, Value] | None
    changed: list[str]  # the columns that both sides have, and in which they differ
    row: int | None  # its index in the later table

    @property
    def status(self) -> str:
        if self.before is None:
            return "added"
        return "removed" if self.after is None else "moved"

    def values(self, column: str) -> tuple[Value, Value]:
        """Returns the column's value before and after, with None for a side that lacks it."""
        return (self.before or {}).get(column), (self.after or {}).get(column)


def line_up(before: dict[Keys, Side], after: dict[Keys, Side], keys: Iterable[Keys]) -> list[Pair]:
    """Pairs what the two sides have under each of these keys."""
    return [Pair(each, before.get(each, Side()), after.get(each, Side())) for each in dict.fromkeys(keys)]


def compare_parameter(
    before: Calculation, after: Calculation, old: Parameter | None, new: Parameter | None, later_first: bool = False
) -> list[Pair]:
    """Pairs the values of a parameter. A key that only one side names gets the value that covers it on the other."""

    def side(calculation: Calculation, table: Parameter | None, keys: Keys) -> Side:
        if not table:
            return Side()
        if solve := table.solve:
            return Side(calculation.column(table.id, table.name)[0], solve.reason, None, solve.position, solve.layer)
        entry = covering_entry(table.entries, keys)
        return Side.of(table, entry) if entry else Side()

    named: list[Keys] = []
    for table in filter(None, (new, old) if later_first else (old, new)):
        named += [()] if table.solve else table.entries
    return [Pair(keys, side(before, old, keys), side(after, new, keys)) for keys in dict.fromkeys(named)]


def cells_of(calculation: Calculation, table: Table | None, column: str) -> dict[Keys, Side]:
    """Returns the cells of an exhibit's column, or none if there is no such column. A selected cell has a layer."""
    if not isinstance(table, Exhibit) or column not in table.columns:
        return {}
    cells = {keys: Side(value) for keys, value in calculation.by_keys(table.id, column).items()}
    for row, cell in calculation.selected.get(Step(table.id, column), {}).items():
        keys, chosen = calculation.keys_of(table.id, row), cell.selection
        cells[keys] = Side(chosen.value, chosen.reason, None, chosen.position, chosen.layer)
    return cells


def compare_selections(old: dict[Keys, Side], new: dict[Keys, Side]) -> list[Pair]:
    """Pairs the cells that either side selects. Those that the later side selects come first."""
    return line_up(old, new, (keys for cells in (new, old) for keys, cell in cells.items() if cell.layer))


def compare_rows(old: TableRows | None, new: TableRows | None) -> list[RowPair]:
    """Returns the rows that differ, in the earlier table's order and then the later one's.

    Records have no key. Those that both sides have are equal wherever they stand, and the rest pair by row number.
    """
    was, now = (rows_by_key(*side) if side else {} for side in (old, new))
    was, now = _unmatched_records(old, was, now), _unmatched_records(new, now, was)
    before, after = _row_values(old, was), _row_values(new, now)
    pairs = []
    for keys in was | now:
        earlier, later = before.get(keys), after.get(keys)
        changed = []
        if earlier and later:
            changed = [name for name in later if name in earlier and earlier[name] != later[name]]
        if changed or earlier is None or later is None:
            pairs.append(RowPair(keys, earlier, later, changed, now.get(keys)))
    return pairs


def _unmatched_records(side: TableRows | None, rows: dict[Keys, int], others: dict[Keys, int]) -> dict[Keys, int]:
    """Returns the records that the other side lacks, by row number. A table that has keys keeps all its rows."""
    if not side or not isinstance(side[0], Input) or not side[0].numbered:
        return rows
    numbers = side[1].columns[side[0].key_names[0]]
    return {(numbers[row],): row for record, row in rows.items() if record not in others}


def _row_values(side: TableRows | None, rows: dict[Keys, int]) -> dict[Keys, dict[str, Value]]:
    if not side:
        return {}
    table, data = side
    columns = {name: data.columns[name].to_list() for name in table.fields() if name not in table.key_names}
    return {keys: {name: values[row] for name, values in columns.items()} for keys, row in rows.items()}
