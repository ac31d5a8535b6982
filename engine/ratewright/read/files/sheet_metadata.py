"""What a worksheet says besides its cells' values."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from ratewright.values.periods import DAY_ZERO

Cell = tuple[int, int]  # row and column, from 1
PERCENTAGE, SIGN_ONLY = "percentage", "sign only"
_BUILT_IN_PERCENTAGES = ("9", "10")
_PRINTED_AS_IS = re.compile(r'"[^"]*"|\\.|\[\$[^\]]*\]')
_NOT_PRINTED = re.compile(r"[_*].|\[(?!\$)[^\]]*\]")


@dataclass(frozen=True)
class Area:
    """A range of cells, from 1. A side that is 0 is open."""

    top: int = 0
    left: int = 0
    bottom: int = 0
    right: int = 0

    def has_row(self, row: int) -> bool:
        return self.top <= row <= (self.bottom or row)

    def has_column(self, column: int) -> bool:
        return self.left <= column <= (self.right or column)


@dataclass
class Extras:
    merged: list[Area] = field(default_factory=list)
    percentages: set[Cell] = field(default_factory=set)  # formatted as such, so that 0.058 shows as 5.8%
    comments: dict[Cell, str] = field(default_factory=dict)
    day_zero: date = DAY_ZERO


def percent_styles(formats: Mapping[str, str], styles: list[str]) -> dict[str, str]:
    """By style number, those that show a % sign. `styles` has the id of each one's number format."""
    kinds = {str(number): _kind_of(formats.get(each), each) for number, each in enumerate(styles)}
    return {number: kind for number, kind in kinds.items() if kind}


def _kind_of(written: str | None, format_id: str) -> str:
    if written is None:
        return PERCENTAGE * (format_id in _BUILT_IN_PERCENTAGES)
    if "%" in _NOT_PRINTED.sub("", _PRINTED_AS_IS.sub("", written)):
        return PERCENTAGE
    return SIGN_ONLY * any("%" in printed for printed in _PRINTED_AS_IS.findall(written))
