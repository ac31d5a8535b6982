from __future__ import annotations

from pathlib import Path

import click

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcomes
from ratewright.cli.messages import finish, print_heading
from ratewright.cli.options import what_if_options
from ratewright.filing import calculation_of, exhibit_named, load
from ratewright.present.terminal import print_exhibit, say
from ratewright.resolve.model import Exhibit, Plan
from ratewright.values.formatting import counted


@click.command("run")
@click.argument("filing")
@click.option("--exhibit", "names", multiple=True, metavar="NAME", help="Only this exhibit. May be repeated.")
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Write each exhibit as DIR/NAME.csv.")
@what_if_options
def command(filing: str, names: tuple[str, ...], out: Path | None, data: Path | None, settings: dict[str, str]) -> None:
    """Calculate a filing and print its headline exhibits.

    FILING is an id, like STATE/NAME, or a folder.
    """
    loaded = load(filing, data=data, set=settings)
    calculation = calculation_of(loaded)
    plan = calculation.plan
    shown = [exhibit_named(loaded, name) for name in names] or _headlines(plan)
    if names:
        calculation.ensure_tables(table for exhibit in shown for table in (exhibit.id, exhibit.totals) if table)
    else:
        calculation.ensure_all()
    checked = outcomes(calculation, only_at_hand=bool(names))
    written = loaded.write(out, names or None) if out else []

    print_heading(plan.details, data, settings)
    for exhibit in shown:
        print_exhibit(calculation, exhibit)
    say("")
    for parameter, value in calculation.solved().items():
        assert parameter.solve
        say(f"{parameter.title}: solved as {parameter.value.display(value)}. {parameter.solve.reason}")
    if checked:
        say(f"{sum(not outcome.failures for outcome in checked)} of {len(checked)} checks hold.")
    if out:
        say(f"Wrote {counted(len(written), 'exhibit')} to {out}.")
    elif pages := [] if names else _manual_pages(calculation):
        say(f"Manual pages, with --exhibit NAME or --out DIR: {', '.join(pages)}.")
    finish(failure for outcome in checked for failure in outcome.failures)


def _headlines(plan: Plan) -> list[Exhibit]:
    """Rules that mark none as a headline show their last."""
    own = [exhibit for exhibit in plan.exhibits().values() if exhibit.id == exhibit.name]
    return [exhibit for exhibit in own if exhibit.role == "headline"] or own[-1:]


def _manual_pages(calculation: Calculation) -> list[str]:
    exhibits = calculation.plan.exhibits()
    return [name for name, each in exhibits.items() if each.role == "manual" and calculation.table(each.id).length]
