"""Writes the sheets that compare with the prior filing: the bridge, the assumptions, and restated data."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

from ratewright.analysis.bridge.walk import Bridge, bridge_of
from ratewright.analysis.compare.assumptions import assumptions
from ratewright.calculate.calculation import Calculation
from ratewright.explain.naming import row_name
from ratewright.report.charts.waterfall import FALL, RISE, TOTAL
from ratewright.report.sections.prior_filing import (
    ORDER,
    BridgeLine,
    assumption_words,
    lines_of,
    restated_rows,
    show_of,
    untouched_words,
)
from ratewright.report.workbook.contents import Content, Kind
from ratewright.report.workbook.expressions import Place
from ratewright.report.workbook.layout import HEADER_ROW
from ratewright.report.workbook.sheet_writer import SheetWriter, number_format

ABOUT = {
    "Bridge": f"Why the result changed since the last review. It is not live. {ORDER}",
    "Prior and present": "Each assumption in the last review, and in this one as it was written.",
    "Restated": "Figures of the last review that this one changes or leaves out.",
}
_EFFECT, _RESULT, _DRAWING = 1, 2, 5
_CHART_ROWS = 26


def sheet_writers(calculation: Calculation) -> dict[str, Callable[[SheetWriter], None]]:
    if not calculation.plan.prior_filing:
        return {}
    writers: dict[str, Callable[[SheetWriter], None]] = {}
    if bridge := bridge_of(calculation):
        writers["Bridge"] = partial(_write_bridge, bridge)
    writers["Prior and present"] = partial(_write_assumptions, calculation.prior, calculation)
    if restated := [[title, *row] for title, rows in restated_rows(calculation) for row in rows]:
        writers["Restated"] = partial(_write_restated, restated)
    return writers


def _write_bridge(bridge: Bridge, page: SheetWriter) -> None:
    lines, show = lines_of(bridge), show_of(bridge)
    places = (show.places or 0) + (1 if show.is_percent else 0)
    numbers = number_format(replace(bridge.column, show=replace(show, places=places)), [bridge.end])
    page.headers(HEADER_ROW, ["Step", "Effect", "Result", "What changes"], right=[_EFFECT, _RESULT])
    page.widest = {0: 48, 3: 80}
    for place, line in enumerate(lines):
        row, style = HEADER_ROW + 1 + place, ("bold", "ruled") if line.is_total else ()
        page.text(row, 0, line.title, *style)
        if line.is_total:
            page.text(row, _EFFECT, "", *style)
        else:
            page.figure(row, _EFFECT, line.result - lines[place - 1].result, numbers)
        if place:  # each result is the one above and the effect, so the sheet shows that they add up
            above = Place(page.name, row - 1, _RESULT).cell
            formula = above if line.is_total else f"{above}+{Place(page.name, row, _EFFECT).cell}"
            page.cell(row, _RESULT, Content(Kind.FORMULA, line.result, formula), numbers, "right", *style)
        else:
            page.figure(row, _RESULT, line.result, numbers, *style)
        page.text(row, 3, line.about, "note", "indent", *style)
    _draw(page, lines, numbers)
    row = HEADER_ROW + len(lines) + _CHART_ROWS
    for exhibit, results in bridge.by_row.items():
        titles = [span.title for span in bridge.spans]
        page.headers(row, ["For", "Prior", "Present", "", "", *titles], right=[1, 2, *range(5, 5 + len(titles))])
        for keys, levels in results.items():
            page.text(row := row + 1, 0, row_name(exhibit.keys, keys))
            effects = enumerate((after - before for before, after in pairwise(levels)), _DRAWING)
            for column, figure in ((1, levels[0]), (2, levels[-1]), *effects):
                page.figure(row, column, figure, numbers)
        row += 2


def _draw(page: SheetWriter, lines: list[BridgeLine], numbers: str) -> None:
    """Draws the waterfall as stacked columns: an invisible one up to each bar, then its parts above and below zero."""
    first, last, zero = HEADER_ROW + 1, HEADER_ROW + len(lines), Fraction(0)
    points = []
    for place, line in enumerate(lines):
        start = zero if line.is_total else lines[place - 1].result
        low, high = sorted([start, line.result])
        parts = max(low, zero) + min(high, zero), max(high, zero) - max(low, zero), min(low, zero) - min(high, zero)
        for column, part in enumerate(parts, _DRAWING):
            page.figure(first + place, column, part, numbers)
        points.append({"fill": {"color": TOTAL if line.is_total else RISE if line.result > start else FALL}})
    chart = page.formats.workbook.add_chart({"type": "column", "subtype": "stacked"})
    for column, label in enumerate(["Chart: gap", "Chart: above zero", "Chart: below zero"], _DRAWING):
        page.header(HEADER_ROW, column, label, "working header", "right")
        look = {"points": points} if column > _DRAWING else {"fill": {"none": True}, "border": {"none": True}}
        ranges = {"categories": [page.name, first, 0, last, 0], "values": [page.name, first, column, last, column]}
        chart.add_series({**ranges, **look, "gap": 50})
    chart.set_legend({"none": True})
    chart.set_title({"none": True})
    chart.set_x_axis({"label_position": "low"})
    chart.set_y_axis({"num_format": numbers, "major_gridlines": {"visible": True, "line": {"color": "#E2E2E2"}}})
    chart.set_size({"width": 960, "height": 380})
    page.sheet.insert_chart(last + 2, 0, chart)


def _write_assumptions(earlier: Calculation, later: Calculation, page: SheetWriter) -> None:
    found, untouched = assumptions(earlier, later)
    page.headers(HEADER_ROW, ["Kind", "Assumption", "For", "Prior", "Present", "Changed"], right=[3, 4])
    page.widest = {1: 48, 2: 60}
    for row, each in enumerate(found, HEADER_ROW + 1):
        named, *words = assumption_words(each)
        for column, text in enumerate([each.group, each.label, named]):
            page.text(row, column, text)
        values = (each.prior, each.present)
        for column, value, text in zip((3, 4), values, words, strict=True):
            if isinstance(value, Fraction):
                page.figure(row, column, value, number_format(each.field, [value]))
            else:
                page.text(row, column, text, Kind.FIXED, "right")
        page.text(row, 5, "changed" if each.is_changed else "", "indent")
    if untouched:
        page.paragraph(HEADER_ROW + len(found) + 2, 0, 5, untouched_words(untouched), "note")


def _write_restated(rows: list[list[str]], page: SheetWriter) -> None:
    page.headers(HEADER_ROW, ["Table", "For", "Figure", "Prior", "Present"], right=[3, 4])
    for row, texts in enumerate(rows, HEADER_ROW + 1):
        for column, text in enumerate(texts):
            page.text(row, column, text, "right" if column > 2 else "plain")
