"""Reading other tables: the one row that matches, or an aggregate of all that do."""

from __future__ import annotations

import ast
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from ratewright import limits
from ratewright.calculate.arrays import by_group
from ratewright.calculate.store import Store
from ratewright.language.functions import Function
from ratewright.language.nodes import Aggregate, Cell, Lookup, Variable
from ratewright.values.column import Column, Indexes, RowFault, alike, all_rows, combinations, indexes
from ratewright.values.field import describe_keys
from ratewright.values.integers import Integers
from ratewright.values.kinds import MissingRow, Value, ValueFault
from ratewright.values.scaled import LONG, Scaled

if TYPE_CHECKING:
    from ratewright.calculate.evaluator import Evaluator


def look_up(evaluator: Evaluator, node: Lookup) -> Column:
    store, length = evaluator.store, evaluator.frame.length
    probes = [evaluator.here(probe) for probe in node.matches.values()]
    if any(key.is_banded for key in store.plan.tables[node.table].keys):
        rows = _rows_in_bands(evaluator, node, probes)
    else:
        index = store.index(node.table, tuple(node.matches))
        rows = index.a_row[index.find(probes, length)]
    evaluator.found(rows)
    missing = np.flatnonzero(rows < 0)
    column = store.column(node.table, node.column)
    if not missing.size:
        if not probes and length >= LONG:
            return Column.constant(column[0], length)
        return column.take(rows)
    if node.default is None:
        combos, combo_of = combinations([probe.take(missing) for probe in probes], len(missing))
        faults = [_no_row(store, node, combo) for combo in combos]
        raise RowFault(missing, [faults[combo] for combo in combo_of.tolist()])
    present = np.flatnonzero(rows >= 0)
    return Column.merged(
        length, [(present, column.take(rows[present])), (missing, evaluator.within(node.default, missing))]
    )


def _rows_in_bands(evaluator: Evaluator, node: Lookup, probes: list[Column]) -> Indexes:
    store, length = evaluator.store, evaluator.frame.length
    keys = store.plan.tables[node.table].keys
    held = [store.keys_of(node.table, row) for row in range(store.length(node.table))]

    def coded(place: int, probe: Column) -> tuple[Indexes, int]:
        """Numbers that lie alike against every edge are in one band, so one of them can stand for all."""
        if not (keys[place].is_banded and isinstance(probe, Scaled)):
            return probe.coded()
        edges = {end for own in held for end, _ in (own[place].low, own[place].high) if isinstance(end, Fraction)}
        passed = np.ones(length, dtype=np.intp)
        for edge in edges:
            for comparison in (ast.Gt, ast.GtE):
                passed += evaluator.operators[comparison](probe, Column.constant(edge, length)).where(bool)
        return passed * ~probe.blanks(), 2 * len(edges) + 2

    def row_of(wanted: list[Value]) -> int:
        for row, own in enumerate(held if None not in wanted else ()):
            if all(
                value in each if key.is_banded else value == each
                for key, value, each in zip(keys, wanted, own, strict=True)
            ):
                return row
        return -1

    sample, like = alike([coded(place, probe) for place, probe in enumerate(probes)], length)
    return indexes(row_of([probe[row] for probe in probes]) for row in sample.tolist())[like]


def _no_row(store: Store, node: Lookup | Aggregate, wanted: tuple[Value, ...]) -> ValueFault:
    table = store.plan.tables[node.table]
    keys = describe_keys([table.fields()[name] for name in node.matches], wanted)
    cause = f"{table.name} has no row for {keys}" if keys else f"{table.name} has no value"
    if isinstance(node, Aggregate) and node.where:
        return ValueFault(f"{cause} that meets the condition", store.where_to_add(node.table))
    return MissingRow(cause, store.where_to_add(node.table), node.table, keys)


