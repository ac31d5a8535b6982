"""The calculated figures that differ between two filings, largest move first."""

from __future__ import annotations

from fractions import Fraction
from math import inf

from ratewright.analysis.compare.model import MovedExhibit, MovedRow
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Plan, Table
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value


def rows_by_key(calculation: Calculation, table: Table) -> dict[tuple[Value, ...], dict[str, Value]]:
    data = calculation.table(table.id)
    columns = {name: data.columns[name].to_list() for name in table.fields()}
    keys = [columns.pop(name) for name in table.key_names]
    return {
        tuple(key[row] for key in keys): {name: values[row] for name, values in columns.items()}
        for row in range(data.length)
    }


def size_of(field: Field, before: Value, after: Value) -> Fraction | None:
    """A percentage moves by its difference, and anything else in proportion."""
    if not isinstance(before, Fraction) or not isinstance(after, Fraction):
        return None
    if field.show and field.show.is_percent:
        return after - before
    return (after - before) / abs(before) if before else None


def moves_between(before: Calculation, after: Calculation) -> list[MovedExhibit]:
    old, new = _exhibits(before.plan), _exhibits(after.plan)
    has_results = any(exhibit.role in ("headline", "manual") for exhibit in (*old.values(), *new.values()))
    found = []
    for name, exhibit in (old | new).items():
        was = rows_by_key(before, old[name]) if name in old else {}
        now = rows_by_key(after, new[name]) if name in new else {}
        if name in old and old[name].key_names != exhibit.key_names:
            was = {}
        is_result = exhibit.role in ("headline", "manual") or (not has_results and exhibit.role != "totals")
        rows = [MovedRow(keys, was.get(keys), now.get(keys)) for keys in now | was]
        if moved := _moved(exhibit, is_result, rows):
            found.append(moved)
    return sorted(found, key=lambda moved: moved.exhibit.role != "headline")


def _exhibits(plan: Plan) -> dict[str, Exhibit]:
    exhibits = plan.exhibits()
    return exhibits | {f"{name}/totals": plan.exhibit(each.totals) for name, each in exhibits.items() if each.totals}


def moved_cells(row: MovedRow) -> list[str]:
    """A column that only one side has is an edit to the rules, not a move."""
    was, now = row.before, row.after
    return [name for name in now if name in was and was[name] != now[name]] if was and now else []


def _moved(exhibit: Exhibit, is_result: bool, rows: list[MovedRow]) -> MovedExhibit | None:
    rows = [row for row in rows if row.before is None or row.after is None or moved_cells(row)]
    if not rows:
        return None
    names = {name for row in rows for name in moved_cells(row)}
    columns = [name for name in exhibit.columns if name in names]
    lead = _lead(exhibit, columns or list(exhibit.columns))

    def largest(row: MovedRow, among: list[str]) -> Fraction | float:
        if row.before is None or row.after is None:
            return -1
        moved = (name for name in moved_cells(row) if name in among)
        sizes = (size_of(exhibit.columns[name], row.before[name], row.after[name]) for name in moved)
        return max((inf if size is None else abs(size) for size in sizes), default=0)

    rows.sort(key=lambda row: (-largest(row, [lead]), -largest(row, columns)))
    return MovedExhibit(exhibit, is_result, columns, lead, rows)


def _lead(exhibit: Exhibit, columns: list[str]) -> str:
    """An exhibit leads up to its last figure; on a manual page, that is the amount rather than its change."""
    fields = [exhibit.columns[name] for name in columns]
    figures = [field for field in fields if field.type is Type.NUMBER and not field.hidden]
    amounts = [field for field in figures if exhibit.role == "manual" and not (field.show and field.show.is_percent)]
    return (amounts or figures or fields)[-1].name if fields else ""
