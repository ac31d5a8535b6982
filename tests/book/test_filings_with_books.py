"""The real filings, with made-up books."""

import os
import random
import subprocess
import sys
from collections import Counter, defaultdict
from contextlib import suppress
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from fractions import Fraction

import openpyxl
import pytest

import ratewright
from ratewright.book.api import impact, one_row, rate
from support import AMENDED, CLASS_PLAN, MARYLAND, ROOT, cell, cli, read_csv

ZONE_BOOK = ROOT / "examples/books/zone-rated.csv"
ADOPTION = ROOT / "examples/adoption"
COVERAGES = {"liability": "liability", "comprehensive": "otc", "collision": "collision"}


@pytest.fixture(scope="module")
def by_hand(tmp_path_factory):
    """A seeded book, and each vehicle's present and revised amounts, worked a row at a time in decimals."""
    costs = ratewright.load(AMENDED).exhibit("zone_loss_costs").set_index(["zone", "coverage"]).to_dict("index")
    factors = ratewright.load(CLASS_PLAN).exhibit("class_code_factors").set_index(["class_code", "coverage"])
    factors = factors[factors.is_zone_rated.astype(bool)].to_dict("index")
    draw = random.Random(6)
    zones, codes = sorted({zone for zone, _ in costs}), sorted({code for code, _ in factors})
    vehicles, lines = [], ["policy_id,zone,class_code,exposure,other_factor"]
    for _ in range(6000):
        policy, zone, code = f"P{draw.randrange(4000)}", draw.choice(zones), draw.choice(codes)
        exposure, other = Decimal(draw.randint(1, 200)) / 200, Decimal(draw.randint(10, 40)) / 20
        lines.append(f"{policy},{zone},{code},{exposure},{other}")
        amounts = {}
        for coverage, reviewed in COVERAGES.items():
            own = factors[code, reviewed]
            for when in ("present_", ""):
                annual = costs[zone, coverage][f"{when}loss_cost"] * own[f"{when}primary_factor"]
                annual = (annual * own[f"{when}fleet_factor"] * other).quantize(Decimal(1), ROUND_HALF_UP)
                amounts[when + coverage] = (annual * exposure).quantize(Decimal("0.01"), ROUND_HALF_UP)
        vehicles.append({"policy": policy, "zone": zone, **amounts})
    path = tmp_path_factory.mktemp("book") / "book.csv"
    path.write_text("\n".join(lines))
    return path, vehicles


def test_zone_rated_vehicles_get_the_amounts_worked_by_hand(by_hand, tmp_path):
    path, vehicles = by_hand
    rated = rate(AMENDED, path, tmp_path / "out.csv")
    rows = read_csv(tmp_path / "out.csv")
    for name in COVERAGES:
        assert [row[name] for row in rows] == [str(vehicle[name]) for vehicle in vehicles]
        assert Decimal(cell(rated, "book_totals", "amount", coverage=name)) == sum(each[name] for each in vehicles)


