"""A comparison as headings, sentences and tables, for the terminal and for Markdown alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

from ratewright.analysis.compare.model import Comparison, HeadlineFigure, MovedExhibit, MovedRow
from ratewright.analysis.compare.moves import moved_cells, size_of
from ratewright.values.field import Field
from ratewright.values.formatting import PLAIN_PLACES, Show, counted, shown
from ratewright.values.kinds import Value

_MOST_ROWS = 15
_LONGEST_TEXT = 400
_EDITS = {"detail": "Details", "part": "Parts", "parameter": "Parameters", "formula": "Formulas"}
_EDITS |= {"selection": "Selections", "data": "Data"}
_VERDICTS = {
    "invalid": "cannot be calculated",
    "was invalid": "could not be calculated before",
    "added": "new",
    "removed": "removed",
    "moved": "figures moved",
    "edited": "edited; no figure moved",
}


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class TextTable:
    headers: list[str]
    rows: list[list[str]]
    figures: range = range(0)  # the columns that are set to the right


Block: TypeAlias = Heading | TextTable | str


def outline_of(comparisons: list[Comparison], base: str | None) -> list[Block]:
    if base is None:
        (only,) = comparisons
        return [Heading(2, f"From {only.before} to {only.after}"), *_filing(only)]
    touched = [each for each in comparisons if each.status != "unchanged"]
    touched.sort(key=lambda each: -abs(each.headline_move or Fraction(0)))
    blocks: list[Block] = [Heading(2, f"Changes since {base}")]
    if touched:
        rows = [[each.id, _VERDICTS[each.status], *_headlines(each), _headline_move(each)] for each in touched]
        blocks.append(TextTable(["Filing", "Result", "Headline before", "After", "Move"], rows, range(2, 5)))
    if unchanged := len(comparisons) - len(touched):
        blocks.append(f"{counted(unchanged, 'filing')} unchanged.")
    for comparison in touched:
        blocks += [Heading(3, comparison.id), *_filing(comparison)]
    return blocks if comparisons else [*blocks, "This workspace has no filings."]


def _filing(comparison: Comparison) -> Iterator[Block]:
    for problems, when in ((comparison.problems_before, "before"), (comparison.problems_after, "now")):
        if problems:
            yield from _limited(TextTable([f"Why it cannot be calculated {when}"], [[each] for each in problems]))
    old, new = comparison.headline_before, comparison.headline_after
    if old and new and old.label == new.label:
        yield f"{new.label}: {_from_to(new.field, old.value, new.value)} ({_headline_move(comparison)})"
    else:
        sides = (("Before", old), ("Now", new))
        yield from (f"{when}: {each.label}: {each.field.display(each.value)}" for when, each in sides if each)
    if comparison.failed_checks:
        yield from _limited(TextTable(["Checks that fail now"], [[each] for each in comparison.failed_checks]))
    if comparison.new_warnings:
        yield from _limited(TextTable(["New warnings"], [[each] for each in comparison.new_warnings]))
    if comparison.newly_accepted:
        yield from _limited(TextTable(["Newly accepted", "Reason"], [list(each) for each in comparison.newly_accepted]))
    yield from _edits(comparison)
    if comparison.status in ("edited", "unchanged"):
        yield "No figure moved." if comparison.status == "edited" else "Nothing changed, and no figure moved."
    if new and any(effect.amount != 0 for effect in comparison.effects):
        yield from _effects(comparison, new)
    for moved in (moved for moved in comparison.moved if moved.is_result):
        yield Heading(4, f"{moved.exhibit.title} ({moved.exhibit.name}): {counted(len(moved.rows), 'row')}")
        yield from _limited(_moves(moved))
    if steps := [m.exhibit.name for m in comparison.moved if not m.is_result and m.exhibit.role != "totals"]:
        yield f"Supporting exhibits that moved: {', '.join(steps)}."


def _edits(comparison: Comparison) -> Iterator[Block]:
    for kind, title in _EDITS.items():
        changes = [change for change in comparison.changes if change.kind == kind]
        seen: Counter[str] = Counter()
        rows = []
        for change in changes:  # a long table must not crowd out the others
            seen[change.table] += 1
            if seen[change.table] <= _MOST_ROWS:
                sides = (_with_reason(change.before, change.reason_before), _with_reason(change.after, change.reason))
                rows.append([change.name, change.key, *sides, change.where])
        if rows:
            kept = [place for place in range(5) if any(row[place] for row in rows)]
            headers = ["Name", "For", "Before", "After", "Where"]
            yield Heading(4, title)
            yield TextTable([headers[place] for place in kept], [[row[place] for place in kept] for row in rows])
        yield from (f"And {count - _MOST_ROWS:,} more in {name}." for name, count in seen.items() if count > _MOST_ROWS)


def _effects(comparison: Comparison, headline: HeadlineFigure) -> Iterator[Block]:
    rows = [[f"{each.name} ({each.kind})", amount_words(headline.field, each.amount)] for each in comparison.effects]
    if rest := (comparison.headline_move or 0) - sum(effect.amount or Fraction(0) for effect in comparison.effects):
        rows.append(["Their interplay, and all else", amount_words(headline.field, Fraction(rest))])
    yield Heading(4, "Each change's own effect on the headline")
    yield TextTable(["Change", "Effect"], rows, range(1, 2))


def _moves(moved: MovedExhibit) -> TextTable:
    exhibit = moved.exhibit
    names = [name for name in moved.columns if not exhibit.columns[name].hidden or name == moved.lead]
    fields = [exhibit.columns[name] for name in dict.fromkeys([*names, moved.lead]) if name]

    def cell(row: MovedRow, field: Field) -> str:
        if row.before and row.after and field.name in moved_cells(row):
            return _from_to(field, row.before[field.name], row.after[field.name])
        return field.display((row.after or row.before or {}).get(field.name))

    rows = [
        [
            *map(Field.display, exhibit.keys, row.keys),
            *(cell(row, field) for field in fields),
            move_words(exhibit.columns.get(moved.lead), row),
        ]
        for row in moved.rows
    ]
    headers = [*(field.label for field in (*exhibit.keys, *fields)), "Move"]
    return TextTable(headers, rows, range(len(exhibit.keys), len(headers)))


def move_words(lead: Field | None, row: MovedRow, places: int = 2) -> str:
    """How far the row's leading figure moved."""
    if row.before is None or row.after is None:
        return "added" if row.before is None else "removed"
    if not lead or lead.name not in moved_cells(row):
        return ""
    if (size := size_of(lead, row.before[lead.name], row.after[lead.name])) is None:
        return ""
    return amount_words(lead, size, places) if lead.show and lead.show.is_percent else _visibly(size, Show("change", 1))


