"""Lays out a comparison as headings, sentences and tables, for both the terminal and Markdown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from ratewright.analysis.compare.model import Comparison, MovedExhibit
from ratewright.analysis.compare.moves import size_of
from ratewright.analysis.compare.pairs import RowPair, Side
from ratewright.report.model import Entry, Grid, Head, Paragraph
from ratewright.values.field import Field
from ratewright.values.formatting import PLAIN_PLACES, Show, counted, shown
from ratewright.values.kinds import Value

Outline: TypeAlias = Iterable[Grid | Paragraph]  # a heading's style is title, subtitle or heading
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


def outline_of(comparisons: list[Comparison], base: str | None) -> Outline:
    if base is None:
        (only,) = comparisons
        yield Paragraph(f"From {only.before} to {only.after}", "title")
        yield from _filing(only)
        return
    touched = [each for each in comparisons if each.status != "unchanged"]
    touched.sort(key=lambda each: -abs(each.headline_move or Fraction(0)))
    yield Paragraph(f"Changes since {base}", "title")
    if touched:
        rows = [[each.id, _VERDICTS[each.status], *_headlines(each), _headline_move(each)] for each in touched]
        yield _grid(["Filing", "Result"], ["Headline before", "After", "Move"], rows)
    if unchanged := len(comparisons) - len(touched):
        yield Paragraph(f"{counted(unchanged, 'filing')} unchanged.")
    for comparison in touched:
        yield Paragraph(comparison.id, "subtitle")
        yield from _filing(comparison)
    if not comparisons:
        yield Paragraph("This workspace has no filings.")


def _filing(comparison: Comparison) -> Outline:
    yield from _list("Why it cannot be calculated before", comparison.problems_before)
    yield from _list("Why it cannot be calculated now", comparison.problems_after)
    old, new = comparison.headline_before, comparison.headline_after
    if old and new and old.label == new.label:
        yield Paragraph(f"{new.label}: {_from_to(new.column, old.value, new.value)} ({_headline_move(comparison)})")
    else:
        for when, each in (("Before", old), ("Now", new)):
            if each:
                yield Paragraph(f"{when}: {each.label}: {each.column.display(each.value)}")
    yield from _list("Checks that fail now", comparison.failed_checks)
    yield from _list("New warnings", comparison.new_warnings)
    yield from _first_rows(["Newly accepted", "Reason"], [], comparison.newly_accepted)
    yield from _edits(comparison)
    if comparison.status in ("edited", "unchanged"):
        yield Paragraph(
            "No figure moved." if comparison.status == "edited" else "Nothing changed, and no figure moved."
        )
    if new and any(effect.amount != 0 for effect in comparison.effects):
        yield from _effects(comparison, new.column)
    for moved in comparison.moved:
        if moved.is_result:
            yield from _moves(moved)
    if steps := [m.exhibit.name for m in comparison.moved if not m.is_result and m.exhibit.role != "totals"]:
        yield Paragraph(f"Supporting exhibits that moved: {', '.join(steps)}.")


def _edits(comparison: Comparison) -> Outline:
    for kind, title in _EDITS.items():
        seen: Counter[str] = Counter()
        rows = []
        for change in (change for change in comparison.changes if change.kind == kind):
            seen[change.table] += 1
            if seen[change.table] <= _MOST_ROWS:  # a long table must not crowd out the others
                texts = [change.name, change.key, _side(change.before), _side(change.after), change.where]
                rows.append(list(map(Entry, texts)))
        if rows:
            yield Paragraph(title, "heading")
            yield Grid.without_empty_columns(list(map(Head, ["Name", "For", "Before", "After", "Where"])), rows)
        for name, count in seen.items():
            if count > _MOST_ROWS:
                yield Paragraph(f"And {count - _MOST_ROWS:,} more in {name}.")


def _effects(comparison: Comparison, headline: Field) -> Outline:
    rows = [[f"{each.name} ({each.kind})", amount_words(headline, each.amount)] for each in comparison.effects]
    if comparison.interaction:
        rows.append(["Their interplay, and all else", amount_words(headline, comparison.interaction)])
    yield Paragraph("Each change's own effect on the headline", "heading")
    yield _grid(["Change"], ["Effect"], rows)


def _moves(moved: MovedExhibit) -> Outline:
    exhibit, lead = moved.exhibit, moved.exhibit.columns.get(moved.lead)
    names = [name for name in moved.columns if not exhibit.columns[name].hidden or name == moved.lead]
    fields = [exhibit.columns[name] for name in dict.fromkeys([*names, moved.lead]) if name]

    def cell(row: RowPair, field: Field) -> str:
        if field.name in row.changed:
            return _from_to(field, *row.values(field.name))
        return field.display((row.after or row.before or {}).get(field.name))

    rows = [
        [*map(Field.display, exhibit.keys, row.keys), *(cell(row, field) for field in fields), move_words(lead, row)]
        for row in moved.rows
    ]
    yield Paragraph(f"{exhibit.title} ({exhibit.name}): {counted(len(rows), 'row')}", "heading")
    yield from _first_rows([key.label for key in exhibit.keys], [*(field.label for field in fields), "Move"], rows)


def _grid(texts: list[str], figures: list[str], rows: Sequence[Sequence[str]]) -> Grid:
    """Makes a table from the headings of its text columns, the headings of its figures, and its rows."""
    heads = [*map(Head, texts), *(Head(label, is_figure=True) for label in figures)]
    return Grid.of(heads, [list(map(Entry, row)) for row in rows])


def _first_rows(texts: list[str], figures: list[str], rows: Sequence[Sequence[str]]) -> Outline:
    if rows:
        yield _grid(texts, figures, rows[:_MOST_ROWS])
    if len(rows) > _MOST_ROWS:
        yield Paragraph(f"And {len(rows) - _MOST_ROWS:,} more, which --format json lists.")


def _list(heading: str, lines: list[str]) -> Outline:
    return _first_rows([heading], [], [[line] for line in lines])


def _headlines(comparison: Comparison) -> list[str]:
    sides = (comparison.headline_before, comparison.headline_after)
    return [side.column.display(side.value) if side else "" for side in sides]


def _headline_move(comparison: Comparison) -> str:
    headline, move = comparison.headline_after, comparison.headline_move
    return amount_words(headline.column, move) if headline and move is not None else ""


def move_words(lead: Field | None, row: RowPair, places: int = 2) -> str:
    """Says how far the row's main figure moved, or that the row was added or removed."""
    if not row.changed:
        return row.status
    if not lead or lead.name not in row.changed or (size := size_of(lead, *row.values(lead.name))) is None:
        return ""
    return amount_words(lead, size, places) if lead.show and lead.show.is_percent else _visibly(size, Show("change", 1))


