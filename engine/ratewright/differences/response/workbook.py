"""Writes a response as a workbook: its opening on the first sheet, and a sheet for each exhibit that moves."""

from __future__ import annotations

import io
import textwrap
from fractions import Fraction

from ratewright.analysis.compare.moves import size_of
from ratewright.differences.response.exhibits import Moves, move_heading
from ratewright.report.model import Block, Bullets, Document, Grid, Legend, Paragraph
from ratewright.report.workbook.assembly import new_workbook
from ratewright.report.workbook.contents import Content, Kind
from ratewright.report.workbook.expressions import Place
from ratewright.report.workbook.layout import HEADER_ROW, sheet_name
from ratewright.report.workbook.memorandum_sheet import write_grid
from ratewright.report.workbook.sheet_writer import Formats, SheetWriter, number_format
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

_LAST_COLUMN = 3
_LONGEST_CELL = 2000  # a row can only be so tall
_STYLES = {"heading": ["bold"], "warning": ["warning"]}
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
    page.widths |= {0: 60, 1: 20, 2: 20, 3: 20}
    page.widest = {column: int(width) for column, width in page.widths.items()}
    page.text(0, 0, document.title, "title", fit=False)
    page.text(1, 0, document.subtitle, "note", fit=False)
    row = HEADER_ROW
    for warning in document.warnings:
        row = _write(page, row, Paragraph(warning, "warning"))
    row = _write(page, row, Legend(document.facts))
    for section in document.sections:
        page.text(row + 1, 0, section.title, "heading", fit=False)
        row += 2
        for block in section.blocks:
            row = _write(page, row, block)
    return row + 1


def _write(page: SheetWriter, row: int, block: Block) -> int:
    if isinstance(block, Grid):
        return _write(page, write_grid(page, row, block), Paragraph(block.note)) + 1
    style = []
    if isinstance(block, Legend):
        texts = [f"{term}: {said}" for term, said in block.items]
    elif isinstance(block, Bullets):
        texts = block.items
    else:
        assert isinstance(block, Paragraph)
        texts, style = [block.text], _STYLES.get(block.style, [])
    for text in (piece for whole in texts for piece in textwrap.wrap(whole, _LONGEST_CELL)):
        page.paragraph(row, 0, _LAST_COLUMN, text, *style)
        row += 1
    return row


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
