"""Puts a formula into words."""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from string import ascii_uppercase

from ratewright.explain import phrases
from ratewright.explain.digits import in_full
from ratewright.explain.naming import field_read, label_in_sentence
from ratewright.explain.phrases import (
    AND,
    ATOM,
    COMPARISON,
    LOOSE,
    OR,
    SUM,
    Fragment,
    called,
    filled,
    in_sentence,
    infix,
    listed,
)
from ratewright.language import nodes
from ratewright.language.functions.definition import Along, RoundingFunction
from ratewright.language.nodes import Node
from ratewright.language.operators import OPERATORS
from ratewright.plan.model import Parameter, ParameterValue, Plan
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

_LONGEST_WITHOUT_LETTERS = 200
_SHORTEST_LETTERED = 48


def rounding_in(node: Node) -> RoundingFunction | None:
    return node.func if isinstance(node, nodes.Call) and isinstance(node.func, RoundingFunction) else None


def literal_text(node: nodes.Literal, codes_of: Field | None) -> str:
    if node.type is Type.TEXT:
        return f"“{codes_of.display(node.value) if codes_of else node.value}”"
    return str(node.text)


def stacked(node: Node) -> list[nodes.Lookup]:
    """Returns the lookups of a formula that only takes a column from whichever of several tables has the row."""
    if isinstance(node, nodes.Lookup) and not node.named and not node.default:
        return [node]
    if not isinstance(node, nodes.Choice) or not isinstance(node.then, nodes.Lookup):
        return []
    test, first, rest = node.test, node.then, stacked(node.otherwise)
    asks = isinstance(test, nodes.Aggregate) and test.func.asks_for_any and test.table == first.table
    is_plain = isinstance(test, nodes.Aggregate) and not (test.where or test.named or first.named)
    return [first, *rest] if asks and is_plain and rest and rest[0].column == first.column else []


