"""Writes the first sections of a response: what was asked, what changed, and its effect."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction

from ratewright.analysis.compare.model import Comparison, Effect
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcomes
from ratewright.calculate.headline import HeadlineCell
from ratewright.differences.outline import amount_words, distinct_texts
from ratewright.differences.response.changes import ChangeLine, ChangeLines, places_of, subject_of
from ratewright.explain.phrases import in_sentence
from ratewright.plan.model import Plan, Table
from ratewright.report.grids import figure_text
from ratewright.report.model import Block, Bullets, Entry, Grid, Head, Legend, Paragraph, Section
from ratewright.values.formatting import counted

_MOST_FAILURES = 20
_KINDS = {"selection": "Selection of {}", "formula": "Formula of {}"}


def _is_what_if(plan: Plan) -> bool:
    return bool(plan.edits)


def side_name(plan: Plan) -> str:
    name = f"{plan.details.id}, “{plan.details.title}”"
    if _is_what_if(plan):
        return f"{name}, with the changes asked for"
    return f"{name} ({plan.details.status})" if plan.details.status else name


def asked_section(asked: str, edits: ChangeLines, old: Plan, new: Plan) -> Section:
    lines = [" ".join(line.split()) for line in asked.splitlines()]
    blocks: list[Block] = [Paragraph(line) for line in lines if line]
    if not blocks and new.details.id != old.details.id:
        link = "amends" if new.details.amends == old.details.id else "is compared with"
        about = new.details.about if new.details.about != old.details.about else ""
        blocks.append(Paragraph(f"Filing {new.details.id} {link} filing {old.details.id}. {about}".strip()))
        if len(reasons := edits.reasons) == 1:
            blocks.append(Paragraph(f"Its reason: {reasons[0]}"))
        elif reasons:
            blocks += [Paragraph("Its reasons:"), Bullets(reasons)]
    elif not blocks:
        blocks.append(Paragraph(f"What filing {new.details.id} would be with the changes below, and no others."))
    if _is_what_if(new):
        blocks.append(Paragraph("The figures after the changes are for information. They do not amend the filing."))
    return Section("What was asked", blocks)


def changed_section(edits: ChangeLines, most_rows: int | None) -> Section:
    blocks: list[Block] = []
    for found in (edits.values, edits.selections, edits.data):
        blocks += _edit_blocks(found[:most_rows])
        if most_rows and len(found) > most_rows:
            blocks.append(Paragraph(f"And {len(found) - most_rows:,} more, which the workbook lists.", "small"))
    blocks += _edit_blocks(edits.basis)
    if edits.parts:
        blocks += [Paragraph("Method", "heading"), *map(Paragraph, edits.parts)]
    for edit in edits.formulas:
        legend = Legend([("Before", edit.before), ("After", edit.after)])
        blocks += [Paragraph(f"Formula: {in_sentence(edit.subject)}", "heading"), legend]
    return Section("What changed", blocks or [Paragraph("No value, selection, formula or figure of data differs.")])


def _edit_blocks(edits: list[ChangeLine]) -> list[Block]:
    """Makes a table for each subject and reason."""
    groups: dict[tuple[str, str], list[ChangeLine]] = defaultdict(list)
    for edit in edits:
        groups[edit.subject, edit.reason].append(edit)
    blocks: list[Block] = []
    for (subject, reason), group in groups.items():
        blocks.append(Paragraph(subject, "heading"))
        if reason:
            blocks.append(Paragraph(f"Reason: {reason}"))
        if len(group) == 1 and not group[0].row:
            blocks.append(Legend([("Before", group[0].before), ("After", group[0].after)]))
            continue
        rows = [[Entry(edit.row or "All others"), Entry(edit.before), Entry(edit.after)] for edit in group]
        blocks.append(Grid.of([Head("For"), Head("Before", True), Head("After", True)], rows))
    return blocks


def headline_texts(comparison: Comparison) -> list[str]:
    """Returns the headline before and after, or nothing if the two filings do not have the same headline."""
    old, new = comparison.headline_before, comparison.headline_after
    if not old or not new or old.label != new.label:
        return []
    return list(map(figure_text, distinct_texts(new.column, old.value, new.value)))


def effect_section(comparison: Comparison, before: Calculation, after: Calculation) -> Section:
    blocks: list[Block] = []
    new, move = comparison.headline_after, comparison.headline_move
    if new and (texts := headline_texts(comparison)):
        went = f"moves from {texts[0]} to {texts[1]}" if texts[0] != texts[1] else f"stays at {texts[1]}"
        size = f", a difference of {_amount(new, move)}" if move else ""
        blocks.append(Paragraph(f"{_headline_name(new)} {went}{size}."))
        if move:
            blocks += _effects(comparison, new, move, before.plan.tables | after.plan.tables)
    else:
        for when, each in (("Before", comparison.headline_before), ("After", new)):
            if each:
                shown = figure_text(each.column.display(each.value))
                blocks.append(Paragraph(f"{when}, {in_sentence(_headline_name(each))} is {shown}."))
    if not comparison.moved:
        blocks.append(Paragraph("No calculated figure moves."))
    checked = outcomes(after)
    if failures := [message for outcome in checked for message in outcome.messages]:
        if len(failures) > _MOST_FAILURES:
            failures[_MOST_FAILURES:] = [f"And {len(failures) - _MOST_FAILURES:,} more."]
        blocks += [Paragraph("Checks that do not hold after the changes", "heading"), Bullets(failures)]
    elif checked and not any(outcome.accepted for outcome in checked):
        blocks.append(Paragraph(f"After the changes, the filing passes its {counted(len(checked), 'check')}."))
    return Section("The effect", blocks)


def _headline_name(headline: HeadlineCell) -> str:
    row = headline.label.removeprefix(headline.column.label).removeprefix(", ")
    return f"The {in_sentence(headline.column.label)}" + (f" ({row})" if row else "")


def _amount(headline: HeadlineCell, amount: Fraction) -> str:
    return figure_text(amount_words(headline.column, amount, places_of(headline.column)))


def _effects(comparison: Comparison, headline: HeadlineCell, move: Fraction, tables: dict[str, Table]) -> list[Block]:
    def name(effect: Effect) -> str:
        table, _, column = (effect.name, "", "") if effect.name in tables else effect.name.rpartition(".")
        subject = subject_of(tables[table], column)
        return _KINDS[effect.kind].format(in_sentence(subject)) if effect.kind in _KINDS else subject

    effects = [(name(effect), effect.amount) for effect in comparison.effects if effect.amount]
    rest = comparison.interaction
    if not effects or (len(effects) == 1 and not rest):
        is_one_of_several = bool(effects) and len(comparison.effects) > 1
        return [Paragraph(f"All of it comes from the {in_sentence(effects[0][0])}.")] if is_one_of_several else []
    if rest:
        effects.append(("The changes acting together, and any others", rest))
    rows = [[Entry(label), Entry(_amount(headline, amount))] for label, amount in (*effects, ("Total", move))]
    grid = Grid.of([Head("Change"), Head("Effect", True)], rows)
    grid.rows()[-1].is_total = True
    grid.note = "Each effect is that of the one change alone. They are rounded, so they may not add to the total."
    return [grid]
