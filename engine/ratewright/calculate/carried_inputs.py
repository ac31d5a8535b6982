"""Builds an input of a filing that follows another, from the prior rows, the new ones and what went into force."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ratewright.plan.model import Input, Table
from ratewright.plan.rollforward.inheritance import Inheritance, Keys, Policy
from ratewright.problem_codes import to_supply
from ratewright.problems import Position, Problem, Problems, RatewrightError, invalid
from ratewright.values.column import Column, indexes
from ratewright.values.field import describe_keys
from ratewright.values.formatting import counted
from ratewright.values.kinds import Value
from ratewright.values.table_data import TableData

Row = tuple[TableData, int]
_MOST_ROWS_NAMED = 3


def rows_by_key(table: Table, data: TableData) -> dict[Keys, int]:
    """Returns each row's index by its keys. A record is keyed by all its values, and by a count of its duplicates."""
    is_records = isinstance(table, Input) and table.numbered
    names = [name for name in table.fields() if name not in table.key_names] if is_records else table.key_names
    keys = list(zip(*(data.columns[name].to_list() for name in names), strict=True)) if names else [()] * data.length
    if not is_records:
        return {each: row for row, each in enumerate(keys)}
    seen: Counter[Keys] = Counter()
    found = {}
    for row, each in enumerate(keys):
        seen[each] += 1
        found[*each, Fraction(seen[each])] = row
    return found


def filled_rows(table: Input, data: TableData) -> dict[Keys, int]:
    """Returns the rows by key, without those that only stand for an empty cell of a grid."""
    columns = [data.columns[name].to_list() for name in table.columns]
    rows = rows_by_key(table, data).items()
    return {keys: row for keys, row in rows if not columns or any(each[row] is not None for each in columns)}


def table_of(table: Input, rows: list[Row]) -> TableData:
    """Builds one table from rows of several, each still pointing to where it was written."""
    parts = list({id(data): data for data, _ in rows}.values())
    lists = {id(data): {name: data.columns[name].to_list() for name in table.fields()} for data in parts}
    columns = {name: Column.of(lists[id(data)][name][row] for data, row in rows) for name in table.fields()}
    if table.numbered:
        columns[table.key_names[0]] = Column.of(map(Fraction, range(1, len(rows) + 1)))
    cells = {
        name: indexes([int(data.cells[name][row]) if name in data.cells else 0 for data, row in rows])
        for name in dict.fromkeys(name for data in parts for name in data.cells)
    }
    places = {name: max(each.places.get(name, 0) for each in parts) for data in parts for name in data.places}
    positions = [data.positions[row] if data.positions else table.position for data, row in rows]
    remarks = tuple(remark for data in parts for remark in data.remarks)
    return TableData(len(rows), columns, positions, places, cells, remarks=remarks).sorted_by(table.keys)


def inherited(table: Input, given: TableData | None, filing: Position) -> TableData:
    """Returns an input's rows with what carries over. `given` is what was read for this filing, if anything."""
    assert table.inheritance
    inheritance = table.inheritance
    before, policy = inheritance.before, inheritance.policy
    if given and given.length and (policy is not Policy.EXTEND or inheritance.given_by == "shared"):
        return _with_in_force(table, inheritance, given, is_own=inheritance.given_by == "filing")
    warnings = given.warnings if given else table.options.warnings
    if given and given.length:
        data = _extended(table, inheritance, given)
    elif inheritance.stands_by_itself(table.optional):
        stands = f"{counted(before.length, 'row')} carried over from {inheritance.origin}."
        old = _in_force_in(table, inheritance, before)
        data = replace(old, warnings=warnings, notes=(stands,) if before.length else ())
    elif table.optional:
        return TableData.empty(table.fields(), warnings)
    else:
        raise _asked_for(table, inheritance, filing)
    return _with_in_force(table, inheritance, _with_new_rows(table, inheritance, data), is_own=True)


def as_left(table: Input) -> TableData:
    """Returns the prior filing's table, with what went into force."""
    assert table.inheritance
    data = _with_new_rows(table, table.inheritance, _in_force_in(table, table.inheritance, table.inheritance.before))
    return _in_force_in(table, table.inheritance, data)


def _asked_for(table: Input, inheritance: Inheritance, filing: Position) -> RatewrightError:
    if inheritance.policy is Policy.EXTEND and inheritance.before.length:
        what = f"Give the rows that are new since {inheritance.origin}, or the whole table again."
    else:
        what = "Give the whole table: last time's rows do not carry over."
    hint = f"{table.title}. {what}"
    if not inheritance.given_by:
        hint += f" It goes in data/{inheritance.workbook or f'{table.file}.csv'}."
    if inheritance.in_force:
        hint += f" Leave out {', '.join(inheritance.in_force)}: it is what went into force."
    if warnings := table.options.warnings:
        hint = f"{warnings[0].position} is not read. {warnings[0].hint}"
    if inheritance.given_by and table.source:
        return invalid(to_supply(table.file, "it has no rows"), table.source.position(1), hint)
    return invalid(to_supply(table.file), filing, hint)


