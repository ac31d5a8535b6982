"""Resolves the pages of a manual: what the rules declare under `manual:`, as later layers change it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ratewright.plan.declare.fields import parsed, split_cell
from ratewright.plan.files import files_in_folder
from ratewright.plan.model import Parameter, Plan, Table
from ratewright.problem_codes import unknown_name
from ratewright.problems import Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.project.documents.schemas import read_document
from ratewright.values.kinds import Value

FOLDER = "manual-pages"
PLACEHOLDER = re.compile(r"\{(\w+)(\.code)?\}")
_DROPPED = "none"
Where = dict[str, list[Value]]


@dataclass(frozen=True)
class PageColumn:
    """A column of a page's table, or several if keys run `across`."""

    table: Table
    column: str
    was: str | None  # the column of old values. None if these do not change; empty if the old ones are not known
    label: str
    where: Where
    across: list[str]
    down: list[str]


@dataclass(frozen=True)
class PageTable:
    heading: str
    columns: list[PageColumn]
    under: str  # the key whose values are subheadings
    note: str
    is_dropped: bool


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    each: str  # there is a page for each value of this key
    basis: str
    notes: list[str]
    names: dict[str, tuple[Table, str]]  # for a key, the column that names its codes
    tables: list[PageTable]


@dataclass(frozen=True)
class Manual:
    edition: str
    pages: list[Page]
    files: list[Path]


def manual_of(plan: Plan) -> Manual:
    files = files_in_folder(plan, FOLDER)
    written: dict[str, Any] = {}
    documents = [
        *(read_document(plan.workspace, path, "manual") for path in files),
        *(layer.document for layer in plan.layers),
    ]
    for document in documents:
        written = _merged(written, document.get("manual", {}))
    resolver = _Resolver(plan, files)
    declared = written.get("pages", {})
    known = [name for name, each in declared.items() if "tables" in each]
    pages = [page for name, each in declared.items() if (page := resolver.page(name, each, known))]
    has_date = plan.details.effective and not plan.details.is_effective_assumed
    usual = "{filing}, for policies from {effective}" if has_date else "{filing}"
    edition = resolver.text(written.get("edition")) or usual
    resolver.problems.raise_any()
    return Manual(edition, pages, files)


def _merged(earlier: dict[str, Any], later: dict[Any, Any], within: str = "") -> dict[str, Any]:
    """Merges a layer's `manual:` into the earlier ones. Pages and tables merge by line; other lines are replaced."""
    merged = dict(earlier)
    for name, value in later.items():
        if within and not isinstance(value, Mapping):
            if name not in earlier or value != _DROPPED:
                hint = f"Give its lines, or write `{_DROPPED}` to drop one of the {within}. {suggest(name, earlier)}"
                raise invalid(f"cannot tell what to do with '{name}'", name.position, hint)
            merged[name] = earlier[name] | {_DROPPED: value}
        elif within or name in ("pages", "tables"):
            kept = {line: each for line, each in earlier.get(name, {}).items() if not within or line != _DROPPED}
            merged[name] = _merged(kept, value, "" if within else name)
        else:
            merged[name] = value
    return merged


