"""The tables calculated so far, with the indexes that lookups use."""

from __future__ import annotations

from ratewright.problems import short_path
from ratewright.resolve.model import Input, Parameter, Plan
from ratewright.values.column import Column, Indexes, groups
from ratewright.values.field import describe_keys
from ratewright.values.index import Index
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

Groups = dict[tuple[Value, ...], Indexes]


class Store:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.tables: dict[str, TableData] = {}
        self._groups: dict[tuple[str, tuple[str, ...]], Groups] = {}
        self._indexes: dict[tuple[str, tuple[str, ...]], Index] = {}

    def length(self, table: str) -> int:
        return self.tables[table].length

    def column(self, table: str, name: str) -> Column:
        return self.tables[table].columns[name]

    def groups(self, table: str, names: tuple[str, ...]) -> Groups:
        """The table's rows for each combination of these keys or columns."""
        if (table, names) not in self._groups:
            self._groups[table, names] = groups([self.column(table, name) for name in names], self.length(table))
        return self._groups[table, names]

    def index(self, table: str, names: tuple[str, ...]) -> Index:
        if (table, names) not in self._indexes:
            self._indexes[table, names] = Index([self.column(table, name) for name in names], self.length(table))
        return self._indexes[table, names]

    def adopt(self, other: Store, table: str, columns: list[str]) -> None:
        """Share another store's rows of a table, with these of its columns and their indexes."""
        data = other.tables[table]
        self.tables[table] = TableData(
            data.length, {name: data.columns[name] for name in columns}, data.positions, data.places
        )
        self._indexes |= {
            key: found for key, found in other._indexes.items() if key[0] == table and set(key[1]) <= set(columns)
        }

    def clear(self) -> None:
        """Frees the tables now. An evaluator refers to itself, so its store would wait for the garbage collector."""
        for held in (self.tables, self._groups, self._indexes):
            held.clear()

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
