"""Reading and writing books, with rules that are not insurance."""

import errno
import random
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ratewright import RatewrightError
from ratewright.book import writing
from ratewright.book.api import rate
from ratewright.problems import Position
from ratewright.read.cells.number_formats import NumberFormat
from ratewright.read.cells.parsing import read_cells
from ratewright.read.streaming.cells import column_of
from ratewright.values.arrow import strings, texts_of
from ratewright.values.column import Column
from ratewright.values.field import Field
from ratewright.values.formatting import fixed, plain
from ratewright.values.scaled import scaled
from support import cli, read_csv

CLEAN = "id,area,kilos\n007,01,2.5\nNA,02,0.1\n"
PRICES = [("3.13", "7.50"), ("0.21", "0.45")]
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


def prices(path):
    return [(row["slow"], row["fast"]) for row in read_csv(path)]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.csv"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("NA", "Né").encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.rstrip() + "\x1a",
        CLEAN.replace(",", "\t"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        "Parcels of May\n\nID,Area,KILOS\n\n007, 1 , 2.50\n,,\n  \nNA,2.0,10%\n",
        'id,area,kilos,\n"a,\n""b""","01","2.5",\n6" pipe,02,1e-1\n',
        'id, area, kilos\n"a", "01" , "2.5"\n"b", "02" , "0.1"\n',
    ],
)
@pytest.mark.parametrize("size", [1, 10**6])
def test_a_book_is_read_as_people_save_it(parcels, book, out, block_size, content, size):
    block_size(size)
    rate(parcels, book(content), out)
    assert prices(out) == PRICES


def test_cells_are_kept_as_written_unless_a_spreadsheet_would_run_them(parcels, book, out):
    ids = ["007", "NA", " x ", "1e5", "-12.50", "é", 'a,"b"\nc', "", "=1+1", "-2+3", "@x", "\tx"]
    quoted = ['"' + each.replace('"', '""') + '"' for each in ids]
    rate(parcels, book("id,area,kilos,=h\n" + "".join(f"{each},1,1.0,\n" for each in quoted)), out)
    rows = read_csv(out)
    assert [row["id"] for row in rows] == [*ids[:8], "'=1+1", "'-2+3", "'@x", "'\tx"]
    assert rows[0] == {"id": "007", "area": "1", "kilos": "1.0", "'=h": "", "slow": "1.25", "fast": "3.00"}


def test_a_column_named_like_an_amount_is_kept_under_another_name(parcels, book, out):
    result = cli("rate", parcels, book("area,kilos,Slow,slow_in_book\n01,1,mine,other\n"), "--out", out)
    assert out.read_text() == "area,kilos,Slow_in_book_in_book,slow_in_book,slow,fast\n01,1,mine,other,1.25,3.00\n"
    assert "'Slow' is kept as 'Slow_in_book_in_book'" in result.stdout


FAULTY = (
    'Title\nid,area,kilos,share\n"two\nlines",01,1,1\n\nb,03,1,1\nc,01,,1\nd,01,x,1\ne,01,1001,1\nf,01,1,0\n'
    "g,01,1,\nh,01\ni,01,1,234,1\nid,area,kilos,share\nj,02,1,1\nTotal,01,9,1\n"
)
CAUSES = {
    "6": "tariff has no row for area 03",
    "7": "column 'kilos': the cell is empty",
    "8": "'x' is not a number",
    "9": "out of range",
    "10": "division by zero",
    "11": "column 'share': the cell is empty",
    "12": "this row has 2 cells, but the header has 4",
    "13": "this row has 5 cells",
    "14": "the header is repeated",
    "16": "marks a row of totals",
}


def test_a_row_that_cannot_be_rated_stops_the_run_and_leaves_earlier_output(parcels, book, out):
    out.write_text("earlier")
    result = cli("rate", parcels, book(FAULTY), "--out", out)
    assert result.exit_code == 1
    for row, cause in CAUSES.items():
        assert any(f"book.csv:{row}:" in line and cause in line for line in result.stderr.splitlines())
    assert out.read_text() == "earlier"


@pytest.mark.parametrize("size", [1, 40, 10**6])
def test_rejects_take_each_such_row_with_its_number_and_cause(parcels, book, out, tmp_path, block_size, size):
    block_size(size)
    result = cli("rate", parcels, book(FAULTY), "--out", out, "--rejects", tmp_path / "rejects.csv")
    assert result.exit_code == 0
    assert "Rated 2 rows." in result.stdout and "Rejected 10 rows, which the totals leave out" in result.stdout
    assert [row["id"] for row in read_csv(out)] == ["two\nlines", "j"]
    rejected = read_csv(tmp_path / "rejects.csv")
    assert [row["row"] for row in rejected] == list(CAUSES)
    assert all(CAUSES[row["row"]] in row["cause"] for row in rejected)


