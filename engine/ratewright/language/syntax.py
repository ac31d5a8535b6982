"""Parses a formula into a Python syntax tree, allowing only the forms that the language has.

The text is tokenized here first, so that `class` is an ordinary name, `^` binds tightly,
and numbers reach the tree as their digits.
"""

from __future__ import annotations

import ast
import re
from functools import lru_cache

from simpleeval import SimpleEval

from ratewright import limits
from ratewright.values.kinds import ValueFault

_TOKEN = re.compile(
    r"""\s*(?: (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?%?)
             | (?P<name>[A-Za-z]\w*)
             | (?P<text>"[^"]*"|'[^']*')
             | (?P<symbol>\*\*|<=|>=|==|!=|<>|[-+*/^<>=(),.\[\]×÷−])
             | (?P<other>\S))""",
    re.VERBOSE | re.ASCII,
)
KEYWORDS = {"and", "or", "not", "if", "else", "in"}
_SYMBOLS = {"^": "**", "<>": "!=", "×": "*", "÷": "/", "−": "-"}
_ALLOWED = (
    *(ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.Call, ast.keyword, ast.List),
    *(ast.Name, ast.Attribute, ast.Constant, ast.Load, ast.And, ast.Or, ast.Not, ast.USub, ast.UAdd),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow),
    *(ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.In, ast.NotIn),
)
_ONE_EXPRESSION = "A formula is one expression, such as round(a * b, 2) or a / b if b > 0 else blank."
_OPERATORS = {"+", "-", "*", "/", "**", "<", ">", "<=", ">=", "==", "!=", *KEYWORDS}
_SPLIT_NUMBER = re.compile(r"(?<![\w.])([1-9]\d{0,2}),(\d{3})(?!\d)", re.ASCII)
_INSTEAD = {
    "“”‘’": "Use straight quotes around text.",
    "\"'": "Close the quote.",
    "$": "Write amounts as plain numbers, like 2500.",
    "%": "Write % straight after a number, like 5%.",
    "&|!": "Join conditions with and, or and not. To compare, write == or !=.",
    "_": "A name starts with a letter. A formula can reach only the rules' own tables and functions.",
    "–—": "Use an ordinary minus sign.",
    ";": "Put commas between a function's arguments. A formula is one expression.",
}

# A constant in the tree is text, marked by its first character as a number or as quoted text.
NUMBER_MARK, TEXT_MARK = "#", "'"


@lru_cache(maxsize=2048)
def parse_formula(text: str) -> ast.expr:
    """Parses a formula. The tree is shared, so never change it."""
    if len(text) > limits.FORMULA_CHARACTERS:
        cause = f"the formula is over the limit of {limits.FORMULA_CHARACTERS:,} characters"
        raise ValueFault(cause, "Split it into several columns.")
    _refuse_split_number(text)
    source = _python_source(text)
    try:
        statement = SimpleEval.parse(source or "?")
    except SyntaxError as error:
        if "nested" in error.msg:
            raise too_deep() from None
        raise _unreadable(source.split(" "), error) from None
    except (RecursionError, MemoryError):
        raise too_deep() from None
    if not isinstance(statement, ast.Expr):
        raise ValueFault("a formula cannot assign with '='", "To compare, write ==.")
    _check_and_unmark(statement.value, 0)
    return statement.value


def too_deep() -> ValueFault:
    cause = f"the formula is nested over the limit of {limits.FORMULA_DEPTH} levels"
    return ValueFault(cause, "Split it into several columns.")


