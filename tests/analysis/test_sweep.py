import random
from decimal import Decimal

import pytest

import ratewright
from ratewright.present.frames import public_value
from support import MARYLAND, ROOT, cell, cli, read_csv


def swept(folder, *arguments):
    result = cli("sweep", folder, *arguments, "--out", folder / "out.csv")
    assert result.exit_code == 0, result.output
    return [",".join(row.values()) for row in read_csv(folder / "out.csv")]


@pytest.mark.slow
def test_a_sweep_of_maryland_equals_single_runs():
    seeded = random.Random(11)
    vary = {
        "link_years": [seeded.randint(2, 4)],
        "severity_trend.ttt.bi": [f"{seeded.randint(0, 90) / 10}%" for _ in range(2)],
        "loss_trend.ppt.otc": [f"{seeded.randint(0, 90) / 10}%" for _ in range(2)],
    }
    rows = ratewright.sweep(MARYLAND, vary, show="indication.filed_change.ppt.otc").to_dict("records")
    assert len({row["headline"] for row in rows}) == 4
    for row in rows:
        single = ratewright.load(MARYLAND, set={name: row[name] for name in vary})
        assert str(row["headline"]) == cell(single, "summary", "filed_change", group="total")
        shown = cell(single, "indication", "filed_change", class_="ppt", coverage="otc")
        assert str(row["indication.filed_change.ppt.otc"]) == shown


def test_a_solved_parameter_is_found_again_for_each_value():
    folder = ROOT / "examples/sc-solved-to-cap"
    (name,) = [t.name for t in ratewright.load(folder)._calculation.plan.tables.values() if getattr(t, "solve", None)]
    rows = ratewright.sweep(folder, {"overall_cap.state": "10%,11%"}, show=name)
    single = ratewright.load(folder, set={"overall_cap.state": "11%"})._calculation
    assert rows[name][0] < rows[name][1] == public_value(single.column(name, name)[0])


@pytest.mark.parametrize("seed", range(3))
def test_random_grids_equal_single_runs(stall, seed):
    seeded, folder = random.Random(seed), stall()
    choices = {
        "price": lambda: seeded.randint(0, 9),
        "price.pear": lambda: seeded.randint(0, 900) / 100,
        "markup": lambda: f"{seeded.randint(-50, 50)}%",
        "sharers": lambda: seeded.randint(1, 7),
        "takings.money.apple": lambda: seeded.randint(0, 99),
    }
    vary = {name: [choices[name]() for _ in range(2)] for name in seeded.sample(sorted(choices), 3)}
    for row in ratewright.sweep(folder, vary).to_dict("records"):
        single = ratewright.load(folder, set={name: row[name] for name in vary})
        assert row["headline"] == single.exhibit("till")["share"][0]
        assert (row["status"] == "ok") == (not single.failed_checks())


def test_rows_keep_their_order_and_a_failure_stops_nothing(stall):
    assert swept(stall(), "--vary", "markup=10%,30%,60%,-5%,x") == [
        "0.1,88.00,ok,",
        "0.3,104.00,fails a check,check 'till_is_not_full' failed: The till overflows",
        "0.6,,not allowed,60% is out of range for markup: it must be at least -50% and at most 50%",
        "-0.05,76.00,ok,",
        "x,,not allowed,'x' is not a number",
    ]
    first, second = swept(stall(), "--vary", "sharers=0,2", "--show", "takings.money")
    assert first.startswith("0,,20.00,60.00,cannot be calculated,") and second == "2,40.00,20.00,60.00,ok,"


@pytest.mark.parametrize(
    ("written", "values"),
    [
        ("markup=0% to 1% by 0.5%", "0 0.005 0.01"),
        ("markup=-1%..1%:1%", "-0.01 0 0.01"),
        ("markup=0.02:0:0.01", "0.02 0.01 0"),
        ("sharers=1 to 3,7", "1 2 3 7"),
        ("sharers=1..6 step 2", "1 3 5"),
        ("price=50,100,150", "50 100 150"),
        ("price=$1,000,$2,500", "1000 2500"),
        ("price=1,000; 2,500", "1000 2500"),
        ("price=1,000, 2,500", "1000 2500"),
        ("opening=2021-02-28 to 2021-09-01 by 3 months", "2021-02-28 2021-05-31 2021-08-31"),
    ],
)
def test_lists_and_ranges(stall, written, values):
    assert [row.split(",")[0] for row in swept(stall(), "--vary", written)] == values.split()


def test_the_python_form(stall, tmp_path):
    calls = []
    filing = ratewright.load(stall(), set={"sharers": 2})
    vary = {"on_sale": [["apple"], ["apple", "pear"]], "markup": [0.1 + 0.2 - 0.2, Decimal("0.2")]}
    rows = ratewright.sweep(filing, vary, chart=tmp_path / "a.svg", progress=lambda *done: calls.append(done))
    assert list(rows.columns) == ["on_sale", "markup", "headline", "status", "problems"]
    assert list(map(str, rows["headline"])) == ["11.00", "12.00", "44.00", "48.00"]
    assert calls == [(1, 4), (2, 4), (3, 4), (4, 4)]
    assert "markup = 0.2" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_the_chart_and_the_terminal_mark_what_fails(stall, tmp_path):
    result = cli("sweep", stall(), "--vary", "markup=0%,30%", "--chart", tmp_path / "a.svg")
    assert "At 30%: check 'till_is_not_full' failed" in result.stdout and "2 of 2" in result.stderr
    assert "Fails a check" in (tmp_path / "a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--vary", "prize=1,2"], "Did you mean 'price'?"),
        (["--vary", "price.plum=1,2"], "unknown fruit 'plum'"),
        (["--vary", "sales=1,2"], "is an input"),
        (["--vary", "markup=5,6"], "Did you mean 5%?"),
        (["--vary", "markup=1%..5%"], "the range has no step"),
        (["--vary", "markup=1% to 5% by 0%"], "does not lead from"),
        (["--vary", "price=1,000,2,000"], "a comma stands inside a number"),
        (["--vary", "price=1,,2"], "a value is missing"),
        (["--vary", "sharers=1 to 1e90"], "over the limit of 10,000 rows"),
        (["--vary", "sharers=1 to 200", "--vary", "price=1 to 200 by 1"], "a grid of 200 × 200 is over the limit"),
        (["--vary", "price=1,2", "--set", "price=3"], "both set and varied"),
        (["--vary", "price=1,2", "--show", "till.shares"], "till"),
        (["--vary", "price=1,2", "--show", "takings.money.plum"], "no row with fruit plum"),
        (["--vary", "price=1,2", "--chart", "a.doc"], "End its name with .png"),
    ],
)
def test_a_mistaken_request_writes_nothing(stall, tmp_path, arguments, words):
    result = cli("sweep", stall(), *arguments, "--out", tmp_path / "out.csv")
    assert result.exit_code == 2 and words in result.output
    assert not (tmp_path / "out.csv").exists()


def test_a_mistake_in_the_filing_is_told_once(stall):
    result = cli("sweep", stall(sales="fruit,kilos\napple,ten\n"), "--vary", "sharers=1 to 9000")
    assert result.exit_code == 1 and result.output.count("'ten' is not a number") == 1


def test_it_does_not_write_over_data(stall):
    folder = stall()
    assert cli("sweep", folder, "--vary", "sharers=1,2", "--out", folder / "data/sales.csv").exit_code == 2
    assert (folder / "data/sales.csv").read_text().startswith("fruit,kilos")
