"""Turns a checked formula, on one row, into a spreadsheet formula."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.language import nodes
from ratewright.report.workbook import conditions, operations
from ratewright.report.workbook.aggregates import Aggregates
from ratewright.report.workbook.conditions import Where
from ratewright.report.workbook.layout import Layout
from ratewright.report.workbook.lookups import Lookups
from ratewright.report.workbook.pieces import FAULT, Expression, NotLive, cell_at, literal, require_writable
from ratewright.report.workbook.windows import Windows
from ratewright.report.workbook.workings import Workings
from ratewright.values.kinds import Type, Value


class Translator:
    def __init__(self, calculation: Calculation, layout: Layout) -> None:
        self.plan = calculation.plan
        self.calculation = calculation
        self.layout = layout
        self.workings = Workings(layout.front["Workings"], layout.names)
        self.cells: dict[tuple[str, str], dict[int, Expression]] = {}  # how other formulas refer to each cell
        self._literals: dict[nodes.Node, Expression] = {}
        self.aggregates = Aggregates(self)
        self._lookups = Lookups(self)
        self._windows = Windows(self)

    def piece(self, node: nodes.Node, where: Where) -> Expression:
        if isinstance(node, nodes.Cell):
            return self.cell(node.table, node.column, where.rows[node.depth], where)
        if isinstance(node, nodes.Literal):
            if node not in self._literals:
                self._literals[node] = literal(node.value)
            return self._literals[node]
        piece = self._piece(node, where)
        require_writable(piece.value)
        return self.workings.shortened(piece, where.filled)

    def cell(self, table: str, column: str, row: int, where: Where | None = None) -> Expression:
        piece = self.cells[table, column].get(row)
        if piece is None:  # a later row of the column being written, or a value that no formula can read
            value, place = self.calculation.column(table, column)[row], self.layout.place(table, column, row)
            require_writable(value)
            assert place
            piece = cell_at(place, value, may_be_blank=True, clean=False)
        return conditions.knowing(piece, where.filled) if where and where.filled else piece

    def rows_with(self, table: str, values: dict[str, Value]) -> list[int]:
        found = self.calculation.groups(table, tuple(values)).get(tuple(values.values()))
        return [] if found is None else list(found.tolist())

    def _piece(self, node: nodes.Node, where: Where) -> Expression:
        if isinstance(node, nodes.Lookup | nodes.Aggregate) and self.plan.tables[node.table] in self.layout.too_long:
            raise NotLive(f"It reads “{self.plan.tables[node.table].title}”, which is too long for this workbook.")
        match node:
            case nodes.Lookup():
                return self._lookups.piece(node, where)
            case nodes.Binary():
                return operations.binary(node, self.piece(node.left, where), self.piece(node.right, where))
            case nodes.Call():
                return operations.call(node, [self.piece(arg, where) for arg in node.args], self.workings)
            case nodes.Unary():
                return operations.unary(node, self.piece(node.operand, where))
            case nodes.Choice():
                return self._choice(node, where)
            case nodes.Fallback():
                value = self.piece(node.value, where)
                return conditions.or_else(value, self.piece(node.other, where)) if value.blanks else value
            case nodes.Logic():
                return self._logic(node, where)
            case nodes.Aggregate():
                return self.aggregates.piece(node, where)
            case nodes.Window():
                return self._windows.window(node, where)
            case nodes.Neighbour():
                return self._windows.neighbour(node, where)
        raise NotLive("It is found by a search, which a spreadsheet formula cannot repeat.")

    def _choice(self, node: nodes.Choice, where: Where) -> Expression:
        test = self.piece(node.test, where)
        if test.fixed:
            if test.value is None or test.value is FAULT:
                return test
            return self.piece(node.then if test.value else node.otherwise, where)
        if node.test.type is Type.NUMBER:
            test = conditions.is_not_zero(test)
        then = self.piece(node.then, where.given(test, True))
        return conditions.chosen(test, then, self.piece(node.otherwise, where.given(test, False)))

    def _logic(self, node: nodes.Logic, where: Where) -> Expression:
        left, goes_on = self.piece(node.left, where), node.word == "and"
        if left.fixed and left.value is not goes_on:
            return left
        return conditions.joined(node.word, left, self.piece(node.right, where.given(left, goes_on)))
