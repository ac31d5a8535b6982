"""Functions of numbers."""

from fractions import Fraction

from ratewright.language.functions.definition import Function
from ratewright.values import numbers
from ratewright.values.kinds import Type

N, ANY = Type.NUMBER, Type.ANY
_ONE = Fraction(1)


def _round(number: Fraction | None, places: Fraction | None) -> Fraction | None:
    if number is None or places is None:
        return number
    return numbers.round_to_step(number, numbers.step_of(places))


def _to_step(name: str, mode: str, about: str, words: str, sheet: str | None) -> Function:
    def calculate(number: Fraction | None, step: Fraction | None = _ONE) -> Fraction | None:
        return number if number is None or step is None else numbers.round_to_step(number, step, mode)

    about += " The step is 1 if left out; a step of `none` leaves x as it is."
    return Function(name, f"{name}(x, step)", about, (N, N), N, calculate, words, sheet, optional=1, sees_blanks=True)


# ROUND(…, 7) keeps a spreadsheet's binary error from tipping a quotient over a step.
_STEPS = "ROUND({0}/{1},7)"

FUNCTIONS = [
    Function(
        "round", "round(x, places)", "Halves go away from zero. Places of `none` leave x as it is.",
        (N, N), N, _round, "{0}, rounded to {1} places", "ROUND(ROUND({0},{1}+7),{1})",
        sees_blanks=True,
    ),
    _to_step(
        "nearest", "half_up", "The nearest multiple of the step, halves away from zero.",
        "{0}, to the nearest {1}", f"ROUND({_STEPS},0)*{{1}}",
    ),
    _to_step(
        "nearest_even", "half_even", "The nearest multiple of the step, halves to the even multiple.",
        "{0}, to the nearest {1} with halves to even",
        f"IF(MOD({_STEPS},1)=0.5,2*ROUND({_STEPS}/2,0),ROUND({_STEPS},0))*{{1}}",
    ),
    _to_step(
        "floor", "floor", "The multiple of the step at or below x.",
        "{0}, rounded down to {1}", f"INT({_STEPS})*{{1}}",
    ),
    _to_step(
        "ceiling", "ceiling", "The multiple of the step at or above x.",
        "{0}, rounded up to {1}", f"-INT(-{_STEPS})*{{1}}",
    ),
    _to_step(
        "toward_zero", "down", "The next multiple of the step towards zero.",
        "{0}, rounded towards zero to {1}", f"ROUNDDOWN({_STEPS},0)*{{1}}",
    ),
    _to_step(
        "away_from_zero", "up", "The next multiple of the step away from zero.",
        "{0}, rounded away from zero to {1}", f"ROUNDUP({_STEPS},0)*{{1}}",
    ),
    Function(
        "min", "min(a, b, …)", "The smallest or earliest.",
        (ANY, ANY), ANY, min, "the least of ({all})", "MIN({all})", repeats=True,
    ),
    Function(
        "max", "max(a, b, …)", "The largest or latest.",
        (ANY, ANY), ANY, max, "the greatest of ({all})", "MAX({all})", repeats=True,
    ),
    Function("abs", "abs(x)", "x without its sign.", (N,), N, abs, "|{0}|", "ABS({0})"),
    Function("sqrt", "sqrt(x)", "The square root.", (N,), N, numbers.sqrt, "√({0})", "SQRT({0})"),
    Function("ln", "ln(x)", "The natural logarithm.", (N,), N, numbers.ln, "ln({0})", "LN({0})"),
    Function("exp", "exp(x)", "e to the power x.", (N,), N, numbers.exp, "exp({0})", "EXP({0})"),
]  # fmt: skip
