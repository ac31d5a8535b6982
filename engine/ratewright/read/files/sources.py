"""Finds the file, or the sheet of a workbook, that holds each table in a folder."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ratewright.problems import Position, Problem, Problems, RatewrightError, invalid
from ratewright.project.snapshot import File, Snapshot
from ratewright.project.workspace import Workspace
from ratewright.read.layout.headers import column_name

if TYPE_CHECKING:
    from ratewright.read.files.workbooks import Tab

TEXT_ENDINGS = (".csv", ".tsv", ".txt", ".tab")
WORKBOOK_ENDINGS = (".xlsx", ".xlsm")
PARQUET_ENDINGS = (".parquet", ".pq")
_DOCUMENT_ENDINGS = (".md", ".pdf", ".doc", ".docx", ".png", ".jpg")
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
_NOTES = ("readme", "read_me", "notes", "about", "cover", "contents", "instructions")


@dataclass(frozen=True)
class Source:
    """Where an input's rows are: a file, or one sheet of a workbook."""

    path: Path
    sheet: str | None = None
    faults: tuple[Problem, ...] = field(default=(), compare=False)  # why it cannot be read; raised on reading
    snapshot: Snapshot = field(default_factory=Snapshot, compare=False, repr=False)

    @property
    def file(self) -> File:
        return self.snapshot.file(self.path)

    def __str__(self) -> str:
        return f"the sheet '{self.sheet}' of {self.path.name}" if self.sheet else self.path.name

    def position(self, line: int = 0, column: int = 0) -> Position:
        return Position(self.path, line, column, sheet=self.sheet or "")


def only_sheet(workbook: Source) -> Source:
    """Returns the sheet of a workbook that holds one table: the sheet with the file's name, or else the only one."""
    from ratewright.read.files.workbooks import tabs_of

    return _sheet_for(workbook, tabs_of(workbook.file), column_name(workbook.path.stem))


def notes_of(workbook: Source) -> list[Source]:
    """Returns a workbook's sheets of notes."""
    from ratewright.read.files.workbooks import tabs_of

    tabs = tabs_of(workbook.file)
    return [replace(workbook, sheet=tab.name) for tab in tabs if column_name(tab.name) in _NOTES and not tab.is_empty]


