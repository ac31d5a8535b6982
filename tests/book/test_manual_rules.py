"""Vehicles rated as the manual rates them. The books are made up."""

import random
from decimal import Decimal
from functools import cache

import pandas as pd
import pytest

import ratewright
from book import by_hand
from book.by_hand import COVERAGES, MARYLAND_DRAFT, SOUTH_CAROLINA, rounded
from support import AMENDED, FIRST_FILED, MARYLAND, ROOT, cell, cli, read_csv, write_csv, write_files

DRAFT, MIXED = ROOT / "examples/md-zone-draft", ROOT / "examples/mixed-fleet"
TRUCKS = """
format: 1
title: Made-up rates, with trucks by class code
adopts: MD/CA-2020-BRLA1
parts: [territory-rates, truck-classes]
reads: [{from: commercial-auto/reviews/2021-class-plan, tables: [class_codes, class_code_factors]}]
parameters:
  expense_provisions: {production: 17%, general: 8%, taxes: 3%, profit: 5%, other: 2%}
  present_multiplier: 1.500
"""


def rated(filing, path, **options):
    """Each row's amounts, with - for a blank; and each rejected row's cause."""
    out, rejects = path.with_name("out.csv"), path.with_name("rejects.csv")
    ratewright.rate(filing, path, out, rejects=rejects, **options)
    amounts = [" ".join(row[each] or "-" for each in COVERAGES if each in row) for row in read_csv(out)]
    return amounts, [row["cause"] for row in read_csv(rejects)]


def test_the_worked_figures_for_south_carolina(book):
    path = book(
        "zone,class_code,exposure,coverages,medical_limit\n"
        "01,406,0.5,liability,\n01,40621,0.5,liability,\n01,406,1,medical_payments,500\n"
        '01,333,1,"Collision, LIABILITY",\n'
        "01,333,1,liability pip,\n01,333,1,liabilty,\n01,333,1,,\n01,333,1,medical_payments,1000\n"
        "01,03321,1,liability,\n01,406AB,1,liability,\n01,406210,1,liability,\n"
    )
    amounts, causes = rated(AMENDED, path)
    assert amounts == ["893.50 - - -", "893.50 - - -", "- 55.00 - -", "1610.00 - - 297.00"]
    choices = "its coverages are liability medical_payments comprehensive collision"
    assert causes == [
        f"the filing cannot price 'pip': {choices}",
        f"the filing cannot price 'liabilty': {choices}",
        "column 'coverages': the cell is empty",
        "the zone table has no medical payments at this medical_limit",
        "class code 033 is a light truck, and light trucks are not zone-rated",
        "unknown class code '406AB'",
        "column 'class_code': unknown class_code '406210'",
    ]


def test_the_worked_figures_for_the_maryland_draft(book):
    three = "liability comprehensive collision"
    path = book(
        "zone,garaging_zone,class_code,exposure,coverages\n"
        f"26,02,333,1,liability\n47,2,333,1,{three}\n26,48,333,1,liability pip\n47,,333,1,{three}\n"
        "26,01,333,1,liability\n26,77,333,1,liability\n50,02,333,1,liability\n"
    )
    amounts, causes = rated(DRAFT, path)
    assert amounts == [
        "2022.00 - - - -",
        "2155.00 - - 216.00 424.00",
        "2063.00 62.00 - - -",
        "2254.00 - - 220.00 481.00",
    ]
    assert causes == [
        "garaging zone 01 is not in the state's region, 48",
        "unknown garaging zone '77'",
        "unknown zone '50': the filing has no loss cost for it",
    ]


def test_the_worked_figures_by_territory(book):
    path = book(
        "class,class_code,zone,territory,exposure,coverages,medical_limit,collision_factor\n"
        "ppt_employee_operated,,,101,1,liability pip comprehensive collision,,1\n"
        ",033,26,101,1,liability comprehensive collision,,1\nttt,3321,,101,1,liability medical_payments,5000,\n"
        ",333,26,,1,specified_causes,,1\n,333,,101,1,liability,,1\n,033,26,,1,liability,,1\nttt,,,101,1,liability,,1\n"
        "ppt,,,101,1,medical_payments,,1\nppt,,,101,1,medical_payments,750,1\nppt,,,101,1,collision,,\n"
    )
    amounts, causes = rated(MIXED, path)
    assert amounts == ["622.00 21.00 - 121.00 - 510.00", "1379.00 - - 150.00 - 398.00", "1379.00 - 8.00 - - -"]
    assert causes == [
        "the filing has no specified_causes loss cost for a zone-rated vehicle",
        "class code 333 is zone-rated, so it needs a zone, or else the class ttt",
        "the vehicle is not zone-rated, so it needs a territory",
        "the vehicle is a truck, but has no class_code",
        "the vehicle buys medical_payments, but has no medical_limit",
        "the pages have no medical payments at this medical_limit",
        "the vehicle has collision, but its collision_factor is empty",
    ]


