"""Decides where everything goes: the sheets, their names, and the cell of every value."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Calculated, Check, Exhibit, Input, Parameter, Step, Table
from ratewright.problems import cannot_run
from ratewright.report.grids import Keys, sort_key
from ratewright.report.workbook.expressions import Place, is_plain_name
from ratewright.report.workbook.workings import MOST_ROWS
from ratewright.values.field import Field

HEADER_ROW = 3  # below the title, the description, and the line for warnings
VALUE_COLUMN = 2  # of the parameters
SECTIONS = {
    "headline": "Results",
    "manual": "Manual pages",
    "support": "Supporting exhibits",
    "working": "Working exhibits",
    "data": "Data",
    "read": "Read from elsewhere",
}
_LONGEST_NAME = 31
_WIDEST_GRID = 400


class ColumnGroup(NamedTuple):
    """A column of a table, or what a selection brings with it. In a grid it is several columns of the sheet."""

    column: str
    part: str = "value"  # or calculated, or reason


@dataclass
class SheetTable:
    """A table on a sheet. With no keys across the top, it is a plain list."""

    table: Table
    sheet: str
    header: int
    down: list[Field]
    across: list[Field]
    heads: list[Keys]
    groups: dict[ColumnGroup, int]  # the first column of each
    lines: list[Keys] = field(default_factory=list)
    totals_from: int = 0  # the first of the lines that are totals

    @property
    def top(self) -> int:
        return self.header + 1 + bool(self.across)

    @property
    def width(self) -> int:
        return len(self.down) + len(self.groups) * len(self.heads)


class Layout:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.plan = calculation.plan
        self.names: dict[str, Place] = {}  # the workbook's defined names
        self.sections: dict[str, list[SheetTable]] = {section: [] for section in SECTIONS}
        self.checks: list[SheetTable] = []
        self.parameters: dict[Parameter, int] = {}  # the first row of each
        self._offsets: dict[str, tuple[SheetTable, list[tuple[int, int]]]] = {}  # for each row, its line and its head
        self._taken = {"history"}  # Excel keeps that name for itself
        self._descriptions: dict[tuple[str, int], str] = {}

        filled = [t for t in self.plan.tables.values() if calculation.has(Step(t.id)) and calculation.length(t.id)]
        self.too_long = [table for table in filled if self._is_too_long(table)]  # these get no sheet
        held = [table for table in filled if table not in self.too_long]
        own_first = sorted(held, key=lambda table: bool(self.origin(table)))
        for table in own_first:
            role = table.role if isinstance(table, Exhibit) else "data"
            if role in SECTIONS and not isinstance(table, Parameter):
                grid = self._grid(table, sheet_name(table.name, self._taken), HEADER_ROW)
                self.sections["read" if self.origin(table) else role].append(grid)
        self._parameters_sheet = self.sheet("Parameters")
        row = HEADER_ROW + 1
        for check in (table for table in own_first if isinstance(table, Check)):
            self.checks.append(self._grid(check, self.sheet("Check details"), row))
            row = self.checks[-1].top + len(self.checks[-1].lines) + 2
            if row > MOST_ROWS:
                raise cannot_run("the checks have more rows than a sheet can hold", "Write .pdf or .html.")
        self._place_parameters([table for table in own_first if isinstance(table, Parameter)])

    def sheet(self, title: str) -> str:
        """Returns the name of one of the workbook's own sheets, which gives way to a table of the same name."""
        return sheet_name(title, set(self._taken))

    def place(self, table_id: str, column: str, row: int, part: str = "value") -> Place | None:
        """Returns the cell of a value, or None for a key that has no cell to itself."""
        table = self.plan.tables[table_id]
        if isinstance(table, Parameter):
            return self._parameter_cell(table, row) if column == table.name else None
        grid, offsets = self._offsets[table_id]
        line, head = offsets[row]
        if (first := grid.groups.get(ColumnGroup(column, part))) is not None:
            return Place(grid.sheet, grid.top + line, first + head)
        names = [key.name for key in grid.down]
        return Place(grid.sheet, grid.top + line, names.index(column)) if column in names else None

    def line_of(self, table_id: str, row: int) -> int:
        return self._offsets[table_id][1][row][0]

    def start_of(self, table_id: str) -> Place:
        table = self.plan.tables[table_id]
        if isinstance(table, Parameter):
            return self._parameter_cell(table, 0)
        grid = self._offsets[table_id][0]
        return Place(grid.sheet, grid.header, 0)

    def has(self, table: Table) -> bool:
        return table.id in self._offsets or table in self.parameters

    def origin(self, table: Table) -> str:
        """Returns the id of the filing or review that a table is read from, or "" if it is this filing's own."""
        return table.id.removesuffix(table.name).removesuffix(":")

    def title(self, table: Table) -> str:
        return f"{table.title} (from {origin})" if (origin := self.origin(table)) else str(table.title)

    def describe(self, table_id: str, row: int) -> str:
        """Names a row by its keys."""
        if (table_id, row) not in self._descriptions:
            keys = zip(self.plan.tables[table_id].keys, self.calculation.keys_of(table_id, row), strict=True)
            self._descriptions[table_id, row] = "; ".join(
                key.codes.get(value) or f"{key.label} {key.display(value)}" for key, value in keys
            )
        return self._descriptions[table_id, row]

    def _is_too_long(self, table: Table) -> bool:
        """Tells whether a table is too long for a sheet. Totals are left out along with their exhibit."""
        length = self.calculation.length(table.id.removesuffix("/totals"))
        return length > limits.SHEET_ROWS and not isinstance(table, Parameter)

    def _parameter_cell(self, parameter: Parameter, row: int) -> Place:
        return Place(self._parameters_sheet, self.parameters[parameter] + row, VALUE_COLUMN)

    def _place_parameters(self, parameters: list[Parameter]) -> None:
        row = HEADER_ROW + 1
        for parameter in parameters:
            self.parameters[parameter] = row
            is_free = is_plain_name(parameter.name) and parameter.name.lower() not in map(str.lower, self.names)
            if is_free and not parameter.keys and not self.origin(parameter):
                self.names[parameter.name] = self._parameter_cell(parameter, 0)
            row += self.calculation.length(parameter.id)

    def _grid(self, table: Table, sheet: str, header: int) -> SheetTable:
        totals = self.plan.tables[table.totals] if isinstance(table, Exhibit) and table.totals else None
        groups = self._column_groups(table)
        across = [key for key in table.keys if key.name in _keys_across(table)]
        heads = sorted(set(self._keys(table, across)), key=lambda head: sort_key(across, head))
        if len(heads) * len(groups) > _WIDEST_GRID or (totals and any(key not in totals.keys for key in across)):
            across, heads = [], [()]
        down = [key for key in table.keys if key not in across]
        firsts = {group: len(down) + index * len(heads) for index, group in enumerate(groups)}
        grid = SheetTable(table, sheet, header, down, across, heads, firsts)
        self._add_lines(grid, table)
        grid.totals_from = len(grid.lines)
        if totals:
            self._add_lines(grid, totals)
        return grid

    def _add_lines(self, grid: SheetTable, table: Table) -> None:
        lines = self._keys(table, grid.down)
        ordered = sorted(
            set(lines),
            key=lambda line: [key.sort_key(v) for key, v in zip(grid.down, line, strict=True) if v is not None],
        )
        line_of = {line: index for index, line in enumerate(ordered, len(grid.lines))}
        head_of = {head: index for index, head in enumerate(grid.heads)}
        grid.lines += ordered
        offsets = [
            (line_of[line], head_of[head]) for line, head in zip(lines, self._keys(table, grid.across), strict=True)
        ]
        self._offsets[table.id] = grid, offsets

    def _keys(self, table: Table, keys: list[Field]) -> list[Keys]:
        """Returns these keys of each row, with a blank for a key that the table lacks."""
        length = self.calculation.length(table.id)
        columns = [
            self.calculation.column(table.id, key.name).to_list() if key.name in table.key_names else [None] * length
            for key in keys
        ]
        return list(zip(*columns, strict=True)) if keys else [()] * length

    def _column_groups(self, table: Table) -> list[ColumnGroup]:
        """Orders a table's columns, with those that its layout shows first and hidden ones last."""
        held = self.calculation.data_of(table.id).columns
        fields = [each for name, each in table.fields().items() if name in held and name not in table.key_names]
        shown = table.layout.values if isinstance(table, Exhibit) and table.layout else []
        fields.sort(key=lambda each: (each.name not in shown, isinstance(each, Calculated) and each.hidden))
        selected = [each.name for each in fields if Step(table.id, each.name) in self.calculation.selected]
        groups = []
        for each in fields:
            if each.name in selected:
                groups.append(ColumnGroup(each.name, "calculated"))
            groups.append(ColumnGroup(each.name))
        return groups + [ColumnGroup(name, "reason") for name in selected]


def _keys_across(table: Table) -> list[str]:
    if isinstance(table, Exhibit):
        return list(table.layout.across) if table.layout else []
    return [table.across] if isinstance(table, Input) else []


def sheet_name(wanted: str, taken: set[str]) -> str:
    base = re.sub(r"[\[\]:*?/\\']", "_", wanted)
    name, copies = base[:_LONGEST_NAME], 1
    while name.lower() in taken:
        copies += 1
        name = f"{base[: _LONGEST_NAME - 1 - len(str(copies))]}_{copies}"
    taken.add(name.lower())
    return name
