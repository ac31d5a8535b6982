"""The report as a PDF. Typst is given it as JSON, so that no text of a user's is ever read as markup."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import asdict
from importlib.resources import as_file, files
from itertools import groupby
from pathlib import Path
from typing import Any

import matplotlib
import typst

from ratewright.calculate.calculation import Calculation
from ratewright.explain.figures import Figures
from ratewright.report.document import document_of
from ratewright.report.fitting import Fitted, rows_of_tables
from ratewright.report.model import Block, Entry, Grid, Section

_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_LONG_WORD = re.compile(r"\S{41,}")
_BEYOND_BUILT_IN_FONTS = re.compile(r"[^\x00-\u052f\u2000-\u22ff]")
_LONGEST_UNBROKEN_TABLE = 28
_LONGEST_UNBROKEN_BAND = 12


def pdf_bytes(calculation: Calculation) -> bytes:
    document = document_of(Figures(calculation))
    content = {
        "title": _text(document.title),
        "state": _text(document.state),
        "number": _text(document.filing_number),
        "about": _text(document.about),
        "facts": [list(map(_text, fact)) for fact in document.facts],
        "warnings": list(map(_text, document.warnings)),
        "headline": [_text(document.headline[0]), document.headline[1].text] if document.headline else None,
        "sections": list(map(_section, document.sections)),
    }
    text = json.dumps(content, ensure_ascii=False)
    with as_file(files(__package__) / "templates/report.typ") as template:
        pdf = typst.compile(
            str(template),
            sys_inputs={"document": text},
            font_paths=[str(Path(matplotlib.get_data_path()) / "fonts/ttf")],
            ignore_system_fonts=not _BEYOND_BUILT_IN_FONTS.search(text),
            pdf_tags=False,
        )
    assert isinstance(pdf, bytes)
    return pdf


def _text(text: str) -> str:
    """A word too long for any line gets places where it may break."""
    text = _UNPRINTABLE.sub("\ufffd", text)
    return _LONG_WORD.sub(lambda word: "\u200b".join(word[0]), text)


def _section(section: Section) -> dict[str, Any]:
    return {
        "title": _text(section.title),
        "number": section.number,
        "blocks": list(_blocks(section.blocks)),
        "sections": list(map(_section, section.sections)),
    }


def _blocks(blocks: list[Block]) -> Iterator[dict[str, Any]]:
    for kind, run in groupby(blocks, lambda block: block.kind):
        if kind == "grid":
            rows = rows_of_tables([block for block in run if isinstance(block, Grid)])
            yield from ({"kind": kind, "tables": list(map(_grid, row))} for row in rows)
        else:
            yield from ({"kind": kind, **(asdict(each) if kind == "chart" else _cleaned(asdict(each)))} for each in run)


def _cleaned(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _cleaned(each) for name, each in value.items()}
    return _text(value) if isinstance(value, str) else list(map(_cleaned, value))


def _grid(part: Fitted) -> dict[str, Any]:
    grid = part.grid
    return {
        "room": part.room,
        "note": _text(grid.note),
        "caption": _text(grid.caption),
        "size": part.size,
        "widths": part.widths,
        "right": [head.is_figure for head in grid.heads],
        "groups": [[_text(group), span] for group, span in grid.groups()],
        "labels": [[_text(head.label), not (head.group and head.number)] for head in grid.heads],
        "numbers": [head.number for head in grid.heads] if any(head.number for head in grid.heads) else [],
        "breakable": len(grid.rows()) + len(grid.bands) > _LONGEST_UNBROKEN_TABLE or part.wraps_much,
        "bands": [
            {
                "title": _text(band.title),
                "together": len(band.rows) if len(band.rows) <= _LONGEST_UNBROKEN_BAND and not part.wraps_much else 0,
                "cells": [_cell(entry, row.is_total) for row in band.rows for entry in row.entries],
            }
            for band in grid.bands
        ],
    }


def _cell(entry: Entry, is_total: bool) -> str | list[str]:
    text = _UNPRINTABLE.sub("\ufffd", entry.text) if entry.style == "code" else _text(entry.text)
    style = "total" if is_total else entry.style
    return [text, style, entry.note] if style else text
