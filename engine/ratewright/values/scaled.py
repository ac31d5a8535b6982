"""A long column of numbers, held as whole units over a scale, so that arithmetic runs on whole arrays."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np

from ratewright.values.column import Column, Indexes, Mask, all_rows, is_every_row, renumber, zeros
from ratewright.values.integers import ONE, Integers, TooLong, type_for
from ratewright.values.kinds import Value

LONG = 2_000  # below this many rows, working once per distinct value is as quick

_LARGEST_SHARED_SCALE = 10**40
_EXACT_IN_FLOAT = 2**53


class Scaled(Column):
    """A column in which each row is `units / scale`. The scale is positive, and is shared until a column divides it.

    `values` and `codes` are worked out on demand, so this can be used wherever a Column can.
    """

    __slots__ = ("blank", "length", "scale", "units")

    def __init__(self, length: int, units: Integers, scale: Integers = ONE, blank: Mask | None = None) -> None:
        self.length = length
        self.units = units
        self.scale = scale
        self.blank = blank if blank is not None and blank.any() else None  # a blank row's units mean nothing

    def __getattr__(self, name: str) -> Any:
        if name not in ("values", "codes"):
            raise AttributeError(name)
        codes, count = self.coded()
        sample = np.zeros(min(count, self.length), dtype=np.intp)
        if count > 1:
            sample[codes] = all_rows(self.length)
        self.values, self.codes = self.take(sample).to_list(), codes
        return getattr(self, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Scaled, (self.length, self.units, self.scale, self.blank)

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, row: int) -> Value:
        return self.take(np.array([row])).to_list()[0]

    def take(self, rows: Indexes) -> Scaled:
        if is_every_row(rows, self.length):
            return self
        blank = None if self.blank is None else self.blank[rows]
        return Scaled(len(rows), self.units.take(rows), self.scale.take(rows), blank)

    def to_list(self) -> list[Value]:
        units, scales = (part.array(self.length).tolist() for part in (self.units, self.scale))
        rows = zip(units, scales, self.blanks().tolist(), strict=True)
        return [None if blank else Fraction(unit, scale) for unit, scale, blank in rows]

    def blanks(self) -> Mask:
        return np.zeros(self.length, dtype=bool) if self.blank is None else self.blank

    @property
    def is_whole(self) -> bool:
        """Whether the units are the values themselves, in int64."""
        return self.scale.equals(1) and self.blank is None and type_for(self.units.bound) is np.int64

    @property
    def is_constant(self) -> bool:
        return self.units.is_constant and self.scale.is_constant and self.blank is None

    def floats(self) -> Any:
        """Rounds each row correctly to a float. That may tie two numbers, but never puts them out of order."""
        units = self.units.array(self.length)
        if max(self.units.bound, self.scale.bound) > _EXACT_IN_FLOAT:
            units, scale = Integers.of(units), Integers.of(self.scale.items)
            if max(units.bound, scale.bound) > _EXACT_IN_FLOAT:
                return (units.items.astype(object) / scale.array(self.length).astype(object)).astype(float)
            return units.items / scale.items
        return np.asarray(units / self.scale.items, dtype=float)

    def coded(self) -> tuple[Indexes, int]:
        if self.is_constant:
            return zeros(self.length), 1
        return self.ranked()

    def ranked(self) -> tuple[Indexes, int]:
        """Returns each row's rank among the distinct values, with blanks lowest, and how many values there are."""
        if self.blank is not None:
            filled = np.flatnonzero(~self.blank)
            ranks = np.zeros(self.length, dtype=np.intp)
            above, count = self.take(filled).ranked()
            ranks[filled] = above + 1
            return ranks, count + 1
        units = self.units.array(self.length)
        if self.scale.is_constant:
            return _ranked(units)
        quotients = self.floats()
        order = np.argsort(quotients)
        quotients = quotients[order]
        is_new = np.concatenate([[True], quotients[1:] != quotients[:-1]])[: self.length]
        del quotients
        tied = np.flatnonzero(~is_new)
        later, earlier = self.take(order[tied]), self.take(order[tied - 1])
        with suppress(TooLong):
            if not (later.units * earlier.scale - earlier.units * later.scale).items.any():
                ranks = np.empty(self.length, dtype=np.intp)
                ranks[order] = np.cumsum(is_new) - 1
                return ranks, self.length - len(tied)
        return _ranked(np.array(self.to_list(), dtype=object))

    def merged_with(self, length: int, pieces: Sequence[tuple[Indexes, Column]]) -> Column | None:
        if not all(_holds_numbers(piece) for _, piece in pieces):
            return None
        try:
            parts = [(positions, scaled(piece)) for positions, piece in pieces]
            scales = [part.scale for _, part in parts]
            if all(scale.is_constant for scale in scales):
                scale = Integers.of(math.lcm(*(each.items for each in scales)))
                units = [(positions, part.units * (scale // part.scale)) for positions, part in parts]
            else:
                scale = _placed(length, [(positions, part.scale) for positions, part in parts])
                units = [(positions, part.units) for positions, part in parts]
        except TooLong:
            return None
        blank = np.ones(length, dtype=bool)
        for positions, part in parts:
            blank[_where(positions, length)] = False if part.blank is None else part.blank
        return Scaled(length, _placed(length, units), scale, blank)


def scaled(column: Column) -> Scaled:
    """Converts a column of numbers and blanks to units over a scale."""
    if isinstance(column, Scaled):
        return column
    length = len(column)
    if len(column.values) > max(length, 1):
        column = column.compact()
    ratios = [(0, 1) if value is None else value.as_integer_ratio() for value in column.values]
    blank = column.blanks() if any(value is None for value in column.values) else None
    if len(set(ratios)) == 1:
        return Scaled(length, Integers.of(ratios[0][0]), Integers.of(ratios[0][1]), blank)
    shared = 1
    for denominator in {denominator for _, denominator in ratios}:
        if (shared := math.lcm(shared, denominator)) > _LARGEST_SHARED_SCALE:
            units, scale = map(Integers.listed, zip(*ratios, strict=True))
            return Scaled(length, units.take(column.codes), scale.take(column.codes), blank)
    units = Integers.listed([numerator * (shared // denominator) for numerator, denominator in ratios])
    return Scaled(length, units.take(column.codes), Integers.of(shared), blank)


def is_long(columns: Sequence[Column]) -> bool:
    """Returns whether these are numbers that are best worked on as whole arrays."""
    if len(columns[0]) < LONG and not any(isinstance(column, Scaled) for column in columns):
        return False
    return all(map(_holds_numbers, columns))


def _holds_numbers(column: Column) -> bool:
    return isinstance(column, Scaled) or all(value is None or type(value) is Fraction for value in column.values)


def _placed(length: int, pieces: Sequence[tuple[Indexes, Integers]]) -> Integers:
    return Integers.placed(length, [(_where(positions, length), piece) for positions, piece in pieces])


def _where(positions: Indexes, length: int) -> Indexes | slice:
    return slice(None) if is_every_row(positions, length) else positions


def _ranked(items: Any) -> tuple[Indexes, int]:
    if items.dtype == np.int64 and len(items):
        if (items[1:] > items[:-1]).all():
            return all_rows(len(items)), len(items)
        low = int(items.min())
        if (span := int(items.max()) - low + 1) <= 4 * len(items):
            return renumber(items - low, span)
    distinct, ranks = np.unique(items, return_inverse=True)
    return ranks, len(distinct)
