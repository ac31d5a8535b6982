"""Writes the first sheet: what the filing is, how to read the workbook, and where everything is."""

from __future__ import annotations

from collections.abc import Iterator

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.headline import headline_cell
from ratewright.plan.model import plans_in
from ratewright.report.sections.warnings import reading_notes
from ratewright.report.sections.what_ifs import what_ifs
from ratewright.report.workbook.contents import CellContents, Content, Kind, left_out_note
from ratewright.report.workbook.expressions import Place, is_writable
from ratewright.report.workbook.layout import SECTIONS
from ratewright.report.workbook.sheet_writer import SheetWriter
from ratewright.report.workbook.table_sheets import column_format
from ratewright.values.formatting import plain

_LEGEND: list[tuple[Kind | str, str, str]] = [
    (Kind.DATA, "Data or parameter", "Change it, and the formulas follow."),
    (Kind.SELECTED, "Selection", "A judgement in place of the calculated figure beside it. It can be changed too."),
    (Kind.FORMULA, "Formula", "Live. #N/A means that the rules would stop, or need a row that is not here."),
    (
        Kind.VALUE,
        "Value",
        "Calculated by Ratewright, with no formula here. A red warning shows if it falls out of date.",
    ),
    (Kind.FIXED, "Fixed", "Follows from the rows and the rules alone. Rows and their labels cannot be changed here."),
    ("absent", "No such cell", "A place in a grid that has no row behind it. Nothing reads it."),
]


class Cover:
    def __init__(self, page: SheetWriter, contents: CellContents) -> None:
        self.page, self.contents, self.plan = page, contents, contents.plan
        self.row = 3

    def write(self, counts: dict[str, Content], front: dict[str, str]) -> None:
        """Writes the sheet. `counts` are live figures by label, and `front` describes the non-table sheets."""
        page, layout = self.page, self.contents.layout
        page.widths |= {0: 34, 1: 100}
        for label, text in _details(self.contents.calculation):
            self._line(label, text)
        self._headline()
        for label, count in counts.items():
            page.text(self.row, 0, label, "note")
            page.cell(self.row, 1, count, "0", "left")
            self.row += 1
        self._heading("How to read the cells")
        for style, label, meaning in _LEGEND:
            self._line(label, meaning, style)
        self._heading("Decisions and workings")
        for name, about in front.items():
            self._sheet(name, about)
        for section, grids in layout.sections.items():
            if grids:
                self._heading(SECTIONS[section])
            for grid in grids:
                self._sheet(grid.sheet, layout.title(grid.table))
        if notes := dict.fromkeys(_notes(self.contents)):
            self._heading("Notes")
        for note in notes:
            page.paragraph(self.row, 0, 1, note)
            self.row += 1

    def _headline(self) -> None:
        cell, layout = headline_cell(self.contents.calculation), self.contents.layout
        if not cell or not layout.has(cell.exhibit) or not is_writable(cell.value):
            return
        table, field, row, value, _ = cell
        place = layout.place(table.id, field.name, row)
        assert place
        self.page.link(self.row, 0, place, ": ".join(filter(None, [layout.describe(table.id, row), field.label])))
        live = Content(Kind.FORMULA, value, place.copy)
        self.page.cell(self.row, 1, live, column_format(self.contents, table, field), "left", "bold")
        self.row += 1

    def _heading(self, text: str) -> None:
        self.page.text(self.row + 1, 0, text, "heading")
        self.row += 2

    def _line(self, label: str, text: str, style: Kind | str = "note") -> None:
        self.page.text(self.row, 0, label, style)
        self.page.paragraph(self.row, 1, 1, text)
        self.row += 1

    def _sheet(self, name: str, about: str) -> None:
        self.page.link(self.row, 0, Place(name, 0, 0), name)
        self.page.paragraph(self.row, 1, 1, about)
        self.row += 1


def _details(calculation: Calculation) -> list[tuple[str, str]]:
    plan, details = calculation.plan, calculation.plan.details
    lines = {
        "Filing": details.id,
        "State": details.state_name or details.state,
        "Program": details.program,
        "Status": details.status.capitalize(),
        "Circular": details.circular,
        "Amends": details.amends,
        "Follows": plan.prior_filing.plan.details.id if plan.prior_filing else "",
        "Filed": details.filed,
        "Approved": details.approved,
        details.effective_label: details.effective,
        "Rules": plan.rules,
        "Also reads": ", ".join(other.details.id for other in plan.reads),
        "What-ifs": "; ".join(what_ifs(calculation, "--data replaces {input}")),
    }
    return [(label, plain(value)) for label, value in lines.items() if value]


def _notes(contents: CellContents) -> Iterator[str]:
    calculation = contents.calculation
    for long_table in contents.layout.too_long:
        yield f"{contents.layout.title(long_table)}: {left_out_note(calculation, long_table)}"
    for table, sentences in reading_notes(calculation).items():
        yield f"{table.title}: {' '.join(sentences)}"
    for layer in (layer for each in plans_in(calculation.plan) for layer in each.layers):
        yield from layer.notes
