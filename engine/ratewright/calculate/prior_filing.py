"""Calculates the figures that a prior filing hands on to the filing that follows it."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Input, Table
from ratewright.plan.rollforward.inheritance import InForce
from ratewright.plan.rollforward.prior_filing import (
    CARRIED,
    PriorRequest,
    PriorResults,
    is_alike,
    plan_carry,
    tables_by_name,
)
from ratewright.plan.rollforward.rules import Carry
from ratewright.problems import Position, Problems


def prior_results(prior: Calculation, request: PriorRequest) -> PriorResults:
    carried, problems = {}, Problems()
    for carry, table in request.carries:
        with problems.gathering():
            if in_force := carried_values(prior, carry, table):
                carried[carry.table, carry.column] = in_force
    earlier = tables_by_name(prior.plan)
    rows = {
        table.name: prior.table(old.id)
        for table in request.inputs
        if isinstance(old := earlier.get(table.name), Input) and old.source and is_alike(old, table)
    }
    return PriorResults(prior.plan, carried, rows, list(problems))


def carried_values(prior: Calculation, carry: Carry, target: Table) -> InForce | None:
    """What the prior filing put into force in one column of a table. None if it has no tables that would give it."""
    if not (planned := plan_carry(prior.plan, carry, target)):
        return None
    plan, exhibit = planned
    prior.ensure(step for own in plan.steps_of(exhibit.id) for step in plan.needs[own] if step in prior.plan.needs)
    values = prior.extended(plan).by_keys(exhibit.id, CARRIED)
    known = {keys: value for keys, value in values.items() if value is not None}
    formula = " ".join(exhibit.columns[CARRIED].formula.text.split())
    return InForce(known, formula, Position(prior.plan.path, 1), prior.plan.details.id)
