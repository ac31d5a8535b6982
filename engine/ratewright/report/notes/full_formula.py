"""Words a column's formula with every case, using column numbers and references, as in `(2) ÷ (1)`."""

from __future__ import annotations

import ast
import re
from fractions import Fraction

from ratewright.explain.naming import value_name
from ratewright.explain.phrases import (
    AND,
    ATOM,
    COMPARISON,
    LOOSE,
    OR,
    POWER,
    SUM,
    Fragment,
    in_sentence,
    text_of,
)
from ratewright.explain.wording import Wording, rounding_in, stacked
from ratewright.language import nodes
from ratewright.language.functions import AGGREGATES, FUNCTIONS
from ratewright.language.functions.definition import RoundingFunction
from ratewright.language.nodes import Node
from ratewright.plan.model import Calculated, Exhibit, Parameter
from ratewright.report.contents import Contents
from ratewright.values.field import Field
from ratewright.values.kinds import Type

_BOUNDS = {"min": ("at most", "the lesser of"), "max": ("at least", "the greater of")}
_OF_DATES = {"min": "the earliest", "max": "the latest"}
_UNITS = {"add_days": "day", "add_months": "month"}
_LONGEST_ON_ONE_LINE = 170
_BETWEEN_CASES = ";\n"


def calls(node: Node | None, name: str) -> bool:
    return isinstance(node, nodes.Call | nodes.Aggregate) and node.func in (FUNCTIONS.get(name), AGGREGATES.get(name))


def is_blank(node: Node | None) -> bool:
    return isinstance(node, nodes.Literal) and node.value is None


def refuses(node: Node | None) -> bool:
    """Tells whether the node calls `refuse` on every branch."""
    return calls(node, "refuse") or (isinstance(node, nodes.Choice) and refuses(node.then) and refuses(node.otherwise))


