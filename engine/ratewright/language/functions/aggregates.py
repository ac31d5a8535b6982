"""Functions of all the matching rows of a table."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial, reduce

import numpy as np

from ratewright.language.functions.definition import AggregateFunction
from ratewright.language.functions.sheets import Exact, SheetForm
from ratewright.language.functions.workings import Argument, Part, Run, Worded
from ratewright.values import arrays
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.numbers import ascending, bounded, sum_of_products, total, whole

N, ANY = Type.NUMBER, Type.ANY
Numbers = list[Fraction]


def mean(values: Numbers) -> Fraction:
    return total(values) / len(values)


def _median(values: Numbers) -> Fraction:
    ordered, middle = ascending(values), len(values) // 2
    return ordered[middle] if len(values) % 2 else (ordered[middle - 1] + ordered[middle]) / 2


def _weighted_mean(values: Numbers, weights: Numbers) -> Fraction:
    if not (weight := total(weights)):
        raise ValueFault("division by zero: the weights add to zero", "Check the data behind the weights.")
    return sum_of_products(values, weights) / weight


def _trimmed_mean(values: Numbers, count: Fraction) -> Fraction:
    dropped = whole(count, "the number to drop")
    if not 0 <= 2 * dropped < len(values):
        raise ValueFault(f"cannot drop {dropped} from each end of {len(values)} values")
    return mean(sorted(values)[dropped : len(values) - dropped])


def _averaged(figures: list[Argument]) -> Part:
    return Run("÷", [Run("+", figures), Fraction(len(figures))]) if len(figures) > 1 else figures[0]


def _weighted(figures: list[Argument], weights: list[Argument]) -> Part:
    return Run("÷", [Run("+", [Run("×", pair) for pair in zip(figures, weights, strict=True)]), Run("+", weights)])


def _trimmed(figures: list[Argument], counts: list[Argument]) -> Part:
    order, dropped = sorted(range(len(figures)), key=lambda at: figures[at].value), int(counts[0].value)
    kept = _averaged([figures[at] for at in sorted(order[dropped : len(order) - dropped])])
    ends = [figures[at] for at in (*order[:dropped], *order[len(order) - dropped :])]
    return Worded("{0} (dropping {1})", [kept, Run(",", ends)]) if ends else kept


def _picked(template: str) -> Callable[[list[Argument]], Part]:
    return lambda figures: Worded(template, [Run(",", figures)]) if len(figures) > 1 else figures[0]


FUNCTIONS = [
    AggregateFunction(
        "sum(x)", "The total.", (N,), N, total, "the sum of {0}", SheetForm("SUM({0})", takes_lists=True),
        fast=arrays.sums, fast_unsorted=arrays.sums_by, working=partial(Run, "+"), merged_by="sum", adds_up=True,
        keeps_form=True,
    ),
    AggregateFunction(
        "mean(x)", "The plain average.", (N,), N, mean, "the mean of {0}", SheetForm("AVERAGE({0})", takes_lists=True),
        working=_averaged, keeps_form=True,
    ),
    AggregateFunction(
        "weighted_mean(x, weight)", "The weighted average.", (N, N), N, _weighted_mean,
        "the mean of {0}, weighted by {1}", SheetForm("SUMPRODUCT({0},{1})/SUM({1})"), working=_weighted,
        keeps_form=True,
    ),
    AggregateFunction(
        "median(x)", "The middle value.", (N,), N, _median,
        "the median of {0}", SheetForm("MEDIAN({0})", takes_lists=True), working=_picked("the median of ({0})"),
        keeps_form=True,
    ),
    AggregateFunction(
        "trimmed_mean(x, n)", "The average without the n highest and the n lowest.", (N, N), N, _trimmed_mean,
        "the mean of {0}, less {1} at each end", SheetForm("TRIMMEAN({0},(2*{1}+0.5)/COUNT({0}))"),
        single=(1,), working=_trimmed, keeps_form=True,
    ),
    AggregateFunction(
        "product(x)", "All multiplied together.", (N,), N, partial(reduce, lambda a, b: bounded(a * b)),
        "the product of {0}", SheetForm("PRODUCT({0})", takes_lists=True), working=partial(Run, "×"),
    ),
    AggregateFunction(
        "min(x)", "The smallest or earliest.", (ANY,), ANY, min,
        "the least {0}", SheetForm("MIN({0})", Exact.IF_ITS_ARGUMENTS_ARE, takes_lists=True),
        fast=partial(arrays.extremes, np.minimum), picks_a_row=True, working=_picked("the least of ({0})"),
        merged_by="min", keeps_form=True,
    ),
    AggregateFunction(
        "max(x)", "The largest or latest.", (ANY,), ANY, max,
        "the greatest {0}", SheetForm("MAX({0})", Exact.IF_ITS_ARGUMENTS_ARE, takes_lists=True),
        fast=partial(arrays.extremes, np.maximum), picks_a_row=True, working=_picked("the greatest of ({0})"),
        merged_by="max", keeps_form=True,
    ),
    AggregateFunction(
        "count(table)", "How many rows match.", (), N, lambda count: count,
        "the number of rows", SheetForm("SUM({0})", Exact.ALWAYS), merged_by="sum",
    ),
    AggregateFunction(
        "exists(table)", "Whether any row matches.", (), Type.FLAG, bool,
        "{table} has a row{rows}", SheetForm("SUM({0})>0"), denial="{table} has no row{rows}", asks_for_any=True,
    ),
]  # fmt: skip