def _limited(grid: TextTable) -> Iterator[Block]:
    yield replace(grid, rows=grid.rows[:_MOST_ROWS])
    if rest := grid.rows[_MOST_ROWS:]:
        yield f"And {len(rest):,} more, which --format json lists."


def _headlines(comparison: Comparison) -> list[str]:
    sides = (comparison.headline_before, comparison.headline_after)
    return [side.field.display(side.value) if side else "" for side in sides]


def _headline_move(comparison: Comparison) -> str:
    headline, move = comparison.headline_after, comparison.headline_move
    return amount_words(headline.field, move) if headline and move is not None else ""


def amount_words(field: Field, amount: Fraction | None, places: int = 2) -> str:
    if amount is None:
        return "needs the other changes"
    if not amount:
        return "none"
    if field.show and field.show.is_percent:
        return _visibly(amount, Show("change", places)).replace("%", " points")
    return "+" * (amount > 0) + _visibly(amount, field.show or Show())


def _visibly(amount: Fraction, show: Show) -> str:
    """With enough places that it does not look like zero."""
    places = range(show.places or 0, PLAIN_PLACES + 1)
    texts = [shown(amount, show), *(shown(amount, replace(show, places=each)) for each in places)]
    return next((text for text in texts if text.strip("+-$%0.")), texts[-1])


def _from_to(field: Field, before: Value, after: Value) -> str:
    texts = told_apart(field, before, after)
    return texts[1] if before == after else " → ".join(texts)


def told_apart(field: Field, before: Value, after: Value, most_places: int = PLAIN_PLACES) -> list[str]:
    """With enough places that the two differ, if they do."""
    texts, show = [field.display(before) or "blank", field.display(after) or "blank"], field.show or Show()
    for places in range(show.places or 0, most_places + 1):
        if texts[0] == texts[1] and before != after:
            texts = [shown(value, replace(show, places=places)) for value in (before, after)]
    return texts


def _with_reason(text: str | None, reason: str) -> str:
    return f"{_short(text)} ({reason})" if reason else _short(text)


def _short(text: str | None) -> str:
    return "(none)" if text is None else text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
