"""Applies edits to a filing's definitions, and to those of every filing that it reads."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from ratewright.plan.compile.compiler import uncompiled_column
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.fields import one_of, parsed, where_of
from ratewright.plan.declare.parameters import Code, set_values
from ratewright.plan.edits import (
    DropSelection,
    Edit,
    ReplaceColumn,
    ReplaceInputs,
    ReplaceParameter,
    SelectCell,
    SetParameter,
    Setting,
    stacked,
)
from ratewright.plan.layers.dropped_selections import drop_selections
from ratewright.plan.layers.layer import Layer
from ratewright.plan.model import Calculated, Check, Exhibit, Parameter, Selection
from ratewright.plan.settings import position_of, typed_edits
from ratewright.problem_codes import missing_name, unknown_name
from ratewright.problems import CannotRun, Position, Problems, cannot_run, invalid, suggest
from ratewright.project.documents.parser import Items, Text, items_at, mapping_at
from ratewright.project.snapshot import Snapshot
from ratewright.project.workspace import Workspace
from ratewright.read.files.sources import Folder
from ratewright.values.field import without_brackets

_WHAT_IF = "A what-if, given with --set."


class Editor:
    """Makes the `new` edits, on definitions that already have the `earlier` ones. A mistake raises CannotRun."""

    def __init__(self, workspace: Workspace, new: Sequence[Edit] = (), earlier: Sequence[Edit] = ()) -> None:
        self._earlier = earlier
        self._new = [_with_snapshot(edit, workspace) if isinstance(edit, ReplaceInputs) else edit for edit in new]
        self._folder: Folder | None = None
        for edit in self._new:
            if isinstance(edit, ReplaceInputs) and edit.snapshot:
                self._folder = Folder(edit.folder, replace(workspace, snapshot=edit.snapshot))
        self._typed: dict[Setting, list[Edit]] = {}
        self._offered: set[str] = set()
        self._files: set[str] = set()

    @property
    def edits(self) -> tuple[Edit, ...]:
        """All the edits, with each setting as the typed edits that it stood for."""
        return stacked([*self._earlier, *self._new_typed()])

    def _new_typed(self) -> Iterator[Edit]:
        for edit in self._new:
            yield from self._typed.get(edit, ()) if isinstance(edit, Setting) else [edit]

    def folder_for(self, files: Iterable[str]) -> Folder | None:
        """The folder whose tables replace these inputs, if there is one."""
        self._files.update(files)
        return self._folder

    def read_settings(self, definitions: Definitions) -> None:
        """Works out what each setting means for one filing's tables. Call it before editing them."""
        own = {name: t for name, t in definitions.own().items() if isinstance(t, Parameter) or type(t) is Exhibit}
        self._offered.update(own)
        first: dict[Hashable, Setting] = {}
        with _refusing() as problems:
            for setting in (edit for edit in self._new if isinstance(edit, Setting)):
                if not (table := own.get(setting.path.split(".")[0])):
                    continue
                with problems.gathering():
                    for edit in typed_edits(setting, table):
                        if (other := first.setdefault(edit.target, setting)) is not setting:
                            twice = f"this value is also given by {position_of(other)}"
                            message = twice if isinstance(edit, SetParameter) else "this cell is set twice"
                            raise invalid(message, position_of(setting), "Keep one.")
                        self._typed.setdefault(setting, []).append(edit)

    def set_parameters(self, definitions: Definitions) -> None:
        """Puts an edited copy in the place of each parameter that a new edit names."""
        new = list(self._new_typed())
        names = {edit.name for edit in new if isinstance(edit, SetParameter)}
        others = {edit.parameter.id: edit.parameter for edit in new if isinstance(edit, ReplaceParameter)}
        settings = [edit for edit in self.edits if isinstance(edit, SetParameter) and edit.name in names]
        with _refusing() as problems:
            for name, table in definitions.own().items():
                if isinstance(table, Parameter) and table.id in others:
                    definitions.tables[name] = replace(table, entries=others[table.id].entries, solve=None)
                elif isinstance(table, Parameter) and name in names:
                    unedited = table.unedited or table
                    edited = replace(unedited, entries=dict(unedited.entries), unedited=unedited)
                    for edit in sorted((e for e in settings if e.name == name), key=lambda edit: len(edit.keys)):
                        with problems.gathering():
                            _set(edited, edit, problems)
                    definitions.tables[name] = edited

    def column_edits(
        self, definitions: Definitions
    ) -> Iterator[tuple[Exhibit, SelectCell | DropSelection | ReplaceColumn]]:
        """Each new edit of a column of this filing, with its exhibit."""
        own = {exhibit.id: exhibit for exhibit in definitions.exhibits()}
        for edit in self._new_typed():
            if isinstance(edit, ReplaceColumn) and edit.table_id in own:
                yield own[edit.table_id], edit
            elif isinstance(edit, SelectCell | DropSelection):
                # As under `without_selections:`, a filing drops only the selections in its own exhibits.
                exhibit = own.get(definitions.prefix + edit.name if isinstance(edit, SelectCell) else edit.name)
                if exhibit and not isinstance(exhibit, Check):
                    yield exhibit, edit

    def edit_columns(self, definitions: Definitions) -> None:
        """Changes the exhibits in place. Their columns must have been compiled, since a value takes its type."""
        with _refusing() as problems:
            for exhibit, edit in self.column_edits(definitions):
                with problems.gathering():
                    if isinstance(edit, ReplaceColumn):
                        exhibit.columns[edit.column.name] = uncompiled_column(edit.column)
                    elif isinstance(edit, SelectCell):
                        _select(exhibit, edit)
                    else:
                        _drop(exhibit, edit)

    def refuse_unused(self, inputs: Iterable[str] = ()) -> None:
        """Raises for each edit, and each file of data, that names nothing."""
        with _refusing() as problems:
            for edit in self._new:
                if not isinstance(edit, Setting | SetParameter | SelectCell | DropSelection):
                    continue
                name = edit.path.split(".")[0] if isinstance(edit, Setting) else edit.name
                position = _dropping(edit) if isinstance(edit, DropSelection) else position_of(edit)
                if name in self._offered:
                    continue
                if name in self._files or name in inputs:
                    hint = f"Put a changed copy of {name}.csv in a folder, and give that folder with --data."
                    problems.add(f"'{name}' is an input, not a parameter", position, hint)
                else:
                    problems.add(unknown_name("parameter", name), position, suggest(name, sorted(self._offered)))
            with problems.gathering():
                for file, source in self._folder.unmatched(self._files).items() if self._folder else ():
                    hint = f"{suggest(file, sorted(self._files))} If it is not an input, start its name with _."
                    problems.add(missing_name("no input is named", file), source.position(), hint)


