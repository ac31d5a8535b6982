"""The rows of one table."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ratewright.problems import Position
from ratewright.values.column import Column, Indexes, all_rows
from ratewright.values.field import Field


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
    ranks = []
    for key, column in zip(keys, columns, strict=True):
        ordered = sorted({value for value in column.values if value is not None}, key=key.sort_key)
        rank = {value: place for place, value in enumerate(ordered)}
        ranks.append(np.array([rank.get(value, -1) for value in column.values], dtype=np.intp)[column.codes])
    return np.lexsort(ranks[::-1]) if ranks else all_rows(length)
