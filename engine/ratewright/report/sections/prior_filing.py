"""Explains why the result changed since the prior filing, in words that every format of report shares."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from ratewright.analysis.bridge.walk import Bridge, bridge_of
from ratewright.analysis.compare.assumptions import Assumption, assumptions
from ratewright.analysis.compare.pairs import NOT_GIVEN
from ratewright.analysis.compare.restatements import restatements
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.headline import headline_cell
from ratewright.explain.naming import row_name
from ratewright.explain.phrases import capitalized, in_sentence, listed
from ratewright.plan.model import Exhibit
from ratewright.plan.rollforward.inheritance import Keys
from ratewright.report.charts.waterfall import Bar, waterfall
from ratewright.report.grids import figure_text
from ratewright.report.model import Block, Chart, Entry, Grid, Head, Legend, Paragraph, Row, RowGroup, Section
from ratewright.values.formatting import Show, fixed, shown
from ratewright.values.kinds import Value

ORDER = (
    "Each step is taken with all those above it already made, so its effect depends on this order. "
    "In another order the effects would differ, but not their sum."
)
_MOST_RESTATED = 500


class BridgeLine(NamedTuple):
    title: str
    about: str
    result: Fraction
    is_total: bool


def lines_of(bridge: Bridge) -> list[BridgeLine]:
    label, origin = bridge.column.label, bridge.origin
    lines = [BridgeLine(f"{label}, {origin}", "", bridge.start, True)]
    lines += [BridgeLine(span.title, span.about, span.result, False) for span in bridge.spans]
    lines.append(BridgeLine(f"{label}, this filing", "", bridge.end, True))
    if bridge.headline is not bridge.column and bridge.headline_value not in (None, bridge.end):
        about = f"Where this filing's {in_sentence(bridge.headline.label)} departs from its {in_sentence(label)}."
        assert bridge.headline_value is not None
        lines.append(BridgeLine("Caps and final selections", about, bridge.headline_value, False))
        lines.append(BridgeLine(f"{bridge.headline.label}, this filing", "", bridge.headline_value, True))
    return lines


def show_of(bridge: Bridge) -> Show:
    show = bridge.column.show or Show()
    return replace(show, places=2 if show.places is None else show.places)


def _rounded(value: Fraction, show: Show) -> Fraction:
    """Rounds a value as it is shown. Effects are differences of these, so that the table adds up as printed."""
    return Fraction(fixed(value, (show.places or 0) + (2 if show.is_percent else 0)))


def prior_filing_section(calculation: Calculation) -> Section:
    """Builds the comparison with the prior filing. It is empty if there is no prior filing."""
    if not (followed := calculation.plan.prior_filing):
        return Section("")
    bridge = bridge_of(calculation)
    sections = [
        Section("Why the result changed", _bridge_blocks(bridge) if bridge else []),
        Section("Prior and present assumptions", _assumption_blocks(calculation.prior, calculation)),
        Section("Restated data", _restated_blocks(calculation, followed.plan.details.id)),
    ]
    return Section("Since the last review", sections=[section for section in sections if section.blocks])


def _bridge_blocks(bridge: Bridge) -> list[Block]:
    show, lines = show_of(bridge), lines_of(bridge)
    levels = [_rounded(line.result, show) for line in lines]
    rows, bars, number = [], [], 0
    for line, (before, after) in zip(lines, pairwise([levels[0], *levels]), strict=True):
        number += 0 if line.is_total else 1
        title = line.title if line.is_total else f"{number}. {line.title}"
        result, effect = figure_text(shown(after, show)), "" if line.is_total else _effect(after - before, show)
        rows.append(Row([Entry(title), Entry(effect), Entry(result)], line.is_total))
        bars.append(Bar(title, None if line.is_total else float(before), float(after), effect or result))
    what = capitalized(": ".join(filter(None, [bridge.row_name, in_sentence(bridge.column.label)])))
    heads = [Head("Step"), Head("Effect, in points" if show.is_percent else "Effect", True), Head("Result", True)]
    first, last = (figure_text(shown(value, show)) for value in (bridge.start, bridge.end))
    steps = [line for line in lines if not line.is_total]
    return [
        Paragraph(f"{what} was {first} in {bridge.origin}, and is {last} in this filing. {ORDER}"),
        Grid(heads, [RowGroup("", rows)]),
        Chart([waterfall(f"{what}, from {bridge.origin} to this filing", bars, show)], 1),
        Legend([(f"{place}. {line.title}", line.about) for place, line in enumerate(steps, 1) if line.about]),
        *(_by_row(exhibit, results, show) for exhibit, results in bridge.by_row.items()),
    ]


def _by_row(exhibit: Exhibit, results: dict[Keys, list[Fraction]], show: Show) -> Grid:
    rows = []
    for keys, exact in results.items():
        levels = [_rounded(each, show) for each in exact]
        first, last = (figure_text(shown(each, show)) for each in (levels[0], levels[-1]))
        effects = (_effect(after - before, show) for before, after in pairwise(levels))
        rows.append([row_name(exhibit.keys, keys), first, *effects, last])
    heading = "Effect of each step, in points" if show.is_percent else "Effect of each step"
    steps = (Head(str(number), True, group=heading) for number in range(1, len(rows[0]) - 2))
    by = listed([in_sentence(key.label) for key in exhibit.keys])
    return Grid.of([Head("For"), Head("Prior", True), *steps, Head("Present", True)], rows, f"The same steps, by {by}")


def _effect(amount: Fraction, show: Show) -> str:
    text = shown(amount * 100, Show("number", show.places)) if show.is_percent else shown(amount, show)
    return f"+{text}" if amount > 0 else figure_text(text)


def assumption_words(each: Assumption) -> tuple[str, str, str]:
    """Returns the name of an assumption's row, and its prior and present values as shown."""

    def words(value: Value) -> str:
        if value is NOT_GIVEN:
            return "not selected" if each.group == "Selections" else "–"
        texts = [each.field.display(value)]
        if (show := each.field.show) and each.group not in ("Calculated", "Selections") and isinstance(value, Fraction):
            texts.append(shown(value, Show(show.style)))  # as it was typed
            if show.is_percent:
                texts.append(shown(value, Show(show.style, 1)))
        return figure_text(max(texts, key=len) or "none")

    named = row_name(each.keys[: len(each.at)], each.at)
    return named, words(each.prior), words(each.present)


