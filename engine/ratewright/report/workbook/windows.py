"""Translates order functions. Ranks are live within each group, and neighbors are plain references."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from ratewright.language.functions.sheets import NoSheet
from ratewright.language.nodes import Neighbor, Node, Window
from ratewright.report.workbook.conditions import YES, RowScope, blankness, if_else, or_else, trusted_places
from ratewright.report.workbook.expressions import BLANK, FAULT, REFUSED, Expression, NotLive, cell_at, literal
from ratewright.report.workbook.operations import filled_in, finished, sheet_of, without_noise
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.numbers import round_to_step, step_of

if TYPE_CHECKING:
    from ratewright.report.workbook.formulas import Translator


class Windows:
    def __init__(self, translator: Translator) -> None:
        self.translator = translator
        self._placed: dict[Window, dict[int, Expression] | str] = {}  # or why they cannot be
        self._neighbors: dict[Neighbor, dict[int, int]] = {}

    def window(self, node: Window, scope: RowScope) -> Expression:
        if node not in self._placed:
            try:
                groups = (self._group(node, rows) for rows in self._groups(node))
                self._placed[node] = {row: each for group in groups for row, each in group.items()}
            except NotLive as reason:
                self._placed[node] = str(reason)
        placed = self._placed[node]
        if isinstance(placed, str):
            raise NotLive(placed)
        return placed.get(scope.rows[0], BLANK)

    def neighbor(self, node: Neighbor, scope: RowScope) -> Expression:
        if node not in self._neighbors:
            lines = [sorted(rows, key=lambda row: self._fixed(node.order, row)) for rows in self._groups(node)]
            self._neighbors[node] = dict(pair for line in lines for pair in pairwise(line[:: node.direction]))
        other = self._neighbors[node].get(scope.rows[0])
        if other is not None:
            return self.translator.translate(node.value, RowScope((other,)))
        return self.translator.translate(node.default, scope) if node.default else REFUSED

    def _fixed(self, node: Node, row: int) -> Value:
        expression = self.translator.translate(node, RowScope((row,)))
        if not expression.fixed:
            raise NotLive("Its rows are grouped or ordered by a figure, rather than by a key.")
        return expression.value

    def _groups(self, node: Window | Neighbor) -> list[list[int]]:
        groups = defaultdict(list)
        for row in range(self.translator.calculation.length(node.table)):
            groups[tuple(self._fixed(key, row) for key in node.by)].append(row)
        return list(groups.values())

    def _group(self, node: Window, rows: list[int]) -> dict[int, Expression]:
        translator = self.translator
        if isinstance(node.func.sheet, NoSheet):
            raise NotLive(node.func.sheet.reason)
        if order := node.order:
            rows = sorted(rows, key=lambda row: self._fixed(order, row))
        counts = {
            row: or_else(translator.translate(node.where, RowScope((row,))), REFUSED) if node.where else YES
            for row in rows
        }
        counts = {row: test for row, test in counts.items() if not test.fixed or test.value}
        args = {
            row: [or_else(translator.translate(arg, RowScope((row,)).given(test, True)), REFUSED) for arg in node.args]
            for row, test in counts.items()
        }
        values = _values(node, {row: args[row] for row, test in counts.items() if test.value})
        if all(test.fixed and all(arg.fixed for arg in args[row]) for row, test in counts.items()):
            return {row: literal(value) for row, value in values.items()}
        sheet = sheet_of(node)
        ranked = [own[0] for own in args.values()]
        ranked = _comparable(ranked) if sheet.needs_exact else ranked
        lines = [(if_else(test, expression, BLANK),) for test, expression in zip(counts.values(), ranked, strict=True)]
        block = translator.workings.block([translator.layout.describe(node.table, row) for row in counts], lines)
        expressions = {}
        for index, (row, (line,)) in enumerate(zip(counts, lines, strict=True)):
            own = cell_at(block.place(index), line.value, bool(line.blanks))
            ranges = {"group": block.range(), "so_far": block.range(last=index), "from_here": block.range(first=index)}
            text, precedence = filled_in(sheet.form, [own, *args[row][1:]], **ranges)
            expression = finished(node, sheet, Expression(text, values.get(row), precedence), [*ranked, *args[row][1:]])
            expressions[row] = if_else(blankness(own), BLANK, expression)
        return expressions


def _values(node: Window, args: dict[int, list[Expression]]) -> dict[int, Value]:
    lists = [[expression.value for expression in expressions] for expressions in zip(*args.values(), strict=True)]
    if not args or any(value is FAULT for values in lists for value in values):
        return dict.fromkeys(args, FAULT)
    try:
        return dict(zip(args, node.func.calculate(*lists), strict=True))
    except ValueFault:
        return dict.fromkeys(args, FAULT)


def _comparable(expressions: list[Expression]) -> list[Expression]:
    """Rounds figures so that equal ones are equal in the spreadsheet too, and binary error cannot order them."""
    if all(expression.clean for expression in expressions):
        return expressions
    values = sorted({expression.value for expression in expressions if isinstance(expression.value, Fraction)})
    places = trusted_places(*values)
    if any(high - low < 10.0**-places for low, high in pairwise(values)):
        raise NotLive("It ranks numbers that are too close for a spreadsheet to tell apart.")
    rounded = [without_noise(expression, places) for expression in expressions]
    for expression in rounded:
        if isinstance(expression.value, Fraction):
            expression.value = round_to_step(expression.value, step_of(places))
    return rounded
