"""Writes out a formula with its numbers: the arithmetic, the reason for each branch, and the figures read."""

from __future__ import annotations

import ast
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address, Peers, Term
from ratewright.explain import phrases
from ratewright.explain.digits import in_full, last_place
from ratewright.explain.naming import field_read, place_name
from ratewright.explain.phrases import ATOM, COMPARISON, SIGN, Fragment, Link, Phrase, called, filled, infix, text_of
from ratewright.explain.wording import Wording, literal_text, rounding_in, stacked
from ratewright.language import nodes
from ratewright.language.functions.workings import Part
from ratewright.language.operators import OPERATORS
from ratewright.plan.model import Exhibit
from ratewright.values.field import Field
from ratewright.values.formatting import Show, plain
from ratewright.values.kinds import Type, Value
from ratewright.values.numbers import Shortened, places_needed

_PLACES_BEFORE_ROUNDING = 4
_SHORTENED: Phrase = [
    f"A result in or behind this figure is too long to hold exactly, so it carries on at {limits.KEPT_DIGITS} "
    "significant digits."
]


@dataclass
class TermDetails:
    """Holds the steps, reasons, notes and inputs that are collected while a term is written out."""

    steps: list[Phrase] = field(default_factory=list)  # terms that are worked out on lines of their own
    reasons: list[Phrase] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)
    inputs: dict[Address, None] = field(default_factory=dict)
    settings: dict[Address, None] = field(default_factory=dict)  # inputs that only say how to round
    taken: dict[nodes.Node, Value] = field(default_factory=dict)

    def add(self, other: TermDetails) -> None:
        for own, others in ((self.steps, other.steps), (self.reasons, other.reasons), (self.notes, other.notes)):
            own += [line for line in others if line not in own]
        self.taken |= other.taken
        self.add_inputs(other)

    def add_inputs(self, other: TermDetails) -> None:
        self.inputs |= other.inputs
        self.settings |= other.settings


class ArithmeticContext:
    """Holds the lookups and caches that all the figures of one calculation share."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.plan = calculation.plan
        self.fields = {table.id: table.fields() for table in self.plan.tables.values()}
        self.keys = {table.id: set(table.key_names) for table in self.plan.tables.values()}
        self.aggregates: dict[Term, tuple[Fragment, TermDetails]] = {}
        self.group_workings: dict[Peers, Callable[[int], Part]] = {}
        self.wording = Wording(self.plan)
        self._words: dict[tuple[nodes.Node, bool | None], Fragment] = {}

    def words(self, node: nodes.Node, is_true: bool | None = None) -> Fragment:
        """Words a node. If `is_true` is given, it states that the condition is true or false."""
        if (node, is_true) not in self._words:
            self._words[node, is_true] = (
                self.wording.render(node) if is_true is None else self.wording.condition(node, is_true)
            )
        return self._words[node, is_true]

    def link(self, address: Address, briefly: bool = False) -> Fragment:
        """Writes a cell's value as a link, in full or `briefly` as its table shows it. A key gets no link."""
        own, value = self.fields[address.table][address.column], self.calculation.column(*address[:2])[address.row]
        text = own.display(value) if briefly and isinstance(value, Fraction) else value_text(value, own)
        piece = text if address.column in self.keys[address.table] else Link(text, address)
        return Fragment([piece], SIGN if text.startswith("-") else ATOM)


def value_text(value: Value, own: Field | None = None) -> str:
    if isinstance(value, Fraction):
        return in_full(value, own.show if own else None)
    if isinstance(value, str):
        return f"“{own.display(value) if own else value}”"
    return plain(value) or "blank"


def result_of(term: Term, own: Field | None = None) -> Fragment:
    text = value_text(term.value, own)
    return Fragment([text], SIGN if text.startswith("-") else ATOM)


