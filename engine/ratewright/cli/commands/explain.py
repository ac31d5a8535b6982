from __future__ import annotations

import json
import shutil
import sys
from pathlib import Path

import click

from ratewright.cli.messages import print_problems
from ratewright.cli.options import what_if_options
from ratewright.explain import explain, explain_every_row
from ratewright.explain.worksheet import worksheet
from ratewright.filing import load
from ratewright.present.terminal import safe


@click.command("explain")
@click.argument("filing")
@click.argument("name", metavar="EXHIBIT", required=False)
@click.argument("keys", nargs=-1, metavar="[KEY]...")
@click.option("--column", metavar="NAME", help="Only this column of the row.")
@click.option("--depth", type=click.IntRange(min=0), metavar="N", help="Show only N levels beneath the figure.")
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True)
@click.option("--book", type=click.Path(path_type=Path), metavar="BOOK", help="Explain a row of this book.")
@click.option("--row", type=int, metavar="N", help="The book's row, as a spreadsheet numbers it.")
@what_if_options
def command(
    filing: str,
    name: str | None,
    keys: tuple[str, ...],
    column: str | None,
    depth: int | None,
    form: str,
    book: Path | None,
    row: int | None,
    data: Path | None,
    settings: dict[str, str],
) -> None:
    """Show where a figure comes from, down to the data.

    The KEYs pick a row of the EXHIBIT: give them in order, or as name=value. With no key, it explains the rule
    itself. For the name of a parameter or an input, it shows what depends on it.

    With --book and --row it explains that row's amounts, above a worksheet of them, and needs no EXHIBIT.
    """
    sheet = ""
    if book and row is not None:
        from ratewright.book.api import one_row  # pyarrow is slow to import

        calculation, amounts, amount = one_row(filing, book, row, data=data, set=settings)
        if not name or name not in calculation.plan.names:
            name, keys = amounts, (name, *keys) if name else keys
            sheet = "" if column else worksheet(calculation, name, amount, keys)
            column = column or amount
        print_problems(warning for table in calculation.tables_so_far().values() for warning in table.warnings)
        explanation = explain_every_row(calculation, name, keys, column, depth)
    elif book or row is not None:
        raise click.UsageError("--book and --row go together.")
    elif name:
        explanation = explain(load(filing, data=data, set=settings), name, *keys, column=column, depth=depth)
    else:
        raise click.UsageError("Name an exhibit, a parameter or an input.")
    if form == "json":
        click.echo(json.dumps(explanation.to_dict(), indent=2))
        return
    text = safe("\n\n".join(filter(None, [str(explanation), sheet]))).plain
    if sys.stdout.isatty() and text.count("\n") >= shutil.get_terminal_size().lines:
        click.echo_via_pager(text)
    else:
        click.echo(text)
