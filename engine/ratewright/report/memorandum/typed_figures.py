"""Finds percentages that are typed into prose, where a formula would keep them from going stale."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Parameter, Step, Table
from ratewright.problems import Problem
from ratewright.project.documents.parser import Text
from ratewright.report.memorandum.filling import Filled
from ratewright.values.formatting import fixed, plain
from ratewright.values.kinds import Value

_PERCENT = re.compile(r"(?<![\w.,])([-+−]?)(\d{1,9}(?:\.(\d{1,9}))?) ?(?:%|per ?cent\b)", re.ASCII | re.IGNORECASE)
_CHANGE = re.compile(
    r"\b(?:ris(?:e|es|ing)|rose|falls?|fell|chang\w+|increas\w+|decreas\w+|reduc\w+|indicat\w+|trends?|up|down)\b",
    re.IGNORECASE,
)
_WORDS_AROUND = 4


def typed_figures(filled: Filled) -> Iterator[Problem]:
    pieces = (piece for passage in filled.given for paragraph in passage.paragraphs for piece in paragraph)
    for text in (piece for piece in pieces if isinstance(piece, Text)):
        for found in _PERCENT.finditer(text):
            before = re.split(r"[.;:] ", text[: found.start()])[-1].split()[-_WORDS_AROUND:]
            after = text[found.end() :].split()[:1]
            formula = _formula_for(filled.filing, found[2], len(found[3] or ""))
            if formula or found[1] or _CHANGE.search(" ".join([*before, *after])):
                fix = f"Write {{{formula}}}" if formula else "Write its formula in braces"
                typed = f"{found[1]}{found[2]}%".replace("−", "-")
                hint = f"{fix}, so that it follows the figures. If nothing here calculates it, write {{{typed}}}."
                message = f"{found[0]} is typed into the memorandum, but looks like a calculated figure"
                yield Problem(message, filled.memorandum.templates.place(found[0], text.position), hint, "warning")


def _formula_for(calculation: Calculation, digits: str, places: int) -> str:
    """Finds a formula for a percentage of the filing that shows as these digits. A whole number must match exactly."""
    plan = calculation.plan
    tables = [plan.tables[each] for each in plan.names.values() if calculation.has(Step(each))]
    tables = [table for table in tables if isinstance(table, Exhibit | Parameter)]
    # In a long table, almost any percentage would match by chance.
    tables = [table for table in tables if calculation.length(table.id) <= limits.TRACED_ROWS]
    for table in sorted(tables, key=lambda table: _rank(calculation, table)):
        data = calculation.data_of(table.id)
        for field in reversed(table.fields().values()):
            if not (field.show and field.show.is_percent and field.name in data.columns):
                continue
            for row, value in enumerate(data.columns[field.name].to_list()):
                size = abs(value) * 100 if isinstance(value, Fraction) else None
                if size is not None and (fixed(size, places) if places else plain(size)) == digits:
                    return _lookup(table, field.name, calculation.keys_of(table.id, row))
    return ""


def _rank(calculation: Calculation, table: Table) -> int:
    headline = calculation.plan.headline
    return 0 if headline and headline.table == table.id else 1 if getattr(table, "role", "") == "headline" else 2


def _lookup(table: Table, column: str, keys: tuple[Value, ...]) -> str:
    name = (table.whole or table).name if isinstance(table, Parameter) else f"{table.name}.{column}"
    picks = [f"{key}={_written(value)}" for key, value in zip(table.key_names, keys, strict=True)]
    return f"at({name}, {', '.join(picks)})" if picks else name


def _written(value: Value) -> str:
    if hasattr(value, "year"):
        return f"date({value.year}, {value.month}, {value.day})"
    return f'"{value}"' if isinstance(value, str) else plain(value)
