"""Warns of decisions and shared data that a filing has only because an earlier one had them."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.plan.layers.layer import Layer, files_of_kind, split_after
from ratewright.plan.model import Exhibit, Input, Parameter, Step
from ratewright.plan.rollforward.inheritance import Policy
from ratewright.plan.rollforward.prior_filing import own_tables, tables_by_name
from ratewright.plan.rollforward.rules import RollForwardRules
from ratewright.problems import Position, Problem
from ratewright.values.formatting import where_in_words
from ratewright.warnings.stale.undecided import values_in_words, warning


class FilingPair:
    """A filing, and the earlier one that it follows or is based on. `link` is the line that says so."""

    def __init__(self, calculation: Calculation, earlier: Calculation, rules: RollForwardRules, link: Position) -> None:
        self.calculation, self.earlier, self.rules, self.link = calculation, earlier, rules, link
        self.plan, self.origin = calculation.plan, earlier.plan.details.id
        self.now, self.before = tables_by_name(calculation.plan), tables_by_name(earlier.plan)
        prior_filing = calculation.plan.prior_filing
        self.is_followed = bool(prior_filing and prior_filing.plan is earlier.plan)
        self.way_out = "" if self.is_followed else f" For the next review, write `follows: {self.origin}`."


def inherited_from(pair: FilingPair, base: Layer) -> Iterator[Problem]:
    """Warns of the decisions that `based_on` inherits, and that `follows` would not."""
    beneath, _ = split_after(pair.plan.layers, base)
    older = {layer.path for layer in beneath if layer.kind == "filing"}
    yield from _selections(pair, older)
    checked_elsewhere = {*pair.rules.carries, *pair.rules.months_older}
    for name, table in pair.now.items():
        if not isinstance(table, Parameter):
            continue
        if table.solve and table.solve.layer.path in older:
            message = f"the solving of {name} is inherited from {table.solve.layer.name}"
            hint = f"Solve for it again in this filing, or give it a value.{pair.way_out}"
            yield warning("selections_are_new", message, table.solve.position, hint, name)
        elif pair.rules.policies.get(name) in (Policy.AFRESH, Policy.DROP) and name not in checked_elsewhere:
            kept = {keys: entry for keys, entry in table.entries.items() if entry.layer.path in older}
            if first := next(iter(kept.values()), None):
                message = f"{name} is inherited from {first.layer.name}, and was meant for that filing alone"
                hint = f"{table.title}: {values_in_words(table, kept)}. Give it anew in this filing.{pair.way_out}"
                yield warning("decisions_are_made", message, first.text.position, hint, name)


def from_old_review(pair: FilingPair) -> Iterator[Problem]:
    """Warns of what the filing's review still has from the prior filing's review."""
    plan = pair.plan
    then, now = files_of_kind(pair.earlier.plan.layers, "review"), files_of_kind(plan.layers, "review")
    if not now:
        return
    if now[-1].path in (older := {each.path for each in then}):
        own = plan.layers[-1]
        message = f"the review is last time's: {now[-1].name} was also used by {pair.origin}"
        hint = "Its data and selections are as old as that filing. Name the new review under `review:`."
        yield warning("review_is_new", message, own.position_of("review") if own.has("review") else pair.link, hint)
        return
    position = Position(now[-1].path, 1)
    if names := [name for name, table in own_tables(plan, Input).items() if _has_old_file(pair, table)]:
        message = f"{now[-1].name} has the same files as last time for {', '.join(names)}"
        yield warning("review_is_new", message, position, "Put the new tables in the review's folder, data.")
    for name, table in own_tables(plan, Parameter).items():
        if pair.rules.policies.get(name) in (Policy.RECONSIDER, Policy.AFRESH):
            kept = {keys: entry for keys, entry in table.entries.items() if entry.layer.path in older}
            if first := next(iter(kept.values()), None):
                message = (
                    f"{name} is still to be decided: it is {values_in_words(table, kept)}, as in {first.layer.name}"
                )
                hint = f"{table.title}. Give it in the new review or this filing, even if it is to stay the same."
                yield warning("decisions_are_made", message, position, hint, name)
    yield from _selections(pair, older)


def _has_old_file(pair: FilingPair, table: Input) -> bool:
    old = pair.before.get(table.name)
    if not isinstance(old, Input) or not table.source_layer:
        return False
    is_due = pair.rules.policies.get(table.name) in (Policy.EXTEND, Policy.AFRESH)
    return is_due and table.source_layer.kind == "review" and table.source == old.source


def _selections(pair: FilingPair, older: set[Path]) -> Iterator[Problem]:
    calculation = pair.calculation
    for exhibit in own_tables(pair.plan, Exhibit).values():
        for column in exhibit.columns.values():
            made = calculation.selected.get(step := Step(exhibit.id, column.name), {})
            for each in (each for each in column.selections if each.layer.path in older):
                if calculation.has(step) and not any(cell.selection is each for cell in made.values()):
                    continue  # a later selection overrides it
                cell = f"{exhibit.name}.{column.name}"
                named = f"{cell} ({where_in_words(each.where)})" if each.where else cell
                message = (
                    f"the selection of {named} as {column.display(each.value)} is inherited from {each.layer.name}"
                )
                hint = f"Select it again in this filing, or drop it under `without_selections:`.{pair.way_out}"
                yield warning("selections_are_new", message, each.position, hint, cell)
