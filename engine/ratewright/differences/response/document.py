"""Assembles a response and writes it to a file."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby
from pathlib import Path

from ratewright.analysis.compare.model import Comparison
from ratewright.calculate.calculation import Calculation
from ratewright.differences.response.changes import ChangeLines
from ratewright.differences.response.exhibits import Moves, blocks_of, moves_in
from ratewright.differences.response.opening import (
    asked_section,
    changed_section,
    effect_section,
    headline_texts,
    side_name,
)
from ratewright.differences.response.pages import pages_section
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import listed
from ratewright.plan.files import files_behind
from ratewright.present.atomic_files import refuse_replacing, write_all
from ratewright.report import document_bytes, format_of
from ratewright.report.contents import Contents
from ratewright.report.model import Block, Document, Entry, Paragraph, Section

_MOST_EDITS = 200
_ABOUT_EXHIBITS = (
    "Only the rows and columns that move are shown. Differences are taken before rounding. "
    "The exhibits are numbered as in the full report, after the changes."
)


def write_response(comparison: Comparison, before: Calculation, after: Calculation, path: Path, asked: str) -> None:
    form = format_of(path)
    refuse_replacing([path], files_behind(before.plan) | files_behind(after.plan))
    edits, moves = ChangeLines(comparison, before, after), list(moves_in(comparison, after, before))
    opening = [
        asked_section(asked, edits, before.plan, after.plan),
        changed_section(edits, None if form == "workbook" else _MOST_EDITS),
        effect_section(comparison, before, after),
    ]
    document = _document(comparison, before, after, opening)
    if form == "workbook":
        from ratewright.differences.response.workbook import workbook_of

        write_all({path: workbook_of(document, moves)})
        return
    contents = Contents(after)
    later = [_exhibits_section(moves, contents), pages_section(Contents(before), contents)]
    sections = [*opening, *(section for section in later if section.blocks or section.sections)]
    document = replace(document, sections=sections, numbers=contents.numbers)
    write_all({path: document_bytes(document, Figures(after), form)})


def _document(comparison: Comparison, before: Calculation, after: Calculation, sections: list[Section]) -> Document:
    details, headline = after.plan.details, None
    if comparison.headline_after and (texts := headline_texts(comparison)):
        headline = comparison.headline_after.label, Entry(" to ".join(dict.fromkeys(texts)))
    facts = {
        "State": details.state_name,
        "Before": side_name(before.plan),
        "After": side_name(after.plan),
        "Circular": details.circular,
        details.effective_label: details.effective,
    }
    return Document(
        title=details.title,
        state=details.state_name,
        filing_number=details.number,
        about="",
        facts=[(name, str(fact)) for name, fact in facts.items() if fact],
        warnings=["After the changes, a check does not hold. See The effect."] if comparison.failed_checks else [],
        headline=headline,
        sections=sections,
        numbers={},
        subtitle="Response: the changes and their effect",
    )


def _exhibits_section(moves: list[Moves], contents: Contents) -> Section:
    """Lists the exhibits that move, headline exhibits first. Manual pages have a section of their own."""
    order = [table.id for table in (*contents.headlines, *contents.support)]
    shown = [each for each in moves if each.owner.role in ("headline", "support")]
    shown.sort(key=lambda each: order.index(each.owner.id) if each.owner.id in order else len(order))
    sections = []
    for owner, run in groupby(shown, lambda each: each.owner):
        blocks = [block for each in run for block in blocks_of(each, contents.calculation)]
        sections.append(Section(owner.title, blocks, number=contents.numbers.get(owner.id, "")))
    opening: list[Block] = []
    if sections:
        opening.append(Paragraph(_ABOUT_EXHIBITS))
    if workings := list(dict.fromkeys(f"“{each.owner.title}”" for each in moves if each.owner.role == "working")):
        opening.append(Paragraph(f"These workings move too: {listed(workings)}.", "small"))
    return Section("Exhibits that move", opening, sections)
