"""Loads the tables that are given and not calculated: inputs and parameters."""

from __future__ import annotations

from ratewright.plan.declare.inputs import shape_of
from ratewright.plan.model import Input, Parameter, Plan
from ratewright.problem_codes import to_supply
from ratewright.problems import Position, invalid
from ratewright.read.files.sheets import read_sheet
from ratewright.read.source_options import Piece
from ratewright.read.streaming.dispatch import read_if_long
from ratewright.read.tables import read_input, read_table
from ratewright.values.column import Column
from ratewright.values.table_data import TableData


def load_input(plan: Plan, table: Input) -> TableData:
    if table.inheritance:
        from ratewright.calculate.carried_inputs import inherited

        return inherited(table, _read(table) if table.inheritance.given_by else None, Position(plan.path, 1))
    warnings = table.options.warnings
    if table.source:
        data = _read(table)
        if not data.length and not table.optional:
            hint = f"Fill it in: {table.title}. {table.about}".strip()
            raise invalid(to_supply(table.file, "it has no rows"), table.source.position(1), hint)
        return data
    if not table.optional:
        columns = ",".join(list(table.fields())[table.numbered :])
        hint = f"Add data/{table.file}.csv ({table.title}), with the columns {columns}"
        hint = f"{warnings[0].position} is not read. {warnings[0].hint}" if warnings else hint
        raise invalid(to_supply(table.file), Position(plan.path, 1), hint)
    return TableData.empty(table.fields(), warnings)


def _read(table: Input) -> TableData:
    assert table.source
    is_found = table.options.pieces and table.options.pieces[0].source == table.source
    piece = table.options.pieces[0] if is_found else Piece(table.source)
    data = read_if_long(piece, shape_of(table)) if not is_found or len(table.options.pieces) == 1 else None
    if data is None:
        data = read_input(table.options) if is_found else read_table(read_sheet(table.source), shape_of(table))
    return data


def load_parameter(plan: Plan, table: Parameter) -> TableData:
    if table.required and not table.entries:
        keyed = f", by {' and '.join(table.key_names)}" if table.keys else ""
        place = f"as `{table.from_filing}:`, at the top of the filing" if table.from_filing else "under `parameters:`"
        hint = f"Give it {place} ({table.title}{keyed}). {table.about}".strip()
        raise invalid(to_supply(table.name), Position(plan.path, 1), hint)
    columns = {key.name: Column.of(keys[place] for keys in table.entries) for place, key in enumerate(table.keys)}
    columns[table.name] = Column.of(entry.value for entry in table.entries.values())
    positions = [entry.text.position for entry in table.entries.values()]
    return TableData(len(table.entries), columns, positions).sorted_by(table.keys)
