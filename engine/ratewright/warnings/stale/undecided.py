"""Warns of what a filing that follows another has still to decide, and of a prior filing that is not in force."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.headline import headline_cell
from ratewright.plan.layers.layer import files_of_kind
from ratewright.plan.layers.stack import details_of, layers_of
from ratewright.plan.model import Parameter, ParameterValue, Plan
from ratewright.plan.rollforward.inheritance import EARLIER, Policy
from ratewright.plan.rollforward.lineage import siblings_in, was_in_force
from ratewright.plan.rollforward.prior_filing import PriorFiling, own_tables, tables_by_name
from ratewright.problems import Position, Problem, RatewrightError
from ratewright.values.formatting import plain
from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_date, parse_number

_MOST_LISTED = 10
_FILINGS = ("filing", EARLIER)


def warning(code: str, message: str, position: Position, hint: str, name: str = "") -> Problem:
    return Problem(message, position, hint, "warning", code, (("name", str(name)),) if name else ())


def undecided(calculation: Calculation, prior_filing: PriorFiling) -> list[Problem]:
    plan = calculation.plan
    return [
        *_standing(plan, prior_filing),
        *_approved_change(plan, calculation.prior),
        *_parameters(plan, prior_filing),
        *_formulas(plan, prior_filing),
    ]


def _standing(plan: Plan, prior_filing: PriorFiling) -> Iterator[Problem]:
    earlier, effective = prior_filing.plan.details, plan.details.effective
    siblings = siblings_in(plan.workspace, earlier.state)
    if not was_in_force(earlier.id, siblings):
        status = {"draft": "a draft", "filed": "filed", "": "of no status"}.get(earlier.status, earlier.status)
        hint = "Its figures are taken as if they went into force. Once it is approved, say so in its `status:`."
        yield warning(
            "followed_is_in_force", f"{earlier.id} is not approved: it is {status}", prior_filing.position, hint
        )
    own = {layer.name for layer in plan.layers if layer.kind in _FILINGS}
    for name, sibling in siblings.items():
        if name in own or sibling.status != "approved" or not earlier.effective:
            continue
        with suppress(RatewrightError):
            layers = layers_of(plan.workspace, sibling.path)
            other = details_of(layers)
            is_between = other.effective and effective and earlier.effective < other.effective < effective
            if is_between and other.program == earlier.program and not any(each.has("adopts") for each in layers):
                message = f"{name} took effect on {other.effective}, after {earlier.id}, which this filing follows"
                yield warning("followed_is_in_force", message, prior_filing.position, f"Write `follows: {name}`.")
    for entry in (entry for layer in plan.layers for entry in layer.history):
        name = f"{earlier.state}/{entry.id}"
        with suppress(ValueFault):  # reported with the state
            day = parse_date(entry.effective)
            is_between = earlier.effective and effective and earlier.effective < day < effective
            if is_between and entry.program == earlier.program and name not in siblings and name not in own:
                message = (
                    f"the state's history has {entry.id} from {day}, after {earlier.id}, which this filing follows"
                )
                hint = "What that changed is not carried over. Give the present figures in this filing."
                yield warning("followed_is_in_force", message, entry.effective.position, hint)


def _approved_change(plan: Plan, prior: Calculation) -> Iterator[Problem]:
    """Warns if the state's history has an approved change that differs from the one that carries over."""
    earlier = prior.plan.details
    for entry in (entry for layer in plan.layers for entry in layer.history):
        if f"{earlier.state}/{entry.id}" != earlier.id or not (written := entry.written.get("approved_change")):
            continue
        with suppress(RatewrightError, ValueFault):
            cell = headline_cell(prior)
            if not (cell and isinstance(cell.value, Fraction) and cell.column.show and cell.column.show.is_percent):
                continue
            if (filed := cell.column.display(cell.value)) != cell.column.display(parse_number(written)):
                message = f"the state's history has {written} approved for {earlier.id}, but {filed} is carried over"
                hint = f"Write what was approved as a filing with `amends: {earlier.id}` and `status: approved`."
                yield warning("followed_is_in_force", message, written.position, hint)


def values_in_words(table: Parameter, entries: dict[tuple[object, ...], ParameterValue]) -> str:
    def one(keys: tuple[object, ...], entry: ParameterValue) -> str:
        named = " ".join(map(plain, keys))
        return named if table.is_list else f"{named} {table.value.display(entry.value) or 'none'}".strip()

    words = [one(keys, entry) for keys, entry in entries.items()]
    rest = f" and {len(words) - _MOST_LISTED:,} more" if len(words) > _MOST_LISTED else ""
    return ", ".join(words[:_MOST_LISTED]) + rest


def _parameters(plan: Plan, prior_filing: PriorFiling) -> Iterator[Problem]:
    before, origin = tables_by_name(prior_filing.plan), prior_filing.plan.details.id
    for name, table in own_tables(plan, Parameter).items():
        policy, old = prior_filing.rules.policies.get(name), before.get(name)
        if name in prior_filing.in_force or table.solve or policy in (Policy.CARRY, Policy.EXTEND, Policy.DROP):
            continue
        is_decided = any(entry.layer.kind in ("filing", "--set") for entry in table.entries.values())
        hint = "Give it under `parameters:` in this filing, even if it is to stay the same."
        if carried := {keys: each for keys, each in table.entries.items() if each.layer.kind == EARLIER}:
            first = next(iter(carried.values()))
            message = (
                f"{name} is still to be decided: it is {values_in_words(table, carried)}, as in {first.layer.name}"
            )
            yield warning("decisions_are_made", message, prior_filing.position, f"{table.title}. {hint}", name)
        elif isinstance(old, Parameter) and not is_decided and (table.entries or not table.required):
            had = {keys: each for keys, each in old.entries.items() if each.layer.kind == "filing"}
            if had or old.solve:
                then = "solved for it" if old.solve else f"had {values_in_words(old, had)}"
                message = f"{name} is still to be decided: {origin} {then}, which does not carry over"
                now = f"It is now {values_in_words(table, table.entries) or 'not given'}."
                yield warning(
                    "decisions_are_made", message, prior_filing.position, f"{table.title}. {now} {hint}", name
                )


def _formulas(plan: Plan, prior_filing: PriorFiling) -> Iterator[Problem]:
    """Warns of each inherited `replace:` or `fill:`, since it may have been a judgment for that year alone."""
    for section in ("replace", "fill"):
        files = files_of_kind(plan.layers, *_FILINGS)
        latest = {name: (name, layer) for layer in files for name in layer.names_under(section)}
        for name, layer in (each for each in latest.values() if each[1].kind == EARLIER):
            is_wiring = section == "replace" and name in plan.names  # an input that is taken from an exhibit
            if is_wiring or prior_filing.rules.policies.get(name) is Policy.CARRY:
                continue
            message = f"{name} is still to be decided: it is under `{section}:` in {layer.name}, which carries over"
            hint = f"Give it under `{section}:` in this filing, even if it is to stay the same."
            hint += f" To give it up, write `next_time: {{drop: [{name}]}}`."
            yield warning("decisions_are_made", message, name.position, hint, name)
