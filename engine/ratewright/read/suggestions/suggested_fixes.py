"""YAML that answers a problem, ready to paste."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import yaml

from ratewright.problems import Position, Problem
from ratewright.project.documents.parser import as_list

_PLAIN = re.compile(r"[\w$(/](?:[\w$%()/.' +-]|:(?=\w))*(?<! )")
_IN_BRACES = ("columns", "scale", "from", "unused")


def question(
    code: str, message: str, position: Position, lead: str, answer: Mapping[str, Any], otherwise: str = ""
) -> Problem:
    """`answer` is what goes under `sources:`. `lead` says when it is right, and where to put it."""
    mend = as_yaml({"sources": answer})
    return Problem(message, position, "\n".join(filter(None, (f"{lead}:", mend, otherwise))), code=code, mend=mend)


def combined(mends: Iterable[str]) -> str:
    """Several mends as one block."""
    whole: dict[str, Any] = {}
    for mend in mends:
        _merge(whole, yaml.load(mend, yaml.BaseLoader))
    return as_yaml(whole)


def asked_once(problems: Iterable[Problem]) -> list[Problem]:
    """The same question about several sheets of a workbook becomes one, with all their answers."""
    kept: dict[object, Problem] = {}
    for problem in problems:
        is_question = problem.mend and problem.severity == "error" and problem.position and problem.position.sheet
        key = (problem.message, problem.position.path) if is_question and problem.position else problem
        if (first := kept.setdefault(key, problem)) is not problem and is_question:
            mend = combined([first.mend, problem.mend])
            hint = f"{first.hint.replace(first.mend, mend)}\nThe same goes for {problem.position}."
            kept[key] = replace(first, hint=hint, mend=mend)
    return list(kept.values())


def as_yaml(content: Mapping[str, Any]) -> str:
    return "\n".join(_lines(content, ""))


def _merge(whole: dict[str, Any], more: dict[str, Any]) -> None:
    for name, value in more.items():
        if name == "from" and whole.get(name, value) != value:
            whole[name], value = as_list(whole[name]), as_list(value)
        if isinstance(value, dict) and isinstance(whole.get(name), dict):
            _merge(whole[name], value)
        elif isinstance(value, list) and isinstance(whole.get(name), list):
            whole[name] += [item for item in value if item not in whole[name]]
        else:
            whole.setdefault(name, value)


def _lines(content: Mapping[str, Any], indent: str, parent: str = "") -> Iterable[str]:
    for name, value in content.items():
        start = f"{indent}{_inline(name)}:"
        if isinstance(value, list) and any(isinstance(item, Mapping) for item in value):
            yield from (start, *(f"{indent}  - {_inline(item)}" for item in value))
        elif isinstance(value, Mapping) and parent != "codes" and (name not in _IN_BRACES or parent == "tables"):
            yield from (start, *_lines(value, indent + "  ", name))
        else:
            yield f"{start} {_inline(value)}"


def _inline(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_inline(name)}: {_inline(each)}" for name, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    text = str(value)
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=not text.isprintable())
