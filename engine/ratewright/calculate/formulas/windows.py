"""Evaluates the functions that depend on a row's place among the other rows of its table."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np

from ratewright.calculate.formulas.frame import Frame
from ratewright.language.nodes import Neighbor, Window
from ratewright.values.arrays import tried
from ratewright.values.budget import spend, spend_on_each
from ratewright.values.column import Column, Indexes, RowFault, all_rows, groups, indexes, picked
from ratewright.values.kinds import ValueFault

if TYPE_CHECKING:
    from ratewright.calculate.formulas.evaluator import Evaluator


def window(evaluator: Evaluator, node: Window) -> Column:
    return placed(evaluator, node)[0].take(evaluator.frame.rows[0])


def placed(evaluator: Evaluator, node: Window) -> tuple[Column, list[Indexes]]:
    """Returns the function's value on the whole table, and each group's rows. Only the current groups must succeed."""
    if node not in evaluator.placings:
        rows = all_rows(evaluator.store.length(node.table))
        try:
            evaluator.placings[node] = _placed(evaluator, node, rows)
        except RowFault:
            with _blaming_this_frame(evaluator):
                by = [evaluator.aside(key, Frame.of(node.table, rows)) for key in node.by]
                group_of = np.zeros(len(rows), dtype=np.intp)
                for number, members in enumerate(groups(by, len(rows)).values()):
                    group_of[members] = number
                return _placed(evaluator, node, rows[np.isin(group_of, group_of[evaluator.frame.rows[0]])])
    found: tuple[Column, list[Indexes]] = evaluator.placings[node]
    return found


def _placed(evaluator: Evaluator, node: Window, rows: Indexes) -> tuple[Column, list[Indexes]]:
    try:
        if node.where:
            rows = picked(rows, evaluator.holding(evaluator.aside(node.where, Frame.of(node.table, rows)), "`where`"))
        frame = Frame.of(node.table, rows)
        args = [_filled(evaluator.aside(arg, frame), node.func.id) for arg in node.args]
        by = [evaluator.aside(key, frame) for key in node.by]
        order = _filled(evaluator.aside(node.order, frame), "the order").to_list() if node.order else None
    except RowFault as fault:
        raise RowFault(rows[fault.positions], fault.faults) from None
    pieces = []
    for members in groups(by, len(rows)).values():
        spend(20 + len(members) // 4)
        if order:  # ties stay in key order
            spend(3 * len(members))
            members = indexes(sorted(members.tolist(), key=order.__getitem__))
        group = [arg.take(members) for arg in args]
        try:
            fast = tried(node.func.fast, group)
            pieces.append((picked(rows, members), _exactly(node, group) if fast is None else fast))
        except ValueFault as fault:
            raise RowFault(rows[members], [fault] * len(members)) from None
    return Column.merged(evaluator.store.length(node.table), pieces), [members for members, _ in pieces]


def _exactly(node: Window, group: list[Column]) -> Column:
    terms = [arg.to_list() for arg in group]
    for values in terms:
        spend_on_each(values, 10)
    return Column.of(node.func.calculate(*terms))


def neighbor(evaluator: Evaluator, node: Neighbor) -> Column:
    frame = evaluator.frame
    with _blaming_this_frame(evaluator):
        others = neighbors_of(evaluator, node)[frame.rows[0]]
    present, missing = np.flatnonzero(others >= 0), np.flatnonzero(others < 0)
    pieces = [(present, evaluator.within(node.value, present, Frame.of(node.table, others[present])))]
    if missing.size:
        if node.default is None:
            which = "next" if node.direction > 0 else "previous"
            fault = ValueFault(f"there is no {which} row", f"Give {which} a default, like default=blank.")
            raise RowFault(missing, [fault] * len(missing))
        pieces.append((missing, evaluator.within(node.default, missing)))
    return Column.merged(frame.length, pieces)


def neighbors_of(evaluator: Evaluator, node: Neighbor) -> Indexes:
    """Returns the neighbor of every row of the table, or -1 for none."""
    if node not in evaluator.placings:
        whole = Frame.of(node.table, all_rows(evaluator.store.length(node.table)))
        order = _filled(evaluator.aside(node.order, whole), "the order").to_list()
        spend_on_each(order, 4)
        others = np.full(whole.length, -1, dtype=np.intp)
        for members in groups([evaluator.aside(key, whole) for key in node.by], whole.length).values():
            line = sorted(members.tolist(), key=order.__getitem__)[:: node.direction]
            others[line[:-1]] = line[1:]
        evaluator.placings[node] = others
    found: Indexes = evaluator.placings[node]
    return found


def _filled(column: Column, what: str) -> Column:
    if (blanks := np.flatnonzero(column.blanks())).size:
        fault = ValueFault(f"{what} met a blank", "Leave such rows out, with where=not is_blank(…).")
        raise RowFault(blanks, [fault] * len(blanks))
    return column


@contextmanager
def _blaming_this_frame(evaluator: Evaluator) -> Iterator[None]:
    """Turns faults at rows of the whole table into faults at the positions being evaluated."""
    try:
        yield
    except RowFault as error:
        fault_of = dict(zip(error.positions.tolist(), error.faults, strict=True))
        rows = evaluator.frame.rows[0]
        at = np.flatnonzero(np.isin(rows, error.positions))
        if not at.size:
            raise RowFault(all_rows(len(rows)), [error.faults[0]] * len(rows)) from None
        raise RowFault(at, [fault_of[row] for row in rows[at].tolist()]) from None