@pytest.mark.slow
@pytest.mark.parametrize("size", [9_000, 10**6])
def test_the_impact_is_the_one_worked_by_hand(by_hand, block_size, size):
    block_size(size)
    path, vehicles = by_hand
    present, revised = defaultdict(Decimal), defaultdict(Decimal)
    for vehicle in vehicles:
        present[vehicle["policy"]] += sum(vehicle[f"present_{name}"] for name in COVERAGES)
        revised[vehicle["policy"]] += sum(vehicle[name] for name in COVERAGES)
    changes = {policy: Fraction(revised[policy]) / Fraction(present[policy]) - 1 for policy in present}
    limits = {
        policy: (amount * Decimal("1.1")).quantize(Decimal("0.01"), ROUND_FLOOR) for policy, amount in present.items()
    }

    filing = impact(AMENDED, path, set={"policy_cap": "10%"})
    uncapped, capped = filing.exhibit("rate_impact").to_dict("records")
    assert (uncapped["present"], uncapped["revised"]) == (sum(present.values()), sum(revised.values()))
    assert (uncapped["policies"], uncapped["affected"]) == (len(changes), sum(map(bool, changes.values())))
    assert abs(Fraction(uncapped["largest_change"]) - max(changes.values())) < 1e-12
    assert abs(Fraction(uncapped["smallest_change"]) - min(changes.values())) < 1e-12
    assert round(uncapped["indicated_change"], 3) == Decimal("0.399")
    assert capped["revised"] == sum(min(revised[policy], limits[policy]) for policy in present) < uncapped["revised"]
    assert capped["largest_change"] == Decimal("0.1")

    fifths = Counter(-(-change * 20 // 1) for change in changes.values())
    for band, fifth in (("up_5", 1), ("up_10", 2), ("up_15", 3)):
        assert cell(filing, "change_histogram", "policies", cap_basis="uncapped", change_band=band) == str(
            fifths[fifth]
        )
    assert filing.exhibit("change_histogram").policies.sum() == 2 * len(changes)
    movers = [changes[policy] for policy in filing.exhibit("largest_movers").policy_id]
    assert movers == sorted(changes.values())[:-11:-1] + sorted(changes.values())[:10]
    in_zone = sum(vehicle[name] for vehicle in vehicles if vehicle["zone"] == "01" for name in COVERAGES)
    assert Decimal(cell(filing, "impact_by_zone", "revised", zone="01")) == in_zone


def test_zone_rated_rows_that_cannot_be_rated(book, tmp_path):
    path = book(
        "policy_id,zone,class_code,exposure\nA,1,406,0.5\nB,50,406,1\nC,01,13,1\nD,01,999,1\nE,01,406,\n,01,406,1\n"
    )
    result = cli("impact", AMENDED, path, "--rejects", tmp_path / "rejects.csv", "--out", tmp_path / "csv")
    assert result.exit_code == 0
    assert [(row["row"], row["cause"]) for row in read_csv(tmp_path / "rejects.csv")] == [
        ("3", "unknown zone '50': the filing has no loss cost for it"),
        ("4", "class code 013 is a light truck, and light trucks are not zone-rated"),
        ("5", "unknown class code '999'"),
        ("6", "column 'exposure': the cell is empty"),
        ("7", "column 'policy_id': the cell is empty"),
    ]
    assert "left out of every figure: 5" in result.stderr
    assert read_csv(tmp_path / "csv/impact_by_coverage.csv")[0]["revised"] == "893.5"
    assert [(row["policy_id"], row["revised"]) for row in read_csv(tmp_path / "csv/policy_changes.csv")] == [
        ("A", "1075.00")
    ]


def test_an_employee_operated_car_has_all_the_coverages_of_any_other(book, tmp_path):
    path = book("policy_id,class,territory,exposure\nA,TTT,101,0.5\nB,ppt_employee_operated,101,1\nC,dealers,101,1\n")
    rate(MARYLAND, path, tmp_path / "out.csv", rejects=tmp_path / "rejects.csv")
    assert (tmp_path / "out.csv").read_text().splitlines() == [
        "policy_id,class,territory,exposure,liability,pip,comprehensive,specified_causes,collision",
        "A,TTT,101,0.5,418.00,13.00,57.50,41.50,153.00",
        "B,ppt_employee_operated,101,1,622.00,21.00,121.00,87.00,510.00",
    ]
    assert "dealers has no loss costs by territory" in read_csv(tmp_path / "rejects.csv")[0]["cause"]


def test_what_ifs_reach_the_book(tmp_path):
    loaded = ratewright.load(AMENDED, set={"state_base_factor.liability": "2"})
    rate(loaded, ZONE_BOOK, tmp_path / "out.csv", set={"book_coverages": "liability"})
    first = read_csv(tmp_path / "out.csv")[0]
    assert first["liability"] == "1786.50"  # 2,160 × 1.559 × 0.956 = 3,219; × 1.50 × 0.74 = 3,573; for half a year
    assert "collision" not in first


def test_a_failed_check_of_the_filing_is_reported_with_its_output(tmp_path):
    result = cli("rate", AMENDED, ZONE_BOOK, "--out", tmp_path / "out.csv", "--set", "overall_cap.state=10%")
    assert (result.exit_code, (tmp_path / "out.csv").exists()) == (1, True)
    assert "within_overall_cap" in result.stderr


def test_a_plain_filing_has_none_of_the_books_tables():
    assert not {"vehicle_amounts", "book_totals"} & set(ratewright.load(AMENDED).exhibit_names)


def test_filings_that_cannot_rate_or_compare_say_so():
    result = cli("impact", CLASS_PLAN, ZONE_BOOK)
    assert (result.exit_code, "has no rules for rating a book" in result.stderr) == (2, True)
    result = cli("impact", ROOT / "examples/md-zone-draft", ZONE_BOOK)
    assert (result.exit_code, "No vehicle has a present amount" in result.stderr) == (1, True)


def test_one_row_is_a_calculation_of_its_own():
    calculation, exhibit, column = one_row(AMENDED, ZONE_BOOK, 2)
    assert calculation.column(exhibit, column).to_list() == [Fraction("893.5"), 73, Fraction("108.5")]
    assert calculation.table("vehicles").positions[0].line == 2
    with pytest.raises(ratewright.CannotRun, match="no record in row 999"):
        one_row(AMENDED, ZONE_BOOK, 999)


@pytest.mark.slow
def test_an_adoption_has_its_own_date_and_the_filings_loss_costs(tmp_path):
    adoption = ratewright.load(ADOPTION)
    assert adoption.exhibit("zone_loss_costs").equals(ratewright.load(AMENDED).exhibit("zone_loss_costs"))
    assert cell(adoption, "rates", "rate", zone="01", coverage="liability") == "2254.00"
    result = cli("rate", ADOPTION, ZONE_BOOK, "--out", tmp_path / "out.csv")
    assert "effective 2022-07-01" in result.stdout
    assert read_csv(tmp_path / "out.csv")[0]["liability"] == "1302.00"  # 2,254 × 1.11 + 101.81 = 2,604


def test_a_books_inputs_are_taken_by_the_filing(by_hand, tmp_path):
    path, vehicles = by_hand
    from_book = impact(AMENDED, path, inputs=tmp_path)
    again = ratewright.load(AMENDED, data=tmp_path)
    for name, reviewed in COVERAGES.items():
        total = sum(vehicle[f"present_{name}"] for vehicle in vehicles).quantize(Decimal(1), ROUND_HALF_UP)
        assert cell(
            again, "experience_ratios", "aggregate_loss_cost", coverage=reviewed, year_ending="2019-12-31"
        ) == str(total)
    assert list(again.exhibit("base_loss_costs").off_balance) == list(from_book.exhibit("book_off_balance").off_balance)


@pytest.mark.slow
def test_a_territory_book_supplies_the_experience_of_its_classes(book, tmp_path):
    path = book("policy_id,class,territory,exposure,year_ending\nA,ttt,101,2,6/30/2018\nB,taxi,101,1,2018-06-30\n")
    impact(MARYLAND, path, inputs=tmp_path / "inputs")
    again = ratewright.load(MARYLAND, data=tmp_path / "inputs")
    keys = {"class_": "ttt", "coverage": "liability", "year_ending": "2018-06-30"}
    assert cell(again, "experience_ratios", "aggregate_loss_cost", **keys) == "1486"


def test_a_terminal_shows_progress_and_rating_does_not_import_pandas(parcels, book, tmp_path):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    arguments = ["rate", str(parcels), str(book("area,kilos\n01,1\n")), "--out", str(tmp_path / "out.csv")]
    script = f"import sys, ratewright.cli as c; c.main({arguments}, standalone_mode=False)"
    script += "; sys.exit('pandas' in sys.modules)"
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "engine"), "TERM": "xterm"}
    process = subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.DEVNULL, stderr=theirs, env=environment
    )
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while more := os.read(ours, 4096):
            shown += more
    os.close(ours)
    assert process.wait() == 0
    assert b"Rating: 1 row" in shown


@pytest.mark.slow
@pytest.mark.parametrize("settings", [{}, {"policy_cap": "10%"}])
def test_a_workbook_does_not_call_the_books_sums_what_ifs(tmp_path, settings):
    impact(AMENDED, ZONE_BOOK, set=settings).write_report(tmp_path / "impact.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "impact.xlsx")["Contents"].values
    assert [row[1] for row in rows if row[0] == "What-ifs"] == [f"--set {k}={v}" for k, v in settings.items()]
