"""What a layer does to the definitions beneath it: values, formulas, additions, selections and solving."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from ratewright.problems import RatewrightError, invalid, suggest
from ratewright.read.yaml_files import Mapping, Text, as_list
from ratewright.resolve.declarations import Definitions, NamedFormula, rounding_of
from ratewright.resolve.feeding import fed_from
from ratewright.resolve.fields import parsed, refuse_short_codes
from ratewright.resolve.idle_settings import check_declared
from ratewright.resolve.indentation import refuse_misplaced
from ratewright.resolve.model import (
    Calculated,
    Check,
    Exhibit,
    Formula,
    Headline,
    Input,
    Layer,
    Parameter,
    RowSource,
    Selection,
    Solve,
    Table,
)
from ratewright.resolve.parameters import set_values
from ratewright.resolve.versions import Version
from ratewright.values.kinds import Type, Value
from ratewright.values.parsing import parse_number

AnyTable = TypeVar("AnyTable", bound=Table)
_KINDS: dict[type, str] = {Parameter: "parameter", Exhibit: "exhibit", Input: "input", Check: "check"}


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


class Changes:
    """`shared` marks a layer written for many filings, which may speak of parts that this one leaves out."""

    def __init__(self, definitions: Definitions, version: Version, layer: Layer, shared: bool) -> None:
        self.definitions = definitions
        self.version = version
        self.layer = layer
        self.shared = shared

    def add_codes(self) -> None:
        self._each(self.layer.document, "codes", self._codes)

    def apply(self) -> None:
        document = self.layer.document
        added = document.get("add", Mapping())
        self.definitions.declare(document if self.layer.kind == "rules" else added, self.layer)
        self._each(added, "columns", self._add_columns)
        self._each(added, "rows", self._add_rows)
        self._each(added, "values", lambda name, values: self.set_parameter(name, values, adding=True))
        self._each(document, "replace", self._replace)
        self._each(document, "fill", self._fill)
        if self.layer.kind != "rules":
            self._each(document, "parameters", self._set_parameter_in_place)
        self._each(document, "solve", self._solve)

    def select(self) -> None:
        """Run after formulas are checked, since a selected value takes its column's type."""
        check_declared(self.layer.declarations, self.definitions)
        for selection in self.layer.document.get("selections", []):
            with self.definitions.problems.gathering():
                exhibit, column = self._cell(selection["cell"])
                if isinstance(exhibit, Check):
                    hint = "Select the figure that it checks, or change the check under `replace:`."
                    raise invalid(
                        f"'{exhibit.name}' is a check, so it cannot be selected", selection["cell"].position, hint
                    )
                column.selections.append(self.selection(exhibit, column, selection))

    def headline(self) -> Headline | None:
        if not (written := self.layer.document.get("headline")):
            return None
        exhibit, column = self._cell(written["cell"])
        where = self._where(exhibit, written)
        if any(len(where.get(name, ())) != 1 for name in exhibit.key_names):
            hint = f"Give one value for each of {', '.join(exhibit.key_names)} under `where:`."
            raise invalid("the headline must be a single cell", written.position, hint)
        keys = tuple(where[name][0] for name in exhibit.key_names)
        return Headline(exhibit.id, column.name, keys, written["cell"].position)

    def _where(self, exhibit: Exhibit, written: Mapping) -> dict[str, list[Value]]:
        where = {}
        for name, codes in written.get("where", {}).items():
            if name not in exhibit.key_names:
                raise invalid(f"{exhibit.name} has no key '{name}'", name.position, suggest(name, exhibit.key_names))
            if not codes:
                raise invalid(f"no {name} is listed", name.position, "List some, or remove the key to match all.")
            where[name] = [parsed(exhibit.fields()[name].parse_checked, code) for code in as_list(codes)]
        return where

    def selection(self, exhibit: Exhibit, column: Calculated, written: Mapping) -> Selection:
        where = self._where(exhibit, written)
        when = Formula(written["when"], self.layer) if "when" in written else None
        value = parsed(column.parse_checked, written["value"])
        return Selection(where, when, value, " ".join(written["reason"].split()), written["cell"].position, self.layer)

    def set_parameter(self, name: Text, values: Any, adding: bool = False) -> None:
        if isinstance(self.definitions.tables.get(name), Exhibit):
            hint = "Change the parameters behind it, or replace a cell under `selections:`, with a reason."
            raise invalid(f"'{name}' is calculated, so it is not a parameter", name.position, hint)
        parameter = self.table(name, Parameter)
        if isinstance(values, Text) and not values and not parameter.entries:
            raise invalid(f"{name} is still to be supplied", name.position, f"Give its value: {parameter.title}.")
        set_values(parameter, values, self.layer, self.definitions.problems, adding)

    def _set_parameter_in_place(self, name: Text, values: Any) -> None:
        refuse_misplaced(name, self.layer.document["parameters"], self.definitions.tables)
        self.set_parameter(name, values)

    def table(self, name: Text, kind: type[AnyTable]) -> AnyTable:
        tables = self.definitions.tables
        table = tables.get(name)
        if isinstance(table, kind) and table.id == self.definitions.prefix + name:
            return table
        if isinstance(table, kind):
            hint = "Change it in the filing or review that it is read from."
            raise invalid(f"'{name}' belongs to {table.id.rpartition(':')[0]}", name.position, hint)
        raise self._unknown(name, _KINDS[kind], [other for other in tables if isinstance(tables[other], kind)])

    def _unknown(self, name: Text, kind: str, choices: list[str]) -> RatewrightError:
        part = None if name in self.definitions.tables else self.version.part_declaring.get(name)
        if name in self.definitions.broken or (part and self.shared):
            return RatewrightError()
        if (other := self.definitions.tables.get(name)) and kind != "key":
            hint = f"Its figures go in data/{other.file}.csv." if isinstance(other, Input) else suggest(name, choices)
            return invalid(f"'{name}' is {_a(_KINDS[type(other)])}, not {_a(kind)}", name.position, hint)
        hint = f"It is in the part '{part}': add that to `parts:`." if part else suggest(name, choices)
        return invalid(f"unknown {kind} '{name}'", name.position, hint)

    def _each(self, section: Mapping, key: str, change: Callable[[Text, Any], None]) -> None:
        for name, written in section.get(key, {}).items():
            with self.definitions.problems.gathering():
                change(name, written)

    def _codes(self, name: Text, codes: Mapping) -> None:
        keys = {name: key for name, key in self.definitions.keys.items() if key.type is Type.TEXT}
        if name not in keys:
            raise self._unknown(name, "key", list(keys))
        refuse_short_codes(keys[name], codes)
        keys[name].codes.update({str(code): str(label) for code, label in codes.items()})

    def _cell(self, cell: Text) -> tuple[Exhibit, Calculated]:
        table, _, column = cell.partition(".")
        exhibit = self.table(Text.at(table, cell.position), Exhibit)
        if (column := column or table) not in exhibit.columns:
            raise invalid(f"{table} has no column '{column}'", cell.position, suggest(column, exhibit.columns))
        return exhibit, exhibit.columns[column]

    def _with_copies(self, exhibit: Exhibit) -> list[Exhibit]:
        tables = self.definitions.tables.values()
        return [exhibit, *(table for table in tables if isinstance(table, Exhibit) and table.copy_of == exhibit.name)]

    def _add_columns(self, name: Text, columns: Mapping) -> None:
        for exhibit in self._with_copies(self.table(name, Exhibit)):
            for column, declared in columns.items():
                if column in exhibit.columns:
                    raise invalid(f"{name} already has '{column}'", column.position, "Change it under `replace:`.")
                ordered = list(exhibit.columns.items())
                before = declared.get("before") if isinstance(declared, Mapping) else None
                if before and before not in exhibit.columns:
                    raise invalid(f"{name} has no column '{before}'", before.position, suggest(before, exhibit.columns))
                place = list(exhibit.columns).index(before) if before else len(ordered)
                ordered.insert(place, (column, self.definitions.column(column, declared, self.layer, exhibit)))
                exhibit.columns = dict(ordered)

    def _add_rows(self, name: Text, tables: Any) -> None:
        exhibit = self.table(name, Exhibit)
        if not exhibit.is_stack:
            raise invalid(f"'{name}' is not a stack", name.position, "Rows can only be added to a `stack:`.")
        exhibit.sources += [RowSource([table]) for table in as_list(tables)]

    def _replace(self, cell: Text, written: Text | Mapping) -> None:
        if isinstance(self.definitions.tables.get(cell), Input):
            self.definitions.tables[cell] = fed_from(self.table(cell, Input), written, self.layer)
            return
        changes = written if isinstance(written, Mapping) else {"formula": written}
        if not changes:
            raise invalid(f"nothing replaces '{cell}'", cell.position, "Give its new formula, or remove the line.")
        if named := self.definitions.formulas.get(cell):
            if set(changes) != {"formula"}:
                raise invalid(f"'{cell}' is a named formula", cell.position, "Give only its new formula.")
            self.definitions.formulas[cell] = NamedFormula(
                named.takes, Formula(changes["formula"], self.layer, named.formula)
            )
            return
        original, replaced = self._cell(cell)
        for exhibit in self._with_copies(original):
            if column := exhibit.columns.get(replaced.name):
                if "formula" in changes:
                    column.formula = Formula(changes["formula"], self.layer, column.formula)
                if "round" in changes:
                    column.rounding = rounding_of(changes["round"])
                column.label = changes.get("label", column.label)

    def _fill(self, name: Text, values: Mapping) -> None:
        table = self.table(name, Input)
        for column, text in values.items():
            if column not in table.fields():
                raise invalid(f"{name} has no column '{column}'", column.position, suggest(column, table.fields()))
            table.absent[column] = parsed(table.fields()[column].parse_checked, text)

    def _solve(self, name: Text, written: Mapping) -> None:
        parameter = self.table(name, Parameter)
        if parameter.keys or parameter.value.type is not Type.NUMBER:
            raise invalid(f"'{name}' is not a single number", name.position, "Only such a parameter can be solved for.")
        if self.layer.kind != "rules" and name in self.layer.document.get("parameters", {}):
            hint = "Take it out of `parameters:`, or out of `solve:`."
            raise invalid(f"'{name}' is both given a value and solved for", name.position, hint)
        check = self.table(written["largest_where"], Check)
        low, high = (parsed(parameter.value.parse_checked, written[end]) for end in ("from", "to"))
        step = parsed(parse_number, written["step"])
        if low is None or high is None or step <= 0 or high < low:
            raise invalid("the search has no values", name.position, "Put `from` below `to`, and `step` above zero.")
        reason = " ".join(written["reason"].split())
        parameter.solve = Solve(check.id, low, high, step, reason, name.position, self.layer)
