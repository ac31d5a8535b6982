"""Translates operators and the functions of one row, using their `sheet` forms."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from ratewright.language.functions.definition import OfValues, RoundingFunction
from ratewright.language.functions.sheets import Exact, Native, NoSheet, SheetForm
from ratewright.language.nodes import Aggregate, Binary, Call, Unary, Window
from ratewright.language.operators import OPERATORS
from ratewright.report.workbook.conditions import (
    assuming_filled,
    blankness,
    combined,
    compared,
    if_else,
    joined_all,
    negated,
    or_else,
    trusted_places,
)
from ratewright.report.workbook.expressions import (
    ATOM,
    BLANK,
    COMPARISON,
    FAULT,
    LOOSEST,
    REFUSED,
    Expression,
    NotLive,
    literal,
)
from ratewright.report.workbook.workings import Workings
from ratewright.values.kinds import Type
from ratewright.values.numbers import step_of

_MOST_ARGUMENTS = 255
_GUARD = 10**7  # the `sheet` forms of rounding first round to this part of a step
_UNROUNDED = literal(Fraction(15))  # places that stand for none


def unary(node: Unary, operand: Expression) -> Expression:
    if isinstance(node.op, ast.Not):
        return negated(operand)
    # In a spreadsheet -x^2 is (-x)^2, so a negation is always put in parentheses.
    return combined([operand], OPERATORS[ast.USub].calculate, f"-{operand.within(ATOM)}", COMPARISON, operand.clean)


def binary(node: Binary, left: Expression, right: Expression) -> Expression:
    operator = OPERATORS[type(node.op)]
    if isinstance(node.op, ast.cmpop):
        return compared(type(node.op), left, right, node.left.type)
    first = left.within(ATOM if isinstance(node.op, ast.Pow) else operator.precedence)
    text = f"{first}{operator.sheet}{right.within(operator.precedence + 1)}"
    return combined([left, right], operator.calculate, text, operator.precedence, False)


def call(node: Call, args: list[Expression], workings: Workings) -> Expression:
    function = node.func
    match function.sheet:
        case Native.BLANK_TEST:
            return blankness(args[0])
        case Native.ERROR:
            return REFUSED
        case Native.MEMBERSHIP:
            sought, *options = (assuming_filled(arg, frozenset(arg.blanks)) for arg in args)
            tests = [compared(ast.Eq, sought, option, node.args[0].type) for option in options]
            return if_else(joined_all("or", list(map(blankness, args))), BLANK, joined_all("or", tests))
    calculate, values = function.calculate, [arg.value for arg in args]
    try:
        sheet = sheet_of(node)
    except NotLive:
        if not all(arg.fixed for arg in args):
            raise
        sheet = None
    if sheet and isinstance(function, RoundingFunction):
        return _rounded(function, sheet, args[0], args[1], workings)
    if sheet and sheet.needs_exact:
        args = list(map(exact, args))
    if function.sees_blanks:  # the form is given "" for each, and `combined` must not take them for blanks
        args = [
            Expression(arg.guarded(), FAULT if arg.value is FAULT else "", fixed=arg.fixed, clean=arg.clean)
            if arg.blanks
            else arg
            for arg in args
        ]
    text, precedence = filled_in(sheet.form, args) if sheet else ("", ATOM)
    expression = combined(args, lambda *_: calculate(*values), text, precedence, True)
    if not sheet or (expression.fixed and expression.value is None):
        return literal(expression.value)
    return expression if expression is REFUSED else finished(node, sheet, expression, args)


def sheet_of(node: Call | Aggregate | Window) -> SheetForm:
    """Returns the function's spreadsheet form, or raises NotLive if it has none for these arguments."""
    function, sheet = node.func, node.func.sheet
    if isinstance(sheet, NoSheet):
        raise NotLive(sheet.reason)
    open_types = {arg.type for arg, kind in zip(node.args, function.takes, strict=False) if kind is Type.ANY}
    if (
        not isinstance(sheet, SheetForm)
        or len(node.args) > _MOST_ARGUMENTS
        or not open_types <= {*sheet.any_of, Type.ANY}
    ):
        raise NotLive(f"A spreadsheet has no formula for {function.id}(…) as it is used here.")
    return sheet


