"""Separates mistakes from the errors that merely follow from them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches

from ratewright.plan.methods.names import TABLE_SECTIONS
from ratewright.plan.model import Exhibit, Formula, Parameter, Plan, Step, Table
from ratewright.problem_codes import MISSING_NAME, UNKNOWN_NAME
from ratewright.problems import Problem
from ratewright.project.documents.entries import entry_of, names_in, route_to, value_at
from ratewright.project.documents.parser import Mapping, Text
from ratewright.project.documents.schemas import DocumentReader

_FEWEST_TO_FOLD = 3
_NAMED_ENTRIES = ("add", "keys", "codes", *TABLE_SECTIONS, "replace", "fill", "solve")
_SECTIONS_WITHOUT_FIGURES = (
    *("format", "title", "about", "status", "parts", "needs", "notes", "history", "headline"),
    *("memorandum", "requires", "labels"),
)


def without_consequences(reader: DocumentReader) -> list[Problem]:
    """Returns the problems to report. A name is not called unknown if its declaration has a mistake of its own."""

    def follows(problem: Problem) -> bool:
        return _missing_name(problem) in reader.lost and problem not in reader.schema_problems

    causes = dict.fromkeys(_at_its_source(problem, reader) for problem in reader.problems if not follows(problem))
    return _with_uses_folded(list(causes))


def _missing_name(problem: Problem) -> str | None:
    return problem.subjects[0] if problem.code in (UNKNOWN_NAME, MISSING_NAME) else None


def _at_its_source(problem: Problem, reader: DocumentReader) -> Problem:
    """Moves an unknown name's problem from the call of a named formula to the line where the name is written."""
    missing, position = _missing_name(problem), problem.position
    if not missing or not position or not (document := reader.written.get(position.path)):
        return problem
    word = re.compile(rf"\b{re.escape(missing)}\b")
    use = value_at(document, route_to(document, position))
    if not isinstance(use, Text) or use.position != position or word.search(use):
        return problem
    named = (formula for each in reader.written.values() for formula in _named_formulas(each))
    return next((replace(problem, position=text.position) for text in named if word.search(text)), problem)


def _named_formulas(document: Mapping) -> Iterator[Text]:
    for section in (document, document.get("add")):
        formulas = section.get("formulas") if isinstance(section, Mapping) else None
        for declared in formulas.values() if isinstance(formulas, Mapping) else ():
            if isinstance(declared, Mapping) and isinstance(declared.get("formula"), Text):
                yield declared["formula"]


def _with_uses_folded(problems: list[Problem]) -> list[Problem]:
    """Reports once a name that is unknown in many places, since it was most likely renamed in one."""
    uses: dict[str, list[Problem]] = defaultdict(list)
    for problem in problems:
        if problem.code == UNKNOWN_NAME:
            uses[problem.message].append(problem)
    folded = []
    for problem in problems:
        first, *others = uses.get(problem.message, [problem])
        if len(others) < _FEWEST_TO_FOLD:
            folded.append(problem)
        elif problem is first:
            places = ", ".join(str(other.position) for other in others[:_FEWEST_TO_FOLD])
            also = f"It is used in {len(others)} more places, such as {places}. If it was renamed, mend that."
            folded.append(replace(problem, hint=f"{problem.hint}\n{also}"))
    return folded


def unsound_steps(plan: Plan, reader: DocumentReader) -> set[Step]:
    """Returns the steps whose formula did not compile, and those that a mistaken entry was meant to change."""
    unsound = set(uncompiled_steps(plan.tables.values()))
    own = {layer.path for layer in plan.layers}
    for position in (problem.position for problem in reader.problems):
        if position and position.path in own and (document := reader.written.get(position.path)):
            for name in _subjects(document, entry_of(route_to(document, position))):
                unsound.update(_steps_named(plan, name))
    return unsound


def uncompiled_steps(tables: Iterable[Table]) -> Iterator[Step]:
    """The steps that have a formula with a mistake."""

    def all_checked(*formulas: Formula | None) -> bool:
        return all(formula.node for formula in formulas if formula)

    for table in tables:
        if not isinstance(table, Exhibit):
            continue
        for source in table.sources:
            is_whole = len(source.table_ids) == len(source.tables) and len(source.keys) == len(table.keys)
            if not is_whole or not all_checked(*source.formulas()):
                yield Step(table.id)
        for name, column in table.columns.items():
            if not all_checked(column.formula, *(selection.when for selection in column.selections)):
                yield Step(table.id, name)


def _subjects(document: Mapping, entry: tuple[str | int, ...]) -> list[str]:
    """Returns the tables, cells, keys or dates that an entry mentions."""
    if not entry or entry[0] in _SECTIONS_WITHOUT_FIGURES:
        return []
    if entry[:2] == ("add", "columns") and len(entry) == 4:
        return [f"{entry[2]}.{entry[3]}"]
    if entry[0] in _NAMED_ENTRIES and len(entry) > 1:
        return [str(entry[-1])]
    value = value_at(document, entry)
    if entry[0] == "selections" and isinstance(value, Mapping) and isinstance(value.get("cell"), str):
        return [value["cell"]]
    # An unknown key may be a section, or a name that was written one level too high.
    return [*(step for step in entry if isinstance(step, str)), *names_in(value)]


def _steps_named(plan: Plan, name: str) -> Iterator[Step]:
    name, _, column = name.partition(".")
    tables = plan.named_tables().values()
    keyed = [table for table in tables if name in table.key_names and not isinstance(table, Exhibit)]
    yield from (Step(table.id) for table in keyed)
    dated = {table.from_filing: table for table in tables if isinstance(table, Parameter) and table.from_filing}
    yield from (Step(dated[date].id) for date in get_close_matches(name, dated, n=1))
    for meant in [name] if name in plan.names else [] if keyed else get_close_matches(name, plan.names, n=1):
        table = plan.tables[plan.names[meant]]
        columns = get_close_matches(column, table.fields(), n=1) if column else []
        yield plan.step_of(table.id, columns[0]) if columns else Step(table.id)
