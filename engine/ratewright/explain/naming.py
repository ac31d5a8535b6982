"""Names rows, values, layers and places in files for a reader."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address
from ratewright.explain.phrases import in_sentence
from ratewright.language.nodes import Cell, Lookup, Node
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Plan, Table
from ratewright.problems import Position, column_letters
from ratewright.values.field import Field
from ratewright.values.kinds import Value


def keys_at(calculation: Calculation, address: Address) -> dict[str, Value]:
    """Returns the keys of a cell's row, by name."""
    names = calculation.plan.tables[address.table].key_names
    return dict(zip(names, calculation.keys_of(address.table, address.row), strict=True))


def row_name(keys: Sequence[Field], values: Sequence[Value]) -> str:
    return "; ".join(dict.fromkeys(key_name(key, value) for key, value in zip(keys, values, strict=True)))


def key_name(key: Field, value: Value) -> str:
    """Names one value of a key. A number, a date or a code with no label follows the key's own label."""
    if isinstance(value, str) and key.codes.get(value, " ")[:1].isalpha():
        return key.codes[value]
    return f"{key.label} {key.display(value)}"


def value_name(field: Field, value: Value) -> str:
    return field.display(value) or "blank"


def place_name(plan: Plan, position: Position) -> str:
    """Names a file and line in a way that is the same on every machine."""
    if position.is_what_if:
        return str(position.path)
    sheet = f"[{position.sheet}]" if position.sheet else ""
    column = column_letters(position.column) if position.sheet else ""
    place = plan.workspace.label(position.path) + sheet + (f":{column}{position.line}" if position.line else "")
    return f"{place}, used at {place_name(plan, position.used_at)}" if position.used_at else place


def layer_name(layer: Layer, part: bool = False) -> str:
    if layer.kind == "rules":
        return f"the rules for “{layer.title}”" if part else "the shared rules"
    if layer.kind == "state":
        return f"the state ({layer.title})"
    if layer.kind == "review":
        return f"the {in_sentence(layer.title).removeprefix('the ')}"
    return "a what-if" if layer.kind == "--set" else f"{layer.kind} {layer.name}"


def label_in_sentence(plan: Plan, label: str) -> str:
    """Lowercases a label for use in a sentence, unless other labels show its first word to be a proper name."""
    return label if label.partition(" ")[0] in _names(tuple(plan.tables.values())) else in_sentence(label)


@lru_cache(maxsize=1)
def _names(tables: tuple[Table, ...]) -> set[str]:
    labels = [field.label.split() for table in tables for field in table.fields().values()]
    return {word for words in labels if not " ".join(words).istitle() for word in words[1:] if word.istitle()}


def field_read(plan: Plan, node: Node) -> Field | None:
    return plan.tables[node.table].fields()[node.column] if isinstance(node, Cell | Lookup) else None
