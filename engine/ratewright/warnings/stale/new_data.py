"""Checks that a filing's data is new since the prior filing, is complete, and leaves the old rows unchanged."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ratewright.analysis.compare.restatements import restatements
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.carried_inputs import filled_rows, rows_by_key
from ratewright.plan.model import Input, Step, Table
from ratewright.plan.rollforward.inheritance import Inheritance, Keys, Policy
from ratewright.plan.rollforward.prior_filing import PriorFiling, own_tables, tables_by_name
from ratewright.problems import Position, Problem
from ratewright.values.field import Field, describe_keys
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type
from ratewright.values.table_data import TableData
from ratewright.warnings.stale.undecided import warning

_MOST_LISTED = 10
Staleness = tuple[str, str]  # what is wrong with the table, after its name; and what to do


def doubts_of_data(calculation: Calculation, prior_filing: PriorFiling) -> Iterator[Problem]:
    before = tables_by_name(prior_filing.plan)
    for name, table in own_tables(calculation.plan, Input).items():
        if not calculation.has(Step(name)):
            continue
        inheritance, data = table.inheritance, calculation.table(name)
        if not inheritance or inheritance.policy is Policy.DROP or not inheritance.before.length:
            continue
        if found := _not_new(table, inheritance, data, before.get(name)) or _not_whole(table, inheritance, data):
            own = table.source if inheritance.given_by == "filing" else None
            position = own.position() if own else prior_filing.position
            yield warning("data_is_new", f"{table.file} {found[0]}", position, f"{table.title}. {found[1]}", name)
    yield from _restated(calculation, prior_filing)


def _not_new(table: Input, inheritance: Inheritance, data: TableData, old: Table | None) -> Staleness | None:
    origin, policy, before = inheritance.origin, inheritance.policy, inheritance.before
    give = f"Give it in data/{table.file}.csv"
    if policy is Policy.CARRY:
        return None
    if not data.length:
        return f"is left out, though {origin} had it", f"{give}."
    is_alike = all(data.columns[each].to_list() == before.columns[each].to_list() for each in table.fields())
    if inheritance.given_by == "shared":  # a review is checked as a whole
        is_of_state = table.source_layer and table.source_layer.kind == "state"
        if is_of_state and isinstance(old, Input) and old.source == table.source and policy is not Policy.RECONSIDER:
            return f"is the state's own file, which {origin} read too", f"{give}."
    elif not _paths(data.positions) - _paths(before.positions):
        if policy is Policy.RECONSIDER:
            return f"is still to be decided: it is as in {origin}", f"{give}, even if it is to stay the same."
        if not inheritance.in_force:
            return f"is still to be decided: it is as in {origin}", f"{give}."
    elif is_alike and policy is not Policy.RECONSIDER and not inheritance.in_force:
        return f"has nothing new since {origin}", "Check that it is this year's."
    return None


def _not_whole(table: Input, inheritance: Inheritance, data: TableData) -> Staleness | None:
    if table.numbered or not data.length:
        return None
    origin, now, old = inheritance.origin, set(filled_rows(table, data)), set(filled_rows(table, inheritance.before))
    gone = old - now
    if lost := [keys for each in inheritance.in_force.values() for keys in each.values if keys in gone]:
        rows = _named(table.keys, list(dict.fromkeys(lost)))
        return f"has no row for {rows}, which {origin} put into force", "Add what is missing."
    if inheritance.policy is Policy.AFRESH and any(key.type is Type.DATE for key in table.keys):
        if now.isdisjoint(old) and len(now) < len(old):
            return "has only new rows", "Give the whole table: last time's rows do not carry over."
    elif inheritance.policy is Policy.EXTEND and not inheritance.in_force:
        places = [place for place, key in enumerate(table.keys) if key.type is Type.TEXT]

        def series(rows: Iterable[Keys]) -> dict[Keys, None]:
            return dict.fromkeys(tuple(keys[place] for place in places) for keys in rows)

        grown = series(now - old)
        idle = [each for each in series(rows_by_key(table, data)) if each not in grown]
        if grown and idle and len(places) < len(table.keys):
            rows = _named([table.keys[place] for place in places], idle)
            return f"has nothing new since {origin} for {rows}", "Add the new rows of these too."
    return None


def _named(keys: list[Field], rows: list[Keys]) -> str:
    return describe_keys(keys, rows[0]) + (f" and {len(rows) - 1:,} more" if len(rows) > 1 else "")


def _paths(positions: Iterable[Position]) -> set[object]:
    return {each.path for each in positions}


def _restated(calculation: Calculation, prior_filing: PriorFiling) -> Iterator[Problem]:
    for table, rows in restatements(calculation).items():
        if not table.inheritance or table.inheritance.given_by != "filing" or not table.source:
            continue
        lines = []
        for row in rows[:_MOST_LISTED]:
            named = describe_keys(table.keys, row.keys)
            if column := row.column:
                was, now = column.display(row.before), column.display(row.now) or "blank"
                lines.append(f"{named}: {column.name} was {was}, and is {now}")
            else:
                lines.append(f"{named}: left out")
        if len(rows) > _MOST_LISTED:
            lines.append(f"And {len(rows) - _MOST_LISTED:,} more, which the report lists.")
        changed = sum(bool(row.column) for row in rows)
        what = [f"restates {counted(changed, 'figure')}"] if changed else []
        what += [f"leaves out {counted(len(rows) - changed, 'row')}"] if changed < len(rows) else []
        message = f"{table.file} {' and '.join(what)} of {prior_filing.plan.details.id}"
        position = next((row.position for row in rows if row.position), table.source.position())
        yield warning("old_rows_are_unchanged", message, position, "\n".join(lines), table.name)
