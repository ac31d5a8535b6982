"""What commands say about a filing and its problems."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.plan.model import Details
from ratewright.present.atomic_files import other_tables
from ratewright.present.terminal import say
from ratewright.problems import Problem
from ratewright.values.formatting import counted
from ratewright.warnings.collect import Warnings

_MOST_WARNINGS_PRINTED = 10


def print_heading(details: Details, data: Path | None, settings: dict[str, str]) -> None:
    say(f"{details.id}: {details.title}", "bold")
    effective = f"{details.effective_label.lower()} {details.effective}" if details.effective else ""
    if facts := ", ".join(filter(None, [details.state_name, details.status, effective])):
        say(facts)
    what_ifs = [*([f"--data {data}"] if data else []), *(f"--set {name}={settings[name]}" for name in settings)]
    if what_ifs:
        say(f"A what-if, not the filing as it stands: {' '.join(what_ifs)}", "yellow")


def print_problems(problems: Iterable[Problem], stderr: bool = True) -> None:
    for problem in problems:
        is_warning = problem.severity == "warning"
        text = f"{'warning: ' if is_warning else ''}{problem}"
        say(f"{text}\n" if "\n" in text else text, "yellow" if is_warning else "", stderr)


def print_warnings(warnings: Warnings) -> None:
    """Prints the open warnings and then their count, so that the count is the last thing on the screen."""
    if accepted := len(warnings.accepted):
        say(f"{counted(accepted, 'warning')} accepted, for reasons that the report prints.")
    if not (count := len(warnings.open)):
        return
    say("", stderr=True)
    print_problems(warnings.open[:_MOST_WARNINGS_PRINTED])
    rest = " `ratewright validate` lists them all." if count > _MOST_WARNINGS_PRINTED else ""
    say(f"{counted(count, 'warning')} to look into before relying on these figures.{rest}", "bold yellow")


def print_leftovers(folder: Path, known: Iterable[Path]) -> None:
    """Warns of other CSV files in the folder. They are not removed, since they could be the user's own."""
    if others := other_tables(folder, known):
        message = f"{folder} also holds {counted(len(others), 'CSV file')} that this run did not write"
        names = ", ".join(path.name for path in others)
        hint = "Delete those that are left from another run, or give each run a folder of its own."
        print_problems([Problem(f"{message}: {names}", hint=hint, severity="warning")])


def finish(problems: Iterable[Problem]) -> None:
    """Prints the problems, and exits with the status for findings if any is an error."""
    problems = list(problems)
    print_problems(problems)
    if any(problem.severity == "error" for problem in problems):
        click.get_current_context().exit(FINDINGS)
