"""Rows of totals, which would be counted twice if they were read as data."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ratewright.problems import Problem, Problems
from ratewright.read.headers import Locate
from ratewright.values.column import groups
from ratewright.values.field import Field
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.table_data import TableData

_TOTAL = r"(?:grand[ _]?|sub[-_ ]?)?totals?"
_ONLY_TOTAL = re.compile(rf"\W*{_TOTAL}\W*", re.IGNORECASE)
_TOTAL_OF = re.compile(rf"^\W*{_TOTAL}\b|\b{_TOTAL}\W*$", re.IGNORECASE)
_MAY_BE_TOTAL = re.compile(r"(?:all|overall|sum|combined|\w+wide)\b", re.IGNORECASE)
_ALL_OF_THEM = re.compile(r"overall|sum|combined|average|\w+wide|all (?!other|remaining)\w+s", re.IGNORECASE)
_REMOVE = "Remove the row, so that nothing is counted twice."


def is_total(text: str) -> bool:
    """Total, Grand Total, Subtotal, North Total, Total for 2019 and the like."""
    return bool(_TOTAL_OF.search(text))


def total_row(
    cells: Sequence[str], keys: Mapping[int, Field], columns: Mapping[int, Field], at: Locate, line: int
) -> Problem | None:
    """The problem, if a key or the row's first cell calls it a total. Fields are given by their places."""
    if "total" not in "".join(cells).lower():
        return None
    first = next(place for place, cell in enumerate(cells) if cell)
    for place, cell in enumerate(cells):
        field = columns.get(place)
        is_figure = field is not None and field.type is not Type.TEXT
        says_so = is_total(cell) if place in keys or is_figure else place == first and _ONLY_TOTAL.fullmatch(cell)
        if says_so and not (field and _is_declared(cell, field)):
            hint = _hint(field) if field and place in keys and not is_figure and field.other_codes else _REMOVE
            return Problem(f"'{cell}' marks a row of totals", at(line, place + 1), hint)
    return None


def refuse_sums(data: TableData, keys: list[Field], columns: list[Field], problems: Problems) -> None:
    """A total under another name: a code like `All`, or a word among numbered codes, that adds up the others."""
    for key in (key for key in keys if key.type is Type.TEXT and key.other_codes):
        codes = data.columns[key.name]
        words = [code for code in codes.values if code and code not in key.codes and not re.search(r"\d", code)]
        is_odd = len(words) == 1 and any(code and re.search(r"\d", code) for code in codes.values)
        if not (suspects := {word for word in words if is_odd or _MAY_BE_TOTAL.match(word)}):
            continue
        for rows in groups([data.columns[other.name] for other in keys if other is not key], data.length).values():
            for row in (row for row in rows.tolist() if codes[row] in suspects):
                # An average over the others is no sum, so among numbered codes the word is enough.
                is_plain = is_odd and len(rows) > 2 and _ALL_OF_THEM.fullmatch(codes[row])
                if is_plain or any(_is_sum(data, column, row, rows.tolist()) for column in columns):
                    problems.add(
                        f"the row for '{codes[row]}' is the total of the others", data.positions[row], _hint(key)
                    )


def _is_sum(data: TableData, column: Field, row: int, rows: list[int]) -> bool:
    if column.type is not Type.NUMBER:
        return False
    values = data.columns[column.name]
    others = [values[other] for other in rows if other != row and values[other]]
    return len(others) > 1 and bool(sum(others) == values[row])


def _is_declared(text: str, field: Field) -> bool:
    try:
        return field.type is Type.TEXT and field.parse(text) in field.codes
    except ValueFault:
        return False


def _hint(key: Field) -> str:
    return f"{_REMOVE} If it is a real {key.name}, list it under `codes:`."
