from __future__ import annotations

import gc
from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.cli.messages import print_problems
from ratewright.cli.options import what_if_options
from ratewright.filing import Filing, calculation_of, load
from ratewright.present.terminal import say
from ratewright.problems import CannotRun, Problem, RatewrightError, cannot_run
from ratewright.project.workspace import Workspace
from ratewright.verify.rule_tests import rule_test_files, run_rule_tests
from ratewright.verify.verification import Verification


@click.command("verify")
@click.argument("filing", required=False)
@what_if_options
def command(filing: str | None, data: Path | None, settings: dict[str, str]) -> None:
    """Compare a filing with its printed or frozen figures, and run the rule tests.

    With no FILING, every filing of the workspace is verified.
    """
    if not filing and (data or settings):
        raise cannot_run("--data and --set need a filing", "Name the filing to verify.")
    workspace = Workspace.around(Path.cwd())
    targets: dict[str, Path | None] = {filing: None} if filing else dict(workspace.own_filings())
    own_tests = [path for path in rule_test_files(workspace, "*/*") if path.is_relative_to(workspace.roots[0])]
    tests = dict.fromkeys([] if filing else own_tests)
    shown: set[Problem] = set()
    passed = True
    for name, path in targets.items():
        gc.collect()  # the last filing's tables refer to each other, so they would linger
        try:
            loaded = load(workspace.inside(path) if path else name, data=data, set=settings)
        except CannotRun:
            raise
        except RatewrightError as error:
            print_problems([problem for problem in error.problems if problem not in shown], stderr=False)
            shown.update(error.problems)
            say(f"{name}: FAILED, as its files are not valid", "bold red")
            passed = False
            continue
        plan = calculation_of(loaded).plan
        workspace = plan.workspace
        tests |= dict.fromkeys(rule_test_files(workspace, plan.rules))
        passed &= _verify(loaded)
    if not targets:
        say("This workspace has no filings.")
    results = run_rule_tests(workspace, list(tests))
    print_problems([problem for problem in results.problems if problem not in shown], stderr=False)
    if tests:
        say(f"Rule tests: {results.passed} passed" + (f", {results.failed} FAILED" if results.failed else ""))
    if results.failed or not passed:
        click.get_current_context().exit(FINDINGS)


def _verify(filing: Filing) -> bool:
    result = filing.verify()
    print_problems(result.problems, stderr=False)
    say(f"{filing.id}: {'passed' if result.passed else 'FAILED'}; {_counts(result)}", "bold")
    for difference in result.known_differences:
        say(f"  known difference: {difference}")
    return result.passed


def _counts(result: Verification) -> str:
    known = len(result.known_differences)
    printed = f"{result.exact:,} of {result.figures:,} printed figures exact, {known} known differences"
    if wrong := result.figures - result.exact - known:
        printed += f", {wrong:,} wrong"
    counts = [printed] if result.figures else []
    if result.frozen_figures:
        counts.append(f"{result.frozen_figures:,} frozen figures compared")
    return "; ".join(counts) or "no printed or frozen figures to compare"
