"""Derives single figures. The text, the JSON and the HTML report all show these derivations."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.calculate.trace import Address, Omission, Traces
from ratewright.explain.arithmetic import Arithmetic, ArithmeticContext, value_text
from ratewright.explain.carried import carried_from, earlier_cell, in_force_at
from ratewright.explain.digits import shows_all
from ratewright.explain.naming import layer_name, place_name, row_name, value_name
from ratewright.explain.phrases import Link, Phrase, text_of
from ratewright.explain.remarks import Remark, Remarks, how_selected
from ratewright.explain.wording import Wording
from ratewright.language.nodes import Cell, Choice, Literal, Lookup, Node
from ratewright.plan.edits import ReplaceTable
from ratewright.plan.model import Calculated, Check, Exhibit, Formula, Input, Parameter, Plan, Solve, Step
from ratewright.plan.rollforward.inheritance import InForce
from ratewright.problems import RatewrightError
from ratewright.values.column import Column
from ratewright.values.field import Field
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type, Value
from ratewright.values.table_data import TableData


@dataclass
class Figure:
    address: Address
    label: str
    row_name: str
    value: Value
    shown: str
    kind: str = "data"  # data, parameter, solved, calculated or selected
    source: str = ""  # the file and line of the data, the value or the formula
    words: str = ""  # the formula, with only the branches taken
    arithmetic: Phrase = field(default_factory=list)
    steps: list[Phrase] = field(default_factory=list)
    reasons: list[Phrase] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)  # also among the notes
    inputs: list[Address] = field(default_factory=list)
    settings: list[Address] = field(default_factory=list)  # inputs that only say how to round
    copy_of: Address | None = None  # the figure that it merely repeats


def remark_columns(table: Input) -> list[Field]:
    """Returns an input's optional text columns, in which the data can say that a figure is an estimate."""
    free_text = [each for each in table.columns.values() if each.type is Type.TEXT and not each.codes]
    return [each for each in free_text if each.may_be_blank and not table.numbered]


def replacements(plan: Plan, formula: Formula) -> list[str]:
    """Returns a sentence for each formula that a later layer replaced."""
    sentences = []
    while earlier := formula.replaced:
        sentences.append(
            f"The formula is from {layer_name(formula.layer, part=True)}, in place of the one from "
            f"{layer_name(earlier.layer, part=True)} ({place_name(plan, earlier.text.position)})."
        )
        formula = earlier
    return sentences


def _omission_note(plan: Plan, omission: Omission) -> str:
    table = plan.tables[omission.table]
    listed = f"Only the first {omission.listed:,} are" if omission.listed else "They are not"
    return (
        f"Its formula looks through {counted(omission.rows, 'row')} of “{table.title}”. {listed} listed here. "
        f"To see any one of them, give `ratewright explain` the table {table.name} and the row's keys."
    )


