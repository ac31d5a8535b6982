"""Evaluates a formula again, keeping every term, to show where a figure came from.

Only explanations and reports use this, so an ordinary run pays nothing for it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.formulas.windows import placed
from ratewright.calculate.store import Store
from ratewright.language.nodes import Aggregate, Cell, Lookup, Neighbor, Node, Search, Variable, Window
from ratewright.plan.model import Step
from ratewright.values.budget import Budget
from ratewright.values.column import Column, Indexes, all_rows, combinations, indexes, zeros
from ratewright.values.kinds import Value

_STEPS_TO_A_TERM = 20  # mostly for the memory that it takes
_charged: ContextVar[Budget | None] = ContextVar("budget for tracing", default=None)


@contextmanager
def charging_for_traces(budget: Budget) -> Iterator[None]:
    """Charges every term that is traced meanwhile to the budget, which may raise OverBudget."""
    token = _charged.set(budget)
    try:
        yield
    finally:
        _charged.reset(token)


class Address(NamedTuple):
    table: str
    column: str
    row: int


@dataclass(eq=False)
class Peers:
    """The rows that an order function or a fit worked on together, and each argument's terms on them."""

    rows: list[int]
    args: list[list[Term]]


@dataclass(slots=True, eq=False)
class Term:
    """One node's value on one row.

    `parts` are the terms that were evaluated for it: only the branch taken, and under an aggregate one
    for each matching row. Rows that aggregate alike share one term.
    """

    node: Node
    value: Value
    parts: list[Term] = field(default_factory=list)
    source: Address | None = None  # the cell that was read, for a Cell or a Lookup that found its row
    row: int = -1  # for a part of an aggregate, the aggregated row that it was evaluated on
    peers: Peers | None = None
    place: int = -1  # among its peers
    is_partial: bool = False  # it was calculated from more rows than `parts` or `peers` holds

    def of(self, child: Node | None) -> list[Term]:
        return [part for part in self.parts if part.node is child]


class Omission(NamedTuple):
    """A function worked on this many `rows` of a table, and only the first few were `listed` among its terms."""

    table: str
    rows: int
    listed: int


class Traces:
    """Traces the cells of a calculation: a column at a time, or a row at a time if a long table is involved."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self._columns: dict[Step, list[Term]] = {}
        self._sampler = calculation.evaluator(SamplingTracer)

    def of(self, address: Address) -> tuple[Term, list[Omission]]:
        """Returns the terms of a cell's formula, before any selection, and the rows that were left out of them."""
        step, calculation = Step(address.table, address.column), self.calculation
        if step not in self._columns:
            node = calculation.plan.exhibit(step.table).columns[step.column].formula.node
            assert node
            if _involves_long_table(calculation, step.table, node):
                with calculation.lock:
                    return self._sampler.trace(node, Frame.of(step.table, indexes([address.row])))
            every_row = Frame.of(step.table, all_rows(calculation.length(step.table)))
            with calculation.lock:
                self._columns[step] = calculation.evaluator(Tracer).terms(node, every_row)
        return self._columns[step][address.row], []


def _involves_long_table(calculation: Calculation, table_id: str, formula: Node) -> bool:
    """Tells whether the formula's own table, or one that it aggregates, is too long to trace in full."""
    tables = [table_id, *(node.table for node in formula.walk() if isinstance(node, Aggregate))]
    return any(calculation.length(table) > limits.TRACED_ROWS for table in tables)


def watch(calculation: Calculation, table_id: str, formula: Node, note: Callable[[Node, Frame, Column], None]) -> None:
    """Evaluates a formula on all of a table's rows, and calls `note` with the values of each term that is reached."""

    class Watcher(Evaluator):
        shares_work = False

        def _eval(self, node: Node) -> Column:
            was_sharing = self.shares_work
            if isinstance(node, Aggregate) and self.store.length(node.table) > limits.TRACED_ROWS:
                self.shares_work = True  # otherwise each row would be paired with the whole long table
            column: Column = super()._eval(node)
            self.shares_work = was_sharing
            note(node, self.frame, column)
            return column

    with calculation.lock:
        calculation.evaluator(Watcher).evaluate(formula, Frame.of(table_id, all_rows(calculation.length(table_id))))


