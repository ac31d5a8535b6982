"""Calculates one block of a book, setting aside the rows that cannot be calculated."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ratewright.book.arrow import matching
from ratewright.book.blocks import Block
from ratewright.book.cells import column_of
from ratewright.book.layout import Layout
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.faults import CalculationError
from ratewright.problems import invalid
from ratewright.read.headers import Header
from ratewright.read.sources import Source
from ratewright.read.spelling import Spelling
from ratewright.read.total_rows import total_row
from ratewright.resolve.model import ROW, Step
from ratewright.values.column import Column, Indexes, all_rows
from ratewright.values.formatting import plain
from ratewright.values.integers import Integers
from ratewright.values.kinds import Value
from ratewright.values.scaled import Scaled
from ratewright.values.table_data import TableData


@dataclass(frozen=True)
class Refusal:
    """Why a row cannot be calculated."""

    cause: str
    hint: str = ""
    column: int = 0


@dataclass(frozen=True)
class Rated:
    calculation: Calculation  # of the rows kept
    kept: Indexes  # positions in the block; a row that is neither kept nor refused is empty
    refused: dict[int, Refusal]


class Rater:
    def __init__(self, calculation: Calculation, layout: Layout, targets: list[Step]) -> None:
        self.calculation = calculation
        self.layout = layout
        self.steps = layout.block_steps(targets)
        self.fields = layout.fields_read_by(self.steps)
        # A mistake in the filing is no fault of any row, so it comes out before the book is opened.
        self.on_no_rows = self.fork(TableData(0, {name: Column.of([]) for name in layout.records.fields()}))
        self.on_no_rows.ensure(self.steps)
        self._across = self._values_across()

    @property
    def amount_names(self) -> list[str]:
        return [plain(keys[0]) if keys else self.layout.amount.name for keys in self._across]

    def fork(self, records: TableData) -> Calculation:
        return self.calculation.fork({self.layout.records.id: records}, self.steps)

    def rate(self, block: Block, header: Header, spelling: Spelling) -> Rated:
        columns, refused = self._read(block, header, spelling)
        kept = np.delete(all_rows(len(block.lines)), list(refused))
        refused = _looked_over(refused, block, header)
        kept = kept[~np.isin(kept, list(refused))] if refused else kept
        while True:
            whole = len(kept) == len(block.lines)
            records = columns if whole else {name: column.take(kept) for name, column in columns.items()}
            fork = self.fork(TableData(len(kept), records))
            try:
                for step in self.steps:
                    fork.ensure([step])
                return Rated(fork, kept, dict(sorted(refused.items())))
            except CalculationError as error:
                failed = self._failed_rows(fork, error, block.lines)
                fork.store.clear()
                refused |= failed
                kept = kept[~np.isin(kept, list(failed))]

    def amounts(self, rated: Rated) -> list[Column]:
        """A column for each of `amount_names`, with a row for each record kept."""
        store, exhibit = rated.calculation.store, self.layout.amounts
        length, rows = len(rated.kept), store.column(self.layout.records.id, ROW)
        index = store.index(exhibit.id, (ROW, *(name for name in exhibit.key_names if name != ROW)))
        amounts, columns = store.column(exhibit.id, self.layout.amount.name), []
        for keys in self._across:
            found = index.a_row[index.find([rows, *(Column.constant(key, length) for key in keys)], length)]
            present = np.flatnonzero(found >= 0)
            columns.append(Column.merged(length, [(present, amounts.take(found[present]))]))
        return columns

    def _values_across(self) -> list[tuple[Value, ...]]:
        exhibit = self.layout.amounts
        key = next((key for key in exhibit.keys if key.name != ROW), None)
        if key is None:
            return [()]
        tables = [self.layout.plan.tables[table] for source in exhibit.sources for table in source.table_ids]
        fixed = [table for table in tables if key.name in table.key_names and table.id not in self.layout.per_record]
        if not fixed or any(source.keys[key.name].text != key.name for source in exhibit.sources):
            hint = f"Cross the book with a table that has the key {key.name}, as in `rows: [book, table]`."
            raise invalid(f"the columns to add depend on the book's own {key.name}", exhibit.position, hint)
        values = {value for table in fixed for value in self.calculation.column(table.id, key.name).to_list()}
        if not values:
            raise invalid(f"there is no {key.name} to rate", fixed[0].position, f"Check the rows of {fixed[0].name}.")
        return [(value,) for value in sorted(values, key=key.sort_key)]

    def _read(self, block: Block, header: Header, spelling: Spelling) -> tuple[dict[str, Column], dict[int, Refusal]]:
        records, length = self.layout.records, len(block.lines)
        refused = {row: Refusal(fault.cause, fault.hint) for row, fault in block.faults.items()}
        columns = {name: Column.constant(records.absent.get(name), length) for name in records.columns}
        columns[ROW] = Scaled(length, Integers.of(block.lines))
        for field in (field for field in self.fields if field.name in header.places):
            place = header.places[field.name]
            columns[field.name], faults = column_of(field, block.cells[place], spelling)
            for row, fault in faults.items():
                refused.setdefault(row, Refusal(f"column '{field.name}': {fault.cause}", fault.hint, place + 1))
        return columns, refused

    def _failed_rows(self, fork: Calculation, error: CalculationError, lines: Indexes) -> dict[int, Refusal]:
        frame = error.frame
        depth = next((depth for depth, table in enumerate(frame.tables) if table in self.layout.per_record), None)
        if depth is None:
            raise error
        numbers = fork.store.column(frame.tables[depth], ROW).take(frame.rows[depth][error.fault.positions])
        positions = np.searchsorted(lines, [int(number) for number in numbers.to_list()]).tolist()
        refusals = {fault: Refusal(fault.cause, fault.hint) for fault in set(error.fault.faults)}
        return {row: refusals[fault] for row, fault in zip(positions[::-1], error.fault.faults[::-1], strict=True)}


def _looked_over(refused: dict[int, Refusal], block: Block, header: Header) -> dict[int, Refusal]:
    """Rows that are no records: an empty one is passed over, and a total or a second header is named as such."""
    suspects = sorted({*refused, *np.flatnonzero(matching(block.cells[0], "(?i)total")).tolist()})
    refusals = {}
    for row, cells in zip(suspects, block.rows(suspects), strict=True):
        stripped = [cell.strip() for cell in cells]
        if not any(stripped) and row not in block.faults:
            continue
        if total := total_row(stripped, {}, {}, Source(Path()).position, 0):
            refusals[row] = Refusal(total.message, total.hint)
        elif cells == header.cells:
            refusals[row] = Refusal("the header is repeated here", "Remove it: a file holds one table.")
        elif row in refused:
            refusals[row] = refused[row]
    return refusals
