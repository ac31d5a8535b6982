"""Whether a filing still gives the figures expected of it."""

from __future__ import annotations

from dataclasses import dataclass

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcomes
from ratewright.problems import Problem, Problems
from ratewright.verify.frozen import compare_frozen
from ratewright.verify.printed import Tally, compare_printed
from ratewright.verify.unpinned import unpinned


@dataclass(frozen=True, kw_only=True)
class Verification:
    """The result of comparing a filing with its printed and frozen figures, which `Filing.verify` returns.

    Attributes:
        figures: How many printed figures were compared.
        exact: How many of those match exactly.
        known_differences: A description of each difference that `known_differences.csv` allows.
        frozen_figures: How many frozen figures were compared.
        problems: The mismatches, failed checks, mistakes in the data, and warnings.

    Example:
        >>> import ratewright
        >>> verification = ratewright.load("MD/CA-2021-RZR1").verify()
        >>> verification.passed, verification.figures, verification.exact
        (True, 992, 976)
    """

    figures: int
    exact: int
    known_differences: tuple[str, ...]
    frozen_figures: int
    problems: tuple[Problem, ...]

    @property
    def passed(self) -> bool:
        """Whether none of the problems is an error."""
        return all(problem.severity != "error" for problem in self.problems)


def verification_of(calculation: Calculation) -> Verification:
    problems = Problems()
    tally, frozen = Tally(), 0
    with problems.gathering():
        calculation.ensure_all()
    with problems.gathering():
        tally = compare_printed(calculation, problems)
    with problems.gathering():
        frozen = compare_frozen(calculation, problems)
    with problems.gathering():
        problems.extend(failure for outcome in outcomes(calculation) for failure in outcome.failures)
    problems.extend(unpinned(calculation.plan))
    return Verification(
        figures=tally.figures,
        exact=tally.exact,
        known_differences=tuple(tally.known),
        frozen_figures=frozen,
        problems=tuple(problems),
    )
