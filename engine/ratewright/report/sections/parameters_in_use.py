"""Finds the rows of shared parameters that matter to one filing."""

from __future__ import annotations

from ratewright.language.nodes import Aggregate, Literal, Lookup
from ratewright.plan.model import Exhibit, Parameter, Table
from ratewright.report.contents import Contents
from ratewright.values.kinds import Type, Value


def rows_in_use(contents: Contents) -> dict[Parameter, list[int]]:
    """Returns each parameter's rows, without the rules' values for codes that the filing never uses."""
    calculation, plan = contents.calculation, contents.plan
    tables = [plan.tables[each] for each in contents.needed if not isinstance(plan.tables[each], Parameter)]
    codes = {code for table in tables if getattr(table, "role", "") != "check" for code in _codes(contents, table)}
    while True:
        kept = {table: _kept(contents, table, codes) for table in contents.parameters}
        values = {calculation.column(table.id, table.name)[row] for table, rows in kept.items() for row in rows}
        if values <= codes:
            return kept
        codes |= values  # one parameter may give the code by which another is looked up


def _kept(contents: Contents, table: Parameter, codes: set[Value]) -> list[int]:
    calculation, kept = contents.calculation, []
    for row in range(calculation.length(table.id)):
        keys = calculation.keys_of(table.id, row)
        entry = table.entries.get(keys)
        if not entry or entry.layer.kind != "rules" or all(key in codes for key in keys if isinstance(key, str)):
            kept.append(row)
    return kept


def _codes(contents: Contents, table: Table) -> set[Value]:
    data = contents.calculation.data_of(table.id)
    texts = [name for name, field in table.fields().items() if field.type is Type.TEXT and name in data.columns]
    found = {value for name in texts for value in data.columns[name].to_list()}
    for column in table.columns.values() if isinstance(table, Exhibit) and data.length else ():
        for node in column.formula.node.walk() if column.formula.node else ():
            if isinstance(node, Lookup | Aggregate):
                parts = (each for match in node.matches.values() for each in match.walk())
                found |= {each.value for each in parts if isinstance(each, Literal)}
    return found
