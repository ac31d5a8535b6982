"""Defines the rows that a formula is being evaluated on."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ratewright.values.column import Column, Indexes, is_every_row, picked


@dataclass(frozen=True)
class Frame:
    """The current rows: for each of `length` positions, one row of each table (see `Cell.depth`)."""

    length: int
    tables: tuple[str, ...] = ()
    rows: tuple[Indexes, ...] = ()
    variables: dict[str, Column] = field(default_factory=dict)

    @staticmethod
    def of(table: str, rows: Indexes) -> Frame:
        return Frame(len(rows), (table,), (rows,))

    def take(self, positions: Indexes) -> Frame:
        if is_every_row(positions, self.length):
            return self
        variables = {name: column.take(positions) for name, column in self.variables.items()}
        return Frame(len(positions), self.tables, tuple(picked(rows, positions) for rows in self.rows), variables)

    def with_table(self, table: str, rows: Indexes) -> Frame:
        return replace(self, tables=(*self.tables, table), rows=(*self.rows, rows))

    def binding(self, name: str, values: Column) -> Frame:
        return replace(self, variables=self.variables | {name: values})
