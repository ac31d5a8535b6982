"""Compares an exhibit with a table of the figures expected of it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Table
from ratewright.problem_codes import missing_name
from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.read.files.sheets import Sheet
from ratewright.read.layout.headers import column_name
from ratewright.read.source_options import TableShape
from ratewright.read.tables import read_table
from ratewright.values.field import Field
from ratewright.values.formatting import fixed, plain
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import places_written

NO_ROW, BLANK = "no row", "blank"


@dataclass(frozen=True)
class ExpectedFigure:
    """One expected figure. `calculated` is rounded to the places that `expected` has."""

    exhibit: str
    key: str
    column: str
    expected: str
    calculated: str
    position: Position

    @property
    def matches(self) -> bool:
        return self.expected == self.calculated

    def __str__(self) -> str:
        cell = " ".join(filter(None, [self.exhibit, self.key, self.column]))
        return f"{cell}: expected {self.expected}, calculated {self.calculated}"


def columns_in(sheet: Sheet, table: Table) -> list[Field]:
    """Returns the table's columns that the sheet has. Any other heading is a mistake, as it would go unchecked."""
    line, header = sheet.rows[0] if sheet.rows else (1, [])
    fields = table.fields()
    problems = Problems()
    for name in map(column_name, header):
        if name not in fields:
            problems.add(missing_name(f"{table.name} has no column", name), sheet.position(line), suggest(name, fields))
    problems.raise_any()
    return [fields[name] for name in map(column_name, header) if name not in table.key_names]


def compare(calculation: Calculation, table: Table, sheet: Sheet) -> list[ExpectedFigure]:
    """Pairs each expected figure with the calculated one. Empty cells are skipped, and `blank` expects a blank."""
    fields = columns_in(sheet, table)
    texts = [Field(field.name, field.label, field.position, Type.TEXT, may_be_blank=True) for field in fields]
    expected = read_table(
        sheet, TableShape([replace(key, other_codes=True) for key in table.keys], texts, any_codes=True)
    )
    calculation.ensure(calculation.plan.step_of(table.id, field.name) for field in fields)
    figures = []
    for row, position in enumerate(expected.positions):
        keys = tuple(expected.columns[name][row] for name in table.key_names)
        for field in fields:
            if (text := expected.columns[field.name][row]) is None:
                continue
            found = calculation.groups(table.id, tuple(table.key_names)).get(keys)
            value = None if found is None else calculation.column(table.id, field.name)[int(found[0])]
            wanted, got = _as_written(field, text, value, position)
            key = " ".join(map(plain, keys))
            figures.append(
                ExpectedFigure(table.name, key, field.name, wanted, NO_ROW if found is None else got, position)
            )
    return figures


def _as_written(field: Field, text: str, value: Value, position: Position) -> tuple[str, str]:
    if text == BLANK:
        return BLANK, plain(value) or BLANK
    try:
        wanted = field.parse(text)
    except ValueFault as fault:
        raise invalid(f"column '{field.name}': {fault.cause}", position, fault.hint) from None
    if not isinstance(wanted, Fraction):
        return plain(wanted), plain(value) or BLANK
    places = places_written(text)
    return fixed(wanted, places), BLANK if value is None else fixed(value, places)
