"""What is done only for long tables gives what is done for short ones."""

import random
import shutil
import threading
from fractions import Fraction

import numpy as np
import pyarrow.csv
import pyarrow.parquet
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

import ratewright
from ratewright import RatewrightError, limits
from ratewright.calculate import rows
from ratewright.calculate.formulas import aggregates, distinct_rows, evaluator, lookups
from ratewright.problems import Position
from ratewright.read.files.sources import Source
from ratewright.read.source_options import TableShape
from ratewright.read.streaming import cells, tables, threads
from ratewright.values import arrays, scaled
from ratewright.values.arrow import strings
from ratewright.values.column import Column
from ratewright.values.field import Field
from ratewright.values.kinds import Type
from ratewright.values.periods import YearEnd
from ratewright.values.texts import text_column
from support import AMENDED, ROOT, cell, small_filing

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=80)
CLAIMS = ROOT / "examples/claim-records"
RECORDS = (CLAIMS / "data/claim_records.csv").read_text()


@pytest.fixture
def all_is_long(monkeypatch):
    def switch():
        for module in (scaled, aggregates, lookups, rows, evaluator, distinct_rows, arrays, cells):
            monkeypatch.setattr(module, "LONG", 20)
        monkeypatch.setattr(aggregates, "_PAIRS_AT_ONCE", 500)
        monkeypatch.setattr(limits, "TIDY_BYTES", 1000)
        monkeypatch.setattr(limits, "DATA_BYTES", 20_000)  # so the ordinary reader cannot stand in
        monkeypatch.setattr(tables, "_BLOCK_SIZE", 9_000)

    return switch


@seeded
@given(
    st.lists(st.text("019aB- ", min_size=1, max_size=6), min_size=1, max_size=12)
    | st.lists(st.from_regex(r"P[0-9]-[0-9]{2}", fullmatch=True), min_size=1, max_size=12)
    | st.lists(st.from_regex(r"(P1-|P1-|)[019]{1,3}", fullmatch=True), min_size=1, max_size=4)
)
def test_many_texts_are_held_in_key_order(texts):
    column = text_column(strings(texts))
    assert column.to_list() == texts
    assert list(column.values) == sorted(set(texts), key=Field("id", "Id", Position(ROOT)).sort_key)
    assert Column.stacked([column, Column.of(["Z1", texts[0]])]).to_list() == [*texts, "Z1", texts[0]]
    assert column.values.places_of([texts[0], None, "none"]).tolist() == [column.codes[0], -1, -1]


@seeded
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(-(2**64), 2**64), st.integers(1, 12)), min_size=1))
def test_sums_of_rows_in_any_order(terms):
    owners, above, below = zip(*terms, strict=True)
    units, scale = (scaled.scaled(Column.of(map(Fraction, each))) for each in (above, below))
    expected = [sum(Fraction(a, b) for owner, a, b in terms if owner == each) for each in range(3)]
    assert arrays.sums_by(arrays.divide(units, scale), np.array(owners), 3).to_list() == expected


@pytest.mark.parametrize("name", ["claim_records.csv", "claim_records.parquet"])
def test_long_records_give_the_same_figures(tmp_path, all_is_long, name):
    wanted = ["claim_values", "claim_triangles", "indication"]
    expected = list(map(ratewright.load(CLAIMS).exhibit, wanted))
    header, *lines = RECORDS.splitlines(keepends=True)
    random.Random(1).shuffle(lines)
    (path := tmp_path / name).write_text("".join([header, *lines]))
    if name.endswith("parquet"):
        pyarrow.parquet.write_table(pyarrow.csv.read_csv(path), path)
    all_is_long()
    filing = ratewright.load(CLAIMS, data=tmp_path)
    assert [filing.exhibit(each).equals(frame) for each, frame in zip(wanted, expected, strict=True)] == [True] * 3
    assert not filing.failed_checks()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (RECORDS.splitlines()[1], "a second row for claim C0001"),
        ("C9999,2015-03-31,A9999,ttt,liability,pd,2013-07-04,-5,0", "-5 is out of range"),
        ("c0001,2016-03-31,A0001,ttt,liability,pd,2013-07-04,5,0", "is written 'C0001'"),
        ("Total,,,,,,,5,0", "marks a row of totals"),
    ],
)
def test_a_mistake_in_long_records_has_its_line(tmp_path, all_is_long, line, words):
    (tmp_path / "claim_records.csv").write_text(f"{RECORDS}{line}\n")
    all_is_long()
    with pytest.raises(RatewrightError, match=words) as raised:
        ratewright.load(CLAIMS, data=tmp_path).exhibit("claim_losses")
    assert raised.value.problems[0].position.line == RECORDS.count("\n") + 1


ORCHARD = """
keys: {plot: {label: Plot}}
inputs: {crops: {title: Crops, key: [plot], columns: {kilos: {label: Kilos}}}}
exhibits: {crop: {title: Crop, columns: {kilos: sum(crops.kilos)}}}
"""


@pytest.mark.parametrize("total", ["Total", "North Total", "Statewide"])
def test_a_total_in_a_long_table_is_never_counted(tmp_path, monkeypatch, total):
    folder = small_filing(tmp_path, ORCHARD, crops=f"kilos,plot\n5,north 1\n6,north 2\n11,{total}\n")
    monkeypatch.setattr(limits, "TIDY_BYTES", 10)
    assert cell(ratewright.load(folder), "crop", "kilos") == "11"
    monkeypatch.setattr(limits, "DATA_BYTES", 10)
    with pytest.raises(RatewrightError, match=f"crops.csv:4.*'{total}' marks a row of totals"):
        ratewright.load(folder).exhibit("crop")


