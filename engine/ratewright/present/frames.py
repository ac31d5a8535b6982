"""Builds pandas DataFrames for the Python API."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction

import pandas as pd

from ratewright.present.flat import FlatColumn
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value


def data_frame(columns: list[FlatColumn]) -> pd.DataFrame:
    cells = {column.name: [public_value(value, column.least_places) for value in column.values] for column in columns}
    return pd.DataFrame(cells, dtype=object)


def public_value(value: Value, least_places: int = 0) -> Value:
    if isinstance(value, Fraction):
        return Decimal(plain(value, least_places))
    return str(value) if isinstance(value, str) else value