def aggregate(evaluator: Evaluator, node: Aggregate) -> Column:
    frame = evaluator.frame
    probes = [evaluator.here(probe) for probe in node.matches.values()]
    index = evaluator.store.index(node.table, tuple(node.matches))
    found = index.find(probes, frame.length)
    if not node.args and not node.where:
        return _counted(node, index.sizes[found])
    served, served_by = _representatives(evaluator, node, (found, index.count + 1))
    if index.sizes[found[served]].sum() > limits.MATCHED_PAIRS:
        cause = f"{node.func.id} would match over the limit of {limits.MATCHED_PAIRS:,} pairs of rows"
        raise RowFault(served[:1], [ValueFault(cause, "Match on more keys, or aggregate in an exhibit of its own.")])
    owners, rows = index.members(found[served])
    pairs = frame.take(served[owners]).beside(node.table, rows)
    if node.where:
        condition = evaluator.within(node.where, served[owners], pairs)
        try:
            kept = evaluator.holding(condition, "`where`")
        except RowFault as fault:
            raise RowFault(served[owners[fault.positions]], fault.faults) from None
        owners, rows, pairs = owners[kept], rows[kept], pairs.take(kept)
    if not node.args:
        return _counted(node, np.bincount(owners, minlength=len(served))[served_by])
    args = [evaluator.within(arg, served[owners], pairs) for arg in node.args]

    blank = np.any([arg.blanks() for arg in args], axis=0)
    if blank.any():
        at, filled = np.flatnonzero(blank), np.flatnonzero(~blank)
        if not node.skip_blanks:
            raise RowFault(served[owners[at]], [_blank(evaluator.store, node, row) for row in rows[at].tolist()])
        owners, args = owners[filled], [arg.take(filled) for arg in args]
    sizes = np.bincount(owners, minlength=len(served))
    column, faults = reduced(node.func, args, sizes)
    empty = np.flatnonzero(sizes[served_by] == 0)
    failed = np.flatnonzero(np.isin(served_by, list(faults))) if faults else empty[:0]
    causes = [faults[place] for place in served_by[failed].tolist()]
    if empty.size and not node.default:
        combos, combo_of = combinations([probe.take(empty) for probe in probes], len(empty))
        absent = [_no_row(evaluator.store, node, combo) for combo in combos]
        failed, causes = np.concatenate([failed, empty]), causes + [absent[combo] for combo in combo_of.tolist()]
    if causes:
        order = np.argsort(failed)
        raise RowFault(failed[order], [causes[place] for place in order.tolist()])
    column = column.take(served_by)
    return column.replacing(empty, evaluator.within(node.default, empty)) if node.default and empty.size else column


def _counted(node: Aggregate, counts: Indexes) -> Column:
    if node.func.id == "exists":
        return Column((False, True), (counts > 0).astype(np.intp))
    if len(counts) >= LONG:
        return Scaled(len(counts), Integers.of(counts.astype(np.int64)))
    return Column.of(map(Fraction, counts.tolist()))


def reduced(function: Function, args: list[Column], sizes: Indexes) -> tuple[Column, dict[int, ValueFault]]:
    """The function of each run of terms, blank where a run is empty; and the runs on which it fails."""
    filled = np.flatnonzero(sizes)
    if (fast := by_group(function.id, args[0], sizes[filled])) is not None:
        return Column.merged(len(sizes), [(filled, fast)]), {}
    assert function.calculate
    terms = [arg.to_list() for arg in args]
    ends = np.cumsum(sizes)
    results: list[Value] = [None] * len(sizes)
    faults: dict[int, ValueFault] = {}
    for place, start, end in zip(filled.tolist(), (ends - sizes)[filled].tolist(), ends[filled].tolist(), strict=True):
        try:
            results[place] = function.calculate(*(values[start:end] for values in terms))
        except ValueFault as fault:
            faults[place] = fault
    return Column(results, all_rows(len(sizes))), faults


def _representatives(evaluator: Evaluator, node: Aggregate, groups: tuple[Indexes, int]) -> tuple[Indexes, Indexes]:
    """One position for each set that must give the same answer, and which one serves each position."""
    frame = evaluator.frame
    if not evaluator.shares_work:
        return all_rows(frame.length), all_rows(frame.length)
    inside = [each for part in (*node.args, node.where) if part for each in part.walk()]
    outer = [each for each in inside if isinstance(each, Cell) and each.depth < len(frame.rows)]
    variables = [
        frame.variables[each.name] for each in inside if isinstance(each, Variable) and each.name in frame.variables
    ]
    served, served_by = alike(
        [groups, *(column.coded() for column in (*map(evaluator.here, outer), *variables))], frame.length
    )
    np.minimum.at(served, served_by, all_rows(frame.length))  # a fault is then named by its first row
    return served, served_by


def _blank(store: Store, node: Aggregate, row: int) -> ValueFault:
    name = store.plan.tables[node.table].name
    return ValueFault(
        f"{node.func.id} met a blank at {name}'s row {store.describe_row(node.table, row)}",
        "Supply or select what is missing there. A rule that should leave blanks out says skip_blanks=yes.",
    )
