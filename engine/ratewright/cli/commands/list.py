from __future__ import annotations

from datetime import date
from pathlib import Path

import click

from ratewright.cli.messages import finish
from ratewright.history import Record, records_of, states_of
from ratewright.plan.layers.versions import Version
from ratewright.plan.standalone.shared_files import part_alone
from ratewright.present.terminal import print_table, say
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, cannot_run, suggest
from ratewright.project.documents.parser import Text
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.values.formatting import Show, plain, shown
from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_date

_HEADERS = ["Filing", "Status", "Filed", "Approved", "Effective", "In force", "Title"]


@click.command("list")
@click.option("--state", metavar="CODE", help="Only this state's filings.")
@click.option("--on", metavar="DATE", help="Only what is in force on this date, like 2021-02-01.")
@click.option("--methods", is_flag=True, help="List the methods that `uses:` can apply, in place of filings.")
def command(state: str | None, on: str | None, methods: bool) -> None:
    """List filings, with their status and dates."""
    workspace = Workspace.around(Path.cwd())
    if methods and (state or on):
        raise cannot_run("--methods lists no filings, so it takes no --state or --on", "Leave one of them out.")
    if methods:
        _list_methods(workspace)
        return
    day = None if on is None else _day(on)
    problems = Problems()
    records = records_of(workspace, problems, None if state is None else _state(state, workspace))
    records = [record for record in records if day is None or record.is_in_force(day)]
    if records:
        print_table(_HEADERS, map(_row, records), right=[False] * len(_HEADERS))
    else:
        say(f"No filing on record is in force on {day}." if day else "No filings are on record.")
    finish(problems)


def _list_methods(workspace: Workspace) -> None:
    reading = DocumentReader(workspace)
    rows = []
    for name in workspace.versions():
        with reading.problems.gathering():
            version = Version(workspace, Text.at(name, Position(Path(name))), reading)
            for stem, path in version.methods().items():
                method = part_alone(path, reading)
                inputs = method.names_under("inputs")
                rows.append([f"{name}/{stem}", method.title, ", ".join(method.slots), ", ".join(inputs)])
    print_table(["Method", "Title", "Keys to give", "Inputs"], rows, right=[False] * 4)
    finish(reading.problems)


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
    raise cannot_run(unknown_name("state", code), suggest(code, states))


def _row(record: Record) -> list[str]:
    details = record.details
    in_force = "" if not record.in_force_from else f"to {record.in_force_to}" if record.in_force_to else "onward"
    named = zip(("indicated", "filed", "approved"), record.changes, strict=False)
    changes = ", ".join(f"{name} {shown(change, Show('change', 1))}" for name, change in named if change is not None)
    title = f"{details.title}: {changes}" if changes else details.title
    return [
        details.id,
        details.status,
        *map(plain, (details.filed, details.approved)),
        plain(details.effective) + (" (assumed)" if details.is_effective_assumed else ""),
        in_force,
        title,
    ]