class Figures:
    """Derives any cell of a calculation on request, and caches the result."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.plan = calculation.plan
        self.context = ArithmeticContext(calculation)
        self.remarks = Remarks(calculation)
        self.beside: list[Figures] = []  # of calculations that have further tables
        self._figures: dict[Address, Figure] = {}
        self._traces = Traces(calculation)
        self._words: dict[object, str] = {}
        self._row_names: dict[tuple[str, int], str] = {}
        self._places: dict[Step, str] = {}

    def __getitem__(self, address: Address) -> Figure:
        if address not in self._figures:
            owner = self.owner_of(address)
            self._figures[address] = self._derive(address) if owner is self else owner[address]
        return self._figures[address]

    def owner_of(self, address: Address) -> Figures:
        return next((each for each in (self, *self.beside) if address.table in each.plan.tables), self)

    def label(self, address: Address) -> str:
        """Returns a figure's label without deriving it."""
        return self.remarks.label(address, self.context.fields[address.table][address.column])

    def origin(self, address: Address) -> Address:
        """Follows a figure back through the tables that only copy it under the same label."""
        figure = self[address]
        while figure.copy_of and (behind := self[figure.copy_of]).label == figure.label:
            figure = behind
        return figure.address

    def beneath(self, figure: Figure) -> list[Address]:
        return list(dict.fromkeys(map(self.origin, [*figure.inputs, *figure.settings])))

    def _derive(self, address: Address) -> Figure:
        table, own = self.plan.tables[address.table], self.context.fields[address.table][address.column]
        calculation, step = self.calculation, self.plan.step_of(table.id, own.name)
        value = calculation.column(table.id, own.name)[address.row]
        if (table.id, address.row) not in self._row_names:
            self._row_names[table.id, address.row] = row_name(table.keys, calculation.keys_of(table.id, address.row))
        label, remarks = self.remarks.label(address, own), self.remarks.on(address, own)
        figure = Figure(address, label, self._row_names[table.id, address.row], value, value_name(own, value))
        figure.remarks, figure.notes = remarks, [[str(remark)] for remark in remarks]
        if isinstance(own, Calculated) and not self.calculation.is_given(step):
            self._calculated(figure, self.plan.exhibit(table.id), own)
            return figure
        if position := calculation.data_of(table.id).position_of(address.row, own.name):
            figure.source = place_name(self.plan, position)
        figure.notes += [[remark] for remark in calculation.data_of(table.id).remarks_on(address.row, own.name)]
        if isinstance(value, Fraction) and not shows_all(value, figure.shown):
            figure.shown = value_text(value, own)
        if in_force := in_force_at(self.calculation, address):
            self._carried(figure, in_force)
        elif isinstance(table, Parameter) and not self.calculation.is_given(step):
            self._parameter(figure, table)
        elif isinstance(table, Input):
            in_row = [(each, calculation.column(table.id, each.name)[address.row]) for each in remark_columns(table)]
            figure.notes += [[f"{each.label}: {text}"] for each, text in in_row if text and each is not own]
            if self.calculation.is_given(step):
                figure.notes += [[about] for about in (own.about, "" if position else table.about) if about]
            elif origin := carried_from(self.calculation, address):
                figure.notes.append([f"Carried over from {origin}."])
            elif not table.source_layer:
                figure.notes.append(["From a what-if, given with --data."])
        return figure

    def _carried(self, figure: Figure, in_force: InForce) -> None:
        figure.source = place_name(self.plan, in_force.position)
        if not (cell := earlier_cell(self.calculation, figure.address, in_force)) or not self._earlier:
            figure.notes.append([f"What {in_force.origin} put into force: its {in_force.formula}."])
            return
        then = self._earlier[cell[0]]
        working = f" = {text_of(then.arithmetic)}" if then.arithmetic and then.kind != "selected" else ""
        figure.notes.append([f"What {in_force.origin} put into force: {then.label}{working.rstrip('.')}."])
        figure.notes.append([f"To go on from there: {cell[1]}"])

    @cached_property
    def _earlier(self) -> Figures | None:
        return Figures(self.calculation.prior) if self.plan.prior_filing else None

    def _parameter(self, figure: Figure, table: Parameter) -> None:
        figure.kind = "parameter"
        if table.solve:
            self._solved(figure, table, table.solve)
            return
        if figure.value is None:
            figure.shown = table.value.blank_text or "none"
        entry = table.entries[self.calculation.keys_of(table.id, figure.address.row)]
        if entry.layer.kind == "rules" and not entry.replaced and not entry.reason:
            return
        sentence, reason = f"Set by {layer_name(entry.layer)}", entry.reason and f" Reason: {entry.reason}"
        while earlier := entry.replaced:
            was = "none" if earlier.value is None else value_text(earlier.value, table.value)
            place = place_name(self.plan, earlier.text.position)
            sentence += f", in place of {was} from {layer_name(earlier.layer)} ({place})"
            entry = earlier
        figure.notes.append([f"{sentence}.{reason}"])

    def _solved(self, figure: Figure, table: Parameter, solve: Solve) -> None:
        figure.kind = "solved"
        check = self.plan.tables[solve.check]
        assert isinstance(check, Check)
        low, high, step = (value_text(end, table.value) for end in (solve.low, solve.high, solve.step))
        rows = self.calculation.table(check.id).length
        named = Link(check.title, Address(check.id, "holds", 0)) if rows else check.title
        figure.notes.append([f"Solved for by {layer_name(solve.layer)}. Reason: {solve.reason}"])
        figure.notes.append([f"It is the largest value from {low} to {high}, by {step}, that passes: ", named])
        if (beyond := figure.value + solve.step) <= solve.high:
            tried = ReplaceTable(table.id, TableData(1, {table.name: Column.of([beyond])}))
            try:
                messages = outcome_of(self.calculation.with_edits([tried]), check).messages
            except RatewrightError:
                return
            for message in messages[:1]:
                figure.notes.append([f"At {value_text(beyond, table.value)} it would fail. {message}"])

    def _calculated(self, figure: Figure, exhibit: Exhibit, column: Calculated) -> None:
        step, row = Step(exhibit.id, column.name), figure.address.row
        if step not in self._places:
            self._places[step] = place_name(self.plan, column.formula.text.position)
        term, omissions = self._traces.of(figure.address)
        working = Arithmetic(self.context, exhibit)
        figure.arithmetic = working.whole(term, column)
        details = working.details
        figure.kind, figure.source = "calculated", self._places[step]
        figure.words = self._taken_words(term.node, column, details.taken)
        figure.steps, figure.reasons, figure.notes = details.steps, details.reasons, [*details.notes, *figure.notes]
        figure.inputs = list(details.inputs)
        figure.settings = [address for address in details.settings if address not in details.inputs]
        figure.notes += [[_omission_note(self.plan, each)] for each in omissions]
        figure.notes += [[sentence] for sentence in replacements(self.plan, column.formula)]
        if selected := self.calculation.selected.get(step, {}).get(row):
            selection, figure.kind = selected.selection, "selected"
            if isinstance(figure.value, Fraction) and not shows_all(figure.value, figure.shown):
                figure.shown = value_text(figure.value, column)
            place = place_name(self.plan, selection.position)
            sentence = (
                f"{how_selected(selection, layer_name(selection.layer))} ({place}), "
                f"in place of the calculated {value_name(column, selected.calculated)}. Reason: {selection.reason}"
            )
            figure.notes.insert(0, [sentence])
        elif len(figure.arithmetic) == 1 and len(figure.inputs) == 1 and not (figure.reasons or figure.notes):
            only = figure.arithmetic[0]
            figure.copy_of = only.address if isinstance(only, Link) else None
        calculated = value_name(column, term.value)
        if figure.copy_of or text_of(figure.arithmetic) in (figure.words, calculated.lstrip("+"), f"“{calculated}”"):
            figure.arithmetic = []
        elif isinstance(term.value, Fraction) and not shows_all(term.value, calculated):
            figure.arithmetic = [*figure.arithmetic, f", shown as {calculated}"]

    def _taken_words(self, node: Node, own: Field, taken: dict[Node, Value]) -> str:
        key = (node, *taken.items())
        if key not in self._words:
            asks = node.type is Type.FLAG and not isinstance(node, Cell | Lookup | Choice | Literal)
            words = Wording(self.plan, taken).words(node, own)
            self._words[key] = f"whether {words}" if asks else words
        return self._words[key]
