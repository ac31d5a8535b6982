"""Turns a sheet of text into typed, checked columns."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from ratewright.problems import Problems, invalid, suggest
from ratewright.read.cells import read_cells
from ratewright.read.sheets import Sheet
from ratewright.values.column import Column, groups
from ratewright.values.field import Field, describe_keys
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

_MOST_PROBLEMS_PER_COLUMN = 20


@dataclass(frozen=True)
class TableShape:
    """What a table's file must hold."""

    keys: list[Field]
    columns: list[Field]
    absent: Mapping[str, Value] = field(default_factory=dict)  # values of columns the file may leave out
    numbered: bool = False  # a list of records, whose one key is the line number
    across: str = ""  # a key that may run across the top


def read_table(sheet: Sheet, shape: TableShape) -> TableData:
    places_of = _find_columns(sheet, shape)
    (_, header), *rows = sheet.rows
    problems = Problems()
    for line, cells in rows:
        if any(cells[len(header) :]) or len(cells) < len(header):
            message = f"this row has {len(cells)} cells, but the header has {len(header)}"
            problems.add(message, sheet.position(line), "Put quotes around any value that has a comma in it.")
    problems.raise_any()

    columns: dict[str, Column] = {}
    places: dict[str, int] = {}
    for wanted in (*shape.keys, *shape.columns):
        if shape.numbered and wanted in shape.keys:
            columns[wanted.name] = Column.of(Fraction(line) for line, _ in rows)
        elif wanted.name not in places_of:
            columns[wanted.name] = Column.constant(shape.absent[wanted.name], len(rows))
        else:
            place = places_of[wanted.name]
            texts = Column.of(cells[place] for _, cells in rows)
            read = read_cells(wanted, texts.values)
            columns[wanted.name], places[wanted.name] = Column(read.values, texts.codes), read.places
            faulty = [(row, read.faults[code]) for row, code in enumerate(texts.codes.tolist()) if code in read.faults]
            for row, fault in faulty[:_MOST_PROBLEMS_PER_COLUMN]:
                message = f"column '{wanted.name}': {fault.cause}"
                problems.add(message, sheet.position(rows[row][0], place + 1), fault.hint)
    problems.raise_any()

    data = TableData(len(rows), columns, [sheet.position(line) for line, _ in rows], places)
    _refuse_repeated_keys(data, shape.keys)
    return data.sorted_by(shape.keys)


def column_name(header: str) -> str:
    return re.sub(r"[\W_]+", "_", header.casefold()).strip("_")


def _find_columns(sheet: Sheet, shape: TableShape) -> dict[str, int]:
    wanted = [each.name for each in (*([] if shape.numbered else shape.keys), *shape.columns)]
    if not sheet.rows:
        raise invalid("the file is empty", sheet.position(1), f"Its header should be: {','.join(wanted)}")
    line, header = sheet.rows[0]
    names = [column_name(cell) for cell in header]
    problems = Problems()
    for name in wanted:
        if names.count(name) > 1:
            problems.add(f"the column '{name}' is there twice", sheet.position(line), "Keep one.")
        elif name not in names and name not in shape.absent:
            near = suggest(name, [other for other in names if other not in wanted])
            hint = f"Is it the one headed {near[13:]} " if near.startswith("Did") else ""
            problems.add(f"no column '{name}'", sheet.position(line), f"{hint}The header should be: {','.join(wanted)}")
    problems.raise_any()
    return {name: names.index(name) for name in wanted if name in names}


def _refuse_repeated_keys(data: TableData, keys: list[Field]) -> None:
    problems = Problems()
    for values, rows in groups([data.columns[key.name] for key in keys], data.length).items():
        if len(rows) > 1 and len(problems) < _MOST_PROBLEMS_PER_COLUMN:
            hint = f"The first is on line {data.positions[rows[0]].line}. Keep one, or add them together."
            problems.add(
                f"a second row for {describe_keys(keys, values) or 'this table'}", data.positions[rows[1]], hint
            )
    problems.raise_any()
