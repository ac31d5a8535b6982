"""Reads a CSV file or other delimited text in blocks, with true line numbers."""

from __future__ import annotations

import io
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ratewright.problems import RatewrightError
from ratewright.project.snapshot import File
from ratewright.read.files.sources import Source
from ratewright.read.files.text_files import (
    SAMPLE_SIZE,
    delimiter_line_length,
    delimiter_of,
    encoding_of,
    encoding_of_file,
    undecodable,
    unreadable,
)
from ratewright.read.files.text_rows import END_MARK, UNDECODED, TextRows
from ratewright.read.layout.headers import Row
from ratewright.read.streaming.blocks import SAMPLE_ROWS, Block, Book, PendingBlock
from ratewright.values.arrow import Array, matching, strings
from ratewright.values.field import Field

_BYTE_ORDER_MARK = "\ufeff"  # Arrow would drop one that starts a block


class TextBook(Book):
    """A book of delimited text. Arrow parses each block whose lines are plain rows, and `TextRows` any other."""

    def __init__(self, source: Source, fields: Sequence[Field], optional: Collection[str]) -> None:
        super().__init__(source, fields, optional)
        with self._reading():
            self._size = source.file.size
            encoding, stream = _encoding_throughout(source.file), self._opened.enter_context(source.file.open())
            self._file = io.TextIOWrapper(stream, encoding, "surrogateescape", newline="")
        try:
            with self._reading():
                self._find_header()
        except BaseException:
            self.close()
            raise

    def _pending_blocks(self, size: int) -> Iterator[PendingBlock]:
        with self._reading():
            while text := self._file.read(size) + self._file.readline():
                done, first = self._file.buffer.tell() / self._size, self._reader.line
                content = text.encode(errors="surrogatepass")
                end = first + _line_count(content)
                is_decoded = text.isascii() or not UNDECODED.search(text)
                if is_decoded and ('"' not in text or matching(strings([text]), self._plain_text)[0]):
                    self._reader.line = end
                    yield partial(self._parsed, content, first, end, done)
                else:  # a quoted cell may run on into the lines that follow
                    lines = chain(io.StringIO(text, newline=""), self._file)
                    yield partial(self._block_of, list(self._reader.read(lines, end)), done)

    def _parsed(self, content: bytes, first: int, end: int, done: float) -> Block:
        if (columns := self._plain_columns(content, end - first)) is None:
            rows = TextRows(self.source, self._delimiter, first).read(io.StringIO(content.decode(), newline=""))
            return self._block_of(list(rows), done)
        written = None if b'"' in content else (content, self._delimiter)
        return Block(np.arange(first, end, dtype=np.intp), columns, done, written=written)

    def _find_header(self) -> None:
        start = self._file.read(SAMPLE_SIZE)
        self._delimiter = delimiter_of(start)
        mark = re.escape(self._delimiter)
        self._plain_text = rf'\A(?:(?:"(?:[^"]|"")*"|[^"{mark}\r\n]*)(?:{mark}|\r\n|\r|\n|\z))*\z'
        sample = islice(self._rows_from_top(start), SAMPLE_ROWS)
        self._settle_header([(line, [cell.strip() for cell in cells]) for line, cells in sample])
        written = next(cells for line, cells in self._rows_from_top(start) if line == self.header.line)
        named = max(place for place, cell in enumerate(self.header.cells) if cell) + 1
        self.header = replace(self.header, cells=written[:named])

    def _rows_from_top(self, start: str) -> Iterator[Row]:
        self._file.seek(0)
        first_line = 2 if self._file.read(delimiter_line_length(start)) else 1
        self._reader = TextRows(self.source, self._delimiter, first_line)
        return self._reader.read(self._file)

    def _plain_columns(self, content: bytes, line_count: int) -> list[Array] | None:
        if content.startswith(_BYTE_ORDER_MARK.encode()) or content.endswith(END_MARK.encode()):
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
        if len(table) != line_count:
            return None
        columns = [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table.columns]
        # An empty row is no record. Where a cell must be filled, it is found among the rows that are refused.
        must_be_filled = any(not field.may_be_blank for field in self.fields if field.name in self.header.places)
        return columns if must_be_filled or not matching(columns[0], r"\A\s*\z").any() else None

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except UnicodeError:
            raise undecodable(self.source.path, 0) from None
        except OSError as error:
            raise unreadable(self.source.path, error) from None


def _line_count(content: bytes) -> int:
    characters = np.frombuffer(content, np.uint8)
    ends = characters == ord("\n")
    if b"\r" in content:
        returns = characters == ord("\r")
        ends[:-1] |= returns[:-1] & ~ends[1:]
    return int(np.count_nonzero(ends[:-1])) + 1


def _encoding_throughout(book: File) -> str:
    """Detects the encoding of the whole file. Almost any bytes decode as cp1252, so later UTF-8 is searched for."""
    encoding = encoding_of_file(book)
    if encoding == "cp1252":
        with book.open() as file:
            while pending := file.read(16 * SAMPLE_SIZE) + file.readline(SAMPLE_SIZE):
                try:
                    encoding_of("é ".encode(encoding) + pending, book.path)
                except RatewrightError:
                    raise undecodable(book.path, 0) from None
    return encoding
