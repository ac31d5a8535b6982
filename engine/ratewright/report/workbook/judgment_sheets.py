"""Writes the sheets that gather what was decided: warnings, parameters, selections, candidates, checks, formulas."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from ratewright.analysis.candidates import CandidateResults
from ratewright.calculate.checks import outcome_of
from ratewright.explain.naming import place_name
from ratewright.plan.model import Check, Exhibit, Parameter, Step
from ratewright.report.sections.candidates import too_many_words
from ratewright.report.sections.warnings import accepted_rows, open_rows
from ratewright.report.workbook.contents import CellContents, Content, Kind
from ratewright.report.workbook.descriptions import SUPPLIED
from ratewright.report.workbook.expressions import Place, is_writable
from ratewright.report.workbook.layout import HEADER_ROW, VALUE_COLUMN, ColumnGroup, SheetTable
from ratewright.report.workbook.sheet_writer import SheetWriter, number_format
from ratewright.report.workbook.table_sheets import column_format, write_table
from ratewright.values.field import Field
from ratewright.values.formatting import Show, counted
from ratewright.values.kinds import Type
from ratewright.warnings.collect import Warnings


def write_parameters(page: SheetWriter, contents: CellContents) -> None:
    labels = ["Parameter", "For", "Value", "Unit", "Set by", "Source", "In place of", "Name in the rules"]
    has_reasons = any(entry.reason for table in contents.layout.parameters for entry in table.entries.values())
    page.headers(HEADER_ROW, [*labels, "Reason"] if has_reasons else labels, right=[VALUE_COLUMN])
    page.widest = {0: 48, 1: 48, len(labels): 56}
    for parameter, top in contents.layout.parameters.items():
        field, cells = parameter.value, contents.columns[parameter.id, parameter.name]
        for row, content in enumerate(cells):
            ruled = () if row else ("ruled",)
            page.text(top + row, 0, "" if row else contents.layout.title(parameter), *ruled)
            page.text(top + row, 1, contents.layout.describe(parameter.id, row), *ruled)
            page.cell(top + row, VALUE_COLUMN, content, _all_places(field, cells), "right", *ruled)
            unit = (field.blank_text or "none") if content.value is None else field.codes.get(content.value, field.unit)
            *provenance, reason = _provenance(contents, parameter, row)
            notes = [unit, *provenance, "" if row else parameter.name]
            if has_reasons:
                notes.append(reason)
            for column, note in enumerate(notes, VALUE_COLUMN + 1):
                page.text(top + row, column, note, "note", "indent", *ruled)
        _keep_in_range(page, field, top, top + len(cells) - 1)


def _all_places(field: Field, cells: list[Content]) -> str:
    """Returns the declared number format, unless that would hide digits of a figure that was typed."""
    values = [cell.value for cell in cells]
    undeclared = replace(field, show=Show(field.show.style) if field.show else None)
    return max(number_format(field, values), number_format(undeclared, values), key=len)


def _provenance(contents: CellContents, parameter: Parameter, row: int) -> list[str]:
    """Returns who set a value, where, what it replaced, and why."""
    plan = contents.plan
    if contents.is_supplied(parameter):
        return ["", SUPPLIED, "", ""]
    if parameter.solve:
        return ["Solved", place_name(plan, parameter.solve.position), "", ""]
    entry = parameter.entries[contents.calculation.keys_of(parameter.id, row)]
    earlier = entry.replaced
    replaced = f"{earlier.text} ({place_name(plan, earlier.text.position)})" if earlier else ""
    set_by = "What-if" if entry.layer.kind == "--set" else entry.layer.kind.capitalize()
    return [set_by, place_name(plan, entry.text.position), replaced, entry.reason]


def _keep_in_range(page: SheetWriter, field: Field, first: int, last: int) -> None:
    if field.type is Type.FLAG:
        rule: dict[str, object] = {"validate": "list", "source": ["TRUE", "FALSE"]}
    elif field.type is Type.NUMBER:
        low, high = (
            float(end) if end is not None and is_writable(end) else endless
            for end, endless in ((field.minimum, -1e300), (field.maximum, 1e300))
        )
        kind = "a whole number" if field.whole else "a number"
        limits = ((" of at least", field.minimum), (" up to", field.maximum))
        allowed = kind + "".join(f"{words} {field.display(end)}" for words, end in limits if end is not None)
        rule = {"validate": "integer" if field.whole else "decimal", "criteria": "between"}
        rule |= {"minimum": low, "maximum": high, "error_message": f"The rules allow {allowed}."[:250]}
    else:
        return
    page.sheet.data_validation(first, VALUE_COLUMN, last, VALUE_COLUMN, rule)


def write_selections(page: SheetWriter, contents: CellContents) -> None:
    layout = contents.layout
    page.headers(HEADER_ROW, ["Exhibit", "Figure", "For", "Calculated", "Selected", "Reason", "Source"], right=[3, 4])
    page.widest = {0: 36, 2: 40, 5: 56}
    line = HEADER_ROW + 1
    for exhibit in (
        table for table in contents.plan.tables.values() if isinstance(table, Exhibit) and layout.has(table)
    ):
        for field in exhibit.columns.values():
            for row, cell in contents.calculation.selected.get(Step(exhibit.id, field.name), {}).items():
                numbers = column_format(contents, exhibit, field)
                selected = contents.columns[exhibit.id, field.name][row].value
                for column, part, value in ((3, "calculated", cell.calculated), (4, "value", selected)):
                    place = layout.place(exhibit.id, field.name, row, part)
                    assert place
                    formula = place.copy if is_writable(value) else ""
                    page.cell(line, column, Content(Kind.FORMULA, value, formula), numbers, "right")
                assert place
                page.link(line, 0, place, layout.title(exhibit))
                page.text(line, 1, field.label)
                page.text(line, 2, layout.describe(exhibit.id, row))
                lead = "A stand-in. " if cell.selection.is_stand_in else ""
                page.text(line, 5, lead + cell.selection.reason, "indent")
                page.text(line, 6, place_name(contents.plan, cell.selection.position), "note")
                line += 1


def write_warnings(contents: CellContents, warnings: Warnings, page: SheetWriter) -> None:
    page.headers(HEADER_ROW, ["Warning", "Where", "Answer"])
    page.widest = {0: 70, 1: 56, 2: 70}
    unanswered = [(*row, "None has been given.") for row in open_rows(contents.plan, warnings)]
    for index, (words, place, answer) in enumerate([*unanswered, *accepted_rows(contents.plan, warnings)]):
        line = HEADER_ROW + 1 + index
        page.text(line, 0, words)
        page.text(line, 1, place, "note")
        page.text(line, 2, answer, "warning" if index < len(unanswered) else "plain")


def write_checks(page: SheetWriter, details: SheetWriter, contents: CellContents) -> Content:
    """Writes the checks and their rows, and returns a live count of those that fail."""
    page.headers(HEADER_ROW, ["Check", "Result", "Rows", "Rows failing", "Severity", "Message when written"], [2, 3])
    failed = 0
    for line, grid in enumerate(contents.layout.checks, HEADER_ROW + 1):
        assert isinstance(grid.table, Check)
        outcome = outcome_of(contents.calculation, grid.table)
        failed += bool(outcome.failures)
        rows, failing = Place(page.name, line, 2), Place(page.name, line, 3)
        page.link(line, 0, Place(grid.sheet, grid.header - 1, 0), contents.layout.title(grid.table))
        result = "FAILS" if outcome.failures else "Holds"
        page.cell(line, 1, Content(Kind.FORMULA, result, f'IF({failing.cell}=0,"Holds","FAILS")'))
        page.cell(line, 2, Content(Kind.FIXED, Fraction(outcome.rows)), "#,##0")
        formula = f"{rows.cell}-COUNTIF({_holds(grid)},TRUE)"
        formula = f"MAX(0,{formula}-{outcome.accepted})" if outcome.accepted else formula
        page.cell(line, 3, Content(Kind.FORMULA, Fraction(len(outcome.failures)), formula), "#,##0")
        accepted = [f"Accepted on {counted(outcome.accepted, 'row')}, not counted here."] if outcome.accepted else []
        page.text(line, 4, grid.table.severity.capitalize(), "indent")
        page.text(line, 5, " ".join([*accepted, *outcome.messages[:3]]))
        details.text(grid.header - 1, 0, contents.layout.title(grid.table), "heading", fit=False)
        write_table(details, contents, grid)
    return Content(Kind.FORMULA, Fraction(failed), page.flag_rows(HEADER_ROW + 1, line, 1, "FAILS"))


def _holds(grid: SheetTable) -> str:
    first = Place(grid.sheet, grid.top, grid.groups[ColumnGroup("holds")])
    return first.through(Place(grid.sheet, grid.top + grid.totals_from - 1, first.column + len(grid.heads) - 1))


def write_candidates(page: SheetWriter, candidates: CandidateResults) -> None:
    line = HEADER_ROW + 1
    for name, exhibit in sorted(candidates.exhibits.items(), key=lambda named: named[1].role != "headline"):
        page.text(line, 0, exhibit.title, "heading", fit=False)
        if words := too_many_words(candidates, name):
            page.text(line + 1, 0, words, "note", fit=False)
            line += 3
            continue
        data = candidates.calculation(name).table(exhibit.id)
        fields = [*exhibit.keys, *(column for column in exhibit.columns.values() if not column.hidden)]
        figures = [place for place, field in enumerate(fields) if field.type is Type.NUMBER]
        page.headers(line + 1, [field.label for field in fields], right=figures)
        for place, field in enumerate(fields):
            values = data.columns[field.name].to_list()
            numbers = number_format(field, values)
            for row, value in enumerate(values, line + 2):
                if place in figures and value is not None:
                    page.figure(row, place, value, numbers)
                else:
                    page.text(row, place, field.display(value), "indent" if place - 1 in figures else "plain")
        line += data.length + 3


def write_formulas(page: SheetWriter, contents: CellContents) -> None:
    layout = contents.layout
    page.headers(HEADER_ROW, ["Exhibit", "Column", "Name in the rules", "Formula", "Source"])
    line = HEADER_ROW + 1
    for grid in (*(grid for grids in layout.sections.values() for grid in grids), *layout.checks):
        columns = grid.table.columns.values() if isinstance(grid.table, Exhibit) else []
        for index, column in enumerate(each for each in columns if contents.is_calculated(grid.table, each.name)):
            ruled = () if index else ("ruled",)
            page.text(line, 0, "" if index else layout.title(grid.table), *ruled)
            header = Place(grid.sheet, grid.header, grid.groups[ColumnGroup(column.name)])
            page.link(line, 1, header, column.label, *ruled)
            page.text(line, 2, column.name, "note", *ruled)
            page.text(line, 3, column.written, *ruled)
            page.text(line, 4, place_name(contents.plan, column.formula.text.position), "note", *ruled)
            line += 1
