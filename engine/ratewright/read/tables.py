"""Turns a sheet of text into typed, checked columns."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from fractions import Fraction

from ratewright.problems import Problem, Problems
from ratewright.read.cells import read_cells
from ratewright.read.headers import column_name
from ratewright.read.layouts import MOST_ALIKE, Grid, TableShape, grid_of
from ratewright.read.sheets import Sheet
from ratewright.read.spelling import spelling_of
from ratewright.read.total_rows import refuse_sums
from ratewright.values.column import Column, groups
from ratewright.values.field import Field, describe_keys, loosely
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.table_data import TableData

__all__ = ["TableShape", "column_name", "read_table"]


def read_table(sheet: Sheet, shape: TableShape) -> TableData:
    problems = Problems()
    grid = grid_of(sheet, shape, problems)
    length = len(grid.lines)
    present = [(field, Column.of(grid.texts[field.name])) for field in shape.written if field.name in grid.texts]
    spelling = spelling_of([(field, texts.values) for field, texts in present], sheet.delimiter)

    columns = {key.name: Column.of(map(Fraction, grid.lines)) for key in shape.keys if shape.numbered}
    columns |= {field.name: Column.constant(shape.absent.get(field.name), length) for field in shape.written}
    places: dict[str, int] = {}
    faults: dict[int, dict[str, ValueFault]] = defaultdict(dict)
    for field, texts in present:
        read = read_cells(field, texts.values, spelling)
        columns[field.name], places[field.name] = Column(read.values, texts.codes), read.places
        for row, code in enumerate(texts.codes.tolist()) if read.faults else ():
            if code in read.faults:
                faults[row][field.name] = read.faults[code]
        _check_percent_heading(sheet, grid, field, problems)
    problems.extend(_cell_problems(sheet, grid, shape, faults))

    cell_columns = grid.cell_columns or [0] * length
    data = TableData(length, columns, list(map(sheet.position, grid.lines, cell_columns)), places)
    if not shape.numbered:
        _refuse_repeated_keys(data, shape.keys, problems)
    if not shape.any_codes and not problems:
        _refuse_lookalikes(data, shape.keys, problems)
        refuse_sums(data, shape.keys, shape.columns, problems)
    in_order = Problems()
    in_order.extend(sorted(problems, key=lambda problem: problem.position.line if problem.position else 0))
    in_order.raise_any()
    return data.sorted_by(shape.keys)


def _cell_problems(
    sheet: Sheet, grid: Grid, shape: TableShape, faults: dict[int, dict[str, ValueFault]]
) -> list[Problem]:
    typed = [field.name for field in shape.written if field.name in grid.texts and field.type is not Type.TEXT]
    found: dict[str, dict[Problem, None]] = defaultdict(dict)
    for row, faulty in sorted(faults.items()):
        line = grid.lines[row]
        if len(faulty) > 1 and _is_not_data(grid, row, typed, faulty):
            hint = "If it is a note or a row of units, move it above the header. Otherwise fill it in."
            found[""][Problem("this row is not a row of data", sheet.position(line), hint)] = None
            continue
        for name, fault in faulty.items():
            position = sheet.position(line, grid.column_of(name, row))
            found[name][Problem(f"column '{name}': {fault.cause}", position, fault.hint)] = None
    listed = []
    for alike in map(list, found.values()):
        listed += alike[:MOST_ALIKE]
        if rest := alike[MOST_ALIKE:]:
            message = f"{rest[0].message} (and {len(rest) - 1:,} more below)" if rest[1:] else rest[0].message
            listed.append(Problem(message, rest[0].position, rest[0].hint))
    return listed


def _is_not_data(grid: Grid, row: int, typed: list[str], faulty: dict[str, ValueFault]) -> bool:
    """No figure or date in it has a digit, and some cell that it needs is empty."""
    figures = "".join(grid.texts[name][row] for name in typed)
    return bool(typed) and not re.search(r"[\d#]", figures) and not all(grid.texts[name][row] for name in faulty)


def _check_percent_heading(sheet: Sheet, grid: Grid, field: Field, problems: Problems) -> None:
    place = grid.header.places.get(field.name)
    if place is None or field.type is not Type.NUMBER or "%" not in grid.header.cells[place] or "%" in field.label:
        return
    if bare := next((text for text in grid.texts[field.name] if text.strip("0.") and "%" not in text), None):
        message = f"under the heading '{grid.header.cells[place]}', {bare} could be {bare}% or the number {bare}"
        hint = "Take % out of the heading, and write each figure as a percentage (5.8%) or a decimal (0.058)."
        problems.add(message, sheet.position(grid.header.line, place + 1), hint)


def _refuse_repeated_keys(data: TableData, keys: list[Field], problems: Problems) -> None:
    # Equal values may have been written differently, so number each column's values afresh.
    numbered = (
        Column.of(column.values).codes[column.codes].tolist() for column in (data.columns[key.name] for key in keys)
    )
    if len(set(zip(*numbered, strict=True))) == data.length:
        return
    repeated: dict[int, Problem] = {}
    for values, rows in groups([data.columns[key.name] for key in keys], data.length).items():
        if len(rows) > 1 and len(repeated) < MOST_ALIKE and not _is_unread(keys, values):
            first, second = data.positions[rows[0]], data.positions[rows[1]]
            message = f"a second row for {describe_keys(keys, values) or 'this table'}"
            hint = f"The first is on line {first.line}. Keep one, or add them together."
            repeated.setdefault(second.line, Problem(message, second, hint))
    problems.extend(repeated.values())


def _is_unread(keys: list[Field], values: tuple[object, ...]) -> bool:
    return any(value is None and not key.may_be_blank for key, value in zip(keys, values, strict=True))


def _refuse_lookalikes(data: TableData, keys: list[Field], problems: Problems) -> None:
    """Where any code is allowed, `north` beside `North` would silently split one group in two."""
    for key in (key for key in keys if key.type is Type.TEXT and key.other_codes):
        column = data.columns[key.name]
        codes = {code for code in column.values if code and code not in key.codes}
        if odd := _oddly_written(codes):
            row = min(row for row, code in enumerate(column.to_list()) if code in odd)
            problems.add(
                f"{key.name} {column[row]!r} {odd[column[row]].cause}", data.positions[row], odd[column[row]].hint
            )
        if len(set(map(loosely, codes))) == len(codes):
            continue
        written = column.to_list()
        usual: dict[str, str] = {}
        for code, _ in Counter(code for code in written if code in codes).most_common():
            if (other := usual.setdefault(loosely(code), code)) != code and len(problems) < MOST_ALIKE:
                message = (
                    f"{key.name} '{code}' is written '{other}' on line {data.positions[written.index(other)].line}"
                )
                hint = "Write it one way. If they really differ, list both under `codes:`."
                problems.add(message, data.positions[written.index(code)], hint)


def _oddly_written(codes: set[str]) -> dict[str, ValueFault]:
    """Codes that would not match the same codes in another table."""
    if all(re.fullmatch(r"\d+\.0+", code) for code in codes):
        hint = "Take the decimals off every code. If they are part of the codes, list those under `codes:`."
        return dict.fromkeys(codes, ValueFault("is a code that was saved as a decimal number", hint))
    fault = ValueFault("has a line break or a control character in it", "Retype the code.")
    return {code: fault for code in codes if re.search(r"[\x00-\x1f]", code)}
