from __future__ import annotations

import json
from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.cli.options import what_if_options
from ratewright.differences.api import blocks_of, diff, diff_base
from ratewright.differences.outline import Outline
from ratewright.filing import load
from ratewright.present.terminal import print_table, say
from ratewright.problems import cannot_run
from ratewright.report import format_of
from ratewright.report.model import Grid

_STYLES = {"title": "bold underline", "subtitle": "bold underline", "heading": "bold", "": ""}


@click.command("diff")
@click.argument("filings", nargs=-1, metavar="[A] [B]")
@click.option("--base", metavar="GIT_REF", help="Compare the workspace with this branch, tag or commit.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "markdown", "json"]),
    default="text",
    help="Text to read, Markdown for a pull request, or JSON.",
)
@click.option("--out", type=click.Path(path_type=Path), metavar="FILE", help="Write a response: .pdf, .html or .xlsx.")
@click.option("--asked", default="", metavar="TEXT", help="The question or objection that the response answers.")
@what_if_options
def command(
    filings: tuple[str, ...],
    base: str | None,
    form: str,
    out: Path | None,
    asked: str,
    data: Path | None,
    settings: dict[str, str],
) -> None:
    """Show what changed, and what it did to the results.

    \b
    diff A B              from one filing to another
    diff --base GIT_REF   every filing of the workspace, or those named
    diff A --set N=V      a filing against a what-if; with two filings, the what-if lies over B
    """
    is_what_if = bool(data or settings)
    if base is not None and is_what_if:
        raise cannot_run("--data and --set cannot be used with --base", "Use `ratewright diff FILING --set ...`.")
    if out:
        _check_response(out, base)
    elif asked:
        raise cannot_run("--asked is for a response", "Add --out FILE.")
    if base is not None:
        difference = diff_base(base, filings)
    elif len(filings) == 2 or (len(filings) == 1 and is_what_if):
        difference = diff(load(filings[0]), load(filings[-1], data=data, set=settings))
    else:
        raise cannot_run("there is nothing to compare with", "Give two filings, or --base and a git ref.")

    if out:
        difference.write(out, asked=asked)
    if form == "json":
        click.echo(json.dumps(difference.to_dict(), indent=2))
    elif form == "markdown":
        click.echo(difference.to_markdown(), nl=False)
    else:
        _print(blocks_of(difference))
    if out:
        say(f"\nWrote {out}.", stderr=form != "text")
    if difference.invalid:
        click.get_current_context().exit(FINDINGS)


def _check_response(out: Path, base: str | None) -> None:
    """Checks the options for a response, before anything is calculated."""
    format_of(out)
    if base is not None:
        raise cannot_run("--out cannot be used with --base", "Give two filings, or one with --set or --data.")


def _print(blocks: Outline) -> None:
    needs_gap = False
    for block in blocks:
        if needs_gap:
            say("")
        if isinstance(block, Grid):
            rows = [[entry.text for entry in row.entries] for row in block.rows()]
            print_table([head.label for head in block.heads], rows, [head.is_figure for head in block.heads])
        else:
            say(block.text, _STYLES[block.style])
        needs_gap = isinstance(block, Grid) or not block.style
