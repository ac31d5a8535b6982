"""Runs jobs on every core, and returns the results in order. numpy and Arrow let threads run side by side."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

import numpy as np

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")

_MOST_CORES = 8  # each holds a block or a filing in memory, and more would gain little
_KEPT_BYTES = 24_000_000


def usable_cores() -> int:
    """How many cores work is spread over."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_CORES)


def in_order(work: Callable[[Job], Outcome], jobs: Iterable[Job]) -> Generator[Outcome, None, None]:
    """Yields each job's result, working only a few jobs ahead. It raises the error that one thread would meet first."""
    threads = usable_cores()
    # Once glibc has freed this much at once, it keeps freed memory for the next block, and need not ask for it again.
    np.empty(_KEPT_BYTES, dtype=np.uint8)
    pool = ThreadPoolExecutor(threads)
    waiting: deque[Future[Outcome]] = deque()
    remaining, failure = iter(jobs), None
    try:
        while True:
            try:
                waiting.append(pool.submit(work, next(remaining)))
            except Exception as error:
                failure = None if isinstance(error, StopIteration) else error
                break
            if len(waiting) > threads + 1:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
        if failure:
            raise failure
    finally:
        pool.shutdown(cancel_futures=True)