def amount_words(field: Field, amount: Fraction | None, places: int = 2) -> str:
    if amount is None:
        return "needs the other changes"
    if not amount:
        return "none"
    if field.show and field.show.is_percent:
        return _visibly(amount, Show("change", places)).replace("%", " points")
    return ("+" if amount > 0 else "") + _visibly(amount, field.show or Show())


def _visibly(amount: Fraction, show: Show) -> str:
    """Formats an amount with enough decimal places that it does not look like zero."""
    places = range(show.places or 0, PLAIN_PLACES + 1)
    texts = [shown(amount, show), *(shown(amount, replace(show, places=each)) for each in places)]
    return next((text for text in texts if text.strip("+-$%0.")), texts[-1])


def _from_to(field: Field, before: Value, after: Value) -> str:
    texts = distinct_texts(field, before, after)
    return texts[1] if before == after else " → ".join(texts)


def distinct_texts(field: Field, before: Value, after: Value, most_places: int = PLAIN_PLACES) -> list[str]:
    """Formats two values with enough decimal places that they look different, if they are."""
    texts, show = [field.display(before) or "blank", field.display(after) or "blank"], field.show or Show()
    for places in range(show.places or 0, most_places + 1):
        if texts[0] == texts[1] and before != after:
            texts = [shown(value, replace(show, places=places)) for value in (before, after)]
    return texts


def _side(side: Side) -> str:
    text = "(none)" if side.text is None else side.text
    if len(text) > _LONGEST_TEXT:
        text = text[:_LONGEST_TEXT] + "…"
    return f"{text} ({side.reason})" if side.reason else text
