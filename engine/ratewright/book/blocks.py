"""A book as a header and blocks of rows, whatever kind of file it is."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from ratewright import limits
from ratewright.book.arrow import Array, as_text, from_integers, strings
from ratewright.problems import Position, RatewrightError, invalid
from ratewright.read.headers import Header, Row, column_name, find_header
from ratewright.read.layouts import cell_count
from ratewright.read.sources import Source, only_sheet
from ratewright.read.spelling import USUAL, Spelling, spelling_of
from ratewright.values.column import Indexes, indexes
from ratewright.values.field import Field
from ratewright.values.kinds import ValueFault

SAMPLE_ROWS = limits.TITLE_ROWS + 1000  # they settle the header, and how numbers and dates are written
_CHARACTERS_PER_CELL = 6


@dataclass
class Block:
    lines: Indexes  # each row's number, as its user would count it
    cells: list[Array]  # the text of every column, as written
    done: float = 0.0  # the share of the file that has been read
    faults: dict[int, ValueFault] = field(default_factory=dict)  # rows of the wrong shape, by position
    typed: list[Array] | None = None  # the columns as the file holds them, where it has types

    def rows(self, positions: Sequence[int]) -> list[list[str]]:
        chosen = from_integers(positions)
        return list(map(list, zip(*(column.take(chosen).to_pylist() for column in self.cells), strict=True)))


class Book:
    """An open book. Of its columns, only `fields` are looked for."""

    source: Source
    header: Header
    spelling: Spelling = USUAL

    def __init__(self, path: Path, fields: Sequence[Field], optional: Collection[str]) -> None:
        self.source = Source(path)
        self.fields = fields
        self.optional = optional

    def blocks(self, size: int) -> Iterator[Block]:
        """Each of about `size` characters."""
        raise NotImplementedError

    def close(self) -> None:
        pass

    def _settle(self, sample: Sequence[Row], delimiter: str) -> None:
        self.header = find_header(sample, self.fields, self.optional, self.source.position)
        below = [cells for _, cells in sample[self.header.index + 1 :]]
        places = [(each, self.header.places[each.name]) for each in self.fields if each.name in self.header.places]
        columns = [(each, [cells[place] for cells in below if place < len(cells)]) for each, place in places]
        self.spelling = spelling_of(columns, delimiter)

    def _rows_in(self, size: int) -> int:
        return max(1, size // (_CHARACTERS_PER_CELL * len(self.header.cells)))

    def _block_of(self, rows: list[Row], done: float) -> Block:
        """A row may leave out empty cells after the last one that is read."""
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
    def __init__(self, path: Path, fields: Sequence[Field], optional: Collection[str]) -> None:
        from ratewright.read.workbooks import workbook_rows

        super().__init__(path, fields, optional)
        self.source = only_sheet(path, column_name(path.stem))
        if self.source.faults or self.source.sheet is None:
            raise RatewrightError(*self.source.faults)
        rows = workbook_rows(path, self.source.sheet)
        sample = list(islice(rows, SAMPLE_ROWS))
        self._settle(sample, "")
        self._rows = chain(sample[self.header.index + 1 :], rows)

    def blocks(self, size: int) -> Iterator[Block]:
        while rows := list(islice(self._rows, self._rows_in(size))):
            yield self._block_of(rows, 0.0)


class ParquetBook(Book):
    """Its rows count from 1."""

    def __init__(self, path: Path, fields: Sequence[Field], optional: Collection[str]) -> None:
        from pyarrow.parquet import ParquetFile

        super().__init__(path, fields, optional)
        with self._reading():
            self._file: Any = ParquetFile(path, buffer_size=1 << 20, pre_buffer=False)
            names = self._file.schema_arrow.names
        self._settle([(0, names)], "")

    def blocks(self, size: int) -> Iterator[Block]:
        count = 0
        with self._reading():
            for batch in self._file.iter_batches(self._rows_in(size), use_threads=False):
                lines = np.arange(count + 1, count + 1 + len(batch), dtype=np.intp)
                count += len(batch)
                done = count / max(1, self._file.metadata.num_rows)
                yield Block(lines, list(map(as_text, batch.columns)), done, typed=batch.columns)

    def close(self) -> None:
        self._file.close()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (pa.ArrowException, OSError, UnicodeError) as error:
            message = f"cannot read the file as Parquet: {str(error).splitlines()[0]}"
            raise invalid(message, Position(self.source.path), "Check that it is whole, and export it again.") from None
