"""A column of values, held as integer codes into a list, so that work is done once per distinct value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ratewright.values.kinds import Value, ValueFault

Indexes: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

_DENSE_CODES = 1 << 16


class RowFault(Exception):
    """Some rows cannot be calculated: all of their positions, and the fault of each."""

    def __init__(self, positions: Indexes, faults: Sequence[ValueFault]) -> None:
        super().__init__(faults[0].cause)
        self.positions = positions
        self.faults = faults


class Column:
    __slots__ = ("codes", "values")

    def __init__(self, values: Sequence[Value], codes: Indexes) -> None:
        self.values = values
        self.codes = codes

    @staticmethod
    def of(values: Iterable[Value]) -> Column:
        seen: dict[Value, int] = {}
        codes = [seen.setdefault(value, len(seen)) for value in values]
        return Column(list(seen), indexes(codes))

    @staticmethod
    def constant(value: Value, length: int) -> Column:
        return Column([value], np.zeros(length, dtype=np.intp))

    @staticmethod
    def merged(length: int, pieces: Iterable[tuple[Indexes, Column]]) -> Column:
        """Each piece's values at its positions, later pieces over earlier ones, and blanks elsewhere."""
        pieces = [(positions, piece) for positions, piece in pieces if len(positions)]
        if len(pieces) == 1 and np.array_equal(pieces[0][0], all_rows(length)):
            return pieces[0][1]
        special = next((piece for _, piece in pieces if type(piece) is not Column), None)
        if special is not None and (merged := special.merged_with(length, pieces)) is not None:
            return merged
        values: list[Value] = [None]
        codes = np.zeros(length, dtype=np.intp)
        for positions, piece in pieces:
            codes[positions] = piece.codes + len(values)
            values.extend(piece.values)
        return Column(values, codes)

    @staticmethod
    def stacked(columns: Sequence[Column]) -> Column:
        """One after another."""
        pieces, length = [], 0
        for column in columns:
            pieces.append((length + all_rows(len(column)), column))
            length += len(column)
        return Column.merged(length, pieces)

    def merged_with(self, length: int, pieces: Sequence[tuple[Indexes, Column]]) -> Column | None:
        """For a column that is held another way: `merged`, held that way, if it can be."""
        return None

    def coded(self) -> tuple[Indexes, int]:
        """A code for each row, and a number that all are below. Rows with one code have one value."""
        return self.codes, len(self.values)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int) -> Value:
        return self.values[self.codes[row]]

    def take(self, rows: Indexes) -> Column:
        return Column(self.values, self.codes[rows])

    def replacing(self, rows: Indexes, others: Column) -> Column:
        if not len(rows):
            return self
        return Column.merged(len(self), [(all_rows(len(self)), self), (rows, others)])

    def compact(self) -> Column:
        """The same, holding only the values that its rows have."""
        used, codes = np.unique(self.codes, return_inverse=True)
        return Column([self.values[code] for code in used.tolist()], codes)

    def to_list(self) -> list[Value]:
        values = self.values
        return [values[code] for code in self.codes.tolist()]

    def where(self, test: Callable[[Value], bool]) -> Mask:
        passes = [test(value) for value in self.values]
        if not any(passes):
            return np.zeros(len(self.codes), dtype=bool)
        return np.array(passes, dtype=bool)[self.codes]

    def blanks(self) -> Mask:
        return self.where(lambda value: value is None)


def indexes(positions: Iterable[int]) -> Indexes:
    return np.fromiter(positions, dtype=np.intp)


def all_rows(length: int) -> Indexes:
    return np.arange(length, dtype=np.intp)


def alike(coded: Iterable[tuple[Indexes, int]], length: int) -> tuple[Indexes, Indexes]:
    """One row for each combination of codes, in the order of the codes, and which of those each row is like."""
    combined = np.zeros(length, dtype=np.intp)
    size = 1
    for codes, count in coded:
        if count > 1:
            if size * count > max(_DENSE_CODES, length) and size > 1:
                combined, size = _renumber(combined, size)
            combined = combined * count + codes if size > 1 else codes
            size *= count
    if size == 1:
        return np.zeros(min(length, 1), dtype=np.intp), combined
    combined, size = _renumber(combined, size)
    sample = np.empty(size, dtype=np.intp)
    sample[combined] = all_rows(length)
    return sample, combined


def combinations(columns: Sequence[Column], length: int) -> tuple[list[tuple[Value, ...]], Indexes]:
    """The combinations of values that occur across the columns, and which of them each row has."""
    sample, combined = alike((column.coded() for column in columns), length)
    if not columns:
        return [()] * len(sample), combined
    return list(zip(*(column.take(sample).to_list() for column in columns), strict=True)), combined


def groups(columns: Sequence[Column], length: int) -> dict[tuple[Value, ...], Indexes]:
    """The rows that share each combination of values, in row order."""
    combos, combo_of_row = combinations(columns, length)
    distinct = Column.of(combos).take(combo_of_row)
    order = np.argsort(distinct.codes, kind="stable")
    ends = np.cumsum(np.bincount(distinct.codes, minlength=len(distinct.values)))
    return dict(zip(distinct.values, np.split(order, ends[:-1]), strict=False))


def apply(function: Callable[..., Value], columns: Sequence[Column], length: int) -> Column:
    """The function of each row's values, raising one RowFault for all the rows where it fails."""
    combos, combo_of_row = combinations(columns, length)
    results: list[Value] = []
    failed: dict[int, ValueFault] = {}
    for combo in combos:
        try:
            results.append(function(*combo))
        except ValueFault as fault:
            failed[len(results)] = fault
            results.append(None)
    if failed:
        positions = np.flatnonzero(np.isin(combo_of_row, list(failed)))
        raise RowFault(positions, [failed[combo] for combo in combo_of_row[positions].tolist()])
    return Column(results, combo_of_row)


def _renumber(codes: Indexes, size: int) -> tuple[Indexes, int]:
    if size <= max(_DENSE_CODES, 4 * len(codes)):
        used = np.zeros(size, dtype=bool)
        used[codes] = True
        return (np.cumsum(used, dtype=np.intp) - 1)[codes], int(used.sum())
    distinct, renumbered = np.unique(codes, return_inverse=True)
    return renumbered, len(distinct)
