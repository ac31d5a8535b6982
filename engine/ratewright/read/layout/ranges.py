"""Finds several tables on one sheet, each in its own range."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import groupby

from ratewright.problems import Problem, Problems, column_letters
from ratewright.read.cells.total_rows import is_total
from ratewright.read.files.sheet_metadata import Area, column_number
from ratewright.read.files.sheets import Sheet
from ratewright.read.findings import Findings
from ratewright.read.layout.columns import layout_of
from ratewright.read.layout.headers import FIGURE, Row, cell_in
from ratewright.read.source_options import Piece, TableShape
from ratewright.values.kinds import ValueFault

_RANGE = re.compile(r"\$?([A-Z]{1,3})?\$?([1-9]\d{0,6})?:\$?([A-Z]{1,3})?\$?([1-9]\d{0,6})?")
_MOST_BLOCKS = 60


@dataclass(frozen=True)
class TableRange:
    area: Area
    titles: tuple[str, ...]


def parse_area(text: str) -> Area:
    """Parses a range such as A3:D12. Any part may be left out, as in A3:D, where the table may grow downward."""
    found = _RANGE.fullmatch(text.upper().replace(" ", ""))
    if found and any(found.groups()):
        left, top, right, bottom = (part or "" for part in found.groups())
        area = Area(int(top or 0), column_number(left), int(bottom or 0), column_number(right))
        if area.has_row(area.top) and area.has_column(area.left):
            return area
    raise ValueFault(f"'{text}' is not a range", "Write its first cell and its last, like A3:D12.")


def area_text(area: Area) -> str:
    return f"{column_letters(area.left)}{area.top or ''}:{column_letters(area.right)}{area.bottom or ''}"


def blocks_of(sheet: Sheet) -> list[TableRange]:
    """Finds the ranges that are separated by an empty column, or that start with a header after a gap or a title."""
    blocks: list[TableRange] = []
    wide_rows = [cells for _, cells in sheet.rows if sum(map(bool, cells)) > 1]
    used = sorted({place for cells in wide_rows for place, cell in enumerate(cells) if cell})
    for _, run in groupby(enumerate(used), lambda each: each[1] - each[0]):
        places = [place for _, place in run]
        if len(blocks) < _MOST_BLOCKS:
            left, right = places[0] + 1, places[-1] + 1
            blocks += _stacked(sheet.within(Area(0, left, 0, right)).rows, left, right)
    return blocks[:_MOST_BLOCKS]


def suggest_range(whole: Sheet, shape: TableShape, piece: Piece, findings: Findings, earlier: int) -> None:
    """Suggests a `range` in place of the problems, after the `earlier` ones, that lie outside the first table."""
    problems = list(findings.problems)
    if not findings.options.name or len(blocks := blocks_of(whole)) < 2:
        return
    area = blocks[0].area
    outside = [
        each
        for each in problems[earlier:]
        if (at := each.position) and at.line and not (area.has_row(at.line) and area.has_column(at.column or area.left))
    ]
    if not outside or layout_of(whole.within(area), shape, piece, guessing=True).missing(shape):
        return
    findings.problems = Problems()
    findings.problems.extend(each for each in problems if each not in outside)
    source, other = whole.source, blocks[1].area
    message = f"this sheet has more than one table: another is at {area_text(other)}"
    where = {"file": source.path.name, **({"sheet": source.sheet} if source.sheet else {}), "range": area_text(area)}
    when, position = f"If {findings.options.name} is only {area_text(area)}", whole.position(other.top, other.left)
    if piece.is_mapped:
        findings.refuse(
            Problem(message, position, f"{when}, add `range: {area_text(area)}` to its `from`.", code="range")
        )
    else:
        findings.refuse(findings.question("range", message, position, when, {"from": where}))


def warn_of_short_range(whole: Sheet, piece: Piece, findings: Findings) -> None:
    """Warns of a range that stops short of a new row or a new age, as last year's range may."""
    if not (area := piece.area):
        return
    rows = dict(whole.rows)
    below = [cell for place, cell in enumerate(rows.get(area.bottom + 1, []), 1) if area.has_column(place) and cell]
    beside = [(line, cell) for line, cells in whole.rows if area.has_row(line) and (cell := cell_in(cells, area.right))]
    if area.bottom and any(map(FIGURE.fullmatch, below[1:])) and not any(map(is_total, below)):
        position = whole.position(area.bottom + 1, max(area.left, 1))
    elif area.right and _goes_on([cell for _, cell in beside]):
        position = whole.position(beside[0][0], area.right + 1)
    else:
        return
    message = f"the figures go on past the range {area_text(area)}, and are not read"
    hint = "If they belong to the table, widen the range. One like A3:D has no last row."
    findings.warn(Problem(message, position, hint, code="range_is_whole"))


def _goes_on(column: list[str]) -> bool:
    """Returns whether this is figures under an age or a date. A column with a name is left out on purpose."""
    return bool(column and re.search(r"\d", column[0])) and any(map(FIGURE.fullmatch, column[1:]))


def _stacked(rows: list[Row], left: int, right: int) -> list[TableRange]:
    runs: list[tuple[list[str], list[Row]]] = []
    titles: list[str] = []
    for line, cells in rows:
        filled = [cell for cell in cells if cell]
        is_next = bool(runs) and line == runs[-1][1][-1][0] + 1
        if len(filled) == 1 and not (is_next and FIGURE.fullmatch(filled[0])):
            titles += filled
            continue
        if not runs or (not is_next and len(runs[-1][1]) > 1 and _starts_a_table(cells, runs[-1][1], bool(titles))):
            runs.append((titles, []))
        runs[-1][1].append((line, cells))
        titles = []
    return [TableRange(Area(run[0][0], left, run[-1][0], right), tuple(above)) for above, run in runs if len(run) > 1]


def _starts_a_table(cells: list[str], above: list[Row], has_title: bool) -> bool:
    """Returns whether a row after a gap starts a new table. One like the last row of data continues the table above."""
    filled = [cell for cell in cells if cell]
    if any(map(is_total, filled)) and not has_title:
        return False
    data = [row for _, row in above[1:] if not any(map(is_total, row))] or [above[-1][1]]
    kinds = [
        (bool(FIGURE.fullmatch(new)), bool(FIGURE.fullmatch(old)))
        for new, old in zip(cells, data[-1], strict=False)
        if new and old
    ]
    return has_title or cells == above[0][1] or any(new != old for new, old in kinds)
