"""Declares the tables that rules define: inputs, parameters, exhibits and checks."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ratewright.plan.declare.cases import formula_of
from ratewright.plan.declare.fields import declare_field, describe, flag, one_of, refuse_reserved, row_key, with_bands
from ratewright.plan.declare.inputs import describe_input
from ratewright.plan.declare.parameters import set_values
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import (
    ROW,
    Calculated,
    Check,
    Exhibit,
    Formula,
    Input,
    Parameter,
    Range,
    Rounding,
    RowSource,
    Table,
)
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping
from ratewright.values.field import Field
from ratewright.values.kinds import Type

_ROUNDING_FUNCTIONS = {
    "half_up": "nearest",
    "half_even": "nearest_even",
    "down": "toward_zero",
    "up": "away_from_zero",
    "floor": "floor",
    "ceiling": "ceiling",
}

# A named formula may take the name of any other function, since users had those names first.
FIRST_FUNCTIONS = frozenset({
    *("abs", "add_days", "add_months", "at", "away_from_zero", "balance", "ceiling", "count", "date", "day"),
    *("days_between", "ends_with", "exists", "exp", "floor", "if", "if_blank", "intercept", "is_blank", "is_one_of"),
    *("join", "largest", "latest", "ln", "max", "mean", "median", "min", "month", "month_end", "months_between"),
    *("nearest", "nearest_even", "next", "pair", "pair_end", "previous", "product", "r_squared", "rank"),
    *("rank_from_top", "refuse", "round", "slope", "sqrt", "starts_with", "sum", "toward_zero", "trimmed_mean"),
    *("weighted_mean", "year"),
})  # fmt: skip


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
    broken: set[str] = field(default_factory=set)  # names whose mistakes are reported, so their uses need not be

    def own(self) -> dict[str, Table]:
        """Returns the tables that are declared here, and not read from another plan."""
        return {name: table for name, table in self.tables.items() if table.id == self.prefix + name}

    def exhibits(self) -> list[Exhibit]:
        return [table for table in self.own().values() if isinstance(table, Exhibit)]

    def declare_keys(self, section: Mapping, of_a_method: bool = False) -> None:
        """Declares a section's keys. Methods must come last, since they share any key that is already declared."""
        for name, document in section.get("keys", {}).items():
            with self.problems.gathering():
                if name in self.keys and of_a_method:
                    _share(self.keys[name], declare_field(name, document, {}, "text"))
                    continue
                if name in self.keys:
                    raise _twice(name, self.keys[name].position)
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
            "plausibility": self._plausibility,
        }
        for kind, build in builders.items():
            for name, document in section.get(kind, {}).items():
                with self.problems.gathering():
                    if first := self.tables.get(name):
                        is_again = is_one_line(first.position, name.position) and kind == "parameters"
                        if is_again and first.key_names == as_list(document.get("key")):
                            continue  # two uses of a method share it
                        raise _twice(name, first.position)
                    self.broken.add(name)
                    refuse_reserved(name)
                    self.tables[name] = build(name, document, layer)
                    self.broken.discard(name)
        for name, document in section.get("formulas", {}).items():
            with self.problems.gathering():
                self._declare_formula(name, document, layer)

    def _declare_formula(self, name: Text, document: Mapping, layer: Layer) -> None:
        try:
            formula = formula_of(document, layer)
        except RatewrightError:
            self.broken.add(name)
            raise
        assert formula  # the schema requires one
        if (named := self.formulas.get(name)) and _is_same_formula(named.formula, formula.text):
            return
        if named or name in FIRST_FUNCTIONS:
            raise invalid(f"there is already a function '{name}'", name.position, "Choose another name.")
        self.formulas[name] = NamedFormula(as_list(document.get("takes")), formula)

    def replace_formula(self, name: Text, written: Mapping, layer: Layer) -> None:
        """Applies an entry under `replace:` to a named formula."""
        if not written.keys() <= {"formula", "cases"}:
            raise invalid(f"'{name}' is a named formula", name.position, "Give only its new formula.")
        if formula := formula_of(written, layer):
            formula.replaced = self.formulas[name].formula
            self.formulas[name] = NamedFormula(self.formulas[name].takes, formula)

    def key(self, name: Text) -> Field:
        if name == ROW and name not in self.keys:
            return row_key(name)
        if name in self.broken and name not in self.keys:
            raise RatewrightError()
        if name not in self.keys:
            hint = f"{suggest(name, self.keys)} A new key is declared under `keys:`."
            raise invalid(unknown_name("key", name), name.position, hint)
        return self.keys[name]

    def column(self, name: Text, document: Mapping | Text, layer: Layer, exhibit: Table) -> Calculated:
        refuse_reserved(name)
        if name in exhibit.key_names:
            raise invalid(f"'{name}' is both a key and a column", name.position, "Rename the column.")
        document = as_mapping(document, "formula")
        # In a stack, a column with no formula is carried from the stacked tables.
        formula = formula_of(document, layer) or Formula(Text.at("", name.position), layer)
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
            "about": document.line("about"),
            "keys": [self.key(key) for key in names],
            "position": name.position,
            "layer": layer,
        }

    def _input(self, name: Text, document: Mapping, layer: Layer) -> Input:
        table = Input(**self._common(name, document, layer), columns={}, file=document.get("file", name))
        describe_input(table, document, self.keys)
        return table

    def _parameter(self, name: Text, document: Mapping, layer: Layer) -> Parameter:
        table = Parameter(**self._common(name, document, layer), value=declare_field(name, document, self.keys))
        table.is_list = document.get("type") == "list"
        table.is_open = flag(document, "open")
        table.required = flag(document, "required", True)
        if table.is_list and not table.keys:
            raise invalid("a list needs a key", name.position, "Its last key says what the members are.")
        table.keys = with_bands(table.keys, document)
        if "value" in document and "values" in document:
            raise invalid("both `value` and `values` are given", document.key("values").position, "Keep one.")
        if (values := document.get("value", document.get("values"))) is not None:
            set_values(table, values, layer, self.problems, reason=document.get("reason", ""))
        elif "reason" in document:
            self.problems.add(f"{name} has a reason here, but no value", document["reason"].position, "Add `value:`.")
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

    def _original(self, document: Mapping, kind: type[Exhibit] = Exhibit) -> Exhibit:
        exhibits = {name: t for name, t in self.tables.items() if isinstance(t, Exhibit) and type(t) is kind}
        if document["same_as"] in self.broken:
            raise RatewrightError()
        return exhibits[one_of(document["same_as"], exhibits, "exhibit")]

    def _check(self, name: Text, document: Mapping, layer: Layer) -> Check:
        table = Check(**self._common(name, document, layer), sources=[], columns={}, document=document, role="check")
        self._fill(table, document, layer)
        holds = Text.at("holds", document.key("holds").position)
        table.columns[holds] = self.column(holds, document["holds"], layer, table)
        table.columns[holds].label = "Holds"
        table.message = document.line("message")
        table.severity = document.get("severity", "error")
        for mentioned in re.findall(r"\{(\w+)\}", table.message):
            one_of(Text.at(mentioned, document["message"].position), table.fields(), "column")
        return table

    def _plausibility(self, name: Text, document: Mapping, layer: Layer) -> Check:
        original = self._original(document, Check) if "same_as" in document else None
        table = self._check(name, Mapping(original.document | document) if original else document, layer)
        table.severity = "warning"
        table.is_plausibility = True
        if original:
            table.aliases = {original.name: name, **document.get("with", {})}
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
            source.keys[one_of(name, table.key_names, "key")] = Formula(text, layer)
        if span := rows.get("range"):
            source.range = Range(self.key(span["key"]), *(Formula(span[end], layer) for end in ("from", "to", "step")))
        return source


