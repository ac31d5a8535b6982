"""Lists what some files declare, and maps each old name to its new one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ratewright.problems import invalid
from ratewright.project.documents.parser import Mapping, Text, as_list

TABLE_SECTIONS = ("inputs", "parameters", "exhibits", "checks", "plausibility")


@dataclass
class Shape:
    """The names of one declared table's keys and columns."""

    section: str
    keys: list[str]
    columns: list[str]
    copy_of: str = ""


def shapes_in(sections: Iterable[Mapping]) -> dict[str, Shape]:
    """Returns the tables that these sections declare, including the columns that they add to each other."""
    sections = list(sections)
    shapes: dict[str, Shape] = {}
    for section in sections:
        for kind in TABLE_SECTIONS:
            for name, declared in section.get(kind, {}).items():
                columns = [name] if kind == "parameters" else list(declared.get("columns", ()))
                shape = Shape(kind, as_list(declared.get("key")), columns)
                if original := shapes.get(declared.get("same_as")):
                    shape = Shape(kind, shape.keys or original.keys, [*original.columns, *columns], declared["same_as"])
                shapes.setdefault(name, shape)
    for section in sections:
        for table, columns in section.get("columns", {}).items():
            for name, shape in shapes.items():
                shape.columns += columns if table in (name, shape.copy_of) else ()
    return shapes


@dataclass
class Names:
    """The new names of keys, tables, columns and named formulas. One word may get a different name as each.

    Fill in the mappings before renaming anything, since `affected` and `taken` are worked out only once.
    """

    shapes: dict[str, Shape]
    keys: dict[str, list[Text]] = field(default_factory=dict)  # a slot may become several keys, or none
    tables: dict[str, str] = field(default_factory=dict)  # a parameter may become `table.column`
    columns: dict[tuple[str, str], str] = field(default_factory=dict)
    formulas: dict[str, str] = field(default_factory=dict)
    whole: str = ""  # what a message calls a slot that has no keys

    @cached_property
    def affected(self) -> set[str]:
        """The old names that change, and those of all named formulas, whose calls must be traced."""
        return {
            *(old for old, new in self.keys.items() if new != [old]),
            *(old for old, new in self.tables.items() if new != old),
            *(old for (_, old), new in self.columns.items() if new != old),
            *self.formulas,
        }

    @cached_property
    def taken(self) -> set[str]:
        """The new names of tables, columns and keys."""
        return {*self.tables.values(), *self.columns.values(), *(key for keys in self.keys.values() for key in keys)}

    def table(self, name: str) -> str:
        return self.tables.get(name, name).partition(".")[0]

    def has_column(self, table: str, name: str) -> bool:
        return table in self.shapes and name in self.shapes[table].columns

    def column(self, table: str, name: str) -> str:
        shape = self.shapes.get(table)
        if shape and shape.section == "parameters":
            return self.tables.get(table, table).rpartition(".")[2]
        if (table, name) not in self.columns and shape and shape.copy_of:
            return self.column(shape.copy_of, name)
        return self.columns.get((table, name), name)

    def fields(self, table: str, name: Text) -> list[Text]:
        """Renames a column of the table, or else a key, which may become several keys or none."""
        if self.has_column(table, name):
            return [Text.at(self.column(table, name), name.position)]
        return self.keys.get(name, [name])

    def field(self, table: str, name: Text) -> Text:
        fields = self.fields(table, name)
        if len(fields) != 1:
            stands_for = f"{len(fields)} keys" if fields else "no key"
            hint = f"Give {name} one key under `keys:` in the use. Several, or none, fit only in a list of keys."
            raise invalid(f"one key is needed here, but {name} stands for {stands_for}", name.position, hint)
        return fields[0]

    def key(self, name: Text) -> Text:
        return self.field("", name)
