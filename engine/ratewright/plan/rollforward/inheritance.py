"""What a table takes from the filing that its own filing follows."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from ratewright.problems import Position
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

OF_FORMULAS = ("carry", "at_new_level", "should_equal")
SECTIONS = ("next_time", *OF_FORMULAS, "too_old", "bridge")  # in which a file speaks of the next review
EARLIER = "earlier filing"  # the kind of a layer that holds what carries over from a followed filing
Keys = tuple[Value, ...]


class Policy(StrEnum):
    CARRY = "carry"
    EXTEND = "extend"
    RECONSIDER = "reconsider"
    AFRESH = "afresh"
    DROP = "drop"


@dataclass(frozen=True)
class InForce:
    """The values that the earlier filing gave to one column."""

    values: dict[Keys, Value]
    formula: str
    position: Position  # of the earlier filing
    origin: str  # its id


@dataclass(frozen=True)
class Inheritance:
    """What one input takes from the earlier filing."""

    origin: str
    policy: Policy
    before: TableData  # the table as it was then
    in_force: dict[str, InForce]
    given_by: str  # who gives a table this time: "filing", "shared" (a review or state), or "" for nobody
    workbook: str  # the name of the one that the earlier filing kept it in, if it did
    required: frozenset[str]  # the columns in `in_force` that may not stay blank

    def stands_by_itself(self, is_optional: bool) -> bool:
        """Whether last time's table will do if the filing gives none."""
        if not (self.before.length or self.in_force):
            return False
        if self.policy is Policy.EXTEND:
            return bool(self.in_force) or is_optional
        return self.policy in (Policy.CARRY, Policy.RECONSIDER)
