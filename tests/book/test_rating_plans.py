"""Rating steps and rating examples. All the data is made up."""

import shutil

import pytest

import ratewright
from ratewright import RatewrightError
from support import ROOT, cell, cli, read_csv, small_filing

PARCELS = """
for_books: {rate: main, impact: main}
book: {records: parcels, amounts: prices.price}
keys:
  kilos: {label: Kilos, type: number}
  area: {label: Area}
inputs:
  parcels: {title: Parcels, records: yes}
exhibits:
  prices:
    title: Prices
    rows: parcels
    key: [row]
    columns: {price: {formula: 10, round: 2}, old_price: {formula: 10, round: 2}}
"""
STEPS = """
uses:
  - method: methods/v1/rating-steps
    with: {risks: parcels, amounts: prices}
    columns: {amounts.premium: price, amounts.present_premium: old_price}
    steps:
      - {as: weight, looked_up_by: [kilos], bands: kilos, places: 0}
      - {as: ferry, looked_up_by: [area], operation: add, only_if: kilos > 1}
"""
TABLES = {"weight_table": "kilos,revised\nup to 2.5,1.05\nover 2.5,2\n", "ferry_table": "area,revised\nisle,0.755\n"}


def rated(tmp_path, book, rows, steps=STEPS, **tables):
    filing = small_filing(tmp_path / "post", PARCELS, steps, **TABLES | tables)
    ratewright.rate(filing, book(f"kilos,area\n{rows}"), tmp_path / "out.csv", rejects=tmp_path / "rejects.csv")
    return [row["price"] for row in read_csv(tmp_path / "out.csv")], read_csv(tmp_path / "rejects.csv")


def test_steps_work_on_any_column_before_its_own_rounding(tmp_path, book):
    prices, rejects = rated(tmp_path, book, "1,\n2.5,isle\n2.51,isle\n3,\n3,moon\n,isle\n")
    assert prices == ["11.00", "11.76", "20.76"]
    assert [row["cause"] for row in rejects] == [
        "ferry_table has no row for area (blank)",
        "ferry_table has no row for area moon",
        "weight_table has no row for kilos (blank)",
    ]


def test_a_condition_on_an_empty_cell_does_not_skip_its_step(tmp_path, book):
    _, rejects = rated(tmp_path, book, "2,\n", STEPS.replace("kilos > 1", 'area == "isle"'))
    assert "unknown whether a rating step applies" in rejects[0]["cause"]


def test_a_key_may_be_calculated(tmp_path, book):
    steps = (
        STEPS + "add: {columns: {prices: {kilos: parcels.pounds / 2}}, input_columns: {parcels: {pounds: {label: Lb}}}}"
    )
    filing = small_filing(tmp_path / "post", PARCELS, steps, **TABLES)
    ratewright.rate(filing, book("pounds,area\n5,isle\n6,isle\n"), tmp_path / "out.csv")
    assert [row["price"] for row in read_csv(tmp_path / "out.csv")] == ["11.76", "20.76"]


def test_bands_take_the_files_decimal_mark(tmp_path, book):
    table = "kilos;revised\nup to 2,5;1,05\nover 2,5;2\n"
    assert rated(tmp_path, book, "2.5,isle\n2.6,isle\n", weight_table=table)[0] == ["11.76", "20.76"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("up to 2.5", "up to 3", "weight_table.csv:3: the bands 'up to 3' and 'over 2.5' overlap"),
        ("up to 2.5", "under 2.5", "leave a gap"),
        ("up to 2.5", "0-2.5", "'0-2.5' is not a band"),
        ("places", "place", "a step has no line `place`"),
        ("as: ferry", "as: weight", "two steps are named 'weight'"),
        ("bands: kilos", "bands: area", "unknown key of this step 'area'"),
        ("[area]", "[aera]", "unknown key 'aera'"),
        ("operation: add", "operation: plus", "unknown ferry_operation 'plus'"),
        ("    steps:", "    as: all\n    steps:", "a use with steps cannot have `as`"),
        ("rating-steps", "off-balance", "has no steps"),
    ],
)
def test_a_mistake_in_a_plan_is_named(tmp_path, book, old, new, message):
    with pytest.raises(RatewrightError, match=message):
        rated(
            tmp_path, book, "1,isle\n", STEPS.replace(old, new), weight_table=TABLES["weight_table"].replace(old, new)
        )


@pytest.mark.slow
def test_explain_prints_a_worksheet():
    book = ROOT / "examples/rating-plan/data/rating_examples.csv"
    printed = cli("explain", ROOT / "examples/rating-plan", "--book", book, "--row", 2, "--depth", 0).stdout
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    expected = [
        "Worksheet Liability Comprehensive Collision",
        "Secondary: from the table 1.65 1.65 1.65",
        "Limit: from the table 1.92",
        "Age: premium after $8,707.4374 $732 $1,444",
        "Amount $8,732.00 $681.00 $1,285.00",
    ]
    assert [line for line in lines if line in expected] == expected


def test_impact_compares_present_tables_with_revised_ones(book):
    path = book(
        "policy_id,zone,class_code,liability_limit,deductible,age,cost_new,exposure\nA,1,333,500000,500,5,16000,1"
    )
    filing = ratewright.impact(ROOT / "examples/rating-plan", path)
    # 1,532 × 1.500 × 1.50 + 20 at present, and 1,610 × 1.538 × 1.56 + 25 revised.
    amounts = [cell(filing, "impact_by_coverage", each, coverage="liability") for each in ("present", "revised")]
    assert list(map(float, amounts)) == [3467, 3888]


@pytest.mark.slow
def test_a_change_to_the_rating_rules_fails_a_filing_with_examples(tmp_path, monkeypatch, without_shipped_rule_tests):
    filing = shutil.copytree(ROOT / "examples/rating-plan", tmp_path / "plan")
    (tmp_path / "states").mkdir()
    monkeypatch.chdir(tmp_path)
    assert cli("freeze", filing).exit_code == 0
    assert [row["amount"] for row in read_csv(filing / "frozen/rated_examples.csv")][:2] == ["8732.00", "681.00"]

    part = (ROOT / "rules/commercial-auto/v1/books/zone-rating.yaml").read_text(encoding="utf-8")
    (tmp_path / "rules/commercial-auto/v1").mkdir(parents=True)
    changed = part.replace("formula: annual * vehicles.exposure", "formula: annual * max(vehicles.exposure, 1)")
    (tmp_path / "rules/commercial-auto/v1/zone-rating.yaml").write_text(changed, encoding="utf-8")
    result = cli("verify", filing)
    assert result.exit_code == 1
    assert "Garaged in Charlotte liability amount: frozen as 1695.50, now 3391.00" in result.output
    assert "The example in row 3 states $1,695.50 for Liability, but is rated at $3,391.00" in result.output
