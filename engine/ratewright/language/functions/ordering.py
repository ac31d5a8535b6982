"""Functions of a row's place in its group."""

from fractions import Fraction

from ratewright.language.functions.definition import Function, Kind
from ratewright.values.kinds import Type, Value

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


FUNCTIONS = [
    Function(
        "rank", "rank(x, by=[…], where=…)", "1 for the lowest. Ties are ranked in key order, so no two share a rank.",
        (ANY,), N, _rank, "the rank of {0}, from the lowest", _RANK, Kind.WINDOW,
    ),
    Function(
        "rank_from_top", "rank_from_top(x, by=[…], where=…)", "1 for the highest or latest.",
        (ANY,), N, _rank_from_top, "the rank of {0}, from the highest", _FROM_TOP, Kind.WINDOW,
    ),
    Function(
        "latest", "latest(x, n, by=[…], where=…)", "Whether this row is among the n with the highest or latest x.",
        (ANY, N), Type.FLAG, _latest, "{0} is among the latest {1}", _FROM_TOP + "<={1}", Kind.WINDOW,
    ),
    Function(
        "previous", "previous(x, order=key, by=[…], default=…)",
        "x in the row before. x may be the column being defined.", kind=Kind.SPECIAL,
    ),
    Function(
        "next", "next(x, order=key, by=[…], default=…)",
        "x in the row after. x may be the column being defined.", kind=Kind.SPECIAL,
    ),
]  # fmt: skip
