"""Defines what a table takes from the prior filing."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from ratewright.problems import Position
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

OF_FORMULAS = ("carry", "at_new_level", "should_equal")
SECTIONS = ("next_time", *OF_FORMULAS, "too_old", "bridge")  # the sections that govern a roll-forward
EARLIER = "earlier filing"  # the kind of a layer that holds what carries over from a prior filing
Keys = tuple[Value, ...]


class Policy(StrEnum):
    CARRY = "carry"
    EXTEND = "extend"
    RECONSIDER = "reconsider"
    AFRESH = "afresh"
    DROP = "drop"


@dataclass(frozen=True)
class InForce:
    """The values that the prior filing put into force in one column."""

    values: dict[Keys, Value]
    formula: str
    position: Position  # of the prior filing
    origin: str  # its id


@dataclass(frozen=True)
class Inheritance:
    """What one input takes from the prior filing."""

    origin: str
    policy: Policy
    before: TableData  # the table as it was then
    in_force: dict[str, InForce]
    given_by: str  # who gives a table this time: "filing", "shared" (a review or state), or "" for nobody
    workbook: str  # the name of the workbook that the prior filing kept it in, if any
    required: frozenset[str]  # the columns in `in_force` that may not stay blank

    def stands_by_itself(self, is_optional: bool) -> bool:
        """Says whether the prior filing's table is enough if this filing gives none."""
        if not (self.before.length or self.in_force):
            return False
        if self.policy is Policy.EXTEND:
            return bool(self.in_force) or is_optional
        return self.policy in (Policy.CARRY, Policy.RECONSIDER)
