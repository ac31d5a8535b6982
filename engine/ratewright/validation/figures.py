"""Reads all the data and calculates all that a filing's mistakes leave sound."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.calculate.columns import no_cell_matches
from ratewright.calculate.headline import headline_cell
from ratewright.problems import Problem, Problems
from ratewright.read.yaml_files import as_list
from ratewright.resolve.graph import upstream
from ratewright.resolve.model import Exhibit, Input, Parameter, Plan, Step, Table
from ratewright.values.field import describe_keys

TO_SUPPLY = "is still to be supplied"


def check_figures(plan: Plan, unsound: set[Step]) -> list[Problem]:
    calculation = Calculation(plan)
    problems = Problems()
    wanted = [table for table in plan.tables.values() if isinstance(table, Exhibit) or _has_file(table)]
    with problems.gathering():
        calculation.ensure(_sound_steps(plan, wanted, unsound))
    for check in plan.checks():
        if all(map(calculation.has, plan.steps_of(check.id))):
            problems.extend(outcome_of(calculation, check).failures)
    problems.extend(_idle_selections(calculation, problems))
    problems.extend(_idle_headline(calculation))
    return [_with_way_out(plan, problem) for problem in problems]


def check_data(plan: Plan, unsound: set[Step]) -> list[Problem]:
    """For a review, whose exhibits may need what only a filing gives."""
    problems = Problems()
    with problems.gathering():
        Calculation(plan).ensure(_sound_steps(plan, list(filter(_has_file, plan.tables.values())), unsound))
    return list(problems)


def _has_file(table: Table) -> bool:
    return isinstance(table, Input) and table.source is not None


def _sound_steps(plan: Plan, tables: list[Table], unsound: set[Step]) -> list[Step]:
    """A step in a circle comes before something that it needs, so it is left out too."""
    if unsound:  # a search calculates its check, which is not among its needs
        unsound = unsound | {Step(t.id) for t in plan.tables.values() if isinstance(t, Parameter) and t.solve}
    sound: dict[Step, None] = {}
    for step in upstream(plan.needs, (step for table in tables for step in plan.steps_of(table.id))):
        if step not in unsound and all(needed in sound for needed in plan.needs[step]):
            sound[step] = None
    return list(sound)


def _idle_selections(calculation: Calculation, found: Problems) -> Iterator[Problem]:
    """Selections that match no row, in columns which some other mistake kept from being calculated."""
    reported = {problem.position for problem in found}
    for exhibit in calculation.plan.tables.values():
        if not isinstance(exhibit, Exhibit) or not calculation.has(Step(exhibit.id)):
            continue
        rows = calculation.store.groups(exhibit.id, tuple(exhibit.key_names))
        for column in (c for c in exhibit.columns.values() if not calculation.has(Step(exhibit.id, c.name))):
            for selection in (each for each in column.selections if each.position not in reported):
                where = {exhibit.key_names.index(key): codes for key, codes in selection.where.items()}
                if where and not any(all(row[place] in where[place] for place in where) for row in rows):
                    yield no_cell_matches(exhibit, column, selection)


def _idle_headline(calculation: Calculation) -> Iterator[Problem]:
    headline = calculation.plan.headline
    if headline and calculation.has(Step(headline.table, headline.column)) and not headline_cell(calculation):
        exhibit = calculation.plan.exhibit(headline.table)
        message = f"{exhibit.name} has no row for the headline ({describe_keys(exhibit.keys, headline.keys)})"
        hint = "Reports and diffs will have no headline. Name a row that exists, under `headline:` in the filing."
        yield Problem(message, headline.position, hint, "warning")


def _with_way_out(plan: Plan, problem: Problem) -> Problem:
    """What is left to supply may not be needed at all, if nothing else builds on its part."""
    name, found, _ = problem.message.partition(f" {TO_SUPPLY}")
    tables = (plan.tables[table_id] for table_id in plan.names.values())
    table = next((each for each in tables if isinstance(each, Input) and each.file == name), None) if found else None
    needed = {part for layer in plan.layers for part in as_list(layer.document.get("needs"))}
    if table and table.layer.name in set(as_list(plan.layers[-1].document.get("parts"))) - needed:
        return replace(problem, hint=f"{problem.hint}\nIf the state has none, take {table.layer.name} out of `parts:`.")
    return problem
