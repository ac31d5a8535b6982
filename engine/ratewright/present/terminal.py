"""Prints exhibits as tables on a terminal."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Iterator, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Step
from ratewright.present.signs import as_shown
from ratewright.values.field import Field
from ratewright.values.kinds import Type

_PIPED_WIDTH = 200
_UNWRAPPED_TEXT = 30
_GAP = 2
_MOST_ROWS_LAID_OUT = 5_000  # rich takes about a millisecond a row
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def console(stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _PIPED_WIDTH
    return Console(file=stream, width=width, markup=False, highlight=False, emoji=False)


def safe(text: str, style: str = "") -> Text:
    """Replaces the control characters in a user's text, so that a terminal cannot act on them."""
    return Text(as_shown(_CONTROL.sub("\ufffd", text)), style=style)


def say(text: str, style: str = "", stderr: bool = False) -> None:
    """Prints a line without wrapping it, so that paths and underlines stay intact."""
    console(stderr).print(safe(text, style), soft_wrap=True)


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[str | Text]], right: Sequence[bool], keys: int = 1
) -> None:
    """Prints a table without cutting any figure. Columns that do not fit go in a further table, with the `keys`."""
    cells = [[cell if isinstance(cell, Text) else safe(cell) for cell in row] for row in rows]
    if len(cells) > _MOST_ROWS_LAID_OUT:
        return _print_plainly([list(map(safe, headers)), *cells], right)
    out = console()
    widths = [_width(header, [row[at].plain for row in cells], right[at]) for at, header in enumerate(headers)]
    blocks = [list(range(keys))]
    for place in range(keys, len(headers)):
        if len(blocks[-1]) > keys and sum(widths[at] + _GAP for at in [*blocks[-1], place]) > out.width + _GAP:
            blocks.append(list(range(keys)))
        blocks[-1].append(place)
    for block in blocks:
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
        for at in block:
            if right[at]:
                table.add_column(safe(headers[at]), justify="right", width=widths[at])
            else:
                table.add_column(safe(headers[at]), min_width=widths[at], overflow="fold")
        for row in cells:
            table.add_row(*(row[at] for at in block))
        if block is not blocks[0]:
            out.print()
        out.width = max(out.width, sum(widths[at] + _GAP for at in block) - _GAP)
        out.print(table)


def _print_plainly(rows: list[list[Text]], right: Sequence[bool]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.rjust if is_figure else str.ljust for is_figure in right]
    for row in rows:
        print((" " * _GAP).join(pad(cell.plain, width) for pad, cell, width in zip(pads, row, widths, strict=True)))


def _width(header: str, texts: list[str], is_figure: bool) -> int:
    """Returns the least width that a column needs. Only long text is wrapped, and only between words."""
    longest = max(map(len, texts), default=0)
    words = [word for text in [header, *texts] for word in text.split()]
    return max(1, longest if is_figure else min(longest, _UNWRAPPED_TEXT), *map(len, words))


def print_exhibit(calculation: Calculation, exhibit: Exhibit) -> None:
    data = calculation.table(exhibit.id)
    fields = [*exhibit.keys, *(column for column in exhibit.columns.values() if not column.hidden)]
    totals = _totals(calculation, exhibit, fields)
    grouping = calculation.plan.tables[exhibit.totals].key_names if exhibit.totals else []
    group_of = [tuple(data.columns[name][row] for name in grouping) for row in range(data.length)]
    last_of_group = {group: row for row, group in enumerate(group_of)}
    notes: dict[str, int] = {}
    rows: list[Sequence[str | Text]] = []
    for row in range(data.length):
        cells = []
        for field in fields:
            text = field.display(data.columns[field.name][row])
            if cell := calculation.selected.get(Step(exhibit.id, field.name), {}).get(row):
                lead = "A stand-in," if cell.selection.is_stand_in else "Selected"
                note = f"{lead} {text} in place of {field.display(cell.calculated) or 'a blank'}."
                if field.display(cell.calculated) == text and not cell.selection.is_stand_in:
                    note = f"Selected {text}, though the calculation gives the same."
                text = f"[{notes.setdefault(f'{note} {cell.selection.reason}', len(notes) + 1)}] {text}"
            cells.append(text)
        rows.append(cells)
        if last_of_group[group_of[row]] == row and group_of[row] in totals:
            rows.append(totals[group_of[row]])
    say(f"\n{exhibit.title}", "bold")
    headers, right = [field.label for field in fields], [field.type is not Type.TEXT for field in fields]
    keys = len(exhibit.keys)
    needed = sum(_width(headers[at], [str(row[at]) for row in rows], right[at]) + _GAP for at in range(len(fields)))
    if keys > 1 and needed > console().width + _GAP:
        print_table(["", *headers[keys:]], _indented(rows, keys), [False, *right[keys:]])
    else:
        print_table(headers, rows, right, keys)
    for note, number in notes.items():
        say(f"[{number}] {note}")


def _totals(calculation: Calculation, exhibit: Exhibit, fields: list[Field]) -> dict[tuple[object, ...], list[Text]]:
    if not exhibit.totals:
        return {}
    totals, data = calculation.plan.exhibit(exhibit.totals), calculation.table(exhibit.totals)
    heading = next((key for key in exhibit.keys if key.name not in totals.key_names), None)

    def cell(field: Field, row: int) -> str:
        if field.name in totals.columns:
            return field.display(data.columns[field.name][row])
        return "Total" if field is heading else ""

    return {
        calculation.keys_of(totals.id, row): [safe(cell(field, row), "bold") for field in fields]
        for row in range(data.length)
    }


def _indented(rows: list[Sequence[str | Text]], keys: int) -> Iterator[list[str | Text]]:
    """Puts all the keys in one column, each indented under the one before, to fit a narrow terminal."""
    above: list[str] = []
    for row in rows:
        outer = [str(cell) for cell in row[: keys - 1]]
        for depth, heading in enumerate(outer):
            if heading and outer[: depth + 1] != above[: depth + 1]:
                yield [safe("  " * depth + heading, "bold"), *[""] * (len(row) - keys)]
        above = [heading or earlier for heading, earlier in zip(outer, above or outer, strict=True)]
        yield ["  " * (keys - 1) + str(row[keys - 1]), *row[keys:]]
