"""Turns each entry under `uses:` into parts of the rules, so that nothing after this needs to know of methods."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from ratewright import limits
from ratewright.plan.declare.fields import readable
from ratewright.plan.layers.layer import Layer
from ratewright.plan.methods.renaming import items_at, mapping_at
from ratewright.plan.methods.steps import entitle_columns, uses_for_steps
from ratewright.plan.methods.use import DECLARING, Use, words_in
from ratewright.problems import Position, Problems, invalid
from ratewright.project.documents.parser import Items, Mapping, Text
from ratewright.project.documents.schemas import DocumentReader

MOST_USES = 500  # in one filing, with those inside methods
_ONLY_IN_PARTS = ("needs", "for_books", "book")

FindMethod = Callable[[Text], Path]  # from LINE/VERSION/NAME


class Expansion:
    """One for each filing, since the limits are on the whole."""

    def __init__(self, find: FindMethod, reading: DocumentReader) -> None:
        self.find = find
        self.reading = reading
        self._uses = 0
        self._values = 0

    def layers(self, hosts: list[Layer], version: str) -> list[Layer]:
        """Each layer, after those that its uses make. Raises, as every name of a broken use would look unknown."""
        problems = Problems()
        layers = []
        for host in map(_with_slots_as_keys, hosts):
            for use in host.document.get("uses", []):
                with problems.gathering():
                    for document in self._documents(use, version, (host.path,)):
                        layers.append(_layer(document, use, host))
                if self._is_spent():
                    problems.raise_any()
            layers.append(host)
        problems.raise_any()
        # A method that is `checked_with` a part that uses it is checked there, and not a second time by itself.
        used = {layer.path for layer in layers if layer.used_by}
        again = {host.path for host in hosts if "checked_with" in host.document} & used
        return [layer for layer in layers if layer.kind != "rules" or (layer.used_by or layer).path not in again]

    def _is_spent(self) -> bool:
        return self._uses > MOST_USES or self._values > limits.YAML_VALUES

    def _documents(self, use: Mapping, version: str, above: tuple[Path, ...]) -> list[Mapping]:
        written = use["method"]
        name = written if "/" in written else Text.at(f"{version}/{written}", written.position)
        path = self.find(name)
        if path in above:
            circle = " → ".join(each.stem for each in (*above[above.index(path) :], path))
            raise invalid(f"these methods use each other in a circle: {circle}", name.position, "Remove one use.")
        if len(above) > limits.LAYER_DEPTH:
            raise invalid(
                f"over the limit of {limits.LAYER_DEPTH} methods inside each other", name.position, "Merge some."
            )
        self._uses += 1
        method = self._copy_for(use, self.reading.document(path, "rules"), name.position)
        if self._is_spent():
            cause = f"the uses expand past the limit of {MOST_USES} methods or {limits.YAML_VALUES:,} values"
            raise invalid(cause, [name.position, *name.position.uses][-1], "Use one method over a key, not many times.")
        if "takes" not in method:
            hint = "A method has a `takes:` line. A plain part is picked with `parts:` or `needs:`."
            raise invalid(f"{name} is not a method", name.position, hint)
        for line in (line for line in _ONLY_IN_PARTS if line in method):
            hint = "Put it in the part that uses the method. A method builds on others with `uses:`."
            raise invalid(f"a method cannot have `{line}`", method.key(line).position, hint)
        if "steps" in use:
            documents = [each for step in uses_for_steps(use, method) for each in self._step(step, version, above)]
            for document in documents[1:]:
                document.pop(Text("about"), None)  # the first speaks for all
            return documents
        own = name.rpartition("/")[0]
        inner = [each for entry in method.pop("uses", []) for each in self._documents(entry, own, (*above, path))]
        documents = Use(use, [*inner, method]).applied()
        for document in documents[:-1]:
            document.pop(Text("about"), None)  # the method that uses them speaks for them
        return documents

    def _step(self, use: Mapping, version: str, above: tuple[Path, ...]) -> list[Mapping]:
        documents = self._documents(use, version, above)
        entitle_columns(documents[-1], use)
        return documents

    def _copy_for(self, use: Mapping, method: Mapping, at: Position) -> Any:
        """What a use with `only` never mentions is about to be left out, so it is not copied."""
        if "only" not in use:
            return self._stamped(method, at)
        mentioned = set(words_in(use))
        copy = self._stamped(
            mapping_at(method.position, (each for each in method.items() if each[0] not in DECLARING)), at
        )
        for kind in (kind for kind in method if kind in DECLARING):
            entries = (
                (self._stamped(name, at), self._stamped(declared, at) if name in mentioned else declared)
                for name, declared in method[kind].items()
            )
            copy[kind] = mapping_at(method[kind].position, entries)
        return mapping_at(copy.position, ((copy.key(line), copy[line]) for line in method))

    def _stamped(self, value: Any, use: Position) -> Any:
        """A copy whose every line knows the use that brought it in."""
        self._values += 1
        at = value.position
        position = Position(at.path, at.line, at.column, at.length, used_at=use)
        if isinstance(value, Mapping):
            lines = ((self._stamped(key, use), self._stamped(inner, use)) for key, inner in value.items())
            return mapping_at(position, lines)
        if isinstance(value, Items):
            return items_at(position, (self._stamped(inner, use) for inner in value))
        return Text.at(value, position)


def _layer(document: Mapping, use: Mapping, host: Layer) -> Layer:
    """A use with no title of its own is simply some of the part that holds it."""
    is_part = host.kind == "rules"
    if is_part and not {"title", "as"} & use.keys():
        document.pop(Text("about"), None)
        return Layer("rules", host.name, document, used_by=host, shown_as=host)
    return Layer("rules", host.name if is_part else str(use["method"]), document, used_by=host)


def _with_slots_as_keys(layer: Layer) -> Layer:
    """A method that is picked as a part, as its tests pick it, has a plain key for each slot."""
    declared = layer.document.get("keys", {})
    slots = [slot for slot in layer.slots if slot not in declared]
    if not slots:
        return layer
    keys = [(slot, mapping_at(slot.position, [("label", Text.at(readable(slot), slot.position))])) for slot in slots]
    lines = {**layer.document, "keys": mapping_at(slots[0].position, [*keys, *declared.items()])}
    return replace(layer, document=mapping_at(layer.document.position, lines.items()))
