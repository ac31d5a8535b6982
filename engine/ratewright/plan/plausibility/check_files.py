"""Adds the plausibility checks to a plan: those in its parts, and those in the files that go with its parts.

The file `plausibility/PART.yaml` goes with the part PART. Its names are its own, so they never clash with a user's.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.plan.extension import Extension, as_declared
from ratewright.plan.files import files_by_stem
from ratewright.plan.layers.follow_on_errors import uncompiled_steps, without_consequences
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Check, Plan, Step, Table, plans_in
from ratewright.plan.plausibility.checks import check_settings, target_of
from ratewright.problems import Problem, Problems, invalid, suggest
from ratewright.project.documents.parser import Text, as_list
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import is_shipped

FOLDER = "plausibility"
_SECTIONS = ("format", "title", "about", "needs", "uses", "keys", "formulas", "exhibits", "plausibility")


@dataclass
class PlausibilityPlan:
    plan: Plan  # the filing's own, with the checks and their supporting tables added
    checks: dict[Check, tuple[Table, str] | None] = field(default_factory=dict)  # with what each points to
    unsound: set[Step] = field(default_factory=set)
    mistakes: list[Problem] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)


def plausibility_plan(plan: Plan) -> PlausibilityPlan:
    """Extends a plan with its plausibility checks, and with those of the filings that it reads."""
    found = PlausibilityPlan(plan)
    for each in plans_in(plan):
        apart, with_levels = each.plausibility, each.named_tables()
        named = as_declared(with_levels)
        own = [table for table in apart.tables.values() if isinstance(table, Check)]
        found.plan = replace(found.plan, tables=found.plan.tables | apart.tables, needs=found.plan.needs | apart.needs)
        found.unsound.update(uncompiled_steps(apart.tables.values()))
        for check in own:
            with Problems().gathering():  # planning has reported it
                found.checks[check] = target_of(check, with_levels | named)
        taken = {check.name for check in (*own, *named.values()) if isinstance(check, Check)}
        _add_files(found, each, taken, f"{FOLDER}/" if each is plan else f"{each.details.id}:{FOLDER}/")
    return found


def check_files(plan: Plan) -> list[Path]:
    """Returns all the files of checks in the plan's rules, and the methods that those for its parts use."""
    used = (layer.path for layer in _layers_with_methods(plan, DocumentReader(plan.workspace)))
    return list(dict.fromkeys([*files_by_stem(plan, FOLDER).values(), *used]))


def _add_files(found: PlausibilityPlan, plan: Plan, taken: set[str], prefix: str) -> None:
    reader = DocumentReader(plan.workspace)
    layers = _layers_with_methods(plan, reader)
    extension = Extension(found.plan, prefix, reader.problems, scope=plan)
    extension.declare(layers, ("exhibits", "plausibility"), methods_share_keys=True)
    for table in extension.compile():
        if isinstance(table, Check) and table.name not in taken:
            with reader.problems.gathering():
                check_settings(table, extension.definitions.tables)
                found.checks[table] = target_of(table, extension.definitions.tables)
    found.plan = extension.link()
    found.unsound.update(uncompiled_steps(extension.added.values()))
    found.files += [layer.path for layer in layers]
    # A shipped check need not fit a part that the user has rewritten. It is then left out.
    is_rewritten = any(layer.kind == "rules" and not is_shipped(layer.path) for layer in plan.layers)
    found.mistakes += [
        each
        for each in without_consequences(reader)
        if not (is_rewritten and each.position and is_shipped(each.position.path))
    ]


def _layers_with_methods(plan: Plan, reader: DocumentReader) -> list[Layer]:
    layers: list[Layer] = []
    with reader.problems.gathering():
        layers = list(_layers(plan, reader))
        if any("uses" in layer.document for layer in layers):
            rules = Text.at(plan.rules, layers[0].document.position)
            layers = Version(plan.workspace, rules, reader).with_methods(layers)
    return layers


def _layers(plan: Plan, reader: DocumentReader) -> Iterator[Layer]:
    """Yields the file of checks for each of the plan's parts, after the files that it needs."""
    files = files_by_stem(plan, FOLDER)
    started: set[str] = set()

    def visit(name: str) -> Iterator[Layer]:
        if name in started:
            return
        started.add(name)
        with reader.problems.gathering():
            document = reader.document(files[name], "rules")
            for key in (key for key in document if key not in _SECTIONS):
                hint = f"Move it to a part of the rules. This file takes: {', '.join(_SECTIONS)}."
                raise invalid(f"a file of plausibility checks cannot have `{key}`", key.position, hint)
            for needed in as_list(document.get("needs")):
                if needed not in files:
                    raise invalid(f"there is no {FOLDER}/{needed}.yaml", needed.position, suggest(needed, files))
                yield from visit(needed)
            yield Layer("rules", name, document)

    for layer in plan.layers:
        if layer.kind == "rules" and layer.name in files:
            yield from visit(layer.name)
