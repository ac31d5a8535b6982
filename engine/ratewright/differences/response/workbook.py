"""Writes a response as a workbook: its opening on the first sheet, and a sheet for each exhibit that moves."""

from __future__ import annotations

import io
from fractions import Fraction

from ratewright.analysis.compare.moves import size_of
from ratewright.differences.response.exhibits import Moves, move_heading
from ratewright.report.model import Document, Legend, Paragraph
from ratewright.report.workbook.assembly import new_workbook
from ratewright.report.workbook.contents import Content, Kind
from ratewright.report.workbook.expressions import Place
from ratewright.report.workbook.layout import HEADER_ROW, sheet_name
from ratewright.report.workbook.memorandum_sheet import write_block
from ratewright.report.workbook.sheet_writer import Formats, SheetWriter, number_format
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

_ROLES = ("headline", "manual", "support", "working")


def workbook_of(document: Document, moves: list[Moves]) -> bytes:
    file = io.BytesIO()
    workbook = new_workbook(file, document.title)
    formats, taken = Formats(workbook), {"response", "history"}  # Excel keeps the second for itself
    front = SheetWriter(formats, "Response")
    row = _write_opening(front, document)
    if moves:
        front.text(row, 0, "Exhibits and pages that move", "heading", fit=False)
    for line, each in enumerate(sorted(moves, key=lambda each: _ROLES.index(each.owner.role)), row + 1):
        name, title = each.owner.name, each.owner.title
        if each.exhibit is not each.owner:
            name, title = f"{name}_totals", f"{title}: totals"
        page = SheetWriter(formats, sheet_name(name, taken))
        _write_moves(page, title, each)
        front.link(line, 0, Place(page.name, 0, 0), title)
    front.finish()
    workbook.close()
    return file.getvalue()


def _write_opening(page: SheetWriter, document: Document) -> int:
    """Writes the facts and the opening sections, and returns the next free row."""
    page.fix_widths(60, 20, 20, 20)
    page.text(0, 0, document.title, "title", fit=False)
    page.text(1, 0, document.subtitle, "note", fit=False)
    row = HEADER_ROW
    for warning in document.warnings:
        row = write_block(page, row, Paragraph(warning, "warning"))
    row = write_block(page, row, Legend(document.facts))
    for section in document.sections:
        page.text(row + 1, 0, section.title, "heading", fit=False)
        row += 2
        for block in section.blocks:
            row = write_block(page, row, block)
    return row + 1


def _write_moves(page: SheetWriter, title: str, moves: Moves) -> None:
    keys = moves.exhibit.keys
    page.text(0, 0, title, "title", fit=False)
    page.text(1, 0, "Only the rows and columns that move. The figures are values, not formulas.", "note", fit=False)
    for place, key in enumerate(keys):
        page.header(HEADER_ROW - 1, place, "")
        _write_column(page, place, key.label, key, [row.keys[place] for row in moves.rows])
    place = len(keys)
    for field in moves.fields:
        was, now = map(list, zip(*(row.values(field.name) for row in moves.rows), strict=True))
        span = 3 if field.type is Type.NUMBER else 2
        page.header(HEADER_ROW - 1, place, field.label, "edge", span=span)
        numbers = number_format(field, [*was, *now])
        _write_column(page, place, "Before", field, was, numbers)
        _write_column(page, place + 1, "After", field, now, numbers)
        if field.type is Type.NUMBER:
            sizes = [size_of(field, *pair) for pair in zip(was, now, strict=True)]
            _write_column(page, place + 2, move_heading(field), field, sizes, "+0.00%;-0.00%;0.00%")
        place += span
    page.finish(HEADER_ROW + 1, len(keys))


def _write_column(
    page: SheetWriter, place: int, label: str, field: Field, values: list[Value], numbers: str = ""
) -> None:
    page.header(HEADER_ROW, place, label, "right" if field.type is Type.NUMBER and numbers else "left")
    for row, value in enumerate(values, HEADER_ROW + 1):
        if isinstance(value, Fraction) and numbers:
            page.cell(row, place, Content(Kind.FORMULA, value), numbers, "right")
        elif value is not None:
            page.text(row, place, field.display(value))
