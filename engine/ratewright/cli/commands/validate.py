from __future__ import annotations

from pathlib import Path

import click

from ratewright.cli import FINDINGS
from ratewright.cli.github import add_to_job_summary, as_annotation
from ratewright.cli.messages import print_problems
from ratewright.cli.options import what_if_options
from ratewright.plan.edits import what_if_edits
from ratewright.present.terminal import say
from ratewright.read.streaming.threads import usable_cores
from ratewright.read.suggestions.suggested_fixes import combined
from ratewright.validation.formats import as_json
from ratewright.validation.validator import Validation, validation_of
from ratewright.values.formatting import counted


@click.command("validate")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "github", "json"]),
    default="text",
    help="Text to read, annotations and a job summary for GitHub Actions, or JSON.",
)
@click.option("--strict", is_flag=True, help="Fail on any warning that is not accepted.")
@what_if_options
def command(paths: tuple[str, ...], form: str, strict: bool, data: Path | None, settings: dict[str, str]) -> None:
    """Report every problem in the YAML and the data, and what is left to supply.

    A PATH is a filing's id, a folder or a file. With none, the whole workspace is validated.
    """
    validation = validation_of(paths, what_if_edits(settings, data), strict, usable_cores())
    if form == "json":
        click.echo(as_json(validation))
    elif form == "github":
        click.echo("\n".join([*map(as_annotation, validation.problems), _verdict(validation)]))
        add_to_job_summary(validation.problems, _verdict(validation))
    else:
        print_problems(validation.problems, stderr=False)
        _print_answers(validation)
        say(_verdict(validation), "bold")
    if not validation.passed:
        click.get_current_context().exit(FINDINGS)


def _print_answers(validation: Validation) -> None:
    """Where several questions are about one folder of data, their answers as one block."""
    asked = [each for each in validation.problems if each.mend and each.severity == "error" and each.position]
    if len(asked) > 1 and len({each.position.path.parent for each in asked if each.position}) == 1:
        say(f"All {len(asked)} answers together, to check and then paste at once:", "bold")
        say(combined(each.mend for each in asked) + "\n")


def _verdict(validation: Validation) -> str:
    errors = sum(problem.severity == "error" for problem in validation.problems)
    warnings = len(validation.problems) - errors
    found = counted(errors, "problem") if errors else "no problems"
    found += f", {counted(warnings, 'warning')}" if warnings else ""
    strictly = " With --strict, each warning must be mended or accepted." if warnings and validation.strict else ""
    return f"Checked {counted(len(validation.filings), 'filing')}: {found}.{strictly}"
