"""The smallest change of text that replaces, adds or removes one entry of a YAML file."""

from __future__ import annotations

import re
from typing import Any

from ratewright.project.documents import writer
from ratewright.project.documents.spans import LINE_BREAK, Span, SpanEntry, after_gap

_SPACES = " \t\u00a0"
_COMMA = re.compile(r"\s*,")


class Splicer:
    """Each method gives the whole text with one change made in it."""

    def __init__(self, source: str) -> None:
        self.source = source
        first_break = re.search("\r\n|[\r\n]", source)
        self.newline = first_break[0] if first_break else "\n"

    def replace(self, entry: SpanEntry, value: Any) -> str:
        """Replaces an entry's value. The comment on its first line stays."""
        old = entry.value
        if not entry.key or not entry.parent.is_block:
            return self._spliced(old.start, old.end, " " * (old.start == old.end) + writer.flow(value))
        is_in_braces = old.kind in ("mapping", "list") and not old.is_block and isinstance(value, dict | list)
        head, *body = [f" {writer.flow(value)}"] if is_in_braces else writer.entry("", value)
        start = old.anchor.stop if old.anchor else after_gap(self.source, entry.key.end) + 1
        first_line = self.source[start : self._line_end(start)]
        if old.start >= start + len(first_line):  # the old value is blank, or is all on the lines below
            rest = first_line
        else:
            head = (self.source[start : old.start] or " ") + head.lstrip() if head else ""
            last_line = self.source[old.end : self._line_end(old.end)]
            rest = re.sub(r"^\s*\S+", "", first_line) if old.is_block else last_line
        return self._spliced(start, self._line_end(old.end), head + rest + self._lines(body, entry))

    def add(self, parent: Span, added: dict[str, Any] | list[Any], after: SpanEntry | None = None) -> str:
        """Adds entries to a mapping or a list, after the given one or else after the last."""
        if not parent.entries:
            return self._spliced(parent.start + 1, parent.start + 1, writer.flow(added)[1:-1])
        after = after or parent.entries[-1]
        if not parent.is_block:
            return self._spliced(after.value.end, after.value.end, f", {writer.flow(added)[1:-1]}")
        lines, end = writer.block(added), self._line_end(after.value.end)
        is_section = parent.kind == "mapping" and len(lines) > 1 and not self._column(after.start)
        return self._spliced(end, end, self.newline * is_section + self._lines(lines, after))

    def remove(self, entry: SpanEntry) -> str:
        """Removes one of several entries, with the comment at the end of its line."""
        siblings, start, end = entry.parent.entries, entry.start, entry.value.end
        if comma := not entry.parent.is_block and _COMMA.match(self.source, end):
            end = comma.end()
        line_start, line_end = start - self._column(start), self._line_end(end)
        if not self.source[line_start:start].strip() and after_gap(self.source, end) >= line_end:
            if line_break := LINE_BREAK.match(self.source, line_end):
                return self._spliced(line_start, line_break.end(), "")
            return self.source[:line_start].removesuffix("\n").removesuffix("\r")  # it had no final newline
        if entry.parent.is_block:  # it shares its line with a dash
            return self._spliced(start, siblings[siblings.index(entry) + 1].start, "")
        before, after = self.source[:start].rstrip(_SPACES), self.source[end:]
        if entry is siblings[-1]:
            return before.removesuffix(",") + after
        return (
            before + after if after_gap(self.source, end) >= line_end else self.source[:start] + after.lstrip(_SPACES)
        )

    def rename(self, entry: SpanEntry, name: str) -> str:
        assert entry.key
        written = writer.scalar(name) if entry.parent.is_block else writer.flow(name)
        return self._spliced(entry.key.start, entry.key.end, written)

    def spell_out(self, alias: Span) -> str:
        """Puts a copy of its value in an alias's place."""
        return self._spliced(alias.start, alias.end, writer.flow(alias.content()))

    def move_anchor(self, span: Span) -> str:
        """Moves an anchor, with a copy of its value, to its first alias, where the other aliases still find it."""
        assert span.anchor
        alias = span.aliases[0]
        moved = self._spliced(alias.start, alias.end, f"{self.source[span.anchor]} {writer.flow(span.content())}")
        before, after = moved[: span.anchor.start], moved[span.anchor.stop :]
        if span.start < self._line_end(span.anchor.stop) and span.start < span.end:
            return before + after.lstrip(_SPACES)
        return before.rstrip(_SPACES) + after

    def _spliced(self, start: int, end: int, text: str) -> str:
        return self.source[:start] + text + self.source[end:]

    def _lines(self, lines: list[str], beside: SpanEntry) -> str:
        return "".join(self.newline + " " * self._column(beside.start) + line for line in lines)

    def _line_end(self, offset: int) -> int:
        line_break = LINE_BREAK.search(self.source, offset)
        return line_break.start() if line_break else len(self.source)

    def _column(self, offset: int) -> int:
        return offset - 1 - max(self.source.rfind(each, 0, offset) for each in "\r\n")
