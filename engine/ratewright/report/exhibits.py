"""The section for one exhibit or one table of data."""

from __future__ import annotations

from ratewright.explain.naming import value_name
from ratewright.explain.phrases import in_sentence
from ratewright.explain.rules import rows_sentence
from ratewright.explain.wording import Wording
from ratewright.language.nodes import Cell, Lookup
from ratewright.read.yaml_files import as_list
from ratewright.report.charts import chart_of
from ratewright.report.contents import Contents, shown_columns
from ratewright.report.grids import Setter
from ratewright.report.model import Block, Grid, Legend, Paragraph, Section
from ratewright.resolve.model import Exhibit, Input, Step, Table

_MOST_ROWS = 5000
_MOST_DATA_CELLS = 4000
_ROWS_OF_A_SAMPLE = 100
_FEWEST_ROWS_APART = 5
_MOST_COLUMNS_APART = 4
_LONGEST_WORKING_SHOWN = 60
_LONGEST_TABLE_ABOVE_ITS_LEGEND = 45


class ByNumber(Wording):
    """Words a formula as an exhibit's notes do: `(2) ÷ (1)`, with a reference for whatever is elsewhere."""

    def __init__(self, contents: Contents, exhibit: Exhibit) -> None:
        super().__init__(contents.plan)
        self.contents = contents
        self.exhibit = exhibit

    def name(self, node: Cell | Lookup) -> str:
        label, table = super().name(node), self.plan.tables[node.table]
        column = self.contents.column_numbers.get((node.table, node.column), "")
        if table is self.exhibit or node.column in table.key_names:
            return column or label
        if entry := self.only_entry(node):
            return f"{label} [{value_name(table.fields()[node.column], entry.value)}]"
        number = self.contents.numbers.get(node.table)
        return f"{label} [{f'{number} {column}'.strip()}]" if number else label

    def table_name(self, table_id: str) -> str:
        if table_id == self.exhibit.id:
            return "this table"
        return self.contents.numbers.get(table_id) or super().table_name(table_id)


def exhibit_section(contents: Contents, exhibit: Exhibit) -> Section:
    calculation, columns = contents.calculation, shown_columns(exhibit)
    numbers = {name: contents.column_numbers[exhibit.id, name] for name in columns}
    setter = Setter(calculation, exhibit, columns, numbers, None if exhibit.role == "manual" else _MOST_ROWS)
    layout = exhibit.document.get("layout")
    grids = setter.across(as_list(layout["across"])) if layout else _in_blocks(setter.flat())
    blocks = _opening(contents, exhibit)
    if layout and len(columns) == 1:
        label = in_sentence(exhibit.columns[columns[0]].label)
        struck = f" Struck through: {in_sentence(exhibit.columns[setter.mark].label)}." if setter.mark else ""
        blocks.append(Paragraph(f"Each figure is (1), {label}.{struck}", "small"))
    elif setter.mark:
        blocks.append(Paragraph(f"Struck through: {in_sentence(exhibit.columns[setter.mark].label)}.", "small"))
    selections = [Legend([(f"Note {letter}", note) for note, letter in setter.notes.items()])] if setter.notes else []
    legend = [Legend(items)] if (items := _formulas(contents, exhibit)) else []
    is_long = sum(len(grid.rows()) for grid in grids) > _LONGEST_TABLE_ABOVE_ITS_LEGEND and exhibit.role != "manual"
    chart = chart_of(calculation, exhibit)
    charts: list[Block] = [chart, *([Paragraph(chart.note, "warning")] if chart.note else [])] if chart else []
    tables: list[Block] = [*grids, *_shortened(setter), *selections]
    blocks += [*legend, *charts, *tables] if is_long else [*tables, *legend, *charts]
    return Section(exhibit.title, blocks, number=contents.numbers[exhibit.id])


