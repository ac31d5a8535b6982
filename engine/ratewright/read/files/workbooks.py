"""Reads the sheets of an xlsx workbook as rows of text."""

from __future__ import annotations

import copy
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from xml.parsers import expat

from ratewright import limits
from ratewright.problems import Position, RatewrightError, invalid
from ratewright.project.snapshot import File
from ratewright.read.files.sheet_metadata import PERCENTAGE, SIGN_ONLY, SheetMetadata, percent_styles
from ratewright.read.files.sheet_xml import SheetScan, cell_at, elements_of
from ratewright.values.periods import DAY_ZERO, DAY_ZERO_1904

_SAVE_AGAIN = "Open it in a spreadsheet, and save it as .xlsx with no password."
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError)
_ANY_VALUE = re.compile(rb"<(?:\w+:)?(?:v|is|f)[\s>]")
_BLOCK = 1 << 20


@dataclass(frozen=True)
class Tab:
    name: str
    is_hidden: bool
    is_empty: bool
    part: str  # its file in the archive


@lru_cache(maxsize=16)
def tabs_of(file: File) -> list[Tab]:
    """Returns the worksheets, in order."""
    with _opened(file) as archive:
        return _tabs(archive)


def workbook_rows(file: File, name: str, metadata: SheetMetadata | None = None) -> Iterator[tuple[int, list[str]]]:
    """Yields each row's number and its cells from column A, skipping empty rows. An error is its text, such as #N/A.

    `metadata` is filled in before the first row is yielded.
    """
    with _opened(file) as archive:
        _refuse_false_sizes(file)
        (tab,) = (tab for tab in _tabs(archive) if tab.name == name)
        survey = SheetScan(Position(file.path, sheet=name), _percent_styles(archive))
        with archive.open(tab.part) as part:
            survey.read(part)
        misread = survey.misread(_is_set(archive, "calcPr", "fullCalcOnLoad"))
        if metadata:
            _fill(metadata, archive, tab, survey)
    signs_only = {cell for cell, kind in survey.percent_cells.items() if kind == SIGN_ONLY}
    for number, values in _values(file, name):
        cells = [cell_text(value) for value in values]
        if signs_only:  # a stored 5.8 whose format adds a % sign means 5.8%
            cells = [f"{cell}%" if cell and (number, at) in signs_only else cell for at, cell in enumerate(cells, 1)]
        if any(cells := _with(cells, misread.pop(number, {}))):
            yield number, cells
    yield from ((number, _with([], misread[number])) for number in sorted(misread))


def cell_text(value: object) -> str:
    """Writes a value as text. A number has the 15 digits that a spreadsheet shows: 0.30000000000000004 is 0.3."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 2**53 else f"{Decimal(f'{value:.15g}'):f}"
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ")
    return value.isoformat() if isinstance(value, date) else str(value)


def _percent_styles(archive: zipfile.ZipFile) -> dict[str, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    xml = archive.read("xl/styles.xml")
    formats = {each["numFmtId"]: each.get("formatCode", "") for each in elements_of(xml, "numFmt", "numFmts")}
    return percent_styles(formats, [each.get("numFmtId", "0") for each in elements_of(xml, "xf", "cellXfs")])


def _is_set(archive: zipfile.ZipFile, element: str, option: str) -> bool:
    return any(each.get(option) in ("1", "true") for each in elements_of(archive.read("xl/workbook.xml"), element))


def _fill(metadata: SheetMetadata, archive: zipfile.ZipFile, tab: Tab, survey: SheetScan) -> None:
    metadata.merged = survey.merged
    metadata.percentages = {cell for cell, kind in survey.percent_cells.items() if kind == PERCENTAGE}
    metadata.day_zero = DAY_ZERO_1904 if _is_set(archive, "workbookPr", "date1904") else DAY_ZERO
    folder, _, file = tab.part.rpartition("/")
    links = f"{folder}/_rels/{file}.rels"
    for link in elements_of(archive.read(links), "Relationship") if links in archive.namelist() else ():
        part = posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/")
        if link["Type"].endswith("/comments") and part in archive.namelist():
            metadata.comments = {cell_at(each["ref"]): each[""] for each in elements_of(archive.read(part), "comment")}


def _with(cells: list[str], others: dict[int, str]) -> list[str]:
    for column, text in others.items():
        cells += [""] * (column - len(cells))
        cells[column - 1] = text
    return cells


def _values(file: File, name: str) -> Iterator[tuple[int, Sequence[object]]]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with file.open() as stream:
            sheet = CalamineWorkbook.from_filelike(stream).get_sheet_by_name(name)
        if sheet.start:
            # calamine starts at the first row, but at the first column that is used.
            margin = [""] * sheet.start[1]
            yield from ((number, [*margin, *values]) for number, values in enumerate(sheet.iter_rows(), 1))
    except BaseException as error:
        # A panic in calamine is no Exception, and its class cannot be imported.
        if isinstance(error, CalamineError | OSError | ValueError) or type(error).__name__ == "PanicException":
            raise _unreadable(file) from None
        raise


@contextmanager
def _opened(file: File) -> Iterator[zipfile.ZipFile]:
    try:
        with file.open() as stream, zipfile.ZipFile(stream) as archive:
            _refuse_size(sum(member.file_size for member in archive.infolist()), file)
            yield archive
    except OSError as error:
        if not error.strerror:
            raise _unreadable(file) from None
        raise invalid(
            f"cannot read the file: {error.strerror}", Position(file.path), "Close it, or check its path."
        ) from None
    except _DAMAGE:
        raise _unreadable(file) from None


def _tabs(archive: zipfile.ZipFile) -> list[Tab]:
    links = {link["Id"]: link for link in elements_of(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")}
    tabs = []
    for sheet in elements_of(archive.read("xl/workbook.xml"), "sheet"):
        link = links[sheet["id"]]
        if link["Type"].endswith("/worksheet"):
            part = link["Target"][1:] if link["Target"].startswith("/") else f"xl/{link['Target']}"
            is_empty = archive.getinfo(part).file_size < _BLOCK and not _ANY_VALUE.search(archive.read(part))
            tabs.append(Tab(sheet["name"], sheet.get("state", "visible") != "visible", is_empty, part))
    return tabs


def _refuse_size(unpacked: int, file: File) -> None:
    hint = "Copy the tables into a new workbook, or save them as CSV."
    if unpacked > limits.WORKBOOK_BYTES:
        raise invalid(
            f"the workbook unpacks past the limit of {limits.WORKBOOK_BYTES:,} bytes", Position(file.path), hint
        )
    if unpacked > limits.WORKBOOK_PACKING * file.size:
        cause = f"the workbook unpacks past the limit of {limits.WORKBOOK_PACKING} times its size"
        raise invalid(cause, Position(file.path), hint)


@lru_cache(maxsize=16)  # once for all of a workbook's sheets
def _refuse_false_sizes(file: File) -> None:
    """Refuses an archive that understates its size. zipfile stops at that size, but calamine would unpack it all."""
    with file.open() as stream, zipfile.ZipFile(stream) as archive:
        for member in archive.infolist():
            unbounded = copy.copy(member)
            unbounded.file_size += _BLOCK
            with archive.open(unbounded) as part:
                if sum(map(len, iter(lambda: part.read(_BLOCK), b""))) != member.file_size:
                    raise _unreadable(file)


def _unreadable(file: File) -> RatewrightError:
    return invalid(
        "cannot open the workbook: it is damaged, has a password, or is not xlsx", Position(file.path), _SAVE_AGAIN
    )
