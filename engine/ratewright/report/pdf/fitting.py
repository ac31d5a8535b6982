"""Fits a table to the width of a page: by wrapping its text, then by splitting its columns."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

from ratewright.report.model import Entry, Grid, Row, RowGroup

PAGE_POINTS = 518  # letter paper, less the margins in report.typ
SIZE = 8.5  # of the type in every table of an exhibit
SIZE_ON_A_MANUAL_PAGE = 10
_PADDING_EMS = 0.64  # twice the inset in report.typ, and a little over
_INDENT_EMS = 0.8  # of text that follows a figure
_GUTTER = 16
_BOLD = 1.1
_NARROWEST_TEXT_EMS = 9
_WIDEST_WORD_EMS = 22
_ROOMY_FIGURE_EMS = 6.0
_LONGEST_BESIDE_ANOTHER = 40


@dataclass
class Fitted:
    grid: Grid
    widths: list[float]
    room: float
    wraps_much: bool


def rows_of_tables(grids: list[Grid]) -> list[list[Fitted]]:
    """Arranges tables in rows. Neighbors that are narrow and short stand side by side, two or three to a row."""
    rows: list[list[Fitted]] = []
    for across, run in groupby(grids, _how_many_fit):
        parts = [part for grid in run for part in _fitted(grid, (PAGE_POINTS + _GUTTER) / across - _GUTTER)]
        rows += [parts[start : start + across] for start in range(0, len(parts), across)]
    return rows


def _how_many_fit(grid: Grid) -> int:
    if grid.is_wide or not grid.caption or len(grid.rows()) > _LONGEST_BESIDE_ANOTHER:
        return 1
    ems = sum(_extent(grid, at)[0 if head.is_figure else 1] + _PADDING_EMS for at, head in enumerate(grid.heads))
    fit = int((PAGE_POINTS + _GUTTER) // (ems * SIZE + _GUTTER))
    return max(1, min(fit, 2 if grid.note else 3))


def _fitted(grid: Grid, room: float) -> list[Fitted]:
    extents = [_extent(grid, place) for place in range(len(grid.heads))]
    most = [each for _, each in extents]
    size = SIZE_ON_A_MANUAL_PAGE if grid.is_wide else SIZE
    ems = _widened_for_groups(grid, [least for least, _ in extents])

    def width(places: list[int]) -> float:
        return sum((ems[place] + _PADDING_EMS) * size for place in places)

    everything = list(range(len(grid.heads)))
    stubs = everything[: grid.stubs] if width(everything[: grid.stubs]) < room / 2 else []
    # Columns under one heading stay together where they can.
    runs = [list(run) for _, run in groupby(everything[len(stubs) :], lambda place: grid.heads[place].group or place)]
    runs = [each for run in runs for each in ([run] if width(stubs + run) <= room else [[at] for at in run])]
    # Groups of columns that need two tables are shared between them evenly.
    is_halved = len(runs[0] if runs else []) > 1 and room < width(everything) < 1.5 * room
    parts = [list(stubs)]
    for number, run in enumerate(runs):
        is_full = width(parts[-1] + run) > room or (is_halved and len(parts) == 1 and 2 * number >= len(runs))
        if is_full and parts[-1] != stubs:
            parts.append(list(stubs))
        parts[-1] += run
    results = []
    for number, places in enumerate(part for part in parts if part):
        spare = max(0.0, room - width(places))
        wanted = [max(0.0, most[place] - ems[place]) * size for place in places]
        share = min(1.0, spare / (sum(wanted) or 1))
        widths = [round(width([place]) + more * share, 2) for place, more in zip(places, wanted, strict=True)]
        # A narrow table is widened rather than have its subheadings wrap.
        titles = max((_ems(band.title) * _BOLD + _PADDING_EMS for band in grid.bands), default=0) * size
        figures = [place >= grid.stubs for place in places]
        more = max(0.0, (room if grid.is_wide else min(room, titles)) - sum(widths)) / (sum(figures) or 1)
        widths = [round(each + more, 2) if grows else each for each, grows in zip(widths, figures, strict=True)]
        results.append(Fitted(_columns(grid, places, number > 0), widths, room, max(most) * size > 2 * room))
    return results


def _extent(grid: Grid, place: int) -> tuple[float, float]:
    """Returns the least width that a column can take and the most that it can use, in ems."""
    head = grid.heads[place]
    cells = {(_with_old(row.entries[place]), row.entries[place].style, row.is_total) for row in grid.rows()}
    widest = max((_cell_ems(*cell) for cell in cells), default=0)
    heading = min(_longest_word(head.label) * (1 if head.group and head.number else _BOLD), _WIDEST_WORD_EMS)
    if any(style == "code" for _, style, _ in cells):
        is_one_word = all("/" not in text for text, _, _ in cells)
        return min(widest, 34 if is_one_word else _WIDEST_WORD_EMS), widest
    if head.is_figure and widest <= _WIDEST_WORD_EMS:
        least = max(widest, heading, _ems(head.number))
        return least, max(least + 0.8, min(_ems(head.label) * _BOLD, _ROOMY_FIGURE_EMS))
    word = max((_longest_word(text) for text, _, _ in cells), default=0)
    least = max(heading, min(word, _WIDEST_WORD_EMS), min(widest, _NARROWEST_TEXT_EMS))
    indent = _INDENT_EMS if place and grid.heads[place - 1].is_figure else 0
    return least + indent, max(least, widest, min(_ems(head.label) * _BOLD, _NARROWEST_TEXT_EMS)) + indent + 0.8


def _widened_for_groups(grid: Grid, ems: list[float]) -> list[float]:
    start = 0
    for group, span in grid.groups():
        short = min(_longest_word(group) * _BOLD, _WIDEST_WORD_EMS) - sum(ems[start : start + span])
        ems[start : start + span] = [each + max(0, short) / span for each in ems[start : start + span]]
        start += span
    return ems


def _columns(grid: Grid, places: list[int], is_continued: bool) -> Grid:
    if len(places) == len(grid.heads):
        return grid
    bands = []
    for band in grid.bands:
        rows = band.rows
        if is_continued:  # the short side of a triangle has nothing more to show
            rows = [row for row in rows if any(row.entries[place].text for place in places if place >= grid.stubs)]
        rows = [Row([row.entries[place] for place in places], row.is_total) for row in rows]
        bands.append(RowGroup(band.title, rows))
    caption = f"{grid.caption} (further columns)".strip() if is_continued else grid.caption
    return replace(grid, heads=[grid.heads[place] for place in places], bands=bands, caption=caption)


def _with_old(entry: Entry) -> str:
    return f"{entry.was.text}  {entry.text}" if entry.was else entry.text


def _cell_ems(text: str, style: str, is_total: bool) -> float:
    is_bold = is_total or style in ("selected", "failed")
    return _ems(text) * (_BOLD if is_bold else 1) + (1 if style == "selected" else 0)


def _longest_word(text: str) -> float:
    return max(map(_ems, text.split()), default=0)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    """Slightly overestimates the width of some text in Libertinus Serif, the font that comes with Typst."""
    return sum(map(_letter_ems, text))


def _letter_ems(letter: str) -> float:
    for letters, ems in ((" .,:;'ijl", 0.27), ("()-ftrI", 0.36), ("0123456789$", 0.47), ("acesz", 0.45), ("mw%", 0.79)):
        if letter in letters:
            return ems
    if letter in "MW@…" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.73 if letter.isupper() else 0.55
