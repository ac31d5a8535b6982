"""Puts the sheets together."""

from __future__ import annotations

import io
from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial

from xlsxwriter import Workbook

from ratewright.analysis.candidates import CandidateResults
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.explain.figures import Figures
from ratewright.plan.model import Check, Parameter
from ratewright.report.memorandum.sections import memorandum_sections
from ratewright.report.sections.warnings import notice_of
from ratewright.report.workbook import judgment_sheets
from ratewright.report.workbook.contents import CellContents, Content, Kind
from ratewright.report.workbook.cover import Cover
from ratewright.report.workbook.descriptions import description
from ratewright.report.workbook.expressions import Place
from ratewright.report.workbook.layout import HEADER_ROW, Layout
from ratewright.report.workbook.memorandum_sheet import write_memorandum
from ratewright.report.workbook.prior_filing_sheets import ABOUT, sheet_writers
from ratewright.report.workbook.sheet_writer import Formats, SheetWriter
from ratewright.report.workbook.table_sheets import write_table
from ratewright.report.workbook.working_sheets import write_values, write_workings
from ratewright.warnings.collect import Warnings, warnings_of

_ABOUT = {
    **ABOUT,
    "Memorandum": "The filing in words. Its figures are those when this was written, and are not live.",
    "Warnings": "What looked unlikely when this was written, and the reasons given for it. These are not live.",
    "Parameters": "Every parameter in force, and the file and line that set it.",
    "Selections": "Each judgement, beside the calculated figure. To change one, follow its link to the exhibit.",
    "Candidates": "Other choices, each with the headline that it would give. These are not live.",
    "Checks": "What must hold. The results are live.",
    "Values": "What does not follow a change made here, and whether a figure behind it has changed.",
    "Formulas": "Each column's formula, as the rules write it.",
    "Check details": "Each check, row by row.",
    "Workings": "The terms of sums, averages, ranks and lookups whose rows depend on other figures. "
    "An empty term is a row left out. An error matters only if it reaches an exhibit.",
    "As written": "A copy of each figure behind something that is not live, so that a change is noticed.",
}
_AT_THE_BACK = ("Formulas", "Check details", "Workings", "As written")
_TAB_COLORS = {"headline": "#1F3864", "manual": "#548235", "support": "#8EA9DB", "data": "#FFD966"}
_NOTICE_ROW = 2
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)  # the same inputs give the same bytes


def workbook_bytes(calculation: Calculation, warnings: Warnings | None = None) -> bytes:
    """Writes the whole calculation as an .xlsx file of live formulas, with the engine's figures as cached values."""
    calculation.ensure_all()
    tables = calculation.plan.tables.values()
    calculation.ensure_tables(
        table.id for table in tables if isinstance(table, Parameter) and (table.entries or table.solve)
    )
    contents = CellContents(calculation, Layout(calculation))
    file = io.BytesIO()
    workbook = new_workbook(file, calculation.plan.details.title)
    _write_sheets(Formats(workbook), contents, warnings or warnings_of(calculation))
    for name, place in contents.layout.names.items():
        workbook.define_name(name, f"={place.absolute}")
    workbook.close()
    return file.getvalue()


