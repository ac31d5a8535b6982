"""Finds the headline, which is the one cell that sums up a filing."""

from __future__ import annotations

from typing import NamedTuple

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Calculated, Exhibit
from ratewright.values.kinds import Value


class HeadlineCell(NamedTuple):
    exhibit: Exhibit
    column: Calculated
    row: int
    value: Value
    label: str  # the column's label, and then the row's keys


def headline_cell(calculation: Calculation) -> HeadlineCell | None:
    """Returns the headline, or None if the rules name none or the filing's data gives it no row."""
    if not (headline := calculation.plan.headline):
        return None
    exhibit = calculation.plan.exhibit(headline.table)
    values = calculation.column(exhibit.id, headline.column)
    rows = calculation.groups(exhibit.id, tuple(exhibit.key_names)).get(headline.keys)
    if rows is None:
        return None
    column, row = exhibit.columns[headline.column], int(rows[0])
    keys = (key.display(value) for key, value in zip(exhibit.keys, headline.keys, strict=True))
    return HeadlineCell(exhibit, column, row, values[row], ", ".join([column.label, *keys]))


def headline_value(calculation: Calculation) -> Value:
    return cell.value if (cell := headline_cell(calculation)) else None
