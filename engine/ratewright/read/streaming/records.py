"""Reads a block's rows as records, and gives the cause for each row that is not one."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ratewright.problems import Problem
from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.cells.total_rows import REMOVE_TOTAL, total_label
from ratewright.read.files.sources import PARQUET_ENDINGS, WORKBOOK_ENDINGS, Source
from ratewright.read.layout.headers import Header
from ratewright.read.streaming.blocks import Block, Book, ParquetBook, WorkbookBook
from ratewright.read.streaming.cells import ParsedTexts, column_of
from ratewright.read.streaming.text_blocks import TextBook
from ratewright.values.arrow import content, matching
from ratewright.values.column import Column, Indexes, all_rows
from ratewright.values.field import Field
from ratewright.values.kinds import Value

_MOST_LISTED = 10


@dataclass(frozen=True)
class Refusal:
    """Why a row cannot be read or calculated."""

    cause: str
    hint: str = ""
    column: int = 0


def open_records(source: Source, fields: Sequence[Field], optional: Collection[str]) -> Book:
    ending = source.path.suffix.lower()
    kind = WorkbookBook if ending in WORKBOOK_ENDINGS else ParquetBook if ending in PARQUET_ENDINGS else TextBook
    return kind(source, fields, optional)


class RecordReader:
    def __init__(self, fields: Sequence[Field], absent: Mapping[str, Value]) -> None:
        self.fields = fields
        self.absent = absent
        self._known: dict[tuple[str, NumberFormat], ParsedTexts] = {}

    def read(
        self, block: Block, header: Header, number_format: NumberFormat
    ) -> tuple[dict[str, Column], Indexes, dict[int, Refusal]]:
        """Returns the columns, the valid rows, and the refused rows. A row that is in neither is empty."""
        length = len(block.lines)
        faulty = {row: Refusal(fault.cause, fault.hint) for row, fault in block.faults.items()}
        columns = {}
        for field in self.fields:
            if (place := header.places.get(field.name)) is None:
                columns[field.name] = Column.constant(self.absent.get(field.name), length)
                continue
            known = self._known.setdefault((field.name, number_format), {})
            columns[field.name], faults = column_of(field, block.cells[place], number_format, known)
            for row, fault in faults.items():
                faulty.setdefault(row, Refusal(f"column '{field.name}': {fault.cause}", fault.hint, place + 1))
        refused = _reclassified(faulty, block, header)
        unsound = list({*faulty, *refused})
        return columns, np.delete(all_rows(length), unsound) if unsound else all_rows(length), refused


def first_problems(source: Source, block: Block, refused: dict[int, Refusal]) -> list[Problem]:
    lines = ((int(block.lines[row]), refusal) for row, refusal in list(refused.items())[:_MOST_LISTED])
    return [Problem(f"row {line}: {why.cause}", source.position(line, why.column), why.hint) for line, why in lines]


def _reclassified(refused: dict[int, Refusal], block: Block, header: Header) -> dict[int, Refusal]:
    """Drops empty rows from those that are refused, and names a row of totals or a repeated header as such."""
    first = bytes(content(block.cells[0]))
    may_be_total = (b"l" in first or b"L" in first) and b"total" in first.lower()
    totals = np.flatnonzero(matching(block.cells[0], "(?i)total")).tolist() if may_be_total else []
    suspects = sorted({*refused, *totals})
    refusals = {}
    for row, cells in zip(suspects, block.rows(suspects), strict=True):
        stripped = [cell.strip() for cell in cells]
        if not any(stripped) and row not in block.faults:
            continue
        if total := total_label(stripped, {}, {}):
            refusals[row] = Refusal(f"'{total}' marks a row of totals", REMOVE_TOTAL)
        elif cells == header.cells:
            refusals[row] = Refusal("the header is repeated here", "Remove it: a file holds one table.")
        elif row in refused:
            refusals[row] = refused[row]
    return refusals