@dataclass
class _Open:
    """A node that is being evaluated."""

    parts: list[list[Term]]
    found: Indexes | None = None


def _opened(rows: int) -> _Open:
    if budget := _charged.get():
        budget.spend(_STEPS_TO_A_TERM * rows)
    return _Open([[] for _ in range(rows)])


class Tracer(Evaluator):
    """Evaluates a formula and records a term for each node on each row."""

    shares_work = False

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._open: list[_Open] = []
        self._untraced = Evaluator(store)

    def terms(self, node: Node, frame: Frame) -> list[Term]:
        self._open.append(_opened(frame.length))
        try:
            self.evaluate(node, frame)
        finally:
            top = self._open.pop()
        return [parts[0] for parts in top.parts]

    def within(self, node: Node, positions: Indexes, frame: Frame | None = None) -> Column:
        self._open.append(_opened(len(positions)))
        try:
            column = super().within(node, positions, frame)
        finally:
            inner = self._open.pop()
        if frame is not None and frame.rows:
            for row, parts in zip(frame.rows[-1].tolist(), inner.parts, strict=True):
                parts[0].row = row
        for position, parts in zip(positions.tolist(), inner.parts, strict=True):
            self._open[-1].parts[position] += parts
        return column

    def aside(self, node: Node, frame: Frame) -> Column:
        return self._untraced.evaluate(node, frame)

    def found(self, rows: Indexes) -> None:
        self._open[-1].found = rows

    def _eval(self, node: Node) -> Column:
        column, terms = self._aggregate(node) if isinstance(node, Aggregate) else self._traced(node)
        for parts, term in zip(self._open[-1].parts, terms, strict=True):
            parts.append(term)
        return column

    def _traced(self, node: Node) -> tuple[Column, list[Term]]:
        self._open.append(_opened(self.frame.length))
        try:
            column: Column = super()._eval(node)
            if isinstance(node, Window):
                self._own_arguments(node)
            elif isinstance(node, Search):
                self.within(node.condition, all_rows(len(column)), self.frame.binding(node.variable, column))
        finally:
            own = self._open.pop()
        terms = [Term(node, value, parts) for value, parts in zip(column.to_list(), own.parts, strict=True)]
        if own.found is not None and isinstance(node, Cell | Lookup):
            for term, row in zip(terms, own.found.tolist(), strict=True):
                term.source = Address(node.table, node.column, row) if row >= 0 else None
        elif isinstance(node, Window):
            self._add_peers(node, terms)
        return column, terms

    def _aggregate(self, node: Aggregate) -> tuple[Column, list[Term]]:
        """Traces an aggregate once for all the rows on which it must come out the same."""
        frame = self.frame
        if any(isinstance(each, Window | Neighbor) for each in node.walk()):
            return self._traced(node)
        outer = _outer_terms(node, frame)
        _, served_by = combinations([self.aside(each, frame) for each in outer], frame.length)
        _, served, served_by = np.unique(served_by, return_index=True, return_inverse=True)
        if any(isinstance(each, Cell) and not each.is_key for each in outer):
            # The values are equal, but each row must link to its own cell.
            served = served_by = all_rows(frame.length)
        self.frame = frame.take(served)
        try:
            column, terms = self._traced(node)
        finally:
            self.frame = frame
        if len(frame.rows) > 1:  # each will be marked with its own aggregated row
            return column.take(served_by), [replace(terms[place]) for place in served_by.tolist()]
        return column.take(served_by), [terms[place] for place in served_by.tolist()]

    def _own_arguments(self, node: Window) -> None:
        taking_part = all_rows(self.frame.length)
        if node.where:
            taking_part = np.flatnonzero(self.here(node.where).where(bool))
        for arg in node.args:
            self.within(arg, taking_part)

    def _add_peers(self, node: Window, terms: list[Term]) -> None:
        if not (groups := placed(self, node)[1]):
            return
        args = [iter(self.terms(arg, Frame.of(node.table, np.concatenate(groups)))) for arg in node.args]
        each = (Peers(rows.tolist(), [list(islice(arg, len(rows))) for arg in args]) for rows in groups)
        places = {row: (peers, place) for peers in each for place, row in enumerate(peers.rows)}
        for term, row in zip(terms, self.frame.rows[0].tolist(), strict=True):
            term.peers, term.place = places.get(row, (None, -1))


