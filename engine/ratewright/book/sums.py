"""Adds up an exhibit's results over the blocks, exactly."""

from __future__ import annotations

import numpy as np

from ratewright.calculate.formulas.aggregates import reduced
from ratewright.language.functions import AGGREGATES
from ratewright.language.nodes import Aggregate
from ratewright.plan.model import Exhibit
from ratewright.problems import invalid
from ratewright.values.column import Column, alike, picked, rows_where
from ratewright.values.table_data import TableData, key_ranks

_FEWEST_TO_MERGE = 100_000


class Sums:
    def __init__(self, exhibit: Exhibit) -> None:
        self.exhibit = exhibit
        self._parts: list[TableData] = []

    def add(self, data: TableData) -> None:
        self._parts.append(data)
        # Merging only once the rows have grown manyfold keeps both time and memory in proportion.
        if sum(part.length for part in self._parts) > max(_FEWEST_TO_MERGE, 8 * self._parts[0].length):
            self.table()

    def table(self) -> TableData:
        if len(self._parts) == 1:
            return self._parts[0]
        exhibit, length = self.exhibit, sum(part.length for part in self._parts)
        pieces = {name: [part.columns[name] for part in self._parts] for name in exhibit.fields()}
        self._parts.clear()  # each column's pieces are let go as soon as they are merged
        stacked = {name: Column.stacked(pieces.pop(name)) for name in exhibit.key_names}
        distinct, group_of = alike((key_ranks(key, stacked[key.name]) for key in exhibit.keys), length)
        columns = {key.name: stacked.pop(key.name).take(distinct).compact() for key in exhibit.keys}
        for name, column in exhibit.columns.items():
            assert isinstance(column.formula.node, Aggregate)
            values = Column.stacked(pieces.pop(name))
            filled = rows_where(~values.blanks())
            owners = picked(group_of, filled)
            sizes = np.bincount(owners, minlength=len(distinct))
            merge = AGGREGATES[column.formula.node.func.merged_by]
            columns[name], faults = reduced(merge, [values.take(filled)], sizes, owners)
            for fault in faults.values():
                raise invalid(f"cannot add up {exhibit.name}.{name}: {fault.cause}", column.position, fault.hint)
        self._parts = [TableData(len(distinct), columns)]
        return self._parts[0]
