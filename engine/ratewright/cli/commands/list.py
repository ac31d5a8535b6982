from __future__ import annotations

from datetime import date
from pathlib import Path

import click

from ratewright.cli.messages import finish
from ratewright.history import Record, records_of, states_of
from ratewright.present.terminal import print_table, say
from ratewright.problems import Problems, cannot_run, suggest
from ratewright.read.workspace import Workspace
from ratewright.values.formatting import Show, plain, shown
from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_date

_HEADERS = ["Filing", "Status", "Filed", "Approved", "Effective", "In force", "Title"]


@click.command("list")
@click.option("--state", metavar="CODE", help="Only this state's filings.")
@click.option("--on", metavar="DATE", help="Only what is in force on this date, like 2021-02-01.")
def command(state: str | None, on: str | None) -> None:
    """List filings, with their status and dates."""
    workspace = Workspace.around(Path.cwd())
    day = None if on is None else _day(on)
    problems = Problems()
    records = records_of(workspace, problems, None if state is None else _state(state, workspace))
    records = [record for record in records if day is None or record.is_in_force(day)]
    if records:
        print_table(_HEADERS, map(_row, records), right=[False] * len(_HEADERS))
    else:
        say(f"No filing on record is in force on {day}." if day else "No filings are on record.")
    finish(problems)


def _day(text: str) -> date:
    try:
        return parse_date(text)
    except ValueFault as fault:
        raise cannot_run(f"--on: {fault.cause}", fault.hint) from None


def _state(code: str, workspace: Workspace) -> str:
    states = states_of(workspace)
    for spelling in (code, code.upper()):
        if spelling in states:
            return spelling
    raise cannot_run(f"unknown state '{code}'", suggest(code, states))


def _row(record: Record) -> list[str]:
    details = record.details
    in_force = "" if not record.in_force_from else f"to {record.in_force_to}" if record.in_force_to else "onward"
    named = zip(("indicated", "filed", "approved"), record.changes, strict=False)
    changes = ", ".join(f"{name} {shown(change, Show('change', 1))}" for name, change in named if change is not None)
    title = f"{details.title}: {changes}" if changes else details.title
    return [
        details.id,
        details.status,
        *map(plain, (details.filed, details.approved, details.effective)),
        in_force,
        title,
    ]
