"""Applies a layer to the definitions beneath it: values, formulas, additions, selections and solving."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ratewright.plan.declare.cases import formula_of
from ratewright.plan.declare.definitions import Definitions, rounding_of
from ratewright.plan.declare.fields import flag, member_of, one_of, parsed, refuse_short_codes, split_cell, where_of
from ratewright.plan.declare.inputs import declare_columns
from ratewright.plan.declare.parameters import set_values
from ratewright.plan.layers.dropped_selections import drop_selections
from ratewright.plan.layers.indentation import refuse_misplaced
from ratewright.plan.layers.ineffective_settings import check_declared
from ratewright.plan.layers.input_overrides import input_from_exhibit
from ratewright.plan.layers.labels import need_not_fit, relabel
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import (
    Calculated,
    Check,
    Exhibit,
    Formula,
    Headline,
    Input,
    Parameter,
    RowSource,
    Selection,
    Solve,
    Table,
)
from ratewright.problem_codes import to_supply, unknown_name
from ratewright.problems import RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping
from ratewright.values.kinds import Type
from ratewright.values.parsing import parse_number

AnyTable = TypeVar("AnyTable", bound=Table)
_KINDS: dict[type, str] = {Parameter: "parameter", Exhibit: "exhibit", Input: "input", Check: "check", Table: "table"}


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


class Changes:
    """Applies one layer's changes to the definitions.

    A `shared` layer is written for many filings, so it may name parts that this one leaves out. A state may also name
    tables of other rules, since several lines of business share it.
    """

    def __init__(self, definitions: Definitions, version: Version, layer: Layer, shared: bool) -> None:
        self.definitions = definitions
        self.version = version
        self.document = layer.document
        self.declarations = layer.declarations
        self.layer = layer.shown_as or layer  # the layer that its tables and formulas are credited to
        self.user = layer.used_by or layer
        self.shared = shared
        self._moved: set[tuple[str, str]] = set()  # columns whose formula was moved to another by `formula_of`

    def add_codes(self) -> None:
        self._each(self.document, "codes", self._codes)

    def declare(self) -> None:
        self.definitions.declare(self.declarations, self.layer)

    def apply(self) -> None:
        document, keys = self.document, self.definitions.keys
        added = document.get("add", Mapping())
        self._each(added, "input_columns", lambda name, new: declare_columns(self.table(name, Input), new, keys))
        self._each(added, "keys_from", self._add_keys_from)
        self._each(added, "columns", self._add_columns)
        self._each(added, "rows", self._add_rows)
        self._each(added, "values", lambda name, values: self.set_parameter(name, values, adding=True))
        self._each(document, "replace", self._replace)
        self._each(document, "fill", self._fill)
        if self.layer.kind != "rules":
            self._each(document, "parameters", self._set_parameter_in_place)
        self._each(document, "use_values", self._set_for_use)
        self._each(document, "solve", self._solve)
        self._each(document, "labels", self._relabel)

    def select(self) -> None:
        """Makes and drops selections. Call it after compiling, since a selected value takes its column's type."""
        check_declared(self.declarations, self.definitions)
        for entry in self.document.get("without_selections", []):
            with self.definitions.problems.gathering():
                exhibit, column = self._cell(entry["cell"])
                drop_selections(column, where_of(exhibit, entry.get("where", {})), entry["cell"], self.layer)
        for selection in self.document.get("selections", []):
            with self.definitions.problems.gathering():
                exhibit, column = self._cell(selection["cell"])
                if isinstance(exhibit, Check):
                    hint = "Select the figure that it checks, or change the check under `replace:`."
                    raise invalid(
                        f"'{exhibit.name}' is a check, so it cannot be selected", selection["cell"].position, hint
                    )
                column.selections.append(self.selection(exhibit, column, selection))

    def headline(self) -> Headline | None:
        if not (written := self.document.get("headline")):
            return None
        exhibit, column = self._cell(written["cell"])
        where = where_of(exhibit, written.get("where", {}))
        if any(len(where.get(name, ())) != 1 for name in exhibit.key_names):
            hint = f"Give one value for each of {', '.join(exhibit.key_names)} under `where:`."
            raise invalid("the headline must be a single cell", written.position, hint)
        keys = tuple(where[name][0] for name in exhibit.key_names)
        return Headline(exhibit.id, column.name, keys, written["cell"].position)

    def selection(self, exhibit: Exhibit, column: Calculated, written: Mapping) -> Selection:
        where = where_of(exhibit, written.get("where", {}))
        when = Formula(written["when"], self.layer) if "when" in written else None
        value = parsed(column.parse_checked, written["value"])
        reason, is_stand_in = written.line("reason"), flag(written, "stand_in")
        return Selection(where, when, value, reason, written["cell"].position, self.layer, is_stand_in=is_stand_in)

    def set_parameter(self, name: Text, values: Any, adding: bool = False) -> None:
        if isinstance(self.definitions.tables.get(name), Exhibit):
            hint = "Change the parameters behind it, or replace a cell under `selections:`, with a reason."
            raise invalid(f"'{name}' is calculated, so it is not a parameter", name.position, hint)
        parameter = self.table(name, Parameter)
        if isinstance(values, Text) and not values and not parameter.entries:
            raise invalid(to_supply(name), name.position, f"Give its value: {parameter.title}.")
        set_values(parameter, values, self.layer, self.definitions.problems, adding)

    def _set_for_use(self, name: Text, values: Any) -> None:
        is_by_method = name.position.used_at is not None
        layer = self.layer if is_by_method else self.user
        set_values(self.table(name, Parameter), values, layer, self.definitions.problems)

    def _set_parameter_in_place(self, name: Text, values: Any) -> None:
        refuse_misplaced(name, self.document["parameters"], self.definitions.tables)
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
        is_absent = name not in (self.definitions.keys if kind == "key" else self.definitions.tables)
        part = self.version.part_of(name) if is_absent else None
        if name in self.definitions.broken or (part and self.shared):
            return RatewrightError()
        if self.layer.kind == "state" and is_absent and self.version.is_in_other_rules(name):
            return RatewrightError()
        if (other := self.definitions.tables.get(name)) and kind != "key":
            hint = f"Its figures go in data/{other.file}.csv." if isinstance(other, Input) else suggest(name, choices)
            return invalid(f"'{name}' is {_a(_KINDS[type(other)])}, not {_a(kind)}", name.position, hint)
        hint = f"It is in the part '{part}': add that to `parts:`." if part else suggest(name, choices)
        return invalid(unknown_name(kind, name), name.position, hint)

    def _each(self, section: Mapping, key: str, change: Callable[[Text, Any], None]) -> None:
        for name, written in section.get(key, {}).items():
            with self.definitions.problems.gathering():
                change(name, written)

    def _codes(self, name: Text, codes: Mapping) -> None:
        keys = {name: key for name, key in self.definitions.keys.items() if key.type is Type.TEXT}
        if name not in keys:
            raise self._unknown(name, "key", list(keys))
        refuse_short_codes(keys[name], codes)
        keys[name].earlier_codes.update({label: code for code, label in keys[name].codes.items() if code in codes})
        keys[name].codes.update({str(code): str(label) for code, label in codes.items()})

    def _cell(self, cell: Text) -> tuple[Exhibit, Calculated]:
        table, column = split_cell(cell)
        exhibit = self.table(table, Exhibit)
        return exhibit, exhibit.columns[member_of(table, column, exhibit.columns)]

    def _with_copies(self, exhibit: Exhibit) -> list[Exhibit]:
        tables = self.definitions.tables.values()
        return [exhibit, *(table for table in tables if isinstance(table, Exhibit) and table.copy_of == exhibit.name)]

    def _add_columns(self, name: Text, columns: Mapping) -> None:
        for exhibit in self._with_copies(self.table(name, Exhibit)):
            for column, declared in columns.items():
                if column in exhibit.columns:
                    raise invalid(f"{name} already has '{column}'", column.position, "Change it under `replace:`.")
                ordered = list(exhibit.columns.items())
                lines, names = as_mapping(declared, "formula"), list(exhibit.columns)
                place = names.index(member_of(name, lines["before"], names)) if lines.get("before") else len(names)
                added = self.definitions.column(column, lines, self.layer, exhibit)
                if other := lines.get("formula_of"):
                    added.formula = replace(exhibit.columns[one_of(other, names, "column")].formula)
                    self._moved.add((exhibit.name, other))
                ordered.insert(place, (column, added))
                exhibit.columns = dict(ordered)

    def _add_keys_from(self, name: Text, sources: Mapping) -> None:
        """Lets an exhibit look tables up by more keys. A key that it lacks is copied from an input, which gains it."""
        calculated = self.user.document.get("add", {}).get("columns", {}).get(name, ())
        for source, keys in sources.items():
            exhibit, table = self.table(name, Exhibit), self.table(source, Input)
            for key in as_list(keys):
                if key in exhibit.fields() or key in calculated:
                    continue
                if key not in table.fields():
                    # An empty cell is a mistake only on a row that is looked up, and the lookup says so.
                    table.columns[key] = replace(self.definitions.key(key), position=key.position, may_be_blank=True)
                formula = Text.at(f"{table.name}.{key}", key.position)
                exhibit.columns[key] = self.definitions.column(key, formula, self.layer, exhibit)

    def _add_rows(self, name: Text, tables: Any) -> None:
        exhibit = self.table(name, Exhibit)
        if not exhibit.is_stack:
            raise invalid(f"'{name}' is not a stack", name.position, "Rows can only be added to a `stack:`.")
        exhibit.sources += [RowSource([table]) for table in as_list(tables)]

    def _replace(self, cell: Text, written: Text | Mapping) -> None:
        if isinstance(self.definitions.tables.get(cell), Input):
            self.definitions.tables[cell] = input_from_exhibit(self.table(cell, Input), written, self.layer)
            return
        changes = as_mapping(written, "formula")
        if not changes:
            raise invalid(f"nothing replaces '{cell}'", cell.position, "Give its new formula, or remove the line.")
        if cell in self.definitions.formulas:
            self.definitions.replace_formula(cell, changes, self.layer)
            return
        original, replaced = self._cell(cell)
        for exhibit in self._with_copies(original):
            if column := exhibit.columns.get(replaced.name):
                if formula := formula_of(changes, self.layer):
                    formula.replaced = None if (exhibit.name, column.name) in self._moved else column.formula
                    column.formula = formula
                if "round" in changes:
                    column.rounding = rounding_of(changes["round"])
                column.label = changes.get("label", column.label)

    def _relabel(self, cells: Text, written: Text | Mapping) -> None:
        tables = self.definitions.tables
        for cell in (Text.at(each.strip(), cells.position) for each in cells.split(",")):
            try:
                relabel(cell, written, self.table(split_cell(cell)[0], Table), tables)
            except RatewrightError as error:
                self.definitions.problems.extend(() if need_not_fit(cell, tables) else error.problems)

    def _fill(self, name: Text, values: Mapping) -> None:
        table = self.table(name, Input)
        for column, text in values.items():
            table.absent[column] = parsed(table.fields()[member_of(name, column, table.fields())].parse_checked, text)

    def _solve(self, name: Text, written: Mapping) -> None:
        parameter = self.table(name, Parameter)
        if (parameter.keys and list(parameter.entries) != [()]) or parameter.value.type is not Type.NUMBER:
            raise invalid(f"'{name}' is not a single number", name.position, "Only such a parameter can be solved for.")
        if self.layer.kind != "rules" and name in self.document.get("parameters", {}):
            hint = "Take it out of `parameters:`, or out of `solve:`."
            raise invalid(f"'{name}' is both given a value and solved for", name.position, hint)
        check = self.table(written["largest_where"], Check)
        low, high = (parsed(parameter.value.parse_checked, written[end]) for end in ("from", "to"))
        step = parsed(parse_number, written["step"])
        if low is None or high is None or step <= 0 or high < low:
            raise invalid("the search has no values", name.position, "Put `from` below `to`, and `step` above zero.")
        parameter.solve = Solve(check.id, low, high, step, written.line("reason"), name.position, self.layer)