@pytest.mark.parametrize("name", ["out.csv", "out.parquet", "out.xlsx"])
def test_every_row_may_be_rejected(parcels, book, tmp_path, name):
    result = cli(
        "rate", parcels, book("area,kilos\n09,1\n"), "--out", tmp_path / name, "--rejects", tmp_path / f"r{name}"
    )
    assert (result.exit_code, (tmp_path / name).exists()) == (0, True)
    assert "Rated 0 rows." in result.stdout


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        ("", "book.csv", "the file is empty"),
        ("area,kilos\n", "book.csv", "the book has no rows"),
        ("area,weight\n01,1\n", "book.csv", "no column 'kilos'"),
        ("area,kilos,shares\n01,1,2\n", "book.csv", "If 'shares' is that column"),
        ('id,area,kilos\na,01,1\n"b,01,1\nc,01,1\n', "book.csv", "book.csv:3: a quote on this line is not closed"),
        ('id,area,kilos\n",01,1\nb,01,1\n",01,1\n', "book.csv", "book.csv:2: a quote"),
        (
            ("id,area,kilos\n" + f"é{'x' * 99},01,1\n" * 2000).encode() + b"\xe9,01,1\n",
            "book.csv",
            "csv:2002: the text",
        ),
        ("area,kilos\n01,1\n", "book.parquet", "cannot read the file as Parquet"),
        ("area,kilos\n01,1\n", "book.xlsx", "book.xlsx"),
    ],
    ids=range(9),
)
def test_a_book_that_cannot_be_read_is_refused_with_its_cause(parcels, book, out, content, name, words):
    result = cli("rate", parcels, book(content, name), "--out", out, "--rejects", out.with_name("rejects.csv"))
    assert (result.exit_code, out.exists()) == (1, False)
    assert words in result.stderr


def test_requests_that_cannot_be_met_touch_nothing(parcels, book, out, tmp_path):
    path = book(CLEAN)
    for arguments, words in [
        ((path, "--out", path), "would replace the book"),
        ((path, "--out", out, "--rejects", out), "would replace another output"),
        ((path, "--out", tmp_path / "out.json"), "End it in .csv"),
        ((tmp_path / "none.csv", "--out", out), "no such file"),
    ]:
        result = cli("rate", parcels, *arguments)
        assert (result.exit_code, words in result.stderr) == (2, True)
    assert (path.read_text(), out.exists()) == (CLEAN, False)


@pytest.mark.parametrize("name", ["out.csv", "out.parquet", "out.xlsx"])
@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")])
def test_output_is_whole_or_absent(parcels, book, tmp_path, monkeypatch, block_size, name, failure):
    block_size(1)
    kind = {"out.csv": writing._Csv, "out.parquet": writing._Parquet, "out.xlsx": writing._Workbook}[name]
    written, write = [], kind.write

    def failing(*arguments):
        if written:
            raise failure
        written.append(write(*arguments))

    monkeypatch.setattr(kind, "write", failing)
    (folder := tmp_path / "results").mkdir()
    (folder / name).write_text("earlier")
    result = cli("rate", parcels, book(CLEAN), "--out", folder / name, "--rejects", folder / "rejects.csv")
    assert written and result.exit_code != 0
    assert isinstance(failure, KeyboardInterrupt) or "No space left on device" in result.stderr
    assert {path.name: path.read_text() for path in folder.iterdir()} == {name: "earlier"}


def test_parquet_keeps_its_types_and_gets_exact_decimals(parcels, tmp_path, out):
    table = pa.table({"id": ["007", None], "area": [1, 2], "kilos": [2.5, 0.1], "tags": [[1], []]})
    pq.write_table(table, path := tmp_path / "book.parquet")
    rate(parcels, path, out)
    assert prices(out) == PRICES
    rate(parcels, path, tmp_path / "out.parquet")
    rated = pq.read_table(tmp_path / "out.parquet")
    assert rated.select(table.column_names).equals(table)
    assert rated["slow"].to_pylist() == [Decimal("3.13"), Decimal("0.21")]
    pq.write_table(table.set_column(2, "kilos", [[2.5, None]]), path)
    with pytest.raises(RatewrightError, match="row 2: column 'kilos': the cell is empty"):
        rate(parcels, path, out)


