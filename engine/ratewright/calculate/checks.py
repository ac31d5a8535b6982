"""The outcome of each check."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ratewright.calculate.calculation import Calculation
from ratewright.problems import Position, Problem
from ratewright.resolve.graph import upstream
from ratewright.resolve.model import Check, Input, Parameter, Step


@dataclass(frozen=True)
class Outcome:
    check: Check
    rows: int
    failures: list[Problem]
    messages: list[str]  # of each failure, in the check's own words alone


def outcome_of(calculation: Calculation, check: Check) -> Outcome:
    data = calculation.table(check.id)
    fields = check.fields()

    def message(row: int) -> str:
        return re.sub(r"\{(\w+)\}", lambda found: fields[found[1]].display(data.columns[found[1]][row]), check.message)

    failing = {row: message(row) for row, held in enumerate(data.columns["holds"].to_list()) if not held}
    hint = check.about or check.title
    failures = [
        Problem(f"check '{check.name}' failed: {text}", _position(calculation, check, row), hint, check.severity)
        for row, text in failing.items()
    ]
    return Outcome(check, data.length, failures, list(failing.values()))


def _position(calculation: Calculation, check: Check, row: int) -> Position:
    """The line of data, or the parameter's value, that the row came from; or else the check itself."""
    store = calculation.store
    if not check.keys or any(formula.text != key for each in check.sources for key, formula in each.keys.items()):
        return check.position
    for source in (table for each in check.sources for table in each.table_ids):
        positions = store.tables[source].positions if calculation.has(Step(source)) else []
        if positions and set(check.key_names) <= set(calculation.plan.tables[source].key_names):
            rows = store.groups(source, tuple(check.key_names)).get(store.keys_of(check.id, row))
            if rows is not None:
                return positions[int(rows[0])]
    return check.position


def outcomes(calculation: Calculation, only_at_hand: bool = False) -> list[Outcome]:
    """`only_at_hand` leaves out the checks that would need data which has not been read yet."""
    plan = calculation.plan

    def is_at_hand(check: Check) -> bool:
        unread = (plan.tables[step.table] for step in upstream(plan.needs, plan.steps_of(check.id), calculation.has))
        return not any(
            (isinstance(table, Input) and not table.optional)
            or (isinstance(table, Parameter) and table.required and not table.entries)
            for table in unread
        )

    checks = [check for check in plan.checks() if not only_at_hand or is_at_hand(check)]
    calculation.ensure_tables(check.id for check in checks)
    return [outcome_of(calculation, check) for check in checks]
