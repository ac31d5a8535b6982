"""Collects cells for the steps that one formula cannot hold, which avoids array formulas and Excel's limits."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from ratewright.report.workbook.expressions import Expression, NotLive, Place, cell_at, is_plain_name, is_safe

FIRST_ROW, FIRST_COLUMN = 4, 2
MOST_ROWS = 1_048_576
TOO_MANY_TERMS = "It has too many terms to set out in a workbook."
_MOST_CHARACTERS, _MOST_NESTING = 8_000, 64
_LONG, _DEEP = 1_000, 24  # past these, a part of a formula gets a cell of its own


@dataclass(frozen=True)
class WorkingLine:
    purpose: str  # on the first line of a block
    label: str
    expressions: tuple[Expression, ...]


@dataclass(frozen=True)
class WorkingBlock:
    """Lines that belong together, read as one range for each of their columns."""

    first: Place
    length: int

    def place(self, line: int, column: int = 0) -> Place:
        return Place(self.first.sheet, self.first.row + line, self.first.column + column)

    def range(self, column: int = 0, last: int | None = None, first: int = 0) -> str:
        return self.place(first, column).through(self.place(self.length - 1 if last is None else last, column))


class Workings:
    def __init__(self, sheet: str, names: dict[str, Place]) -> None:
        self.sheet = sheet
        self.names = names
        self.lines: list[WorkingLine] = []
        self.purpose = ""  # the column being written
        self._blocks: dict[tuple[tuple[str, ...], ...], WorkingBlock] = {}
        self._cells: dict[str, Expression] = {}

    def block(self, labels: Sequence[str], lines: Sequence[tuple[Expression, ...]]) -> WorkingBlock:
        texts = tuple(tuple(expression.guarded() for expression in line) for line in lines)
        if texts not in self._blocks:
            if FIRST_ROW + len(self.lines) + len(lines) > MOST_ROWS:
                raise NotLive(TOO_MANY_TERMS)
            for text in (text for line in texts for text in line):
                require_within_limits(text)
            self._blocks[texts] = WorkingBlock(Place(self.sheet, FIRST_ROW + len(self.lines), FIRST_COLUMN), len(lines))
            self.lines += [
                WorkingLine("" if index else self.purpose, label, line)
                for index, (label, line) in enumerate(zip(labels, lines, strict=True))
            ]
        return self._blocks[texts]

    def cell(self, expression: Expression, label: str, name: str = "") -> Expression:
        """Gives an expression a cell of its own, and returns a reference to it. It takes `name` if that is free."""
        text = expression.guarded()
        if text not in self._cells:
            place = self.block([label], [(expression,)]).first
            if is_plain_name(name) and name.lower() not in map(str.lower, self.names):
                self.names[name] = place
            else:
                name = ""
            self._cells[text] = cell_at(place, expression.value, bool(expression.blanks), expression.clean, name)
        return self._cells[text]

    def shortened(self, expression: Expression, ruled_out: frozenset[str]) -> Expression:
        size = len(expression.text) + len(expression.whole) + sum(map(len, expression.blanks))
        if size < 2 * _DEEP or (size < _LONG and not _nests_over(expression.guarded(), _DEEP)):
            return expression
        if expression.fixed:
            text = self.cell(expression, "Part of a long formula").text
            return Expression(text, expression.value, fixed=True, clean=expression.clean)
        if expression.value is None:  # in a cell of its own, it is outside the conditions that ruled these blanks out
            expression = replace(expression, blanks=(*filter(is_safe, sorted(ruled_out)), *expression.blanks), whole="")
        return self.cell(expression, "Part of a long formula")


def require_within_limits(formula: str) -> None:
    if len(formula) > _MOST_CHARACTERS or _nests_over(formula, _MOST_NESTING):
        raise NotLive("Its formula would be longer than Excel allows.")


def _nests_over(formula: str, most: int) -> bool:
    if formula.count("(") <= most:
        return False
    brackets = re.sub(r'"[^"]*"|[^()]', "", formula)
    return max(accumulate(1 if bracket == "(" else -1 for bracket in brackets), default=0) > most
