"""Lays out a piece of a table as one text for each row and column, with the captions around it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ratewright import limits
from ratewright.problems import Position, Problem, invalid
from ratewright.read.files.sheets import Sheet, too_many_rows
from ratewright.read.findings import Findings, listed
from ratewright.read.layout.body_rows import Body, BodyReader
from ratewright.read.layout.columns import ColumnLayout, layout_of
from ratewright.read.layout.footnotes import Caption
from ratewright.read.layout.header_text import MOST_GUESSED, heading_key, suggest_columns, warn_of_unread_columns
from ratewright.read.layout.headers import Header, cell_in, refuse_data_above, require_columns, should_be
from ratewright.read.layout.wide_tables import keys_across
from ratewright.read.source_options import Piece, TableShape
from ratewright.values.formatting import plural
from ratewright.values.kinds import Type
from ratewright.values.table_data import ReadingNote


@dataclass
class TextGrid:
    sheet: Sheet
    header: Header
    lines: list[int]
    texts: dict[str, list[str]]  # for each column that the piece has
    totals: set[int]  # the lines that are labeled as totals
    captions: list[Caption]
    across: str = ""
    across_line: int = 0
    cell_columns: list[int] = field(default_factory=list)  # where each row's figure stands, from 1, in a wide table

    def column_of(self, name: str, row: int) -> int:
        if name in self.header.places:
            return self.header.places[name] + 1
        return self.cell_columns[row] if self.cell_columns else 0

    def position(self, row: int, name: str = "") -> Position:
        line = self.across_line if name and name == self.across else self.lines[row]
        return self.sheet.position(line, self.column_of(name, row))

    def remark(self, name: str, text: str) -> list[ReadingNote]:
        """Makes a note that is shown in the explanation of each figure in a column."""
        if not self.lines:
            return []
        first = self.sheet.position(self.lines[0], min(self.cell_columns, default=0))
        return [ReadingNote(name, text, first, self.sheet.position(self.lines[-1], max(self.cell_columns, default=0)))]


def grid_of(sheet: Sheet, shape: TableShape, piece: Piece, findings: Findings) -> TextGrid:
    """Builds the grid, and raises if the columns cannot be found. Rows that do not fit are added to `findings`."""
    if not sheet.rows:
        cause = "the range is empty" if piece.area else "the file is empty"
        raise invalid(cause, sheet.position(piece.area.top if piece.area else 1), should_be(shape.written))
    layout = layout_of(sheet, shape, piece, guessing=bool(findings.options.name))
    header = layout.headings.header
    suggest_columns(sheet, header, layout.guess_scores, shape.absent, findings)
    _require(sheet, shape, layout, findings)
    refuse_data_above(sheet.rows[: header.first], header, layout.down, sheet.position)
    _warn_of_absent_headings(sheet, piece, layout, findings)
    warn_of_unread_columns(sheet, layout.headings, layout.down, layout.spare()[:MOST_GUESSED], findings)
    grid = (_wide if layout.across else _long)(sheet, shape, piece, layout, findings)
    for name, text in piece.fixed.items():
        grid.texts[name] = [text] * len(grid.lines)
    notes = sorted({caption.line for caption in grid.captions if caption.kind != "cell"})
    if notes:
        where = f"{plural(len(notes), 'row')} {listed(notes)}"
        findings.notes.append(f"Passed over as units or notes in {sheet.source}: {where}.")
    grid.captions += _captions_above(sheet, layout)
    return grid


def _require(sheet: Sheet, shape: TableShape, layout: ColumnLayout, findings: Findings) -> None:
    found = layout.headings
    header = replace(found.header, cells=["" if p in found.unread else c for p, c in enumerate(found.header.cells)])
    expected = should_be(layout.down) + (f",<each {layout.across.name}>" if layout.across else "")
    down = ",".join(key.name for key in shape.keys if key.name != shape.across)
    or_across = f"\nOr, with {shape.across} across the top: {down},<each {shape.across}>"
    if findings.options.name and any(key in shape.keys for key in layout.missing(shape)) and layout.across:
        expected += "\nA key that is the same on every row can be given with the sheet, under `sources:`."
    elif findings.options.name and (spare := [header.cells[p] for p in found.spare() if header.cells[p]]):
        expected += f"\nIf it is one of {listed(map(repr, spare))}, say so with `columns:` under `sources:`."
    or_else = or_across if shape.across and not layout.across else ""
    require_columns(sheet.rows, header, found.matches, layout.down, shape.absent, sheet.position, expected, or_else)


def _warn_of_absent_headings(sheet: Sheet, piece: Piece, layout: ColumnLayout, findings: Findings) -> None:
    """Warns when `columns:` names a heading that is absent, as an optional column would silently take its default."""
    header = layout.headings.header
    for heading, name in piece.columns.items():
        if name not in header.places and any(each.name == name for each in layout.down):
            message = f"`columns:` says that '{heading}' is {name}, but no column is headed so"
            if not any(heading_key(heading) == heading_key(cell) for cell in header.cells):
                hint = "Correct the heading under `sources:`, or remove it."
                findings.warn(Problem(message, sheet.position(header.line), hint, code="heading_is_there"))


def _long(sheet: Sheet, shape: TableShape, piece: Piece, layout: ColumnLayout, findings: Findings) -> TextGrid:
    header = layout.headings.header
    # A note may be left off the end of a row. Any other missing cell could have shifted the rest.
    notes = {header.places.get(each.name) for each in shape.columns if each.type is Type.TEXT and each.may_be_blank}
    needed = max((place + 1 for place, cell in enumerate(header.cells) if cell and place not in notes), default=0)
    body = _body(sheet, shape, piece, layout, needed, findings)
    texts = {name: [cell_in(cells, place) for _, cells in body.rows] for name, place in header.places.items()}
    return TextGrid(sheet, header, [line for line, _ in body.rows], texts, body.totals, body.captions)


def _wide(sheet: Sheet, shape: TableShape, piece: Piece, layout: ColumnLayout, findings: Findings) -> TextGrid:
    across, figure, header = layout.across, layout.figure, layout.headings.header
    assert across and figure
    keys = keys_across(sheet, layout.tops_line, shape, across, layout.tops, piece.codes.get(across.name, {}))
    headings = [layout.tops.get(place, cell) for place, cell in enumerate(header.cells)]
    layout.headings.header = header = replace(header, cells=headings)
    needed = max(header.places.values(), default=-1) + 1
    body = _body(sheet, shape, piece, layout, needed, findings)
    texts: dict[str, list[str]] = {name: [] for name in (*header.places, across.name, figure.name)}
    grid = TextGrid(sheet, header, [], texts, body.totals, body.captions, across.name, layout.tops_line)
    for line, cells in body.rows:
        if len(grid.lines) > limits.DATA_ROWS:
            raise too_many_rows(sheet.source)
        for place, cell in enumerate(cells):
            if cell and place in keys:
                grid.lines.append(line)
                grid.cell_columns.append(place + 1)
                texts[across.name].append(keys[place])
                texts[figure.name].append(cell)
                for name, own_place in header.places.items():
                    texts[name].append(cell_in(cells, own_place))
            elif place >= needed and re.fullmatch(r"[-$(\d][\d,.)%]+|\d", cell) and not cell_in(headings, place):
                hint = f"Head the column with its {across.name}, or remove the figure."
                findings.problems.add(f"'{cell}' stands under no heading", sheet.position(line, place + 1), hint)
    return grid


def _body(sheet: Sheet, shape: TableShape, piece: Piece, layout: ColumnLayout, needed: int, findings: Findings) -> Body:
    fields = layout.fields_down() | {place: layout.figure for place in layout.tops if layout.figure}
    body = BodyReader(sheet, shape, piece, layout.headings.header, fields).read(needed, findings)
    for place in layout.spare():  # an unread column with one value may give the unit of every row
        said = {cell_in(cells, place) for line, cells in body.rows if line not in body.totals}
        if len(said - {""}) == 1:
            line = next(line for line, cells in body.rows if cell_in(cells, place))
            body.captions.append(Caption("cell", max(said), line, place))
    return body


def _captions_above(sheet: Sheet, layout: ColumnLayout) -> list[Caption]:
    header, fields = layout.headings.header, layout.fields_down()
    figures = {place: each.name for place, each in fields.items() if each.type is Type.NUMBER}
    first = header.first
    captions = []
    for index, (line, cells) in enumerate(sheet.rows[: header.index + 1]):
        for place, cell in enumerate(cells):
            is_unread = index == header.index and place not in fields and place not in layout.tops
            if not cell or (is_unread and sheet.sample(header.index, place)):
                continue
            is_near = index >= first or (index == first - 1 and place > min(fields, default=0))
            column = figures.get(place, "") if is_near else ""
            captions.append(Caption("heading" if index >= first else "title", cell, line, place, column))
    return captions
