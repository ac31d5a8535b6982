"""Words a column's formula for the branches that some row took, with the filing's values in place and no guards."""

from __future__ import annotations

import ast
from dataclasses import replace
from fractions import Fraction

from ratewright.explain.arithmetic import value_text
from ratewright.explain.branches import Branches
from ratewright.explain.digits import in_full
from ratewright.explain.naming import label_in_sentence
from ratewright.explain.phrases import (
    ATOM,
    COMPARISON,
    LOOSE,
    SIGN,
    SUM,
    Fragment,
    filled,
    in_sentence,
    listed,
    text_of,
)
from ratewright.explain.wording import Wording, rounding_in, stacked
from ratewright.language import nodes
from ratewright.language.functions.definition import RoundingFunction
from ratewright.language.nodes import Node
from ratewright.plan.model import Calculated, Exhibit, Parameter, Step
from ratewright.report.contents import Contents
from ratewright.report.grids import figure_text
from ratewright.report.notes.full_formula import FullFormula, calls, is_blank
from ratewright.report.notes.rows import codes_named, period_counted_back, rows_named
from ratewright.values.field import Field
from ratewright.values.kinds import Type

# A term with this value changes nothing: on the left of the operator, and on its right.
_IDENTITIES: dict[type, tuple[int | None, int]] = {
    ast.Add: (0, 0),
    ast.Sub: (None, 0),
    ast.Mult: (1, 1),
    ast.Div: (None, 1),
    ast.Pow: (None, 1),
}


