"""Writes numbers with all their digits, so that the arithmetic shown can be checked by hand."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from ratewright.values.formatting import PLAIN_PLACES, Show, fixed
from ratewright.values.numbers import places_needed

_MOST_DIGITS = 15
_DIGITS_OF_AN_ENDLESS_NUMBER = 10


def in_full(number: Fraction, show: Show | None = None, cut_at: int | None = None) -> str:
    """Writes every digit, to at least the places of `show`. A number that is too long is cut and ends in "…"."""
    show = show or Show()
    return _in_full(number.numerator, number.denominator, show.style, show.places or 0, cut_at)


@lru_cache(maxsize=1 << 14)
def _in_full(numerator: int, denominator: int, style: str, least: int, cut_at: int | None) -> str:
    is_percent = Show(style).is_percent
    size = Fraction(abs(numerator) * (100 if is_percent else 1), denominator)
    whole_digits = len(str(int(size)))
    places, more = places_needed(size), ""
    if places is None or places > max(least, min(PLAIN_PLACES, _MOST_DIGITS - whole_digits)):
        wanted = _DIGITS_OF_AN_ENDLESS_NUMBER - whole_digits + (size < 1) if cut_at is None else cut_at
        cut = max(wanted, least + 1, 2)
        if places is None or places > cut:
            places, more = cut, "…"
            size = Fraction(int(size * 10**cut), 10**cut)
    places = max(places, least)
    digits = fixed(size, 2 if style == "dollars" and places == 1 else places, commas=style != "plain")
    sign, currency = "-" if numerator < 0 else "", "$" if style == "dollars" else ""
    return sign + currency + digits + more + ("%" if is_percent else "")


def shows_all(number: Fraction, shown: str) -> bool:
    """Tells whether a number as shown has lost none of its digits."""
    return number % last_place(shown) == 0


def last_place(shown: str) -> Fraction:
    """Returns the value of one unit in the last place of a number as shown."""
    unit = Fraction(1, 10 ** len(shown.rstrip("%").partition(".")[2]))
    return unit / 100 if shown.endswith("%") else unit
