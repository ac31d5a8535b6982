"""Evaluates a checked formula through simpleeval, on a whole column of rows at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import numpy as np
from simpleeval import SimpleEval

from ratewright.calculate.formulas import aggregates, distinct_rows, lookups, search, windows
from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.store import Store
from ratewright.language import nodes
from ratewright.language.functions.definition import RowFunction
from ratewright.language.operators import OPERATORS, Operator
from ratewright.values.arrays import ids_as_numbers, with_fast_path
from ratewright.values.budget import spend
from ratewright.values.column import Column, Indexes, RowFault, all_rows, apply, rows_where
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.scaled import LONG


def over_columns(calculate: Callable[..., Value], sees_blanks: bool = False) -> Callable[..., Column]:
    def blank_in_blank_out(*values: Value) -> Value:
        for value in values:
            if value is None:
                return None
        return calculate(*values)

    return lambda *columns: apply(calculate if sees_blanks else blank_in_blank_out, columns, len(columns[0]))


@cache
def on_columns(function: RowFunction) -> Callable[..., Column]:
    return with_fast_path(function.fast, over_columns(function.calculate, function.sees_blanks))


def _operation(operator: Operator) -> Callable[..., Column]:
    operate = with_fast_path(operator.fast, over_columns(operator.calculate))
    return (lambda *columns: operate(*ids_as_numbers(*columns))) if operator.asks_only_if_same else operate


_OPERATORS = {kind: _operation(each) for kind, each in OPERATORS.items()}
_WORTH_SHARING = (nodes.Lookup, nodes.Aggregate, nodes.Choice, nodes.Fallback, nodes.Logic)


class Evaluator(SimpleEval):  # type: ignore[misc]
    """A simpleeval evaluator with its node table replaced, so that it can evaluate only the language's own nodes."""

    shares_work = True  # whether rows that would aggregate alike may be calculated once

    def __init__(self, store: Store) -> None:
        super().__init__(operators=_OPERATORS, functions={}, names={})
        self.store = store
        self.frame = Frame(0)
        self.placings: dict[nodes.Node, Any] = {}  # what each order function worked out for its whole table
        self.nodes = {
            nodes.Unary: self._eval_unaryop,
            nodes.Binary: self._eval_binop,
            nodes.Call: lambda node: on_columns(node.func)(*map(self.here, node.args)),
            nodes.Literal: lambda node: Column.constant(node.value, self.frame.length),
            nodes.Variable: lambda node: self.frame.variables[node.name],
            nodes.Cell: self._cell,
            nodes.Choice: self._choice,
            nodes.Fallback: self._fallback,
            nodes.Logic: self._logic,
            nodes.Lookup: partial(lookups.look_up, self),
            nodes.Aggregate: partial(aggregates.aggregate, self),
            nodes.Window: partial(windows.window, self),
            nodes.Neighbor: partial(windows.neighbor, self),
            nodes.Search: partial(search.search, self),
        }

    def __enter__(self) -> Evaluator:
        return self

    def __exit__(self, *error: object) -> None:
        """Breaks the evaluator's reference cycle, so that its store need not wait for the garbage collector."""
        self.nodes = {}

    def evaluate(self, node: nodes.Node, frame: Frame) -> Column:
        """Evaluates a node on every row of a frame. A RowFault gives positions in that frame."""
        outer, self.frame = self.frame, frame
        try:
            return self.here(node) if frame.length else Column.of([])
        finally:
            self.frame = outer

    def here(self, node: nodes.Node) -> Column:
        column: Column = self._eval(node)
        return column

    def _eval(self, node: nodes.Node) -> Any:
        spend(25 + self.frame.length // 40)
        is_worth_it = self.frame.length >= LONG and self.shares_work and isinstance(node, _WORTH_SHARING)
        shared = distinct_rows.once_for_each(self, node) if is_worth_it else None
        return super()._eval(node) if shared is None else shared

    def within(self, node: nodes.Node, positions: Indexes, frame: Frame | None = None) -> Column:
        """Evaluates on a frame whose rows each serve one of `positions`: by default, just those positions."""
        try:
            return self.evaluate(node, self.frame.take(positions) if frame is None else frame)
        except RowFault as fault:
            raise RowFault(positions[fault.positions], fault.faults) from None

    def aside(self, node: nodes.Node, frame: Frame) -> Column:
        """Evaluates an intermediate result that is not a term of the formula, so that a trace leaves it out."""
        return self.evaluate(node, frame)

    def found(self, rows: Indexes) -> None:
        """Lets a subclass record which row a cell or a lookup read at each position (-1 for none)."""

    def holding(self, condition: Column, what: str) -> Indexes:
        """Returns the positions where a condition holds. A blank would drop a row silently, so it is refused."""
        if (blanks := np.flatnonzero(condition.blanks())).size:
            fault = ValueFault(f"{what} is blank, neither yes nor no", "Test for it with is_blank.")
            raise RowFault(blanks, [fault] * len(blanks))
        return rows_where(condition.where(bool))

    def _cell(self, node: nodes.Cell) -> Column:
        rows = self.frame.rows[node.depth]
        self.found(rows)
        return self.store.column(node.table, node.column).take(rows)

    def _choice(self, node: nodes.Choice) -> Column:
        with _within_case(node.case):
            test = self.here(node.test)
        if type(test) is Column and len(test.values) == 1 and test.values[0] is not None:
            with _within_case(node.case if test.values[0] else node.last_case):
                return self.within(node.then if test.values[0] else node.otherwise, all_rows(len(test)), self.frame)
        yes, no = rows_where(test.where(bool)), rows_where(test.where(lambda v: v is not None and not v))
        pieces = []
        for rows, branch, case in ((yes, node.then, node.case), (no, node.otherwise, node.last_case)):
            with _within_case(case):
                if len(rows) == len(test):
                    return self.within(branch, rows, self.frame)
                pieces.append((rows, self.within(branch, rows)))
        return Column.merged(len(test), pieces)

    def _fallback(self, node: nodes.Fallback) -> Column:
        value = self.here(node.value)
        blanks = rows_where(value.blanks())
        return value.replacing(blanks, self.within(node.other, blanks))

    def _logic(self, node: nodes.Logic) -> Column:
        left = self.here(node.left)
        undecided = rows_where(left.where(lambda value: value is (node.word == "and")))
        return left.replacing(undecided, self.within(node.right, undecided))


@contextmanager
def _within_case(case: nodes.Case | None) -> Iterator[None]:
    try:
        yield
    except RowFault as error:
        if case:
            for fault in error.faults:
                fault.case = fault.case or case.quoted
        raise
