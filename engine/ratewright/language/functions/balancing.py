"""Multiplicative balancing: a factor for each level of each variable, so that every level's total is met."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from ratewright.language.functions.definition import Along, Builds, Form, OrderFunction
from ratewright.language.functions.sheets import NoSheet
from ratewright.language.functions.workings import Argument, Noted, Run
from ratewright.values.budget import spend
from ratewright.values.column import Column, Indexes
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type, Value, ValueFault

N, ANY = Type.NUMBER, Type.ANY
_MOST_SWEEPS = 20_000
_TOLERANCE = 1e-14
_SIGNIFICANT_DIGITS = 11  # an iteration in floating point supports no more
_MOST_LEVELS = 2_000

Floats = NDArray[np.float64]


def _balance(
    which: list[Fraction], actual: list[Fraction], expected: list[Fraction], *levels: list[Value]
) -> list[Value]:
    factors = _fit(tuple(actual), tuple(expected), tuple(map(tuple, levels)))[int(which[0])]
    return [None if np.isnan(factor) else Fraction(f"{factor:.{_SIGNIFICANT_DIGITS}g}") for factor in factors]


@lru_cache(maxsize=8)
def _fit(
    actual: tuple[Fraction, ...], expected: tuple[Fraction, ...], levels: tuple[tuple[Value, ...], ...]
) -> list[Floats]:
    """Returns each variable's factor on every row."""
    if min(*actual, *expected) < 0 or max(*actual, *expected) > 1e100:
        raise ValueFault("balancing needs amounts from 0 to 1e100")
    observed, weight = np.array(actual, dtype=float), np.array(expected, dtype=float)
    if (observed[weight == 0] > 0).any():
        raise ValueFault("a cell has an actual amount but no expected amount", "Give it a weight above zero.")
    if not observed.any():
        raise ValueFault("the fit cannot be identified: every actual amount is zero")
    codes = [Column.of(variable).codes for variable in levels]
    totals = [np.bincount(code, observed).astype(float) for code in codes]
    live = (weight > 0) & np.all([total[code] > 0 for total, code in zip(totals, codes, strict=True)], axis=0)
    _refuse_unidentified([code[live] for code in codes])
    factors = _iterate(codes, totals, np.where(live, weight, 0.0))

    level_weights = [np.bincount(code, weight) for code in codes]
    for factor, level_weight in zip(factors[:-1], level_weights, strict=False):
        mean = np.average(factor, weights=level_weight)
        factor /= mean
        factors[-1] *= mean
    return [
        np.where(size > 0, factor, np.nan)[code]
        for factor, size, code in zip(factors, level_weights, codes, strict=True)
    ]


def _iterate(codes: list[Indexes], totals: list[Floats], weight: Floats) -> list[Floats]:
    factors = [(total > 0).astype(float) for total in totals]
    fitted = weight.copy()
    for _ in range(_MOST_SWEEPS):
        worst = 0.0
        spend(len(codes) * (15 + len(weight) // 100))
        for code, total, factor in zip(codes, totals, factors, strict=True):
            change = np.divide(total, np.bincount(code, fitted), out=np.ones_like(total), where=total > 0)
            factor *= change
            fitted *= change[code]
            worst = max(worst, float(np.abs(change - 1).max()))
        if worst < _TOLERANCE:
            return factors
    raise ValueFault(
        f"the fit did not converge in {_MOST_SWEEPS:,} sweeps",
        "Cells with no actual amount may be driving a factor towards zero. Merge thin levels, or hold them fixed.",
    )


def _refuse_unidentified(codes: list[Indexes]) -> None:
    compact = [np.unique(code, return_inverse=True)[1] for code in codes]
    sizes = [int(code.max()) + 1 for code in compact]
    if sum(sizes) > _MOST_LEVELS:
        raise ValueFault(f"balancing takes at most {_MOST_LEVELS:,} levels")
    spend(sum(sizes) ** 2 // 4)
    places = [code + sum(sizes[:variable]) for variable, code in enumerate(compact)]
    together = np.zeros((sum(sizes), sum(sizes)))
    for first in places:
        for second in places:
            np.add.at(together, (first, second), 1)
    if np.linalg.matrix_rank(together, hermitian=True) < sum(sizes) - len(sizes) + 1:
        raise ValueFault(
            "the fit cannot be identified: some levels only ever occur together, so many sets of factors fit",
            "Add cells that mix those levels, merge them, or hold one variable fixed.",
        )


def _working(*figures: list[Argument]) -> Callable[[int], Noted]:
    """Explains a fit, which has no formula, by showing that its factor makes the two totals agree at this level."""
    picks, actual, expected, *levels = ([figure.value for figure in each] for each in figures)
    which = int(picks[0])
    others = [_balance([Fraction(other)], actual, expected, *levels) for other in range(len(levels)) if other != which]

    @cache
    def of_level(level: Value) -> Noted:
        members = [at for at, each in enumerate(levels[which]) if each == level]
        total = sum((actual[at] for at in members), Fraction(0))
        fitted = sum((expected[at] * math.prod(each[at] or 0 for each in others) for at in members), Fraction(0))
        note = (
            f"It is fitted by iteration over {counted(len(actual), 'row')}. On the {counted(len(members), 'row')} of "
            "this level, the total of {1} is {total}; the total of {2}, times the other variables' factors, is "
            "{fitted}; and the factor is their ratio, to 10 digits or so."
        )
        rests_on = [each[at] for at in members for each in figures[1:3]]
        return Noted(Run("÷", [total, fitted]) if fitted else None, note, {"total": total, "fitted": fitted}, rests_on)

    return lambda place: of_level(levels[which][place])


FUNCTIONS = [
    OrderFunction(
        "balance(variable, actual, expected, across=[…], by=[…], where=…)",
        "This row's factor for one of the variables in `across`, fitted so that expected × all the factors adds "
        "up to actual at every level of every variable. To hold a factor fixed, multiply it into `expected`. "
        "Each variable averages 1, weighted by `expected`, but the last, which carries the overall scale. A level "
        "with no actual amount gets 0; one with no expected amount is blank. Holds 11 significant digits.",
        (N, N, N), N, _balance,
        "the factor that balances {1} against {2} at every level of {across}: the one for this {0}",
        NoSheet("It comes from balance(…), an iterative fit that a spreadsheet formula cannot repeat."),
        along=Along.ACROSS, working=_working,
    ),
    Form(
        "largest(name, condition, from=…, to=…, step=…)",
        "The largest value of `name`, in steps from `from`, at which the condition holds. The search halves "
        "the range, so the condition must hold up to some value and fail beyond it.",
        (ANY, Type.FLAG), N, Builds.SEARCH,
    ),
]  # fmt: skip
