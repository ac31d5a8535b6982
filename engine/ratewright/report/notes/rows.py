"""Names some of a table's rows as a reader would: by their keys."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations

from ratewright.calculate.calculation import Calculation
from ratewright.explain.naming import key_name
from ratewright.explain.phrases import in_sentence, listed
from ratewright.plan.model import Table
from ratewright.values.field import Field
from ratewright.values.kinds import Type, Value

_MOST_KEYS_NAMED = 2
_MOST_CODES_NAMED = 3


def rows_named(calculation: Calculation, table: Table, wanted: set[int], others: set[int]) -> str:
    """Names the wanted rows, or returns "" if a few words cannot tell them from the others."""
    held, failed = ([calculation.keys_of(table.id, row) for row in sorted(rows)] for rows in (wanted, others))
    for count in range(1, _MOST_KEYS_NAMED + 1) if held else ():
        for places in combinations(range(len(table.keys)), count):
            codes = {place: list(dict.fromkeys(row[place] for row in held)) for place in places}
            if max(map(len, codes.values())) > _MOST_CODES_NAMED:
                continue
            if not any(all(row[place] in each for place, each in codes.items()) for row in failed):
                return ", with ".join(codes_named(table.keys[place], each) for place, each in codes.items())
    return ""


def codes_named(key: Field, values: list[Value]) -> str:
    if all(key_name(key, value) == key.display(value) for value in values):
        return listed([in_sentence(key.display(value)) for value in values])
    return f"{in_sentence(key.label)} {' or '.join(map(key.display, values))}"


def period_counted_back(calculation: Calculation, table: Table, column: str) -> Field | None:
    """Returns the date or year key that the column counts back through: 1 for the latest, then 2, and so on."""
    data = calculation.table(table.id)
    for key in (key for key in table.keys if key.is_period and key.type is not Type.TEXT):
        runs: dict[tuple[Value, ...], list[tuple[Value, Value]]] = defaultdict(list)
        others = [data.columns[other.name].to_list() for other in table.keys if other is not key]
        for period, place, *rest in zip(
            data.columns[key.name].to_list(), data.columns[column].to_list(), *others, strict=True
        ):
            runs[tuple(rest)].append((period, place))
        ordered = (sorted(run, key=lambda each: key.sort_key(each[0]), reverse=True) for run in runs.values())
        if all(place == number for run in ordered for number, (_, place) in enumerate(run, 1)):
            return key
    return None
