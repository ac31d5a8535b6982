"""The fast path: operators and functions on whole arrays. Each gives what its definition gives, row for row."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from ratewright.values import numbers
from ratewright.values.column import Column, Indexes, Mask, RowFault, all_rows, apply
from ratewright.values.integers import Integers, TooLong, rounded_quotient
from ratewright.values.kinds import ValueFault
from ratewright.values.scaled import Scaled, is_long, scaled

_FLAGS = (False, True, None)


def with_fast_path(key: object, exact: Callable[..., Column]) -> Callable[..., Column]:
    """`key` is an operator's type or a function's name. What the fast path cannot do is left to `exact`."""
    if key not in _BY_ROW:
        return exact

    def either(*columns: Column) -> Column:
        if is_long(columns):
            try:
                return _BY_ROW[key](*map(scaled, columns))
            except (TooLong, ValueFault, RowFault):
                pass  # the exact path words the fault, for just the rows that have it
        return exact(*columns)

    return either


def by_group(function: str, values: Column, sizes: Indexes) -> Column | None:
    """An aggregate of each run of `sizes` values, none of them blank, if there is a fast way. No run is empty."""
    if function not in ("sum", "min", "max") or not len(sizes) or not is_long([values]):
        return None
    starts = np.cumsum(sizes) - sizes
    try:
        column = scaled(values)
        if function == "sum":
            if not column.scale.is_constant:
                return None
            units = Integers.of(column.units.array(len(column)))
            sums = np.add.reduceat(units.held_for(units.bound * int(sizes.max())), starts)
            return Scaled(len(sizes), Integers.of(sums), column.scale)
    except TooLong:
        return None
    ranks, count = column.ranked()
    row_of_rank = np.zeros(count, dtype=np.intp)
    row_of_rank[ranks] = all_rows(len(column))
    return column.take(row_of_rank[(np.minimum if function == "min" else np.maximum).reduceat(ranks, starts)])


def in_order(function: str, args: list[Column]) -> Column | None:
    """An order function over one group, if there is a fast way."""
    if function not in ("rank", "rank_from_top") or not isinstance(args[0], Scaled):
        return None
    length = len(args[0])
    places = np.empty(length, dtype=np.int64)
    places[np.argsort(args[0].ranked()[0], kind="stable")] = np.arange(1, length + 1)
    return Scaled(length, Integers(places if function == "rank" else length + 1 - places, length))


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


def _add(combine: Callable[[Integers, Integers], Integers], first: Scaled, second: Scaled) -> Scaled:
    left, right, scale = _on_one_scale(first, second)
    return Scaled(len(first), combine(left, right), scale, _blank(first, second))


def _multiply(first: Scaled, second: Scaled) -> Scaled:
    return Scaled(len(first), first.units * second.units, first.scale * second.scale, _blank(first, second))


def _divide(dividend: Scaled, divisor: Scaled) -> Scaled:
    units = divisor.units
    zero = np.broadcast_to(units.items == 0, len(divisor))
    if zero.any():
        if (zero & ~dividend.blanks() & ~divisor.blanks()).any():
            raise ValueFault("division by zero")
        units = units + Integers(zero.astype(np.int64), 1)
    return _multiply(dividend, Scaled(len(divisor), divisor.scale * units.signs(), abs(units), divisor.blank))


def _compare(holds: Callable[[Any, int], Any], first: Scaled, second: Scaled) -> Column:
    left, right, _ = _on_one_scale(first, second)
    codes = np.broadcast_to(holds((left - right).items, 0), len(first)).astype(np.intp)
    if (blank := _blank(first, second)) is not None:
        codes[blank] = _FLAGS.index(None)
    return Column(_FLAGS, codes)


def _extreme(beats: Callable[[Any, int], Any], *columns: Scaled) -> Column:
    def better(first: Scaled, second: Scaled) -> Scaled:
        rows = np.flatnonzero(_compare(beats, second, first).codes == _FLAGS.index(True))
        chosen = scaled(first.replacing(rows, second.take(rows)))
        return Scaled(len(first), chosen.units, chosen.scale, _blank(first, second))

    return reduce(better, columns)


def _to_step(mode: str, number: Scaled, step: Scaled) -> Column:
    if step.blank is not None:  # a step of `none` leaves the number as it is
        rows = np.flatnonzero(~step.blank)
        return number.replacing(rows, _to_step(mode, number.take(rows), step.take(rows))) if len(rows) else number
    if np.any(step.units.items <= 0):
        raise ValueFault("the rounding step must be above zero")
    steps = rounded_quotient(number.units * step.scale, number.scale * step.units, mode)
    return Scaled(len(number), steps * step.units, step.scale, number.blank)


def _round(number: Scaled, places: Scaled) -> Column:
    steps = apply(lambda count: None if count is None else numbers.step_of(count), [places], len(places))
    return _to_step("half_up", number, scaled(steps))


def _if_blank(number: Scaled, other: Scaled) -> Column:
    rows = np.flatnonzero(number.blanks())
    return number.replacing(rows, other.take(rows))


_BY_ROW: dict[object, Callable[..., Column]] = {
    ast.Add: partial(_add, operator.add),
    ast.Sub: partial(_add, operator.sub),
    ast.Mult: _multiply,
    ast.Div: _divide,
    ast.USub: lambda number: Scaled(len(number), -number.units, number.scale, number.blank),
    ast.Eq: partial(_compare, operator.eq),
    ast.NotEq: partial(_compare, operator.ne),
    ast.Lt: partial(_compare, operator.lt),
    ast.LtE: partial(_compare, operator.le),
    ast.Gt: partial(_compare, operator.gt),
    ast.GtE: partial(_compare, operator.ge),
    "abs": lambda number: Scaled(len(number), abs(number.units), number.scale, number.blank),
    "min": partial(_extreme, operator.lt),
    "max": partial(_extreme, operator.gt),
    "round": _round,
    "nearest": partial(_to_step, "half_up"),
    "nearest_even": partial(_to_step, "half_even"),
    "floor": partial(_to_step, "floor"),
    "ceiling": partial(_to_step, "ceiling"),
    "toward_zero": partial(_to_step, "down"),
    "away_from_zero": partial(_to_step, "up"),
    "is_blank": lambda number: Column(_FLAGS, number.blanks().astype(np.intp)),
    "if_blank": _if_blank,
}
