"""Least squares lines and exponential curves, with weights or without."""

from fractions import Fraction

from ratewright.language.functions.aggregates import mean
from ratewright.language.functions.definition import AggregateFunction
from ratewright.language.functions.sheets import SheetForm
from ratewright.language.functions.statistics import Numbers, centered, evenly
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.numbers import exp, ln, sum_of_products, total

N = Type.NUMBER


def _spread(first: Numbers, second: Numbers) -> Fraction:
    return sum_of_products(first, second) - total(first) * total(second) / len(first)


def _slope(ys: Numbers, xs: Numbers) -> Fraction:
    if min(xs) == max(xs) or not (spread := _spread(xs, xs)):
        raise ValueFault("a line needs at least two different values of x")
    return _spread(xs, ys) / spread


def _r_squared(ys: Numbers, xs: Numbers) -> Fraction | None:
    spread = min(ys) != max(ys) and _spread(ys, ys)
    return _slope(ys, xs) * _spread(xs, ys) / spread if spread else None


class _Line:
    def __init__(self, ys: Numbers, xs: Numbers, weights: Numbers | None = None) -> None:
        self.weights = weights or evenly(xs)
        (self.mean_y, self.ys), (self.mean_x, xs) = centered(ys, self.weights), centered(xs, self.weights)
        if not (spread := sum_of_products(self.weights, xs, xs)):
            raise ValueFault("a line needs at least two different values of x")
        self.together = sum_of_products(self.weights, xs, self.ys)
        self.slope = self.together / spread

    def at(self, x: Fraction) -> Fraction:
        return self.mean_y + self.slope * (x - self.mean_x)

    def r_squared(self) -> Fraction | None:
        spread = sum_of_products(self.weights, self.ys, self.ys)
        return self.slope * self.together / spread if spread else None


def _curve(ys: Numbers, xs: Numbers, weights: Numbers | None = None) -> _Line:
    if min(ys) <= 0:
        raise ValueFault("an exponential curve needs every y to be above zero", "Leave the others out, with where=.")
    return _Line(list(map(ln, ys)), xs, weights)


def _sheet(form: str, y: str, weight: str) -> SheetForm:
    """Builds a spreadsheet form from the line's sums. A row that is left out has no weight, and a y of 1.

    x and y are measured from their means, or years for x would cost a spreadsheet half its digits.
    """
    mean_y, mean_x = (f"SUMPRODUCT({weight}*{each})/SUM({weight})" for each in (y, "{1}"))
    dy, dx = f"({y}-{mean_y})", f"({{1}}-{mean_x})"
    xy, xx, yy, size = (f"SUMPRODUCT({weight}*{each})" for each in (f"{dx}*{dy}", f"{dx}^2", f"{dy}^2", f"{y}^2"))
    text = form.format(mean_x=mean_x, mean_y=mean_y, xy=xy, xx=xx, yy=yy, size=size, at="{2}")
    return SheetForm(text, may_be_blank=form == _R_SQUARED, left_out=(1, 0, 0, 0), counts_rows=weight == "{in}")


_FITTED = "{mean_y}+{xy}/{xx}*({at}-{mean_x})"
_R_SQUARED = 'IF({yy}<=1E-26*{size},"",{xy}^2/{xx}/{yy})'
_WEIGHTED = "The same, by weighted least squares."