@pytest.mark.slow
def test_a_random_mixed_fleet_has_the_amounts_worked_by_hand(tmp_path):
    draw = random.Random(13)
    vehicles = [by_hand.random_vehicle(draw, MARYLAND_DRAFT, "mixed") for _ in range(3000)]

    def by_the_manual(vehicle):
        def annual(coverage):
            by_zone = by_hand.is_by_zone(vehicle)
            cost = by_hand.zone_cost(MARYLAND_DRAFT, vehicle, coverage) if by_zone else None
            return (cost or by_hand.territory_cost(vehicle, coverage)) * by_hand.factors(vehicle, coverage, by_zone)

        return " ".join(each or "-" for each in by_hand.amounts(vehicle, annual).values())

    assert rated(MIXED, write_csv(tmp_path / "book.csv", vehicles)) == (list(map(by_the_manual, vehicles)), [])


def test_random_vehicles_at_a_companys_territory_rates_have_the_amounts_worked_by_hand(tmp_path):
    draw = random.Random(14)
    vehicles = [by_hand.random_vehicle(draw, MARYLAND_DRAFT, "territory") for _ in range(1500)]
    vehicles.append(vehicles[0] | {"class": "ttt", "class_code": "011", "coverages": "liability"})
    own = {"data/other_primary_factors.csv": "class_code,liability,physical_damage\n011,1.65,1.30\n"}
    filing = write_files(tmp_path / "rates", {"filing.yaml": TRUCKS, **own})

    def by_the_manual(vehicle):
        def annual(coverage):
            rate = rounded(by_hand.territory_cost(vehicle, coverage) * Decimal("1.538"), 2)
            return rate * by_hand.factors(vehicle, coverage, by_zone=False)

        return " ".join(each or "-" for each in by_hand.amounts(vehicle, annual).values())

    expected = [*map(by_the_manual, vehicles[:-1]), by_the_manual(vehicles[-1] | {"class_code": "033"})]
    assert rated(filing, write_csv(tmp_path / "book.csv", vehicles)) == (expected, [])


def test_random_vehicles_under_the_example_plan_have_the_amounts_worked_by_hand(tmp_path):
    @cache
    def looked_up(step, *keys):
        for row in read_csv(ROOT / f"examples/rating-plan/data/{step}_table.csv"):
            if all(map(is_within, keys, row.values())):
                return Decimal(row["revised"])

    def is_within(value, band):
        if isinstance(value, str):
            return value == band
        ends = [int(word) for word in band.split() if word.isdigit()]
        low = 0 if band.startswith("up") else ends[0] + band.startswith("over")
        return low <= value and ("over" in band or value <= ends[-1])

    def by_the_plan(vehicle):
        def annual(coverage):
            premium = rounded(by_hand.zone_cost(SOUTH_CAROLINA, vehicle, coverage) * Decimal("1.538"), 2)
            premium *= by_hand.factors(vehicle, coverage, by_zone=True)
            premium *= looked_up("secondary", vehicle["class_code"][3:]) if vehicle["class_code"][3:] else 1
            if coverage == "liability":
                premium = premium * looked_up("limit", vehicle["liability_limit"]) + 25
            elif coverage != "medical_payments":
                premium *= looked_up("cost_new", coverage, vehicle["cost_new"]) * looked_up("age", vehicle["age"])
                premium = rounded(premium) * looked_up("deductible", coverage, vehicle["deductible"])
            return max(premium, looked_up("minimum", coverage))

        amounts = by_hand.amounts(vehicle, annual)
        return " ".join(amounts[each] or "-" for each in COVERAGES if each not in ("pip", "specified_causes"))

    draw = random.Random(15)
    vehicles = [
        by_hand.random_vehicle(draw, SOUTH_CAROLINA, "zone")
        | {
            "liability_limit": draw.choice(["100000", "300000", "500000", "750000", "1000000"]),
            "deductible": draw.choice(["250", "500", "1000", "2500"]),
            "age": draw.randint(0, 14),
            "cost_new": draw.choice([15000, 20000, 40000, 90000, draw.randrange(200_000)]) + draw.randint(0, 1),
        }
        for _ in range(1200)
    ]
    path = write_csv(tmp_path / "book.csv", vehicles)
    assert rated(ROOT / "examples/rating-plan", path) == (list(map(by_the_plan, vehicles)), [])


