"""Flattens an exhibit into plain columns, for files and data frames."""

from __future__ import annotations

from dataclasses import dataclass

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Calculated, Exhibit, Step
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class FlatColumn:
    name: str
    values: list[Value]
    least_places: int = 0  # a figure rounded to three places is written with three


def flat_exhibit(calculation: Calculation, exhibit: Exhibit) -> list[FlatColumn]:
    """Returns the keys, then the columns, then NAME_calculated and NAME_reason for each column with selections."""
    data = calculation.table(exhibit.id)
    columns, judgments = [], []
    for name, field in exhibit.fields().items():
        places = field.carried_places if isinstance(field, Calculated) else 0
        values = data.columns[name].to_list()
        columns.append(FlatColumn(str(name), values, places))
        if selected := calculation.selected.get(Step(exhibit.id, name)):
            cells = [selected.get(row) for row in range(data.length)]
            calculated = [cell.calculated if cell else value for cell, value in zip(cells, values, strict=True)]
            reasons = [cell.selection.reason if cell else None for cell in cells]
            judgments.append(FlatColumn(_unused(f"{name}_calculated", exhibit), calculated, places))
            judgments.append(FlatColumn(_unused(f"{name}_reason", exhibit), reasons))
    return columns + judgments


def _unused(name: str, exhibit: Exhibit) -> str:
    return _unused(f"{name}_", exhibit) if name in exhibit.fields() else name
