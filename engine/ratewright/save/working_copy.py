"""A filing's own file in memory. After each edit it is planned again, and compared with that edit as a what-if."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ratewright.calculate.cache import Cache
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.loader import Loader
from ratewright.plan.declare.parameters import Keys, covering_entry
from ratewright.plan.edits import AcceptWarning, DropSelection, Edit, SelectCell, SetParameter
from ratewright.plan.graph import upstream
from ratewright.plan.model import Exhibit, Parameter, ParameterValue, Plan, Selection, Step, plans_in, whole_of
from ratewright.plan.rollforward.inheritance import EARLIER
from ratewright.plan.saving.parameters import is_filing_date, keys_of, write_parameter
from ratewright.plan.saving.selections import SelectionWriter, write_acceptance
from ratewright.problem_codes import BLANK, TO_SUPPLY
from ratewright.problems import CannotRun, Problem, RatewrightError, cannot_run
from ratewright.project.documents.editor import BY_HAND, YamlEditor
from ratewright.project.workspace import Workspace


class WorkingCopy:
    """`calculation` is always that of the bytes in `file`. `notes` says what the changed lines do not show."""

    def __init__(self, workspace: Workspace, path: Path) -> None:
        self._workspace, self._cache = workspace, Cache()
        self.file = YamlEditor(workspace.snapshot.file(path))
        self.notes: list[str] = []
        self._plan_again()

    def apply(self, edits: Sequence[Edit]) -> None:
        """Parameters go first, since they can decide which cells there are, and wide values go before specific ones."""
        edits = [replace(edit, reason=" ".join(edit.reason.split())) for edit in edits]
        alike: dict[tuple[int, str, str, str], list[SetParameter]] = {}
        for edit in (each for each in edits if isinstance(each, SetParameter)):
            alike.setdefault((len(edit.keys), edit.name, edit.value, edit.reason), []).append(edit)
        for group in sorted(alike, key=lambda group: group[0]):
            self._set_parameter(alike[group])
        for other in edits:
            if isinstance(other, SelectCell | DropSelection):
                self._change_selections(other)
            elif isinstance(other, AcceptWarning):
                _need_reason(other, "accepting a warning")
                write_acceptance(self.file, other)
                self._reload()
            elif not isinstance(other, SetParameter):
                raise cannot_run("data cannot be saved in filing.yaml", "Put the files in the filing's data folder.")

    def _set_parameter(self, edits: list[SetParameter]) -> None:
        """Saves edits that differ only in their codes."""
        plan, name, reason = self.calculation.plan, edits[0].name, edits[0].reason
        tried = self.calculation.with_edits(edits).plan
        old = _own_parameter(plan, name)
        used = upstream(plan.needs, (step for table_id in plan.names.values() for step in plan.steps_of(table_id)))
        for other, edited in zip(plans_in(plan)[1:], plans_in(tried)[1:], strict=True):
            theirs = _own_parameter(other, name)
            is_meant = not old or any(whole_of(plan.tables[step.table]) is theirs for step in used)
            if theirs and is_meant and _differ(theirs, _own_parameter(edited, name)):
                raise _belongs_to(other, name)
        if old and reason and is_filing_date(plan, old):
            self.notes.append(f"{name} is the filing's `{old.from_filing}:`, which has no place for a reason.")
            return self._set_parameter([replace(edit, reason="") for edit in edits])
        changing = [edit for edit in edits if old and self._changes(edit, old)]
        self.notes += [_already_so(edit) for edit in edits if edit not in changing]
        if not old or not changing:
            return
        lost = dict.fromkeys(entry.reason for edit in changing for entry in _entries_set_by(edit, old) if not reason)
        self.notes += [f"The new {name} has no reason. Give one with --reason. It was: {each}" for each in lost if each]
        new = _own_parameter(self.calculation.with_edits(changing).plan, name)
        assert new
        write_parameter(self.file, plan, old, new, changing)
        self._reload()
        if _differ(new, _own_parameter(self.calculation.plan, name), with_reasons=True):
            raise cannot_run(f"cannot write {name} so that it means the same as with --set", BY_HAND)

    def _changes(self, edit: SetParameter, old: Parameter) -> bool:
        """A value that was only carried over from the prior filing changes by being given again: it is then decided."""
        entries = _entries_set_by(edit, old)
        if any(entry.layer.kind == EARLIER or edit.reason not in ("", entry.reason) for entry in entries):
            return True
        return _differ(old, _own_parameter(self.calculation.with_edits([edit]).plan, edit.name))

    def _change_selections(self, edit: SelectCell | DropSelection) -> None:
        before, tried = self.calculation, self.calculation.with_edits([edit])
        for other in plans_in(before.plan)[1:] if isinstance(edit, SelectCell) else ():
            if isinstance(other.definitions.own().get(edit.name), Exhibit):
                raise _belongs_to(other, edit.name)
        exhibit = before.plan.exhibit(edit.name)
        steps = [Step(each.id, edit.column) for each in before.plan.definitions.exhibits() if each.copy_of == edit.name]
        steps = [Step(exhibit.id, edit.column), *(step for step in steps if step in before.plan.needs)]
        if not self.is_complete or not _can_calculate(before, steps):
            hint = "A cell can be selected only once it has a value. `ratewright validate` lists what is left to do."
            raise cannot_run(f"{edit.name}.{edit.column} cannot be calculated yet", hint)
        if _decisions(before, steps, bool(edit.reason)) == _decisions(tried, steps, bool(edit.reason)):
            self.notes += [_already_so(edit)] if isinstance(edit, SelectCell) else []
            return
        writer = SelectionWriter(self.file, before.plan, exhibit, edit.column, _selected(before, steps[0]))
        if isinstance(edit, SelectCell):
            _need_reason(edit, f"{edit.name}.{edit.column} is calculated, so replacing a cell of it")
            writer.select(edit)
        else:
            if writer.inherits(edit):
                _need_reason(edit, "dropping an inherited selection")
            writer.drop(edit)
        self._reload()
        try:
            is_same = _decisions(self.calculation, steps, True) == _decisions(tried, steps, True)
        except RatewrightError as error:
            raise _cannot_save(error) from None
        if not is_same:
            raise cannot_run(f"cannot change these cells of {edit.name} without changing others", BY_HAND)

    def _reload(self) -> None:
        try:
            self._plan_again()
        except RatewrightError as error:
            raise _cannot_save(error) from None

    def _plan_again(self) -> None:
        """A new filing's blanks are no obstacle, since setting values is one way to fill them in."""
        snapshot = self._workspace.snapshot.with_file(self.file.path, self.file.content)
        loader = Loader(replace(self._workspace, snapshot=snapshot), self._cache)
        draft = loader.draft_filing(self.file.path)
        self.is_complete = not draft.problems
        has_only_blanks = all(problem.code == TO_SUPPLY or BLANK in problem.subjects for problem in draft.problems)
        self.calculation = loader.calculation(draft.plan if draft.plan and has_only_blanks else draft.finished())