def _extended(table: Input, inheritance: Inheritance, given: TableData) -> TableData:
    """Adds the given rows to the prior ones. If they repeat most of the prior rows, they replace the whole table."""
    before = _in_force_in(table, inheritance, inheritance.before)
    old, new = rows_by_key(table, before), rows_by_key(table, given)
    # A grid of the new rows alone has empty cells where the old ones stood.
    had, stated = filled_rows(table, before), filled_rows(table, given)
    repeated = had.keys() & stated.keys()
    pairs = [(before.columns[name].to_list(), given.columns[name].to_list()) for name in table.columns]
    is_retyped = any(all(was[old[keys]] == now[new[keys]] for was, now in pairs) for keys in repeated)
    if 2 * len(repeated) + is_retyped > len(had) or not had:
        return replace(given, notes=(*given.notes, f"Given whole, in place of that of {inheritance.origin}."))
    if piece := next((each for each in table.options.pieces if each.incremental), None):
        hint = "Give the whole table again, or give the new amounts cumulated and say `incremental: no`."
        raise invalid(f"{table.file} is incremental, so its new rows cannot stand alone", piece.source.position(), hint)
    rows = {keys: (given, row) for keys, row in new.items()} if not table.numbered else {}
    rows |= {keys: (before, row) for keys, row in old.items()} | {keys: (given, row) for keys, row in stated.items()}
    joined = f"{counted(len(stated), 'row')} given, and {len(old.keys() - stated):,} carried over"
    once = f" Records that it had too are counted once: {len(repeated):,}." if table.numbered and repeated else ""
    notes = (*given.notes, f"{joined} from {inheritance.origin}.{once}")
    return replace(table_of(table, list(rows.values())), warnings=given.warnings, notes=notes)


def _in_force_in(table: Input, inheritance: Inheritance, data: TableData) -> TableData:
    return _with_in_force(table, inheritance, data, is_own=False) if data.length else data


def _with_new_rows(table: Input, inheritance: Inheritance, data: TableData) -> TableData:
    """Adds the rows that only the prior filing's results have, such as its own change in a history of changes."""
    if not inheritance.in_force:
        return data
    held = rows_by_key(table, data)
    keys = list(dict.fromkeys(k for each in inheritance.in_force.values() for k in each.values if k not in held))
    others = [name for name in table.columns if name not in inheritance.in_force]
    if not keys or any(name not in table.absent and not table.columns[name].may_be_blank for name in others):
        return data
    columns = {name: Column.of(each[place] for each in keys) for place, name in enumerate(table.key_names)}
    columns |= {name: Column.constant(table.absent.get(name), len(keys)) for name in table.columns}
    added = TableData(len(keys), columns, [next(iter(inheritance.in_force.values())).position] * len(keys))
    rows = [(part, row) for part in (data, added) for row in range(part.length)]
    return replace(table_of(table, rows), warnings=data.warnings, notes=data.notes)


def _with_in_force(table: Input, inheritance: Inheritance, data: TableData, is_own: bool) -> TableData:
    """Applies what went into force. It only fills the blanks in the filing's own table, but overrides any other."""
    problems = Problems()
    rows = rows_by_key(table, data) if inheritance.in_force else {}
    for name, in_force in inheritance.in_force.items():
        values: list[Value] = data.columns[name].to_list()
        taken = [(k, row) for k, row in rows.items() if k in in_force.values and (not is_own or values[row] is None)]
        if inheritance.given_by == "shared" and data is not inheritance.before:
            data = replace(data, warnings=(*data.warnings, *_overruled(table, name, data, taken)))
        for keys, row in taken:
            values[row] = in_force.values[keys]
        if name in inheritance.required and (lacking := [keys for keys, row in rows.items() if values[row] is None]):
            named = "; ".join(describe_keys(table.keys, keys) for keys in lacking[:_MOST_ROWS_NAMED])
            named += f"; and {len(lacking) - _MOST_ROWS_NAMED:,} more" if len(lacking) > _MOST_ROWS_NAMED else ""
            hint = f"Correct the codes, or add the column {name} and fill it in on these rows alone."
            problems.add(f"{inheritance.origin} gives no {name} for {named}", data.positions[rows[lacking[0]]], hint)
        if not taken:
            continue
        places = {data.positions[row] for _, row in taken}
        stale = {remark for remark in data.remarks if remark.column == name and remark.first in places}
        remarks = tuple(each for each in data.remarks if each not in stale)
        data = replace(data, columns=data.columns | {name: Column.of(values)}, remarks=remarks)
    problems.raise_any()
    told = (
        f"{table.columns[name].label} is as {inheritance.origin} left it (its {each.formula})"
        + (", wherever this filing gives none." if is_own and inheritance.given_by == "filing" else ".")
        for name, each in inheritance.in_force.items()
    )
    return replace(data, notes=tuple(dict.fromkeys([*data.notes, *told]))) if data is not inheritance.before else data


def _overruled(table: Input, name: str, data: TableData, taken: list[tuple[Keys, int]]) -> Iterator[Problem]:
    """Warns if a shared table has a new figure, and what went into force overrides it."""
    assert table.inheritance
    inheritance, column = table.inheritance, table.columns[name]
    old, was = rows_by_key(table, inheritance.before), inheritance.before.columns[name]
    for keys, row in taken:
        value, in_force = data.columns[name][row], inheritance.in_force[name].values[keys]
        if value not in (None, in_force, was[old[keys]] if keys in old else None):
            message = (
                f"{table.name}.{name} is {column.display(value)} here for {describe_keys(table.keys, keys)}, "
                f"but {column.display(in_force)} is used, which {inheritance.origin} put into force"
            )
            hint = f"To use the figures here instead, copy the table into the filing's data/{table.file}.csv."
            about = (("name", f"{table.name}.{name}"),)
            yield Problem(message, data.position_of(row, name), hint, "warning", "present_is_in_force", about)
            return
