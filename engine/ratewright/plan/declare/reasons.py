"""Reads `{value: 6.5%, reason: …}`, which says why a parameter has its value, at any level of its keys."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from ratewright.plan.model import Parameter
from ratewright.problems import RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Items, Mapping, Text, mapping_at
from ratewright.values.kinds import Type, ValueFault

REASON = "reason"
VALUE_WORDS = ("value", "values")
_FORM = 'Write {value: VALUE, reason: "Why it was chosen."}.'


class Reasons:
    """Separates what is written into plain values and their reasons. Each value takes the nearest reason."""

    def __init__(self, parameter: Parameter, written: Any, reason: str = "") -> None:
        self._parameter = parameter
        self._by_leaf: dict[int, str] = {}
        self.values = self._bare(written, 0, " ".join(reason.split()))

    def of(self, leaf: Any) -> str:
        """Returns the reason for a value or a list within `values`."""
        return self._by_leaf.get(id(leaf), "")

    def _bare(self, written: Any, level: int, reason: str) -> Any:
        if not isinstance(written, Mapping):
            if reason:  # a copy, since an alias may stand for the same value elsewhere
                position, written = written.position, type(written)(written)
                written.position = position
                self._by_leaf[id(written)] = reason
            return written
        lines = dict(written)
        has_reason = REASON in written and not is_code(self._parameter, REASON, written, level)
        if has_reason:
            reason = self._words(lines.pop(written.key(REASON)))
            if not lines:
                raise invalid(f"{self._parameter.name} has a reason here, but no value", written.position, _FORM)
        for word in (word for word in VALUE_WORDS if word in written):
            if not is_code(self._parameter, word, written, level):
                if others := [line for line in lines if line != word]:
                    raise self._unexpected(others[0], word, level)
                return self._bare(written[word], level, reason)
        if has_reason and _is_leaf(self._parameter, level):
            raise self._unexpected(next(iter(lines)), "value", level)
        bare = {line: self._bare(inner, level + 1, reason) for line, inner in lines.items()}
        return mapping_at(written.position, bare)

    def _words(self, written: Any) -> str:
        if isinstance(written, Mapping | Items):
            raise invalid("a reason must be plain text", written.position, "Put the whole of it in quotes.")
        if not written.strip():
            raise invalid("the reason is empty", written.position, "Say why, or remove `reason:`.")
        return " ".join(written.split())

    def _unexpected(self, line: Text, word: str, level: int) -> RatewrightError:
        hint = f"{suggest(line, [word, REASON])} {_FORM}"
        if not _is_leaf(self._parameter, level):
            hint += f" For all the other codes of {self._parameter.keys[level].name}, write `otherwise:`."
        return invalid(f"'{line}' has no meaning beside the value of {self._parameter.name}", line.position, hint)


def _is_leaf(parameter: Parameter, level: int) -> bool:
    return level >= len(parameter.keys) - parameter.is_list


def is_code(parameter: Parameter, word: str, written: dict[Any, Any], level: int) -> bool:
    """Says whether `reason` or `value` is a code here, as it may be for a key that takes any code."""
    if _is_leaf(parameter, level):
        return False
    key = parameter.keys[level]
    if word in key.codes or any(keys[level : level + 1] == (word,) for keys in parameter.entries):
        return True
    if key.type is not Type.TEXT or key.is_banded or not key.other_codes:
        return False
    if REASON not in written or not isinstance(written[REASON], str):
        return True
    if parameter.value.type is Type.TEXT or parameter.is_list:
        return len(written) != 2 or not any(each in written for each in VALUE_WORDS)
    with suppress(ValueFault):
        parameter.value.parse_checked(written[REASON])
        return bool(written[REASON])
    return False