class Arithmetic:
    """Writes out the terms of one cell of an exhibit, and collects their details."""

    def __init__(self, context: ArithmeticContext, exhibit: Exhibit) -> None:
        self.context = context
        self.exhibit = exhibit
        self.details = TermDetails()

    def nested(self) -> Arithmetic:
        return Arithmetic(self.context, self.exhibit)

    def whole(self, term: Term, own: Field | None = None) -> Phrase:
        """Writes the arithmetic and its result, as in `2 × 0.3125 = 0.625, rounded to 2 places`."""
        term = self.branch(term)
        if not (rounding := rounding_in(term.node)):
            phrase, result = self.render(term, own, alone=True).phrase, value_text(term.value, own)
            return phrase if _is_plain(term) or text_of(phrase) == result else [*phrase, f" = {result}"]
        inner, amount = self.branch(term.parts[0]), term.parts[1]
        setting = self.nested()
        by = setting.render(amount)
        self.details.settings |= setting.details.inputs
        self.details.taken[term.node] = amount.value
        if amount.value is None or inner.value is None:
            return self.whole(inner, own)
        phrase = self.render(inner, alone=True).phrase
        if not _is_plain(inner):
            kept = amount.value if rounding.counts_places else places_needed(amount.value) or 0
            style = own.show.style if own and own.show and not own.show.is_percent else "number"
            unrounded = in_full(inner.value, Show(style), max(_PLACES_BEFORE_ROUNDING, int(kept) + 2))
            phrase = [*phrase, f" = {unrounded}"]
        return filled(rounding.words_for.get(amount.value, rounding.words), [Fragment(phrase), by]).phrase

    def branch(self, term: Term) -> Term:
        """Follows choices down to the branch that was taken, and records the reason for each."""
        if any(type(each.value) is Shortened for each in (term, *term.parts)) and _SHORTENED not in self.details.notes:
            self.details.notes.append(_SHORTENED)
        while isinstance(term.node, nodes.Choice | nodes.Fallback):
            if isinstance(term.node, nodes.Fallback):
                if term.parts[0].value is None:
                    self._add_blank_reason(term.parts[0])
                term = term.parts[-1]
                continue
            test, *chosen = term.parts
            if not (self.exhibit.is_stack and stacked(term.node)):
                self.add_reason(test)
            if not chosen:
                return Term(nodes.Literal(Type.ANY, None, "blank"), None)
            self.details.taken[term.node] = bool(test.value)
            if case := term.node.case if test.value else term.node.last_case:
                self._add_case_reason(case)
            term = chosen[0]
        return term

    def render(self, term: Term, codes_of: Field | None = None, alone: bool = False) -> Fragment:
        """Writes a term. Unless it is `alone`, a rounding or an aggregate becomes a separate step."""
        from ratewright.explain import many_rows  # imported here, because it imports this module

        term = self.branch(term)
        node = term.node
        if node.type is Type.FLAG and not isinstance(node, nodes.Cell | nodes.Lookup | nodes.Literal):
            self.add_reason(term)
            return result_of(term)
        match node:
            case nodes.Literal():
                return Fragment([literal_text(node, codes_of)])
            case nodes.Cell() | nodes.Lookup():
                return self._read(term, codes_of)
            case nodes.Unary():
                return phrases.negative(self.render(term.parts[0]))
            case nodes.Binary():
                return phrases.operation(node, *map(self.render, term.parts))
            case nodes.Call() if rounding_in(node):
                if term.parts[1].value is None:
                    self.details.taken[node] = None
                    return self.render(term.parts[0], codes_of, alone)
                return self._step(term, self.whole(term))
            case nodes.Call():
                return called(node.func, [self.render(part, codes_of) for part in term.parts])
            case nodes.Neighbor():
                self.details.taken[node] = bool(term.of(node.value))
                return self.render(term.parts[0], codes_of)
            case nodes.Search():
                self.add_inputs(*term.parts[:-1])
                self.add_reason(term.parts[-1], f"at {value_text(term.value)}, ")
                return result_of(term, codes_of)
            case nodes.Aggregate() | nodes.Window():
                fragment = many_rows.render(self, term)
                if alone or len(fragment.phrase) == 1:
                    return fragment
                return self._step(term, fragment.phrase)
        return result_of(term)

    def add_inputs(self, *terms: Term) -> None:
        """Records the figures that these terms read, without writing the terms out."""
        pending = list(reversed(terms))
        while pending:
            term = pending.pop()
            if term.source and term.source.column not in self.context.keys[term.source.table]:
                self.details.inputs[term.source] = None
            if not isinstance(term.node, nodes.Aggregate) or term.node.args:
                pending += reversed(term.parts)

    def add_reason(self, test: Term, lead: str = "") -> None:
        for statement in self._statements(test):
            if (reason := [lead, *statement]) not in self.details.reasons:
                self.details.reasons.append(reason)

    def _add_case_reason(self, case: nodes.Case) -> None:
        which, place = f"case {case.number} of {case.count}", place_name(self.context.plan, case.position)
        default = f"{which} applies" if case.number < case.count else "no earlier case applies"
        self.details.reasons.insert(0, [f"{case.says} ({which}, {place})" if case.says else f"{default} ({place})"])

    def _add_blank_reason(self, first: Term) -> None:
        if isinstance(first.node, nodes.Window) and not first.of(first.node.args[0]):
            self.add_reason(first.of(first.node.where)[0])
        else:
            self.add_inputs(first)
            self.details.reasons.append([*self.context.words(first.node).within(COMPARISON), " is blank"])

    def _step(self, term: Term, phrase: Phrase) -> Fragment:
        step = [*result_of(term).phrase, " = ", *phrase]
        if step not in self.details.steps:
            self.details.steps.append(step)
        return result_of(term)

    def _read(self, term: Term, codes_of: Field | None, briefly: bool = False) -> Fragment:
        node = term.node
        if isinstance(node, nodes.Lookup):
            self.details.taken[node] = term.source is not None
            for name in node.named:
                key = self.nested()
                key.branch(term.of(node.matches[name])[0])
                self.details.taken |= key.details.taken
            if term.source is None:
                self.add_inputs(*term.parts[:-1])
                self.details.notes.append([f"“{self.context.plan.tables[node.table].title}” has no such row."])
                return self.render(term.parts[-1], codes_of)
        assert term.source
        self.add_inputs(term)
        return self.context.link(term.source, briefly)

    def _statements(self, test: Term) -> list[Phrase]:
        """States why a condition came out as it did, with the values that decided it."""
        test = self.branch(test)
        node, is_true = test.node, bool(test.value)
        if test.value is None:
            self.add_inputs(test)
            return [["whether ", *self.context.words(node, True).phrase, " cannot be told, as a value is blank"]]
        match node:
            case nodes.Unary(op=ast.Not()):
                return self._statements(test.parts[0])
            case nodes.Logic():
                deciding = [part for part in test.parts if part.value == test.value]
                self.add_inputs(*test.parts)
                return [statement for part in deciding for statement in self._statements(part)]
            case nodes.Binary() if node.type is Type.FLAG:
                return [self._comparison(test, node)]
            case nodes.Call() if node.func.denial:
                codes_of = field_read(self.context.plan, node.args[0])
                sides = [self._side(part, codes_of, ",", briefly=True) for part in test.parts]
                phrase = called(node.func, sides, is_true).phrase
                return [phrase[:-1] if phrase[-1] == "," else phrase]
            case nodes.Window() if node.func.denial:
                sides = [self._side(test.of(arg)[0], None, ",", True) for arg in node.args[:1]]
                sides += [self.render(test.of(arg)[0]) for arg in node.args[1:]]
                return [called(node.func, sides, is_true, **self.context.wording.options(node)).phrase]
        self.add_inputs(test)
        words = self.context.words(node, is_true).phrase
        return [[Link(text_of(words), test.source)] if test.source and test.source in self.details.inputs else words]

    def _comparison(self, test: Term, node: nodes.Binary) -> Phrase:
        left, right = test.parts
        fields = [field_read(self.context.plan, side.node) for side in test.parts]
        # Figures may be given as their tables show them, unless that could make the comparison look wrong.
        briefly = isinstance(left.value, Fraction) and all(
            abs(left.value - right.value) > last_place(own.display(side.value))
            for own, side in zip(fields, test.parts, strict=True)
            if own
        )
        operator = OPERATORS[type(node.op)]
        word = operator.words if test.value else operator.denial
        if isinstance(right.node, nodes.Literal) and word == "is":
            self.add_inputs(left)
            value = Fragment([literal_text(right.node, fields[0])])
            return infix(self.context.words(left.node), word, value, COMPARISON).phrase
        return [
            *self._side(left, fields[1], ",", briefly).phrase,
            f" {word} ",
            *self._side(right, fields[0], "", briefly).phrase,
        ]

    def _side(self, term: Term, codes_of: Field | None, end: str, briefly: bool) -> Fragment:
        """Writes one side of a condition as its name followed by its value."""
        if isinstance(term.node, nodes.Literal):
            return Fragment([literal_text(term.node, codes_of)])
        name = self.context.words(term.node).within(COMPARISON)
        if term.value is None:
            self.add_inputs(term)
            return Fragment(name)
        if term.source:
            return Fragment([*name, ", ", *self._read(term, None, briefly).phrase, end])
        value = self.whole(term) if isinstance(term.node, nodes.Binary) else self.render(term).phrase
        return Fragment([*name, ", ", *value, end])


def _is_plain(term: Term) -> bool:
    return isinstance(term.node, nodes.Cell | nodes.Lookup | nodes.Literal)
