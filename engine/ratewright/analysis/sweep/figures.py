"""Finds the figures that a sweep shows for each value."""

from __future__ import annotations

from dataclasses import dataclass

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.explain.finding import rows_named, table_named
from ratewright.explain.naming import row_name
from ratewright.plan.model import Calculated, Plan, Step, Table
from ratewright.plan.settings import codes_in, split_path
from ratewright.problems import cannot_run, suggest
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value

HEADLINE = "headline"


@dataclass(frozen=True)
class Shown:
    """One cell that a sweep shows. A what-if may leave it without a row."""

    name: str
    table: Table
    column: str
    keys: tuple[Value, ...]

    @property
    def field(self) -> Field:
        return self.table.fields()[self.column]

    @property
    def label(self) -> str:
        return ", ".join(filter(None, [self.field.label, row_name(self.table.keys, self.keys)]))

    @property
    def places(self) -> int:
        return self.field.carried_places if isinstance(self.field, Calculated) else 0

    def value_in(self, calculation: Calculation) -> Value:
        values = calculation.column(self.table.id, self.column)
        rows = calculation.groups(self.table.id, tuple(self.table.key_names)).get(self.keys)
        return None if rows is None else values[int(rows[0])]


def step_named(plan: Plan, path: str) -> Step:
    table, column, _ = _parse_path(plan, path)
    return plan.step_of(table.id, column)


def cells_named(calculation: Calculation, path: str) -> list[Shown]:
    """Returns the cells that `EXHIBIT.COLUMN.KEY…` names. With keys left out, it names every row that has the rest."""
    table, column, written = _parse_path(calculation.plan, path)
    calculation.ensure([Step(table.id)])
    rows = rows_named(calculation, table, written) if written else range(calculation.length(table.id))
    if not rows:
        raise cannot_run(f"--show {path}: {table.name} has no rows in this filing", "Show another figure.")
    if len(rows) > limits.SWEEP_FIGURES:
        hint = f"Add its keys: {', '.join(table.key_names)}."
        raise cannot_run(f"--show {path} is over the limit of {limits.SWEEP_FIGURES:,} figures", hint)
    cells = []
    for keys in (calculation.keys_of(table.id, row) for row in rows):
        full = ".".join([*dict.fromkeys([table.name, column]), *map(plain, keys)])
        cells.append(Shown(path if len(rows) == 1 else full, table, column, keys))
    return cells


def _parse_path(plan: Plan, path: str) -> tuple[Table, str, list[str]]:
    name, *rest = split_path(path)
    table = table_named(plan, name)
    columns = [each for each in table.fields() if each not in table.key_names]
    if not (rest and rest[0] in columns) and name not in columns and len(columns) != 1:
        hint = f"Write {name}.COLUMN, and then any keys. {suggest(rest[0] if rest else '', columns)}"
        raise cannot_run(f"--show {path}: name a column of {name}", hint)
    column = rest.pop(0) if rest and rest[0] in columns else name if name in columns else columns[0]
    return table, column, codes_in(table, table.keys, rest)
