"""Records which branches of a formula any row of a table took, and which terms never varied."""

from __future__ import annotations

from collections import defaultdict
from itertools import islice

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.trace import watch
from ratewright.language import nodes
from ratewright.language.nodes import Node
from ratewright.values.column import Column, groups
from ratewright.values.kinds import Value

_MOST_VALUES = 6  # past this many it is enough to know that a term varies


class Branches:
    """Holds the values of each term over a whole table. A term that no row reached has none."""

    def __init__(self, calculation: Calculation, table_id: str, formula: Node) -> None:
        self.values: dict[Node, set[Value]] = defaultdict(set)
        self.rows: dict[tuple[Node, Value], set[int]] = defaultdict(set)  # where a term of few values had each
        self._inner = {each for node in formula.walk() if _leaves_the_row(node) for each in list(node.walk())[1:]}
        watch(calculation, table_id, formula, self._note)

    def is_reached(self, node: Node) -> bool:
        return node in self.values

    def is_always(self, node: Node, value: Value) -> bool:
        return self.values.get(node) == {value}

    def is_fixed(self, node: Node) -> bool:
        return len(self.values.get(node, ())) == 1

    def only_value(self, node: Node) -> Value:
        return next(iter(self.values[node])) if self.is_fixed(node) else None

    def _note(self, node: Node, frame: Frame, column: Column) -> None:
        seen = self.values[node]
        if len(seen) <= _MOST_VALUES:
            seen.update(islice(dict.fromkeys(column.compact().values), _MOST_VALUES + 1))
            if len(seen) <= _MOST_VALUES and node not in self._inner:
                for (value,), positions in groups([column], len(column)).items():
                    self.rows[node, value].update(frame.rows[0][positions].tolist())


def _leaves_the_row(node: Node) -> bool:
    return isinstance(node, nodes.Aggregate | nodes.Window | nodes.Neighbor | nodes.Search)
