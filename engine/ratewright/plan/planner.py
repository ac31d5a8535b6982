"""Resolves rules ← review ← state ← filing ← amendment ← edits into one checked plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import groupby, takewhile
from pathlib import Path
from typing import NamedTuple

from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.parameters import set_values
from ratewright.plan.editor import Editor
from ratewright.plan.edits import Edit
from ratewright.plan.graph import refuse_circles, upstream
from ratewright.plan.layers.book_parts import parts_with_examples, set_totals_aside, take_examples
from ratewright.plan.layers.changes import Changes
from ratewright.plan.layers.follow_on_errors import unsound_steps, without_consequences
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.name_conflicts import with_own_names_kept
from ratewright.plan.layers.stack import latest, read_details, read_layers, referenced, refuse_circle
from ratewright.plan.layers.versions import Version
from ratewright.plan.linker import link, record_edits
from ratewright.plan.methods.exhibit_order import place_exhibits
from ratewright.plan.methods.supplied_tables import check_supplied
from ratewright.plan.model import Details, Parameter, Plan, Step, whole_of
from ratewright.plan.plausibility.checks import separate_plausibility
from ratewright.plan.rollforward.carryover import Carryover
from ratewright.plan.rollforward.prior_filing import PriorRequest, Priors
from ratewright.plan.sources.data_files import DataFiles
from ratewright.problem_codes import missing_name
from ratewright.problems import Position, Problem, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Text, as_list
from ratewright.project.documents.schemas import DocumentReader


@dataclass(frozen=True)
class Draft:
    """As much of a plan as its files allow, with every mistake that they have."""

    plan: Plan | None
    problems: list[Problem]
    unsound: set[Step]  # what a mistake touches directly; to calculate it would only repeat the mistake
    files: set[Path]  # the YAML that was read
    requests: list[PriorRequest] = field(default_factory=list)  # to be answered before the filing is planned again

    def finished(self) -> Plan:
        if self.problems or not self.plan:
            raise RatewrightError(*self.problems)
        return self.plan


class Stack(NamedTuple):
    """The layers of a filing, from its review to its own file, with the reader that has noted their mistakes."""

    layers: list[Layer]
    details: Details
    reader: DocumentReader


def draft_stack(stack: Stack, edits: Sequence[Edit] = (), priors: Priors | None = None) -> Draft:
    """Plans a stack of layers.

    A filing that follows another needs some of that one's figures. If they are not among the `priors`, the draft
    has no plan, and its `requests` say what to calculate. `calculate.loader` does that.
    """
    reader = stack.reader.copy()
    shared = _Shared(reader, Editor(reader.workspace, edits), priors or {})
    plan = None
    with reader.problems.gathering():
        plan = _Planner(shared, stack.layers, stack.details, ()).plan()
    problems = without_consequences(reader)
    if not problems and not shared.requests:
        shared.editor.refuse_unused()
    return Draft(plan, problems, shared.unsound, reader.paths, shared.requests)


@dataclass
class _Shared:
    """What a filing's planner has in common with the planners of the filings that it reads."""

    reader: DocumentReader
    editor: Editor
    priors: Priors
    requests: list[PriorRequest] = field(default_factory=list)
    plans: dict[Path, Plan] = field(default_factory=dict)
    unsound: set[Step] = field(default_factory=set)


def _is_method(layer: Layer) -> bool:
    return "takes" in layer.document


def _apply(changes: list[Changes]) -> None:
    """A layer's uses, then the layer. All is declared first, so that each can change what the other makes."""
    *uses, host = changes
    lines = [line for line in host.document if line in ("uses", "exhibits", "add")]
    for change in [host, *uses] if lines[:1] != ["uses"] else changes:  # exhibits keep the order of the file
        change.declare()
    place_exhibits([use.document for use in uses], host.definitions)
    for change in changes:
        change.apply()


