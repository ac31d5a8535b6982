"""A comparison as Markdown, and as data for JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ratewright.analysis.compare.model import Comparison, HeadlineFigure, MovedExhibit
from ratewright.analysis.compare.moves import moved_cells, size_of
from ratewright.differences.outline import Block, Heading, TextTable
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value

_MOST_BYTES = 1_000_000  # GitHub drops a job summary of more than 1 MiB
# An underscore between letters or digits is not emphasis, so names stay readable in the source.
_MARKUP = re.compile(r"[\\`*\[\]<>|~&#!$]|(?<![^\W_])_|_(?![^\W_])")
_LINKED = re.compile(r"@|://|www\.|:\w+:", re.IGNORECASE)


def as_markdown(blocks: list[Block]) -> str:
    pieces, size = [], 0
    for piece in map(_block, blocks):
        if (size := size + len(piece.encode()) + 2) > _MOST_BYTES:
            pieces.append("The rest is too long for a summary. Run `ratewright diff` to see it.")
            break
        pieces.append(piece)
    return "\n\n".join(pieces) + "\n"


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return f"{'#' * block.level} {_text(block.text)}"
    if isinstance(block, TextTable):
        rule = ["---:" if place in block.figures else "---" for place in range(len(block.headers))]
        header, *rows = ([_text(cell) for cell in row] for row in (block.headers, *block.rows))
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
    return re.sub(r"^(\d*)([-+=.)])", r"\1\\\2", _text(block))


def _text(text: str) -> str:
    """Users' text on one line, with nothing in it that is markup, a link or a mention."""
    return " ".join(map(_word, "".join(each if each.isprintable() else " " for each in text).split()))


def _word(word: str) -> str:
    if _LINKED.search(word):  # no escape stops GitHub from linking these, but code does
        return "`" + re.sub(r"[`\\|<>]", "\ufffd", word) + "`"
    return _MARKUP.sub(r"\\\g<0>", word)


def as_dict(comparisons: list[Comparison], base: str | None) -> dict[str, Any]:
    """Numbers are decimal text, as in CSV output, so that none passes through a float."""
    return {"format": 1, "base": base, "filings": [_filing(comparison) for comparison in comparisons]}


def _filing(comparison: Comparison) -> dict[str, Any]:
    return {
        "before": comparison.before,
        "after": comparison.after,
        "status": comparison.status,
        "headline": {"before": _headline(comparison.headline_before), "after": _headline(comparison.headline_after)},
        "changes": [
            {"kind": c.kind, "name": c.name, "key": c.key, "before": c.before, "after": c.after, "where": c.where}
            | {name: words for name, words in (("reason", c.reason), ("reason_before", c.reason_before)) if words}
            for c in comparison.changes
        ],
        "effects": [{"kind": e.kind, "name": e.name, "effect": _value(e.amount)} for e in comparison.effects],
        "moves": [move for moved in comparison.moved if moved.is_result for move in _moves(moved)],
        "supporting_exhibits_moved": [moved.exhibit.name for moved in comparison.moved if not moved.is_result],
        "failed_checks": comparison.failed_checks,
        "new_warnings": comparison.new_warnings,
        "newly_accepted": [{"warning": warning, "reason": reason} for warning, reason in comparison.newly_accepted],
        "problems": {"before": comparison.problems_before, "after": comparison.problems_after},
    }


def _headline(headline: HeadlineFigure | None) -> dict[str, str | None] | None:
    return {"label": headline.label, "value": _value(headline.value)} if headline else None


def _moves(moved: MovedExhibit) -> Iterator[dict[str, Any]]:
    exhibit = moved.exhibit
    for row in moved.rows:
        was, now = row.before or {}, row.after or {}
        status = "added" if row.before is None else "removed" if row.after is None else "moved"
        cells = {
            name: {
                "before": _value(was.get(name)),
                "after": _value(now.get(name)),
                "move": _value(size_of(exhibit.columns[name], was[name], now[name])) if status == "moved" else None,
            }
            for name in (moved_cells(row) if status == "moved" else was | now)
        }
        key = dict(zip(exhibit.key_names, map(_value, row.keys), strict=True))
        yield {"exhibit": exhibit.name, "key": key, "status": status, "columns": cells}


def _value(value: Value) -> str | None:
    return None if value is None else plain(value)
