"""Builds the section for one exhibit or one table of data."""

from __future__ import annotations

from ratewright import limits
from ratewright.explain.phrases import in_sentence
from ratewright.plan.model import Exhibit, Input, Table
from ratewright.report.charts.exhibit_charts import chart_of
from ratewright.report.contents import Contents, shown_columns, where_rows_are
from ratewright.report.grids import GridBuilder
from ratewright.report.model import Block, Grid, Legend, Paragraph, RowGroup, Section
from ratewright.report.notes.legends import Legends

_MOST_DATA_CELLS = 4000
_ROWS_OF_A_SAMPLE = 100
_FEWEST_ROWS_APART = 5
_MOST_COLUMNS_APART = 4
_LONGEST_WORKING_SHOWN = 60
_LONG_TABLE = 45


def exhibit_section(contents: Contents, legends: Legends, exhibit: Exhibit) -> Section:
    calculation, columns = contents.calculation, shown_columns(exhibit)
    numbers = {name: contents.column_numbers[exhibit.id, name] for name in columns}
    builder = GridBuilder(calculation, exhibit, columns, numbers, limits.PRINTED_ROWS)
    layout = exhibit.layout
    grids = builder.across(list(layout.across)) if layout else _in_blocks(builder.flat())
    remarks = []
    if layout and len(columns) == 1:
        remarks.append(f"Each figure is (1), {in_sentence(exhibit.columns[columns[0]].label)}.")
    if builder.mark:
        remarks.append(f"Struck through: {in_sentence(exhibit.columns[builder.mark].label)}.")
    blocks: list[Block] = [Paragraph(" ".join(remarks), "small"), *grids] if remarks else [*grids]
    if notes := [*legends.under(exhibit), *builder.notes.listed()]:
        blocks.append(Legend(notes))
    blocks += _shortened(builder)
    if chart := chart_of(calculation, exhibit):
        blocks += [chart, Paragraph(chart.note, "warning")] if chart.note else [chart]
    return _section(contents, exhibit, blocks)


def workings_section(contents: Contents, legends: Legends) -> Section:
    """Builds the appendix of working exhibits. A long one is given by its formulas alone."""
    sections = []
    for exhibit in contents.workings:
        if (length := contents.calculation.length(exhibit.id)) <= _LONGEST_WORKING_SHOWN:
            sections.append(exhibit_section(contents, legends, exhibit))
        else:
            count = Paragraph(f"Its {length:,} lines are not printed.", "small")
            sections.append(_section(contents, exhibit, [count, Legend(legends.under(exhibit))]))
    opening = Paragraph("Steps between the exhibits. A long one is given by its formulas alone.")
    return Section("Workings", [opening] if sections else [], sections)


def data_section(contents: Contents, table: Input) -> Section:
    data = contents.calculation.table(table.id)
    columns = [name for name in table.columns if not data.columns[name].blanks().all()]
    is_bulk = data.length * (len(columns) + (0 if table.across else len(table.keys))) > _MOST_DATA_CELLS
    builder = GridBuilder(contents.calculation, table, columns, most_rows=_ROWS_OF_A_SAMPLE if is_bulk else None)
    across = table.across or _key_to_run_across(builder)
    grids = builder.across([across]) if across and columns else _in_blocks(builder.flat())
    blocks: list[Block] = [Paragraph(" ".join(data.notes))] if data.notes else []
    if across and len(columns) == 1:
        blocks.append(Paragraph(f"Each figure is {in_sentence(table.columns[columns[0]].label)}.", "small"))
    blocks += [*grids, *_shortened(builder)]
    if abouts := [(field.label, " ".join(field.about.split())) for field in builder.fields if field.about]:
        blocks.append(Legend(abouts))
    blocks += [Legend(builder.notes.listed())] if builder.notes else []
    return _section(contents, table, blocks)


def _in_blocks(grid: Grid) -> list[Grid]:
    """Splits a long, narrow table into one for each band, so that they can stand side by side."""
    rows, bands = len(grid.rows()), len(grid.bands)
    is_long = rows > _LONG_TABLE and bands > 1 and rows >= _FEWEST_ROWS_APART * bands
    if not is_long or len(grid.heads) > _MOST_COLUMNS_APART:
        return [grid]
    return [Grid(grid.heads, [RowGroup("", band.rows)], grid.stubs, band.title) for band in grid.bands]


def _key_to_run_across(builder: GridBuilder) -> str:
    """Picks a key to run across a long list of single figures, if it has few values and the grid is mostly full."""
    keys, data = builder.table.keys, builder.data
    if len(builder.fields) != 1 or len(keys) < 2 or data.length <= _LONG_TABLE:
        return ""
    for key in reversed(keys):
        count = len(set(data.columns[key.name].to_list()))
        lines = len(set(zip(*(data.columns[other.name].to_list() for other in keys if other is not key), strict=True)))
        if 1 < count <= 12 and 3 * data.length >= 2 * count * lines:
            return key.name
    return ""


def _section(contents: Contents, table: Table, blocks: list[Block]) -> Section:
    origin = "" if contents.is_own(table) else f"From “{contents.owner(table).details.title}”."
    if opening := f"{table.about} {origin}".strip():
        blocks = [Paragraph(opening), *blocks]
    return Section(table.title, blocks, number=contents.numbers[table.id], anchor=table.id)


def _shortened(builder: GridBuilder) -> list[Block]:
    if len(builder.rows) == builder.data.length:
        return []
    notice = f"These are the first {len(builder.rows):,} of {builder.data.length:,} rows."
    if builder.data.length > limits.PRINTED_ROWS:
        notice += f" {where_rows_are(builder.calculation.plan, builder.table)}"
    return [Paragraph(notice, "warning")]
