"""Reads a text file or a worksheet as rows of text, with their line numbers."""

from __future__ import annotations

import io
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from ratewright import limits
from ratewright.problems import Position, RatewrightError, invalid
from ratewright.read.files.sheet_metadata import Area, SheetMetadata
from ratewright.read.files.sources import WORKBOOK_ENDINGS, Source, only_sheet
from ratewright.read.files.text_files import decode, delimiter_line_length, delimiter_of, unreadable
from ratewright.read.files.text_rows import TextRows
from ratewright.read.layout.headers import Row, cell_in

__all__ = ["Sheet", "Source", "read_sheet", "sheet_of_text", "too_many_rows"]

_TOO_LARGE = "Sum the rows first, or leave out columns that are not read."
_SAMPLE_ROWS = 30


@dataclass(frozen=True)
class Sheet:
    source: Source
    rows: list[Row]  # no empty rows; titles above the header are still here
    delimiter: str = ","  # empty for a workbook
    metadata: SheetMetadata = field(default_factory=SheetMetadata)

    def position(self, line: int = 0, column: int = 0) -> Position:
        return self.source.position(line, column)

    def sample(self, index: int, place: int) -> list[str]:
        """Returns the first filled cells of one column, below the row at `index`."""
        below = self.rows[index + 1 : index + 1 + _SAMPLE_ROWS]
        return [cells[place] for _, cells in below if cell_in(cells, place)]

    def within(self, area: Area) -> Sheet:
        """Returns the sheet with only the cells in a range. Each stays in its own column."""
        margin = max(area.left - 1, 0)
        rows = [
            (line, [""] * margin + cells[margin : area.right or None])
            for line, cells in self.rows
            if area.has_row(line)
        ]
        return replace(self, rows=[(line, cells) for line, cells in rows if any(cells)])

    def unmerged(self, rows: list[Row], places: Collection[int] | None = None) -> list[Row]:
        """Copies each merged cell's text into the cells that it covers, or only those in the columns `places`."""
        if not self.metadata.merged:
            return rows
        written, filled = dict(self.rows), {line: list(cells) for line, cells in rows}
        lines = list(filled)
        for area in self.metadata.merged:
            text = cell_in(written.get(area.top, []), area.left - 1)
            for line in lines[bisect_left(lines, area.top) : bisect_right(lines, area.bottom)]:
                for place in range(area.left - 1, min(area.right, len(filled[line]))):
                    # Text that is merged across a row is a title or a label, not a code in each column.
                    if places is None or (place in places and place == area.left - 1):
                        filled[line][place] = text
        return list(filled.items())


def read_sheet(source: Source) -> Sheet:
    if source.faults:
        raise RatewrightError(*source.faults)
    path = source.path
    try:
        if source.file.size > limits.DATA_BYTES:
            raise invalid(f"the file is over the limit of {limits.DATA_BYTES:,} bytes", Position(path), _TOO_LARGE)
        if path.suffix.lower() not in WORKBOOK_ENDINGS:
            return sheet_of_text(source, decode(source.file.read(), path))
    except OSError as error:
        raise unreadable(path, error) from None
    if source.sheet is None:
        return read_sheet(only_sheet(source))
    from ratewright.read.files.workbooks import workbook_rows

    metadata = SheetMetadata()
    return Sheet(source, _limited(workbook_rows(source.file, source.sheet, metadata), source), "", metadata)


def sheet_of_text(source: Source, text: str, first_line: int = 1) -> Sheet:
    delimiter = delimiter_of(text)
    if skipped := delimiter_line_length(text):
        text, first_line = text[skipped:], first_line + 1
    rows = TextRows(source, delimiter, first_line, skips_spaces=True).read(io.StringIO(text, newline=""))
    return Sheet(source, _limited(_stripped(rows, source), source), delimiter)


def _stripped(rows: Iterator[Row], source: Source) -> Iterator[Row]:
    for line, cells in rows:
        if len(cells) > limits.DATA_COLUMNS:
            cause = f"this row is over the limit of {limits.DATA_COLUMNS:,} columns"
            raise invalid(cause, source.position(line), _TOO_LARGE)
        yield line, [cell.strip() for cell in cells]


def _limited(rows: Iterator[Row], source: Source) -> list[Row]:
    kept = list(islice(rows, limits.DATA_ROWS + 1))
    if len(kept) > limits.DATA_ROWS:
        raise too_many_rows(source)
    return kept


def too_many_rows(source: Source) -> RatewrightError:
    return invalid(f"the table is over the limit of {limits.DATA_ROWS:,} rows", source.position(), _TOO_LARGE)
