"""Finds a table's header, and the place (counted from 0) of each column in it."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ratewright import limits
from ratewright.problems import Position, Problems, invalid
from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.cells.parsing import CALCULATE, NOT_CALCULATED, parse_cell
from ratewright.read.layout.scale_words import stated_multiplier, stated_scale
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.periods import YearEnd

Row = tuple[int, list[str]]  # line number and cells
Locate = Callable[[int, int], Position]  # from line and column
FIGURE = re.compile(r"[-$(]*\d[\d,./ -]*[%)]?")  # a cell that looks like a number or a date
_US_AND_EUROPEAN = (NumberFormat(".", False, year_ends=YearEnd()), NumberFormat(",", True))


@dataclass(frozen=True)
class Header:
    index: int  # among the rows given; the data starts at the next
    line: int
    cells: list[str]
    places: dict[str, int]  # each column that is there, from 0
    height: int = 1  # in rows, of which `index` is the last

    @property
    def first(self) -> int:
        return self.index - self.height + 1


def cell_in(cells: Sequence[str], place: int) -> str:
    """Returns one cell of a row, which is empty past the row's end."""
    return cells[place] if place < len(cells) else ""


@lru_cache(maxsize=4096)
def column_name(header: str) -> str:
    """Turns a heading into a name: `Year Ending` is year_ending."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", header).casefold()).strip("_")


def find_header(rows: Sequence[Row], fields: Sequence[Field], optional: Collection[str], at: Locate) -> Header:
    """Finds a tidy table's header among its first rows. Each column must be headed by its name or its label."""
    if not rows:
        raise invalid("the file is empty", at(1, 0), should_be(fields))
    tried = [match_headings(cells, fields) for _, cells in rows[: limits.TITLE_ROWS + 1]]
    index, matches = max(enumerate(tried), key=lambda each: len(each[1]))
    header = Header(index, *rows[index], {name: places[0] for name, places in matches.items()})
    require_columns(rows, header, matches, fields, optional, at, should_be(fields))
    refuse_data_above(rows[:index], header, fields, at)
    for line, cells in rows[:index]:
        for place, cell in enumerate(cells):
            if (scale := stated_multiplier(cell)) and not any(own_scale(f) == scale for f in fields):
                hint = "Write the figures in full, and take that out of the title."
                raise invalid(f"the title says that figures are in {scale}", at(line, place + 1), hint)
    return header


def should_be(fields: Sequence[Field]) -> str:
    return f"The header should be: {','.join(field.name for field in fields)}"


def own_scale(field: Field) -> str:
    """Returns the scale that the rules declare for a column, such as thousands, or "" if there is none."""
    return stated_scale(field.unit) or stated_scale(field.label) or stated_scale(field.name)


def require_columns(
    rows: Sequence[Row],
    header: Header,
    matches: Mapping[str, list[int]],
    fields: Sequence[Field],
    optional: Collection[str],
    at: Locate,
    expected: str,
    or_else: str = "",
) -> None:
    """Refuses a column that is missing, or is there twice. `matches` has every place that each is headed in."""
    line, cells = header.line, header.cells
    if NOT_CALCULATED in cells and len(matches) < len(fields):
        position = at(line, cells.index(NOT_CALCULATED) + 1)
        raise invalid("this heading is a formula with no saved result", position, CALCULATE)
    if fields and not matches and not all(field.name in optional for field in fields):
        within = f" within the limit of {limits.TITLE_ROWS} rows of titles" if len(rows) > limits.TITLE_ROWS else ""
        raise invalid(f"no header names the columns{within}", at(rows[0][0], 0), expected + or_else)
    taken = {place for places in matches.values() for place in places}
    spare = {column_name(cell): place for place, cell in enumerate(cells) if cell and place not in taken}
    problems = Problems()
    for field in fields:
        if len(places := matches.get(field.name, [])) > 1:
            problems.add(f"the column '{field.name}' is there twice", at(line, places[1] + 1), "Keep one.")
        elif not places:
            is_optional = field.name in optional
            near = nearest_heading(field, spare, is_optional)
            if near is None and is_optional:
                continue
            if near is None:
                hint = expected
            elif scale := stated_multiplier(cells[near]):
                hint = f"'{cells[near]}' is in {scale}. Check the rules' unit, and head it {field.name}."
            else:
                hint = f"If '{cells[near]}' is that column, head it {field.name}."
                hint += " If not, give it a heading less like that." if is_optional else f" {expected}"
            problems.add(f"no column '{field.name}'", at(line, 0 if near is None else near + 1), hint)
    problems.raise_any()


def match_headings(cells: Sequence[str], fields: Sequence[Field]) -> dict[str, list[int]]:
    """Returns the places where each column is headed. A label counts only if it is unique and the name is absent."""
    headings = [column_name(cell) for cell in cells]
    names = [field.name for field in fields]
    labels = []
    for field in fields:
        own = [column_name(label) for label in (field.label, *field.earlier_labels)]
        labels.append(next((label for label in own if label in headings), own[0]))
    found = {}
    for name, label in zip(names, labels, strict=True):
        by_label = name not in headings and label and label not in names and labels.count(label) == 1
        if places := [place for place, heading in enumerate(headings) if heading == (label if by_label else name)]:
            found[name] = places
    return found


def refuse_data_above(titles: Sequence[Row], header: Header, fields: Sequence[Field], at: Locate) -> None:
    """Refuses a row of data above the header, where it would be skipped as a title."""
    present = [field for field in fields if field.name in header.places]
    for line, cells in titles:
        if _is_data(cells, header, present) and not numbers_columns(cells):
            hint = f"Move the header, which is on line {header.line}, above all the data."
            raise invalid("a row of data above the header", at(line, 0), hint)


def numbers_columns(cells: Sequence[str]) -> bool:
    """Returns whether a row numbers the columns: (1), (2), (3) = (1) ÷ (2). A spreadsheet stores (1) as -1."""
    filled = [cell for cell in cells if cell]
    return (
        len(filled) > 1
        and all(
            re.fullmatch(rf"[(\[]{number}[)\]].*|-{number}", cell, re.DOTALL) for number, cell in enumerate(filled, 1)
        )
        and (len(filled) > 2 or filled[0] != "-1")
    )


def _is_data(cells: list[str], header: Header, fields: list[Field]) -> bool:
    """Returns whether every column is filled, and some number, date or code can be read."""
    texts = [(field, cell_in(cells, header.places[field.name])) for field in fields]
    if not all(text or field.may_be_blank for field, text in texts):
        return False
    typed = [(field, text) for field, text in texts if text and (field.type is not Type.TEXT or field.codes)]
    return any(is_readable(field, text) for field, text in typed)


def is_readable(field: Field, text: str) -> bool:
    for number_format in _US_AND_EUROPEAN:
        try:
            value = parse_cell(field, text, number_format)
        except ValueFault:
            continue
        return value is not None and (not isinstance(value, str) or value in field.codes)
    return False


def nearest_heading(field: Field, spare: dict[str, int], is_optional: bool) -> int | None:
    cutoff = 0.85 if is_optional else 0.6
    for wanted in (field.name, *map(column_name, (field.label, *field.earlier_labels))):
        if near := difflib.get_close_matches(wanted, spare, n=1, cutoff=cutoff):
            return spare[near[0]]
    return None
