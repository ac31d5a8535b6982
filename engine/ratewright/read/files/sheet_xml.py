"""Scans a worksheet's XML for what calamine, the workbook reader, does not report.

calamine reads an error, or a formula with no saved result, as an empty cell. It also allocates memory for
every cell up to the last one, so a sheet's extent has to be checked before calamine sees it.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import replace
from typing import IO
from xml.parsers import expat

from ratewright import limits
from ratewright.problems import Position, invalid
from ratewright.read.cells.parsing import NOT_CALCULATED
from ratewright.read.files.sheet_metadata import Area, Cell, column_number

_REFERENCE = re.compile(r"([A-Za-z]{1,3})(\d{1,9})", re.ASCII)


def elements_of(xml: bytes, wanted: str, within: str = "") -> list[dict[str, str]]:
    """Returns the attributes of each element named `wanted`, without prefixes, and its text under the key ""."""
    found: list[dict[str, str]] = []
    depths: Counter[str] = Counter({"": 1})

    def start(name: str, attributes: dict[str, str]) -> None:
        depths[name := name.rpartition(":")[2]] += 1
        if name == wanted and depths[within]:
            found.append({"": ""} | {key.rpartition(":")[2]: value for key, value in attributes.items()})

    def text(written: str) -> None:
        if depths[wanted] and found:
            found[-1][""] += written

    parser = _parser()
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda name: depths.subtract([name.rpartition(":")[2]])
    parser.Parse(xml, True)
    return found


def cell_at(reference: str) -> Cell:
    if not (found := _REFERENCE.fullmatch(reference)):
        raise ValueError("not a cell's reference")
    return int(found[2]), column_number(found[1])


class SheetScan:
    def __init__(self, position: Position, percent_styles: dict[str, str]) -> None:
        self.merged: list[Area] = []
        self.percent_cells: dict[Cell, str] = {}
        self._percent_styles = percent_styles
        self._position = position
        self._parser = _parser()
        self._row = self._column = self._height = self._width = 0
        self._type: str | None = None
        self._saved: dict[tuple[int, int], str] = {}  # the result of each formula or error cell

    def read(self, xml: IO[bytes]) -> None:
        self._parser.StartElementHandler = self._start
        self._parser.ParseFile(xml)

    def misread(self, awaits_calculation: bool) -> dict[int, dict[int, str]]:
        """Returns the text of each cell that calamine would misread, by row and column."""
        # Some programs save 0 for every formula, and ask the spreadsheet to calculate on opening.
        placeholders = awaits_calculation and all(saved in ("", "0") for saved in self._saved.values())
        cells: dict[int, dict[int, str]] = defaultdict(dict)
        for (row, column), saved in self._saved.items():
            if saved.startswith("#"):
                cells[row][column] = saved
            elif placeholders or not saved:
                cells[row][column] = NOT_CALCULATED
        return cells

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        self._parser.CharacterDataHandler = None
        if name == "c":
            self._type = attributes.get("t")
            self._column += 1
            if "r" in attributes:
                self._row, self._column = cell_at(attributes["r"])
            if self._type in (None, "n") and (kind := self._percent_styles.get(attributes.get("s", "0"))):
                self.percent_cells[self._row, self._column] = kind
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merged.append(Area(*cell_at(first), *cell_at(last or first)))
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif name in ("v", "f", "is"):
            if self._row > self._height or self._column > self._width:
                self._extend()
            cell = (self._row, self._column)
            if name == "f" and self._column:
                self._saved[cell] = ""
            elif self._type == "e":
                self._saved[cell] = "#"
                self._parser.CharacterDataHandler = self._note_error
            elif cell in self._saved and self._type in (None, "n"):
                self._parser.CharacterDataHandler = self._note_number
            elif cell in self._saved:
                self._saved[cell] = "text"

    def _note_number(self, text: str) -> None:
        self._saved[self._row, self._column] += text.strip()

    def _note_error(self, text: str) -> None:
        self._saved[self._row, self._column] += text.strip().lstrip("#")

    def _extend(self) -> None:
        self._height, self._width = max(self._height, self._row), max(self._width, self._column)
        if self._height * self._width > limits.WORKBOOK_CELLS:
            cause = f"the sheet reaches past the limit of {limits.WORKBOOK_CELLS:,} cells"
            position = replace(self._position, line=self._row, column=self._column)
            raise invalid(cause, position, "Delete any cells that lie far from the table, or save it as CSV.")


def _parser() -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("a workbook has no document type, whose entities could expand enormously")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser
