"""Parses the distinct texts of one column, and has Cerberus check them against the column's declaration."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import localcontext
from fractions import Fraction
from typing import Any

from cerberus import Validator

from ratewright import limits
from ratewright.read.cells.number_formats import NumberFormat, detect_number_format
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import parse_decimal, places_written
from ratewright.values.periods import plain_year

NOT_CALCULATED = "#NOT_CALCULATED!"  # stands for a workbook's formula that has no saved result
CALCULATE = "Open the workbook in a spreadsheet, let it calculate, and save it."
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|N/V|NV|GETTING_DATA|[A-Z][A-Z/0_]+[!?])")
# The two ways in which a CSV file keeps text from a spreadsheet's reach: '=text and ="01".
_GUARDED_TEXT = re.compile(r"'( *[-=+@\t\r].*)|=\"([^\"]+)\"", re.DOTALL)
_UNSEEN = str.maketrans("\u00a0", " ", "\u200b\ufeff")  # picked up by copying from a web page
_SHORTENED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d")
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_PAIR_AS_DATE = re.compile(rf"\d\d?-{_MONTH}|{_MONTH}-\d\d|\d{{4}}-\d\d-\d\d")
NO_FIGURE = re.compile(
    r"n[./]?a\.?|nan|<na>|null|none|missing|\\N|\(blank\)|not (?:available|applicable)", re.IGNORECASE
)
DASH = re.compile(r"\$? ?[-‐‑‒–—―−]{1,3} ?\$?")
_FIGURE = re.compile(r"\d[\d.,]*\d")
_ONE = Fraction(1)
_RETYPE = "Format the column as text, and enter it again."


@dataclass(frozen=True)
class Cells:
    values: list[Value]  # one for each text; blank where it has a fault
    faults: dict[int, ValueFault]
    places: int


def read_cells(
    field: Field, texts: Sequence[str], number_format: NumberFormat | None = None, scale: Fraction = _ONE
) -> Cells:
    """Parses and checks texts. By default decimals have a point, and the texts settle the order of day and month."""
    number_format = number_format or detect_number_format([(field, texts)], ",")
    values: list[Value] = []
    faults: dict[int, ValueFault] = {}
    places = 0
    if scale != 1:
        texts = [_scaled(text, scale, number_format) for text in texts]
    for text in texts:
        try:
            values.append(parse_cell(field, text, number_format))
            if isinstance(values[-1], Fraction) and not text.isdigit() and not _year(field, text):
                places = max(places, places_written(number_format.with_point(text)))
        except ValueFault as fault:
            faults[len(values)] = fault
            values.append(None)
    readable = [index for index in range(len(values)) if index not in faults]
    for index in _rejected(field, values, readable):
        faults[index] = _fault(field, texts[index], values[index], number_format)
        values[index] = None
    return Cells(values, faults, places)


def parse_cell(field: Field, text: str, number_format: NumberFormat) -> Value:
    """Returns one cell's value, or None if it is empty. `read_cells` checks its range and its code."""
    if not text:
        return None
    if text[0] == "#" and text not in field.codes:
        _refuse_spreadsheet_error(text)
    if field.is_banded:
        is_of_numbers = field.type is Type.NUMBER
        return field.parse(_FIGURE.sub(lambda end: number_format.with_point(end[0]), text) if is_of_numbers else text)
    if field.type is Type.NUMBER:
        if field.may_be_blank and NO_FIGURE.fullmatch(text):
            return None
        return field.parse(_year(field, text) or number_format.with_point(text))
    if field.type is Type.DATE:
        return number_format.date_of(text, field.is_period)
    if text[0] in "'=" and (guarded := _GUARDED_TEXT.fullmatch(text)):
        text = guarded[1] or guarded[2]
    if not text.isascii():
        text = text.translate(_UNSEEN).strip()
    if "E+" in text and _SHORTENED.fullmatch(text) and text not in field.codes:
        raise ValueFault(f"a spreadsheet has shortened a long code to {text}", _RETYPE)
    if field.is_pair and _PAIR_AS_DATE.fullmatch(text):
        raise ValueFault(f"a spreadsheet has turned a pair into the date {text}", _RETYPE)
    return field.parse(text) if text else None


def is_spreadsheet_error(text: str) -> bool:
    return text != NOT_CALCULATED and bool(_SPREADSHEET_ERROR.fullmatch(text))


def _year(field: Field, text: str) -> str:
    """Returns the year in text such as CY 2019, if the column holds years."""
    return str(plain_year(text) or "") if field.whole and not text.isdigit() and field.is_period else ""


def _scaled(text: str, scale: Fraction, number_format: NumberFormat) -> str:
    """Multiplies a figure by the scale, in a form that every number format reads alike. Percentages are unchanged."""
    try:
        number = parse_decimal(number_format.with_point(text))
    except ValueFault:
        return text
    if "%" in text:
        return text
    with localcontext(prec=2 * limits.NUMBER_CHARACTERS):
        full = (number * scale.numerator / scale.denominator).normalize()
        places = max(0, -int(full.as_tuple().exponent))
        return f"{full:f}" if number_format.decimal_mark == "." or not places else f"{full.scaleb(places):f}e-{places}"


def _refuse_spreadsheet_error(text: str) -> None:
    if text == NOT_CALCULATED:
        raise ValueFault("the cell has a formula with no saved result", CALCULATE)
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise ValueFault(f"the cell has the spreadsheet error {text}", "Mend it in the spreadsheet, and save it again.")
    if len(text) > 2 and not text.strip("#"):
        raise ValueFault(f"the cell was saved as {text[:8]}", "Widen the column in the spreadsheet, and save it again.")


def _rejected(field: Field, values: list[Value], candidates: list[int]) -> list[int]:
    rule: dict[str, Any] = {"nullable": field.may_be_blank}
    ends = () if field.is_banded else (("min", field.minimum), ("max", field.maximum))
    rule |= {name: end for name, end in ends if end is not None}
    if not field.other_codes:
        rule["allowed"] = list(field.codes)
    validator = Validator({"value": rule})

    def passes(index: int) -> bool:
        return bool(validator.validate({"value": values[index]}, normalize=False))

    # Cerberus is slow, so screen first: if the extremes are in range, so is everything between.
    filled = [index for index in candidates if values[index] is not None]
    if field.other_codes and filled and all(passes(end(filled, key=values.__getitem__)) for end in (min, max)):
        candidates = [index for index in candidates if values[index] is None]
    return [index for index in candidates if not passes(index)]


def _fault(field: Field, text: str, value: Value, number_format: NumberFormat) -> ValueFault:
    if value is None and field.type is not Type.NUMBER:
        return ValueFault("the cell is empty", "Fill it in on every row, even where it repeats the one above.")
    if value is None:
        return ValueFault("the cell is empty", "Fill it in, with 0 if it is zero: a blank is never read as zero.")
    return field.unknown_code(value) if isinstance(value, str) else field.out_of_range(number_format.with_point(text))
