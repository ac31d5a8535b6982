"""Translates lookups. One by keys is a plain reference; one by a live figure chooses among the possible rows."""

from __future__ import annotations

import ast
from fractions import Fraction
from typing import TYPE_CHECKING

from ratewright.language.nodes import Lookup
from ratewright.report.workbook.conditions import NO, RowScope, compared, if_else, joined_all, or_else
from ratewright.report.workbook.expressions import ATOM, COMPARISON, FAULT, REFUSED, Expression, literal
from ratewright.report.workbook.operations import exact
from ratewright.report.workbook.workings import WorkingBlock
from ratewright.values.bands import Band
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

if TYPE_CHECKING:
    from ratewright.report.workbook.formulas import Translator

_FEW = 4  # up to this many rows are tried one by one; more are listed in the workings
_ENDLESS = Fraction(10**300)


class Lookups:
    def __init__(self, translator: Translator) -> None:
        self.translator = translator
        self._listed: dict[tuple[Lookup, tuple[str, ...], int], tuple[WorkingBlock, list[Expression]]] = {}

    def translate(self, node: Lookup, scope: RowScope) -> Expression:
        translator, keys = self.translator, self.translator.plan.tables[node.table].keys
        probes = [(key, translator.translate(node.matches[key.name], scope)) for key in keys]
        if any(probe is REFUSED for _, probe in probes):
            return REFUSED
        known = {key.name: probe.value for key, probe in probes if probe.fixed and not key.is_banded}
        rows = translator.rows_with(node.table, known)
        for key, probe in probes:
            if probe.fixed and key.is_banded:
                rows = [row for row in rows if _fits(probe.value, self._key(node, key, row))]
        live = [(key, probe) for key, probe in probes if not probe.fixed]
        if rows and not live:
            return translator.cell(node.table, node.column, rows[0], scope)
        expression = translator.translate(node.default, scope) if node.default else REFUSED
        if len(rows) > _FEW:
            return self._among_many(node, rows, live, expression)
        for row in reversed(rows):
            tests = [test for key, probe in live for test in _tests(probe, self._key(node, key, row), key)]
            is_match = or_else(joined_all("and", tests), NO)
            expression = if_else(is_match, translator.cell(node.table, node.column, row), expression)
        return expression

    def _key(self, node: Lookup, key: Field, row: int) -> Value:
        return self.translator.calculation.column(node.table, key.name)[row]

    def _among_many(
        self, node: Lookup, rows: list[int], live: list[tuple[Field, Expression]], missing: Expression
    ) -> Expression:
        """Finds the row with SUMPRODUCT, because MATCH ignores case and treats * and ? as wildcards."""
        block, cells = self._listing(node, rows, [key for key, _ in live])
        tests, column = [], 2
        for key, probe in live:
            if not probe.clean and isinstance(probe.value, Fraction):
                for row in rows:  # refuses a figure that rounding would move on to a key
                    _tests(probe, self._key(node, key, row), key)
            text = exact(probe).within(ATOM)
            if key.is_banded:
                low, takes_low, high, takes_high = (block.range(column + offset) for offset in range(4))
                tests.append(f"(({low}<{text})+({low}={text})*{takes_low})")
                tests.append(f"(({high}>{text})+({high}={text})*{takes_high})")
            else:
                own = block.range(column)
                tests.append(f"EXACT({own},{text})" if key.type is Type.TEXT else f"({own}={text})")
            column += 4 if key.is_banded else 1
        is_fault = any(probe.value is FAULT for _, probe in live)
        fits = (all(_fits(probe.value, self._key(node, key, row)) for key, probe in live) for row in rows)
        index = 0 if is_fault else next((number for number, is_match in enumerate(fits, 1) if is_match), 0)
        blanks = tuple(test for _, probe in live for test in probe.blanks)
        search = Expression(f"SUMPRODUCT({'*'.join(tests)}*{block.range(1)})", None, blanks=blanks).guarded("0")
        line = self.translator.workings.cell(
            Expression(search, FAULT if is_fault else Fraction(index)), "Line that matches"
        )
        text = f"INDEX({block.range()},{line.text})"
        found = Expression(text, cells[index - 1].value, whole=text, clean=all(cell.clean for cell in cells))
        found.blanks = (f'{text}=""',) if any(cell.blanks for cell in cells) else ()
        return if_else(Expression(f"{line.text}>0", FAULT if is_fault else index > 0, COMPARISON), found, missing)

    def _listing(self, node: Lookup, rows: list[int], keys: list[Field]) -> tuple[WorkingBlock, list[Expression]]:
        """Lists the possible rows in the workings: each one's value, its number, and then the keys to match."""
        translator = self.translator
        identity = (node, tuple(key.name for key in keys), rows[0])
        if identity not in self._listed:
            cells = [translator.cell(node.table, node.column, row) for row in rows]
            lines = []
            for number, (row, cell) in enumerate(zip(rows, cells, strict=True), 1):
                own = (self._key(node, key, row) for key in keys)
                lines.append((cell, literal(Fraction(number)), *(literal(part) for key in own for part in _parts(key))))
            labels = [translator.layout.describe(node.table, row) for row in rows]
            self._listed[identity] = translator.workings.block(labels, lines), cells
        return self._listed[identity]


def _fits(value: Value, key: Value) -> bool:
    return value is not None and bool(value in key if isinstance(key, Band) else value == key)


def _parts(key: Value) -> list[Value]:
    """Splits a key into cells. A band gives each of its ends, followed by 1 if it includes that end."""
    if not isinstance(key, Band):
        return [key]
    return [
        part for end, nudge in (key.low, key.high) for part in (max(-_ENDLESS, min(end, _ENDLESS)), Fraction(not nudge))
    ]


def _tests(probe: Expression, own: Value, key: Field) -> list[Expression]:
    if not isinstance(own, Band):
        return [compared(ast.Eq, probe, literal(own), key.type)]
    ends = ((own.low, ast.Gt, ast.GtE), (own.high, ast.Lt, ast.LtE))
    return [
        compared(strict if nudge else loose, probe, literal(end), Type.NUMBER)
        for (end, nudge), strict, loose in ends
        if isinstance(end, Fraction)
    ]
