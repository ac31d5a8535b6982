"""Describes the edits between two filings by the titles and labels that a reader knows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ratewright.analysis.compare.changes import part_name
from ratewright.analysis.compare.model import Change, Comparison
from ratewright.analysis.compare.pairs import NOT_GIVEN, Side, cells_of, compare_parameter, compare_selections
from ratewright.calculate.calculation import Calculation
from ratewright.explain.digits import in_full, shows_all
from ratewright.explain.naming import row_name
from ratewright.explain.phrases import capitalized, in_sentence
from ratewright.explain.wording import Wording
from ratewright.plan.declare.parameters import Keys
from ratewright.plan.model import Exhibit, Parameter, Plan, Table, plans_in, whole_of
from ratewright.report.grids import figure_text
from ratewright.values.field import Field
from ratewright.values.formatting import plain
from ratewright.values.kinds import Value

NONE = "–"
_DETAILS = {"state": "State", "program": "Program", "effective": "Effective date", "rules": "Rules", "review": "Review"}


@dataclass(frozen=True)
class ChangeLine:
    subject: str
    row: str
    before: str
    after: str
    reason: str = ""


def places_of(field: Field) -> int:
    return field.show.places if field.show and field.show.places is not None else 2


def _value_text(field: Field, value: Value, is_written: bool = True) -> str:
    """Formats a value. One that somebody wrote, rather than calculated, keeps all its digits."""
    if not isinstance(value, Fraction):
        return field.display(value) or "none"
    text = field.display(value)
    return figure_text(in_full(value, field.show) if is_written and not shows_all(value, text) else text)


def subject_of(table: Table, column: str = "") -> str:
    table = whole_of(table)
    return f"{table.fields()[column].label}, in “{table.title}”" if column in table.fields() else table.title


class ChangeLines:
    def __init__(self, comparison: Comparison, before: Calculation, after: Calculation) -> None:
        self._changes, self._before, self._after = comparison.changes, before, after
        self._old, self._new = before.plan, after.plan
        self.values = [*self._parameters()]
        self.selections = [*self._selections()]
        self.data = [*self._data()]
        self.basis = [_as_written(_DETAILS[each.table], each) for each in self._of("detail") if each.table in _DETAILS]
        self.parts = [words for each in self._of("part") if (words := self._part(each))]
        self.formulas = [*self._formulas()]

    @property
    def reasons(self) -> list[str]:
        return list(dict.fromkeys(each.reason for each in (*self.values, *self.selections) if each.reason))

    def _of(self, kind: str) -> list[Change]:
        return [change for change in self._changes if change.kind == kind]

    def _parameters(self) -> Iterator[ChangeLine]:
        """Compares each edited parameter as a whole, so that a value stands beside the one that used to cover it."""
        sides = [{whole_of(t).id: whole_of(t) for t in p.tables.values()} for p in (self._old, self._new)]
        tables = self._old.tables | self._new.tables
        for table_id in dict.fromkeys(whole_of(tables[change.table]).id for change in self._of("parameter")):
            old, new = (table if isinstance(table := side.get(table_id), Parameter) else None for side in sides)
            either = new or old
            assert either
            is_solved = (old and old.solve) or (new and new.solve)
            for keys, was, now in compare_parameter(self._before, self._after, old, new):
                if is_solved or was.value != now.value or (now.reason and now.reason != was.reason):
                    owner = new if new and keys in new.entries else old or either
                    row = row_name(owner.keys[: len(keys)], keys)
                    yield ChangeLine(either.title, row, _given(old, was), _given(new, now), now.reason)

    def _selections(self) -> Iterator[ChangeLine]:
        """Yields each cell whose selection changed, with the figure that it has on each side."""
        for table_id, column in dict.fromkeys((change.table, change.column) for change in self._of("selection")):
            old, new = (cells_of(each, each.plan.tables.get(table_id), column) for each in (self._before, self._after))
            table = (self._new if new else self._old).tables.get(table_id)
            for keys, was, now in compare_selections(old, new):
                if table and was != now:
                    lead = "Selected" if now.layer else "No longer selected"
                    subject = f"{lead}: {in_sentence(subject_of(table, column))}"
                    before, after = (_cell(table.fields()[column], side) for side in (was, now))
                    reason = now.reason if now.layer and now.layer.kind != "--set" else ""
                    yield ChangeLine(subject, _row(table, keys), before, after, reason)

    def _data(self) -> Iterator[ChangeLine]:
        """Yields a line for each figure that differs, or else for the whole table, or for a row that has only keys."""
        for change in self._of("data"):
            table = self._new.tables.get(change.table) or self._old.tables[change.table]
            row = _row(table, change.keys)
            is_whole_table = not change.keys and not change.column
            if is_whole_table or len(table.fields()) == len(table.keys):
                yield _as_written(f"Data: {in_sentence(table.title)}", change, row)
                continue
            for name, field in table.fields().items():
                values = change.before.value.get(name), change.after.value.get(name)
                if values[0] != values[1]:
                    was, now = (NONE if value is None else _value_text(field, value) for value in values)
                    yield ChangeLine(f"Data: {in_sentence(subject_of(table, name))}", row, was, now)

    def _part(self, change: Change) -> str:
        plan = self._new if change.after.text else self._old
        parts = (each for each in plan.layers if each.kind == "rules" and not each.used_by)
        if not (layer := next((each for each in parts if each.name == change.table), None)):
            return ""  # it is a method, and the part that uses it is described instead
        when = "now" if change.after.text else "no longer"
        return f"The rules for “{layer.title}” {when} apply. {layer.about}".strip()

    def _formulas(self) -> Iterator[ChangeLine]:
        """Yields the formulas that changed, except those that come or go with a part of the rules."""
        parts = {change.table for change in self._of("part")}
        for change in self._of("formula"):
            if change.column and {part_name(change.before.layer), part_name(change.after.layer)} & parts:
                continue
            table = self._new.tables.get(change.table) or self._old.tables.get(change.table)
            if table and change.column:
                was, now = (_formula(plan, change) for plan in (self._old, self._new))
                owner = table if change.column in table.fields() else self._old.tables[change.table]
                if was != now:
                    yield ChangeLine(subject_of(owner, change.column), "", was, now)
                    continue
            name = f"The {change.key or 'total'} of “{table.title}”" if table else _named(self._new, change.table)
            yield _as_written(name, change)


def _as_written(subject: str, change: Change, row: str = "") -> ChangeLine:
    return ChangeLine(subject, row, change.before.text or NONE, change.after.text or NONE)


def _named(plan: Plan, formula: str) -> str:
    for other in plans_in(plan):
        formula = formula.removeprefix(f"{other.details.id}:")
    return f"The formula for {formula.partition('(')[0].replace('_', ' ')}"


def _row(table: Table, keys: Keys) -> str:
    return row_name(table.keys, keys) if len(keys) == len(table.keys) else ", ".join(map(plain, keys))


def _given(table: Parameter | None, side: Side) -> str:
    if not table or side.value is NOT_GIVEN:
        return "not listed" if table and table.is_list else "not given"
    if table.solve:
        return f"{_value_text(table.value, side.value)}, as solved for"
    if isinstance(side.value, Fraction) and str(side.text).endswith("%"):
        return figure_text(str(side.text))
    return "listed" if table.is_list else _value_text(table.value, side.value)


def _cell(field: Field, side: Side) -> str:
    return NONE if side.value is NOT_GIVEN else _value_text(field, side.value, is_written=side.layer is not None)


def _formula(plan: Plan, change: Change) -> str:
    table = plan.tables.get(change.table)
    if not isinstance(table, Exhibit) or not (column := table.columns.get(change.column)) or not column.formula.node:
        return NONE
    words = Wording(plan).formula(column.formula.node, column)
    return f"{capitalized(words)}."
