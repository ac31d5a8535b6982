"""Describes a loaded filing for the packages beneath `filing.py`, which cannot import it."""

from __future__ import annotations

from typing import Protocol

from ratewright.calculate.calculation import Calculation


class Loaded(Protocol):
    _calculation: Calculation


def calculation_of(filing: Loaded) -> Calculation:
    """Returns a filing's calculation, for use within the engine only."""
    return filing._calculation
