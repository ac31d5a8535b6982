"""CSV and the like, read in blocks with true line numbers."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ratewright.problems import RatewrightError
from ratewright.project.snapshot import File
from ratewright.read.files.sheets import swallows_rows
from ratewright.read.files.sources import Source
from ratewright.read.files.text_files import (
    SAMPLE_SIZE,
    delimiter_line_length,
    delimiter_of,
    encoding_of,
    encoding_of_file,
    open_quote,
    undecodable,
    unreadable,
)
from ratewright.read.layout.headers import Row
from ratewright.read.streaming.blocks import SAMPLE_ROWS, Block, Book, PendingBlock
from ratewright.values.arrow import Array, matching, strings
from ratewright.values.field import Field

_UNDECODED = re.compile("[\udc80-\udcff]")
_END_MARK = "\x1a"  # of some old exports
_BYTE_ORDER_MARK = "\ufeff"  # Arrow would drop one that starts a block


@dataclass
class _Next:
    line: int  # the next to be read


class TextBook(Book):
    """Arrow parses a block whose lines are plain rows. The csv module takes any other, as it does other tables."""

    def __init__(self, source: Source, fields: Sequence[Field], optional: Collection[str]) -> None:
        super().__init__(source, fields, optional)
        self._next = _Next(1)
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
                done, first = self._file.buffer.tell() / self._size, self._next.line
                content = text.encode(errors="surrogatepass")
                end = first + _line_count(content)
                is_decoded = text.isascii() or not _UNDECODED.search(text)
                if is_decoded and ('"' not in text or matching(strings([text]), self._plain_text)[0]):
                    self._next.line = end
                    yield partial(self._parsed, content, first, end, done)
                else:  # a quoted cell may run on into the lines that follow
                    lines = chain(io.StringIO(text, newline=""), self._file)
                    yield partial(self._block_of, list(self._rows(lines, self._next, end)), done)

    def _parsed(self, content: bytes, first: int, end: int, done: float) -> Block:
        if (columns := self._plain_columns(content, end - first)) is None:
            return self._block_of(list(self._rows(io.StringIO(content.decode(), newline=""), _Next(first))), done)
        written = None if b'"' in content else (content, self._delimiter)
        return Block(np.arange(first, end, dtype=np.intp), columns, done, written=written)

    def _find_header(self) -> None:
        start = self._file.read(SAMPLE_SIZE)
        self._delimiter = delimiter_of(start)
        mark = re.escape(self._delimiter)
        self._plain_text = rf'\A(?:(?:"(?:[^"]|"")*"|[^"{mark}\r\n]*)(?:{mark}|\r\n|\r|\n|\z))*\z'
        quoted = r'"[^"]*(?:""[^"]*)*'
        self._quoted_cell = re.compile(rf'(?:\A|(?<={mark})) *(?:({quoted}") *(?={mark}|[\r\n]|\Z)|({quoted})\Z)')

        self._rewind(start)
        sample = [
            (line, [cell.strip() for cell in cells])
            for line, cells in islice(self._rows(self._file, self._next), SAMPLE_ROWS)
        ]
        self._settle_header(sample)
        self._rewind(start)
        written = next(cells for line, cells in self._rows(self._file, self._next) if line == self.header.line)
        named = max(place for place, cell in enumerate(self.header.cells) if cell) + 1
        self.header = replace(self.header, cells=written[:named])

    def _rewind(self, start: str) -> None:
        self._file.seek(0)
        self._next.line = 2 if self._file.read(delimiter_line_length(start)) else 1

    def _plain_columns(self, content: bytes, line_count: int) -> list[Array] | None:
        if content.startswith(_BYTE_ORDER_MARK.encode()) or content.endswith(_END_MARK.encode()):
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

    def _unpadded(self, line: str, is_within_quotes: bool) -> str:
        """Spaces around quoted cells are not valid CSV, but leave no doubt."""
        if ' "' not in line and '" ' not in line:
            return line
        opening = '"' * is_within_quotes
        return self._quoted_cell.sub(r"\1\2", opening + line)[len(opening) :]

    def _rows(self, lines: Iterable[str], at: _Next, end: int = 0) -> Iterator[Row]:
        """The rows that are not empty and that start before the line `end`, if one is given."""
        first = at.line
        tidied = (
            self._unpadded(line.removesuffix(_END_MARK), is_within_quotes=number > at.line)
            for number, line in enumerate(lines, first)
        )
        reader = csv.reader(tidied, delimiter=self._delimiter, strict=True)
        try:
            while (not end or at.line < end) and (cells := next(reader, None)) is not None:
                line, following = at.line, first + reader.line_num
                if following > line + 1 and swallows_rows(cells, self._delimiter):
                    raise csv.Error
                if not (text := "".join(cells)).isascii() and _UNDECODED.search(text):
                    raise undecodable(self.source.path, line)
                at.line = following
                if text.strip():
                    yield line, cells
        except csv.Error:
            raise open_quote(self.source.position(at.line)) from None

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
    """Almost any bytes decode as Windows text, so UTF-8 further down has to be looked for."""
    encoding = encoding_of_file(book)
    if encoding == "cp1252":
        with book.open() as file:
            while pending := file.read(16 * SAMPLE_SIZE) + file.readline(SAMPLE_SIZE):
                try:
                    encoding_of("é ".encode(encoding) + pending, book.path)
                except RatewrightError:
                    raise undecodable(book.path, 0) from None
    return encoding
