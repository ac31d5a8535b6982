"""Gives a filing what carries over from the prior filing that it `follows`."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.parameters import set_values
from ratewright.plan.layers.layer import Layer, files_of_kind
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Details, Input, Parameter, Table
from ratewright.plan.rollforward.inheritance import EARLIER, InForce, Inheritance, Policy
from ratewright.plan.rollforward.prior_filing import (
    PriorFiling,
    PriorRequest,
    PriorResults,
    Priors,
    is_alike,
    tables_by_name,
)
from ratewright.plan.rollforward.rules import Carry, rollforward_rules, unknown_columns
from ratewright.problems import RatewrightError, invalid
from ratewright.project.documents.parser import Mapping, Text, mapping_at
from ratewright.project.workspace import is_shipped
from ratewright.read.files.sources import Source
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData


class Carryover:
    """Lays the prior filing's results into the definitions. Without them, it only fills in its `request`.

    The prior filing is planned and calculated by itself, so no edit or decision of this one can move it.
    """

    def __init__(self, version: Version, layers: list[Layer], details: Details, priors: Priors) -> None:
        self.layer = files_of_kind(layers, EARLIER)[-1]
        position = next(layer for layer in layers if "follows" in layer.document).document["follows"].position
        self.request = PriorRequest(layers[-1].path, self.layer.path, position)
        if isinstance(results := priors.get(layers[-1].path), RatewrightError):
            raise results
        self.results: PriorResults | None = results
        if results:
            prior = results.plan.details
            if details.effective and prior.effective and details.effective <= prior.effective:
                message = f"the filing takes effect on {details.effective}, which is not after {prior.id}"
                hint = f"That is effective {prior.effective}. To change or replace it, write `amends:` instead."
                raise invalid(message, position, hint)
            version.reader.problems.extend(results.problems)
        self.rules = rollforward_rules(version, layers, version.reader.problems)
        self._earlier_file = Source(self.layer.path, snapshot=version.workspace.snapshot)
        self._parameters: dict[str, InForce] = {}
        self._in_force: dict[str, dict[str, InForce]] = {}
        self._required: dict[str, frozenset[str]] = {}
        for layer, section in product(layers, ("parameters", "replace", "fill")):
            if layer.kind == EARLIER and layer.has(section):
                written = layer.document[section]
                kept = {name: values for name, values in written.items() if self._carries_over(section, name)}
                # The document is this filing's own copy.
                layer.document[layer.document.key(section)] = mapping_at(written.position, kept)

    def _carries_over(self, section: str, name: str) -> bool:
        """Says whether an entry carries over. An `afresh` table loses its values, but keeps `fill` and `replace`."""
        policy = self.rules.policies.get(name)
        return policy is not Policy.DROP and not (policy is Policy.AFRESH and section == "parameters")

    def set_parameters(self, definitions: Definitions, layer: Layer) -> None:
        """Sets the values that went into force, over the prior filing's values and under this filing's own."""
        if layer.kind != EARLIER or layer.path != self.layer.path:
            return
        for carry in self.rules.carries.values():
            if not isinstance(table := definitions.own().get(carry.table), Parameter):
                continue
            with definitions.problems.gathering():
                if table.is_list or any(key.is_banded for key in table.keys):
                    hint = "Only a parameter with one value for each key can take a filing's figures."
                    raise invalid(f"nothing can be carried into {table.name}", carry.position, hint)
                if (in_force := self._carried(carry, table)) and in_force.values:
                    self._parameters[table.name] = in_force
                    set_values(table, _as_written(table, in_force), layer, definitions.problems)

    def _carried(self, carry: Carry, table: Table) -> InForce | None:
        self.request.carries.append((carry, table))
        return self.results.carried.get((carry.table, carry.column)) if self.results else None

    def open_columns(self, definitions: Definitions) -> None:
        """Lets the filing leave out, or leave blank, each column that went into force."""
        unknown = unknown_columns(self.rules, definitions.tables)
        # The shipped files name tables of every part, and tests keep them true.
        definitions.problems.extend(each for each in unknown if not (each.position and is_shipped(each.position.path)))
        self.request.inputs = _own_inputs(definitions)
        for table in _own_inputs(definitions):
            found = self._in_force[table.name] = {}
            for carry in self.rules.carries.values():
                if carry.table == table.name and (in_force := self._carried(carry, table)):
                    found[carry.column] = in_force
            self._required[table.name] = frozenset(name for name in found if not table.columns[name].may_be_blank)
            for name in found:
                table.columns[name] = replace(table.columns[name], may_be_blank=True)
                table.absent[name] = None

    def give_tables(self, definitions: Definitions) -> PriorFiling:
        """Gives each input its prior rows, once the filing's own files have been found."""
        assert self.results
        prior = self.results.plan
        earlier = tables_by_name(prior)
        for table in _own_inputs(definitions):
            old = earlier.get(table.name)
            old = old if isinstance(old, Input) and is_alike(old, table) else None
            in_force = self._in_force[table.name]
            if not in_force and not (old and old.source):
                continue
            before = self.results.rows.get(table.name) or TableData.empty(table.fields())
            is_all_carried = bool(in_force) and in_force.keys() == table.columns.keys()
            policy = self.rules.policies.get(table.name, Policy.CARRY if is_all_carried else Policy.AFRESH)
            given_by = _given_by(table, old, policy)
            origin = prior.details.id
            table.inheritance = Inheritance(
                origin, policy, before, in_force, given_by, _workbook_of(old), self._required[table.name]
            )
            if given_by:
                continue
            table.source, table.source_layer = None, None
            if table.inheritance.stands_by_itself(table.optional):
                table.source, table.source_layer = (old and old.source) or self._earlier_file, self.layer
            table.options = replace(table.options, pieces=())
        return PriorFiling(prior, self.rules, self.request.position, self._parameters)


def _own_inputs(definitions: Definitions) -> list[Input]:
    return [table for table in definitions.own().values() if isinstance(table, Input)]


def _workbook_of(old: Input | None) -> str:
    is_own = old and old.source_layer and old.source_layer.kind == "filing"
    return old.source.path.name if is_own and old and old.source and old.source.sheet else ""


def _given_by(table: Input, old: Input | None, policy: Policy) -> str:
    if not table.source:
        return ""
    if not table.source_layer or table.source_layer.kind == "filing":
        return "filing"
    # If the prior filing replaced a shared table with its own, the shared one is out of date.
    was_own = old and old.source_layer and old.source_layer.kind in ("filing", EARLIER)
    is_outdated = old and was_own and table.source.path in old.options.hides and policy is not Policy.DROP
    return "" if is_outdated else "shared"


def _as_written(parameter: Parameter, in_force: InForce) -> Mapping | Text:
    def text(value: Value) -> Text:
        show = parameter.value.show
        is_percent = isinstance(value, Fraction) and show and show.is_percent
        return Text.at(f"{plain(value * 100)}%" if is_percent else plain(value), in_force.position)

    if not parameter.keys:
        return text(in_force.values[()])
    written: dict[str, Any] = {}
    for keys, value in in_force.values.items():
        inner = written
        for key in keys[:-1]:
            inner = inner.setdefault(plain(key), {})
        inner[plain(keys[-1])] = text(value)
    return mapping_at(in_force.position, written)
