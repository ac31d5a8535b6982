"""The engine is tested on a made-up bakery: it must not need insurance to work."""

import json

import pytest

import ratewright
from support import small_filing

BAKERY = """
keys:
  shop: {label: Shop, codes: {north: North, south: South}}
  week: {label: Week, type: integer}
  class: {label: Class}
inputs:
  sales:
    title: Sales
    key: [shop, week]
    columns:
      loaves: {label: Loaves}
      waste: {label: Waste, may_be_blank: yes}
parameters:
  price: {label: Price, key: [shop], unit: dollars, minimum: 0, values: {north: 2.50, south: 3.00}}
  discount:
    label: Discount
    key: [week]
    bands: week
    values: {1 to 2: 0%, 3 and over: 10%}
  places: {label: Places, type: integer, may_be_blank: yes, value: 1}
  flour: {label: Flour, key: [class], values: {rye: 7}}
formulas:
  halfway: {takes: [a, b], formula: (a + b) / 2}
"""
SALES = "shop,week,loaves,waste\nnorth,1,10,1\nnorth,2,20,\nnorth,3,60,3\nsouth,1,0,0\nsouth,2,8,2\n"


@pytest.fixture
def bakery(tmp_path):
    """Makes the bakery's filing, with more rules and the filing's own lines. Gives its folder."""

    def make(rules, filing="", sales=SALES):
        return small_filing(tmp_path, BAKERY + rules, filing, sales=sales)

    return make


@pytest.fixture
def weekly(bakery):
    """The values of a formula on each row of sales, as text."""

    def calculate(formula, **what_ifs):
        columns = json.dumps({"loaves": "sales.loaves", "class": '"rye"', "result": formula})
        folder = bakery(f"exhibits:\n  weekly: {{title: Weekly, rows: sales, key: [shop, week], columns: {columns}}}\n")
        values = ratewright.load(folder, set=what_ifs).exhibit("weekly")["result"]
        return ["" if value is None else str(value) for value in values]

    return calculate
