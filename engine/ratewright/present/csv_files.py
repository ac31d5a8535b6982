"""Writes CSV that a spreadsheet opens safely."""

from __future__ import annotations

import csv
import io

from ratewright.present.flat import FlatColumn
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_text(columns: list[FlatColumn]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(column.name for column in columns)
    writer.writerows(zip(*map(_cells, columns), strict=True))
    return text.getvalue()


def _cells(column: FlatColumn) -> list[str]:
    """Formats a column. Rows that repeat a value share one object, so each value is formatted once."""
    distinct = {id(value): value for value in column.values}
    texts = {identity: csv_cell(value, column.least_places) for identity, value in distinct.items()}
    return [texts[id(value)] for value in column.values]


def csv_cell(value: Value, least_places: int = 0) -> str:
    """Formats one value. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS):
        return f"'{value}"
    return plain(value, least_places)
