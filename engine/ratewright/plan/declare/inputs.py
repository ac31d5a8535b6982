"""Reads what the rules declare about a table of data."""

from __future__ import annotations

from collections.abc import Mapping as AnyMapping
from dataclasses import replace
from datetime import date
from fractions import Fraction

from ratewright.plan.declare.fields import declare_field, flag, one_of, parsed, row_key, with_bands
from ratewright.plan.model import Input, Parameter, Table
from ratewright.problems import invalid
from ratewright.project.documents.parser import Mapping, Text
from ratewright.read.source_options import Ages, InputOptions, TableShape
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value


def declare_columns(table: Input, columns: Mapping, keys: dict[str, Field]) -> None:
    """Adds columns to an input. A column that it already has is declared again."""
    for column, declared in columns.items():
        if column in table.key_names:
            raise invalid(f"'{column}' is both a key and a column", column.position, "Keep one.")
        table.columns[column] = declare_field(column, declared, keys)
        table.absent.pop(column, None)
        if "if_absent" in declared:
            # A column may be left out as a whole even where a cell of it may not be empty.
            field = replace(table.columns[column], may_be_blank=True)
            table.absent[column] = parsed(field.parse_checked, declared["if_absent"])


def describe_input(table: Input, document: Mapping, keys: dict[str, Field]) -> None:
    declare_columns(table, document.get("columns", Mapping()), keys)
    table.keys = with_bands(table.keys, document)
    table.optional = flag(document, "optional")
    table.numbered = flag(document, "records")
    if table.numbered:
        if table.keys:
            raise invalid("a list of records has no key", document["records"].position, "Remove one of the two.")
        table.keys = [row_key(Text.at(table.name, table.position))]
    if "across" in document:
        table.across = one_of(document["across"], table.key_names, "key")
    limited_to: dict[str, str] = {
        one_of(key, table.key_names, "key"): name for key, name in document.get("limited_to", {}).items()
    }
    table.declared_options = replace(_ages(table, document), limited_to=limited_to)


def shape_of(table: Input, tables: AnyMapping[str, Table] | None = None, is_shared: bool = False) -> TableShape:
    """Returns the shape that an input's file must have. Only a parameter that has a value in `tables` limits it."""
    options, tables = table.declared_options, tables or {}
    ages = None
    if options.ages_of:
        until, at_end = _value_of(tables.get(options.ages_until)), _value_of(tables.get(options.age_at_end))
        written = int(options.age_at_end) if options.age_at_end.isdecimal() else 12
        months = int(at_end) if isinstance(at_end, Fraction) else written
        ages = Ages(options.ages_of, months, until if isinstance(until, date) else None, options.ages_until, is_shared)
    usable = {}
    for key, name in options.limited_to.items():
        if isinstance(limit := tables.get(name), Parameter) and key in limit.key_names:
            place = limit.key_names.index(key)
            if all(place < len(keys) for keys in limit.entries):  # a default allows every code
                usable[key] = frozenset(str(keys[place]) for keys in limit.entries)
    columns = list(table.columns.values())
    return TableShape(table.keys, columns, table.absent, table.numbered, table.across, ages=ages, usable=usable)


def _value_of(table: Table | None) -> Value:
    return table.entries[()].value if isinstance(table, Parameter) and () in table.entries else None


def _ages(table: Input, document: Mapping) -> InputOptions:
    if not (ages := document.get("ages")):
        return InputOptions()
    is_age = any(key.name == table.across and key.type is Type.NUMBER for key in table.keys)
    if not is_age or not any(column.type is Type.NUMBER for column in table.columns.values()):
        hint = "Name the key of ages under `across:`, and give the table a column of numbers."
        raise invalid("this input is not a triangle", document.key("ages").position, hint)
    dates = [key.name for key in table.keys if key.type is Type.DATE]
    return InputOptions(one_of(ages["of"], dates, "date key"), ages.get("until", ""), ages.get("at_end", "12"))