def untouched_words(titles: list[str]) -> str:
    return f"These are the same in both, on every row: {listed([in_sentence(title) for title in titles])}."


def _assumption_blocks(earlier: Calculation, later: Calculation) -> list[Block]:
    found, untouched = assumptions(earlier, later)
    heads = [Head("Assumption"), Head("Prior", True), Head("Present", True), Head("")]
    blocks: list[Block] = []
    for group, members in groupby(found, key=lambda each: each.group):
        bands: dict[str, list[Row]] = {"": []}  # those with one value come first, under no heading
        for each in members:
            named, prior, present = assumption_words(each)
            mark = "changed" if each.is_changed and prior != present else ""
            row = Row(list(map(Entry, [named if each.at else each.label, prior, present, mark])))
            bands.setdefault(each.label if each.at else "", []).append(row)
        blocks.append(Grid(heads, [RowGroup(title, rows) for title, rows in bands.items() if rows], 1, group))
    blocks += [Paragraph(untouched_words(untouched), "small")] if untouched else []
    return [Paragraph(f"The prior values are those of {earlier.plan.details.id}."), *blocks] if blocks else []


def restated_rows(calculation: Calculation) -> Iterator[tuple[str, list[list[str]]]]:
    """Yields each restated table's title, with each row's name, column, prior figure and present figure."""
    for table, restated in restatements(calculation).items():
        rows = []
        for row in restated:
            texts = ["", "", "left out"]
            if column := row.column:
                before, now = column.display(row.before), column.display(row.now) or "blank"
                texts = [column.label, figure_text(before), figure_text(now)]
            rows.append([row_name(table.keys, row.keys), *texts])
        yield table.title, rows


def _restated_blocks(calculation: Calculation, origin: str) -> list[Block]:
    heads = [Head("For"), Head("Figure"), Head("Prior", True), Head("Present", True)]
    blocks: list[Block] = []
    for title, rows in restated_rows(calculation):
        blocks.append(Grid.of(heads, rows[:_MOST_RESTATED], title))
        if len(rows) > _MOST_RESTATED:
            blocks.append(Paragraph(f"… and {len(rows) - _MOST_RESTATED:,} more, which the workbook lists.", "small"))
    return blocks or [Paragraph(f"No figure of {origin} is restated in a table that this filing extends.")]


def prior_filings_table(calculation: Calculation) -> list[Block]:
    """Lists each prior filing in the chain as it went into force, for the history."""
    heads: list[str] = []
    rows, earlier = [], calculation
    while followed := earlier.plan.prior_filing:
        earlier = earlier.prior
        details, cell = earlier.plan.details, headline_cell(earlier)
        figures = {}
        if cell:
            names = dict.fromkeys([followed.rules.figures.get(cell.column.name, ""), cell.column.name])
            columns = [cell.exhibit.columns[name] for name in names if name in cell.exhibit.columns]
            figures = {
                c.label: figure_text(c.display(earlier.column(cell.exhibit.id, c.name)[cell.row])) for c in columns
            }
        heads += [label for label in figures if label not in heads]
        rows.append(([details.id, details.status.capitalize(), str(details.effective or "")], figures))
    entries = [[*facts, *(figures.get(label, "") for label in heads)] for facts, figures in reversed(rows)]
    columns_shown = [Head("Filing"), Head("Status"), *(Head(label, True) for label in ("Effective", *heads))]
    return [Grid.of(columns_shown, entries, "Reviews that this one follows")] if rows else []