def _set(parameter: Parameter, edit: SetParameter, problems: Problems) -> None:
    position = position_of(edit)
    value = Text.at(edit.value, position)
    nested: Any = _as_members(value) if parameter.is_list else value
    for code in reversed(edit.keys):
        key = Code(code)
        key.position = position
        nested = mapping_at(position, {key: nested})
    set_values(parameter, nested, _layer_at(position), problems, reason=edit.reason)


def _select(exhibit: Exhibit, edit: SelectCell) -> None:
    position = position_of(edit)
    column = _column(exhibit, edit.column, position)
    if len(edit.keys) != len(exhibit.keys):
        raise invalid(f"{exhibit.name} goes by {', then '.join(exhibit.key_names)}", position, "Give a code for each.")
    codes = mapping_at(position, zip(map(str, exhibit.key_names), map(str, edit.keys), strict=True))
    where, value = where_of(exhibit, codes), parsed(column.parse_checked, Text.at(edit.value, position))
    others = [each for each in column.selections if each.layer.kind != "--set" or each.where != where]
    column.selections = [*others, Selection(where, None, value, edit.reason or _WHAT_IF, position, _layer_at(position))]


def _drop(exhibit: Exhibit, edit: DropSelection) -> None:
    position = _dropping(edit)
    codes = {Text.at(key, position): [Text.at(code, position) for code in each] for key, each in edit.where.items()}
    cell = Text.at(f"{edit.name}.{edit.column}", position)
    drop_selections(_column(exhibit, edit.column, position), where_of(exhibit, codes), cell, _layer_at(position))


def _dropping(edit: DropSelection) -> Position:
    return Position(Path(f"--set {edit.name}.{edit.column} as calculated"))


def _column(exhibit: Exhibit, name: str, position: Position) -> Calculated:
    return exhibit.columns[one_of(Text.at(name, position), list(exhibit.columns), "column")]


def _layer_at(position: Position) -> Layer:
    return Layer("--set", "--set", mapping_at(position, {}))


def _as_members(value: Text) -> Text | Items:
    inside = without_brackets(value)
    return Text.at(inside, value.position) if inside else items_at(value.position, [])


def _with_snapshot(edit: ReplaceInputs, workspace: Workspace) -> ReplaceInputs:
    """Takes a snapshot of the folder, unless the edit has one. It refuses a folder that has no tables."""
    if edit.snapshot:
        return edit
    path, folder, snapshot = edit.folder, edit.folder.resolve(), Snapshot()
    hint = "Give a folder of CSV, TSV or xlsx files that are named after inputs."
    if not os.path.isdir(path):  # unlike Path.is_dir, it never raises
        cause = "this is a file, not a folder" if os.path.exists(path) else "no such folder"
        raise cannot_run(f"--data {path}: {cause}", hint)
    if not Folder(folder, replace(workspace, snapshot=snapshot)).likely_names():
        raise cannot_run(f"--data {path}: the folder has no tables", hint)
    return replace(edit, folder=folder, snapshot=snapshot)


@contextmanager
def _refusing() -> Iterator[Problems]:
    """A mistake in an edit is a mistake in the request, and not in the filing."""
    yield (problems := Problems())
    if problems:
        raise CannotRun(*problems)
