"""Adds up an exhibit's results over the blocks, exactly."""

from __future__ import annotations

import numpy as np

from ratewright.book.layout import MERGES
from ratewright.calculate.lookups import reduced
from ratewright.language.functions import AGGREGATES
from ratewright.language.nodes import Aggregate
from ratewright.problems import invalid
from ratewright.resolve.model import Exhibit
from ratewright.values.column import Column, alike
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
            self._parts = [self.table()]

    def table(self) -> TableData:
        if len(self._parts) == 1:
            return self._parts[0]
        exhibit, length = self.exhibit, sum(part.length for part in self._parts)
        stacked = {name: Column.stacked([part.columns[name] for part in self._parts]) for name in exhibit.fields()}
        distinct, group_of = alike((key_ranks(key, stacked[key.name]) for key in exhibit.keys), length)
        columns = {key.name: stacked[key.name].take(distinct).compact() for key in exhibit.keys}
        order = np.argsort(group_of, kind="stable")
        for name, column in exhibit.columns.items():
            assert isinstance(column.formula.node, Aggregate)
            filled = order[~stacked[name].blanks()[order]]
            sizes = np.bincount(group_of[filled], minlength=len(distinct))
            merge = AGGREGATES[MERGES[column.formula.node.func.id]]
            columns[name], faults = reduced(merge, [stacked[name].take(filled)], sizes)
            for fault in faults.values():
                raise invalid(f"cannot add up {exhibit.name}.{name}: {fault.cause}", column.position, fault.hint)
        return TableData(len(distinct), columns)
