"""The operators: calculation, wording and spreadsheet form."""

import ast
import operator
from collections.abc import Callable
from dataclasses import dataclass

from ratewright.values.kinds import Value
from ratewright.values.numbers import bounded, divide, power


@dataclass(frozen=True)
class Operator:
    calculate: Callable[..., Value]
    words: str
    sheet: str
    precedence: int  # higher binds tighter
    denial: str = ""  # for a comparison, the words when it does not hold


OPERATORS: dict[type[ast.AST], Operator] = {
    ast.Not: Operator(operator.not_, "not", "NOT", 3),
    ast.Eq: Operator(operator.eq, "is", "=", 4, "is not"),
    ast.NotEq: Operator(operator.ne, "is not", "<>", 4, "is"),
    ast.Lt: Operator(operator.lt, "is below", "<", 4, "is not below"),
    ast.LtE: Operator(operator.le, "is at most", "<=", 4, "is above"),
    ast.Gt: Operator(operator.gt, "is above", ">", 4, "is not above"),
    ast.GtE: Operator(operator.ge, "is at least", ">=", 4, "is below"),
    ast.Add: Operator(lambda a, b: bounded(a + b), "+", "+", 5),
    ast.Sub: Operator(lambda a, b: bounded(a - b), "−", "-", 5),
    ast.Mult: Operator(lambda a, b: bounded(a * b), "×", "*", 6),
    ast.Div: Operator(divide, "÷", "/", 6),
    ast.USub: Operator(operator.neg, "−", "-", 7),
    ast.Pow: Operator(power, "^", "^", 8),
}
