import zipfile
from datetime import date, datetime

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from orchard import BY_DAY, BY_PLOT, HARVEST, KILOS, assert_refused, field, problems_of, rows_of, saved, workbook
from ratewright import limits
from ratewright.read.source_options import TableShape
from ratewright.values.kinds import Type

HEADER = ["fruit", "picked_on", "kilos", "note"]
DAY = date(2019, 6, 30)
SHEET = "xl/worksheets/sheet1.xml"


def formula(result):
    return lambda sheet, row, column: sheet.write_formula(row, column, "=Z1", None, result)


def by_openpyxl(path, rows, epoch=None):
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def rewritten(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, change(content) if name == part else content)
    return path


@pytest.fixture
def small(tmp_path):
    return workbook(tmp_path / "table.xlsx", Sheet1=[["plot", "kilos"], ["a", 1], ["b", 2]])


@pytest.mark.parametrize(
    ("stored", "meant"),
    [
        (0.1 + 0.2, "0.3"),
        (1.1 * 1.1, "1.21"),
        (4.35 * 100, "435"),
        (0.058, "0.058"),
        (1e-7, "0.0000001"),
        (123456789012345.0, "123456789012345"),
        ("$1,234", "1234"),
        ("5.8%", "0.058"),
        (formula(12.5), "12.5"),
    ],
)
def test_a_number_is_what_the_spreadsheet_shows_in_full(tmp_path, stored, meant):
    assert rows_of(workbook(tmp_path / "t.xlsx", Sheet1=[["plot", "kilos"], ["a", stored]]), BY_PLOT) == [f"a|{meant}"]


def test_a_cell_formatted_as_a_percentage_is_its_value(tmp_path):
    book = openpyxl.load_workbook(by_openpyxl(tmp_path / "t.xlsx", [["plot", "kilos"], ["a", 0.0584]]))
    book.active["B2"].number_format = "0.0%"
    book.save(tmp_path / "t.xlsx")
    assert rows_of(tmp_path / "t.xlsx", BY_PLOT) == ["a|0.0584"]


def test_codes_and_flags_stored_as_numbers_and_booleans(tmp_path):
    shape = TableShape([field("plot", Type.TEXT, digits=2)], [field("shed", Type.TEXT), field("ripe", Type.FLAG)])
    path = workbook(tmp_path / "t.xlsx", Sheet1=[["plot", "shed", "ripe"], [1, 101, True]])
    assert rows_of(path, shape) == ["01|101|yes"]


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
@pytest.mark.parametrize("stored", [DAY, datetime(2019, 6, 30), "6/30/19"])
def test_a_date_in_either_date_system(tmp_path, stored, epoch):
    assert rows_of(by_openpyxl(tmp_path / "t.xlsx", [["picked_on", "kilos"], [stored, 1]], epoch), BY_DAY) == [
        f"{DAY}|1"
    ]


def test_a_table_away_from_the_corner_keeps_its_cell_addresses(tmp_path):
    rows = [[], [None, None, "Harvest"], [], [None, None, "plot", "kilos"], [None, None, "a", "x", None, "checked"]]
    (problem,) = problems_of(rows_of, workbook(tmp_path / "t.xlsx", Picked=rows), BY_PLOT)
    assert str(problem.position).endswith("t.xlsx[Picked]:D5")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["pear", DAY, formula("#DIV/0!")], "spreadsheet error #DIV/0!"),
        (["pear", DAY, 1, formula("#N/A")], "spreadsheet error #N/A"),
        (["pear", DAY, "=1+1"], "formula with no saved result"),
        (["pear", DAY, DAY], "is not a number"),
        (["pear", DAY, True], "is not a number"),
    ],
)
def test_a_cell_with_no_usable_value_is_refused(tmp_path, row, words):
    assert_refused(workbook(tmp_path / "t.xlsx", Sheet1=[HEADER, row]), HARVEST, 2, words)


@pytest.mark.parametrize(("stored", "words"), [("=1+1", "no saved result"), ("#REF!", "#REF!")])
def test_such_a_cell_is_no_blank_even_where_blanks_are_allowed(tmp_path, stored, words):
    assert_refused(by_openpyxl(tmp_path / "t.xlsx", [HEADER, ["pear", DAY, 1, stored]]), HARVEST, 2, words)


def test_a_last_row_of_nothing_but_formulas_is_not_lost(tmp_path):
    path = by_openpyxl(tmp_path / "t.xlsx", [["plot", "kilos"], ["a", 1], ["=A2", "=B2"]])
    found = problems_of(rows_of, path, BY_PLOT)
    assert [(problem.position.line, "no saved result" in problem.message) for problem in found] == [(3, True)] * 2


