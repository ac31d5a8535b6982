"""What a filing needs from the prior filing that it follows. The planner asks, and `calculate` answers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

from ratewright.plan.extension import Extension
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Table, whole_of
from ratewright.plan.rollforward.inheritance import InForce
from ratewright.plan.rollforward.rules import Carry, CarrySource, RollForwardRules
from ratewright.problems import Position, Problem, Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Text, mapping_at
from ratewright.values.table_data import TableData

AnyTable = TypeVar("AnyTable", bound=Table)
CARRIED = "carried"  # the one column of an exhibit of carried values


@dataclass
class PriorRequest:
    """The figures that a filing must have of the prior filing before it can be planned."""

    follower: Path
    path: Path
    position: Position  # of `follows:`
    carries: list[tuple[Carry, Table]] = field(default_factory=list)  # each with the table that it fills
    inputs: list[Input] = field(default_factory=list)  # whose prior rows are wanted


@dataclass
class PriorResults:
    """The answer to a request."""

    plan: Plan
    carried: dict[tuple[str, str], InForce]  # by table and column
    rows: dict[str, TableData]  # by the name of each input that the prior filing had in the same form
    problems: list[Problem]


Priors = Mapping[Path, PriorResults | RatewrightError]  # by the follower's file


@dataclass
class PriorFiling:
    """What a plan holds of the filing that it follows."""

    plan: Plan
    rules: RollForwardRules
    position: Position  # of `follows:`
    in_force: dict[str, InForce]  # for parameters, by name


def tables_by_name(plan: Plan) -> dict[str, Table]:
    """Returns the plan's tables as they were declared, with each parameter whole and not split into levels."""
    return {each.name: each for each in map(whole_of, plan.named_tables().values())}


def own_tables(plan: Plan, kind: type[AnyTable]) -> dict[str, AnyTable]:
    """Returns the filing's own tables of one kind, by name and as they were declared."""
    return {name: table for name, table in tables_by_name(plan).items() if isinstance(table, kind) and table.is_own}


def plan_carry(prior: Plan, carry: Carry, target: Table) -> tuple[Plan, Exhibit] | None:
    """Extends the prior plan with an exhibit of the values to carry. None if it lacks the tables that give them."""
    if carry.column not in target.fields() or carry.column in target.key_names:
        columns = [name for name in target.fields() if name not in target.key_names]
        hint = f"Write {target.name}.COLUMN. {suggest(carry.column, columns)}"
        raise invalid(f"{target.name} has no column '{carry.column}'", carry.position, hint)
    if isinstance(target, Input) and target.numbered:
        raise invalid(f"{target.name} has no key, so nothing can be carried into it", carry.position, "Remove this.")
    named = tables_by_name(prior)
    for source in carry.sources:
        source = replace(source, rows=source.rows or _rows_for(source, target, named))
        if all(name in named for name in source.row_tables):
            plan, exhibit = _extended(prior, source, target)
            wanted, found = target.fields()[carry.column].type, exhibit.columns[CARRIED].type
            if found is not wanted:
                message = f"{carry.column} takes {wanted.value}, but this gives {found.value}"
                raise invalid(message, source.formula.position, "Name another column.")
            return plan, exhibit
    return None


def _rows_for(source: CarrySource, target: Table, named: dict[str, Table]) -> Text:
    """Names the table to take rows from: the one in the formula if it has the keys, or else the target."""
    table, _, column = source.formula.strip().partition(".")
    is_cell = table.isidentifier() and column.isidentifier()
    if is_cell and table in named and set(target.key_names) <= set(named[table].key_names):
        return Text.at(table, source.formula.position)
    return Text.at(target.name, source.formula.position)


def _extended(prior: Plan, source: CarrySource, target: Table) -> tuple[Plan, Exhibit]:
    at, problems = source.formula.position, Problems()
    extension = Extension(prior, "next review/", problems)
    definitions = extension.definitions
    definitions.keys = {key.name: replace(key, is_banded=False) for key in target.keys} | definitions.keys
    key = [Text.at(name, at) for name in target.key_names]
    exhibit = {"title": target.title, "rows": source.rows, "key": key, "columns": {CARRIED: source.formula}}
    definitions.declare(mapping_at(at, {"exhibits": {f"{target.name}_next_time": exhibit}}), source.layer)
    exhibits = extension.compile()
    problems.raise_any()
    plan = extension.link()
    problems.raise_any()
    return plan, exhibits[0]


def is_alike(old: Table | None, new: Table) -> bool:
    """Says whether the old table has the keys and columns to stand in for the new one."""
    if old is None or old.key_names != new.key_names or isinstance(old, Parameter) != isinstance(new, Parameter):
        return False
    had = old.fields()
    return all(name in had and had[name].type is each.type for name, each in new.fields().items())
