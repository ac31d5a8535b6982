"""Explanations of rules that nothing in the engine has met: a made-up bakery."""

import json
from fractions import Fraction

import pytest

from ratewright import load
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.scenario import Scenario
from ratewright.explain import explain
from ratewright.explain.digits import in_full
from ratewright.filing import Filing, calculation_of
from ratewright.plan.edits import ReplaceTable
from ratewright.values.column import Column
from ratewright.values.formatting import Show
from ratewright.values.table_data import TableData
from support import cli, small_filing

RULES = """
keys:
  loaf: {label: Loaf, codes: {rye: Rye bread, bun: Currant bun}}
  day: {label: Day, type: integer}
inputs:
  sales:
    title: Daily sales
    key: [loaf, day]
    columns:
      sold: {label: Loaves sold}
      remark: {label: Remark, type: text, may_be_blank: yes}
parameters:
  markup: {label: Markup, show: 2, value: 1.0975}
  bulk: {label: Bulk discount, key: day, bands: day, values: {1 to 2: 0, 3 and over: 1}}
exhibits:
  days:
    title: Days
    rows: sales
    key: [loaf, day]
    columns:
      sold: {formula: sales.sold, total: sum}
      so_far: {label: Sold so far, formula: "sold + previous(so_far, order=day, default=0)"}
  prices:
    title: Prices
    rows: sales
    key: [loaf]
    columns:
      result: {label: Result, formula: 'FORMULA'}
"""
SALES = "loaf,day,sold,remark\nrye,1,10,\nrye,2,40,a guess\nrye,3,25,\nrye,4,-5,\nbun,1,7,\nbun,2,8,\nbun,3,9,\n"


def bakery(folder, formula="1", filing=""):
    return small_filing(folder, RULES.replace("FORMULA", formula), filing, sales=SALES)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("round(200 * markup, 0)", "= 200 × 1.0975 = 219.5, rounded to a whole number"),
        ("10 - (4 - 3)", "= 10 − (4 − 3) = 9"),
        ("12 / (2 * 3)", "= 12 ÷ (2 × 3) = 2"),
        ("(2 ^ 3) ^ 2", "= (2 ^ 3) ^ 2 = 64"),
        ("at(sales.sold, day=1) ^ 2 / 3", "= 10 ^ 2 ÷ 3 = 33.33333333…, shown as 33.3333"),
        ("1 - at(sales.sold, day=4, default=0)", "= 1 − (-5) = 6"),
        ("at(sales.sold, day=4, default=0) ^ 2", "= (-5) ^ 2 = 25"),
        ("sum(sales.sold)", "= 10 + 40 + 25 + (-5) = 70"),
        ("2 * sum(sales.sold)", "where 70 = 10 + 40 + 25 + (-5)"),
        ("weighted_mean(sales.sold, day, where=day < 3)", "= (10 × 1 + 40 × 2) ÷ (1 + 2) = 30"),
        ("mean(sales.sold, where=day < 3)", "Left out, as day is not below 3: 25 (3), -5 (4)."),
        ("trimmed_mean(sales.sold, 1)", "= (10 + 25) ÷ 2 (dropping -5, 40) = 17.5"),
        ("median(sales.sold)", "= the median of (10, 40, 25, -5) = 17.5"),
        ("sum(sales.sold, where=day > 9, default=0)", "No row of “Daily sales” counts."),
        ("at(sales.sold, day=9, default=3)", "“Daily sales” has no such row."),
        ("1 if markup > 1.1 else 2", "because markup, 1.0975, is not above 1.1"),
        ("1 if markup > 2 or markup < 1.5 else 2", "because markup, 1.10, is below 1.5"),
        ('1 if loaf in ["bun"] else 2', "because loaf, “Rye bread”, is not one of (“Currant bun”)"),
        ("1 if at(sales.sold, day=9, default=blank) > 1 else 2", "cannot be told, as a value is blank"),
        ("largest(n, n * markup <= 10, from=0, to=20, step=1)", "9 × 1.0975 = 9.8775, is at most 10"),
        ("rank(at(sales.sold, day=1), by=[])", "= the rank of 10, from the lowest, among 10, 7 = 2"),
        ("sum(sales.sold / sum(days.sold, by=[loaf]))", "= 10 ÷ 70 + 40 ÷ 70 + 25 ÷ 70 + -5 ÷ 70 = 1"),
        ("at(days.so_far, day=2)", "= 40 + 10 = 50"),
        ("at(sales.sold, day=2)", "Remark: a guess"),
    ],
)
def test_the_working_of_each_kind_of_formula(tmp_path, formula, expected):
    assert expected in str(explain(load(bakery(tmp_path, formula)), "prices", "rye"))


