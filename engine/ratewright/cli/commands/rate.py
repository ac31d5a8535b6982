from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli import books
from ratewright.cli.messages import finish
from ratewright.cli.options import bom_option, what_if_options
from ratewright.present.atomic_files import together
from ratewright.present.terminal import say


@click.command("rate")
@click.argument("filing")
@books.book_argument
@click.option(
    "--out",
    required=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A .csv, .tsv, .parquet or .xlsx file.",
)
@books.rejects_option
@bom_option
@what_if_options
def command(
    filing: str, book: Path, out: Path, rejects: Path | None, bom: bool, data: Path | None, settings: dict[str, str]
) -> None:
    """Rate every vehicle of a book, and add each coverage's amount to it.

    BOOK is a CSV, xlsx or Parquet file. Its columns and the order of its rows are kept.
    """
    with together(marks_tables=bom):
        result = books.run(filing, book, ["rate"], data, settings, out, rejects)
    failures = books.show(result, data, settings, rejects)
    say(f"Wrote {out}.")
    finish(failures)
