"""The checklist and the memorandum, as text."""

from __future__ import annotations

from collections.abc import Iterator

from ratewright.report.model import Block, Entry, Grid, Legend, Paragraph, Prose, Section
from ratewright.report.workbook.layout import HEADER_ROW
from ratewright.report.workbook.sheet_writer import SheetWriter

_COLUMNS = 7
_LONGEST_CELL = 2000  # a row can only be so tall


def write_memorandum(page: SheetWriter, sections: list[Section]) -> None:
    page.widths |= {0: 36, 1: 28} | dict.fromkeys(range(2, _COLUMNS), 16)
    page.widest = {column: int(width) for column, width in page.widths.items()}
    row = HEADER_ROW
    for section in sections:
        page.text(row, 0, ". ".join(filter(None, [section.number, section.title])), "heading", fit=False)
        row += 1
        for block in section.blocks:
            row = _write(page, row, block)
        row += 1


def _write(page: SheetWriter, row: int, block: Block) -> int:
    """Gives the next free row."""
    if isinstance(block, Grid):
        return write_grid(page, row, block) + 1
    if isinstance(block, Legend):
        paragraphs = [f"{term}. {said}" for term, said in block.items]
    else:
        assert isinstance(block, Paragraph | Prose)
        paragraphs = ["".join(map(_text, block.pieces)) if isinstance(block, Prose) else block.text]
    for text in (text for each in paragraphs for text in _in_cells(each)):
        page.paragraph(row, 0, _COLUMNS - 1, text)
        row += 1
    return row


def write_grid(page: SheetWriter, row: int, grid: Grid) -> int:
    """Writes a table as text, and returns the next free row."""
    figures = [place for place, head in enumerate(grid.heads) if head.is_figure]
    page.headers(row, (head.label for head in grid.heads), figures)
    for down, line in enumerate(grid.rows(), row + 1):
        style = ["bold"] if line.is_total else []
        for column, entry in enumerate(line.entries):
            page.text(down, column, _text(entry), "right" if column in figures else "left", *style)
    return row + len(grid.rows()) + 1


def _text(piece: str | Entry) -> str:
    return piece if isinstance(piece, str) else f"{piece.text} (note {piece.note})" if piece.note else piece.text


def _in_cells(text: str) -> Iterator[str]:
    while len(text) > _LONGEST_CELL:
        end = text.rfind(" ", 0, _LONGEST_CELL) + 1 or _LONGEST_CELL
        yield text[:end]
        text = text[end:]
    yield text
