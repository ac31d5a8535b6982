"""Builds the checklist of what a filing must hold, and of where its report has each item."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ratewright.analysis.candidates import CandidateResults
from ratewright.plan.documents.manual_pages import manual_of
from ratewright.plan.documents.memorandum import PREFIX, Requirement
from ratewright.problems import Problem, suggest
from ratewright.report.memorandum.filling import Filled
from ratewright.report.model import Entry, Grid, Head, Section
from ratewright.report.parts import PARTS
from ratewright.report.sections.manual_pages import has_marked_pages


class ChecklistItem(NamedTuple):
    requirement: Requirement
    found: list[Entry]
    lacking: list[str]
    is_unsigned: bool


def items_of(filled: Filled) -> list[ChecklistItem]:
    items = []
    for requirement in filled.memorandum.requirements:
        if filled.rows_of(requirement.passage) != 0:
            places = {name: _place(filled, name) for name in requirement.met_by}
            passages = (each for name in places for each in filled.memorandum.sections.get(name, ("", []))[1])
            is_unsigned = any(each.signed_by and each in filled.given for each in passages)
            lacking: list[str] = [name for name, entry in places.items() if not entry]
            items.append(
                ChecklistItem(requirement, [entry for entry in places.values() if entry], lacking, is_unsigned)
            )
    return items


def _place(filled: Filled, name: str) -> Entry | None:
    if name in filled.sections:
        return Entry(f"Memorandum: {filled.sections[name].title}", see=PREFIX + name)
    calculation = filled.filing
    with_rows = {each: t for each, t in calculation.plan.exhibits().items() if calculation.length(t.id)}
    if name in with_rows:
        return filled.reference(name)
    if name == "pages":
        is_held = any(table.role == "manual" and table.is_own for table in with_rows.values())
    elif name == "marked-pages":
        is_held = has_marked_pages(calculation, manual_of(calculation.plan))
    elif name == "candidates":
        is_held = bool(CandidateResults(calculation).exhibits)
    else:
        is_held = name != "memorandum" or bool(filled.sections)
    return Entry(PARTS[name], see=name) if name in PARTS and is_held else None


def checklist_section(filled: Filled, items: list[ChecklistItem]) -> Section:
    rows = []
    for requirement, found, lacking, is_unsigned in items:
        standing = Entry("Missing", style="failed") if lacking else Entry("Unsigned" if is_unsigned else "Included")
        first, *others = found or [Entry("")]
        rows.append([Entry(requirement.title), Entry(requirement.authority), standing, first])
        rows += [[Entry(""), Entry(""), Entry(""), entry] for entry in others]
    heads = [Head("Item"), Head("Called for by"), Head("Status"), Head("Where")]
    grid = Grid.without_empty_columns(heads, rows)
    state = filled.filing.plan.details.state_name
    return Section(f"Checklist for {state}" if state else "Checklist", [grid] if rows else [])


def what_is_missing(filled: Filled, items: list[ChecklistItem]) -> Iterator[Problem]:
    plan = filled.filing.plan
    for requirement, _, lacking, _ in items:
        for name in lacking:
            known = [*filled.memorandum.sections, *plan.exhibits(), *PARTS]
            near = suggest(name, known) if name not in known else ""
            fix = f"Add the section '{name}' under `memorandum:` in the filing."
            fix = "This filing gives it no rows." if name in PARTS or name in plan.exhibits() else fix
            hint = f"It is required at {requirement.name.position}. {fix} {near if near.startswith('Did') else ''}"
            authority = f" ({requirement.authority})" if requirement.authority else ""
            message = f"a required item is missing: {requirement.title}{authority}"
            yield Problem(message, plan.layers[-1].position_of("title"), hint.strip(), "warning")
