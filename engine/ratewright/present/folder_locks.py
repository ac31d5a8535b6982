"""Locks on folders. The operating system releases them when a process ends, and no file is left behind."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ratewright.problems import cannot_run

_PAUSE = 0.02  # seconds
_ATTEMPTS = 3000  # about a minute


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Waits until no other process or thread has the folder locked, and keeps it locked for the block."""
    for _ in range(_ATTEMPTS):
        with ExitStack() as releases:
            if _try_lock(folder, releases):
                yield
                return
        time.sleep(_PAUSE)
    hint = "Let it finish and run this command again, or choose another folder. Nothing was changed."
    raise cannot_run(f"cannot write to {folder}: another command is writing there", hint)


if sys.platform == "win32":

    def _try_lock(folder: Path, releases: ExitStack) -> bool:
        """Opens a file that nobody else may open, and that Windows deletes as soon as it is closed."""
        import ctypes
        from ctypes.wintypes import HANDLE

        generic_write, no_sharing, open_always, delete_on_close = 0x40000000, 0, 4, 0x04000000
        being_deleted, held_by_another = 5, 32
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateFileW.restype = HANDLE
        name = os.fspath(folder / ".ratewright-lock")
        handle = kernel.CreateFileW(name, generic_write, no_sharing, None, open_always, delete_on_close, None)
        if handle == HANDLE(-1).value:
            return ctypes.get_last_error() not in (being_deleted, held_by_another)
        releases.callback(kernel.CloseHandle, HANDLE(handle))
        return True

else:
    import fcntl

    def _try_lock(folder: Path, releases: ExitStack) -> bool:
        """Locks the folder itself."""
        try:
            descriptor = os.open(folder, os.O_RDONLY)
            releases.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            # Some network drives have no locks. They must still take output.
            return not isinstance(error, BlockingIOError)
        releases.callback(fcntl.flock, descriptor, fcntl.LOCK_UN)  # a forked child would otherwise keep the lock
        return True
