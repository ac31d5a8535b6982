"""Sorts the rows under a header into data, totals, units and notes."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ratewright.problems import Problems
from ratewright.read.cells.parsing import DASH, NO_FIGURE
from ratewright.read.cells.total_rows import is_total, total_label
from ratewright.read.files.sheets import Sheet
from ratewright.read.findings import MOST_OF_A_KIND, Findings
from ratewright.read.layout.footnotes import Caption, is_unit, starts_a_note
from ratewright.read.layout.headers import Header, Row, cell_in, is_readable, numbers_columns
from ratewright.read.layout.scale_words import stated_scale
from ratewright.read.source_options import Piece, TableShape
from ratewright.values.field import Field, normalize_code
from ratewright.values.formatting import plural
from ratewright.values.kinds import Type

_SPLIT_NUMBER = re.compile(r"(?:^|\0)[-$(]*\d{1,3}\0\d{3}(?:\.\d+)?\)?(?:\0|$)")
_WORD = re.compile(r"[^\W\d_]{2,}")


@dataclass
class Body:
    rows: list[Row] = field(default_factory=list)  # data and totals
    totals: set[int] = field(default_factory=set)  # the lines that are labeled as totals
    captions: list[Caption] = field(default_factory=list)


class BodyReader:
    def __init__(
        self, sheet: Sheet, shape: TableShape, piece: Piece, header: Header, fields: Mapping[int, Field]
    ) -> None:
        """Prepares to read the body of a sheet. `fields` gives the column at each place."""
        self.sheet, self.shape, self.header, self.fields = sheet, shape, header, fields
        self.keys = {place: each for place, each in fields.items() if each in shape.keys}
        self.figures = [p for p, each in fields.items() if each.type is not Type.TEXT and p not in self.keys]
        self.own_codes = {normalize_code(name) for codes in piece.codes.values() for name in codes}

    def read(self, needed: int, findings: Findings) -> Body:
        """Sorts the rows. `needed` is the fewest cells that a row may have."""
        sheet, header, body = self.sheet, self.header, Body()
        rows = sheet.rows[header.index + 1 :]
        headings = [cells for _, cells in sheet.rows[header.first : header.index + 1]]
        while len(rows) > 1 and self._is_units(rows[0][1]):
            headings.append(rows[0][1])
            body.captions += self._captions("row of units", rows[0], by_column=True)
            rows = rows[1:]
        end = self._end_of_data(rows)
        body.captions += [caption for row in rows[end:] for caption in self._captions("note", row)]
        rows = sheet.unmerged(rows[:end], [place for place in self.fields if self._is_label(place)])

        width = len(header.cells)
        named_width = max((place + 1 for place, cell in enumerate(header.cells) if cell), default=0)
        all_alike = len(rows) > 1 and len({len(cells) for _, cells in rows}) == 1
        refused = Problems()
        for line, cells in rows:
            if len(refused) >= MOST_OF_A_KIND:
                break
            if cells in headings:  # a printout repeats its header on each page
                continue
            if starts_a_note(cells[0]) and self._is_note(cells, is_apart=False):
                body.captions += self._captions("note", (line, cells))
                continue
            if not self.shape.any_codes and self._is_total(cells):
                body.totals.add(line)
            elif len(cells) == named_width or not sheet.delimiter:
                pass
            elif len(cells) < needed:
                hint = "Give every column a cell, even an empty one. If this is a note, start it with Note:"
                refused.add(cell_count(len(cells), named_width), sheet.position(line), hint)
                continue
            elif any(cells[width:]) or (sheet.delimiter == "," and _is_split(cells, width, named_width, all_alike)):
                hint = 'Put quotes around any value that has a comma in it, like "1,234".'
                hint = hint if sheet.delimiter == "," else "Give every column a heading."
                refused.add(cell_count(len(cells), named_width), sheet.position(line), hint)
                continue
            body.rows.append((line, cells))
        findings.problems.extend(refused)
        return body

    def _is_label(self, place: int) -> bool:
        return place in self.keys or self.fields[place].type is not Type.NUMBER

    def _is_total(self, cells: list[str]) -> bool:
        if not total_label(cells, self.keys, self.fields):
            return False
        return not any("total" in cell.lower() and normalize_code(cell) in self.own_codes for cell in cells)

    def _captions(self, kind: str, row: Row, by_column: bool = False) -> list[Caption]:
        line, cells = row
        if not by_column or sum(map(bool, cells)) == 1 != len(set(self.figures) & _filled(cells)):
            return [Caption(kind, " ".join(filter(None, cells)), line, min(_filled(cells)))]
        return [Caption(kind, cells[p], line, p, self.fields[p].name) for p in _filled(cells) if p in self.figures]

    def _is_units(self, cells: list[str]) -> bool:
        """Returns whether the row has words where the figures belong, and no code or date to make it a row of data."""
        if numbers_columns(cells):
            return True
        for place in _filled(cells):
            text, column = cells[place], self.fields.get(place)
            if column is None:
                # Words under a heading's neighbor make that heading a banner over both.
                if place - 1 in self.figures and not cell_in(self.header.cells, place):
                    return False
            elif NO_FIGURE.fullmatch(text) or DASH.fullmatch(text) or re.fullmatch(r"[$(]*000\)?", text):
                if self._is_value(column, text) if place in self.keys else self._has_keys(cells):
                    return False
            elif self._is_value(column, text):
                return False
            elif is_unit(text) or re.fullmatch(r"[(\[]\D*[)\]]", text):
                continue
            elif place not in self.figures or re.search(r"\d|^#", text):
                return False
        return bool(self.figures) and bool(_filled(cells) & self.fields.keys())

    def _has_keys(self, cells: list[str]) -> bool:
        labels = (cells[place] for place in _filled(cells) if place not in self.figures)
        return any(not is_unit(text) and not NO_FIGURE.fullmatch(text) for text in labels)

    def _is_value(self, column: Field, text: str) -> bool:
        return is_readable(column, text) or normalize_code(text) in self.own_codes

    def _end_of_data(self, rows: list[Row]) -> int:
        """Returns the index at which the notes below the data begin. After that, any row with no figure is a note."""
        start = len(rows)
        while start and (starts_a_note(_first(rows[start - 1][1])) or not self._has_figure(rows[start - 1][1])):
            start -= 1
        for index in range(start, len(rows)):
            line, cells = rows[index]
            is_apart = line > (rows[index - 1][0] if index else self.header.line) + 1
            if self._is_note(cells, is_apart):
                return index if all(self._may_follow_a_note(later) for _, later in rows[index + 1 :]) else len(rows)
        return len(rows)

    def _has_figure(self, cells: list[str]) -> bool:
        return any(p in self.figures and is_readable(self.fields[p], cells[p]) for p in _filled(cells))

    def _is_whole(self, cells: list[str]) -> bool:
        """Returns whether the row can be read as data, in which case it is data whatever it says."""
        texts = {place: cell_in(cells, place) for place in self.fields}
        if self.figures and not self._has_figure(cells):
            return False
        return all(
            (column.takes_any_code or self._is_value(column, text)) if (text := texts[place]) else column.may_be_blank
            for place, column in self.fields.items()
        )

    def _may_follow_a_note(self, cells: list[str]) -> bool:
        if starts_a_note(_first(cells)):
            return self._is_note(cells, is_apart=True)
        is_a_number = _first(cells).isdigit() and sum(map(bool, cells)) > 1 and len(" ".join(cells).split()) < 4
        return not (self._is_whole(cells) or self._has_a_code(cells) or is_a_number)

    def _has_a_code(self, cells: list[str]) -> bool:
        return any(self._is_value(self.keys[place], cells[place]) for place in _filled(cells) if place in self.keys)

    def _is_note(self, cells: list[str], is_apart: bool) -> bool:
        if self._is_whole(cells) or is_total(_first(cells)):
            return False
        filled, start, text = _filled(cells), _first(cells), " ".join(filter(None, cells))
        first = self.fields.get(min(filled))
        takes_any, words = bool(first and first.takes_any_code), len(_WORD.findall(text))
        if len(filled) == 1 and min(filled) not in self.figures and is_unit(text) and stated_scale(text):
            return True
        if re.fullmatch(r"\(?\d\d?[.)]", start):  # a number in a cell of its own
            return words > 1 and not self._has_figure(cells)
        if not words or (first and self._is_value(first, start)):
            return False
        if start.endswith(":") and len(filled) < 3:
            return True
        if self._has_figure(cells):  # a comma in a sentence may have left a number in a cell
            return starts_a_note(start) and not takes_any and words > 3
        is_sentence = len(text.split()) > len(filled)
        if not takes_any:
            return not self._has_a_code(cells) and (starts_a_note(start) or is_sentence or is_apart)
        # Where any code is allowed, a few words could be a code whose figures are missing or wrong.
        if starts_a_note(start) and (len(filled) == 1 or is_apart or words > 3):
            return True
        return is_sentence and (is_apart or words > len(filled) + 3 or text.endswith("."))


def cell_count(cells: int, headings: int) -> str:
    return f"this row has {cells} {plural(cells, 'cell')}, but the header has {headings}"


def _filled(cells: Collection[str]) -> set[int]:
    return {place for place, cell in enumerate(cells) if cell}


def _first(cells: list[str]) -> str:
    return next(filter(None, cells), "")


def _is_split(cells: list[str], width: int, named_width: int, all_alike: bool) -> bool:
    """Detects 1,234 without quotes. It makes two cells, and may push only an empty one past the last heading."""
    if len(cells) > width and not all_alike:
        return bool(_SPLIT_NUMBER.search("\0".join(cells)))
    return bool(_SPLIT_NUMBER.search("\0".join(cells[named_width - 1 : named_width + 1])))
