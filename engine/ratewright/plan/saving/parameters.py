"""Writes a parameter's new value into a filing's own file, so that it means what the same edit means as a what-if."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Any

from ratewright.plan.declare.parameters import OTHERWISE, Keys
from ratewright.plan.declare.reasons import REASON, VALUE_WORDS, is_code
from ratewright.plan.edits import SetParameter
from ratewright.plan.layers.stack import latest
from ratewright.plan.model import Parameter, ParameterValue, Plan
from ratewright.problems import cannot_run
from ratewright.project.documents.editor import YamlEditor
from ratewright.project.documents.entries import Route, route_to
from ratewright.project.documents.writer import Flow
from ratewright.values.field import split_codes, without_brackets
from ratewright.values.formatting import plain


def keys_of(parameter: Parameter, edit: SetParameter) -> Keys:
    return tuple(key.parse_checked(code) for key, code in zip(parameter.keys, edit.keys, strict=False))


def is_filing_date(plan: Plan, parameter: Parameter) -> bool:
    """Says whether a parameter's value belongs at the top of the filing, as `effective:` does."""
    return bool(parameter.from_filing and (latest(plan.stack, parameter.from_filing) or not parameter.entries))


def write_parameter(
    file: YamlEditor, plan: Plan, parameter: Parameter, edited: Parameter, edits: list[SetParameter]
) -> None:
    """Changes the file of this plan, which has `parameter`, so that it has `edited` instead.

    The edits differ only in their codes.
    """
    if is_filing_date(plan, parameter):
        if adopted := latest(plan.stack, "adopts"):
            hint = f"An adoption's own date moves no figure. To move them, set it in {adopted}."
            raise cannot_run(f"{parameter.name} comes from the filing that this one adopts", hint)
        file.set((parameter.from_filing,), edits[0].value)
        return
    if not edited.solve and file.get(("solve", parameter.name)):
        file.remove_from_section(("solve", parameter.name))
    homes = {keys_of(parameter, edit): _home(file, plan, parameter, edit) for edit in edits}
    for edit in edits:
        writer = _ValueWriter(file, parameter, edit, set(homes))
        keys, home = writer.keys, homes[writer.keys]
        if home[0] == "parameters":
            writer.copy_bands(home, plan)
        writer.write(home, 0, [each for each in parameter.entries | edited.entries if each[: len(keys)] == keys])


def nested_values(parameter: Parameter, entries: dict[Keys, ParameterValue], depth: int = 0) -> Any:
    """Nests a parameter's values by their keys, with their reasons, as the writer takes them."""
    if parameter.is_list and depth == len(parameter.keys) - 1:
        return [plain(keys[depth]) for keys in entries]
    here = [Flow(value=e.text, reason=e.reason) if e.reason else e.text for k, e in entries.items() if len(k) == depth]
    beneath = Flow()
    for code in dict.fromkeys(keys[depth] for keys in entries if len(keys) > depth):
        under = {keys: entry for keys, entry in entries.items() if keys[depth : depth + 1] == (code,)}
        beneath[plain(code)] = nested_values(parameter, under, depth + 1)
    if beneath and here:
        beneath[OTHERWISE] = here[0]
    return beneath or here[0]


def _home(file: YamlEditor, plan: Plan, parameter: Parameter, edit: SetParameter) -> Route:
    """Finds where to write: under `parameters:`, unless the file gives this very value under `add:` or in a use.

    A use has no place for a reason.
    """
    name, keys = parameter.name, keys_of(parameter, edit)
    entry = parameter.entries.get(keys)
    if not entry or entry.text.position.path != file.path or file.get(("parameters", name)):
        return ("parameters", name)
    if any(len(each) > len(keys) and each[: len(keys)] == keys for each in parameter.entries):
        return ("parameters", name)  # only a later section replaces the values beneath
    homes: list[Route] = [("add", "parameters", name), ("add", "values", name)]
    for layer in (each for each in plan.layers if each.used_by is plan.stack[-1] and not edit.reason):
        homes += [route_to(file.document, each.position) for each in layer.names_under("use_values") if each == name]
    written_at = route_to(file.document, entry.text.position)
    return next((home for home in homes if home and written_at[: len(home)] == home), ("parameters", name))


