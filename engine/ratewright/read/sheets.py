"""Files of tables, as rows of text with their line numbers."""

from __future__ import annotations

import csv
import io
from dataclasses import dataclass
from pathlib import Path

from ratewright.problems import Position, invalid


@dataclass(frozen=True)
class Source:
    """Where an input's rows are: a file, or one sheet of a workbook."""

    path: Path
    sheet: str | None = None


@dataclass(frozen=True)
class Sheet:
    source: Source
    rows: list[tuple[int, list[str]]]  # line number and cells; no empty rows

    def position(self, line: int = 0, column: int = 0) -> Position:
        return Position(self.source.path, line, column)


def find_sources(folder: Path) -> dict[str, Source]:
    """The tables in a data folder, by name."""
    return {path.stem: Source(path) for path in sorted(folder.glob("*.csv"))}


def read_sheet(source: Source) -> Sheet:
    try:
        return sheet_of_text(source, source.path.read_bytes().decode("utf-8-sig"))
    except OSError as error:
        raise invalid(f"cannot read the file: {error.strerror}", Position(source.path), "Check it.") from None
    except UnicodeDecodeError:
        raise invalid("the file is not UTF-8 text", Position(source.path), "Save it as CSV UTF-8.") from None


def sheet_of_text(source: Source, text: str, first_line: int = 1) -> Sheet:
    reader = csv.reader(io.StringIO(text, newline=""), skipinitialspace=True, strict=True)
    rows, line = [], first_line
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                rows.append((line, [cell.strip() for cell in cells]))
            line = first_line + reader.line_num
    except csv.Error as error:
        raise invalid(f"not valid CSV: {error}", Position(source.path, line), "Check the quotes.") from None
    return Sheet(source, rows)
