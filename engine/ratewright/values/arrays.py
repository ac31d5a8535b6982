"""The fast path: operators and functions on whole arrays. Each gives the same result as its row-by-row definition."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np

from ratewright.values import numbers
from ratewright.values.column import Column, Indexes, Mask, RowFault, alike, all_rows, apply, indexes
from ratewright.values.integers import Integers, TooLong, rounded_quotient, type_for
from ratewright.values.kinds import ValueFault
from ratewright.values.scaled import LONG, Scaled, is_long, scaled

_FLAGS = (False, True, None)


def with_fast_path(fast: Callable[..., Column | None] | None, exact: Callable[..., Column]) -> Callable[..., Column]:
    def either(*columns: Column) -> Column:
        found = tried(fast, columns)
        return exact(*columns) if found is None else found

    return either if fast else exact


def tried(fast: Callable[..., Column | None] | None, columns: Sequence[Column], *more: Any) -> Column | None:
    """Tries the fast path. None leaves the work to the exact path, which also reports any fault on the right rows."""
    if fast and is_long(columns):
        with suppress(TooLong, ValueFault, RowFault):
            return fast(*map(scaled, columns), *more)
    return None


def ids_as_numbers(first: Column, second: Column) -> tuple[Column, Column]:
    """Replaces two columns from one long list of ids with their places in it. Other columns are unchanged."""
    if not (first.is_ordered and second.is_ordered and first.values is second.values):
        return first, second
    count = len(first.values)
    return Scaled(len(first), Integers(first.codes, count)), Scaled(len(second), Integers(second.codes, count))


def sums(column: Scaled, sizes: Indexes) -> Column | None:
    """Sums each run of `sizes` values. As with every aggregate here, no value is blank and no run is empty."""
    if not column.scale.is_constant:
        return sums_by(column, np.repeat(all_rows(len(sizes)), sizes), len(sizes))
    units = Integers.of(column.units.array(len(column)))
    totals = np.add.reduceat(units.held_for(units.bound * int(sizes.max())), np.cumsum(sizes) - sizes)
    return Scaled(len(sizes), Integers.of(totals), column.scale)


def sums_by(column: Scaled, owners: Indexes, count: int) -> Column:
    """Sums values in any order. `owners` gives the number of each value's group."""
    if not column.scale.is_constant:
        return _sums_of_fractions(column, owners, count)
    units = Integers(column.units.array(len(column)), column.units.bound)
    if type_for(units.bound * len(column)) is object:
        units = Integers.of(units.items)
    items = units.held_for(units.bound * len(column))
    totals = np.zeros(count, dtype=items.dtype)
    if count == 1:
        totals[0] = items.sum()
    else:
        np.add.at(totals, owners, items)
    return Scaled(count, Integers.of(totals), column.scale)


