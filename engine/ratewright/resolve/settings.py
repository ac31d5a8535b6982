"""`--set` and `--data`: what-ifs that lie over a filing and over everything it reads."""

from __future__ import annotations

import os
from collections.abc import Mapping as AnyMapping
from pathlib import Path
from typing import Any

from ratewright.problems import CannotRun, Position, Problems, cannot_run, invalid, suggest
from ratewright.read.sheets import Source
from ratewright.read.sources import Folder
from ratewright.read.yaml_files import Mapping, Text
from ratewright.resolve.changes import Changes
from ratewright.resolve.declarations import Definitions
from ratewright.resolve.model import Exhibit, Layer, Parameter, Table
from ratewright.resolve.parameters import set_values
from ratewright.resolve.versions import Version


class WhatIf:
    def __init__(self, settings: AnyMapping[str, object] | None = None, data: Path | None = None) -> None:
        self.settings = {name.strip(): str(value).strip() for name, value in (settings or {}).items()}
        self._folder = None if data is None else _data_folder(data)
        self._offered: set[str] = set()
        self._files: set[str] = set()

    def source_for(self, file: str) -> Source | None:
        self._files.add(file)
        return self._folder.source(file) if self._folder else None

    def set_parameters(self, definitions: Definitions) -> None:
        problems = Problems()
        for parameter, keys, layer, value in self._aimed_at(definitions):
            if isinstance(parameter, Parameter):
                with problems.gathering():
                    nested: Any = value
                    for key in reversed(
                        _keys(parameter, keys, value.position, len(parameter.keys) - parameter.is_list)
                    ):
                        nested = Mapping({key: nested})
                        nested.position = value.position
                    set_values(parameter, nested, layer, problems)
        _refuse(problems)

    def select_cells(self, definitions: Definitions, version: Version) -> None:
        """`exhibit.column.KEY…`; the column may be left out where it has the exhibit's name."""
        problems = Problems()
        for exhibit, keys, layer, value in self._aimed_at(definitions):
            if not isinstance(exhibit, Exhibit):
                continue
            with problems.gathering():
                column = keys.pop(0) if keys and keys[0] in exhibit.columns else exhibit.name
                if column not in exhibit.columns:
                    hint = f"Write {exhibit.name}.COLUMN.KEY. {suggest(keys[0] if keys else '', exhibit.columns)}"
                    raise invalid(f"name a column of {exhibit.name}", value.position, hint)
                codes = _keys(exhibit, keys, value.position, len(exhibit.keys))
                where = {
                    Text.at(name, value.position): code for name, code in zip(exhibit.key_names, codes, strict=True)
                }
                written = {"cell": value, "where": where, "value": value, "reason": "A what-if, given with --set."}
                changes = Changes(definitions, version, layer, shared=False)
                selection = changes.selection(exhibit, exhibit.columns[column], _mapping(written, value.position))
                exhibit.columns[column].selections.append(selection)
        _refuse(problems)

    def refuse_unused(self) -> None:
        problems = Problems()
        for path, value in self.settings.items():
            if (name := path.split(".")[0]) not in self._offered:
                problems.add(
                    f"unknown parameter '{name}'", _position(path, value), suggest(name, sorted(self._offered))
                )
        with problems.gathering():
            for file, source in self._folder.strays(self._files).items() if self._folder else ():
                hint = f"{suggest(file, sorted(self._files))} If it is not an input, start its name with _."
                problems.add(f"no input is named '{file}'", source.position(), hint)
        _refuse(problems)

    def _aimed_at(self, definitions: Definitions) -> list[tuple[Table, list[str], Layer, Text]]:
        own = {
            name: table
            for name, table in definitions.tables.items()
            if isinstance(table, Parameter | Exhibit) and table.id == definitions.prefix + name
        }
        self._offered.update(own)
        aimed: list[tuple[Table, list[str], Layer, Text]] = []
        for path, value in self.settings.items():
            name, *keys = path.split(".")
            position = _position(path, value)
            if name in own:
                aimed.append(
                    (own[name], keys, Layer("--set", "--set", _mapping({}, position)), Text.at(value, position))
                )
        return aimed


def _data_folder(path: Path) -> Folder:
    hint = "Give a folder of CSV, TSV or xlsx files that are named after inputs."
    if not os.path.isdir(path):  # unlike Path.is_dir, it never raises
        cause = "this is a file, not a folder" if os.path.exists(path) else "no such folder"
        raise cannot_run(f"--data {path}: {cause}", hint)
    folder = Folder(path.resolve())
    if not folder.likely_names():
        raise cannot_run(f"--data {path}: the folder has no tables", hint)
    return folder


def _keys(table: Table, written: list[str], position: Position, count: int) -> list[Text]:
    # The last key may be a decimal, which has a dot of its own.
    if count and len(written) == count + 1 and written[-1].isdigit() and written[-2].isdigit():
        written = [*written[:-2], ".".join(written[-2:])]
    if len(written) != count:
        form = ".".join([table.name, *(name.upper() for name in table.key_names[:count])])
        raise invalid(f"{table.name} takes {count} key(s), not {len(written)}", position, f"Write {form}=VALUE.")
    return [Text.at(key, position) for key in written]


def _mapping(content: dict[str, Any], position: Position) -> Mapping:
    mapping = Mapping({Text.at(key, position): value for key, value in content.items()})
    mapping.position = position
    return mapping


def _position(path: str, value: str) -> Position:
    return Position(Path(f"--set {path}={value}"))


def _refuse(problems: Problems) -> None:
    if problems:
        raise CannotRun(*problems)
