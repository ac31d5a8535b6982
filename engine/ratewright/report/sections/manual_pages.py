"""Builds the manual pages, clean and marked. They hold figures and no formulas."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace
from itertools import groupby

from ratewright.calculate.calculation import Calculation
from ratewright.explain.naming import key_name, value_name
from ratewright.plan.documents.manual_pages import PLACEHOLDER, Manual, Page, PageColumn, PageTable
from ratewright.plan.model import Exhibit
from ratewright.report.contents import Contents, shown_columns
from ratewright.report.grids import GridBuilder, Keys, sort_key
from ratewright.report.model import Block, Bullets, Entry, Grid, Head, Paragraph, Row, RowGroup, Section
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type, Value

_FEWEST_ROWS_ON_A_SHEET = 4
_KEY_TO_MARKS = "Old figures are struck through, and new ones are underlined."
_OLD_IS_UNKNOWN = "The present figure is not known here, so none is struck through beside the revised one."
Cells = dict[tuple[int, Keys], dict[Keys, int]]  # by column and heading, then by line: the row that has the figure


class Pages:
    def __init__(self, contents: Contents, manual: Manual) -> None:
        self.contents = contents
        self.calculation = contents.calculation
        self.manual = manual
        self.clean: list[Section] = []
        self.marked: list[Section] = []
        self._placed: dict[str, set[int]] = defaultdict(set)
        self._builders: dict[tuple[str, str], GridBuilder] = {}
        self._names: dict[tuple[str, str], dict[Keys, Value]] = {}
        for page in manual.pages:
            self._add(page)
        for exhibit in contents.manual:
            self._add_the_rest(exhibit)

    def _add(self, page: Page) -> None:
        found = [(table, self._cells(page, table)) for table in page.tables]
        found = [(table, cells) for table, cells in found if cells and not table.is_dropped]
        if not found:
            return
        key = found[0][0].columns[0].table.fields().get(page.each)
        values = list(dict.fromkeys(value for _, cells in found for value in cells))
        changes = any(column.was is not None for table, _ in found for column in table.columns)
        for place, value in enumerate(sorted(values, key=key.sort_key) if key else values):
            title = listed_as = self._filled(page.title)
            if key:
                title += f": {self._name(page, key, value, key_name(key, value))}"
            for is_marked in (False, True) if changes else (False,):
                grids = [self._grid(page, table, cells[value], is_marked) for table, cells in found if value in cells]
                notes = [self._filled(note) for note in page.notes if note]
                is_unknown = any(c.was == "" for table, cells in found if value in cells for c in table.columns)
                if is_marked and is_unknown:
                    notes.append(_OLD_IS_UNKNOWN)
                section = self._sheet(title, self._filled(page.basis), grids, notes, is_marked)
                section.listed_as = "" if place else listed_as
                section.anchor = "" if place else f"{'marked-pages' if is_marked else 'pages'}/{page.name}"
                (self.marked if is_marked else self.clean).append(section)

    def _add_the_rest(self, exhibit: Exhibit) -> None:
        """Adds a page for the rows of a manual exhibit that no declared page shows."""
        builder = GridBuilder(self.calculation, exhibit, shown_columns(exhibit))
        builder.rows = [row for row in builder.rows if row not in self._placed[exhibit.id]]
        if not builder.rows:
            return
        grids = builder.grids()
        for row in (row for grid in grids for row in grid.rows()):
            row.entries = list(map(_unremarked, row.entries))
        title = f"{exhibit.title}: further entries" if self._placed[exhibit.id] else exhibit.title
        self.clean.append(self._sheet(title, exhibit.about, grids, [], False))
        if self.marked:  # it has any old figures as columns of its own
            self.marked.append(self._sheet(title, exhibit.about, grids, [], False))

    def _sheet(self, title: str, basis: str, grids: list[Grid], notes: list[str], is_marked: bool) -> Section:
        blocks: list[Block] = [Paragraph(basis)] if basis else []
        blocks += [*grids, *([Bullets(notes)] if notes else [])]
        footing = [self.contents.plan.details.state_name, f"Edition: {self._filled(self.manual.edition)}"]
        key = f" {_KEY_TO_MARKS}" if is_marked else ""
        blocks.append(Paragraph(f"{'. '.join(filter(None, footing))}.{key}", "footing"))
        return Section(title, blocks, new_page=sum(len(grid.rows()) for grid in grids) >= _FEWEST_ROWS_ON_A_SHEET)

    def _cells(self, page: Page, table: PageTable) -> dict[Value, Cells]:
        """Finds the row behind each cell of a table, for each value of the page's key."""
        found: dict[Value, Cells] = defaultdict(lambda: defaultdict(dict))
        for place, column in enumerate(table.columns):
            for row, keys in _rows_shown(self.calculation, column).items():
                top, line = (tuple(keys[name] for name in names) for names in (column.across, column.down))
                found[keys[page.each] if page.each else None][place, top][line] = row
                self._placed[column.table.id].add(row)
        return found

    def _grid(self, page: Page, table: PageTable, cells: Cells, is_marked: bool) -> Grid:
        def keys_of(column: PageColumn, names: list[str]) -> list[Field]:
            return [column.table.fields()[name] for name in names]

        columns, down = table.columns, keys_of(table.columns[0], table.columns[0].down)
        tops = sorted(cells, key=lambda at: (at[0], sort_key(keys_of(columns[at[0]], columns[at[0]].across), at[1])))
        lines = sorted({line for each in cells.values() for line in each}, key=lambda line: sort_key(down, line))
        first = int(bool(table.under))
        heads = [Head(key.label) for key in down[first:]]
        for place, top in tops:
            column = columns[place]
            own, label = column.table.fields()[column.column], self._filled(column.label)
            names = [self._name(page, *each) for each in zip(keys_of(column, column.across), top, strict=True)]
            group = label if top else ""
            heads.append(Head("; ".join(names) or label or own.label, own.type is not Type.TEXT, "", group))
        bands = []
        for leading, run in groupby(lines, lambda line: line[:first]):
            rows = []
            for line in run:
                stubs = [Entry(self._name(page, *each)) for each in zip(down[first:], line[first:], strict=True)]
                figures = [self._entry(columns[at[0]], cells[at].get(line), is_marked) for at in tops]
                rows.append(Row([*stubs, *figures]))
            bands.append(RowGroup(self._name(page, down[0], leading[0]) if first else "", rows))
        return Grid(heads, bands, len(down) - first, self._filled(table.heading), self._filled(table.note), True)

    def _entry(self, figures: PageColumn, row: int | None, is_marked: bool) -> Entry:
        if row is None:
            return Entry("–")
        entry = self._figure(figures, figures.column, row)
        if not is_marked or figures.was is None:
            return entry
        data = self.calculation.table(figures.table.id).columns
        if not figures.was or data[figures.was][row] is None:
            return replace(entry, style="new")
        old = self._figure(figures, figures.was, row)
        return entry if old.text == entry.text else replace(entry, style="new", was=old)

    def _figure(self, figures: PageColumn, column: str, row: int) -> Entry:
        if (at := (figures.table.id, column)) not in self._builders:
            self._builders[at] = GridBuilder(self.calculation, figures.table, [column])
        builder = self._builders[at]
        return _unremarked(builder.entry(builder.fields[0], row))

    def _name(self, page: Page, key: Field, value: Value, code: str = "") -> str:
        code = code or key.display(value)
        if key.name not in page.names:
            return code
        table, column = page.names[key.name]
        if (table.id, column) not in self._names:
            self._names[table.id, column] = self.calculation.by_keys(table.id, column)
        name = table.fields()[column].display(self._names[table.id, column].get((value,)))
        return code if code.endswith(name) else f"{code} {name}"

    def _filled(self, text: str) -> str:
        plan, details = self.contents.plan, self.contents.plan.details
        own = {"filing": details.number, "state": details.state_name, "effective": str(details.effective)}

        def meaning(found: re.Match[str]) -> str:
            if found[1] in own:
                return own[found[1]]
            table = plan.tables[plan.names[found[1]]]
            values = self.calculation.table(table.id).columns[table.name].to_list() or [None]
            return plain(values[0]) if found[2] else value_name(table.fields()[table.name], values[0])

        return PLACEHOLDER.sub(meaning, text)


def has_marked_pages(calculation: Calculation, manual: Manual) -> bool:
    """Tells whether there are marked pages without building them, which is slow."""
    tables = (table for page in manual.pages for table in page.tables if not table.is_dropped)
    changing = (table for table in tables if any(column.was is not None for column in table.columns))
    return any(_rows_shown(calculation, column) for table in changing for column in table.columns)


def _rows_shown(calculation: Calculation, column: PageColumn) -> dict[int, dict[str, Value]]:
    """Returns the rows that a page's column shows, each with its keys."""
    data = calculation.table(column.table.id)
    keys = {name: data.columns[name].to_list() for name in column.table.key_names}
    return {
        row: {name: values[row] for name, values in keys.items()}
        for row in range(data.length)
        if all(keys[name][row] in wanted for name, wanted in column.where.items())
    }


def _unremarked(entry: Entry) -> Entry:
    """Removes a figure's note, which belongs only in its exhibit."""
    return replace(entry, style="", note="") if entry.style in ("selected", "noted") else entry
