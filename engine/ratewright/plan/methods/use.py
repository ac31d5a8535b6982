"""Applies one entry under `uses:` to the files of its method."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ratewright.plan.declare.fields import declare_field, one_of, parsed, readable
from ratewright.plan.layers.input_overrides import literal
from ratewright.plan.methods.names import TABLE_SECTIONS, Names, shapes_in
from ratewright.plan.methods.renaming import renamed
from ratewright.problems import Problems, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping, items_at, mapping_at
from ratewright.project.documents.schemas import schema_problems

DECLARING = (*TABLE_SECTIONS, "formulas")
_REMOVABLE = ("chart", "layout", "round", "show", "minimum", "maximum")  # by a change to `none`
_KEPT_OF_A_COLUMN = ("label", "about", "unit", "show", "blank_means")


def sections_of(documents: list[Mapping]) -> list[Mapping]:
    """Returns the sections in which parts declare things: the top level, and `add:`."""
    return [section for document in documents for section in (document, document.get("add")) if section]


class Use:
    """One use of a method. It changes `documents`, which are copies of any inner methods and then of its own."""

    def __init__(self, written: Mapping, documents: list[Mapping]) -> None:
        self.written = written
        self.documents = documents
        self.method = written["method"]
        self.title: str = written.get("title") or readable(written.get("as", ""))
        self.supplied: Mapping = written.get("with", Mapping())
        sections = sections_of(documents)
        self.formulas = [name for section in sections for name in section.get("formulas", ())]
        self.names = Names(shapes_in(sections), whole=self.title or documents[-1]["title"])

    def applied(self) -> list[Mapping]:
        problems = Problems()
        for read in (self._read_keys, self._read_names, self._read_columns, self._read_supplied, self._check_names):
            with problems.gathering():
                read()
        problems.raise_any()
        self._drop_excluded()
        self.documents = renamed([(document, True) for document in self.documents], self.names)
        self._inputs_to_exhibits()
        if self.title:
            self._prefix_titles()
        for name, changes in self.written.get("change", {}).items():
            with problems.gathering():
                self._change(name, changes)
        for cell, declared in self.written.get("add", {}).items():
            with problems.gathering():
                self._add(cell, declared)
        problems.raise_any()
        if after := self.written.get("after"):
            for document in self.documents:
                document.setdefault(Text.at("use_after", after.position), after)
        if values := self.written.get("parameters"):
            named = ((Text.at(self.names.table(name), name.position), each) for name, each in values.items())
            self.documents[-1][Text.at("use_values", values.position)] = mapping_at(values.position, named)
        return self.documents

    def _require(self, name: Text, choices: list[str], what: str) -> None:
        if name not in choices:
            raise invalid(f"{self.method} has no {what} '{name}'", name.position, suggest(name, choices))

    def _require_column(self, cell: Text) -> tuple[str, str]:
        table, _, column = cell.partition(".")
        tables = [name for name, shape in self.names.shapes.items() if shape.section != "parameters"]
        self._require(Text.at(table, cell.position), tables, "table")
        if not column:
            raise invalid(f"'{cell}' is a table", cell.position, f"Name one of its columns, like {cell}.COLUMN.")
        self._require(cell, [f"{table}.{name}" for name in self.names.shapes[table].columns], "column")
        return table, column

    def _require_name(self, name: Text) -> None:
        if "." in name:
            self._require_column(name)
        else:
            self._require(name, [*self.names.shapes, *self.formulas], "table or named formula")

    def _read_keys(self) -> None:
        slots = as_list(self.documents[-1]["takes"].get("keys"))
        own = [key for section in sections_of(self.documents) for key in section.get("keys", ()) if key not in slots]
        given = self.written.get("keys", {})
        for name, keys in given.items():
            self._require(name, [*slots, *own], "key")
            if name in own and len(as_list(keys)) != 1:
                hint = f"Only these can be several keys, or none: {', '.join(slots)}." if slots else "Give one."
                raise invalid(f"{name} takes one key", name.position, hint)
            self.names.keys[name] = as_list(keys)
        for slot in (slot for slot in slots if slot not in given):
            hint = f"Add `keys: {{{slot}: [KEY, KEY]}}`, or `keys: {{{slot}: []}}` for none."
            raise invalid(f"the use does not say which keys stand for {slot}", self.method.position, hint)
        for section in sections_of(self.documents):
            for slot in slots:
                section.get("keys", {}).pop(slot, None)
        # A column that has a key's name supplies that key to lookups, so it must follow the key.
        for table, shape in self.names.shapes.items():
            for column in (each for each in shape.columns if len(self.names.keys.get(each, ())) == 1):
                self.names.columns[table, column] = self.names.keys[column][0]

    def _read_names(self) -> None:
        start = f"{self.written['as']}_" if "as" in self.written else ""
        given = self.written.get("names", {})
        self.names.tables = {name: given.get(name, start + name) for name in self.names.shapes}
        self.names.formulas = {name: given.get(name, start + name) for name in self.formulas}
        for name in given:
            if "." in name:
                raise invalid(f"'{name}' is a column", name.position, "Rename it under `columns:`.")
            self._require_name(name)
            if name in self.supplied and isinstance(self.supplied[name], Text):
                raise invalid(f"'{name}' is both renamed and supplied", name.position, "Keep the line under `with:`.")

    def _read_columns(self) -> None:
        for cell, name in self.written.get("columns", {}).items():
            self.names.columns[self._require_column(cell)] = name

    def _read_supplied(self) -> None:
        for name, other in self.supplied.items():
            if name in self.formulas and name not in self.names.shapes and isinstance(other, Text):
                self.names.formulas[name] = other
                continue
            self._require(name, list(self.names.shapes), "table")
            kind = self.names.shapes[name].section
            if isinstance(other, Mapping) and kind != "inputs":
                hint = "Give just the name of what stands in for it."
                raise invalid(f"'{name}' is not an input", name.position, hint)
            if isinstance(other, Text) and "." in other and kind != "parameters":
                hint = f"Name the table here, and its columns under `columns:`, like {name}.COLUMN: COLUMN."
                raise invalid(f"a whole table must stand in for '{name}'", other.position, hint)
            if isinstance(other, Text):
                self.names.tables[name] = other

    def _check_names(self) -> None:
        parameters = [name for name, shape in self.names.shapes.items() if shape.section == "parameters"]
        for name in self.written.get("parameters", {}):
            self._require(name, parameters, "parameter")
            if name in self.supplied:
                raise invalid(f"'{name}' is both given a value and supplied", name.position, "Keep one.")
        for section in ("without", "only", "change"):
            listed = self.written.get(section)
            for name in list(listed) if isinstance(listed, Mapping) else as_list(listed):
                self._require_name(name)

    def _entries(self) -> Iterator[tuple[Mapping, str, Text]]:
        """Yields the section, kind and name of each declaration."""
        for section in sections_of(self.documents):
            yield from [(section, kind, name) for kind in DECLARING for name in section.get(kind, ())]

    def _drop_excluded(self) -> None:
        without, only = as_list(self.written.get("without")), as_list(self.written.get("only"))
        for table, _, column in (cell.partition(".") for cell in without if "." in cell):
            for columns in self._columns_of(table):
                columns.pop(Text(column), None)
        for section, kind, name in list(self._entries()):
            if name in without or (only and name not in only):
                del section[kind][name]
            elif isinstance(other := self.supplied.get(name), Text):
                if kind != "formulas":
                    self._note_supplied(Text.at(name, other.position), section[kind][name], kind)
                elif name in self.names.shapes:
                    continue  # it is the table of that name that is supplied
                del section[kind][name]
        # Drop any inner method that has no declarations left.
        self.documents[:-1] = [each for each in self.documents[:-1] if not only or _declares(each)]
        if only:
            self._drop_unused_keys()

    def _drop_unused_keys(self) -> None:
        """Drops each key that nothing left mentions, since the user may want its name."""
        sections = sections_of(self.documents)
        words = set(words_in([each for section in sections for kind, each in section.items() if kind != "keys"]))
        words |= set(words_in([self.written.get(section, "") for section in ("with", "change", "add")]))
        for keys in (section["keys"] for section in sections if "keys" in section):
            for key in keys.keys() - words:
                del keys[key]

    def _columns_of(self, table: str) -> Iterator[Mapping]:
        for section, kind, name in self._entries():
            yield from [section[kind][name]["columns"]] if name == table and "columns" in section[kind][name] else ()
        yield from (each["columns"][table] for each in sections_of(self.documents) if table in each.get("columns", ()))

    def _note_supplied(self, name: Text, declared: Mapping, kind: str) -> None:
        """Records the keys and columns that a supplied table must have, for `check_supplied`."""
        columns = [name] if kind == "parameters" else declared.get("columns", ())
        wanted = {"table": name, "columns": list(columns)}
        if kind != "parameters" and "records" not in declared and self.names.shapes[name].keys != ["row"]:
            wanted["key"] = list(self.names.shapes[name].keys)
        own = self.documents[-1]
        noted = [*own.get("supplied", ()), mapping_at(name.position, wanted)]
        own[Text.at("supplied", own.position)] = items_at(own.position, noted)

    def _inputs_to_exhibits(self) -> None:
        """Turns each input that is supplied `from` other tables into a working exhibit."""
        sources = {self.names.table(name): each for name, each in self.supplied.items() if isinstance(each, Mapping)}
        keys = {name: key for section in sections_of(self.documents) for name, key in section.get("keys", {}).items()}
        for section, kind, name in list(self._entries()):
            if kind == "inputs" and name in sources:
                exhibit = _exhibit_for(section[kind].pop(name), sources[name], keys)
                later = section.get("exhibits", {}).items()
                section[Text.at("exhibits", name.position)] = mapping_at(name.position, [(name, exhibit), *later])

    def _prefix_titles(self) -> None:
        """Puts the use's title before each title, label and message, to tell two uses of one method apart."""
        for section, kind, name in self._entries():
            declared = section[kind][name]
            for line in (line for line in ("title", "label", "message") if line in declared):
                text = declared[line]
                if not (line == "message" and text.startswith(self.title)):
                    words = text[:1].lower() + text[1:] if _is_plain_word(text) else text
                    declared[declared.key(line)] = Text.at(f"{self.title}: {words}", text.position)
        own = self.documents[-1]
        own[own.key("title")] = Text.at(self.title, own["title"].position)

    def _change(self, name: Text, changes: Text | Mapping) -> None:
        table, _, column = name.partition(".")
        new = self.names.table(table) if table in self.names.shapes else self.names.formulas[table]
        found = [(section[kind], kind) for section, kind, each in self._entries() if each == new]
        holder, kind = found[0] if found else (Mapping(), "")
        entry = new
        if column:
            entry = self.names.column(table, column)
            holder = next((columns for columns in self._columns_of(new) if entry in columns), Mapping())
        if entry not in holder or not found:
            raise invalid(f"this use does not make '{name}'", name.position, "Change it where it is declared.")
        declared = holder[entry]
        changes = as_mapping(changes, "label" if column or kind == "parameters" else "title")
        lines = dict(as_mapping(declared, "formula"))
        for one, other in (("value", "values"), ("values", "value"), ("formula", "cases"), ("cases", "formula")):
            if one in changes:
                lines.pop(Text(other), None)
        kept = [(line, each) for line, each in (lines | changes).items() if each != "none" or line not in _REMOVABLE]
        holder[holder.key(entry)] = changed = mapping_at(declared.position, kept)
        _check_against_schema(name, changed, kind, is_column=bool(column))

    def _add(self, cell: Text, declared: Text | Mapping) -> None:
        """Adds a column to an exhibit's declaration itself, so that a copy made with `same_as` has it too."""
        table, _, name = cell.partition(".")
        self._require(Text.at(table, cell.position), list(self.names.shapes), "table")
        new = self.names.table(table)
        made = [section[kind][new] for section, kind, each in self._entries() if each == new and kind == "exhibits"]
        if not made or not name:
            hint = "Write EXHIBIT.COLUMN, for one of the exhibits that this use makes."
            raise invalid(f"'{cell}' cannot be added", cell.position, hint)
        columns = list(made[0].get("columns", {}).items())
        names = [each for each, _ in columns]
        if name in names:
            raise invalid(f"{new} already has '{name}'", cell.position, "Change it under `change:`.")
        _check_against_schema(cell, declared, "exhibits", is_column=True)
        before = declared.get("before") if isinstance(declared, Mapping) else None
        place = names.index(one_of(before, names, "column")) if before else len(columns)
        columns.insert(place, (Text.at(name, cell.position), declared))
        made[0][Text.at("columns", cell.position)] = mapping_at(cell.position, columns)


