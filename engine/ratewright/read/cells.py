"""Reads the distinct texts of one column, and has Cerberus judge them against the column's declaration."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cerberus import Validator

from ratewright.read.spelling import USUAL, Spelling, spelling_of
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import parse_date, places_written

NOT_CALCULATED = "#NOT_CALCULATED!"  # stands for a workbook's formula that has no saved result
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|GETTING_DATA|[A-Z][A-Z/0_]+[!?])")
# The two ways in which a CSV file keeps text from a spreadsheet's reach: '=text and ="01".
_GUARDED_TEXT = re.compile(r"'( *[-=+@\t\r].*)|=\"([^\"]+)\"", re.DOTALL)


@dataclass(frozen=True)
class Cells:
    values: list[Value]  # one for each text; blank where it has a fault
    faults: dict[int, ValueFault]
    places: int


def read_cells(field: Field, texts: Sequence[str], spelling: Spelling | None = None) -> Cells:
    """Without `spelling`, decimals have a point, and these texts alone settle the order of day and month."""
    spelling = spelling or spelling_of([(field, texts)], ",")
    values: list[Value] = []
    faults: dict[int, ValueFault] = {}
    places = 0
    for text in texts:
        try:
            values.append(parse_cell(field, text, spelling))
            if field.type is Type.NUMBER and (text and not text.isdigit()):
                places = max(places, places_written(spelling.with_point(text)))
        except ValueFault as fault:
            faults[len(values)] = fault
            values.append(None)
    readable = [index for index in range(len(values)) if index not in faults]
    for index in _rejected(field, values, readable):
        faults[index] = _fault(field, texts[index], values[index], spelling)
        values[index] = None
    return Cells(values, faults, places)


def parse_cell(field: Field, text: str, spelling: Spelling = USUAL) -> Value:
    """One cell's value, or None if it is empty. Its range and its code are judged by `read_cells`."""
    if not text:
        return None
    if text[0] == "#" and text not in field.codes:
        _refuse_spreadsheet_error(text)
    if field.type is Type.NUMBER:
        return field.parse(spelling.with_point(text))
    if field.type is Type.DATE:
        return parse_date(text, spelling.day_first)
    if text[0] in "'=" and (guarded := _GUARDED_TEXT.fullmatch(text)):
        text = guarded[1] or guarded[2]
    return field.parse(text)


def _refuse_spreadsheet_error(text: str) -> None:
    if text == NOT_CALCULATED:
        hint = "Open the workbook in a spreadsheet, let it calculate, and save it."
        raise ValueFault("the cell has a formula with no saved result", hint)
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise ValueFault(f"the cell has the spreadsheet error {text}", "Mend it in the spreadsheet, and save it again.")
    if len(text) > 2 and not text.strip("#"):
        raise ValueFault(f"the cell was saved as {text[:8]}", "Widen the column in the spreadsheet, and save it again.")


def _rejected(field: Field, values: list[Value], candidates: list[int]) -> list[int]:
    rule: dict[str, Any] = {"nullable": field.may_be_blank}
    rule |= {name: end for name, end in (("min", field.minimum), ("max", field.maximum)) if end is not None}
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


def _fault(field: Field, text: str, value: Value, spelling: Spelling) -> ValueFault:
    if value is None:
        return ValueFault("the cell is empty", f"Fill it in: {field.label}. A blank is never read as zero.")
    return field.unknown_code(value) if isinstance(value, str) else field.out_of_range(spelling.with_point(text))
