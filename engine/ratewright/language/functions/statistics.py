"""Functions of how values are spread."""

from fractions import Fraction

from ratewright.language.functions.definition import AggregateFunction, RowFunction
from ratewright.language.functions.sheets import SheetForm
from ratewright.values import normal
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.numbers import ascending, exp, ln, sqrt, sum_of_products, total

N = Type.NUMBER
Numbers = list[Fraction]


def centered(values: Numbers, weights: Numbers) -> tuple[Fraction, Numbers]:
    """Returns the weighted mean, and how far each value is from it."""
    if min(weights) < 0 or not any(weights):
        raise ValueFault("the weights must be zero or more, and not all zero", "Check the data behind the weights.")
    # Measured from one of the values, so that equal values are no distance apart however long they are.
    origin = next(value for value, weight in zip(values, weights, strict=True) if weight)
    shift = sum_of_products(weights, [value - origin for value in values]) / total(weights)
    return origin + shift, [value - origin - shift for value in values]


def evenly(values: Numbers) -> Numbers:
    return [Fraction(1)] * len(values)


def _weighted_variance(values: Numbers, weights: Numbers) -> Fraction:
    _, distances = centered(values, weights)
    return sum_of_products(weights, distances, distances) / total(weights)


def _population_variance(values: Numbers) -> Fraction:
    return _weighted_variance(values, evenly(values))


def _variance(values: Numbers) -> Fraction:
    if len(values) < 2:
        raise ValueFault("a sample's variance needs at least two values", "Test for that with count(…) > 1.")
    return _population_variance(values) * len(values) / (len(values) - 1)


def _percentile(values: Numbers, share: Fraction) -> Fraction:
    if not 0 <= share <= 1:
        raise ValueFault("a percentile is from 0% to 100%", "Write the 95th as 95% or 0.95.")
    ordered = ascending(values)
    below, part = divmod(share * (len(values) - 1), 1)
    return ordered[below] + part * (ordered[below + 1] - ordered[below]) if part else ordered[below]


FUNCTIONS = [
    AggregateFunction(
        "variance(x)", "The variance of a sample: the squared distances from the mean, over n − 1.",
        (N,), N, _variance, "the sample variance of {0}", SheetForm("VAR({0})", takes_lists=True),
    ),
    AggregateFunction(
        "population_variance(x)", "The same, over n.",
        (N,), N, _population_variance, "the population variance of {0}", SheetForm("VARP({0})", takes_lists=True),
    ),
    AggregateFunction(
        "weighted_variance(x, weight)", "The weighted average of the squared distances from the weighted average.",
        (N, N), N, _weighted_variance, "the variance of {0}, weighted by {1}",
        SheetForm("SUMPRODUCT({1}*({0}-SUMPRODUCT({0},{1})/SUM({1}))^2)/SUM({1})", left_out=(0, 0)),
    ),
    AggregateFunction(
        "standard_deviation(x)", "The square root of `variance`.", (N,), N, lambda values: sqrt(_variance(values)),
        "the sample standard deviation of {0}", SheetForm("STDEV({0})", takes_lists=True),
    ),
    AggregateFunction(
        "population_standard_deviation(x)", "The square root of `population_variance`.",
        (N,), N, lambda values: sqrt(_population_variance(values)),
        "the population standard deviation of {0}", SheetForm("STDEVP({0})", takes_lists=True),
    ),
    AggregateFunction(
        "percentile(x, share)",
        "The value that share of the way from the lowest (0%) to the highest (100%), on a straight line between "
        "neighbours, as Excel's PERCENTILE.",
        (N, N), N, _percentile, "the percentile at {1} of {0}", SheetForm("PERCENTILE({0},{1})"), single=(1,),
    ),
    AggregateFunction(
        "geometric_mean(x)", "The nth root of the product of n values, all above zero.",
        (N,), N, lambda values: exp(total(map(ln, values)) / len(values)),
        "the geometric mean of {0}", SheetForm("GEOMEAN({0})", takes_lists=True),
    ),
]  # fmt: skip

NORMAL = [
    RowFunction(
        "normal_probability(z)", "The probability that a standard normal value is below z.",
        (N,), N, normal.probability_below, "the normal probability below {0}", SheetForm("NORMSDIST({0})"),
    ),
    RowFunction(
        "normal_inverse(p)",
        "The z that a standard normal value is below with probability p: `normal_inverse(95%)` is 1.6448….",
        (N,), N, normal.inverse, "the normal value with {0} below it", SheetForm("NORMSINV({0})"),
    ),
]  # fmt: skip
