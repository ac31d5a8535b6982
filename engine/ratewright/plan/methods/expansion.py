"""Turns each entry under `uses:` into parts of the rules, so that later stages need not know of methods."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ratewright import limits
from ratewright.plan.declare.fields import readable
from ratewright.plan.layers.layer import Layer
from ratewright.plan.methods.steps import prefix_column_labels, uses_for_steps
from ratewright.plan.methods.use import DECLARING, Use, words_in
from ratewright.problems import Position, Problems, RatewrightError, invalid
from ratewright.project.documents.parser import Items, Mapping, Text, items_at, mapping_at
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.snapshot import File

MOST_USES = 500  # in one filing, with those inside methods
_MOST_CACHED_VALUES = 3_000  # in one use
_ONLY_IN_PARTS = ("needs", "for_books", "book")


class _ExpandedUse(NamedTuple):
    use: Mapping
    methods: list[tuple[Text, File]]  # each method that was read, by its full name
    values: int  # how many were copied
    documents: list[Mapping]


@lru_cache(maxsize=128)
def _cache_for(use: Position, version: str, host: Path) -> list[_ExpandedUse]:
    """Returns a list that holds the latest expansion of the use at this position, if there has been one."""
    return []


class Expansion:
    """Expands the uses of one filing, whose limits apply to all of them together.

    The documents that it makes are cached and shared between filings, so they must never be changed.
    """

    def __init__(self, find: Callable[[Text], Path], reader: DocumentReader) -> None:
        self.find = find  # gives the file of the method LINE/VERSION/NAME
        self.reader = reader
        self._methods: list[tuple[Text, File]] = []
        self._values = 0

    def layers(self, hosts: list[Layer], version: str) -> list[Layer]:
        """Returns each layer after those that its uses make. A broken use raises, or its names would look unknown."""
        problems = Problems()
        layers = []
        for host in map(_with_slots_as_keys, hosts):
            for use in host.document.get("uses", []):
                with problems.gathering():
                    layers += [_layer(each, use, host) for each in self._cached_documents(use, version, host.path)]
                if self._is_over_limit():
                    problems.raise_any()
            layers.append(host)
        problems.raise_any()
        # A method that is `checked_with` a part that uses it is checked there, and not a second time by itself.
        used = {layer.path for layer in layers if layer.used_by}
        again = {host.path for host in hosts if "checked_with" in host.document} & used
        return [layer for layer in layers if layer.kind != "rules" or (layer.used_by or layer).path not in again]

    def _is_over_limit(self, more_uses: int = 0, more_values: int = 0) -> bool:
        return len(self._methods) + more_uses > MOST_USES or self._values + more_values > limits.YAML_VALUES

    def _cached_documents(self, use: Mapping, version: str, host: Path) -> list[Mapping]:
        """Expands a use, unless the cache has it. Whatever would raise is expanded afresh, so errors do not vary."""
        cache = _cache_for(use.position, version, host)
        for cached in cache:
            # Parsed files are cached by their content, so an unchanged file gives the very same use.
            is_usable = cached.use is use and not self._is_over_limit(len(cached.methods), cached.values)
            with suppress(RatewrightError):
                if is_usable and all(self._read(name) == file for name, file in cached.methods):
                    self._methods += cached.methods
                    self._values += cached.values
                    return cached.documents
        uses_before, values_before = len(self._methods), self._values
        documents = self._documents(use, version, (host,))
        values = self._values - values_before
        if values + len(list(words_in(use))) <= _MOST_CACHED_VALUES:
            cache[:] = [_ExpandedUse(use, self._methods[uses_before:], values, documents)]
        return documents

    def _read(self, name: Text) -> File:
        """Returns a method's file, after the reader has noted it and any mistakes in it."""
        path = self.find(name)
        self.reader.document(path, "rules")
        return self.reader.workspace.snapshot.file(path)

    def _documents(self, use: Mapping, version: str, above: tuple[Path, ...]) -> list[Mapping]:
        written = use["method"]
        name = written if "/" in written else Text.at(f"{version}/{written}", written.position)
        path = self.find(name)
        if path in above:
            circle = " → ".join(each.stem for each in (*above[above.index(path) :], path))
            raise invalid(f"these methods use each other in a circle: {circle}", name.position, "Remove one use.")
        if len(above) > limits.LAYER_DEPTH:
            cause = f"over the limit of {limits.LAYER_DEPTH} methods inside each other"
            raise invalid(cause, name.position, "Merge some.")
        self._methods.append((name, self.reader.workspace.snapshot.file(path)))
        method = self._copy_for(use, self.reader.document(path, "rules"), name.position)
        if self._is_over_limit():
            cause = f"the uses expand past the limit of {MOST_USES} methods or {limits.YAML_VALUES:,} values"
            raise invalid(cause, [name.position, *name.position.uses][-1], "Use one method over a key, not many times.")
        if "takes" not in method:
            hint = "A method has a `takes:` line. A plain part is picked with `parts:` or `needs:`."
            raise invalid(f"{name} is not a method", name.position, hint)
        for line in (line for line in _ONLY_IN_PARTS if line in method):
            hint = "Put it in the part that uses the method. A method builds on others with `uses:`."
            raise invalid(f"a method cannot have `{line}`", method.key(line).position, hint)
        if "steps" in use:
            documents = []
            for step in uses_for_steps(use, method):
                documents += self._documents(step, version, above)
                prefix_column_labels(documents[-1], step)
            return [documents[0], *map(_without_about, documents[1:])]  # the first one describes them all
        own = name.rpartition("/")[0]
        inner = [each for entry in method.pop("uses", []) for each in self._documents(entry, own, (*above, path))]
        *inner, outer = Use(use, [*inner, method]).applied()
        return [*map(_without_about, inner), outer]  # the outer method describes those that it uses

    def _copy_for(self, use: Mapping, method: Mapping, at: Position) -> Any:
        """Copies a method. With `only:`, a declaration that the use never mentions will be dropped, so is skipped."""
        if "only" not in use:
            return self._copy(method, at)
        mentioned = set(words_in(use))
        other_lines = (entry for entry in method.items() if entry[0] not in DECLARING)
        copy = self._copy(mapping_at(method.position, other_lines), at)
        for kind in (kind for kind in method if kind in DECLARING):
            entries = (
                (self._copy(name, at), self._copy(declared, at) if name in mentioned else declared)
                for name, declared in method[kind].items()
            )
            copy[kind] = mapping_at(method[kind].position, entries)
        return mapping_at(copy.position, ((copy.key(line), copy[line]) for line in method))

    def _copy(self, value: Any, use: Position) -> Any:
        """Returns a deep copy in which every position also records the use."""
        self._values += 1
        at = value.position
        position = Position(at.path, at.line, at.column, at.length, used_at=use)
        if isinstance(value, Mapping):
            return mapping_at(position, [(self._copy(key, use), self._copy(each, use)) for key, each in value.items()])
        if isinstance(value, Items):
            return items_at(position, [self._copy(each, use) for each in value])
        return Text.at(value, position)


def _without_about(document: Mapping) -> Mapping:
    return mapping_at(document.position, (entry for entry in document.items() if entry[0] != "about"))


def _layer(document: Mapping, use: Mapping, host: Layer) -> Layer:
    """Makes a layer of a use's document. A use with no title or `as:` is shown as part of its host."""
    is_part = host.kind == "rules"
    if is_part and not {"title", "as"} & use.keys():
        return Layer("rules", host.name, _without_about(document), used_by=host, shown_as=host)
    return Layer("rules", host.name if is_part else str(use["method"]), document, used_by=host)


def _with_slots_as_keys(layer: Layer) -> Layer:
    """Declares a plain key for each slot of a method that is picked as a part, as its own tests pick it."""
    declared = layer.document.get("keys", {})
    slots = [slot for slot in layer.slots if slot not in declared]
    if not slots:
        return layer
    keys = {slot: mapping_at(slot.position, {"label": readable(slot)}) for slot in slots}
    lines = {**layer.document, "keys": mapping_at(slots[0].position, keys | declared)}
    return replace(layer, document=mapping_at(layer.document.position, lines))