FUNCTIONS = [
    AggregateFunction(
        "slope(y, x)", "The slope of the least squares line.", (N, N), N, _slope,
        "the least squares slope of {0} on {1}", SheetForm("SLOPE({0},{1})"),
    ),
    AggregateFunction(
        "slope(y, x, weight)", _WEIGHTED, (N, N, N), N, lambda *args: _Line(*args).slope,
        "the least squares slope of {0} on {1}, weighted by {2}", _sheet("{xy}/{xx}", "{0}", "{2}"),
    ),
    AggregateFunction(
        "intercept(y, x)", "The line's value where x is 0.",
        (N, N), N, lambda ys, xs: mean(ys) - _slope(ys, xs) * mean(xs),
        "the least squares intercept of {0} on {1}", SheetForm("INTERCEPT({0},{1})"),
    ),
    AggregateFunction(
        "intercept(y, x, weight)", _WEIGHTED, (N, N, N), N, lambda *args: _Line(*args).at(Fraction(0)),
        "the least squares intercept of {0} on {1}, weighted by {2}",
        _sheet("{mean_y}-{xy}/{xx}*{mean_x}", "{0}", "{2}"),
    ),
    AggregateFunction(
        "r_squared(y, x)", "The share of y's variance that the line explains; blank if y is constant.",
        (N, N), N, _r_squared, "R² of {0} on {1}",
        SheetForm('IF(MIN({0})=MAX({0}),"",RSQ({0},{1}))', may_be_blank=True),
    ),
    AggregateFunction(
        "r_squared(y, x, weight)", _WEIGHTED, (N, N, N), N, lambda *args: _Line(*args).r_squared(),
        "R² of {0} on {1}, weighted by {2}", _sheet(_R_SQUARED, "{0}", "{2}"),
    ),
    AggregateFunction(
        "fitted(y, x, at)", "The line's value where x is `at`.", (N, N, N), N, lambda ys, xs, at: _Line(ys, xs).at(at),
        "the least squares line of {0} on {1}, at {2}", _sheet(_FITTED, "{0}", "{in}"), single=(2,),
    ),
    AggregateFunction(
        "fitted(y, x, at, weight)", _WEIGHTED,
        (N, N, N, N), N, lambda ys, xs, at, weights: _Line(ys, xs, weights).at(at),
        "the least squares line of {0} on {1}, weighted by {3}, at {2}", _sheet(_FITTED, "{0}", "{3}"), single=(2,),
    ),
    AggregateFunction(
        "exponential_change(y, x)",
        "The change in y for each 1 of x, such as 0.05 for 5%, along the least squares line of ln(y) on x.",
        (N, N), N, lambda *args: exp(_curve(*args).slope) - 1,
        "the rate of change of the exponential curve of {0} on {1}", _sheet("EXP({xy}/{xx})-1", "LN({0})", "{in}"),
    ),
    AggregateFunction(
        "exponential_change(y, x, weight)", _WEIGHTED, (N, N, N), N, lambda *args: exp(_curve(*args).slope) - 1,
        "the rate of change of the exponential curve of {0} on {1}, weighted by {2}",
        _sheet("EXP({xy}/{xx})-1", "LN({0})", "{2}"),
    ),
    AggregateFunction(
        "exponential_fitted(y, x, at)", "The curve's value where x is `at`. At 0 it is the curve's intercept.",
        (N, N, N), N, lambda ys, xs, at: exp(_curve(ys, xs).at(at)),
        "the exponential curve of {0} on {1}, at {2}", _sheet(f"EXP({_FITTED})", "LN({0})", "{in}"), single=(2,),
    ),
    AggregateFunction(
        "exponential_fitted(y, x, at, weight)", _WEIGHTED,
        (N, N, N, N), N, lambda ys, xs, at, weights: exp(_curve(ys, xs, weights).at(at)),
        "the exponential curve of {0} on {1}, weighted by {3}, at {2}", _sheet(f"EXP({_FITTED})", "LN({0})", "{3}"),
        single=(2,),
    ),
    AggregateFunction(
        "exponential_r_squared(y, x)", "R² of ln(y) on x; blank if y is constant.",
        (N, N), N, lambda *args: _curve(*args).r_squared(),
        "R² of the exponential curve of {0} on {1}", _sheet(_R_SQUARED, "LN({0})", "{in}"),
    ),
    AggregateFunction(
        "exponential_r_squared(y, x, weight)", _WEIGHTED, (N, N, N), N, lambda *args: _curve(*args).r_squared(),
        "R² of the exponential curve of {0} on {1}, weighted by {2}", _sheet(_R_SQUARED, "LN({0})", "{2}"),
    ),
]  # fmt: skip
