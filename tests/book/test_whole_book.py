"""What a book means does not depend on where a block ends, or on which rows come first."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ratewright import RatewrightError
from ratewright.book.api import rate
from ratewright.book.frames import rate_frame
from ratewright.problems import Position
from ratewright.read.cells.number_formats import detect_number_format
from ratewright.read.streaming import blocks
from ratewright.read.streaming.survey import FormatSurvey
from ratewright.values.arrow import strings
from ratewright.values.field import Field
from ratewright.values.kinds import Type
from support import read_csv

MANY = 1500


@pytest.fixture(autouse=True)
def small_blocks(block_size, monkeypatch):
    block_size(4000)
    monkeypatch.setattr(blocks, "_SURVEY_SIZE", 3000)


@pytest.fixture
def rated(tmp_path):
    def rows(filing, path):
        rate(filing, path, tmp_path / "out.csv")
        return read_csv(tmp_path / "out.csv")

    return rows


@pytest.fixture
def dated(parcels_with):
    """Its price is the tariff times the month of the parcel's date."""
    filing = parcels_with("share: {label: Share, if_absent: 1}", "sent: {label: Sent, type: date}")
    for path in filing.parents[2].glob("rules/*/*/main.yaml"):
        path.write_text(path.read_text().replace("/ parcels.share", "* month(parcels.sent)"))
    return filing


def lines(delimiter, *rows):
    return "".join(delimiter.join(row) + "\n" for row in rows)


@pytest.mark.parametrize("delimiter", ["|", "\t", ";"])
def test_a_late_number_that_could_be_read_two_ways_is_refused(parcels, book, rated, delimiter):
    rows = [("area", "kilos", "share"), *[("01", "9", "1")] * MANY, ("01", "9", "1,125")]
    with pytest.raises(RatewrightError, match=f"row {MANY + 2}: .*'1,125' could be 1.125 or 1125"):
        rated(parcels, book(lines(delimiter, *rows)))


@pytest.mark.parametrize("delimiter", ["|", "\t", ";"])
@pytest.mark.parametrize(("proof", "price"), [("2,5", "24.00"), ("2.5", "0.02")])
@pytest.mark.parametrize("step", [1, -1])
def test_a_number_anywhere_settles_the_decimal_mark(parcels, book, rated, delimiter, proof, price, step):
    rows = [("01", "9", "1,125"), *[("01", "9", "1")] * MANY, ("01", proof, "1")][::step]
    found = rated(parcels, book(lines(delimiter, ("area", "kilos", "share"), *rows)))
    assert found[::step][0]["fast"] == price


@pytest.mark.parametrize("name", ["book.csv", "book.xlsx", "book.parquet"])
@pytest.mark.parametrize(("proof", "price"), [("30/06/2019", "12.00"), ("06/30/2019", "9.00")])
def test_a_late_date_settles_the_order_of_day_and_month(dated, book, rated, tmp_path, name, proof, price):
    days = ["2019-01-31"] * 400 + ["03/04/2019"] * 700 + [proof]
    rows, path = [("area", "kilos", "sent"), *(("01", "1", day) for day in days)], tmp_path / name
    if name == "book.csv":
        book(lines(",", *rows))
    elif name == "book.parquet":
        pq.write_table(pa.table({column[0]: column[1:] for column in zip(*rows, strict=True)}), path)
    else:
        workbook = openpyxl.Workbook()
        for row in rows:
            workbook.active.append(row)
        workbook.save(path)
    assert [row["fast"] for row in rated(dated, path)] == ["3.00"] * 400 + [price] * 700 + ["18.00"]


def test_an_ordinary_book_is_read_once(dated, book, rated, monkeypatch):
    monkeypatch.delattr(FormatSurvey, "add")
    assert rated(dated, book(f"area,kilos,sent\n01,2.5,{date(2019, 2, 1)}\n"))[0]["fast"] == "15.00"


def test_utf8_far_below_windows_text_is_refused(parcels, book, rated):
    start = ("id,area,kilos\nRené,01,1\n" + f"{'x' * 999},01,1\n" * MANY).encode("cp1252")
    with pytest.raises(RatewrightError, match="a mixture of two"):
        rated(parcels, book(start + "René,01,1\n".encode()))


@pytest.mark.parametrize("size", [1, 10**6])
def test_late_spaces_around_quotes_are_read_and_other_text_is_kept(parcels, book, rated, block_size, size):
    block_size(size)
    start = "id,area,kilos\n" + f"{'x' * 9999},01,1\n" * 7
    late = ' "a, ""b"" ,c" , "02" ,1\n"d\n, ""e"" " , "02",1\n f,02,1\n\ufeffg,02,1\n'
    found = rated(parcels, book(start + late))[7:]
    assert [row["id"] for row in found] == ['a, "b" ,c', 'd\n, "e" ', " f", "\ufeffg"]
    assert {row["fast"] for row in found} == {"4.50"}


def test_a_frames_value_is_read_the_same_whatever_stands_beside_it(parcels):
    def causes(*areas):
        frame = pd.DataFrame({"area": pd.Series(areas, dtype=object), "kilos": 1})
        return rate_frame(parcels, frame, cause="cause")["cause"].fillna("").tolist()

    areas = [1.0, "02", True, Decimal("300"), Decimal("0.125"), None, 1e22, 2]
    assert causes(*areas) == [causes(area)[0] for area in areas]
    assert causes(*areas)[:2] == ["", ""]


NUMBERS = st.from_regex(r"(-|\$)?[0129]{1,4}([.,](000|125|5|[05]{1,4})){0,2}|", fullmatch=True)
DATES = st.from_regex(r"(03|06|18|30)/(04|06|30)/(19|30|2019)|2019-06-30|", fullmatch=True)


@settings(derandomize=True, database=None, deadline=None, max_examples=80)
@given(st.lists(st.tuples(NUMBERS, NUMBERS, DATES, st.integers(1, 4)), max_size=6), st.sampled_from("|;,"))
def test_a_survey_in_blocks_finds_the_spelling_of_all_the_cells(counted, delimiter):
    at = Position(None)
    fields = [
        Field("a", "A", at, maximum=Fraction(2000)),
        Field("b", "B", at, whole=True),
        Field("c", "C", at, Type.DATE),
    ]
    rows = [row[:3] for row in counted for _ in range(row[3])]
    survey = FormatSurvey(fields, {"a": 0, "b": 1, "c": 2})
    for start in range(0, len(rows), 5):
        survey.add([strings(column) for column in zip(*rows[start : start + 5], strict=True)])
    whole = [(field, [row[place] for row in rows]) for place, field in enumerate(fields)]
    assert survey.number_format(delimiter) == detect_number_format(whole, delimiter)
