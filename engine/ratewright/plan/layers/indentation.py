"""Finds lines under `parameters:` that are valid YAML, but are indented one level too much or too little."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ratewright.plan.declare.reasons import REASON, VALUE_WORDS
from ratewright.plan.model import Parameter, Table
from ratewright.problem_codes import unknown_name
from ratewright.problems import invalid
from ratewright.project.documents.parser import Mapping, Text
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault

_SECTIONS = ("selections", "notes", "replace", "add", "solve", "fill", "codes", "parts", "without", "reads", "headline")


def refuse_misplaced(name: Text, section: Mapping, tables: dict[str, Table]) -> None:
    parameter = tables.get(name)
    if isinstance(parameter, Parameter):
        for key in _keys_within(section[name]):
            if isinstance(tables.get(key), Parameter) and not _is_code(key, parameter):
                hint = f"Line it up with '{name}'."
                raise invalid(f"the parameter '{key}' is indented under '{name}'", key.position, hint)
    elif name in _SECTIONS and not parameter:
        raise invalid(f"'{name}' is indented under 'parameters'", name.position, "Move it to the start of its line.")
    elif not parameter:
        above = [tables[each] for each in section if each in tables and each.position.line < name.position.line]
        if above and isinstance(above[-1], Parameter) and _is_code(name, above[-1]):
            raise invalid(
                unknown_name("parameter", name), name.position, f"If it belongs under '{above[-1].name}', indent it."
            )


def _keys_within(written: Any) -> Iterator[Text]:
    if isinstance(written, Mapping):
        for key, inner in written.items():
            yield from [key] if key not in (REASON, *VALUE_WORDS) else ()
            yield from _keys_within(inner)


def _is_code(text: str, parameter: Parameter) -> bool:
    return any(text in keys for keys in parameter.entries) or any(_takes(key, text) for key in parameter.keys)


def _takes(key: Field, text: str) -> bool:
    with suppress(ValueFault):
        return key.parse(text) in key.codes or key.type is not Type.TEXT or text[:1].isdigit()
    return False
