"""Builds the notes under each exhibit, and the appendix that has the same formulas in full."""

from __future__ import annotations

from ratewright.explain.phrases import in_sentence, listed
from ratewright.plan.model import Calculated, Exhibit, Step
from ratewright.report.contents import Contents, shown_columns
from ratewright.report.model import Block, Legend, Paragraph, Section
from ratewright.report.notes.footnote import Footnote
from ratewright.report.notes.full_formula import FullFormula
from ratewright.values.column import RowFault

_MOST_ROWS_GONE_THROUGH = 100_000  # to find the branches taken. A longer table's notes give every case


class Legends:
    """Holds a note for each column that is shown, and for each hidden one that another note mentions."""

    def __init__(self, contents: Contents) -> None:
        self.contents = contents
        self._exhibits = {each.id: each for each in (*contents.headlines, *contents.support, *contents.workings)}
        self._notes: dict[Step, str] = {}
        wanted = [Step(each.id, name) for each in self._exhibits.values() for name in shown_columns(each)]
        for step in wanted:  # it grows as the notes mention others
            exhibit = self._exhibits.get(step.table)
            if exhibit and step not in self._notes and step.column in self._calculated(exhibit):
                self._notes[step], mentioned = self._note(exhibit, exhibit.columns[step.column])
                wanted += mentioned

    def under(self, exhibit: Exhibit) -> list[tuple[str, str]]:
        items = []
        for name, column in self._calculated(exhibit).items():
            if note := self._notes.get(step := Step(exhibit.id, name)):
                if self.contents.calculation.selected.get(step):
                    note += ", except as noted"
                items.append(self._item(exhibit, column, f"{note}. {' '.join(column.about.split())}"))
        return items

    def in_full(self) -> Section:
        blocks: list[Block] = []
        for exhibit in self._exhibits.values():
            wording = FullFormula(self.contents, exhibit)
            items = [
                self._item(exhibit, column, f"= {wording.of(column.formula.node, column)}.")
                for column in self._calculated(exhibit).values()
                if column.formula.node
            ]
            each = f", by {listed([in_sentence(key.label) for key in exhibit.keys])}" if exhibit.keys else ""
            heading = Paragraph(f"{self.contents.numbers[exhibit.id]}. {exhibit.title}{each}", "heading")
            blocks += [heading, Legend(items)] if items else []
        opening = "An exhibit's notes give only the cases that arise in this filing. Here its formulas have every case."
        return Section("Formulas in full", [Paragraph(opening), *blocks] if blocks else [])

    def _note(self, exhibit: Exhibit, column: Calculated) -> tuple[str, list[Step]]:
        assert column.formula.node
        if self.contents.calculation.length(exhibit.id) <= _MOST_ROWS_GONE_THROUGH:
            try:
                note = Footnote(self.contents, exhibit, exhibit, column)
                return note.text(), list(note.mentioned)
            except RowFault:  # a column that reads its own neighbor was not calculated for all rows at once
                pass
        words = FullFormula(self.contents, exhibit).of(column.formula.node, column)
        return f"= {words}", list(self.contents.plan.needs.get(Step(exhibit.id, column.name), ()))

    def _calculated(self, exhibit: Exhibit) -> dict[str, Calculated]:
        names, is_given = dict.fromkeys([*shown_columns(exhibit), *exhibit.columns]), self.contents.calculation.is_given
        return {name: exhibit.columns[name] for name in names if not is_given(Step(exhibit.id, name))}

    def _item(self, exhibit: Exhibit, column: Calculated, words: str) -> tuple[str, str]:
        number = self.contents.column_numbers.get((exhibit.id, column.name), "")
        return column.label if number else f"{column.label} (not shown)", f"{number} {words}".strip()
