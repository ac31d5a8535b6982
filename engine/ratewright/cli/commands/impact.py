from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli import books
from ratewright.cli.messages import finish, print_leftovers
from ratewright.cli.options import bom_option, what_if_options
from ratewright.filing import Filing
from ratewright.plan.files import files_behind
from ratewright.present.atomic_files import together
from ratewright.present.terminal import say
from ratewright.problems import cannot_run

_REPORTS = (".html", ".pdf", ".xlsx")


@click.command("impact")
@click.argument("filing")
@books.book_argument
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="FILE|DIR",
    help="A report of the filing with its impact (.html, .pdf or .xlsx), or a folder for CSV files.",
)
@click.option(
    "--inputs",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Write the filing's inputs that the book can supply, for use with --data.",
)
@books.rejects_option
@bom_option
@what_if_options
def command(
    filing: str,
    book: Path,
    out: Path | None,
    inputs: Path | None,
    rejects: Path | None,
    bom: bool,
    data: Path | None,
    settings: dict[str, str],
) -> None:
    """Compare a book's present and revised amounts.

    BOOK is a CSV, xlsx or Parquet file. To cap each policy's rise, add --set policy_cap=15%.
    """
    from ratewright.book.passes import check_outputs

    is_report = out is not None and out.suffix.lower() in _REPORTS
    if out and not is_report and out.suffix[1:].isalpha() and not out.is_dir():
        raise cannot_run(f"cannot write {out}", "End it in .html, .pdf or .xlsx, or give a folder for CSV files.")
    check_outputs(book, out, rejects)
    uses = ["rate", "impact", "inputs"] if inputs else ["rate", "impact"]
    with together(marks_tables=bom):
        result = books.run(filing, book, uses, data, settings, None, rejects)
        written = []
        if out and is_report:
            from ratewright.report import write_report

            write_report(Filing(result.calculation), out)
            written.append(out)
        elif out:
            written += result.write_exhibits(out)
        if inputs:
            written += result.write_inputs(inputs)
    failures = books.show(result, data, settings, rejects)
    if written:
        say(f"Wrote {', '.join(map(str, written))}.")
    if out and not is_report:
        print_leftovers(out, [*written, book, rejects or book, *files_behind(result.calculation.plan)])
    finish(failures)
