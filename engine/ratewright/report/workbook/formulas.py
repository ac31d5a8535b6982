"""Turns a checked formula, on one row, into a spreadsheet formula."""

from __future__ import annotations

import ast
from fractions import Fraction

from ratewright.calculate.calculation import Calculation
from ratewright.language import nodes
from ratewright.report.workbook import conditions, operations
from ratewright.report.workbook.aggregates import Aggregates
from ratewright.report.workbook.conditions import RowScope
from ratewright.report.workbook.expressions import FAULT, Expression, NotLive, cell_at, literal, require_writable
from ratewright.report.workbook.layout import Layout
from ratewright.report.workbook.lookups import Lookups
from ratewright.report.workbook.windows import Windows
from ratewright.report.workbook.workings import Workings
from ratewright.values.kinds import Type, Value


class Translator:
    def __init__(self, calculation: Calculation, layout: Layout) -> None:
        self.plan = calculation.plan
        self.calculation = calculation
        self.layout = layout
        self.workings = Workings(layout.sheet("Workings"), layout.names)
        self.cells: dict[tuple[str, str], dict[int, Expression]] = {}  # how other formulas refer to each cell
        self._literals: dict[nodes.Node, Expression] = {}
        self.aggregates = Aggregates(self)
        self._lookups = Lookups(self)
        self._windows = Windows(self)

    def translate(self, node: nodes.Node, scope: RowScope) -> Expression:
        if isinstance(node, nodes.Cell):
            return self.cell(node.table, node.column, scope.rows[node.depth], scope)
        if isinstance(node, nodes.Literal):
            if node not in self._literals:
                self._literals[node] = literal(node.value)
            return self._literals[node]
        expression = self._translate(node, scope)
        require_writable(expression.value)
        return self.workings.shortened(expression, scope.filled)

    def cell(self, table: str, column: str, row: int, scope: RowScope | None = None) -> Expression:
        expression = self.cells[table, column].get(row)
        if expression is None:  # a later row of the column being written, or a value that no formula can read
            value, place = self.calculation.column(table, column)[row], self.layout.place(table, column, row)
            require_writable(value)
            assert place
            expression = cell_at(place, value, may_be_blank=True, clean=False)
        return conditions.assuming_filled(expression, scope.filled) if scope and scope.filled else expression

    def rows_with(self, table: str, values: dict[str, Value]) -> list[int]:
        found = self.calculation.groups(table, tuple(values)).get(tuple(values.values()))
        return [] if found is None else list(found.tolist())

    def _translate(self, node: nodes.Node, scope: RowScope) -> Expression:
        if isinstance(node, nodes.Lookup | nodes.Aggregate) and self.plan.tables[node.table] in self.layout.too_long:
            raise NotLive(f"It reads “{self.plan.tables[node.table].title}”, which is too long for this workbook.")
        match node:
            case nodes.Lookup():
                return self._lookups.translate(node, scope)
            case nodes.Binary():
                return operations.binary(node, self.translate(node.left, scope), self.translate(node.right, scope))
            case nodes.Call():
                return operations.call(node, [self.translate(arg, scope) for arg in node.args], self.workings)
            case nodes.Unary():
                return operations.unary(node, self.translate(node.operand, scope))
            case nodes.Choice():
                return self._choice(node, scope)
            case nodes.Fallback():
                value = self.translate(node.value, scope)
                return conditions.or_else(value, self.translate(node.other, scope)) if value.blanks else value
            case nodes.Logic():
                return self._logic(node, scope)
            case nodes.Aggregate():
                return self.aggregates.translate(node, scope)
            case nodes.Window():
                return self._windows.window(node, scope)
            case nodes.Neighbor():
                return self._windows.neighbor(node, scope)
        raise NotLive("It is found by a search, which a spreadsheet formula cannot repeat.")

    def _choice(self, node: nodes.Choice, scope: RowScope) -> Expression:
        test = self.translate(node.test, scope)
        if test.fixed:
            if test.value is None or test.value is FAULT:
                return test
            return self.translate(node.then if test.value else node.otherwise, scope)
        if node.test.type is Type.NUMBER:
            test = conditions.compared(ast.NotEq, test, literal(Fraction(0)), Type.NUMBER)
        then = self.translate(node.then, scope.given(test, True))
        return conditions.if_else(test, then, self.translate(node.otherwise, scope.given(test, False)))

    def _logic(self, node: nodes.Logic, scope: RowScope) -> Expression:
        left, is_and = self.translate(node.left, scope), node.word == "and"
        if left.fixed and left.value is not is_and:
            return left
        return conditions.joined(node.word, left, self.translate(node.right, scope.given(left, is_and)))
