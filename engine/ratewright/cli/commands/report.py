from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli.messages import finish, print_heading, print_warnings
from ratewright.cli.options import what_if_options
from ratewright.filing import calculation_of, load
from ratewright.present.terminal import say
from ratewright.report import format_of, write_report
from ratewright.report.parts import PARTS


@click.command("report")
@click.argument("filing")
@click.option("--out", type=click.Path(path_type=Path), metavar="FILE", required=True, help=".html, .pdf or .xlsx")
@click.option("--book", type=click.Path(path_type=Path), metavar="BOOK", help="Add the impact on this book.")
@click.option("--part", "parts", multiple=True, metavar="PART", help=f"Only this part: {', '.join(PARTS)}.")
@click.option("--no-appendix", is_flag=True, help="Leave out the full formulas, data, workings and hashes.")
@click.option("--separate", is_flag=True, help="Write a file for each part, named after FILE.")
@what_if_options
def command(
    filing: str,
    out: Path,
    book: Path | None,
    parts: tuple[str, ...],
    no_appendix: bool,
    separate: bool,
    data: Path | None,
    settings: dict[str, str],
) -> None:
    """Write a whole filing as a web page, a PDF or a workbook.

    FILING is an id, like STATE/NAME, or a folder. A failed check is shown in the report, and gives exit status 1.
    """
    format_of(out)
    if book:
        from ratewright.book.api import impact  # pyarrow is slow to import

        loaded = impact(filing, book, data=data, set=settings)
    else:
        loaded = load(filing, data=data, set=settings)
    written = write_report(loaded, out, parts=parts, appendix=not no_appendix, separate=separate)
    print_heading(calculation_of(loaded).plan.details, data, settings)
    for path in written.paths:
        say(f"Wrote {path}.")
    print_warnings(written.warnings)
    finish(each for each in loaded.failed_checks() if each.severity == "error")
