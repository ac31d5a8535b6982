"""Finds the calculated figures that differ between two filings, largest move first."""

from __future__ import annotations

from fractions import Fraction
from math import inf

from ratewright.analysis.compare.model import MovedExhibit
from ratewright.analysis.compare.pairs import RowPair, compare_rows
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Plan
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value


def size_of(field: Field, before: Value, after: Value) -> Fraction | None:
    """Returns the size of a move: the difference for a percentage, and the relative change for any other number."""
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
        was = (old[name], before.table(old[name].id)) if name in old else None
        now = (exhibit, after.table(exhibit.id)) if name in new else None
        if name in old and old[name].key_names != exhibit.key_names:
            was = None
        is_result = exhibit.role in ("headline", "manual") or (not has_results and exhibit.role != "totals")
        if rows := compare_rows(was, now):
            found.append(_moved(exhibit, is_result, rows))
    return sorted(found, key=lambda moved: moved.exhibit.role != "headline")


def _exhibits(plan: Plan) -> dict[str, Exhibit]:
    exhibits = plan.exhibits()
    return exhibits | {f"{name}/totals": plan.exhibit(each.totals) for name, each in exhibits.items() if each.totals}


def _moved(exhibit: Exhibit, is_result: bool, rows: list[RowPair]) -> MovedExhibit:
    names = {name for row in rows for name in row.changed}
    columns = [name for name in exhibit.columns if name in names]
    lead = _lead(exhibit, columns or list(exhibit.columns))

    def largest(row: RowPair, among: list[str]) -> Fraction | float:
        if not row.changed:
            return -1
        sizes = (size_of(exhibit.columns[name], *row.values(name)) for name in row.changed if name in among)
        return max((inf if size is None else abs(size) for size in sizes), default=0)

    rows.sort(key=lambda row: (-largest(row, [lead]), -largest(row, columns), inf if row.row is None else row.row))
    return MovedExhibit(exhibit, is_result, columns, lead, rows)


def _lead(exhibit: Exhibit, columns: list[str]) -> str:
    """Returns the main column: the last figure, or on a manual page the last one that is not a percentage."""
    fields = [exhibit.columns[name] for name in columns]
    figures = [field for field in fields if field.type is Type.NUMBER and not field.hidden]
    amounts = [field for field in figures if exhibit.role == "manual" and not (field.show and field.show.is_percent)]
    return (amounts or figures or fields)[-1].name if fields else ""
