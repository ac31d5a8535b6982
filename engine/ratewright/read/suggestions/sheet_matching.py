"""Guesses which table a sheet holds, from its name, its titles, its headings and its cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ratewright.problems import RatewrightError
from ratewright.read.cells.cell_problems import NO_GUESS
from ratewright.read.cells.total_rows import is_total
from ratewright.read.files.sheets import Sheet, read_sheet
from ratewright.read.files.sources import Source
from ratewright.read.layout.columns import ColumnLayout, layout_of
from ratewright.read.layout.headers import cell_in
from ratewright.read.layout.ranges import TableRange, blocks_of
from ratewright.read.source_options import Piece, TableShape
from ratewright.read.suggestions.fuzzy_match import LIKELY, code_named_in, similarity, words_of
from ratewright.values.field import Field, normalize_code
from ratewright.values.kinds import Type
from ratewright.values.periods import plain_year

_MOST_SHEETS = 100
_TOP_ROWS = 300  # enough to tell a table by, and to tell it from a copy


@dataclass(frozen=True)
class ExpectedTable:
    """An input that an unmatched sheet might hold."""

    name: str
    other_names: tuple[str, ...]
    shape: TableShape
    settings: Piece | None  # the options for any piece of it, or None if they have a mistake
    is_lacking: bool
    pieces: Sequence[Piece]  # the pieces that it already has in this folder


@dataclass(frozen=True)
class Placement:
    """A guess that one piece of a sheet holds the input `name`."""

    name: str
    piece: Piece
    score: float
    is_sure: bool
    keys: frozenset[tuple[str, ...]]


def placements(sources: Sequence[Source], wanted: Sequence[ExpectedTable]) -> list[Placement]:
    """Guesses which input each sheet holds, in sheet order. Of two that have the same rows, the likelier wins."""
    found: list[Placement] = []
    for source in sources[:_MOST_SHEETS]:
        with suppress(RatewrightError):
            sheet = read_sheet(source)
            blocks = blocks_of(sheet)
            blocks = blocks if len(blocks) > 1 else []
            ranges = [each for block in blocks for each in _likeliest(sheet, block, wanted)]
            found += ranges or _likeliest(sheet, None, wanted)
    taken = {each.name: _keys_in(each) for each in wanted if any(guess.name == each.name for guess in found)}
    kept = []
    for guess in sorted(found, key=lambda each: -round(each.score, 1)):
        if len(guess.keys & taken[guess.name]) * 2 < len(guess.keys):
            taken[guess.name] |= guess.keys
            kept.append(guess)
    return [each for each in found if each in kept]


def _keys_in(wanted: ExpectedTable) -> set[tuple[str, ...]]:
    keys: set[tuple[str, ...]] = set()
    for piece in wanted.pieces:
        with suppress(RatewrightError):
            sheet = read_sheet(piece.source)
            if (sheet := sheet.within(piece.area) if piece.area else sheet).rows:
                keys |= _keys(sheet, wanted.shape, piece, layout_of(sheet, wanted.shape, piece, guessing=True))
    return keys


def _likeliest(sheet: Sheet, block: TableRange | None, wanted: Sequence[ExpectedTable]) -> list[Placement]:
    part = sheet.within(block.area) if block else sheet
    part = replace(part, rows=part.rows[:_TOP_ROWS])
    fits = (fit for each in wanted if each.settings and part.rows[1:] for fit in _fit(part, block, each))
    return sorted(fits, key=lambda each: -each.score)[:1]


def _fit(sheet: Sheet, block: TableRange | None, wanted: ExpectedTable) -> Iterator[Placement]:
    assert wanted.settings
    shape, source = wanted.shape, sheet.source
    piece = replace(wanted.settings, source=source, is_mapped=True, area=block.area if block else None)
    layout = layout_of(sheet, shape, piece, guessing=True)
    header = layout.headings.header
    above = [" ".join(filter(None, cells)) for _, cells in sheet.rows[: header.first]]
    phrases = [*reversed([*(block.titles if block else ()), *above]), source.sheet or "", source.path.stem]
    phrases = [phrase for phrase in phrases if phrase]
    named = max(similarity(phrase, (wanted.name, *wanted.other_names)) for phrase in phrases)
    if missing := layout.missing(shape):
        if shape.numbered or not all(each in shape.keys for each in missing):
            return
        fixed = {each.name: _value_in(each, phrases, shape) for each in missing}
        is_triangle = layout.across is not None and layout.across.name == shape.across
        if not all(fixed.values()) and not is_triangle:
            return
        piece = replace(
            piece, fixed={each.name: fixed[each.name] or NO_GUESS for each in missing if each.codes or fixed[each.name]}
        )
        layout = layout_of(sheet, shape, piece, guessing=True)
        if layout.missing(shape):
            return
    scores = [layout.guess_scores.get(each.name, 1) for each in layout.down if each.name in layout.headings.matches]
    scores += [0 if code == NO_GUESS else 0.6 for code in piece.fixed.values()]
    scores += [1, 1] if layout.across else []
    weak = sum(score < LIKELY for score in scores)
    if not scores or (weak and named < LIKELY and len(scores) - weak < (2 if layout.across else 3)):
        return
    spare = [place for place in layout.spare() if header.cells[place]]
    score = 2 * sum(scores) / len(scores) + named + (0.6 if wanted.is_lacking else 0)
    score = score + 0.1 * len(scores) - 0.15 * min(len(spare), 5)
    is_sure = not weak and named >= LIKELY / 2 and len(spare) <= 2
    yield Placement(wanted.name, piece, score, is_sure, frozenset(_keys(sheet, shape, piece, layout)))


def _value_in(key: Field, phrases: list[str], shape: TableShape) -> str:
    """Guesses a key's value from the titles, trying the nearest title first."""
    if key.type is not Type.TEXT:
        years = [words for words in map(words_of, phrases) if len(words) < 3 and words and plain_year(words[-1])]
        return years[0][-1] if years and key.is_period and not shape.ages else ""
    return next(filter(None, (code_named_in(key, phrase, shape.usable.get(key.name)) for phrase in phrases)), "")


def _keys(sheet: Sheet, shape: TableShape, piece: Piece, layout: ColumnLayout) -> set[tuple[str, ...]]:
    """Returns each row's keys as written, which is enough to tell two sheets of one workbook apart."""
    header = layout.headings.header
    fields = shape.written if shape.numbered else shape.keys
    places = [header.places[each.name] for each in fields if each.name in header.places]
    fixed = tuple(
        code if code != NO_GUESS else f"{piece.source} {piece.area}" for _, code in sorted(piece.fixed.items())
    )
    rows = (cells for _, cells in sheet.rows[header.index + 1 : _TOP_ROWS] if not any(map(is_total, cells)))
    return {(*fixed, *(normalize_code(cell_in(cells, place)) for place in places)) for cells in rows}
