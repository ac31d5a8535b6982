import pytest

from ratewright.book import passes
from support import small_filing

# Books in a field that is not insurance: parcels, priced for each service.
PARCELS = """
for_books: {rate: main, impact: main}
book: {records: parcels, amounts: prices.price}
keys:
  area: {label: Area, digits: 2}
  service: {label: Service, codes: {slow: Slow, fast: Fast}}
inputs:
  parcels:
    title: Parcels
    records: yes
    columns:
      area: {label: Area, type: area}
      kilos: {label: Kilos, minimum: -100, maximum: 1000}
      share: {label: Share, if_absent: 1}
parameters:
  tariff:
    label: Tariff
    key: [area, service]
    values: {"01": {slow: 1.25, fast: 3}, "02": {slow: 2.05, fast: 4.5}}
  services: {label: Services, key: [service], type: list, values: [slow, fast]}
exhibits:
  prices:
    title: Prices
    rows: [parcels, services]
    key: [row, service]
    columns:
      area: parcels.area
      price: {formula: tariff * parcels.kilos / parcels.share, round: 2}
  sums:
    title: Sums
    rows: prices
    key: [area]
    columns:
      count: count(prices)
      total: sum(prices.price)
      least: min(prices.price)
      most: max(prices.price, where=prices.price > 100, default=blank)
  takings:
    title: Takings
    role: headline
    rows: sums
    key: [area]
    columns: {count: sums.count, total: sums.total, least: sums.least, most: sums.most}
"""


@pytest.fixture
def parcels_with(tmp_path):
    return lambda old="", new="": small_filing(tmp_path / "post", PARCELS.replace(old, new))


@pytest.fixture
def parcels(parcels_with):
    return parcels_with()


@pytest.fixture
def book(tmp_path):
    def write(content, name="book.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


@pytest.fixture
def block_size(monkeypatch):
    return lambda characters: monkeypatch.setattr(passes, "BLOCK_SIZE", characters)
