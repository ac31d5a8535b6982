"""Plans the files in `candidates/`, which declare exhibits whose rows are what-ifs.

They are read only when they are asked for. Their names are private, so they never clash with a user's.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.fields import member_of
from ratewright.plan.declare.presentation import check_presentation
from ratewright.plan.extension import Extension
from ratewright.plan.files import files_by_stem
from ratewright.plan.layers.follow_on_errors import without_consequences
from ratewright.plan.layers.layer import Layer, files_of_kind
from ratewright.plan.layers.versions import Version
from ratewright.plan.model import Exhibit, Parameter, Plan, Step, whole_of
from ratewright.plan.settings import tables_set_by
from ratewright.problem_codes import unknown_name
from ratewright.problems import Problem, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list
from ratewright.project.documents.schemas import DocumentReader, read_document
from ratewright.project.workspace import Workspace, is_shipped

FOLDER = "candidates"
HEADLINE, SELECTED_HEADLINE, IS_SELECTED = "headline", "selected_headline", "is_selected"
PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class CandidateExhibit:
    """An exhibit of candidates. Each row sets some values, unless it is the one that was selected."""

    exhibit: Exhibit
    sets: dict[str, str]  # the column that holds the value, by a name for `--set` that may have {columns} in it
    recalculated: list[str]  # the columns that are worked out in each row's own what-if
    plan: Plan  # the filing's own, with the tables of this exhibit's file added


@dataclass
class Candidates:
    choices: dict[str, CandidateExhibit] = field(default_factory=dict)
    mistakes: list[Problem] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)


def parts_needed(workspace: Workspace, path: Path) -> list[str]:
    return as_list(read_document(workspace, path, FOLDER)["needs"])


def mistakes_in(plan: Plan, path: Path) -> list[Problem]:
    """Returns the mistakes in one file of candidates, given a plan that has the parts that it needs."""
    reader = DocumentReader(plan.workspace)
    with reader.problems.gathering():
        _add_file(Candidates(), plan, Layer("rules", path.stem, reader.document(path, FOLDER)), reader)
    return without_consequences(reader)


def candidates_of(plan: Plan) -> Candidates:
    """Plans each file whose `needs` the filing has. A shipped file that does not fit changed rules is left out."""
    found = Candidates()
    parts = {layer.name for layer in files_of_kind(plan.layers, "rules")}
    for path in files_by_stem(plan, FOLDER).values():
        reader = DocumentReader(plan.workspace)
        with reader.problems.gathering():
            document = reader.document(path, FOLDER)
            if parts.issuperset(as_list(document["needs"])):
                _add_file(found, plan, Layer("rules", path.stem, document), reader)
        found.mistakes += [] if is_shipped(path) else without_consequences(reader)
    return found


def _add_file(found: Candidates, plan: Plan, layer: Layer, reader: DocumentReader) -> None:
    document, problems, layers = layer.document, reader.problems, [layer]
    if "uses" in document:
        layers = Version(plan.workspace, Text.at(plan.rules, document.position), reader).with_methods(layers)
    extension = Extension(plan, f"{FOLDER}/{layer.name}/", problems)
    extension.declare(layers, ("exhibits", "parameters"))
    choices = {}
    for name, written in document["candidates"].items():
        if name in found.choices:
            problems.add(f"another file of candidates has '{name}'", name.position, "Choose another name.")
        with problems.gathering():
            choices[str(name)] = _choice(plan, extension.definitions, name, written, layer)
    for exhibit in extension.compile():
        with problems.gathering():
            check_presentation(exhibit)
    extended = extension.link()
    for choice in choices.values() if not problems else ():
        _refuse_reading_parameters(plan, choice, extended.needs)
    if not problems and plan.headline:
        for name, choice in choices.items():
            _label_headlines(plan, choice.exhibit)
            found.choices[name] = replace(choice, plan=extended)
        found.files += [each.path for each in layers]


def _choice(plan: Plan, definitions: Definitions, name: Text, written: Mapping, layer: Layer) -> CandidateExhibit:
    """Gives the exhibit a column for each value that it sets, and two for the headlines, which are filled in later."""
    own = layer.document["exhibits"]
    exhibit = definitions.tables.get(name)
    if name not in own or not isinstance(exhibit, Exhibit):
        raise invalid(unknown_name("exhibit", name), name.position, suggest(name, own))
    recalculated = as_list(written.get("recalculated"))
    wanted = [*recalculated]
    for path in written["sets"]:
        wanted += [Text.at(each, path.position) for each in PLACEHOLDER.findall(path)]
        if not tables_set_by(plan, path):
            start = path.split(".")[0]
            raise invalid(unknown_name("parameter", start), path.position, suggest(start, plan.names))
    for column in wanted:
        member_of(name, column, exhibit.columns if column in recalculated else exhibit.fields())
    sets: dict[str, str] = {}
    for path in written["sets"]:
        column = "sets_" + re.sub(r"\W+", "_", PLACEHOLDER.sub("", path)).strip("_")
        sets[str(path)] = f"{column}_{len(sets) + 1}" if column in sets.values() else column
    formulas = {sets[path]: formula for path, formula in written["sets"].items()}
    formulas[IS_SELECTED] = written.get("selected", Text.at("no", name.position))
    formulas |= dict.fromkeys([HEADLINE, SELECTED_HEADLINE], Text.at("0", name.position))
    for column, formula in formulas.items():
        if column in exhibit.fields():
            raise invalid(f"'{column}' is added to each exhibit of candidates", name.position, "Rename your own.")
        exhibit.columns[column] = definitions.column(Text.at(column, formula.position), formula, layer, exhibit)
        exhibit.columns[column].hidden = column != HEADLINE and (column != SELECTED_HEADLINE or "selected" in written)
    return CandidateExhibit(exhibit, sets, recalculated, plan)


def _refuse_reading_parameters(plan: Plan, choice: CandidateExhibit, needs: dict[Step, list[Step]]) -> None:
    """Refuses a recalculated column that directly reads a parameter which the candidates set."""
    varied = {path.split(".")[0] for path in choice.sets}
    for name in choice.recalculated:
        for table in (plan.tables.get(step.table) for step in needs[Step(choice.exhibit.id, name)]):
            if isinstance(table, Parameter) and whole_of(table).name in varied:
                position = choice.exhibit.columns[name].formula.text.position
                hint = "Read the exhibit that uses it, or take the column out of `recalculated`."
                raise invalid(f"'{name}' reads {table.name}, which the candidates set", position, hint)


def _label_headlines(plan: Plan, exhibit: Exhibit) -> None:
    assert plan.headline
    source = plan.exhibit(plan.headline.table).columns[plan.headline.column]
    for name, label in ((HEADLINE, "Headline"), (SELECTED_HEADLINE, "Headline as selected")):
        column = exhibit.columns[name]
        column.label, column.type, column.show = label, source.type, source.show
        column.carried_places, column.blank_text = source.carried_places, "cannot be calculated"
