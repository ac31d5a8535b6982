"""Fits a table to the width of a page: by wrapping its text, then by smaller type, then by splitting its columns."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from ratewright.report.model import Band, Entry, Grid, Row

PAGE_POINTS = 518  # letter paper, less the margins in report.typ
_SIZES = (8.5, 8.0, 7.5, 7.0)
_PADDING_EMS = 0.76  # twice the inset in report.typ, and a little over
_INDENT_EMS = 0.8  # of text that follows a figure
_GUTTER = 16
_BOLD = 1.1
_CODE = 0.602 * 0.72  # the width of a letter in the fixed font, at the size that report.typ gives it
_NARROWEST_TEXT_EMS = 9
_WIDEST_WORD_EMS = 22
_ROOMY_FIGURE_EMS = 6.0
_LONGEST_BESIDE_ANOTHER = 40


@dataclass
class Fitted:
    grid: Grid
    size: float
    widths: list[float]
    room: float
    wraps_much: bool


def rows_of_tables(grids: list[Grid]) -> list[list[Fitted]]:
    """Neighbouring tables that are narrow and short stand side by side, two or three to a row."""
    rows: list[list[Fitted]] = []
    for across, run in groupby(grids, _how_many_fit):
        parts = [part for grid in run for part in _fitted(grid, (PAGE_POINTS + _GUTTER) / across - _GUTTER)]
        rows += [parts[start : start + across] for start in range(0, len(parts), across)]
    return rows


def _how_many_fit(grid: Grid) -> int:
    if not grid.caption or len(grid.rows()) > _LONGEST_BESIDE_ANOTHER:
        return 1
    extents = [_extent(grid, place) for place in range(len(grid.heads))]
    ems = sum(
        (least if head.is_figure else most) + _PADDING_EMS
        for head, (least, most) in zip(grid.heads, extents, strict=True)
    )
    fit = int((PAGE_POINTS + _GUTTER) // (ems * _SIZES[0] + _GUTTER))
    return max(1, min(fit, 2 if grid.note else 3))


def _fitted(grid: Grid, room: float) -> list[Fitted]:
    least, most = (
        zip(*(_extent(grid, place) for place in range(len(grid.heads))), strict=True) if grid.heads else ((), ())
    )
    ems = _widened_for_groups(grid, list(least))

    def width(places: list[int], size: float) -> float:
        return sum((ems[place] + _PADDING_EMS) * size for place in places)

    everything = list(range(len(grid.heads)))
    size = next((size for size in _SIZES if width(everything, size) <= room), _SIZES[1])
    stubs = everything[: grid.stubs] if width(everything[: grid.stubs], size) < room / 2 else []
    # Columns under one heading stay together where they can.
    runs = [list(run) for _, run in groupby(everything[len(stubs) :], lambda place: grid.heads[place].group or place)]
    runs = [each for run in runs for each in ([run] if width(stubs + run, size) <= room else [[at] for at in run])]
    parts = [list(stubs)]
    for run in runs:
        if width(parts[-1] + run, size) > room and parts[-1] != stubs:
            parts.append(list(stubs))
        parts[-1] += run
    results = []
    for number, places in enumerate(part for part in parts if part):
        spare = max(0.0, room - width(places, size))
        wanted = [max(0.0, most[place] - ems[place]) * size for place in places]
        share = min(1.0, spare / (sum(wanted) or 1))
        widths = [round(width([place], size) + more * share, 2) for place, more in zip(places, wanted, strict=True)]
        results.append(Fitted(_columns(grid, places, number > 0), size, widths, room, max(most) * size > 2 * room))
    return results


def _extent(grid: Grid, place: int) -> tuple[float, float]:
    """In ems, the least width that a column can take, and the most that it can use."""
    head = grid.heads[place]
    cells = {(row.entries[place].text, row.entries[place].style, row.is_total) for row in grid.rows()}
    widest = max((_cell_ems(Entry(text, style=style), is_total) for text, style, is_total in cells), default=0)
    heading = min(_longest_word(head.label) * (1 if head.group and head.number else _BOLD), _WIDEST_WORD_EMS)
    if any(style == "code" for _, style, _ in cells):
        is_one_word = all("/" not in text for text, _, _ in cells)
        return min(widest, 28 if is_one_word else _WIDEST_WORD_EMS), widest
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
        rows = [Row([row.entries[place] for place in places], row.is_total) for row in band.rows]
        if is_continued:  # the short side of a triangle has nothing more to show
            rows = [
                row
                for row in rows
                if any(e.text for at, e in zip(places, row.entries, strict=True) if at >= grid.stubs)
            ]
        bands.append(Band(band.title, rows))
    caption = f"{grid.caption} (further columns)".strip() if is_continued else grid.caption
    return Grid([grid.heads[place] for place in places], bands, grid.stubs, caption, grid.note)


def _cell_ems(entry: Entry, is_total: bool) -> float:
    if entry.style == "code":
        return len(entry.text) * _CODE
    is_bold = is_total or entry.style in ("selected", "failed")
    return _ems(entry.text) * (_BOLD if is_bold else 1) + (entry.style == "selected")


def _longest_word(text: str) -> float:
    return max(map(_ems, text.split()), default=0)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    """A little over the width in Libertinus Serif, the font that comes with Typst."""
    return sum(map(_letter_ems, text))


def _letter_ems(letter: str) -> float:
    for letters, ems in ((" .,:;'ijl", 0.27), ("()-ftrI", 0.36), ("0123456789$", 0.47), ("acesz", 0.45), ("mw%", 0.79)):
        if letter in letters:
            return ems
    if letter in "MW@…" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.73 if letter.isupper() else 0.55
