from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import click

from ratewright.analysis.sweep.grid import OK, Progress, Sweep
from ratewright.cli.messages import print_heading
from ratewright.cli.options import bom_option, settings_given, what_if_options
from ratewright.filing import calculation_of, load
from ratewright.present.atomic_files import together
from ratewright.present.terminal import console, print_table, say
from ratewright.sweeps.api import run_sweep
from ratewright.values.formatting import counted

_MOST_ROWS_BESIDE_A_FILE = 30
_MOST_PROBLEMS = 10
_BAR_WIDTH = 20
_QUIET_SECONDS = 5


@click.command("sweep")
@click.argument("filing")
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="NAME[.KEY...]=V1,V2,...",
    callback=settings_given,
    help='The values to try, or a range such as "2% to 8% by 0.5%". Several make a grid.',
)
@click.option("--show", multiple=True, metavar="EXHIBIT.COLUMN[.KEY...]", help="Another figure. May be repeated.")
@click.option("--out", type=click.Path(path_type=Path), metavar="FILE.csv", help="Write a row for each value.")
@click.option("--chart", type=click.Path(path_type=Path), metavar="FILE", help="Draw it, as .png, .svg or .pdf.")
@bom_option
@what_if_options
def command(
    filing: str,
    vary: dict[str, str],
    show: tuple[str, ...],
    out: Path | None,
    chart: Path | None,
    bom: bool,
    data: Path | None,
    settings: dict[str, str],
) -> None:
    """Show the headline for each of many values.

    A value that fails a check is marked, and stops nothing.
    """
    loaded = load(filing, data=data, set=settings)
    with _progress() as progress, together(marks_tables=bom):
        sweep = run_sweep(loaded, vary, show, out, chart, progress)
    print_heading(calculation_of(loaded).plan.details, data, settings)
    say("")
    _print_rows(sweep, _MOST_ROWS_BESIDE_A_FILE if out else sweep.size)
    say("")
    _print_problems(sweep)
    if out:
        say(f"Wrote {counted(sweep.size, 'row')} to {out}.")
    if chart:
        say(f"Drew {chart}.")


def _print_rows(sweep: Sweep, most: int) -> None:
    bars = _bars([trial.figures.get(sweep.shown[0].name) for trial in sweep.trials])
    rows = [
        [
            *(axis.display(point) for axis, point in zip(sweep.axes, trial.points, strict=True)),
            *(
                cell.field.display(trial.figures[cell.name]) if cell.name in trial.figures else ""
                for cell in sweep.shown
            ),
            bar,
            "" if trial.status == OK else trial.status,
        ]
        for trial, bar in zip(sweep.trials[:most], bars, strict=False)
    ]
    headers = [*(axis.name for axis in sweep.axes), *(cell.label for cell in sweep.shown), "", ""]
    print_table(headers, rows, [True] * (len(headers) - 2) + [False, False], len(sweep.axes))
    if sweep.size > most:
        say(f"And {sweep.size - most:,} more.")


def _bars(values: list[object]) -> list[str]:
    """From the least value to the greatest."""
    numbers = [value for value in values if isinstance(value, Fraction)]
    low, high = min(numbers, default=0), max(numbers, default=0)
    return [
        "#" * (1 + round((value - low) / (high - low) * (_BAR_WIDTH - 1)))
        if isinstance(value, Fraction) and high > low
        else ""
        for value in values
    ]


def _print_problems(sweep: Sweep) -> None:
    marked = [trial for trial in sweep.trials if trial.status != OK]
    for trial in marked[:_MOST_PROBLEMS]:
        hint = "" if trial.figures else f". {trial.problems[0].hint}".rstrip(". ") + "."
        say(f"At {', '.join(point.text for point in trial.points)}: {trial.problems_in_words}{hint}", "yellow")
    if marked:
        say(f"{len(marked):,} of {counted(sweep.size, 'row')} marked.", "bold yellow")
    figures = [tuple(trial.figures.values()) for trial in sweep.trials if trial.figures]
    if len(figures) > 1 and len(set(figures)) == 1:
        say("No figure shown moves. Check the keys, and whether a selection or a cap holds it.", "yellow")


@contextmanager
def _progress() -> Iterator[Progress]:
    """A bar on a terminal. A log gets a line at the start, and then every few seconds."""
    if sys.stderr.isatty():
        from rich import progress

        columns = (progress.MofNCompleteColumn(), progress.BarColumn(), progress.TimeRemainingColumn())
        with progress.Progress(*columns, console=console(stderr=True), transient=True) as bar:
            task = bar.add_task("", total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
        return
    due = time.monotonic()

    def tell(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due or done == total:
            say(f"Calculated {done:,} of {total:,}.", stderr=True)
            due = time.monotonic() + _QUIET_SECONDS

    yield tell
