"""For tables that are added to a plan that is already made, and that read its tables."""

from __future__ import annotations

from dataclasses import replace

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.parameters import set_values
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Parameter, Plan, Table
from ratewright.problems import Problems, invalid

_CHANGING = ("add", "codes", "fill", "labels", "replace")


def definitions_over(named: dict[str, Table], prefix: str, problems: Problems, *others: Table) -> Definitions:
    """They start with these tables, and with the keys of these and of the `others`."""
    definitions = Definitions(prefix, problems, tables=dict(named))
    tables = (*others, *named.values())
    definitions.keys = {key.name: replace(key, is_banded=False) for table in tables for key in table.keys}
    return definitions


def declare_over(
    definitions: Definitions, layers: list[Layer], hiding: tuple[str, ...], methods_share_keys: bool
) -> None:
    """A name in one of the `hiding` sections takes the place of the plan's own."""
    beneath, problems = dict(definitions.tables), definitions.problems
    for layer in layers:
        document = layer.document
        for name in (name for section in hiding for name in document.get(section, {})):
            if name in beneath and definitions.tables.get(name) is beneath[name]:
                del definitions.tables[name]
        is_shared = methods_share_keys and bool(layer.used_by)
        for name in () if is_shared else document.get("keys", {}):
            definitions.keys.pop(name, None)
        definitions.declare_keys(document, of_a_method=is_shared)
        definitions.declare(document, layer)
        for section in (section for section in document if section in _CHANGING):
            hint = "Put the change in the declaration itself, or use the method in a part of the rules."
            problems.add(f"a method that is used here cannot have `{section}`", section.position, hint)
        for name, values in document.get("use_values", {}).items():
            with problems.gathering():
                table = definitions.tables.get(name)
                if not isinstance(table, Parameter) or table is beneath.get(name):
                    hint = "Give the value where it is declared."
                    raise invalid(f"this use does not make a parameter '{name}'", name.position, hint)
                set_values(table, values, layer, problems)


def listing_only(added: dict[str, Table], plan: Plan) -> Plan:
    """A plan that lists only the added tables, but finds its own too."""
    return replace(plan, tables=_Over(added, plan.tables))


class _Over(dict[str, Table]):
    def __init__(self, own: dict[str, Table], beneath: dict[str, Table]) -> None:
        super().__init__(own)
        self._beneath = beneath

    def __missing__(self, table_id: str) -> Table:
        return self._beneath[table_id]
