"""Replaces each call of a named formula with the formula itself, before names and types are checked."""

from __future__ import annotations

import ast
import re
from copy import copy
from dataclasses import replace

from ratewright import limits
from ratewright.language.syntax import parse_formula, too_deep
from ratewright.plan.compile.cases import CasesTree
from ratewright.plan.declare.cases import texts_of
from ratewright.plan.declare.definitions import NamedFormula
from ratewright.plan.declare.fields import parsed
from ratewright.plan.model import WrittenCase
from ratewright.project.documents.parser import Text
from ratewright.project.workspace import is_shipped
from ratewright.values.kinds import ValueFault

_LEAVES = (ast.Name, ast.Constant, ast.cmpop)


def expand(text: Text, named: dict[str, NamedFormula], depth: int = 0) -> ast.expr:
    """Returns the formula's syntax tree, with every named formula written out.

    An argument of a formula with cases gets the attribute `written_in`, the text where its own mistakes are reported.
    """
    tree = parse_formula(text)
    if not depth and named.keys().isdisjoint(re.findall(r"\w+", text)):
        return tree  # the parser has already checked its size and depth
    return _Expander(named, text).copy(tree, {}, (), depth)


class _Expander:
    def __init__(self, named: dict[str, NamedFormula], text: Text) -> None:
        self.named = named
        self.text = text  # the formula or case that is being copied
        self.terms = 0

    def copy(self, node: ast.expr, arguments: dict[str, ast.expr], inside: tuple[str, ...], depth: int) -> ast.expr:
        """Copies a tree that stands `inside` these named formulas, the last of which has these `arguments`."""
        self.terms += isinstance(node, ast.expr)
        if self.terms > limits.FORMULA_TERMS:
            cause = f"the formula expands past the limit of {limits.FORMULA_TERMS:,} terms"
            raise ValueFault(cause, "Split it into several columns.")
        if depth > limits.FORMULA_DEPTH:
            raise too_deep()
        if isinstance(node, ast.Name) and node.id in arguments:
            return self.copy(arguments[node.id], {}, (), depth)
        if isinstance(node, _LEAVES):
            return node
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in self.named:
            return self._call(node.func.id, node, arguments, inside, depth + 1)
        depth += len(node.cases) if isinstance(node, CasesTree) else 1
        copied = type(node)()
        vars(copied).update(vars(node))
        for field, held in ast.iter_fields(node):
            if isinstance(held, list):
                setattr(copied, field, [self.copy(item, arguments, inside, depth) for item in held])
            elif isinstance(held, ast.expr) and field != "func":
                setattr(copied, field, self.copy(held, arguments, inside, depth))
        return copied

    def _call(
        self, name: str, call: ast.Call, arguments: dict[str, ast.expr], inside: tuple[str, ...], depth: int
    ) -> ast.expr:
        takes, formula = self.named[name].takes, self.named[name].formula
        if name in inside:
            circle = " → ".join((*inside[inside.index(name) :], name))
            raise ValueFault(f"these formulas use each other in a circle: {circle}", "Remove one use.")
        if call.keywords or len(call.args) != len(takes):
            raise ValueFault(f"wrong arguments for {name}", f"Write {name}({', '.join(takes)}).")
        given = {word: self.copy(each, arguments, inside, depth) for word, each in zip(takes, call.args, strict=True)}
        if formula.cases:
            return self._cases(formula.cases, given, (*inside, name), depth)
        return self.copy(parsed(parse_formula, formula.text), given, (*inside, name), depth)

    def _cases(
        self, cases: list[WrittenCase], given: dict[str, ast.expr], inside: tuple[str, ...], depth: int
    ) -> CasesTree:
        def part(text: str) -> ast.expr:
            return self.copy(parse_formula(text), given, inside, depth + len(cases))

        caller = self.text
        given = {word: copy(argument) for word, argument in given.items()}
        for argument in given.values():
            vars(argument).setdefault("written_in", caller)
        tree = CasesTree()
        tree.cases, tree.parts = [_called_from(case, caller) for case in cases], []
        for text in texts_of(tree.cases):
            self.text = text
            tree.parts.append(parsed(part, text))
        self.text = caller
        return tree


def _called_from(written: WrittenCase, caller: Text) -> WrittenCase:
    """Returns the case as errors should show it. Users cannot edit a shipped case, so they are shown their call."""
    case, when, then = written
    if is_shipped(case.position.path) and not is_shipped(caller.position.path):
        at = caller.position
        return WrittenCase(replace(case, quoted=(caller, at)), when and Text.at(when, at), Text.at(then, at))
    return WrittenCase(replace(case, quoted=(f"{case.quoted[0]}, as used in {caller}", case.position)), when, then)
