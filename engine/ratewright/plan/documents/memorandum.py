"""Plans each paragraph as a private exhibit, so that its figures are checked and explained like any other."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from itertools import chain, count
from pathlib import Path

from ratewright.language.nodes import Aggregate, Call, Node
from ratewright.plan.compile.compiler import Compiler
from ratewright.plan.declare.definitions import Definitions
from ratewright.plan.declare.fields import one_of, readable
from ratewright.plan.documents.memorandum_layers import Layering, WrittenParagraph, files_of
from ratewright.plan.documents.prose import Piece, Reference, Slot, Templates, slot_of
from ratewright.plan.extension import Extension
from ratewright.plan.model import Calculated, Exhibit, Formula, Parameter, ParameterValue, Plan, RowSource, Table
from ratewright.problem_codes import unknown_name
from ratewright.problems import Position, Problem, Problems, RatewrightError, invalid, suggest
from ratewright.project.documents.parser import Mapping, Text, as_list, as_mapping
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import LIBRARY
from ratewright.values.field import Field
from ratewright.values.formatting import Show
from ratewright.values.kinds import Type

PREFIX = "memorandum/"
_KINDS = ("text", "columns", "insert", "signed_by")


@dataclass
class Passage:
    """A piece of the memorandum. It is printed for each row of `exhibit`, if each of `gates` has a row."""

    position: Position
    exhibit: Exhibit | None = None  # None if it has a mistake
    gates: list[Exhibit] = field(default_factory=list)
    paragraphs: list[list[Piece]] = field(default_factory=list)
    headings: dict[str, Slot] = field(default_factory=dict)
    columns: dict[Slot, str] = field(default_factory=dict)  # the exhibit's column for each formula
    sizes: dict[Slot, str] = field(default_factory=dict)  # and for its value without the sign
    what_if: dict[Text, Text] = field(default_factory=dict)
    insert: str = ""
    signed_by: list[str] = field(default_factory=list)


@dataclass
class Requirement:
    name: Text
    title: str
    authority: str
    met_by: list[Text]
    passage: Passage  # which says whether it applies


@dataclass
class Memorandum:
    plan: Plan  # the filing's own, with the passages' exhibits added
    sections: dict[str, tuple[str, list[Passage]]]  # by name, each with its title
    requirements: list[Requirement]
    files: list[Path]
    mistakes: list[Problem]
    templates: Templates


def memorandum_of(plan: Plan) -> Memorandum:
    reader = DocumentReader(plan.workspace)
    layering = Layering(plan, reader)
    builder = _PassageBuilder(plan, reader.problems, [*layering.sections, *layering.dropped])
    sections = {
        str(name): (section.title, [builder.passage(each, section.title) for each in section.paragraphs])
        for name, section in layering.sections.items()
    }
    requirements = [builder.requirement(name, each) for name, each in layering.requirements.items()]
    extended = builder.extension.link(builder.set_formats)
    for passage in (each for _, passages in sections.values() for each in passages):
        if passage.exhibit and passage.exhibit.id in builder.extension.circular:
            passage.exhibit = None
    # The shipped prose need not fit rules that the user has rewritten. The report says where it is left out.
    is_checkout = plan.workspace.roots[0] == LIBRARY
    mistakes = [each for each in reader.problems if is_checkout or not is_inherited(plan, each.position)]
    return Memorandum(extended, sections, requirements, files_of(plan), mistakes, builder.templates)


def is_inherited(plan: Plan, position: Position | None) -> bool:
    """Says whether a position is in a shipped file that is not this filing's own."""
    return bool(position and position.path.is_relative_to(LIBRARY) and position.path.parent != plan.path.parent)


