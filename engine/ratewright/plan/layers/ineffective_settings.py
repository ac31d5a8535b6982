"""Reports settings that fit the schema but can have no effect, since each one shows a misunderstanding."""

from __future__ import annotations

from ratewright.language.syntax import parse_formula
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.fields import parsed
from ratewright.plan.model import Exhibit, Input
from ratewright.problem_codes import unknown_name
from ratewright.problems import suggest
from ratewright.project.documents.parser import Mapping, as_list
from ratewright.values.kinds import Type

_ONLY_FOR = {"minimum": Type.NUMBER, "maximum": Type.NUMBER, "show": Type.NUMBER, "codes_of": Type.TEXT}


def check_declared(section: Mapping, definitions: Definitions) -> None:
    """Checks one section's declarations. Call it after compiling, when each column has its type."""
    for name, document in section.get("exhibits", {}).items():
        if isinstance(exhibit := definitions.tables.get(name), Exhibit) and exhibit.position == name.position:
            _check_with(document, definitions)
            _check_columns(exhibit, document, definitions)
    for name, document in section.get("inputs", {}).items():
        if isinstance(table := definitions.tables.get(name), Input) and "across" in document:
            figures = [column for column in table.columns if column not in table.absent] or list(table.columns)
            if len(figures) != 1:
                message = "`across` needs an input with one column of figures"
                definitions.problems.add(message, document.key("across").position, "Remove it, or split the input.")
    for document in section.get("formulas", {}).values():
        takes = as_list(document.get("takes"))
        if repeated := [name for place, name in enumerate(takes) if name in takes[:place]]:
            definitions.problems.add(f"'{repeated[0]}' is listed twice", repeated[0].position, "Rename one.")
        in_cases = (text for case in document.get("cases", ()) for line, text in case.items() if line != "says")
        for text in (*as_list(document.get("formula")), *in_cases):
            with definitions.problems.gathering():
                parsed(parse_formula, text)  # even if nothing uses it yet


def _check_with(document: Mapping, definitions: Definitions) -> None:
    if "with" in document and "same_as" not in document:
        hint = "Name the exhibit to repeat, or remove `with`."
        definitions.problems.add("`with` needs `same_as`", document.key("with").position, hint)
    for name in document.get("with", {}):
        if name not in definitions.tables and name not in definitions.broken:
            definitions.problems.add(unknown_name("table", name), name.position, suggest(name, definitions.tables))


def _check_columns(exhibit: Exhibit, document: Mapping, definitions: Definitions) -> None:
    if "totals_by" in document and all(column.total is None for column in exhibit.columns.values()):
        hint = "Give a column `total: sum`, or remove `totals_by`."
        definitions.problems.add("no column has a total", document.key("totals_by").position, hint)
    for name, declared in document.get("columns", {}).items():
        kind = exhibit.columns[name].type if name in exhibit.columns else Type.ANY
        for setting in declared if isinstance(declared, Mapping) and kind is not Type.ANY else ():
            if _ONLY_FOR.get(setting, kind) is not kind:
                message = f"`{setting}` is for {_ONLY_FOR[setting]} columns, but '{name}' is {kind}"
                definitions.problems.add(message, setting.position, "Remove it, or check the formula.")
