"""Warns if the prior filing no longer gives its frozen results, as can happen when a shared file is edited."""

from __future__ import annotations

from collections.abc import Iterator

from ratewright.calculate.calculation import Calculation
from ratewright.problems import Problem, Problems
from ratewright.verify.frozen import compare_frozen


def moved_since_frozen(calculation: Calculation) -> Iterator[Problem]:
    if not (prior_filing := calculation.plan.prior_filing):
        return
    found = Problems()
    with found.gathering():
        compare_frozen(calculation.prior, found)
    if first := next((each for each in found if each.severity == "error"), None):
        name = prior_filing.plan.details.id
        message = f"{name} no longer gives its frozen results, so what carries over may not be what went into force"
        hint = f"{first.message}\nPut this year's changes in this filing. `ratewright verify {name}` lists what moved."
        yield Problem(message, prior_filing.position, hint, "warning", "filing.follows")
