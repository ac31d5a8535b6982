"""Private tables over a finished plan: plausibility checks, candidates, prose and carried figures.

They read the plan's tables, but nothing in the plan can read them, and their names never clash with a user's.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.compile.defaults import Levels
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.parameters import set_values
from ratewright.plan.graph import Needs, needs_of, refuse_circles
from ratewright.plan.incremental import changed_parameters, recompile, stale_tables, with_current_tables
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Derivation, Exhibit, Parameter, Plan, Table
from ratewright.problems import Problems, invalid

_CHANGING = ("add", "codes", "fill", "labels", "replace")
Finish = Callable[[Exhibit, Definitions], None]


class Extension:
    """Declare tables, compile them, and then `link` them to get the extended plan.

    Their ids start with `prefix`. Their formulas use the names of the `scope` plan, which by default is the base.
    """

    def __init__(self, base: Plan, prefix: str, problems: Problems, scope: Plan | None = None) -> None:
        self.base = base
        named = as_declared((scope or base).named_tables())
        keys = {key.name: replace(key, is_banded=False) for table in named.values() for key in table.keys}
        self.definitions = Definitions(prefix, problems, keys, named)
        self.added: dict[str, Table] = {}  # by id, once linked
        self.circular: set[str] = set()  # those of them that need themselves

    def declare(self, layers: list[Layer], hiding: tuple[str, ...], methods_share_keys: bool = False) -> None:
        """Declares the layers' tables. A name in one of the `hiding` sections takes the place of the plan's own."""
        definitions = self.definitions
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

    def compile(self) -> list[Exhibit]:
        """Checks the formulas of every private exhibit, and gives the exhibits."""
        compiler, exhibits = Compiler(self.definitions), self.definitions.exhibits()
        for exhibit in exhibits:
            compiler.exhibit(exhibit)
        return exhibits

    def link(self, finish: Finish = lambda exhibit, definitions: None) -> Plan:
        """The base plan with the private tables added. An edit to it reaches them too.

        `finish` is called with each exhibit that an edit has caused to be compiled again.
        """
        plan = _linked(self.base, self.definitions, self.definitions.exhibits(), None, finish)
        self.added = {table_id: table for table_id, table in plan.tables.items() if table_id not in self.base.tables}
        own_needs = {step: needed for step, needed in plan.needs.items() if step.table in self.added}
        self.circular = refuse_circles(plan, own_needs, self.definitions.problems)
        return plan


def _linked(
    base: Plan, definitions: Definitions, exhibits: list[Exhibit], earlier: tuple[Levels, Needs] | None, finish: Finish
) -> Plan:
    levels = Levels(definitions, earlier[0] if earlier else None)
    for exhibit in exhibits:
        levels.redirect(exhibit)
    added = {table.id: table for table in levels.tables() if table.id not in base.tables}
    plan = replace(base, tables=base.tables | added)
    new = [table for table in added.values() if table in exhibits or not isinstance(table, Exhibit)]
    needs = {step: needed for step, needed in (earlier[1] if earlier else {}).items() if step.table in added}
    needs |= needs_of(plan, new)
    plan.needs, tables = base.needs | needs, plan.tables

    def derive(edited: Plan) -> Plan:
        current = with_current_tables(definitions, edited.tables, problems := Problems())
        stale = stale_tables(tables, base.needs | needs, changed_parameters(base.tables, edited.tables))
        for exhibit in (recompiled := recompile(current, stale)):
            finish(exhibit, current)
        derived = _linked(edited, current, recompiled, (levels, needs), finish)
        problems.raise_any()
        return derived

    plan.derivation = Derivation(base, derive)
    return plan


def as_declared(tables: Mapping[str, Table]) -> dict[str, Table]:
    """Puts each parameter that has defaults in the place of the tables for its levels."""
    wholes = {t.position: t.whole for t in tables.values() if isinstance(t, Parameter) and t.whole}
    return {
        name: whole or table
        for name, table in tables.items()
        if not (whole := wholes.get(table.position) if isinstance(table, Parameter) else None)
        or whole.name == table.name
    }
