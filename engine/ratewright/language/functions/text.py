"""Functions of text and codes."""

import re
from fractions import Fraction

from ratewright.language.functions.definition import AggregateFunction, RowFunction
from ratewright.language.functions.sheets import NoSheet, SheetForm
from ratewright.values.field import pair_of
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.numbers import whole

T, FLAG = Type.TEXT, Type.FLAG
_LONGEST_TEXT = 10_000
_BETWEEN_WORDS = re.compile(r"[\s,;]+")


def _join(*parts: str) -> str:
    if sum(map(len, parts)) > _LONGEST_TEXT:
        raise ValueFault(f"the text would be over {_LONGEST_TEXT:,} characters")
    return "".join(parts)


def _all_words(texts: list[str]) -> str:
    return _join(" ".join(texts))


def _pair(first: str, second: str) -> str:
    return _join(pair_of(first, second))


def _pair_end(pair: str, which: Fraction) -> str:
    ends = pair.split("-")
    if len(ends) != 2 or which not in (1, 2):
        raise ValueFault(f"'{pair}' has no end {which}", "A pair is written like 40-47, and has ends 1 and 2.")
    return ends[int(which) - 1]


def _words(text: str) -> list[str]:
    return [word for word in _BETWEEN_WORDS.split(text) if word]


def _has_word(text: str, word: str) -> bool:
    return word.casefold() in _words(text.casefold())


def _other_words(text: str, known: str) -> str | None:
    return " ".join(word for word in _words(text) or [text] if not _has_word(known, word)) or None


def _digits(code: str, first: Fraction, last: Fraction) -> str | None:
    start, end = whole(first, "the first place"), whole(last, "the last place")
    if not 1 <= start <= end:
        raise ValueFault(f"a code has no digits {start} to {end}", "Count from 1, and put the lower place first.")
    return code[start - 1 : end] if code.isascii() and code.isdigit() and len(code) >= end else None


FUNCTIONS = [
    RowFunction(
        "join(a, b, …)", "The texts run together.",
        (T, T), T, _join, "({all}) joined", SheetForm("CONCATENATE({all})"), repeats=True,
    ),
    RowFunction(
        "starts_with(text, start)", "Whether the text starts so.", (T, T), FLAG, str.startswith,
        "{0} starts with {1}", SheetForm("EXACT(LEFT({0},LEN({1})),{1})"), denial="{0} does not start with {1}",
    ),
    RowFunction(
        "ends_with(text, end)", "Whether the text ends so.", (T, T), FLAG, str.endswith,
        "{0} ends with {1}", SheetForm("EXACT(RIGHT({0},LEN({1})),{1})"), denial="{0} does not end with {1}",
    ),
    RowFunction(
        "has_word(text, word)",
        "Whether it is one of the text's words, in capitals or not. Spaces, commas and semicolons part words.",
        (T, T), FLAG, _has_word, "{0} includes {1}", NoSheet("A spreadsheet has no formula for the words of a text."),
        denial="{0} does not include {1}",
    ),
    RowFunction(
        "other_words(text, known)", "The words of the text that are not among the known ones; blank if there are none.",
        (T, T), T, _other_words, "the words of {0} that are not in {1}",
        NoSheet("A spreadsheet has no formula for the words of a text."),
    ),
    AggregateFunction(
        "words(x)", "An aggregate: the text of every matching row, with spaces between.", (T,), T, _all_words,
        "the list of {0}", NoSheet("A spreadsheet has no formula for the words of a text."),
    ),
    RowFunction(
        "digits(code, first, last)",
        'Those digits of the code: `digits("40621", 4, 5)` is `21`. Blank if it is shorter, or is not all digits.',
        (T, Type.NUMBER, Type.NUMBER), T, _digits, "digits {1} to {2} of {0}",
        NoSheet("A spreadsheet has no formula for digits(…) as it is used here."),
    ),
    RowFunction(
        "pair(a, b)", "An unordered pair of codes, the lower first: `40-47`.", (T, T), T, _pair,
        "the pair ({all})", NoSheet("A spreadsheet has no formula for pair(…) as it is used here."), closed=True,
    ),
    RowFunction(
        "pair_end(pair, n)", "End 1 (the lower) or 2 of a pair.", (T, Type.NUMBER), T, _pair_end, "end {1} of {0}",
        SheetForm('CHOOSE({1},LEFT({0},FIND("-",{0})-1),MID({0},FIND("-",{0})+1,LEN({0})))', needs_exact=True),
    ),
]  # fmt: skip
