"""`set`: saves edits into a filing's own file."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import errors_in, outcomes
from ratewright.calculate.headline import HeadlineCell, headline_cell
from ratewright.plan.edits import Edit
from ratewright.plan.model import Plan
from ratewright.present.atomic_files import staged, together
from ratewright.problem_codes import TO_SUPPLY
from ratewright.problems import CannotRun, Problem, Problems, RatewrightError, cannot_run, short_path
from ratewright.project.workspace import locate, refuse_shipped
from ratewright.save.working_copy import WorkingCopy
from ratewright.verify.frozen import INDEX, frozen_folder


@dataclass(frozen=True, kw_only=True)
class Saved:
    """What saving did. Each pair is before and after."""

    path: Path
    texts: tuple[str, str]
    headlines: tuple[HeadlineCell | None, HeadlineCell | None]
    notes: tuple[str, ...]
    failures: tuple[Problem, ...]  # of the checks that the filing does not pass now


def save_edits(filing: str | Path, edits: Sequence[Edit], force: bool = False) -> Saved:
    """Saves all of the edits or none. `force` allows a frozen or approved filing to change."""
    workspace, path = locate(filing)
    if path.name != "filing.yaml":
        raise cannot_run(f"{filing} is a review, not a filing", "Name a filing that uses it, or edit it by hand.")
    refuse_shipped(path, filing, "change")
    copy = WorkingCopy(workspace, path)
    before, old_text = copy.calculation, copy.file.text
    tried = before.with_edits(edits)
    if copy.is_complete:
        _refuse_new_errors(before, tried)
    copy.apply(tried.plan.edits)
    after, notes = copy.calculation, list(copy.notes)
    if copy.file.text != old_text:
        if copy.is_complete:
            _refuse_new_errors(before, after)
        notes += _protection_notes(before.plan, force)
        _write(path, copy.file.content, workspace.snapshot.file(path).read())
    return Saved(
        path=path,
        texts=(old_text, copy.file.text),
        headlines=(_headline(before), _headline(after)) if copy.is_complete else (None, None),
        notes=tuple(notes),
        failures=tuple(_failures(after) if copy.is_complete else ()),
    )


def _refuse_new_errors(before: Calculation, after: Calculation) -> None:
    """A mistake that the filing had already is no obstacle, and nor is more to supply if it was incomplete."""
    errors = list(_errors(after))
    known = {problem.message for problem in _errors(before)} if errors else set()
    if new := [each for each in errors if each.message not in known and not (known and each.code == TO_SUPPLY)]:
        hint = "The filing could not be calculated with this change."
        raise CannotRun(*new, Problem("nothing was changed", hint=hint))


def _errors(calculation: Calculation) -> Iterable[Problem]:
    with (problems := Problems()).gathering():
        calculation.ensure_all()
    return problems


def _protection_notes(plan: Plan, force: bool) -> list[str]:
    """Refuses to change a frozen or approved filing without `force`."""
    name, is_frozen = plan.details.id, (frozen_folder(plan) / INDEX).exists()
    states = [*(["frozen"] if is_frozen else []), *(["approved"] if plan.details.status == "approved" else [])]
    if states and not force:
        hint = f"Make the change in a new filing with `amends: {name}`, or add --force. Nothing was changed."
        raise cannot_run(f"{name} is {' and '.join(states)}", hint)
    return ["If a frozen figure has moved, `ratewright verify` fails until you freeze again."] if is_frozen else []


def _write(path: Path, content: bytes, as_read: bytes) -> None:
    if path.exists() and not os.access(path, os.W_OK):
        raise cannot_run(f"cannot write {short_path(path)}: it is read-only", "Make it writable. Nothing was changed.")
    with together() as batch, staged(path) as draft:
        draft.write_bytes(content)
        shutil.copymode(path, draft)
        batch.expected[path] = as_read


def _headline(calculation: Calculation) -> HeadlineCell | None:
    with suppress(RatewrightError):
        return headline_cell(calculation)
    return None


def _failures(calculation: Calculation) -> list[Problem]:
    with suppress(RatewrightError):
        return errors_in(outcomes(calculation))
    return []
