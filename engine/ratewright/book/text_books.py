"""CSV and the like, read in blocks with true line numbers."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ratewright.book.arrow import Array, matching, strings
from ratewright.book.blocks import SAMPLE_ROWS, Block, Book
from ratewright.read.headers import Row
from ratewright.read.sheets import swallows_rows
from ratewright.read.text_files import (
    SAMPLE_SIZE,
    delimiter_line_length,
    delimiter_of,
    encoding_of_file,
    open_quote,
    undecodable,
    unreadable,
)
from ratewright.values.field import Field

_UNDECODED = re.compile("[\udc80-\udcff]")
_END_MARK = "\x1a"  # of some old exports


class TextBook(Book):
    """Arrow parses a block whose lines are plain rows. The csv module takes any other, as it does other tables."""

    def __init__(self, path: Path, fields: Sequence[Field], optional: Collection[str]) -> None:
        super().__init__(path, fields, optional)
        self._line = 1  # the next to be read
        with self._reading():
            self._size = path.stat().st_size
            self._file = path.open(encoding=encoding_of_file(path), errors="surrogateescape", newline="")
        try:
            with self._reading():
                self._find_header()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._file.close()

    def blocks(self, size: int) -> Iterator[Block]:
        with self._reading():
            while lines := self._file.readlines(size):
                done, end = os.lseek(self._file.fileno(), 0, os.SEEK_CUR) / self._size, self._line + len(lines)
                if (columns := self._plain_columns(lines)) is not None:
                    yield Block(np.arange(self._line, end, dtype=np.intp), columns, done)
                    self._line = end
                else:
                    yield self._block_of(list(self._rows(chain(lines, self._file), end)), done)

    def _find_header(self) -> None:
        start = self._file.read(SAMPLE_SIZE)
        self._delimiter = delimiter_of(start)
        mark = re.escape(self._delimiter)
        self._plain_text = rf'\A(?:(?:"(?:[^"]|"")*"|[^"{mark}\r\n]*)(?:{mark}|\r\n|\r|\n|\z))*\z'
        self._after_quote = re.compile(rf'(?<=") +(?={mark}|\r|\n|$)')
        # Spaces around quoted cells are not valid CSV, but leave no doubt.
        whole_lines = re.sub(r'(?m)(?:^|(?<=[^ "]))"(?:[^"]|"")*"(?! )', "", start)
        self._is_padded = bool(re.search(rf'{mark} +"|" +(?:{mark}|\r|\n)', whole_lines))

        self._rewind(start)
        sample = [
            (line, [cell.strip() for cell in cells]) for line, cells in islice(self._rows(self._file), SAMPLE_ROWS)
        ]
        self._settle(sample, self._delimiter)
        self._rewind(start)
        written = next(cells for line, cells in self._rows(self._file) if line == self.header.line)
        named = max(place for place, cell in enumerate(self.header.cells) if cell) + 1
        self.header = replace(self.header, cells=written[:named])

    def _rewind(self, start: str) -> None:
        self._file.seek(0)
        self._line = 2 if self._file.read(delimiter_line_length(start)) else 1

    def _plain_columns(self, lines: list[str]) -> list[Array] | None:
        text = "".join(lines)
        try:
            content = text.encode()
        except UnicodeEncodeError:
            return None
        if text.endswith(_END_MARK) or ('"' in text and not matching(strings([text]), self._plain_text)[0]):
            return None
        names = [str(place) for place in range(len(self.header.cells))]
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(content),
                pyarrow.csv.ReadOptions(use_threads=False, column_names=names, block_size=len(content) + 1),
                pyarrow.csv.ParseOptions(delimiter=self._delimiter),
                pyarrow.csv.ConvertOptions(check_utf8=False, column_types=dict.fromkeys(names, pa.string())),
            )
        except (pa.ArrowException, ValueError):
            return None
        return [pa.concat_arrays(column.chunks) for column in table.columns] if len(table) == len(lines) else None

    def _rows(self, lines: Iterable[str], end: int = 0) -> Iterator[Row]:
        """The rows that are not empty and that start before the line `end`, if one is given."""
        first = self._line
        tidied = (self._after_quote.sub("", line) if self._is_padded else line for line in lines)
        reader = csv.reader(
            (line.removesuffix(_END_MARK) for line in tidied),
            delimiter=self._delimiter,
            skipinitialspace=self._is_padded,
            strict=True,
        )
        try:
            while (not end or self._line < end) and (cells := next(reader, None)) is not None:
                line, following = self._line, first + reader.line_num
                if following > line + 1 and swallows_rows(cells, self._delimiter):
                    raise csv.Error
                if not (text := "".join(cells)).isascii() and _UNDECODED.search(text):
                    raise undecodable(self.source.path, line)
                self._line = following
                if text.strip():
                    yield line, cells
        except csv.Error:
            raise open_quote(self.source.position(self._line)) from None

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except UnicodeError:
            raise undecodable(self.source.path, 0) from None
        except OSError as error:
            raise unreadable(self.source.path, error) from None