def _own_parameter(plan: Plan, name: str) -> Parameter | None:
    table = plan.definitions.own().get(name)
    return table if isinstance(table, Parameter) else None


def _entries_set_by(edit: SetParameter, parameter: Parameter) -> list[ParameterValue]:
    keys = keys_of(parameter, edit)
    covering = covering_entry(parameter.entries, keys)
    return [entry for each, entry in parameter.entries.items() if each[: len(keys)] == keys or entry is covering]


def _already_so(edit: SetParameter | SelectCell) -> str:
    column = [edit.column] if isinstance(edit, SelectCell) else []
    return f"{'.'.join([edit.name, *column, *edit.keys])} is already {edit.value}."


def _differ(one: Parameter, other: Parameter | None, with_reasons: bool = False) -> bool:
    def meaning(parameter: Parameter, keys: Keys) -> object:
        entry = covering_entry(parameter.entries, keys)
        return entry and (entry.value, entry.reason if with_reasons else "")

    if not other or bool(one.solve) != bool(other.solve):
        return True
    return any(meaning(one, keys) != meaning(other, keys) for keys in one.entries | other.entries)


def _can_calculate(calculation: Calculation, steps: list[Step]) -> bool:
    with suppress(RatewrightError):
        calculation.ensure(steps)
    return all(map(calculation.has, steps))


def _selected(calculation: Calculation, step: Step) -> dict[Keys, Selection]:
    calculation.ensure([step])
    cells = calculation.selected.get(step, {})
    return {calculation.keys_of(step.table, row): cell.selection for row, cell in cells.items()}


def _decisions(calculation: Calculation, steps: list[Step], with_reasons: bool) -> dict[object, object]:
    return {
        (step, keys): (selection.value, selection.reason if with_reasons else "")
        for step in steps
        for keys, selection in _selected(calculation, step).items()
    }


def _need_reason(edit: Edit, action: str) -> None:
    if not edit.reason:
        raise cannot_run(f"{action} needs a reason", 'Add --reason "Why, in a sentence that a regulator will read."')


def _belongs_to(other: Plan, name: str) -> CannotRun:
    message = f"this would also change {name} in {other.details.id}, which the filing only reads"
    hint = f"Make the change in {other.workspace.label(other.path)}."
    return cannot_run(message, f"{hint} If this filing has its own {name}, you can change just that one by hand.")


def _cannot_save(error: RatewrightError) -> CannotRun:
    """Leaves out the positions, since they are in text that was never written."""
    causes = (replace(problem, position=None, hint="") for problem in error.problems)
    return CannotRun(*causes, Problem("the file would not be valid with this change", hint=BY_HAND))
