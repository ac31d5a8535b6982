"""Digests of what a step is and of what it gave, from which cache keys are made.

An exhibit's digest leaves out where anything was written, so that saving a file does not empty the cache.
"""

from __future__ import annotations

import ast
import marshal
import os
from collections.abc import Iterable
from fractions import Fraction
from hashlib import blake2b
from weakref import WeakKeyDictionary

from ratewright.language.functions.definition import Function
from ratewright.language.nodes import Case, Node
from ratewright.plan.model import ROWS, Exhibit, Formula, Input, Table
from ratewright.project.documents.parser import Text
from ratewright.read.source_options import SourceOptions
from ratewright.values.column import Column
from ratewright.values.kinds import Type
from ratewright.values.table_data import TableData

_LONGEST_DIGESTED = 5_000  # rows
_PLAIN = {str, Text, int, bool, type(None)}
_known: WeakKeyDictionary[Table, dict[str, bytes]] = WeakKeyDictionary()


def digest(*parts: object) -> bytes:
    return blake2b(repr(parts).encode(errors="surrogatepass"), digest_size=16).digest()


def unique() -> bytes:
    """A digest that matches no other."""
    return os.urandom(16)


def definition_of(table: Table, column: str) -> bytes:
    """All that decides a step's result, apart from the results of the steps that it needs."""
    known = _known.setdefault(table, {})
    return known.get(column) or known.setdefault(column, _definition(table, column))


def _definition(table: Table, column: str) -> bytes:
    if isinstance(table, Input):
        if table.inheritance:  # it holds the prior filing's figures
            return unique()
        source = table.source and (table.source, table.source.faults, table.source.file)
        return digest(table.id, table.optional, table.fields(), table.absent, source, _options(table.options))
    if not isinstance(table, Exhibit):
        return unique()  # a parameter is quicker to load again than to describe
    if column == ROWS:
        sources = [
            (each.table_ids, each.range and each.range.key.name, bool(each.where), list(each.keys))
            for each in table.sources
        ]
        formulas = [_formula(formula) for each in table.sources for formula in each.formulas()]
        return digest(table.id, _keys(table), sources, formulas)
    own = table.columns[column]
    selections = [(each.where, _formula(each.when), each.value) for each in own.selections]
    return digest(table.id, column, _formula(own.formula), selections)


def other_inputs_of(table: Input) -> bytes:
    """The filing's other inputs, for a table that was checked against them as it was read."""
    related_inputs = table.options.related_inputs.tables.values() if table.options.related_inputs else ()
    return digest([(_options(each.options), each.is_own) for each in related_inputs])


def _options(options: SourceOptions) -> object:
    pieces = [(each, each.source.faults, each.source.file) for each in options.pieces]
    return pieces, options.name, options.answers_go_in, options.warnings, options.shape


def _keys(table: Table) -> object:
    return [(key.name, key.type.name, key.is_banded, key.other_codes, list(key.codes)) for key in table.keys]


def _formula(formula: Formula | None) -> object:
    return _tree(formula and formula.node)


def _tree(part: object) -> object:
    """A syntax tree as nested lists, without anything that says where it was written."""
    if isinstance(part, Node):
        held = map(vars(part).__getitem__, part.__dataclass_fields__)
        return [type(part).__name__, *[each if type(each) in _PLAIN else _tree(each) for each in held]]
    if isinstance(part, Type):
        return part.value
    if isinstance(part, tuple | dict):
        return list(map(_tree, part.items() if isinstance(part, dict) else part))
    if isinstance(part, Function):
        return part.usage
    return type(part).__name__ if isinstance(part, ast.AST | Case) else part


def digest_of_rows(table: Table, data: TableData, otherwise: bytes) -> bytes:
    """Of a table's values, so that a step which comes out the same as before leaves all that follows it in the cache.

    A long table is known by `otherwise`, which says how it was made.
    """
    if data.length > _LONGEST_DIGESTED:
        return otherwise
    return _of_values(digest(_keys(table), data.length, list(data.columns)), data.columns.values())


def digest_of_column(rows: bytes, column: Column, otherwise: bytes) -> bytes:
    """As `digest_of_rows`, for a column of the rows that have the digest `rows`."""
    return otherwise if len(column) > _LONGEST_DIGESTED else _of_values(rows, [column])


def _of_values(start: bytes, columns: Iterable[Column]) -> bytes:
    hashed = blake2b(start, digest_size=16)
    for column in columns:
        is_compact = type(column) is Column and len(column.values) <= len(column)
        values = column.values if is_compact else column.to_list()
        plain = [each.as_integer_ratio() if type(each) is Fraction else repr(each) for each in values]
        hashed.update(marshal.dumps((plain, column.codes.tobytes() if is_compact else None), 2))
    return hashed.digest()
