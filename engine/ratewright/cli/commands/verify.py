from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.cli.messages import print_problems
from ratewright.cli.options import what_if_options
from ratewright.filing import Filing, calculation_of, load
from ratewright.present.terminal import say
from ratewright.problems import CannotRun, RatewrightError, cannot_run
from ratewright.read.workspace import Workspace
from ratewright.verify.rule_tests import rule_test_files, run_rule_tests


@click.command("verify")
@click.argument("filing", required=False)
@what_if_options
def command(filing: str | None, data: Path | None, settings: dict[str, str]) -> None:
    """Compare a filing with the figures expected of it, and run the rule tests.

    With no FILING, every filing of the workspace is verified.
    """
    if not filing and (data or settings):
        raise cannot_run("--data and --set need a filing", "Name the filing to verify.")
    workspace = Workspace.around(Path.cwd())
    own = {name: folder for name, folder in workspace.filings().items() if folder.is_relative_to(workspace.roots[0])}
    targets: dict[str, str | Path] = {filing: filing} if filing else dict(own)
    tests = (
        []
        if filing
        else [path for path in rule_test_files(workspace, "*/*") if path.is_relative_to(workspace.roots[0])]
    )
    passed = True
    for name, target in targets.items():
        try:
            loaded = load(target, data=data, set=settings)
        except CannotRun:
            raise
        except RatewrightError as error:
            print_problems(error.problems, stderr=False)
            say(f"{name}: FAILED, as its files are not valid", "bold red")
            passed = False
            continue
        plan = calculation_of(loaded).plan
        workspace = plan.workspace
        tests += [path for path in rule_test_files(workspace, plan.rules) if path not in tests]
        passed &= _verify(loaded)
    if not targets:
        say("This workspace has no filings.")
    results = run_rule_tests(workspace, tests)
    print_problems(results.problems, stderr=False)
    if tests:
        say(f"Rule tests: {results.passed} passed" + (f", {results.failed} FAILED" if results.failed else ""))
    if results.failed or not passed:
        click.get_current_context().exit(FINDINGS)


def _verify(filing: Filing) -> bool:
    result = filing.verify()
    print_problems(result.problems, stderr=False)
    known = len(result.known_differences)
    counts = f"{result.exact:,} of {result.figures:,} printed figures exact, {known} known differences"
    if wrong := result.figures - result.exact - known:
        counts += f", {wrong:,} wrong"
    verdict = "passed" if result.passed else "FAILED"
    say(f"{filing.id}: {verdict}; {counts if result.figures else 'no printed figures compared'}", "bold")
    for difference in result.known_differences:
        say(f"  known difference: {difference}")
    return result.passed
