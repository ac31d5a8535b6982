"""Writes values as text. Showing a figure never changes the value that is carried."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any

from ratewright.values.kinds import Value
from ratewright.values.numbers import places_needed, round_quotient

PLAIN_PLACES = 12
_UNDECLARED_PLACES = 4


@dataclass(frozen=True)
class Show:
    """How a number is shown: as number, plain (no commas), dollars, percent or change (signed percent)."""

    style: str = "number"
    places: int | None = None

    @classmethod
    def parse(cls, text: str) -> "Show":
        """Parses `3`, `dollars`, `percent 1` and the like. The schema has already checked the form."""
        words = text.split()
        if words[0].isdigit():
            return cls("number", int(words[0]))
        return cls(words[0], int(words[1]) if len(words) > 1 else None)

    @property
    def is_percent(self) -> bool:
        return self.style in ("percent", "change")


def fixed(number: Fraction, places: int, commas: bool = False) -> str:
    """Writes the number to exactly this many places, rounding halves away from zero."""
    units = round_quotient(number.numerator * 10**places, number.denominator)
    integer, decimals = divmod(abs(units), 10**places)
    digits = f"{integer:,}" if commas else str(integer)
    return ("-" if units < 0 else "") + digits + (f".{decimals:0{places}d}" if places else "")


def plain(value: Value, least_places: int = 0) -> str:
    """Writes a value for files: ISO dates, yes or no, and the carried number to at most 12 places."""
    if value is None:
        return ""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Fraction):
        if not least_places and value.denominator == 1:
            return str(value.numerator)
        integer, decimals = fixed(value, PLAIN_PLACES).split(".")
        decimals = decimals[:least_places] + decimals[least_places:].rstrip("0")
        return f"{integer}.{decimals}" if decimals else integer
    return value.isoformat() if isinstance(value, date) else str(value)


def shown(value: Value, show: Show) -> str:
    """Writes a value for people, in the given style."""
    if not isinstance(value, Fraction):
        return plain(value)
    number = value * 100 if show.is_percent else value
    places = show.places
    if places is None:
        needed = places_needed(number)
        places = _UNDECLARED_PLACES if needed is None else min(needed, _UNDECLARED_PLACES)
    digits = fixed(number, places, commas=show.style != "plain")
    sign = "-" if digits.startswith("-") else "+" if show.style == "change" and digits.strip("0.") else ""
    return sign + ("$" if show.style == "dollars" else "") + digits.lstrip("-") + ("%" if show.is_percent else "")


def plural(count: int, noun: str) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(count, noun)}"


def where_in_words(where: Mapping[Any, Iterable[Value]]) -> str:
    """Describes the codes that a `where:` lists, as in "size small or large, week 1"."""
    return ", ".join(f"{key} {' or '.join(map(plain, codes))}" for key, codes in where.items())
