"""`--set` and `--data`: what-ifs that lie over a filing and over everything it reads."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from collections.abc import Mapping as AnyMapping
from pathlib import Path
from typing import Any

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.parameters import Keys, set_values
from ratewright.plan.layers.changes import Changes
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Check, Exhibit, Parameter, Table
from ratewright.problem_codes import missing_name, unknown_name
from ratewright.problems import CannotRun, Position, Problems, cannot_run, invalid, suggest
from ratewright.project.documents.parser import Items, Mapping, Text
from ratewright.read.files.sources import Folder

_PARTING_DOT = re.compile(r"(?<!\d)\.|\.(?!\d)")


class WhatIf:
    def __init__(self, settings: AnyMapping[str, object] | None = None, data: Path | None = None) -> None:
        self.settings = {name.strip(): str(value).strip() for name, value in (settings or {}).items()}
        self._folder = None if data is None else _data_folder(data)
        self.data = data and data.resolve()
        self._offered: set[str] = set()
        self._files: set[str] = set()

    def folder_for(self, files: Iterable[str]) -> Folder | None:
        self._files.update(files)
        return self._folder

    def set_parameters(self, definitions: Definitions) -> None:
        problems = Problems()
        given: dict[tuple[str, Keys], Position] = {}
        # The more specific value wins, in whichever order the two are given.
        for parameter, keys, layer, value in sorted(self._aimed_at(definitions), key=lambda aimed: len(aimed[1])):
            if isinstance(parameter, Parameter):
                with problems.gathering():
                    codes = keys_written(parameter, parameter.name, keys, value.position)
                    nested: Any = _as_members(value) if parameter.is_list else value
                    for code in reversed(codes):
                        nested = _mapping({code: nested}, value.position)
                    for each in set_values(parameter, nested, layer, problems):
                        # `price.pear` and `price.PEAR` are different text for one value.
                        if (first := given.setdefault((parameter.id, each), value.position)) != value.position:
                            raise invalid(f"this value is also given by {first}", value.position, "Keep one.")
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
                    form = _form(f"{exhibit.name}.COLUMN", exhibit.key_names)
                    hint = f"{form} {suggest(keys[0] if keys else '', exhibit.columns)}"
                    raise invalid(f"name a column of {exhibit.name}", value.position, hint)
                codes = keys_written(exhibit, f"{exhibit.name}.{column}", keys, value.position)
                where = {
                    Text.at(name, value.position): code for name, code in zip(exhibit.key_names, codes, strict=True)
                }
                written = {"cell": value, "where": where, "value": value, "reason": "A what-if, given with --set."}
                changes = Changes(definitions, version, layer, shared=False)
                selection = changes.selection(exhibit, exhibit.columns[column], _mapping(written, value.position))
                selections = exhibit.columns[column].selections
                if any(each.layer.kind == "--set" and each.where == selection.where for each in selections):
                    raise invalid("this cell is set twice", value.position, "Keep one.")
                selections.append(selection)
        _refuse(problems)

    def refuse_unused(self) -> None:
        problems = Problems()
        for path, value in self.settings.items():
            name, position = path.split(".")[0], _position(path, value)
            if name in self._offered:
                continue
            if name in self._files:
                hint = f"Put a changed copy of {name}.csv in a folder, and give that folder with --data."
                problems.add(f"'{name}' is an input, not a parameter", position, hint)
            else:
                problems.add(unknown_name("parameter", name), position, suggest(name, sorted(self._offered)))
        with problems.gathering():
            for file, source in self._folder.unmatched(self._files).items() if self._folder else ():
                hint = f"{suggest(file, sorted(self._files))} If it is not an input, start its name with _."
                problems.add(missing_name("no input is named", file), source.position(), hint)
        _refuse(problems)

    def _aimed_at(self, definitions: Definitions) -> list[tuple[Table, list[str], Layer, Text]]:
        own = {
            name: table
            for name, table in definitions.tables.items()
            if isinstance(table, Parameter | Exhibit)
            and not isinstance(table, Check)
            and table.id == definitions.prefix + name
        }
        self._offered.update(own)
        aimed: list[tuple[Table, list[str], Layer, Text]] = []
        for path, value in self.settings.items():
            name, *keys = path.split(".")
            if name in own:
                aimed.append((own[name], keys, *setting_at(path, value)))
        return aimed


def setting_at(path: str, value: str) -> tuple[Layer, Text]:
    position = _position(path, value)
    return Layer("--set", "--set", _mapping({}, position)), Text.at(value, position)


def _data_folder(path: Path) -> Folder:
    hint = "Give a folder of CSV, TSV or xlsx files that are named after inputs."
    if not os.path.isdir(path):  # unlike Path.is_dir, it never raises
        cause = "this is a file, not a folder" if os.path.exists(path) else "no such folder"
        raise cannot_run(f"--data {path}: {cause}", hint)
    folder = Folder(path.resolve())
    if not folder.likely_names():
        raise cannot_run(f"--data {path}: the folder has no tables", hint)
    return folder


def keys_written(table: Table, start: str, written: list[str], position: Position) -> list[Text]:
    names = table.key_names[:-1] if isinstance(table, Parameter) and table.is_list else table.key_names
    # The last key may be a decimal, which has a dot of its own.
    if names and len(written) > len(names) and not _PARTING_DOT.search(last := ".".join(written[len(names) - 1 :])):
        written = [*written[: len(names) - 1], last]
    is_too_few = len(written) < len(names) and not isinstance(table, Parameter)
    if is_too_few or len(written) > len(names) or not all(written):
        cause = f"{table.name} goes by {', then '.join(names)}" if names else f"{table.name} has no key"
        raise invalid(cause, position, _form(start, names))
    return [Text.at(key, position) for key in written]


def _form(start: str, key_names: list[str]) -> str:
    return f"Write {'.'.join([start, *map(str.upper, key_names)])}=VALUE."


def _as_members(value: Text) -> Text | Items:
    """A list may be written as in YAML, [a, b], or without the brackets."""
    inside = value[1:-1].strip() if value.startswith("[") and value.endswith("]") else value
    if inside:
        return Text.at(inside, value.position)
    nothing = Items()
    nothing.position = value.position
    return nothing


def _mapping(content: dict[str, Any], position: Position) -> Mapping:
    mapping = Mapping({Text.at(key, position): value for key, value in content.items()})
    mapping.position = position
    return mapping


def _position(path: str, value: str) -> Position:
    return Position(Path(f"--set {path}={value}"))


def _refuse(problems: Problems) -> None:
    if problems:
        raise CannotRun(*problems)
