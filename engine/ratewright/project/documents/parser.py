"""YAML as plain text, lists and mappings that remember where they were written.

Nothing is converted here: `01`, `NO` and `1.10` stay as typed until a declaration says what they are.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import yaml

from ratewright import limits
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problems, invalid
from ratewright.project.documents.syntax_errors import braces_hint, split_numbers, syntax_error, too_deep
from ratewright.project.snapshot import File

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NUMBER_SIGN = re.compile(r" #\d")  # as in: order #12
# Inside { } or [ ], YAML would part $1,000 at its comma, and a key such as 1,000 too.
_AMOUNT = re.compile(r"\$\d{1,3}(?:,\d{3})+(?!\d)|(?:(?<=\{)|(?<=[{,] ))[1-9]\d{0,2}(?:,\d{3})+(?=: )")
_COMMA = "\ue02c"  # a private character, which stands in for it
_PASTED = ("sources", "accept")  # each answer is pasted as a section of its own
_MOST_PROBLEMS = 100
_CHARACTERS_PER_VALUE = 20  # so that aliases cannot multiply a long text either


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

    def line(self, name: str) -> str:
        """Returns the text under this key on one line, or an empty string if there is none."""
        return " ".join(self.get(name, "").split())


def mapping_at(position: Position, entries: dict[Any, Any] | Iterable[tuple[str, Any]]) -> Mapping:
    """Builds a mapping as if it were written at `position`, along with any plain str, list or dict inside it."""
    mapping = Mapping({_placed(position, key): _placed(position, value) for key, value in dict(entries).items()})
    mapping.position = position
    return mapping


def items_at(position: Position, values: Iterable[Any]) -> Items:
    items = Items(_placed(position, value) for value in values)
    items.position = position
    return items


def _placed(position: Position, value: Any) -> Any:
    if type(value) is dict:
        return mapping_at(position, value)
    if type(value) is list:
        return items_at(position, value)
    return Text.at(value, position) if type(value) is str else value


def as_mapping(written: Text | Mapping, key: str) -> Mapping:
    """Expands the short form of an entry, in which a single value stands for `key: value`."""
    return written if isinstance(written, Mapping) else mapping_at(written.position, {key: written})


def as_list(value: Any) -> list[Any]:
    """Where one item or a list of them may be written."""
    return [] if value is None else list(value) if isinstance(value, list) else [value]


def read_yaml(file: File | Path) -> Mapping:
    file = File(file) if isinstance(file, Path) else file
    path, source = file.path, _decode(file)
    try:
        document = _Builder(path, source, events_of(source)).document()
    except yaml.MarkedYAMLError as error:
        raise syntax_error(path, source, error) from None
    except yaml.reader.ReaderError as error:
        line = _guarded(source).encode()[: error.position].count(b"\n") + 1
        raise invalid("a control character in the text", Position(path, line), "Retype this line.") from None
    if not isinstance(document, Mapping):
        cause = "the file is empty" if not document else "the file is not a list of `name: value` lines"
        raise invalid(cause, Position(path, 1), "Start it with the line `format: 1`.")
    return document


def events_of(source: str) -> Iterator[Any]:
    """Parses text into PyYAML's events. Their marks give the lines and columns of `source`."""
    events: Iterator[Any] = yaml.parse(_guarded(source), Loader=_Loader)
    return events


def text_of(event: yaml.ScalarEvent) -> str:
    return event.value.replace(_COMMA, ",")


def _guarded(source: str) -> str:
    return _AMOUNT.sub(lambda amount: amount[0].replace(",", _COMMA), source)


