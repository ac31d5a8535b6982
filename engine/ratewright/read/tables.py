"""Turns the pieces of a table into typed, checked columns."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ratewright.problems import Problem, RatewrightError
from ratewright.read.cells.cell_problems import check_codes, fill_down, report_cell_faults
from ratewright.read.cells.control_totals import drop_totals
from ratewright.read.cells.keys import refuse_lookalikes, refuse_repeated_keys, refuse_unsound_bands
from ratewright.read.cells.rows import ParsedRows
from ratewright.read.cells.triangles import Triangle
from ratewright.read.cells.year_ends import Years, check_year_ends
from ratewright.read.files.sheets import Sheet, read_sheet
from ratewright.read.files.sources import Source
from ratewright.read.findings import Findings
from ratewright.read.layout.captions import check_captions
from ratewright.read.layout.grids import grid_of
from ratewright.read.layout.ranges import suggest_range, warn_of_short_range
from ratewright.read.source_options import Piece, SourceOptions, TableShape
from ratewright.values.budget import spend_on_reading
from ratewright.values.column import Column, indexes
from ratewright.values.formatting import Show, shown
from ratewright.values.table_data import TableData

_REUSE_DISCOUNT = 20  # going through a parsed sheet again is this many times cheaper than parsing it


def read_table(sheet: Sheet, shape: TableShape) -> TableData:
    """Reads a table that has no options under `sources:`."""
    reader = _Reader(SourceOptions(), shape)
    reader.add(Piece(sheet.source), sheet)
    return reader.table()


def read_input(options: SourceOptions) -> TableData:
    """Reads all the pieces of an input, and raises every problem at once."""
    return _read_pieces(options).table()


def _read_pieces(options: SourceOptions) -> _Reader:
    assert options.shape
    reader = _Reader(options, options.shape)
    for piece in options.pieces:
        reader.add(piece)
    return reader


def _cells(sheet: Sheet) -> int:
    return sum(len(cells) for _, cells in sheet.rows)


class _Reader:
    def __init__(self, options: SourceOptions, shape: TableShape) -> None:
        self.shape = shape
        self.findings = Findings(options)
        self.years = Years()
        self.pieces: list[ParsedRows] = []
        self._last: tuple[Source, Sheet, int] | None = None  # a sheet often holds several pieces

    def add(self, piece: Piece, whole: Sheet | None = None) -> None:
        findings, before = self.findings, len(self.findings.problems)
        with findings.problems.gathering():
            whole = whole or self._sheet(piece.source)
            self._read(piece, whole)
        if whole and len(findings.problems) > before and not piece.area:
            with suppress(RatewrightError):
                suggest_range(whole, self.shape, piece, findings, before)

    def _sheet(self, source: Source) -> Sheet:
        if self._last and self._last[0] == source:
            _, sheet, size = self._last
            spend_on_reading(source, size, size // _REUSE_DISCOUNT)
        else:
            size = _cells(sheet := read_sheet(source))
            self._last = source, sheet, size
            spend_on_reading(source, size, size)
        return sheet

    def _read(self, piece: Piece, whole: Sheet) -> None:
        shape, findings = self.shape, self.findings
        part = whole.within(piece.area) if piece.area else whole
        spend_on_reading(None, 0, _cells(part))
        grid = grid_of(part, shape, piece, findings)
        warn_of_short_range(whole, piece, findings)
        check_captions(whole, grid, shape, piece, findings)
        rows = ParsedRows(grid, shape, piece)
        fill_down(rows, shape, findings)
        triangle = Triangle(rows, shape, shape.ages, findings) if shape.ages else None
        if triangle:
            triangle.read_ages()
        self.years.note(rows, shape, ages_are_written=bool(triangle and not triangle.has_dates))
        check_codes(rows, shape, findings)
        if not shape.any_codes:
            drop_totals(rows, shape, findings)
        if triangle:
            triangle.leave_out_unvalued()
            if piece.incremental:
                triangle.accumulate()
        report_cell_faults(rows, shape, findings)
        for name, scale in ((name, scale) for name, scale in rows.scales.items() if scale != 1 and name in grid.texts):
            label = next(each.label for each in shape.written if each.name == name)
            times = f"× {shown(scale, Show())}" if scale > 1 else f"÷ {shown(1 / scale, Show())}"
            findings.notes.append(f"{label} in {whole.source}: scaled, {times}.")
            findings.remarks += grid.remark(name, f"Scaled from the figure in the file: {times}.")
        self.pieces.append(rows)

    def table(self) -> TableData:
        shape, findings, problems = self.shape, self.findings, self.findings.problems
        check_year_ends(self.years, shape, findings, lambda options: _read_pieces(options).years)
        data = self._joined()
        if not shape.numbered:
            refuse_repeated_keys(data, shape.keys, problems)
        if not shape.any_codes and not problems:
            refuse_lookalikes(data, shape.keys, problems)
            refuse_unsound_bands(data, shape.keys, problems)
        if problems:
            raise RatewrightError(*sorted(problems, key=self._order))
        notes = tuple(dict.fromkeys(findings.notes))
        data = replace(data, warnings=tuple(findings.warnings), notes=notes, remarks=tuple(findings.remarks))
        return replace(data, rests_on_other_inputs=bool(self.years.plain)).sorted_by(shape.keys)

    def _order(self, problem: Problem) -> tuple[int, int]:
        sheets = [piece.source.sheet or "" for piece in self.findings.options.pieces]
        at = problem.position
        return (sheets.index(at.sheet) if at.sheet in sheets else 0, at.line) if at else (0, 0)

    def _joined(self) -> TableData:
        kept = [(rows, indexes(rows.kept())) for rows in self.pieces]
        names = [each.name for each in self.shape.written]
        columns = {
            name: Column.stacked([rows.values[name].take(own) for rows, own in kept]).compact() for name in names
        }
        positions = [rows.grid.position(row) for rows, own in kept for row in own.tolist()]
        if self.shape.numbered:
            # A record is known by its line. Where several pieces make the list, lines would repeat.
            numbers = [each.line for each in positions] if len(kept) == 1 else range(1, len(positions) + 1)
            columns = {self.shape.keys[0].name: Column.of(map(Fraction, numbers))} | columns
        cells = {
            name: np.concatenate(
                [indexes(rows.grid.column_of(name, row) for row in own.tolist()) for rows, own in kept]
            )
            for name in (names if kept else ())
        }
        places = {name: max(rows.places.get(name, 0) for rows, _ in kept) for rows, _ in kept for name in rows.places}
        return TableData(len(positions), columns, positions, places, cells)
