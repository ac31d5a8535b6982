"""Collects all of a filing's warnings: one for each cause, and each either open or accepted."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import failures_of
from ratewright.plan.graph import upstream
from ratewright.plan.model import Check, Input, Plan, Step, Table
from ratewright.plan.plausibility.acceptances import Acceptance
from ratewright.plan.plausibility.check_files import plausibility_plan
from ratewright.problems import Problem
from ratewright.warnings.acceptances import idle_acceptances, with_way_to_accept
from ratewright.warnings.departures import departures
from ratewright.warnings.findings import Finding, Subject
from ratewright.warnings.plausibility import PlausibilityChecker

_MOST_FOLLOWERS_LISTED = 3


@dataclass
class Warnings:
    open: list[Problem] = field(default_factory=list)
    accepted: list[tuple[Problem, Acceptance]] = field(default_factory=list)
    rows_checked: dict[Check, int | None] = field(default_factory=dict)  # None if the check could not be made
    raised: dict[Check, int] = field(default_factory=dict)  # on how many rows, accepted or not
    mistakes: list[Problem] = field(default_factory=list)  # in the files of plausibility checks; also in `open`
    files: list[Path] = field(default_factory=list)


def warnings_of(calculation: Calculation, is_whole: bool = True) -> Warnings:
    """Returns the warnings on what has been calculated so far. If that `is_whole`, unused acceptances warn too."""
    plan = calculation.plan
    checks_plan = plausibility_plan(plan)
    checker = PlausibilityChecker(calculation, checks_plan)
    warnings = Warnings(files=checks_plan.files)
    findings = [*_data_findings(calculation), *_stale_findings(calculation)]
    subjects: dict[str, Subject] = {}
    for check, target in checks_plan.checks.items():
        is_made = checker.make(check)
        found = list(checker.findings(check)) if is_made else []
        findings += found
        warnings.rows_checked[check] = checker.rows_checked(check) if is_made else None
        warnings.raised[check] = len(found)
        checked = [*([target[0]] if target else []), *_inputs_behind(checks_plan.plan, check)]
        subjects.setdefault(check.name, Subject(check.keys, checked, is_made))
    for check in (each for each in plan.checks() if not each.is_plausibility):
        is_made, is_error = all(map(calculation.has, plan.steps_of(check.id))), check.severity == "error"
        if is_made and not is_error:
            findings += [Finding(problem, check.keys) for problem in failures_of(calculation, check)]
        checked = [] if is_error else _inputs_behind(plan, check)
        subjects.setdefault(check.name, Subject(check.keys, checked, is_made, is_error))
    for name, subject, found in departures(calculation):
        findings += found
        subjects.setdefault(name, subject)

    accepted = {each: entry for each in findings if (entry := plan.plausibility.accepting(each.problem, each.keys))}
    for cause, followers in _by_cause(findings, set(accepted)).items():
        warnings.accepted += [(each.problem, accepted[each]) for each in (cause, *followers) if each in accepted]
        if cause not in accepted:
            cause.problem = _with_followers(cause.problem, [each for each in followers if each not in accepted])
            cause.stands_for_others = any(each.problem.check == cause.problem.check for each in followers)
            warnings.open.append(with_way_to_accept(plan, cause))
    if is_whole:
        warnings.open += idle_acceptances(plan, findings, subjects)
    warnings.mistakes = [
        replace(each, message=f"a plausibility check was not made: {each.message}", severity="warning")
        for each in (*checks_plan.mistakes, *checker.faults)
    ]
    warnings.open = list(dict.fromkeys([*warnings.open, *warnings.mistakes]))
    return warnings


def _stale_findings(calculation: Calculation) -> list[Finding]:
    if not any(layer.has("follows") or layer.has("based_on") for layer in calculation.plan.layers):
        return []
    from ratewright.warnings.stale.values import stale_warnings  # much to import, for a filing that stands alone

    return list(map(Finding, stale_warnings(calculation)))


def _data_findings(calculation: Calculation) -> Iterator[Finding]:
    for table in calculation.plan.tables.values():
        if isinstance(table, Input) and calculation.has(Step(table.id)):
            yield from (Finding(warning, table.keys) for warning in calculation.table(table.id).warnings)


def _inputs_behind(plan: Plan, check: Check) -> list[Table]:
    if not any(each.check == check.name for each in plan.plausibility.acceptances):
        return []  # they are needed only to check an entry of `accept:`
    steps = upstream(plan.needs, plan.steps_of(check.id), lambda step: step not in plan.needs)
    return [plan.tables[step.table] for step in steps if isinstance(plan.tables[step.table], Input)]


def _by_cause(findings: list[Finding], accepted: set[Finding]) -> dict[Finding, list[Finding]]:
    """Groups the findings by cause: each with those that are about the same cell, or that it explains."""
    follows: dict[Finding, Finding] = {}

    def cause_of(finding: Finding) -> Finding:
        while finding in follows:
            finding = follows[finding]
        return finding

    def join(follower: Finding, leader: Finding) -> None:
        if follower not in follows and cause_of(leader) is not follower:
            follows[follower] = leader

    def key(finding: Finding, names: list[str]) -> tuple[str | None, ...]:
        return tuple(map(dict(finding.problem.about).get, names))

    by_code = defaultdict(list)
    for finding in findings:
        by_code[finding.problem.check].append(finding)
    for alike in by_code.values():
        for code, names in alike[0].explains.items():
            # What is accepted hides only what is about the same figure, not all else in its table.
            leaders = [each for each in alike if each not in accepted or (each.cell and names)]
            first = {key(leader, names): leader for leader in reversed(leaders)}
            for follower in by_code.get(code, ()):
                if leader := first.get(key(follower, names)):
                    join(follower, leader)
    on_cell: dict[object, Finding] = {}
    for finding in findings:
        if finding.cell:
            join(finding, on_cell.setdefault(finding.cell, finding))
    causes: dict[Finding, list[Finding]] = {each: [] for each in findings if each not in follows}
    for follower in (each for each in findings if each in follows):
        causes[cause_of(follower)].append(follower)
    return causes


def _with_followers(problem: Problem, followers: list[Finding]) -> Problem:
    lines = [f"Also: {each.problem.message}" for each in followers[:_MOST_FOLLOWERS_LISTED]]
    if (rest := len(followers) - len(lines)) > 0:
        lines.append(f"And {rest:,} more that may have the same cause.")
    return replace(problem, hint="\n".join(filter(None, [*lines, problem.hint])))
