"""Checks the `cases:` of a column or a named formula, and joins them into one choice."""

from __future__ import annotations

import ast
from collections.abc import Callable

from ratewright.language.nodes import Case, Choice, Node
from ratewright.plan.model import WrittenCase
from ratewright.problems import Position, Problem, Problems, RatewrightError
from ratewright.project.documents.parser import Text
from ratewright.values.kinds import Type

# It takes a formula, the type that is wanted of it, the words for what wants that type, and how deeply it is nested.
CompilePart = Callable[[Text, Type, str, int], Node]


class CasesTree(ast.expr):
    """The cases of a named formula, in the syntax tree of a formula that calls it."""

    _fields = ("parts",)
    cases: list[WrittenCase]
    parts: list[ast.expr]  # one for each of `texts_of(cases)`


def compile_cases(cases: list[WrittenCase], compile_part: CompilePart, wanted: Type = Type.ANY, use: str = "") -> Node:
    """Checks each case on its own, so that every mistake is reported, each on its own line."""
    problems = Problems()
    tests: list[Node] = []
    values: list[Node] = []
    for case, when, then in cases:
        if when:
            with problems.gathering():
                tests.append(compile_part(when, Type.FLAG, "`when`", case.number))
        with problems.gathering():
            values.append(value := compile_part(then, wanted, use, case.number))
            if wanted is Type.ANY:
                wanted, use = value.type, f"to match case {case.number}, this"
    if len(tests) + len(values) < 2 * len(cases) - 1:
        first_at: dict[Position | None, Problem] = {}  # one wrong call can make several cases fail
        for problem in problems:
            first_at.setdefault(problem.position, problem)
        raise RatewrightError(*first_at.values())
    node = values.pop()
    last_case: Case | None = cases[-1].case
    for written, test, value in reversed(list(zip(cases, tests, values, strict=False))):
        node, last_case = Choice(wanted, test, value, node, written.case, last_case), None
    return node
