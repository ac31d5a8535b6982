"""Runs the YAML tests that stand beside a version of the rules."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.calculate.given import shape_of
from ratewright.problems import Problem, Problems, RatewrightError, invalid, suggest
from ratewright.read.schemas import Reading, read_document
from ratewright.read.sheets import Sheet, Source, sheet_of_text
from ratewright.read.tables import TableShape, read_table
from ratewright.read.workspace import Workspace
from ratewright.read.yaml_files import Mapping, Text, as_list
from ratewright.resolve.model import Check, Details, Input, Layer, Plan, Table
from ratewright.resolve.planner import Draft, draft_layers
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
            document = read_document(path, "rule-tests")
        except RatewrightError as error:
            results.failed += 1
            results.problems += error.problems
            continue
        for test in document["tests"]:
            draft = _draft(workspace, document, test)
            problems = Problems()
            if draft.plan and not draft.problems:
                with problems.gathering():
                    _run(draft.plan, document, test, problems)
            results.failed += bool(draft.problems or problems)
            results.passed += not (draft.problems or problems)
            results.problems += [problem for problem in draft.problems if problem not in results.problems]
            results.problems += [replace(each, message=f"test '{test['name']}': {each.message}") for each in problems]
    return results


def check_rule_tests(workspace: Workspace, path: Path, problems: Problems) -> None:
    """Notes the mistakes in a file of tests, without running them."""
    reading = Reading()
    with problems.gathering():
        document = reading.document(workspace.inside(path), "rule-tests")
        problems.extend(reading.problems)
        for test in document["tests"]:
            draft = _draft(workspace, document, test)
            problems.extend(draft.problems)
            if not draft.plan or draft.problems:
                continue
            for name, text in _given(document, test).items():
                with problems.gathering():
                    _rows(_table(draft.plan, name), text)
            for name, text in test.get("expect", {}).items():
                with problems.gathering():
                    columns_in(_sheet(text), _table(draft.plan, name))
            for name in (*as_list(test.get("failed_checks")), *as_list(test.get("passed_checks"))):
                with problems.gathering():
                    _table(draft.plan, name)


def _given(document: Mapping, test: Mapping) -> dict[Text, Text]:
    return {**document.get("given", {}), **test.get("given", {})}


def _run(plan: Plan, document: Mapping, test: Mapping, problems: Problems) -> None:
    given = _given(document, test)
    calculation = Calculation(plan, {_table(plan, name).id: _rows(_table(plan, name), given[name]) for name in given})
    try:
        compared = _compare(calculation, test, problems) + _run_checks(calculation, test, problems)
    except RatewrightError as error:
        if "error" not in test or not any(test["error"] in problem.message for problem in error.problems):
            raise
        return
    if "error" in test:
        problems.add("the expected error did not happen", test["error"].position, "Correct the test or the rule.")
    elif not compared:
        problems.add("it expects nothing", test.position, "Give it figures under `expect:`, or checks to fail.")


def _draft(workspace: Workspace, document: Mapping, test: Mapping) -> Draft:
    path = document.position.path
    shared = Mapping({key: value for key, value in document.items() if key != "parts" or "parts" not in test})
    shared[Text("rules")] = Text.at("/".join(path.parts[-4:-2]), document.position)
    shared.position = document.position
    layers = [Layer("test", path.stem, shared), Layer("test", test["name"], test)]
    return draft_layers(workspace, layers, Details(path.stem, test["name"]), Reading())


def _compare(calculation: Calculation, test: Mapping, problems: Problems) -> int:
    count = 0
    for name, text in test.get("expect", {}).items():
        figures = compare(calculation, _table(calculation.plan, name), _sheet(text))
        count += len(figures)
        problems.extend(Problem(str(figure), figure.position) for figure in figures if not figure.matches)
    return count


def _run_checks(calculation: Calculation, test: Mapping, problems: Problems) -> int:
    count = 0
    for section, should_fail in (("failed_checks", True), ("passed_checks", False)):
        for name in as_list(test.get(section)):
            count += 1
            check = _table(calculation.plan, name)
            if not isinstance(check, Check):
                raise invalid(f"'{name}' is not a check", name.position, "Put its figures under `expect:`.")
            if bool(outcome_of(calculation, check).failures) != should_fail:
                outcome = "held" if should_fail else "failed"
                problems.add(f"the check '{name}' {outcome}", name.position, "Correct the test or the rule.")
    return count


def _table(plan: Plan, name: Text) -> Table:
    if name not in plan.names:
        raise invalid(f"unknown table '{name}'", name.position, suggest(name, plan.names))
    return plan.tables[plan.names[name]]


def _rows(table: Table, text: Text) -> TableData:
    sheet = _sheet(text)
    if isinstance(table, Input):
        return read_table(sheet, shape_of(table))
    return read_table(sheet, TableShape(table.keys, columns_in(sheet, table), any_codes=True))


def _sheet(text: Text) -> Sheet:
    return sheet_of_text(Source(text.position.path), text, text.position.line + 1)
