"""The tables that rules declare: inputs, parameters, exhibits and checks."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from ratewright.language.functions import FUNCTIONS
from ratewright.problems import Position, Problems, RatewrightError, invalid, suggest
from ratewright.read.yaml_files import Mapping, Text, as_list
from ratewright.resolve.fields import declare_field, describe, flag, parsed, refuse_reserved
from ratewright.resolve.model import (
    ROW,
    Calculated,
    Check,
    Exhibit,
    Formula,
    Input,
    Layer,
    Parameter,
    Range,
    Rounding,
    RowSource,
    Table,
)
from ratewright.resolve.parameters import set_values
from ratewright.values.field import Field
from ratewright.values.formatting import Show
from ratewright.values.kinds import Type

_ROUNDING_FUNCTIONS = {
    "half_up": "nearest",
    "half_even": "nearest_even",
    "down": "toward_zero",
    "up": "away_from_zero",
    "floor": "floor",
    "ceiling": "ceiling",
}


@dataclass(frozen=True)
class NamedFormula:
    takes: list[str]
    formula: Formula


@dataclass
class Definitions:
    """Everything declared so far for one filing."""

    prefix: str
    problems: Problems
    keys: dict[str, Field] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)  # by name
    formulas: dict[str, NamedFormula] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)  # already reported, so uses of them are not

    def declare_keys(self, section: Mapping) -> None:
        for name, document in section.get("keys", {}).items():
            with self.problems.gathering():
                if name in self.keys:
                    raise _twice(name, str(self.keys[name].position))
                self.broken.add(name)
                refuse_reserved(name, is_key=True)
                self.keys[name] = declare_field(name, document, {}, "text")
                self.broken.discard(name)

    def declare(self, section: Mapping, layer: Layer) -> None:
        builders: dict[str, Callable[[Text, Mapping, Layer], Table]] = {
            "inputs": self._input,
            "parameters": self._parameter,
            "exhibits": self._exhibit,
            "checks": self._check,
        }
        for kind, build in builders.items():
            for name, document in section.get(kind, {}).items():
                with self.problems.gathering():
                    if name in self.tables:
                        raise _twice(name, str(self.tables[name].position))
                    self.broken.add(name)
                    refuse_reserved(name)
                    self.tables[name] = build(name, document, layer)
                    self.broken.discard(name)
        for name, document in section.get("formulas", {}).items():
            if name in self.formulas or name in FUNCTIONS:
                self.problems.add(f"there is already a function '{name}'", name.position, "Choose another name.")
            else:
                self.formulas[name] = NamedFormula(as_list(document.get("takes")), Formula(document["formula"], layer))

    def key(self, name: Text) -> Field:
        if name == ROW and name not in self.keys:
            return _row_key(name)
        if name in self.broken and name not in self.keys:
            raise RatewrightError()
        if name not in self.keys:
            hint = f"{suggest(name, self.keys)} A new key is declared under `keys:`."
            raise invalid(f"unknown key '{name}'", name.position, hint)
        return self.keys[name]

    def column(self, name: Text, document: Mapping | Text, layer: Layer, exhibit: Table) -> Calculated:
        refuse_reserved(name)
        if name in exhibit.key_names:
            raise invalid(f"'{name}' is both a key and a column", name.position, "Rename the column.")
        if isinstance(document, Text):
            document = Mapping({Text("formula"): document})
        # In a stack, a column with no formula is carried from the stacked tables.
        formula = Formula(document.get("formula", Text.at("", name.position)), layer)
        column = Calculated(name, "", name.position, Type.ANY, may_be_blank=True, formula=formula)
        if "codes_of" in document:
            column.codes = self.key(document["codes_of"]).codes
        describe(column, document)
        column.rounding = rounding_of(document.get("round"))
        column.total = document.get("total")
        column.hidden = flag(document, "hidden")
        return column

    def _common(self, name: Text, document: Mapping, layer: Layer) -> dict[str, Any]:
        names = as_list(document.get("key"))
        if repeated := [key for place, key in enumerate(names) if key in names[:place]]:
            raise invalid(f"the key '{repeated[0]}' is listed twice", repeated[0].position, "Keep one.")
        return {
            "id": self.prefix + name,
            "name": name,
            "title": document.get("title") or document["label"],
            "about": " ".join(document.get("about", "").split()),
            "keys": [self.key(key) for key in names],
            "position": name.position,
            "layer": layer,
        }

    def _input(self, name: Text, document: Mapping, layer: Layer) -> Input:
        table = Input(**self._common(name, document, layer), columns={}, file=document.get("file", name))
        for column, declared in document.get("columns", {}).items():
            if column in table.key_names:
                raise invalid(f"'{column}' is both a key and a column", column.position, "Keep one.")
            table.columns[column] = declare_field(column, declared, self.keys)
            if "if_absent" in declared:
                # A column may be left out as a whole even where a cell of it may not be empty.
                field = replace(table.columns[column], may_be_blank=True)
                table.absent[column] = parsed(field.parse_checked, declared["if_absent"])
        table.optional = flag(document, "optional")
        table.numbered = flag(document, "records")
        if table.numbered:
            if table.keys:
                raise invalid("a list of records has no key", document["records"].position, "Remove one of the two.")
            table.keys = [_row_key(name)]
        if "across" in document:
            table.across = _one_of(document["across"], table.key_names, "key")
        return table

    def _parameter(self, name: Text, document: Mapping, layer: Layer) -> Parameter:
        table = Parameter(**self._common(name, document, layer), value=declare_field(name, document, self.keys))
        table.is_list = document.get("type") == "list"
        table.is_open = flag(document, "open")
        table.required = flag(document, "required", True)
        if table.is_list and not table.keys:
            raise invalid("a list needs a key", name.position, "Its last key says what the members are.")
        if "bands" in document:
            banded = _one_of(
                document["bands"], [key.name for key in table.keys if key.type is Type.NUMBER], "number key"
            )
            table.keys = [replace(key, is_banded=key.name == banded) for key in table.keys]
        if "value" in document and "values" in document:
            raise invalid("both `value` and `values` are given", document.key("values").position, "Keep one.")
        if (values := document.get("value", document.get("values"))) is not None:
            set_values(table, values, layer, self.problems)
        return table

    def _exhibit(self, name: Text, document: Mapping, layer: Layer) -> Exhibit:
        original = self._original(document) if "same_as" in document else None
        if original:
            inherited = {key: value for key, value in original.document.items() if key not in ("chart", "role")}
            document = Mapping(inherited | document)
        table = Exhibit(**self._common(name, document, layer), sources=[], columns={}, document=document)
        table.role = document.get("role", "support")
        if original:
            table.copy_of = original.name
            table.aliases = {original.name: name, **document.get("with", {})}
        self._fill(table, document, layer)
        return table

    def _original(self, document: Mapping) -> Exhibit:
        exhibits = {name: table for name, table in self.tables.items() if type(table) is Exhibit}
        if document["same_as"] in self.broken:
            raise RatewrightError()
        return exhibits[_one_of(document["same_as"], list(exhibits), "exhibit")]

    def _check(self, name: Text, document: Mapping, layer: Layer) -> Check:
        table = Check(**self._common(name, document, layer), sources=[], columns={}, document=document, role="check")
        self._fill(table, document, layer)
        holds = Text.at("holds", document.key("holds").position)
        table.columns[holds] = self.column(holds, document["holds"], layer, table)
        table.columns[holds].label = "Holds"
        table.message = " ".join(document["message"].split())
        table.severity = document.get("severity", "error")
        for mentioned in re.findall(r"\{(\w+)\}", table.message):
            _one_of(Text.at(mentioned, document["message"].position), list(table.fields()), "column")
        return table

    def _fill(self, table: Exhibit, document: Mapping, layer: Layer) -> None:
        table.is_stack = "stack" in document
        if table.is_stack and "rows" in document:
            raise invalid("both `rows` and `stack` are given", document.key("stack").position, "Keep one.")
        if table.is_stack:
            table.sources = [RowSource([name]) for name in as_list(document["stack"])]
        elif "rows" in document or not table.keys:
            table.sources = [self._row_source(document.get("rows"), table, layer)]
        else:
            raise invalid(
                f"'{table.name}' has a key but no `rows`", table.position, "Name the table its rows come from."
            )
        for name, declared in document.get("columns", {}).items():
            table.columns[name] = self.column(name, declared, layer, table)

    def _row_source(self, rows: Any, table: Exhibit, layer: Layer) -> RowSource:
        if not isinstance(rows, Mapping):
            return RowSource(as_list(rows))
        source = RowSource(as_list(rows.get("from")), Formula(rows["where"], layer) if "where" in rows else None)
        for name, text in rows.get("keys", {}).items():
            source.keys[_one_of(name, table.key_names, "key")] = Formula(text, layer)
        if span := rows.get("range"):
            source.range = Range(self.key(span["key"]), *(Formula(span[end], layer) for end in ("from", "to", "step")))
        return source


def rounding_of(declared: Mapping | Text | None) -> Rounding | None:
    if declared is None:
        return None
    if isinstance(declared, Text):
        return Rounding("round", declared)
    return Rounding(_ROUNDING_FUNCTIONS[declared.get("mode", "half_up")], declared["step"])


def _row_key(name: Text) -> Field:
    return Field(ROW, "Row", Position(name.position.path), whole=True, show=Show("plain"))


def _one_of(name: Text, choices: list[str], what: str) -> Text:
    if name not in choices:
        raise invalid(f"unknown {what} '{name}'", name.position, suggest(name, choices))
    return name


def _twice(name: Text, first: str) -> RatewrightError:
    hint = f"It is first declared at {first}. To change it, use `parameters:` or `replace:`."
    return invalid(f"'{name}' is declared twice", name.position, hint)
