"""The exhibits of candidates, one under another."""

from __future__ import annotations

from ratewright.analysis.candidates import CandidateResults
from ratewright.report.sections.candidates import too_many_words
from ratewright.report.workbook.contents import Content, Kind
from ratewright.report.workbook.layout import HEADER_ROW
from ratewright.report.workbook.sheet_writer import SheetWriter, number_format
from ratewright.values.kinds import Type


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
                    page.cell(row, place, Content(Kind.FIXED, value), numbers, "right")
                else:
                    page.text(row, place, field.display(value), *["indent"] * (place - 1 in figures))
        line += data.length + 3
