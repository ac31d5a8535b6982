"""Reading other tables: the one row that matches, or an aggregate of all that do."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ratewright import limits
from ratewright.calculate.frame import spread
from ratewright.calculate.store import Store
from ratewright.language.nodes import Aggregate, Cell, Lookup, Variable
from ratewright.values.column import Column, Indexes, RowFault, all_rows, combinations, indexes
from ratewright.values.field import describe_keys
from ratewright.values.kinds import Value, ValueFault

if TYPE_CHECKING:
    from ratewright.calculate.evaluator import Evaluator

_NO_ROWS = indexes([])


def look_up(evaluator: Evaluator, node: Lookup) -> Column:
    store, length = evaluator.store, evaluator.frame.length
    combos, combo_of_row = combinations([evaluator.here(probe) for probe in node.matches.values()], length)
    rows = indexes(_row_of(store, node.table, combo) for combo in combos)[combo_of_row]
    evaluator.found(rows)
    missing = np.flatnonzero(rows < 0)
    column = store.column(node.table, node.column)
    if not missing.size:
        return column.take(rows)
    if node.default is None:
        faults = {combo: _no_row(store, node, combos[combo]) for combo in set(combo_of_row[missing].tolist())}
        raise RowFault(missing, [faults[combo] for combo in combo_of_row[missing].tolist()])
    present = np.flatnonzero(rows >= 0)
    return Column.merged(
        length, [(present, column.take(rows[present])), (missing, evaluator.within(node.default, missing))]
    )


def _row_of(store: Store, table_id: str, wanted: tuple[Value, ...]) -> int:
    keys = store.plan.tables[table_id].keys
    index = store.groups(table_id, tuple(key.name for key in keys))
    if None not in wanted and any(key.is_banded for key in keys):
        for held, rows in index.items():
            if all(
                value in own if key.is_banded else value == own
                for key, value, own in zip(keys, wanted, held, strict=True)
            ):
                return int(rows[0])
    return int(index[wanted][0]) if wanted in index else -1


def _no_row(store: Store, node: Lookup | Aggregate, wanted: tuple[Value, ...]) -> ValueFault:
    table = store.plan.tables[node.table]
    keys = describe_keys([table.fields()[name] for name in node.matches], wanted)
    filtered = " that meets the condition" if isinstance(node, Aggregate) and node.where else ""
    cause = f"{table.name} has no row for {keys}" if keys else f"{table.name} has no value"
    return ValueFault(cause + filtered, store.where_to_add(node.table))


def aggregate(evaluator: Evaluator, node: Aggregate) -> Column:
    frame = evaluator.frame
    probes = [evaluator.here(probe) for probe in node.matches.values()]
    served, served_by = _representatives(evaluator, node, probes)
    combos, combo_of = combinations([probe.take(served) for probe in probes], len(served))
    index = evaluator.store.groups(node.table, tuple(node.matches))
    members = [index.get(combos[combo], _NO_ROWS) for combo in combo_of.tolist()]
    if sum(map(len, members)) > limits.MATCHED_PAIRS:
        cause = f"{node.func.id} would match over the limit of {limits.MATCHED_PAIRS:,} pairs of rows"
        raise RowFault(served[:1], [ValueFault(cause, "Match on more keys, or aggregate in an exhibit of its own.")])
    owners, rows = spread(members)
    pairs = frame.take(served[owners]).beside(node.table, rows)
    if node.where:
        condition = evaluator.within(node.where, served[owners], pairs)
        try:
            kept = evaluator.holding(condition, "`where`")
        except RowFault as fault:
            raise RowFault(served[owners[fault.positions]], fault.faults) from None
        owners, rows, pairs = owners[kept], rows[kept], pairs.take(kept)
    args = [evaluator.within(arg, served[owners], pairs) for arg in node.args]

    blank = np.any([arg.blanks() for arg in args], axis=0) if args else np.zeros(len(rows), dtype=bool)
    if blank.any() and not node.skip_blanks:
        at = np.flatnonzero(blank)
        raise RowFault(served[owners[at]], [_blank(evaluator.store, node, row) for row in rows[at].tolist()])
    filled = np.flatnonzero(~blank)
    terms = [arg.take(filled).to_list() for arg in args] or [rows.tolist()]
    ends = np.cumsum(np.bincount(owners[filled], minlength=len(served))).tolist()

    assert node.func.calculate
    results: list[Value] = [None] * len(served)
    faults: dict[int, ValueFault] = {}
    empty = np.zeros(len(served), dtype=bool)
    for place, (start, end) in enumerate(zip([0, *ends], ends, strict=False)):
        if start < end or node.func.works_on_no_rows:
            try:
                results[place] = node.func.calculate(*(values[start:end] for values in terms))
            except ValueFault as fault:
                faults[place] = fault
        elif node.default:
            empty[place] = True
        else:
            faults[place] = _no_row(evaluator.store, node, combos[combo_of[place]])
    if faults:
        failed = np.flatnonzero(np.isin(served_by, list(faults)))
        raise RowFault(failed, [faults[place] for place in served_by[failed].tolist()])
    column = Column(results, served_by)
    if node.default and (defaulted := np.flatnonzero(empty[served_by])).size:
        return column.replacing(defaulted, evaluator.within(node.default, defaulted))
    return column


def _representatives(evaluator: Evaluator, node: Aggregate, probes: list[Column]) -> tuple[Indexes, Indexes]:
    """One position for each set that must give the same answer, and which one serves each position."""
    frame = evaluator.frame
    if not evaluator.shares_work:
        return all_rows(frame.length), all_rows(frame.length)
    inside = [each for part in (*node.args, node.where) if part for each in part.walk()]
    outer = [each for each in inside if isinstance(each, Cell) and each.depth < len(frame.rows)]
    variables = [
        frame.variables[each.name] for each in inside if isinstance(each, Variable) and each.name in frame.variables
    ]
    _, served_by = combinations([*probes, *map(evaluator.here, outer), *variables], frame.length)
    return np.unique(served_by, return_index=True)[1], served_by


def _blank(store: Store, node: Aggregate, row: int) -> ValueFault:
    name = store.plan.tables[node.table].name
    return ValueFault(
        f"{node.func.id} met a blank at {name}'s row {store.describe_row(node.table, row)}",
        "Supply or select what is missing there. A rule that should leave blanks out says skip_blanks=yes.",
    )
