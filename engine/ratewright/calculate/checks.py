"""The outcome of each check."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ratewright.calculate.calculation import Calculation
from ratewright.problems import Problem
from ratewright.resolve.graph import upstream
from ratewright.resolve.model import Check, Input, Parameter


@dataclass(frozen=True)
class Outcome:
    check: Check
    rows: int
    failures: list[Problem]


def outcome_of(calculation: Calculation, check: Check) -> Outcome:
    data = calculation.table(check.id)
    fields = check.fields()

    def failure(row: int) -> Problem:
        message = re.sub(
            r"\{(\w+)\}", lambda found: fields[found[1]].display(data.columns[found[1]][row]), check.message
        )
        return Problem(
            f"check '{check.name}' failed: {message}", check.position, check.about or check.title, check.severity
        )

    failing = [row for row, held in enumerate(data.columns["holds"].to_list()) if not held]
    return Outcome(check, data.length, [failure(row) for row in failing])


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
