"""Edits a workbook, recalculates it in LibreOffice, and compares it with the engine."""

import io
import os
import re
import shutil
import subprocess
import zipfile
from datetime import date, datetime
from fractions import Fraction
from xml.sax.saxutils import escape

import openpyxl
import pytest

from ratewright.plan.model import Exhibit
from ratewright.report.workbook.layout import Layout
from ratewright.values.formatting import plain


def without_results(workbook, edits=None):
    """The workbook with no cached values, so that nothing but a recalculation can fill them. Edits are by Place."""
    names = openpyxl.load_workbook(io.BytesIO(workbook), read_only=True).sheetnames if edits else []
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if found := re.fullmatch(r"xl/worksheets/sheet(\d+)\.xml", name):
                xml = re.sub(r'(?: t="\w+")?>(<f>[^<]*</f>)<v>[^<]*</v>', r">\1", content.decode())
                assert "</f><v>" not in xml
                for place, value in (edits or {}).items():
                    if place.sheet == names[int(found[1]) - 1]:
                        xml = _typed(xml, place.cell, value)
                content = xml.encode()
            target.writestr(name, content)
    return result.getvalue()


def _typed(xml, cell, value):
    if isinstance(value, date):
        value = (value - date(1899, 12, 30)).days
    if value is None:
        body = "/>"
    elif isinstance(value, str):
        body = f' t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    else:
        body = f' t="b"><v>{value:d}</v></c>' if isinstance(value, bool) else f"><v>{float(value)!r}</v></c>"
    xml, count = re.subn(rf'(<c r="{cell}" s="\d+")(?: t="\w")?(?:/>|><v>[^<]*</v></c>)', lambda c: c[1] + body, xml)
    assert count == 1, f"{cell} is not a cell to type in"
    return xml


def recalculated(folder, workbooks):
    """Each workbook's cells, by name, after one run of LibreOffice. Give it workbooks `without_results`."""
    program = shutil.which("soffice") or shutil.which("libreoffice")
    if not program:
        (pytest.fail if os.environ.get("RATEWRIGHT_REQUIRE_PROGRAMS") else pytest.skip)("LibreOffice is not installed")
    paths = {name: folder / f"{number}.xlsx" for number, name in enumerate(workbooks)}
    for name, path in paths.items():
        path.write_bytes(workbooks[name])
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"  # slow to make, so it is used again
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *paths.values()]
    subprocess.run(command, check=True, capture_output=True, timeout=900)
    return {name: cells_of((folder / "out" / path.name).read_bytes()) for name, path in paths.items()}


def cells_of(workbook, formulas=False):
    """By sheet, row and column, counting from 0. Empty cells are left out."""
    book = openpyxl.load_workbook(io.BytesIO(workbook), read_only=True, data_only=not formulas)
    return {
        (sheet.title, row, column): value.date() if isinstance(value, datetime) else value
        for sheet in book
        for row, values in enumerate(sheet.iter_rows(values_only=True))
        for column, value in enumerate(values)
        if value not in (None, "")
    }


def same(found, expected):
    if isinstance(expected, bool):  # to LibreOffice, yes and no are 1 and 0
        return found == expected
    if isinstance(expected, Fraction | float | int):
        return type(found) in (int, float) and abs(found - float(expected)) <= 1e-12 * max(10, abs(float(expected)))
    if isinstance(expected, date) and expected.year < 1900:  # a spreadsheet has no such dates
        expected = expected.isoformat()
    return found == expected and type(found) is type(expected)


def differences(cells, written_from, expected=None):
    """Every calculated cell of the workbook that is not the engine's figure in `expected`, which has the same rows."""
    expected, layout = expected or written_from, Layout(written_from)
    wrong, compared = [], 0
    for table in written_from.plan.tables.values():
        if isinstance(table, Exhibit) and layout.has(table):
            for column in table.columns:
                for row, value in enumerate(expected.column(table.id, column).to_list()):
                    place = layout.place(table.id, column, row)
                    compared += 1
                    if not same(cells.get(place), value):
                        wrong.append(f"{table.name}.{column} at {place.cell}: {cells.get(place)!r}, not {plain(value)}")
    assert compared
    return wrong


def stale_results(cells, workbook):
    """The cells, workings included, whose cached value is not what recalculation gave."""
    cached = cells_of(workbook)
    return [
        (place, cached.get(place), cells.get(place))
        for place in sorted(cached.keys() | cells.keys())
        if not same(_serial(cells.get(place)), _serial(cached.get(place)))
    ]


def _serial(value):
    if isinstance(value, date):
        return (value - date(1899, 12, 30)).days
    return "error" if isinstance(value, str) and re.fullmatch(r"#[A-Z/0]+[!?]?", value) else value


def place_of(calculation, table, column, **keys):
    """Write the key `class` as class_."""
    data = calculation.table(table)
    (row,) = [
        row
        for row in range(data.length)
        if all(plain(data.columns[key.rstrip("_")][row]) == str(value) for key, value in keys.items())
    ]
    return Layout(calculation).place(table, column, row)


def warning_on(cells, sheet):
    return cells.get((sheet, 2, 1), "")
