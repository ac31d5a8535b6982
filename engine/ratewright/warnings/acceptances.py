"""Writes the YAML that would accept a warning, and finds the entries of `accept:` that accept nothing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from ratewright.plan.layers.layer import Layer, split_after
from ratewright.plan.model import Input, Parameter, Plan, Table
from ratewright.plan.plausibility.acceptances import PLACEHOLDER, Acceptance
from ratewright.problems import Problem, suggest
from ratewright.project.documents.writer import Flow, block
from ratewright.values.formatting import where_in_words
from ratewright.values.kinds import ValueFault
from ratewright.warnings.findings import Finding, Subject

_TYPO_CUTOFF = 0.92


def with_way_to_accept(plan: Plan, finding: Finding) -> Problem:
    """Returns the warning, with a hint that says how to accept it."""
    problem = finding.problem
    if not problem.check or (problem.position and problem.position.is_what_if):
        return problem
    if started := next((each for each in plan.plausibility.acceptances if each.matches(problem, finding.keys)), None):
        way = f"To accept it, put a reason in place of '{started.reason}', in the entry at {started.check.position}."
        return replace(problem, hint=f"{problem.hint}\n{way}".lstrip())
    shared = finding.explains.get(problem.check) if finding.stands_for_others else None
    where = Flow({key: value for key, value in problem.about if shared is None or key in shared})
    entry = {"check": problem.check, **({"where": where} if where else {}), "reason": PLACEHOLDER}
    yaml = "\n".join(block({"accept": [entry]}))
    hint = f"{problem.hint}\nIf it is right as it stands, add to {plan.path.name}:\n{yaml}".lstrip()
    return replace(problem, hint=hint, mend=problem.mend or yaml)


def idle_acceptances(plan: Plan, findings: list[Finding], subjects: dict[str, Subject]) -> Iterator[Problem]:
    """Warns of each entry that accepts nothing. Those of a filing that this one reads are checked with that filing."""
    known = [*subjects, *(finding.problem.check for finding in findings if finding.problem.check)]
    for acceptance in plan.plausibility.acceptances:
        if not any(acceptance.layer is layer for layer in plan.layers):
            continue
        if any(acceptance.matches(finding.problem, finding.keys) for finding in findings):
            continue
        name, is_own = acceptance.check, acceptance.layer is plan.layers[-1]
        problem: Problem | None = None
        if name in subjects:
            problem = _mistake_in(acceptance, subjects[name]) or _no_match(plan, acceptance, subjects[name])
        elif others := [finding.problem for finding in findings if finding.problem.check == name]:
            keys = dict(others[0].about)
            problem = _unknown_key(acceptance, list(keys)) or _no_match(plan, acceptance, Subject([], []))
        elif is_own or get_close_matches(name, known, n=1, cutoff=_TYPO_CUTOFF):
            hint = f"{suggest(name, known)} If the warning is gone, remove the entry."
            problem = Problem(f"this accepts nothing: no check or warning is named '{name}'", name.position, hint)
        if problem:
            yield replace(problem, severity="warning")


def _unknown_key(acceptance: Acceptance, names: list[str]) -> Problem | None:
    for key in (key for key in acceptance.where if key not in names):
        message = f"this accepts nothing: {acceptance.check} has no key '{key}'"
        return Problem(message, key.position, suggest(key, names))
    return None


def _mistake_in(acceptance: Acceptance, subject: Subject) -> Problem | None:
    name = acceptance.check
    if subject.is_error:
        hint = "Only a warning can be accepted. Mend what the check finds, and remove the entry."
        return Problem(f"this accepts nothing: '{name}' is an error when it fails", name.position, hint)
    keys = {key.name: key for key in subject.keys}
    if problem := _unknown_key(acceptance, list(keys)):
        return problem
    for key, code in ((key, code) for key, codes in acceptance.where.items() for code in codes):
        try:
            keys[key].parse_checked(code)
        except ValueFault as fault:
            return Problem(f"this accepts nothing: {fault.cause}", code.position, fault.hint)
    return None


def _no_match(plan: Plan, acceptance: Acceptance, subject: Subject) -> Problem | None:
    if not subject.is_checked or any(_is_replaced(plan, table, acceptance.layer) for table in subject.tables):
        return None
    where = where_in_words(acceptance.where) or "it"
    message = f"this accepts nothing: no warning of {acceptance.check} matches {where}"
    hint = "Correct its keys, or remove it."
    if acceptance.layer is not plan.layers[-1]:
        hint += " If it is about another filing's figures, move it to that filing."
    return Problem(message, acceptance.check.position, hint)


def _is_replaced(plan: Plan, table: Table, layer: Layer) -> bool:
    """Says whether a what-if or a later layer has replaced the figures that this layer's entry was about."""
    if isinstance(table, Input):
        givers = [table.source_layer] if table.source else []
        if layer.kind == "state" and not plan.workspace.snapshot.glob(layer.path.parent, "data/*"):
            return None in givers  # a state with no data of its own can only mean its filings' data
    elif isinstance(table, Parameter):
        givers = [entry.layer for entry in table.entries.values() if entry.replaced]
    else:
        columns = table.fields().values()
        givers = [selection.layer for column in columns for selection in getattr(column, "selections", ())]
    _, later = split_after(plan.layers, layer)
    return any(not giver or giver.kind == "--set" or any(giver is each for each in later) for giver in givers)
