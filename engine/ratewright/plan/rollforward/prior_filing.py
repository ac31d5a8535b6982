"""The figures that an earlier filing hands on.

That filing has been through the whole engine before its follower resolves. So this is the one module of `resolve`
that calculates, and it never calculates the plan that is being made.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.plan.additions import definitions_over, listing_only
from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.compile.defaults import Levels
from ratewright.plan.graph import needs_of
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Table, whole_of
from ratewright.plan.rollforward.inheritance import InForce
from ratewright.plan.rollforward.rules import Carry, CarrySource, RollForwardRules
from ratewright.problems import Position, Problems, invalid, suggest
from ratewright.project.documents.parser import Items, Mapping, Text
from ratewright.project.workspace import Workspace

_VALUE = "handed_on"
Planning = Callable[[Workspace, Path], Plan]


@dataclass
class PriorFiling:
    """What a plan holds of the filing that it follows."""

    results: Calculation
    rules: RollForwardRules
    position: Position  # of `follows:`
    in_force: dict[str, InForce] = field(default_factory=dict)  # for parameters, by name

    @property
    def plan(self) -> Plan:
        return self.results.plan


def tables_by_name(plan: Plan) -> dict[str, Table]:
    """As they were declared: a parameter is whole, whichever levels it was split into."""
    tables = (plan.tables[table_id] for table_id in plan.names.values())
    return {each.name: each for each in map(whole_of, tables)}


def results_of(workspace: Workspace, path: Path, plan_filing: Planning, position: Position) -> Calculation:
    """`position` is the line that asks for them."""
    known = workspace.followed
    if path not in known:
        known[path] = None
        try:
            known[path] = Calculation(plan_filing(workspace, path))
        except BaseException:
            del known[path]
            raise
    if not isinstance(results := known[path], Calculation):
        raise invalid("the filing that this follows reads this one in turn", position, "Remove one link.")
    return results


def handed_on(earlier: Calculation, carry: Carry, target: Table) -> InForce | None:
    """None if the earlier filing has none of the tables that would give it."""
    if carry.column not in target.fields() or carry.column in target.key_names:
        columns = [name for name in target.fields() if name not in target.key_names]
        hint = f"Write {target.name}.COLUMN. {suggest(carry.column, columns)}"
        raise invalid(f"{target.name} has no column '{carry.column}'", carry.position, hint)
    if isinstance(target, Input) and target.numbered:
        raise invalid(f"{target.name} has no key, so nothing can be carried into it", carry.position, "Remove this.")
    named = tables_by_name(earlier.plan)
    for way in carry.ways:
        rows = way.rows or _rows_for(way, target, named)
        if all(name in named for name in replace(way, rows=rows).row_tables):
            calculation, exhibit = _calculation_with(earlier, replace(way, rows=rows), target, named)
            _check_type(exhibit, target, carry)
            data = calculation.table(exhibit.id)
            keys = [calculation.keys_of(exhibit.id, row) for row in range(data.length)]
            values = dict(zip(keys, data.columns[_VALUE].to_list(), strict=True))
            known = {each: value for each, value in values.items() if value is not None}
            return InForce(
                known, " ".join(way.formula.split()), Position(earlier.plan.path, 1), earlier.plan.details.id
            )
    return None


def _rows_for(way: CarrySource, target: Table, named: dict[str, Table]) -> Text:
    """Those of the exhibit that is named, if it has the keys; or else the table's own."""
    table, _, column = way.formula.strip().partition(".")
    is_cell = table.isidentifier() and column.isidentifier()
    if is_cell and table in named and set(target.key_names) <= set(named[table].key_names):
        return Text.at(table, way.formula.position)
    return Text.at(target.name, way.formula.position)


def _calculation_with(
    earlier: Calculation, way: CarrySource, target: Table, named: dict[str, Table]
) -> tuple[Calculation, Exhibit]:
    """The way is an exhibit that lies over the earlier filing, whose own plan is left as it is."""
    position, problems = way.formula.position, Problems()

    def mapping(**lines: object) -> Mapping:
        written = Mapping({Text.at(key, position): value for key, value in lines.items()})
        written.position = position
        return written

    definitions = definitions_over(named, "next review/", problems, target)
    key = Items(Text.at(name, position) for name in target.key_names)
    declared = mapping(title=target.title, rows=way.rows, key=key, columns=mapping(**{_VALUE: way.formula}))
    name = f"{target.name}_next_time"
    definitions.declare(mapping(exhibits=mapping(**{name: declared})), way.layer)
    problems.raise_any()
    exhibit = definitions.tables[name]
    assert isinstance(exhibit, Exhibit)
    Compiler(definitions).exhibit(exhibit)
    problems.raise_any()
    levels = Levels(definitions)
    levels.settle(exhibit)
    added = {table.id: table for table in levels.tables() if table.id not in earlier.plan.tables}
    plan = replace(earlier.plan, tables=earlier.plan.tables | added)
    plan.needs = needs_of(listing_only(added, plan), problems) | earlier.plan.needs
    problems.raise_any()
    earlier.ensure(step for own in plan.steps_of(exhibit.id) for step in plan.needs[own] if step.table not in added)
    return Calculation(plan).keeping(earlier), exhibit


def _check_type(exhibit: Exhibit, target: Table, carry: Carry) -> None:
    wanted, found = target.fields()[carry.column].type, exhibit.columns[_VALUE].type
    if found is not wanted:
        message = f"{carry.column} takes {wanted.value}, but this gives {found.value}"
        raise invalid(message, exhibit.columns[_VALUE].formula.text.position, "Name another column.")


def is_alike(old: Table | None, new: Table) -> bool:
    """Whether the figures of one can stand in the other."""
    if old is None or old.key_names != new.key_names or isinstance(old, Parameter) != isinstance(new, Parameter):
        return False
    had = old.fields()
    return all(name in had and had[name].type is each.type for name, each in new.fields().items())
