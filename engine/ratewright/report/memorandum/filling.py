"""Puts the figures into a memorandum's paragraphs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from ratewright import limits
from ratewright.analysis.what_ifs import WhatIfs, is_over_budget
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address, charging_for_traces
from ratewright.explain.digits import in_full, shows_all
from ratewright.explain.figures import Figures
from ratewright.explain.naming import label_in_sentence
from ratewright.plan.documents.memorandum import PREFIX, Passage, is_inherited, memorandum_of
from ratewright.plan.documents.prose import Piece, Reference, Slot
from ratewright.plan.model import Exhibit, Step
from ratewright.problem_codes import CANNOT_CALCULATE, OVER_BUDGET, Message
from ratewright.problems import Problems, RatewrightError, invalid
from ratewright.report.grids import figure_text
from ratewright.report.memorandum.judgments import judgment_blocks
from ratewright.report.memorandum.marks import with_notes
from ratewright.report.memorandum.what_ifs import WhatIfFigures, what_if_figures
from ratewright.report.model import Block, Entry, Grid, Head, Paragraph, Prose, Row, RowGroup, Section
from ratewright.values.budget import OverBudget
from ratewright.values.formatting import Show
from ratewright.values.kinds import Type

LEFT_OUT = "A standard paragraph does not fit this filing, and is left out here."
_MOVES = ("a rise of ", "a fall of ", "no change")
_LINE_TO_SIGN = "_" * 40
_CHARACTERS_TO_A_PIECE = 10  # so that empty text is not free
_CHARACTERS_TO_A_PARAGRAPH = 100  # however short it is, it takes a line
Words = TypeVar("Words", bound=str | Entry)


class Filled:
    """Works beside the filing's calculation. `numbers` has what the report calls each table."""

    def __init__(self, calculation: Calculation, numbers: Mapping[str, str]) -> None:
        self.filing = calculation
        self.numbers = numbers
        self.memorandum = memorandum_of(calculation.plan)
        self.beside = calculation.extended(self.memorandum.plan)
        self._trials = WhatIfs(self.beside, limits.MEMORANDUM_BUDGETS)
        self._characters = 0
        self._is_spent = False  # once a limit is passed, no later paragraph is tried
        self.figures = Figures(self.beside)
        self.problems = Problems()
        self.problems.extend(self.memorandum.mistakes)
        self.given: list[Passage] = []
        self._what_ifs: dict[tuple[tuple[str, str], ...], WhatIfFigures] = {}
        self.sections: dict[str, Section] = {}
        written = self.memorandum.sections
        rows = {name: [(each, self.rows_of(each)) for each in passages] for name, (_, passages) in written.items()}
        self.present = [name for name in written if any(count != 0 for _, count in rows[name])]
        for name in self.present:
            blocks = [block for passage, count in rows[name] for block in self._blocks_or_notice(passage, count)]
            self.sections[name] = Section(written[name][0], with_notes(blocks, self.figures), anchor=PREFIX + name)

    def rows_of(self, passage: Passage) -> int | None:
        """How many times it is given, or None if that cannot be told."""
        if not passage.exhibit:
            return None
        try:
            for exhibit in (*passage.gates, passage.exhibit):
                self.beside.ensure([Step(exhibit.id)])
                if not (count := self.beside.length(exhibit.id)):
                    break
            if count > limits.PARAGRAPH_ROWS:
                cause = f"this paragraph would be given for {count:,} rows, over the limit of {limits.PARAGRAPH_ROWS:,}"
                raise invalid(cause, passage.position, "Narrow it with `when`, or refer to the exhibit.")
        except RatewrightError as error:
            self._note(passage, error)
            return None
        return count

    def _note(self, passage: Passage, error: RatewrightError) -> None:
        if is_over_budget(error):
            self._is_spent = True
        elif is_inherited(self.filing.plan, passage.position):
            return
        for problem in error.problems:
            if problem.code == CANNOT_CALCULATE:
                problem = replace(problem, message=f"the memorandum cannot be filled in: {problem.subjects[1]}")
            elif not problem.position or problem.position.path != passage.position.path:
                problem = replace(problem, hint=f"{problem.hint}\nThe memorandum needs it, at {passage.position}.")
            self.problems.extend([problem])

    def _blocks_or_notice(self, passage: Passage, count: int | None) -> list[Block]:
        try:
            if count is not None and not self._is_spent:
                with charging_for_traces(self._trials.pool):
                    return list(self._blocks(passage, count)) if count else []
        except OverBudget as error:
            cause = Message.of(f"explaining this paragraph's figures {error}", OVER_BUDGET)
            self._note(passage, invalid(cause, passage.position, "Quote fewer figures, or refer to the exhibit."))
        except RatewrightError as error:
            self._note(passage, error)
        return [Paragraph(LEFT_OUT, "small")]

    def _blocks(self, passage: Passage, count: int) -> Iterator[Block]:
        assert passage.exhibit
        self.beside.ensure_tables([passage.exhibit.id])
        self.given.append(passage)
        if passage.insert:
            for block in judgment_blocks(self.filing, self.figures):
                self._count(passage, repr(block))
                yield block
        for line in passage.signed_by:
            self._count(passage, line)
            yield Paragraph(f"{line}: {_LINE_TO_SIGN}", "signature")
        if passage.headings:
            yield self._grid(passage, passage.exhibit, count)
        for row in range(count):
            for pieces in passage.paragraphs:
                self._characters += _CHARACTERS_TO_A_PARAGRAPH
                yield Prose(
                    [self._count(passage, each) for piece in pieces for each in self._words(passage, piece, row)]
                )
        if tried := self._what_ifs.get(tuple(passage.what_if.items())):
            tried.charge(self._trials.pool)

    def _count(self, passage: Passage, words: Words) -> Words:
        """Adds some words to the length of the memorandum, and refuses them once it is too long."""
        self._characters += _CHARACTERS_TO_A_PIECE + len(words if isinstance(words, str) else words.text)
        if self._characters > limits.MEMORANDUM_CHARACTERS:
            cause = f"this paragraph takes the memorandum over its limit of {limits.MEMORANDUM_CHARACTERS:,} characters"
            hint = "Narrow `for_each` with `when`, or put what varies in a table under `columns:`."
            raise invalid(Message.of(cause, OVER_BUDGET), passage.position, hint)
        return words

    def _grid(self, passage: Passage, exhibit: Exhibit, count: int) -> Grid:
        calculation, rows = self.beside, []
        for row in range(count):
            stubs = [Entry(key.display(calculation.column(exhibit.id, key.name)[row])) for key in exhibit.keys]
            cells = [self._value(passage, slot, row) or ["–"] for slot in passage.headings.values()]
            rows.append(Row([self._count(passage, each) for each in (*stubs, *map(_as_one, cells))]))
        types = (exhibit.columns[passage.columns[slot]].type for slot in passage.headings.values())
        heads = [Head(label, kind is not Type.TEXT) for label, kind in zip(passage.headings, types, strict=True)]
        return Grid([*(Head(key.label) for key in exhibit.keys), *heads], [RowGroup("", rows)], len(exhibit.keys))

    def _words(self, passage: Passage, piece: Piece, row: int) -> list[str | Entry]:
        if isinstance(piece, Reference):
            return [self.reference(piece.name)]
        if not isinstance(piece, Slot):
            return [str(piece)]
        if not (words := self._value(passage, piece, row)):
            hint = "Give the paragraph a `when:` that leaves it out, or say what stands for a blank with if_blank."
            raise invalid(f"{{{piece.formula}}} is blank", piece.formula.position, hint)
        return words

    def reference(self, name: str) -> Entry:
        """A name that both a table and a section have means the table."""
        plan = self.filing.plan
        if table_id := plan.names.get(name):
            return Entry(self.numbers.get(table_id) or f"“{plan.tables[table_id].title}”", see=table_id)
        if name not in self.present:
            hint = "It was dropped, or does not apply to this filing. Remove the reference, or give it a `when:`."
            raise invalid(f"the section '{name}' is not in this memorandum", getattr(name, "position", None), hint)
        return Entry(f"“{self.memorandum.sections[name][0]}”", see=PREFIX + name)

    def _value(self, passage: Passage, slot: Slot, row: int) -> list[str | Entry]:
        """Nothing for a blank that has no words of its own."""
        assert passage.exhibit
        column = passage.exhibit.columns[passage.columns[slot]]
        value = self.figures[self._address(passage, slot, column.name, row)].value
        text = column.display(value)
        if value is None or isinstance(value, str | bool):
            is_lower = slot.style == "lower" and not any(word.istitle() for word in text.split()[1:])
            return [label_in_sentence(self.filing.plan, text) if is_lower else text] if text or value == "" else []
        if slot.formula.rstrip("%").replace(".", "").lstrip("+-").isdigit() and not (slot.style or slot.by_sign):
            return [text if slot.show else figure_text(str(slot.formula))]  # typed on purpose
        # The words go by the figure as it is shown, so that nothing "rises by 0.0%".
        sign = 2 if not text.strip("+-$%0.") else text.startswith("-")
        if slot.by_sign:
            return [(*slot.by_sign, slot.by_sign[0])[sign]]
        entry = self._figure(self._address(passage, slot, passage.sizes.get(slot, column.name), row), slot)
        if slot.style == "move":
            return [_MOVES[sign]] if sign == 2 else [_MOVES[sign], entry]
        return [entry]

    def _address(self, passage: Passage, slot: Slot, column: str, row: int) -> Address:
        assert passage.exhibit
        table = passage.exhibit.id
        if not slot.is_what_if:
            return Address(table, column, row)
        if (settings := tuple(passage.what_if.items())) not in self._what_ifs:
            self._what_ifs[settings] = what_if_figures(
                self.beside, self._trials, passage, f"what-if {len(self._what_ifs)}/"
            )
            self.figures.beside.append(self._what_ifs[settings])
        figures, keys = self._what_ifs[settings], self.beside.keys_of(table, row)
        if (rows := figures.calculation.groups(table, tuple(passage.exhibit.key_names)).get(keys)) is None:
            hint = "Give it a `when` that does not depend on what is tried."
            raise invalid("the what-if changes which rows this paragraph has", slot.formula.position, hint)
        return figures.address_of(Address(table, column, int(rows[0])))

    def _figure(self, address: Address, slot: Slot) -> Entry:
        """One that only repeats a cell of the filing opens that cell's own derivation."""
        own, origin = self.figures[address], self.figures[self.figures.origin(address)]
        is_typed = origin.kind == "parameter"
        if is_typed and isinstance(own.value, Fraction) and not slot.show and not shows_all(own.value, own.shown):
            column = self.figures.owner_of(address).plan.tables[address.table].fields()[address.column]
            own.shown = in_full(own.value, column.show or Show())
        return Entry(figure_text(own.shown), origin.address if origin.shown == own.shown else address)


def _as_one(words: list[str | Entry]) -> Entry:
    last = words[-1] if isinstance(words[-1], Entry) else Entry(words[-1])
    return replace(last, text="".join(each if isinstance(each, str) else each.text for each in words))
