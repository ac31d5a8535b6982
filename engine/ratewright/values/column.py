"""A column of values, held as integer codes into a list, so that work is done once per distinct value."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import getitem
from typing import Any, TypeAlias
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from ratewright.values.budget import SAMPLED, spend, spend_on_sample
from ratewright.values.kinds import Value, ValueFault

Indexes: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

_DENSE_CODES = 1 << 16
_FEW_CODES = 1 << 12  # a table of this many is quicker than a sort, however few the rows
_ROWS_TO_A_CODE = 100
_FEW_ROWS = 48  # numpy takes longer to start than plain Python does to finish
_MOST_BITS_KEPT = 20
_ALL_ROWS: WeakValueDictionary[int, Indexes] = WeakValueDictionary()


class RowFault(Exception):
    """Some rows cannot be calculated. It holds all of their positions, and the fault of each."""

    def __init__(self, positions: Indexes, faults: Sequence[ValueFault]) -> None:
        super().__init__(faults[0].cause)
        self.positions = positions
        self.faults = faults


class Ordered(Sequence[Value]):
    """A column's values, when they are too many for a list. They are distinct, in key order, and never blank."""

    @abstractmethod
    def at(self, places: Indexes) -> Ordered: ...

    @abstractmethod
    def places_of(self, values: Sequence[Value]) -> Indexes:
        """Returns the place of each value among these, or -1."""

    @abstractmethod
    def merged(self, length: int, pieces: Sequence[tuple[Indexes, Column]]) -> Column | None:
        """Does what `Column.merged` does, keeping this representation. Returns None if it cannot."""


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
        return Column([value], zeros(length))

    @staticmethod
    def merged(length: int, pieces: Iterable[tuple[Indexes, Column]]) -> Column:
        """Puts each piece's values at its positions, later pieces over earlier ones, and blanks elsewhere."""
        pieces = [(positions, piece) for positions, piece in pieces if len(positions)]
        if pieces and len(pieces[-1][0]) == length and is_every_row(as_all_rows(pieces[-1][0]), length):
            return pieces[-1][1]
        ordered = next((each.values for _, each in pieces if each.is_ordered), None)
        if isinstance(ordered, Ordered) and (merged := ordered.merged(length, pieces)) is not None:
            return merged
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
        """Joins the columns end to end."""
        pieces, length = [], 0
        for column in columns:
            pieces.append((np.arange(length, length + len(column)), column))
            length += len(column)
        return Column.merged(length, pieces)

    def merged_with(self, length: int, pieces: Sequence[tuple[Indexes, Column]]) -> Column | None:
        """Lets a subclass do what `merged` does in its own representation. Returns None if it cannot."""
        return None

    @property
    def is_ordered(self) -> bool:
        return type(self) is Column and type(self.values) is not list and isinstance(self.values, Ordered)

    def coded(self) -> tuple[Indexes, int]:
        """Returns a code for each row, and a bound that all are below. Rows with the same code have the same value."""
        return self.codes, len(self.values)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int) -> Value:
        return self.values[self.codes[row]]

    def take(self, rows: Indexes) -> Column:
        if is_every_row(rows, len(self.codes)):
            return self
        if len(self.values) == 1:
            return Column(self.values, zeros(len(rows)))
        return Column(self.values, picked(self.codes, rows))

    def replacing(self, rows: Indexes, others: Column) -> Column:
        if not len(rows):
            return self
        return Column.merged(len(self), [(all_rows(len(self)), self), (rows, others)])

    def compact(self) -> Column:
        """Returns the same column, holding only the values that its rows use."""
        if self.is_ordered and len(self.values) <= len(self):
            return Column(self.values, as_all_rows(self.codes))
        sample, codes = alike([self.coded()], len(self))
        return Column(self.take(sample).to_list(), codes)

    def to_list(self) -> list[Value]:
        values = self.values
        if isinstance(values, Ordered):
            return list(values.at(self.codes))
        return [values[code] for code in self.codes.tolist()]

    def where(self, test: Callable[[Value], bool]) -> Mask:
        passes = [bool(test(value)) for value in self.values]
        if all(passes) or not any(passes):
            return np.full(len(self.codes), any(passes))
        is_single = sum(passes) == 1  # comparing is quicker than looking up
        mask: Mask = self.codes == passes.index(True) if is_single else np.array(passes)[self.codes]
        return mask

    def blanks(self) -> Mask:
        return np.zeros(len(self), dtype=bool) if self.is_ordered else self.where(lambda value: value is None)


def indexes(positions: Iterable[int]) -> Indexes:
    return np.fromiter(positions, dtype=np.intp)


def zeros(length: int) -> Indexes:
    """Returns a read-only array of zeros that takes no memory."""
    return np.ndarray(length, np.intp, bytes(8), strides=(0,))


@cache
def _counting(bits: int) -> Indexes:
    return np.arange(1 << bits, dtype=np.intp)


def all_rows(length: int) -> Indexes:
    """Returns 0, 1, 2 and so on. Callers share one array, so taking every row can be detected and skipped."""
    if (rows := _ALL_ROWS.get(length)) is None:
        is_short = length.bit_length() <= _MOST_BITS_KEPT
        rows = _counting(length.bit_length())[:length] if is_short else np.arange(length, dtype=np.intp)
        rows.flags.writeable = False
        _ALL_ROWS[length] = rows
    return rows


