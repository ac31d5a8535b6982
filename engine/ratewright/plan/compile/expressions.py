"""Checks a formula's names and types, giving the tree of `language.nodes`."""

from __future__ import annotations

import ast
from collections.abc import Iterable
from functools import reduce

from ratewright.language.functions.special import IS_ONE_OF
from ratewright.language.nodes import Binary, Call, Choice, Literal, Logic, Node, Unary
from ratewright.language.operators import OPERATORS
from ratewright.language.syntax import NUMBER_MARK
from ratewright.plan.compile.cases import CasesTree, compile_cases
from ratewright.plan.compile.scope import Scope
from ratewright.plan.declare.cases import texts_of
from ratewright.plan.declare.fields import parsed
from ratewright.project.documents.parser import Text
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.parsing import parse_number

_WORDS = {"blank": (Type.ANY, None), "none": (Type.ANY, None), "yes": (Type.FLAG, True), "no": (Type.FLAG, False)}


def compile_expression(tree: ast.expr, scope: Scope, wanted: Type = Type.ANY, use: str = "") -> Node:
    node = _compile(tree, scope)
    expect(node, wanted, use)
    return node


def expect(node: Node, wanted: Type, use: str) -> None:
    if Type.ANY not in (node.type, wanted) and node.type is not wanted:
        hints = {
            Type.DATE: "For dates use add_months, add_days and months_between.",
            Type.TEXT: "A code is text: compare it with one in quotes.",
        }
        raise ValueFault(f"{use} needs {wanted}, not {node.type}", hints.get(node.type, "Check the formula's types."))


def common_type(nodes: Iterable[Node], use: str) -> Type:
    types = sorted({node.type for node in nodes} - {Type.ANY})
    if len(types) > 1:
        raise ValueFault(f"{use} mixes {' and '.join(types)}", 'Use one type. A code goes in quotes, like "01".')
    return types[0] if types else Type.ANY


def check_code(field: Field | None, node: Node) -> None:
    """Refuses an unknown code, which would otherwise silently never match."""
    if field and isinstance(node, Literal) and node.type is Type.TEXT and not field.allows_code(node.value):
        raise field.unknown_code(node.value)


def choice(test: ast.expr, then: ast.expr, otherwise: ast.expr, scope: Scope) -> Choice:
    condition = _compile(test, scope)
    if condition.type is not Type.NUMBER:  # as in a spreadsheet, a number counts as yes unless it is zero
        expect(condition, Type.FLAG, "a condition")
    branches = _compile(then, scope), _compile(otherwise, scope)
    return Choice(common_type(branches, "the condition"), condition, *branches)


def _named_cases(tree: CasesTree, scope: Scope) -> Node:
    parts = dict(zip(texts_of(tree.cases), tree.parts, strict=True))

    def compile_part(text: Text, wanted: Type, use: str, _depth: int) -> Node:
        return parsed(lambda _: compile_expression(parts[text], scope, wanted, use), text)

    return compile_cases(tree.cases, compile_part)


def _compile(tree: ast.expr, scope: Scope) -> Node:
    if text := getattr(tree, "written_in", None):  # a mistake in an argument is the caller's, not the case's
        return parsed(lambda _: _node_of(tree, scope), text)
    return _node_of(tree, scope)


def _node_of(tree: ast.expr, scope: Scope) -> Node:
    match tree:
        case ast.Constant(value=str(marked)):
            text = marked[1:]
            is_number = marked[0] == NUMBER_MARK
            return Literal(Type.NUMBER, parse_number(text), text) if is_number else Literal(Type.TEXT, text, text)
        case ast.Name(id=name):
            return Literal(*_WORDS[name], name) if name in _WORDS else scope.name(name)
        case ast.Attribute(value=ast.Name(id=table), attr=column):
            return scope.column(scope.table(table), column)
        case ast.UnaryOp(op=op, operand=operand):
            kind = Type.FLAG if isinstance(op, ast.Not) else Type.NUMBER
            inner = compile_expression(operand, scope, kind, "'not'" if kind is Type.FLAG else "a sign")
            return inner if isinstance(op, ast.UAdd) else Unary(kind, op, inner)
        case ast.BinOp(left=left, op=op, right=right):
            use = f"'{OPERATORS[type(op)].sheet}'"
            return Binary(
                Type.NUMBER, op, *(compile_expression(side, scope, Type.NUMBER, use) for side in (left, right))
            )
        case ast.BoolOp(op=op, values=values):
            word = "and" if isinstance(op, ast.And) else "or"
            return _joined(word, [compile_expression(value, scope, Type.FLAG, f"'{word}'") for value in values])
        case ast.Compare(left=left, ops=ops, comparators=rest):
            return _joined("and", [_compare(*each, scope) for each in zip([left, *rest], ops, rest, strict=False)])
        case ast.IfExp(test=test, body=then, orelse=otherwise):
            return choice(test, then, otherwise, scope)
        case CasesTree():
            return _named_cases(tree, scope)
        case ast.Call():
            from ratewright.plan.compile.calls import compile_call  # calls hold expressions in turn

            return compile_call(tree, scope)
    raise ValueFault("a list cannot be used here", "A list follows `in`, `by=` or `across=`.")


def _joined(word: str, nodes: list[Node]) -> Node:
    # Halved rather than chained, so that a long list does not make a deep tree.
    if len(nodes) > 8:
        nodes = [_joined(word, nodes[: len(nodes) // 2]), _joined(word, nodes[len(nodes) // 2 :])]
    return reduce(lambda left, right: Logic(Type.FLAG, word, left, right), nodes)


def _compare(left: ast.expr, op: ast.cmpop, right: ast.expr, scope: Scope) -> Node:
    first = _compile(left, scope)
    is_membership = isinstance(op, ast.In | ast.NotIn)
    if is_membership and not (isinstance(right, ast.List) and right.elts):
        raise ValueFault("'in' needs a list", 'Write it like: size in ["small", "large"].')
    others = [
        _compile(item, scope) for item in (right.elts if is_membership and isinstance(right, ast.List) else [right])
    ]
    common_type([first, *others], "the comparison")
    for other in others:
        if any(isinstance(side, Literal) and side.value is None for side in (first, other)):
            raise ValueFault("a comparison with a blank is always blank", "Write is_blank(x).")
        check_code(scope.field_behind(first), other)
        check_code(scope.field_behind(other), first)
    if not is_membership:
        return Binary(Type.FLAG, op, first, others[0])
    member = Call(Type.FLAG, IS_ONE_OF, (first, *others))
    return Unary(Type.FLAG, ast.Not(), member) if isinstance(op, ast.NotIn) else member
