"""Finds where a table's columns are on its sheet, whether the table is long or has a key across the top."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ratewright import limits
from ratewright.read.files.sheets import Sheet
from ratewright.read.layout.header_text import MOST_GUESSED, Headings, could_hold, guess_columns, locate_headings
from ratewright.read.layout.headers import Header, cell_in, is_readable, match_headings
from ratewright.read.layout.wide_tables import TopHeadings, is_valuation, top_headings, without_units
from ratewright.read.source_options import Piece, TableShape
from ratewright.values.field import Field
from ratewright.values.kinds import Type


@dataclass
class ColumnLayout:
    headings: Headings
    down: list[Field]  # the fields that should each have a column
    across: Field | None = None
    figure: Field | None = None  # the field whose values are under the key that runs across
    tops: TopHeadings = field(default_factory=dict)
    tops_line: int = 0
    guess_scores: dict[str, float] = field(default_factory=dict)  # the score of each column that was guessed

    def spare(self) -> list[int]:
        """Returns the places that hold neither a column nor a value of the key that runs across."""
        return [place for place in self.headings.spare() if place not in self.tops]

    def fields_down(self) -> dict[int, Field]:
        places = self.headings.header.places
        return {places[each.name]: each for each in self.down if each.name in places}

    def missing(self, shape: TableShape) -> list[Field]:
        return [each for each in self.down if each.name not in self.headings.matches and each.name not in shape.absent]


def layout_of(sheet: Sheet, shape: TableShape, piece: Piece, guessing: bool) -> ColumnLayout:
    """Lays out a sheet that has rows. Columns may be missing; with `guessing`, the likeliest stand in for them."""
    fields = [each for each in shape.written if each.name not in piece.fixed]
    layout = ColumnLayout(locate_headings(sheet, fields, shape.absent, piece), fields)
    figures = [column for column in shape.columns if column.name not in shape.absent] or shape.columns
    if len(figures) == 1 and not shape.numbered:
        keys = [key for key in shape.keys if key in fields and key.name == shape.across]
        if layout.missing(shape) and not shape.any_codes:  # dates or numbers across the top can be nothing else
            keys += [key for key in shape.keys if key in fields and key.type is not Type.TEXT and key not in keys]
        wide = [each for key in keys if (each := _wide(sheet, shape, piece, fields, key, figures[0]))]
        layout = min(wide, key=lambda each: len(each.missing(shape)), default=layout)
    if guessing:
        among = layout.spare()[:MOST_GUESSED]
        for name, (place, score) in guess_columns(sheet, layout.headings, layout.down, shape.absent, among).items():
            layout.headings.place(name, place)
            layout.guess_scores[name] = score
    return layout


def _wide(
    sheet: Sheet, shape: TableShape, piece: Piece, fields: list[Field], key: Field, figure: Field
) -> ColumnLayout | None:
    down = [each for each in fields if each is not key and each is not figure]
    found = locate_headings(sheet, down, shape.absent, piece)
    index = (
        _top_row_near_header(sheet, shape, found, key, figure)
        if found.matches
        else _top_row_alone(sheet, shape, key, down)
    )
    if index is None:
        return None
    line, cells = sheet.rows[index]
    if not found.matches:
        found = Headings(Header(index, line, cells, {}), {})
    header = found.header
    first, last = min(header.first, index), max(header.index, index)
    width = max(len(cells), len(header.cells))
    found.header = replace(
        header, index=last, height=last - first + 1, cells=header.cells + [""] * (width - len(header.cells))
    )
    tops = top_headings(cells, set(range(width)) - set(found.spare()), key)
    layout = ColumnLayout(found, down, key, figure, tops, line)
    if key.name != shape.across and not _all_fit(tops, shape, key):
        return None
    # If one key is missing and there is one column before the figures, it is that key, whatever its heading.
    samples = [
        (place, sample) for place in found.spare() if place < min(tops) and (sample := sheet.sample(last, place))
    ]
    missing = layout.missing(shape)
    if len(missing) == len(samples) == 1 and missing[0].type is not Type.TEXT and could_hold(missing[0], samples[0][1]):
        found.place(missing[0].name, samples[0][0])
    return layout


def _top_row_near_header(sheet: Sheet, shape: TableShape, found: Headings, key: Field, figure: Field) -> int | None:
    """Finds the row of headings across the top: that of the other keys' headings, or one just below or above it."""
    index, taken = found.header.index, {place for places in found.matches.values() for place in places}
    named = match_headings(found.header.cells, [key, figure])
    is_long = bool(named)
    own = {} if is_long else top_headings(sheet.rows[index][1], taken | found.unread, key)
    if key.type is Type.TEXT or len(named) == 2:
        return index if own else None
    for other in (index + 1, index + 2, *([] if is_long else [index - found.header.height])):
        if not 0 <= other < len(sheet.rows):
            continue
        between = sheet.rows[index + 1 : other + 1]
        is_clear = not any(cell_in(cells, place) for _, cells in between for place in taken)
        tops = top_headings(sheet.rows[other][1], taken, key)
        if is_clear and len(tops) > max(len(own), is_long) and _all_fit(tops, shape, key):
            return other
    return index if own else None


def _top_row_alone(sheet: Sheet, shape: TableShape, key: Field, down: list[Field]) -> int | None:
    """Finds that row when no other key is headed. Only titles, which are short, can be above it."""
    for index, (_, cells) in enumerate(sheet.rows[: limits.TITLE_ROWS + 1]):
        filled = sum(map(bool, cells))
        tops = top_headings(cells, set(), key)
        if key.type is Type.TEXT or not (down or shape.columns[1:]):
            if filled > 1:
                return index if tops and not down and not match_headings(cells, shape.written) else None
        elif len(tops) > 1 and _all_fit(tops, shape, key):
            return index
        elif filled > 2 and tops:
            return None
    return None


def _all_fit(tops: TopHeadings, shape: TableShape, key: Field) -> bool:
    texts = without_units(list(tops.values()), key)
    may_be_dates = shape.ages and key.name == shape.across
    numbers = [float(text) for text in texts if text.isdecimal()]
    is_ordered = numbers in (sorted(set(numbers)), sorted(set(numbers), reverse=True))
    fit = [
        (may_be_dates and is_valuation(text, key))
        or (is_readable(key, text) and not (text.isdecimal() and key.maximum and int(text) > key.maximum))
        for text in texts
    ]
    return bool(tops) and is_ordered and all(fit)
