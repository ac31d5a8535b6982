"""What commands say about a filing and its problems."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.present.terminal import say
from ratewright.problems import Problem
from ratewright.resolve.model import Details


def print_heading(details: Details, data: Path | None, settings: dict[str, str]) -> None:
    say(f"{details.id}: {details.title}", "bold")
    effective = f"effective {details.effective}" if details.effective else ""
    if facts := ", ".join(filter(None, [details.state_name, details.status, effective])):
        say(facts)
    what_ifs = [*([f"--data {data}"] if data else []), *(f"--set {name}={settings[name]}" for name in settings)]
    if what_ifs:
        say(f"A what-if, not the filing as it stands: {' '.join(what_ifs)}", "yellow")


def print_problems(problems: Iterable[Problem], stderr: bool = True) -> None:
    for problem in problems:
        is_warning = problem.severity == "warning"
        text = f"{'warning: ' if is_warning else ''}{problem}"
        say(text + "\n" * ("\n" in text), "yellow" if is_warning else "", stderr)


def finish(problems: Iterable[Problem]) -> None:
    """Prints the problems, and exits with the status for findings if any is an error."""
    problems = list(problems)
    print_problems(problems)
    if any(problem.severity == "error" for problem in problems):
        click.get_current_context().exit(FINDINGS)
