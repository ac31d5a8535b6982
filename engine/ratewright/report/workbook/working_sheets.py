"""Writes the Workings sheet, and the sheets that notice when a value that is not live falls out of date."""

from __future__ import annotations

from datetime import date
from fractions import Fraction

from ratewright.problems import cannot_run
from ratewright.report.workbook.contents import Address, CellContents, Content, Kind, StaticCells
from ratewright.report.workbook.expressions import FAULT, Place
from ratewright.report.workbook.layout import HEADER_ROW
from ratewright.report.workbook.sheet_writer import SheetWriter
from ratewright.report.workbook.workings import FIRST_COLUMN, FIRST_ROW, MOST_ROWS

_CURRENT, _STALE = "Current", "OUT OF DATE"
_NONE = Fraction(0)


def write_workings(page: SheetWriter, contents: CellContents) -> None:
    lines = contents.translator.workings.lines
    width = max(len(line.expressions) for line in lines)
    page.headers(HEADER_ROW, ["First used by", "Row", *(f"Term {n + 1}" for n in range(width))], range(2, 2 + width))
    for row, line in enumerate(lines, FIRST_ROW):
        ruled = ("ruled",) if line.purpose else ()
        if line.purpose:
            page.text(row, 0, line.purpose, *ruled)
        page.text(row, 1, line.label, "note", *ruled)
        for column, expression in enumerate(line.expressions, FIRST_COLUMN):
            is_constant = expression.is_literal and expression.value is not FAULT
            kind, formula = (Kind.FIXED, "") if is_constant else (Kind.FORMULA, expression.guarded())
            page.cell(row, column, Content(kind, expression.value, formula), "", "right", *ruled)
            page.fit(column, 14)


def write_values(page: SheetWriter, copies: SheetWriter, contents: CellContents) -> Content:
    """Writes what is not live, and returns a live count of the entries that are out of date."""
    layout = contents.layout
    page.headers(HEADER_ROW, ["Where", "What is not live", "Why", "Status"])
    copies.headers(HEADER_ROW, ["Behind", "Figure", "Row", "As written", "Changed"], right=[3, 4])
    line = row = HEADER_ROW + 1
    counts: dict[tuple[Address, ...], str] = {(): "0"}  # tables that rest on the same cells share their copies
    for static in contents.static.values():
        if (watched := tuple(static.watched)) not in counts:
            counts[watched] = _write_copies(copies, contents, static, row)
            row += len(watched)
        changes = counts[watched]
        for what, why in static.reasons:
            if layout.has(static.table):
                page.link(line, 0, layout.start_of(static.table.id), layout.title(static.table))
            else:
                state = "left out" if static.table in layout.too_long else "no rows"
                page.text(line, 0, f"{layout.title(static.table)} ({state})")
            page.text(line, 1, what)
            page.text(line, 2, " ".join(why.split()))
            page.cell(line, 3, Content(Kind.FORMULA, _CURRENT, f'IF({changes}=0,"{_CURRENT}","{_STALE}")'))
            line += 1
    page.fit(3, len(_STALE) + 5)
    copies.fit(3, 16)
    return Content(Kind.FORMULA, _NONE, page.flag_rows(HEADER_ROW + 1, line - 1, 3, _STALE))


def _write_copies(copies: SheetWriter, contents: CellContents, static: StaticCells, row: int) -> str:
    """Copies the cells behind a static value, and returns a formula that counts how many have changed."""
    layout = contents.layout
    first = Place(copies.name, row, 4)
    if row + len(static.watched) > MOST_ROWS:
        raise cannot_run(f"{static.table.name} rests on more cells than a sheet can hold", "Write it as CSV.")
    for table, column, index in static.watched:
        if row == first.row:
            copies.text(row, 0, layout.title(static.table))
        copies.text(row, 1, contents.plan.tables[table].fields()[column].label)
        copies.text(row, 2, layout.describe(table, index), "note")
        now, copy = contents.translator.cell(table, column, index), Place(copies.name, row, 3).cell
        copies.figure(row, 3, now.value)
        if isinstance(now.value, Fraction | date):
            same = f"AND(ISNUMBER({now.text}),ABS({now.text}-{copy})<=1E-11*MAX(1,ABS({copy})))"
        else:
            same = f"EXACT({now.text},{copy})"
        copies.cell(row, 4, Content(Kind.FORMULA, _NONE, f"IFERROR(IF({same},0,1),1)"), "0")
        row += 1
    return f"SUM({first.through(Place(copies.name, row - 1, 4))})"
