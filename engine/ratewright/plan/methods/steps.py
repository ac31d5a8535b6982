"""Splits a use with `steps:` into one use of its method for each step, in order."""

from __future__ import annotations

from typing import Any

from ratewright.plan.declare.fields import one_of, readable
from ratewright.problems import invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, items_at, mapping_at

_OF_THE_WHOLE = ("method", "steps", "keys", "with", "columns", "parameters")
_OF_ANY_STEP = ("as", "title", "bands")


def uses_for_steps(use: Mapping, method: Mapping) -> list[Mapping]:
    if "steps_share" not in method["takes"]:
        raise invalid(f"{use['method']} has no steps", use.key("steps").position, "Remove `steps:`.")
    for line in (line for line in use if line not in _OF_THE_WHOLE):
        hint = f"Beside `steps:` there may be {', '.join(_OF_THE_WHOLE[2:])}. Each step has its own `as` and `title`."
        raise invalid(f"a use with steps cannot have `{line}`", line.position, hint)
    names = [step["as"] for step in use["steps"]]
    for name in (name for place, name in enumerate(names) if name in names[:place]):
        raise invalid(f"two steps are named '{name}'", name.position, "Rename one.")
    return [_use_for(step, use, method, is_first=step is use["steps"][0]) for step in use["steps"]]


def prefix_column_labels(document: Mapping, use: Mapping) -> None:
    """Puts a step's title before the label of each column that it adds, since all steps add to one table."""
    title = use.get("title") or readable(use["as"])
    for columns in document.get("add", {}).get("columns", {}).values():
        for column in (column for column in columns.values() if isinstance(column, Mapping) and "label" in column):
            label = column["label"]
            column[column.key("label")] = Text.at(f"{title}: {label[:1].lower()}{label[1:]}", label.position)


def _use_for(step: Mapping, use: Mapping, method: Mapping, is_first: bool) -> Mapping:
    at, name = step["as"].position, step["as"]
    slots = as_list(method["takes"].get("keys"))
    parameters, formulas = method.get("parameters", {}), method.get("formulas", {})
    known = [*_OF_ANY_STEP, *slots, *parameters, *formulas]
    for line in (line for line in step if line not in known):
        raise invalid(f"a step has no line `{line}`", line.position, suggest(line, known))

    keys = {**dict.fromkeys(slots, items_at(at, [])), **use.get("keys", {}), **_lines(step, slots)}
    changes = {line: {"formula": text} for line, text in _lines(step, formulas).items()}
    if "bands" in step:
        slot = {key: slot for slot in slots for key in as_list(keys[slot])}
        banded = slot[one_of(step["bands"], slot, "key of this step")]
        tables = (table for table, each in method.get("inputs", {}).items() if banded in as_list(each.get("key")))
        changes |= {table: {"bands": step["bands"]} for table in tables}
    supplied = dict(use.get("with", {}))
    shared = {Text.at(each, at): Text.at(each, at) for each in method["takes"]["steps_share"] if each not in supplied}
    added = method.get("add", {}).get("columns", {})
    columns = {f"{table}.{column}": Text.at(f"{name}_{column}", at) for table in added for column in added[table]}
    sections = {
        "keys": keys,
        "names": shared if is_first else {},
        "with": supplied if is_first else supplied | shared,
        "columns": columns | dict(use.get("columns", {})),
        "parameters": {**use.get("parameters", {}), **_lines(step, parameters)},
        "change": changes,
    }
    own = [("method", Text.at(use["method"], at)), *_lines(step, ("as", "title")).items()]
    return mapping_at(at, [*own, *((line, each) for line, each in sections.items() if each)])


def _lines(step: Mapping, names: Any) -> dict[Text, Any]:
    return {line: value for line, value in step.items() if line in names}
