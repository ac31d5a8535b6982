"""What changed between two filings, by the titles and labels that a reader knows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ratewright.analysis.compare.model import Change, Comparison
from ratewright.analysis.compare.moves import rows_by_key
from ratewright.calculate.calculation import Calculation
from ratewright.explain.digits import in_full, shows_all
from ratewright.explain.naming import row_name
from ratewright.explain.phrases import capitalized, in_sentence
from ratewright.explain.wording import Wording
from ratewright.plan.declare.parameters import Keys, covering_entry
from ratewright.plan.model import Exhibit, Input, Parameter, Plan, Selection, Step, Table, plans_in, whole_of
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


def words_for(field: Field, value: Value, is_written: bool = True) -> str:
    """What somebody wrote down keeps all its digits."""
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
        self.basis = [
            ChangeLine(_DETAILS[each.table], "", each.before or NONE, each.after or NONE)
            for each in self._of("detail")
            if each.table in _DETAILS
        ]
        self.parts = [words for each in self._of("part") if (words := self._part(each))]
        self.formulas = [*self._formulas()]

    @property
    def reasons(self) -> list[str]:
        return list(dict.fromkeys(each.reason for each in (*self.values, *self.selections) if each.reason))

    def _of(self, kind: str) -> list[Change]:
        return [change for change in self._changes if change.kind == kind]

    def _parameters(self) -> Iterator[ChangeLine]:
        """Whole, so that a value is set beside the wider one that used to cover it."""
        sides = [{whole_of(t).id: whole_of(t) for t in p.tables.values()} for p in (self._old, self._new)]
        tables = self._old.tables | self._new.tables
        for table_id in dict.fromkeys(whole_of(tables[change.table]).id for change in self._of("parameter")):
            old, new = (table if isinstance(table := side.get(table_id), Parameter) else None for side in sides)
            either = new or old
            assert either
            if (old and old.solve) or (new and new.solve):
                reason = new.solve.reason if new and new.solve else _reason(new, ())
                yield ChangeLine(either.title, "", _found(self._before, old), _found(self._after, new), reason)
                continue
            for keys in (old.entries if old else {}) | (new.entries if new else {}):
                was, now = _given(old, keys), _given(new, keys)
                if was != now or _reason(old, keys) != _reason(new, keys) != "":
                    owner = new if new and keys in new.entries else old or either
                    yield ChangeLine(
                        either.title, row_name(owner.keys[: len(keys)], keys), was, now, _reason(new, keys)
                    )

    def _selections(self) -> Iterator[ChangeLine]:
        """Each cell, with the figure that stood in it."""
        for step in dict.fromkeys(Step(change.table, change.column) for change in self._of("selection")):
            (old_values, old), (new_values, new) = _cells(self._before, step), _cells(self._after, step)
            exhibit = (self._new if step in self._new.needs else self._old).exhibit(step.table)
            for keys in (keys for keys in new | old if _meaning(old.get(keys)) != _meaning(new.get(keys))):
                was, now = (
                    words_for(exhibit.columns[step.column], values[keys], keys in selected) if keys in values else NONE
                    for values, selected in ((old_values, old), (new_values, new))
                )
                selection = new.get(keys)
                lead = "Selected" if selection else "No longer selected"
                reason = selection.reason if selection and selection.layer.kind != "--set" else ""
                subject = f"{lead}: {in_sentence(subject_of(exhibit, step.column))}"
                yield ChangeLine(subject, _row(exhibit, keys), was, now, reason)

    def _data(self) -> Iterator[ChangeLine]:
        for table_id in dict.fromkeys(change.table for change in self._of("data")):
            changes = [change for change in self._of("data") if change.table == table_id]
            table = self._new.tables.get(table_id) or self._old.tables[table_id]
            if not isinstance(table, Input) or not any(change.key or change.column for change in changes):
                yield ChangeLine(_of_data(table.title), "", changes[0].before or NONE, changes[0].after or NONE)
                continue
            old, new = rows_by_key(self._before, self._old.tables[table_id]), rows_by_key(self._after, table)
            for keys in old | new:
                for name, field in table.columns.items():
                    sides = [rows.get(keys, {}).get(name) for rows in (old, new)]
                    if sides[0] != sides[1]:
                        was, now = (NONE if value is None else words_for(field, value) for value in sides)
                        yield ChangeLine(_of_data(subject_of(table, name)), _row(table, keys), was, now)

    def _part(self, change: Change) -> str:
        plan = self._new if change.after else self._old
        parts = (each for each in plan.layers if each.kind == "rules" and not each.used_by)
        if not (layer := next((each for each in parts if each.name == change.table), None)):
            return ""  # a method, which the part that uses it speaks for
        return f"The rules for “{layer.title}” {'now' if change.after else 'no longer'} apply. {layer.about}".strip()

    def _formulas(self) -> Iterator[ChangeLine]:
        """A part that only one side has speaks for the formulas that it replaces."""
        lone = {change.table for change in self._of("part")}
        for change in self._of("formula"):
            step = Step(change.table, change.column)
            if step.column and any(_part_of(plan, step) in lone for plan in (self._old, self._new)):
                continue
            table = self._new.tables.get(change.table) or self._old.tables.get(change.table)
            if table and change.column:
                was, now = (_formula(plan, step) for plan in (self._old, self._new))
                owner = table if change.column in table.fields() else self._old.tables[change.table]
                if was != now:
                    yield ChangeLine(subject_of(owner, change.column), "", was, now)
                    continue
            name = f"The {change.key or 'total'} of “{table.title}”" if table else _named(self._new, change.table)
            yield ChangeLine(name, "", change.before or NONE, change.after or NONE)


def _of_data(subject: str) -> str:
    return f"Data: {in_sentence(subject)}"


def _part_of(plan: Plan, step: Step) -> str:
    layer = plan.exhibit(step.table).columns[step.column].formula.layer if step in plan.needs else None
    return layer.name if layer and layer.kind == "rules" else ""


def _named(plan: Plan, formula: str) -> str:
    for other in plans_in(plan):
        formula = formula.removeprefix(f"{other.details.id}:")
    return f"The formula for {formula.partition('(')[0].replace('_', ' ')}"


def _row(table: Table, keys: Keys) -> str:
    return row_name(table.keys, keys) if len(keys) == len(table.keys) else ", ".join(map(plain, keys))


def _given(table: Parameter | None, keys: Keys) -> str:
    if not table or not (entry := covering_entry(table.entries, keys)):
        return "not listed" if table and table.is_list else "not given"
    if isinstance(entry.value, Fraction) and entry.text.endswith("%"):
        return figure_text(str(entry.text))
    return "listed" if table.is_list else words_for(table.value, entry.value)


def _reason(table: Parameter | None, keys: Keys) -> str:
    return entry.reason if table and (entry := covering_entry(table.entries, keys)) else ""


def _found(calculation: Calculation, table: Parameter | None) -> str:
    if table and table.solve:
        return f"{words_for(table.value, calculation.column(table.id, table.name)[0])}, as solved for"
    return _given(table, ())


def _meaning(selection: Selection | None) -> object:
    return selection and (selection.value, selection.reason)


def _cells(calculation: Calculation, step: Step) -> tuple[dict[Keys, Value], dict[Keys, Selection]]:
    """A column's values, and its selections."""
    if step not in calculation.plan.needs:
        return {}, {}
    values = calculation.column(*step).to_list()
    keys = [calculation.keys_of(step.table, row) for row in range(len(values))]
    selected = calculation.selected.get(step, {})
    return dict(zip(keys, values, strict=True)), {keys[row]: cell.selection for row, cell in selected.items()}


def _formula(plan: Plan, step: Step) -> str:
    table = plan.tables.get(step.table)
    if not isinstance(table, Exhibit) or not (column := table.columns.get(step.column)) or not column.formula.node:
        return NONE
    words = Wording(plan).formula(column.formula.node, column)
    return f"{capitalized(words)}."
