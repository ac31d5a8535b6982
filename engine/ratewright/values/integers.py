"""Arrays of whole numbers that cannot overflow.

int64 wraps silently, so each array carries a bound on its magnitude. An operation whose result could pass
what int64 holds is done in Python's own integers instead.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

INT64_BOUND = 2**62
_LARGEST_BOUND = 2**1000  # within a float's range, which ordering relies on


class TooLong(Exception):
    """The numbers have grown so long that they are better held as reduced fractions."""


@dataclass(frozen=True, slots=True)
class Integers:
    items: Any  # an array, or one int that stands for every row
    bound: int  # no item is further from zero

    @staticmethod
    def of(items: Any) -> Integers:
        """With the tightest bound."""
        if isinstance(items, int):
            return Integers(items, abs(items))
        bound = max(int(items.max()), -int(items.min())) if len(items) else 0
        return Integers(Integers(items, bound).held_for(bound), bound)

    @staticmethod
    def listed(items: Sequence[int]) -> Integers:
        return Integers.of(np.array(items, dtype=object))

    @property
    def is_constant(self) -> bool:
        return isinstance(self.items, int)

    def equals(self, number: int) -> bool:
        return self.is_constant and self.items == number

    def held_for(self, bound: int) -> Any:
        """The items, in a type that holds results up to this bound."""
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
        return Integers(abs(self.items), self.bound)

    def __add__(self, other: Integers) -> Integers:
        return _combined(self, other, operator.add, operator.add)

    def __sub__(self, other: Integers) -> Integers:
        return _combined(self, other, operator.sub, operator.add)

    def __mul__(self, other: Integers) -> Integers:
        if self.equals(1) or other.equals(1):
            return other if self.equals(1) else self
        return _combined(self, other, operator.mul, operator.mul)

    def __floordiv__(self, other: Integers) -> Integers:
        """The divisor is above zero."""
        least = other.items if other.is_constant else 1
        return _combined(self, other, operator.floordiv, lambda bound, _: bound // least + 1)

    def signs(self) -> Integers:
        """-1 below zero, and 1 elsewhere."""
        if self.is_constant:
            return Integers(-1 if self.items < 0 else 1, 1)
        negative = self.items < 0
        return Integers(1 - 2 * negative.astype(np.int64) if negative.any() else 1, 1)


ONE, TWO = Integers(1, 1), Integers(2, 2)


def type_for(bound: int) -> Any:
    return np.int64 if bound <= INT64_BOUND else object


def rounded_quotient(dividend: Integers, divisor: Integers, mode: str) -> Integers:
    """As `numbers.round_quotient`."""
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
        first, second = Integers.of(first.items), Integers.of(second.items)  # a carried bound may be loose
    bound = bound_of(first.bound, second.bound)
    widest = max(first.bound, second.bound, bound)
    result = Integers(calculate(first.held_for(widest), second.held_for(widest)), bound)
    return Integers(result.held_for(bound), bound)
