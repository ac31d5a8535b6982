"""Applies `replace: {input: exhibit}`, which calculates an input instead of reading it from a file."""

from __future__ import annotations

from datetime import date
from typing import Any

from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Calculated, Exhibit, Formula, Input, RowSource
from ratewright.problems import invalid
from ratewright.project.documents.parser import Mapping, Text
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value


def input_from_exhibit(table: Input, source: Text | Mapping, layer: Layer) -> Exhibit:
    """Returns an exhibit to take the input's place, with the source's rows and its columns of the same names."""
    if not isinstance(source, Text) or not source.isidentifier() or table.numbered:
        hint = "An input with a key can be replaced by the name of an exhibit that has its keys and columns."
        raise invalid(f"cannot replace the input '{table.name}' with this", source.position, hint)
    columns = {}
    for name, field in table.columns.items():
        text = literal(table.absent[name]) if name in table.absent else f"{source}.{name}"
        formula = Formula(Text.at(text, source.position), layer)
        columns[name] = Calculated(**vars(field), formula=formula)
    heading: dict[str, Any] = table.heading() | {"position": source.position, "layer": layer}
    return Exhibit(**heading, sources=[RowSource([source])], columns=columns, document=Mapping(), role="working")


def literal(value: Value) -> str:
    """Writes a value as a formula."""
    if isinstance(value, str):
        return f'"{value}"'
    if isinstance(value, date):
        return f"date({value.year}, {value.month}, {value.day})"
    return plain(value) or "blank"
