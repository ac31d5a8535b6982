"""Writes cells with their colors and number formats, and fits the widths. Text is only ever written as text."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable
from datetime import date
from fractions import Fraction
from typing import Any

from ratewright.report.workbook.contents import Content, Kind
from ratewright.report.workbook.expressions import FAULT, Place, is_writable, on_sheet, quoted
from ratewright.values.field import Field
from ratewright.values.formatting import Show, plain
from ratewright.values.kinds import Value
from ratewright.values.numbers import places_needed
from ratewright.values.periods import DAY_ZERO

_NAVY, _GRAY, _RULE = "#1F3864", "#595959", "#8C96A5"
_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": _NAVY, "text_wrap": True, "valign": "bottom"}
STYLES: dict[str | Kind, dict[str, Any]] = {
    Kind.DATA: {"font_color": "#0000FF"},
    Kind.SELECTED: {"font_color": "#0000FF", "bg_color": "#FFF2CC", "bold": True},
    Kind.FORMULA: {},
    Kind.FIXED: {"font_color": _GRAY, "italic": True},
    Kind.VALUE: {"font_color": "#833C0B", "bg_color": "#FCE4D6"},
    "plain": {},
    "absent": {"bg_color": "#F2F2F2"},
    "title": {"bold": True, "font_size": 14, "font_color": _NAVY},
    "heading": {"bold": True, "font_size": 11, "font_color": _NAVY},
    "note": {"font_color": _GRAY},
    "warning": {"bold": True, "font_color": "#C00000"},
    "link": {"font_color": "#0563C1", "underline": 1},
    "header": _HEADER,
    "working header": _HEADER | {"bg_color": "#6B7686"},
    "wrap": {"text_wrap": True},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "indent": {"align": "left", "indent": 1},
    "edge": {"left": 1, "left_color": _RULE},
    "bold": {"bold": True},
    "ruled": {"top": 1, "top_color": _RULE},
    "marked": {"font_strikeout": True, "font_color": "#C00000"},
}
Style = tuple[str | Kind, ...]
_DATE = "yyyy-mm-dd"
_FLAG = '"TRUE";"TRUE";"FALSE"'  # LibreOffice may otherwise show 1 and 0
_MOST_PLACES, _UNENDING_PLACES = 6, 4
_NARROWEST, _WIDEST = 9, 72
_PAGE_WIDTH = 330  # the most characters that are still legible across a printed page
_LINE_HEIGHT, _TALLEST = 13.5, 400


class _EmptyText(str):
    """Stands for an empty result. XlsxWriter takes a plain "" to mean that none is known, which viewers show as 0."""

    def __eq__(self, other: object) -> bool:
        return False

    __hash__ = str.__hash__


class Formats:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self._made: dict[tuple[Style, str], Any] = {}

    def of(self, style: Style, numbers: str = "") -> Any:
        if (style, numbers) not in self._made:
            properties = {"valign": "top"} | {name: value for part in style for name, value in STYLES[part].items()}
            self._made[style, numbers] = self.workbook.add_format(properties | {"num_format": numbers or "General"})
        return self._made[style, numbers]


class SheetWriter:
    def __init__(self, formats: Formats, name: str) -> None:
        self.formats, self.name = formats, name
        self.sheet = formats.workbook.add_worksheet(name)
        self.widths: dict[int, float] = {}
        self.widest: dict[int, int] = {}  # for columns that should wrap sooner than most
        self._wrapped: list[tuple[int, int, int, str]] = []  # row, first column, last column, text
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.set_paper(1)
        self.sheet.set_footer("&L&A&RPage &P of &N")

    def fix_widths(self, *widths: int) -> None:
        self.widest = dict(enumerate(widths))
        self.widths |= self.widest

    def fit(self, column: int, width: float) -> None:
        if width > self.widths.get(column, 0):
            self.widths[column] = min(width, self.widest.get(column, _WIDEST))

    def text(self, row: int, column: int, text: str, *style: str | Kind, fit: bool = True) -> None:
        """Writes text. If it is too wide it wraps, or runs over its neighbors when `fit` is false."""
        if fit:
            self.fit(column, len(text) + 2)
            if len(text) + 2 > self.widths[column]:
                style = (*style, "wrap")
                self._wrapped.append((row, column, column, text))
        self._string(row, column, text, self.formats.of(style))

    def paragraph(self, row: int, first: int, last: int, text: str, *style: str | Kind) -> None:
        cell_format = self.formats.of((*style, "wrap"))
        if last > first:
            self.sheet.merge_range(row, first, row, last, "", cell_format)
        self._string(row, first, text, cell_format)
        self._wrapped.append((row, first, last, text))

    def header(self, row: int, column: int, label: str, *style: str, span: int = 1) -> None:
        if span == 1:
            self.fit(column, max(len(label) / 3 + 4, max(map(len, label.split()), default=0) + 3))
        self.paragraph(row, column, column + span - 1, label, "header", *style)

    def headers(self, row: int, labels: Iterable[str], right: Container[int] = ()) -> None:
        for column, label in enumerate(labels):
            self.header(row, column, label, "right" if column in right else "indent" if column - 1 in right else "left")

    def link(self, row: int, column: int, target: Place, text: str, *style: str, fit: bool = True) -> None:
        self.sheet.write_url(row, column, f"internal:{quoted(target.sheet)}!{target.cell}")
        self.text(row, column, text, "link", *style, fit=fit)

    def cell(self, row: int, column: int, content: Content, numbers: str = "", *style: str, fit: bool = True) -> None:
        value = content.value
        if isinstance(value, date | bool):
            numbers = _DATE if isinstance(value, date) else _FLAG
        elif content.formula and numbers == "@":  # Excel would turn the formula into text when it is edited
            numbers = ""
        cell_format = self.formats.of((content.kind, *style), numbers)
        if isinstance(value, Fraction) and is_writable(value):
            value = float(value)
            self.fit(column, len(f"{value:,.0f}") + len(numbers.partition(";")[0].replace("#,##0", "")) + 3)
        elif isinstance(value, date) and is_writable(value):
            value = (value - DAY_ZERO).days
            self.fit(column, len(_DATE) + 3)
        elif isinstance(value, bool):
            self.fit(column, _NARROWEST)
        elif value is not None and value is not FAULT:
            value = plain(value)
            self.fit(column, len(value) + 3 if fit else 0)
        if content.formula:
            result = "#N/A" if value is FAULT else _EmptyText() if value is None or value == "" else value
            self.sheet.write_formula(row, column, "=" + on_sheet(content.formula, self.name), cell_format, result)
        elif isinstance(value, bool):
            self.sheet.write_boolean(row, column, value, cell_format)
        elif isinstance(value, int | float):
            self.sheet.write_number(row, column, value, cell_format)
        else:
            self._string(row, column, value or "", cell_format)

    def figure(self, row: int, column: int, value: Value, numbers: str = "", *style: str) -> None:
        """Writes a figure that is not live."""
        self.cell(row, column, Content(Kind.FIXED, value), numbers, "right", *style)

    def flag_rows(self, first: int, last: int, column: int, word: str) -> str:
        """Shows `word` in red in part of a column, and returns a formula that counts it there."""
        red = self.formats.workbook.add_format(STYLES["warning"])
        rule = {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": red}
        self.sheet.conditional_format(first, column, last, column, rule)
        return f'COUNTIF({Place(self.name, first, column).through(Place(self.name, last, column))},"{word}")'

    def finish(self, top: int = 0, key_columns: int = 0) -> None:
        """Sets widths and heights, and keeps the rows above `top` and the keys in view."""
        for column, width in self.widths.items():
            self.sheet.set_column(column, column, max(width, _NARROWEST))
        lines: dict[int, int] = {}
        for row, first, last, text in self._wrapped:
            lines[row] = max(lines.get(row, 1), _lines(text, self._width(first, last + 1)))
        for row, count in lines.items():
            self.sheet.set_row(row, min(_TALLEST, count * _LINE_HEIGHT + 2))
        self.sheet.fit_to_pages(math.ceil(self._width(0, max(self.widths, default=0) + 1) / _PAGE_WIDTH), 0)
        if top:  # no print titles: LibreOffice takes many times as long to open a workbook that has them
            self.sheet.freeze_panes(top, key_columns if self._width(0, key_columns) < 90 else 0)

    def last_column_within(self, width: float) -> int:
        last = 0
        while self._width(0, last + 1) < width:
            last += 1
        return last

    def _width(self, first: int, end: int) -> float:
        return sum(max(self.widths.get(column, 0), _NARROWEST) for column in range(first, end))

    def _string(self, row: int, column: int, text: str, cell_format: Any) -> None:
        if not text:
            self.sheet.write_blank(row, column, None, cell_format)
        else:
            self.sheet.write_string(row, column, text[:32_767], cell_format)


def _lines(text: str, width: float) -> int:
    lines, used = 1, 0.0
    for word in text.split():
        if used and used + len(word) > width - 1:
            lines, used = lines + 1, 0
        lines += int(len(word) // width)
        used += len(word) % width + 1
    return lines


def number_format(field: Field | None, values: Iterable[Value]) -> str:
    """Returns the field's declared number format. If it declares no places, it gets those that its values need."""
    numbers = []
    for value in values:
        if isinstance(value, Fraction):
            numbers.append(value)
        elif isinstance(value, str | date):
            return "@" if isinstance(value, str) else _DATE  # as text, a typed code keeps its leading zero
    if not numbers:
        return ""
    show = (field and field.show) or Show()
    places = show.places
    if places is None:
        needed = [
            places_needed(Fraction(100 if show.is_percent else 1, each)) for each in {n.denominator for n in numbers}
        ]
        places = max(_UNENDING_PLACES if each is None or each > _MOST_PLACES else each for each in needed)
    digits = ("0" if show.style == "plain" else "#,##0") + ("." + "0" * min(places, 15) if places else "")
    form = ("$" if show.style == "dollars" else "") + digits + ("%" if show.is_percent else "")
    return f"+{form};-{form};{form}" if show.style == "change" else form