def test_workbooks_are_read_and_written(parcels, book, tmp_path, out):
    workbook = openpyxl.Workbook()
    for row in (["A title"], [], ["id", "area", "kilos"], ["007", 1, 2.5], ["NA", "02", 0.1]):
        workbook.active.append(row)
    workbook.save(path := tmp_path / "book.xlsx")
    rate(parcels, path, out)
    assert prices(out) == PRICES
    workbook.active.append(["x", 3, 1])
    workbook.save(path)
    with pytest.raises(RatewrightError, match="row 6: tariff has no row"):
        rate(parcels, path, out)

    rate(parcels, book("id,area,kilos\n=1+1,01,2.5\n<r>x</r>,02,0.1\n"), tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert list(sheet.values)[1:] == [("=1+1", "01", 2.5, 3.13, 7.5), ("<r>x</r>", "02", 0.1, 0.21, 0.45)]
    assert sheet["A2"].data_type == "s"


def test_amounts_and_sums_are_exact_for_any_block_size(parcels, book, out, block_size, monkeypatch):
    monkeypatch.setattr("ratewright.book.sums._FEWEST_TO_MERGE", 0)
    draw = random.Random(1)
    kilos = [lambda: f"{draw.uniform(-99, 99):.1f}", lambda: repr(draw.random()), lambda: "0.1"]
    rows = [(draw.choice(["01", "02"]), draw.choice(kilos)(), draw.choice(["1", "3", "-0.7"])) for _ in range(3000)]
    tariffs = {"01": ("1.25", "3"), "02": ("2.05", "4.5")}
    expected = [tuple(fixed(Fraction(t) * Fraction(k) / Fraction(s), 2) for t in tariffs[a]) for a, k, s in rows]
    takings = []
    for area in tariffs:
        own = [Decimal(price) for row, pair in zip(rows, expected, strict=True) if row[0] == area for price in pair]
        takings.append([area, len(own), sum(own), min(own), max(own)])
    path = book("area,kilos,share\n" + "".join(",".join(row) + "\n" for row in rows))
    for size in (900, 20_000, 10**6):
        block_size(size)
        assert rate(parcels, path, out).exhibit("takings").to_numpy().tolist() == takings
        assert prices(out) == expected


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("area: parcels.area", "area: at(parcels.area, row=2 + 0 * row)", "reads other records"),
        ("area: parcels.area", "area: max(parcels.area, by=[])", "reads other records"),
        ("{formula: tariff * parcels.kilos / parcels.share, round: 2}", "rank(parcels.kilos, by=[])", "other records"),
        ("/ parcels.share", "/ sums.count", "reads a sum of the whole book"),
        ("sum(prices.price)", "median(prices.price)", "is not a plain sum"),
        ("sum(prices.price)", "{formula: sum(prices.price), round: 0}", "is not a plain sum"),
        ("default=blank", "default=5", "is not a plain sum"),
        ("records: parcels", "records: parcel", "Did you mean 'parcels'"),
        ("prices.price}", "prices.area}", "cannot be added to the book"),
    ],
)
def test_rules_that_blocks_would_change_are_refused(parcels_with, book, out, old, new, words):
    with pytest.raises(RatewrightError, match=words):
        rate(parcels_with(old, new), book(CLEAN), out)


@pytest.mark.slow
@seeded
@given(
    st.lists(st.from_regex(r"-?\d{0,20}[.,]?\d{0,20}", fullmatch=True), min_size=1), st.sampled_from([".", ",", None])
)
def test_numbers_read_on_arrays_are_those_read_one_by_one(texts, mark):
    field = Field("x", "X", Position(None), minimum=Fraction(1, 3), maximum=Fraction(10**19))
    expected = read_cells(field, texts, NumberFormat(mark))
    column, faults = column_of(field, strings(texts), NumberFormat(mark))
    assert (column.to_list(), set(faults)) == (expected.values, set(expected.faults))


@seeded
@given(
    st.lists(st.none() | st.decimals(-(10**20), 10**20, places=2).map(Fraction) | st.fractions()), st.integers(0, 14)
)
def test_numbers_written_on_arrays_are_those_written_one_by_one(values, places):
    assert texts_of(scaled(Column.of(values)), places).to_pylist() == [plain(value, places) for value in values]