class Footnote(FullFormula):
    """Words the note under `exhibit` for a column of `source`, which is that exhibit or a hidden table it copies."""

    blanks_wording = ""

    def __init__(self, contents: Contents, exhibit: Exhibit, source: Exhibit, column: Calculated) -> None:
        super().__init__(contents, exhibit)
        assert column.formula.node
        self.source, self.column, self.node = source, column, column.formula.node
        self.branches = Branches(contents.calculation, source.id, self.node)
        self.mentioned: dict[Step, None] = {}
        for node in self.node.walk():
            if isinstance(node, nodes.Call) and rounding_in(node) and self.branches.is_fixed(node.args[1]):
                self.taken[node] = self.branches.only_value(node.args[1])

    def text(self) -> str:
        """Returns the words that follow the column's number."""
        if self.branches.is_always(self.node, None):
            return "Not calculated in this filing"
        top = self.resolved(self.node)
        if inner := self._hidden_source(top):
            return inner.text()
        reads = stacked(top) if isinstance(top, nodes.Choice) and self.is_stack(top) else [top]
        if all(places := [self._copied_from(read) for read in reads if self.branches.is_reached(read)]):
            return f"From {listed(places)}"
        if isinstance(top, nodes.Lookup) and isinstance(self.plan.tables[top.table], Parameter):
            label = self.plan.tables[top.table].fields()[top.column].label
            lead = "As" if label == self.column.label else f"= {label_in_sentence(self.plan, label)}, as"
            return f"{lead} given under Method"
        return f"= {self.of(self.node, self.column)}{self._why(top)}"

    def _why(self, top: Node) -> str:
        """Names the case that gives the result, if the result is a bare number that would explain nothing."""
        choices = (node for node in self.node.walk() if isinstance(node, nodes.Choice) and node.then is top)
        says = next((node.case.says for node in choices if node.case), "")
        return f", because {says}" if says and isinstance(top, nodes.Literal) else ""

    def _hidden_source(self, node: Node) -> Footnote | None:
        """Returns the footnote of the column that the node reads, if the body of the report does not show it."""
        if not isinstance(node, nodes.Cell | nodes.Lookup) or (isinstance(node, nodes.Lookup) and node.named):
            return None
        table, calculation = self.plan.tables[node.table], self.contents.calculation
        if not isinstance(table, Exhibit) or not (column := table.columns.get(node.column)):
            return None
        step = Step(table.id, column.name)
        is_hidden = step not in self.contents.column_numbers or (table.role == "working" != self.exhibit.role)
        is_plain = not (calculation.selected.get(step) or calculation.is_given(step))
        has_same_rows = table.key_names == self.source.key_names or node.type is Type.FLAG
        has_default = isinstance(node, nodes.Lookup) and self.has_default(node)
        if is_hidden and is_plain and has_same_rows and not has_default and column is not self.column:
            inner = Footnote(self.contents, self.exhibit, table, column)
            inner.mentioned = self.mentioned
            return inner
        return None

    def _copied_from(self, node: Node) -> str:
        if not isinstance(node, nodes.Lookup) or node.table not in self.contents.numbers or self.has_default(node):
            return ""
        number, column = self.contents.numbers[node.table], self.contents.column_numbers.get((node.table, node.column))
        if self.plan.tables[node.table] is self.exhibit or not (column or number.startswith("Data")):
            return ""
        label = self.plan.tables[node.table].fields()[node.column].label
        where = f", column {column}" if column else "" if label == self.column.label else f", {in_sentence(label)}"
        return number + where + ("," if self._named_keys(node) else "") + self._named_keys(node)

    def name(self, node: nodes.Cell | nodes.Lookup) -> str:
        self.mentioned[Step(node.table, node.column)] = None
        return super().name(node)

    def has_default(self, node: nodes.Lookup | nodes.Aggregate | nodes.Neighbor) -> bool:
        return super().has_default(node) and bool(self.branches.values.get(node.default or node, {None}) - {None})

    def is_constant(self, node: Node) -> bool:
        """Tells whether the node has one value on every row, and depends on no figure that the reader can see."""
        return self.branches.only_value(node) is not None and not self._is_visible(node)

    def _is_visible(self, node: Node) -> bool:
        if not self.branches.is_reached(node):
            return False
        if isinstance(node, nodes.Cell | nodes.Lookup):
            table = self.plan.tables[node.table]
            if isinstance(table, Exhibit) and (column := table.columns.get(node.column)) and column.formula.node:
                has_no_figures = all(self._is_setting(each) for each in column.formula.node.walk())
                is_shown = (node.table, node.column) in self.contents.column_numbers and table.role != "working"
                return is_shown or not has_no_figures
            return not isinstance(table, Parameter) and bool(self.contents.calculation.length(table.id))
        if isinstance(node, nodes.Aggregate | nodes.Window | nodes.Neighbor):
            return not self._is_over_nothing(node)
        return any(map(self._is_visible, _alternatives(node) or node.children()))

    def _is_setting(self, node: Node) -> bool:
        if not isinstance(node, nodes.Cell | nodes.Lookup | nodes.Aggregate | nodes.Window | nodes.Neighbor):
            return True
        is_code = isinstance(node, nodes.Cell) and node.is_key and node.type is Type.TEXT
        return is_code or isinstance(self.plan.tables[node.table], Parameter)

    def _is_over_nothing(self, node: Node) -> bool:
        return isinstance(node, nodes.Aggregate) and bool(node.args) and not self.branches.is_reached(node.args[0])

    def resolved(self, node: Node) -> Node:
        """Skips every choice that has only one live branch, and every step that changes nothing."""
        live = [each for each in _alternatives(node) if self._is_live(each)]
        if isinstance(node, nodes.Fallback) and self.branches.is_always(node.value, None):
            live = live[1:]
        elif isinstance(node, nodes.Fallback) and node.type is Type.FLAG:
            live = live[:1]
        elif isinstance(node, nodes.Binary) and type(node.op) in _IDENTITIES:
            sides = zip((node.left, node.right), _IDENTITIES[type(node.op)], (node.right, node.left), strict=True)
            live = [other for side, idle, other in sides if idle is not None and self._is_always(side, idle)][:1]
            live += [side for side in node.children() if isinstance(node.op, ast.Mult) and self._is_always(side, 0)]
            live = live[-1:]
        elif isinstance(node, nodes.Call) and rounding_in(node):
            is_idle = self.branches.is_always(node.args[1], None) or (
                self.is_constant(node) and self._is_always(node.args[0], self.branches.only_value(node))
            )
            live = [node.args[0]] if is_idle else []
        elif isinstance(node, nodes.Aggregate) and node.default and self._is_over_nothing(node):
            live = [node.default]
        if not live and _alternatives(node):
            live = [each for each in _alternatives(node) if self.branches.is_reached(each)][:1]
        return self.resolved(live[0]) if len(live) == 1 else node

    def _is_always(self, node: Node, value: object) -> bool:
        return self.is_constant(node) and self.branches.only_value(node) == value

    def _is_live(self, node: Node) -> bool:
        """Tells whether some row took this branch and got a figure. A blank is only a guard, shown as a dash."""
        if isinstance(node, nodes.Choice):
            return any(map(self._is_live, _alternatives(node)))
        return self.branches.is_reached(node) and not (is_blank(node) and not self.column.blank_text)

    def _render(self, node: Node, codes_of: Field | None) -> Fragment:
        if isinstance(node, nodes.Lookup | nodes.Cell) and self.is_constant(node):
            own = self.plan.tables[node.table].fields()[node.column]
            value = figure_text(value_text(self.branches.only_value(node), own))
            return Fragment([value], SIGN if value.startswith("−") else ATOM)
        if isinstance(node, nodes.Binary) and self._is_simple(node):
            return Fragment([figure_text(value_text(self.branches.only_value(node)))], SIGN)
        return super()._render(node, codes_of)

    def _is_simple(self, node: Node) -> bool:
        """Tells whether the node is arithmetic on whole constants with a whole result, like 12 ÷ 2."""
        value = self.branches.only_value(node)
        if not (isinstance(value, Fraction) and value.denominator == 1 and self.is_constant(node)):
            return False
        is_arithmetic = isinstance(node, nodes.Binary | nodes.Unary) and all(map(self._is_simple, node.children()))
        return is_arithmetic or isinstance(node, nodes.Literal | nodes.Cell | nodes.Lookup | nodes.Choice)

    def _window(self, node: nodes.Window, is_true: bool = True) -> Fragment:
        where = None if node.where is None or self.branches.is_always(node.where, True) else node.where
        return super()._window(replace(node, where=where, by=() if node.type is Type.FLAG else node.by), is_true)

    def _rounding(self, node: nodes.Call, function: RoundingFunction) -> Fragment:
        amounts = sorted(each for each in self.branches.values[node.args[1]] if isinstance(each, Fraction))
        if node in self.taken or not amounts:
            return super()._rounding(node, function)
        fragment = filled(function.words, [self.render(node.args[0]), Fragment([" or ".join(map(in_full, amounts))])])
        rows = self._rows(node.args[1], amounts[0]) if len(amounts) == 1 else ""
        return Fragment([*fragment.phrase, f" for {rows}" if rows else ", as given under Method"], LOOSE)

    def is_stack(self, node: nodes.Choice) -> bool:
        return super().is_stack(node) and (self.source.is_stack or not self._rows(node.test, True))

    def choice(self, node: nodes.Choice, codes_of: Field | None) -> Fragment:
        if self.is_stack(node):
            return self.stack([read for read in stacked(node) if self.branches.is_reached(read)])
        then, rest = self.render(node.then, codes_of), self.render(node.otherwise, codes_of)
        if text_of(then.phrase) == text_of(rest.phrase):
            self.tested |= {node} if self.resolved(node.otherwise) in self.tested else set()
            return rest
        if node.case and node.case.says:
            return self.either(node, then, f" if {node.case.says}", rest)
        rows = self._rows(node.test, True) if _is_a_guard(node.test) else ""
        return self.either(node, then, f" for {rows}" if rows else f" if {self.operand(node.test, True)}", rest)

    def _rows(self, node: Node, value: Fraction | bool) -> str:
        held = self.branches.rows[node, value]
        others = set().union(*(self.branches.rows[node, each] for each in self.branches.values[node])) - held
        return rows_named(self.contents.calculation, self.source, held, others)

    def rows_of(self, node: nodes.Aggregate) -> str:
        is_idle = node.where is None or (self.branches.is_always(node.where, True) and not self._latest(node.where))
        return self._named_keys(node) if is_idle else super().rows_of(node)

    def condition(self, node: Node, is_true: bool) -> Fragment:
        if isinstance(node, nodes.Logic):  # a side that never settles it goes without saying
            idle = {node.word == "and"}
            sides = [side for side in (node.left, node.right) if self.branches.values.get(side, idle) != idle]
            if len(sides) == 1:
                return self.condition(sides[0], is_true)
        if node.type is Type.FLAG and (inner := self._hidden_source(node)):
            return inner.condition(inner.resolved(inner.node), is_true)
        return (is_true and self._latest(node)) or super().condition(node, is_true)

    def _latest(self, node: Node) -> Fragment | None:
        """Words a test such as `place <= 3`, where the place counts back from the latest date or year."""
        if not (isinstance(node, nodes.Binary) and isinstance(node.op, ast.LtE)):
            return None
        if not isinstance(read := node.left, nodes.Cell | nodes.Lookup):
            return None
        if not (period := period_counted_back(self.contents.calculation, self.plan.tables[read.table], read.column)):
            return None
        label = label_in_sentence(self.plan, period.label)
        return Fragment([f"{label} is among the latest ", *self.render(node.right).within(SUM)], COMPARISON)

    def pick(self, node: nodes.Lookup | nodes.Aggregate, key: Field, probe: Node) -> str:
        """Words the choice of a key, unless it is looked up through a table of codes or has only one value."""
        if (value := self.branches.only_value(probe)) is not None:
            held = self.contents.calculation.column(node.table, key.name).compact().values
            return codes_named(key, [value]) if len(set(held)) > 1 else ""
        if key.type is not Type.TEXT:
            return super().pick(node, key, probe)
        if node.table == self.source.id and isinstance(probe, nodes.Cell | nodes.Lookup):
            return f"the {Wording.name(self, probe)}"
        return ""


def _alternatives(node: Node) -> list[Node]:
    if isinstance(node, nodes.Choice):
        return [node.then, node.otherwise]
    return [node.value, node.other] if isinstance(node, nodes.Fallback) else []


def _is_a_guard(test: Node) -> bool:
    """Tells whether a test asks what the data has or which row this is, and does not compare visible figures."""
    return any(
        calls(each, "exists")
        or calls(each, "is_blank")
        or (isinstance(each, nodes.Cell | nodes.Lookup) and each.type is not Type.NUMBER)
        for each in test.walk()
    )
