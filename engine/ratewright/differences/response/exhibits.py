"""Lays out the rows of an exhibit that move, with each figure before and after."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from ratewright.analysis.compare.model import Comparison, MovedExhibit
from ratewright.analysis.compare.pairs import RowPair
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address
from ratewright.differences.outline import distinct_texts, move_words
from ratewright.differences.response.changes import NONE, places_of
from ratewright.explain.naming import row_name
from ratewright.plan.model import Exhibit
from ratewright.report.contents import shown_columns
from ratewright.report.grids import figure_text
from ratewright.report.model import Block, Entry, Grid, Head, Paragraph, Row, RowGroup
from ratewright.values.field import Field
from ratewright.values.kinds import Type

_MOST_ROWS = 300
_FEWEST_ROWS_IN_A_GROUP = 3


@dataclass(frozen=True)
class Moves:
    """The moves in an exhibit's visible columns, in the exhibit's own order of rows."""

    exhibit: Exhibit
    fields: list[Field]
    lead: Field | None  # the exhibit's main figure
    rows: list[RowPair]
    owner: Exhibit  # the exhibit itself, or the one whose totals these are


def moves_in(comparison: Comparison, after: Calculation, before: Calculation) -> Iterator[Moves]:
    """Yields the exhibits that move, in the order of the rules. Each one's totals come after it."""
    moved = {each.exhibit.id: each for each in comparison.moved}
    for owner in (before.plan.exhibits() | after.plan.exhibits()).values():
        for each in (moved[table_id] for table_id in (owner.id, owner.totals) if table_id in moved):
            if moves := _shown(each, owner):
                yield moves


def _shown(moved: MovedExhibit, owner: Exhibit) -> Moves | None:
    exhibit = moved.exhibit
    seen = [name for name in shown_columns(owner) if name in exhibit.columns]
    is_reshaped = any(row.status != "moved" for row in moved.rows)
    names = [name for name in seen if name in moved.columns or (is_reshaped and name in (moved.lead, seen[-1]))]
    rows = [
        row
        for row in moved.rows
        if len(row.keys) == len(exhibit.keys) and (row.status != "moved" or set(names) & set(row.changed))
    ]
    rows.sort(key=lambda row: list(map(Field.sort_key, exhibit.keys, row.keys)))
    fields: list[Field] = [exhibit.columns[name] for name in names]
    figures = [field for field in fields if field.type is Type.NUMBER]
    lead = next((field for field in figures if field.name == moved.lead), figures[-1] if figures else None)
    return Moves(exhibit, fields, lead, rows, owner) if rows and fields else None


def blocks_of(moves: Moves, after: Calculation) -> list[Block]:
    exhibit, rows = moves.exhibit, moves.rows[:_MOST_ROWS]
    outer = _grouping_keys(rows, len(exhibit.keys))
    stubs = exhibit.keys[outer:]
    heads = [Head(key.label) for key in stubs]
    for field in moves.fields:
        sides = ["Before", "After"]
        if field is moves.lead:
            sides.append(move_heading(field))
        heads += [Head(side, field.type is not Type.TEXT, "", field.label) for side in sides]
    is_there = exhibit is after.plan.tables.get(exhibit.id)
    places = after.groups(exhibit.id, tuple(exhibit.key_names)) if is_there else {}

    def table_row(row: RowPair) -> Row:
        entries = list(map(Entry, map(Field.display, stubs, row.keys[outer:])))
        for field in moves.fields:
            address = Address(exhibit.id, field.name, int(places[row.keys][0])) if row.keys in places else None
            was, now = _texts(field, row)
            entries += [Entry(was), Entry(now, address)]
            if field is moves.lead:
                entries.append(Entry(figure_text(move_words(field, row, places_of(field)))))
        return Row(entries)

    groups = [
        RowGroup(row_name(exhibit.keys[:outer], keys), list(map(table_row, run)))
        for keys, run in groupby(rows, lambda row: row.keys[:outer])
    ]
    blocks: list[Block] = [Grid(heads, groups, len(stubs), "" if exhibit is moves.owner else "Totals")]
    if len(rows) < len(moves.rows):
        words = f"These are the first {len(rows):,} of {len(moves.rows):,} rows that move. The workbook has them all."
        blocks.append(Paragraph(words, "small"))
    return blocks


def move_heading(field: Field) -> str:
    return "Difference" if field.show and field.show.is_percent else "Change"


def _grouping_keys(rows: list[RowPair], keys: int) -> int:
    """Returns how many of the first keys become subheadings: as many as leave a few rows under each."""
    for count in range(keys - 1, 0, -1):
        if len(rows) >= _FEWEST_ROWS_IN_A_GROUP * len({row.keys[:count] for row in rows}):
            return count
    return 0


def _texts(field: Field, row: RowPair) -> list[str]:
    values = row.values(field.name)
    if all(isinstance(value, Fraction) for value in values):
        return list(map(figure_text, distinct_texts(field, *values, places_of(field) + 2)))
    texts = [field.display(value) or NONE for value in values]
    return list(map(figure_text, texts)) if field.type is Type.NUMBER else texts
