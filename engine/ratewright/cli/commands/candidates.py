from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli.messages import print_heading
from ratewright.cli.options import bom_option, what_if_options
from ratewright.filing import calculation_of, candidates_for, load
from ratewright.present.atomic_files import together
from ratewright.present.terminal import print_exhibit, say
from ratewright.problems import cannot_run
from ratewright.report.sections.candidates import headline_words, held_words
from ratewright.values.formatting import counted


@click.command("candidates")
@click.argument("filing")
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Write each exhibit as DIR/NAME.csv.")
@bom_option
@what_if_options
def command(filing: str, out: Path | None, bom: bool, data: Path | None, settings: dict[str, str]) -> None:
    """Set the usual candidates beside what was selected.

    Each has the headline that it would give. `run --exhibit NAME` gives one of these exhibits alone.
    """
    loaded = load(filing, data=data, set=settings)
    plan, candidates = calculation_of(loaded).plan, candidates_for(loaded)
    if not candidates.exhibits:
        raise cannot_run(f"the rules have no candidates for {loaded.id}", "Try values of your own with `sweep`.")
    shown = [name for name, each in candidates.exhibits.items() if each.role == "headline"] or list(candidates.exhibits)
    calculations = {name: candidates.calculation(name) for name in shown}
    with together(marks_tables=bom):
        written = loaded.write(out, list(candidates.exhibits)) if out else []
    print_heading(plan.details, data, settings)
    say(headline_words(plan))
    for name, calculation in calculations.items():
        print_exhibit(calculation, candidates.exhibits[name])
        if words := held_words(candidates, plan, name):
            say(words)
    say("")
    if out:
        say(f"Wrote {counted(len(written), 'exhibit')} to {out}.")
    elif others := [name for name in candidates.exhibits if name not in shown]:
        say(f"More, with --out DIR or `run --exhibit NAME`: {', '.join(others)}.")