class FullFormula(Wording):
    """Words every branch of a formula. A branch that refuses is worded as a condition on the others."""

    blanks_wording = ", where there is one"
    peers_wording = "among those"

    def __init__(self, contents: Contents, exhibit: Exhibit, by_number: bool = True) -> None:
        super().__init__(contents.plan)
        self.contents = contents
        self.exhibit = exhibit
        self.by_number = by_number
        self.tested: set[Node] = set()  # the choices that have been worded with a test
        self._outermost: set[Node] = set()  # the choices whose cases may each have a line

    def of(self, node: Node, column: Calculated) -> str:
        self._outermost, top = set(), self.resolved(node)
        while isinstance(top, nodes.Call) and rounding_in(top):
            top = self.resolved(top.args[0])
        while isinstance(top, nodes.Choice):
            self._outermost.add(top)
            top = self.resolved(top.otherwise)
        text = re.sub("( if there is none)+", r"\1", self.formula(node, column))
        return text if len(text) > _LONGEST_ON_ONE_LINE else text.replace(_BETWEEN_CASES, "; ")

    def resolved(self, node: Node) -> Node:
        """Skips a fallback that only refuses."""
        return self.resolved(node.value) if isinstance(node, nodes.Fallback) and refuses(node.other) else node

    def name(self, node: nodes.Cell | nodes.Lookup) -> str:
        label, table = super().name(node), self.plan.tables[node.table]
        if not self.by_number:
            return label
        column = self.contents.column_numbers.get((node.table, node.column), "")
        if table is self.exhibit or node.column in table.key_names:
            return column or label
        if entry := self.only_entry(node):
            own = table.fields()[node.column]
            return label if entry.value is None else f"{label} [{value_name(own, entry.value)}]"
        number = self.contents.numbers.get(node.table)
        return f"{label} [{f'{number} {column}'.strip()}]" if number else label

    def table_name(self, table_id: str) -> str:
        if table_id == self.exhibit.id:
            return "this table"
        return self.contents.numbers.get(table_id) or super().table_name(table_id)

    def has_default(self, node: nodes.Lookup | nodes.Aggregate | nodes.Neighbor) -> bool:
        return super().has_default(node) and not (is_blank(node.default) or refuses(node.default))

    def is_constant(self, node: Node) -> bool:
        return isinstance(node, nodes.Literal) or bool(self.only_entry(node))

    def _render(self, node: Node, codes_of: Field | None) -> Fragment:
        if (resolved := self.resolved(node)) is not node:
            return self.render(resolved, codes_of)
        if is_blank(node) or refuses(node):
            return Fragment([f"“{codes_of.blank_text}”" if codes_of and codes_of.blank_text else "none"])
        if isinstance(node, nodes.Literal) and isinstance(node.value, str):
            return Fragment([text_of(super()._render(node, codes_of).phrase).replace("“_", "“").replace("_", " ")])
        if isinstance(node, nodes.Fallback):
            first, other = self.render(node.value, codes_of), self.render(node.other, codes_of)
            is_denial = isinstance(node.other, nodes.Literal) and node.other.value is False
            return first if is_denial else Fragment([*first.phrase, ", or failing that ", *other.within(OR)], LOOSE)
        if isinstance(node, nodes.Binary) and isinstance(node.op, ast.Pow) and self.words(node.right) == "2":
            return Fragment([*self.render(node.left).within(ATOM), "²"], POWER)
        if isinstance(node, nodes.Choice):
            return self.choice(node, codes_of)
        return super()._render(node, codes_of)

    def choice(self, node: nodes.Choice, codes_of: Field | None) -> Fragment:
        if self.is_stack(node):
            return self.stack(stacked(node))
        then, rest = self.render(node.then, codes_of), self.render(node.otherwise, codes_of)
        says = node.case.says if node.case else ""
        if refuses(node.then):
            self.tested |= {node} if self.resolved(node.otherwise) in self.tested else set()
            unless = f", unless {says}" if says else f", provided that {self.operand(node.test, False)}"
            return Fragment([*rest.phrase, unless], LOOSE)
        test = says or self.operand(node.test, True)
        if refuses(node.otherwise):
            return Fragment([*then.phrase, f", provided that {test}"], LOOSE)
        if node.last_case and node.last_case.says:
            rest = Fragment([*rest.phrase, f" ({node.last_case.says})"], LOOSE)
        return self.either(node, then, f" if {test}", rest)

    def either(self, node: nodes.Choice, then: Fragment, test: str, rest: Fragment) -> Fragment:
        self.tested.add(node)
        has_its_own_test = self.resolved(node.otherwise) in self.tested
        between = _BETWEEN_CASES if node in self._outermost else "; "
        between += "" if has_its_own_test else "otherwise "
        is_a_choice = isinstance(self.resolved(node.then), nodes.Choice)
        first = then.within(OR) if is_a_choice else then.phrase if then.precedence >= OR else [*then.phrase, ","]
        return Fragment([*first, test, between, *rest.phrase], LOOSE)

    def is_stack(self, node: nodes.Choice) -> bool:
        return not node.case and bool(stacked(node))

    def stack(self, reads: list[nodes.Lookup]) -> Fragment:
        *earlier, last = (self.name(read) for read in reads)
        return Fragment([f"{', '.join(earlier)} or {last}, whichever applies"], LOOSE) if earlier else Fragment([last])

    def _call(self, node: nodes.Call, codes_of: Field | None, is_true: bool = True) -> Fragment:
        if calls(node, "is_blank"):
            subject = self.render(node.args[0]).within(COMPARISON)
            absent = "there is no figure for " if text_of(subject).startswith("(") else "there is no "
            return Fragment([absent if is_true else "there is a figure for ", *subject], COMPARISON)
        for name, unit in _UNITS.items():
            if calls(node, name) and (amount := self.words(node.args[1])).lstrip("−").isdecimal():
                size, way = amount.lstrip("−"), "before" if amount.startswith("−") else "after"
                span, start = f"{size} {unit}{'' if size == '1' else 's'}", self.render(node.args[0]).phrase
                if any(calls(self.resolved(node.args[0]), each) for each in _UNITS):
                    return Fragment([*start, f", moved {'back' if way == 'before' else 'on'} {span}"], LOOSE)
                return Fragment([f"{'the day' if span == '1 day' else span} {way} ", *start], SUM)
        for name, (bound, choice) in _BOUNDS.items():
            if calls(node, name) and len(node.args) == 2 and node.type is Type.NUMBER:
                free, limit = sorted(node.args, key=self.is_constant)
                first, second = self.render(free, codes_of), self.render(limit, codes_of).within(SUM)
                if not self.is_constant(limit):
                    return Fragment([f"{choice} ", *first.within(SUM), " and ", *second], LOOSE)
                if self.only_entry(limit) and text_of(second)[0].isalpha():
                    second = ["the ", *second]
                is_plain = first.precedence >= SUM or isinstance(free, nodes.Call)
                return Fragment([*first.phrase, f"{',' if is_plain else ';'} {bound} ", *second], LOOSE)
        return super()._call(node, codes_of, is_true)

    def _aggregate(self, node: nodes.Aggregate, is_true: bool = True) -> Fragment:
        which, table = self.rows_of(node), self.table_name(node.table)
        if calls(node, "exists"):
            if isinstance(self.plan.tables[node.table], Parameter) and not node.where:
                return Fragment([f"{table} is {'' if is_true else 'not '}given{which}"], COMPARISON)
            what = f"{'a' if is_true else 'any'} case{which}" if which else "it"
            return Fragment([f"{table} {'covers' if is_true else 'does not cover'} {what}"], COMPARISON)
        if calls(node, "count") and not node.args:
            return Fragment([f"the number of lines in {table}{which}"], LOOSE)
        fragment = super()._aggregate(node, is_true)
        lead = next((words for name, words in _OF_DATES.items() if calls(node, name) and node.type is Type.DATE), "")
        text = re.sub("^the mean of", "the average of", text_of(fragment.phrase))
        return Fragment([re.sub("^the (least|greatest)", lead, text) if lead else text], fragment.precedence)

    def _rounding(self, node: nodes.Call, function: RoundingFunction) -> Fragment:
        fragment = super()._rounding(node, function)
        if isinstance(self.resolved(node.args[0]), nodes.Choice):
            return fragment
        text = re.sub(r"; (rounded|to the nearest)(?!.*;)", r", \1", text_of(fragment.phrase))
        return Fragment([text], fragment.precedence)

    def condition(self, node: Node, is_true: bool) -> Fragment:
        if node.type is Type.FLAG and isinstance(node, nodes.Cell | nodes.Lookup):
            label, reference = re.split(r"(?= \[)|$", self.name(node).removeprefix("whether "), maxsplit=1)
            subject = label if label.startswith("(") else f"“{label}”{reference}"
            return Fragment([subject, " holds" if is_true else " does not hold"], COMPARISON)
        return super().condition(node, is_true)

    def pick(self, node: nodes.Lookup | nodes.Aggregate, key: Field, probe: Node) -> str:
        """Words how a formula chooses one key of another table."""
        words, label = text_of(self.render(probe, key).within(AND)), in_sentence(key.label)
        if isinstance(probe, nodes.Literal):
            return f"{label} {words}" if isinstance(probe.value, Fraction) else words
        return words if label in words or key.type is Type.TEXT else f"{label} equal to {words}"