def words_in(written: Any) -> Iterator[str]:
    if isinstance(written, str):
        yield from re.findall(r"\w+", written)
    else:
        for each in (*written, *written.values()) if isinstance(written, Mapping) else written:
            yield from words_in(each)


def _declares(document: Mapping) -> bool:
    return any(section.get(kind) for section in sections_of([document]) for kind in DECLARING)


def _is_plain_word(text: str) -> bool:
    """Tells whether the first word is capitalized only because it comes first."""
    first, _, rest = text.partition(" ")
    return (first[1:].islower() or len(first) == 1) and not (rest[:1].isupper() and rest[1:2].islower())


def _check_against_schema(name: Text, changed: Text | Mapping, kind: str, is_column: bool) -> None:
    short = name.rpartition(".")[2]
    section: dict[str, Any] = {kind: {short: changed}}
    if is_column and kind == "inputs":
        section = {kind: {short: {"title": "Changed", "columns": {short: changed}}}}
    elif is_column:
        section = {"add": {"columns": {short: {short: changed}}}}
    schema_problems(mapping_at(name.position, {"format": "1", "title": "Changed", **section}), "rules").raise_any()


def _exhibit_for(declared: Mapping, source: Mapping, keys: dict[str, Mapping]) -> Mapping:
    formulas = source.get("columns", {})
    for name in formulas:
        one_of(name, declared.get("columns", ()), "column")
    first = as_list(source["from"])[0]
    columns = {}
    for name, column in declared.get("columns", {}).items():
        usual = _literal(name, column, keys) if "if_absent" in column else f"{first}.{name}"
        kept = {line: column[line] for line in _KEPT_OF_A_COLUMN if line in column}
        columns[name] = kept | {"formula": formulas.get(name, Text.at(usual, first.position))}
    lines = {line: declared[line] for line in ("title", "about", "key") if line in declared}
    if declared.get("records") in ("yes", "true"):
        lines["key"] = ["row"]
    rows = {line: each for line, each in source.items() if line != "columns"}
    return mapping_at(source.position, lines | {"role": "working", "rows": rows, "columns": columns})


def _literal(name: Text, column: Mapping, keys: dict[str, Mapping]) -> str:
    """Returns a column's `if_absent` as a formula. Its type may be one of the method's `keys`."""
    written, kind = column["if_absent"], column.get("type", "number")
    if written == "none":
        return "none"
    kind = keys[kind].get("type", "text") if kind in keys else kind
    kind = kind if kind in ("number", "integer", "date", "yes/no") else "text"
    return literal(parsed(declare_field(name, Mapping(), {}, kind).parse_checked, written))
