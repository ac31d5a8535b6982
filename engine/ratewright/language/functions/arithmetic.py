"""Functions of numbers."""

import operator
from fractions import Fraction
from functools import partial

from ratewright.language.functions.definition import RoundingFunction, RowFunction
from ratewright.language.functions.sheets import Exact, SheetForm
from ratewright.values import arrays, numbers
from ratewright.values.kinds import Type

N, ANY = Type.NUMBER, Type.ANY


def _round(number: Fraction | None, places: Fraction | None) -> Fraction | None:
    if number is None or places is None:
        return number
    return numbers.round_to_step(number, numbers.step_of(places))


def _to_step(name: str, mode: str, about: str, words: str, words_for_one: str, sheet: str) -> RoundingFunction:
    def calculate(number: Fraction | None, step: Fraction | None) -> Fraction | None:
        return number if number is None or step is None else numbers.round_to_step(number, step, mode)

    return RoundingFunction(
        f"{name}(x, step)", f"{about} The step is 1 if left out; a step of `none` leaves x as it is.",
        (N, N), N, calculate, words, SheetForm(sheet), defaults=(Fraction(1),), fast=partial(arrays.to_step, mode),
        counts_places=False, words_for={1: words_for_one},
    )  # fmt: skip


# ROUND(…, 7) keeps a spreadsheet's binary error from tipping a quotient over a step.
_STEPS = "ROUND({0}/{1},7)"

FUNCTIONS = [
    RoundingFunction(
        "round(x, places)", "Halves go away from zero. Places of `none` leave x as it is.",
        (N, N), N, _round, "{0}, rounded to {1} places", SheetForm("ROUND(ROUND({0},{1}+7),{1})", Exact.ALWAYS),
        fast=arrays.to_places, counts_places=True, sheet_of_exact="ROUND({0},{1})",
        words_for={0: "{0}, rounded to a whole number", 1: "{0}, rounded to {1} place"},
        words_by_figure="{0}, rounded to the places given by {1}",
    ),
    _to_step(
        "nearest", "half_up", "The nearest multiple of the step, halves away from zero.",
        "{0}, to the nearest {1}", "{0}, to the nearest whole number", f"ROUND({_STEPS},0)*{{1}}",
    ),
    _to_step(
        "nearest_even", "half_even", "The nearest multiple of the step, halves to the even multiple.",
        "{0}, to the nearest {1} with halves to even", "{0}, to the nearest whole number with halves to even",
        f"IF(MOD({_STEPS},1)=0.5,2*ROUND({_STEPS}/2,0),ROUND({_STEPS},0))*{{1}}",
    ),
    _to_step(
        "floor", "floor", "The multiple of the step at or below x.",
        "{0}, rounded down to {1}", "{0}, rounded down to a whole number", f"INT({_STEPS})*{{1}}",
    ),
    _to_step(
        "ceiling", "ceiling", "The multiple of the step at or above x.",
        "{0}, rounded up to {1}", "{0}, rounded up to a whole number", f"-INT(-{_STEPS})*{{1}}",
    ),
    _to_step(
        "toward_zero", "down", "The next multiple of the step towards zero.",
        "{0}, rounded towards zero to {1}", "{0}, rounded towards zero to a whole number",
        f"ROUNDDOWN({_STEPS},0)*{{1}}",
    ),
    _to_step(
        "away_from_zero", "up", "The next multiple of the step away from zero.",
        "{0}, rounded away from zero to {1}", "{0}, rounded away from zero to a whole number",
        f"ROUNDUP({_STEPS},0)*{{1}}",
    ),
    RowFunction(
        "min(a, b, …)", "The smallest or earliest.", (ANY, ANY), ANY, min,
        "the least of ({all})", SheetForm("MIN({all})", Exact.IF_ITS_ARGUMENTS_ARE),
        repeats=True, closed=True, fast=partial(arrays.extreme, operator.lt), keeps_form=True,
    ),
    RowFunction(
        "max(a, b, …)", "The largest or latest.", (ANY, ANY), ANY, max,
        "the greatest of ({all})", SheetForm("MAX({all})", Exact.IF_ITS_ARGUMENTS_ARE),
        repeats=True, closed=True, fast=partial(arrays.extreme, operator.gt), keeps_form=True,
    ),
    RowFunction(
        "abs(x)", "x without its sign.", (N,), N, abs, "|{0}|", SheetForm("ABS({0})", Exact.IF_ITS_ARGUMENTS_ARE),
        closed=True, fast=partial(arrays.signed, abs), keeps_form=True,
    ),
    RowFunction("sqrt(x)", "The square root.", (N,), N, numbers.sqrt, "√({0})", SheetForm("SQRT({0})"), closed=True),
    RowFunction("ln(x)", "The natural logarithm.", (N,), N, numbers.ln, "ln({0})", SheetForm("LN({0})"), closed=True),
    RowFunction("exp(x)", "e to the power x.", (N,), N, numbers.exp, "exp({0})", SheetForm("EXP({0})"), closed=True),
]  # fmt: skip
