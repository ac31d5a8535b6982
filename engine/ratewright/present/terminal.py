"""Exhibits as tables on a terminal."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ratewright.calculate.calculation import Calculation
from ratewright.resolve.model import Exhibit, Step
from ratewright.values.field import Field
from ratewright.values.kinds import Type

_PIPED_WIDTH = 160
_NARROWEST_TEXT = 12
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def console(stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() or "COLUMNS" in os.environ else _PIPED_WIDTH
    return Console(file=stream, width=width, markup=False, highlight=False, emoji=False)


def safe(text: str, style: str = "") -> Text:
    """Users' text, with nothing in it that a terminal would act on."""
    return Text(_CONTROL.sub("\ufffd", text), style=style)


def say(text: str, style: str = "", stderr: bool = False) -> None:
    """A line as it is, never wrapped, so that paths and underlines stay intact."""
    console(stderr).print(safe(text, style), soft_wrap=True)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str | Text]], right: Sequence[bool]) -> None:
    """A figure is never cut or folded: a table that cannot fit runs past the edge instead."""
    cells = [[cell if isinstance(cell, Text) else safe(cell) for cell in row] for row in rows]
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    out = console()
    narrowest = []
    for place, header in enumerate(headers):
        texts = [row[place].plain for row in cells]
        unbreakable = texts if right[place] else [word for text in texts for word in text.split()]
        width = max(map(len, [*header.split(), *unbreakable]), default=1)
        longest = max(map(len, texts), default=0)
        narrowest.append(width if right[place] else max(width, min(longest, _NARROWEST_TEXT)))
        if right[place]:
            table.add_column(safe(header), justify="right", width=width)
        else:
            table.add_column(safe(header), min_width=narrowest[-1], overflow="fold")
    for row in cells:
        table.add_row(*row)
    out.width = max(out.width, sum(narrowest) + 2 * len(headers))
    out.print(table)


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
                note = f"Selected {text} in place of {field.display(cell.calculated) or 'a blank'}."
                text = f"[{notes.setdefault(f'{note} {cell.selection.reason}', len(notes) + 1)}] {text}"
            cells.append(text)
        rows.append(cells)
        if last_of_group[group_of[row]] == row and group_of[row] in totals:
            rows.append(totals[group_of[row]])
    say(f"\n{exhibit.title}", "bold")
    print_table([field.label for field in fields], rows, [field.type is not Type.TEXT for field in fields])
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
        calculation.store.keys_of(totals.id, row): [safe(cell(field, row), "bold") for field in fields]
        for row in range(data.length)
    }
