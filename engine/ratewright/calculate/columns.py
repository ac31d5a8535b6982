"""Calculates one column of an exhibit: its formula, and then its selections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ratewright.calculate.formulas.evaluator import Evaluator
from ratewright.calculate.formulas.faults import calculation_error
from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.formulas.windows import neighbors_of
from ratewright.plan.graph import own_neighbors, upstream
from ratewright.plan.model import Calculated, Exhibit, Input, Plan, Selection, Step
from ratewright.problems import Problem, Problems
from ratewright.values.budget import spend
from ratewright.values.column import Column, Indexes, RowFault, all_rows, indexes
from ratewright.values.formatting import plain, where_in_words
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class Selected:
    """A cell that a selection replaced, and what it would otherwise have been."""

    selection: Selection
    calculated: Value


def calculate_column(
    evaluator: Evaluator, exhibit: Exhibit, column: Calculated, chosen: dict[int, Selection]
) -> tuple[Column, dict[int, Value]]:
    """Gives the column with the `chosen` selections in place, and the figure that each of them replaced."""
    store = evaluator.store
    data = store.tables[exhibit.id]
    calculated: dict[int, Value] = {}
    frame = Frame.of(exhibit.id, all_rows(data.length))
    assert column.formula.node
    try:
        data.columns[column.name] = Column.constant(None, data.length)
        for rows in _waves(evaluator, exhibit, column):
            frame = Frame.of(exhibit.id, rows)
            values = evaluator.evaluate(column.formula.node, frame)
            if chosen:
                positions = np.flatnonzero(np.isin(rows, list(chosen)))
                calculated |= {int(rows[at]): values[at] for at in positions.tolist()}
                values = values.replacing(positions, Column.of(chosen[row].value for row in rows[positions].tolist()))
            spend(data.length // 100)
            whole = len(rows) == data.length
            data.columns[column.name] = values if whole else data.columns[column.name].replacing(rows, values)
    except RowFault as fault:
        del data.columns[column.name]
        raise calculation_error(store, Step(exhibit.id, column.name), column.formula, frame, fault) from None
    finally:
        evaluator.placings.clear()
    return data.columns[column.name], dict(sorted(calculated.items()))


def _waves(evaluator: Evaluator, exhibit: Exhibit, column: Calculated) -> Iterator[Indexes]:
    """Yields all the rows at once or, for a column that reads its own neighbor, each row after that neighbor."""
    recursive = own_neighbors(exhibit, column)
    if not recursive:
        yield all_rows(evaluator.store.length(exhibit.id))
        return
    others = neighbors_of(evaluator, recursive[0])
    waiting_on = {other: row for row, other in enumerate(others.tolist())}
    rows = np.flatnonzero(others < 0)
    while rows.size:
        yield rows
        rows = indexes(sorted(waiting_on[row] for row in rows.tolist() if row in waiting_on))


def chosen_rows(evaluator: Evaluator, exhibit: Exhibit, column: Calculated) -> dict[int, Selection]:
    """Returns the selection for each row that has one.

    A later layer's selection overrides an earlier one's, but two in one layer are a conflict.
    """
    problems = Problems()
    chosen: dict[int, Selection] = {}
    for selection in column.selections:
        rows = _matching(evaluator, exhibit, column, selection).tolist()
        is_own = not selection.is_shared
        if is_own and not rows and not _is_about_replaced_data(evaluator.store.plan, exhibit, selection):
            problems.extend([no_cell_matches(exhibit, column, selection)])
        elif is_own and selection.layer.kind == "filing":  # a review or state may list codes that this filing lacks
            for key, codes in selection.where.items():
                held = set(evaluator.store.column(exhibit.id, key).to_list())
                for code in (code for code in codes if code not in held):
                    message = f"{exhibit.name} has no {key} '{plain(code)}'"
                    problems.add(message, selection.position, "Correct it, or take it off the list.")
        for row in rows:
            if row in chosen and chosen[row].layer is selection.layer:
                cell = f"{exhibit.name}.{column.name} for {evaluator.store.describe_row(exhibit.id, row)}"
                message = f"two selections replace {cell}"
                problems.add(message, selection.position, f"The other is at {chosen[row].position}. Keep one.")
                break
            chosen[row] = selection
    problems.raise_any()
    return chosen


def no_cell_matches(exhibit: Exhibit, column: Calculated, selection: Selection) -> Problem:
    wanted = f" ({where_in_words(selection.where)})" if selection.where else ""
    message = f"no cell of {exhibit.name}.{column.name} matches this selection{wanted}"
    return Problem(message, selection.position, "Correct its keys, or remove it.")


def _is_about_replaced_data(plan: Plan, exhibit: Exhibit, selection: Selection) -> bool:
    """Says whether this is a review's selection on data that the filing replaced, so that it may match no cell."""
    behind = (plan.tables[step.table] for step in upstream(plan.needs, [Step(exhibit.id)]))
    layers = [table.source_layer for table in behind if isinstance(table, Input) and table.source]
    return selection.layer.kind == "review" and any(not layer or layer.kind != "review" for layer in layers)


def _matching(evaluator: Evaluator, exhibit: Exhibit, column: Calculated, selection: Selection) -> Indexes:
    store = evaluator.store
    spend(20 + store.length(exhibit.id) // 40)
    matches = np.ones(store.length(exhibit.id), dtype=bool)
    for key, codes in selection.where.items():
        matches &= store.column(exhibit.id, key).where(codes.__contains__)
    rows = np.flatnonzero(matches)
    if not selection.when or not selection.when.node:
        return rows
    frame = Frame.of(exhibit.id, rows)
    try:
        return rows[evaluator.holding(evaluator.evaluate(selection.when.node, frame), "`when`")]
    except RowFault as fault:
        raise calculation_error(store, Step(exhibit.id, column.name), selection.when, frame, fault) from None
