"""Where each key and value of a YAML file starts and ends in its text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

from ratewright.project.documents.parser import events_of, text_of
from ratewright.project.documents.writer import Flow

MERGE = "<<"
LINE_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")  # as YAML counts lines
_GAP = re.compile(r"(?:\s|#[^\r\n]*)*")
_ANCHOR = re.compile(r"&[\w-]+")


@dataclass(eq=False)
class Span:
    """One value as it is written. It starts after its anchor, and ends with its last character."""

    kind: Literal["scalar", "mapping", "list", "alias"]
    start: int
    end: int
    is_block: bool = False  # it is on the lines below its key: a collection without brackets, or text after > or |
    text: str = ""
    entries: list[SpanEntry] = field(default_factory=list)
    anchor: slice | None = None  # where its `&name` is
    aliases: list[Span] = field(default_factory=list)
    target: Span | None = None  # what an alias stands for

    def walk(self) -> Iterator[Span]:
        yield self
        for entry in self.entries:
            yield from entry.key.walk() if entry.key else ()
            yield from entry.value.walk()

    def content(self) -> Any:
        """Gives its value for the writer, with aliases and merges spelled out."""
        if self.target:
            return self.target.content()
        if self.kind == "scalar":
            return self.text
        if self.kind == "list":
            return [entry.value.content() for entry in self.entries]
        own = {str(entry.name): entry.value.content() for entry in self.entries if entry.name != MERGE}
        whole = own | {key: value for key, value in self.merged().items() if key not in own}
        return whole if self.is_block else Flow(whole)

    def merged(self) -> dict[str, Any]:
        """Gives the entries that `<<` brings into a mapping."""
        found: dict[str, Any] = {}
        for sources in (entry.value.content() for entry in self.entries if entry.name == MERGE):
            for source in sources if isinstance(sources, list) else [sources]:
                found |= {key: value for key, value in source.items() if key not in found}
        return found


@dataclass(eq=False)
class SpanEntry:
    """A key with its value, or an item of a list with its dash."""

    parent: Span
    start: int
    key: Span | None
    value: Span

    @property
    def name(self) -> str | None:
        return self.key.content() if self.key else None


def spans_of(source: str) -> Span:
    """Finds the spans of a text that the parser has already accepted."""
    return _SpanBuilder(source).document()


def after_gap(source: str, offset: int) -> int:
    """Finds the next character that is neither white space nor in a comment."""
    gap = _GAP.match(source, offset)
    return gap.end() if gap else offset


class _SpanBuilder:
    def __init__(self, source: str) -> None:
        self.source = source
        self.line_starts = [0, *(match.end() for match in LINE_BREAK.finditer(source)), len(source)]
        self.events = events_of(source.replace("\u00a0", " "))
        self.anchors: dict[str, Span] = {}

    def document(self) -> Span:
        return self.span(next(event for event in self.events if isinstance(event, yaml.NodeEvent)))

    def offset(self, mark: Any) -> int:
        return int(self.line_starts[mark.line] + mark.column)

    def span(self, event: Any) -> Span:
        span = Span("scalar", self.offset(event.start_mark), self.offset(event.end_mark))
        if isinstance(event, yaml.AliasEvent):
            span.kind, span.target = "alias", self.anchors[str(event.anchor)]
            span.target.aliases.append(span)
            return span
        if event.anchor and (anchor := _ANCHOR.match(self.source, span.start)):
            span.anchor = slice(*anchor.span())
            span.start = min(after_gap(self.source, anchor.end()), span.end)
        if isinstance(event, yaml.ScalarEvent):
            span.text, span.is_block = text_of(event), event.style in (">", "|")
            span.end = span.start + len(self.source[span.start : span.end].rstrip())
        else:
            span.kind = "list" if isinstance(event, yaml.SequenceStartEvent) else "mapping"
            span.is_block = not event.flow_style
            self.fill(span)
        if event.anchor:
            self.anchors[event.anchor] = span
        return span

    def fill(self, span: Span) -> None:
        """A block collection ends with its last value, as PyYAML's own mark is past any comments that follow."""
        end = span.start
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            has_dash = span.kind == "list" and span.is_block
            start = after_gap(self.source, end) if has_dash else self.offset(event.start_mark)
            key = self.span(event) if span.kind == "mapping" else None
            value = self.span(next(self.events) if key else event)
            span.entries.append(SpanEntry(span, start, key, value))
            end = value.end
        span.end = end if span.is_block else self.offset(event.end_mark)
