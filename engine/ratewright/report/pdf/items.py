"""Flattens a document into the list of headings, paragraphs and fitted tables that report.typ typesets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import groupby
from typing import Any

from ratewright.report.model import Block, Chart, Document, Entry, Grid, Legend, Prose, RowGroup, Section
from ratewright.report.pdf.fitting import Fitted, rows_of_tables

Item = dict[str, Any]  # each has a `kind`, and how many `cells` it has, as a measure of its size

_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_LONG_WORD = re.compile(r"\S{41,}")
_LONGEST_UNBROKEN_TABLE = 24
_LONGEST_UNBROKEN_NOTES = 1200
_MOST_ROOMY_ROWS = 6
_FEWEST_LINES_ON_A_PAGE = 24
_MOST_LINES_KEPT_TOGETHER = 48
_MOST_CELLS_IN_A_TABLE = 4000
_CELLS_LIKE_A_PICTURE = 30
_STARTING_A_PAGE = ("pages", "marked-pages", "appendix")


def printable(text: str) -> str:
    """Replaces control characters, and lets a word that is too long for any line break anywhere."""
    text = _UNPRINTABLE.sub("\ufffd", text)
    return _LONG_WORD.sub(lambda word: "\u200b".join(word[0]), text)


def items_of(document: Document) -> list[Item]:
    items: list[Item] = []
    for part, sections in groupby(document.sections, lambda section: section.part):
        for place, section in enumerate(sections):
            starts = section.new_page or (not place and part in _STARTING_A_PAGE)
            items += _section(replace(section, new_page=starts), 1)
    for number, item in enumerate(items):
        if item["kind"] == "heading":
            item["id"] = f"at-{number}"
            item["new_page"] &= not number or items[number - 1]["kind"] != "heading"
    _fill_last_pages(items)
    return items


def _fill_last_pages(items: list[Item]) -> None:
    """Keeps the last few lines before a page break with what precedes them, so they do not get a page alone."""
    lines = 0
    for item in reversed(items):
        if item["kind"] == "heading" and item["new_page"]:
            lines = 0
            continue
        tables = item.get("tables", [])
        rows = max((table["lines"] for table in tables), default=0)
        if 0 < lines < _FEWEST_LINES_ON_A_PAGE and lines + rows <= _MOST_LINES_KEPT_TOGETHER:
            item["leads"] = True
            for table in tables:
                table["breakable"] &= table["wraps_much"]
        lines += 2 + (_FEWEST_LINES_ON_A_PAGE if item["kind"] == "chart" else rows + len(item.get("items", [])))


def _section(section: Section, level: int) -> Iterator[Item]:
    title = printable(f"{section.number}. {section.title}" if section.number else section.title)
    yield {
        "kind": "heading",
        "cells": 1,
        "level": level,
        "title": title,
        "listed_as": title if section.listed_as is None else printable(section.listed_as),
        "anchor": section.anchor,
        "new_page": section.new_page,
    }
    blocks = list(_blocks(section.blocks))
    # What introduces a table stays on its page, and so do the notes that follow it.
    kinds = [block["kind"] for block in blocks]
    opening = next((at for at, kind in enumerate(kinds) if kind != "paragraph"), len(kinds) if section.sections else 0)
    taken = -1
    for place, block in enumerate(blocks):
        notes = blocks[place + 1] if kinds[place + 1 : place + 2] == ["legend"] else None
        if notes and not notes["breakable"] and _runs_over_pages(block):
            block["tables"][0]["notes"], taken = notes, place + 1
        if place != taken:
            introduces = kinds[place : place + 2] in (["prose", "grid"], ["paragraph", "grid"])
            yield block | {"leads": bool(notes) or place < opening or introduces}
    for inner in section.sections:
        yield from _section(inner, level + 1)


def _runs_over_pages(block: Item) -> bool:
    return block["kind"] == "grid" and len(block["tables"]) == 1 and block["tables"][0]["breakable"]


def _blocks(blocks: list[Block]) -> Iterator[Item]:
    for kind, run in groupby(blocks, lambda block: block.kind):
        if kind != "grid":
            yield from ({"kind": kind, "cells": 1} | _block(block) for block in run)
            continue
        for row in rows_of_tables([block for block in run if isinstance(block, Grid)]):
            for tables in [row] if len(row) > 1 else ([piece] for piece in _pieces(row[0])):
                cells = sum((len(each.grid.rows()) + 2) * len(each.widths) for each in tables)
                yield {"kind": kind, "cells": cells, "tables": list(map(_grid, tables))}


def _block(block: Block) -> Item:
    if isinstance(block, Prose):
        return {"pieces": [printable(each) if isinstance(each, str) else _cell(each) for each in block.pieces]}
    if isinstance(block, Chart):
        return asdict(block) | {"cells": _CELLS_LIKE_A_PICTURE * len(block.pictures)}
    item = {name: _cleaned(each) for name, each in asdict(block).items()}
    if isinstance(block, Legend):
        item["breakable"] = sum(len(words) for _, words in block.items) > _LONGEST_UNBROKEN_NOTES
    return item


def _cleaned(value: Any) -> Any:
    return printable(value) if isinstance(value, str) else list(map(_cleaned, value))


def _pieces(whole: Fitted) -> Iterator[Fitted]:
    """Splits a very long table into several of the same widths, so that a volume can end between them."""
    grid, most = whole.grid, max(1, _MOST_CELLS_IN_A_TABLE // len(whole.widths))
    rows = [(band, row) for band in grid.bands for row in band.rows]
    if len(rows) <= most:
        yield whole
        return
    for start in range(0, len(rows), most):
        runs = (list(run) for _, run in groupby(rows[start : start + most], lambda each: id(each[0])))
        bands = [RowGroup(run[0][0].title, [row for _, row in run]) for run in runs]
        yield replace(whole, grid=replace(grid, bands=bands, note=grid.note if start + most >= len(rows) else ""))


def _grid(part: Fitted) -> Item:
    grid = part.grid
    return {
        "room": part.room,
        "note": printable(grid.note),
        "caption": printable(grid.caption),
        "widths": part.widths,
        "is_wide": grid.is_wide,
        "is_roomy": grid.is_wide and len(grid.rows()) <= _MOST_ROOMY_ROWS,
        "notes": None,
        "lines": len(grid.rows()) + len(grid.bands),
        "wraps_much": part.wraps_much,
        "right": [head.is_figure for head in grid.heads],
        "groups": [[printable(group), span] for group, span in grid.groups()],
        "labels": [[printable(head.label), not (head.group and head.number), head.number] for head in grid.heads],
        "breakable": len(grid.rows()) + len(grid.bands) > _LONGEST_UNBROKEN_TABLE or part.wraps_much,
        "bands": [
            {
                "title": printable(band.title),
                "cells": [_cell(entry, row.is_total) for row in band.rows for entry in row.entries],
            }
            for band in grid.bands
        ],
    }


def _cell(entry: Entry, is_total: bool = False) -> str | list[str]:
    """Returns a cell's text, or else a list of its text, its style, and one more value that the style needs."""
    text = _UNPRINTABLE.sub("\ufffd", entry.text) if entry.style == "code" else printable(entry.text)
    if entry.see:
        return [text, "see", entry.see]
    if entry.style == "new":
        return [text, "new", printable(entry.was.text) if entry.was else ""]
    style = "total" if is_total else entry.style
    return [text, style, entry.note] if style else text
