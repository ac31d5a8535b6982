from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.cli.messages import print_problems
from ratewright.cli.options import what_if_options
from ratewright.present.terminal import say
from ratewright.validation.formats import as_annotation, as_json
from ratewright.validation.validator import Validation, validate
from ratewright.values.formatting import counted


@click.command("validate")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "github", "json"]),
    default="text",
    help="Text to read, annotations for a pull request, or JSON.",
)
@what_if_options
def command(paths: tuple[str, ...], form: str, data: Path | None, settings: dict[str, str]) -> None:
    """Report every problem in the YAML and the data, and what is left to supply.

    A PATH is a filing's id, a folder or a file. With none, the whole workspace is validated.
    """
    validation = validate(*paths, data=data, set=settings)
    if form == "json":
        click.echo(as_json(validation))
    elif form == "github":
        click.echo("\n".join([*map(as_annotation, validation.problems), _verdict(validation)]))
    else:
        print_problems(validation.problems, stderr=False)
        say(_verdict(validation), "bold")
    if not validation.passed:
        click.get_current_context().exit(FINDINGS)


def _verdict(validation: Validation) -> str:
    errors = sum(problem.severity == "error" for problem in validation.problems)
    warnings = len(validation.problems) - errors
    found = counted(errors, "problem") if errors else "no problems"
    return f"Checked {counted(len(validation.filings), 'filing')}: {found}" + (
        f", {counted(warnings, 'warning')}." if warnings else "."
    )
