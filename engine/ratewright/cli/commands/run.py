from __future__ import annotations

from pathlib import Path

import click

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import errors_in, outcomes
from ratewright.calculate.loader import Loader
from ratewright.cli.messages import finish, print_heading, print_leftovers, print_warnings
from ratewright.cli.options import bom_option, what_if_options
from ratewright.filing import Filing, exhibit_named
from ratewright.plan.edits import what_if_edits
from ratewright.plan.files import files_behind
from ratewright.plan.model import Exhibit, Plan
from ratewright.present.atomic_files import together
from ratewright.present.terminal import print_exhibit, say
from ratewright.project.workspace import locate
from ratewright.values.formatting import counted
from ratewright.warnings.collect import warnings_of


@click.command("run")
@click.argument("filing")
@click.option("--exhibit", "names", multiple=True, metavar="NAME", help="Only this exhibit. May be repeated.")
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Write each exhibit as DIR/NAME.csv.")
@bom_option
@what_if_options
def command(
    filing: str, names: tuple[str, ...], out: Path | None, bom: bool, data: Path | None, settings: dict[str, str]
) -> None:
    """Calculate a filing and print its headline exhibits.

    FILING is an id, like STATE/NAME, or a folder.
    """
    workspace, path = locate(filing)
    calculation = Loader(workspace).load(path, what_if_edits(settings, data)).uncached()
    loaded = Filing(calculation)
    plan = calculation.plan
    shown = [exhibit_named(loaded, name) for name in names] or [(calculation, each) for each in _headlines(plan)]
    if names:
        own = (exhibit for holder, exhibit in shown if holder is calculation)
        calculation.ensure_tables(table for exhibit in own for table in (exhibit.id, exhibit.totals) if table)
    else:
        calculation.ensure_all()
    checked = outcomes(calculation, only_at_hand=bool(names))
    warnings = warnings_of(calculation, is_whole=not names)
    with together(marks_tables=bom):
        written = loaded.write(out, names or None) if out else []

    print_heading(plan.details, data, settings)
    for holder, exhibit in shown:
        print_exhibit(holder, exhibit)
    say("")
    for parameter, value in calculation.solved().items():
        assert parameter.solve
        say(f"{parameter.title}: solved as {parameter.value.display(value)}. {parameter.solve.reason}")
    if checked:
        say(f"{sum(not outcome.failures for outcome in checked)} of {len(checked)} checks hold.")
    if out:
        say(f"Wrote {counted(len(written), 'exhibit')} to {out}.")
        print_leftovers(out, [*written, *files_behind(plan)])
    elif pages := [] if names else _manual_pages(calculation):
        say(f"Manual pages, with --exhibit NAME or --out DIR: {', '.join(pages)}.")
    print_warnings(warnings)
    finish(errors_in(checked))


def _headlines(plan: Plan) -> list[Exhibit]:
    """Returns the headline exhibits, or the last exhibit if the rules mark none."""
    own = [exhibit for exhibit in plan.exhibits().values() if exhibit.is_own]
    return [exhibit for exhibit in own if exhibit.role == "headline"] or own[-1:]


def _manual_pages(calculation: Calculation) -> list[str]:
    exhibits = calculation.plan.exhibits()
    return [name for name, each in exhibits.items() if each.role == "manual" and calculation.table(each.id).length]