class Folder:
    """The tables in one folder, as they are now or as a workspace's snapshot has them.

    With `within`, a link that leads out of both that folder and the workspace is refused before it is opened.
    """

    def __init__(self, folder: Path, workspace: Workspace | None = None, within: Path | None = None) -> None:
        self._snapshot = workspace.snapshot if workspace else Snapshot()
        if workspace and within:
            workspace.inside(folder, within)
        self.used: set[Source] = set()
        self.is_described = False  # whether `sources:` describes it, which allows unread sheets in a workbook
        self.is_claimed = False  # whether a `from` has a mistake in it, and so may have meant any file
        self._unused: set[str] = set()
        self._tabs: dict[Path, list[Tab]] = {}
        self._faults: dict[Path, tuple[Problem, ...]] = {}
        try:
            paths = self._snapshot.listing(folder)
        except OSError as error:
            cause = f"cannot read the folder: {error.strerror}"
            raise invalid(cause, Position(folder), "Check who may read it.") from None
        self._names = {path: column_name(path.stem) for path in paths if not _is_ignored(path)}
        for path in self._names:
            if workspace and within:
                workspace.inside(path, within)
            try:
                self._open(path)
            except RatewrightError as error:
                self._faults[path] = error.problems

    def source(self, name: str, is_outranked: Callable[[Source], bool] | None = None) -> Source | None:
        """Finds the table with this name. If there are two, the one for which `is_outranked` is true is dropped."""
        name = column_name(name)
        found = [source for path in self._names for source in self._in_file(path, name)]
        found = [source for source in found if not self._is_set_aside(source)]
        if len(found) > 1 and is_outranked:
            self.used.update(found)
            found = [source for source in found if not is_outranked(source)] or found[:1]
        if len(found) > 1:
            message = f"{name} is given twice: here, and in {found[0]}"
            return replace(found[0], faults=(Problem(message, found[1].position(), "Keep one."),))
        return found[0] if found else None

    def files_named(self, name: str) -> list[Path]:
        """Returns the files with this name, in any case and with or without the ending. An empty name matches all."""
        return [
            path for path in self._names if not name or name.casefold() in (path.name.casefold(), path.stem.casefold())
        ]

    def sheets_of(self, path: Path) -> list[str]:
        return [tab.name for tab in self._tabs.get(path, [])]

    def named(self, file: str, sheet: str, table: str) -> Source | None:
        """Finds the file and sheet that `from` gives for a table. Either may be left out."""
        found = []
        for path in self.files_named(file):
            if file and path in self._faults:
                found.append(self._source(path, faults=self._faults[path]))
            elif sheet:
                alike = [name for name in self.sheets_of(path) if name.strip().casefold() == sheet.strip().casefold()]
                found += [self._source(path, name) for name in alike[:1]]
            elif path in self._tabs:
                found.append(_sheet_for(self._source(path), self._tabs[path], table))
            else:
                found.append(self._source(path))
        self.used.update(found)
        if len(found) > 1:
            message = f"cannot tell which holds {table}: {found[0]}, or {found[1]}"
            return replace(found[0], faults=(Problem(message, found[1].position(), "Give `file` in full."),))
        return found[0] if found else None

    def set_aside(self, names: Iterable[str]) -> None:
        self._unused |= {name.strip().casefold() for name in names}

    def unread_sheets(self) -> list[Source]:
        """Returns the unused sheets of the workbooks that are read in part."""
        paths = dict.fromkeys(source.path for source in sorted(self.used, key=str))
        sheets = (self._source(path, tab.name) for path in paths for tab in _tables(self._tabs.get(path, [])))
        return [
            each for each in sheets if each not in self.used and not self._is_set_aside(each) and not self.is_claimed
        ]

    def _is_set_aside(self, source: Source) -> bool:
        names = (source.sheet or source.path.name, source.path.name, source.path.stem)
        return any(name.strip().casefold() in self._unused for name in names)

    def unmatched(self, names: Collection[str]) -> dict[str, Source]:
        """Returns the files and sheets that are named for none of these tables, and so would go unread."""
        wanted = set(map(column_name, names))
        unmatched: dict[str, Source] = {}
        problems = Problems()
        described = {source.path for source in self.used if self.is_described}
        for path, name in self._names.items():
            if path in described or self.is_claimed or self._is_set_aside(self._source(path)):
                continue
            tabs = self._tabs.get(path, [])
            named = [tab for tab in tabs if column_name(tab.name) in wanted]
            if name in wanted:
                if len(named) == 1 and _tables(tabs) == named:
                    self._check_names_agree(path, named[0], problems)
            elif path in self._faults:
                problems.extend(self._faults[path])
            elif named or len(_tables(tabs)) > 1:
                unmatched |= {
                    column_name(tab.name): self._source(path, tab.name) for tab in _tables(tabs) if tab not in named
                }
            elif name not in _NOTES:
                unmatched[name] = self._source(path)
        problems.raise_any()
        return {name: source for name, source in unmatched.items() if not self._is_set_aside(source)}

    def likely_names(self) -> set[str]:
        """Guesses the names of the tables here, for a caller that does not know which to expect."""
        names = set()
        for path, name in self._names.items():
            sheets = [column_name(tab.name) for tab in _tables(self._tabs.get(path, []))]
            names.update(sheets if len(sheets) > 1 and name not in sheets else [name])
        return names - set(_NOTES)

    def _check_names_agree(self, path: Path, tab: Tab, problems: Problems) -> None:
        if column_name(tab.name) != self._names[path]:
            message = f"the file is named for {self._names[path]}, but its sheet for {column_name(tab.name)}"
            problems.add(message, Position(path, sheet=tab.name), "Rename one of them.")

    def _source(self, path: Path, sheet: str | None = None, faults: tuple[Problem, ...] = ()) -> Source:
        return Source(path, sheet, faults, self._snapshot)

    def _open(self, path: Path) -> None:
        if not self._snapshot.is_file(path):
            raise invalid("this is not a file, or is a link that leads nowhere", Position(path), "Copy the file in.")
        if path.suffix.lower() in WORKBOOK_ENDINGS:
            from ratewright.read.files.workbooks import tabs_of

            self._tabs[path] = tabs_of(self._snapshot.file(path))
        elif path.suffix.lower() not in (*TEXT_ENDINGS, *PARQUET_ENDINGS):
            kind = f"a {path.suffix} file" if path.suffix else "a file with no ending"
            hint = "Save it as .csv, .tsv or .xlsx. If it is not a table, move it out of this folder."
            raise invalid(f"{kind} cannot be read as a table", Position(path), hint)
        self._snapshot.file(path)  # a table is parsed when it is needed, but from the bytes that it has now

    def _in_file(self, path: Path, name: str) -> list[Source]:
        tabs = self._tabs.get(path)
        if self._names[path] != name:
            return [self._source(path, tab.name) for tab in tabs or [] if column_name(tab.name) == name]
        if tabs is None:
            return [self._source(path, faults=self._faults.get(path, ()))]
        return [_sheet_for(self._source(path), tabs, name)]


def _sheet_for(workbook: Source, tabs: list[Tab], name: str) -> Source:
    choices = [tab for tab in tabs if column_name(tab.name) == name] or _tables(tabs) or tabs[:1]
    if len(choices) == 1:
        return replace(workbook, sheet=choices[0].name)
    message = f"cannot tell which sheet holds {name}: {', '.join(tab.name for tab in choices) or 'there is none'}"
    return replace(workbook, faults=(Problem(message, Position(workbook.path), f"Name one sheet {name}."),))


def _tables(tabs: list[Tab]) -> list[Tab]:
    return [
        tab
        for tab in tabs
        if not (tab.is_hidden or tab.is_empty or tab.name.startswith("_") or column_name(tab.name) in _NOTES)
    ]


def _is_ignored(path: Path) -> bool:
    """Returns whether this is a lock file, a system file, a document, or a file set aside with a leading _."""
    return (
        path.name.startswith((".", "~$", "_"))
        or path.name.lower() in _SYSTEM_FILES
        or path.suffix.lower() in _DOCUMENT_ENDINGS
        or (column_name(path.stem) in _NOTES and not path.suffix)
    )