class _PassageBuilder:
    def __init__(self, plan: Plan, problems: Problems, sections: list[str]) -> None:
        self.plan = plan
        self.problems = problems
        self.templates = Templates(plan.workspace.snapshot)
        self.extension = Extension(plan, PREFIX, problems)
        definitions = self.extension.definitions
        definitions.tables = _details(plan) | definitions.tables
        definitions.formulas = plan.definitions.formulas
        self.tables = dict(definitions.tables)
        self.passages: dict[str, Passage] = {}  # by the id of the exhibit
        self.targets = [*sections, *plan.names]
        self.serial = count()

    def requirement(self, name: Text, written: WrittenParagraph) -> Requirement:
        lines, passage = written.lines, Passage(name.position)
        with self.problems.gathering():
            passage.exhibit = self._checked(self._exhibit(lines, "Checklist"))
        return Requirement(name, lines.line("title"), lines.line("authority"), as_list(lines.get("in", name)), passage)

    def passage(self, written: WrittenParagraph, title: str) -> Passage:
        lines = written.lines
        passage = Passage(lines.position, insert=lines.get("insert", ""), signed_by=as_list(lines.get("signed_by")))
        with self.problems.gathering():
            _refuse_misfit(lines)
            if when := written.section_when:
                passage.gates.append(self._checked(self._exhibit(as_mapping(when, "when"), title)))
            passage.what_if = dict(lines.get("what_if", {}))
            passage.paragraphs = self.templates.paragraphs(lines["text"]) if "text" in lines else []
            passage.headings = {str(label): slot_of(text) for label, text in lines.get("columns", {}).items()}
            passage.exhibit = self._with_figures(passage, self._exhibit(lines, title))
        return passage

    def _exhibit(self, lines: Mapping, title: str) -> Exhibit:
        layer, keys = self.plan.layers[-1], []
        source = RowSource(as_list(lines.get("for_each")), Formula(lines["when"], layer) if "when" in lines else None)
        if source.tables:
            table = self.tables[one_of(source.tables[0], self.tables, "table")]
            names = [one_of(name, table.key_names, "key") for name in as_list(lines.get("key"))] or table.key_names
            keys = [replace(key, is_banded=False) for key in table.keys if key.name in names]
        name = f"{PREFIX}{next(self.serial)}"
        return Exhibit(
            name, "the paragraph", title, "", keys, lines.position, layer, [source], {}, Mapping(), "working"
        )

    def _with_figures(self, passage: Passage, exhibit: Exhibit) -> Exhibit:
        pieces = [*(piece for each in passage.paragraphs for piece in each), *passage.headings.values()]
        slots = list(dict.fromkeys(piece for piece in pieces if isinstance(piece, Slot)))
        broken = [piece.name for piece in pieces if isinstance(piece, Reference) and piece.name not in self.targets]
        for name in broken:
            self.problems.add(unknown_name("exhibit or section", name), name.position, suggest(name, self.targets))
        if (asking := [slot for slot in slots if slot.is_what_if]) and not passage.what_if:
            raise invalid("the paragraph has no `what_if`", asking[0].formula.position, "Give it the values to try.")
        if passage.what_if and not asking:
            hint = "End each formula that is to take its values with | what_if."
            raise invalid("no formula uses this `what_if`", next(iter(passage.what_if)).position, hint)
        self._copy_own_columns(exhibit, slots)
        for slot in slots:
            passage.columns[slot] = _add_column(exhibit, slot.formula, slot.show)
        self._checked(exhibit, is_last=False)
        for slot in slots:
            column = exhibit.columns[passage.columns[slot]]
            _check_figure(slot, column)
            if slot.style in ("size", "move"):
                passage.sizes[slot] = _add_column(exhibit, Text.at(f"abs({column.name})", column.position), None)
                exhibit.columns[passage.sizes[slot]].label = f"{column.label}, without its sign"
        if broken:
            raise RatewrightError()
        self.passages[exhibit.id] = passage
        self.set_formats(self._checked(exhibit), replace(self.extension.definitions, tables=self.tables))
        return exhibit

    def _copy_own_columns(self, exhibit: Exhibit, slots: list[Slot]) -> None:
        """Copies the columns of the `for_each` table that formulas name, so that they can be named alone."""
        for table in (self.tables[name] for name in exhibit.sources[0].tables):
            if isinstance(table, Parameter) or len(table.keys) > len(exhibit.keys):
                continue
            words = {word for slot in slots for word in re.findall(r"(?<![\w.])\w+\b(?![.(])", slot.formula)}
            for name in (name for name in table.fields() if name in words and name not in table.key_names):
                copied = Text.at(f"{exhibit.sources[0].tables[0]}.{name}", exhibit.position)
                _add_column(exhibit, copied, None, name)

    def set_formats(self, exhibit: Exhibit, definitions: Definitions) -> None:
        """Shows each figure like the column that it reads, whose places a what-if may have changed."""
        if not (passage := self.passages.get(exhibit.id)):
            return
        for slot, name in passage.columns.items():
            column = exhibit.columns[name]
            node: Node | None = column.formula.node
            while isinstance(node, Aggregate | Call) and node.func.keeps_form:
                node = node.args[0]
            table_id, tables = getattr(node, "table", ""), chain([exhibit], definitions.tables.values())
            if table_id and (source := next((table for table in tables if table.id == table_id), None)):
                behind = source.fields().get(getattr(node, "column", ""))
                column.show = column.show or (behind.show if behind else None)
            if slot in passage.sizes and (show := column.show):
                exhibit.columns[passage.sizes[slot]].show = replace(show, style=show.style.replace("change", "percent"))

    def _checked(self, exhibit: Exhibit, is_last: bool = True) -> Exhibit:
        definitions = replace(self.extension.definitions, problems=Problems(), tables=self.tables)
        Compiler(definitions).exhibit(exhibit)
        definitions.problems.raise_any()
        if is_last:
            self.extension.definitions.tables[exhibit.id.removeprefix(PREFIX)] = exhibit
        return exhibit


