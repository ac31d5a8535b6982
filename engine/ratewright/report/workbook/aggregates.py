"""Translates aggregates. Each reads its cells where they are if it can, or else from the Workings sheet."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from ratewright.language.functions.sheets import SheetForm
from ratewright.language.nodes import Aggregate, Cell
from ratewright.report.workbook.conditions import (
    RowScope,
    assuming_filled,
    blankness,
    if_else,
    joined,
    joined_all,
    matches,
    negated,
    or_else,
)
from ratewright.report.workbook.expressions import (
    BLANK,
    COMPARISON,
    FAULT,
    REFUSED,
    Expression,
    NotLive,
    Place,
    literal,
)
from ratewright.report.workbook.operations import exact, filled_in, finished, sheet_of
from ratewright.report.workbook.workings import TOO_MANY_TERMS
from ratewright.values.kinds import Value, ValueFault

if TYPE_CHECKING:
    from ratewright.report.workbook.formulas import Translator

_ONE = literal(Fraction(1))
_MOST_TERMS = 50_000  # for one aggregate over all its rows, beyond a few passes over the table
_MOST_MATCHED_LIVE = 100  # among more rows than this, a line for every pair would swamp the workbook
_MOST_LISTED = 12


@dataclass(frozen=True)
class _Term:
    row: int
    counts: Expression
    args: list[Expression]


class Aggregates:
    def __init__(self, translator: Translator) -> None:
        self.translator = translator
        self.matched_once: set[Aggregate] = set()  # those that keep the rows which match now
        self._known: dict[tuple[Value, ...], tuple[Expression, Expression]] = {}
        self._terms_tried: Counter[Aggregate] = Counter()

    def translate(self, node: Aggregate, scope: RowScope) -> Expression:
        translator, here = self.translator, RowScope(scope.rows)
        probes = {name: translator.translate(probe, here) for name, probe in node.matches.items()}
        if any(probe is REFUSED for probe in probes.values()):
            return REFUSED
        inside = (each for part in (*node.args, node.where) if part for each in part.walk())
        cells = [each for each in inside if isinstance(each, Cell) and each.depth < len(scope.rows)]
        outer = [*probes.values(), *(translator.translate(cell, here) for cell in cells)]
        identity = (node, *((each.value,) if each.fixed else each.text for each in outer))
        if identity not in self._known:
            self._known[identity] = self._of_terms(node, self._terms(node, probes, scope.rows))
        is_empty, expression = self._known[identity]
        if is_empty.fixed and not is_empty.value:
            return expression
        return if_else(is_empty, translator.translate(node.default, scope) if node.default else REFUSED, expression)

    def _terms(self, node: Aggregate, probes: dict[str, Expression], rows: tuple[int, ...]) -> list[_Term]:
        """Returns a term for each row that counts, or that might count after a change."""
        translator = self.translator
        table = translator.plan.tables[node.table]
        known = {name: probe.value for name, probe in probes.items() if probe.fixed and name in table.key_names}
        members = translator.rows_with(node.table, known)
        if len(known) < len(probes) and len(members) > _MOST_MATCHED_LIVE:
            known = {name: probe.value for name, probe in probes.items()}
            members = translator.rows_with(node.table, known)
            self.matched_once.add(node)
        self._terms_tried[node] += len(members)
        if self._terms_tried[node] > _MOST_TERMS + 4 * translator.calculation.length(node.table):
            raise NotLive(TOO_MANY_TERMS)
        others = [(name, probe, table.fields()[name].type) for name, probe in probes.items() if name not in known]
        terms = []
        for row in members:
            scope = RowScope((*rows, row))
            tests = [matches(translator.cell(node.table, name, row), probe, kind) for name, probe, kind in others]
            counts = joined_all("and", tests)
            if node.where and not _never(counts):
                counts = joined("and", counts, or_else(translator.translate(node.where, scope), REFUSED))
            if _never(counts):
                continue
            args = [translator.translate(arg, scope.given(counts, True)) for arg in node.args] or [_ONE]
            if node.skip_blanks:
                filled = negated(joined_all("or", list(map(blankness, args))))
                counts = joined("and", counts, filled)
                args = [assuming_filled(arg, frozenset(arg.blanks)) for arg in args]
            if not _never(counts):
                terms.append(_Term(row, counts, args))
        return terms

    def _of_terms(self, node: Aggregate, terms: list[_Term]) -> tuple[Expression, Expression]:
        """Returns the test for using the default, and the aggregate to use otherwise."""
        function = node.func
        counted = [term for term in terms if term.counts.value]
        value = _value(node, counted)
        is_empty = literal(not counted and bool(node.args))
        if all(term.counts.fixed and all(arg.fixed for arg in term.args) for term in terms):
            return is_empty, literal(value)
        sheet = sheet_of(node)
        if sheet.needs_exact:
            terms = [replace(term, args=list(map(exact, term.args))) for term in terms]
        # An argument that is one value for all the rows is written once, if every row reads it alike.
        once = {
            place: or_else(terms[0].args[place], REFUSED)
            for place in function.single
            if len({term.args[place].guarded() for term in terms}) == 1
        }
        places = [place for place in range(len(terms[0].args)) if place not in once]
        ranges = [] if sheet.counts_rows else _in_place(sheet, terms, places)
        counting, guard = "", ""
        if ranges:
            if any(term.args[place].blanks for term in terms for place in places):  # a spreadsheet would skip them
                guard = f"COUNT({','.join(ranges)})<{len(terms) * len(ranges)}"
        else:
            labels = [self.translator.layout.describe(node.table, term.row) for term in terms]
            block = self.translator.workings.block(labels, [_line(node, sheet, term, places) for term in terms])
            ranges, counting = [block.range(n) for n in range(len(places))], block.range(len(places))
            if node.args and not any(term.counts.fixed for term in terms):
                none = f"SUM({counting})=0" if sheet.left_out else f"COUNTBLANK({block.range()})={len(terms)}"
                is_empty = Expression(none, not counted, COMPARISON)
        args = once | {
            place: Expression(f"MAX({cells})" if place in function.single else cells, None)
            for place, cells in zip(places, ranges, strict=True)
        }
        text, precedence = filled_in(sheet.form, [args[place] for place in sorted(args)], **{"in": counting})
        text = f"IF({guard},NA(),{text})" if guard else text
        every_arg = (arg for term in terms for arg in term.args)
        return is_empty, finished(node, sheet, Expression(text, value, precedence), every_arg)


def _line(node: Aggregate, sheet: SheetForm, term: _Term, places: list[int]) -> tuple[Expression, ...]:
    """Returns a term's cells for the workings, with a 1 or 0 after them if excluded rows must hold numbers."""
    stand_ins = {n: literal(Fraction(each)) for n, each in enumerate(sheet.left_out) if n not in node.func.single}
    cells = [if_else(term.counts, or_else(term.args[n], REFUSED), stand_ins.get(n, BLANK)) for n in places]
    return (*cells, if_else(term.counts, _ONE, literal(Fraction(0)))) if stand_ins else tuple(cells)