def _unreadable(words: list[str], error: SyntaxError) -> ValueFault:
    if words == [""]:
        return ValueFault("the formula is empty", _ONE_EXPRESSION)
    for opening, closing in ("()", "[]"):
        if words.count(opening) != words.count(closing):
            return ValueFault("the brackets in the formula do not match", f"Count the {opening} and {closing}.")
    if "=" in words and ("keyword" in error.msg or "assignment" in error.msg):
        return ValueFault("'=' does not compare", "To compare, write ==. Options such as default=0 come last.")
    if words.count("if") > words.count("else"):
        return ValueFault("an 'if' has no 'else'", "Say what it is otherwise: a if test else b.")
    if words[-1] in _OPERATORS:
        return ValueFault(f"the formula ends with '{words[-1]}'", "Finish it. A formula can go on over indented lines.")
    return ValueFault("cannot read the formula", _ONE_EXPRESSION)


def _refuse_split_number(text: str) -> None:
    """Refuses a thousands comma, since min(a, 1,500) would be the least of three numbers."""
    bare = re.sub(r"\"[^\"]*\"|'[^']*'", "", text)
    for found in _SPLIT_NUMBER.finditer(bare):
        if len(found[1]) < 3 or found[2].startswith("0") or ", " in bare:
            hint = f"Write {found[1]}{found[2]} for one number, or put a space after the comma for two."
            raise ValueFault(f"{found[0]} could be one number or two", hint)


def _python_source(text: str) -> str:
    words: list[str] = []
    after_value = False
    for found in _TOKEN.finditer(text):
        kind = str(found.lastgroup)
        token = found[kind]
        if kind == "other":
            hint = next((hint for symbols, hint in _INSTEAD.items() if token in symbols), _ONE_EXPRESSION)
            raise ValueFault(f"'{token}' is not allowed here in a formula", hint)
        if kind == "number" and re.match(r"0\d", token):
            hint = 'Leave commas out of numbers in a formula, and put a code in quotes: "01".'
            raise ValueFault(f"'{token}' is not a number", hint)
        if token == "=" and (len(words) < 2 or words[-2] not in "(," or words.count("(") <= words.count(")")):
            raise ValueFault("a formula cannot assign with '='", "To compare, write ==. Leave out any leading =.")
        # if(test, then, otherwise) is a function, as in a spreadsheet, where no value precedes it.
        is_keyword = token in KEYWORDS and (token != "if" or after_value)
        is_value = kind != "symbol" and not is_keyword
        if is_value and after_value:
            raise ValueFault(f"an operator is missing before '{token}'", _ONE_EXPRESSION)
        if kind == "number":
            words.append(repr(NUMBER_MARK + token))
        elif kind == "text":
            words.append(repr(TEXT_MARK + token[1:-1]))
        else:
            words.append(f"n_{token}" if is_value else _SYMBOLS.get(token, token))
        after_value = is_value or token in ")]"
    return " ".join(words)


def _check_and_unmark(node: ast.AST, depth: int) -> None:
    if depth > limits.FORMULA_DEPTH:
        raise too_deep()
    if isinstance(node, ast.Tuple):
        raise ValueFault("a comma outside any function", "Leave commas out of numbers; write a list as [a, b].")
    if not isinstance(node, _ALLOWED) or (isinstance(node, ast.keyword) and node.arg is None):
        raise ValueFault("this form is not part of the formula language", _ONE_EXPRESSION)
    if isinstance(node, ast.Attribute):
        if not isinstance(node.value, ast.Name):
            raise ValueFault("a dot must stand between a table and its column", "Write table.column.")
        node.attr = node.attr[2:]
    elif isinstance(node, ast.Call) and not isinstance(node.func, ast.Name):
        raise ValueFault("only a function's name can come before '('", "To multiply, write *.")
    elif isinstance(node, ast.Call) and len(names := [each.arg for each in node.keywords]) > len(set(names)):
        repeated = next(name for name in names if names.count(name) > 1) or ""
        raise ValueFault(f"'{repeated[2:]}' is given twice in one call", "Keep one.")
    elif isinstance(node, ast.Name):
        node.id = node.id[2:]
    elif isinstance(node, ast.keyword) and node.arg:
        node.arg = node.arg[2:]
    for child in ast.iter_child_nodes(node):
        _check_and_unmark(child, depth + 1)
