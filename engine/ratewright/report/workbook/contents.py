"""Decides what each cell holds: data, a formula, or a value that no formula can stand for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.language.nodes import Aggregate, Cell, Lookup, Neighbor, Node
from ratewright.plan.graph import upstream
from ratewright.plan.model import ROWS, Calculated, Check, Exhibit, Formula, Parameter, Step, Table
from ratewright.report.contents import where_rows_are
from ratewright.report.workbook.conditions import RowScope
from ratewright.report.workbook.expressions import Expression, NotLive, cell_at, is_writable, literal
from ratewright.report.workbook.formulas import Translator
from ratewright.report.workbook.layout import Layout
from ratewright.report.workbook.workings import require_within_limits
from ratewright.values.field import Field
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type, Value


class Kind(Enum):
    DATA = auto()
    SELECTED = auto()
    FORMULA = auto()
    FIXED = auto()  # follows from the keys and the rules alone
    VALUE = auto()


@dataclass(frozen=True, slots=True)
class Content:
    kind: Kind
    value: Value
    formula: str = ""


Address = tuple[str, str, int]  # table, column and row


@dataclass
class StaticCells:
    """Records what is not live in one table, and the cells whose change would put it out of date."""

    table: Table
    reasons: dict[tuple[str, str], None] = field(default_factory=dict)  # what, and why
    watched: dict[Address, None] = field(default_factory=dict)


class CellContents:
    def __init__(self, calculation: Calculation, layout: Layout) -> None:
        self.calculation, self.layout = calculation, layout
        self.plan = calculation.plan
        self.translator = Translator(calculation, layout)
        self.columns: dict[tuple[str, str], list[Content]] = {}
        self.before_selection: dict[Address, Content] = {}
        self.static: dict[str, StaticCells] = {}
        self._name_of = {place: name for name, place in layout.names.items()}

        tables = [table for table in self.plan.tables.values() if layout.has(table)]
        for table in tables:
            for name in self.calculation.data_of(table.id).columns:
                if not self.is_calculated(table, name):
                    self._given(table, table.fields()[name])
        for step in upstream(self.plan.needs, [step for table in tables for step in self.plan.steps_of(table.id)]):
            table = self.plan.tables[step.table]
            if isinstance(table, Exhibit) and layout.has(table) and self.is_calculated(table, step.column):
                self._calculated(table, table.columns[step.column])
        for table in self.plan.tables.values():
            if table in layout.too_long:
                watched = self._editable_behind(self.plan.steps_of(table.id))
                self._mark_static(table, "The whole table", left_out_note(calculation, table), watched)
            elif self.calculation.has(Step(table.id)) and not self.is_supplied(table):
                self._note_choices(table)
        self._note_supplied(tables)

    def is_supplied(self, table: Table, column: str = ROWS) -> bool:
        """Tells whether a table or column was handed to the calculation, with no file or formula behind it."""
        return self.calculation.is_given(self.plan.step_of(table.id, column))

    def is_calculated(self, table: Table, column: str) -> bool:
        return isinstance(table, Exhibit) and column in table.columns and not self.is_supplied(table, column)

    def _given(self, table: Table, column: Field) -> None:
        kind = Kind.FIXED if column.name in table.key_names else Kind.DATA
        if isinstance(table, Parameter) and kind is Kind.DATA:
            is_solved = table.solve and not self.is_supplied(table)
            kind = Kind.FIXED if table.is_list else Kind.VALUE if is_solved else Kind.DATA
        values = self.calculation.column(table.id, column.name).to_list()
        self.columns[table.id, column.name] = [Content(kind, value) for value in values]
        self.translator.cells[table.id, column.name] = {
            row: self._constant((table.id, column.name, row), value, kind, column.may_be_blank)
            for row, value in enumerate(values)
            if is_writable(value)
        }

    def _constant(self, address: Address, value: Value, kind: Kind, may_be_blank: bool) -> Expression:
        """Returns the expression by which formulas refer to a cell that holds no formula."""
        place = self.layout.place(*address)
        # A key's cell shows its label, so formulas spell out its code.
        if place is None or (kind is Kind.FIXED and (value is None or isinstance(value, str | bool))):
            return literal(value)
        expression = cell_at(place, value, may_be_blank or value is None, name=self._name_of.get(place, ""))
        expression.whole = ""  # an empty cell would read as 0
        expression.fixed = kind is Kind.FIXED
        expression.blanks = () if expression.fixed else expression.blanks
        if value == "":
            expression.text, expression.place = f"T({expression.text})", None
        return expression

    def _calculated(self, exhibit: Exhibit, column: Calculated) -> None:
        assert column.formula.node
        self.translator.workings.purpose = f"{exhibit.title}: {column.label}"
        selected = self.calculation.selected.get(Step(exhibit.id, column.name), {})
        values = self.calculation.column(exhibit.id, column.name).to_list()
        references = self.translator.cells[exhibit.id, column.name] = {}
        contents, reasons = {}, []
        runs_backwards = any(isinstance(node, Neighbor) and node.direction > 0 for node in column.formula.node.walk())
        for row in range(len(values))[:: -1 if runs_backwards else 1]:
            address, value = (exhibit.id, column.name, row), values[row]
            calculated = selected[row].calculated if row in selected else value
            try:
                expression = self.translator.translate(column.formula.node, RowScope((row,)))
                content = _content(expression, calculated)
            except NotLive as reason:
                content = Content(Kind.VALUE, calculated)
                reasons.append(str(reason))
            if row in selected:
                self.before_selection[address] = content
                content = Content(Kind.SELECTED, value)
            contents[row] = content
            if content.kind is Kind.FORMULA and not (expression.fixed and column.type is Type.TEXT):
                place = self.layout.place(*address)
                assert place
                references[row] = cell_at(place, value, bool(expression.blanks), expression.clean)
                references[row].fixed = expression.fixed
            elif is_writable(value):
                kind = Kind.FIXED if content.kind is Kind.FORMULA else content.kind
                references[row] = self._constant(address, value, kind, False)
        self.columns[exhibit.id, column.name] = [contents[row] for row in range(len(values))]
        for why in dict.fromkeys(reasons):
            self._mark_static(exhibit, column.label, why, self._changeable(_reads([column.formula])))

    def _note_choices(self, table: Table) -> None:
        """Marks as static what figures decided: which rows exist, which are selected, and what was solved for."""
        if isinstance(table, Parameter) and table.solve:
            watched = self._editable_behind([Step(table.solve.check, "holds")])
            self._mark_static(table, "Its value", f"It was solved for. {table.solve.reason}", watched)
        if not isinstance(table, Exhibit):
            return
        self._note_choice(table, "Which rows it has", _reads(self._formulas(Step(table.id))))
        for column in table.columns.values():
            for node in column.formula.node.walk() if column.formula.node else ():
                if isinstance(node, Aggregate) and node in self.translator.aggregates.matched_once:
                    matched = [*((node.table, name) for name in node.matches), *_read_by(node.matches.values())]
                    self._note_choice(table, f"{column.label}: which rows it takes", matched)
            conditions = _reads(selection.when for selection in column.selections)
            self._note_choice(table, f"{column.label}: which cells are selected", conditions)

    def _note_choice(self, table: Table, what: str, columns: Iterable[tuple[str, str]]) -> None:
        if watched := self._changeable(columns):
            read = dict.fromkeys(address[:2] for address in watched)
            labels = dict.fromkeys(self.plan.tables[table_id].fields()[name].label for table_id, name in read)
            self._mark_static(table, what, f"A rule chose them, from: {'; '.join(labels)}.", watched)

    def _note_supplied(self, tables: list[Table]) -> None:
        """Marks supplied tables as static. Their sources are unknown, so any other change may put them out of date."""
        if supplied := [table for table in tables if self.is_supplied(table) and not isinstance(table, Parameter)]:
            watched = self._editable(each for each in self.columns if self.plan.tables[each[0]] not in supplied)
            why = "They were worked out elsewhere, and may rest on any parameter, selection or data here."
            for table in supplied:
                self._mark_static(table, "Its supplied figures", why, watched)

    def _editable(self, columns: Iterable[tuple[str, str]]) -> list[Address]:
        kinds = (Kind.DATA, Kind.SELECTED)
        return [each for each in self._changeable(columns) if self.columns[each[:2]][each[2]].kind in kinds]

    def _editable_behind(self, targets: list[Step]) -> list[Address]:
        """Returns the cells of data, parameters and selections that these steps rest on."""
        steps = upstream(self.plan.needs, targets)
        return self._editable(_reads(formula for step in steps for formula in self._formulas(step)))

    def _formulas(self, step: Step) -> list[Formula | None]:
        table = self.plan.tables[step.table]
        if not isinstance(table, Exhibit):
            return []
        if step.column != ROWS:
            column = table.columns[step.column]
            return [column.formula, *(selection.when for selection in column.selections)]
        return [formula for source in table.sources for formula in source.formulas()]

    def _changeable(self, columns: Iterable[tuple[str, str]]) -> list[Address]:
        """Returns the cells of these columns that an edit in the workbook can change."""
        return [
            (*column, row)
            for column in dict.fromkeys(columns)
            for row, expression in sorted(self.translator.cells.get(column, {}).items())
            if not expression.fixed
        ]

    def _mark_static(self, table: Table, what: str, why: str, watched: list[Address]) -> None:
        static = self.static.setdefault(table.id, StaticCells(table))
        static.reasons[what, why] = None
        static.watched |= dict.fromkeys(watched)


def left_out_note(calculation: Calculation, table: Table) -> str:
    """Says that a long table has no sheet, and where its rows are."""
    if isinstance(table, Exhibit) and table.role == "totals":
        return "These totals are left out with their exhibit. `ratewright explain` shows them."
    note = f"Its {calculation.length(table.id):,} rows are too many for this workbook, and are left out."
    if isinstance(table, Check):
        note += f" The check fails on {counted(len(outcome_of(calculation, table).failures), 'row')}."
    return f"{note} {where_rows_are(calculation.plan, table)}"


def _content(expression: Expression, value: Value) -> Content:
    if expression.value != value:
        raise NotLive("No formula was found that gives the same figure.")
    if (expression.fixed and (value is None or isinstance(value, bool))) or expression.is_literal:
        return Content(Kind.FIXED, value)
    formula = expression.guarded()
    require_within_limits(formula)
    return Content(Kind.FORMULA, value, formula)


def _reads(formulas: Iterable[Formula | None]) -> Iterator[tuple[str, str]]:
    return _read_by(formula.node for formula in formulas if formula and formula.node)


def _read_by(trees: Iterable[Node]) -> Iterator[tuple[str, str]]:
    for node in (node for tree in trees for node in tree.walk()):
        if isinstance(node, Cell | Lookup):
            yield node.table, node.column
        elif isinstance(node, Aggregate):
            yield from ((node.table, name) for name in node.matches)