@pytest.mark.slow
@pytest.mark.parametrize(("filing", "name"), [(AMENDED, "zone-rated.csv"), (MARYLAND, "territory-rated.csv")])
def test_the_example_books_are_rated_as_by_the_first_release(filing, name, tmp_path):
    """But for employee-operated cars, which it priced for PIP alone."""
    ratewright.rate(filing, ROOT / "examples/books" / name, tmp_path / name)
    then, now = read_csv(ROOT / "tests/book/first_release" / name), read_csv(tmp_path / name)
    for row in (row for row in then if row.get("class") == "ppt_employee_operated"):
        row |= {
            each: str(rounded(by_hand.territory_cost(row, each) * Decimal(row["exposure"]), 2))
            for each in ("liability", "comprehensive", "specified_causes", "collision")
        }
    assert (now, list(now[0])) == (then, list(then[0]))


def test_present_amounts_and_the_off_balance_follow_the_garaging_zone_and_the_coverages(book, tmp_path):
    path = book(
        "policy_id,zone,garaging_zone,class_code,exposure,coverages\n"
        "A,01,05,333,1,liability medical_payments\nB,01,,333,1,collision\n"
    )
    filing = ratewright.impact(AMENDED, path, inputs=tmp_path / "inputs")
    # From a metropolitan zone: 1,532 × 0.950 ÷ 0.975 at present, and 1,080 × 1.559 × 0.937 revised.
    liability = [cell(filing, "impact_by_coverage", each, coverage="liability") for each in ("present", "revised")]
    assert list(map(Decimal, liability)) == [1493, 1578]
    plans = filing.exhibit("book_off_balance").set_index("coverage")
    assert list(plans.index) == ["liability", "collision"]
    # Under the revised plan: 1,493 × 1.559 ÷ 1.568 × 0.937 ÷ 0.950.
    assert list(plans.loc["liability", ["present_plan", "revised_plan"]]) == [1493, 1464]


@pytest.mark.slow
@pytest.mark.parametrize("garaged", ["", "05"])
def test_buying_pip_leaves_the_off_balance_as_it_is(book, tmp_path, garaged):
    def off_balance(coverages):
        path = book(f"policy_id,zone,garaging_zone,class_code,exposure,coverages\nA,01,{garaged},406,1,{coverages}\n")
        filing = ratewright.impact(no_fault, path, inputs=tmp_path / coverages)
        (plans,) = filing.exhibit("book_off_balance").to_dict("records")
        return plans["present_plan"], plans["revised_plan"] / plans["present_plan"]

    text = f"format: 1\ntitle: Made up\nbased_on: {FIRST_FILED}\nparts: [zone-no-fault]\n"
    factors = "parameters: {no_fault_factor: {liability: 0.80, pip: 0.03, medical_payments: 0.15}}\n"
    no_fault = write_files(tmp_path / "no-fault", {"filing.yaml": text + factors})
    (whole, usual), (reduced, with_pip) = off_balance("liability"), off_balance("liability pip")
    assert abs(reduced / whole - Decimal("0.8")) < Decimal("0.002")  # loss costs are in whole dollars
    assert abs(with_pip - usual) < Decimal("0.002")


def test_a_selection_on_the_pages_reaches_a_vehicle_garaged_in_a_metropolitan_zone(book):
    path = book("zone,garaging_zone,class_code,exposure\n01,,333,1\n01,05,333,1\n")
    doubled = {"zone_loss_costs.loss_cost.01.liability": "3220", "rates.rate.01.liability": "2254"}
    amounts, _ = rated(ROOT / "examples/adoption", path, set=doubled | {"book_coverages": "liability"})
    assert amounts == ["2356.00", "2311.00"]  # 1,610 and 1,578, times 1.400, plus the constant of 101.81


def test_a_misspelt_rating_column_is_flagged(book, tmp_path):
    flagged = ["Coverage", "garage_zone", "colision_factor", "Liab Factor", "med_limit", "deductible_factor"]
    others = ["policy_id", "vin", "model_year", "make", "premium", "liability", "garage_address", "time_zone"]
    path = book(f"zone,class_code,exposure,{','.join(flagged + others)}\n01,406,1{',1' * 14}\n")
    result = cli("rate", AMENDED, path, "--out", tmp_path / "out.csv")
    assert result.exit_code == 0
    assert [each for each in flagged + others if f"'{each}' is carried along" in result.stderr] == flagged
    assert "If it is collision_factor, head it so" in result.stderr


def test_a_data_frame_has_the_same_columns_and_warnings():
    frame = pd.DataFrame(
        {"zone": [1], "class_code": [40621], "exposure": [1], "Liability factor": [2], "garaging": [5]}
    )
    with pytest.warns(UserWarning, match="'garaging' is carried along"):
        assert list(ratewright.rate_frame(AMENDED, frame).liability) == [3574]
