"""A what-if that reuses a calculation has the figures of one that starts afresh."""

import pytest

import ratewright
from ratewright.calculate.variations import Variations
from ratewright.filing import calculation_of
from ratewright.plan import variants
from ratewright.plan.model import Step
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


def everything(calculation):
    return {name: flat_exhibit(calculation, exhibit) for name, exhibit in calculation.plan.exhibits().items()}


@pytest.mark.parametrize("own", [{}, {"price.north": 3, "tip.south": 5}])
def test_each_equals_a_fresh_load(bakery, own):
    folder = bakery(RULES, FILING)
    base = calculation_of(ratewright.load(folder, set=own))
    before, variations = everything(base), Variations(base)
    for settings in TRIALS:
        fresh = calculation_of(ratewright.load(folder, set=own | settings))
        assert everything(variations.with_settings(settings)) == everything(fresh), settings
    assert everything(base) == before


def test_only_what_a_value_reaches_is_calculated_and_a_name_is_resolved_at_most_once(bakery, monkeypatch):
    base = calculation_of(ratewright.load(bakery(RULES, FILING)))
    base.ensure_all()
    resolved, plan_layers = [], variants.plan_layers
    monkeypatch.setattr(variants, "plan_layers", lambda *given: resolved.append(1) or plan_layers(*given))
    variations = Variations(base)
    for name, times in (("price.north", 0), ("tip.north.2", 1)):
        for value in (1, 2, 3):
            varied = variations.with_settings({name: value})
            assert varied.has(Step("baked", "loaves")) and not varied.has(Step("takings", "money"))
        assert len(resolved) == times


@pytest.mark.parametrize("settings", [{"price.north": -1}, {"prize": 1}, {"price.west": 1}, {"tip.north": "x"}])
def test_a_mistake_is_told_as_loading_tells_it(bakery, settings):
    folder = bakery(RULES, FILING)
    with pytest.raises(ratewright.CannotRun) as loading:
        ratewright.load(folder, set=settings)
    with pytest.raises(ratewright.CannotRun) as varying:
        Variations(calculation_of(ratewright.load(folder))).with_settings(settings)
    assert str(varying.value) == str(loading.value)