class SamplingTracer(Tracer):
    """Traces only the first rows of each aggregate, so that a long table takes little time or memory."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._omissions: list[Omission] = []
        self._listed: set[tuple[str, int]] = set()
        self._results: dict[object, tuple[Value, int, Indexes]] = {}

    def trace(self, node: Node, frame: Frame) -> tuple[Term, list[Omission]]:
        self._omissions = []
        return self.terms(node, frame)[0], list(dict.fromkeys(self._omissions))

    def _aggregate(self, node: Aggregate) -> tuple[Column, list[Term]]:
        frame, terms = self.frame, []
        try:
            for position in range(frame.length):
                self.frame = frame.take(indexes([position]))
                terms.append(self._sampled(node))
        finally:
            self.frame = frame
        return Column.of(term.value for term in terms), terms

    def _sampled(self, node: Aggregate) -> Term:
        if not node.args and not node.where:  # a plain count reads nothing from its rows
            return self._traced(node)[1][0]
        probes = [self.terms(probe, self.frame)[0] for probe in node.matches.values()]
        value, count, rows = self._result(node, [probe.value for probe in probes])
        listed = {(node.table, row) for row in rows.tolist()}
        if len(self._listed) + len(listed - self._listed) > limits.LISTED_ROWS_IN_ALL:
            rows = rows[:0]
        else:
            self._listed |= listed
        if len(rows) == count:
            return self._traced(node)[1][0]
        self._omissions.append(Omission(node.table, count, len(rows)))
        parts, pairs = probes, self.frame.take(zeros(len(rows))).with_table(node.table, rows)
        if node.where:
            tests = self.terms(node.where, pairs)
            parts, pairs = parts + tests, pairs.take(np.flatnonzero([test.value for test in tests]))
        return Term(
            node, value, parts + [term for arg in node.args for term in self.terms(arg, pairs)], is_partial=True
        )

    def _result(self, node: Aggregate, probes: list[Value]) -> tuple[Value, int, Indexes]:
        """Returns the aggregate's value on the current row, how many rows match, and the first of them."""
        key = (node, *probes, *(self.aside(each, self.frame)[0] for each in _outer_terms(node, self.frame)))
        if key not in self._results:
            index = self.store.index(node.table, tuple(node.matches))
            _, rows = index.members(index.find([Column.of([probe]) for probe in probes], 1))
            self._results[key] = self.aside(node, self.frame)[0], len(rows), rows[: limits.LISTED_ROWS].copy()
        return self._results[key]

    def _add_peers(self, node: Window, terms: list[Term]) -> None:
        if self.store.length(node.table) <= limits.LISTED_ROWS:
            return super()._add_peers(node, terms)
        for term in terms:
            if term.of(node.args[0]):
                term.is_partial = True
                self._omissions.append(Omission(node.table, self.store.length(node.table), 0))


def _outer_terms(node: Aggregate, frame: Frame) -> list[Node]:
    """Returns the cells and variables that an aggregate takes from the rows outside it."""
    cells = [each for each in node.walk() if isinstance(each, Cell) and each.depth < len(frame.rows)]
    return [*cells, *(each for each in node.walk() if isinstance(each, Variable) and each.name in frame.variables)]
