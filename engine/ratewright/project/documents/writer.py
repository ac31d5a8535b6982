"""Turns text, lists and mappings into YAML that `parser` reads back exactly. No other module writes YAML."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

_START = r"(?:[\w$(/]|[-+.](?=[$.]?\w))"
_PLAIN_IN_FLOW = re.compile(rf"{_START}(?:[\w$%()/.' +-]|:(?=\w))*(?<! )")
_PLAIN_IN_BLOCK = re.compile(rf"{_START}(?:(?!: | #).)*(?<![ :])")
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}
_WIDTH = 104  # of folded text, before its indent
INDENT = "  "


class Flow(dict[str, Any]):
    """A mapping that is written on one line, in braces."""


class Commented(NamedTuple):
    """A value with a comment at the end of its first line. A value of None leaves a blank to fill in."""

    value: Any
    comment: str


def block(content: Mapping[str, Any] | list[Any]) -> list[str]:
    """Writes a mapping or a list with a line for each entry. Inside it, a `Flow` or a list of texts takes one line."""
    if isinstance(content, Mapping):
        return [line for key, value in content.items() for line in entry(f"{scalar(key)}:", value)]
    return [line for item in content for line in _item(item)]


def entry(start: str, value: Any) -> list[str]:
    """Writes the lines of a value that follows `start`, which is a key with its colon, or a dash."""
    if isinstance(value, Commented):
        first, *rest = entry(start, value.value)
        return [f"{first}  {comment(value.comment)}", *rest]
    if value is None:
        return [start]
    if _is_block(value):
        return [start, *indented(block(value))]
    if isinstance(value, Mapping | list):
        return [f"{start} {flow(value)}"]
    text = str(value)
    lines = textwrap.wrap(text, _WIDTH, break_long_words=False, break_on_hyphens=False)
    if len(lines) > 1 and text.isprintable() and text == " ".join(text.split()):
        return [f"{start} >-", *indented(lines)]
    return [f"{start} {scalar(text)}"]


def flow(value: Any) -> str:
    """Writes a value on one line, in a form that can also stand inside braces or brackets."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(key)}: {flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    text = str(value)
    return text if _PLAIN_IN_FLOW.fullmatch(text) else _quoted(text)


def scalar(text: str) -> str:
    """Writes a key or a text that stands outside any braces, where a comma needs no quotes."""
    return str(text) if _PLAIN_IN_BLOCK.fullmatch(text) and text.isprintable() else _quoted(text)


def comment(text: str) -> str:
    """Writes any text as a comment of one line."""
    return " ".join(["#", *"".join(each if each.isprintable() else " " for each in text).split()])


def commented_out(lines: Iterable[str]) -> list[str]:
    """Turns lines of YAML into comments that a user can turn back."""
    return [f"# {line}" for line in lines]


def indented(lines: Iterable[str]) -> list[str]:
    return [INDENT + line for line in lines]


def file_text(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def _is_block(value: Any) -> bool:
    if isinstance(value, list):
        return any(isinstance(item, Mapping | Commented) for item in value)
    return isinstance(value, Mapping) and not isinstance(value, Flow) and bool(value)


def _item(item: Any) -> Iterator[str]:
    if _is_block(item):
        first, *rest = block(item)
        yield from (f"- {first}", *indented(rest))
    else:
        yield from entry("-", item)


def _quoted(text: str) -> str:
    return '"' + "".join(_ESCAPES.get(each) or _visible(each) for each in text) + '"'


def _visible(character: str) -> str:
    """Escapes what cannot be seen. The parser would otherwise read a no-break space as a plain one."""
    if character.isprintable():
        return character
    return f"\\u{ord(character):04x}" if ord(character) <= 0xFFFF else f"\\U{ord(character):08x}"
