"""Evaluates a formula again, keeping every term, to show where a figure came from.

Only explanations and reports use this, so an ordinary run pays nothing for it.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.evaluator import Evaluator
from ratewright.calculate.frame import Frame
from ratewright.calculate.store import Store
from ratewright.language.nodes import Cell, Lookup, Node
from ratewright.resolve.model import Step
from ratewright.values.column import Column, Indexes, all_rows
from ratewright.values.kinds import Value


class Address(NamedTuple):
    table: str
    column: str
    row: int


@dataclass(slots=True)
class Term:
    """One node's value on one row.

    `parts` are the terms that were evaluated for it: only the branch taken, and under an aggregate one
    for each matching row. Order functions and searches work on whole tables, and record no such parts.
    """

    node: Node
    value: Value
    parts: list[Term] = field(default_factory=list)
    source: Address | None = None  # the cell that was read, for a Cell or a Lookup that found its row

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
        for position, parts in zip(positions.tolist(), inner.parts, strict=True):
            self._open[-1].parts[position] += parts
        return column

    def aside(self, node: Node, frame: Frame) -> Column:
        return self._untraced.evaluate(node, frame)

    def found(self, rows: Indexes) -> None:
        self._open[-1].found = rows

    def _eval(self, node: Node) -> Column:
        self._open.append(_Open([[] for _ in range(self.frame.length)]))
        try:
            column: Column = super()._eval(node)
        finally:
            own = self._open.pop()
        terms = [Term(node, value, parts) for value, parts in zip(column.to_list(), own.parts, strict=True)]
        if own.found is not None and isinstance(node, Cell | Lookup):
            for term, row in zip(terms, own.found.tolist(), strict=True):
                term.source = Address(node.table, node.column, row) if row >= 0 else None
        for parts, term in zip(self._open[-1].parts, terms, strict=True):
            parts.append(term)
        return column
