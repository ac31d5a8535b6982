"""Writes exhibits, data and the details of checks, each as a list or a grid."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ratewright.explain.naming import place_name
from ratewright.plan.model import Calculated, Exhibit, Input, Step, Table
from ratewright.report.workbook.contents import CellContents, Content, Kind
from ratewright.report.workbook.expressions import Place
from ratewright.report.workbook.layout import ColumnGroup, SheetTable
from ratewright.report.workbook.sheet_writer import STYLES, SheetWriter, number_format
from ratewright.values.field import Field
from ratewright.values.formatting import Show
from ratewright.values.kinds import Type

_PARTS = {"value": "{}", "calculated": "{}, as calculated", "reason": "{}: reason for selecting"}


def write_table(page: SheetWriter, contents: CellContents, grid: SheetTable) -> None:
    _write_keys(page, grid)
    for group, first in grid.groups.items():
        _write_header(page, contents, grid, group, first)
        if grid.across or group.part == "value":  # the cells that exist are written over these
            lines = range(0 if grid.across else grid.totals_from, len(grid.lines))
            for line, head in ((line, head) for line in lines for head in range(len(grid.heads))):
                style = _line_style(grid, line) if line >= grid.totals_from else ("absent",)
                page.text(grid.top + line, first + head, "", *style, fit=False)
        _write_column_group(page, contents, grid, grid.table, group)
        if isinstance(grid.table, Exhibit) and grid.table.totals and group.part == "value":
            totals = contents.plan.exhibit(grid.table.totals)
            if group.column in totals.columns:
                _write_column_group(page, contents, grid, totals, group)
    _write_lines_of_file(page, contents, grid)
    _strike_marked(page, grid)


def _line_style(grid: SheetTable, line: int) -> tuple[str, ...]:
    return () if line < grid.totals_from else ("bold", "ruled") if line == grid.totals_from else ("bold",)


def _write_keys(page: SheetWriter, grid: SheetTable) -> None:
    for column, key in enumerate(grid.down):
        page.header(grid.top - 1, column, key.label, "left")
        if grid.across:
            page.text(grid.header, column, "", "header")
        numbers = number_format(key, (line[column] for line in grid.lines))
        for line, keys in enumerate(grid.lines):
            value, style = keys[column], _line_style(grid, line)
            if value is None:
                page.text(grid.top + line, column, "" if None in keys[:column] else "Total", *style)
            elif isinstance(value, str):
                page.text(grid.top + line, column, key.display(value), *style)
            else:
                page.cell(grid.top + line, column, Content(Kind.FORMULA, value), numbers, "left", *style)
    if grid.down:
        last = (grid.top + len(grid.lines) - 1, len(grid.down) - 1)
        refusal = "The rows are fixed. To change them, change the data or the rules and write the report again."
        rule = {"validate": "custom", "value": "=FALSE", "error_message": refusal}
        page.sheet.data_validation(grid.top, 0, *last, rule)
        page.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _write_header(page: SheetWriter, contents: CellContents, grid: SheetTable, group: ColumnGroup, first: int) -> None:
    field = grid.table.fields()[group.column]
    label = _PARTS[group.part].format(field.label)
    if group.part == "value" and ColumnGroup(group.column, "calculated") in grid.groups:
        label += ", as selected"
    if "thousands" in field.unit:
        label += f" ({field.unit})"
    shade = ("working header",) if isinstance(field, Calculated) and field.hidden else ()
    if grid.across:
        label += f", by {' and '.join(key.label[:1].lower() + key.label[1:] for key in grid.across)}"
        page.header(grid.header, first, label, *shade, "left", "edge", span=len(grid.heads))
        for offset, head in enumerate(grid.heads):
            text = ", ".join(map(Field.display, grid.across, head))
            edge = "plain" if offset else "edge"
            page.header(grid.header + 1, first + offset, text, *shade, _side(field, group), edge)
    else:
        page.header(grid.header, first, label, *shade, _side(field, group))
    if isinstance(field, Calculated) and group.part == "value" and contents.is_calculated(grid.table, field.name):
        source = place_name(contents.plan, field.formula.text.position)
        note = "\n\n".join(filter(None, [f"{field.name} = {field.written}", field.about, source]))
        note = "".join(character for character in note if character.isprintable() or character == "\n")
        page.sheet.write_comment(grid.header, first, note, {"width": 420, "height": 90 + len(note) // 4})


def _side(field: Field, group: ColumnGroup) -> str:
    return "indent" if field.type is Type.TEXT or group.part == "reason" else "right"


def _write_column_group(
    page: SheetWriter, contents: CellContents, grid: SheetTable, table: Table, group: ColumnGroup
) -> None:
    field, cells = table.fields()[group.column], contents.columns[table.id, group.column]
    numbers = column_format(contents, table, field)
    selected = contents.calculation.selected.get(Step(table.id, field.name), {})
    for row in range(len(cells)) if group.part == "value" else selected:
        place = contents.layout.place(table.id, field.name, row, group.part)
        assert place
        style = (_side(field, group), *_line_style(grid, place.row - grid.top))
        if grid.across and place.column == grid.groups[group]:
            style += ("edge",)
        if group.part == "reason":
            page.text(place.row, place.column, " ".join(selected[row].selection.reason.split()), *style)
        else:
            content = cells[row] if group.part == "value" else contents.before_selection[table.id, field.name, row]
            page.cell(place.row, place.column, content, numbers, *style)


def column_format(contents: CellContents, table: Table, field: Field) -> str:
    written = contents.calculation.data_of(table.id).places.get(field.name)
    values = [cell.value for cell in contents.columns[table.id, field.name]]
    if written and field.show is None:
        field = replace(field, show=Show(places=min(written, 6)))
    return number_format(field, values)


def _write_lines_of_file(page: SheetWriter, contents: CellContents, grid: SheetTable) -> None:
    if isinstance(grid.table, Input) and not grid.across and not contents.is_supplied(grid.table):
        page.header(grid.header, grid.width, "Line in file", "working header", "right")
        for row, position in enumerate(contents.calculation.data_of(grid.table.id).positions):
            line = contents.layout.line_of(grid.table.id, row)
            page.cell(grid.top + line, grid.width, Content(Kind.FIXED, Fraction(position.line)), "0")


def _strike_marked(page: SheetWriter, grid: SheetTable) -> None:
    layout = grid.table.layout if isinstance(grid.table, Exhibit) else None
    if not layout or not layout.mark:
        return
    mark = Place(grid.sheet, grid.top, grid.groups[ColumnGroup(layout.mark)])
    struck, last = page.formats.workbook.add_format(STYLES["marked"]), grid.top + grid.totals_from - 1
    for name in layout.values:
        first = grid.groups[ColumnGroup(name)]
        rule = {"type": "formula", "criteria": f"={mark.cell}=TRUE", "format": struck}
        page.sheet.conditional_format(grid.top, first, last, first + len(grid.heads) - 1, rule)
