"""A checked formula, with every name resolved. Calculation, explanation and workbooks all read this tree."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from ratewright.language.functions.definition import AggregateFunction, OrderFunction, RowFunction
from ratewright.problems import Position
from ratewright.values.kinds import Type, Value


@dataclass(frozen=True, eq=False)
class Node:
    type: Type

    def children(self) -> Iterator[Node]:
        for held in map(self.__dict__.__getitem__, self.__dataclass_fields__):
            if isinstance(held, Node):
                yield held
            elif isinstance(held, (dict, tuple)):
                yield from (
                    item for item in (held.values() if isinstance(held, dict) else held) if isinstance(item, Node)
                )

    def walk(self) -> Iterator[Node]:
        return chain([self], self._beneath)

    @cached_property
    def _beneath(self) -> list[Node]:
        return [node for child in self.children() for node in child.walk()]


@dataclass(frozen=True, eq=False)
class Literal(Node):
    value: Value
    text: str


@dataclass(frozen=True, eq=False)
class Cell(Node):
    """A key or column of a row in hand. Depth 0 is the formula's own row; each aggregate adds one."""

    depth: int
    table: str
    column: str
    is_key: bool


@dataclass(frozen=True, eq=False)
class Variable(Node):
    """The value that a search is trying."""

    name: str


@dataclass(frozen=True, eq=False)
class Lookup(Node):
    """A column of the one row of `table` whose keys equal `matches`."""

    table: str
    column: str
    matches: dict[str, Node]
    named: tuple[str, ...] = ()  # the keys that the formula spelled out
    default: Node | None = None


@dataclass(frozen=True, eq=False)
class Unary(Node):
    op: ast.unaryop
    operand: Node


@dataclass(frozen=True, eq=False)
class Binary(Node):
    op: ast.operator | ast.cmpop
    left: Node
    right: Node


@dataclass(frozen=True, eq=False)
class Logic(Node):
    """`and` or `or`. The right side counts only where the left leaves the answer open."""

    word: str
    left: Node
    right: Node


@dataclass(frozen=True)
class Case:
    """One entry under `cases:`."""

    number: int
    count: int
    says: str
    position: Position
    quoted: tuple[str, Position]  # the text that an error in its calculation quotes, and the place that it names


@dataclass(frozen=True, eq=False)
class Choice(Node):
    test: Node
    then: Node
    otherwise: Node
    case: Case | None = None  # if `test` and `then` were written as one; the later ones are in `otherwise`
    last_case: Case | None = None  # if `otherwise` is that one


@dataclass(frozen=True, eq=False)
class Fallback(Node):
    """`value`; or `other`, which counts only where that is blank."""

    value: Node
    other: Node


@dataclass(frozen=True, eq=False)
class Call(Node):
    func: RowFunction
    args: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Aggregate(Node):
    """A function of all the rows of `table` that match; `args` and `where` are evaluated on each."""

    func: AggregateFunction
    table: str
    matches: dict[str, Node]
    args: tuple[Node, ...]
    named: tuple[str, ...] = ()
    where: Node | None = None
    default: Node | None = None
    skip_blanks: bool = False


@dataclass(frozen=True, eq=False)
class Window(Node):
    """A function of this row's place among the rows of its own table that share `by`."""

    func: OrderFunction
    table: str
    args: tuple[Node, ...]
    by: tuple[Node, ...]
    where: Node | None = None
    order: Node | None = None


@dataclass(frozen=True, eq=False)
class Neighbor(Node):
    """`value` in the next (+1) or previous (-1) row by `order`, among the rows that share `by`."""

    direction: int
    table: str
    value: Node
    order: Node
    by: tuple[Node, ...]
    default: Node | None = None


@dataclass(frozen=True, eq=False)
class Search(Node):
    """The largest value of `variable`, from `low` to `high` by `step`, at which `condition` holds."""

    variable: str
    condition: Node
    low: Node
    high: Node
    step: Node
