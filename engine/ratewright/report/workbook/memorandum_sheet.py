"""Writes the checklist, the memorandum and other blocks of a report to a sheet, as text."""

from __future__ import annotations

import textwrap

from ratewright.report.model import Block, Bullets, Entry, Grid, Legend, Paragraph, Prose, Section
from ratewright.report.workbook.layout import HEADER_ROW
from ratewright.report.workbook.sheet_writer import SheetWriter

_STYLES = {"heading": "bold", "warning": "warning"}
_LONGEST_CELL = 2000  # a row can only be so tall


def write_memorandum(page: SheetWriter, sections: list[Section]) -> None:
    page.fix_widths(36, 28, 16, 16, 16, 16, 16)
    row = HEADER_ROW
    for section in sections:
        page.text(row, 0, ". ".join(filter(None, [section.number, section.title])), "heading", fit=False)
        row += 1
        for block in section.blocks:
            row = write_block(page, row, block, ". ")
        row += 1


def write_block(page: SheetWriter, row: int, block: Block, after_term: str = ": ") -> int:
    """Writes a table or some paragraphs as text, on a sheet of fixed widths. Returns the next free row."""
    style = "plain"
    if isinstance(block, Grid):
        figures = [place for place, head in enumerate(block.heads) if head.is_figure]
        page.headers(row, (head.label for head in block.heads), figures)
        for line in block.rows():
            row, style = row + 1, "bold" if line.is_total else "plain"
            for column, entry in enumerate(line.entries):
                page.text(row, column, _text(entry), "right" if column in figures else "left", style)
        return write_block(page, row + 1, Paragraph(block.note)) + 1
    if isinstance(block, Legend):
        texts = [term + after_term + words for term, words in block.items]
    elif isinstance(block, Bullets):
        texts = block.items
    elif isinstance(block, Prose):
        texts = ["".join(map(_text, block.pieces))]
    else:
        assert isinstance(block, Paragraph)
        texts, style = [block.text], _STYLES.get(block.style, style)
    for text in (piece for whole in texts for piece in textwrap.wrap(whole, _LONGEST_CELL)):
        page.paragraph(row, 0, max(page.widest), text, style)
        row += 1
    return row


def _text(piece: str | Entry) -> str:
    return piece if isinstance(piece, str) else f"{piece.text} (note {piece.note})" if piece.note else piece.text
