"""Finds dates that are out of order, and filings of one program that are in force at once."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import combinations
from pathlib import Path

from ratewright.plan.declare.fields import parsed
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.stack import read_details, read_layers, state_alone
from ratewright.plan.model import Details
from ratewright.problems import Position, Problem, Problems, RatewrightError
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.values.parsing import parse_date, parse_number


@dataclass(frozen=True)
class _InForce:
    id: str
    program: str
    effective: date
    replaces: frozenset[str]
    position: Position


def dates_out_of_order(layers: list[Layer], details: Details) -> Iterator[Problem]:
    own = layers[-1]
    dates = {"filed": details.filed, "approved": details.approved, "effective": details.effective}
    # Loss costs may be used before they are approved, where the law allows, so that is only a warning.
    for first, then, severity in (
        ("filed", "approved", "error"),
        ("filed", "effective", "error"),
        ("approved", "effective", "warning"),
    ):
        if (earlier := dates[first]) and (later := dates[then]) and later < earlier:
            message = f"the dates are out of order: {then} {later} is before {first} {earlier}"
            yield Problem(message, own.position_of(then, first), "Correct one of the two.", severity)
    if details.amends and (amended := read_details(layers[:-1], Problems()).filed):
        for name in ("filed", "approved"):
            if (day := dates[name]) and day < amended:
                message = f"the dates are out of order: {name} {day} is before {details.amends} was filed, {amended}"
                yield Problem(message, own.position_of(name), "Correct one of the two.")


def check_history(state: Layer, problems: Problems) -> None:
    seen: set[str] = set()
    for entry in state.history:
        if entry.id in seen:
            problems.add(f"'{entry.id}' is in the history twice", entry.id.position, "Keep one.")
        seen.add(entry.id)
        with problems.gathering():
            parsed(parse_date, entry.effective)
        for name, text in (each for each in entry.written.items() if each[0].endswith("_change")):
            with problems.gathering():
                if abs(parsed(parse_number, text)) >= 1 and "%" not in text:
                    hint = f"Did you mean {text}%?"
                    problems.add(f"{name} is {text}, with no percent sign", text.position, hint)


def in_force_at_once(workspace: Workspace, state: str, among: set[Path]) -> Iterator[Problem]:
    """Reports filings that take effect on the same date, where at least one is among these files."""
    filings = dict(_approved(workspace, state))
    for one, other in combinations((_history(workspace, state) | filings).values(), 2):
        same = one.effective == other.effective and one.program.casefold() == other.program.casefold()
        if same and one.id not in other.replaces and other.id not in one.replaces:
            one, other = (one, other) if other.position.path in among else (other, one)
            if other.position.path in among:
                message = f"{one.id} and {other.id} are both in force from {one.effective}"
                hint = (
                    f"One filing of a program ({one.program or 'none is named'}) is in force at a time. "
                    "Correct a date, mark one `status: superseded`, or say that one `amends:` the other."
                )
                yield Problem(message, other.position, hint)


def _approved(workspace: Workspace, state: str) -> Iterator[tuple[str, _InForce]]:
    for name, folder in workspace.filings().items():
        if name.split("/")[0] != state:
            continue
        with suppress(RatewrightError):  # reported when that filing is validated
            layers = read_layers(workspace, workspace.inside(folder / "filing.yaml"), DocumentReader(workspace))
            details, own = read_details(layers, Problems()), layers[-1]
            replaces: set[str] = set()
            for layer in reversed(layers):
                if not layer.has("amends"):
                    break
                replaces.update(map(str, layer.names_under("amends")))
            # An adoption is one company's use of a filing, so it does not clash with that or with other adoptions.
            is_adoption = any(layer.has("adopts") for layer in layers)
            if details.status == "approved" and details.effective and not is_adoption:
                position = own.position_of("effective", "status")
                yield name, _InForce(name, details.program, details.effective, frozenset(replaces), position)


def _history(workspace: Workspace, state: str) -> dict[str, _InForce]:
    found = {}
    with suppress(RatewrightError):
        path = workspace.find(f"states/{state}/state.yaml")
        for entry in state_alone(path, DocumentReader(workspace)).history if path else ():
            with suppress(RatewrightError):
                name, day = f"{state}/{entry.id}", parsed(parse_date, entry.effective)
                found[name] = _InForce(name, entry.program, day, frozenset(), entry.effective.position)
    return found
