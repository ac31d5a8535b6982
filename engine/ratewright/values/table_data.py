"""The rows of one table."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ratewright.problems import Position
from ratewright.values.column import Column, Indexes, all_rows, indexes
from ratewright.values.field import Field
from ratewright.values.kinds import Value
from ratewright.values.scaled import LONG, Scaled

_DIGITS = str.maketrans("123456789", "000000000")


@dataclass(frozen=True)
class TableData:
    length: int
    columns: dict[str, Column]  # keys too
    positions: list[Position] = field(default_factory=list)  # where each row was written, if it was
    places: dict[str, int] = field(default_factory=dict)  # the most places written in each column

    def sorted_by(self, keys: list[Field]) -> TableData:
        """In key order, so that the order of rows in a file never changes a result."""
        order = key_order(keys, [self.columns[key.name] for key in keys], self.length)
        columns = {name: column.take(order) for name, column in self.columns.items()}
        positions = [self.positions[row] for row in order.tolist()] if self.positions else []
        return TableData(self.length, columns, positions, self.places)


def key_order(keys: list[Field], columns: list[Column], length: int) -> Indexes:
    ranks = [key_ranks(key, column)[0] for key, column in zip(keys, columns, strict=True)]
    return np.lexsort(ranks[::-1]) if ranks else all_rows(length)


def key_ranks(key: Field, column: Column) -> tuple[Indexes, int]:
    """Each row's place in the key's order, blanks first, and a number that all places are below."""
    if isinstance(column, Scaled):
        return column.ranked()
    values = [value for value in dict.fromkeys(column.values) if value is not None]
    ordered = sorted(values) if _sorts_as_text(key, values) else sorted(values, key=key.sort_key)
    rank = {value: place for place, value in enumerate(ordered, 1)}
    return indexes([rank.get(value, 0) for value in column.values])[column.codes], len(ordered) + 1


def _sorts_as_text(key: Field, values: list[Value]) -> bool:
    """Ids that differ only in their digits need no natural order, which is slow."""
    if key.codes or len(values) < LONG or not isinstance(values[0], str):
        return False
    return "\0".join(values).translate(_DIGITS) == "\0".join([values[0].translate(_DIGITS)] * len(values))
