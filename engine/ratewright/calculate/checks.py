"""Works out the outcome of each check."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ratewright.calculate.calculation import Calculation
from ratewright.plan.graph import upstream
from ratewright.plan.model import Check, Input, Parameter, Step
from ratewright.problems import Position, Problem
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value


@dataclass(frozen=True)
class Outcome:
    check: Check
    rows: int
    failures: list[Problem]  # without the warnings that are accepted
    accepted: int = 0

    @property
    def messages(self) -> list[str]:
        return [own_words(each) for each in self.failures]


def outcome_of(calculation: Calculation, check: Check) -> Outcome:
    found = failures_of(calculation, check)
    failing = [problem for problem in found if not calculation.plan.plausibility.accepting(problem, check.keys)]
    return Outcome(check, calculation.table(check.id).length, failing, len(found) - len(failing))


def failures_of(calculation: Calculation, check: Check) -> list[Problem]:
    """Returns a problem for each row on which a check fails, accepted or not."""
    rows = (~calculation.table(check.id).columns["holds"].where(bool)).nonzero()[0].tolist()
    return [failure_on(calculation, check, row, _opening(check.name)) for row in rows]


def failure_on(calculation: Calculation, check: Check, row: int, opening: str = "", mend: str = "") -> Problem:
    """Returns the problem for one row on which a check fails. `mend` is YAML that would fix it."""
    fields = check.fields()
    text = re.sub(
        r"\{(\w+)\}", lambda name: fields[name[1]].display(calculation.column(check.id, name[1])[row]), check.message
    )
    position, hint = _position_of(calculation, check, row), "\n".join(filter(None, [check.about or check.title, mend]))
    about = about_row(check.keys, calculation.keys_of(check.id, row))
    return Problem(opening + text, position, hint, check.severity, str(check.name), about, mend)


def own_words(problem: Problem) -> str:
    """Returns the message without the opening that names its check, for a page that names checks by title."""
    return problem.message.removeprefix(_opening(problem.code))


def _opening(check: str) -> str:
    return f"check '{check}' failed: "


def about_row(keys: list[Field], values: tuple[Value, ...]) -> tuple[tuple[str, str], ...]:
    return tuple((str(key.name), plain(value)) for key, value in zip(keys, values, strict=True))


def _position_of(calculation: Calculation, check: Check, row: int) -> Position:
    """Returns the line of data or the parameter's value that a row came from, or else the check's own position."""
    if not check.keys or any(formula.text != key for each in check.sources for key, formula in each.keys.items()):
        return check.position
    for source in (table for each in check.sources for table in each.table_ids):
        positions = calculation.data_of(source).positions if calculation.has(Step(source)) else []
        if positions and set(check.key_names) <= set(calculation.plan.tables[source].key_names):
            rows = calculation.groups(source, tuple(check.key_names)).get(calculation.keys_of(check.id, row))
            if rows is not None:
                return positions[int(rows[0])]
    return check.position


def outcomes(calculation: Calculation, only_at_hand: bool = False) -> list[Outcome]:
    """Runs the filing's checks. `only_at_hand` leaves out those that need data which has not been read yet."""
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


def errors_in(checked: list[Outcome]) -> list[Problem]:
    return [failure for outcome in checked for failure in outcome.failures if failure.severity == "error"]
