"""Rewrites a formula with new names. What a word means is judged by where it stands, as the compiler judges it."""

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
_POWER_OR_TEXT = re.compile(r"""("[^"]*"|'[^']*')|\*\*""")


@dataclass(frozen=True)
class FormulaContext:
    """Where a formula stands."""

    rows: tuple[str, ...] = ()  # the tables whose columns it reaches by a bare name
    defining: str = ""  # the column being defined, whose name then means the parameter of that name
    bound: tuple[str, ...] = ()  # a named formula's arguments, and the values that searches try


Calls = dict[str, dict[FormulaContext, None]]  # where each named formula is used


def renamed_formula(text: Text, place: FormulaContext, names: Names, calls: Calls) -> Text:
    """The text as written, unless a name in it changes."""
    try:
        tree = parse_formula(text)
    except ValueFault:
        return text  # the compiler reports it
    rewriter = _Rewriter(text, tree, names, calls)
    rewritten = rewriter.expression(tree, place)
    if not rewriter.has_changed:
        return text
    return Text.at(_POWER_OR_TEXT.sub(lambda found: found[1] or "^", ast.unparse(rewritten)), text.position)


def free_name(name: str, names: Names) -> str:
    """For an argument or a search's value: a name that nothing else is given."""
    taken = {*names.tables.values(), *names.columns.values(), *(key for keys in names.keys.values() for key in keys)}
    while name in taken:
        name += "_"
    return name


class _Rewriter:
    def __init__(self, text: Text, tree: ast.expr, names: Names, calls: Calls) -> None:
        self.text = text
        self.names = names
        self.calls = calls
        self.tables_named = _tables_in(tree, names)
        self.has_changed = False

    def expression(self, tree: ast.expr, place: FormulaContext) -> ast.expr:
        match tree:
            case ast.Constant(value=str(marked)):
                quote = "" if marked[0] == NUMBER_MARK else "'" if '"' in marked else '"'
                return ast.Name(f"{quote}{marked[1:]}{quote}")
            case ast.Name(id=name):
                return self._word(name, self._bare(name, place))
            case ast.Attribute(value=ast.Name(id=table), attr=column):
                field = self.names.field(table, self._at(column))
                return self._word(f"{table}.{column}", f"{self._table(table, place)}.{field}")
            case ast.Call(func=ast.Name(id=function)):
                return self._call(function, tree, place)
        rewritten = copy(tree)
        for part, held in ast.iter_fields(tree):
            if isinstance(held, ast.expr):
                setattr(rewritten, part, self.expression(held, place))
            elif isinstance(held, list) and part != "ops":
                setattr(rewritten, part, [self.expression(item, place) for item in held])
        return rewritten

    def _word(self, old: str, new: str) -> ast.Name:
        self.has_changed |= old != new
        return ast.Name(new)

    def _at(self, name: str) -> Text:
        return Text.at(name, self.text.position)

    def _table(self, name: str, place: FormulaContext) -> str:
        return free_name(name, self.names) if name in place.bound else self.names.table(name)

    def _own_table(self, name: str, place: FormulaContext) -> str:
        """The table in hand that has this column, if any."""
        return next((row for row in place.rows if self.names.has_column(row, name)), "")

    def _bare(self, name: str, place: FormulaContext) -> str:
        names = self.names
        if name in place.bound:
            return free_name(name, names)
        own = self._own_table(name, place)
        if own and (name != place.defining or name not in names.shapes):
            return names.column(own, name)
        near = [names.shapes[table] for table in (*place.rows, *self.tables_named) if table in names.shapes]
        if name not in names.shapes or any(name in shape.keys for shape in near):
            return names.key(self._at(name))
        value = self._value_of(name)
        local = {
            field
            for row in place.rows
            if row in names.shapes
            for old in (*names.shapes[row].keys, *names.shapes[row].columns)
            if old != place.defining
            for field in names.fields(row, self._at(old))
        }
        return f"{value}.{value}" if value != name and value in local else value

    def _value_of(self, table: str) -> str:
        """A bare table's name stands for its column of the same name."""
        new = self.names.table(table)
        column = self.names.column(table, table) if self.names.has_column(table, table) else new
        return new if column == new else f"{new}.{column}"

    def _call(self, function: str, tree: ast.Call, place: FormulaContext) -> ast.expr:
        self.calls.setdefault(function, {})[replace(place, bound=())] = None
        first = tree.args[0].id if tree.args and isinstance(tree.args[0], ast.Name) else ""
        known = None if function in self.names.formulas else FUNCTIONS.get(function)
        builds = known.builds if isinstance(known, Form) else None
        inside = replace(place, defining="") if builds in (Builds.NEXT, Builds.PREVIOUS) else place
        inside = replace(inside, bound=(*place.bound, first)) if builds is Builds.SEARCH else inside
        args: list[ast.expr] = []
        if first and first not in place.bound:
            if builds is Builds.LOOKUP:
                args = [self._word(first, self._value_of(first))]
            elif isinstance(known, AggregateFunction) and not known.takes:
                args = [self._word(first, self.names.table(first))]
        args += [self.expression(argument, inside) for argument in tree.args[len(args) :]]
        over = [each.value for each in tree.keywords if each.arg == "over"]
        tables = [table for part in (*over, *tree.args) for table in _tables_in(part, self.names)]
        options = [option for keyword in tree.keywords for option in self._option(keyword, tables, place)]
        return ast.Call(self._word(function, self.names.formulas.get(function, function)), args, options)

    def _option(self, keyword: ast.keyword, tables: list[str], place: FormulaContext) -> list[ast.keyword]:
        option, value = str(keyword.arg), keyword.value
        if option == "over" and isinstance(value, ast.Name):
            return [ast.keyword(option, self._word(value.id, self._table(value.id, place)))]
        if option in _KEY_LISTS:
            items = value.elts if isinstance(value, ast.List) else [value]
            listed = {ast.unparse(each): each for item in items for each in self._keys(item, place)}
            return [ast.keyword(option, ast.List(list(listed.values())))]
        if option in _NOT_KEYS:
            return [ast.keyword(option, self.expression(value, place))]
        table = next((each for each in tables[:1] if self.names.has_column(each, option)), "")
        fields = self.names.fields(table, self._at(option))
        self.has_changed |= fields != [option]
        if len(fields) != 1 and ast.unparse(value).rpartition(".")[2] == option:  # segment=other.segment
            source = ast.unparse(value).rpartition(".")[0]
            start = f"{self._table(source, place)}." if source else ""
            return [ast.keyword(str(key), ast.Name(start + key)) for key in fields]
        return [ast.keyword(str(self.names.field(table, self._at(option))), self.expression(value, place))]

    def _keys(self, item: ast.expr, place: FormulaContext) -> list[ast.expr]:
        if not isinstance(item, ast.Name) or item.id in place.bound:
            return [self.expression(item, place)]
        fields = self.names.fields(self._own_table(item.id, place), self._at(item.id))
        self.has_changed |= fields != [item.id]
        return [ast.Name(str(field)) for field in fields]


def _tables_in(tree: ast.expr, names: Names) -> list[str]:
    """Those with a column named come first, as they do when an aggregate's table is chosen."""
    nodes = list(ast.walk(tree))
    dotted = [node.value.id for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)]
    return [*dotted, *(node.id for node in nodes if isinstance(node, ast.Name) and node.id in names.shapes)]
