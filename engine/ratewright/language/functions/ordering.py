"""Functions of a row's place in its group."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import accumulate
from operator import add, mul

from ratewright.language.functions.definition import Along, Builds, Form, OrderFunction
from ratewright.language.functions.sheets import Exact, SheetForm
from ratewright.language.functions.workings import Argument, Run
from ratewright.values import arrays
from ratewright.values.kinds import Type, Value
from ratewright.values.numbers import bounded

N, ANY = Type.NUMBER, Type.ANY
_RANK = "RANK({0},{group},1)+SUMPRODUCT(--({so_far}={0}))-1"
_FROM_TOP = "COUNT({group})+2-RANK({0},{group},1)-SUMPRODUCT(--({so_far}={0}))"


def _rank(values: list[Value]) -> list[Fraction]:
    ranks = [Fraction(0)] * len(values)
    for rank, row in enumerate(sorted(range(len(values)), key=values.__getitem__), 1):
        ranks[row] = Fraction(rank)
    return ranks


def _rank_from_top(values: list[Value]) -> list[Fraction]:
    return [len(values) + 1 - rank for rank in _rank(values)]


def _latest(values: list[Value], counts: list[Fraction]) -> list[bool]:
    return [rank <= count for rank, count in zip(_rank_from_top(values), counts, strict=True)]


def _running(name: str, about: str, symbol: str, step: int, words: str, sheet: str) -> OrderFunction:
    """Defines a running total or product. `step` is 1 to run from the first row, and -1 from the last."""

    def calculate(values: list[Fraction]) -> list[Fraction]:
        combine = {"+": add, "×": mul}[symbol]
        return list(accumulate(values[::step], lambda a, b: bounded(combine(a, b))))[::step]

    def working(figures: list[Argument]) -> Callable[[int], Run]:
        return lambda place: Run(symbol, figures[: place + 1] if step > 0 else figures[place:])

    usage = f"{name}(x, order=key, by=[…], where=…)"
    return OrderFunction(usage, about, (N,), N, calculate, words, SheetForm(sheet), along=Along.ORDER, working=working)


FUNCTIONS = [
    OrderFunction(
        "rank(x, by=[…], where=…)", "1 for the lowest. Ties are ranked in key order, so no two share a rank.",
        (ANY,), N, _rank, "the rank of {0}, from the lowest", SheetForm(_RANK, Exact.ALWAYS, needs_exact=True),
        along=Along.FIRST_ARGUMENT, fast=partial(arrays.ranks, 1),
    ),
    OrderFunction(
        "rank_from_top(x, by=[…], where=…)", "1 for the highest or latest.", (ANY,), N, _rank_from_top,
        "the rank of {0}, from the highest", SheetForm(_FROM_TOP, Exact.ALWAYS, needs_exact=True),
        along=Along.FIRST_ARGUMENT, fast=partial(arrays.ranks, -1),
    ),
    OrderFunction(
        "latest(x, n, by=[…], where=…)", "Whether this row is among the n with the highest or latest x.",
        (ANY, N), Type.FLAG, _latest, "{0} is among the latest {1}", SheetForm(_FROM_TOP + "<={1}", needs_exact=True),
        denial="{0} is not among the latest {1}", along=Along.FIRST_ARGUMENT, spelled_out=(1,),
    ),
    _running(
        "running_sum", "The total of this row and all before it.",
        "+", 1, "the sum of {0} up to this {order}", "SUM({so_far})",
    ),
    _running(
        "running_product", "This row and all before it, multiplied together.",
        "×", 1, "the product of {0} up to this {order}", "PRODUCT({so_far})",
    ),
    _running(
        "remaining_sum", "The total of this row and all after it.",
        "+", -1, "the sum of {0} from this {order} on", "SUM({from_here})",
    ),
    _running(
        "remaining_product", "This row and all after it, multiplied together.",
        "×", -1, "the product of {0} from this {order} on", "PRODUCT({from_here})",
    ),
    Form(
        "previous(x, order=key, by=[…], default=…)", "x in the row before. x may be the column being defined.",
        (ANY,), ANY, Builds.PREVIOUS,
    ),
    Form(
        "next(x, order=key, by=[…], default=…)", "x in the row after. x may be the column being defined.",
        (ANY,), ANY, Builds.NEXT,
    ),
]  # fmt: skip
