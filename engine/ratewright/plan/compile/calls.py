"""Checks calls of functions: their arguments, their options, and the rows they work over."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ratewright.language.functions import FUNCTIONS, forms_of
from ratewright.language.functions.definition import (
    AggregateFunction,
    Along,
    Builds,
    Form,
    Function,
    OrderFunction,
    RowFunction,
)
from ratewright.language.nodes import Aggregate, Call, Cell, Fallback, Literal, Neighbor, Node, Search, Window
from ratewright.plan.compile.expressions import check_code, choice, common_type, compile_expression, expect
from ratewright.plan.compile.scope import Scope
from ratewright.plan.model import Parameter, Table
from ratewright.problems import suggest
from ratewright.values.formatting import plain
from ratewright.values.kinds import Type, Value, ValueFault

Options = dict[str, ast.expr]
_AGGREGATE_OPTIONS = ("where", "by", "default", "skip_blanks", "over")


def compile_call(tree: ast.Call, scope: Scope) -> Node:
    function = _function_of(tree)
    if function is None:
        raise scope.unknown("function", _name(tree.func, "a function"), [*FUNCTIONS, *scope.definitions.formulas])
    options = {str(keyword.arg): keyword.value for keyword in tree.keywords}
    if len(options) < len(tree.keywords):
        raise ValueFault(f"an option of {function.id} is given twice", "Keep one.")
    if isinstance(function, AggregateFunction):
        return _aggregate(function, tree.args, options, scope)
    if isinstance(function, OrderFunction):
        return _window(function, tree.args, options, scope)
    if isinstance(function, Form):
        return _BUILDERS[function.builds](function, tree.args, options, scope)
    assert isinstance(function, RowFunction)
    _allow(function, options)
    gives, args = _arguments(function, tree.args, scope)
    return Call(gives, function, args)


def _function_of(tree: ast.Call) -> Function | None:
    forms = forms_of(_name(tree.func, "a function"))
    return next((form for form in forms if form.fits(len(tree.args))), forms[0] if forms else None)


def _arguments(function: Function, trees: list[ast.expr], scope: Scope) -> tuple[Type, tuple[Node, ...]]:
    takes = function.takes
    if not function.fits(len(trees)):
        raise _usage(function)
    wanted = [takes[min(place, len(takes) - 1)] for place in range(len(trees))]
    args = [compile_expression(tree, scope, kind, function.id) for tree, kind in zip(trees, wanted, strict=True)]
    shared = common_type((arg for arg, kind in zip(args, wanted, strict=True) if kind is Type.ANY), function.id)
    args += [_constant(takes[place], function.defaults[place - len(takes)]) for place in range(len(args), len(takes))]
    return shared if function.gives is Type.ANY else function.gives, tuple(args)


def _constant(kind: Type, value: Value) -> Literal:
    return Literal(kind, value, "none" if value is None else plain(value))


def _aggregate(function: AggregateFunction, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    counts_rows = not function.takes
    if counts_rows and len(trees) != 1:
        raise _usage(function)
    named_table = trees[0] if counts_rows else options.get("over")
    table = scope.table(_name(named_table, "a table")) if named_table else _table_ranged(function, trees, scope)
    _allow(function, options, *_AGGREGATE_OPTIONS, *table.fields())
    named = _named_keys(table, {name: tree for name, tree in options.items() if name not in _AGGREGATE_OPTIONS}, scope)
    if "by" in options:
        shared = _names(options["by"], "by")
    else:
        shared = [name for name in scope.key_names() if name in table.fields()]
        if table in scope.rows and not named:
            raise ValueFault(
                f"{function.id} over {table.name}'s own rows would match only this row",
                f"Say which keys the rows share, like by=[{', '.join(table.key_names[:-1])}].",
            )
    matches = {}
    for name in (name for name in shared if name not in named):
        probe = scope.probe(name)
        if probe is None:
            raise scope.unknown("key", name, scope.key_names())
        scope.require(table, name)
        expect(probe, scope.type_of(table, name), f"matching on {name}")
        matches[name] = probe
    if any(table.fields()[name].is_banded for name in matches | named):
        raise ValueFault(f"{function.id} cannot match on a band", "Use at(…) to find the one band that fits.")
    inner = scope.over(table)
    gives, args = (function.gives, ()) if counts_rows else _arguments(function, trees, inner)
    default = _option(options, "default", scope, gives)
    if default is None and function.of_no_rows is not None:
        default = _constant(gives, function.of_no_rows)
    skip = "skip_blanks" in options and _yes_or_no(options["skip_blanks"])
    where = _option(options, "where", inner, Type.FLAG)
    return Aggregate(gives, function, table.id, matches | named, args, tuple(named), where, default, skip)


def _table_ranged(function: Function, trees: list[ast.expr], scope: Scope) -> Table:
    """Returns the table to aggregate over: of those named, the one with the most keys that this row does not fix."""
    fixed = set(scope.key_names())
    tables, parameters = [], []
    for tree in (node for argument in trees for node in _outside_nested_calls(argument)):
        if isinstance(tree, ast.Attribute):
            tables.append(scope.table(_name(tree.value, "a table")))
        elif isinstance(tree, ast.Name) and not scope.local(tree.id):
            table = scope.find_table(tree.id)
            if table and table.keys:
                parameters.append(table)
    if not tables and not parameters:
        for tree in trees:
            compile_expression(tree, scope)  # a misspelled name is the likelier mistake
        raise ValueFault(f"{function.id} needs a table's column", f"Write it like {function.id}(table.column).")
    return max(tables or parameters, key=lambda table: len(set(table.key_names) - fixed))


def _outside_nested_calls(tree: ast.AST) -> Iterator[ast.AST]:
    yield tree
    if isinstance(tree, ast.Call):
        function = _function_of(tree)
        if isinstance(function, AggregateFunction):
            return
        skipped = 1 if _builds(tree, Builds.LOOKUP) else 0
        children: list[ast.AST] = [*tree.args[skipped:], *tree.keywords]
    else:
        children = [] if isinstance(tree, ast.Attribute) else list(ast.iter_child_nodes(tree))
    for child in children:
        yield from _outside_nested_calls(child)


def _at(function: Function, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    match trees:
        case [ast.Attribute(value=ast.Name(id=name), attr=column)]:
            table = scope.table(name)
        case [ast.Name(id=name)]:
            table = scope.table(name)
            column = table.name if isinstance(table, Parameter) else name
        case _:
            raise _usage(function)
    scope.require(table, column)
    _allow(function, options, "default", *table.key_names)
    named = _named_keys(table, {name: tree for name, tree in options.items() if name != "default"}, scope)
    return scope.lookup(table, column, named, _option(options, "default", scope, scope.type_of(table, column)))


def _named_keys(table: Table, options: Options, scope: Scope) -> dict[str, Node]:
    named = {
        name: scope.fitting(compile_expression(tree, scope), table.fields()[name]) for name, tree in options.items()
    }
    for name, node in named.items():
        check_code(table.fields()[name], node)
    return named


def _window(function: OrderFunction, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    table, option, order = scope.own_exhibit(function.id), function.along.value, None
    _allow(function, options, "by", "where", *filter(None, [option]))
    if (option and option not in options) or not function.fits(len(trees)):
        raise _usage(function)
    if function.along is Along.ACROSS:
        varying = _names(options[option], option)
        if (variable := _name(trees[0], "a variable")) not in varying:
            raise ValueFault(f"'{variable}' is not in `across`", suggest(variable, varying))
        gives, args = _arguments(function, [ast.Name("blank"), *trees[1:]], scope)
        which = Literal(Type.NUMBER, Fraction(varying.index(variable)), variable)
        args = (which, *args[1:], *map(scope.name, varying))
    else:
        gives, args = _arguments(function, trees, scope)
        varying = [args[0].column if isinstance(args[0], Cell) else ""]
    if function.along is Along.ORDER:
        varying = [_name(options[option], "the order")]
        order = scope.name(varying[0])
    by = _group(function, options, varying, scope)
    return Window(gives, function, table.id, args, by, _option(options, "where", scope, Type.FLAG), order)


def _neighbor(direction: int, function: Function, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    table = scope.own_exhibit(function.id)
    _allow(function, options, "order", "by", "default")
    if len(trees) != 1 or "order" not in options:
        raise _usage(function)
    order = _name(options["order"], "the order")
    value = compile_expression(trees[0], replace(scope, defining=""))
    default = _option(options, "default", scope, value.type)
    gives = common_type([value, default] if default else [value], function.id)
    by = _group(function, options, [order], scope)
    return Neighbor(gives, direction, table.id, value, scope.name(order), by, default)


def _group(function: Function, options: Options, varying: list[str], scope: Scope) -> tuple[Node, ...]:
    """Returns the keys to group by: those in `by`, or else every key but those that the function runs along."""
    if "by" in options:
        return tuple(map(scope.name, _names(options["by"], "by")))
    if not set(varying) <= set(scope.key_names()):
        raise ValueFault(f"{function.id} needs its group", "Add by=[…], or by=[] for the whole table.")
    return tuple(scope.name(name) for name in scope.key_names() if name not in varying)


def _if(function: Function, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    if len(trees) != 3 or options:
        raise _usage(function)
    return choice(trees[0], trees[1], trees[2], scope)


def _largest(function: Function, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    if len(trees) != 2 or set(options) != {"from", "to", "step"}:
        raise _usage(function)
    if len(scope.variables) > 1 or any(_builds(node, Builds.SEARCH) for node in ast.walk(trees[1])):
        raise ValueFault("one search cannot be inside another", "Give it a column of its own.")
    variable = _name(trees[0], "the value to find")
    trying = replace(scope, variables=(*scope.variables, variable))
    condition = compile_expression(trees[1], trying, Type.FLAG, function.id)
    ends = (compile_expression(options[end], scope, Type.NUMBER, end) for end in ("from", "to", "step"))
    return Search(Type.NUMBER, variable, condition, *ends)


def _fallback(function: Function, trees: list[ast.expr], options: Options, scope: Scope) -> Node:
    _allow(function, options)
    gives, args = _arguments(function, trees, scope)
    return Fallback(gives, *args)


def _builds(node: ast.AST, builds: Builds) -> bool:
    return isinstance(node, ast.Call) and isinstance(form := _function_of(node), Form) and form.builds is builds


_BUILDERS: dict[Builds, Callable[[Function, list[ast.expr], Options, Scope], Node]] = {
    Builds.CHOICE: _if,
    Builds.FALLBACK: _fallback,
    Builds.LOOKUP: _at,
    Builds.PREVIOUS: partial(_neighbor, -1),
    Builds.NEXT: partial(_neighbor, 1),
    Builds.SEARCH: _largest,
}


def _option(options: Options, name: str, scope: Scope, wanted: Type) -> Node | None:
    return compile_expression(options[name], scope, wanted, f"`{name}`") if name in options else None


def _allow(function: Function, options: Options, *allowed: str) -> None:
    for name in options:
        if name not in allowed:
            hint = suggest(name, allowed) if allowed else f"Write {function.usage}. To compare, write ==."
            raise ValueFault(f"{function.id} has no option or key '{name}' here", hint)


def _name(tree: ast.expr, what: str) -> str:
    if not isinstance(tree, ast.Name):
        raise ValueFault(f"{what} must be given by its name alone", "Leave out quotes, dots and arithmetic.")
    return tree.id


def _names(tree: ast.expr, option: str) -> list[str]:
    return [_name(item, f"each of `{option}`") for item in (tree.elts if isinstance(tree, ast.List) else [tree])]


def _yes_or_no(tree: ast.expr) -> bool:
    if not isinstance(tree, ast.Name) or tree.id not in ("yes", "no"):
        raise ValueFault("skip_blanks is yes or no", "Write skip_blanks=yes.")
    return tree.id == "yes"


def _usage(function: Function) -> ValueFault:
    return ValueFault(
        f"wrong arguments for {function.id}", f"Write {' or '.join(form.usage for form in forms_of(function.id))}."
    )
