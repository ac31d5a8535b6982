"""What a worksheet holds besides its cells' values: merged cells, number formats and comments."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from ratewright.values.periods import DAY_ZERO

Cell = tuple[int, int]  # row and column, from 1
PERCENTAGE, SIGN_ONLY = "percentage", "sign only"
_BUILT_IN_PERCENTAGES = ("9", "10")
_PRINTED_AS_IS = re.compile(r'"[^"]*"|\\.|\[\$[^\]]*\]')
_NOT_PRINTED = re.compile(r"[_*].|\[(?!\$)[^\]]*\]")


@dataclass(frozen=True)
class Area:
    """A range of cells, counted from 1. A side that is 0 is open."""

    top: int = 0
    left: int = 0
    bottom: int = 0
    right: int = 0

    def has_row(self, row: int) -> bool:
        return self.top <= row <= (self.bottom or row)

    def has_column(self, column: int) -> bool:
        return self.left <= column <= (self.right or column)


@dataclass
class SheetMetadata:
    merged: list[Area] = field(default_factory=list)
    percentages: set[Cell] = field(default_factory=set)  # formatted as such, so that 0.058 shows as 5.8%
    comments: dict[Cell, str] = field(default_factory=dict)
    day_zero: date = DAY_ZERO


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    return column_number(letters[:-1]) * 26 + ord(letters[-1].upper()) - ord("A") + 1 if letters else 0


def percent_styles(formats: Mapping[str, str], styles: list[str]) -> dict[str, str]:
    """Returns the styles that show a % sign, by number. `styles` has the id of each style's number format."""
    kinds = {str(number): _kind_of(formats.get(each), each) for number, each in enumerate(styles)}
    return {number: kind for number, kind in kinds.items() if kind}


def _kind_of(written: str | None, format_id: str) -> str:
    if written is None:
        return PERCENTAGE if format_id in _BUILT_IN_PERCENTAGES else ""
    if "%" in _NOT_PRINTED.sub("", _PRINTED_AS_IS.sub("", written)):
        return PERCENTAGE
    return SIGN_ONLY if any("%" in printed for printed in _PRINTED_AS_IS.findall(written)) else ""
