"""Parses dates as tables write them: day numbers, and years, quarters and months that stand for their last days."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from ratewright.values.dates import month_end
from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import MONTHS, first_match, full_year

DAY_ZERO = date(1899, 12, 30)
DAY_ZERO_1904 = date(1904, 1, 1)
_DAY_NUMBERS = range(18264, 73051)  # 1950 to 2099
_DAY_NUMBER = re.compile(r"(\d\d),?(\d{3}(?:\.\d+)?)|(\d{5}),(\d+)", re.ASCII)
_WORDS = r"(?:[a-z]{1,3}|(?:[a-z]+[ ._]?)?(?:year|yr)|origin)"
_YEAR = re.compile(
    rf"(?:{_WORDS}[ ._:-]*)?(?P<long>(?:19|20)\d\d)(?:[.,]0+)?(?: ?[acfpru]y)?|[acfpru]y[ _-]?['’]?(?P<short>\d\d)",
    re.IGNORECASE,
)
_SPAN = re.compile(rf"(?:{_WORDS}[ ._:-]*)?((?:19|20)\d\d) ?[-/–] ?((?:19|20)?\d\d)", re.IGNORECASE)
_LONG = r"(?P<year>(?:19|20)\d\d)"
_ANY = r"['’]?(?P<year>(?:19|20)?\d\d)"
_PARTS_OF_YEARS = (
    rf"{_LONG}[ :/-]?q(?P<quarter>[1-4])",
    rf"q(?P<quarter>[1-4])[ /-]?{_ANY}",
    rf"(?P<quarter>[1-4])q[ /-]?{_ANY}",
    rf"{_LONG}[ /-]?h(?P<half>[12])",
    rf"h(?P<half>[12])[ /-]?{_ANY}",
    rf"{_LONG}[-/m]?(?P<month>0[1-9]|1[0-2])",
    rf"(?P<month>0?[1-9]|1[0-2])[-/]{_LONG}",
    rf"(?P<name>[a-z]+)\.?[ -]?{_ANY}",
)


@dataclass(frozen=True)
class YearEnd:
    month: int = 12
    day: int = 31

    def __str__(self) -> str:
        return f"{self.month:02d}-{self.day:02d}"

    @property
    def in_words(self) -> str:
        return f"{self.day} {date(2000, self.month, 1):%B}"

    def of(self, year: int) -> date:
        is_end_of_february = self.month == 2 and self.day >= 28
        return month_end(date(year, 2, 1)) if is_end_of_february else date(year, self.month, self.day)

    @staticmethod
    def like(day: date) -> YearEnd:
        return YearEnd(day.month, min(day.day, 28) if day.month == 2 else day.day)


def parse_year_end(text: str) -> YearEnd:
    """Parses 06-30, 6/30, 30 June, June 30 or June. In digits, the day must come second unless it is over 12."""
    parts = re.findall(r"\d+|[a-z]{3,}", text.lower())
    months = [MONTHS.get(part, 0) for part in parts if not part.isdigit()]
    try:
        numbers = [int(part) for part in parts if part.isdigit()]
        if len(months) == 1 and not numbers:
            return YearEnd.like(month_end(date(2000, months[0], 1)))
        month, day = [*months, *numbers] if months or numbers[0] <= 12 else reversed(numbers)
        return YearEnd.like(date(2000, month, day))
    except (ValueError, IndexError, OverflowError):
        raise ValueFault(f"'{text}' is not a month and a day", "Write the month first, like 06-30.") from None


def day_numbered(text: str, day_zero: date) -> date | None:
    """Returns the day that a spreadsheet stores as this number. A fraction is the time of day."""
    if not (found := _DAY_NUMBER.fullmatch(text)):
        return None
    number = Decimal(found[1] + found[2] if found[1] else f"{found[3]}.{found[4]}")
    days = round(number * 86400) // 86400  # a stored 43645.9999999 is the next midnight
    return day_zero + timedelta(days=days) if days in _DAY_NUMBERS else None


def plain_year(text: str, may_span: bool = False) -> int | None:
    """Returns the year in 2019, AY 2019 or AY19. A span such as 2018/19 gives the year that it ends in."""
    if (found := _YEAR.fullmatch(text)) and text[:3].lower() not in MONTHS:
        return full_year(found["long"] or found["short"])
    span = _SPAN.fullmatch(text)
    if span and str(int(span[1]) + 1).endswith(span[2]) and (may_span or int(span[2]) > 12):
        return int(span[1]) + 1
    return None


def is_span(text: str) -> bool:
    """Returns whether the text can only be two years, as 2018-19 can. 2011-12 could also be a month."""
    return bool(_SPAN.fullmatch(text) and plain_year(text))


def end_of_part(text: str) -> date | None:
    """Returns the last day of a half, quarter or month: 2019H1, 2019Q2, 2019-06 or Jun 2019."""
    if not (found := first_match(_PARTS_OF_YEARS, text, re.IGNORECASE | re.ASCII)):
        return None
    parts = found.groupdict()
    month = MONTHS.get(parts.get("name", "").lower(), 0) + sum(
        int(parts.get(part, 0)) * months for part, months in (("half", 6), ("quarter", 3), ("month", 1))
    )
    return month_end(date(full_year(parts["year"]), month, 1)) if month else None
