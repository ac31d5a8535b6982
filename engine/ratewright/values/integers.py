"""Arrays of whole numbers that cannot overflow.

int64 wraps silently, so each array carries a bound on its magnitude. An operation whose result could pass
what int64 holds is done on `Wide` numbers, to about 32 digits, and past that in Python's own integers.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

INT64_BOUND = 2**62
_FLOAT_BITS = 52
_LARGEST_ERROR = 2**60
_LARGEST_ESTIMATE = 2**45  # of a quotient that floats get right to within one
_LARGEST_BOUND = 2**1000  # within a float's range, which ordering relies on


class TooLong(Exception):
    """The numbers have grown so long that they are better held as reduced fractions."""


class Integers:
    __slots__ = ("bound", "items")

    def __init__(self, items: Any, bound: int) -> None:
        self.items = items  # an array, or one int that stands for every row
        self.bound = bound  # no item is further from zero

    @staticmethod
    def of(items: Any) -> Integers:
        """Wraps the items with the tightest bound."""
        if isinstance(items, int):
            return Integers(items, abs(items))
        bound = max(int(items.max()), -int(items.min())) if len(items) else 0
        return Integers(Integers(items, bound).held_for(bound), bound)

    @staticmethod
    def listed(items: Sequence[int]) -> Integers:
        return Integers.of(np.array(items, dtype=object))

    @staticmethod
    def placed(length: int, pieces: Sequence[tuple[Any, Integers]]) -> Integers:
        """Puts each piece at its positions, and 1 elsewhere."""

        def filled(dtype: Any, arrays: Iterable[Any]) -> Any:
            items = np.ones(length, dtype=dtype)
            for (positions, _), array in zip(pieces, arrays, strict=True):
                items[positions] = array
            return items

        parts = [piece if piece.bound <= INT64_BOUND else piece.tight() for _, piece in pieces]
        bound = max(1, *(part.bound for part in parts))
        if bound <= INT64_BOUND or not (wide := _all_wide(parts)):
            return Integers(filled(type_for(bound), (part.items for part in parts)), bound)
        low, near = filled(np.int64, (each.low for each in wide)), filled(float, (each.near for each in wide))
        return Wide(low, near, max(each.error for each in wide), bound)

    def tight(self) -> Integers:
        return Integers.of(self.items)

    def wide(self) -> Wide | None:
        error = self.bound >> _FLOAT_BITS
        if self.is_constant and error <= _LARGEST_ERROR:
            return Wide(np.int64((self.items + 2**63) % 2**64 - 2**63), float(self.items), error, self.bound)
        return Wide(self.items, self.items.astype(float), error, self.bound) if self.bound <= INT64_BOUND else None

    def sides(self) -> Any:
        """Returns numbers that have the same signs as these."""
        return self.items

    @property
    def is_constant(self) -> bool:
        return isinstance(self.items, int)

    def equals(self, number: int) -> bool:
        return self.is_constant and self.items == number

    def held_for(self, bound: int) -> Any:
        """Returns the items in a type that can hold results up to this bound."""
        if bound > _LARGEST_BOUND:
            raise TooLong
        return self.items if self.is_constant else self.items.astype(type_for(bound), copy=False)

    def array(self, length: int) -> Any:
        return np.full(length, self.items, dtype=type_for(self.bound)) if self.is_constant else self.items

    def take(self, rows: Any) -> Integers:
        return self if self.is_constant else Integers(self.items[rows], self.bound)

    def __neg__(self) -> Integers:
        return Integers(-self.items, self.bound)

    def __abs__(self) -> Integers:
        return self * self.signs()

    def __add__(self, other: Integers) -> Integers:
        return self if other.equals(0) else _combined(self, other, operator.add, operator.add)

    def __sub__(self, other: Integers) -> Integers:
        return self if other.equals(0) else _combined(self, other, operator.sub, operator.add)

    def __mul__(self, other: Integers) -> Integers:
        if self.equals(1) or other.equals(1):
            return other if self.equals(1) else self
        return _combined(self, other, operator.mul, operator.mul)

    def __floordiv__(self, other: Integers) -> Integers:
        """Divides by a divisor that is above zero, rounding down."""
        least = other.items if other.is_constant else 1
        return _combined(self, other, operator.floordiv, lambda bound, _: bound // least + 1)

    def signs(self) -> Integers:
        """Returns -1 for each negative number, and 1 for the others."""
        if self.is_constant:
            return Integers(-1 if self.items < 0 else 1, 1)
        sides = self.sides()
        return Integers(1 - 2 * (sides < 0).astype(np.int64) if sides.min(initial=0) < 0 else 1, 1)


class Wide(Integers):
    """Numbers too long for int64. Each is held as its last 64 bits, which wrap exactly, and a float that is near it.

    The float is off by far less than 2 ** 63, so only one whole number fits both. `items` are worked out on demand.
    """

    __slots__ = ("error", "low", "near")

    def __init__(self, low: Any, near: Any, error: int, bound: int) -> None:
        self.low, self.near, self.error, self.bound = low, near, error, bound

    def __getattr__(self, name: str) -> Any:
        if name != "items":
            raise AttributeError(name)
        high = np.rint((self.near - self.low) / 2.0**64).astype(np.int64)
        self.items = high.astype(object) * 2**64 + self.low.astype(object)
        return self.items

    @property
    def is_constant(self) -> bool:
        return False

    def tight(self) -> Integers:
        bound = int(max(self.near.max(initial=0), -self.near.min(initial=0))) + 1 + self.error
        return Integers.of(self.low) if bound <= INT64_BOUND else Wide(self.low, self.near, self.error, bound)

    def wide(self) -> Wide:
        return self

    def sides(self) -> Any:
        return np.where(abs(self.near) < INT64_BOUND, self.low, np.sign(self.near).astype(np.int64))

    def take(self, rows: Any) -> Integers:
        return Wide(self.low[rows], self.near[rows], self.error, self.bound)

    def __neg__(self) -> Integers:
        return Wide(-self.low, -self.near, self.error, self.bound)


ONE, TWO = Integers(1, 1), Integers(2, 2)


def type_for(bound: int) -> Any:
    return np.int64 if bound <= INT64_BOUND else object


def rounded_quotient(dividend: Integers, divisor: Integers, mode: str) -> Integers:
    """Does what `numbers.round_quotient` does, on arrays."""
    if divisor.equals(1):
        return dividend
    if mode == "floor":
        return dividend // divisor
    if mode == "ceiling":
        return -(-dividend // divisor)
    signs = dividend.signs()
    size = dividend * signs
    if mode == "down":
        return size // divisor * signs
    if mode == "up":
        return -(-size // divisor) * signs
    raised = size + divisor // TWO
    nearest = raised // divisor
    if mode == "half_even":
        is_half = ((nearest * divisor - size) * TWO - divisor).items == 0
        is_wrong = is_half & (nearest.items % 2 == 1)
        nearest = nearest - Integers(int(is_wrong) if isinstance(is_wrong, bool) else is_wrong.astype(np.int64), 1)
    return nearest * signs


def _combined(
    first: Integers, second: Integers, calculate: Callable[[Any, Any], Any], bound_of: Callable[[int, int], int]
) -> Integers:
    if max(first.bound, second.bound, bound_of(first.bound, second.bound)) > INT64_BOUND:
        first, second = first.tight(), second.tight()  # a carried bound may be loose
    bound = bound_of(first.bound, second.bound)
    widest = max(first.bound, second.bound, bound)
    if widest > INT64_BOUND and (result := _in_wide(first, second, calculate, bound)) is not None:
        return result
    result = Integers(calculate(first.held_for(widest), second.held_for(widest)), bound)
    return Integers(result.held_for(bound), bound)


def _all_wide(parts: Sequence[Integers]) -> list[Wide]:
    """Converts all the parts to `Wide`, or returns none of them if any is too long."""
    wide = [each for part in parts if (each := part.wide())]
    return wide if len(wide) == len(parts) else []


def _in_wide(first: Integers, second: Integers, calculate: Callable[[Any, Any], Any], bound: int) -> Integers | None:
    if (first.is_constant and second.is_constant) or not (both := _all_wide([first, second])):
        return None
    left, right = both
    if calculate is operator.floordiv:
        if not second.is_constant or bound > _LARGEST_ESTIMATE or 4 * left.error > second.items:
            return None
        nearest = Integers.of(np.rint(left.near / right.near).astype(np.int64))
        return Integers.of(nearest.items - ((first - nearest * second).sides() < 0))
    error = left.error + right.error
    if calculate is operator.mul:
        error = left.error * (right.bound + right.error) + right.error * left.bound
    if (error := error + ((bound + error) >> _FLOAT_BITS) + 1) > _LARGEST_ERROR:
        return None
    result = Wide(calculate(left.low, right.low), calculate(left.near, right.near), error, bound)
    return result if bound > INT64_BOUND else Integers(result.low, bound)
