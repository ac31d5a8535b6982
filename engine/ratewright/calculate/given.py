"""The tables that are given rather than calculated: inputs and parameters."""

from __future__ import annotations

from ratewright.problems import Position, invalid
from ratewright.read.sheets import read_sheet
from ratewright.read.tables import TableShape, read_table
from ratewright.resolve.model import Input, Parameter, Plan
from ratewright.values.column import Column
from ratewright.values.table_data import TableData


def shape_of(table: Input) -> TableShape:
    return TableShape(table.keys, list(table.columns.values()), table.absent, table.numbered, table.across)


def load_input(plan: Plan, table: Input) -> TableData:
    if table.source:
        data = read_table(read_sheet(table.source), shape_of(table))
        if not data.length and not table.optional:
            hint = f"Fill it in: {table.title}. {table.about}".strip()
            raise invalid(f"{table.file} is still to be supplied: it has no rows", table.source.position(1), hint)
        return data
    if not table.optional:
        columns = ",".join(list(table.fields())[table.numbered :])
        hint = f"Add data/{table.file}.csv ({table.title}), with the columns {columns}"
        raise invalid(f"{table.file} is still to be supplied", Position(plan.path, 1), hint)
    return TableData(0, {name: Column.of([]) for name in table.fields()})


def load_parameter(plan: Plan, table: Parameter) -> TableData:
    if table.required and not table.entries:
        keyed = f", by {' and '.join(table.key_names)}" if table.keys else ""
        hint = f"Give it under `parameters:` ({table.title}{keyed}). {table.about}".strip()
        raise invalid(f"{table.name} is still to be supplied", Position(plan.path, 1), hint)
    columns = {key.name: Column.of(keys[place] for keys in table.entries) for place, key in enumerate(table.keys)}
    columns[table.name] = Column.of(entry.value for entry in table.entries.values())
    positions = [entry.text.position for entry in table.entries.values()]
    return TableData(len(table.entries), columns, positions).sorted_by(table.keys)