def _never(counts: Expression) -> bool:
    return counts.fixed and counts.value is False


def _value(node: Aggregate, counted: list[_Term]) -> Value:
    values = (expression.value for term in counted for expression in (term.counts, *term.args))
    if any(value is None or value is FAULT for value in values) or (node.args and not counted):
        return FAULT
    try:
        if not node.args:
            return node.func.calculate(Fraction(len(counted)))
        return node.func.of_rows(*([term.args[n].value for term in counted] for n in range(len(node.args))))
    except ValueFault:
        return FAULT


def _in_place(sheet: SheetForm, terms: list[_Term], wanted: list[int]) -> list[str]:
    """Returns each argument as a range or short list of cells that all count, or an empty list if it cannot."""
    if any(term.counts.value is not True or not term.counts.fixed for term in terms):
        return []
    columns = [[place for term in terms if (place := term.args[n].place)] for n in wanted]
    if any(len(places) < len(terms) for places in columns):
        return []
    for down, across in ((1, 0), (0, 1)):
        if all(_runs(places, down, across) for places in columns):
            return [places[0].through(places[-1]) for places in columns]
    if sheet.takes_lists and len(terms) <= _MOST_LISTED:
        return [",".join(place.reference for place in columns[0])]
    return []


def _runs(places: list[Place], down: int, across: int) -> bool:
    sheet, row, column = places[0]
    return all(place == (sheet, row + n * down, column + n * across) for n, place in enumerate(places))