class _Planner:
    def __init__(self, shared: _Shared, layers: list[Layer], details: Details, readers: tuple[Path, ...]) -> None:
        self.shared = shared
        self.workspace = shared.reader.workspace
        self.editor = shared.editor
        self.problems = shared.reader.problems
        self.stack = self.layers = layers
        self.details = details
        self.trail = (*readers, layers[-1].path)
        self.definitions = Definitions(f"{details.id}:" if readers else "", self.problems)
        rules = latest(layers, "rules")
        if not rules:
            hint = "Add a line like `rules: NAME/v1`, the folder under rules/ that holds the method."
            raise invalid("no version of the rules is named", Position(layers[-1].path, 1), hint)
        self.version = Version(self.workspace, rules, shared.reader)

    def plan(self) -> Plan:
        """Its mistakes are in `problems`. It raises only for one that leaves nothing to check."""
        layers = self.version.with_methods(parts_with_examples(self.version, self.layers) + self.layers)
        layers = with_own_names_kept(layers, self.workspace, self.version.order)
        self.layers = [layer for layer in layers if layer.kind != "rules"]
        declares = any(layer.kind == "rules" or {"add", "reads"} & layer.document.keys() for layer in layers)
        if not declares and self.layers[-1].kind == "filing":
            hint = f"Add `parts:`, with the parts of {self.version.name} to use. {suggest('', self.version.files)}"
            raise invalid("no part of the rules is picked", Position(self.trail[-1], 1), hint)
        reads = self._read_others()
        if self.shared.requests:
            raise RatewrightError()
        carryover = None
        if any(layer.has("follows") for layer in self.layers):
            carryover = Carryover(self.version, layers, self.details, self.shared.priors)
        changes = [Changes(self.definitions, self.version, layer, self._is_shared(layer)) for layer in layers]
        for layer in sorted(layers, key=_is_method):
            self.definitions.declare_keys(layer.declarations, _is_method(layer))
        for change in changes:
            change.add_codes()
        for _, with_uses in groupby(changes, key=lambda change: id(change.user)):
            _apply(group := list(with_uses))
            if carryover:
                carryover.set_parameters(self.definitions, group[-1].user)
        if [layer for layer in layers if layer.used_by and not check_supplied(layer, self.definitions)]:
            raise RatewrightError()
        take_examples(self.definitions, layers)
        self._take_filing_dates(layers)
        if carryover:
            carryover.open_columns(self.definitions)
            if not carryover.results:
                self.shared.requests.append(carryover.request)
                raise RatewrightError()
        self.editor.read_settings(self.definitions)
        self.editor.set_parameters(self.definitions)
        data_files = DataFiles(self.definitions, self.version, self.layers, self.workspace)
        data_files.attach(self.editor.folder_for(data_files.inputs))
        self.shared.unsound |= data_files.unsound
        plan = Plan(
            self.details, self.trail[-1], self.workspace, self.version.name, layers, {}, {}, {}, reads, self.definitions
        )
        plan.stack = self.stack
        plan.prior_filing = carryover.give_tables(self.definitions) if carryover else None
        self._finish(plan, changes)
        return plan

    def _finish(self, plan: Plan, changes: list[Changes]) -> None:
        """Checks every formula and selection, and links the tables."""
        exhibits, compiler = self.definitions.exhibits(), Compiler(self.definitions)
        for exhibit in exhibits:
            compiler.exhibit(exhibit)
        for change in changes:
            change.select()
        link(plan, exhibits, self.editor)
        refuse_circles(plan, plan.needs, self.problems)
        for change in changes:
            with self.problems.gathering():
                plan.headline = change.headline() or plan.headline
        self._check_solving(plan)
        set_totals_aside(plan)
        if not self.definitions.prefix:
            record_edits(plan, self.editor)
        plan.plausibility = separate_plausibility(plan, self.problems)
        if self.problems:
            self.shared.unsound |= unsound_steps(plan, self.shared.reader)

    def _is_shared(self, layer: Layer) -> bool:
        return layer.kind != "rules" and layer is not self.layers[-1]

    def _read_others(self) -> list[Plan]:
        plans = {}
        for read in (read for layer in self.layers for read in layer.document.get("reads", [])):
            names = as_list(read["tables"])
            self.definitions.broken.update(names)
            with self.problems.gathering():
                other = self._other(read["from"])
                plans[other.path] = other
                for name in names:
                    if name in other.names:
                        table = other.tables[other.names[name]]
                        whole = whole_of(table)
                        self.definitions.tables[name] = whole if whole.id == table.id else table
                        self.definitions.broken.discard(name)
                    elif name not in other.definitions.broken:
                        self.problems.add(
                            missing_name(f"{other.details.id} has no", name), name.position, suggest(name, other.names)
                        )
                        self.definitions.broken.update(get_close_matches(name, other.names, n=1))
        return list(plans.values())

    def _other(self, name: Text) -> Plan:
        path = referenced(self.workspace, name)
        refuse_circle(self.trail, path, name.position)
        if path not in self.shared.plans:
            layers = read_layers(self.workspace, path, self.shared.reader)
            details = read_details(layers, self.problems)
            self.shared.plans[path] = _Planner(self.shared, layers, details, self.trail).plan()
        return self.shared.plans[path]

    def _take_filing_dates(self, layers: list[Layer]) -> None:
        """A parameter declared with `from_filing` takes that date from the filing's own details."""
        dated = list(takewhile(lambda each: "adopts" not in each.document, self.layers))
        for layer in layers:
            for name, declared in layer.declarations.get("parameters", {}).items():
                table = self.definitions.tables.get(name)
                if "from_filing" not in declared or not isinstance(table, Parameter):
                    continue
                table.from_filing = detail = declared["from_filing"]
                giver = next((each for each in reversed(dated) if detail in each.document), None)
                if giver and table.entries:
                    hint = f"It comes from `{detail}:` at the top of the filing. Change that."
                    self.problems.add(f"{name} is given twice", table.entries[()].text.position, hint)
                elif giver:
                    set_values(table, giver.document[detail], giver, self.problems)

    def _check_solving(self, plan: Plan) -> None:
        solved = {
            table.id: table.solve for table in plan.tables.values() if isinstance(table, Parameter) and table.solve
        }
        for table_id, solve in solved.items() if not self.problems else ():
            moved_by = {step.table for step in upstream(plan.needs, [Step(solve.check, "holds")])}
            if moved_by & set(solved) != {table_id}:
                hint = "Name a check that this parameter moves, and that no other solved parameter does."
                self.problems.add(f"the check cannot settle {plan.tables[table_id].name}", solve.position, hint)
