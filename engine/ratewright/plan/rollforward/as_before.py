"""A filing's plan with some of its values and selections as the filing that it follows had them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.layers.stack import layers_of
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Exhibit, Formula, Parameter, ParameterValue, Plan, Table
from ratewright.plan.planner import plan_layers
from ratewright.plan.rollforward.lineage import without_following
from ratewright.plan.settings import WhatIf
from ratewright.project.documents.parser import Text
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value


def plan_with(plan: Plan, parameters: Mapping[str, Parameter], selections: Mapping[str, Table]) -> Plan:
    """The tables named take these values and these exhibits' selections. Its inputs are the caller's to give."""
    layers = without_following(layers_of(plan.workspace, plan.path))
    return plan_layers(plan.workspace, layers, plan.details, _Taking(parameters, selections))


def as_solved(parameter: Parameter, value: Value) -> Parameter:
    assert parameter.solve
    entry = ParameterValue(value, Text.at(plain(value), parameter.solve.position), parameter.solve.layer)
    return replace(parameter, entries={(): entry}, solve=None)


class _Taking(WhatIf):
    def __init__(self, parameters: Mapping[str, Parameter], selections: Mapping[str, Table]) -> None:
        super().__init__()
        self._parameters, self._selections = parameters, selections

    def set_parameters(self, definitions: Definitions) -> None:
        for table in definitions.tables.values():
            if (
                isinstance(table, Parameter)
                and table.id == definitions.prefix + table.name
                and table.id in self._parameters
            ):
                table.entries, table.solve = dict(self._parameters[table.id].entries), None

    def select_cells(self, definitions: Definitions, version: Version) -> None:
        for table in definitions.tables.values():
            if not isinstance(table, Exhibit) or definitions.prefix or table.id != table.name:
                continue
            other = self._selections.get(table.name)
            columns = other.columns if isinstance(other, Exhibit) and other.key_names == table.key_names else {}
            for name, column in table.columns.items():
                column.selections = [
                    # Its rows may not be there yet, or any more.
                    replace(each, when=each.when and Formula(each.when.text, each.layer), is_shared=True)
                    for each in (
                        columns[name].selections if name in columns and columns[name].type is column.type else ()
                    )
                ]