def is_every_row(rows: Indexes, length: int) -> bool:
    """Returns whether this is the array from `all_rows`. Another array of the same numbers does not count."""
    return len(rows) == length and rows is _ALL_ROWS.get(length)


def as_all_rows(rows: Indexes) -> Indexes:
    """Returns the array from `all_rows` if these rows equal it, and otherwise the rows."""
    is_likely = len(rows) and rows[0] == 0 and rows[-1] == len(rows) - 1
    return all_rows(len(rows)) if is_likely and (rows[1:] > rows[:-1]).all() else rows


def rows_where(mask: Mask) -> Indexes:
    return all_rows(len(mask)) if mask.all() else np.flatnonzero(mask)


def picked(items: Any, rows: Indexes) -> Any:
    """Returns `items[rows]`, without a copy if either is every row."""
    if is_every_row(rows, len(items)):
        return items
    if items.strides == (0,) and len(items):
        return np.broadcast_to(items[0], len(rows))
    return rows if is_every_row(items, len(items)) else items[rows]


def alike(coded: Iterable[tuple[Indexes, int]], length: int) -> tuple[Indexes, Indexes]:
    """Returns one row for each combination of codes, in the order of the codes, and the combination of each row."""
    combined = zeros(length)
    size = 1
    for codes, count in coded:
        if count > 1:
            if size * count > max(_DENSE_CODES, length) and size > 1:
                combined, size = renumber(combined, size)
            combined = combined * count + codes if size > 1 else codes
            size *= count
    if size == 1:
        return np.zeros(min(length, 1), dtype=np.intp), combined
    if size > _FEW_CODES + 4 * length:
        combined, size = renumber(combined, size)
    sample = np.full(size, -1, dtype=np.intp)
    enough = min(length, _ROWS_TO_A_CODE * size)  # the first rows often have every code
    sample[combined[:enough]] = all_rows(enough)
    if enough < length and sample.min() < 0:
        sample[combined] = all_rows(length)
    used = sample >= 0
    return (sample, combined) if used.all() else (sample[used], _places(used, combined)[0])


def combinations(columns: Sequence[Column], length: int) -> tuple[list[tuple[Value, ...]], Indexes]:
    """Returns the combinations of values that occur across the columns, and which of them each row has."""
    sample, combined = alike((column.coded() for column in columns), length)
    spend(len(sample) * len(columns))
    if not columns:
        return [()] * len(sample), combined
    return list(zip(*(column.take(sample).to_list() for column in columns), strict=True)), combined


def groups(columns: Sequence[Column], length: int) -> dict[tuple[Value, ...], Indexes]:
    """Returns the rows that share each combination of values, in row order."""
    if length and not columns:
        return {(): all_rows(length)}
    combos, combo_of_row = combinations(columns, length)
    distinct = Column.of(combos).take(combo_of_row)
    order = np.argsort(distinct.codes, kind="stable")
    ends = np.cumsum(np.bincount(distinct.codes, minlength=len(distinct.values)))
    return dict(zip(distinct.values, np.split(order, ends[:-1]), strict=False))


def apply(function: Callable[..., Value], columns: Sequence[Column], length: int) -> Column:
    """Applies the function to each row's values. It raises one RowFault for all the rows where that fails."""
    is_short = length <= _FEW_ROWS and columns and all(type(each) is Column for each in columns)
    combos, combo_of_row = _few_combinations(columns) if is_short else combinations(columns, length)
    results: list[Value] = []
    failed: dict[int, ValueFault] = {}
    spend(2 * len(combos))
    for combo in combos:
        try:
            results.append(function(*combo))
        except ValueFault as fault:
            failed[len(results)] = fault
            results.append(None)
        if not len(results) % SAMPLED:
            spend_on_sample((*combo, results[-1]))
    if failed:
        positions = np.flatnonzero(np.isin(combo_of_row, list(failed)))
        raise RowFault(positions, [failed[combo] for combo in combo_of_row[positions].tolist()])
    return Column(results, combo_of_row)


def _few_combinations(columns: Sequence[Column]) -> tuple[list[tuple[Value, ...]], Indexes]:
    """Does what `combinations` does for a short table, in the order of the rows."""
    seen: dict[tuple[int, ...], int] = {}
    rows = zip(*[column.codes.tolist() for column in columns], strict=True)
    combined = indexes([seen.setdefault(codes, len(seen)) for codes in rows])
    spend(len(seen) * len(columns))
    values = [column.values for column in columns]
    return [tuple(map(getitem, values, codes)) for codes in seen], combined


def numbered(used: Mask, first: int) -> tuple[Indexes, int]:
    """Numbers the used places from `first`, with 0 for the others, and counts them. A long table uses 32 bits."""
    places = np.flatnonzero(used)
    table: Indexes = np.zeros(len(used), dtype=np.int32 if _DENSE_CODES < len(used) < 2**31 else np.intp)
    table[places] = np.arange(first, first + len(places), dtype=table.dtype)
    return table, len(places)


def _places(used: Mask, codes: Indexes) -> tuple[Indexes, int]:
    table, count = numbered(used, 0)
    return table[codes].astype(np.intp, copy=False), count


def renumber(codes: Indexes, size: int) -> tuple[Indexes, int]:
    """Renumbers codes that are all below `size`, in order and without gaps, and counts them."""
    if size <= _FEW_CODES + 4 * len(codes):
        used = np.zeros(size, dtype=bool)
        used[codes] = True
        return _places(used, codes)
    distinct, renumbered = np.unique(codes, return_inverse=True)
    return renumbered, len(distinct)
