"""Functions of a row's place among the other rows of its table."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np

from ratewright.calculate.arrays import in_order
from ratewright.calculate.frame import Frame
from ratewright.language.nodes import Neighbour, Window
from ratewright.values.column import Column, Indexes, RowFault, all_rows, groups
from ratewright.values.kinds import ValueFault

if TYPE_CHECKING:
    from ratewright.calculate.evaluator import Evaluator


def window(evaluator: Evaluator, node: Window) -> Column:
    if node not in evaluator.placings:
        with _blaming_this_frame(evaluator):
            evaluator.placings[node] = _whole_window(evaluator, node)
    whole: Column = evaluator.placings[node]
    return whole.take(evaluator.frame.rows[0])


def _whole_window(evaluator: Evaluator, node: Window) -> Column:
    length = evaluator.store.length(node.table)
    rows = all_rows(length)
    if node.where:
        rows = evaluator.holding(evaluator.aside(node.where, Frame.of(node.table, rows)), "`where`")
    try:
        args = [_filled(evaluator.aside(arg, Frame.of(node.table, rows)), node.func.id) for arg in node.args]
        by = [evaluator.aside(key, Frame.of(node.table, rows)) for key in node.by]
    except RowFault as fault:
        raise RowFault(rows[fault.positions], fault.faults) from None
    assert node.func.calculate
    pieces = []
    for members in groups(by, len(rows)).values():
        group = [arg.take(members) for arg in args]
        try:
            fast = in_order(node.func.id, group)
            column = Column.of(node.func.calculate(*(arg.to_list() for arg in group))) if fast is None else fast
            pieces.append((rows[members], column))
        except ValueFault as fault:
            raise RowFault(rows[members], [fault] * len(members)) from None
    return Column.merged(length, pieces)


def neighbour(evaluator: Evaluator, node: Neighbour) -> Column:
    frame = evaluator.frame
    with _blaming_this_frame(evaluator):
        others = neighbours_of(evaluator, node)[frame.rows[0]]
    present, missing = np.flatnonzero(others >= 0), np.flatnonzero(others < 0)
    pieces = [(present, evaluator.within(node.value, present, Frame.of(node.table, others[present])))]
    if missing.size:
        if node.default is None:
            which = "next" if node.direction > 0 else "previous"
            fault = ValueFault(f"there is no {which} row", f"Give {which} a default, like default=blank.")
            raise RowFault(missing, [fault] * len(missing))
        pieces.append((missing, evaluator.within(node.default, missing)))
    return Column.merged(frame.length, pieces)


def neighbours_of(evaluator: Evaluator, node: Neighbour) -> Indexes:
    """For every row of the table, its neighbour's row, or -1."""
    if node not in evaluator.placings:
        whole = Frame.of(node.table, all_rows(evaluator.store.length(node.table)))
        order = _filled(evaluator.aside(node.order, whole), "the order").to_list()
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
