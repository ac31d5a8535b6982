"""Text to value. Numbers go from their digits straight to fractions, never through a float."""

import re
from datetime import date
from decimal import Decimal
from fractions import Fraction

from ratewright.values.kinds import ValueFault

_NUMBER = re.compile(
    r"""(?P<sign>[-+]?) \s* (?:\$ \s* (?P<late_sign>-?))?
        (?P<digits>(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)
        (?P<exponent>[eE][-+]?\d{1,3})? \s* (?P<percent>%?)""",
    re.VERBOSE | re.ASCII,
)
_ISO_DATE = re.compile(r"(\d{4})-(\d{1,2})-(\d{1,2})", re.ASCII)
_FLAGS = {"yes": True, "true": True, "no": False, "false": False}
_LONGEST_NUMBER = 100


def parse_decimal(text: str) -> Decimal:
    """The number with the places written: 1.10, 5.8%, 11,500, $2,500, (1,234) or 1e6."""
    written = text.strip().replace("−", "-")
    bracketed = written.startswith("(") and written.endswith(")")
    found = _NUMBER.fullmatch(written[1:-1].strip() if bracketed else written[: _LONGEST_NUMBER + 1])
    signs = [bracketed, bool(found["sign"]), bool(found["late_sign"])] if found else []
    if not found or sum(signs) > 1 or len(written) > _LONGEST_NUMBER:
        hint = "Write numbers like 1234.5, 1,234.5, $1,234 or 5.8%, with a point for decimals."
        raise ValueFault(f"'{text}' is not a number", hint)
    negative = bracketed or "-" in (found["sign"], found["late_sign"])
    exponent = int((found["exponent"] or "e0")[1:]) - (2 if found["percent"] else 0)
    return Decimal(f"{'-' if negative else ''}{found['digits'].replace(',', '')}e{exponent}")


def parse_number(text: str) -> Fraction:
    return Fraction(parse_decimal(text))


def places_written(text: str) -> int:
    return max(0, -int(parse_decimal(text).as_tuple().exponent))


def parse_date(text: str) -> date:
    found = _ISO_DATE.fullmatch(text.strip())
    if not found:
        raise ValueFault(f"'{text}' is not a date", "Write dates as year-month-day, like 2021-02-01.")
    try:
        return date(*map(int, found.groups()))
    except ValueError:
        raise ValueFault(f"there is no such date as {text}", "Check the month and its last day.") from None


def parse_flag(text: str) -> bool:
    try:
        return _FLAGS[text.strip().lower()]
    except KeyError:
        raise ValueFault(f"'{text}' is neither yes nor no", "Write yes or no.") from None
