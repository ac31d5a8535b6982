"""Builds text in which figures are links, with the parentheses that keep it unambiguous."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from string import Formatter
from typing import NamedTuple, TypeAlias

from ratewright.calculate.trace import Address
from ratewright.language.functions.definition import OfValues
from ratewright.language.nodes import Binary
from ratewright.language.operators import OPERATORS

# How tightly a phrase binds, on the scale of `language.operators`.
LOOSE, OR, AND, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = 0, 1, 2, 4, 5, 6, 7, 8, 9


class Link(NamedTuple):
    text: str
    address: Address


Phrase: TypeAlias = list[str | Link]


class Fragment(NamedTuple):
    """Holds a phrase with the precedence of its outermost operator."""

    phrase: Phrase
    precedence: int = ATOM

    def within(self, precedence: int) -> Phrase:
        """Returns the phrase, in parentheses if its precedence is lower than this one."""
        return self.phrase if self.precedence >= precedence else ["(", *self.phrase, ")"]


def text_of(phrase: Phrase) -> str:
    return "".join(piece if isinstance(piece, str) else piece.text for piece in phrase)


def joined(phrases: Iterable[Phrase], between: str) -> Phrase:
    whole: Phrase = []
    for phrase in phrases:
        whole += [between, *phrase] if whole else phrase
    return whole


def infix(left: Fragment, word: str, right: Fragment, precedence: int) -> Fragment:
    """Joins two operands with an operator, and puts each in parentheses where it needs them."""
    first = left.within(precedence + 1 if precedence in (POWER, COMPARISON) else precedence)
    if right.precedence == SIGN and precedence > COMPARISON:
        second = right.within(ATOM)  # as in a − (−b)
    else:
        second = right.within(precedence + 1 if precedence > AND else precedence)
    return Fragment([*first, f" {word} ", *second], precedence)


def operation(node: Binary, left: Fragment, right: Fragment) -> Fragment:
    operator = OPERATORS[type(node.op)]
    return infix(left, operator.words, right, operator.precedence)


def negative(operand: Fragment) -> Fragment:
    return Fragment(["−", *operand.within(SIGN + 1)], SIGN)


def filled(template: str, args: Sequence[Fragment], precedence: int = LOOSE, **named: str) -> Fragment:
    """Fills a function's `words` template with its arguments."""
    phrase: Phrase = []
    for before, name, _, _ in Formatter().parse(template):
        phrase.append(before)
        if name in ("all", "rest"):
            phrase += joined((arg.within(AND) for arg in (args[1:] if name == "rest" else args)), ", ")
        elif name and name.isdigit():
            phrase += args[int(name)].within(LOOSE if f"({{{name}}})" in template else SUM)
        elif name:
            phrase.append(named[name])
    return Fragment(phrase, precedence)


def called(function: OfValues, args: Sequence[Fragment], is_true: bool = True, **named: str) -> Fragment:
    precedence = ATOM if function.closed else COMPARISON if function.denial else LOOSE
    return filled(function.words if is_true else function.denial, args, precedence, **named)


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def in_sentence(label: str) -> str:
    """Lowercases a label for the middle of a sentence. An abbreviation keeps its capitals."""
    first = label.partition(" ")[0]
    return label[:1].lower() + label[1:] if first[1:].islower() or first == "A" else str(label)
