"""How far one figure may lie from another."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ratewright.values.kinds import ValueFault
from ratewright.values.parsing import parse_number


@dataclass(frozen=True)
class Tolerance:
    size: Fraction
    is_share: bool  # of the other figure; otherwise a plain difference
    written: str = ""

    def allows(self, value: Fraction, other: Fraction) -> bool:
        return abs(value - other) <= (self.size * abs(other) if self.is_share else self.size)


def parse_tolerance(text: str) -> Tolerance:
    """Parses a tolerance: `25%` is a share, `5 points` a difference of percentages, and `0.5` any other difference."""
    written = " ".join(text.split())
    number, _, unit = written.partition(" ")
    in_points = unit in ("point", "points")
    size = parse_number(number.removesuffix("%")) / 100 if in_points else parse_number(written)
    if size < 0:
        raise ValueFault(f"'{written}' is below zero", "It applies in both directions, so leave out the sign.")
    return Tolerance(size, not in_points and "%" in written, written)
