"""Reads all the data and calculates all that a filing's mistakes leave sound."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.calculate.columns import no_cell_matches
from ratewright.calculate.headline import headline_cell
from ratewright.calculate.inputs import load_input
from ratewright.calculate.scenario import Scenario
from ratewright.plan.documents.manual_pages import manual_of
from ratewright.plan.documents.memorandum import memorandum_of
from ratewright.plan.graph import upstream
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Step, Table
from ratewright.problem_codes import TO_SUPPLY
from ratewright.problems import Problem, Problems
from ratewright.report.memorandum.sections import memorandum_problems
from ratewright.validation.prior_filing import moved_since_frozen
from ratewright.values.field import describe_keys
from ratewright.warnings.collect import warnings_of


def check_figures(calculation: Calculation, unsound: set[Step], is_sound: bool) -> list[Problem]:
    """Returns the problems in a filing's data and figures. Unless its YAML `is_sound`, some checks are skipped."""
    plan = calculation.plan
    problems = Problems()
    wanted = [table for table in plan.tables.values() if isinstance(table, Exhibit) or _has_file(table)]
    with problems.gathering():
        calculation.ensure(_sound_steps(plan, wanted, unsound))
    is_calculated = is_sound and not problems
    for check in plan.checks():
        if check.severity == "error" and all(map(calculation.has, plan.steps_of(check.id))):
            problems.extend(outcome_of(calculation, check).failures)
    problems.extend(_idle_selections(calculation, problems))
    problems.extend(_idle_headline(calculation))
    problems.extend(moved_since_frozen(calculation))
    warnings = warnings_of(calculation, is_whole=is_sound)
    problems.extend(each for each in warnings.open if is_sound or each not in warnings.mistakes)
    with problems.gathering():
        if is_sound:
            problems.extend(memorandum_problems(calculation) if is_calculated else memorandum_of(plan).mistakes)
    with problems.gathering():
        if is_sound and any(layer.has("manual") for layer in plan.layers):
            manual_of(plan)
    return [_with_way_out(plan, problem) for problem in problems]


def check_data(plan: Plan, unsound: set[Step], warns: bool) -> list[Problem]:
    """Checks only the data, as for a review, whose exhibits may need what only a filing gives."""
    problems = Problems()
    calculation = Calculation(Scenario(plan))
    with problems.gathering():
        calculation.ensure(_sound_steps(plan, list(filter(_has_file, plan.tables.values())), unsound))
    problems.extend(warnings_of(calculation, is_whole=False).open if warns else ())
    return list(problems)


def _has_file(table: Table) -> bool:
    return isinstance(table, Input) and table.source is not None


def _sound_steps(plan: Plan, tables: list[Table], unsound: set[Step]) -> list[Step]:
    """Returns the steps of these tables that depend on no unsound step and are in no circle."""
    if unsound:  # a search calculates its check, which is not among its needs
        unsound = unsound | {Step(t.id) for t in plan.tables.values() if isinstance(t, Parameter) and t.solve}
    sound: dict[Step, None] = {}
    for step in upstream(plan.needs, (step for table in tables for step in plan.steps_of(table.id))):
        if step not in unsound and all(needed in sound for needed in plan.needs[step]):
            sound[step] = None
    return list(sound)


def _idle_selections(calculation: Calculation, found: Problems) -> Iterator[Problem]:
    """Reports selections that match no row, in columns that another mistake kept from being calculated."""
    reported = {problem.position for problem in found}
    for exhibit in calculation.plan.tables.values():
        if not isinstance(exhibit, Exhibit) or not calculation.has(Step(exhibit.id)):
            continue
        for column in (c for c in exhibit.columns.values() if not calculation.has(Step(exhibit.id, c.name))):
            for selection in (each for each in column.selections if not (each.position in reported or each.is_shared)):
                where = {exhibit.key_names.index(key): codes for key, codes in selection.where.items()}
                rows = calculation.groups(exhibit.id, tuple(exhibit.key_names))
                if where and not any(all(row[place] in where[place] for place in where) for row in rows):
                    yield no_cell_matches(exhibit, column, selection)


def _idle_headline(calculation: Calculation) -> Iterator[Problem]:
    headline = calculation.plan.headline
    if headline and calculation.has(Step(headline.table, headline.column)) and not headline_cell(calculation):
        exhibit = calculation.plan.exhibit(headline.table)
        message = f"{exhibit.name} has no row for the headline ({describe_keys(exhibit.keys, headline.keys)})"
        hint = "Reports and diffs will have no headline. Name a row that exists, under `headline:` in the filing."
        yield Problem(message, headline.position, hint, "warning")


def is_to_supply(problem: Problem) -> bool:
    return problem.code == TO_SUPPLY and problem.severity == "error"


def _with_way_out(plan: Plan, problem: Problem) -> Problem:
    """Adds a hint that a missing input's part can be dropped, if no other part needs it."""
    if not is_to_supply(problem):
        return problem
    tables = plan.named_tables().values()
    table = next((each for each in tables if isinstance(each, Input) and _is_asked_for(plan, each, problem)), None)
    needed = {part for layer in plan.layers for part in layer.names_under("needs")}
    if table and table.layer.name in set(plan.layers[-1].names_under("parts")) - needed:
        return replace(problem, hint=f"{problem.hint}\nIf the state has none, take {table.layer.name} out of `parts:`.")
    return problem


def _is_asked_for(plan: Plan, table: Input, problem: Problem) -> bool:
    """Says whether the problem asks for this input. Only one that is missing or empty is loaded again."""
    found = Problems()
    if not table.source or table.source.position(1) == problem.position:
        with found.gathering():
            load_input(plan, table)
    return problem in found
