"""Functions of text and codes."""

from fractions import Fraction

from ratewright.language.functions.definition import Function
from ratewright.values.field import pair_of
from ratewright.values.kinds import Type, ValueFault

T, FLAG = Type.TEXT, Type.FLAG
_LONGEST_TEXT = 10_000


def _join(*parts: str) -> str:
    if sum(map(len, parts)) > _LONGEST_TEXT:
        raise ValueFault(f"the text would be over {_LONGEST_TEXT:,} characters")
    return "".join(parts)


def _pair(first: str, second: str) -> str:
    return _join(pair_of(first, second))


def _pair_end(pair: str, which: Fraction) -> str:
    ends = pair.split("-")
    if len(ends) != 2 or which not in (1, 2):
        raise ValueFault(f"'{pair}' has no end {which}", "A pair is written like 40-47, and has ends 1 and 2.")
    return ends[int(which) - 1]


FUNCTIONS = [
    Function(
        "join", "join(a, b, …)", "The texts run together.",
        (T, T), T, _join, "({all}) joined", "CONCATENATE({all})", repeats=True,
    ),
    Function(
        "starts_with", "starts_with(text, start)", "Whether the text starts so.",
        (T, T), FLAG, str.startswith, "{0} starts with {1}", "EXACT(LEFT({0},LEN({1})),{1})",
    ),
    Function(
        "ends_with", "ends_with(text, end)", "Whether the text ends so.",
        (T, T), FLAG, str.endswith, "{0} ends with {1}", "EXACT(RIGHT({0},LEN({1})),{1})",
    ),
    Function(
        "pair", "pair(a, b)", "An unordered pair of codes, the lower first: `40-47`.",
        (T, T), T, _pair, "the pair ({all})",
    ),
    Function(
        "pair_end", "pair_end(pair, n)", "End 1 (the lower) or 2 of a pair.",
        (T, Type.NUMBER), T, _pair_end, "end {1} of {0}",
        'CHOOSE({1},LEFT({0},FIND("-",{0})-1),MID({0},FIND("-",{0})+1,LEN({0})))',
    ),
]  # fmt: skip
