"""Translates conditions and comparisons. One that no edit can change is decided here instead."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ratewright.language.operators import OPERATORS
from ratewright.report.workbook.expressions import (
    ATOM,
    BLANK,
    COMPARISON,
    FAULT,
    REFUSED,
    Expression,
    NotLive,
    is_safe,
    literal,
)
from ratewright.values.kinds import Type, Value, ValueFault

YES, NO = literal(True), literal(False)
_COMPARED_PLACES = 10
_TRUSTED_DIGITS = 13
_SIMPLE_COMPARISON = re.compile(r'([^<>=()"]+)([<>=]+)([^<>=()"]+|"")')
_OPPOSITES = {"=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


class RowScope(NamedTuple):
    """Holds the current rows (see `Cell.depth`), and the tests for blanks that outer conditions have ruled out."""

    rows: tuple[int, ...]
    filled: frozenset[str] = frozenset()

    def given(self, test: Expression, holds: bool) -> RowScope:
        return self if test.fixed else RowScope(self.rows, self.filled | filled_when(test, holds))


def combined(
    args: Sequence[Expression], calculate: Callable[..., Value], text: str, precedence: int, clean: bool
) -> Expression:
    """Builds the expression for a function whose result is blank if any argument is."""
    value: Value
    if any(arg.value is FAULT for arg in args):
        value = FAULT
    elif any(arg.value is None for arg in args):
        value = None
    else:
        try:
            value = calculate(*(arg.value for arg in args))
        except ValueFault:
            value = FAULT
    fixed = all(arg.fixed for arg in args)
    if value is FAULT and (fixed or any(arg is REFUSED for arg in args)):
        return REFUSED
    if any(arg.is_always_blank for arg in args):
        return BLANK
    blanks = tuple(dict.fromkeys(test for arg in args for test in arg.blanks))
    return Expression(text, value, precedence, blanks, fixed=fixed, clean=clean)


def negated(test: Expression) -> Expression:
    text = f"NOT({test.text})"
    if simple := _SIMPLE_COMPARISON.fullmatch(test.text):
        text = simple[1] + _OPPOSITES[simple[2]] + simple[3]
    expression = combined([test], lambda value: not value, text, COMPARISON, True)
    return expression if expression.fixed else replace(expression, filled_if=(test.filled_if[1], test.filled_if[0]))


def compared(op: type[ast.AST], left: Expression, right: Expression, kind: Type) -> Expression:
    operator = OPERATORS[op]
    if left.fixed and right.fixed:
        return literal(combined([left, right], operator.calculate, "", ATOM, True).value)
    if kind is Type.TEXT:
        if op not in (ast.Eq, ast.NotEq):
            raise NotLive("A spreadsheet puts text in a different order.")
        text = f"EXACT({left.text},{right.text})"  # = would ignore case
        text = text if op is ast.Eq else f"NOT({text})"
    elif kind is Type.NUMBER and not (left.clean and right.clean):
        difference = left.text if right.text == "0" else f"{left.within(5)}-{right.within(6)}"
        text = f"ROUND({difference},{_places_to_compare(left.value, right.value)}){operator.sheet}0"
    else:
        text = f"{left.within(5)}{operator.sheet}{right.within(5)}"
    return combined([left, right], operator.calculate, text, COMPARISON, True)


def trusted_places(*values: Value) -> int:
    """Returns the number of places to round to in order to remove binary error from numbers of this size."""
    size = max((abs(float(value)) for value in values if isinstance(value, Fraction)), default=0)
    return min(_COMPARED_PLACES, _TRUSTED_DIGITS - 1 - math.floor(math.log10(max(size, 1))))


def _places_to_compare(left: Value, right: Value) -> int:
    places = trusted_places(left, right)
    if isinstance(left, Fraction) and isinstance(right, Fraction) and 0 < abs(left - right) < 10.0**-places:
        raise NotLive("It compares numbers that are too close for a spreadsheet to tell apart.")
    return places


def blankness(expression: Expression) -> Expression:
    """Builds the test of whether an expression is blank."""
    if expression is REFUSED:
        return REFUSED
    if expression.fixed or not expression.blanks:
        return literal(expression.is_always_blank)
    value = FAULT if expression.value is FAULT else expression.value is None
    filled_if = (frozenset(expression.blanks), frozenset[str]())
    return Expression(_any_of(expression.blanks), value, COMPARISON, filled_if=filled_if)


def _any_of(tests: tuple[str, ...]) -> str:
    if len(tests) < 2:
        return tests[0] if tests else "FALSE"
    if all(map(is_safe, tests[1:])) and len(tests) < 30:
        return f"OR({','.join(tests)})"
    return f"IF({tests[0]},TRUE,{_any_of(tests[1:])})"


def assuming_filled(expression: Expression, filled: frozenset[str]) -> Expression:
    """Removes the tests for blanks that are known to be false."""
    if filled.isdisjoint(expression.blanks) or expression.fixed:
        return expression
    blanks = tuple(test for test in expression.blanks if test not in filled)
    return replace(expression, blanks=blanks, whole=expression.whole if blanks else "")


def filled_when(test: Expression, holds: bool) -> frozenset[str]:
    return test.filled_if[holds].union(test.blanks)


def if_else(test: Expression, then: Expression, otherwise: Expression) -> Expression:
    if test.fixed:
        return test if test.value is None or test.value is FAULT else then if test.value else otherwise
    if then.fixed and otherwise.fixed and then.value == otherwise.value and not test.blanks:
        return then
    then = assuming_filled(then, filled_when(test, True))
    otherwise = assuming_filled(otherwise, filled_when(test, False))
    value = test.value if test.value is None or test.value is FAULT else (then if test.value else otherwise).value
    expression = Expression(f"IF({test.text},{then.text},{otherwise.text})", value, ATOM, test.blanks)
    expression.clean = then.clean and otherwise.clean
    if not then.blanks and not otherwise.blanks:
        return expression
    expression.whole = replace(expression, text=f"IF({test.text},{then.guarded()},{otherwise.guarded()})").guarded()
    if otherwise.is_always_blank or then.is_always_blank:
        kept, left_out = (then, negated(test)) if otherwise.is_always_blank else (otherwise, test)
        expression.text, expression.precedence = kept.text, kept.precedence
        expression.blanks += (left_out.text, *kept.blanks)
    else:
        expression.blanks += (f"IF({test.text},{_any_of(then.blanks)},{_any_of(otherwise.blanks)})",)
    return expression


def joined(word: str, left: Expression, right: Expression) -> Expression:
    """Joins two conditions with `and` or `or`."""
    is_and = word == "and"
    if right.fixed and right.value is is_and:
        return left
    expression = if_else(left, right, NO) if is_and else if_else(left, YES, right)
    if left.fixed or expression.fixed:
        return expression
    if not right.blanks and is_safe(right.text):
        expression.text = f"{word.upper()}({left.text},{right.text})"
    filled = left.filled_if[is_and] | right.filled_if[is_and]
    expression.filled_if = (frozenset(), filled) if is_and else (filled, frozenset())
    return expression


def joined_all(word: str, tests: Sequence[Expression]) -> Expression:
    if len(tests) < 2:
        return tests[0] if tests else literal(word == "and")
    if 2 < len(tests) < 255 and all(not test.fixed and not test.blanks and is_safe(test.text) for test in tests):
        text = f"{word.upper()}({','.join(test.text for test in tests)})"
        return combined(tests, lambda *values: all(values) if word == "and" else any(values), text, ATOM, True)
    half = len(tests) // 2
    return joined(word, joined_all(word, tests[:half]), joined_all(word, tests[half:]))


def or_else(expression: Expression, other: Expression) -> Expression:
    """Builds an expression that falls back on `other` where the first is blank."""
    return if_else(blankness(expression), other, expression)


def matches(left: Expression, right: Expression, kind: Type) -> Expression:
    """Builds the test of equality that matches rows, in which a blank equals only a blank."""
    return if_else(blankness(left), blankness(right), or_else(compared(ast.Eq, left, right, kind), NO))
