"""Applies `usually_within`, which warns of a value or a selection that is far from the figure that it replaces."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import about_row
from ratewright.plan.extension import as_declared
from ratewright.plan.model import Calculated, Exhibit, Parameter, Step
from ratewright.problems import Problem
from ratewright.values.field import Field
from ratewright.values.kinds import Value
from ratewright.warnings.findings import Finding, Subject


def departures(calculation: Calculation) -> Iterator[tuple[str, Subject, list[Finding]]]:
    """Yields the findings for each parameter, or `exhibit.column`, that has `usually_within`, under that name."""
    for table in as_declared(calculation.plan.tables).values():
        if isinstance(table, Parameter) and table.value.usually_within:
            yield table.name, Subject(table.keys, [table]), list(_far_values(table))
        elif isinstance(table, Exhibit) and table.role != "totals":
            for column in (each for each in table.columns.values() if each.usually_within):
                subject = Subject(table.keys, [table], calculation.has(Step(table.id, column.name)))
                yield f"{table.name}.{column.name}", subject, list(_far_selections(calculation, table, column))


def _is_far(field: Field, value: Value, other: Value) -> bool:
    if not (field.usually_within and isinstance(value, Fraction) and isinstance(other, Fraction)):
        return False
    return not field.usually_within.allows(value, other)


def _named(field: Field, keys: list[Field], values: tuple[Value, ...]) -> str:
    names = (
        key.codes.get(value) or f"{key.label} {key.display(value)}" for key, value in zip(keys, values, strict=True)
    )
    return f"{field.label} ({'; '.join(names)})" if keys else str(field.label)


def _far_values(parameter: Parameter) -> Iterator[Finding]:
    field = parameter.value
    assert field.usually_within
    for keys, entry in parameter.entries.items():
        given = parameter.keys[: len(keys)]
        beneath = entry.replaced
        if not beneath or entry.layer.kind == "rules" or not _is_far(field, entry.value, beneath.value):
            continue
        message = (
            f"{_named(field, given, keys)} is {field.display(entry.value)}. It is usually within "
            f"{field.usually_within.written} of the value that it replaces, {field.display(beneath.value)}."
        )
        hint = f"Check the figure and its unit. The other is at {beneath.text.position}."
        about = about_row(given, keys)
        problem = Problem(message, entry.text.position, hint, "warning", str(parameter.name), about)
        yield Finding(problem, parameter.keys, entry.text.position)


def _far_selections(calculation: Calculation, exhibit: Exhibit, column: Calculated) -> Iterator[Finding]:
    assert column.usually_within
    for row, cell in calculation.selected.get(Step(exhibit.id, column.name), {}).items():
        if not _is_far(column, cell.selection.value, cell.calculated):
            continue
        keys = calculation.keys_of(exhibit.id, row)
        message = (
            f"{_named(column, exhibit.keys, keys)} is selected as {column.display(cell.selection.value)}, "
            f"more than {column.usually_within.written} from the calculated {column.display(cell.calculated)}."
        )
        code, about = f"{exhibit.name}.{column.name}", about_row(exhibit.keys, keys)
        problem = Problem(message, cell.selection.position, "Check the value and its keys.", "warning", code, about)
        yield Finding(problem, exhibit.keys, cell.selection.position)