def working_section(contents: Contents, exhibit: Exhibit) -> Section:
    """Only the rule, if it is long: its figures are in the derivations."""
    if contents.calculation.store.length(exhibit.id) <= _LONGEST_WORKING_SHOWN:
        return exhibit_section(contents, exhibit)
    rows = rows_sentence(ByNumber(contents, exhibit), exhibit)
    blocks = [*_opening(contents, exhibit), *([Paragraph(rows, "small")] if rows else [])]
    return Section(exhibit.title, [*blocks, Legend(_formulas(contents, exhibit))], number=contents.numbers[exhibit.id])


def data_section(contents: Contents, table: Input) -> Section:
    data = contents.calculation.table(table.id)
    columns = [name for name in table.columns if not data.columns[name].blanks().all()]
    is_bulk = data.length * (len(columns) + (0 if table.across else len(table.keys))) > _MOST_DATA_CELLS
    setter = Setter(contents.calculation, table, columns, most_rows=_ROWS_OF_A_SAMPLE if is_bulk else None)
    across = table.across or _key_to_run_across(setter)
    grids = setter.across([across]) if across and columns else _in_blocks(setter.flat())
    blocks = _opening(contents, table)
    if across and len(columns) == 1:
        blocks.append(Paragraph(f"Each figure is {in_sentence(table.columns[columns[0]].label)}.", "small"))
    blocks += [*grids, *_shortened(setter)]
    if abouts := [(field.label, " ".join(field.about.split())) for field in setter.fields if field.about]:
        blocks.append(Legend(abouts))
    return Section(table.title, blocks, number=contents.numbers[table.id])


def _in_blocks(grid: Grid) -> list[Grid]:
    """A long and narrow table becomes one for each band, so that they can stand side by side."""
    rows, bands = len(grid.rows()), len(grid.bands)
    is_long = rows > _LONGEST_TABLE_ABOVE_ITS_LEGEND and bands > 1 and rows >= _FEWEST_ROWS_APART * bands
    return grid.apart() if is_long and len(grid.heads) <= _MOST_COLUMNS_APART else [grid]


def _key_to_run_across(setter: Setter) -> str:
    """A long list of single figures reads better as a grid, if one key has few values and the grid is mostly full."""
    keys, data = setter.table.keys, setter.data
    if len(setter.fields) != 1 or len(keys) < 2 or data.length <= _LONGEST_TABLE_ABOVE_ITS_LEGEND:
        return ""
    for key in reversed(keys):
        count = len(set(data.columns[key.name].to_list()))
        lines = len(set(zip(*(data.columns[other.name].to_list() for other in keys if other is not key), strict=True)))
        if 1 < count <= 12 and 3 * data.length >= 2 * count * lines:
            return key.name
    return ""


def _opening(contents: Contents, table: Table) -> list[Block]:
    origin = "" if contents.is_own(table) else f"From “{contents.owner(table).details.title}”."
    return [Paragraph(text)] if (text := f"{table.about} {origin}".strip()) else []


def _shortened(setter: Setter) -> list[Block]:
    if len(setter.rows) == setter.data.length:
        return []
    return [Paragraph(f"These are the first {len(setter.rows):,} of {setter.data.length:,} rows.", "warning")]


def _formulas(contents: Contents, exhibit: Exhibit) -> list[tuple[str, str]]:
    """The numbered columns, then those that are not shown but that some formula reads."""
    wording, shown = ByNumber(contents, exhibit), shown_columns(exhibit)
    read = {need.column for needs in contents.plan.needs.values() for need in needs if need.table == exhibit.id}
    items = []
    for name in (*shown, *(name for name in exhibit.columns if name not in shown and name in read)):
        column = exhibit.columns[name]
        assert column.formula.node
        if contents.calculation.is_given(Step(exhibit.id, name)):
            continue
        number = contents.column_numbers.get((exhibit.id, name), "")
        about = f" {' '.join(column.about.split())}" if column.about else ""
        formula = f"{number} = {wording.formula(column.formula.node, column)}.{about}"
        items.append((column.label if number else f"{column.label} (not shown)", formula.strip()))
    return items
