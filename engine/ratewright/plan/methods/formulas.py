"""Rewrites a formula with new names. It resolves each word from its context, as the compiler does."""

from __future__ import annotations

import ast
import re
from copy import copy
from dataclasses import dataclass, replace

from ratewright.language.functions import FUNCTIONS
from ratewright.language.functions.definition import AggregateFunction, Builds, Form
from ratewright.language.syntax import NUMBER_MARK, parse_formula
from ratewright.plan.methods.names import Names
from ratewright.project.documents.parser import Text
from ratewright.values.kinds import ValueFault

_KEY_LISTS = ("by", "across")
_NOT_KEYS = ("where", "default", "skip_blanks", "order", "from", "to", "step")
_SEARCHES = {name for name, each in FUNCTIONS.items() if isinstance(each, Form) and each.builds is Builds.SEARCH}
_POWER_OR_TEXT = re.compile(r"""("[^"]*"|'[^']*')|\*\*""")


@dataclass(frozen=True)
class FormulaContext:
    """The context that decides what the bare names in a formula mean."""

    rows: tuple[str, ...] = ()  # the tables whose columns it reaches by a bare name
    defining: str = ""  # the column being defined, whose name then means the parameter of that name
    bound: tuple[str, ...] = ()  # a named formula's arguments, and the values that searches try


Calls = dict[str, dict[FormulaContext, None]]  # where each named formula is used


def renamed_formula(text: Text, context: FormulaContext, names: Names, calls: Calls) -> Text:
    """Returns the formula with its new names, and records in `calls` where it calls other formulas."""
    if not _needs_rewriting(text, context, names):
        return text
    try:
        tree = parse_formula(text)
    except ValueFault:
        return text  # the compiler reports it
    rewriter = _Rewriter(text, tree, names, calls)
    rewritten = rewriter.expression(tree, context)
    if not rewriter.has_changed:
        return text
    return Text.at(_POWER_OR_TEXT.sub(lambda found: found[1] or "^", ast.unparse(rewritten)), text.position)


def _needs_rewriting(text: str, context: FormulaContext, names: Names) -> bool:
    """Tells from its words alone whether a formula may have a name to change or a call to record."""
    return any(
        word in names.affected or word in _SEARCHES or (word in context.bound and word in names.taken)
        for word in re.findall(r"\w+", text)
    )


def free_name(name: str, names: Names) -> str:
    """Returns a name for an argument or a search's variable that no table, column or key has."""
    while name in names.taken:
        name += "_"
    return name


