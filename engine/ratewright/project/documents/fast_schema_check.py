"""Checks quickly that a shipped file fits its schema. Any uncertain case is left to jsonschema."""

from __future__ import annotations

import re
from typing import Any

_KNOWN = frozenset({
    *("type", "enum", "minLength", "pattern", "items", "minItems", "properties", "additionalProperties"),
    *("propertyNames", "required", "if", "then", "else", "$schema", "title", "description", "definitions"),
})  # fmt: skip


def surely_fits(found: Any, schema: Any) -> bool:
    """Returns True only if the value fits the schema, which must have no `$ref` left in it."""
    if isinstance(schema, bool):
        return schema
    shape = "string" if isinstance(found, str) else "object" if isinstance(found, dict) else "array"
    if not _KNOWN.issuperset(schema) or shape not in schema.get("type", shape):
        return False
    if "enum" in schema and found not in schema["enum"]:
        return False
    if "if" in schema:  # unless the condition surely holds, either branch may apply
        branches = ("then",) if surely_fits(found, schema["if"]) else ("then", "else")
        if not all(surely_fits(found, schema.get(branch, True)) for branch in branches):
            return False
    if isinstance(found, str):
        is_in_form = "pattern" not in schema or bool(re.search(schema["pattern"], found))
        return is_in_form and len(found) >= schema.get("minLength", 0)
    if not isinstance(found, dict):
        items = schema.get("items", True)
        return len(found) >= schema.get("minItems", 0) and all(surely_fits(item, items) for item in found)
    listed, others = schema.get("properties", {}), schema.get("additionalProperties", True)
    names = schema.get("propertyNames", True)
    return all(name in found for name in schema.get("required", ())) and all(
        surely_fits(name, names) and surely_fits(value, listed.get(name, others)) for name, value in found.items()
    )
