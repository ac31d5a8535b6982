"""Files of tables, as rows of text with their line numbers."""

from __future__ import annotations

import csv
import io
import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from ratewright import limits
from ratewright.problems import Position, RatewrightError, invalid
from ratewright.read.files.sheet_metadata import Area, Extras
from ratewright.read.files.sources import WORKBOOK_ENDINGS, Source, find_sources, only_sheet
from ratewright.read.files.text_files import decode, delimiter_line_length, delimiter_of, open_quote, unreadable
from ratewright.read.layout.headers import Row

__all__ = ["Sheet", "Source", "find_sources", "read_sheet", "sheet_of_text", "swallows_rows", "too_many_rows"]

_TOO_LARGE = "Sum the rows first, or leave out columns that are not read."
_QUOTED_THEN_SPACES = re.compile(r'("[^"]*") *')


@dataclass(frozen=True)
class Sheet:
    source: Source
    rows: list[Row]  # no empty rows; titles above the header are still here
    delimiter: str = ","  # empty for a workbook
    extras: Extras = field(default_factory=Extras)

    def position(self, line: int = 0, column: int = 0) -> Position:
        return self.source.position(line, column)

    def within(self, area: Area) -> Sheet:
        """Only the cells in a range, each in its own column still."""
        margin = max(area.left - 1, 0)
        rows = [
            (line, [""] * margin + cells[margin : area.right or None])
            for line, cells in self.rows
            if area.has_row(line)
        ]
        return replace(self, rows=[(line, cells) for line, cells in rows if any(cells)])

    def unmerged(self, rows: list[Row], places: Collection[int] | None = None) -> list[Row]:
        """With a merged cell's text in each cell that it covers, or in those of some columns, from 0."""
        if not self.extras.merged:
            return rows
        written, filled = dict(self.rows), {line: list(cells) for line, cells in rows}
        lines = list(filled)
        for area in self.extras.merged:
            text = "".join(written.get(area.top, [])[area.left - 1 : area.left])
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

    extras = Extras()
    return Sheet(source, _limited(workbook_rows(source.file, source.sheet, extras), source), "", extras)


def sheet_of_text(source: Source, text: str, first_line: int = 1) -> Sheet:
    delimiter = delimiter_of(text)
    if skipped := delimiter_line_length(text):
        text, first_line = text[skipped:], first_line + 1
    text = text.removesuffix("\x1a")  # the end mark of some old exports
    try:
        rows = _limited(_rows(source, text, delimiter, first_line), source)
    except RatewrightError:
        # Spaces after a closing quote are not valid CSV, but leave no doubt.
        if (tidied := _QUOTED_THEN_SPACES.sub(r"\1", text)) == text:
            raise
        rows = _limited(_rows(source, tidied, delimiter, first_line), source)
    return Sheet(source, rows, delimiter)


def _rows(source: Source, text: str, delimiter: str, first_line: int) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first_line
    try:
        for written in reader:
            following = first_line + reader.line_num
            if following > line + 1 and swallows_rows(written, delimiter):
                raise csv.Error
            if len(written) > limits.DATA_COLUMNS:
                cause = f"this row is over the limit of {limits.DATA_COLUMNS:,} columns"
                raise invalid(cause, source.position(line), _TOO_LARGE)
            if any(cells := [cell.strip() for cell in written]):
                yield line, cells
            line = following
    except csv.Error:
        raise open_quote(source.position(line)) from None


def swallows_rows(cells: list[str], delimiter: str) -> bool:
    """Two stray quotes, such as ditto marks, make one cell of all the rows between them."""
    tight = re.compile(re.escape(delimiter) + r"(?! )")
    later_lines = (line for cell in cells for line in cell.splitlines()[1:])
    return any(len(tight.findall(line)) >= len(cells) - 1 > 0 for line in later_lines)


def _limited(rows: Iterator[Row], source: Source) -> list[Row]:
    kept = list(islice(rows, limits.DATA_ROWS + 1))
    if len(kept) > limits.DATA_ROWS:
        raise too_many_rows(source)
    return kept


def too_many_rows(source: Source) -> RatewrightError:
    return invalid(f"the table is over the limit of {limits.DATA_ROWS:,} rows", source.position(), _TOO_LARGE)
