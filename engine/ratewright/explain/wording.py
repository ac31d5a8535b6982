"""A formula in words."""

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
    SIGN,
    SUM,
    Said,
    filled,
    in_sentence,
    infix,
    listed,
)
from ratewright.language import nodes
from ratewright.language.nodes import Node
from ratewright.language.operators import OPERATORS
from ratewright.resolve.model import Entry, Parameter, Plan
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

_LONGEST_WITHOUT_LETTERS = 200
_SHORTEST_LETTERED = 48
_ROUNDINGS = ("round", "nearest", "nearest_even", "floor", "ceiling", "toward_zero", "away_from_zero")


def is_rounding(node: Node) -> bool:
    return isinstance(node, nodes.Call) and node.func.id in _ROUNDINGS


def rounding_template(node: nodes.Call, amount: Value) -> str:
    if node.func.id == "round" and amount in (0, 1):
        return "{0}, rounded to {1} place" if amount else "{0}, rounded to a whole number"
    if amount == 1:
        return node.func.words.replace("nearest {1}", "nearest whole number").replace("{1}", "a whole number")
    return node.func.words


def literal_text(node: nodes.Literal, codes_of: Field | None) -> str:
    if node.type is Type.TEXT:
        return f"“{codes_of.display(node.value) if codes_of else node.value}”"
    return str(node.text)


def stacked(node: Node) -> list[nodes.Lookup]:
    """If a formula only takes one column from whichever of some tables has the row, its read of each table."""
    if isinstance(node, nodes.Lookup) and not node.named and not node.default:
        return [node]
    if not isinstance(node, nodes.Choice) or not isinstance(node.then, nodes.Lookup):
        return []
    test, first, rest = node.test, node.then, stacked(node.otherwise)
    asks = isinstance(test, nodes.Aggregate) and test.func.id == "exists" and test.table == first.table
    is_plain = isinstance(test, nodes.Aggregate) and not (test.where or test.named or first.named)
    return [first, *rest] if asks and is_plain and rest and rest[0].column == first.column else []