def test_a_long_table_is_asked_about_its_scale_as_a_short_one_is(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TIDY_BYTES", 10)
    bare = small_filing(tmp_path / "bare", ORCHARD, crops="Kilos (%),plot\n5.8,north\n")
    mapping = "sources: {tables: {crops: {from: crops_in_thousands.csv}}}"
    named = small_filing(tmp_path / "named", ORCHARD, mapping, crops_in_thousands="kilos,plot\n5,north\n")
    signed = small_filing(tmp_path / "signed", ORCHARD, crops="Kilos (%),plot\n5.8%,north\n0,south\n")
    for most in (limits.DATA_BYTES, 10):
        monkeypatch.setattr(limits, "DATA_BYTES", most)
        for folder, words in ((bare, "5.8 could be 5.8% or the number 5.8"), (named, "figures are in thousands")):
            with pytest.raises(RatewrightError, match=words):
                ratewright.load(folder).exhibit("crop")
        assert cell(ratewright.load(signed), "crop", "kilos") == "0.058"


def test_a_listed_code_in_a_long_table_is_no_total(tmp_path, monkeypatch):
    rules = ORCHARD.replace("label: Plot", "label: Plot, codes: {Statewide: Statewide}, other_codes: yes")
    folder = small_filing(tmp_path, rules, crops="kilos,plot\n5,north 1\n6,north 2\n11,Statewide\n")
    monkeypatch.setattr(limits, "TIDY_BYTES", 10)
    monkeypatch.setattr(limits, "DATA_BYTES", 10)
    assert cell(ratewright.load(folder), "crop", "kilos") == "22"


def years_read_in_blocks(source):
    year = Field("year_ending", "Year ending", Position(ROOT), Type.DATE)
    shape = TableShape([Field("row", "Row", Position(ROOT))], [year], numbered=True)
    return list(map(str, tables.read_long(source, shape, YearEnd(6, 30)).columns["year_ending"].to_list()))


def test_years_that_span_are_not_taken_for_months(tmp_path):
    (path := tmp_path / "years.csv").write_text("year_ending,kilos\n2010-11,1\n2011-12,1\n2012-13,1\n")
    assert years_read_in_blocks(Source(path)) == ["2011-06-30", "2012-06-30", "2013-06-30"]


@pytest.mark.parametrize(("date_1904", "day"), [(False, "2015-06-29"), (True, "2019-06-30")])
def test_day_numbers_count_from_the_workbooks_own_first_day(tmp_path, date_1904, day):
    with xlsxwriter.Workbook(path := tmp_path / "years.xlsx", {"date_1904": date_1904}) as workbook:
        workbook.add_worksheet().write_column(0, 0, ["year_ending", 42184])
    assert years_read_in_blocks(Source(path)) == [day]


def test_long_records_that_disagree_fail_their_check(tmp_path, all_is_long):
    (tmp_path / "claim_records.csv").write_text(RECORDS.replace("2014-03-31,A0001", "2014-03-31,A0002", 1))
    all_is_long()
    (failure,) = ratewright.load(CLAIMS, data=tmp_path).failed_checks()
    assert "claim C0001" in failure.message


@pytest.mark.parametrize("name", ["age_table.csv", "age_table.parquet"])
def test_bands_that_overlap_are_refused_in_any_file(tmp_path, name):
    table = pyarrow.table({"age": ["0", "1 to 5", "5 and over"], "revised": [1, 0.9, 0.8]})
    (pyarrow.csv.write_csv if name.endswith("csv") else pyarrow.parquet.write_table)(table, tmp_path / name)
    with pytest.raises(RatewrightError, match="overlap"):
        ratewright.load(ROOT / "examples/rating-plan", data=tmp_path).exhibit("vehicle_amounts")


def test_an_untidy_file_is_left_to_the_ordinary_reader(tmp_path, monkeypatch):
    shutil.copy(CLAIMS / "data/claim_records.csv", tmp_path)
    with (tmp_path / "claim_records.csv").open("a") as file:
        file.write("C9999,2015-03-31,A9999,Trucks,liability,pd,2013-07-04,5,0\n")
    monkeypatch.setattr(limits, "TIDY_BYTES", 1000)
    with pytest.raises(RatewrightError) as raised:
        ratewright.load(CLAIMS, data=tmp_path).exhibit("claim_losses")
    assert "Trucks: ttt" in raised.value.problems[0].hint


def test_impact_and_its_rejects_are_the_same(book, tmp_path, all_is_long, block_size):
    draw = random.Random(2)
    lines = [
        f"P{draw.randrange(400)},{draw.choice(['01', '05', '99'])},{draw.choice([406, 216, 33])},{draw.random():.3f}\n"
        for _ in range(1500)
    ]
    path = book("".join(["policy_id,zone,class_code,exposure\n", *lines]))

    def figures():
        filing = ratewright.impact(AMENDED, path, rejects=tmp_path / "rejects.csv", set={"policy_cap": "10%"})
        names = ["rate_impact", "impact_by_zone", "change_histogram", "largest_movers"]
        return [(tmp_path / "rejects.csv").read_text(), *(filing.exhibit(name).to_csv() for name in names)]

    expected = figures()
    all_is_long()
    block_size(12_000)
    assert figures() == expected


def test_threads_keep_the_order_of_results_and_of_errors(monkeypatch):
    monkeypatch.setattr(threads.os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    second_is_done = threading.Event()

    def work(job):
        assert second_is_done.wait(30) if job == 0 else not second_is_done.set()
        return 6 // (2 - job)

    def jobs():
        yield from range(3)
        raise OSError

    results = threads.in_order(work, jobs())
    assert [next(results), next(results)] == [3, 6]
    with pytest.raises(ZeroDivisionError):
        next(results)
