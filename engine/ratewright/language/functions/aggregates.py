"""Functions of all the matching rows of a table."""

import statistics
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from operator import mul

from ratewright.language.functions.definition import Function, Kind
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.numbers import bounded, whole

N, ANY = Type.NUMBER, Type.ANY
Numbers = list[Fraction]


def _sum(values: Numbers) -> Fraction:
    return reduce(lambda total, value: bounded(total + value), values, Fraction(0))


def _mean(values: Numbers) -> Fraction:
    return _sum(values) / len(values)


def _weighted_mean(values: Numbers, weights: Numbers) -> Fraction:
    if not (total := _sum(weights)):
        raise ValueFault("division by zero: the weights add to zero", "Check the data behind the weights.")
    return _sum(list(map(mul, values, weights))) / total


def _trimmed_mean(values: Numbers, counts: Numbers) -> Fraction:
    dropped = whole(counts[0], "the number to drop")
    if len(set(counts)) > 1 or not 0 <= 2 * dropped < len(values):
        raise ValueFault(f"cannot drop {dropped} from each end of {len(values)} values")
    return _mean(sorted(values)[dropped : len(values) - dropped])


def _spread(first: Numbers, second: Numbers) -> Fraction:
    return _sum(list(map(mul, first, second))) - _sum(first) * _sum(second) / len(first)


def _slope(ys: Numbers, xs: Numbers) -> Fraction:
    if not (spread := _spread(xs, xs)):
        raise ValueFault("a line needs at least two different values of x")
    return _spread(xs, ys) / spread


def _r_squared(ys: Numbers, xs: Numbers) -> Fraction | None:
    spread = _spread(ys, ys)
    return _slope(ys, xs) * _spread(xs, ys) / spread if spread else None


def _aggregate(
    usage: str, about: str, takes: tuple[Type, ...], calculate: Callable[..., Value], words: str, sheet: str | None
) -> Function:
    name = usage.partition("(")[0]
    return Function(name, usage, about, takes, takes[0], calculate, words, sheet, Kind.AGGREGATE)


FUNCTIONS = [
    _aggregate("sum(x)", "The total.", (N,), _sum, "the sum of {0}", "SUM({0})"),
    _aggregate("mean(x)", "The plain average.", (N,), _mean, "the mean of {0}", "AVERAGE({0})"),
    _aggregate(
        "weighted_mean(x, weight)", "The weighted average.", (N, N), _weighted_mean,
        "the mean of {0}, weighted by {1}", "SUMPRODUCT({0},{1})/SUM({1})",
    ),
    _aggregate("median(x)", "The middle value.", (N,), statistics.median, "the median of {0}", "MEDIAN({0})"),
    _aggregate(
        "trimmed_mean(x, n)", "The average without the n highest and the n lowest.", (N, N), _trimmed_mean,
        "the mean of {0}, less {1} at each end", "TRIMMEAN({0},(2*MAX({1})+0.5)/COUNT({0}))",
    ),
    _aggregate(
        "product(x)", "All multiplied together.", (N,), lambda values: reduce(lambda a, b: bounded(a * b), values),
        "the product of {0}", "PRODUCT({0})",
    ),
    _aggregate("min(x)", "The smallest or earliest.", (ANY,), min, "the least {0}", "MIN({0})"),
    _aggregate("max(x)", "The largest or latest.", (ANY,), max, "the greatest {0}", "MAX({0})"),
    Function(
        "count", "count(table)", "How many rows match.", (), N, lambda rows: Fraction(len(rows)),
        "the number of rows", "SUM({0})", Kind.AGGREGATE, works_on_no_rows=True,
    ),
    Function(
        "exists", "exists(table)", "Whether any row matches.", (), Type.FLAG, bool,
        "there is a row", "SUM({0})>0", Kind.AGGREGATE, works_on_no_rows=True,
    ),
    _aggregate(
        "slope(y, x)", "The slope of the least squares line.", (N, N), _slope,
        "the least squares slope of {0} on {1}", "SLOPE({0},{1})",
    ),
    _aggregate(
        "intercept(y, x)", "That line's value where x is 0.", (N, N),
        lambda ys, xs: _mean(ys) - _slope(ys, xs) * _mean(xs),
        "the least squares intercept of {0} on {1}", "INTERCEPT({0},{1})",
    ),
    _aggregate(
        "r_squared(y, x)", "The share of y's variance that the line explains; blank if y is constant.", (N, N),
        _r_squared, "R² of {0} on {1}", 'IF(MIN({0})=MAX({0}),"",RSQ({0},{1}))',
    ),
]  # fmt: skip
