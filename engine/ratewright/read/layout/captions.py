"""Checks the titles, headings and notes that say figures are scaled or incremental against `sources:`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from ratewright.problems import Position, Problem, RatewrightError
from ratewright.project.snapshot import File
from ratewright.read.files.sheets import Sheet, read_sheet
from ratewright.read.files.sources import Source, notes_of
from ratewright.read.findings import Findings
from ratewright.read.layout.footnotes import Caption
from ratewright.read.layout.grids import TextGrid
from ratewright.read.layout.headers import own_scale
from ratewright.read.layout.scale_words import SCALES, stated_scale
from ratewright.read.source_options import EVERY_AMOUNT, Piece, TableShape
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type

PlacedCaption = tuple[Caption, Position]
_INCREMENTAL = re.compile(
    r"(?<![a-z])(?:incr(?:ement(?:al|s)?)?|non-?cumulative|not cumulative)(?![a-z])", re.IGNORECASE
)
_CUMULATIVE = re.compile(r"(?<!not )(?<!non-)(?<![a-z])(?:ac)?cumul", re.IGNORECASE)
_PERCENT = Fraction(1, 100)


def amounts_of(shape: TableShape) -> list[Field]:
    """Returns the columns that a scale applies to by default: those of money, or else the only column of numbers."""
    numbers = [column for column in shape.columns if column.type is Type.NUMBER]
    money = [
        each for each in numbers if each.unit.startswith("dollars") or (each.show and each.show.style == "dollars")
    ]
    return money or (numbers if len(numbers) == 1 else [])


def scales_of(shape: TableShape, piece: Piece) -> dict[str, Fraction]:
    """Returns what `scale` multiplies each column by."""
    scales = dict(piece.scale)
    if every := scales.pop(EVERY_AMOUNT, None):
        return {each.name: every for each in amounts_of(shape) if not own_scale(each)} | scales
    return scales


def check_captions(whole: Sheet, grid: TextGrid, shape: TableShape, piece: Piece, findings: Findings) -> None:
    near = [(caption, whole.position(caption.line, caption.place + 1)) for caption in grid.captions]
    near += _outside(whole, piece, is_near=True)
    source = whole.source
    near.append((Caption("name", source.sheet or source.path.stem, 0), source.position()))
    far = [*_outside(whole, piece, is_near=False), *_comments(whole, grid), *_in_workbook(source)]
    answered: set[str] = set()
    for each in [*near, *far]:
        _check_scale(each, grid, shape, piece, findings, answered)
    said = [(c, at) for c, at in near if _INCREMENTAL.search(c.text) and not _CUMULATIVE.search(c.text)]
    if shape.ages and piece.incremental is None and said:
        caption, position = said[0]
        message = f"the {caption.kind} says that figures are incremental, but the rules take them as cumulative"
        otherwise = "If they are cumulative already, write no in place of yes."
        answer = {"incremental": "yes"}
        findings.refuse(findings.question("incremental", message, position, "To add them up", answer, otherwise))


def _check_scale(
    said: PlacedCaption, grid: TextGrid, shape: TableShape, piece: Piece, findings: Findings, answered: set[str]
) -> None:
    caption, position = said
    if not (scale := stated_scale(caption.text)):
        return
    numbers = [each for each in shape.columns if each.type is Type.NUMBER and each.name in grid.texts]
    if caption.column:
        meant = [each for each in numbers if each.name == caption.column]
    elif scale == "percent":
        meant = [each for each in numbers if each.show and each.show.is_percent]
    else:
        meant = [each for each in numbers if each in amounts_of(shape)] or numbers
        meant = [each for each in meant if not (each.show and each.show.is_percent)]
        if not amounts_of(shape) and caption.kind == "workbook":
            return
    # A column that the rules take in percent says so by its label. Its unit only says how it is shown.
    own = {each.name: stated_scale(each.label) if scale == "percent" else own_scale(each) for each in meant}
    if not caption.column and scale in own.values():
        return
    factors = {name: SCALES[scale] / SCALES.get(taken, 1) for name, taken in own.items() if name not in answered}
    factors = {name: factor for name, factor in factors.items() if factor != 1 and _unscaled_figure(grid, name)}
    given = scales_of(shape, piece)
    for name in (name for name in factors if given.get(name, 1) not in (1, factors[name]) and scale != "percent"):
        message = f"the {caption.kind} says that figures are in {scale}, but `scale` is {plain(given[name])} for {name}"
        findings.warn(Problem(message, position, "Correct `scale`.", code="scale_agrees"))
    if (not caption.column and given.keys() & factors.keys()) or not (asked := factors.keys() - given.keys()):
        return
    answered.update(asked)
    names = [name for name in factors if name in asked]
    answer = {"scale": {name: "1%" if factors[name] == _PERCENT else plain(factors[name]) for name in names}}
    first, written = _unscaled_figure(grid, names[0]), answer["scale"][names[0]]
    if scale == "percent":
        message = f"under the {caption.kind} '{caption.text}', {first} could be {first}% or the number {first}"
        when, plainly = f"If it is {first}%", "Write each figure as a percentage (5.8%) or a decimal (0.058)."
    else:
        message = f"the {caption.kind} says that figures are in {scale}"
        when = f"If the {first} in {names[0]} stands for {first} {scale.removesuffix('s')}"
        plainly = "Write the figures in full, and take that out of the title."
    otherwise = f"If not, write 1 in place of {written}." if findings.options.name else plainly
    findings.refuse(findings.question("scale", message, position, when, answer, otherwise))


def _unscaled_figure(grid: TextGrid, name: str) -> str:
    """Returns the first figure that does not state its own scale, by a % sign or by its format."""
    formatted = grid.sheet.metadata.percentages
    for row, text in enumerate(grid.texts[name]):
        is_percentage = "%" in text or (grid.lines[row], grid.column_of(name, row)) in formatted
        if re.search("[1-9]", text) and not is_percentage:
            return text
    return ""


def _outside(whole: Sheet, piece: Piece, is_near: bool) -> Iterator[PlacedCaption]:
    """Yields the words just above a range or, without `is_near`, those at the very top and bottom of its sheet."""
    if not (area := piece.area):
        return
    above = [row for row in whole.rows if row[0] < area.top]
    below = [row for row in whole.rows if area.bottom and row[0] > area.bottom]
    for kind, rows in [("title", above[::-1])] if is_near else [("title", above), ("note", below[::-1])]:
        for line, cells in rows:
            if sum(bool(re.fullmatch(r"[-$(]*\d[\d,.]*\)?", cell)) for cell in cells) > 1:
                break
            places = [p for p, cell in enumerate(cells) if cell and (area.has_column(p + 1) or not is_near)]
            yield from ((Caption(kind, cells[p], line, p), whole.position(line, p + 1)) for p in places)


def _comments(whole: Sheet, grid: TextGrid) -> Iterator[PlacedCaption]:
    names = {place: name for name, place in grid.header.places.items()}
    for (line, column), text in whole.metadata.comments.items():
        if line < grid.header.line or (line == grid.header.line and column - 1 in names):
            name = names[column - 1] if line == grid.header.line and column - 1 > min(names) else ""
            yield Caption("comment", text, line, column - 1, name), whole.position(line, column)


def _in_workbook(source: Source) -> Iterator[PlacedCaption]:
    """Yields the workbook's name and the lines of its sheets of notes, which may apply to every sheet."""
    if source.sheet:
        yield Caption("workbook", source.path.stem, 0), Position(source.path)
        yield from _notes(replace(source, sheet=None), source.file)


@lru_cache(maxsize=8)
def _notes(workbook: Source, _version: File) -> list[PlacedCaption]:
    said = []
    for source in notes_of(workbook):
        try:
            rows = read_sheet(source).rows
        except RatewrightError:
            continue  # no table needs the sheet
        said += [(Caption("workbook", " ".join(cells), line), source.position(line, 1)) for line, cells in rows]
    return [each for each in said if stated_scale(each[0].text) != "percent"]