@pytest.mark.parametrize(
    ("number", "show", "expected"),
    [
        ("1.0975", Show("number", 3), "1.0975"),
        ("1.05", Show("number", 3), "1.050"),
        ("2/3", None, "0.6666666666…"),  # cut, not rounded, so that it never seems to reach a step
        ("-0.06125", Show("change", 1), "-6.125%"),
        ("123456789.123456789012", Show("dollars"), "$123,456,789.12…"),
    ],
)
def test_a_number_has_all_its_digits_or_says_that_it_goes_on(number, show, expected):
    assert in_full(Fraction(number), show) == expected


def test_only_the_branch_taken_is_worded_but_the_rule_has_both(tmp_path):
    filing = load(bakery(tmp_path, "markup * 2 if markup > 1 else markup / 3"))
    assert "= markup × 2\n" in str(explain(filing, "prices", "rye"))
    assert "= markup × 2 if markup is above 1; otherwise markup ÷ 3" in str(explain(filing, "prices"))


def test_each_layer_that_overrode_a_value_or_formula_is_named(tmp_path):
    folder = bakery(tmp_path, filing="parameters: {markup: 1.2}\nreplace: {prices.result: markup * 2}")
    text = str(explain(load(folder, set={"markup": "1.3"}), "prices", "rye"))
    assert "Markup: 1.30   --set markup=1.3" in text
    assert "Set by a what-if, in place of 1.20 from filing XX/small (states/XX/small/filing.yaml:5)" in text
    assert "in place of 1.0975 from the shared rules (rules/small/v1/main.yaml:14)" in text
    assert "The formula is from filing XX/small, in place of the one from the rules for “Small rules”" in text


@pytest.mark.parametrize("keys", [["rye", "4"], ["4"], ["day=4"], ["Rye bread", "4"], ["day=4", "RYE"]])
def test_a_row_is_found_by_enough_of_its_keys(tmp_path, keys):
    assert cli("explain", bakery(tmp_path), "days", *keys).stdout.startswith("Sold so far (Rye bread; Day 4): 70")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["days", "rye"], "Add the day (1, 2, 3, 4)"),
        (["days", "ry", "1"], "Did you mean 'rye'?"),
        (["days", "bun", "4"], "days has no row with loaf bun, day 4"),
        (["days", "rye", "1", "2"], "days takes 2 keys"),
        (["days", "day=1", "day=2"], "each once"),
        (["dyas"], "Did you mean 'days'?"),
        (["so_far"], "Write days --column so_far"),
        (["days", "--column", "sofar"], "Did you mean 'so_far'?"),
    ],
)
def test_a_request_that_names_no_one_figure_gets_help(tmp_path, arguments, expected):
    result = cli("explain", bakery(tmp_path), *arguments)
    assert result.exit_code == 2
    assert expected in result.stderr


def test_totals_bands_and_data_can_be_asked_for(tmp_path):
    filing = load(bakery(tmp_path))
    assert "= 10 + 40 + 25 + (-5) + 7 + 8 + 9 = 94" in str(explain(filing, "days/totals"))
    assert "Bulk discount (Day 3 and over): 1" in str(explain(filing, "bulk", 7))
    assert "25   states/XX/small/data/sales.csv:4" in str(explain(filing, "sales.sold", "rye", 3))


def test_json_is_cut_at_the_depth_asked_for(tmp_path):
    result = cli("explain", bakery(tmp_path), "days.so_far", "rye", "3", "--depth", "1", "--format", "json")
    found = json.loads(result.stdout)
    top, sold, before = found["figures"]
    assert (found["format"], found["roots"], top["inputs"]) == (1, [0], [1, 2])
    assert (top["value"], top["arithmetic"], top["keys"]) == ("75", "25 + 50 = 75", {"loaf": "rye", "day": "3"})
    assert (sold["kind"], sold["cut_short"]) == ("data", False)
    assert (before["kind"], before["cut_short"], before["inputs"]) == ("calculated", True, [])


def test_a_given_cell_is_data(tmp_path):
    plan = calculation_of(load(bakery(tmp_path))).plan
    columns = {"loaf": Column.of(["rye"]), "day": Column.of([Fraction(1)]), "sold": Column.of([Fraction(99)])}
    found = explain(
        Filing(Calculation(Scenario(plan).with_edits([ReplaceTable("days", TableData(1, columns))]))), "days", "rye"
    ).to_dict()
    assert [(each["kind"], each["value"]) for each in found["figures"]] == [("calculated", "99"), ("data", "99")]


def test_a_reason_cannot_drive_the_terminal(tmp_path):
    selection = 'selections: [{cell: prices.result, where: {loaf: rye}, value: 2, reason: "[red]<b>\\e[2J{0}"}]'
    output = cli("explain", bakery(tmp_path, filing=selection), "prices", "rye").stdout
    assert "Reason: [red]<b>\ufffd[2J{0}" in output
