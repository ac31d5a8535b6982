"""Checks the shape of a YAML file against its JSON Schema, and explains each mistake."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache, reduce
from operator import getitem
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ratewright.problem_codes import BLANK
from ratewright.problems import Problem, Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.fast_schema_check import surely_fits
from ratewright.project.documents.parser import Mapping, Text, read_yaml
from ratewright.project.documents.recovery import salvage, unknown_keys
from ratewright.project.snapshot import File
from ratewright.project.workspace import LIBRARY, Workspace, is_shipped

if TYPE_CHECKING:
    from jsonschema import Draft7Validator, ValidationError

FORMAT = 1
_SMALL_BYTES = 100_000
_SHAPES = {"object": "`name: value` lines", "array": "a list", "string": "a single value"}


@dataclass(frozen=True)
class _Checked:
    written: Mapping
    usable: Mapping | None
    problems: tuple[Problem, ...] = ()
    lost: frozenset[str] = frozenset()


class DocumentReader:
    """Reads the YAML files of one filing. It records their mistakes, and continues with the valid entries."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.problems = Problems()
        self.schema_problems: set[Problem] = set()  # the problems that the schemas found
        self.lost: set[str] = set()  # names in the entries that had to be left out
        self.written: dict[Path, Mapping] = {}
        self.paths: set[Path] = set()  # every file asked for, even one that is not valid YAML

    def document(self, path: Path, kind: str) -> Mapping:
        self.paths.add(path)
        checked = _check(self.workspace.snapshot.file(path), kind)
        self.written[path] = checked.written
        self.problems.extend(checked.problems)
        self.schema_problems.update(checked.problems)
        self.lost |= checked.lost
        if checked.usable is None:
            raise RatewrightError(*checked.problems)
        return checked.usable

    def copy(self) -> DocumentReader:
        other = DocumentReader(self.workspace)
        other.problems.extend(self.problems)
        other.schema_problems, other.lost, other.paths = set(self.schema_problems), set(self.lost), set(self.paths)
        other.written = dict(self.written)
        return other

    def check(self, path: Path, kind: str) -> None:
        """Raises a problem for every way in which a file departs from its schema."""
        read_document(self.workspace, path, kind)


def read_document(workspace: Workspace, path: Path, kind: str) -> Mapping:
    """Reads a YAML file that must fit `schemas/KIND.json`. The document is shared, so never change it."""
    checked = _check(workspace.snapshot.file(path), kind)
    if checked.problems:
        raise RatewrightError(*checked.problems)
    return checked.written


def _check(file: File, kind: str) -> _Checked:
    return (_parse_small if file.size < _SMALL_BYTES else _parse_large)(file, kind)


def _parse(file: File, kind: str) -> _Checked:
    document = read_yaml(file)
    written = document.get("format")
    if isinstance(written, Text) and written.isdecimal() and written != str(FORMAT):
        hint = f"This release reads format {FORMAT}. Upgrade Ratewright if the file is newer."
        raise invalid(f"unknown format {written}", written.position, hint)
    problems = schema_problems(document, kind)
    if not problems:
        return _Checked(document, document)
    usable, lost = salvage(document, _validator(kind))
    return _Checked(document, usable, tuple(problems), lost)


# A parsed file takes a hundred times its size, so few large ones are kept.
_parse_small, _parse_large = lru_cache(maxsize=160)(_parse), lru_cache(maxsize=2)(_parse)


def schema_problems(document: Mapping, kind: str) -> Problems:
    """Returns a problem for each place where a document departs from `schemas/KIND.json`."""
    problems = Problems()
    # A filing reads some forty shipped files, and jsonschema would spend a twentieth of the run on them.
    if is_shipped(document.position.path) and surely_fits(document, _schemas()[f"{kind}.json"]):
        return problems
    for error in _validator(kind).iter_errors(document):
        problems.extend(_explain(error, document))
    return problems


@cache
def _validator(kind: str) -> Draft7Validator:
    from jsonschema import Draft7Validator  # slow to import, and not every command needs it

    return Draft7Validator(_schemas()[f"{kind}.json"])


