"""The what-ifs that a filing's own files ask for. They share one budget, so no file can ask for endless work."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ratewright.calculate.calculation import Calculation
from ratewright.plan.edits import Edit
from ratewright.plan.model import Plan
from ratewright.problem_codes import OVER_BUDGET, Message
from ratewright.problems import Position, RatewrightError, invalid
from ratewright.values.budget import Budget, OverBudget

_STEPS_TO_PLAN_A_STEP = 100


class WhatIfs:
    """Each has a filing's budget, and together they have as many as `budgets`."""

    def __init__(self, base: Calculation, budgets: int) -> None:
        self._base = base
        self.pool = Budget(base.rows_of_data, budgets)

    def with_edits(self, edits: Iterable[Edit], position: Position, plan: Plan | None = None) -> Calculation:
        """The base, or a `plan` that extends it, with these edits. `position` is the line that asks for them."""
        scenario = replace(self._base.scenario, plan=plan or self._base.plan)
        try:
            self.pool.spend(_STEPS_TO_PLAN_A_STEP * len(scenario.plan.needs))
        except OverBudget as error:
            raise invalid(Message.of(f"this what-if {error}", OVER_BUDGET), position, "Ask for fewer.") from None
        return Calculation(scenario.with_edits(edits), self.pool)


def is_over_budget(error: RatewrightError) -> bool:
    return any(problem.code == OVER_BUDGET for problem in error.problems)
