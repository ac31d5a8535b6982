"""Compiles a parameter's defaults, which are values that cover all the keys beneath them.

A parameter with such values becomes one ordinary table for each level that has any, and a lookup tries the most
specific first. So calculation, explanations and workbooks need not know of them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields, replace
from itertools import product
from math import prod
from typing import Any

from ratewright import limits
from ratewright.language.nodes import Aggregate, Cell, Logic, Lookup, Node
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.parameters import covering_entry
from ratewright.plan.model import Check, Exhibit, Formula, Parameter, RowSource, Table
from ratewright.problems import Problem, invalid
from ratewright.project.documents.parser import Text
from ratewright.values.kinds import Type

IN_USE = "in use"  # stands for the text of a `where` that is made here


class Levels:
    """Splits each parameter that has defaults into its levels, and points compiled formulas to them.

    A parameter that is the same as in the `earlier` levels keeps the tables that it has there.
    """

    def __init__(self, definitions: Definitions, earlier: Levels | None = None) -> None:
        self.definitions = definitions
        self.covering = {t.id: t for t in definitions.tables.values() if isinstance(t, Parameter) and t.covers}
        self.levels: dict[str, list[Parameter]] = {}
        self._enumerated: dict[str, Parameter] = {}
        self._unlisted: dict[str, list[Problem]] = {}  # why a parameter cannot be enumerated in full
        self._needs_every_code = True  # of the exhibit being redirected
        for table_id, table in self.covering.items():
            if not earlier or earlier.covering.get(table_id) is not table:
                self.levels[table_id] = self._levels_of(table)
                continue
            self.levels[table_id] = earlier.levels[table_id]
            if table_id in earlier._enumerated:
                self._enumerated[table_id] = earlier._enumerated[table_id]

    def tables(self) -> Iterator[Table]:
        for table in self.definitions.tables.values():
            yield from self.levels.get(table.id, [table])
            yield from [self._enumerated[table.id]] if table.id in self._enumerated else ()

    def redirect(self, exhibit: Exhibit) -> None:
        """Points the exhibit's formulas and rows to the levels of each parameter that has defaults."""
        self._needs_every_code = not _only_asks_what_exists(exhibit)
        for column in exhibit.columns.values() if self.covering else ():
            for formula in (column.formula, *(selection.when for selection in column.selections)):
                self._redirect(formula)
        for source in exhibit.sources if self.covering else ():
            for formula in source.formulas():
                self._redirect(formula)
            listed = [self.covering[table_id] for table_id in source.table_ids if table_id in self.covering]
            source.table_ids = [self._listed(each).id if each in self.covering else each for each in source.table_ids]
            if isinstance(exhibit, Check) and listed and len(source.table_ids) == 1:
                self._keep_to_rows_in_use(exhibit, source, listed[0])

    def _levels_of(self, parameter: Parameter) -> list[Parameter]:
        """Returns a table for each level, widest first. The level of the first value keeps the parameter's name."""
        levels: list[Parameter] = []
        for depth in sorted(set(map(len, parameter.entries))):
            keys = parameter.keys[:depth]
            level = replace(
                parameter, keys=keys, entries={k: e for k, e in parameter.entries.items() if len(k) == depth}
            )
            if depth != len(next(iter(parameter.entries))):
                words = f"by {' and '.join(key.label.lower() for key in keys)}" if keys else "for all others"
                level = self._named(level, f"by_{keys[-1].name}" if keys else "for_all", words)
            level.whole = parameter
            levels.append(level)
        return levels

    def _named(self, level: Parameter, ending: str, words: str) -> Parameter:
        while f"{level.name}_{ending}" in self.definitions.tables:
            ending += "_"
        name = f"{level.name}_{ending}"
        value = replace(level.value, name=name)
        return replace(
            level, id=f"{level.id}_{ending}", name=name, title=f"{level.title}, {words}", value=value, solve=None
        )

    def _listed(self, table_id: str) -> Parameter:
        """Returns a table with a row for each code that a parameter covers, for formulas that run over its rows."""
        if table_id not in self._enumerated:
            parameter = self.covering[table_id]
            listed = self._named(replace(parameter, entries={}), "for_each", "for each code that it covers")
            self._enumerated[table_id] = listed
            for start, entry in parameter.entries.items():
                beneath = parameter.keys[len(start) :]
                unlisted = [key.name for key in beneath if key.other_codes]
                if unlisted or prod(len(key.codes) for key in beneath) > limits.PARAMETER_VALUES:
                    cause = f"{parameter.name} needs a value for each {(unlisted or [beneath[0].name])[0]} here"
                    hint = "The rules go through its rows, so one value cannot stand for codes that are not listed."
                    self._unlisted.setdefault(table_id, []).extend(invalid(cause, entry.text.position, hint).problems)
                    continue
                for rest in product(*(key.codes for key in beneath)):
                    listed.entries[*start, *rest] = covering_entry(parameter.entries, (*start, *rest)) or entry
        if self._needs_every_code:
            self.definitions.problems.extend(self._unlisted.pop(table_id, ()))
        return self._enumerated[table_id]

    def _redirect(self, formula: Formula | None) -> None:
        if formula and formula.node:
            formula.node = self._node(formula.node)

    def _node(self, node: Node) -> Node:
        if not any(getattr(each, "table", None) in self.covering for each in node.walk()):
            return node
        node = replace(node, **{part.name: self._held(getattr(node, part.name)) for part in fields(node)})
        if isinstance(node, Lookup) and node.table in self.covering:
            found = node.default
            for level in self.levels[node.table]:
                matches = {name: node.matches[name] for name in level.key_names}
                named = tuple(name for name in node.named if name in matches)
                column = level.name if node.column == self.covering[node.table].name else node.column
                found = Lookup(node.type, level.id, column, matches, named, found if matches else None)
            assert found
            return found
        if isinstance(node, Aggregate | Cell) and node.table in self.covering:
            listed = self._listed(node.table)
            if isinstance(node, Cell) and not node.is_key:
                return replace(node, table=listed.id, column=listed.name)
            return replace(node, table=listed.id)
        return node

    def _held(self, held: Any) -> Any:
        if isinstance(held, dict):
            return {name: self._held(item) for name, item in held.items()}
        if type(held) is tuple:
            return tuple(map(self._held, held))
        return self._node(held) if isinstance(held, Node) else held

    def _keep_to_rows_in_use(self, check: Check, source: RowSource, parameter: Parameter) -> None:
        """Limits a check that each code of a parameter `exists` elsewhere to the codes that are written or used."""
        listed = self._listed(parameter.id)
        holds = check.columns["holds"].formula
        tests = [
            replace(node, matches={name: replace(cell, table=listed.id) for name, cell in cells.items()})
            for node in (holds.node.walk() if holds.node else ())
            if isinstance(node, Aggregate) and node.func.asks_for_any and not node.where
            if (
                cells := {n: c for n, c in node.matches.items() if isinstance(c, Cell) and c.column in listed.key_names}
            )
            and len(cells) == len(node.matches)
        ]
        if not tests or source.where:
            return
        kept: Node = tests[0]
        if len((written := self.levels[parameter.id][-1]).keys) == len(parameter.keys):
            own: dict[str, Node] = {key.name: Cell(key.type, 0, listed.id, key.name, True) for key in listed.keys}
            kept = Logic(Type.FLAG, "or", kept, replace(tests[0], table=written.id, matches=own, named=()))
        source.where = Formula(Text.at(IN_USE, holds.text.position), holds.layer, node=kept)


def _only_asks_what_exists(exhibit: Exhibit) -> bool:
    """Says whether this is a check that only asks if each code exists, for which defaults need not be expanded."""
    if not isinstance(exhibit, Check) or len(exhibit.columns) > 1 or len(exhibit.sources[0].table_ids) > 1:
        return False
    holds = exhibit.columns["holds"].formula.node
    return isinstance(holds, Aggregate) and holds.func.asks_for_any and not holds.where and not holds.named
