"""Finds the table, columns and rows that a user names."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import combinations

import numpy as np

from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Plan, Step, Table, plans_in
from ratewright.problem_codes import missing_name
from ratewright.problems import cannot_run, suggest
from ratewright.values.column import Column, Mask
from ratewright.values.field import Field
from ratewright.values.formatting import counted, plain
from ratewright.values.kinds import Value, ValueFault


def table_named(plan: Plan, name: str) -> Table:
    """Finds a table of this filing, or else of a filing that it reads."""
    tables = {table.name: table for table in plan.tables.values()} | plan.tables
    for each in reversed(plans_in(plan)):
        tables |= {own: plan.tables[table_id] for own, table_id in each.names.items()}
    if name in tables:
        return tables[name]
    if owners := [table.name for table in plan.exhibits().values() if name in table.columns]:
        hint = f"It is a column of {', '.join(owners)}. Write {owners[0]} --column {name}."
    else:
        hint = suggest(name, plan.names)
    raise cannot_run(f"{plan.details.id} has no exhibit, parameter or input '{name}'", hint)


def columns_of(table: Table, name: str | None) -> list[str]:
    """Returns the named column, or else all visible ones. An exhibit's come last first, so its result leads."""
    columns = [column for column in table.fields() if column not in table.key_names]
    if name is None:
        if not isinstance(table, Exhibit):
            return columns
        return ([each for each in columns if not table.columns[each].hidden] or columns)[::-1]
    labeled = [each for each in columns if table.fields()[each].label.casefold() == name.casefold()]
    if name not in columns and len(labeled) == 1:
        return labeled
    if name not in columns:
        raise cannot_run(missing_name(f"{table.name} has no column", name), suggest(name, columns))
    return [name]


def rows_named(calculation: Calculation, table: Table, written: Sequence[str]) -> list[int]:
    """Finds the rows that have these keys. They are given in order with any left out, or as `key=value`."""
    calculation.ensure([Step(table.id)])
    data = calculation.data_of(table.id)
    if not data.length:
        raise cannot_run(f"{table.name} has no rows in this filing", "Give no key to see its rule.")
    keys = {key.name: key for key in table.keys}
    named = dict(text.split("=", 1) for text in written if "=" in text and text.partition("=")[0] in keys)
    loose = [text for text in written if "=" not in text or text.partition("=")[0] not in keys]
    free = [name for name in keys if name not in named]
    if len(loose) > len(free) or len(named) + len(loose) < len(written):
        raise cannot_run(f"{table.name} takes {counted(len(keys), 'key')}, each once", _usage(table))

    def matching(picks: dict[str, str]) -> Mask:
        mask = np.ones(data.length, dtype=bool)
        for name, text in picks.items():
            mask &= _matches(keys[name], data.columns[name], text)
        return mask

    found = np.zeros(data.length, dtype=bool)
    for names in combinations(free, len(loose)):
        found |= matching(named | dict(zip(names, loose, strict=True)))
    if found.any():
        return [int(row) for row in np.flatnonzero(found)]
    picks: dict[str, str] = {}
    for name, text in [*named.items(), *zip(free, loose, strict=False)]:
        if not matching(picks | {name: text}).any():
            choices = [plain(value) for value in data.columns[name].take(np.flatnonzero(matching(picks))).to_list()]
            message = f"{table.name} has no row with {', '.join(f'{k} {v}' for k, v in (picks | {name: text}).items())}"
            raise cannot_run(message, f"{suggest(text, choices)} {_usage(table)}")
        picks[name] = text
    raise AssertionError("some key must have failed to match")


def one_row(calculation: Calculation, table: Table, written: Sequence[str]) -> int:
    rows = rows_named(calculation, table, written)
    if len(rows) == 1:
        return rows[0]
    wanted = []
    for key in table.keys:
        values = list(dict.fromkeys(plain(calculation.column(table.id, key.name)[row]) for row in rows))
        if len(values) > 1:
            wanted.append(f"{key.name} ({', '.join(values[:12])}{', …' if len(values) > 12 else ''})")
    message = f"{len(rows):,} rows of {table.name} match {' '.join(written)}"
    raise cannot_run(message, f"Add the {' and the '.join(wanted)}. {_usage(table)}")


def _matches(key: Field, column: Column, text: str) -> Mask:
    meant: Value = None
    with suppress(ValueFault):
        meant = key.parse(text)

    def fits(value: Value) -> bool:
        if value is None:
            return False
        if isinstance(value, date) and text == str(value.year):
            return True
        if key.is_banded and meant is not None and meant.low == meant.high:
            return meant.low[0] in value
        return bool(value == meant or key.display(value).casefold() == text.casefold())

    exact = column.where(lambda value: value is not None and value == meant)
    return exact if exact.any() else column.where(fits)


def _usage(table: Table) -> str:
    return f"Its keys are {', '.join(table.key_names)}." if table.keys else "It has no key."
