"""Renders the report as a PDF. Typst is given it as JSON, so that a user's text is never read as markup."""

from __future__ import annotations

import json
import re
import zlib
from collections.abc import Iterator
from importlib.resources import as_file, files
from itertools import chain
from pathlib import Path
from typing import Any

import matplotlib
import typst

from ratewright.report.model import Document
from ratewright.report.pdf.items import Item, items_of, printable

_BEYOND_BUILT_IN_FONTS = re.compile(r"[^\x00-\u052f\u2000-\u22ff]")
# Typst holds all that it sets in memory, so a longer report is set in volumes, which are then joined.
_MOST_CELLS_AT_ONCE = 30_000
_MOST_CELLS_IN_LATER_VOLUMES = 6_000
_LONGEST_WORTH_KEEPING = 30_000  # characters


def pdf_of(document: Document) -> bytes:
    volumes = list(_volumes(items_of(document)))
    headings = [item for volume in volumes for item in volume if item["kind"] == "heading"]
    shared = {
        "title": printable(document.title),
        "state": printable(document.state),
        "number": printable(document.filing_number),
        "warnings": list(map(printable, document.warnings)),
        "anchors": {heading["anchor"]: heading["id"] for heading in reversed(headings) if heading["anchor"]},
        "is_whole": len(volumes) == 1,
    }
    front = {
        "subtitle": printable(document.subtitle),
        "about": printable(document.about),
        "facts": [list(map(printable, fact)) for fact in document.facts],
        "headline": [printable(document.headline[0]), document.headline[1].text] if document.headline else None,
        "contents": [heading for heading in headings if heading["listed_as"]],
    }
    if len(volumes) == 1:
        return _typeset(shared | {"front": front, "items": volumes[0], "first_page": 1, "pages": {}})
    return _in_volumes(shared, front, volumes)


def _in_volumes(shared: dict[str, Any], front: dict[str, Any], volumes: list[list[Item]]) -> bytes:
    from ratewright.report.pdf.volumes import joined, page_numbers

    pages: dict[str, int] = {}
    pdfs: list[bytes] = []
    first_page = 1
    for items in volumes:
        own = {"front": None if pdfs else front, "items": items, "first_page": first_page, "pages": pages}
        pdf = _typeset(shared | own)
        count, bookmarks = page_numbers(pdf)
        pdfs.append(zlib.compress(pdf, 1))  # its tags are most of it, and Typst does not compress them
        ids = [item["id"] for item in items if item["kind"] == "heading"]
        pages |= {name: first_page + page for name, page in zip(ids, bookmarks, strict=True)}
        first_page += count
    # Again, now that the contents' page numbers are known. Each had room kept for it, so nothing moves.
    first = _typeset(shared | {"front": front, "items": volumes[0], "first_page": 1, "pages": pages})
    volumes.clear()
    return joined(chain([first], map(zlib.decompress, pdfs[1:])))


def _volumes(items: list[Item]) -> Iterator[list[Item]]:
    """Splits a long report into volumes. Each starts a new page, so none starts within a short section."""
    is_short = sum(item["cells"] for item in items) <= _MOST_CELLS_AT_ONCE
    volume: list[Item] = []
    cells = since_heading = 0
    for item in items:
        may_start = item["kind"] == "heading" or (item["kind"] == "grid" and since_heading > 1000)
        if not is_short and may_start and cells > _MOST_CELLS_IN_LATER_VOLUMES and volume[-1]["kind"] != "heading":
            yield volume
            volume, cells = [], 0
        volume.append(item)
        cells += item["cells"]
        since_heading = 0 if item["kind"] == "heading" else since_heading + item["cells"]
    yield volume


def _typeset(content: dict[str, Any]) -> bytes:
    text = json.dumps(content, ensure_ascii=False)
    with as_file(files("ratewright.report") / "templates/report.typ") as template:
        pdf = typst.compile(
            str(template),
            sys_inputs={"document": text},
            font_paths=[str(Path(matplotlib.get_data_path()) / "fonts/ttf")],
            ignore_system_fonts=not _BEYOND_BUILT_IN_FONTS.search(text),
        )
    # Typst keeps all its work for ten more runs, so empty ones make it let go.
    for _ in range(11 if len(text) > _LONGEST_WORTH_KEEPING else 0):
        typst.compile(b" ", ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return pdf
