"""A what-if that reuses a calculation has the figures of one that starts afresh."""

import pytest

import ratewright
from ratewright.filing import calculation_of
from ratewright.present.flat import flat_exhibit

RULES = """
exhibits:
  baked:
    title: Baked
    rows: sales
    key: [shop]
    columns:
      loaves: sum(sales.loaves)
  takings:
    title: Takings
    rows: sales
    key: [shop, week]
    columns:
      money: {formula: sales.loaves * price * markup * (1 - discount) + tip, round: places}
      late: exists(open_late)
  tips:
    title: Tips
    columns:
      total: sum(rent) + sum(takings.money)
checks:
  within_till:
    title: The till holds it.
    holds: sum(takings.money) <= 400
    message: Too much.
"""
FILING = """
add:
  parameters:
    markup: {label: Markup, value: 1}
    tip: {label: Tip, key: [shop, week], value: 1}
    rent: {label: Rent, key: [shop], value: 10}
    open_late: {label: Open late, type: list, key: [shop], required: no, value: [north]}
solve:
  markup: {largest_where: within_till, from: 0, to: 5, step: 0.01, reason: The till.}
"""
TRIALS = [
    {"price.north": 1},
    {"price.north": 4, "price.south": 1},
    {"price": 2},
    {"price": 5},
    {"tip": 2},
    {"tip.north.2": 3},
    {"tip.north.2": 4},
    {"tip.north.2": 4, "tip": 0},
    {"rent": 20},
    {"rent.south": 30},
    {"rent.south": 40},
    {"places": 0},
    {"places": 3},
    {"open_late": "south"},
    {"open_late": "[]"},
    {"markup": 1},
    {"markup": 1.1},
    {"discount.1 to 2": "50%"},
    {"takings.money.north.1": 7},
    {"takings.money.north.1": 70},
    {},
]


def everything(filing):
    calculation = calculation_of(filing)
    return {name: flat_exhibit(calculation, exhibit) for name, exhibit in calculation.plan.exhibits().items()}


@pytest.mark.parametrize("own", [{}, {"price.north": 3, "tip.south": 5}])
def test_each_equals_a_fresh_load(bakery, own):
    folder = bakery(RULES, FILING)
    base = ratewright.load(folder, set=own)
    before = everything(base)
    for settings in TRIALS:
        assert everything(base.with_changes(set=settings)) == everything(ratewright.load(folder, set=own | settings))
    assert everything(base) == before


def test_edits_stack(bakery):
    folder = bakery(RULES, FILING)
    filing, so_far = ratewright.load(folder), {}
    for settings in TRIALS:
        filing, so_far = filing.with_changes(set=settings), so_far | settings
        assert everything(filing) == everything(ratewright.load(folder, set=so_far)), settings


@pytest.mark.parametrize(
    "settings", [{"price.north": -1}, {"prize": 1}, {"price.west": 1}, {"tip.north": "x"}, {"sales": 1}]
)
def test_a_mistake_is_told_as_loading_tells_it(bakery, settings):
    folder = bakery(RULES, FILING)
    with pytest.raises(ratewright.CannotRun) as loading:
        ratewright.load(folder, set=settings)
    with pytest.raises(ratewright.CannotRun) as changing:
        ratewright.load(folder).with_changes(set=settings)
    assert str(changing.value) == str(loading.value)
