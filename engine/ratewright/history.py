"""Every filing on record, and which of them is in force on a date."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from itertools import groupby, pairwise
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


def records_of(workspace: Workspace, problems: Problems, state: str | None = None) -> list[Record]:
    """By state, then by effective date. A filing whose files cannot be read is left to `problems`."""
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
    """On one date, an amendment comes after what it amends."""
    depth, amended = 0, details.amends
    while amended in records:
        depth, amended = depth + 1, records[amended].details.amends
    return details.state, details.effective or date.max, depth, details.id


def _with_periods(records: list[Record]) -> list[Record]:
    def program(details: Details) -> tuple[str, str]:
        return details.state, details.program

    taken_effect = [
        record.details
        for record in records
        if record.details.effective and record.details.status in ("approved", "superseded", HISTORY)
    ]
    periods: dict[str, tuple[date | None, date | None]] = {}
    for _, filings in groupby(sorted(taken_effect, key=program), key=program):
        for filing, following in pairwise([*filings, None]):
            assert filing
            if following is None or not following.effective:
                if filing.status != "superseded":
                    periods[filing.id] = (filing.effective, None)
            elif following.effective != filing.effective:
                periods[filing.id] = (filing.effective, following.effective - timedelta(days=1))
            elif filing.status == "approved" and following.amends != filing.id:
                periods[filing.id] = (filing.effective, None)  # a clash, which is shown rather than settled
    spans = (periods.get(record.details.id, (None, None)) for record in records)
    return [
        replace(record, in_force_from=start, in_force_to=end)
        for record, (start, end) in zip(records, spans, strict=True)
    ]
