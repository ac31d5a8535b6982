"""Tunes Python's garbage collector for work whose objects nearly all stay in use."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """Raises the collector's threshold. At the usual one, collecting takes an eighth of a command's time."""
    usual = gc.get_threshold()
    gc.set_threshold(400_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
