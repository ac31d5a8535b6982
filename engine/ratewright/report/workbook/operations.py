"""Operators and the functions of one row, from their `sheet` forms."""

from __future__ import annotations

import ast
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from ratewright.language.functions import Function
from ratewright.language.nodes import Binary, Call, Unary
from ratewright.language.operators import OPERATORS
from ratewright.report.workbook.conditions import (
    blankness,
    chosen,
    combined,
    compared,
    joined_all,
    knowing,
    negated,
    or_else,
    trusted_places,
)
from ratewright.report.workbook.pieces import (
    ATOM,
    BLANK,
    COMPARISON,
    FAULT,
    LOOSEST,
    REFUSED,
    NotLive,
    Piece,
    literal,
)
from ratewright.report.workbook.workings import Workings
from ratewright.values.kinds import Type
from ratewright.values.numbers import step_of

MOST_ARGUMENTS = 255
_GUARD = 10**7  # the `sheet` forms of rounding first round to this part of a step
_UNROUNDED = literal(Fraction(15))  # places that stand for none
_KEEP_CLEAN = ("min", "max", "abs")


def unary(node: Unary, operand: Piece) -> Piece:
    if isinstance(node.op, ast.Not):
        return negated(operand)
    # In a spreadsheet -x^2 is (-x)^2, so a sign is always bracketed from its neighbours.
    return combined([operand], OPERATORS[ast.USub].calculate, f"-{operand.within(ATOM)}", COMPARISON, operand.clean)


def binary(node: Binary, left: Piece, right: Piece) -> Piece:
    operator = OPERATORS[type(node.op)]
    if isinstance(node.op, ast.cmpop):
        return compared(type(node.op), left, right, node.left.type)
    first = left.within(ATOM if isinstance(node.op, ast.Pow) else operator.precedence)
    text = f"{first}{operator.sheet}{right.within(operator.precedence + 1)}"
    return combined([left, right], operator.calculate, text, operator.precedence, False)


def call(node: Call, args: list[Piece], workings: Workings) -> Piece:
    function = node.func
    if function.id == "is_blank":
        return blankness(args[0])
    if function.id == "if_blank":
        return or_else(*args)
    if function.id == "refuse":
        return REFUSED
    if function.id == "is_one_of":
        sought, *options = (knowing(arg, frozenset(arg.blanks)) for arg in args)
        tests = [compared(ast.Eq, sought, option, node.args[0].type) for option in options]
        return chosen(joined_all("or", list(map(blankness, args))), BLANK, joined_all("or", tests))
    if function.sees_blanks:
        return _rounded(function, args[0], args[1], workings)
    if Type.DATE in (*function.takes, function.gives):  # date functions would cut 11.999… to 11
        args = [arg if arg.clean else without_noise(arg) for arg in args]
    can_order = function.gives is not Type.ANY or node.type in (Type.NUMBER, Type.DATE)
    clean = function.gives is not Type.NUMBER or Type.DATE in function.takes
    if function.id in _KEEP_CLEAN:
        clean = all(arg.clean for arg in args)
    return _called(function, args, function.sheet if can_order else None, clean)


def without_noise(piece: Piece, places: int | None = None) -> Piece:
    if piece.is_always_blank or piece is REFUSED:
        return piece
    text = f"ROUND({piece.text},{trusted_places(piece.value) if places is None else places})"
    return replace(piece, text=text, precedence=ATOM, whole="", clean=True, place=None)


def _called(function: Function, args: list[Piece], form: str | None, clean: bool) -> Piece:
    assert function.calculate
    if form and len(args) <= MOST_ARGUMENTS:
        return combined(args, function.calculate, *filled_in(form, args), clean)
    piece = combined(args, function.calculate, "", ATOM, clean)
    if not piece.fixed:
        raise no_form(function)
    return literal(piece.value)


def no_form(function: Function) -> NotLive:
    return NotLive(f"A spreadsheet has no formula for {function.id}(…) as it is used here.")


def _rounded(function: Function, number: Piece, amount: Piece, workings: Workings) -> Piece:
    if amount.is_always_blank:
        return number
    by_places = function.id == "round"
    form = "ROUND({0},{1})" if by_places and number.clean else function.sheet
    if by_places and amount.blanks:
        # One cell turns "none" into places enough to change nothing, which spares every formula a second branch.
        used = workings.cell(or_else(amount, _UNROUNDED), "Places to round to", f"{amount.text}_used")
        piece = _called(function, [number, used], form, clean=False)
        if amount.value is None and not piece.fixed:
            piece.value = number.value
    else:
        amount = without_noise(amount) if by_places and not amount.clean else amount
        if form and amount.fixed and amount.text.isdigit():
            form = form.replace("{1}+7", str(int(amount.text) + 7))
        piece = chosen(blankness(amount), number, _called(function, [number, amount], form, by_places))
    if isinstance(number.value, Fraction) and isinstance(amount.value, Fraction) and piece.value is not FAULT:
        halves = 2 * number.value / (step_of(amount.value) if by_places else amount.value)
        over = halves.numerator % halves.denominator
        if 0 < min(over, halves.denominator - over) * _GUARD < 2 * halves.denominator:
            assert function.calculate
            nearest = number.value * round(halves) / halves
            if function.calculate(nearest, amount.value) != piece.value:
                raise NotLive("It rounds a number that is too close to a boundary for a spreadsheet to tell.")
    return piece


def filled_in(form: str, args: Sequence[Piece], **ranges: str) -> tuple[str, int]:
    """A `sheet` form with its arguments, bracketed where they meet an operator; and its own precedence."""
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
