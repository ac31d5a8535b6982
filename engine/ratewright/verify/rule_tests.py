"""Runs the YAML tests that stand beside a version of the rules."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.calculate.scenario import Scenario
from ratewright.plan.declare.inputs import shape_of
from ratewright.plan.edits import ReplaceTable
from ratewright.plan.model import Check, Input, Plan, Table
from ratewright.plan.plausibility.check_files import PlausibilityPlan, plausibility_plan
from ratewright.plan.standalone.rule_tests import RuleTest, rule_tests_in
from ratewright.problem_codes import unknown_name
from ratewright.problems import Problem, Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Text
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.read.files.sheets import Sheet, Source, sheet_of_text
from ratewright.read.source_options import TableShape
from ratewright.read.tables import read_table
from ratewright.values.table_data import TableData
from ratewright.verify.comparison import columns_in, compare


@dataclass
class RuleTests:
    passed: int = 0
    failed: int = 0
    problems: list[Problem] = field(default_factory=list)


def rule_test_files(workspace: Workspace, version: str) -> list[Path]:
    return list(workspace.glob(f"rules/{version}/tests/*.yaml").values())


def run_rule_tests(workspace: Workspace, files: list[Path]) -> RuleTests:
    results = RuleTests()
    for path in files:
        try:
            tests = rule_tests_in(workspace, path)
        except RatewrightError as error:
            results.failed += 1
            results.problems += error.problems
            continue
        for test in tests:
            draft = test.draft
            problems = Problems()
            if draft.plan and not draft.problems:
                with problems.gathering():
                    _run(draft.plan, test, problems)
            results.failed += bool(draft.problems or problems)
            results.passed += not (draft.problems or problems)
            results.problems += [problem for problem in draft.problems if problem not in results.problems]
            results.problems += [replace(each, message=f"test '{test.name}': {each.message}") for each in problems]
    return results


def check_rule_tests(workspace: Workspace, path: Path, problems: Problems) -> None:
    """Records the mistakes in a file of tests, without running them."""
    reader = DocumentReader(workspace)
    with problems.gathering():
        tests = rule_tests_in(workspace, workspace.inside(path), reader)
        problems.extend(reader.problems)
        for test in tests:
            draft = test.draft
            problems.extend(draft.problems)
            if not draft.plan or draft.problems:
                continue
            for name, text in test.given.items():
                with problems.gathering():
                    _rows(_table(draft.plan, name), text)
            for name, text in test.expect.items():
                with problems.gathering():
                    columns_in(_sheet(text), _table(draft.plan, name))
            for name in (*test.failed_checks, *test.passed_checks):
                with problems.gathering():
                    _check(draft.plan, name)


def _run(plan: Plan, test: RuleTest, problems: Problems) -> None:
    tables = {_table(plan, name): text for name, text in test.given.items()}
    calculation = Calculation(
        Scenario(plan).with_edits(ReplaceTable(t.id, _rows(t, text)) for t, text in tables.items())
    )
    try:
        compared = _compare(calculation, test, problems)
        _run_checks(calculation, test, problems)
    except RatewrightError as error:
        if test.error is None or not any(test.error in problem.message for problem in error.problems):
            raise
        return
    if test.error is not None:
        problems.add("the expected error did not happen", test.error.position, "Correct the test or the rule.")
    elif not (compared or test.failed_checks or test.passed_checks):
        problems.add("it expects nothing", test.position, "Give it figures under `expect:`, or checks to fail.")


def _compare(calculation: Calculation, test: RuleTest, problems: Problems) -> int:
    count = 0
    for name, text in test.expect.items():
        figures = compare(calculation, _table(calculation.plan, name), _sheet(text))
        count += len(figures)
        problems.extend(Problem(str(figure), figure.position) for figure in figures if not figure.matches)
    return count


def _run_checks(calculation: Calculation, test: RuleTest, problems: Problems) -> None:
    for name in test.failed_checks:
        if not _fails(calculation, name):
            problems.add(f"the check '{name}' held", name.position, "Correct the test or the rule.")
    for name in test.passed_checks:
        if _fails(calculation, name):
            problems.add(f"the check '{name}' failed", name.position, "Correct the test or the rule.")


def _check(plan: Plan, name: Text) -> tuple[Check, PlausibilityPlan | None]:
    """Finds a check by name. A plausibility check is returned with the plan that holds it."""
    if name in plan.names and isinstance(table := _table(plan, name), Check):
        return table, None
    overlay = plausibility_plan(plan)
    if overlay.mistakes:
        raise RatewrightError(*overlay.mistakes)
    if check := next((each for each in overlay.checks if each.name == name), None):
        return check, overlay
    if name in plan.names:
        raise invalid(f"'{name}' is not a check", name.position, "Put its figures under `expect:`.")
    known = [each.name for each in (*plan.checks(), *overlay.checks)]
    raise invalid(unknown_name("table", name), name.position, suggest(name, known))


def _fails(calculation: Calculation, name: Text) -> bool:
    check, overlay = _check(calculation.plan, name)
    if not overlay:
        return bool(outcome_of(calculation, check).failures)
    return False in calculation.extended(overlay.plan).column(check.id, "holds").to_list()


def _table(plan: Plan, name: Text) -> Table:
    if name not in plan.names:
        raise invalid(unknown_name("table", name), name.position, suggest(name, plan.names))
    return plan.tables[plan.names[name]]


def _rows(table: Table, text: Text) -> TableData:
    sheet = _sheet(text)
    if isinstance(table, Input):
        return read_table(sheet, shape_of(table))
    return read_table(sheet, TableShape(table.keys, columns_in(sheet, table), any_codes=True))


def _sheet(text: Text) -> Sheet:
    return sheet_of_text(Source(text.position.path), text, text.position.line + 1)
