"""What the commands for books share."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import errors_in, outcome_of
from ratewright.cli.messages import print_heading
from ratewright.present.terminal import console, print_exhibit, say
from ratewright.problems import CannotRun, Problem, RatewrightError
from ratewright.values.formatting import counted
from ratewright.warnings.collect import warnings_of

if TYPE_CHECKING:
    from ratewright.book.api import Result
    from ratewright.book.passes import Progress

book_argument = click.argument("book", type=click.Path(path_type=Path))
rejects_option = click.option(
    "--rejects",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Put rows that cannot be rated here, with their causes, instead of stopping.",
)


def run(
    filing: str,
    book: Path,
    uses: Sequence[str],
    data: Path | None,
    settings: dict[str, str],
    out: Path | None,
    rejects: Path | None,
) -> Result:
    from ratewright.book.api import run_book  # pyarrow is slow to import

    with _progress_bar() as progress:
        result = run_book(filing, book, uses, data, settings, out, rejects, progress)
    result.calculation.ensure_tables(exhibit.id for exhibit in result.exhibits("headline", "totals"))
    return result


def show(result: Result, data: Path | None, settings: dict[str, str], rejects: Path | None) -> list[Problem]:
    """Prints the book's headline exhibits and its row counts, and returns the warnings and the failed checks."""
    calculation, done = result.calculation, result.done
    print_heading(calculation.plan.details, data, settings)
    for exhibit in result.exhibits("headline"):
        if calculation.table(exhibit.id).length:
            print_exhibit(calculation, exhibit)
    say(f"\nRated {counted(done.rated, 'row')}." + (" None was rejected." if rejects and not done.rejected else ""))
    if done.rejected:
        say(f"Rejected {counted(done.rejected, 'row')}, which the totals leave out: see {rejects}.", "yellow")
    for old, new in done.renamed.items():
        say(f"The book's own column '{old}' is kept as '{new}'.", "yellow")
    return _failed_checks(calculation)


def _failed_checks(calculation: Calculation) -> list[Problem]:
    """Returns the warnings and failed checks. A book needs only part of a filing, so missing data only warns."""
    failures = []
    for check in calculation.plan.checks():
        try:
            failures += errors_in([outcome_of(calculation, check)])
        except CannotRun:
            raise
        except RatewrightError as error:
            failures += [
                replace(problem, message=f"a check was not made: {problem.message}", severity="warning")
                for problem in error.problems
            ]
    return [*warnings_of(calculation, is_whole=False).open, *dict.fromkeys(failures)]


@contextmanager
def _progress_bar() -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress

    columns = (progress.TextColumn("{task.description}"), progress.BarColumn(), progress.TimeRemainingColumn())
    with progress.Progress(*columns, console=console(stderr=True), transient=True) as bar:
        task = bar.add_task("Rating", total=None)
        # A workbook's length is not known until its end, so its bar only pulses.
        yield lambda rows, share: bar.update(
            task, description=f"Rating: {counted(rows, 'row')}", completed=share, total=1 if share else None
        )
