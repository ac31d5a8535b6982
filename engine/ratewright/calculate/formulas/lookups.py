"""Evaluates a lookup, which reads the one matching row of another table."""

from __future__ import annotations

import ast
from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ratewright.calculate.store import Store
from ratewright.language.nodes import Aggregate, Cell, Lookup
from ratewright.values.budget import spend
from ratewright.values.column import (
    Column,
    Indexes,
    RowFault,
    alike,
    as_all_rows,
    combinations,
    indexes,
    picked,
)
from ratewright.values.field import describe_keys
from ratewright.values.kinds import MissingRow, Value, ValueFault
from ratewright.values.scaled import LONG, Scaled

if TYPE_CHECKING:
    from ratewright.calculate.formulas.evaluator import Evaluator


def look_up(evaluator: Evaluator, node: Lookup) -> Column:
    store, length = evaluator.store, evaluator.frame.length
    if not node.matches and length >= LONG and evaluator.shares_work and store.length(node.table) == 1:
        return Column.constant(store.column(node.table, node.column)[0], length)
    rows, missing = rows_found(evaluator, node)
    evaluator.found(rows)
    column = store.column(node.table, node.column)
    if not missing.size:
        return column.take(rows)
    if node.default is None:
        probes = [evaluator.aside(probe, evaluator.frame.take(missing)) for probe in node.matches.values()]
        combos, combo_of = combinations(probes, len(missing))
        faults = [no_row(store, node, combo) for combo in combos]
        raise RowFault(missing, [faults[combo] for combo in combo_of.tolist()])
    present = np.flatnonzero(rows >= 0)
    return Column.merged(
        length, [(present, column.take(rows[present])), (missing, evaluator.within(node.default, missing))]
    )


def rows_found(evaluator: Evaluator, node: Lookup) -> tuple[Indexes, Indexes]:
    """Returns the row that matches at each position, or -1, and the positions where none does."""
    store, length = evaluator.store, evaluator.frame.length

    def find() -> tuple[Indexes, Indexes]:
        probes = [evaluator.here(probe) for probe in node.matches.values()]
        if any(key.is_banded for key in store.plan.tables[node.table].keys):
            rows = _rows_in_bands(evaluator, node, probes)
        else:
            rows = store.index(node.table, tuple(node.matches)).row_found(probes, length)
        return as_all_rows(rows), np.flatnonzero(rows < 0)

    frame, cells = evaluator.frame, list(node.matches.values())
    cell = cells[0] if len(cells) == 1 and evaluator.shares_work else None
    if isinstance(cell, Cell) and store.column(cell.table, cell.column) is store.column(node.table, *node.matches):
        return frame.rows[cell.depth], indexes([])  # the two tables' rows line up
    if (link := _link(evaluator, node)) is None:
        return find()
    known = None if store.is_whole(frame) else store.recalled(frame.tables[link[0]], link[1])
    if known is None:
        return store.remembered(frame, link[1], find)
    rows = picked(known[0], frame.rows[link[0]])
    return rows, np.flatnonzero(rows < 0) if known[1].size else known[1]


def link_to(table: str, columns: Mapping[str, str]) -> Hashable:
    """Returns the key under which a lookup's rows are remembered: its table, and the column for each key."""
    return table, *sorted(columns.items())


def _link(evaluator: Evaluator, node: Lookup) -> tuple[int, Hashable] | None:
    """Returns a table's depth and the link, if a long frame finds rows by the cells of just that table."""
    cells = {key: probe for key, probe in node.matches.items() if isinstance(probe, Cell)}
    depths = {cell.depth for cell in cells.values()} or {0}
    is_long = evaluator.frame.length >= LONG and evaluator.frame.tables and evaluator.shares_work
    if not is_long or len(cells) < len(node.matches) or len(depths) > 1:
        return None
    return depths.pop(), link_to(node.table, {key: cell.column for key, cell in cells.items()})


def _rows_in_bands(evaluator: Evaluator, node: Lookup, probes: list[Column]) -> Indexes:
    store, length = evaluator.store, evaluator.frame.length
    keys = store.plan.tables[node.table].keys
    held = [store.keys_of(node.table, row) for row in range(store.length(node.table))]

    def coded(place: int, probe: Column) -> tuple[Indexes, int]:
        """Codes each number by how it compares with every band's edges, so that one can stand for all like it."""
        if not (keys[place].is_banded and isinstance(probe, Scaled)):
            return probe.coded()
        edges = {end for own in held for end, _ in (own[place].low, own[place].high) if isinstance(end, Fraction)}
        spend(len(edges) * length // 200)
        floats = probe.floats()
        passed: Any = np.ones(length, dtype=np.min_scalar_type(2 * len(edges) + 1))
        for edge in edges:
            above = floats > float(edge)
            passed += above
            passed += above
            if (close := np.flatnonzero(floats == float(edge))).size:
                sides = probe.take(close), Column.constant(edge, len(close))
                for comparison in (ast.Gt, ast.GtE):
                    passed[close] += evaluator.operators[comparison](*sides).where(bool)
        return (passed * ~probe.blanks()).astype(np.intp), 2 * len(edges) + 2

    def row_of(wanted: list[Value]) -> int:
        for row, own in enumerate(held if None not in wanted else ()):
            if all(
                value in each if key.is_banded else value == each
                for key, value, each in zip(keys, wanted, own, strict=True)
            ):
                return row
        return -1

    sample, like = alike([coded(place, probe) for place, probe in enumerate(probes)], length)
    spend((1 + len(sample)) * len(held))
    return indexes(row_of([probe[row] for probe in probes]) for row in sample.tolist())[like]


def no_row(store: Store, node: Lookup | Aggregate, wanted: tuple[Value, ...]) -> ValueFault:
    table = store.plan.tables[node.table]
    keys = describe_keys([table.fields()[name] for name in node.matches], wanted)
    cause = f"{table.name} has no row for {keys}" if keys else f"{table.name} has no value"
    if isinstance(node, Aggregate) and node.where:
        return ValueFault(f"{cause} that meets the condition", store.where_to_add(node.table))
    return MissingRow(cause, store.where_to_add(node.table), node.table, keys)