def finished(
    node: Call | Aggregate | Window, sheet: SheetForm, expression: Expression, args: Iterable[Expression]
) -> Expression:
    """Records whether a function's result is exact and whether it can be blank, as its definition says."""
    if sheet.exact is Exact.IF_ITS_ARGUMENTS_ARE:
        expression.clean = all(arg.clean for arg in args)
    else:
        expression.clean = sheet.exact is Exact.ALWAYS or node.type is not Type.NUMBER
    if sheet.may_be_blank:
        expression.whole = expression.guarded()
        expression.blanks += (f'{expression.within(COMPARISON + 1)}=""',)
    return expression


def exact(expression: Expression) -> Expression:
    """Rounds away binary error, unless the expression has none."""
    return expression if expression.clean else without_noise(expression)


def without_noise(expression: Expression, places: int | None = None) -> Expression:
    if expression.is_always_blank or expression is REFUSED:
        return expression
    text = f"ROUND({expression.text},{trusted_places(expression.value) if places is None else places})"
    return replace(expression, text=text, precedence=ATOM, whole="", clean=True, place=None)


def _called(function: OfValues, args: list[Expression], form: str, clean: bool) -> Expression:
    return combined(args, function.calculate, *filled_in(form, args), clean)


def _rounded(
    function: RoundingFunction, sheet: SheetForm, number: Expression, amount: Expression, workings: Workings
) -> Expression:
    if amount.is_always_blank:
        return number
    by_places = function.counts_places
    form = (number.clean and function.sheet_of_exact) or sheet.form
    if by_places and amount.blanks:
        # One cell turns "none" into places enough to change nothing, which spares every formula a second branch.
        used = workings.cell(or_else(amount, _UNROUNDED), "Places to round to", f"{amount.text}_used")
        expression = _called(function, [number, used], form, clean=False)
        if amount.value is None and not expression.fixed:
            expression.value = number.value
    else:
        amount = exact(amount) if by_places else amount
        if amount.fixed and amount.text.isdigit():
            form = form.replace("{1}+7", str(int(amount.text) + 7))
        expression = if_else(
            blankness(amount), number, _called(function, [number, amount], form, sheet.exact is Exact.ALWAYS)
        )
    if isinstance(number.value, Fraction) and isinstance(amount.value, Fraction) and expression.value is not FAULT:
        halves = 2 * number.value / (step_of(amount.value) if by_places else amount.value)
        over = halves.numerator % halves.denominator
        if 0 < min(over, halves.denominator - over) * _GUARD < 2 * halves.denominator:
            nearest = number.value * round(halves) / halves
            if function.calculate(nearest, amount.value) != expression.value:
                raise NotLive("It rounds a number that is too close to a boundary for a spreadsheet to tell.")
    return expression


def filled_in(form: str, args: Sequence[Expression], **ranges: str) -> tuple[str, int]:
    """Fills a `sheet` form with its arguments, in parentheses where needed. Returns the text and its precedence."""
    parts, precedence = _parsed(form)
    texts = []
    for before, name, stands_alone in parts:
        texts.append(before)
        if name.isdigit():
            texts.append(args[int(name)].within(LOOSEST if stands_alone else ATOM))
        elif name:
            texts.append(",".join(arg.text for arg in args) if name == "all" else ranges[name])
    return "".join(texts), precedence


@cache
def _parsed(form: str) -> tuple[list[tuple[str, str, bool]], int]:
    split = re.split(r"\{(\w+)\}", form)
    parts = [
        (before, name, before.endswith(("(", ",")) and after.startswith((")", ",")))
        for before, name, after in zip(split[:-1:2], split[1::2], split[2::2], strict=True)
    ]
    outside, brackets = form, 1
    while brackets:
        outside, brackets = re.subn(r"\([^()]*\)", "", outside)
    return [*parts, (split[-1], "", False)], ATOM if outside.isalpha() else LOOSEST
