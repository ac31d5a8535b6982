"""Lays a sheet's cells out as one text for each row and column, whether it is long or has a key across the top."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ratewright import limits
from ratewright.problems import Problems, invalid
from ratewright.read.cells import read_cells
from ratewright.read.headers import Header, Row, check_titles, column_name, find_header, headed, likeliest_header
from ratewright.read.sheets import Sheet, too_many_rows
from ratewright.read.total_rows import is_total, total_row
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type, Value

MOST_ALIKE = 20  # problems of one kind that are worth listing
_NUMBER_IN_WORDS = re.compile(r"([^\W\d]*)[ _]?(\d+)[ _]?([^\W\d]*)\.?")
_NO_VALUE = re.compile(r"nan|n/?a|null|none|-?inf|\W+", re.IGNORECASE)
_SPLIT_NUMBER = re.compile(r"(?:^|\0)[-$(]*\d{1,3}\0\d{3}(?:\.\d+)?\)?(?:\0|$)")


@dataclass(frozen=True)
class TableShape:
    """What a table's file must hold."""

    keys: list[Field]
    columns: list[Field]
    absent: Mapping[str, Value] = field(default_factory=dict)  # values of columns the file may leave out
    numbered: bool = False  # a list of records, whose one key is the line number
    across: str = ""  # a key that may run across the top
    any_codes: bool = False  # figures expected of an exhibit, whose keys may be `total` or differ only in case

    @property
    def written(self) -> list[Field]:
        return [*([] if self.numbered else self.keys), *self.columns]


@dataclass(frozen=True)
class Grid:
    header: Header
    lines: list[int]
    texts: dict[str, list[str]]  # of each column that the file has
    cell_columns: list[int]  # where each row's figure stands, from 1, if a key runs across the top

    def column_of(self, name: str, row: int) -> int:
        return self.header.places[name] + 1 if name in self.header.places else self.cell_columns[row]


def grid_of(sheet: Sheet, shape: TableShape, problems: Problems) -> Grid:
    """Rows that cannot be laid out are added to `problems`."""
    if shape.across and (grid := _wide_grid(sheet, shape, problems)):
        return grid
    down = ",".join(key.name for key in shape.keys if key.name != shape.across)
    or_across = f"\nOr, with {shape.across} across the top: {down},<each {shape.across}>" * bool(shape.across)
    header = find_header(sheet.rows, shape.written, shape.absent, sheet.position, or_else=or_across)
    # A note may be left off the end of a row. Any other missing cell could have shifted the rest.
    notes = {header.places.get(each.name) for each in shape.columns if each.type is Type.TEXT and each.may_be_blank}
    needed = max((place + 1 for place, cell in enumerate(header.cells) if cell and place not in notes), default=0)
    rows = _data_rows(sheet, shape, header, needed, problems)
    texts = {
        name: [cells[place] if place < len(cells) else "" for _, cells in rows] for name, place in header.places.items()
    }
    return Grid(header, [line for line, _ in rows], texts, [])


def _wide_grid(sheet: Sheet, shape: TableShape, problems: Problems) -> Grid | None:
    """None unless the sheet has one kind of figure, with the key's values across the top."""
    across = next(key for key in shape.keys if key.name == shape.across)
    figures = [column for column in shape.columns if column.name not in shape.absent] or shape.columns
    if len(figures) != 1 or not sheet.rows:
        return None
    down = [each for each in shape.written if each is not across and each is not figures[0]]
    if down:
        index = likeliest_header(sheet.rows, down)
    else:  # only a title, which is one cell, can stand above the header
        index = next((index for index, (_, cells) in enumerate(sheet.rows) if sum(map(bool, cells)) > 1), 0)
    line, cells = sheet.rows[index]
    named = {place for places in headed(cells, down).values() for place in places}
    tops = {place: cell for place, cell in enumerate(cells) if cell and place not in named}
    if across.type is not Type.TEXT:
        tops = _without_extras(tops)
    if not tops or (down and not named and len(tops) == sum(map(bool, cells))):
        return None
    if headed(cells, shape.written).keys() & {across.name, figures[0].name}:
        return None
    found = find_header(sheet.rows[index:], down, shape.absent, sheet.position, across.name) if down else None
    header = Header(index, line, cells, found.places if found else {})
    check_titles(sheet.rows[:index], header, shape.written, sheet.position)
    keys = _keys_across(sheet, line, across, tops)
    needed = max(header.places.values(), default=-1) + 1
    grid = Grid(header, [], {name: [] for name in (*header.places, across.name, figures[0].name)}, [])
    for number, row in _data_rows(sheet, shape, header, needed, problems):
        if len(grid.lines) > limits.DATA_ROWS:
            raise too_many_rows(sheet.source)
        for place, cell in enumerate(row):
            if cell and place in keys:
                grid.lines.append(number)
                grid.cell_columns.append(place + 1)
                grid.texts[across.name].append(keys[place])
                grid.texts[figures[0].name].append(cell)
                for name, own_place in header.places.items():
                    grid.texts[name].append("".join(row[own_place : own_place + 1]))
            elif (
                place >= needed and re.fullmatch(r"[-$(\d][\d,.)%]+|\d", cell) and not "".join(cells[place : place + 1])
            ):
                hint = f"Head the column with its {across.name}, or remove the figure."
                problems.add(f"'{cell}' stands under no heading", sheet.position(number, place + 1), hint)
    return grid


