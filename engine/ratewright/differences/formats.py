"""Writes a comparison as Markdown, and as data for JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ratewright.analysis.compare.model import Change, Comparison, MovedExhibit
from ratewright.analysis.compare.moves import size_of
from ratewright.calculate.headline import HeadlineCell
from ratewright.differences.outline import Outline
from ratewright.report.model import Grid, Paragraph
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value

_MOST_BYTES = 1_000_000  # GitHub drops a job summary of more than 1 MiB
_HEADING_MARKS = {"title": "##", "subtitle": "###", "heading": "####"}
# An underscore between letters or digits is not emphasis, so names stay readable in the source.
_MARKUP = re.compile(r"[\\`*\[\]<>|~&#!$]|(?<![^\W_])_|_(?![^\W_])")
_LINKED = re.compile(r"@|://|www\.|:\w+:", re.IGNORECASE)


def as_markdown(blocks: Outline) -> str:
    pieces, size = [], 0
    for piece in map(_block, blocks):
        if (size := size + len(piece.encode()) + 2) > _MOST_BYTES:
            pieces.append("The rest is too long for a summary. Run `ratewright diff` to see it.")
            break
        pieces.append(piece)
    return "\n\n".join(pieces) + "\n"


def _block(block: Grid | Paragraph) -> str:
    if isinstance(block, Grid):
        header = [_text(head.label) for head in block.heads]
        rule = ["---:" if head.is_figure else "---" for head in block.heads]
        rows = ([_text(entry.text) for entry in row.entries] for row in block.rows())
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
    if block.style:
        return f"{_HEADING_MARKS[block.style]} {_text(block.text)}"
    return re.sub(r"^(\d*)([-+=.)])", r"\1\\\2", _text(block.text))


def _text(text: str) -> str:
    """Puts a user's text on one line, escaped so that none of it is markup, a link or a mention."""
    return " ".join(map(_word, "".join(each if each.isprintable() else " " for each in text).split()))


def _word(word: str) -> str:
    if _LINKED.search(word):  # no escape stops GitHub from linking these, but code does
        return "`" + re.sub(r"[`\\|<>]", "\ufffd", word) + "`"
    return _MARKUP.sub(r"\\\g<0>", word)


def as_dict(comparisons: list[Comparison], base: str | None) -> dict[str, Any]:
    """Returns the data for JSON. Numbers are decimal text, as in CSV output, so that none passes through a float."""
    return {"format": 1, "base": base, "filings": [_filing(comparison) for comparison in comparisons]}


def _filing(comparison: Comparison) -> dict[str, Any]:
    return {
        "before": comparison.before,
        "after": comparison.after,
        "status": comparison.status,
        "headline": {"before": _headline(comparison.headline_before), "after": _headline(comparison.headline_after)},
        "changes": [_change(change) for change in comparison.changes],
        "effects": [{"kind": e.kind, "name": e.name, "effect": _value(e.amount)} for e in comparison.effects],
        "moves": [move for moved in comparison.moved if moved.is_result for move in _moves(moved)],
        "supporting_exhibits_moved": [moved.exhibit.name for moved in comparison.moved if not moved.is_result],
        "failed_checks": comparison.failed_checks,
        "new_warnings": comparison.new_warnings,
        "newly_accepted": [{"warning": warning, "reason": reason} for warning, reason in comparison.newly_accepted],
        "problems": {"before": comparison.problems_before, "after": comparison.problems_after},
    }


def _change(change: Change) -> dict[str, str | None]:
    before, after = change.before, change.after
    subject = {"kind": change.kind, "name": change.name, "key": change.key}
    reasons = {name: words for name, words in (("reason", after.reason), ("reason_before", before.reason)) if words}
    return {**subject, "before": before.text, "after": after.text, "where": change.where, **reasons}


def _headline(headline: HeadlineCell | None) -> dict[str, str | None] | None:
    return {"label": headline.label, "value": _value(headline.value)} if headline else None


def _moves(moved: MovedExhibit) -> Iterator[dict[str, Any]]:
    exhibit = moved.exhibit
    for row in moved.rows:
        cells = {}
        for name in row.changed or row.after or row.before or ():
            was, now = row.values(name)
            move = size_of(exhibit.columns[name], was, now) if row.changed else None
            cells[name] = {"before": _value(was), "after": _value(now), "move": _value(move)}
        key = dict(zip(exhibit.key_names, map(_value, row.keys), strict=True))
        yield {"exhibit": exhibit.name, "key": key, "status": row.status, "columns": cells}


def _value(value: Value) -> str | None:
    return None if value is None else plain(value)
