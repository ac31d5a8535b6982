"""Evaluates a formula again, keeping every term, to show where a figure came from.

Only explanations and reports use this, so an ordinary run pays nothing for it.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.formulas.windows import placed
from ratewright.calculate.store import Store
from ratewright.language.nodes import Aggregate, Cell, Lookup, Neighbour, Node, Search, Variable, Window
from ratewright.plan.model import Step
from ratewright.values.column import Column, Indexes, all_rows, combinations
from ratewright.values.kinds import Value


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

    def of(self, child: Node | None) -> list[Term]:
        return [part for part in self.parts if part.node is child]


def trace(calculation: Calculation, table_id: str, column: str, rows: Indexes | None = None) -> list[Term]:
    """The terms of a column's formula, before any selection, for these rows or for all."""
    calculation.ensure([Step(table_id, column)])
    node = calculation.plan.exhibit(table_id).columns[column].formula.node
    assert node
    rows = all_rows(calculation.store.length(table_id)) if rows is None else rows
    return Tracer(calculation.store).terms(node, Frame.of(table_id, rows))


@dataclass
class _Open:
    """A node that is being evaluated."""

    parts: list[list[Term]]
    found: Indexes | None = None


class Tracer(Evaluator):
    shares_work = False

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._open: list[_Open] = []
        self._untraced = Evaluator(store)

    def terms(self, node: Node, frame: Frame) -> list[Term]:
        self._open.append(_Open([[] for _ in range(frame.length)]))
        try:
            self.evaluate(node, frame)
        finally:
            top = self._open.pop()
        return [parts[0] for parts in top.parts]

    def within(self, node: Node, positions: Indexes, frame: Frame | None = None) -> Column:
        self._open.append(_Open([[] for _ in positions]))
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
        column, terms = self._shared(node) if isinstance(node, Aggregate) else self._traced(node)
        for parts, term in zip(self._open[-1].parts, terms, strict=True):
            parts.append(term)
        return column

    def _traced(self, node: Node) -> tuple[Column, list[Term]]:
        self._open.append(_Open([[] for _ in range(self.frame.length)]))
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
            peers = self._peers_of(node)
            for term, row in zip(terms, self.frame.rows[0].tolist(), strict=True):
                term.peers, term.place = peers.get(row, (None, -1))
        return column, terms

    def _shared(self, node: Aggregate) -> tuple[Column, list[Term]]:
        """Without this, a total that every row of a table reads would be traced once for each of them."""
        frame, inside = self.frame, list(node.walk())
        if any(isinstance(each, Window | Neighbour) for each in inside):
            return self._traced(node)
        outer = [each for each in inside if isinstance(each, Cell) and each.depth < len(frame.rows)]
        tried = [frame.variables[v.name] for v in inside if isinstance(v, Variable) and v.name in frame.variables]
        _, served_by = combinations([*(self.aside(cell, frame) for cell in outer), *tried], frame.length)
        _, served, served_by = np.unique(served_by, return_index=True, return_inverse=True)
        if any(not cell.is_key for cell in outer):  # equal values, but each row must link to its own cell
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

    def _peers_of(self, node: Window) -> dict[int, tuple[Peers, int]]:
        if not (groups := placed(self, node)[1]):
            return {}
        terms = [iter(self.terms(arg, Frame.of(node.table, np.concatenate(groups)))) for arg in node.args]
        each = (Peers(rows.tolist(), [list(islice(arg, len(rows))) for arg in terms]) for rows in groups)
        return {row: (peers, place) for peers in each for place, row in enumerate(peers.rows)}