def new_workbook(file: io.BytesIO, title: str) -> Workbook:
    options = {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
    workbook = Workbook(file, options)
    workbook.set_properties({"title": "".join(filter(str.isprintable, title)), "created": _CREATED})
    return workbook


def _write_sheets(formats: Formats, contents: CellContents, warnings: Warnings) -> None:
    layout, details = contents.layout, contents.plan.details
    writers = _sheet_writers(contents, warnings)
    # Sheets stand in the order in which they are made.
    cover = SheetWriter(formats, layout.sheet("Contents"))
    own = {name: SheetWriter(formats, layout.sheet(name)) for name in writers if name not in _AT_THE_BACK}
    tables = [
        (role, grid, SheetWriter(formats, grid.sheet)) for role, grids in layout.sections.items() for grid in grids
    ]
    own |= {name: SheetWriter(formats, layout.sheet(name)) for name in writers if name in _AT_THE_BACK}

    for name, write in writers.items():
        if write:
            write(own[name])
    counts = {}
    if "Checks" in own:
        counts["Checks that fail"] = judgment_sheets.write_checks(own["Checks"], own["Check details"], contents)
    if "Values" in own:
        counts["Values out of date"] = write_values(own["Values"], own["As written"], contents)
    Cover(cover, contents).write(counts, {page.name: _ABOUT[name] for name, page in own.items()})
    notice = _notice(contents, warnings, counts)
    cover.text(0, 0, details.title, "title", fit=False)
    cover.paragraph(1, 0, 1, " ".join(details.about.split()), "note")
    cover.cell(_NOTICE_ROW, 0, notice, "", "warning", fit=False)
    cover.finish()

    def write_top(page: SheetWriter, title: str, about: str) -> None:
        page.text(0, 0, title, "title", fit=False)
        page.paragraph(1, 0, page.last_column_within(100), about, "note")
        page.link(_NOTICE_ROW, 0, Place(cover.name, 0, 0), "Contents", fit=False)
        page.cell(_NOTICE_ROW, 1, notice, "", "warning", fit=False)
        page.sheet.set_header("&R" + "".join(filter(str.isprintable, details.id))[:100].replace("&", "&&"))

    for name, page in own.items():
        write_top(page, name, _ABOUT[name])
        page.finish(HEADER_ROW if name in ("Check details", "Candidates") else HEADER_ROW + 1)
    for role, grid, page in tables:
        write_table(page, contents, grid)
        write_top(page, layout.title(grid.table), description(contents, grid.table))
        page.sheet.set_tab_color(_TAB_COLORS.get(role, "#BFBFBF"))
        page.finish(grid.top, len(grid.down))


def _sheet_writers(contents: CellContents, warnings: Warnings) -> dict[str, Callable[[SheetWriter], None] | None]:
    """Lists the workbook's own sheets that have any content, in order. Those that are written in pairs get None."""
    calculation, layout = contents.calculation, contents.layout
    candidates = CandidateResults(calculation)
    written = memorandum_sections(Figures(calculation), {})
    prose = [each for each in (written.checklist, *written.memorandum.sections) if each.blocks]
    sheets: list[tuple[str, object, Callable[[SheetWriter], None] | None]] = [
        ("Memorandum", prose, partial(write_memorandum, sections=prose)),
        *((name, True, write) for name, write in sheet_writers(calculation).items()),
        ("Warnings", warnings.open or warnings.accepted, partial(judgment_sheets.write_warnings, contents, warnings)),
        ("Parameters", layout.parameters, partial(judgment_sheets.write_parameters, contents=contents)),
        ("Selections", contents.before_selection, partial(judgment_sheets.write_selections, contents=contents)),
        ("Candidates", candidates.exhibits, partial(judgment_sheets.write_candidates, candidates=candidates)),
        ("Checks", layout.checks, None),
        ("Values", contents.static, None),
        ("Formulas", True, partial(judgment_sheets.write_formulas, contents=contents)),
        ("Check details", layout.checks, None),
        ("Workings", contents.translator.workings.lines, partial(write_workings, contents=contents)),
        ("As written", contents.static, None),
    ]
    return {name: write for name, content, write in sheets if content}


def _notice(contents: CellContents, warnings: Warnings, counts: dict[str, Content]) -> Content:
    """Builds the red line at the top of every sheet: what was wrong when it was written, then what is live."""
    sheet, shown = contents.layout.sheet, []
    if notice := notice_of(warnings):
        shown.append(f"{notice}: see the sheet {sheet('Warnings')}. ")
    long_checks = (table for table in contents.layout.too_long if isinstance(table, Check))
    if any(outcome_of(contents.calculation, check).failures for check in long_checks):
        shown.append(f"A check that is too long for this workbook fails: see the sheet {sheet('Values')}. ")
    live = {
        "Checks that fail": f"A check fails: see the sheet {sheet('Checks')}. ",
        "Values out of date": f"A change has left values out of date: see the sheet {sheet('Values')}.",
    }
    terms = [f'"{text}"' for text in shown]
    terms += [f'IF({count.formula}>0,"{live[label]}","")' for label, count in counts.items()]
    shown += [live[label] for label, count in counts.items() if count.value]
    return Content(Kind.FORMULA, "".join(shown), "&".join(terms))
