"""Puts the sheets together."""

from __future__ import annotations

import io
from datetime import UTC, datetime

from xlsxwriter import Workbook

from ratewright.analysis.candidates import CandidateResults
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.explain.figures import Figures
from ratewright.plan.model import Check, Parameter
from ratewright.report.memorandum.sections import memorandum_sections
from ratewright.report.sections.warnings import notice_of
from ratewright.report.workbook.candidates_sheet import write_candidates
from ratewright.report.workbook.contents import CellContents, Content, Kind
from ratewright.report.workbook.cover import Cover
from ratewright.report.workbook.descriptions import description
from ratewright.report.workbook.expressions import Place
from ratewright.report.workbook.judgment_sheets import (
    write_checks,
    write_formulas,
    write_parameters,
    write_selections,
    write_warnings,
)
from ratewright.report.workbook.layout import HEADER_ROW, Layout
from ratewright.report.workbook.memorandum_sheet import write_memorandum
from ratewright.report.workbook.prior_filing_sheets import ABOUT, sheet_writers
from ratewright.report.workbook.sheet_writer import Formats, SheetWriter
from ratewright.report.workbook.table_sheets import write_grid
from ratewright.report.workbook.working_sheets import write_values, write_workings
from ratewright.warnings.collect import warnings_of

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
_WARNING_CELL = (2, 1)
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)  # the same inputs give the same bytes


def workbook_bytes(calculation: Calculation) -> bytes:
    """The whole calculation as an .xlsx file of live formulas, with the engine's figures as their cached values."""
    calculation.ensure_all()
    tables = calculation.plan.tables.values()
    calculation.ensure_tables(
        table.id for table in tables if isinstance(table, Parameter) and (table.entries or table.solve)
    )
    contents = CellContents(calculation, Layout(calculation))
    file = io.BytesIO()
    workbook = new_workbook(file, calculation.plan.details.title)
    _Assembly(Formats(workbook), contents).write()
    for name, place in contents.layout.names.items():
        workbook.define_name(name, f"={place.absolute}")
    workbook.close()
    return file.getvalue()


def new_workbook(file: io.BytesIO, title: str) -> Workbook:
    options = {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
    workbook = Workbook(file, options)
    workbook.set_properties({"title": "".join(filter(str.isprintable, title)), "created": _CREATED})
    return workbook


class _Assembly:
    def __init__(self, formats: Formats, contents: CellContents) -> None:
        self.contents, self.layout = contents, contents.layout
        layout = contents.layout
        self.candidates = CandidateResults(contents.calculation)
        self.unlikely = warnings_of(contents.calculation)
        self.last_review = sheet_writers(contents.calculation)
        written = memorandum_sections(Figures(contents.calculation), {})
        self.prose = [each for each in (written.checklist, *written.memorandum.sections) if each.blocks]
        wanted = {
            "Memorandum": self.prose,
            **self.last_review,
            "Warnings": self.unlikely.open or self.unlikely.accepted,
            "Parameters": layout.parameters,
            "Selections": contents.before_selection,
            "Candidates": self.candidates.exhibits,
            "Checks": layout.checks,
            "Values": contents.static,
            "Formulas": True,
            "Check details": layout.checks,
            "Workings": contents.translator.workings.lines,
            "As written": contents.static,
        }
        self.cover = SheetWriter(formats, layout.front["Contents"])
        front = [name for name, content in wanted.items() if content]
        self.front = {name: SheetWriter(formats, layout.front[name]) for name in front if name not in _AT_THE_BACK}
        self.tables = [
            (section, grid, SheetWriter(formats, grid.sheet))
            for section, grids in layout.sections.items()
            for grid in grids
        ]
        self.front |= {name: SheetWriter(formats, layout.front[name]) for name in front if name in _AT_THE_BACK}

    def write(self) -> None:
        contents, details = self.contents, self.contents.plan.details
        counts = self._write_front()
        Cover(self.cover, contents).write(counts, {page.name: _ABOUT[name] for name, page in self.front.items()})
        self.warning = self._warning(counts)
        self.cover.text(0, 0, details.title, "title", fit=False)
        self.cover.paragraph(1, 0, 1, " ".join(details.about.split()), "note")
        self.cover.cell(_WARNING_CELL[0], 0, self.warning, "", "warning", fit=False)
        self.cover.finish()
        for name, page in self.front.items():
            self._top(page, name, _ABOUT[name])
            page.finish(HEADER_ROW if name in ("Check details", "Candidates") else HEADER_ROW + 1)
        for section, grid, page in self.tables:
            write_grid(page, contents, grid)
            self._top(page, self.layout.title(grid.table), description(contents, grid.table))
            page.sheet.set_tab_color(_TAB_COLORS.get(section, "#BFBFBF"))
            page.finish(grid.top, len(grid.down))

    def _write_front(self) -> dict[str, Content]:
        contents, front, counts = self.contents, self.front, {}
        writers = {
            "Parameters": write_parameters,
            "Selections": write_selections,
            "Formulas": write_formulas,
            "Workings": write_workings,
        }
        for name in (name for name in writers if name in front):
            writers[name](front[name], contents)
        for name, write in self.last_review.items():
            write(front[name])
        if "Memorandum" in front:
            write_memorandum(front["Memorandum"], self.prose)
        if "Warnings" in front:
            write_warnings(front["Warnings"], contents, self.unlikely)
        if "Candidates" in front:
            write_candidates(front["Candidates"], self.candidates)
        if "Checks" in front:
            counts["Checks that fail"] = write_checks(front["Checks"], contents)
            for grid in self.layout.checks:
                front["Check details"].text(grid.header - 1, 0, self.layout.title(grid.table), "heading", fit=False)
                write_grid(front["Check details"], contents, grid)
        if "Values" in front:
            counts["Values out of date"] = write_values(front["Values"], front["As written"], contents)
        return counts

    def _warning(self, counts: dict[str, Content]) -> Content:
        sheets = self.layout.front
        warnings = {
            "Checks that fail": f"A check fails: see the sheet {sheets['Checks']}. ",
            "Values out of date": f"A change has left values out of date: see the sheet {sheets['Values']}.",
        }
        terms = [f'IF({count.formula}>0,"{warnings[label]}","")' for label, count in counts.items()]
        shown = [warnings[label] for label, count in counts.items() if count.value]
        long_checks = (table for table in self.layout.too_long if isinstance(table, Check))
        if any(outcome_of(self.contents.calculation, check).failures for check in long_checks):
            shown.insert(0, f"A check that is too long for this workbook fails: see the sheet {sheets['Values']}. ")
            terms.insert(0, f'"{shown[0]}"')
        if notice := notice_of(self.unlikely):
            shown.insert(0, f"{notice}: see the sheet {sheets['Warnings']}. ")
            terms.insert(0, f'"{shown[0]}"')
        return Content(Kind.FORMULA, "".join(shown), "&".join(terms))

    def _top(self, page: SheetWriter, title: str, about: str) -> None:
        page.text(0, 0, title, "title", fit=False)
        page.paragraph(1, 0, page.last_column_within(100), about, "note")
        page.link(_WARNING_CELL[0], 0, Place(self.cover.name, 0, 0), "Contents", fit=False)
        page.cell(*_WARNING_CELL, self.warning, "", "warning", fit=False)
        page.sheet.set_header(
            "&R" + "".join(filter(str.isprintable, self.contents.plan.details.id))[:100].replace("&", "&&")
        )
