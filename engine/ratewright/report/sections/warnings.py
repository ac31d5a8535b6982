"""Warnings, open and accepted, and what was done to the data in reading it, as every report words them."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import own_words
from ratewright.explain.naming import layer_name, place_name
from ratewright.explain.phrases import capitalized
from ratewright.plan.model import Input, Plan, Step
from ratewright.problems import Position, Problem
from ratewright.report.model import Block, Entry, Grid, Head, Paragraph, Section
from ratewright.values.formatting import counted
from ratewright.warnings.collect import Warnings

_MOST_OPEN_LISTED = 200


def notice_of(warnings: Warnings) -> str:
    count = len(warnings.open)
    return f"{counted(count, 'warning')} {'has' if count == 1 else 'have'} not been answered" if count else ""


def open_rows(plan: Plan, warnings: Warnings) -> list[tuple[str, str]]:
    """Each warning, and where its figure is."""
    rows = [(_words(problem), _place(plan, problem.position)) for problem in warnings.open[:_MOST_OPEN_LISTED]]
    rest = len(warnings.open) - len(rows)
    return rows + [(f"… and {rest:,} more.", "")] * (rest > 0)


def accepted_rows(plan: Plan, warnings: Warnings) -> list[tuple[str, str, str]]:
    """Each warning, where its figure is, and who accepted it and why."""
    return [
        (
            _words(problem),
            _place(plan, problem.position),
            f"Accepted by {layer_name(entry.layer)}. Reason: {entry.reason}",
        )
        for problem, entry in warnings.accepted
    ]


def check_rows(warnings: Warnings) -> list[tuple[str, int, str]]:
    """Each plausibility check's title, the rows that it judged, and its result. A check made twice is listed once."""
    tally: dict[str, tuple[int, int, bool]] = {}
    for check, rows in warnings.rows_checked.items():
        judged, raised, is_made = tally.get(check.title, (0, 0, False))
        tally[check.title] = judged + (rows or 0), raised + warnings.raised[check], is_made or rows is not None

    def result(judged: int, raised: int, is_made: bool) -> str:
        if raised:
            return f"Warns on {counted(raised, 'row')}"
        return "Holds" if judged else "Does not apply" if is_made else "Not made"

    return [(str(title), counts[0], result(*counts)) for title, counts in tally.items()]


def reading_notes(calculation: Calculation) -> dict[Input, tuple[str, ...]]:
    """What was scaled, accumulated or left out, for each input that was read."""
    inputs = (table for table in calculation.plan.tables.values() if isinstance(table, Input))
    notes = {table: calculation.table(table.id).notes for table in inputs if calculation.has(Step(table.id))}
    return {table: sentences for table, sentences in notes.items() if sentences}


def warnings_section(plan: Plan, warnings: Warnings) -> Section:
    blocks: list[Block] = []
    if rows := open_rows(plan, warnings):
        blocks.append(Paragraph("These look unlikely, and no reason has been given for them.", "warning"))
        blocks.append(Grid.of([Head("Warning"), Head("Where")], [list(map(Entry, row)) for row in rows]))
    by_reason: dict[str, list[list[Entry]]] = {}
    for words, _, reason in accepted_rows(plan, warnings):
        by_reason.setdefault(reason, []).append([Entry(words)])
    for reason, entries in by_reason.items():
        blocks += [Paragraph(reason), Grid.of([Head("Accepted warning")], entries)]
    return Section("Warnings", blocks)


def accepted_places_section(plan: Plan, warnings: Warnings) -> Section:
    """Files and lines, which belong in the appendix."""
    rows = [[Entry(words), Entry(place)] for words, place, _ in accepted_rows(plan, warnings) if place]
    heads = [Head("Accepted warning"), Head("File and line")]
    return Section("Where the accepted warnings arise", [Grid.of(heads, rows)] if rows else [])


def plausibility_section(warnings: Warnings) -> Section:
    rows = [[Entry(title), Entry(f"{judged:,}"), Entry(result)] for title, judged, result in check_rows(warnings)]
    heads = [Head("What sound data is like"), Head("Rows judged", True), Head("Result", True)]
    return Section("Plausibility checks", [Grid.of(heads, rows)] if rows else [])


def _words(problem: Problem) -> str:
    return capitalized(own_words(problem))


def _place(plan: Plan, position: Position | None) -> str:
    return place_name(plan, position) if position else ""
