"""The files that a filing has read, each as it was when it was first seen."""

from __future__ import annotations

import hashlib
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from copy import copy
from functools import cached_property
from pathlib import Path
from typing import BinaryIO, cast

from ratewright import limits
from ratewright.problems import Position, invalid


class File:
    """One version of a file. Its bytes are held, unless it is large; a large file is refused once it has changed.

    A file that could not be read raises its OSError whenever it is opened.
    """

    def __init__(self, path: Path, content: bytes | None = None) -> None:
        self.path, self._content = path, content
        self._stamp = _stamp_of(path)
        self._error: OSError | None = None
        self.size = len(content or b"")
        try:
            if content is None and (size := path.stat().st_size) > limits.HELD_BYTES:
                self.size = size
            elif content is None:
                self._content = path.read_bytes() if path.is_file() else b""  # a pipe would never end
                self.size = len(self._content)
        except OSError as error:
            self._error = error.with_traceback(None)  # which would keep every caller's variables alive

    def __repr__(self) -> str:
        """Two files with the same text here have the same path and bytes, so it can be part of a cache key."""
        return f"File({self.path}, {self._stamp if self._content is None else self.sha256})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, File) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[Path, object]:
        return self.path, self._stamp if self._content is None else self._content

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        if self._error:
            raise copy(self._error)
        if self._content is not None:
            yield io.BytesIO(self._content)
            return
        self._refuse_change()
        try:
            with self.path.open("rb") as stream:
                yield stream
        finally:
            self._refuse_change()

    def read(self, most: int = -1) -> bytes:
        with self.open() as stream:
            return stream.read(most)

    @cached_property
    def sha256(self) -> str:
        with self.open() as stream:
            return hashlib.file_digest(cast(io.BytesIO, stream), "sha256").hexdigest()

    def _refuse_change(self) -> None:
        if _stamp_of(self.path) != self._stamp:
            hint = "Its figures would not match what was read before. Run the command again, or load the filing again."
            raise invalid("this file has changed since it was first read", Position(self.path), hint)


def _stamp_of(path: Path) -> tuple[int, ...]:
    with suppress(OSError, ValueError):
        status = path.stat()
        return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino
    return ()


class Snapshot:
    """Answers each question about the disk once, and gives the same answer from then on. Threads may share one."""

    def __init__(self) -> None:
        self._files: dict[Path, File] = {}
        self._matches: dict[tuple[Path, str], list[Path]] = {}
        self._listings: dict[Path, list[Path]] = {}
        self._is_file: dict[Path, bool] = {}
        self._targets: dict[Path, Path] = {}

    def file(self, path: Path) -> File:
        return self._files.get(path) or self._files.setdefault(path, File(path))

    def is_file(self, path: Path) -> bool:
        return self._is_file[path] if path in self._is_file else self._is_file.setdefault(path, os.path.isfile(path))

    def target(self, path: Path) -> Path:
        """Where a path leads, through any links."""
        return self._targets.get(path) or self._targets.setdefault(path, Path(os.path.realpath(path)))

    def glob(self, folder: Path, pattern: str) -> list[Path]:
        if (folder, pattern) not in self._matches:
            self._matches.setdefault((folder, pattern), sorted(folder.glob(pattern)))
        return self._matches[folder, pattern]

    def listing(self, folder: Path) -> list[Path]:
        """All that is in a folder, except other folders. It raises OSError if the folder cannot be read."""
        if folder not in self._listings:
            paths = sorted(folder.iterdir()) if folder.is_dir() else []
            self._listings.setdefault(folder, [path for path in paths if not path.is_dir()])
        return self._listings[folder]

    def with_file(self, path: Path, content: bytes) -> Snapshot:
        """A copy in which one existing file has other bytes, to try an edit before it is saved."""
        other = Snapshot()
        vars(other).update({name: dict(answers) for name, answers in vars(self).items()})
        other._files[path] = File(path, content)
        return other
