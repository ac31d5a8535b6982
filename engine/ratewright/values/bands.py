"""Ranges of numbers or dates used as keys: `1 to 4`, `5 to under 10`, `10 and over`, `before 2020-01-01`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Any

from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import first_match, parse_date, parse_number
from ratewright.values.periods import DAY_ZERO

_FORMS = (
    r"(?:up to |(?P<below>under |before ))(?P<high>\S+)",
    r"(?:from |(?P<above>over |after ))?(?P<low>\S+) to (?P<below>under |before )?(?P<high>\S+)",
    r"(?P<low>\S+) and (?:over|after|later)",
    r"(?:from |(?P<above>over |after ))(?P<low>\S+)",
    r"(?P<low>(?P<high>\S+))",
)
_DATE = re.compile(r"\d{1,4}([-/])\w{1,9}\1\d{1,4}")


class Day(Fraction):
    """A date as a spreadsheet's day number. It also compares with dates, so bands of dates work like any others."""

    def __eq__(self, other: Any) -> bool:
        return super().__eq__(_as_number(other))

    def __lt__(self, other: Any) -> bool:
        return super().__lt__(_as_number(other))

    def __le__(self, other: Any) -> bool:
        return super().__le__(_as_number(other))

    def __gt__(self, other: Any) -> bool:
        return super().__gt__(_as_number(other))

    def __ge__(self, other: Any) -> bool:
        return super().__ge__(_as_number(other))

    __hash__ = Fraction.__hash__


def _as_number(value: Any) -> Any:
    return (value - DAY_ZERO).days if isinstance(value, date) else value


# An edge is a number and a nudge: (5, +1) is just over 5, and (5, -1) just under.
Edge = tuple[Fraction | float, int]


@dataclass(frozen=True, order=True)
class Band:
    low: Edge
    high: Edge
    text: str = field(compare=False)

    def __contains__(self, value: Fraction | date) -> bool:
        return self.low <= (_as_number(value), 0) <= self.high

    @property
    def is_of_dates(self) -> bool:
        return isinstance(self.low[0], Day) or isinstance(self.high[0], Day)

    def __str__(self) -> str:
        return self.text


def parse_band(text: str) -> Band:
    found = first_match(_FORMS, " ".join(text.lower().split()))
    if not found or re.search(r"\d[-–]\$?\d|[<>]|\+$", _DATE.sub("", text)):
        forms = "'1 to 4', '5 to under 10', 'over 10 to 20', 'up to 4', 'under 5', 'over 9' or '10 and over'"
        raise ValueFault(f"'{text}' is not a band", f"Write bands like {forms}.")
    parts = found.groupdict()
    parse = _parse_day if _DATE.search(text) else parse_number
    low = parse(parts["low"]) if parts.get("low") else float("-inf")
    high = parse(parts["high"]) if parts.get("high") else float("inf")
    band = Band((low, 1 if parts.get("above") else 0), (high, -1 if parts.get("below") else 0), text.strip())
    if band.low > band.high:
        raise ValueFault(f"the band '{text}' is empty", "Put the lower end first.")
    return band


def _parse_day(text: str) -> Fraction:
    return Day(_as_number(parse_date(text)))


def fault_between(lower: Band, upper: Band, whole_numbers: bool) -> str | None:
    """Returns 'overlap' or 'leave a gap' if neighboring bands do not meet exactly."""
    if upper.low <= lower.high:
        return "overlap"
    (end, end_nudge), (start, start_nudge) = lower.high, upper.low
    if whole_numbers:
        meets = (start + start_nudge) - (end + end_nudge) <= 1
    else:
        meets = start == end and start_nudge - end_nudge == 1
    return None if meets else "leave a gap"
