"""The one cell that sums a filing up."""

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


def headline_cell(calculation: Calculation) -> HeadlineCell | None:
    """None if the rules name no headline, or the filing's data gives it no row."""
    if not (headline := calculation.plan.headline):
        return None
    exhibit = calculation.plan.exhibit(headline.table)
    values = calculation.column(exhibit.id, headline.column)
    rows = calculation.groups(exhibit.id, tuple(exhibit.key_names)).get(headline.keys)
    if rows is None:
        return None
    return HeadlineCell(exhibit, exhibit.columns[headline.column], int(rows[0]), values[int(rows[0])])
