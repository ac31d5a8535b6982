"""Shows the usual candidates beside what was selected, each with the headline that it would give."""

from __future__ import annotations

from dataclasses import replace

from ratewright.analysis.candidates import CandidateResults
from ratewright.explain.naming import row_name
from ratewright.explain.phrases import in_sentence, listed
from ratewright.plan.model import Plan
from ratewright.report.contents import shown_columns
from ratewright.report.grids import GridBuilder
from ratewright.report.model import Block, Paragraph, Section

_MOST = 100


def headline_words(plan: Plan) -> str:
    assert plan.headline
    exhibit = plan.exhibit(plan.headline.table)
    label, row = exhibit.columns[plan.headline.column].label, row_name(exhibit.keys, plan.headline.keys)
    return (
        f"The headline is the {in_sentence(label)}{f' ({row})' if row else ''}. For each candidate it is calculated "
        "afresh, with all else as it stands, so a selected figure stays as it was selected."
    )


def held_words(candidates: CandidateResults, plan: Plan, name: str) -> str:
    """Explains that selections keep the headline from moving, or returns "" if they do not."""
    if not (steps := candidates.held(name)):
        return ""
    held = [(plan.exhibit(step.table), step.column) for step in steps]
    which = listed([f"{in_sentence(table.columns[column].label)} in “{table.title}”" for table, column in held])
    return f"Every candidate gives the same headline, because each {which} is a selection, and is held."


def too_many_words(candidates: CandidateResults, name: str) -> str:
    """Says that there are too many candidates for a report, or returns "" if there are not."""
    if (count := candidates.count(name)) <= _MOST:
        return ""
    return f"These {count:,} candidates are too many for a report. `ratewright candidates` gives them."


def candidates_section(candidates: CandidateResults, plan: Plan) -> Section:
    sections = []
    for name, exhibit in candidates.exhibits.items():
        if words := too_many_words(candidates, name):
            sections.append(Section(exhibit.title, [Paragraph(words)]))
            continue
        grids = GridBuilder(candidates.calculation(name), exhibit, shown_columns(exhibit)).grids()
        grids = [replace(grid, is_wide=len(grid.bands) > 1) for grid in grids]  # room for the subheadings
        for row in (row for grid in grids for row in grid.rows()):
            row.entries = [replace(entry, address=None) for entry in row.entries]  # they are not the filing's figures
        said = [exhibit.about, "" if exhibit.layout else held_words(candidates, plan, name)]
        blocks: list[Block] = [Paragraph(words) for words in said if words]
        sections.append(Section(exhibit.title, [*blocks, *grids]))
    return Section("Candidates", [Paragraph(headline_words(plan))] if sections else [], sections)
