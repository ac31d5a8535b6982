"""Columns that a later layer gives to an input."""

from __future__ import annotations

from dataclasses import replace

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.inputs import declare_columns
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Exhibit, Input
from ratewright.project.documents.parser import Mapping, Text, as_list


def add_input_columns(table: Input, columns: Mapping, definitions: Definitions) -> None:
    """One that it already has is declared afresh."""
    for name in columns:
        table.absent.pop(name, None)
    declare_columns(table, columns, definitions.keys)


def carry_keys(
    exhibit: Exhibit, source: Input, keys: list[Text], definitions: Definitions, layer: Layer, user: Layer
) -> None:
    """Lets the exhibit look tables up by these keys. One that it lacks is copied from the input, which gains it."""
    calculated = user.document.get("add", {}).get("columns", {}).get(exhibit.name, ())
    for name in as_list(keys):
        if name in exhibit.fields() or name in calculated:
            continue
        if name not in source.fields():
            # An empty cell is a mistake only on a row that is looked up, and the lookup says so.
            source.columns[name] = replace(definitions.key(name), position=name.position, may_be_blank=True)
        formula = Text.at(f"{source.name}.{name}", name.position)
        exhibit.columns[name] = definitions.column(name, formula, layer, exhibit)
