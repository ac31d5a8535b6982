"""Parses the texts of one piece of a table into values."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

from ratewright.read.cells.number_formats import NumberFormat, detect_number_format
from ratewright.read.cells.parsing import DASH, NO_FIGURE, parse_cell, read_cells
from ratewright.read.layout.captions import scales_of
from ratewright.read.layout.footnotes import marks_in, without_mark
from ratewright.read.layout.grids import TextGrid
from ratewright.read.source_options import Piece, TableShape
from ratewright.values.column import Column, indexes
from ratewright.values.field import Field, normalize_code
from ratewright.values.kinds import Type, Value, ValueFault
from ratewright.values.parsing import places_written
from ratewright.values.periods import YearEnd


class ParsedRows:
    """The parsed rows. A cell that cannot be read is blank and has a fault. Dropped rows keep their numbers."""

    def __init__(self, grid: TextGrid, shape: TableShape, piece: Piece) -> None:
        self.grid, self.piece = grid, piece
        self.length = len(grid.lines)
        self.scales = scales_of(shape, piece)
        self.dropped: set[int] = set()
        self.faults: dict[int, dict[str, ValueFault]] = defaultdict(dict)
        self.values = {each.name: Column.constant(shape.absent.get(each.name), self.length) for each in shape.written}
        self.places: dict[str, int] = {}
        self.figures = [each for each in shape.columns if each.type is Type.NUMBER and each.name in grid.texts]
        self._codes = {
            name: {normalize_code(own): code for own, code in each.items()} for name, each in piece.codes.items()
        }
        self._marks = marks_in([caption.text for caption in grid.captions])

        present = [(each, self.cleaned_texts(each)) for each in shape.written if each.name in grid.texts]
        number_format = detect_number_format([(each, texts.values) for each, texts in present], grid.sheet.delimiter)
        self.number_format = replace(
            number_format, year_ends=piece.year_ends or YearEnd(), day_zero=grid.sheet.metadata.day_zero
        )
        for each, texts in present:
            self.read(each, texts)

    def cleaned_texts(self, field: Field) -> Column:
        """Returns a column's texts, with the user's own names replaced and footnote marks removed."""
        written, codes = Column.of(self.grid.texts[field.name]), self._codes.get(field.name, {})
        texts = list(written.values)
        if self._marks or field.type is not Type.TEXT:
            texts = [without_mark(text, self._marks, field.type is not Type.TEXT) for text in texts]
        if codes:
            texts = [codes.get(normalize_code(text), text) if text else text for text in texts]
        if self.piece.dash and field.type is Type.NUMBER:
            texts = [("0" if self.piece.dash == "zero" else "") if DASH.fullmatch(text) else text for text in texts]
        return Column(texts, written.codes)

    def number_format_for(self, field: Field, texts: list[str]) -> NumberFormat:
        """Returns the format for dates that are headings, whose order of day and month the cells may not show."""
        day_first = detect_number_format([(field, texts)], ",").day_first
        return self.number_format if day_first is None else replace(self.number_format, day_first=day_first)

    def read(self, field: Field, texts: Column) -> None:
        scale = self.scales.get(field.name, Fraction(1))
        if scale < 1 and (formatted := self.grid.sheet.metadata.percentages):  # those are fractions already
            cells = ((line, self.grid.column_of(field.name, row)) for row, line in enumerate(self.grid.lines))
            texts = Column.of(
                _as_percentage(t) if c in formatted else t for c, t in zip(cells, texts.to_list(), strict=True)
            )
        read = read_cells(field, texts.values, self.number_format, scale)
        self.values[field.name], self.places[field.name] = Column(read.values, texts.codes), read.places
        for faults in self.faults.values():
            faults.pop(field.name, None)
        for row, code in enumerate(texts.codes.tolist()) if read.faults else ():
            if code in read.faults:
                self.faults[row][field.name] = read.faults[code]

    def put(self, name: str, values: dict[int, Value]) -> None:
        self.values[name] = self.values[name].replacing(indexes(values), Column.of(values.values()))
        for row in values.keys() & self.faults.keys():
            self.faults[row].pop(name, None)

    def kept(self) -> list[int]:
        return [row for row in range(self.length) if row not in self.dropped]

    def faulty(self) -> dict[int, dict[str, ValueFault]]:
        return {row: faults for row, faults in sorted(self.faults.items()) if faults and row not in self.dropped}

    def is_declared(self, key: Field, text: str) -> bool:
        """Returns whether the text is a declared code, or one of the user's names for one."""
        return normalize_code(text) in self._codes.get(key.name, {}) or key.declares(text)

    def is_unreadable(self, row: int, column: Field) -> bool:
        text = self.grid.texts[column.name][row]
        return column.name in self.faults.get(row, ()) and not (DASH.fullmatch(text) or NO_FIGURE.fullmatch(text))

    def total_in(self, row: int, column: Field) -> Value:
        """Returns the figure in a row of totals, which may lie outside the column's range."""
        if (value := self.values[column.name][row]) is not None:
            return value
        try:
            value = parse_cell(replace(column, whole=False), self.grid.texts[column.name][row], self.number_format)
        except ValueFault:
            return None
        return value and value * self.scales.get(column.name, 1)

    def unit_in(self, row: int, column: Field) -> Fraction:
        """Returns the value of the last decimal place that a figure shows."""
        try:
            places = places_written(self.number_format.with_point(self.grid.texts[column.name][row]))
        except ValueFault:
            places = 0
        return Fraction(1, 10**places) * self.scales.get(column.name, 1)


def _as_percentage(text: str) -> str:
    return f"{text}e2%" if text[-1:].isdigit() else text
