"""Writes long tables a block at a time, as CSV, Parquet or a workbook."""

from __future__ import annotations

import operator
import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ratewright.present.atomic_files import staged
from ratewright.problems import cannot_run
from ratewright.values.arrow import Array, characters, content, from_mask, matching, starting_with, string, strings
from ratewright.values.formatting import PLAIN_PLACES

Lines = tuple[bytes, str]  # with their delimiter

_DELIMITERS = {".csv": ",", ".txt": ",", ".tsv": "\t"}
_FORMULA_MARKS = b"-=+@\t\r"
_FORMULA = r"\A *[-=+@\t\r]"
_NUMBER = r"\A *[-+]?\$?(?:[\d.,]+(?:[eE][-+]?\d+)?%?)? *\z"
_SHEET_NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?")
_SHEET_ROWS, _SHEET_COLUMNS, _SHEET_TEXT, _SHEET_DIGITS = 1_048_576, 16_384, 32_767, 15


@dataclass(frozen=True)
class OutputColumn:
    """A column to write. `places` marks a figure of ours, and `is_number` a user's column that holds numbers."""

    name: str
    places: int | None = None
    is_number: bool = False


class Writer(Protocol):
    def prepared(self, texts: Sequence[Array], typed: Sequence[Array] = (), written: Lines | None = None) -> Any:
        """Makes rows ready to write. Any thread may call this.

        The first columns may also be given as their source held them: with their types, or as the lines of a file.
        """

    def write(self, prepared: Any) -> None: ...

    def finish(self) -> None: ...


def check_ending(path: Path) -> None:
    if path.suffix.lower() not in (*_DELIMITERS, ".parquet", ".xlsx"):
        raise cannot_run(f"cannot tell what kind of file {path} is to be", "End it in .csv, .tsv, .parquet or .xlsx.")


@contextmanager
def writing(path: Path, headings: Sequence[OutputColumn]) -> Iterator[Writer]:
    """Opens a writer. The file appears when the block ends without an error; call `finish` before then."""
    check_ending(path)
    with staged(path) as draft, ExitStack() as stack:
        ending = path.suffix.lower()
        writer: Writer
        if ending == ".xlsx":
            writer = _Workbook(draft, headings, stack, path)
        else:
            file = stack.enter_context(draft.open("wb"))
            writer = _Parquet(file, headings, stack) if ending == ".parquet" else _Csv(file, headings, ending)
        yield writer


def as_decimals(texts: Array, places: int) -> Array:
    """Converts texts to decimals. A figure with no stated rounding gets all the places that CSV could have."""
    filled = pc.if_else(pc.equal(texts, string("")), pa.nulls(len(texts), pa.string()), texts)
    return pc.cast(filled, pa.decimal128(38, min(places, PLAIN_PLACES) or PLAIN_PLACES))


class _Csv:
    """Writes CSV. Each row starts with the previous row's line end, so that new cells can simply be appended."""

    def __init__(self, file: Any, headings: Sequence[OutputColumn], ending: str) -> None:
        self._file = file
        self._headings = headings
        self._delimiter = _DELIMITERS[ending]
        file.write(self._delimiter.encode().join(content(self._cells(strings([each.name]))) for each in headings))

    def prepared(self, texts: Sequence[Array], typed: Sequence[Array] = (), written: Lines | None = None) -> Any:
        theirs = sum(heading.places is None for heading in self._headings)
        pairs = zip(self._headings, texts, strict=True)
        columns = [self._cells(column) if heading.places is None else column for heading, column in pairs]
        if written and written[1] == self._delimiter and all(map(operator.is_, columns, texts)):
            columns[:theirs] = [_lines(written[0], texts[:theirs])]
        else:
            columns[0] = pc.binary_replace_slice(columns[0], 0, 0, "\n")
        return content(pc.binary_join_element_wise(*columns, string(self._delimiter)))

    def write(self, prepared: Any) -> None:
        self._file.write(prepared)

    def finish(self) -> None:
        self._file.write(b"\n")
        self._file.flush()

    def _cells(self, texts: Array) -> Array:
        """Puts an apostrophe before text that a spreadsheet would run, and quotes around cells that need them."""
        written = bytes(content(texts))
        may_run = any(mark in written for mark in _FORMULA_MARKS) and starting_with(texts, b" " + _FORMULA_MARKS).any()
        if may_run and (runs := matching(texts, _FORMULA)).any() and (runs := runs & ~matching(texts, _NUMBER)).any():
            texts = pc.if_else(from_mask(runs), pc.binary_join_element_wise(string("'"), texts, string("")), texts)
        marks = f'"\r\n{self._delimiter}'
        if any(mark in written for mark in marks.encode()):
            quote, doubled = string('"'), pc.replace_substring(texts, '"', '""')
            quoted = pc.binary_join_element_wise(quote, doubled, quote, string(""))
            texts = pc.if_else(from_mask(matching(texts, f"[{marks}]")), quoted, texts)
        return texts


