"""A checked formula, with every name resolved. Calculation, explanation and workbooks all read this tree."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import dataclass, fields

from ratewright.language.functions import Function
from ratewright.values.kinds import Type, Value


@dataclass(frozen=True, eq=False)
class Node:
    type: Type

    def children(self) -> Iterator[Node]:
        for each in fields(self):
            held = getattr(self, each.name)
            for item in held.values() if isinstance(held, dict) else held if isinstance(held, tuple) else [held]:
                if isinstance(item, Node):
                    yield item

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children():
            yield from child.walk()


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
    named: tuple[str, ...] = ()  # the keys that the formula spelt out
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


@dataclass(frozen=True, eq=False)
class Choice(Node):
    test: Node
    then: Node
    otherwise: Node


@dataclass(frozen=True, eq=False)
class Call(Node):
    func: Function
    args: tuple[Node, ...]
    keywords: tuple[()] = ()  # simpleeval expects the attribute


@dataclass(frozen=True, eq=False)
class Aggregate(Node):
    """A function of all the rows of `table` that match; `args` and `where` are evaluated on each."""

    func: Function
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

    func: Function
    table: str
    args: tuple[Node, ...]
    by: tuple[Node, ...]
    where: Node | None = None


@dataclass(frozen=True, eq=False)
class Neighbour(Node):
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
