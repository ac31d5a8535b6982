"""Checks rows of totals against the rows that they add up, and leaves them out. One that disagrees is flagged."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction

from ratewright.problems import Problem
from ratewright.read.cells.parsing import is_spreadsheet_error
from ratewright.read.cells.rows import ParsedRows
from ratewright.read.cells.total_rows import ALL_OF_THEM, MAY_BE_TOTAL, is_total, subject_of
from ratewright.read.findings import Findings, listed
from ratewright.read.source_options import TableShape
from ratewright.values.column import groups
from ratewright.values.field import Field, normalize_code
from ratewright.values.formatting import Show, plain, plural, shown
from ratewright.values.kinds import Value

_LOOSEST = Fraction(1, 1000)  # the share of a total that the rounding of its rows may explain
_FLOAT_NOISE = Fraction(1, 10**12)


def drop_totals(rows: ParsedRows, shape: TableShape, findings: Findings) -> None:
    sure = {row for row, line in enumerate(rows.grid.lines) if line in rows.grid.totals}
    if totals := _possible(rows, shape) | dict.fromkeys(sure, True):
        _Totals(rows, shape, totals, findings).judge()


def _possible(rows: ParsedRows, shape: TableShape) -> dict[int, bool]:
    """Finds the rows that may be totals under another name, such as `All` or none, and whether each is certain."""
    possible: dict[int, bool] = {}
    keys = [key for key in shape.keys if key.name in rows.grid.texts]
    for key in keys:
        texts = rows.grid.texts[key.name]
        distinct = set(texts) - {""}
        words = {text for text in distinct if not re.search(r"\d", text) and not rows.is_declared(key, text)}
        is_open = key.takes_any_code
        is_odd = sum(not is_total(word) for word in words) == 1 and any(re.search(r"\d", text) for text in distinct)
        certain = {}
        for word in words:
            is_all = bool(ALL_OF_THEM.fullmatch(word))
            stands_out = is_odd and len(distinct) > 2 and word.lower() != "all"
            if is_total(word) or is_all or MAY_BE_TOTAL.match(word) or (is_odd and is_open):
                certain[word] = is_total(word) or (is_all and (stands_out or not is_open))
        possible |= {row: certain[text] for row, text in enumerate(texts) if text in certain} if certain else {}
    down = [key for key in keys if key.name in rows.grid.header.places]
    for row in rows.faults:
        if down and not any(rows.grid.texts[key.name][row] for key in down):
            possible[row] = False
    return possible


class _Totals:
    def __init__(self, rows: ParsedRows, shape: TableShape, certain: dict[int, bool], findings: Findings) -> None:
        """Takes the rows that may be totals in `certain`, each with whether it surely is one."""
        self.rows, self.figures, self.certain, self.findings = rows, rows.figures, certain, findings
        labels = shape.written if shape.numbered else shape.keys
        self.labels = [each for each in labels if each.name in rows.grid.texts and each not in rows.figures]
        self.lines = sorted({rows.grid.lines[row] for row in self.certain if not self._is_in_a_column(row)})
        self.data = [row for row in range(rows.length) if row not in self.certain]
        self.written = {
            each.name: {
                normalize_code(rows.grid.texts[each.name][row]): rows.values[each.name][row] for row in self.data
            }
            for each in self.labels
        }
        self._groups: dict[tuple[str, ...], dict[tuple[Value, ...], list[int]]] = {}

    def judge(self) -> None:
        agreeing, disagreeing = set(), set()
        for row, is_certain in sorted(self.certain.items()):
            line, about = self.rows.grid.lines[row], self._about(row)
            scopes = [scope for scope in self._scopes(row, about) if len(scope) >= (1 if is_certain else 2)]
            if not (is_certain or any(self._adds_up(row, scope) for scope in scopes)) or self._has_unreadable_figure(
                row
            ):
                continue
            self.rows.dropped.add(row)
            # The smallest first, as the largest may be the whole table.
            agrees = any(self._first_mismatch(row, scope) is None for scope in sorted(scopes, key=len))
            if agrees or not any(self.rows.grid.texts[each.name][row] for each in self.figures):
                agreeing.add(line)
            elif line not in disagreeing:
                disagreeing.add(line)
                misses = [self._first_mismatch(row, scope) for scope in scopes]
                self._flag(row, about, min(filter(None, misses), key=lambda miss: miss[2], default=None))
        source = self.rows.grid.sheet.source
        for lines, how in (
            (agreeing - disagreeing, "agree with their rows"),
            (disagreeing, "do not agree with their rows"),
        ):
            if lines:
                where = f"{plural(len(lines), 'row')} {listed(sorted(lines))}"
                self.findings.notes.append(f"Left out as totals that {how}, in {source}: {where}.")

    def _has_unreadable_figure(self, row: int) -> bool:
        """Returns whether a figure in the row cannot be read. The word Total may stand in a column of figures."""
        may_be_named = not self.labels or not all(self.rows.grid.texts[each.name][row] for each in self.labels)
        return any(
            self.rows.is_unreadable(row, each)
            and self.rows.total_in(row, each) is None
            and (text := self.rows.grid.texts[each.name][row])
            and not (may_be_named and is_total(text))
            and not is_spreadsheet_error(text)
            and text.lower() not in ("x", "xx", "xxx")
            for each in self.figures
        )

    def _is_in_a_column(self, row: int) -> bool:
        grid = self.rows.grid
        return bool(grid.across) and is_total(grid.texts[grid.across][row])

    def _about(self, row: int) -> dict[str, Value]:
        """Returns the keys that a total names, in their own columns or in its label, as `North total` does."""
        about: dict[str, Value] = {}
        for each in self.labels:
            text = self.rows.grid.texts[each.name][row]
            if (value := self.rows.values[each.name][row]) is not None and value in self.written[each.name].values():
                about[each.name] = value
            elif subject := normalize_code(subject_of(text)):
                named = (name for name in (each.name, *self.written) if subject in self.written[name])
                about |= {name: self.written[name][subject] for name in list(named)[:1]}
        return about

    def _scopes(self, row: int, about: dict[str, Value]) -> Iterator[list[int]]:
        """Yields each set of rows that it could total: all it names, the run above or below, or the group above."""
        lines, named = self.rows.grid.lines, self._matching(about)
        place = bisect_left(self.lines, lines[row])
        before = self.lines[place - 1] if place else 0
        after = self.lines[place + 1] if self.lines[place + 1 :] else lines[-1] + 1
        yield named
        yield [each for each in named if before < lines[each] < lines[row]]
        yield [each for each in named if lines[row] < lines[each] < after]
        above = [each for each in named if lines[each] < lines[row]]
        for label in (each for each in self.labels if each.name not in about) if above else ():
            group = self._matching(about | {label.name: self.rows.values[label.name][above[-1]]})
            if len(group) > 1:
                yield group

    def _matching(self, about: dict[str, Value]) -> list[int]:
        names = tuple(about)
        if names not in self._groups:
            found = groups([self.rows.values[name] for name in names], self.rows.length)
            self._groups[names] = {
                values: [row for row in each.tolist() if row not in self.certain] for values, each in found.items()
            }
        return self._groups[names].get(tuple(about.values()), [])

    def _adds_up(self, row: int, scope: list[int]) -> bool:
        for column in self.figures:
            parts = [value for each in scope if (value := self.rows.values[column.name][each])]
            if len(parts) > 1 and self._is_near(row, column, sum(parts, Fraction(0)), len(parts)):
                return True
        return False

    def _first_mismatch(self, row: int, scope: list[int]) -> tuple[Field, Fraction, Fraction] | None:
        """Returns the first column that disagrees, what its rows add up to, and how far off that is."""
        for column in self.figures:
            total, values = self.rows.total_in(row, column), self.rows.values[column.name]
            parts = [each for each in scope if values[each] is not None]
            if total is None or any(self.rows.is_unreadable(each, column) for each in scope):
                continue
            added = sum((values[each] for each in parts), Fraction(0))
            if not self._is_near(row, column, added, len(parts)) and not self._is_average(row, column, parts):
                return column, added, abs(added - total)
        return None

    def _is_average(self, row: int, column: Field, parts: list[int]) -> bool:
        """Returns whether the total could be an average, as a rate's is, by weights that the table may not have."""
        values, total = [self.rows.values[column.name][each] for each in parts], self.rows.total_in(row, column)
        if not values or not min(values) <= total <= max(values):
            return False
        if column.show and (column.show.places or column.show.is_percent):
            return True
        others = [[self.rows.values[c.name][each] or 0 for each in parts] for c in self.figures if c is not column]
        means = (
            sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)
            for weights in [[1] * len(parts), *others]
            if sum(weights)
        )
        return any(abs(mean - total) <= self.rows.unit_in(row, column) / 2 + abs(mean) * _FLOAT_NOISE for mean in means)

    def _is_near(self, row: int, column: Field, added: Fraction, count: int) -> bool:
        """Returns whether the sum matches, given that each figure may be rounded to the total's decimal places."""
        if (total := self.rows.total_in(row, column)) is None:
            return False
        rounding = min(self.rows.unit_in(row, column) * (count + 1) / 2, abs(total) * _LOOSEST)
        return bool(abs(total - added) <= rounding + abs(total) * _FLOAT_NOISE)

    def _flag(self, row: int, about: dict[str, Value], miss: tuple[Field, Fraction, Fraction] | None) -> None:
        grid = self.rows.grid
        named = [each for each in self.labels if each.name not in about and grid.texts[each.name][row]]
        words = grid.texts[named[0].name][row] if named else "Total"
        may_be_real = bool(named) and named[0].takes_any_code
        hint = "Check the rows and the total. The total itself is not read."
        hint += f" If it is a real {named[0].name}, list it under `codes:`." if may_be_real else ""
        keys = tuple((name, plain(value)) for name, value in about.items())
        if miss:
            column, added, _ = miss
            show = Show("number", self.rows.places.get(column.name, 0))
            given = shown(self.rows.total_in(row, column), show)
            message = (
                f"'{words}' gives {given} as the total of {column.name}, but its rows add up to {shown(added, show)}"
            )
            problem = Problem(message, grid.position(row, column.name), hint, code="total_agrees", about=keys)
        else:
            message = f"'{words}' marks a row of totals, but no rows belong to it"
            problem = Problem(message, grid.position(row), hint, code="total_agrees", about=keys)
        # `Total Haulage` may be someone's name, and to leave it out would lose a row.
        subject = normalize_code(subject_of(words)) if is_total(words) else ""
        is_a_name = may_be_real and subject and not any(subject in each for each in self.written.values())
        (self.findings.refuse if is_a_name else self.findings.warn)(problem)
