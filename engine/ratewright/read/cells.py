"""Reads the distinct texts of one column, and has Cerberus judge them against the column's declaration."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cerberus import Validator

from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import places_written


@dataclass(frozen=True)
class Cells:
    values: list[Value]  # one for each text; blank where it has a fault
    faults: dict[int, ValueFault]
    places: int


def read_cells(field: Field, texts: Sequence[str]) -> Cells:
    values: list[Value] = []
    faults: dict[int, ValueFault] = {}
    places = 0
    for text in texts:
        try:
            values.append(field.parse(text) if text else None)
            if text and field.type is Type.NUMBER:
                places = max(places, places_written(text))
        except ValueFault as fault:
            faults[len(values)] = fault
            values.append(None)
    readable = [index for index in range(len(values)) if index not in faults]
    for index in _rejected(field, values, readable):
        faults[index] = _fault(field, texts[index], values[index])
        values[index] = None
    return Cells(values, faults, places)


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


def _fault(field: Field, text: str, value: Value) -> ValueFault:
    if value is None:
        return ValueFault("the cell is empty", f"Fill it in: {field.label}. A blank is never read as zero.")
    return field.unknown_code(value) if isinstance(value, str) else field.out_of_range(text)
