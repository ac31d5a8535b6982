"""Refuses rows whose keys are repeated, are written in two ways, or name a total."""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise

from ratewright.problems import Problem, Problems
from ratewright.read.cells.total_rows import REMOVE_TOTAL, stands_for_all
from ratewright.read.findings import MOST_OF_A_KIND, collapsed
from ratewright.values.bands import fault_between
from ratewright.values.column import Column, groups
from ratewright.values.field import Field, describe_keys, normalize_code
from ratewright.values.kinds import ValueFault
from ratewright.values.table_data import TableData


def refuse_repeated_keys(data: TableData, keys: list[Field], problems: Problems) -> None:
    # Equal values may have been written differently, so number each column's values afresh.
    numbered = (
        Column.of(column.values).codes[column.codes].tolist() for column in (data.columns[key.name] for key in keys)
    )
    if len(set(zip(*numbered, strict=True))) == data.length:
        return
    repeated: dict[tuple[str, int], Problem] = {}
    for values, rows in groups([data.columns[key.name] for key in keys], data.length).items():
        if len(rows) > 1 and not _is_unread(keys, values):
            first, second = data.positions[rows[0]], data.positions[rows[1]]
            message = f"a second row for {describe_keys(keys, values) or 'this table'}"
            is_beside = (first.path, first.sheet) == (second.path, second.sheet)
            place = f"on line {first.line}" if is_beside else f"at {first}"
            hint = f"The first is {place}. Keep one, or add them together."
            repeated.setdefault((second.sheet, second.line), Problem(message, second, hint))
    problems.extend(collapsed(list(repeated.values())))


def _is_unread(keys: list[Field], values: tuple[object, ...]) -> bool:
    return any(value is None and not key.may_be_blank for key, value in zip(keys, values, strict=True))


def refuse_unsound_bands(data: TableData, keys: list[Field], problems: Problems) -> None:
    for key in (key for key in keys if key.is_banded):
        bands = data.columns[key.name].to_list()
        for rows in groups([data.columns[each.name] for each in keys if each is not key], data.length).values():
            for lower, upper in pairwise(sorted(rows.tolist(), key=bands.__getitem__)):
                if fault := fault_between(bands[lower], bands[upper], key.whole or bands[lower].is_of_dates):
                    message = f"the bands '{bands[lower]}' and '{bands[upper]}' {fault}"
                    hint = "Make each band start where the one before ends, like '0 to under 5' and '5 and over'."
                    problems.add(message, data.positions[upper], hint)


def refuse_lookalikes(data: TableData, keys: list[Field], problems: Problems) -> None:
    """Refuses codes such as `north` beside `North`, which would silently split one group in two."""
    for key in (key for key in keys if key.takes_any_code):
        column = data.columns[key.name]
        codes = {code for code in column.values if code and code not in key.codes}
        if odd := _oddly_written(codes):
            row = min(row for row, code in enumerate(column.to_list()) if code in odd)
            fault = odd[column[row]]
            problems.add(f"{key.name} {column[row]!r} {fault.cause}", data.positions[row], fault.hint)
        if len(set(map(normalize_code, codes))) == len(codes):
            continue
        written = column.to_list()
        usual: dict[str, str] = {}
        for code, _ in Counter(code for code in written if code in codes).most_common():
            if (other := usual.setdefault(normalize_code(code), code)) != code and len(problems) < MOST_OF_A_KIND:
                line = data.positions[written.index(other)].line
                message = f"{key.name} '{code}' is written '{other}' on line {line}"
                hint = "Write it one way. If they really differ, list both under `codes:`."
                problems.add(message, data.positions[written.index(code)], hint)


def refuse_totals(data: TableData, keys: list[Field], problems: Problems) -> None:
    """Refuses a code such as `Statewide` where any code is allowed, as it would be counted twice."""
    for key in (key for key in keys if key.takes_any_code):
        column = data.columns[key.name]
        codes = (code for code in column.values if code and code not in key.codes)
        if totals := set(filter(stands_for_all, codes)):
            row = next(row for row, code in enumerate(column.to_list()) if code in totals)
            hint = f"{REMOVE_TOTAL} If it is a real {key.name}, list it under `codes:`."
            problems.add(f"'{column[row]}' marks a row of totals", data.positions[row], hint)


def _oddly_written(codes: set[str]) -> dict[str, ValueFault]:
    """Returns the codes that would not match the same codes in another table, each with its fault."""
    if all(re.fullmatch(r"\d+\.0+", code) for code in codes):
        hint = "Take the decimals off every code. If they are part of the codes, list those under `codes:`."
        return dict.fromkeys(codes, ValueFault("is a code that was saved as a decimal number", hint))
    fault = ValueFault("has a line break or a control character in it", "Retype the code.")
    return {code: fault for code in codes if re.search(r"[\x00-\x1f]", code)}
