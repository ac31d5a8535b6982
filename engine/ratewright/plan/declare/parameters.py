"""Sets a parameter's values, layer over layer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from math import prod
from typing import Any

from ratewright import limits
from ratewright.plan.declare.fields import parsed
from ratewright.plan.declare.reasons import Reasons
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Parameter, ParameterValue
from ratewright.problems import Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Items, Mapping, Text, as_list
from ratewright.values.bands import Band, fault_between
from ratewright.values.field import Field, describe_keys, split_codes
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type, Value

Keys = tuple[Value, ...]
OTHERWISE = "otherwise"  # among the lines for a key's codes, the value for all the rest
_MOST_PROBLEMS = 50


class Code(Text):
    """Exactly one code, even if it has a comma in it or is spelled like `otherwise`."""


def set_values(
    parameter: Parameter, written: Any, layer: Layer, problems: Problems, adding: bool = False, reason: str = ""
) -> None:
    """Replaces the values that `written` names. A list, or a set of bands, is replaced whole.

    A value at a higher level replaces all beneath it, except the more specific ones written with it.
    """
    reasons = Reasons(parameter, written, reason)
    written = reasons.values
    earlier = dict(parameter.entries)
    band = next((place for place, key in enumerate(parameter.keys) if key.is_banded), None)
    depth = len(parameter.keys) - parameter.is_list
    mistakes_before = len(problems)
    if parameter.keys and _count(parameter.keys[:depth], written) > limits.PARAMETER_VALUES:
        message = f"{parameter.name} is over the limit of {limits.PARAMETER_VALUES:,} values"
        raise invalid(message, written.position, "Make it an input, and put it in the data folder.")
    leaves = sorted(_leaves(parameter, written, (), (), depth, problems), key=lambda leaf: len(leaf[0]))
    may_add = adding or not earlier or parameter.is_open or parameter.is_list
    if band is not None and not adding and layer.kind != "--set" and (not leaves or len(leaves[-1][0]) > band):
        parameter.entries = {keys: entry for keys, entry in earlier.items() if len(keys) <= band}
        may_add = True
    beneath = _beneath(earlier, {len(keys) for keys, _, _ in leaves}, parameter.is_list)
    given: set[Keys] = set()
    members: dict[Keys, dict[Keys, ParameterValue]] = {}
    for keys, names, leaf in leaves:
        if len(problems) > mistakes_before + _MOST_PROBLEMS:
            break
        with problems.gathering():
            if keys in given:
                raise invalid(f"'{names[-1]}' is given twice", names[-1].position, "Keep one.")
            given.add(keys)
            covering = covering_entry(earlier, keys)
            if not may_add and not covering and keys not in beneath:
                _refuse_new_key(parameter, keys, names, list(earlier))
            if adding and keys and keys in earlier and layer.kind != "rules":
                cause = f"{parameter.name} already has a value for {describe_keys(parameter.keys[: len(keys)], keys)}"
                raise invalid(cause, names[-1].position, "Change it under `parameters:`.")
            if parameter.is_list:
                for each in _lists_covered(parameter, keys, leaf, beneath.get(keys, [])):
                    listed = _members(parameter, each, leaf).items()
                    members[each] = {
                        at: ParameterValue(True, text, layer, reason=reasons.of(leaf)) for at, text in listed
                    }
                continue
            value = parsed(parameter.value.parse_checked, _single(parameter, leaf))
            covered = [] if adding else [each for each in beneath.get(keys, []) if each in parameter.entries]
            # A parameter that takes no new keys, or whose bands are all there, has no others to cover.
            is_complete = covered and not covering and (band is not None or not may_add)
            for each in covered if is_complete else dict.fromkeys([keys, *covered]):
                parameter.entries[each] = ParameterValue(
                    value, leaf, layer, covering_entry(earlier, each), reasons.of(leaf)
                )
    if members and not adding and layer.kind != "rules":
        parameter.entries = {keys: entry for keys, entry in parameter.entries.items() if keys[:-1] not in members}
    for entries in members.values():
        parameter.entries.update(entries)
    if () in given or () not in earlier:
        parameter.solve = None
    if band is not None and len(problems) == mistakes_before:
        _check_bands(parameter, band, problems)


def covering_entry(entries: dict[Keys, ParameterValue], keys: Keys) -> ParameterValue | None:
    """Returns the entry for these keys, or else the nearest default above them."""
    return next((entries[keys[:depth]] for depth in range(len(keys), -1, -1) if keys[:depth] in entries), None)


def _beneath(entries: dict[Keys, ParameterValue], depths: set[int], is_list: bool) -> dict[Keys, list[Keys]]:
    found = defaultdict(list)
    for keys in dict.fromkeys(keys[:-1] if is_list else keys for keys in entries):
        for depth in (depth for depth in depths if depth <= len(keys)):
            found[keys[:depth]].append(keys)
    return dict(found)


def _lists_covered(parameter: Parameter, keys: Keys, leaf: Any, existing: list[Keys]) -> list[Keys]:
    rest = parameter.keys[len(keys) : -1]
    if not any(key.other_codes for key in rest) and prod(len(key.codes) for key in rest) <= limits.PARAMETER_VALUES:
        return [(*keys, *codes) for codes in product(*(key.codes for key in rest))]
    if not existing:
        raise _needs_each(parameter, rest[0], leaf)
    return existing


def _needs_each(parameter: Parameter, key: Field, written: Any) -> RatewrightError:
    example = "1 to 4" if key.is_banded else next(iter(key.codes), key.name.upper())
    hint = f"Write a line for each, with no dash, like `{example}: …`."
    hint += f" It goes by {', then '.join(parameter.key_names)}." if len(parameter.keys) > 1 else ""
    return invalid(f"{parameter.name} needs a value for each {key.name} here", written.position, hint)


def _leaves(
    parameter: Parameter, written: Any, keys: Keys, names: tuple[Text, ...], depth: int, problems: Problems
) -> Iterator[tuple[Keys, tuple[Text, ...], Any]]:
    is_value = isinstance(written, Text) or (parameter.is_list and isinstance(written, Items))
    if len(keys) == depth or (is_value and written != ""):
        yield keys, names, written
        return
    key = parameter.keys[len(keys)]
    if not isinstance(written, Mapping):
        problems.extend(_needs_each(parameter, key, written).problems)
        return
    for several, inner in written.items():
        is_word = several not in key.codes and not isinstance(several, Code)
        if several == OTHERWISE and is_word and not isinstance(inner, Mapping):
            yield keys, (*names, several), inner
            continue
        for name in _split(several, key):
            value = None
            if not name:
                problems.add(f"a {key.name} is missing in '{several}'", several.position, "Remove the extra comma.")
                continue
            with problems.gathering():
                value = _key_value(key, name)
            if value is not None:
                yield from _leaves(parameter, inner, (*keys, value), (*names, name), depth, problems)


def _key_value(key: Field, name: Text) -> Value:
    value = parsed(key.parse_checked, name)
    if isinstance(value, Band) and value.is_of_dates != (key.type is Type.DATE):
        hint = "Write it like '2021-01-01 to 2021-06-30'." if key.type is Type.DATE else "Write it like '1 to 4'."
        raise invalid(f"'{name}' is not a band of {key.name}, which is {key.type}", name.position, hint)
    return value


def _split(several: Text, key: Field) -> list[Text]:
    """Splits a key such as `a, b:`, which gives both codes the same value."""
    if isinstance(several, Code):
        return [several]
    return [Text.at(part, several.position) for part in split_codes(several, key)]


def _single(parameter: Parameter, leaf: Any) -> Text:
    if not isinstance(leaf, Text):
        keys = ", then ".join(parameter.key_names)
        keyed = f"It is keyed by {keys}." if keys else f"Write `{parameter.name}: VALUE` on one line."
        raise invalid(f"{parameter.name} takes a single value here", leaf.position, keyed)
    if not leaf:
        raise invalid(f"{parameter.name} has no value here", leaf.position, f"Give one: {parameter.title}.")
    return leaf


def _count(keys: list[Field], written: Any) -> int:
    """Counts the values without making them, since `a, b:` lines multiply at each level."""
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


def _refuse_new_key(parameter: Parameter, keys: Keys, names: tuple[Text, ...], existing: list[Keys]) -> None:
    level = next(n for n in range(len(keys)) if not any(old[: n + 1] == keys[: n + 1] for old in existing))
    siblings = [plain(old[level]) for old in existing if old[:level] == keys[:level] and len(old) > level]
    raise invalid(
        f"{parameter.name} has no value for {describe_keys(parameter.keys[: level + 1], keys[: level + 1])}",
        names[level].position,
        f"{suggest(names[level], siblings)} In YAML, a value for a new key goes under `add: values:`.",
    )


def _check_bands(parameter: Parameter, place: int, problems: Problems) -> None:
    sets = defaultdict(list)
    for keys, entry in parameter.entries.items():
        if len(keys) > place:
            sets[keys[:place] + keys[place + 1 :]].append((keys[place], entry.text))
    for bands in sets.values():
        for (lower, _), (upper, text) in pairwise(sorted(bands)):
            if fault := fault_between(lower, upper, parameter.keys[place].whole or lower.is_of_dates):
                hint = "Make each band start where the one before ends, like '0 to under 5' and '5 and over'."
                problems.add(f"in {parameter.name}, the bands '{lower}' and '{upper}' {fault}", text.position, hint)
