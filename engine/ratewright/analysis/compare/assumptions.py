"""Each assumption as the earlier filing had it, and as this one does."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ratewright.calculate.calculation import Calculation
from ratewright.plan.declare.parameters import covering_entry
from ratewright.plan.model import Exhibit, Parameter, Step, Table
from ratewright.plan.rollforward.inheritance import Keys
from ratewright.plan.rollforward.prior_filing import is_alike, tables_by_name
from ratewright.values.field import Field
from ratewright.values.kinds import Value

NOT_GIVEN = object()
_LONG = 15  # rows


@dataclass(frozen=True)
class Assumption:
    group: str
    label: str
    keys: list[Field]
    at: Keys  # shorter than `keys` for a value that covers those beneath it
    field: Field
    prior: Value  # or NOT_GIVEN
    present: Value

    @property
    def is_changed(self) -> bool:
        return bool(self.prior != self.present)


def assumptions(earlier: Calculation, later: Calculation) -> tuple[list[Assumption], list[str]]:
    """Also gives the titles of what is left out: the rules' own tables, and long ones, that are the same in both."""
    assert later.plan.followed
    before, now = tables_by_name(earlier.plan), tables_by_name(later.plan)
    found, untouched, of_rules = [], [], []
    for name, table in (before | now).items():
        if not isinstance(table, Parameter):
            continue
        sides = [each if isinstance(each, Parameter) else None for each in (before.get(name), now.get(name))]
        rows = list(_values(table, earlier, later, *sides))
        is_set = any(e.layer.kind != "rules" for side in sides if side for e in side.entries.values())
        if is_set or any(row.is_changed for row in rows):
            found += rows
        elif len(rows) > 1:
            untouched.append(table.title)
        else:
            of_rules += [replace(row, group="The rules' own values") for row in rows]
    calculated = (list(_calculated(earlier, later, name)) for name in later.plan.followed.rules.compared)
    for rows in (*_selections(earlier, later), *calculated):
        changed = [row for row in rows if row.is_changed]
        if len(rows) <= _LONG or len(changed) == len(rows):
            found += rows
        elif changed:
            found += [
                replace(row, label=f"{row.label}: the {len(changed)} of {len(rows)} that changed") for row in changed
            ]
        else:
            untouched.append(rows[0].label)
    return [*found, *of_rules], untouched


def _values(
    table: Parameter, earlier: Calculation, later: Calculation, old: Parameter | None, new: Parameter | None
) -> Iterator[Assumption]:
    old = old if not new or is_alike(old, new) else None

    def value(calculation: Calculation, side: Parameter | None, keys: Keys) -> Value:
        if side and side.solve:
            return calculation.column(side.id, side.name)[0]
        entry = covering_entry(side.entries, keys) if side else None
        return entry.value if entry else NOT_GIVEN

    every = dict.fromkeys(keys for side in (new, old) if side for keys in (side.entries or [()] * bool(side.solve)))
    for keys in every:
        prior, present = value(earlier, old, keys), value(later, new, keys)
        yield Assumption("Parameters", table.title, table.keys, keys, table.value, prior, present)


def _column(calculation: Calculation, table: Table | None, column: str) -> dict[Keys, Value]:
    if not isinstance(table, Exhibit) or column not in table.columns:
        return {}
    return calculation.by_keys(table.id, column)


def _side_by_side(
    group: str, table: Exhibit, column: str, old: dict[Keys, Value], new: dict[Keys, Value]
) -> Iterator[Assumption]:
    field = table.columns[column]
    label = field.label if column == table.name else f"{field.label}, in “{table.title}”"
    for keys in (keys for keys in new | old if len(keys) == len(table.keys)):
        yield Assumption(group, label, table.keys, keys, field, old.get(keys, NOT_GIVEN), new.get(keys, NOT_GIVEN))


def _calculated(earlier: Calculation, later: Calculation, cell: str) -> Iterator[Assumption]:
    name, _, column = cell.partition(".")
    table, old = tables_by_name(later.plan).get(name), tables_by_name(earlier.plan).get(name)
    if isinstance(table, Exhibit) and column in table.columns:
        yield from _side_by_side(
            "Calculated", table, column, _column(earlier, old, column), _column(later, table, column)
        )


def _selections(earlier: Calculation, later: Calculation) -> Iterator[list[Assumption]]:
    def selected(calculation: Calculation, table: Table | None, column: str) -> dict[Keys, Value]:
        if not isinstance(table, Exhibit) or column not in table.columns:
            return {}
        calculation.ensure([step := Step(table.id, column)])
        cells = calculation.selected.get(step, {})
        return {calculation.keys_of(table.id, row): cell.selection.value for row, cell in cells.items()}

    before, now = tables_by_name(earlier.plan), tables_by_name(later.plan)
    cells = {
        (name, column.name): table
        for name, table in (*before.items(), *now.items())
        if isinstance(table, Exhibit)
        for column in table.columns.values()
        if column.selections
    }
    for (name, column), table in cells.items():
        old, new = selected(earlier, before.get(name), column), selected(later, now.get(name), column)
        yield list(_side_by_side("Selections", table, column, old, new))
