"""Calculates one block of a book, setting aside the rows that cannot be calculated."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ratewright.book.layout import BookLayout
from ratewright.book.sums import Sums
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.formulas.faults import CalculationError
from ratewright.plan.model import ROW, Step
from ratewright.problems import invalid
from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.layout.headers import Header
from ratewright.read.streaming.blocks import Block
from ratewright.read.streaming.records import RecordReader, Refusal
from ratewright.values.column import Column, Indexes
from ratewright.values.formatting import plain
from ratewright.values.index import Index
from ratewright.values.integers import Integers
from ratewright.values.kinds import Value
from ratewright.values.scaled import LONG, Scaled
from ratewright.values.table_data import TableData


@dataclass(frozen=True)
class Rated:
    calculation: Calculation  # has the records kept
    kept: Indexes  # positions in the block; a row that is neither kept nor refused is empty
    refused: dict[int, Refusal]
    amounts: list[Column]  # one for each of the rater's `amount_names`, with a row for each record kept
    sums: list[TableData]  # one for each of the layout's, if they are wanted and any record is kept


class Rater:
    def __init__(self, calculation: Calculation, layout: BookLayout, with_sums: bool = False) -> None:
        self.calculation = calculation
        self.layout = layout
        self._sums = layout.sums if with_sums else []
        sums = [step for exhibit in self._sums for step in layout.plan.steps_of(exhibit.id)]
        self.steps = layout.block_steps([Step(layout.amounts.id, layout.amount.name), *sums])
        self.fields = layout.fields_read_by(self.steps)
        self._reader = RecordReader(self.fields, layout.records.absent)
        # A mistake in the filing is no fault of any row, so it comes out before the book is opened.
        self._blocks = calculation.for_each([layout.records.id], self.steps)
        self.on_no_rows = self._with_records(TableData.empty(layout.records.fields()))
        self.on_no_rows.ensure(self.steps)
        self._across = self._values_across()
        self._can_be_split = layout.can_be_split(self.steps)

    @property
    def amount_names(self) -> list[str]:
        return [plain(keys[0]) if keys else self.layout.amount.name for keys in self._across]

    def _with_records(self, records: TableData) -> Calculation:
        return self._blocks.with_rows({self.layout.records.id: records})

    def rate(self, block: Block, header: Header, number_format: NumberFormat) -> Rated:
        number_format = replace(number_format, year_ends=self.layout.records.options.year_ends)
        columns, kept, refused = self._reader.read(block, header, number_format)
        columns = {name: Column.constant(None, len(block.lines)) for name in self.layout.records.columns} | columns
        columns[ROW] = Scaled(len(block.lines), Integers.of(block.lines))
        while True:
            whole = len(kept) == len(block.lines)
            records = columns if whole else {name: column.take(kept) for name, column in columns.items()}
            data, refused = TableData(len(kept), records), dict(sorted(refused.items()))
            if self._can_be_split and len(kept) >= LONG:
                with suppress(CalculationError):  # the causes must be those that a short block would give
                    return Rated(self._with_records(data), kept, refused, *self._by_column(data))
            calculation = self._with_records(data)
            try:
                for step in self.steps:
                    calculation.ensure([step])
                sums = [calculation.table(exhibit.id) for exhibit in self._sums if len(kept)]
                return Rated(self._with_records(data), kept, refused, self._amounts(calculation), sums)
            except CalculationError as error:
                failed = self._failed_rows(calculation, error, block.lines)
                refused |= failed
                kept = kept[~np.isin(kept, list(failed))]

    def _by_column(self, records: TableData) -> tuple[list[Column], list[TableData]]:
        """Calculates each column of amounts separately, so that its key is constant and its rows match the records."""
        exhibit, amounts, sums = self.layout.amounts, [], [Sums(each) for each in self._sums]
        for keys in self._across:
            columns = [records.columns[ROW], *(Column.constant(key, records.length) for key in keys)]
            rows = TableData(records.length, dict(zip(exhibit.key_names, columns, strict=True)))
            calculation = self._blocks.with_rows({self.layout.records.id: records, exhibit.id: rows})
            for step in self.steps:
                calculation.ensure([step])
            amounts.append(calculation.column(exhibit.id, self.layout.amount.name))
            for each in sums:
                each.add(calculation.data_of(each.exhibit.id))
        return amounts, [each.table() for each in sums]

    def _amounts(self, calculation: Calculation) -> list[Column]:
        exhibit, rows = self.layout.amounts, calculation.column(self.layout.records.id, ROW)
        length = len(rows)
        amounts, columns = calculation.column(exhibit.id, self.layout.amount.name), []
        if exhibit.key_names[0] == ROW and len(amounts) == length * len(self._across):  # every record has them all
            return [amounts.take(np.arange(at, len(amounts), len(self._across))) for at in range(len(self._across))]
        names = [ROW, *(name for name in exhibit.key_names if name != ROW)]
        index = Index([calculation.column(exhibit.id, name) for name in names], len(amounts))
        for keys in self._across:
            found = index.row_found([rows, *(Column.constant(key, length) for key in keys)], length)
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

    def _failed_rows(self, calculation: Calculation, error: CalculationError, lines: Indexes) -> dict[int, Refusal]:
        frame = error.frame
        depth = next((depth for depth, table in enumerate(frame.tables) if table in self.layout.per_record), None)
        if depth is None:
            raise error
        numbers = calculation.column(frame.tables[depth], ROW).take(frame.rows[depth][error.fault.positions])
        positions = np.searchsorted(lines, [int(number) for number in numbers.to_list()]).tolist()
        refusals = {fault: Refusal(fault.cause, fault.hint) for fault in set(error.fault.faults)}
        return {row: refusals[fault] for row, fault in zip(positions[::-1], error.fault.faults[::-1], strict=True)}
