"""Lets users keep a name that they declared when the shipped rules, or the language, later gain the same name."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from ratewright.language.functions import FUNCTIONS
from ratewright.plan.declare.definitions import FIRST_FUNCTIONS, is_one_line
from ratewright.plan.layers.layer import Layer
from ratewright.plan.methods.names import TABLE_SECTIONS, Names, shapes_in
from ratewright.plan.methods.renaming import renamed
from ratewright.project.documents.parser import Text, as_list
from ratewright.project.workspace import LIBRARY, Workspace

FIRST_NAMES = "first-names.txt"  # in a shipped version's folder: all that its first release declared
Name = tuple[str, str]  # key, table, column or formula; and the name


def with_own_names_kept(layers: list[Layer], workspace: Workspace, shipped_parts: list[str]) -> list[Layer]:
    """Renames each conflicting shipped name to `shipped_NAME`, so that every formula keeps its meaning."""

    def is_shipped(layer: Layer) -> bool:
        host = layer.used_by or layer
        if not host.path.is_relative_to(LIBRARY) or host.kind == "test":
            return False
        # In a checkout, users' files lie among the shipped ones.
        return workspace.roots[0] != LIBRARY or host.kind == "review" or host.name in shipped_parts

    shipped = [layer for layer in layers if is_shipped(layer)]
    own = [layer for layer in layers if not is_shipped(layer)]
    user_names = {
        name: at for layer in own for name, at in _declared(layer) if not (layer.used_by and name[0] == "key")
    }
    changed: dict[int, Layer] = {}
    if conflicts := {name for layer in shipped for name in _conflicts(layer, user_names)}:
        changed |= _renamed(shipped, _shipped_names(conflicts, shipped, user_names))
    shadowing = [name for kind, name in user_names if kind == "formula" and name in FUNCTIONS.keys() - FIRST_FUNCTIONS]
    if shadowing and any(layer.path.is_relative_to(LIBRARY) for layer in layers):
        authors = [layer for layer in own if not (layer.used_by and layer.path.is_relative_to(LIBRARY))]
        changed |= _renamed(authors, Names({}, formulas={name: f"own_{name}" for name in shadowing}))
    return _relinked(layers, changed) if changed else layers


def _declared(layer: Layer) -> Iterator[tuple[Name, Text]]:
    for read in layer.document.get("reads", []):
        yield from ((("table", name), name) for name in as_list(read["tables"]))
    for section in layer.sections:
        yield from ((("key", name), name) for name in section.get("keys", ()))
        yield from ((("table", name), name) for kind in TABLE_SECTIONS for name in section.get(kind, ()))
        yield from ((("formula", name), name) for name in section.get("formulas", ()))
        for table, columns in section.get("columns", {}).items():
            yield from ((("column", f"{table}.{name}"), name) for name in columns)


def _declared_with_columns(layer: Layer) -> Iterator[tuple[Name, Text]]:
    yield from _declared(layer)
    for table, declared in (entry for section in layer.sections for entry in section.get("exhibits", {}).items()):
        yield from ((("column", f"{table}.{name}"), name) for name in declared.get("columns", ()))


def _conflicts(layer: Layer, user_names: dict[Name, Text]) -> Iterator[Name]:
    host = layer.used_by or layer
    for name, at in _declared_with_columns(layer) if user_names and host.kind == "rules" else ():
        if name in user_names and not is_one_line(at.position, user_names[name].position):
            first = _first_names(LIBRARY.joinpath(*host.path.relative_to(LIBRARY).parts[:3], FIRST_NAMES))
            yield from [name] if first and name not in first else ()


@cache
def _first_names(path: Path) -> frozenset[Name]:
    """Reads a file whose lines are `KIND: NAME NAME` or `column TABLE: NAME NAME`."""
    found = set()
    for line in path.read_text(encoding="utf-8").splitlines() if path.is_file() else ():
        heading, _, names = line.partition(":")
        kind, _, table = heading.partition(" ")
        found |= {(kind, f"{table}.{name}" if table else name) for name in names.split() if kind != "#"}
    return frozenset(found)


def _shipped_names(conflicts: set[Name], shipped: list[Layer], user_names: dict[Name, Text]) -> Names:
    sections = [section for layer in shipped for section in layer.sections]
    names = Names(shapes_in(sections), formulas={name: name for each in sections for name in each.get("formulas", ())})
    for kind, name in conflicts:
        table, _, own = name.rpartition(".")
        new = f"shipped_{own}"
        if kind == "key":
            names.keys[name] = [Text.at(new, user_names[kind, name].position)]
        elif kind == "column":
            names.columns[table, own] = new
        else:
            (names.tables if kind == "table" else names.formulas)[name] = new
    return names


def _renamed(layers: list[Layer], names: Names) -> dict[int, Layer]:
    documents = renamed([(layer.document, layer.kind == "rules") for layer in layers], names)
    return {id(layer): replace(layer, document=each) for layer, each in zip(layers, documents, strict=True)}


def _relinked(layers: list[Layer], changed: dict[int, Layer]) -> list[Layer]:
    def current(layer: Layer) -> Layer:
        return changed.get(id(layer), layer)

    return [
        replace(current(layer), used_by=current(layer.used_by), shown_as=layer.shown_as and current(layer.shown_as))
        if layer.used_by
        else current(layer)
        for layer in layers
    ]
