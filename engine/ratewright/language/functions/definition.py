"""What defines a function."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from ratewright.values.kinds import Type, Value


class Kind(Enum):
    ROW = auto()  # calculate(one value per argument) gives a value
    AGGREGATE = auto()  # calculate(one list per argument) gives a value
    WINDOW = auto()  # calculate(one list per argument) gives a value for each row
    SPECIAL = auto()  # has a node of its own


@dataclass(frozen=True, eq=False)
class Function:
    """`words` and `sheet` are templates: {0} is the first argument and {all} is all of them.

    In `sheet`, an aggregate's arguments are ranges, in which "" is a row left out. An order function has its own
    row's arguments, the range {group}, and that range down to its own row, {so_far}. A form that holds "" may
    give a blank. With no `sheet` form, a workbook holds the result as a value.
    """

    id: str
    usage: str
    about: str
    takes: tuple[Type, ...] = ()  # the arguments marked ANY must share one type
    gives: Type = Type.NUMBER  # ANY is that shared type
    calculate: Callable[..., Value] | None = None
    words: str = ""
    sheet: str | None = None
    kind: Kind = Kind.ROW
    optional: int = 0  # how many of the last arguments may be left out
    repeats: bool = False  # the last argument may be repeated
    sees_blanks: bool = False  # otherwise a blank argument gives a blank
    works_on_no_rows: bool = False
