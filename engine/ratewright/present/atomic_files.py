"""Output that appears whole or not at all."""

from __future__ import annotations

import codecs
import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from ratewright.present.folder_locks import locked
from ratewright.present.signals import tidying_first, uninterrupted
from ratewright.problems import CannotRun, cannot_run

_OURS = ".ratewright-"
_TABLES = (".csv", ".tsv", ".txt")
_IN_USE = (5, 32, 33)  # Windows: access denied, sharing violation, lock violation
_PAUSES = (0.05, 0.15, 0.4)  # seconds; a virus scanner holds a new file for a moment
_ABANDONED_AFTER = 24 * 3600
_READ_AT_ONCE = 1 << 20


class _Batch:
    """Drafts that take the places of their files all at once."""

    def __init__(self, marks_tables: bool) -> None:
        self._marks_tables = marks_tables
        self.drafts: dict[Path, Path | None] = {}  # None for a file to remove
        self.expected: dict[Path, bytes | None] = {}  # None for a file that must not exist
        self._scraps: list[Path] = []
        self._new_folders: list[Path] = []

    def scrap_beside(self, path: Path) -> Path:
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise cannot_run(f"cannot write {path}: it is not a file", "Choose another name.")
        if os.name == "nt" and target.exists() and not os.access(target, os.W_OK):
            raise cannot_run(f"cannot write {path}: it is marked read-only", "Clear the mark, or choose another name.")
        self._new_folders += reversed([folder for folder in target.parents if not folder.exists()])
        target.parent.mkdir(parents=True, exist_ok=True)
        self._scraps.append(_scrap_name(target))
        return self._scraps[-1]

    def finish(self) -> None:
        for path, draft in self.drafts.items():
            if draft and self._marks_tables and path.suffix.lower() in _TABLES:
                with _explained(path):
                    self.drafts[path] = self._marked(path, draft)
        folders = {_identity(folder): folder for folder in {path.resolve().parent for path in self.drafts}}
        with ExitStack() as locks:
            # Every command locks in the same order, so that two cannot wait for each other.
            for identity in sorted(folders, key=str):
                locks.enter_context(locked(folders[identity]))
            self._refuse_changed_files()
            with uninterrupted():
                self._swap()
        for folder in folders.values():
            _clear_abandoned(folder)

    def _refuse_changed_files(self) -> None:
        for path, content in self.expected.items():
            with _explained(path):
                if content_of(path) != content:
                    hint = "Run this command again. Nothing was changed."
                    raise cannot_run(f"cannot write {path}: another program has just written it", hint)

    def _marked(self, path: Path, draft: Path) -> Path:
        """Excel needs a byte-order mark to read anything beyond ASCII. An ASCII file stays as it is."""
        with draft.open("rb") as plain:
            has_mark = plain.peek(3).startswith(codecs.BOM_UTF8)
            if has_mark or all(block.isascii() for block in iter(lambda: plain.read(_READ_AT_ONCE), b"")):
                return draft
            plain.seek(0)
            with (marked := self.scrap_beside(path)).open("wb") as file:
                file.write(codecs.BOM_UTF8)
                shutil.copyfileobj(plain, file)
        return marked

    def _swap(self) -> None:
        """Every old file leaves before a new one comes, so that even a power cut cannot mix the two."""
        targets = {path: path.resolve() for path in self.drafts}
        leaving = [path for path, draft in self.drafts.items() if len(targets) > 1 or not draft]
        olds = {path: _scrap_name(targets[path], "old") for path in leaving if targets[path].exists()}
        moves = [(path, targets[path], old) for path, old in olds.items()]
        moves += [(path, draft, targets[path]) for path, draft in self.drafts.items() if draft]
        begun: list[tuple[Path, Path]] = []
        try:
            for path, source, place in moves:
                begun.append((source, place))
                with _explained(path):
                    _move(source, place)
        except BaseException:
            for source, place in reversed(begun if leaving else []):
                if not source.exists():
                    with suppress(OSError):  # what cannot go back stays under its hidden name
                        os.rename(place, source)
            raise
        self._scraps += olds.values()

    def tidy(self) -> None:
        with uninterrupted():
            for scrap in self._scraps:
                with suppress(OSError):
                    scrap.unlink()
            for folder in reversed(self._new_folders):
                with suppress(OSError):  # it stays if anything is in it
                    folder.rmdir()


