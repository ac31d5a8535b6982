"""Writes named formulas out in full, so that nothing after this needs to know of them."""

from __future__ import annotations

import ast

from ratewright import limits
from ratewright.language.syntax import parse_formula, too_deep
from ratewright.plan.declare.definitions import NamedFormula
from ratewright.plan.declare.fields import parsed
from ratewright.values.kinds import ValueFault

_LEAVES = (ast.Name, ast.Constant, ast.cmpop)


def expand(tree: ast.expr, named: dict[str, NamedFormula], depth: int = 0) -> ast.expr:
    terms = 0

    def copy(node: ast.AST, arguments: dict[str, ast.AST], inside: tuple[str, ...], depth: int) -> ast.AST:
        nonlocal terms
        terms += isinstance(node, ast.expr)
        if terms > limits.FORMULA_TERMS:
            cause = f"the formula expands past the limit of {limits.FORMULA_TERMS:,} terms"
            raise ValueFault(cause, "Split it into several columns.")
        if depth > limits.FORMULA_DEPTH:
            raise too_deep()
        if isinstance(node, ast.Name) and node.id in arguments:
            return copy(arguments[node.id], {}, (), depth)
        if isinstance(node, _LEAVES):
            return node
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in named:
            name, formula = node.func.id, named[node.func.id]
            if name in inside:
                circle = " → ".join((*inside[inside.index(name) :], name))
                raise ValueFault(f"these formulas use each other in a circle: {circle}", "Remove one use.")
            if node.keywords or len(node.args) != len(formula.takes):
                raise ValueFault(f"wrong arguments for {name}", f"Write {name}({', '.join(formula.takes)}).")
            given = [copy(argument, arguments, inside, depth + 1) for argument in node.args]
            body = parsed(parse_formula, formula.formula.text)
            return copy(body, dict(zip(formula.takes, given, strict=True)), (*inside, name), depth + 1)
        fields = {}
        for field, held in ast.iter_fields(node):
            if isinstance(held, list):
                held = [copy(item, arguments, inside, depth + 1) for item in held]
            elif isinstance(held, ast.expr) and field != "func":
                held = copy(held, arguments, inside, depth + 1)
            fields[field] = held
        return type(node)(**fields)

    expanded = copy(tree, {}, (), depth)
    assert isinstance(expanded, ast.expr)
    return expanded
