"""How a function of many rows sets out its arithmetic, for an explanation to put into text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol, TypeAlias

from ratewright.values.kinds import Value


class Argument(Protocol):
    """An argument on one row."""

    value: Value


@dataclass(frozen=True)
class Run:
    symbol: str  # + × ÷ or a comma
    parts: Sequence[Part]


@dataclass(frozen=True)
class Worded:
    template: str  # {0} is the first part
    parts: Sequence[Part]


@dataclass(frozen=True)
class Noted:
    """A part with a note, in which {0} is the first argument's name, and the figures that it depends on."""

    part: Part | None  # None if there is only the answer to show
    note: str
    numbers: dict[str, Fraction]  # that the note names
    rests_on: Sequence[Argument]


Part: TypeAlias = Argument | Fraction | Run | Worded | Noted
