"""Parses text into values. Numbers go from their digits straight to fractions, never through a float."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from fractions import Fraction

from ratewright import limits
from ratewright.values.kinds import ValueFault

_NUMBER = re.compile(
    r"""(?P<sign>[-+]?) \s* (?:\$ \s* (?P<late_sign>-?))?
        (?P<digits>(?:[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ ]\d{3})+)|\d+)(?:\.\d*)?|\.\d+)
        (?P<exponent>[eE][-+]?\d{1,3})? \s* (?P<percent>%?) (?P<last_sign>-?)""",
    re.VERBOSE | re.ASCII,
)
_BRACKETED = re.compile(r"(\$?)\s*\(([^()]*)\)\s*(%?)")
_SPACES_AND_MINUS = str.maketrans("\u00a0\u2009\u202f−–", "   --")

_MONTH_NAMES = "january february march april may june july august september october november december"
MONTHS = {name[:length]: n for n, name in enumerate(_MONTH_NAMES.split(), 1) for length in (3, 4, None)}
_YEAR = r"(?P<year>\d{4}|\d\d)"
_ZONE = r"(?: ?(?:Z|UTC|GMT|[-+]\d\d:?\d\d))?"
_TIME = rf"(?:(?:[T:]|,?\s+)[012]?\d:[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?(?: ?[AaPp]\.?[Mm]\.?)?{_ZONE})?"
_EITHER_ORDER = re.compile(rf"(?P<first>\d\d?)([-/.])(?P<second>\d\d?)\2{_YEAR}{_TIME}", re.ASCII)
_ONE_ORDER = (
    rf"(?P<year>\d{{4}})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?){_TIME}",
    rf"(?P<year>(?:19|20)\d\d)(?P<month>[01]\d)(?P<day>\d\d){_TIME}",
    rf"(?P<day>\d\d?)[- ]?(?P<month>[A-Za-z]+)\.?[- ]?{_YEAR}{_TIME}",
    rf"(?P<month>[A-Za-z]+)\.? (?P<day>\d\d?),? {_YEAR}{_TIME}",
)
_FIRST_SHORT_YEAR = 1950  # fixed, since nothing may depend on today's date
_WRITE_DATES = "Write dates as year-month-day, like 2021-02-01."
_FLAGS = {"yes": True, "true": True, "y": True, "no": False, "false": False, "n": False}


def parse_decimal(text: str) -> Decimal:
    """Parses a number, keeping the places written: 1.10, 5.8%, 11,500, $2,500, (1,234) or 1e6."""
    written = text.strip() if text.isascii() else text.strip().translate(_SPACES_AND_MINUS)
    if len(written) > limits.NUMBER_CHARACTERS:
        cause = f"'{written[:20]}…' is over the limit of {limits.NUMBER_CHARACTERS} characters for a number"
        raise ValueFault(cause, "Write one number, with fewer digits.")
    bracketed = _BRACKETED.fullmatch(written) if "(" in written else None
    found = _NUMBER.fullmatch("".join(map(str.strip, bracketed.groups())) if bracketed else written)
    signs = "".join(filter(None, found.group("sign", "late_sign", "last_sign"))) if found else ""
    signs += "-" if bracketed else ""
    if not found or len(signs) > 1:
        raise ValueFault(f"'{text}' is not a number", _number_hint(written))
    exponent = int((found["exponent"] or "e0")[1:]) - (2 if found["percent"] else 0)
    return Decimal(f"{signs}{found['digits'].replace(',', '').replace(' ', '')}e{exponent}")


def parse_number(text: str) -> Fraction:
    if text.isascii() and text.isdigit() and len(text) <= limits.NUMBER_CHARACTERS:
        return Fraction(int(text))  # most cells, and several times quicker
    return Fraction(parse_decimal(text))


def places_written(text: str) -> int:
    return max(0, -int(parse_decimal(text).as_tuple().exponent))


def parse_date(text: str, day_first: bool | None = None) -> date:
    """Parses a date. One like 02/01/2021 is refused, unless `day_first` says how to read it."""
    written = text.strip()
    if found := first_match(_ONE_ORDER, written, re.ASCII):
        month = int(found["month"]) if found["month"].isdigit() else MONTHS.get(found["month"].lower(), 0)
        return _date(written, found["year"], month, int(found["day"]))
    if not (found := _EITHER_ORDER.fullmatch(written)):
        raise ValueFault(f"'{text}' is not a date", _date_hint(written))
    first, second, own_order = int(found["first"]), int(found["second"]), is_day_first(written)
    if day_first is None and own_order is None and first != second:
        one, other = _date(written, found["year"], first, second), _date(written, found["year"], second, first)
        cause = f"'{written}' could be {one:%B} {one.day} or {other:%B} {other.day}"
        raise ValueFault(cause, f"Write it as year-month-day: {one} or {other}.")
    if None not in (day_first, own_order) and day_first != own_order:
        cause = f"'{written}' has the {'day' if own_order else 'month'} first, unlike the table's other dates"
        raise ValueFault(cause, _WRITE_DATES)
    return _date(written, found["year"], *((second, first) if day_first or own_order else (first, second)))


def is_day_first(text: str) -> bool | None:
    """Returns True for 30/06/2019, False for 06/30/2019, and None if the text does not tell."""
    found = _EITHER_ORDER.fullmatch(text)
    if not found or (int(found["first"]) > 12) == (int(found["second"]) > 12):
        return None
    return int(found["first"]) > 12


def parse_flag(text: str) -> bool:
    try:
        return _FLAGS[text.strip().lower()]
    except KeyError:
        raise ValueFault(f"'{text}' is neither yes nor no", "Write yes or no.") from None


def is_dash(text: str) -> bool:
    """Returns whether the text is only a dash, in the place of a number."""
    return text.translate(_SPACES_AND_MINUS).strip("$ ") in ("-", "--", "—")


def first_match(patterns: tuple[str, ...], text: str, flags: int = 0) -> re.Match[str] | None:
    """Matches the whole text with the first pattern that fits. A pattern is compiled only when it is reached."""
    return next(filter(None, (re.fullmatch(pattern, text, flags) for pattern in patterns)), None)


def full_year(year: str) -> int:
    return int(year) if len(year) == 4 else _FIRST_SHORT_YEAR + (int(year) - _FIRST_SHORT_YEAR) % 100


def _date(text: str, year: str, month: int, day: int) -> date:
    try:
        return date(full_year(year), month, day)
    except ValueError:
        raise ValueFault(f"there is no such date as {text}", "Check the month and its last day.") from None


def _number_hint(text: str) -> str:
    if is_dash(text):
        return "A dash can mean zero or no figure. Write 0 for zero."
    if re.fullmatch(r"[-+$]*[\d. ]*\d,\d+ ?%?", text, re.ASCII):
        return "Use a point for decimals, and commas only between thousands, like 1,234.5."
    if text.startswith("=") or re.fullmatch(r"[\d.]+ ?[*/+] ?[\d.]+", text):
        return "Write the result: a formula is not calculated here."
    if unicodedata.normalize("NFKC", text) != text:
        return "Retype it with ordinary digits."
    return "Write numbers like 1234.5, 1,234.5, $1,234 or 5.8%, with no words."


def _date_hint(text: str) -> str:
    if re.fullmatch(r"\d{5}(\.0+)?", text):
        return f"It looks like a spreadsheet's day number. {_WRITE_DATES}"
    if re.fullmatch(r"\d{4}", text):
        return f"A year alone does not say which day is meant. Write the whole date, like {text}-12-31."
    return _WRITE_DATES
