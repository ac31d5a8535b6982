"""Warns of stale values in a filing that `follows` another, or is `based_on` one with an earlier date."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.carried_inputs import rows_by_key
from ratewright.calculate.loader import Loader
from ratewright.calculate.prior_filing import carried_values
from ratewright.plan.declare.parameters import covering_entry
from ratewright.plan.layers.layer import files_of_kind, split_after
from ratewright.plan.model import Exhibit, Input, Parameter, Step, Table
from ratewright.plan.rollforward.inheritance import InForce, Keys
from ratewright.plan.rollforward.lineage import moved_on_from
from ratewright.plan.rollforward.prior_filing import is_alike
from ratewright.plan.rollforward.rules import Carry, rollforward_rules_for
from ratewright.problems import Position, Problem, RatewrightError
from ratewright.values.dates import months_between
from ratewright.values.field import Field, describe_keys
from ratewright.values.formatting import counted
from ratewright.values.kinds import Value
from ratewright.warnings.stale.inherited import FilingPair, from_old_review, inherited_from
from ratewright.warnings.stale.new_data import doubts_of_data
from ratewright.warnings.stale.undecided import undecided, warning


def stale_warnings(calculation: Calculation) -> list[Problem]:
    """Returns the warnings of stale data and decisions, on what has been calculated so far."""
    plan, found = calculation.plan, []
    if any(layer.has("adopts") for layer in plan.layers):  # it takes the adopted figures as they are
        return []
    if plan.prior_filing:
        found += [*undecided(calculation, plan.prior_filing), *doubts_of_data(calculation, plan.prior_filing)]
    with suppress(RatewrightError):  # a filing may be based on one that is not complete by itself
        if base := moved_on_from(plan.layers):
            earlier = Loader(plan.workspace, calculation.scenario.cache).load(base.path)
            _, later = split_after(files_of_kind(plan.layers, "filing"), base)
            pair = _Stale(calculation, earlier, rollforward_rules_for(plan), later[0].position_of("based_on"))
            found += [*inherited_from(pair, base), *from_old_review(pair), *pair.all()]
        elif prior_filing := plan.prior_filing:
            pair = _Stale(calculation, calculation.prior, prior_filing.rules, prior_filing.position)
            found += [*from_old_review(pair), *pair.all()]
    return found


class _Stale(FilingPair):
    """Finds figures that should be what went into force, and dates that should have moved on."""

    def all(self) -> Iterator[Problem]:
        has_revised = self.is_followed or self.earlier.plan.details.status in ("filed", "approved", "superseded")
        found: list[Problem] = []
        for carry in (*self.rules.carries.values(), *self.rules.levels.values()):
            table = self.now.get(carry.table)
            with suppress(RatewrightError):
                if self._is_at_hand(table) and table and (has_revised or isinstance(table, Parameter)):
                    found += self._present(table, carry)
        yield from found
        for carry in self.rules.equals.values() if self.is_followed and not found else ():  # those would be the cause
            yield from self._unequal(carry)
        for name, months in self.rules.months_older.items():
            with suppress(RatewrightError):
                yield from self._age(name, months)

    def _is_at_hand(self, table: Table | None) -> bool:
        if isinstance(table, Input):
            return table.is_own and self.calculation.has(Step(table.id))
        return isinstance(table, Parameter) and table.is_own

    def _in_force(self, table: Table, carry: Carry) -> InForce | None:
        """Returns the values that went into force. Planning has already worked out most of them."""
        if self.is_followed and self.plan.prior_filing and carry in self.rules.carries.values():
            if isinstance(table, Input):
                return table.inheritance.in_force.get(carry.column) if table.inheritance else None
            return self.plan.prior_filing.in_force.get(table.name)
        return carried_values(self.earlier, carry, table)

    def _present(self, table: Table, carry: Carry) -> Iterator[Problem]:
        if not (in_force := self._in_force(table, carry)):
            return
        now = _cells(self.calculation, table, carry.column, in_force)
        is_level = carry in self.rules.levels.values()
        wrong = [keys for keys, (value, _) in now.items() if value != in_force.values[keys]]
        if wrong and (is_level or not self.is_followed):  # only what is still as it was
            old = self.before.get(table.name)
            was = _cells(self.earlier, old, carry.column, in_force) if old and is_alike(old, table) else {}
            wrong = [keys for keys in wrong if keys in was and was[keys][0] == now[keys][0]]
        name = table.name if carry.column == table.name else f"{table.name}.{carry.column}"
        column = table.fields()[carry.column]
        has_rows = isinstance(table, Input) and self.calculation.length(table.id)
        if wrong:
            value, position = now[wrong[0]]
            made = f"{self.origin} {'would make' if is_level else 'made'} it"
            message = _differing(name, table, column, wrong, value, made, in_force)
            hint = "Leave it out, and what went into force is used." if self.is_followed else "Give the new value."
            if is_level:
                hint = f"It is as it was then. Bring it to the level that {self.origin} put into force."
            yield warning("present_is_in_force", message, position or self.link, hint + self.way_out, name)
        elif not self.is_followed and not is_level and not now and in_force.values and has_rows:
            keys = next(iter(in_force.values))
            message = (
                f"{table.name} has no row for what {self.origin} put into force ({describe_keys(table.keys, keys)})"
            )
            yield warning("present_is_in_force", message, self.link, f"Add it.{self.way_out}", name)

    def _unequal(self, carry: Carry) -> Iterator[Problem]:
        table, in_force = self.now.get(carry.table), None
        if not isinstance(table, Exhibit):
            return
        try:
            in_force = carried_values(self.earlier, carry, table) if table.name in self.before else None
        except RatewrightError as error:
            yield from (replace(each, severity="warning") for each in error.problems)
        if not in_force or not self.calculation.has(Step(table.id, carry.column)):
            return
        now, column = self.calculation.by_keys(table.id, carry.column), table.columns[carry.column]
        if wrong := [keys for keys, value in now.items() if in_force.values.get(keys, value) != value]:
            name = f"{table.name}.{column.name}"
            message = _differing(name, table, column, wrong, now[wrong[0]], f"{self.origin} made it", in_force)
            hint = "It is calculated, and something behind it has changed. To show what is in force, select it."
            yield warning("present_is_in_force", message, self.link, hint, name)

    def _age(self, name: str, months: int) -> Iterator[Problem]:
        table, _, column = name.partition(".")
        new, old = self.now.get(table), self.before.get(table)
        effective, then = self.plan.details.effective, self.earlier.plan.details.effective
        if not (new and old) or (isinstance(new, Input) and not self._is_at_hand(new)):
            return
        now, was = _latest(self.calculation, new, column or table), _latest(self.earlier, old, column or table)
        for group, (day, position) in now.items():
            if group not in was:
                continue
            is_old, how_old = self.is_followed and day <= was[group][0], f"no later than in {self.origin}"
            if effective and then:
                age, usual = months_between(day, effective), months_between(was[group][0], then)
                if age - usual >= months:
                    is_old, how_old = True, f"{age} months before the effective date. In {self.origin} it was {usual}"
            if is_old:
                message = f"{table} {'ends on' if column else 'is'} {day}, which is {how_old}"
                yield warning(
                    "data_is_recent", message, position or self.link, f"Bring it up to date.{self.way_out}", table
                )
                return


def _differing(
    name: str, table: Table, column: Field, wrong: list[Keys], value: Value, made: str, in_force: InForce
) -> str:
    row = f" for {describe_keys(table.keys, wrong[0])}" if table.keys else ""
    more = f", and likewise on {counted(len(wrong) - 1, 'more row')}" if len(wrong) > 1 else ""
    then = column.display(in_force.values[wrong[0]])
    return f"{name} ({column.label}) is {column.display(value) or 'none'}{row}, but {made} {then}{more}"


def _cells(
    calculation: Calculation, table: Table, column: str, among: InForce
) -> dict[Keys, tuple[Value, Position | None]]:
    if isinstance(table, Parameter):
        entries = {keys: covering_entry(table.entries, keys) for keys in among.values}
        # The rules' own blank says to work it out, so it cannot be stale.
        given = {keys: e for keys, e in entries.items() if e and (e.value is not None or e.layer.kind != "rules")}
        return {keys: (entry.value, entry.text.position) for keys, entry in given.items()}
    if not isinstance(table, Input):
        return {}
    data = calculation.table(table.id)
    rows = {keys: row for keys, row in rows_by_key(table, data).items() if keys in among.values}
    return {keys: (data.columns[column][row], data.position_of(row, column)) for keys, row in rows.items()}


def _latest(calculation: Calculation, table: Table, column: str) -> dict[Keys, tuple[date, Position | None]]:
    """Returns the latest date for each combination of the table's other keys."""
    if isinstance(table, Parameter):
        return {
            keys: (each.value, each.text.position)
            for keys, each in table.entries.items()
            if isinstance(each.value, date)
        }
    if column not in table.fields():
        return {}
    data, days = calculation.table(table.id), calculation.column(table.id, column).to_list()
    others = tuple(name for name in table.key_names if name != column)
    found = {}
    for group, rows in calculation.groups(table.id, others).items():
        if dated := [(days[row], row) for row in rows.tolist() if isinstance(days[row], date)]:
            found[group] = (max(dated)[0], data.position_of(max(dated)[1], column))
    return found
