"""Edits a YAML file's bytes, and leaves every byte that the edit does not concern as it was."""

from __future__ import annotations

import codecs
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ratewright.problems import CannotRun, Position, Problem, RatewrightError
from ratewright.project.documents.entries import Route, value_at
from ratewright.project.documents.parser import read_yaml
from ratewright.project.documents.spans import MERGE, Span, SpanEntry, spans_of
from ratewright.project.documents.splices import Splicer
from ratewright.project.snapshot import File

BY_HAND = "Make this change by hand. Nothing was changed."
_ENCODINGS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    b"": "utf-8",
}


class YamlEditor:
    """Holds one file's bytes as `content`, their `text`, and what they say as `document`.

    It writes nothing to disk.
    A route is the keys and list indexes that lead to a value. Values are text, lists and mappings, as the writer takes
    them. After each edit the file is parsed again. If it says anything but what was meant, the edit is undone and
    `CannotRun` is raised. An edit to a value that an anchor shares changes that one place only.
    """

    def __init__(self, file: File) -> None:
        self.path, self.document, self.content = file.path, read_yaml(file), file.read()
        self._mark = next(mark for mark in _ENCODINGS if self.content.startswith(mark))
        self._parse(self.content.removeprefix(self._mark).decode(_ENCODINGS[self._mark]))

    def get(self, route: Route) -> Any:
        """Gives the value at a route, or None if there is none."""
        value: Any = self.document
        for step in route:
            if not isinstance(value, dict | list) or step not in (
                value if isinstance(value, dict) else range(len(value))
            ):
                return None
            value = value[step]
        return value

    def set(self, route: Route, value: Any) -> None:
        """Replaces the value at a route. A key that is missing is inserted, with any mappings that lead to it."""
        parent, step = route[:-1], route[-1]
        if self.get(parent) in (None, ""):
            self.set(parent, {step: value})
        elif self.get(route) is None:
            self.insert(parent, step, value)
        elif _plain(self.get(route)) != _plain(value):
            with self._expecting(parent, lambda old: old.__setitem__(step, _plain(value))):
                entry = self._entry_to_discard(route)
                self._parse(self._splicer.replace(entry, value))

    def insert(self, route: Route, key: str, value: Any, after: str | None = None) -> None:
        """Adds a new key to the mapping at a route, after the key `after` or else at the end."""
        with self._expecting(route, lambda old: old.setdefault(key, _plain(value))):
            mapping = self._collections(route)[-1]
            previous = next((entry for entry in mapping.entries if entry.name == after), None)
            self._parse(self._splicer.add(mapping, {key: value}, previous))

    def append(self, route: Route, item: Any) -> None:
        """Adds an item at the end of the list at a route. A list that is missing is started."""
        if not self.get(route):
            self.set(route, [item])
            return
        with self._expecting(route, lambda old: old.append(_plain(item))):
            items = self._collections(route)[-1]
            self._parse(self._splicer.add(items, [item]))

    def remove(self, route: Route) -> None:
        """Removes a key with its value, or an item of a list."""
        with self._expecting(route[:-1], lambda old: old.pop(route[-1])):
            self._spell_out_merge(route)
            self._remove(route)

    def remove_from_section(self, route: Route) -> None:
        """Removes an entry, or the whole of its section if it is the only one there."""
        self.remove(route if len(self.get(route[:-1])) > 1 else route[:-1])

    def rename(self, route: Route, name: str) -> None:
        """Gives the key at a route another name."""
        with self._expecting(route[:-1], lambda old: old.update({name: old.pop(route[-1])})):
            self._spell_out_merge(route)
            self._release_key(route)
            entry = self._entry(route)
            self._parse(self._splicer.rename(entry, name))

    def split(self, route: Route, kept: str, parted: str) -> None:
        """Splits a key in two. `kept` takes its place, and `parted` follows with a copy of its value."""
        with self._expecting(route[:-1], lambda old: old.update(dict.fromkeys([kept, parted], old.pop(route[-1])))):
            self.rename(route, kept)
            self.insert(route[:-1], parted, self._entry((*route[:-1], kept)).value.content(), after=kept)

    @contextmanager
    def _expecting(self, route: Route, change: Callable[[Any], object]) -> Iterator[None]:
        """Undoes the block's splices, unless their whole effect is that of `change` on the collection at the route."""
        before, expected = dict(vars(self)), _plain(self.document)
        change(value_at(expected, route))
        try:
            yield
            is_right = _plain(self.document) == expected
        except (RatewrightError, UnicodeError):
            is_right = False
        if not is_right:
            vars(self).update(before)
            position = getattr(self.get(route), "position", Position(self.path))
            message = "cannot edit this entry without changing what else the file says"
            raise CannotRun(Problem(message, position, BY_HAND))

    def _parse(self, source: str) -> None:
        self.text, self.content = source, self._mark + source.encode(_ENCODINGS[self._mark])
        self.document = read_yaml(File(self.path, self.content))
        self._root, self._splicer = spans_of(source), Splicer(source)

    def _collections(self, route: Route) -> list[Span]:
        """Finds the mapping or list at a route, once nothing else shares it. A repeated section gives several."""
        if not route:
            return [self._root]
        while alias := next((entry.value for entry in self._entries(route) if entry.value.target), None):
            self._parse(self._splicer.spell_out(alias))
        self._release(lambda: [entry.value for entry in self._entries(route)])
        return [entry.value for entry in self._entries(route) if entry.value.kind != "scalar"]

    def _entries(self, route: Route) -> list[SpanEntry]:
        """Finds where a route is written. A key that only `<<` brings in first gets a line of its own."""
        parents, step = self._collections(route[:-1]), route[-1]
        entries = [entry for parent in parents for entry in parent.entries]
        found = entries[step : step + 1] if isinstance(step, int) else [each for each in entries if each.name == step]
        if found:
            return found
        parent = next((each for each in parents if step in each.merged()), None)
        if not parent:  # the parser joined repeated sections into something that neither has
            raise RatewrightError()
        self._parse(self._splicer.add(parent, {step: parent.merged()[step]}))
        return self._entries(route)

    def _entry(self, route: Route) -> SpanEntry:
        return self._entries(route)[-1]

    def _entry_to_discard(self, route: Route) -> SpanEntry:
        self._release(lambda: list(self._entry(route).value.walk()))
        return self._entry(route)

    def _release_key(self, route: Route) -> None:
        self._release(lambda: [key] if (key := self._entry(route).key) else [])

    def _release(self, find: Callable[[], list[Span]]) -> None:
        """Moves away each anchor that these spans have and that is in use. Each move makes the spans anew."""
        while shared := next((span for span in find() if span.aliases), None):
            self._parse(self._splicer.move_anchor(shared))

    def _spell_out_merge(self, route: Route) -> None:
        """Replaces a `<<` with what it brings in, if it would bring back the key at this route."""
        parent = self._collections(route[:-1])[-1]
        if route[-1] in (merged := parent.merged()):
            for key in merged:
                self._entry((*route[:-1], key))
            self._remove((*route[:-1], MERGE))

    def _remove(self, route: Route) -> None:
        self._release_key(route)
        entry = self._entry_to_discard(route)
        if len(entry.parent.entries) > 1:
            self._parse(self._splicer.remove(entry))
            return
        holder = next((e for span in self._root.walk() for e in span.entries if e.value is entry.parent), None)
        if not holder:
            raise RatewrightError()
        self._parse(self._splicer.replace(holder, {} if entry.key else []))


def _plain(value: Any) -> Any:
    """Copies a value for comparing. Folded text at the end of a file gains a newline when a line is put after it."""
    if isinstance(value, dict):
        return {str(key): _plain(inner) for key, inner in value.items()}
    return list(map(_plain, value)) if isinstance(value, list) else str(value).rstrip("\n")
