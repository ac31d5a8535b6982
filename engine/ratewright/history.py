"""Lists every filing on record, and works out which of them is in force on a date."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from pathlib import Path

from ratewright.plan.declare.fields import parsed
from ratewright.plan.layers.layer import EarlierFiling
from ratewright.plan.layers.stack import details_of, history_in, layers_of
from ratewright.plan.model import Details
from ratewright.problems import Problems
from ratewright.project.workspace import Workspace
from ratewright.values.parsing import parse_date, parse_number

HISTORY = "history"
_CHANGES = ("indicated_change", "filed_change", "approved_change")


@dataclass(frozen=True)
class Record:
    details: Details
    changes: tuple[Fraction | None, ...] = ()  # indicated, filed and approved, for a filing known only as history
    in_force_from: date | None = None
    in_force_to: date | None = None  # the last day; None while nothing follows it

    def is_in_force(self, day: date) -> bool:
        return self.in_force_from is not None and self.in_force_from <= day <= (self.in_force_to or day)


def records_of(workspace: Workspace, problems: Problems, state: str | None) -> list[Record]:
    """Lists the filings by state, then by effective date. One that cannot be read is added to `problems` instead."""
    records: dict[str, Record] = {}
    for code, path in states_of(workspace).items():
        if state in (None, code):
            with problems.gathering():
                earlier = [_earlier(code, entry) for entry in history_in(workspace, path)]
                records |= {record.details.id: record for record in earlier}
    for name, folder in workspace.filings().items():
        if state in (None, name.split("/")[0]):
            with problems.gathering():
                records[name] = Record(details_of(layers_of(workspace, folder / "filing.yaml")))
    ordered = sorted(records.values(), key=lambda record: _order(record.details, records))
    return _with_periods(ordered)


def states_of(workspace: Workspace) -> dict[str, Path]:
    return {path.parent.name: path for path in workspace.glob("states/*/state.yaml").values()}


def _earlier(state: str, entry: EarlierFiling) -> Record:
    details = Details(
        id=f"{state}/{entry.id}",
        title=str(entry.program),
        state=state,
        program=str(entry.program),
        status=HISTORY,
        effective=parsed(parse_date, entry.effective),
    )
    changes = (entry.written.get(name) for name in _CHANGES)
    return Record(details, tuple(None if text is None else parsed(parse_number, text) for text in changes))


def _order(details: Details, records: dict[str, Record]) -> tuple[str, date, int, str]:
    """Returns a filing's sort key. On the same date, an amendment comes after what it amends."""
    depth, amended = 0, details.amends
    while amended in records:
        depth, amended = depth + 1, records[amended].details.amends
    return details.state, details.effective or date.max, depth, details.id


def _with_periods(records: list[Record]) -> list[Record]:
    """Adds the dates on which each filing is in force. The records must be in order of effective date."""
    latest: dict[tuple[str, str], Details] = {}  # the next filing of each state and program to take effect
    dated = []
    for record in reversed(records):
        filing = record.details
        if filing.effective and filing.status in ("approved", "superseded", HISTORY):
            record = _with_period(record, latest.get((filing.state, filing.program)))
            latest[filing.state, filing.program] = filing
        dated.append(record)
    return dated[::-1]


def _with_period(record: Record, following: Details | None) -> Record:
    filing = record.details
    in_force = replace(record, in_force_from=filing.effective)
    if not following or not following.effective:
        return record if filing.status == "superseded" else in_force
    if following.effective != filing.effective:
        return replace(in_force, in_force_to=following.effective - timedelta(days=1))
    is_clash = filing.status == "approved" and following.amends != filing.id
    return in_force if is_clash else record  # a clash is shown rather than settled
