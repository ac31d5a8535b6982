"""What one calculation may hold and do.

Work is counted in steps, each about a microsecond's worth, and never timed: a filing is refused on every machine or on
none.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction

from ratewright import limits

SAMPLED = 13  # one value in this many is weighed
_READINGS = 8  # one use of a sheet is two: parsing it, and going through it


class OverBudget(Exception):
    pass


class Budget:
    """It grows with the rows of data, which are counted only once the fixed part is used up."""

    def __init__(self, rows_of_data: Callable[[], int], filings: int = 1) -> None:
        """It allows as many steps as this number of `filings` would have."""
        self._rows_of_data, self._filings = rows_of_data, filings
        self._paid: set[int] = set()
        self.steps = self.figures = 0
        self.is_reading = False  # a file has limits of its own, so only reading it again is counted
        self._sheets: set[object] = set()
        self._cells_left = limits.CELLS_READ_AGAIN
        self._most_steps, self._most_figures = filings * limits.FILING_STEPS, limits.FILING_FIGURES

    def spend(self, steps: int) -> None:
        self.steps += 0 if self.is_reading else steps
        if self.steps > self._most_steps:
            self._most_steps = self._filings * (limits.FILING_STEPS + limits.STEPS_TO_A_ROW * self._rows_of_data())
            if self.steps > self._most_steps:
                raise OverBudget(f"takes the filing over its limit of {self._most_steps:,} steps of work")

    def spend_once(self, work: Hashable, steps: int) -> None:
        """Charges for a piece of work the first time only, since the cache has it from then on."""
        if hash(work) not in self._paid:
            self._paid.add(hash(work))
            self.spend(steps)

    def hold(self, figures: int) -> None:
        self.figures += figures
        if self.figures > self._most_figures:
            self._most_figures = limits.FILING_FIGURES + limits.FIGURES_TO_A_ROW * self._rows_of_data()
            if self.figures > self._most_figures:
                raise OverBudget(f"takes the filing over its limit of {self._most_figures:,} figures")

    def read(self, sheet: object, size: int, cells: int) -> None:
        self._cells_left += _READINGS * size * (sheet not in self._sheets) - cells
        self._sheets.add(sheet)
        if self._cells_left < 0:
            raise OverBudget(f"takes the filing over its limit of {limits.CELLS_READ_AGAIN:,} cells read again")


_charged: ContextVar[Budget | None] = ContextVar("budget", default=None)


@contextmanager
def charging(own: Budget, is_reading: bool) -> Iterator[None]:
    """Work within other work, such as each trial of a search, is charged to the outer budget."""
    token = _charged.set(budget := _charged.get() or own)
    budget.is_reading = is_reading
    try:
        yield
    finally:
        budget.is_reading = False
        _charged.reset(token)


def spend(steps: int) -> None:
    if budget := _charged.get():
        budget.spend(steps)


def spend_on_reading(sheet: object, size: int, cells: int) -> None:
    if budget := _charged.get():
        budget.read(sheet, size, cells)


def spend_on_sample(values: Iterable[object]) -> None:
    """Long numbers and texts cost far more than others, in memory too."""
    steps = 0
    for value in values:
        if isinstance(value, str):
            steps += len(value) // 32
        elif isinstance(value, Fraction):
            bits = value.numerator.bit_length() + value.denominator.bit_length()
            steps += bits // 128 + (bits // 1024) ** 2
    if steps:
        spend(steps * SAMPLED)


def spend_on_each(values: Sequence[object], steps: int) -> None:
    spend(steps * len(values))
    spend_on_sample(values[SAMPLED // 2 :: SAMPLED])