def test_a_sheet_of_nothing_but_formulas_says_so(tmp_path):
    assert_refused(by_openpyxl(tmp_path / "t.xlsx", [["=Z1", "=Z2"]]), BY_PLOT, 1, "no saved result")


def test_a_calculated_zero_and_a_calculated_empty_text_are_results(tmp_path):
    path = workbook(tmp_path / "t.xlsx", Sheet1=[HEADER, ["pear", DAY, formula(0), formula("x")]])
    rewritten(path, SHEET, lambda xml: xml.replace(b"<v>x</v>", b"<v></v>"))
    rewritten(path, "xl/workbook.xml", lambda xml: xml.replace(b' fullCalcOnLoad="1"', b""))
    assert rows_of(path, HARVEST) == [f"pear|{DAY}|0|"]


def test_an_error_in_a_column_that_is_not_read_does_no_harm(tmp_path):
    path = workbook(tmp_path / "t.xlsx", Sheet1=[["plot", "kilos", "share"], ["a", 1, formula("#DIV/0!")]])
    assert rows_of(path, BY_PLOT) == ["a|1"]


def test_a_merged_figure_is_not_taken_for_a_blank(tmp_path):
    def merged(sheet, row, column):
        sheet.merge_range(row, column, row + 1, column, 5)

    shape = TableShape(BY_PLOT.keys, [KILOS])
    assert_refused(workbook(tmp_path / "t.xlsx", Sheet1=[["plot", "kilos"], ["a", merged], ["b"]]), shape, 3, "empty")


@pytest.mark.parametrize("content", [b"", b"plot,kilos\n", b"\xd0\xcf\x11\xe0" + bytes(600), b"PK\x03\x04" + bytes(60)])
def test_a_file_that_is_no_workbook_is_refused(tmp_path, content):
    assert_refused(saved(tmp_path, content, "table.xlsx"), BY_PLOT, 0, "cannot open the workbook")


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (SHEET, b"</sheetData>", b""),
        (SHEET, b'r="B2"', b'r="2B"'),
        (SHEET, b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "a">]><worksheet'),
        (SHEET, b't="s"><v>0', b't="s"><v>99'),
        ("xl/workbook.xml", b"rId1", b"rId99"),
    ],
)
def test_a_damaged_workbook_is_refused(small, part, old, new):
    assert_refused(rewritten(small, part, lambda xml: xml.replace(old, new)), BY_PLOT, 0, "cannot open the workbook")


def test_a_false_count_or_dimension_costs_nothing(small):
    rewritten(small, SHEET, lambda xml: xml.replace(b"A1:B3", b"A1:XFD1048576"))
    rewritten(small, "xl/sharedStrings.xml", lambda xml: xml.replace(b'ount="4"', b'ount="4000000000000"'))
    assert rows_of(small, BY_PLOT) == ["a|1", "b|2"]


def test_one_far_cell_is_refused_before_memory_is_set_aside(tmp_path):
    rows = [["plot", "kilos"], [lambda sheet, *_: sheet.write("XFD1048576", 1)]]
    assert_refused(workbook(tmp_path / "t.xlsx", Sheet1=rows), BY_PLOT, 1_048_576, f"{limits.WORKBOOK_CELLS:,} cells")


def test_a_workbook_packed_too_tightly_is_refused(small):
    rewritten(small, "xl/sharedStrings.xml", lambda xml: xml + b" " * 5_000_000)
    assert_refused(small, BY_PLOT, 0, f"{limits.WORKBOOK_PACKING} times its size")


def with_stated_size(path, part, size):
    content = bytearray(path.read_bytes())
    entry = content.rindex(part.encode()) - 46  # its entry in the archive's directory
    content[entry + 24 : entry + 28] = size.to_bytes(4, "little")
    path.write_bytes(content)
    return path


def test_a_workbook_that_unpacks_too_large_is_refused(small):
    path = with_stated_size(small, SHEET, limits.WORKBOOK_BYTES)
    assert_refused(path, BY_PLOT, 0, f"{limits.WORKBOOK_BYTES:,} bytes")


def test_a_workbook_that_understates_its_size_is_refused(small):
    rewritten(small, "xl/sharedStrings.xml", lambda xml: xml + b" " * 5_000_000)
    assert_refused(with_stated_size(small, "xl/sharedStrings.xml", 300), BY_PLOT, 0, "cannot open the workbook")