class _ValueWriter:
    """Walks down the keys of one edit. A level is the number of keys above a place in the YAML."""

    def __init__(self, file: YamlEditor, parameter: Parameter, edit: SetParameter, alike: set[Keys]) -> None:
        self.file, self.parameter, self.edit = file, parameter, edit
        self.keys = keys_of(parameter, edit)
        self.alike = alike  # all the keys that are being given this value
        self.reached = [[key] for key in self.keys]  # at each level, the codes of the line that was taken
        self.value: Any = edit.value
        if parameter.is_list:
            members = without_brackets(edit.value)
            self.value = split_codes(members, parameter.keys[-1]) if members else []

    def copy_bands(self, route: Route, plan: Plan) -> None:
        """A file that gives one band replaces them all, so it must first give those that it inherits."""
        parameter = self.parameter
        band = next((place for place, key in enumerate(parameter.keys) if key.is_banded), len(self.keys))
        bands = {keys: entry for keys, entry in parameter.entries.items() if len(keys) > band}
        if len(self.keys) <= band or not bands:
            return
        if not self.file.get(route) or all(len(keys) <= band for keys in self._written_keys(route, ())):
            own = {keys: entry for keys, entry in parameter.entries.items() if entry.layer is plan.stack[-1]}
            self.file.set(route, dict(nested_values(parameter, own | bands)))

    def write(self, route: Route, level: int, beneath: list[Keys]) -> None:
        """`beneath` has the keys of every value that the edit replaces, whichever layer gives it."""
        if not self.file.get(route) and self.file.get(route) != []:
            self.file.set(route, self._new_value(level))
        elif level == len(self.keys):
            self._write_all(route, level, beneath)
        elif self._has_codes(route, level):
            self._pass_reason_down(route, level)
            inner = self._values(route, level)
            self.write((*inner, self._own_line(inner, level)), level + 1, beneath)
        else:
            covering = self.file.get(route)
            covering = Flow(covering) if isinstance(covering, dict) else covering
            self.file.set(route, {**self._new_value(level), OTHERWISE: covering})

    def _new_value(self, level: int) -> Any:
        value = {"value": self.value, REASON: self.edit.reason} if self.edit.reason else self.value
        for code in reversed(self.edit.keys[level:]):
            value = {code: value}
        return value

    def _write_all(self, route: Route, level: int, beneath: list[Keys]) -> None:
        """Gives the new value to every line at or under a route, and to `otherwise` if that leaves any out."""
        if self._has_codes(route, level):
            written = list(self._written_keys(route, self.keys))
            if any(all(keys[: len(each)] != each for each in written) for keys in beneath):
                self.file.set((*self._values(route, level), OTHERWISE), self.value)
        self._replace(route, level)
        if self.edit.reason:
            self._give_reason(route, level, self.edit.reason)

    def _replace(self, route: Route, level: int, is_top: bool = True) -> None:
        """Replaces the values and takes out their reasons. One at the top stays if a new reason will replace it."""
        inner = self._values(route, level)
        if self._has_codes(route, level):
            for line in self._lines(inner, level):
                self._replace((*inner, line), level + 1, is_top=False)
        else:
            self.file.set(inner, self.value)
        if self._has_word(route, level, REASON) and not (is_top and self.edit.reason):
            self._remove_reason(route, level)

    def _own_line(self, route: Route, level: int) -> str:
        """Finds the line for the edit's code. A shared line is split, unless all its codes are to have the value."""
        key = self.parameter.keys[level]
        for line in (each for each in self._lines(route, level) if not self._is_otherwise(each, level)):
            codes = {key.parse_checked(code): code for code in split_codes(line, key)}
            if self.keys[level] not in codes:
                continue
            if self.alike.issuperset(product(*self.reached[:level], codes, *self.reached[level + 1 :])):
                self.reached[level] = list(codes)
                return line
            own = codes.pop(self.keys[level])
            self.file.split((*route, line), ", ".join(codes.values()), own)
            return own
        return self.edit.keys[level]

    def _pass_reason_down(self, route: Route, level: int) -> None:
        """Moves a reason that several lines share onto each of them, unless the new value brings its own."""
        if self.edit.reason or not self._has_word(route, level, REASON):
            return
        inner, reason = self._values(route, level), " ".join(self.file.get((*route, REASON)).split())
        for line in self._lines(inner, level):
            if not self._has_word((*inner, line), level + 1, REASON):
                self._give_reason((*inner, line), level + 1, reason)
        self._remove_reason(route, level)

    def _give_reason(self, route: Route, level: int, reason: str) -> None:
        written = self.file.get(route)
        if isinstance(written, dict) and not is_code(self.parameter, REASON, {**written, REASON: reason}, level):
            self.file.set((*route, REASON), reason)
        else:
            self.file.set(route, {"value": written, REASON: reason})

    def _remove_reason(self, route: Route, level: int) -> None:
        inner = self._values(route, level)
        is_wrapper = inner != route and len(self.file.get(route)) == 2 and route[:-1] != ("add", "parameters")
        rest = {line: each for line, each in self.file.get(route).items() if line != REASON}
        if is_wrapper and (not self._has_codes(route, level) or is_code(self.parameter, inner[-1], rest, level)):
            self.file.set(route, self.file.get(inner))
        else:
            self.file.remove((*route, REASON))

    def _written_keys(self, route: Route, keys: Keys) -> Iterator[Keys]:
        level = len(keys)
        if not self._has_codes(route, level):
            yield keys
            return
        inner, key = self._values(route, level), self.parameter.keys[level]
        for line in self._lines(inner, level):
            if self._is_otherwise(line, level):
                yield keys
                continue
            for code in split_codes(line, key):
                yield from self._written_keys((*inner, line), (*keys, key.parse_checked(code)))

    def _values(self, route: Route, level: int) -> Route:
        """Steps inside `{value: …, reason: …}`, where the values are written in that form."""
        return next(((*route, word) for word in VALUE_WORDS if self._has_word(route, level, word)), route)

    def _has_codes(self, route: Route, level: int) -> bool:
        return isinstance(self.file.get(self._values(route, level)), dict)

    def _lines(self, route: Route, level: int) -> list[str]:
        return [line for line in self.file.get(route) if line != REASON or not self._has_word(route, level, REASON)]

    def _has_word(self, route: Route, level: int, word: str) -> bool:
        written = self.file.get(route)
        if not isinstance(written, dict) or word not in written:
            return False
        return route[:-1] == ("add", "parameters") or not is_code(self.parameter, word, written, level)

    def _is_otherwise(self, line: str, level: int) -> bool:
        return line == OTHERWISE and line not in self.parameter.keys[level].codes