def _sums_of_fractions(column: Scaled, owners: Indexes, count: int) -> Column:
    """Adds the fractions that share a denominator as arrays, which usually leaves few to add one by one."""
    length = len(column)
    units, scale = column.units.array(length), column.scale.items
    common = np.gcd(units, scale)
    denominators = Scaled(length, Integers.of(scale // common))
    sample, like = alike([(owners, count), denominators.ranked()], length)
    partial = sums_by(Scaled(length, Integers.of(units // common)), like, len(sample))
    terms: list[list[Fraction]] = [[] for _ in range(count)]
    parts = owners[sample].tolist(), partial.to_list(), denominators.take(sample).to_list()
    for owner, numerator, denominator in zip(*parts, strict=True):
        terms[owner].append(numerator / denominator)
    return Column(list(map(numbers.total, terms)), all_rows(count))


def by_rank(fast: Callable[..., Column | None] | None, column: Column, sizes: Indexes) -> Column | None:
    """Runs an aggregate that picks one of its values on dates or texts, by using their ranks as numbers."""
    if not fast or len(column) < LONG or isinstance(column, Scaled) or column.is_ordered:
        return None
    ordered = sorted({value for value in column.values if value is not None})
    place = {value: place for place, value in enumerate(ordered)}
    places = indexes(place.get(value, 0) for value in column.values)[column.codes]
    found = fast(Scaled(len(column), Integers(places, len(ordered))), sizes)
    return None if found is None else Column(ordered, scaled(found).units.array(len(sizes)))


def extremes(pick: np.ufunc, column: Scaled, sizes: Indexes) -> Column:
    if not column.scale.is_constant:  # only those that floats cannot tell from the extreme need to be ranked
        floats, starts = column.floats(), np.cumsum(sizes) - sizes
        is_close = floats == np.repeat(pick.reduceat(floats, starts), sizes)
        column, sizes = column.take(np.flatnonzero(is_close)), np.add.reduceat(is_close, starts, dtype=np.intp)
    places, count = column.ranked()
    row_of_place = np.zeros(count, dtype=np.intp)
    row_of_place[places] = all_rows(len(column))
    return column.take(row_of_place[pick.reduceat(places, np.cumsum(sizes) - sizes)])


def ranks(step: int, column: Scaled) -> Column:
    """Ranks one group: from the lowest if `step` is 1, and from the highest if it is -1."""
    length = len(column)
    order = column.ranked()[0] * length + all_rows(length)  # ties stay in row order, with no need of a stable sort
    order.sort()
    order %= length
    places = np.empty(length, dtype=np.int64)
    places[order[::step]] = np.arange(1, length + 1)
    return Scaled(length, Integers(places, length))


def _blank(first: Scaled, second: Scaled) -> Mask | None:
    if first.blank is None or second.blank is None:
        return second.blank if first.blank is None else first.blank
    return first.blank | second.blank


def _on_one_scale(first: Scaled, second: Scaled) -> tuple[Integers, Integers, Integers]:
    if first.scale.is_constant and second.scale.is_constant:
        shared = math.lcm(first.scale.items, second.scale.items)
        units = [each.units * Integers.of(shared // each.scale.items) for each in (first, second)]
        return units[0], units[1], Integers.of(shared)
    return first.units * second.scale, second.units * first.scale, first.scale * second.scale


def add(combine: Callable[[Integers, Integers], Integers], first: Scaled, second: Scaled) -> Scaled:
    left, right, scale = _on_one_scale(first, second)
    return Scaled(len(first), combine(left, right), scale, _blank(first, second))


def multiply(first: Scaled, second: Scaled) -> Scaled:
    return Scaled(len(first), first.units * second.units, first.scale * second.scale, _blank(first, second))


def divide(dividend: Scaled, divisor: Scaled) -> Scaled:
    units = divisor.units
    zero = np.broadcast_to(units.items == 0, len(divisor))
    if zero.any():
        if (zero & ~dividend.blanks() & ~divisor.blanks()).any():
            raise ValueFault("division by zero")
        units = units + Integers(zero.astype(np.int64), 1)
    return multiply(dividend, Scaled(len(divisor), divisor.scale * units.signs(), abs(units), divisor.blank))


def compare(holds: Callable[[Any, int], Any], first: Scaled, second: Scaled) -> Column:
    left, right, _ = _on_one_scale(first, second)
    if left.is_constant and right.is_constant and _blank(first, second) is None:
        return Column.constant(holds(left.items, right.items), len(first))
    codes = np.broadcast_to(holds((left - right).sides(), 0), len(first)).astype(np.intp)
    if (blank := _blank(first, second)) is not None:
        codes[blank] = _FLAGS.index(None)
    return Column(_FLAGS, codes)


def extreme(beats: Callable[[Any, int], Any], *columns: Scaled) -> Column:
    def better(first: Scaled, second: Scaled) -> Scaled:
        rows = np.flatnonzero(compare(beats, second, first).where(bool))
        chosen = scaled(first.replacing(rows, second.take(rows)))
        return Scaled(len(first), chosen.units, chosen.scale, _blank(first, second))

    return reduce(better, columns)


def to_step(mode: str, number: Scaled, step: Scaled) -> Column:
    if step.blank is not None:  # a step of `none` leaves the number as it is
        rows = np.flatnonzero(~step.blank)
        return number.replacing(rows, to_step(mode, number.take(rows), step.take(rows))) if len(rows) else number
    if np.any(step.units.items <= 0):
        raise ValueFault("the rounding step must be above zero")
    above, below = step.scale, number.scale
    if above.is_constant and below.is_constant:
        common = math.gcd(above.items, below.items)
        above, below = Integers.of(above.items // common), Integers.of(below.items // common)
    steps = rounded_quotient(number.units * above, below * step.units, mode)
    return Scaled(len(number), steps * step.units, step.scale, number.blank)


def to_places(number: Scaled, places: Scaled) -> Column:
    steps = apply(lambda count: None if count is None else numbers.step_of(count), [places], len(places))
    return to_step("half_up", number, scaled(steps))


def signed(change: Callable[[Integers], Integers], number: Scaled) -> Scaled:
    return Scaled(len(number), change(number.units), number.scale, number.blank)


def is_blank(number: Scaled) -> Column:
    return Column.constant(False, len(number)) if number.blank is None else Column(_FLAGS, number.blank.astype(np.intp))
