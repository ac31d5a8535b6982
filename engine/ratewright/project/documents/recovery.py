"""Recovers what can be used of a file that does not fit its schema, so that its other mistakes are found too."""

from __future__ import annotations

from collections.abc import Iterator
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any

from ratewright.project.documents.entries import Route, entry_of, names_in, rewritten, value_at
from ratewright.project.documents.parser import Mapping, Text

if TYPE_CHECKING:
    from jsonschema import Draft7Validator, ValidationError

# These say which other files apply. Without one of them, nearly every name would look unknown.
_FOUNDATIONS = (
    "rules",
    "review",
    "amends",
    "based_on",
    "adopts",
    "state",
    "parts",
    "without",
    "needs",
    "checked_with",
    "reads",
    "uses",
    "takes",
    "tests",
)
_STAND_INS = {"format": "1", "title": "Untitled", "name": "Unnamed"}
TYPO_CUTOFF = 0.8  # how similar a misspelling must be for checking to go on as if it were corrected


def salvage(document: Mapping, validator: Draft7Validator) -> tuple[Mapping | None, frozenset[str]]:
    """Returns the file with misspelled keys corrected and invalid entries left out, and the names in those entries."""
    document = rewritten(document, dict(_corrected_keys(document, validator)))
    invalid = {entry_of(route) for error in validator.iter_errors(document) for route in _routes(error)} - {()}
    schema: Any = validator.schema
    absent = [key for key in _FOUNDATIONS if key in schema["properties"] and key not in document]
    for section, *inner in invalid:
        if section in _FOUNDATIONS and not (section == "tests" and inner):
            return None, frozenset()
        if section not in schema["properties"] and get_close_matches(section, absent):
            return None, frozenset()
    lost = {str(name) for route in invalid for name in (route[-1], *names_in(value_at(document, route)))}
    usable = rewritten(document, dict.fromkeys(invalid))
    for key in _STAND_INS.keys() & schema["required"]:
        usable.setdefault(Text.at(key, usable.position), Text.at(_STAND_INS[key], usable.position))
    return (usable if validator.is_valid(usable) else None), frozenset(lost)


def unknown_keys(error: ValidationError) -> list[Text]:
    found: Any = error.instance
    schema: Any = error.schema
    return [key for key in found if key not in schema.get("properties", {})]


def _corrected_keys(document: Mapping, validator: Draft7Validator) -> Iterator[tuple[Route, Text]]:
    for error in validator.iter_errors(document):
        if error.validator == "additionalProperties":
            found: Any = error.instance
            schema: Any = error.schema
            unused = [key for key in schema["properties"] if key not in found]
            for key in unknown_keys(error):
                for meant in get_close_matches(key.casefold(), unused, n=1, cutoff=TYPO_CUTOFF):
                    unused.remove(meant)
                    yield (*error.absolute_path, key), Text.at(meant, key.position)


def _routes(error: ValidationError) -> list[Route]:
    route = tuple(error.absolute_path)
    if error.validator == "additionalProperties":
        return [(*route, key) for key in unknown_keys(error)]
    return [(*route, error.instance) if "propertyNames" in error.absolute_schema_path else route]
