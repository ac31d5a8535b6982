"""Checks a book's headings before it is rated: which optional columns it has, and which may be misspelled."""

from __future__ import annotations

from collections import Counter
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from ratewright.book.layout import BookLayout
from ratewright.problems import Problem, RatewrightError
from ratewright.read.files.sources import Source
from ratewright.read.layout.header_text import WORTH_A_WARNING
from ratewright.read.layout.headers import Header, Locate, column_name
from ratewright.read.streaming.records import open_records
from ratewright.read.suggestions.fuzzy_match import similarity, words_of


def columns_present(book: Any, names: list[str]) -> set[str]:
    """Returns the names that head a column of this file or DataFrame. A mistake in a file is reported later."""
    cells = list(map(str, getattr(book, "columns", ())))
    if isinstance(book, Path) and book.is_file():
        with suppress(RatewrightError), closing(open_records(Source(book), [], ())) as sampled:
            rows = [list(filter(None, row)) for _, row in sampled.sample]
            above_data = rows[: rows.index(max(rows, key=len)) + 1]
            cells = [cell for row in above_data if len(row) > 1 for cell in row]
    return set(names) & set(map(column_name, cells))


def heading_warnings(header: Header, layout: BookLayout, amounts: list[str], at: Locate) -> tuple[Problem, ...]:
    """Returns a warning for each column that is only carried along, but looks as if it were meant to be read."""
    offered = [name for layer in layout.plan.layers for names in layer.book.if_columns.values() for name in names]
    optional = list(dict.fromkeys([*layout.records.absent, *offered]))
    headings = [column_name(cell) for cell in header.cells]
    lacking = [name for name in optional if name not in headings and name not in header.places]
    known = {*layout.records.columns, *amounts, *(f"{name}_in_book" for name in amounts)}
    endings = Counter(words_of(name)[-1] for name in optional)
    warnings = []
    for place, (cell, heading) in enumerate(zip(header.cells, headings, strict=True)):
        if not heading or (heading in known and heading not in offered) or place in header.places.values():
            continue
        score, nearest = max(((similarity(cell, [name]), name) for name in lacking), default=(0, ""))
        ending = "".join(words_of(cell)[-1:])
        if heading in offered:
            hint = "No formula behind the amounts reads it. Look at what the filing has under `replace:`."
        elif score >= WORTH_A_WARNING:
            hint = f"If it is {nearest}, head it so. If not, give it a heading less like that."
        elif endings[ending] > 1:
            family = ", ".join(name for name in optional if words_of(name)[-1] == ending)
            hint = f"These are read: {family}. If it is none of them, give it a heading less like theirs."
        else:
            continue
        message = f"the column '{cell.strip()}' is carried along, and moves no amount"
        warnings.append(Problem(message, at(header.line, place + 1), hint, "warning"))
    return tuple(warnings)
