"""Measures each change's own effect on the headline, by calculating the earlier filing with that change alone."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ratewright.analysis.compare.model import Change, Effect
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.headline import headline_value
from ratewright.calculate.inputs import load_parameter
from ratewright.plan.edits import ReplaceColumn, ReplaceTable
from ratewright.plan.model import Exhibit, Parameter, ParameterValue, Step, Table
from ratewright.problems import RatewrightError
from ratewright.values.table_data import TableData


def effects_of(before: Calculation, after: Calculation, changes: list[Change]) -> list[Effect]:
    effects = []
    subjects = ((each.kind, each.table, each.column if each.kind != "data" else "") for each in changes)
    for kind, table, column in dict.fromkeys(subjects):
        if kind in ("parameter", "data") or (column and _is_comparable(before, after, Step(table, column))):
            amount = None
            with suppress(RatewrightError):
                amount = (
                    _of_column(before, after, kind, Step(table, column)) if column else _of_table(before, after, table)
                )
            effects.append(Effect(kind, ".".join(filter(None, [table, column])), amount))
    return sorted(effects, key=lambda effect: 1 if effect.amount is None else -abs(effect.amount))


def _of_table(before: Calculation, after: Calculation, table_id: str) -> Fraction | None:
    """Returns a table's effect. A parameter that only one side has is measured there, against the rules' value."""

    def with_table(calculation: Calculation, data: TableData) -> Calculation:
        return calculation.with_edits([ReplaceTable(table_id, data)])

    old, new = before.plan.tables.get(table_id), after.plan.tables.get(table_id)
    if old and new and _is_alike(old, new):
        return _gap(before, with_table(before, after.table(table_id)))
    if isinstance(new, Parameter) and not old:
        return _gap(with_table(after, load_parameter(after.plan, _as_in_rules(new))), after)
    if isinstance(old, Parameter) and not new:
        return _gap(before, with_table(before, load_parameter(before.plan, _as_in_rules(old))))
    return None


def _of_column(before: Calculation, after: Calculation, kind: str, step: Step) -> Fraction | None:
    old, new = (each.plan.exhibit(step.table).columns[step.column] for each in (before, after))
    column = replace(old, selections=new.selections) if kind == "selection" else replace(new, selections=old.selections)
    return _gap(before, before.with_edits([ReplaceColumn(step.table, column)]))


def _is_comparable(before: Calculation, after: Calculation, step: Step) -> bool:
    if step not in before.plan.needs or step not in after.plan.needs:
        return False
    old, new = before.plan.tables[step.table], after.plan.tables[step.table]
    if isinstance(old, Exhibit) and isinstance(new, Exhibit):
        same_type = not step.column or old.columns[step.column].type is new.columns[step.column].type
        return same_type and old.key_names == new.key_names
    return _is_alike(old, new)


def _is_alike(old: Table, new: Table) -> bool:
    def shape(table: Table) -> object:
        fields = {name: (field.type, field.is_banded) for name, field in table.fields().items()}
        return type(table), table.key_names, fields

    return shape(old) == shape(new)


def _as_in_rules(parameter: Parameter) -> Parameter:
    def first(entry: ParameterValue) -> ParameterValue:
        return first(entry.replaced) if entry.replaced and entry.layer.kind != "rules" else entry

    entries = {keys: first(entry) for keys, entry in parameter.entries.items()}
    return replace(parameter, entries={k: e for k, e in entries.items() if e.layer.kind == "rules"}, solve=None)


def _gap(before: Calculation, after: Calculation) -> Fraction | None:
    old, new = headline_value(before), headline_value(after)
    return new - old if isinstance(old, Fraction) and isinstance(new, Fraction) else None
