"""Recognizes the usual ways of saying that figures are in thousands, millions or percent."""

from __future__ import annotations

import re
from fractions import Fraction

SCALES = {
    "billions": Fraction(10**9),
    "millions": Fraction(10**6),
    "thousands": Fraction(1000),
    "hundreds": Fraction(100),
    "percent": Fraction(1, 100),
}
_MONEY = r"(?:[$€£]|usd|us\$|eur|cad|gbp|dollars?)"
_START, _END = r"(?<![a-z0-9])", r"(?![a-z0-9])"
_NOT_A_COUNT = "".join(rf"(?<!{before} )" for before in (r"\d", "per", r"\ba", "one", "two", "five", "ten", "half"))


def _forms(word: str, letters: str, zeros: str, *others: str) -> re.Pattern[str]:
    """Builds the pattern for one scale. It must not match '$1 million limit' or 'per thousand'."""
    one = f"1{zeros.replace('000', ',?000')}(?![,.]?\\d)"
    bare = zeros.replace("000000", "000,?000") + r"(?![,.]?\d)"
    forms = (
        rf"{_NOT_A_COUNT}{_START}{word}s{_END}",
        rf"(?:{_START}in |{_MONEY} ?|[(\[]|^){word}{_END}",
        rf"{_NOT_A_COUNT}{_START}{word} (?:of )?(?:us )?{_MONEY}",
        rf"{_START}{_MONEY} ?(?:{letters}){_END}",
        rf"(?<!\d ){_START}(?:{letters}) ?{_MONEY}(?!\d)",
        rf"(?<![\d,.'’:/-])(?<!\d )(?<![a-z]){bare}['’]?s?{_END}",
        rf"(?<!\d)['’]{bare}s?{_END}",
        rf"{_START}{_MONEY}{bare}s?{_END}",
        rf"(?:{_START}(?:x|in|units? of|units?:|divided by|times)|[×÷*]|(?<!\d)/) ?{_MONEY}? ?{one}(?:['’]?s)?",
        rf"(?<![\d,.]){one}['’]?s{_END}",
        rf"[(\[]{_MONEY}? ?{one} ?{_MONEY}?[)\]]",
    )
    return re.compile("|".join((*forms, *others)), re.IGNORECASE)


_PATTERNS = {
    "billions": _forms("billion", "bn|b", "000000000"),
    "millions": _forms(
        "million", "mm|mn|mio|mil|mill|mln|m", "000000", rf"(?:{_START}in |[(\[]|_)(?:mm|mn|mio|mln)s?\.?(?![a-z0-9/-])"
    ),
    "thousands": _forms(
        "thousand",
        "k|t(?=usd|eur)|ths?|thous?|tsd",
        "000",
        rf"(?:{_START}in |[(\[]|_)(?:k|thous?|thsd|tsd)['’]?s?\.?(?![a-z0-9/-])",
    ),
    "hundreds": re.compile(rf"{_START}in hundreds{_END}", re.IGNORECASE),
    "percent": re.compile(rf"(?<![\d.])(?<!\d )%|{_NOT_A_COUNT}{_START}(?:per ?cent(?:ages?)?|pct){_END}", re.I),
}
_LONGEST = 2000


def stated_scale(text: str) -> str:
    """Returns the name in SCALES that the text states, or "" if it states none."""
    return next((scale for scale, pattern in _PATTERNS.items() if pattern.search(text[:_LONGEST])), "")


def stated_multiplier(text: str) -> str:
    """Returns the scale that the text states, unless that is percent."""
    return "" if (scale := stated_scale(text)) == "percent" else scale


def without_scale(text: str) -> str:
    for pattern in _PATTERNS.values():
        text = pattern.sub(" ", text[:_LONGEST])
    return text
