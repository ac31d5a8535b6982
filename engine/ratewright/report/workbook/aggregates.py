"""An aggregate reads its cells where they stand if it can. Otherwise its terms are set out in the workings."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from ratewright.language.nodes import Aggregate, Cell
from ratewright.report.workbook.conditions import (
    Where,
    alike,
    blankness,
    chosen,
    joined,
    joined_all,
    knowing,
    negated,
    or_else,
)
from ratewright.report.workbook.operations import filled_in, no_form
from ratewright.report.workbook.pieces import BLANK, COMPARISON, FAULT, REFUSED, Piece, Place, literal
from ratewright.report.workbook.workings import too_many_terms
from ratewright.values.kinds import Type, Value, ValueFault

if TYPE_CHECKING:
    from ratewright.report.workbook.formulas import Translator

_ONE = literal(Fraction(1))
_MOST_TERMS = 50_000  # for one aggregate over all its rows, beyond a few passes over the table
_MOST_MATCHED_LIVE = 100  # among more rows than this, a line for every pair would swamp the workbook
_MOST_LISTED = 12
_TAKE_LISTS = ("sum", "mean", "median", "product", "min", "max")


@dataclass(frozen=True)
class _Term:
    row: int
    counts: Piece
    args: list[Piece]


class Aggregates:
    def __init__(self, translator: Translator) -> None:
        self.translator = translator
        self.matched_once: dict[Aggregate, None] = {}  # those that keep the rows which match now
        self._outer: dict[Aggregate, list[Cell]] = {}
        self._known: dict[tuple[Value, ...], tuple[Piece, Piece]] = {}
        self._terms_tried: Counter[Aggregate] = Counter()

    def piece(self, node: Aggregate, where: Where) -> Piece:
        translator, here = self.translator, Where(where.rows)
        probes = {name: translator.piece(probe, here) for name, probe in node.matches.items()}
        if any(probe is REFUSED for probe in probes.values()):
            return REFUSED
        if node not in self._outer:
            inside = (each for part in (*node.args, node.where) if part for each in part.walk())
            self._outer[node] = [each for each in inside if isinstance(each, Cell) and each.depth < len(where.rows)]
        outer = [*probes.values(), *(translator.piece(cell, here) for cell in self._outer[node])]
        identity = (node, *((each.value,) if each.fixed else each.text for each in outer))
        if identity not in self._known:
            self._known[identity] = self._of_terms(node, self._terms(node, probes, where.rows))
        is_empty, piece = self._known[identity]
        if is_empty.fixed and not is_empty.value:
            return piece
        return chosen(is_empty, translator.piece(node.default, where) if node.default else REFUSED, piece)

    def _terms(self, node: Aggregate, probes: dict[str, Piece], rows: tuple[int, ...]) -> list[_Term]:
        """One for each row that counts, or might after a change."""
        translator = self.translator
        table = translator.plan.tables[node.table]
        exact = {name: probe.value for name, probe in probes.items() if probe.fixed and name in table.key_names}
        members = translator.rows_with(node.table, exact)
        if len(exact) < len(probes) and len(members) > _MOST_MATCHED_LIVE:
            exact = {name: probe.value for name, probe in probes.items()}
            members = translator.rows_with(node.table, exact)
            self.matched_once[node] = None
        self._terms_tried[node] += len(members)
        if self._terms_tried[node] > _MOST_TERMS + 4 * translator.store.length(node.table):
            raise too_many_terms()
        others = [(name, probe, table.fields()[name].type) for name, probe in probes.items() if name not in exact]
        terms = []
        for row in members:
            where = Where((*rows, row))
            tests = [alike(translator.cell(node.table, name, row), probe, kind) for name, probe, kind in others]
            counts = joined_all("and", tests)
            if node.where and not _never(counts):
                counts = joined("and", counts, or_else(translator.piece(node.where, where), REFUSED))
            if _never(counts):
                continue
            args = [translator.piece(arg, where.given(counts, True)) for arg in node.args] or [_ONE]
            if node.skip_blanks:
                filled = negated(joined_all("or", list(map(blankness, args))))
                counts = joined("and", counts, filled)
                args = [knowing(arg, frozenset(arg.blanks)) for arg in args]
            if not _never(counts):
                terms.append(_Term(row, counts, args))
        return terms

    def _of_terms(self, node: Aggregate, terms: list[_Term]) -> tuple[Piece, Piece]:
        """Whether a default is due, and the aggregate where it is not."""
        function = node.func
        counted = [term for term in terms if term.counts.value]
        value = _value(node, counted)
        is_empty = literal(not counted and not function.works_on_no_rows)
        if all(term.counts.fixed and all(arg.fixed for arg in term.args) for term in terms):
            return is_empty, literal(value)
        if not function.sheet or (node.args and node.args[0].type not in (Type.NUMBER, Type.DATE)):
            raise no_form(function)
        clean = not node.args or (function.id in ("min", "max") and all(term.args[0].clean for term in terms))
        ranges = _in_place(node, terms)
        if ranges:
            text, precedence = filled_in(function.sheet, [Piece(each, None) for each in ranges])
            if any(arg.blanks for term in terms for arg in term.args):  # a spreadsheet would skip them silently
                text = f"IF(COUNT({','.join(ranges)})<{len(terms) * len(ranges)},NA(),{text})"
        else:
            labels = [self.translator.layout.describe(node.table, term.row) for term in terms]
            lines = [tuple(chosen(term.counts, or_else(arg, REFUSED), BLANK) for arg in term.args) for term in terms]
            block = self.translator.workings.block(labels, lines)
            text, precedence = filled_in(function.sheet, [Piece(block.range(n), None) for n in range(len(lines[0]))])
            if not function.works_on_no_rows and not any(term.counts.fixed for term in terms):
                is_empty = Piece(f"COUNTBLANK({block.range()})={len(terms)}", not counted, COMPARISON)
        piece = Piece(text, value, precedence, clean=clean)
        if '""' in function.sheet:
            piece.blanks, piece.whole = (f'{text}=""',), text
        return is_empty, piece


def _never(counts: Piece) -> bool:
    return counts.fixed and counts.value is False


def _value(node: Aggregate, counted: list[_Term]) -> Value:
    values = (piece.value for term in counted for piece in (term.counts, *term.args))
    if any(value is None or value is FAULT for value in values) or not (counted or node.func.works_on_no_rows):
        return FAULT
    assert node.func.calculate
    try:
        return node.func.calculate(*([term.args[n].value for term in counted] for n in range(len(node.args) or 1)))
    except ValueFault:
        return FAULT


def _in_place(node: Aggregate, terms: list[_Term]) -> list[str]:
    """Each argument as a range, or a short list, of cells that all count. Empty if they are not that."""
    if any(term.counts.value is not True or not term.counts.fixed for term in terms):
        return []
    columns = [[arg.place for arg in args if arg.place] for args in zip(*(term.args for term in terms), strict=True)]
    if any(len(places) < len(terms) for places in columns):
        return []
    for down, across in ((1, 0), (0, 1)):
        if all(_runs(places, down, across) for places in columns):
            return [places[0].through(places[-1]) for places in columns]
    if node.func.id in _TAKE_LISTS and len(terms) <= _MOST_LISTED:
        return [",".join(place.reference for place in columns[0])]
    return []


def _runs(places: list[Place], down: int, across: int) -> bool:
    sheet, row, column = places[0]
    return all(place == (sheet, row + n * down, column + n * across) for n, place in enumerate(places))
