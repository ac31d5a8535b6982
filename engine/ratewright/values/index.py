"""Finds the rows of a table that have given values, for a whole column of values at once."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ratewright.values.column import (
    Column,
    Indexes,
    Ordered,
    all_rows,
    as_all_rows,
    indexes,
    is_every_row,
    numbered,
    picked,
)
from ratewright.values.integers import INT64_BOUND
from ratewright.values.kinds import Value
from ratewright.values.scaled import Scaled

_SMALL_SPAN = 1 << 12


class Index:
    """Rows that share their values form a group. Groups count from 1; group 0 is empty, and means no match."""

    def __init__(self, columns: Sequence[Column], length: int) -> None:
        self._coders = [_Coder(column) for column in columns]
        self._pairs: list[_Numbering] = []
        self._first, self._length = columns[0] if columns else None, length
        self.count = self._coders[0].count if columns else 1
        for coder, column in zip(self._coders[1:], columns[1:], strict=True):
            pairs = self.group_of_row * (coder.count + 1) + coder.codes(column)
            self._pairs.append(numbering := _Numbering(pairs))
            self.group_of_row, self.count = numbering.of(pairs), numbering.count

    @cached_property
    def group_of_row(self) -> Indexes:
        return np.ones(self._length, dtype=np.intp) if self._first is None else self._coders[0].codes(self._first)

    def row_found(self, probes: Sequence[Column], length: int) -> Indexes:
        """Returns one row that matches each row of the probes, or -1."""
        found, first = self.find(probes, length), self._first
        if first is not None and first.is_ordered and not self._pairs and is_every_row(first.codes, self.count):
            return found - 1  # a long list of ids, each in its own place
        return self.a_row[found]

    def find(self, probes: Sequence[Column], length: int) -> Indexes:
        """Returns the group that each row of the probes matches."""
        if not probes:
            return np.ones(length, dtype=np.intp)
        found = self._coders[0].codes(probes[0])
        for coder, numbering, probe in zip(self._coders[1:], self._pairs, probes[1:], strict=True):
            found = numbering.of(found * (coder.count + 1) + coder.codes(probe))
        return found

    @cached_property
    def sizes(self) -> Indexes:
        if self.count == 1:
            return indexes([0, len(self.group_of_row)])
        return np.bincount(self.group_of_row, minlength=self.count + 1)

    @cached_property
    def a_row(self) -> Indexes:
        """One row of each group, or -1."""
        rows = np.full(self.count + 1, -1, dtype=np.intp)
        rows[self.group_of_row] = all_rows(len(self.group_of_row))
        return rows

    def members(self, found: Indexes) -> tuple[Indexes, Indexes]:
        """Returns a pair (position, row) for every row of the group found at each position, in row order."""
        positions, places = spread(self.sizes[found], np.cumsum(self.sizes)[found])
        return positions, picked(self._by_group, places)

    @cached_property
    def _by_group(self) -> Indexes:
        # A stable sort of 16-bit numbers takes linear time.
        groups = self.group_of_row.astype(np.uint16) if self.count < 1 << 16 else self.group_of_row
        return as_all_rows(np.argsort(groups, kind="stable"))


def spread(sizes: Indexes, ends: Indexes) -> tuple[Indexes, Indexes]:
    """Returns a pair (position, place) for each of the `sizes` places that lead up to each position's `ends`."""
    positions = np.repeat(all_rows(len(sizes)), sizes)
    return positions, all_rows(len(positions)) + (ends - np.cumsum(sizes))[positions]


class _Coder:
    """Numbers the distinct values of one column from 1. Any other value is 0."""

    def __init__(self, column: Column) -> None:
        self._whole: _Numbering | None = None
        self._known: dict[Value, int] = {}
        if isinstance(column, Scaled) and column.is_whole:
            self._whole = _Numbering(column.units.array(len(column)))
            self.count = self._whole.count
        elif column.is_ordered:
            self._values, self.count = column.values, len(column.values)
        else:
            known = self._known
            self._values = column.values
            self._own = indexes([known.setdefault(value, len(known) + 1) for value in column.values])
            self.count = len(known)

    def codes(self, column: Column) -> Indexes:
        if self._whole is None:
            if isinstance(self._values, Ordered):
                is_own = column.values is self._values
                return (column.codes if is_own else self._values.places_of(column.values)[column.codes]) + 1
            if column.values is self._values:
                own: Indexes = picked(self._own, column.codes)
                return own
            column = column.compact() if len(column.values) > len(column) else column
            return indexes([self._known.get(value, 0) for value in column.values])[column.codes]
        if isinstance(column, Scaled) and column.is_whole:
            return self._whole.of(column.units.array(len(column)))
        fits = [value is not None and value.denominator == 1 and abs(value) <= INT64_BOUND for value in column.values]
        whole = indexes([int(value) if fit else 0 for value, fit in zip(column.values, fits, strict=True)])
        codes: Indexes = (self._whole.of(whole) * np.array(fits, dtype=bool))[column.codes]
        return codes


class _Numbering:
    """Numbers some integers from 1: through a table where they lie close together, and otherwise by search."""

    def __init__(self, items: Indexes) -> None:
        self._table: Indexes | None = None
        low, high = (int(items.min()), int(items.max())) if len(items) else (0, 0)
        if high - low <= max(_SMALL_SPAN, 4 * len(items)) and -low < INT64_BOUND // 2 > high:
            self._below = low - 1
            used = np.zeros(high - low + 3, dtype=bool)  # with an unused place at each end
            used[items - self._below] = True
            self._table, self.count = numbered(used, 1)
        else:
            self._sorted = np.unique(items, return_inverse=True)[0]
            self.count = len(self._sorted)

    def of(self, items: Indexes) -> Indexes:
        if self._table is not None:
            return self._table.take(items - self._below, mode="clip").astype(np.intp, copy=False)
        places = np.searchsorted(self._sorted, items)
        numbers: Indexes = (places + 1) * (self._sorted.take(places, mode="clip") == items)
        return numbers