def rounding_of(declared: Mapping | Text | None) -> Rounding | None:
    if declared is None:
        return None
    if isinstance(declared, Text):
        return Rounding("round", declared)
    return Rounding(_ROUNDING_FUNCTIONS[declared.get("mode", "half_up")], declared["step"])


def is_one_line(first: Position, second: Position) -> bool:
    """Says whether two uses of a method brought in the same line of it."""
    is_in_method = bool(first.used_at or second.used_at)
    return is_in_method and (first.path, first.line, first.column) == (second.path, second.line, second.column)


def _is_same_formula(first: Formula, second: Text) -> bool:
    while first.replaced:
        first = first.replaced
    return first.text == second and is_one_line(first.text.position, second.position)


def _share(key: Field, wanted: Field) -> None:
    if key.type is not wanted.type:
        hint = f"It is declared at {key.position}. Under `keys:` in the use, give the method another key in its place."
        raise invalid(f"the method needs {key.name} to be {wanted.type}, not {key.type}", wanted.position, hint)
    key.codes.update({code: label for code, label in wanted.codes.items() if code not in key.codes})


def _twice(name: Text, first: Position) -> RatewrightError:
    place = f"{first}, in the method used at {first.used_at}" if first.used_at else str(first)
    hint = f"It is first declared at {place}. To change it, use `parameters:` or `replace:`."
    if name.position.used_at:
        hint = f"It is first declared at {place}. Give the use names of its own with `as:`."
    return invalid(f"'{name}' is declared twice", name.position, hint)
