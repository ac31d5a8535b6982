"""Defines a part of a spreadsheet formula, with the exact value that it stands for."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from ratewright.values.kinds import Value

LOOSEST, COMPARISON, ATOM = 0, 4, 9  # between these, the operators' own precedence
FAULT = object()  # the value where the engine would stop: on a branch that is not taken, that is no mistake
_SHEET_MARK = "\x01"  # starts each reference, so that a sheet's own name can be left out of its formulas
_FIRST_DATE = date(1900, 3, 1)  # Excel has no earlier dates that count correctly
_LONGEST_LITERAL = 120  # Excel allows 255 UTF-16 units
_LONGEST_TEXT = 16_000
_FLOAT_BITS = 1000
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_x[0-9a-fA-F]{4}_")


class NotLive(Exception):
    """No formula can stand for this cell. The message tells the workbook's reader why."""


class Place(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def cell(self) -> str:
        return f"{xl_col_to_name(self.column)}{self.row + 1}"

    @property
    def reference(self) -> str:
        return f"{_SHEET_MARK}{quoted(self.sheet)}!{self.cell}"

    @property
    def absolute(self) -> str:
        return f"{quoted(self.sheet)}!${xl_col_to_name(self.column)}${self.row + 1}"

    @property
    def copy(self) -> str:
        """Returns a formula that repeats this cell, and stays blank if it is blank."""
        return f'IF({self.reference}="","",{self.reference})'

    def through(self, last: Place) -> str:
        return f"{self.reference}:{last.cell}"


@dataclass(slots=True)
class Expression:
    """Holds formula text that applies unless one of `blanks` is true. Each is safe to test once the earlier fail."""

    text: str
    value: Value
    precedence: int = ATOM
    blanks: tuple[str, ...] = ()
    whole: str = ""  # a form that gives "" for a blank by itself, if there is one
    fixed: bool = False  # it follows from keys and the rules alone, so no change to a cell moves it
    clean: bool = True  # it has no binary error, because it was typed or just rounded
    place: Place | None = None  # if it is just a cell
    filled_if: tuple[frozenset[str], frozenset[str]] = (
        frozenset(),
        frozenset(),
    )  # the blanks ruled out if false, if true

    def within(self, precedence: int) -> str:
        return self.text if self.precedence >= precedence else f"({self.text})"

    def guarded(self, blank: str = '""') -> str:
        """Returns the text inside its tests for blanks."""
        if self.whole and blank == '""':
            return self.whole
        text = self.text
        for test in reversed(merged_tests(self.blanks)):
            text = blank if test == "TRUE" else f"IF({test},{blank},{text})"
        return text

    @property
    def is_literal(self) -> bool:
        return self.fixed and self.text == literal(self.value).text

    @property
    def is_always_blank(self) -> bool:
        return self.fixed and self.value is None


BLANK = Expression('""', None, blanks=("TRUE",), whole='""', fixed=True)
REFUSED = Expression("NA()", FAULT, fixed=True)


def merged_tests(tests: tuple[str, ...]) -> list[str]:
    """Joins neighboring tests that cannot raise an error. OR evaluates all its arguments, so others stay apart."""
    runs: list[list[str]] = []
    for test in tests:
        if runs and len(runs[-1]) < 30 and is_safe(test) and is_safe(runs[-1][-1]):
            runs[-1].append(test)
        else:
            runs.append([test])
    return [run[0] if len(run) == 1 else f"OR({','.join(run)})" for run in runs]


_RISKY = re.compile(r"[/^*+-]|(?<!EXACT)(?<!NOT)(?<!AND)(?<!\bOR)\(")


def is_safe(test: str) -> bool:
    return not _RISKY.search(test)


def literal(value: Value) -> Expression:
    if value is None:
        return BLANK
    if value is FAULT:
        return REFUSED
    require_writable(value)
    if isinstance(value, bool):
        return Expression("TRUE" if value else "FALSE", value, fixed=True)
    if isinstance(value, date):
        return Expression(f"DATE({value.year},{value.month},{value.day})", value, fixed=True)
    if isinstance(value, str):
        parts = [value[start : start + _LONGEST_LITERAL] for start in range(0, len(value) or 1, _LONGEST_LITERAL)]
        text = "&".join('"' + part.replace('"', '""') + '"' for part in parts)
        return Expression(text if len(parts) == 1 else f"({text})", value, fixed=True)
    text = repr(float(value)).removesuffix(".0").upper()
    return Expression(text, value, COMPARISON if value < 0 else ATOM, fixed=True)


def cell_at(place: Place, value: Value, may_be_blank: bool = False, clean: bool = True, name: str = "") -> Expression:
    """Refers to a cell that holds a formula, and so gives "" for a blank."""
    text = name or place.reference
    return Expression(text, value, ATOM, (f'{text}=""',) if may_be_blank else (), text, clean=clean, place=place)


def is_writable(value: Value) -> bool:
    """Tells whether a spreadsheet can calculate with a value."""
    if isinstance(value, Fraction):
        return abs(value.numerator.bit_length() - value.denominator.bit_length()) < _FLOAT_BITS
    if isinstance(value, str):
        return len(value) < _LONGEST_TEXT and not _UNWRITABLE.search(value)
    if isinstance(value, date):
        return value >= _FIRST_DATE
    return value is None or value is FAULT or isinstance(value, bool)


def require_writable(value: Value) -> None:
    if not is_writable(value):
        raise NotLive("It needs a date, number or text that a spreadsheet cannot calculate with.")


def quoted(sheet: str) -> str:
    return sheet if is_plain_name(sheet) else "'" + sheet.replace("'", "''") + "'"


_PLAIN = re.compile(r"(?!([a-z]{1,3}\d+|r\d*|r?\d*c\d*|true|false)$|[rc]\d|_xl)[a-z_][a-z0-9_]{0,200}", re.I | re.A)


def is_plain_name(name: str) -> bool:
    """Tells whether a formula can use a name without quotes. Excel would take `k1` and `rc` for cells."""
    return bool(_PLAIN.fullmatch(name))


def on_sheet(formula: str, sheet: str) -> str:
    return formula.replace(f"{_SHEET_MARK}{quoted(sheet)}!", "").replace(_SHEET_MARK, "")
