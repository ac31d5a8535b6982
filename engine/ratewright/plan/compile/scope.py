"""Resolves the names in a formula."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from ratewright.language.nodes import Cell, Lookup, Node, Variable
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.model import Parameter, Table
from ratewright.problem_codes import missing_name, unknown_name
from ratewright.problems import RatewrightError, suggest
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault


@dataclass(frozen=True)
class Scope:
    definitions: Definitions
    type_of: Callable[[Table, str], Type]
    aliases: dict[str, str]
    rows: tuple[Table, ...]  # the current rows: the formula's own, then one for each enclosing aggregate
    own: int  # how many of `rows` are the formula's own
    defining: str = ""  # the column being defined, whose name then means the parameter of that name
    variables: tuple[str, ...] = ()

    def over(self, table: Table) -> Scope:
        return replace(self, rows=(*self.rows, table))

    def find_table(self, name: str) -> Table | None:
        return self.definitions.tables.get(self.aliases.get(name, name))

    def table(self, name: str) -> Table:
        if table := self.find_table(name):
            return table
        raise self.unknown("table", self.aliases.get(name, name), list(self.definitions.tables))

    def name(self, name: str) -> Node:
        """Resolves a bare name: this row's key or column, a key of an aggregated row, or a parameter."""
        if local := self.local(name):
            return local
        table = self.find_table(name)
        if table and (isinstance(table, Parameter) or name in table.fields()) and table not in self.rows[: self.own]:
            return self.column(table, table.name if isinstance(table, Parameter) else name)
        if name == self.defining:
            return self.cell(0, name)  # reported as a circle
        if table:
            raise ValueFault(
                f"'{name}' is a table", f"Name one of its columns, like {name}.{list(table.fields())[-1]}."
            )
        for row in self.rows[self.own :]:
            if name in row.fields():
                raise ValueFault(unknown_name("name", name), f"Did you mean '{row.name}.{name}'?")
        parameters = [table.name for table in self.definitions.tables.values() if isinstance(table, Parameter)]
        raise self.unknown(
            "name", name, [*(name for row in self.rows[: self.own] for name in row.fields()), *parameters]
        )

    def local(self, name: str) -> Node | None:
        if name in self.variables:
            return Variable(Type.NUMBER, name)
        own = [depth for depth in range(self.own) if name in self.rows[depth].fields() and name != self.defining]
        inner = [depth for depth in self._inner() if name in self.rows[depth].key_names]
        return self.cell((own + inner)[0], name) if own or inner else None

    def column(self, table: Table, column: str) -> Node:
        """Resolves `table.column` to the current row of that table, or else to the one row that matches."""
        self.require(table, column)
        for depth in reversed(range(len(self.rows))):
            if self.rows[depth] is table:
                return self.cell(depth, column)
        return self.lookup(table, column, {}, None)

    def cell(self, depth: int, column: str) -> Cell:
        table = self.rows[depth]
        return Cell(self.type_of(table, column), depth, table.id, column, column in table.key_names)

    def require(self, table: Table, column: str) -> None:
        if column not in table.fields():
            raise ValueFault(missing_name(f"{table.name} has no column", column), suggest(column, table.fields()))

    def lookup(self, table: Table, column: str, named: dict[str, Node], default: Node | None) -> Lookup:
        if isinstance(table, Parameter) and table.covers:  # a row needs only the keys that the values tell apart
            table = replace(table, keys=table.keys[: max(map(len, table.entries))])
        matches = {}
        for key in table.keys:
            probe = named.get(key.name) or self.probe(key.name)
            if probe is None:
                written = table.name if column == table.name else f"{table.name}.{column}"
                raise ValueFault(
                    f"{written} has a value for each {key.name}, and this row has no {key.name}",
                    f"Pick one with at({written}, {key.name}=…), or combine them, as in sum({written}).",
                )
            matches[key.name] = self.fitting(probe, key)
        return Lookup(self.type_of(table, column), table.id, column, matches, tuple(named), default)

    def probe(self, key: str) -> Node | None:
        """Returns this row's value for a key of another table. The innermost row takes precedence."""
        if key in self.variables:
            return Variable(Type.NUMBER, key)
        depths = [*self._inner(), *range(self.own)]
        keyed = [depth for depth in depths if key in self.rows[depth].key_names]
        held = [depth for depth in depths if key in self.rows[depth].fields() and (depth or key != self.defining)]
        return self.cell((keyed + held)[0], key) if held else None

    def key_names(self) -> list[str]:
        return list(dict.fromkeys(name for row in self.rows for name in row.key_names))

    def fitting(self, value: Node, key: Field) -> Node:
        if Type.ANY not in (value.type, key.type) and value.type is not key.type:
            hint = 'Put a code in quotes, like "01".' if key.type is Type.TEXT else "Check the formula's types."
            raise ValueFault(f"{key.name} takes {key.type}, not {value.type}", hint)
        return value

    def own_exhibit(self, function: str) -> Table:
        if len(self.rows) != 1 or self.variables:
            raise ValueFault(f"{function} cannot be used here", "Give it a column of its own.")
        return self.rows[0]

    def field_behind(self, node: Node) -> Field | None:
        if not isinstance(node, Cell | Lookup):
            return None
        tables = [*self.rows, *self.definitions.tables.values()]
        return next(table for table in tables if table.id == node.table).fields()[node.column]

    def unknown(self, what: str, name: str, choices: list[str]) -> Exception:
        if name in self.definitions.broken:
            return RatewrightError()
        return ValueFault(unknown_name(what, name), suggest(name, choices))

    def _inner(self) -> range:
        return range(len(self.rows) - 1, self.own - 1, -1)
