"""Words the warnings, open and accepted, and the notes on how the data was read, for every format of report."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import own_words
from ratewright.explain.naming import layer_name, place_name
from ratewright.explain.phrases import capitalized
from ratewright.plan.model import Check, Input, Plan, Step
from ratewright.problems import Problem
from ratewright.report.model import Block, Grid, Head, Paragraph, Section
from ratewright.values.formatting import counted
from ratewright.warnings.collect import Warnings

_MOST_OPEN_LISTED = 200


def notice_of(warnings: Warnings) -> str:
    count = len(warnings.open)
    return f"{counted(count, 'warning')} {'has' if count == 1 else 'have'} not been answered" if count else ""


def open_rows(plan: Plan, warnings: Warnings) -> list[tuple[str, str]]:
    """Returns each open warning's text and the place of its figure."""
    rows = [_described(plan, problem) for problem in warnings.open[:_MOST_OPEN_LISTED]]
    if rest := len(warnings.open) - len(rows):
        rows.append((f"… and {rest:,} more.", ""))
    return rows


def accepted_rows(plan: Plan, warnings: Warnings) -> list[tuple[str, str, str]]:
    """Returns each accepted warning's text, the place of its figure, and who accepted it and why."""
    return [
        (*_described(plan, problem), f"Accepted by {layer_name(entry.layer)}. Reason: {entry.reason}")
        for problem, entry in warnings.accepted
    ]


def reading_notes(calculation: Calculation) -> dict[Input, tuple[str, ...]]:
    """Says what was scaled, accumulated or left out in each input that was read."""
    inputs = (table for table in calculation.plan.tables.values() if isinstance(table, Input))
    notes = {table: calculation.table(table.id).notes for table in inputs if calculation.has(Step(table.id))}
    return {table: sentences for table, sentences in notes.items() if sentences}


def warnings_section(plan: Plan, warnings: Warnings) -> Section:
    blocks: list[Block] = []
    if rows := open_rows(plan, warnings):
        blocks.append(Paragraph("These look unlikely, and no reason has been given for them.", "warning"))
        blocks.append(Grid.of([Head("Warning"), Head("Where")], rows))
    by_reason: dict[str, list[list[str]]] = {}
    for words, _, reason in accepted_rows(plan, warnings):
        by_reason.setdefault(reason, []).append([words])
    for reason, entries in by_reason.items():
        blocks += [Paragraph(reason), Grid.of([Head("Accepted warning")], entries)]
    return Section("Warnings", blocks)


def accepted_places_section(plan: Plan, warnings: Warnings) -> Section:
    """Lists the file and line of each accepted warning, for the appendix."""
    rows = [[words, place] for words, place, _ in accepted_rows(plan, warnings) if place]
    heads = [Head("Accepted warning"), Head("File and line")]
    return Section("Where the accepted warnings arise", [Grid.of(heads, rows)] if rows else [])


def plausibility_section(warnings: Warnings) -> Section:
    """Lists each plausibility check with its result. Checks of the same title are listed once."""
    by_title: dict[str, list[Check]] = {}
    for check in warnings.rows_checked:
        by_title.setdefault(str(check.title), []).append(check)
    rows = []
    for title, checks in by_title.items():
        judged = [count for check in checks if (count := warnings.rows_checked[check]) is not None]
        result = "Holds" if sum(judged) else "Does not apply" if judged else "Not made"
        if raised := sum(warnings.raised[check] for check in checks):
            result = f"Warns on {counted(raised, 'row')}"
        rows.append([title, f"{sum(judged):,}", result])
    heads = [Head("What sound data is like"), Head("Rows judged", True), Head("Result", True)]
    return Section("Plausibility checks", [Grid.of(heads, rows)] if rows else [])


def _described(plan: Plan, problem: Problem) -> tuple[str, str]:
    return capitalized(own_words(problem)), place_name(plan, problem.position) if problem.position else ""