class _Resolver:
    """Resolves the names in pages. The rules' own files serve every filing, so their unknown names are ignored."""

    def __init__(self, plan: Plan, shared_files: list[Path]) -> None:
        self.plan = plan
        self.shared_files = shared_files
        self.problems = Problems()
        self.tables = plan.named_tables()

    def page(self, name: Text, written: dict[str, Any], known: list[str]) -> Page | None:
        if "title" not in written or "tables" not in written:
            hint = f"{suggest(name, known)} A new page needs `title` and `tables`."
            self.problems.add(unknown_name("page", name), name.position, hint)
            return None
        each = written.get("each", "")
        tables = [self._table(key, lines, each, _DROPPED in written) for key, lines in written["tables"].items()]
        if not (tables := [table for table in tables if table.columns]):
            return None
        names = {}
        for key, column in written.get("names", {}).items():
            try:
                names[str(key)] = self._naming(key, column, tables)
            except RatewrightError as error:
                self._note(error)
                return None
        title, basis = (self.text(written.get(line)) for line in ("title", "basis"))
        return Page(name, title, each, basis, list(map(self.text, as_list(written.get("notes")))), names, tables)

    def text(self, text: Text | None) -> str:
        single = [name for name, table in self.tables.items() if isinstance(table, Parameter) and not table.keys]
        known = ["filing", "state", *(["effective"] if self.plan.details.effective else []), *single]
        for name in (found[1] for found in PLACEHOLDER.finditer(text or "") if found[1] not in known):
            assert text
            self._note(
                invalid(f"nothing called '{name}' can stand in a page's text", text.position, suggest(name, known))
            )
            return ""
        return " ".join((text or "").split())

    def _note(self, error: RatewrightError) -> None:
        self.problems.extend(p for p in error.problems if not p.position or p.position.path not in self.shared_files)

    def _table(self, name: Text, written: dict[str, Any], each: Text, is_dropped: bool) -> PageTable:
        if "columns" not in written:
            self.problems.add(f"unknown table '{name}' of the page", name.position, "A new table needs `columns`.")
        columns: list[PageColumn] = []
        for column in written.get("columns", []):
            try:
                figures = self._figures(column, written, each)
                if columns and figures.down != columns[0].down:
                    cause = (
                        f"its rows go by [{', '.join(figures.down)}], and the first's by [{', '.join(columns[0].down)}]"
                    )
                    raise invalid(cause, column.position, "Settle the other keys with `where` or `across`.")
                columns.append(figures)
            except RatewrightError as error:
                self._note(error)
        heading = ". ".join(filter(None, (self.text(written.get(line)) for line in ("number", "title"))))
        note = self.text(written.get("note"))
        return PageTable(heading, columns, written.get("under", ""), note, is_dropped or _DROPPED in written)

    def _figures(self, written: Mapping, of_table: dict[str, Any], each: Text) -> PageColumn:
        table, column = self._column(written["figure"])
        keys = {key.name: key for key in table.keys}
        across, own = as_list(written.get("across")), written.get("where", {})
        picks = {**of_table.get("where", {}), **own}
        for name in (*across, *picks, *as_list(each or None)):
            if name not in keys:
                raise invalid(f"{table.name} has no key '{name}'", name.position, suggest(name, keys))
        where = {str(name): [parsed(keys[name].parse_checked, code) for code in as_list(picks[name])] for name in picks}
        fixed = {each, *across, *(name for name in own if len(where[name]) == 1)}
        down = sorted((name for name in keys if name not in fixed), key=lambda name: name != of_table.get("under"))
        if (under := of_table.get("under")) and under not in down:
            raise invalid(f"'{under}' is not a key of the table's rows", under.position, suggest(under, down))
        if (was := written.get("was")) and was != "unknown" and was not in table.fields():
            raise invalid(f"{table.name} has no column '{was}'", was.position, suggest(was, table.fields()))
        was = "" if was and was not in table.fields() else was
        return PageColumn(table, column, was, self.text(written.get("label")), where, list(map(str, across)), down)

    def _column(self, written: Text) -> tuple[Table, str]:
        name, column = split_cell(written)
        if name not in self.tables:
            hint = "" if written.position.path in self.shared_files else suggest(name, self.tables)  # it is slow
            raise invalid(unknown_name("table", name), written.position, hint)
        table = self.tables[name]
        if column not in table.fields():
            raise invalid(f"{name} has no column '{column}'", written.position, suggest(column, table.fields()))
        return table, column

    def _naming(self, key: Text, written: Text, tables: list[PageTable]) -> tuple[Table, str]:
        known = {name for table in tables for column in table.columns for name in column.table.key_names}
        if key not in known:
            raise invalid(f"the page has no key '{key}'", key.position, suggest(key, known))
        table, column = self._column(written)
        if len(table.keys) != 1:
            raise invalid(f"{table.name} cannot name codes", written.position, "Give a table that has one key.")
        return table, column
