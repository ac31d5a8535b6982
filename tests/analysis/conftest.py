"""A made-up stall, whose headline is its takings."""

import pytest

from support import small_filing

STALL = """
keys:
  fruit: {label: Fruit, codes: {apple: Apples, pear: Pears}}
inputs:
  sales: {title: Sales, key: [fruit], columns: {kilos: {label: Kilos}}}
parameters:
  price: {label: Price, key: [fruit], minimum: 0, maximum: 50000, values: {apple: 2, pear: 3}}
  markup: {label: Markup, unit: percent, minimum: -50%, maximum: 50%, value: 0%}
  sharers: {label: Sharers, type: integer, value: 1}
  opening: {label: Opening day, type: date, value: 2021-01-31}
  on_sale: {label: On sale, type: list, key: [fruit], value: [apple, pear]}
exhibits:
  takings:
    title: Takings by fruit
    role: manual
    rows: sales
    key: [fruit]
    columns:
      money:
        label: Takings
        formula: sales.kilos * price * (1 + markup) if exists(on_sale) else 0
        round: 2
        show: dollars
  till:
    title: The till
    role: headline
    columns:
      share: {label: Each share, formula: sum(takings.money) / sharers, round: 2, show: dollars}
checks:
  till_is_not_full:
    title: The till holds the takings.
    holds: sum(takings.money) <= 100
    message: The till overflows.
headline: {cell: till.share}
"""


@pytest.fixture
def stall(tmp_path):
    """Its takings are 10 × 2 + 20 × 3 = 80."""

    def make(filing="", sales="fruit,kilos\napple,10\npear,20\n", folder=tmp_path):
        return small_filing(folder, STALL, filing, sales=sales)

    return make
