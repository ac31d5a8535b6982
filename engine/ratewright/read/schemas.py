"""Checks the shape of a YAML file against its JSON Schema, and words the mistakes."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jsonschema import Draft7Validator, ValidationError
from referencing import Registry
from referencing.jsonschema import DRAFT7

from ratewright.problems import Problem, Problems, invalid, suggest
from ratewright.read.workspace import LIBRARY
from ratewright.read.yaml_files import Mapping, Text, read_yaml

FORMAT = 1
_SHAPES = {"object": "`name: value` lines", "array": "a list", "string": "a single value"}


def read_document(path: Path, kind: str) -> Mapping:
    """A YAML file that fits `schemas/KIND.json`. Documents are shared: never change one."""
    try:
        content = path.read_bytes() if path.stat().st_size < 100_000 else None
    except OSError:
        content = None
    return _read_checked(path, kind) if content is None else _read_cached(path, kind, content)


@lru_cache(maxsize=96)
def _read_cached(path: Path, kind: str, content: bytes) -> Mapping:
    return _read_checked(path, kind)


def _read_checked(path: Path, kind: str) -> Mapping:
    document = read_yaml(path)
    written = document.get("format")
    if isinstance(written, Text) and written.isdecimal() and written != str(FORMAT):
        hint = f"This release reads format {FORMAT}. Upgrade Ratewright if the file is newer."
        raise invalid(f"unknown format {written}", written.position, hint)
    problems = Problems()
    for error in _validator(kind).iter_errors(document):
        problems.extend(_explain(error, document))
    problems.raise_any()
    return document


@cache
def _validator(kind: str) -> Draft7Validator:
    schemas = {file.name: json.loads(file.read_bytes()) for file in (LIBRARY / "schemas").glob("*.json")}
    resources = [(name, DRAFT7.create_resource(schema)) for name, schema in schemas.items()]
    return Draft7Validator(schemas[f"{kind}.json"], registry=Registry().with_resources(resources).crawl())


def _explain(error: ValidationError, document: Mapping) -> Iterator[Problem]:
    found: Any = error.instance
    schema: Any = error.schema
    allowed: Any = error.validator_value
    name = _nearest_key(error, document)
    what = f"'{name}'" if name else "the file"
    description = schema.get("description", "")
    if error.validator == "additionalProperties":
        for key in _unknown_keys(found, schema):
            yield Problem(f"unknown key '{key}' in {what}", key.position, _key_hint(key, found, schema))
    elif error.validator == "required":
        for missing in (key for key in allowed if key not in found):
            # A misspelt key is reported once, as unknown.
            if not any(f"'{missing}'" in suggest(key, [missing]) for key in _unknown_keys(found, schema)):
                about = schema["properties"][missing].get("description", "")
                position = name.position if name and name == error.absolute_path[-1] else found.position
                yield Problem(f"{what} has no '{missing}'", position, f"Add `{missing}:`. {about}".strip())
    elif isinstance(found, Text) and not found.strip():
        yield Problem(f"{what} has no value", found.position, f"Give one, or remove it. {description}".strip())
    elif error.validator == "type":
        shapes = [_SHAPES[shape] for shape in _SHAPES if shape in allowed]
        yield Problem(f"{what} should be {' or '.join(shapes)}", found.position, description or "Check its shape.")
    elif error.validator == "enum" and isinstance(found, Text):
        choices = [choice for choice in allowed if isinstance(choice, str)]
        yield Problem(f"'{found}' is not a choice for {what}", found.position, suggest(found, choices))
    elif error.validator == "pattern":
        yield Problem(f"'{found}' is not in the form that {what} takes", found.position, description)
    else:
        yield Problem(f"{what} is not valid: {error.message[:200]}", found.position, description)


def _nearest_key(error: ValidationError, document: Mapping) -> Text | None:
    return next((step for step in reversed(_path_keys(error, document)) if isinstance(step, Text)), None)


def _path_keys(error: ValidationError, document: Mapping) -> list[Any]:
    steps, inside = [], document
    for step in error.absolute_path:
        steps.append(inside.key(str(step)) if isinstance(inside, Mapping) else step)
        inside = inside[step]  # type: ignore[index]
    return steps


def _unknown_keys(found: Mapping, schema: Any) -> list[Text]:
    return [key for key in found if key not in schema.get("properties", {})]


def _key_hint(key: Text, found: Mapping, schema: Any) -> str:
    hint = suggest(key, schema.get("properties", {}))
    above = [other for other in found if other.position.line < key.position.line]
    if not hint.startswith("Did") and above and isinstance(found[above[-1]], dict | list):
        return f"If it belongs under '{above[-1]}', indent it. Otherwise: {hint[0].lower()}{hint[1:]}"
    return hint
