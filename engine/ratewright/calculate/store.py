"""The tables calculated so far, with the indexes that lookups use."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar

from ratewright.calculate.formulas.frame import Frame
from ratewright.plan.model import Input, Parameter, Plan
from ratewright.problems import short_path
from ratewright.values.column import Column, Indexes, groups, is_every_row
from ratewright.values.field import describe_keys
from ratewright.values.index import Index
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

Groups = dict[tuple[Value, ...], Indexes]
Indexed = dict[tuple[str, ...], Index]
Found = TypeVar("Found")

_MOST_REMEMBERED, _FEWEST_REMEMBERED = 24, 4
_VERY_LONG = 1_000_000


class Store:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.tables: dict[str, TableData] = {}
        self._groups: dict[tuple[str, tuple[str, ...]], Groups] = {}
        self._indexes: dict[str, Indexed] = {}
        self._shared_indexes: dict[str, tuple[set[str], Indexed]] = {}
        self._recent: dict[Hashable, Any] = {}

    def length(self, table: str) -> int:
        return self.tables[table].length

    def add(self, table: str, data: TableData, indexes: Indexed) -> None:
        """Takes a table's rows, to which columns may be added. `indexes` are shared by all who have those rows."""
        self.tables[table] = replace(data, columns=dict(data.columns))
        self._shared_indexes[table] = set(data.columns), indexes

    def rows_of_data(self) -> int:
        """Counts the rows of the inputs, and of the supplied tables. A file that several inputs read counts once."""
        supplied = self.plan.supplied
        tables = map(self.plan.tables.get, list(self.tables))
        by_source = {t.source: self.length(t.id) for t in tables if isinstance(t, Input) and t.id not in supplied}
        given = sum(data.length for data in supplied.values() if isinstance(data, TableData))
        return given + sum(rows for source, rows in by_source.items() if source)

    def column(self, table: str, name: str) -> Column:
        return self.tables[table].columns[name]

    def groups(self, table: str, names: tuple[str, ...]) -> Groups:
        """The table's rows for each combination of these keys or columns."""
        if (table, names) not in self._groups:
            self._groups[table, names] = groups([self.column(table, name) for name in names], self.length(table))
        return self._groups[table, names]

    def index(self, table: str, names: tuple[str, ...]) -> Index:
        shared_columns, shared = self._shared_indexes[table]
        known = shared if shared_columns.issuperset(names) else self._indexes.setdefault(table, {})
        if names not in known:
            known[names] = Index([self.column(table, name) for name in names], self.length(table))
        return known[names]

    def is_whole(self, frame: Frame) -> bool:
        return len(frame.rows) == 1 and is_every_row(frame.rows[0], self.length(frame.tables[0]))

    def remembered(self, frame: Frame, what: Hashable, work: Callable[[], Found]) -> Found:
        """What was found for all the rows of a table is kept for a while, since its next columns often ask again."""
        if not self.is_whole(frame):
            return work()
        found: Found = self.recalled(frame.tables[0], what) or work()
        self.remember(frame.tables[0], what, found)
        return found

    def remember(self, table: str, what: Hashable, found: Any) -> None:
        self._recent[table, what] = found
        is_very_long = any(data.length > _VERY_LONG for data in self.tables.values())
        while len(self._recent) > (_FEWEST_REMEMBERED if is_very_long else _MOST_REMEMBERED):
            del self._recent[next(iter(self._recent))]

    def recalled(self, table: str, what: Hashable) -> Any:
        if (found := self._recent.pop((table, what), None)) is not None:
            self._recent[table, what] = found
        return found

    def keys_of(self, table: str, row: int) -> tuple[Value, ...]:
        return tuple(self.column(table, name)[row] for name in self.plan.tables[table].key_names)

    def describe_row(self, table: str, row: int) -> str:
        return describe_keys(self.plan.tables[table].keys, self.keys_of(table, row))

    def where_to_add(self, table_id: str) -> str:
        """A hint for a row that is missing."""
        table = self.plan.tables[table_id]
        if isinstance(table, Input):
            return f"Add the row to {short_path(table.source.path) if table.source else f'data/{table.file}.csv'}."
        if isinstance(table, Parameter):
            section = "add: values:" if table.entries and not table.is_open else "parameters:"
            return f"Give {table.name} ({table.title}) a value under `{section}` in the filing."
        rows = " and ".join(name for source in self.plan.exhibit(table_id).sources for name in source.tables)
        return f"The rows of {table.name} come from {rows or 'its `rows`'}: check the data behind them."