class Wording:
    """Words formulas. `taken` has the outcome of each choice, lookup and rounding on one row, if there is one."""

    blanks_wording = ", skipping blanks"
    peers_wording = "of the rows"

    def __init__(self, plan: Plan, taken: Mapping[Node, Value] | None = None) -> None:
        self.plan = plan
        self.taken = dict(taken or {})
        self._letters: dict[Node, str] = {}
        self._rendered: list[tuple[Node, str]] | None = None  # while looking for the parts to give letters
        self._codes_of_letter: dict[str, Field | None] = {}

    def formula(self, node: Node, codes_of: Field | None = None) -> str:
        """Words a whole formula. In a long one, a repeated part is given a letter and worded once."""
        if len(whole := self.words(node, codes_of)) <= _LONGEST_WITHOUT_LETTERS:
            return whole
        alike: dict[str, list[Node]] = defaultdict(list)
        self._rendered = []
        self.words(node, codes_of)
        rendered, self._rendered = self._rendered, None
        for part, text in rendered:
            alike[text].append(part)
        # A part that repeats only inside a larger repeated part needs no letter of its own.
        chosen: list[str] = []
        for text in sorted(alike, key=len, reverse=True):
            repeats = len(alike[text]) - sum((len(alike[each]) - 1) * each.count(text) for each in chosen)
            is_term = alike[text][0].type is not Type.FLAG and not isinstance(alike[text][0], nodes.Cell)
            if repeats > 1 and is_term and len(text) >= _SHORTEST_LETTERED:
                chosen.append(text)
        lettered = dict(zip(ascii_uppercase, (alike[text] for text in sorted(chosen, key=whole.find)), strict=False))
        self._letters = {part: letter for letter, parts in lettered.items() for part in parts}
        try:
            sentences = [self.words(node, codes_of)]
            for letter, parts in lettered.items():
                meaning = phrases.text_of(self._render(parts[0], self._codes_of_letter.get(letter)).phrase)
                sentences.append(f"{'Here ' if letter == 'A' else ''}{letter} is {meaning}")
            return ". ".join(sentences)
        finally:
            self._letters, self._codes_of_letter = {}, {}

    def words(self, node: Node, codes_of: Field | None = None) -> str:
        return phrases.text_of(self.render(node, codes_of).phrase)

    def resolved(self, node: Node) -> Node:
        """Returns the node to word in place of this one, which for a choice is the branch that was taken."""
        while isinstance(node, nodes.Choice) and node in self.taken:
            node = node.then if self.taken[node] else node.otherwise
        return node

    def name(self, node: nodes.Cell | nodes.Lookup) -> str:
        return label_in_sentence(self.plan, self.plan.tables[node.table].fields()[node.column].label)

    def table_name(self, table_id: str) -> str:
        return f"“{self.plan.tables[table_id].title}”"

    def rows_of(self, node: nodes.Aggregate) -> str:
        """Says which rows an aggregate takes, leaving out the keys that it matches by default."""
        return self._named_keys(node) + (f" where {self.operand(node.where, True)}" if node.where else "")

    def only_entry(self, node: Node) -> ParameterValue | None:
        """Returns the value of the parameter that the node reads, if that parameter has no key."""
        table = self.plan.tables[node.table] if isinstance(node, nodes.Lookup) else None
        return table.entries.get(()) if isinstance(table, Parameter) and not table.solve else None

    def has_default(self, node: nodes.Lookup | nodes.Aggregate | nodes.Neighbor) -> bool:
        """Tells whether the node has a default that is worth mentioning."""
        return bool(node.default) and not self.taken.get(node)

    def operand(self, condition: Node, is_true: bool) -> str:
        return phrases.text_of(self.condition(condition, is_true).within(OR))

    def render(self, node: Node, codes_of: Field | None = None) -> Fragment:
        if not (letter := self._letters.get(node)):
            fragment = self._render(node, codes_of)
            if self._rendered is not None:
                text = phrases.text_of(fragment.phrase)
                if self._rendered and self._rendered[-1][1] == text and self._rendered[-1][0] in node.walk():
                    self._rendered.pop()  # this adds no word to the part within it
                self._rendered.append((node, text))
            return fragment
        self._codes_of_letter.setdefault(letter, codes_of)
        return Fragment([letter])

    def _render(self, node: Node, codes_of: Field | None) -> Fragment:
        match node:
            case nodes.Literal():
                return Fragment([literal_text(node, codes_of)])
            case nodes.Cell():
                return Fragment([self.name(node)])
            case nodes.Variable():
                return Fragment([f"the {node.name.replace('_', ' ')}"])
            case nodes.Lookup():
                return self._lookup(node, codes_of)
            case nodes.Choice():
                return self._choice(node, codes_of)
            case nodes.Fallback():
                codes_of = field_read(self.plan, node.value) or codes_of
                first, other = self.render(node.value, codes_of), self.render(node.other, codes_of)
                return Fragment([*first.phrase, "; or ", *other.within(OR), " if that is blank"], LOOSE)
            case nodes.Neighbor():
                return self._neighbor(node)
            case nodes.Search():
                low, high, step = map(self.words, (node.low, node.high, node.step))
                span = f"from {low} to {high}, by {step}, at which {self.operand(node.condition, True)}"
                return Fragment([f"the largest {node.variable.replace('_', ' ')} {span}"], LOOSE)
            case _ if node.type is Type.FLAG and not isinstance(node, nodes.Call | nodes.Window):
                return self.condition(node, True)
            case nodes.Unary():
                return phrases.negative(self.render(node.operand))
            case nodes.Binary():
                return phrases.operation(node, self.render(node.left), self.render(node.right))
            case nodes.Aggregate():
                return self._aggregate(node)
            case nodes.Window():
                return self._window(node)
        assert isinstance(node, nodes.Call)
        rounding = rounding_in(node)
        return self._rounding(node, rounding) if rounding else self._call(node, codes_of)

    def condition(self, node: Node, is_true: bool) -> Fragment:
        """States that a condition is true, or that it is false."""
        match node:
            case nodes.Unary(op=ast.Not()):
                return self.condition(node.operand, not is_true)
            case nodes.Logic():
                word = node.word if is_true else "or" if node.word == "and" else "and"
                sides = [self.condition(side, is_true) for side in (node.left, node.right)]
                return infix(sides[0], word, sides[1], AND if word == "and" else OR)
            case nodes.Binary() if node.type is Type.FLAG:
                operator = OPERATORS[type(node.op)]
                left = self.render(node.left, field_read(self.plan, node.right))
                right = self.render(node.right, field_read(self.plan, node.left))
                return infix(left, operator.words if is_true else operator.denial, right, COMPARISON)
            case nodes.Aggregate() if node.func.denial:
                return self._aggregate(node, is_true)
            case nodes.Window() if node.func.denial:
                return self._window(node, is_true)
            case nodes.Call() if node.func.denial:
                return self._call(node, None, is_true)
        if node.type is not Type.FLAG:
            return Fragment([*self.render(node).within(ATOM), " is not zero" if is_true else " is zero"], COMPARISON)
        is_cell = isinstance(node, nodes.Cell | nodes.Lookup) and not self.name(node).startswith("(")
        asked = self._aggregate(node) if isinstance(node, nodes.Aggregate) else self.render(node)
        subject = ["“", *asked.phrase, "”"] if is_cell and asked.precedence == ATOM else asked.within(ATOM)
        return Fragment([*subject, " is yes" if is_true else " is no"], COMPARISON)

    def _call(self, node: nodes.Call, codes_of: Field | None, is_true: bool = True) -> Fragment:
        codes_of = field_read(self.plan, node.args[0]) or codes_of
        return called(node.func, [self.render(arg, codes_of) for arg in node.args], is_true)

    def _rounding(self, node: nodes.Call, function: RoundingFunction) -> Fragment:
        """Words a rounding. An amount that is the same on every row is given as a number."""
        rounded, amount = self.render(node.args[0]), node.args[1]
        if node in self.taken:
            value = self.taken[node]
        elif entry := self.only_entry(amount):
            value = entry.value
        elif isinstance(amount, nodes.Literal):
            value = amount.value
        else:
            return filled(function.words_by_figure or function.words, [rounded, Fragment(self.render(amount).phrase)])
        if not isinstance(value, Fraction):
            return rounded
        template = function.words_for.get(value, function.words)
        if rounded.precedence < SUM:
            template, rounded = template.replace("{0},", "{0};"), Fragment(rounded.phrase)
        return filled(template, [rounded, Fragment([in_full(value)])])

    def _choice(self, node: nodes.Choice, codes_of: Field | None) -> Fragment:
        if node in self.taken:
            return self.render(self.resolved(node), codes_of)
        if node.case:
            return self._cases(node, codes_of)
        if reads := stacked(node):
            *earlier, last = (self.table_name(read.table) for read in reads)
            label = self.name(reads[-1])
            return Fragment([f"{label} from {', '.join(earlier)} or {last}, whichever has the row"], LOOSE)
        codes_of = codes_of or field_read(self.plan, node.otherwise)
        then, otherwise = self.render(node.then, codes_of), self.render(node.otherwise, codes_of)
        test = self.operand(node.test, True)
        return Fragment([*then.within(OR), f" if {test}; otherwise ", *otherwise.phrase], LOOSE)

    def _cases(self, node: nodes.Choice, codes_of: Field | None) -> Fragment:
        assert node.case
        test = node.case.says or self.operand(node.test, True)
        rest = self.render(node.otherwise, codes_of).phrase
        if last := node.last_case:
            rest = ["otherwise ", *rest, f" ({last.says})" if last.says else ""]
        return Fragment([*self.render(node.then, codes_of).within(OR), f" if {test}; ", *rest], LOOSE)

    def _lookup(self, node: nodes.Lookup, codes_of: Field | None) -> Fragment:
        words = self.name(node) + self._named_keys(node)
        # A default that is blank or a refusal is not mentioned.
        if node.default and node.default.type is not Type.ANY and self.has_default(node):
            return Fragment([f"{words}, or {self.words(node.default, codes_of)} if there is none"], LOOSE)
        return Fragment([words], ATOM if words == self.name(node) else COMPARISON)

    def _named_keys(self, node: nodes.Lookup | nodes.Aggregate) -> str:
        fields, picks = self.plan.tables[node.table].fields(), []
        for name in node.named:
            probe = self.resolved(node.matches[name])
            if not (isinstance(probe, nodes.Cell) and probe.column == name):
                picks.append(self.pick(node, fields[name], probe))
        return f" for {listed(picks)}" if (picks := list(filter(None, picks))) else ""

    def pick(self, node: nodes.Lookup | nodes.Aggregate, key: Field, probe: Node) -> str:
        """Words how a formula chooses one key of another table."""
        words, label = phrases.text_of(self.render(probe, key).within(AND)), in_sentence(key.label)
        is_named = label in words or (isinstance(probe, nodes.Literal) and probe.value in key.codes)
        return words if is_named else f"{label} = {words}"

    def _aggregate(self, node: nodes.Aggregate, is_true: bool = True) -> Fragment:
        table, rows = self.table_name(node.table), self.rows_of(node)
        args = [self.render(arg) for arg in node.args]
        fragment = called(node.func, args, is_true, table=table, rows=rows or " for it")
        if "{rows}" in node.func.words:
            return fragment
        phrase = fragment.phrase
        reads = [each for arg in node.args for each in arg.walk() if isinstance(each, nodes.Cell | nodes.Lookup)]
        if all(isinstance(each, nodes.Cell) and each.is_key for each in reads):
            phrase.append(f" in {table}")
        phrase.append(rows + self.blanks_wording if node.skip_blanks else rows)
        if node.default and self.has_default(node):
            phrase.append(f", or {self.words(node.default)} if there are none")
        return Fragment(phrase, LOOSE)

    def options(self, node: nodes.Window) -> dict[str, str]:
        """Returns the fields, other than its arguments, that an order function's `words` template can use."""
        variables = [self.words(arg) for arg in node.args[len(node.func.takes) :]]
        return {"order": self.words(node.order) if node.order else "", "across": listed(variables)}

    def _window(self, node: nodes.Window, is_true: bool = True) -> Fragment:
        args = [self.render(arg) for arg in node.args]
        for place in node.func.spelled_out:
            if entry := self.only_entry(node.args[place]):
                args[place] = Fragment([str(entry.text)])
        if node.func.along is Along.ACROSS and isinstance(which := node.args[0], nodes.Literal):
            args[0] = args[len(node.func.takes) + int(which.value)]
        phrase = called(node.func, args, is_true, **self.options(node)).phrase
        among = [f"with the same {listed([self.words(key) for key in node.by])}"] if node.by else []
        among += [f"where {self.operand(node.where, True)}"] if node.where else []
        return Fragment([*phrase, f", {self.peers_wording} {' '.join(among)}" if among else ""], LOOSE)

    def _neighbor(self, node: nodes.Neighbor) -> Fragment:
        which = f"{'next' if node.direction > 0 else 'previous'} {self.words(node.order)}"
        phrase = [*self.render(node.value).within(ATOM), f" at the {which}"]
        if node.default and self.has_default(node):
            phrase.append(f", or {self.words(node.default)} if there is none")
        return Fragment(phrase, LOOSE)
