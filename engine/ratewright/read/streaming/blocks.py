"""Reads a book as a header and blocks of rows, whatever kind of file it is."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, islice
from typing import Any

import numpy as np
import pyarrow as pa

from ratewright import limits
from ratewright.problems import Position, RatewrightError, invalid
from ratewright.read.cells.number_formats import USUAL, NumberFormat
from ratewright.read.files.sheet_metadata import SheetMetadata
from ratewright.read.files.sources import Source, only_sheet
from ratewright.read.layout.body_rows import cell_count
from ratewright.read.layout.headers import Header, Row, find_header
from ratewright.read.streaming.survey import FormatSurvey
from ratewright.values.arrow import Array, as_text, from_integers, strings
from ratewright.values.column import Indexes, indexes
from ratewright.values.field import Field
from ratewright.values.kinds import ValueFault

SAMPLE_ROWS = limits.TITLE_ROWS + 2  # enough to find the header in
_SURVEY_SIZE = 1_000_000  # characters
_CHARACTERS_PER_CELL = 6


@dataclass
class Block:
    lines: Indexes  # each row's number, as its user would count it
    cells: list[Array]  # the text of every column, as written
    done: float = 0.0  # the share of the file that has been read
    faults: dict[int, ValueFault] = field(default_factory=dict)  # rows of the wrong shape, by position
    typed: list[Array] | None = None  # the columns as the file holds them, where it has types
    written: tuple[bytes, str] | None = None  # the rows' lines and their delimiter, where no cell is quoted

    def rows(self, positions: Sequence[int]) -> list[list[str]]:
        chosen = from_integers(positions)
        return list(map(list, zip(*(column.take(chosen).to_pylist() for column in self.cells), strict=True)))


PendingBlock = Callable[[], Block]  # a block that is cut from the file, for any thread to parse


class Book:
    """An open book of records. Only the columns in `fields` are looked for."""

    source: Source
    header: Header
    sample: Sequence[Row]  # the first rows, among which is the header
    _delimiter = ""
    _number_format: NumberFormat | None = None  # until the whole book has been surveyed

    def __init__(self, source: Source, fields: Sequence[Field], optional: Collection[str]) -> None:
        self.source = source
        self._opened = ExitStack()
        self.fields = fields
        self.optional = optional

    @property
    def number_format(self) -> NumberFormat:
        """The number format that holds for every block so far. The whole book is surveyed only if that can matter."""
        if not self._number_format and self._delimiter not in (",", "") and self._survey.has_numbers:
            self._survey_whole_book()
        return self._number_format or USUAL

    def blocks(self, size: int) -> Iterator[Block]:
        return (pending() for pending in self.pending_blocks(size))

    def pending_blocks(self, size: int) -> Iterator[PendingBlock]:
        """Yields the unparsed blocks, each of about `size` characters."""
        for pending in self._pending_blocks(size):
            if self._number_format or not self._survey.has_dates:
                yield pending
                continue
            if self._survey.has_ambiguous_date((block := pending()).cells):
                self._survey_whole_book()
            yield partial(replace, block)

    def close(self) -> None:
        """Closes the file, and raises if a large file changed while it was being read."""
        self._opened.close()

    def _pending_blocks(self, size: int) -> Iterator[PendingBlock]:
        raise NotImplementedError

    def _settle_header(self, sample: Sequence[Row]) -> None:
        self.sample = sample
        self.header = find_header(sample, self.fields, self.optional, self.source.position)
        self._survey = FormatSurvey(self.fields, self.header.places)

    def _survey_whole_book(self) -> None:
        with closing(type(self)(self.source, self.fields, self.optional)) as again:
            for pending in again._pending_blocks(_SURVEY_SIZE):
                self._survey.add(pending().cells)
        self._number_format = self._survey.number_format(self._delimiter)

    def _rows_in(self, size: int) -> int:
        return max(1, size // (_CHARACTERS_PER_CELL * len(self.header.cells)))

    def _block_of(self, rows: list[Row], done: float) -> Block:
        """Builds a block from rows of text. A row may leave out empty cells after the last one that is read."""
        width, needed = len(self.header.cells), max(self.header.places.values(), default=0) + 1
        faults = {}
        for position, (_, cells) in enumerate(rows):
            if len(cells) == width:
                continue
            if len(cells) < needed:
                hint = "Give every column a cell, even an empty one. If this is a note, move it above the header."
                faults[position] = ValueFault(cell_count(len(cells), width), hint)
            elif any(cell.strip() for cell in cells[width:]):
                cause = f"{cell_count(len(cells), width)} (left over: {', '.join(cells[width:])})"
                faults[position] = ValueFault(cause, 'Put quotes around any value with a comma in it, like "1,234".')
            cells[:] = cells[:width] + [""] * (width - len(cells))
        columns = [strings([cells[place] for _, cells in rows]) for place in range(width)]
        return Block(indexes(line for line, _ in rows), columns, done, faults)


class WorkbookBook(Book):
    def __init__(self, source: Source, fields: Sequence[Field], optional: Collection[str]) -> None:
        from ratewright.read.files.workbooks import workbook_rows

        super().__init__(source, fields, optional)
        self.source = only_sheet(source)
        if self.source.faults or self.source.sheet is None:
            raise RatewrightError(*self.source.faults)
        self._extras = SheetMetadata()
        rows = workbook_rows(source.file, self.source.sheet, self._extras)
        sample = list(islice(rows, SAMPLE_ROWS))
        self._settle_header(sample)
        self._rows = chain(sample[self.header.index + 1 :], rows)

    @property
    def number_format(self) -> NumberFormat:
        return replace(super().number_format, day_zero=self._extras.day_zero)

    def _pending_blocks(self, size: int) -> Iterator[PendingBlock]:
        while rows := list(islice(self._rows, self._rows_in(size))):
            yield partial(self._block_of, rows, 0.0)


class ParquetBook(Book):
    """A book in a Parquet file. Its rows count from 1."""

    def __init__(self, source: Source, fields: Sequence[Field], optional: Collection[str]) -> None:
        from pyarrow.parquet import ParquetFile

        super().__init__(source, fields, optional)
        with self._reading():
            self._file: Any = ParquetFile(
                self._opened.enter_context(source.file.open()), buffer_size=1 << 20, pre_buffer=False
            )
            names = self._file.schema_arrow.names
        self._settle_header([(0, names)])

    def _pending_blocks(self, size: int) -> Iterator[PendingBlock]:
        count = 0
        with self._reading():
            for batch in self._file.iter_batches(self._rows_in(size), use_threads=False):
                lines = np.arange(count + 1, count + 1 + len(batch), dtype=np.intp)
                count += len(batch)
                done = count / max(1, self._file.metadata.num_rows)
                yield partial(self._as_text, lines, batch.columns, done)

    def _as_text(self, lines: Indexes, columns: list[Array], done: float) -> Block:
        with self._reading():
            return Block(lines, list(map(as_text, columns)), done, typed=columns)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (pa.ArrowException, OSError, UnicodeError) as error:
            message = f"cannot read the file as Parquet: {str(error).splitlines()[0]}"
            raise invalid(message, Position(self.source.path), "Check that it is whole, and export it again.") from None
