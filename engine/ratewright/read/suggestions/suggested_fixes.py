"""YAML that answers a problem, ready to paste."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import yaml

from ratewright.problems import Position, Problem
from ratewright.project.documents.parser import as_list
from ratewright.project.documents.writer import Flow, block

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
    return "\n".join(block(_styled(content)))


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


def _styled(content: Mapping[str, Any], parent: str = "") -> dict[str, Any]:
    """Marks the mappings that the docs write in braces."""
    styled = dict(content)
    for name, value in content.items():
        if isinstance(value, list):
            styled[name] = [Flow(item) if isinstance(item, Mapping) else item for item in value]
        elif isinstance(value, Mapping):
            is_in_braces = parent == "codes" or (name in _IN_BRACES and parent != "tables")
            styled[name] = Flow(value) if is_in_braces else _styled(value, name)
    return styled
