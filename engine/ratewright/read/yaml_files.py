"""YAML as plain text, lists and mappings that remember where they were written.

Nothing is converted here: `01`, `NO` and `1.10` stay as typed until a declaration says what they are.
"""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from ratewright import limits
from ratewright.problems import Position, Problems, RatewrightError, invalid

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Text(str):
    position: Position

    @staticmethod
    def at(text: str, position: Position) -> Text:
        placed = Text(text)
        placed.position = position
        return placed


class Items(list[Any]):
    position: Position


class Mapping(dict[Text, Any]):
    position: Position

    def __getitem__(self, name: str) -> Any:
        return super().__getitem__(name)  # type: ignore[index]

    def get(self, name: str, default: Any = None) -> Any:
        return super().get(name, default)  # type: ignore[call-overload]

    def key(self, name: str) -> Text:
        """The key itself, for its position."""
        return next(key for key in self if key == name)


def as_list(value: Any) -> list[Any]:
    """Where one item or a list of them may be written."""
    return [] if value is None else list(value) if isinstance(value, list) else [value]


def read_yaml(path: Path) -> Mapping:
    source = _decode(path)
    try:
        document = _Builder(path, yaml.parse(source, Loader=_Loader)).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(path, source, error) from None
    except yaml.reader.ReaderError as error:
        line = source.encode()[: error.position].count(b"\n") + 1
        raise invalid("a control character in the text", Position(path, line), "Retype this line.") from None
    if not isinstance(document, Mapping):
        cause = "the file is empty" if not document else "the file is not a list of `name: value` lines"
        raise invalid(cause, Position(path, 1), "Start it with the line `format: 1`.")
    return document


def _decode(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(limits.YAML_BYTES + 1)
    except OSError as error:
        raise invalid(f"cannot read the file: {error.strerror}", Position(path), "Check its path.") from None
    if len(raw) > limits.YAML_BYTES:
        hint = "Put long tables in the data folder."
        raise invalid(f"the file is over the limit of {limits.YAML_BYTES:,} bytes", Position(path, 1), hint)
    try:
        return raw.decode("utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeDecodeError as error:
        position = Position(path, raw[: error.start].count(b"\n") + 1)
        raise invalid("the file is not UTF-8 text", position, "Save it with the encoding UTF-8.") from None


def _syntax_error(path: Path, source: str, error: yaml.MarkedYAMLError) -> RatewrightError:
    unclosed = error.context and ("flow" in error.context or "quoted" in error.context)
    mark = (error.context_mark if unclosed else error.problem_mark) or error.problem_mark
    lines = source.split("\n")
    number = min(mark.line if mark else 0, len(lines) - 1)
    if "\t" in lines[number]:
        position = Position(path, number + 1, lines[number].index("\t") + 1)
        return invalid("a tab, which YAML does not allow here", position, "Indent with spaces.")
    hint = "Check the indentation. Put text that has a colon in it, or starts with a symbol, in quotes."
    if unclosed:
        hint = "Check that the bracket or quote that opens here is closed."
    return invalid(f"not valid YAML: {error.problem}", Position(path, number + 1, mark.column + 1 if mark else 0), hint)


class _Builder:
    """Builds from parser events, so that depth and size are refused before they cost anything."""

    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self.path = path
        self.events = events
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, its size and its height
        self.size = 0
        self.deepest = 0
        self.problems = Problems()

    def document(self) -> Any:
        found: list[Any] = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                if found:
                    raise invalid("a second document in one file", self.place(event), "Remove the `---` line.")
                found.append(self.value(event, 0))
        self.problems.raise_any()
        return found[0] if found else None

    def place(self, event: Any) -> Position:
        start, end = event.start_mark, event.end_mark
        length = end.column - start.column if end.line == start.line else 1
        return Position(self.path, start.line + 1, start.column + 1, length)

    def value(self, event: Any, depth: int) -> Any:
        position = self.place(event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                hint = "Define it earlier with &name. Put text that starts with * in quotes."
                raise invalid(f"unknown alias '{event.anchor}'", position, hint)
            value, size, height = self.anchors[event.anchor]
            self.count(size, depth + height, position)
            return value
        if event.tag:
            raise invalid(f"the tag '{event.tag}' is not allowed", position, "Remove it, or quote the text.")
        size_before, deepest_outside = self.size, self.deepest
        self.deepest = depth
        self.count(1, depth, position)
        if isinstance(event, yaml.ScalarEvent):
            value = Text(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = Items(self.value(item, depth + 1) for item in self.until(yaml.SequenceEndEvent))
        else:
            value = self.mapping(depth, in_braces=bool(event.flow_style))
        value.position = position
        if event.anchor:
            self.anchors[event.anchor] = (value, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_outside)
        return value

    def mapping(self, depth: int, in_braces: bool) -> Mapping:
        mapping = Mapping()
        for event in self.until(yaml.MappingEndEvent):
            key = self.value(event, depth + 1)
            value = self.value(next(self.events), depth + 1)
            if not isinstance(key, Text):
                self.problems.add("a key must be plain text", key.position, "Write several as: a, b: value")
            elif key in mapping:
                hint = f"It is also on line {mapping.key(key).position.line}. Keep one."
                self.problems.add(f"'{key}' is given twice", key.position, hint)
            elif value == "" and in_braces:
                hint = 'Inside { }, a comma ends the value. Write 11500, or put it in quotes: "11,500".'
                self.problems.add(f"'{key}' has no value", key.position, hint)
            else:
                mapping[key] = Text.at("", key.position) if value == "" else value
        return mapping

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def count(self, size: int, depth: int, position: Position) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise invalid(f"nested over the limit of {limits.YAML_DEPTH} levels", position, "Flatten it.")
        if self.size > limits.YAML_VALUES:
            message = f"the file expands past the limit of {limits.YAML_VALUES:,} values"
            raise invalid(message, position, "Use fewer aliases, and put long tables in the data folder.")
