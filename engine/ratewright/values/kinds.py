"""The types of value, and the faults that a value can cause."""

from enum import StrEnum
from typing import Any, TypeAlias

from ratewright.problems import Position

# A Fraction, str, date, bool or Band; None is a blank. Formulas are type-checked before they run.
Value: TypeAlias = Any


class Type(StrEnum):
    NUMBER = "number"
    TEXT = "text"
    DATE = "date"
    FLAG = "yes/no"
    ANY = "any"  # a blank, which fits wherever a value does


class ValueFault(Exception):
    """One value cannot be read or calculated. Whoever catches it knows where it came from."""

    case: tuple[str, Position] | None = None  # the text and place of the innermost case that it arose in

    def __init__(self, cause: str, hint: str = "") -> None:
        super().__init__(cause, hint)
        self.cause = cause
        self.hint = hint


class MissingRow(ValueFault):
    """The table with the id `table` has no row with these keys."""

    def __init__(self, cause: str, hint: str, table: str, keys: str) -> None:
        super().__init__(cause, hint)
        self.args = (cause, hint, table, keys)  # so that it can be pickled
        self.table = table
        self.keys = keys