@cache
def _schemas() -> dict[str, Any]:
    """Loads the schemas, with each `$ref` replaced by its target. That halves the time that checking takes."""
    schemas = {file.name: json.loads(file.read_bytes()) for file in (LIBRARY / "schemas").glob("*.json")}
    links: list[tuple[Any, Any, Any]] = []

    def named(file: str, schema: Any) -> Any:
        if not isinstance(schema, dict) or "$ref" not in schema:
            return schema
        other, _, route = schema["$ref"].partition("#")
        return named(other or file, reduce(getitem, route.split("/")[1:], schemas[other or file]))

    def find_links(file: str, holder: Any) -> None:
        for place, inner in holder.items() if isinstance(holder, dict) else enumerate(holder):
            if isinstance(inner, dict | list):
                links.append((holder, place, named(file, inner)))
                find_links(file, inner)

    for file, schema in schemas.items():
        find_links(file, schema)
    for holder, place, schema in links:
        holder[place] = schema
    return schemas


def _explain(error: ValidationError, document: Mapping) -> Iterator[Problem]:
    found: Any = error.instance
    schema: Any = error.schema
    allowed: Any = error.validator_value
    name = _nearest_key(error, document)
    what = f"'{name}'" if name else "the file"
    if name and isinstance(error.absolute_path[-1], int):
        what = f"this entry of {what}"
    description = schema.get("description", "")
    if name and error.validator in ("additionalProperties", "required") and len(unknown_keys(error)) == len(found) > 1:
        hint = f"Check its indentation. It takes: {', '.join(schema['properties'])}."
        yield Problem(f"none of the keys in {what} belong there", name.position, hint)
    elif error.validator == "additionalProperties":
        for key in unknown_keys(error):
            yield Problem(f"unknown key '{key}' in {what}", key.position, _key_hint(key, found, schema))
    elif error.validator == "required":
        for missing in (key for key in allowed if key not in found):
            # A misspelled key is reported once, as unknown.
            if not any(f"'{missing}'" in suggest(key, [missing]) for key in unknown_keys(error)):
                about = schema["properties"][missing].get("description", "")
                position = name.position if name and name == error.absolute_path[-1] else found.position
                yield Problem(f"{what} has no '{missing}'", position, f"Add `{missing}:`. {about}".strip())
    elif isinstance(found, Text) and not found.strip():
        yield Problem(f"{what} has no value", found.position, f"Give one. {description}".strip(), subjects=(BLANK,))
    elif error.validator == "type":
        shapes = [_SHAPES[shape] for shape in _SHAPES if shape in allowed]
        hint = f"{_shape_hint(found, allowed)} {description}".strip() or "Check its shape."
        yield Problem(f"{what} should be {' or '.join(shapes)}", found.position, hint)
    elif error.validator == "enum" and isinstance(found, Text):
        choices = [choice for choice in allowed if isinstance(choice, str)]
        yield Problem(f"'{found}' is not a choice for {what}", found.position, suggest(found, choices))
    elif error.validator == "pattern":
        yield Problem(f"'{found}' is not in the form that {what} takes", found.position, description)
    else:
        yield Problem(f"{what} is not valid: {error.message[:200]}", found.position, description)


def _shape_hint(found: Any, allowed: Any) -> str:
    if "array" in allowed and "string" not in allowed and isinstance(found, Mapping):
        return "Start each entry with a dash: `- name: value`."
    if "object" in allowed and isinstance(found, Text) and re.search(r"\w:\S", found):
        return "A colon needs a space after it."
    return "Take the dashes away." if "object" in allowed and isinstance(found, list) else ""


def _nearest_key(error: ValidationError, document: Mapping) -> Text | None:
    nearest, inside = None, document
    for step in error.absolute_path:
        if isinstance(inside, Mapping):
            nearest = inside.key(str(step))
        inside = inside[step]  # type: ignore[index]
    return nearest


def _key_hint(key: Text, found: Mapping, schema: Any) -> str:
    hint = suggest(key, schema.get("properties", {}))
    above = [other for other in found if other.position.line < key.position.line]
    is_misspelled = get_close_matches(key.casefold(), schema.get("properties", {}), n=1, cutoff=0.75)
    if not is_misspelled and above and isinstance(found[above[-1]], dict | list):
        return f"If it belongs under '{above[-1]}', indent it. Otherwise: {hint[0].lower()}{hint[1:]}"
    return hint