class _Rewriter:
    def __init__(self, text: Text, tree: ast.expr, names: Names, calls: Calls) -> None:
        self.text = text
        self.names = names
        self.calls = calls
        self.tree = tree
        self.has_changed = False

    def expression(self, tree: ast.expr, context: FormulaContext) -> ast.expr:
        match tree:
            case ast.Constant(value=str(marked)):
                quote = "" if marked[0] == NUMBER_MARK else "'" if '"' in marked else '"'
                return ast.Name(f"{quote}{marked[1:]}{quote}")
            case ast.Name(id=name):
                return self._word(name, self._bare(name, context))
            case ast.Attribute(value=ast.Name(id=table), attr=column):
                field = self.names.field(table, self._at(column))
                return self._word(f"{table}.{column}", f"{self._table(table, context)}.{field}")
            case ast.Call(func=ast.Name(id=function)):
                return self._call(function, tree, context)
        rewritten = copy(tree)
        for part, held in ast.iter_fields(tree):
            if isinstance(held, ast.expr):
                setattr(rewritten, part, self.expression(held, context))
            elif isinstance(held, list) and part != "ops":
                setattr(rewritten, part, [self.expression(item, context) for item in held])
        return rewritten

    def _word(self, old: str, new: str) -> ast.Name:
        self.has_changed |= old != new
        return ast.Name(new)

    def _at(self, name: str) -> Text:
        return Text.at(name, self.text.position)

    def _table(self, name: str, context: FormulaContext) -> str:
        return free_name(name, self.names) if name in context.bound else self.names.table(name)

    def _own_table(self, name: str, context: FormulaContext) -> str:
        """Returns the first of the formula's own tables that has this column, or an empty string."""
        return next((row for row in context.rows if self.names.has_column(row, name)), "")

    def _bare(self, name: str, context: FormulaContext) -> str:
        names = self.names
        if name in context.bound:
            return free_name(name, names)
        own = self._own_table(name, context)
        if own and (name != context.defining or name not in names.shapes):
            return names.column(own, name)
        if name not in names.shapes or self._is_key(name, context):
            return names.key(self._at(name))
        value = self._value_of(name)
        local = {
            field
            for row in context.rows
            if row in names.shapes
            for old in (*names.shapes[row].keys, *names.shapes[row].columns)
            if old != context.defining
            for field in names.fields(row, self._at(old))
        }
        return f"{value}.{value}" if value != name and value in local else value

    def _is_key(self, name: str, context: FormulaContext) -> bool:
        shapes, tables = self.names.shapes, (*context.rows, *_tables_in(self.tree, self.names))
        return any(name in shapes[table].keys for table in tables if table in shapes)

    def _value_of(self, table: str) -> str:
        """Renames a bare table name, which stands for the table's column of the same name."""
        new = self.names.table(table)
        column = self.names.column(table, table) if self.names.has_column(table, table) else new
        return new if column == new else f"{new}.{column}"

    def _call(self, function: str, tree: ast.Call, context: FormulaContext) -> ast.expr:
        self.calls.setdefault(function, {})[replace(context, bound=())] = None
        first = tree.args[0].id if tree.args and isinstance(tree.args[0], ast.Name) else ""
        known = None if function in self.names.formulas else FUNCTIONS.get(function)
        builds = known.builds if isinstance(known, Form) else None
        inside = replace(context, defining="") if builds in (Builds.NEXT, Builds.PREVIOUS) else context
        inside = replace(inside, bound=(*context.bound, first)) if builds is Builds.SEARCH else inside
        args: list[ast.expr] = []
        if first and first not in context.bound:
            if builds is Builds.LOOKUP:
                args = [self._word(first, self._value_of(first))]
            elif isinstance(known, AggregateFunction) and not known.takes:
                args = [self._word(first, self.names.table(first))]
        args += [self.expression(argument, inside) for argument in tree.args[len(args) :]]
        options = [option for keyword in tree.keywords for option in self._option(keyword, tree, context)]
        return ast.Call(self._word(function, self.names.formulas.get(function, function)), args, options)

    def _option(self, keyword: ast.keyword, call: ast.Call, context: FormulaContext) -> list[ast.keyword]:
        option, value = str(keyword.arg), keyword.value
        if option == "over" and isinstance(value, ast.Name):
            return [ast.keyword(option, self._word(value.id, self._table(value.id, context)))]
        if option in _KEY_LISTS:
            items = value.elts if isinstance(value, ast.List) else [value]
            listed = {ast.unparse(each): each for item in items for each in self._keys(item, context)}
            return [ast.keyword(option, ast.List(list(listed.values())))]
        if option in _NOT_KEYS:
            return [ast.keyword(option, self.expression(value, context))]
        over = [each.value for each in call.keywords if each.arg == "over"]
        table = next((each for part in (*over, *call.args) for each in _tables_in(part, self.names)), "")
        fields = self.names.fields(table, self._at(option))
        self.has_changed |= fields != [option]
        if len(fields) != 1 and ast.unparse(value).rpartition(".")[2] == option:  # segment=other.segment
            source = ast.unparse(value).rpartition(".")[0]
            start = f"{self._table(source, context)}." if source else ""
            return [ast.keyword(str(key), ast.Name(start + key)) for key in fields]
        return [ast.keyword(str(self.names.field(table, self._at(option))), self.expression(value, context))]

    def _keys(self, item: ast.expr, context: FormulaContext) -> list[ast.expr]:
        if not isinstance(item, ast.Name) or item.id in context.bound:
            return [self.expression(item, context)]
        fields = self.names.fields(self._own_table(item.id, context), self._at(item.id))
        self.has_changed |= fields != [item.id]
        return [ast.Name(str(field)) for field in fields]


def _tables_in(tree: ast.expr, names: Names) -> list[str]:
    """Lists the tables that a formula names. Those written as `table.column` come first, as in the compiler."""
    nodes = list(ast.walk(tree))
    dotted = [node.value.id for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)]
    return [*dotted, *(node.id for node in nodes if isinstance(node, ast.Name) and node.id in names.shapes)]
