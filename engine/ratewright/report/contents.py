"""Decides which of a filing's tables a report holds, in what order, and under what numbers."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.explain.phrases import listed
from ratewright.plan.files import sources_of
from ratewright.plan.graph import upstream
from ratewright.plan.model import ROWS, Exhibit, Input, Parameter, Plan, Step, Table, plans_in


class Contents:
    """Lists and numbers the tables that have rows. Another filing's are included only if this one depends on them."""

    def __init__(self, calculation: Calculation) -> None:
        calculation.ensure_all()
        self.calculation = calculation
        self.plan = plan = calculation.plan
        tables = list(plan.tables.values())
        filled = [t for t in tables if isinstance(t, Exhibit) and calculation.length(t.id)]
        self.needed = needed_tables(calculation)
        exhibits = [t for t in filled if t.id in self.needed and t.role not in ("check", "totals")]

        leading = plan.headline.table if plan.headline else ""
        headlines = [t for t in exhibits if t.role == "headline" and self.is_own(t)]
        # As in `run`, rules that mark none as a headline lead with their last.
        headlines = headlines or [t for t in exhibits if t.role == "support" and self.is_own(t)][-1:]
        self.headlines = sorted(headlines, key=lambda exhibit: exhibit.id != leading)
        self.manual = [t for t in exhibits if t.role == "manual" and self.is_own(t)]
        self.workings = [t for t in exhibits if t.role == "working" and t.columns]
        self.support = _in_order_of_use(plan, [t for t in exhibits if t.role != "working" and t not in headlines])
        inputs = [t for t in tables if isinstance(t, Input) and (t.id in self.needed or (self.is_own(t) and t.source))]
        self.inputs = [t for t in inputs if calculation.table(t.id).length]
        self.parameters = [
            t for t in tables if isinstance(t, Parameter) and t.id in self.needed and calculation.table(t.id).length
        ]

        self.numbers: dict[str, str] = {}
        series = ("Exhibit", [*self.headlines, *self.support]), ("Data", self.inputs)
        for word, numbered in (*series, ("Working", self.workings)):
            self.numbers |= {table.id: f"{word} {number}" for number, table in enumerate(numbered, 1)}
        self.column_numbers = {
            (exhibit.id, name): f"({number})"
            for exhibit in exhibits
            for number, name in enumerate(shown_columns(exhibit), 1)
        }

    def is_own(self, table: Table) -> bool:
        return table.is_own

    def owner(self, table: Table) -> Plan:
        """Returns the plan of the filing or review that a table belongs to."""
        prefix = table.id.removesuffix(table.name)
        return next((plan for plan in plans_in(self.plan)[1:] if prefix == f"{plan.details.id}:"), self.plan)


def needed_tables(calculation: Calculation) -> set[str]:
    """Returns the ids of the filing's own exhibits that have rows, and of all the tables that they depend on."""
    plan = calculation.plan
    own = [table for table in plan.tables.values() if isinstance(table, Exhibit) and table.is_own]
    filled = (step for table in own if calculation.length(table.id) for step in plan.steps_of(table.id))
    return {step.table for step in upstream(plan.needs, filled)}


def _in_order_of_use(plan: Plan, exhibits: list[Exhibit]) -> list[Exhibit]:
    """Sorts exhibits as the rules declare them, except that each comes after those that it depends on."""
    done: set[Step] = set()
    places: dict[str, tuple[int, int]] = {}
    for turn, exhibit in enumerate(exhibits):
        steps = upstream(plan.needs, plan.steps_of(exhibit.id), done.__contains__)
        done.update(steps)
        # Those of one part often rest on each other, so they keep their order.
        used = [*(plan.tables[step.table] for step in steps if step.column != ROWS), exhibit]
        finished = {table.layer.path: place for place, table in enumerate(used)}
        places = {table.id: (turn, finished[table.layer.path]) for table in used} | places
    return sorted(exhibits, key=lambda exhibit: places[exhibit.id])


def where_rows_are(plan: Plan, table: Table) -> str:
    """Says where a reader can find all the rows of a table that a report shortens or leaves out."""
    if isinstance(table, Input) and table.source:
        return f"All of them are in {listed([plan.workspace.label(source.path) for source in sources_of(table)])}."
    if isinstance(table, Exhibit) and table.role not in ("check", "totals"):
        return f"`ratewright run` with `--exhibit {table.name}` and `--out` writes all of them as CSV."
    return "`ratewright explain` shows any of them."


def shown_columns(exhibit: Exhibit) -> list[str]:
    if layout := exhibit.layout:
        return [str(name) for name in layout.values]
    return [name for name, column in exhibit.columns.items() if not column.hidden]
