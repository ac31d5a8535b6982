"""Shows one record's calculation as a table, with a line for each figure behind its amount."""

from __future__ import annotations

from collections.abc import Sequence

from ratewright.calculate.calculation import Calculation
from ratewright.explain.finding import rows_named, table_named
from ratewright.plan.graph import upstream
from ratewright.plan.model import ROW, Step


def worksheet(calculation: Calculation, name: str, column: str, keys: Sequence[str]) -> str:
    """Builds the worksheet, with a column for each of the exhibit's rows that has the amount."""
    plan = calculation.plan
    exhibit = plan.exhibit(table_named(plan, name).id)
    amounts = calculation.column(exhibit.id, column)
    rows = [row for row in rows_named(calculation, exhibit, keys) if amounts[row] is not None]
    across = [key for key in exhibit.keys if key.name != ROW]
    heads = [", ".join(key.display(calculation.column(exhibit.id, key.name)[row]) for key in across) for row in rows]
    lines = [["Worksheet", *heads]]
    for step in upstream(plan.needs, [Step(exhibit.id, column)]):
        field = exhibit.columns.get(step.column) if step.table == exhibit.id else None
        if field and not field.hidden:
            cells = [field.display(calculation.column(exhibit.id, field.name)[row]) for row in rows]
            if any(cells):
                lines.append([field.label, *cells])
    first, *others = (max(map(len, cells)) for cells in zip(*lines, strict=True))
    texts = ["  ".join([label.ljust(first), *map(str.rjust, cells, others)]).rstrip() for label, *cells in lines]
    return "\n".join([texts[0], "─" * (first + sum(width + 2 for width in others)), *texts[1:]]) if rows else ""