def _lines(written: bytes, cells: Sequence[Array]) -> Array:
    """Cuts the original lines out of the text, each with the line end before it. No cell may be quoted."""
    if b"\r" in written:
        written = written.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    offsets = np.arange(len(cells[0]) + 1, dtype=np.int32) * len(cells)
    for column in cells:
        offsets += (starts := characters(column)[0]) - starts[0]
    return pa.Array.from_buffers(pa.string(), len(cells[0]), [None, *map(pa.py_buffer, (offsets, b"\n" + written))])


class _Parquet:
    def __init__(self, file: Any, headings: Sequence[OutputColumn], stack: ExitStack) -> None:
        self._file = file
        self._headings = headings
        self._writer: Any = None
        stack.callback(self._abandon)

    def prepared(self, texts: Sequence[Array], typed: Sequence[Array] = (), written: Lines | None = None) -> Any:
        pairs = zip(self._headings, [*typed, *texts[len(typed) :]], strict=True)
        columns = [
            column if heading.places is None else as_decimals(column, heading.places) for heading, column in pairs
        ]
        return pa.RecordBatch.from_arrays(columns, [heading.name for heading in self._headings])

    def write(self, prepared: Any) -> None:
        from pyarrow.parquet import ParquetWriter

        self._writer = self._writer or ParquetWriter(self._file, prepared.schema)
        self._writer.write_batch(prepared)

    def finish(self) -> None:
        if not self._writer:
            self.write(self.prepared([strings([])] * len(self._headings)))
        self._writer.close()
        self._file.flush()

    def _abandon(self) -> None:
        with suppress(OSError):
            if self._writer:
                self._writer.close()


class _Workbook:
    def __init__(self, draft: Path, headings: Sequence[OutputColumn], stack: ExitStack, path: Path) -> None:
        from xlsxwriter import Workbook

        folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        self._path = path
        self._headings = headings
        self._workbook = Workbook(draft, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        self._sheet = self._workbook.add_worksheet()
        stack.callback(self._sheet._opt_close)  # XlsxWriter has no public way to abandon a sheet's open file
        self._sheet.freeze_panes(1, 0)
        self._formats = [
            self._workbook.add_format({"num_format": "0." + "0" * each.places}) if each.places else None
            for each in headings
        ]
        self._limit(len(headings), _SHEET_COLUMNS, "columns")
        for place, heading in enumerate(headings):
            self._sheet.set_column(place, place, max(12, min(len(heading.name) + 2, 40)))
            self._sheet.write_string(0, place, heading.name, self._workbook.add_format({"bold": True}))
        self._rows = 1

    def prepared(self, texts: Sequence[Array], typed: Sequence[Array] = (), written: Lines | None = None) -> Any:
        return texts

    def write(self, prepared: Any) -> None:
        self._limit(self._rows + len(prepared[0]), _SHEET_ROWS, "rows")
        numeric = [heading.is_number or heading.places is not None for heading in self._headings]
        for cells in zip(*(column.to_pylist() for column in prepared), strict=True):
            for place, text in enumerate(cells):
                if numeric[place] and _SHEET_NUMBER.fullmatch(text) and len(text.strip("-0.")) <= _SHEET_DIGITS:
                    self._sheet.write_number(self._rows, place, float(text), self._formats[place])
                elif text:
                    self._limit(len(text), _SHEET_TEXT, "characters in a cell")
                    self._sheet.write_string(self._rows, place, text)
            self._rows += 1

    def finish(self) -> None:
        from xlsxwriter.exceptions import FileCreateError

        try:
            self._workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None

    def _limit(self, count: int, most: int, what: str) -> None:
        if count > most:
            raise cannot_run(
                f"cannot write {self._path}: a sheet holds at most {most:,} {what}", "Use .csv or .parquet."
            )
