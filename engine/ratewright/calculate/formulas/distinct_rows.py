"""Speeds up long tables by evaluating a lookup or a choice once for each combination of the codes that it reads."""

from __future__ import annotations

from functools import lru_cache
from math import prod
from typing import TYPE_CHECKING

import numpy as np

from ratewright.calculate.formulas import lookups
from ratewright.language.nodes import Cell, Lookup, Neighbor, Node, Search, Variable, Window
from ratewright.values.column import Column, Indexes, RowFault, alike
from ratewright.values.scaled import LONG, Scaled

if TYPE_CHECKING:
    from ratewright.calculate.formulas.evaluator import Evaluator

_LEAST_SAVING = 8  # rows to a combination


def once_for_each(evaluator: Evaluator, node: Node) -> Column | None:
    """Evaluates a node once for each distinct row. Returns None if too few rows are alike for that to pay."""
    frame, store = evaluator.frame, evaluator.store
    long = frozenset(table for table, data in store.tables.items() if data.length >= LONG)
    reads = _reads(node, len(frame.rows), long)
    if reads is None or any(read is node for read in reads.values()):
        return None
    counts = {name: _count(store.column(read.table, read.column)) for name, read in reads.items()}
    if prod(counts.values()) * _LEAST_SAVING > frame.length:
        return None
    if any(isinstance(read, Lookup) and lookups.rows_found(evaluator, read)[1].size for read in reads.values()):
        return None
    varying = {name: read for name, read in reads.items() if counts[name] > 1}

    def combinations() -> tuple[Indexes, Indexes]:
        return alike((evaluator.here(read).coded() for read in varying.values()), frame.length)

    sample, like = store.remembered(frame, ("alike", *sorted(varying)), combinations)
    try:
        found = evaluator.evaluate(node, frame.take(sample))
    except RowFault as error:
        fault_of = dict(zip(error.positions.tolist()[::-1], error.faults[::-1], strict=True))
        positions = np.flatnonzero(np.isin(like, error.positions))
        raise RowFault(positions, [fault_of[each] for each in like[positions].tolist()]) from None
    is_as_varied = type(found) is Column and 1 < len(sample) <= len(found.values)
    return Column(found.to_list(), like) if is_as_varied else found.take(like)


@lru_cache(maxsize=2048)
def _reads(node: Node, depth: int, long: frozenset[str]) -> dict[str, Cell | Lookup] | None:
    """Returns what a node takes from the current rows and their records, or None if it depends on anything else."""
    if isinstance(node, Window | Neighbor | Search | Variable):
        return None
    if isinstance(node, Cell):
        return {_name(node): node} if node.depth < depth else {}
    if (
        isinstance(node, Lookup)
        and node.table in long
        and all(isinstance(key, Cell) and key.depth < depth for key in node.matches.values())
    ):
        return {_name(node): node}
    reads: dict[str, Cell | Lookup] = {}
    for child in node.children():
        if (inner := _reads(child, depth, long)) is None:
            return None
        reads |= inner
    return reads


def _name(read: Cell | Lookup) -> str:
    keys = "" if isinstance(read, Cell) else [_name(key) for key in read.matches.values() if isinstance(key, Cell)]
    return f"{read.depth if isinstance(read, Cell) else ''}{read.table}.{read.column}{keys}"


def _count(column: Column) -> int:
    """Returns the most distinct values that a column can have."""
    if isinstance(column, Scaled):
        return 1 if column.is_constant else len(column)
    return len(column.values)
