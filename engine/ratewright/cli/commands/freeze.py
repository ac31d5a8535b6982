from __future__ import annotations

import click

from ratewright.present.terminal import say
from ratewright.problems import short_path
from ratewright.values.formatting import counted
from ratewright.verify.freezing import freeze


@click.command("freeze")
@click.argument("filing")
def command(filing: str) -> None:
    """Pin a filing's results, so that any edit that moves one fails `verify`.

    FILING is an id, like STATE/NAME, or a folder. To accept a change, freeze the filing again.
    """
    frozen = freeze(filing)
    say(f"Froze {counted(len(frozen.tables), 'table')} in {short_path(frozen.folder)}.")
    if frozen.changed:
        say(f"Changed since the filing was last frozen: {', '.join(frozen.changed)}.", "yellow")