def _decode(file: File) -> str:
    path = file.path
    try:
        raw = file.read(limits.YAML_BYTES + 1)
    except OSError as error:
        raise invalid(f"cannot read the file: {error.strerror}", Position(path), "Check its path.") from None
    if len(raw) > limits.YAML_BYTES:
        hint = "Put long tables in the data folder."
        raise invalid(f"the file is over the limit of {limits.YAML_BYTES:,} bytes", Position(path, 1), hint)
    try:
        text = raw.decode("utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeDecodeError as error:
        position = Position(path, raw[: error.start].count(b"\n") + 1)
        raise invalid("the file is not UTF-8 text", position, "Save it with the encoding UTF-8.") from None
    # Text copied from a web page has no-break spaces, which YAML would not take for spaces.
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\u00a0", " ")


class _Builder:
    """Builds from parser events, so that depth and size are refused before they cost anything."""

    def __init__(self, path: Path, source: str, events: Iterator[Any]) -> None:
        self.path = path
        self.lines = re.split("[\n\x85\u2028\u2029]", source)  # as YAML counts them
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
                raise invalid(unknown_name("alias", str(event.anchor)), position, hint)
            value, size, height = self.anchors[event.anchor]
            self.count(size, depth + height, position)
            return value
        if event.tag:
            raise invalid("a value cannot start with '!'", position, "Remove it, or put the text in quotes.")
        size_before, deepest_outside = self.size, self.deepest
        self.deepest = depth
        self.count(1 + len(getattr(event, "value", "")) // _CHARACTERS_PER_VALUE, depth, position)
        if isinstance(event, yaml.ScalarEvent):
            value = Text(text_of(event))
            self.check_text(event, position)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = Items(self.value(item, depth + 1) for item in self.until(yaml.SequenceEndEvent))
            if event.flow_style:
                self.problems.extend(split_numbers(value))
        else:
            value = self.mapping(depth, in_braces=bool(event.flow_style))
        value.position = position
        if event.anchor:
            self.anchors[event.anchor] = (value, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_outside)
        return value

    def mapping(self, depth: int, in_braces: bool) -> Mapping:
        mapping = Mapping()
        merged: list[Mapping] = []
        for event in self.until(yaml.MappingEndEvent):
            key = self.value(event, depth + 1)
            value = self.value(next(self.events), depth + 1)
            if not isinstance(key, Text):
                self.problems.add("a key must be plain text", key.position, "Write several as: a, b: value")
            elif key == "<<":
                merged += [each for each in as_list(value) if isinstance(each, Mapping)]
                if not all(isinstance(each, Mapping) for each in as_list(value)):
                    hint = "Mark some lines with &name, and write `<<: *name`."
                    self.problems.add("`<<` can only bring in `name: value` lines", key.position, hint)
            elif key in mapping and key in _PASTED and not depth:
                mapping[key] = self.joined(key, mapping[key], value)
            elif key in mapping:
                hint = f"It is also on line {mapping.key(key).position.line}. Keep one."
                self.problems.add(f"'{key}' is given twice", key.position, hint)
            elif value == "" and in_braces:
                self.problems.add(f"'{key}' has no value", key.position, braces_hint(key))
            else:
                mapping[key] = Text.at("", key.position) if value == "" else value
            if len(self.problems) > _MOST_PROBLEMS:
                self.problems.raise_any()
        for key, value in (entry for each in merged for entry in each.items()):
            mapping.setdefault(key, value)
        return mapping

    def joined(self, key: Text, first: Any, second: Any) -> Any:
        """Two sections as one. They may repeat a setting, but not contradict it."""
        if first == second or "" in (first, second):
            return first or second
        whole: Mapping | Items
        is_other_sheet = key == "from" and isinstance(first, Mapping) and isinstance(second, Mapping)
        is_other_sheet = is_other_sheet and any(first.get(name, value) != value for name, value in second.items())
        if isinstance(first, Mapping) and isinstance(second, Mapping) and not is_other_sheet:
            whole = Mapping(first)
            for name, value in second.items():
                whole[name] = self.joined(name, first[name], value) if name in first else value
        elif is_other_sheet or key == "unused" or isinstance(first, Items) or isinstance(second, Items):
            whole = Items([*as_list(first), *(item for item in as_list(second) if item not in as_list(first))])
        else:
            hint = f"It is also on line {first.position.line}. Keep one."
            self.problems.add(f"'{key}' is given twice", key.position, hint)
            return first
        whole.position = first.position
        return whole

    def check_text(self, event: Any, position: Position) -> None:
        if "\0" in event.value:
            raise invalid("a control character in the text", position, "Retype this line.")
        end = event.end_mark
        if not event.style and " " in event.value and _NUMBER_SIGN.match(self.lines[end.line], end.column):
            hint = "Put the whole text in quotes. If it is a comment, put a space after the #."
            self.problems.add("the # starts a comment, so the rest of this text would be lost", position, hint)

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def count(self, size: int, depth: int, position: Position) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise too_deep(position)
        if self.size > limits.YAML_VALUES:
            message = f"the file expands past the limit of {limits.YAML_VALUES:,} values"
            raise invalid(message, position, "Use fewer aliases, and put long tables in the data folder.")