class Wording:
    """`taken` is what happened on one row: which way a choice went, whether a lookup found a row, how much rounding."""

    def __init__(self, plan: Plan, taken: Mapping[Node, Value] | None = None) -> None:
        self.plan = plan
        self.taken = taken or {}
        self._letters: dict[Node, str] = {}
        self._codes_of_letter: dict[str, Field | None] = {}

    def formula(self, node: Node, codes_of: Field | None = None) -> str:
        """A whole formula. In a long one, a part that comes several times is given a letter, and worded once."""
        if len(whole := self.words(node, codes_of)) <= _LONGEST_WITHOUT_LETTERS:
            return whole
        alike: dict[str, list[Node]] = defaultdict(list)
        pending = [node]
        while pending:
            part = pending.pop()
            alike[text := self.words(part)].append(part)
            if len(alike[text]) == 1:
                pending += reversed(list(part.children()))
        repeated = [parts for text, parts in alike.items() if len(parts) > 1 and len(text) >= _SHORTEST_LETTERED]
        repeated = [
            parts for parts in repeated if parts[0].type is not Type.FLAG and not isinstance(parts[0], nodes.Cell)
        ]
        lettered = dict(zip(ascii_uppercase, repeated, strict=False))
        self._letters = {part: letter for letter, parts in lettered.items() for part in parts}
        try:
            sentences = [self.words(node, codes_of)]
            for letter, parts in lettered.items():
                meaning = phrases.text_of(self._say(parts[0], self._codes_of_letter.get(letter)).phrase)
                sentences.append(f"{'Here ' * (letter == 'A')}{letter} is {meaning}")
            return ". ".join(sentences)
        finally:
            self._letters, self._codes_of_letter = {}, {}

    def words(self, node: Node, codes_of: Field | None = None) -> str:
        return phrases.text_of(self.say(node, codes_of).phrase)

    def name(self, node: nodes.Cell | nodes.Lookup) -> str:
        return label_in_sentence(self.plan, self.plan.tables[node.table].fields()[node.column].label)

    def table_name(self, table_id: str) -> str:
        return f"“{self.plan.tables[table_id].title}”"

    def rows_of(self, node: nodes.Aggregate) -> str:
        """Which rows an aggregate takes, beyond those that plainly belong to the row in hand."""
        return self._named_keys(node) + (f" where {self.operand(node.where, True)}" if node.where else "")

    def only_entry(self, node: Node) -> Entry | None:
        """The value of a parameter that has no key, if the node reads one."""
        table = self.plan.tables[node.table] if isinstance(node, nodes.Lookup) else None
        return table.entries.get(()) if isinstance(table, Parameter) and not table.solve else None

    def operand(self, condition: Node, holds: bool) -> str:
        return phrases.text_of(self.condition(condition, holds).within(OR))

    def say(self, node: Node, codes_of: Field | None = None) -> Said:
        if not (letter := self._letters.get(node)):
            return self._say(node, codes_of)
        self._codes_of_letter.setdefault(letter, codes_of)
        return Said([letter])

    def _say(self, node: Node, codes_of: Field | None) -> Said:
        match node:
            case nodes.Literal():
                return Said([literal_text(node, codes_of)])
            case nodes.Cell():
                return Said([self.name(node)])
            case nodes.Variable():
                return Said([f"the {node.name.replace('_', ' ')}"])
            case nodes.Lookup():
                return self._lookup(node, codes_of)
            case nodes.Choice():
                return self._choice(node, codes_of)
            case nodes.Neighbour():
                return self._neighbour(node)
            case nodes.Search():
                low, high, step = map(self.words, (node.low, node.high, node.step))
                span = f"from {low} to {high}, by {step}, at which {self.operand(node.condition, True)}"
                return Said([f"the largest {node.variable.replace('_', ' ')} {span}"], LOOSE)
            case _ if node.type is Type.FLAG and not isinstance(node, nodes.Call | nodes.Window):
                return self.condition(node, True)
            case nodes.Unary():
                return Said(["−", *self.say(node.operand).within(SIGN + 1)], SIGN)
            case nodes.Binary():
                operator = OPERATORS[type(node.op)]
                return infix(self.say(node.left), operator.words, self.say(node.right), operator.precedence)
            case nodes.Aggregate():
                return self._aggregate(node)
            case nodes.Window():
                return self._window(node, node.func.words)
        assert isinstance(node, nodes.Call)
        return self._rounding(node) if is_rounding(node) else self._call(node, node.func.words, codes_of)

    def condition(self, node: Node, holds: bool) -> Said:
        """The statement that a condition holds, or that it does not."""
        match node:
            case nodes.Unary(op=ast.Not()):
                return self.condition(node.operand, not holds)
            case nodes.Logic():
                word = node.word if holds else "or" if node.word == "and" else "and"
                sides = [self.condition(side, holds) for side in (node.left, node.right)]
                return infix(sides[0], word, sides[1], AND if word == "and" else OR)
            case nodes.Binary() if node.type is Type.FLAG:
                operator = OPERATORS[type(node.op)]
                left = self.say(node.left, field_read(self.plan, node.right))
                right = self.say(node.right, field_read(self.plan, node.left))
                return infix(left, operator.words if holds else operator.denial, right, COMPARISON)
            case nodes.Aggregate() if node.func.id == "exists":
                has = "has a row" if holds else "has no row"
                return Said([f"{self.table_name(node.table)} {has}{self.rows_of(node) or ' for it'}"], COMPARISON)
            case nodes.Call() | nodes.Window() if node.func.gives is Type.FLAG:
                template = node.func.words if holds else phrases.denied(node.func.words)
                return self._call(node, template) if isinstance(node, nodes.Call) else self._window(node, template)
        if node.type is not Type.FLAG:
            return Said([*self.say(node).within(ATOM), " is not zero" if holds else " is zero"], COMPARISON)
        is_cell = isinstance(node, nodes.Cell | nodes.Lookup) and not self.name(node).startswith("(")
        asked = self._aggregate(node) if isinstance(node, nodes.Aggregate) else self.say(node)
        subject = ["“", *asked.phrase, "”"] if is_cell and asked.binds == ATOM else asked.within(ATOM)
        return Said([*subject, " is yes" if holds else " is no"], COMPARISON)

    def _call(self, node: nodes.Call, template: str, codes_of: Field | None = None) -> Said:
        codes_of = field_read(self.plan, node.args[0]) or codes_of
        if node.func.id == "refuse":
            return Said(["the calculation stops"])
        if node.func.id == "if_blank":
            first, other = (self.say(arg, codes_of) for arg in node.args)
            return Said([*first.phrase, "; or ", *other.within(OR), " if that is blank"], LOOSE)
        return filled(template, [self.say(arg, codes_of) for arg in node.args], node.func.gives is Type.FLAG)

    def _rounding(self, node: nodes.Call) -> Said:
        """An amount that is the same on every row is given as a number."""
        rounded, amount = self.say(node.args[0]), node.args[1]
        if node in self.taken:
            value = self.taken[node]
        elif entry := self.only_entry(amount):
            value = entry.value
        elif isinstance(amount, nodes.Literal):
            value = amount.value
        else:
            template = node.func.words.replace("{1} places", "the places given by {1}")
            return filled(template, [rounded, Said(self.say(amount).phrase)])
        if not isinstance(value, Fraction):
            return rounded
        template = rounding_template(node, value)
        if rounded.binds < SUM:
            template, rounded = template.replace("{0},", "{0};"), Said(rounded.phrase)
        return filled(template, [rounded, Said([in_full(value)])])

    def _choice(self, node: nodes.Choice, codes_of: Field | None) -> Said:
        if node in self.taken:
            return self.say(node.then if self.taken[node] else node.otherwise, codes_of)
        if reads := stacked(node):
            *earlier, last = (self.table_name(read.table) for read in reads)
            label = label_in_sentence(self.plan, self.plan.tables[reads[-1].table].fields()[reads[-1].column].label)
            return Said([f"{label} from {', '.join(earlier)} or {last}, whichever has the row"], LOOSE)
        if isinstance(node.otherwise, nodes.Cell | nodes.Lookup):
            codes_of = codes_of or field_read(self.plan, node.otherwise)
        then, otherwise = self.say(node.then, codes_of), self.say(node.otherwise, codes_of)
        test = self.operand(node.test, True)
        return Said([*then.within(OR), f" if {test}; otherwise ", *otherwise.phrase], LOOSE)

    def _lookup(self, node: nodes.Lookup, codes_of: Field | None) -> Said:
        words = self.name(node) + self._named_keys(node)
        # A default of blank, or a refusal, goes without saying.
        if node.default and node.default.type is not Type.ANY and not self.taken.get(node):
            return Said([f"{words}, or {self.words(node.default, codes_of)} if there is none"], LOOSE)
        return Said([words], ATOM if words == self.name(node) else COMPARISON)

    def _named_keys(self, node: nodes.Lookup | nodes.Aggregate) -> str:
        fields, picks = self.plan.tables[node.table].fields(), []
        for name in node.named:
            probe, key = node.matches[name], fields[name]
            while isinstance(probe, nodes.Choice) and probe in self.taken:
                probe = probe.then if self.taken[probe] else probe.otherwise
            said = phrases.text_of(self.say(probe, key).within(AND))
            is_named = in_sentence(key.label) in said or (isinstance(probe, nodes.Literal) and probe.value in key.codes)
            if not (isinstance(probe, nodes.Cell) and probe.column == name):
                picks.append(said if is_named else f"{in_sentence(key.label)} = {said}")
        return f" for {listed(picks)}" if picks else ""

    def _aggregate(self, node: nodes.Aggregate) -> Said:
        phrase = filled(node.func.words, [self.say(arg) for arg in node.args]).phrase
        reads = [each for arg in node.args for each in arg.walk() if isinstance(each, nodes.Cell | nodes.Lookup)]
        if all(isinstance(each, nodes.Cell) and each.is_key for each in reads):
            phrase.append(f" in {self.table_name(node.table)}")
        phrase.append(self.rows_of(node) + ", skipping blanks" * node.skip_blanks)
        if node.default and not self.taken.get(node):
            phrase.append(f", or {self.words(node.default)} if there are none")
        return Said(phrase, LOOSE)

    def _window(self, node: nodes.Window, template: str) -> Said:
        args = [self.say(arg) for arg in node.args]
        if node.func.id == "latest" and (count := self.only_entry(node.args[1])):
            args[1] = Said([str(count.text)])
        phrase = filled(template, args).phrase
        if node.func.id == "balance":
            which, levels = node.args[0], [self.words(level) for level in node.args[3:]]
            assert isinstance(which, nodes.Literal)
            phrase.append(f" of {listed(levels)}: the one for this {levels[int(which.value)]}")
        among = [f"with the same {listed([self.words(key) for key in node.by])}"] if node.by else []
        among += [f"where {self.operand(node.where, True)}"] if node.where else []
        return Said([*phrase, f", of the rows {' '.join(among)}" if among else ""], LOOSE)

    def _neighbour(self, node: nodes.Neighbour) -> Said:
        which = f"{'next' if node.direction > 0 else 'previous'} {self.words(node.order)}"
        phrase = [*self.say(node.value).within(ATOM), f" at the {which}"]
        if node.default and not self.taken.get(node):
            phrase.append(f", or {self.words(node.default)} if there is none")
        return Said(phrase, LOOSE)