def _without_extras(tops: dict[int, str]) -> dict[int, str]:
    """Columns headed by words are extras at either side. Among the figures, they are headings gone wrong."""
    figures = [place for place, top in tops.items() if re.search(r"\d|^#", top)]
    if not figures:
        return {}
    return {place: top for place, top in tops.items() if figures[0] <= place <= figures[-1] or _NO_VALUE.fullmatch(top)}


def _keys_across(sheet: Sheet, line: int, across: Field, tops: dict[int, str]) -> dict[int, str]:
    """The value of the key that each heading stands for, as plain text."""
    texts = [_without_unit(top, across) for top in tops.values()]
    read = read_cells(across, texts)
    problems = Problems()
    places: dict[str, int] = {}
    for index, (place, top) in enumerate(tops.items()):
        position = sheet.position(line, place + 1)
        if is_total(top) and top not in across.codes:
            problems.add(f"'{top}' is a column of totals", position, "Remove it, so that nothing is counted twice.")
        elif fault := read.faults.get(index):
            hint = f"Each heading across the top must be one {across.name}. {fault.hint}"
            problems.add(f"the heading '{top}': {fault.cause}", position, hint)
        elif (key := plain(read.values[index])) in places:
            problems.add(f"{across.name} {key} heads two columns", position, "Keep one.")
        else:
            places[key] = place
    problems.raise_any()
    if across.type is Type.NUMBER and not across.whole and sheet.delimiter == ";":
        _refuse_marks(sheet, line, tops)
    return {place: key for key, place in places.items()}


def _refuse_marks(sheet: Sheet, line: int, tops: dict[int, str]) -> None:
    for place, top in tops.items():
        if re.fullmatch(r"\d{1,3}[,.]\d{3}", top):
            hint = "Leave out any mark between thousands, or save the table as .xlsx."
            raise invalid(f"the heading '{top}' could be a decimal or thousands", sheet.position(line, place + 1), hint)


def _without_unit(heading: str, key: Field) -> str:
    """`15 months` and `Age 15` are 15, where the key's name, label or unit has those words."""
    found = _NUMBER_IN_WORDS.fullmatch(heading) if key.type is Type.NUMBER else None
    if not found:
        return heading
    own = column_name(f"{key.name} {key.label} {key.unit}").split("_")
    words = [word.rstrip("s") for word in column_name(f"{found[1]} {found[3]}").split("_") if word]
    return found[2] if all(any(known.startswith(word) for known in own) for word in words) else heading


def _data_rows(sheet: Sheet, shape: TableShape, header: Header, needed: int, problems: Problems) -> list[Row]:
    """The rows under the header. `needed` is the fewest cells that a row may have."""
    rows = sheet.rows[header.index + 1 :]
    width = len(header.cells)
    named_width = max((place + 1 for place, cell in enumerate(header.cells) if cell), default=0)
    all_alike = len(rows) > 1 and len({len(cells) for _, cells in rows}) == 1
    own = {header.places[each.name]: each for each in shape.written if each.name in header.places}
    keys = {place: each for place, each in own.items() if each in shape.keys}
    kept, refused = [], Problems()
    for line, cells in rows:
        if len(refused) >= MOST_ALIKE:
            break
        if not shape.any_codes and (total := total_row(cells, keys, own, sheet.position, line)):
            refused.extend([total])
        elif cells == header.cells:
            refused.add("the header is repeated here", sheet.position(line), "Remove it: a file holds one table.")
        elif len(cells) == named_width or not sheet.delimiter:
            kept.append((line, cells))
        elif len(cells) < needed:
            hint = "Give every column a cell, even an empty one. If this is a note, move it above the header."
            refused.add(cell_count(len(cells), named_width), sheet.position(line), hint)
        elif any(cells[width:]) or (sheet.delimiter == "," and _has_split_number(cells, width, named_width, all_alike)):
            hint = 'Put quotes around any value that has a comma in it, like "1,234".'
            hint = hint if sheet.delimiter == "," else "Give every column a heading."
            refused.add(cell_count(len(cells), named_width), sheet.position(line), hint)
        else:
            kept.append((line, cells))
    problems.extend(refused)
    return kept


def _has_split_number(cells: list[str], width: int, named_width: int, all_alike: bool) -> bool:
    """1,234 without quotes makes two cells, and may push only an empty one past the last heading."""
    if len(cells) > width and not all_alike:
        return bool(_SPLIT_NUMBER.search("\0".join(cells)))
    return bool(_SPLIT_NUMBER.search("\0".join(cells[named_width - 1 : named_width + 1])))


def cell_count(cells: int, headings: int) -> str:
    return f"this row has {cells} cell{'s' * (cells != 1)}, but the header has {headings}"
