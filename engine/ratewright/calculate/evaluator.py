"""Evaluates a checked formula through simpleeval, on a whole column of rows at a time."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from simpleeval import SimpleEval

from ratewright.calculate import lookups, searching, windows
from ratewright.calculate.arrays import with_fast_path
from ratewright.calculate.frame import Frame
from ratewright.calculate.store import Store
from ratewright.language import nodes
from ratewright.language.functions import FUNCTIONS, Kind
from ratewright.language.operators import OPERATORS
from ratewright.values.column import Column, Indexes, RowFault, apply
from ratewright.values.kinds import Value, ValueFault


def over_columns(calculate: Callable[..., Value], sees_blanks: bool = False) -> Callable[..., Column]:
    def blank_in_blank_out(*values: Value) -> Value:
        return None if any(value is None for value in values) else calculate(*values)

    return lambda *columns: apply(calculate if sees_blanks else blank_in_blank_out, columns, len(columns[0]))


_OPERATORS = {kind: with_fast_path(kind, over_columns(operator.calculate)) for kind, operator in OPERATORS.items()}
_FUNCTIONS = {
    name: with_fast_path(name, over_columns(function.calculate, function.sees_blanks))
    for name, function in FUNCTIONS.items()
    if function.kind is Kind.ROW and function.calculate
}


class Evaluator(SimpleEval):  # type: ignore[misc]
    """simpleeval with its node table replaced: nothing but the language's own nodes can be evaluated."""

    shares_work = True  # whether rows that would aggregate alike may be calculated once

    def __init__(self, store: Store) -> None:
        super().__init__(operators=_OPERATORS, functions=_FUNCTIONS, names={})
        self.store = store
        self.frame = Frame(0)
        self.placings: dict[nodes.Node, Any] = {}  # what each order function worked out for its whole table
        self.nodes = {
            nodes.Unary: self._eval_unaryop,
            nodes.Binary: self._eval_binop,
            nodes.Call: self._eval_call,
            nodes.Literal: lambda node: Column.constant(node.value, self.frame.length),
            nodes.Variable: lambda node: self.frame.variables[node.name],
            nodes.Cell: self._cell,
            nodes.Choice: self._choice,
            nodes.Logic: self._logic,
            nodes.Lookup: partial(lookups.look_up, self),
            nodes.Aggregate: partial(lookups.aggregate, self),
            nodes.Window: partial(windows.window, self),
            nodes.Neighbour: partial(windows.neighbour, self),
            nodes.Search: partial(searching.search, self),
        }

    def evaluate(self, node: nodes.Node, frame: Frame) -> Column:
        """Raises RowFault with positions in the frame."""
        outer, self.frame = self.frame, frame
        try:
            return self.here(node) if frame.length else Column.of([])
        finally:
            self.frame = outer

    def here(self, node: nodes.Node) -> Column:
        column: Column = self._eval(node)
        return column

    def within(self, node: nodes.Node, positions: Indexes, frame: Frame | None = None) -> Column:
        """Evaluate on a frame whose rows each serve one of `positions`: by default, just those positions."""
        try:
            return self.evaluate(node, self.frame.take(positions) if frame is None else frame)
        except RowFault as fault:
            raise RowFault(positions[fault.positions], fault.faults) from None

    def aside(self, node: nodes.Node, frame: Frame) -> Column:
        """Evaluate something that is working towards this node's value, rather than a term of it."""
        return self.evaluate(node, frame)

    def found(self, rows: Indexes) -> None:
        """Told which row of its table a cell or lookup read at each position (-1 for none)."""

    def holding(self, condition: Column, what: str) -> Indexes:
        """The positions where a condition holds. A blank one would drop a row silently, so it is refused."""
        if (blanks := np.flatnonzero(condition.blanks())).size:
            fault = ValueFault(f"{what} is blank, neither yes nor no", "Test for it with is_blank.")
            raise RowFault(blanks, [fault] * len(blanks))
        return np.flatnonzero(condition.where(bool))

    def _cell(self, node: nodes.Cell) -> Column:
        rows = self.frame.rows[node.depth]
        self.found(rows)
        return self.store.column(node.table, node.column).take(rows)

    def _choice(self, node: nodes.Choice) -> Column:
        test = self.here(node.test)
        yes, no = (np.flatnonzero(test.where(bool)), np.flatnonzero(test.where(lambda v: v is not None and not v)))
        for rows, branch in ((yes, node.then), (no, node.otherwise)):
            if len(rows) == len(test):
                return self.within(branch, rows, self.frame)
        return Column.merged(len(test), [(yes, self.within(node.then, yes)), (no, self.within(node.otherwise, no))])

    def _logic(self, node: nodes.Logic) -> Column:
        left = self.here(node.left)
        undecided = np.flatnonzero(left.where(lambda value: value is (node.word == "and")))
        return left.replacing(undecided, self.within(node.right, undecided))
