"""Evaluates an aggregate over the matching rows of another table."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import TYPE_CHECKING

import numpy as np

from ratewright import limits
from ratewright.calculate.formulas.lookups import no_row
from ratewright.calculate.store import Store
from ratewright.language.functions import AggregateFunction
from ratewright.language.nodes import Aggregate, Cell, Variable
from ratewright.values.arrays import by_rank, tried
from ratewright.values.budget import spend, spend_on_each
from ratewright.values.column import (
    Column,
    Indexes,
    RowFault,
    alike,
    all_rows,
    as_all_rows,
    combinations,
    indexes,
    picked,
    rows_where,
    zeros,
)
from ratewright.values.index import Index
from ratewright.values.integers import Integers
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.scaled import LONG, Scaled

if TYPE_CHECKING:
    from ratewright.calculate.formulas.evaluator import Evaluator

_PAIRS_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class _Pairing:
    """Each row that matches, with the position that it is a term of."""

    served: Indexes  # one position for each set that must give the same answer
    served_by: Indexes
    sizes: Indexes  # how many rows each of those matches
    owners: Indexes
    rows: Indexes
    is_gathered: bool  # whether the rows of each owner are together

    @cached_property
    def positions(self) -> Indexes:
        positions: Indexes = picked(self.served, self.owners)
        return positions


def aggregate(evaluator: Evaluator, node: Aggregate) -> Column:
    frame, store = evaluator.frame, evaluator.store
    probes = [evaluator.here(probe) for probe in node.matches.values()]
    index = store.index(node.table, tuple(node.matches))
    if not node.args and not node.where:
        return _counted(node, index.sizes[index.find(probes, frame.length)])
    depends_on = _outer_terms(evaluator, node) if evaluator.shares_work else None

    def paired() -> _Pairing | Column:
        found = index.find(probes, frame.length)
        served, served_by = _representatives(depends_on, (found, index.count + 1))
        groups = picked(found, served)
        length, matched = store.length(node.table), int((sizes := index.sizes[groups]).sum())
        if matched > max(limits.MATCHED_PAIRS, limits.ROWS_TO_A_RECORD * max(length, frame.length)):
            cause = f"{node.func.id} would match over the limit of {limits.MATCHED_PAIRS:,} pairs of rows"
            hint = "Match on more keys, or aggregate in an exhibit of its own."
            raise RowFault(served[:1], [ValueFault(cause, hint)])
        if depends_on and matched > _PAIRS_AT_ONCE and len(served) > 1:
            return _in_parts(evaluator, node, served, matched // _PAIRS_AT_ONCE + 1).take(served_by)
        if depends_on == [] and matched == length >= LONG:  # each row is met once, so none need be gathered
            return _Pairing(served, served_by, sizes, _owners(index, groups), all_rows(length), is_gathered=False)
        return _Pairing(served, served_by, sizes, *index.members(groups), is_gathered=True)

    own = tuple((key, probe.column) for key, probe in node.matches.items() if isinstance(probe, Cell))
    is_shared = depends_on == [] and len(own) == len(probes) and store.length(node.table) >= LONG
    pairing = store.remembered(frame, ("pairs", node.table, own), paired) if is_shared else paired()
    return pairing if isinstance(pairing, Column) else _of_pairs(evaluator, node, probes, pairing)


def _owners(index: Index, groups: Indexes) -> Indexes:
    if len(groups) == 1:
        return zeros(len(index.group_of_row))
    owner_of_group = np.zeros(index.count + 1, dtype=np.intp)
    owner_of_group[groups] = all_rows(len(groups))
    return owner_of_group[index.group_of_row]


def _of_pairs(evaluator: Evaluator, node: Aggregate, probes: list[Column], pairing: _Pairing) -> Column:
    frame, served, served_by = evaluator.frame, pairing.served, pairing.served_by
    owners, rows = pairing.owners, pairing.rows

    def counted(some: Indexes) -> Indexes:
        if len(some) == len(pairing.owners):
            return pairing.sizes
        return indexes([len(some)]) if len(served) == 1 else np.bincount(some, minlength=len(served))

    positions = pairing.positions
    pairs = frame.take(positions).with_table(node.table, rows)
    if node.where:
        condition = evaluator.within(node.where, positions, pairs)
        try:
            kept = evaluator.holding(condition, "`where`")
        except RowFault as fault:
            raise RowFault(positions[fault.positions], fault.faults) from None
        owners = picked(owners, kept)
        if node.args:
            pairs, positions = pairs.take(kept), picked(served, owners)
            rows = pairs.rows[-1]
    if not node.args:
        return _counted(node, counted(owners)[served_by])
    args = [evaluator.within(arg, positions, pairs) for arg in node.args]

    blank = reduce(operator.or_, (arg.blanks() for arg in args))
    if blank.any():
        if not node.skip_blanks:
            at = np.flatnonzero(blank)
            raise RowFault(positions[at], [_blank(evaluator.store, node, row) for row in rows[at].tolist()])
        filled = np.flatnonzero(~blank)
        owners, args = picked(owners, filled), [arg.take(filled) for arg in args]
    sizes = counted(owners)
    column, faults = reduced(node.func, args, sizes, None if pairing.is_gathered else owners)
    empty = rows_where(picked(sizes, served_by) == 0)
    failed = np.flatnonzero(np.isin(served_by, list(faults))) if faults else empty[:0]
    causes = [faults[place] for place in served_by[failed].tolist()]
    if empty.size and not node.default:
        combos, combo_of = combinations([probe.take(empty) for probe in probes], len(empty))
        absent = [no_row(evaluator.store, node, combo) for combo in combos]
        failed, causes = np.concatenate([failed, empty]), causes + [absent[combo] for combo in combo_of.tolist()]
    if causes:
        order = np.argsort(failed)
        raise RowFault(failed[order], [causes[place] for place in order.tolist()])
    column = column.take(served_by)
    return column.replacing(empty, evaluator.within(node.default, empty)) if node.default and empty.size else column


def _in_parts(evaluator: Evaluator, node: Aggregate, served: Indexes, count: int) -> Column:
    """Evaluates an aggregate a part at a time, so that memory holds only some of the pairs at once."""
    parts = np.array_split(served, min(count, len(served)))
    return Column.stacked([evaluator.within(node, positions) for positions in parts])


def _counted(node: Aggregate, counts: Indexes) -> Column:
    sample, like = alike([Scaled(len(counts), Integers.of(counts)).ranked()], len(counts))
    return Column([node.func.calculate(Fraction(count)) for count in counts[sample].tolist()], like)


def reduced(
    function: AggregateFunction, args: list[Column], sizes: Indexes, owners: Indexes | None = None
) -> tuple[Column, dict[int, ValueFault]]:
    """Applies the function to each run of terms. Returns the results, blank for an empty run, and any faults.

    If the terms of a run are not together, `owners` says which run each is in.
    """
    filled = rows_where(sizes > 0)
    if owners is not None and filled.size:
        if (fast := tried(function.fast_unsorted, args, owners, len(sizes))) is not None:
            return Column.merged(len(sizes), [(filled, fast.take(filled))]), {}
        if len(sizes) > 1:
            order = np.argsort(owners, kind="stable")
            args = [arg.take(order) for arg in args]
    if filled.size:
        fast = tried(function.fast, args, sizes[filled])
        if fast is None and function.picks_a_row:
            fast = by_rank(function.fast, args[0], sizes[filled])
        if fast is not None:
            return Column.merged(len(sizes), [(filled, fast)]), {}
    terms = [arg.to_list() for arg in args]
    for values in terms:
        spend_on_each(values, 8)
    spend(10 * len(filled))
    ends = np.cumsum(sizes)
    results: list[Value] = [None] * len(sizes)
    faults: dict[int, ValueFault] = {}
    for place, start, end in zip(filled.tolist(), (ends - sizes)[filled].tolist(), ends[filled].tolist(), strict=True):
        try:
            results[place] = function.of_rows(*(values[start:end] for values in terms))
        except ValueFault as fault:
            faults[place] = fault
    return Column(results, all_rows(len(sizes))), faults


def _outer_terms(evaluator: Evaluator, node: Aggregate) -> list[Column]:
    """Returns what an aggregate's arguments and condition take from the current row."""
    frame = evaluator.frame
    inside = [each for part in (*node.args, node.where) if part for each in part.walk()]
    outer = [each for each in inside if isinstance(each, Cell) and each.depth < len(frame.rows)]
    variables = [
        frame.variables[each.name] for each in inside if isinstance(each, Variable) and each.name in frame.variables
    ]
    return [*map(evaluator.here, outer), *variables]


def _representatives(terms: list[Column] | None, groups: tuple[Indexes, int]) -> tuple[Indexes, Indexes]:
    """Returns one position for each set that must give the same answer, and which one serves each position."""
    everyone = all_rows(len(groups[0]))
    if terms is None:
        return everyone, everyone
    served, served_by = alike([groups, *(column.coded() for column in terms)], len(everyone))
    np.minimum.at(served, served_by, everyone)  # a fault is then named by its first row
    return as_all_rows(served), as_all_rows(served_by)


def _blank(store: Store, node: Aggregate, row: int) -> ValueFault:
    name = store.plan.tables[node.table].name
    return ValueFault(
        f"{node.func.id} met a blank at {name}'s row {store.describe_row(node.table, row)}",
        "Supply or select what is missing there. A rule that should leave blanks out says skip_blanks=yes.",
    )
