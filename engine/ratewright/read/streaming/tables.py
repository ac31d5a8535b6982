"""Reads an input with very many rows. It must be tidy: a header of the rules' own names, and a row for each record."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.problems import Position, Problems, RatewrightError, invalid
from ratewright.read.cells.keys import refuse_lookalikes, refuse_repeated_keys, refuse_totals, refuse_unsound_bands
from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.files.sources import Source
from ratewright.read.layout.headers import Header, own_scale
from ratewright.read.layout.scale_words import stated_multiplier, stated_scale
from ratewright.read.source_options import TableShape
from ratewright.read.streaming.blocks import Block, PendingBlock
from ratewright.read.streaming.records import RecordReader, first_problems, open_records
from ratewright.read.streaming.threads import in_order
from ratewright.values.column import Column, Indexes, alike, as_all_rows
from ratewright.values.field import Field
from ratewright.values.integers import Integers
from ratewright.values.kinds import Type
from ratewright.values.periods import YearEnd
from ratewright.values.scaled import Scaled
from ratewright.values.table_data import TableData, key_ranks
from ratewright.values.texts import Texts

_BLOCK_SIZE = 4_000_000  # characters
_MOST_COMPARED = 1_000


class _Lines(Sequence[Position]):
    def __init__(self, source: Source, lines: Indexes) -> None:
        self._source, self._lines = source, lines

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, row: Any) -> Any:
        return self._source.position(int(self._lines[row]))


def read_long(source: Source, shape: TableShape, year_ends: YearEnd | None) -> TableData:
    columns, lines = _records(source, shape, year_ends)
    if shape.numbered:
        numbers = Scaled(len(lines), Integers.of(lines))
        return TableData(len(lines), {shape.keys[0].name: numbers, **columns}, _Lines(source, lines))

    def rows(chosen: Indexes) -> TableData:
        taken = {name: column.take(chosen) for name, column in columns.items()}
        return TableData(len(chosen), taken, _Lines(source, lines[chosen]))

    problems = Problems()
    order, place_of = alike((key_ranks(key, columns[key.name]) for key in shape.keys), len(lines))
    if len(order) < len(lines):
        repeated = np.flatnonzero(np.bincount(place_of) > 1)[:_MOST_COMPARED]
        refuse_repeated_keys(rows(np.flatnonzero(np.isin(place_of, repeated))), shape.keys, problems)
    data = rows(as_all_rows(order))
    worded = [key for key in shape.keys if not _is_numbering(columns[key.name])]
    refuse_lookalikes(data, worded, problems)
    if not shape.any_codes:
        refuse_totals(data, worded, problems)
    refuse_unsound_bands(data, shape.keys, problems)
    problems.raise_any()
    return data


def _records(source: Source, shape: TableShape, year_ends: YearEnd | None) -> tuple[dict[str, Column], Indexes]:
    reader = RecordReader(shape.written, shape.absent)
    numbers = [each for each in shape.columns if each.type is Type.NUMBER]
    if numbers and (scale := stated_multiplier(source.path.stem)) not in ("", *map(own_scale, numbers)):
        hint = "Write the figures in full, and take that out of the name."
        raise invalid(f"the file's name says that figures are in {scale}", source.position(), hint)

    def read(job: tuple[PendingBlock, NumberFormat]) -> tuple[dict[str, Column], Indexes]:
        block = job[0]()
        _refuse_bare_percentages(source, block, book.header, numbers)
        columns, kept, refused = reader.read(block, book.header, replace(job[1], year_ends=year_ends))
        if refused:
            raise RatewrightError(*first_problems(source, block, refused))
        return {name: column.take(kept) for name, column in columns.items()}, block.lines[kept]

    with closing(open_records(source, shape.written, shape.absent)) as book:
        blocks = list(in_order(read, ((pending, book.number_format) for pending in book.pending_blocks(_BLOCK_SIZE))))
    columns = {each.name: Column.stacked([held.pop(each.name) for held, _ in blocks]) for each in shape.written}
    for name, column in columns.items():
        if type(column) is Column and not column.is_ordered:  # each block brought its own copy of the values
            columns[name] = Column.of(column.values).take(column.codes).compact()
    pa.default_memory_pool().release_unused()
    return columns, np.concatenate([np.zeros(0, dtype=np.intp), *(lines for _, lines in blocks)])


def _refuse_bare_percentages(source: Source, block: Block, header: Header, numbers: list[Field]) -> None:
    for field in (each for each in numbers if each.name in header.places):
        heading = header.cells[place := header.places[field.name]]
        if "%" in heading and stated_scale(field.label) != "percent":
            is_bare = pc.match_substring_regex(block.cells[place].cast(pa.string()), "^[^%]*[1-9][^%]*$")
            if (row := pc.index(is_bare, True).as_py()) >= 0:
                figure = block.cells[place][row].as_py()
                message = f"under the heading '{heading}', {figure} could be {figure}% or the number {figure}"
                hint = "Write each figure as a percentage (5.8%), or as a decimal (0.058) under a heading without %."
                raise invalid(message, source.position(int(block.lines[row]), place + 1), hint)


def _is_numbering(column: Column) -> bool:
    """Returns whether the codes differ only in their digits, so that none can be another written differently."""
    return column.is_ordered and isinstance(column.values, Texts) and column.values.differ_only_in_digits
