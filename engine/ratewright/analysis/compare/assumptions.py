"""Sets each assumption of a filing beside that of the prior filing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ratewright.analysis.compare.pairs import Pair, Side, cells_of, compare_parameter, compare_selections, line_up
from ratewright.calculate.calculation import Calculation
from ratewright.plan.model import Exhibit, Parameter
from ratewright.plan.rollforward.inheritance import Keys
from ratewright.plan.rollforward.prior_filing import is_alike, tables_by_name
from ratewright.values.field import Field
from ratewright.values.kinds import Value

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
    """Returns the assumptions, and the titles of the unchanged tables left out: the rules' own, and long ones."""
    assert later.plan.prior_filing
    before, now = tables_by_name(earlier.plan), tables_by_name(later.plan)
    found, unchanged, of_rules = [], [], []
    for name, table in (before | now).items():
        if not isinstance(table, Parameter):
            continue
        old, new = (each if isinstance(each, Parameter) else None for each in (before.get(name), now.get(name)))
        is_set = any(entry.layer.kind != "rules" for side in (old, new) if side for entry in side.entries.values())
        if new and not is_alike(old, new):
            old = None
        rows = [
            Assumption("Parameters", table.title, table.keys, keys, table.value, prior.value, present.value)
            for keys, prior, present in compare_parameter(earlier, later, old, new, later_first=True)
        ]
        if is_set or any(row.is_changed for row in rows):
            found += rows
        elif len(rows) > 1:
            unchanged.append(table.title)
        else:
            of_rules += [replace(row, group="The rules' own values") for row in rows]
    for rows in (*_selections(earlier, later), *_calculated(earlier, later, later.plan.prior_filing.rules.compared)):
        changed = [row for row in rows if row.is_changed]
        if len(rows) <= _LONG or len(changed) == len(rows):
            found += rows
        elif changed:
            found += [
                replace(row, label=f"{row.label}: the {len(changed)} of {len(rows)} that changed") for row in changed
            ]
        else:
            unchanged.append(rows[0].label)
    return [*found, *of_rules], unchanged


def _selections(earlier: Calculation, later: Calculation) -> Iterator[list[Assumption]]:
    """Yields the selected cells of each column in which either filing makes a selection."""
    before, now = tables_by_name(earlier.plan), tables_by_name(later.plan)
    columns = {
        (name, column.name): table
        for name, table in (*before.items(), *now.items())
        if isinstance(table, Exhibit)
        for column in table.columns.values()
        if column.selections
    }
    for (name, column), table in columns.items():
        pairs = compare_selections(cells_of(earlier, before.get(name), column), cells_of(later, now.get(name), column))
        selected = [Pair(keys, *(side if side.layer else Side() for side in sides)) for keys, *sides in pairs]
        yield _of_column("Selections", table, column, selected)


def _calculated(earlier: Calculation, later: Calculation, cells: Iterable[str]) -> Iterator[list[Assumption]]:
    """Yields the figures of each `exhibit.column` that the rules ask to have compared."""
    before, now = tables_by_name(earlier.plan), tables_by_name(later.plan)
    for cell in cells:
        name, _, column = cell.partition(".")
        if isinstance(table := now.get(name), Exhibit) and column in table.columns:
            old, new = cells_of(earlier, before.get(name), column), cells_of(later, table, column)
            yield _of_column("Calculated", table, column, line_up(old, new, new | old))


def _of_column(group: str, table: Exhibit, column: str, pairs: list[Pair]) -> list[Assumption]:
    field = table.columns[column]
    label = field.label if column == table.name else f"{field.label}, in “{table.title}”"
    return [
        Assumption(group, label, table.keys, keys, field, prior.value, present.value)
        for keys, prior, present in pairs
        if len(keys) == len(table.keys)
    ]
