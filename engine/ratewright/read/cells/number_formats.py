"""Detects how a table writes its numbers and dates, from the cells that can be read only one way."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from statistics import mode
from typing import TypeVar

from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.parsing import is_day_first, parse_date, parse_number
from ratewright.values.periods import DAY_ZERO, YearEnd, day_numbered, end_of_part, is_span, plain_year

T = TypeVar("T")

_SWAP_MARKS = str.maketrans(",.", ".,")
_ENDS_LIKE_A_MONTH = re.compile(r"(\d\d)[-/.](\d\d)[-/.](30|31)")
_YEAR_FIRST = re.compile(r"\d{4}-\d\d-\d\d")
_FACTOR_OR_THOUSANDS = re.compile(r"-?[1-9],\d{3}")


@dataclass(frozen=True)
class NumberFormat:
    """How a table writes numbers and dates. None means undecided, so a cell that could be read both ways is refused."""

    decimal_mark: str | None = "."
    day_first: bool | None = None
    year_may_lead: bool = False  # as in 18/06/30 and 19/06/30
    year_ends: YearEnd | None = None
    years_span: bool = False  # as in 2018-19
    day_zero: date = DAY_ZERO

    def date_of(self, text: str, is_period: bool) -> date:
        if _YEAR_FIRST.fullmatch(text):  # most dates, which can be nothing else
            return parse_date(text)
        if is_period and self.year_ends and (year := plain_year(text, self.years_span)):
            return self.year_ends.of(year)
        if other := day_numbered(text, self.day_zero) or (is_period and not self.years_span and end_of_part(text)):
            return other
        day = parse_date(text, self.day_first)
        if self.year_may_lead and (found := _ENDS_LIKE_A_MONTH.fullmatch(text)):
            cause = f"'{text}' could be 20{found[1]}-{found[2]}-{found[3]} or {day}"
            raise ValueFault(cause, "Write the year with four digits.")
        return day

    def with_point(self, text: str) -> str:
        """Rewrites a number's text with a point for decimals."""
        if self.decimal_mark == "." or not _has_mark(text):
            return text
        swapped, own_mark = text.translate(_SWAP_MARKS), _mark_of(text)
        if own_mark == "." and self.decimal_mark == ",":
            cause = f"'{text}' has a decimal point, but the table's other numbers have a decimal comma"
            raise ValueFault(cause, "Write all the numbers one way.")
        if own_mark or not _is_number(text):
            return swapped if own_mark == "," else text
        if self.decimal_mark is None:
            cause = f"'{text}' could be {text.replace(',', '.')} or {re.sub('[,.]', '', text)}"
            hint = "No other number shows which is meant. Save the table as .xlsx, or with commas between columns."
            raise ValueFault(cause, hint)
        return swapped


USUAL = NumberFormat()


def detect_number_format(columns: Sequence[tuple[Field, Collection[str]]], delimiter: str) -> NumberFormat:
    """Detects the format from each column's texts, given as a list or a Counter. A workbook's delimiter is empty."""
    dated = [texts for field, texts in columns if field.type is Type.DATE]
    dates = [text for texts in dated for text in texts if text]
    day_first = _majority(is_day_first, dated)
    year_may_lead = bool(day_first) and all(map(_ENDS_LIKE_A_MONTH.fullmatch, dates))
    numbers = [(field, texts) for field, texts in columns if field.type is Type.NUMBER]
    mark = "." if delimiter in (",", "") else _decimal_mark(numbers, delimiter)
    return NumberFormat(mark, day_first, year_may_lead, years_span=any(map(is_span, dates)))


def _decimal_mark(numbers: list[tuple[Field, Collection[str]]], delimiter: str) -> str | None:
    mark = _majority(_mark_of, (texts for _, texts in numbers))
    mark = mark or mode([each for field, texts in numbers if (each := _mark_of_column(field, texts))] or [None])
    # Semicolons are the sign of a country with decimal commas. Tabs are used everywhere.
    if not mark and delimiter != ";" and not any(_may_be_factors(texts) for _, texts in numbers):
        mark = "."
    return mark


def _majority(vote_of: Callable[[str], T | None], columns: Iterable[Collection[str]]) -> T | None:
    """Returns what the most cells vote for. A vote of None does not count, and the first vote wins a tie."""
    votes: Counter[T] = Counter()
    for texts in columns:
        for text, count in Counter(texts).items():
            if (vote := vote_of(text)) is not None:
                votes[vote] += count
    return votes.most_common(1)[0][0] if votes else None


def _has_mark(text: str) -> bool:
    return "." in text or "," in text


def _is_number(text: str) -> bool:
    try:
        parse_number(text)
    except ValueFault:
        return False
    return True


def _mark_of(text: str) -> str | None:
    if not _has_mark(text):
        return None
    with_point, with_comma = _is_number(text), _is_number(text.translate(_SWAP_MARKS))
    if with_point and text.lstrip("-(").startswith("$") and "," in text:
        return "."
    return None if with_point == with_comma else "." if with_point else ","


def _mark_of_column(field: Field, texts: Collection[str]) -> str | None:
    """Returns the only decimal mark that the column's range allows, for when every number looks like 1.234."""
    marked = [text for text in texts if _has_mark(text) and _is_number(text)]

    def fits(number_format: NumberFormat) -> bool:
        numbers = [parse_number(number_format.with_point(text)) for text in marked]
        return all(field.in_range(number) and (number.denominator == 1 or not field.whole) for number in numbers)

    fitting = [mark for mark in ".," if fits(NumberFormat(mark))]
    return fitting[0] if len(fitting) == 1 else None


def _may_be_factors(texts: Collection[str]) -> bool:
    marked = [text for text in texts if _has_mark(text)]
    has_long_integer = any(text.isdigit() and len(text) > 1 for text in texts)
    return bool(marked) and all(map(_FACTOR_OR_THOUSANDS.fullmatch, marked)) and not has_long_integer