def _check_figure(slot: Slot, column: Calculated) -> None:
    """Refuses a format that does not suit the figure, and labels a figure that has no label."""
    if (slot.show or slot.by_sign or slot.style in ("size", "move")) and column.type not in (Type.NUMBER, Type.ANY):
        raise invalid(f"this is {column.type}, so it cannot take a number's form", column.position, "Remove the |.")
    if column.label == readable(column.name):
        column.label = "Figure in the memorandum"


def _add_column(exhibit: Exhibit, text: Text, show: Show | None, name: str = "") -> str:
    if not text:
        raise invalid("there is no formula between these braces", text.position, "For the braces alone, write {{}}.")
    name = name or f"figure_{len(exhibit.columns)}_"
    formula = Formula(text, exhibit.layer)
    exhibit.columns[name] = Calculated(name, "", text.position, Type.ANY, show=show, may_be_blank=True, formula=formula)
    return name


def _refuse_misfit(lines: Mapping) -> None:
    kinds = [kind for kind in _KINDS if kind in lines]
    if len(kinds) != 1:
        cause = f"a paragraph has both `{kinds[0]}` and `{kinds[1]}`" if kinds else "this paragraph says nothing"
        raise invalid(cause, lines.position, f"Give each paragraph one of: {', '.join(_KINDS)}.")
    if "key" in lines and "for_each" not in lines:
        raise invalid("`key` needs `for_each`", lines.key("key").position, "Name the table to go through.")
    if "for_each" in lines and kinds[0] not in ("text", "columns"):
        raise invalid(f"`{kinds[0]}` cannot have `for_each`", lines.key("for_each").position, "Remove it.")


def _details(plan: Plan) -> dict[str, Table]:
    """Returns the filing's details, such as its title and dates, as parameters."""
    details, layer = plan.details, plan.layers[-1]
    texts = {
        "state": details.state_name,
        "filing": details.number,
        "amends": details.amends.removeprefix(f"{details.state}/"),
        **{name: getattr(details, name) for name in ("title", "program", "status", "circular")},
    }
    dates = {name: getattr(details, name) for name in ("filed", "approved", "effective")}
    tables: dict[str, Table] = {}
    for name, value in (texts | dates | {"effective_is_assumed": details.is_effective_assumed}).items():
        position = layer.position_of(name, "format") if layer.has("format") else Position(layer.path)
        kind = Type.DATE if name in dates else Type.TEXT if name in texts else Type.FLAG
        own = Field(name, readable(name), position, kind, may_be_blank=True)
        entries = {(): ParameterValue(None if value == "" else value, Text.at(str(value), position), layer)}
        tables[name] = Parameter(PREFIX + name, name, own.label, "", [], position, layer, own, dict(entries.items()))
    return tables
