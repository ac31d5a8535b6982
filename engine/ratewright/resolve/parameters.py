"""Setting a parameter's values, layer over layer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from ratewright import limits
from ratewright.problems import Problems, invalid, suggest
from ratewright.read.yaml_files import Items, Mapping, Text, as_list
from ratewright.resolve.fields import parsed
from ratewright.resolve.model import Entry, Layer, Parameter
from ratewright.values.bands import fault_between
from ratewright.values.field import Field, describe_keys
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type, Value

Keys = tuple[Value, ...]
_MOST_PROBLEMS = 50


def set_values(parameter: Parameter, written: Any, layer: Layer, problems: Problems, adding: bool = False) -> None:
    """Replace the values that `written` names. A list, or a set of bands, is replaced whole."""
    earlier = dict(parameter.entries)
    banded = any(key.is_banded for key in parameter.keys)
    may_add = adding or not earlier or parameter.is_open or parameter.is_list
    if banded and not adding and layer.kind != "--set":
        parameter.entries.clear()
        may_add = True
    given: set[Keys] = set()
    depth = len(parameter.keys) - parameter.is_list
    mistakes_before = len(problems)
    if parameter.keys and _count(parameter.keys[:depth], written) > limits.PARAMETER_VALUES:
        raise _too_many(parameter, written)
    members: dict[Keys, dict[Keys, Text]] = {}
    for keys, names, leaf in _leaves(parameter, written, (), (), depth, problems):
        if len(problems) > mistakes_before + _MOST_PROBLEMS:
            break
        with problems.gathering():
            if keys in given:
                raise invalid(f"'{names[-1]}' is given twice", names[-1].position, "Keep one.")
            given.add(keys)
            if not may_add and keys not in earlier:
                _refuse_new_key(parameter, keys, names, list(earlier))
            if adding and keys and keys in earlier and layer.kind != "rules":
                cause = f"{parameter.name} already has a value for {describe_keys(parameter.keys, keys)}"
                raise invalid(cause, names[-1].position, "Change it under `parameters:`.")
            if parameter.is_list:
                members[keys] = _members(parameter, keys, leaf)
            else:
                value = parsed(parameter.value.parse_checked, _single(parameter, leaf))
                parameter.entries[keys] = Entry(value, leaf, layer, earlier.get(keys))
    if members:
        _set_members(parameter, members, layer, replacing=not adding and layer.kind != "rules")
    parameter.solve = None
    if banded and len(problems) == mistakes_before:
        _check_bands(parameter, problems)


def _leaves(
    parameter: Parameter, written: Any, keys: Keys, names: tuple[Text, ...], depth: int, problems: Problems
) -> Iterator[tuple[Keys, tuple[Text, ...], Any]]:
    if len(keys) == depth:
        yield keys, names, written
        return
    key = parameter.keys[len(keys)]
    if not isinstance(written, Mapping):
        example = "1 to 4" if key.is_banded else next(iter(key.codes), key.name.upper())
        hint = f"Write a line for each, with no dash, like `{example}: …`."
        hint += f" It goes by {', then '.join(parameter.key_names)}." * (len(parameter.keys) > 1)
        problems.add(f"{parameter.name} needs a value for each {key.name} here", written.position, hint)
        return
    for several, inner in written.items():
        for name in _split(several, key):
            value = None
            if not name:
                problems.add(f"a {key.name} is missing in '{several}'", several.position, "Remove the extra comma.")
                continue
            with problems.gathering():
                value = parsed(key.parse_checked, name)
            if value is not None:
                yield from _leaves(parameter, inner, (*keys, value), (*names, name), depth, problems)


def _split(several: Text, key: Field) -> list[Text]:
    """`a, b: value` gives both codes the value. In a number, a comma with no space is a thousands mark."""
    parts = several.split("," if key.type is Type.TEXT else ", ")
    return [Text.at(part.strip(), several.position) for part in parts]


def _single(parameter: Parameter, leaf: Any) -> Text:
    if not isinstance(leaf, Text):
        keyed = (
            f"It is keyed by {', then '.join(parameter.key_names)}."
            if parameter.keys
            else f"Write `{parameter.name}: VALUE` on one line."
        )
        raise invalid(f"{parameter.name} takes a single value here", leaf.position, keyed)
    if not leaf:
        raise invalid(f"{parameter.name} has no value here", leaf.position, f"Give one: {parameter.title}.")
    return leaf


def _count(keys: list[Field], written: Any) -> int:
    """How many values this comes to, without making them: `a, b:` lines multiply at each level."""
    if not keys or not isinstance(written, Mapping):
        return max(1, written.count(",") + 1 if isinstance(written, Text) else len(written))
    return max(1, sum(len(_split(several, keys[0])) * _count(keys[1:], inner) for several, inner in written.items()))


def _members(parameter: Parameter, keys: Keys, leaf: Any) -> dict[Keys, Text]:
    if not isinstance(leaf, Items | Text) or not all(isinstance(member, Text) for member in as_list(leaf)):
        raise invalid(f"{parameter.name} takes a list here", leaf.position, "Write it like [a, b].")
    if not all(as_list(leaf)):
        raise invalid(f"{parameter.name} has no value here", leaf.position, "Write it like [a, b], or [] for none.")
    written = _split(leaf, parameter.keys[-1]) if isinstance(leaf, Text) else leaf
    return {(*keys, parsed(parameter.keys[-1].parse_checked, text)): text for text in written}


def _set_members(parameter: Parameter, lists: dict[Keys, dict[Keys, Text]], layer: Layer, replacing: bool) -> None:
    if replacing:
        parameter.entries = {keys: entry for keys, entry in parameter.entries.items() if keys[:-1] not in lists}
    for members in lists.values():
        parameter.entries.update({member: Entry(True, text, layer) for member, text in members.items()})


def _refuse_new_key(parameter: Parameter, keys: Keys, names: tuple[Text, ...], existing: list[Keys]) -> None:
    level = next(n for n in range(len(keys)) if not any(old[: n + 1] == keys[: n + 1] for old in existing))
    siblings = [plain(old[level]) for old in existing if old[:level] == keys[:level]]
    raise invalid(
        f"{parameter.name} has no value for {describe_keys(parameter.keys[: level + 1], keys[: level + 1])}",
        names[level].position,
        f"{suggest(names[level], siblings)} In YAML, a value for a new key goes under `add: values:`.",
    )


def _check_bands(parameter: Parameter, problems: Problems) -> None:
    place = next(place for place, key in enumerate(parameter.keys) if key.is_banded)
    sets = defaultdict(list)
    for keys, entry in parameter.entries.items():
        sets[keys[:place] + keys[place + 1 :]].append((keys[place], entry.text))
    for bands in sets.values():
        for (lower, _), (upper, text) in pairwise(sorted(bands)):
            if fault := fault_between(lower, upper, parameter.keys[place].whole):
                hint = "Make each band start where the one before ends, like '0 to under 5' and '5 and over'."
                problems.add(f"in {parameter.name}, the bands '{lower}' and '{upper}' {fault}", text.position, hint)


def _too_many(parameter: Parameter, written: Any) -> Exception:
    message = f"{parameter.name} is over the limit of {limits.PARAMETER_VALUES:,} values"
    return invalid(message, written.position, "Make it an input, and put it in the data folder.")
