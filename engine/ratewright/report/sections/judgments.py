"""Builds what a reviewer looks for first: warnings, selections, reasons, checks, and notes on the data."""

from __future__ import annotations

from collections import defaultdict

from ratewright.calculate.checks import Outcome
from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figures, remark_columns
from ratewright.explain.naming import layer_name, row_name, value_name
from ratewright.explain.phrases import in_sentence, text_of
from ratewright.explain.remarks import how_selected
from ratewright.plan.model import Step, plans_in
from ratewright.report.contents import Contents
from ratewright.report.grids import figure_text
from ratewright.report.model import Block, Bullets, Entry, Grid, Head, Paragraph, Section, shortened_grid
from ratewright.report.sections.method import parameter_entry
from ratewright.report.sections.warnings import plausibility_section, reading_notes, warnings_section
from ratewright.values.formatting import counted
from ratewright.warnings.collect import Warnings

_MOST_FAILURES_LISTED = 50


def judgments_section(contents: Contents, figures: Figures, outcomes: list[Outcome], warnings: Warnings) -> Section:
    sections = [
        warnings_section(contents.plan, warnings),
        _selections(contents, figures),
        _reasons(contents, figures),
        _checks(outcomes),
        plausibility_section(warnings),
        _notes(contents),
    ]
    return Section("Selections, checks and notes", sections=[section for section in sections if section.blocks])


def _selections(contents: Contents, figures: Figures) -> Section:
    plan, calculation = contents.plan, contents.calculation
    made: dict[tuple[str, str, str, str], list[Address]] = defaultdict(list)
    order = {table_id: place for place, table_id in enumerate([*contents.numbers, *plan.tables][::-1])}
    for step in sorted(calculation.selected, key=lambda step: (-order[step.table], step.column)):
        for row, cell in calculation.selected[step].items() if step.table in contents.needed else ():
            address, how = Address(*step, row), how_selected(cell.selection, layer_name(cell.selection.layer))
            made[step.table, figures.label(address), how, cell.selection.reason].append(address)
    blocks: list[Block] = []
    for (table_id, label, how, reason), cells in made.items():
        where = f"{contents.numbers.get(table_id, '')} ({plan.tables[table_id].title})".strip()
        blocks += [Paragraph(f"{label}, in {where}", "heading"), Paragraph(f"{how}. Reason: {reason}")]
        heads = [Head("For"), Head("Calculated", True), Head("Used", True)]
        blocks.append(shortened_grid(heads, (_selection_row(figures, cell) for cell in cells), len(cells)))
    for parameter in calculation.solved():
        figure = figures[Address(parameter.id, parameter.name, 0)]
        blocks.append(Paragraph(f"{figure.label}: solved as {figure.shown}", "heading"))
        blocks += [Paragraph(text_of(note)) for note in figure.notes]
    for each in plan.layers:
        for dropped, reason in each.dropped_selections:
            blocks.append(Paragraph(f"The selection of {dropped} is dropped by {layer_name(each)}. Reason: {reason}"))
    return Section("Selections", blocks or [Paragraph("No calculated figure is replaced by a selection.")])


def _selection_row(figures: Figures, address: Address) -> list[Entry]:
    figure = figures[address]
    return [Entry(figure.row_name), Entry(replaced_text(figures, address)), Entry(figure_text(figure.shown), address)]


def replaced_text(figures: Figures, address: Address) -> str:
    """Returns the calculated figure that a selection replaces, as a table shows it."""
    selected = figures.calculation.selected[Step(address.table, address.column)][address.row]
    return figure_text(value_name(figures.context.fields[address.table][address.column], selected.calculated))


def _reasons(contents: Contents, figures: Figures) -> Section:
    calculation = contents.calculation
    given: dict[tuple[str, str, str], list[list[Entry | str]]] = defaultdict(list)
    for table in (table for table in contents.parameters if not table.solve):
        for row in range(calculation.length(table.id)):
            keys = calculation.keys_of(table.id, row)
            if (entry := table.entries.get(keys)) and entry.reason:
                subject = (figures[Address(table.id, table.name, row)].label, layer_name(entry.layer), entry.reason)
                given[subject].append([row_name(table.keys, keys) or "All", parameter_entry(figures, table, row)])
    blocks: list[Block] = []
    for (title, layer, reason), rows in given.items():
        blocks += [Paragraph(title, "heading"), Paragraph(f"Set by {layer}. Reason: {reason}")]
        blocks.append(Grid.of([Head("For"), Head("Value", True)], rows))
    return Section("Reasons for the values chosen", blocks)


def _checks(outcomes: list[Outcome]) -> Section:
    rows, failures = [], []
    for outcome in sorted(outcomes, key=lambda outcome: not outcome.failures):
        check, failed = outcome.check, len(outcome.failures)
        result = Entry("Holds" if outcome.rows else "Does not apply")
        if failed:
            verb = "Fails" if check.severity == "error" else "Warns"
            result = Entry(f"{verb} on {counted(failed, 'row')}", style="failed")
        elif outcome.accepted:
            result = Entry(f"Accepted on {counted(outcome.accepted, 'row')}")
        elif outcome.rows == 1:
            result = Entry("Holds", Address(check.id, "holds", 0))
        rows.append([Entry(check.title), Entry(f"{outcome.rows:,}"), result])
        failures += outcome.messages[:_MOST_FAILURES_LISTED]
        if failed > _MOST_FAILURES_LISTED:
            failures.append(f"… and {failed - _MOST_FAILURES_LISTED:,} more like it.")
    heads = [Head("Check"), Head("Rows tested", True), Head("Result", True)]
    blocks: list[Block] = [Grid.of(heads, rows)] if rows else []
    if failures:
        blocks += [Paragraph("What does not hold", "heading"), Bullets(failures)]
    return Section("Checks", blocks)


def _notes(contents: Contents) -> Section:
    blocks: list[Block] = []
    for layer in (layer for plan in plans_in(contents.plan) for layer in reversed(plan.layers)):
        if notes := layer.notes:
            blocks += [Paragraph(f"From {layer_name(layer)}", "heading"), Bullets(notes)]
    for table, sentences in reading_notes(contents.calculation).items():
        number = contents.numbers.get(table.id)
        name = f"{number} ({in_sentence(table.title)})" if number else table.title
        blocks += [Paragraph(f"In reading {name}", "heading"), Bullets(list(sentences))]
    calculation = contents.calculation
    for table in contents.inputs:
        for column in remark_columns(table):
            texts = calculation.column(table.id, column.name)
            if noted := texts.where(bool).nonzero()[0].tolist():
                rows = ([Entry(row_name(table.keys, calculation.keys_of(table.id, n))), Entry(texts[n])] for n in noted)
                caption = f"In {contents.numbers[table.id]} ({in_sentence(table.title)})"
                blocks.append(shortened_grid([Head("For"), Head(column.label)], rows, len(noted), caption))
    return Section("Notes", blocks)
