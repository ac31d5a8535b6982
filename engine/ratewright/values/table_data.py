"""The rows of one table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ratewright.problems import Position, Problem
from ratewright.values.column import Column, Indexes, all_rows, indexes
from ratewright.values.field import Field
from ratewright.values.kinds import Value
from ratewright.values.scaled import LONG, Scaled

_DIGITS = str.maketrans("123456789", "000000000")


@dataclass(frozen=True)
class ReadingNote:
    """How the figures of one column were changed in reading them, between two places in a file."""

    column: str
    text: str
    first: Position
    last: Position

    def covers(self, at: Position) -> bool:
        first, last = self.first, self.last
        is_in_file = (at.path, at.sheet) == (first.path, first.sheet)
        return is_in_file and first.line <= at.line <= last.line and first.column <= at.column <= last.column


@dataclass(frozen=True)
class TableData:
    length: int
    columns: dict[str, Column]  # keys too
    positions: Sequence[Position] = field(default_factory=list)  # where each row was written, if it was
    places: dict[str, int] = field(default_factory=dict)  # the most places written in each column
    cells: dict[str, Indexes] = field(default_factory=dict)  # the file's column that each cell stood in, from 1
    warnings: tuple[Problem, ...] = ()  # warnings from reading it
    notes: tuple[str, ...] = ()  # what was scaled, accumulated or left out in reading it
    remarks: tuple[ReadingNote, ...] = ()
    rests_on_other_inputs: bool = False  # whether it was checked against them as it was read

    @staticmethod
    def empty(names: Iterable[str], warnings: tuple[Problem, ...] = ()) -> TableData:
        return TableData(0, {name: Column.of([]) for name in names}, warnings=warnings)

    def remarks_on(self, row: int, column: str) -> list[str]:
        return [each.text for each in self.remarks if each.column == column and each.covers(self.positions[row])]

    def position_of(self, row: int, column: str) -> Position | None:
        """Where a cell was written, or else its row."""
        if not self.positions or column not in self.cells:
            return self.positions[row] if self.positions else None
        return replace(self.positions[row], column=int(self.cells[column][row]))

    def sorted_by(self, keys: list[Field]) -> TableData:
        """In key order, so that the order of rows in a file never changes a result."""
        order = key_order(keys, [self.columns[key.name] for key in keys], self.length)
        columns = {name: column.take(order) for name, column in self.columns.items()}
        positions = [self.positions[row] for row in order.tolist()] if self.positions else []
        cells = {name: written[order] for name, written in self.cells.items()}
        return replace(self, columns=columns, positions=positions, cells=cells)


def key_order(keys: list[Field], columns: list[Column], length: int) -> Indexes:
    ranks = [key_ranks(key, column)[0] for key, column in zip(keys, columns, strict=True)]
    return np.lexsort(ranks[::-1]) if ranks else all_rows(length)


def key_ranks(key: Field, column: Column) -> tuple[Indexes, int]:
    """Each row's place in the key's order, blanks first, and a number that all places are below."""
    if isinstance(column, Scaled):
        return column.ranked()
    if len(column.values) == 1 or (column.is_ordered and not key.codes):
        return column.coded()
    values = [value for value in dict.fromkeys(column.values) if value is not None]
    ordered = sorted(values) if _sorts_as_text(key, values) else sorted(values, key=key.sort_key)
    rank = {value: place for place, value in enumerate(ordered, 1)}
    return indexes([rank.get(value, 0) for value in column.values])[column.codes], len(ordered) + 1


def _sorts_as_text(key: Field, values: list[Value]) -> bool:
    """Ids that differ only in their digits need no natural order, which is slow."""
    if key.codes or len(values) < LONG or not isinstance(values[0], str):
        return False
    return "\0".join(values).translate(_DIGITS) == "\0".join([values[0].translate(_DIGITS)] * len(values))
