"""Applies `without_selections:`, with which a filing drops selections that it inherits."""

from __future__ import annotations

from dataclasses import replace

from ratewright.plan.layers.input_overrides import literal
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Calculated, Formula, Selection
from ratewright.problems import invalid
from ratewright.project.documents.parser import Text
from ratewright.values.kinds import Value

Where = dict[str, list[Value]]


def drop_selections(column: Calculated, where: Where, cell: Text, layer: Layer) -> None:
    """Takes the cells that match `where` out of every selection made so far."""
    if not any(overlap(each.where, where) for each in column.selections):
        made = ", ".join(str(each.position) for each in column.selections)
        hint = f"Correct its keys. Those inherited are at {made}." if made else "Remove the entry."
        raise invalid(f"no inherited selection of {cell} matches this", cell.position, hint)
    kept = (without_cells(each, where, layer) if overlap(each.where, where) else each for each in column.selections)
    column.selections = [each for each in kept if each]


def overlap(one: Where, other: Where) -> bool:
    return all(set(one[key]) & set(other[key]) for key in one.keys() & other.keys())


def without_cells(selection: Selection, where: Where, layer: Layer) -> Selection | None:
    """Narrows a selection so that it leaves out the cells that match `where`. Gives None if those are all it has."""
    wider = [key for key in where if key not in selection.where or not set(selection.where[key]) <= set(where[key])]
    if not wider:
        return None
    if len(wider) == 1 and (key := wider[0]) in selection.where:
        rest = [code for code in selection.where[key] if code not in where[key]]
        return replace(selection, where=selection.where | {key: rest})
    dropped = " and ".join(f"{key} in [{', '.join(map(literal, where[key]))}]" for key in wider)
    condition = f"({selection.when.text}) and not ({dropped})" if selection.when else f"not ({dropped})"
    position = selection.when.text.position if selection.when else selection.position
    # It is marked as shared because it may now match no cell.
    return replace(selection, when=Formula(Text.at(condition, position), layer), is_shared=True)
