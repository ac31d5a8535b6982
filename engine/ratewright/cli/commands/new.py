from __future__ import annotations

import click

from ratewright.present.terminal import say
from ratewright.problems import short_path
from ratewright.scaffold.filings import new_filing
from ratewright.scaffold.next_filing import next_filing


@click.command("new")
@click.argument("name", metavar="STATE/NAME")
@click.option("--from", "source", metavar="FILING", help="The filing whose method to use.")
@click.option("--after", metavar="FILING", help="The state's last review, which this one follows.")
@click.option("--effective", metavar="DATE", help="With --after, the day that the new filing takes effect.")
def command(name: str, source: str | None, after: str | None, effective: str | None) -> None:
    """Start a filing: a commented filing.yaml, and an empty file for each table to supply.

    With --from, it takes the rules, review and parts of another filing, and none of its data or decisions.
    With --after, it is the next review: what went into force becomes the present, and you give only what is new.
    """
    if after is not None and source is None:
        _follow(name, after, effective)
    elif source is not None and after is None and effective is None:
        _start(name, source)
    elif source is not None and after is None:
        raise click.UsageError("--effective goes with --after. With --from, write the date in filing.yaml.")
    else:
        raise click.UsageError("Give either --from, for a state's first filing, or --after, for its next review.")
    say(f"\nTo list what is left to supply: ratewright validate {name}", "bold")


def _start(name: str, source: str) -> None:
    made = new_filing(name, source)
    for path in made.written:
        say(f"Wrote {short_path(path)}{' (optional)' if path in made.optional else ''}")
    for things in made.left_behind:
        say(f"Not carried over from {things}")


def _follow(name: str, after: str, effective: str | None) -> None:
    made = next_filing(name, after, effective)
    for path, wanted in made.written.items():
        say(f"Wrote {short_path(path)}{f' ({wanted})' if wanted else ''}")
    for note in made.notes:
        say(note)
