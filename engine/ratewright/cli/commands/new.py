from __future__ import annotations

import click

from ratewright.present.terminal import say
from ratewright.problems import short_path
from ratewright.scaffold.filings import new_filing


@click.command("new")
@click.argument("name", metavar="STATE/NAME")
@click.option("--from", "source", required=True, metavar="FILING", help="The filing whose method to use.")
def command(name: str, source: str) -> None:
    """Start a filing: a commented filing.yaml, and an empty file for each of the state's own inputs.

    It takes the rules, review and parts of another filing, and none of that filing's data or decisions.
    """
    made = new_filing(name, source)
    for path in made.written:
        say(f"Wrote {short_path(path)}{' (optional)' if path in made.optional else ''}")
    for things in made.left_behind:
        say(f"Not carried over from {things}")
    say(f"\nTo list what is left to supply: ratewright validate {name}", "bold")
