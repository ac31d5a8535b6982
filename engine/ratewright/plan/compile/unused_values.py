"""Warns of a parameter's value that nothing uses. Under a default, a mistyped code would otherwise go unnoticed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ratewright.language.nodes import Cell, Lookup, Node
from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.compile.defaults import Levels
from ratewright.plan.graph import Needs
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Exhibit, Parameter, Step
from ratewright.project.documents.parser import Text, mapping_at


def unused_value_checks(levels: Levels, needs: Needs) -> Iterator[Exhibit]:
    """Yields a plausibility check for each level at which the filing, or a what-if, gives values."""
    own = levels.definitions.prefix
    for level in (level for each in levels.levels.values() for level in each if level.keys):
        layers = [entry.layer for entry in level.entries.values() if entry.layer.kind in ("filing", "--set")]
        if not layers or level.id != own + level.name:
            continue
        reading_tables = {step.table for step, needed in needs.items() if Step(level.id) in needed}
        if readers := _readers(level, [each for each in levels.definitions.exhibits() if each.id in reading_tables]):
            yield from _check(level, readers, layers[0], levels)


def _readers(level: Parameter, exhibits: list[Exhibit]) -> list[str]:
    """Returns the tables by whose keys a level is looked up. It is empty if any lookup uses other values."""
    readers: dict[str, None] = {}
    for exhibit in exhibits:
        in_rows = [formula.node for source in exhibit.sources for formula in source.formulas()]
        for node in (*in_rows, *(column.formula.node for column in exhibit.columns.values())):
            for lookup in (each for each in (node.walk() if node else ()) if isinstance(each, Lookup)):
                if lookup.table != level.id:
                    continue
                tables = {_table_keyed(name, probe) for name, probe in lookup.matches.items()}
                if len(tables) > 1 or None in tables:
                    return []
                readers[str(tables.pop())] = None
    return list(readers)


def _table_keyed(name: str, probe: Node) -> str | None:
    return probe.table if isinstance(probe, Cell) and probe.is_key and probe.column == name else None


def _check(level: Parameter, readers: list[str], layer: Layer, levels: Levels) -> Iterator[Exhibit]:
    definitions = replace(levels.definitions, tables={table.name: table for table in levels.tables()})
    names = [table.name for table in definitions.tables.values() if table.id in readers]
    name = Text.at(f"{level.name}_is_used", level.position)
    if name in definitions.tables or len(names) < len(readers) or any(key.is_banded for key in level.keys):
        return
    row = ", ".join(f"{key} {{{key}}}" for key in level.key_names)
    check = {
        "key": list(map(str, level.key_names)),
        "title": f"Each value of {level.title} applies to something.",
        "about": "Correct its keys, or remove it.",
        "rows": str(level.name),
        "points_to": str(level.name),
        "holds": " or ".join(f"exists({each})" for each in names),
        "message": f"{(level.whole or level).name} has a value for {row}, but no row of {names[0]} has those keys.",
    }
    definitions.declare(mapping_at(level.position, {"plausibility": {name: check}}), layer)
    if isinstance(made := definitions.tables.get(name), Exhibit):
        Compiler(definitions).exhibit(made)
        yield made
