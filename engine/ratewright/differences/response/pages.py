"""Lays out the manual pages that move, with each earlier figure struck through beside the later one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from ratewright.plan.documents.manual_pages import manual_of
from ratewright.report.contents import Contents
from ratewright.report.model import Block, Bullets, Entry, Grid, Paragraph, Row, RowGroup, Section
from ratewright.report.sections.manual_pages import Pages

T = TypeVar("T")
_KEY_TO_MARKS = (
    "The figure before is struck through, and the figure after is underlined. The others do not change. "
    "A table in which nothing changes is left out."
)


def pages_section(before: Contents, after: Contents) -> Section:
    old, new = (
        _numbered((page.title, page) for page in Pages(each, manual_of(each.plan)).clean) for each in (before, after)
    )
    sections: list[Section] = []
    listed_as: str | None = ""
    for name, page in new.items():
        listed_as = listed_as if page.listed_as == "" else page.listed_as  # a run of pages is listed once
        if marked := _marked_page(old.get(name), page):
            sections.append(replace(marked, listed_as=listed_as))
            listed_as = ""
    blocks: list[Block] = [Paragraph(_KEY_TO_MARKS)] if sections else []
    if withdrawn := [page.title for name, page in old.items() if name not in new]:
        blocks += [Paragraph("These pages are withdrawn:"), Bullets(withdrawn)]
    return Section("Manual pages that move", blocks, sections, new_page=bool(sections))


def _numbered(named: Iterable[tuple[object, T]]) -> dict[object, T]:
    """Indexes items by their name and by how many earlier items have that name."""
    seen: Counter[object] = Counter()
    found: dict[object, T] = {}
    for name, each in named:
        found[name, seen[name]] = each
        seen[name] += 1
    return found


def _marked_page(old: Section | None, new: Section) -> Section | None:
    """Returns the page with its changes marked, or None if it has none. The edition in its footer is left out."""
    earlier = old.blocks if old else []
    old_grids, new_grids = (
        _numbered((block.caption, block) for block in blocks if isinstance(block, Grid))
        for blocks in (earlier, new.blocks)
    )
    marked: list[Block] = [grid for name in new_grids if (grid := _marked_grid(old_grids.get(name), new_grids[name]))]
    marked += [Paragraph(f"Withdrawn: {grid.caption}") for name, grid in old_grids.items() if name not in new_grids]
    was, now = (_words(blocks) for blocks in (earlier, new.blocks))
    reworded = [Paragraph(f"Before: {words}", "small") for words in was if words not in now]
    if not marked and was == now:
        return None
    opening = [block for block in new.blocks[:1] if isinstance(block, Paragraph) and not block.style]
    closing = [block for block in new.blocks[len(opening) : -1] if not isinstance(block, Grid)]
    return Section(new.title, [*opening, *marked, *closing, *reworded])


def _words(blocks: list[Block]) -> list[str]:
    """Returns a page's text, apart from its figures and the edition in its footer."""
    said = [block.items if isinstance(block, Bullets) else [_text(block)] for block in blocks[:-1]]
    return [words for each in said for words in each if words]


def _text(block: Block) -> str:
    return block.note if isinstance(block, Grid) else block.text if isinstance(block, Paragraph) else ""


def _cells(grid: Grid) -> dict[object, dict[object, Entry]]:
    heads = _numbered(((head.group, head.label), head) for head in grid.heads)
    return _numbered(
        ((band.title, *(entry.text for entry in row.entries[: grid.stubs])), dict(zip(heads, row.entries, strict=True)))
        for band in grid.bands
        for row in band.rows
    )


def _marked_grid(old: Grid | None, new: Grid) -> Grid | None:
    was, now = _cells(old) if old else {}, _cells(new)

    def marked(entry: Entry, earlier: Entry | None) -> Entry:
        if earlier and earlier.text == entry.text:
            return entry
        return replace(entry, style="new", was=Entry(earlier.text) if earlier else None)

    rows = iter(
        [marked(entry, was.get(line, {}).get(head)) for head, entry in row.items()] for line, row in now.items()
    )
    bands = [RowGroup(band.title, [Row(next(rows), row.is_total) for row in band.rows]) for band in new.bands]
    heads = next(iter(now.values()), {})
    gone = [row for line, row in was.items() if line not in now]
    if struck := [Row([Entry(row[at].text if at in row else "", style="struck") for at in heads]) for row in gone]:
        bands.append(RowGroup("Withdrawn", struck))
    lost = [head for head in (old.heads if old else []) if head not in new.heads]
    note = new.note
    if lost:
        note += f" Withdrawn: {'; '.join(' '.join(filter(None, [head.group, head.label])) for head in lost)}."
    is_marked = any(entry.style == "new" for band in bands for row in band.rows for entry in row.entries)
    return replace(new, bands=bands, note=note.strip()) if is_marked or struck or lost else None