_batch: ContextVar[_Batch | None] = ContextVar("batch", default=None)


@contextmanager
def together(marks_tables: bool = False) -> Iterator[_Batch]:
    """All that is written in the block appears when the outermost such block ends, or none of it does."""
    if outer := _batch.get():
        yield outer
        return
    batch = _Batch(marks_tables)
    with tidying_first():
        token = _batch.set(batch)
        try:
            yield batch
            batch.finish()
        finally:
            _batch.reset(token)
            batch.tidy()


@contextmanager
def staged(path: Path) -> Iterator[Path]:
    """A draft to write, which takes the place of `path` only if the block finishes."""
    with together() as batch, _explained(path):
        draft = batch.scrap_beside(path)
        yield draft
        batch.drafts[path] = draft


def write_all(
    files: Mapping[Path, bytes], removing: Iterable[Path] = (), expected: Mapping[Path, bytes | None] | None = None
) -> None:
    """Writes and removes these files, all or none.

    A caller that chose them by looking at the folder gives what it saw as `expected`: a file's bytes, or None if there
    was no such file. Nothing is written if another program has changed that since.
    """
    with together() as batch:
        for path, content in files.items():
            with staged(path) as draft:
                draft.write_bytes(content)
        batch.drafts |= dict.fromkeys(removing)
        batch.expected |= expected or {}


def content_of(path: Path) -> bytes | None:
    """Returns the file's bytes, or None if there is no such file."""
    return path.read_bytes() if path.is_file() else None


def refuse_replacing(outputs: Iterable[Path | None], read: Iterable[Path]) -> None:
    """By identity rather than by name, which a link or another case of letters would get round."""
    kept = set(map(_identity, read)) - {None}
    for path in (path for path in outputs if path and _identity(path) in kept):
        raise cannot_run(f"cannot write {path}: it holds data that the filing reads", "Choose another name or folder.")


def other_tables(folder: Path, known: Iterable[Path]) -> list[Path]:
    """The CSV files in a folder, but for these."""
    passed_over = set(map(_identity, known))
    return [path for path in sorted(folder.glob("[!.]*.csv")) if _identity(path) not in passed_over]


def _identity(path: Path) -> tuple[int, int] | Path | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _scrap_name(target: Path, kind: str = "part") -> Path:
    return target.with_name(f"{_OURS}{secrets.token_hex(4)}{f'-{target.name[:40]}' * (kind == 'old')}.{kind}")


def _clear_abandoned(folder: Path) -> None:
    """Drafts that a killed process left."""
    for path in folder.glob(f"{_OURS}{'[0-9a-f]' * 8}.part"):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                path.unlink()


def _move(source: Path, place: Path) -> None:
    for pause in _PAUSES:
        try:
            return os.replace(source, place)
        except PermissionError as error:
            if not _is_in_use(error):
                raise
            time.sleep(pause)
    os.replace(source, place)


def _is_in_use(error: OSError) -> bool:
    return getattr(error, "winerror", None) in _IN_USE and error.filename2 is not None


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _cannot_write(path, error) from None


def _cannot_write(path: Path, error: OSError) -> CannotRun:
    cause = error.strerror or str(error)
    hint = "Check that the folder can be written to, that the disk has room, and that the file is not open."
    if _is_in_use(error):
        cause, hint = "it is open in another program", "Close it, and run the command again."
    elif error.errno == errno.ENOSPC:
        hint = "Make room on the disk, or write somewhere else."
    return cannot_run(f"cannot write {path}: {cause}", f"{hint} Nothing was changed.")
