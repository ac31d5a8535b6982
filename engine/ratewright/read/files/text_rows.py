"""Splits delimited text into rows, for small tables and for books alike."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator

from ratewright.problems import invalid
from ratewright.read.files.sources import Source
from ratewright.read.files.text_files import undecodable
from ratewright.read.layout.headers import Row

UNDECODED = re.compile("[\udc80-\udcff]")
END_MARK = "\x1a"  # some old exports end with this


class TextRows:
    """A CSV reader that knows each row's line. `line` is the next line to be read."""

    def __init__(self, source: Source, delimiter: str, line: int, skips_spaces: bool = False) -> None:
        self.source, self.delimiter, self.line, self.skips_spaces = source, delimiter, line, skips_spaces
        mark, quoted = re.escape(delimiter), r'"[^"]*(?:""[^"]*)*'
        start = rf"(?:\A|(?<={mark}))(?<!  )"  # if spaces are the delimiter, a run of them is scanned only once
        self._padded = re.compile(rf'{start} *(?:({quoted}") *(?={mark}|[\r\n]|\Z)|({quoted})\Z)')

    def read(self, lines: Iterable[str], end: int = 0) -> Iterator[Row]:
        """Yields the rows that are not empty and, if `end` is given, that start before that line."""
        first = self.line
        tidied = (self._unpadded(text.removesuffix(END_MARK), number) for number, text in enumerate(lines, first))
        reader = csv.reader(tidied, delimiter=self.delimiter, skipinitialspace=self.skips_spaces, strict=True)
        try:
            while (not end or self.line < end) and (cells := next(reader, None)) is not None:
                line, following = self.line, first + reader.line_num
                if following > line + 1 and self._swallows_rows(cells):
                    raise csv.Error
                if not (text := "".join(cells)).isascii() and UNDECODED.search(text):
                    raise undecodable(self.source.path, line)
                self.line = following
                if text.strip():
                    yield line, cells
        except csv.Error:
            cause = "a quote on this line is not closed at the end of its cell"
            hint = 'Close the quote. A quote inside quoted text is written twice: "a 6"" pipe".'
            raise invalid(cause, self.source.position(self.line), hint) from None

    def _unpadded(self, text: str, line: int) -> str:
        """Removes the spaces around quoted cells, which are not valid CSV but have only one meaning."""
        if ' "' not in text and '" ' not in text:
            return text
        opening = '"' if line > self.line else ""  # the line continues a quoted cell
        return self._padded.sub(r"\1\2", opening + text)[len(opening) :]

    def _swallows_rows(self, cells: list[str]) -> bool:
        """Detects two stray quotes, such as ditto marks, which make one cell of all the rows between them."""
        tight = re.compile(re.escape(self.delimiter) + r"(?! )")
        later_lines = (line for cell in cells for line in cell.splitlines()[1:])
        return any(len(tight.findall(line)) >= len(cells) - 1 > 0 for line in later_lines)
