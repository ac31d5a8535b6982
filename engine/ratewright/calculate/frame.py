"""The rows that a formula is being evaluated on."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ratewright.values.column import Column, Indexes


@dataclass(frozen=True)
class Frame:
    """For each of `length` positions, one row of each table in hand (see `Cell.depth`)."""

    length: int
    tables: tuple[str, ...] = ()
    rows: tuple[Indexes, ...] = ()
    variables: dict[str, Column] = field(default_factory=dict)

    @staticmethod
    def of(table: str, rows: Indexes) -> Frame:
        return Frame(len(rows), (table,), (rows,))

    def take(self, positions: Indexes) -> Frame:
        variables = {name: column.take(positions) for name, column in self.variables.items()}
        return Frame(len(positions), self.tables, tuple(rows[positions] for rows in self.rows), variables)

    def beside(self, table: str, rows: Indexes) -> Frame:
        return replace(self, tables=(*self.tables, table), rows=(*self.rows, rows))

    def binding(self, name: str, values: Column) -> Frame:
        return replace(self, variables=self.variables | {name: values})


def spread(members: list[Indexes]) -> tuple[Indexes, Indexes]:
    """From each position's matching rows to one pair (position, row) for every match."""
    if not members:
        return np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp)
    sizes = [len(rows) for rows in members]
    return np.repeat(np.arange(len(members), dtype=np.intp), sizes), np.concatenate(members)
