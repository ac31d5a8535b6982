"""Turns a pass over a book into a filing whose inputs include the book's sums, and that is small enough to report."""

from __future__ import annotations

from dataclasses import fields, replace

from ratewright.book.layout import BookLayout
from ratewright.book.passes import Pass
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.scenario import reached
from ratewright.plan.model import Calculated, Check, Derivation, Exhibit, Input, Plan, Step, Table
from ratewright.problems import Problem
from ratewright.read.files.sources import Source
from ratewright.values.field import Field
from ratewright.values.table_data import TableData


def whole_book(calculation: Calculation, layout: BookLayout, done: Pass) -> Calculation:
    """Returns a calculation that has the exhibits that are too long to report."""
    wanted = [*layout.by_row, *layout.readers_of(_long_tables(layout))]
    steps = [step for exhibit in wanted for step in layout.plan.steps_of(exhibit.id)]
    return calculation.for_each(list(done.tables), steps).with_rows(done.tables)


def summed_up(whole: Calculation, layout: BookLayout, done: Pass) -> Plan:
    """Returns the plan without its long tables. Each exhibit that read them becomes an input."""
    plan, long = layout.plan, _long_tables(layout)
    readers = layout.readers_of(long)
    whole.ensure_tables(exhibit.id for exhibit in readers)
    given = {exhibit.id: _as_values(whole.table(exhibit.id)) for exhibit in readers}
    inputs: dict[str, Table] = {each.id: _as_input(each, done.source) for each in readers if type(each) is not Check}
    if counts := layout.row_counts:
        given[counts.id], inputs[counts.id] = done.tables[counts.id], replace(counts, source=done.source)
    gone = long | {exhibit.totals for exhibit in readers}

    def kept(step: Step) -> Step:
        return Step(step.table) if step.table in inputs else step

    def derive(base: Plan) -> Plan:
        tables = {
            table_id: inputs.get(table_id, table) for table_id, table in base.tables.items() if table_id not in gone
        }
        needs = {
            kept(step): [] if step.table in given else list(dict.fromkeys(map(kept, needed)))
            for step, needed in base.needs.items()
            if step.table in tables
        }
        names = {name: table_id for name, table_id in base.names.items() if table_id in tables}
        hint = "Give the what-if to `rate` or `impact`, so that the book is rated with it."
        outdated = {
            step.table: Problem(f"{step.table} was summed from the book, so it cannot follow a what-if", hint=hint)
            for step in reached(plan, base)
            if step.table in given
        }
        supplied = {**base.supplied, **given, **outdated}
        return replace(
            base, tables=tables, names=names, needs=needs, supplied=supplied, derivation=Derivation(base, derive)
        )

    return derive(plan)


def _long_tables(layout: BookLayout) -> set[str]:
    return {*layout.per_record, *(exhibit.id for exhibit in layout.by_row)}


def _as_values(data: TableData) -> TableData:
    return TableData(data.length, {name: column.compact() for name, column in data.columns.items()})


def _as_input(exhibit: Exhibit, source: Source) -> Input:
    columns = {name: _as_field(column) for name, column in exhibit.columns.items()}
    return Input(**exhibit.heading(), columns=columns, file=exhibit.name, optional=True, source=source)


def _as_field(column: Calculated) -> Field:
    field = Field(**{each.name: getattr(column, each.name) for each in fields(Field)})
    field.about = field.about or f"From the book: {' '.join(column.formula.text.split())}"
    return field
