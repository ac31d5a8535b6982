"""The classes that define functions. Code that checks, calculates or writes one reads these, never its name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property

from ratewright.language.functions.sheets import Native, NoSheet, SheetForm
from ratewright.language.functions.workings import Part
from ratewright.values.column import Column
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.numbers import in_range


@dataclass(frozen=True, eq=False)
class Function:
    """A function of the language. Several may share a name, if they take different numbers of arguments."""

    usage: str
    about: str
    takes: tuple[Type, ...]  # the arguments marked ANY must share one type
    gives: Type  # ANY is that shared type
    _: KW_ONLY
    defaults: tuple[Value, ...] = ()  # of the last arguments, which may then be left out
    repeats: bool = False  # the last argument may be repeated

    @cached_property
    def id(self) -> str:
        return self.usage.partition("(")[0]

    def fits(self, count: int) -> bool:
        """Returns whether it can be given this many arguments."""
        most = len(self.takes) or 1  # a table's name
        return most - len(self.defaults) <= count and (count <= most or self.repeats)


class Builds(Enum):
    CHOICE = auto()
    FALLBACK = auto()
    LOOKUP = auto()
    PREVIOUS = auto()
    NEXT = auto()
    SEARCH = auto()


@dataclass(frozen=True, eq=False)
class Form(Function):
    """A special form, which decides which arguments to calculate and on which rows. See `language.nodes`."""

    builds: Builds


@dataclass(frozen=True, eq=False)
class OfValues(Function):
    """A function of values. In `words`, {0} is the first argument, {all} is all of them, and {rest} is the others."""

    calculate: Callable[..., Value]
    words: str
    sheet: SheetForm | NoSheet | Native
    _: KW_ONLY
    denial: str = ""  # if it gives yes or no, its words for no
    closed: bool = False  # its words need no brackets within a larger formula
    keeps_form: bool = False  # its answer is shown as its first argument is, such as in dollars
    fast: Callable[..., Column | None] | None = None  # the same on long columns of numbers: see `values.arrays`

    def __post_init__(self) -> None:
        if (self.gives is Type.FLAG) != bool(self.denial):
            raise TypeError(f"{self.id} must have a denial if it gives yes or no, and not otherwise")


@dataclass(frozen=True, eq=False, kw_only=True)
class RowFunction(OfValues):
    """A function of one row. `calculate` is given one value for each argument."""

    sees_blanks: bool = False  # otherwise a blank argument gives a blank


@dataclass(frozen=True, eq=False, kw_only=True)
class RoundingFunction(RowFunction):
    """Rounds a number by an amount. A blank amount leaves it as it is."""

    sees_blanks: bool = True
    counts_places: bool  # the amount is a number of places, rather than a step
    words_for: dict[Value, str] = field(default_factory=dict)  # for the amounts that read better another way
    words_by_figure: str = ""  # if `words` would misread where the amount is not a plain number
    sheet_of_exact: str = ""  # a shorter form, for a number that holds no binary error


@dataclass(frozen=True, eq=False, kw_only=True)
class AggregateFunction(OfValues):
    """A function of many rows. `calculate` is given a list with no blanks for each argument, or else the row count.

    Its words may name the {table} and say which {rows} of it count. Otherwise that is said after them.
    """

    single: tuple[int, ...] = ()  # the arguments that are one value for all the rows, rather than a list
    of_no_rows: Value = None  # otherwise no row is an error, unless the formula has a default
    asks_for_any: bool = False  # its answer is just whether any row matches
    picks_a_row: bool = False  # its answer is one of the values, so where all are equal one explains it
    working: Callable[..., Part] | None = None  # from each argument's figures; otherwise they are listed in `words`
    fast_unsorted: Callable[..., Column | None] | None = None  # as `fast`, with no need to gather each group's rows
    merged_by: str = ""  # the function that makes its answers for parts of the rows into its answer for all
    adds_up: bool = False  # so an answer of 0 for one part changes nothing

    def of_rows(self, *args: Sequence[Value]) -> Value:
        for place in self.single:
            if len(set(args[place])) > 1:
                raise ValueFault(
                    f"argument {place + 1} of {self.id} differs from row to row",
                    f"In {self.usage}, give it a number, a parameter or a column of this row.",
                )
        result = self.calculate(*(values[0] if place in self.single else values for place, values in enumerate(args)))
        return in_range(result) if isinstance(result, Fraction) else result


class Along(Enum):
    """What differs among the rows of a group. Without `by`, a group is the rows that share every other key."""

    FIRST_ARGUMENT = ""
    ORDER = "order"  # the option that sorts the rows, which its words call {order}
    ACROSS = "across"  # the option that lists variables, {across}; each is one more argument, and the first picks one


@dataclass(frozen=True, eq=False, kw_only=True)
class OrderFunction(OfValues):
    """A function of a row's group. `calculate` is given a list with no blanks for each argument, and returns a list."""

    along: Along
    spelled_out: tuple[int, ...] = ()  # the arguments that its words give by value, if they are a plain parameter
    # From each argument's figures, the working for a place in the group. Otherwise the first argument's are listed.
    working: Callable[..., Callable[[int], Part]] | None = None
