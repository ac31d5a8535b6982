"""Describes how a function is written in a spreadsheet."""

from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto

from ratewright.values.kinds import Type


class Exact(Enum):
    """When a number that the form gives is free of binary error. Any other is rounded before it is compared."""

    NEVER = auto()
    IF_ITS_ARGUMENTS_ARE = auto()
    ALWAYS = auto()


@dataclass(frozen=True)
class SheetForm:
    """In `form`, {0} is the first argument and {all} is all of them. "" is a blank.

    An aggregate's arguments are ranges, in which "" is a row left out. An order function has its own row's arguments,
    and its first argument as the range {group}, which {so_far} and {from_here} cut at its own row.
    """

    form: str
    exact: Exact = Exact.NEVER
    _: KW_ONLY
    needs_exact: bool = False  # binary error in an argument would change its answer, so that is removed first
    may_be_blank: bool = False
    any_of: tuple[Type, ...] = (Type.NUMBER, Type.DATE)  # the types that it is right for, in arguments marked ANY
    takes_lists: bool = False  # an aggregate of one argument, which may be a list of cells in place of a range
    left_out: tuple[int, ...] = ()  # what an aggregate's row holds if it is left out, in place of ""
    counts_rows: bool = False  # with `left_out`: the form reads the range {in}, which is 1 where a row counts, or 0


@dataclass(frozen=True)
class NoSheet:
    """A workbook holds the result as a value, and gives its reader this reason."""

    reason: str


class Native(Enum):
    """An operation that the workbook's writer handles itself, to keep its formulas short."""

    BLANK_TEST = auto()
    MEMBERSHIP = auto()
    ERROR = auto()
