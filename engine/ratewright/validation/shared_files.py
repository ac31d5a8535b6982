"""Checks rules, reviews and states by themselves, since no filing may use them yet."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from ratewright.calculate.loader import Loader
from ratewright.plan.candidates import mistakes_in, parts_needed
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.stack import latest, read_layers, state_alone
from ratewright.plan.layers.versions import Version
from ratewright.plan.planner import Draft
from ratewright.plan.plausibility.check_files import FOLDER, plausibility_plan
from ratewright.plan.standalone.rule_tests import rule_tests_in
from ratewright.plan.standalone.shared_files import (
    names_set_by,
    part_alone,
    refuse_unknown_parameters,
    stack_with_parts,
    tables_read,
    version_holding,
)
from ratewright.problems import Position, Problems, RatewrightError, suggest
from ratewright.project.documents.parser import Text
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.validation.dates import check_history
from ratewright.validation.figures import check_data


def check_part(workspace: Workspace, path: Path, problems: Problems) -> None:
    reader = DocumentReader(workspace)
    # A part may use tables that only a review or filing can bring in, with `reads`.
    reader.lost.update(tables_read(workspace))
    others = []
    with reader.problems.gathering():
        others = part_alone(workspace.inside(path), reader).names_under("checked_with")
    found = _draft_with_parts(path, [], [*others, path.stem], reader).problems
    problems.extend(found if found and not _is_sound_as_used(workspace, path) else ())


def _is_sound_as_used(workspace: Workspace, path: Path) -> bool:
    """Says whether a method's own tests use it without a mistake. Some methods cannot be planned by themselves."""
    tests = path.parent / "tests" / path.name
    with suppress(RatewrightError):
        drafts = [test.draft for test in rule_tests_in(workspace, workspace.inside(tests))] if tests.is_file() else []
        plans = [draft.plan for draft in drafts if draft.plan and not draft.problems]
        return any(layer.used_by and layer.path == path for plan in plans for layer in plan.layers)
    return False


def check_version(workspace: Workspace, path: Path, problems: Problems) -> None:
    reader = DocumentReader(workspace)
    with reader.problems.gathering():
        Version(workspace, version_holding(path), reader)
    problems.extend(reader.problems)


def check_plausibility(workspace: Workspace, path: Path, problems: Problems) -> None:
    """Checks a file of plausibility checks with its part. One that has no part must be needed by another file."""
    reader = DocumentReader(workspace)
    with reader.problems.gathering():
        part_alone(workspace.inside(path), reader)
        version = Version(workspace, version_holding(path.parent))
        if path.stem in version.files:
            draft = _draft_with_parts(path.parents[1] / path.name, [], [path.stem], DocumentReader(workspace))
            problems.extend(plausibility_plan(draft.plan).mistakes if draft.plan and not draft.problems else ())
        elif not any(
            path.stem in _needs_of(workspace, other) for other in workspace.glob(f"rules/*/*/{FOLDER}/*.yaml").values()
        ):
            hint = f"Name it after the part that it goes with. {suggest(path.stem, version.files)}"
            problems.add("nothing reads a file of this name in this folder", Position(path), hint)
    problems.extend(reader.problems)


def check_candidates(workspace: Workspace, path: Path, problems: Problems) -> None:
    """Checks a file of candidates with the parts that it needs."""
    with problems.gathering():
        parts = parts_needed(workspace, workspace.inside(path))
        draft = _draft_with_parts(path.parents[1] / path.name, [], parts, DocumentReader(workspace))
        problems.extend(mistakes_in(draft.plan, path) if draft.plan and not draft.problems else draft.problems)


def _needs_of(workspace: Workspace, path: Path) -> list[Text]:
    with suppress(RatewrightError):
        return part_alone(path, DocumentReader(workspace)).names_under("needs")
    return []


def check_review(workspace: Workspace, path: Path, is_used: bool, problems: Problems) -> None:
    """Checks a review with every part that it mentions. If it `is_used`, a filing reports its warnings instead."""
    reader = DocumentReader(workspace)
    with problems.gathering():
        layers = read_layers(workspace, path, reader)
        if rules := latest(layers, "rules"):
            declaring = Version(workspace, rules, reader).part_declaring
            parts = [declaring[name] for name in names_set_by(layers) if name in declaring]
            draft = _draft_with_parts(path, layers, parts, reader)
            problems.extend(draft.problems)
            problems.extend(
                check_data(draft.plan, draft.unsound, not (is_used or draft.problems)) if draft.plan else []
            )
            return
    problems.extend(reader.problems)


def check_state(workspace: Workspace, path: Path, is_used: bool, problems: Problems) -> None:
    """Checks a state's history and names. Its values can be checked only with a filing, which names the rules."""
    reader = DocumentReader(workspace)
    with reader.problems.gathering():
        state = state_alone(workspace.inside(path), reader)
        check_history(state, reader.problems)
        if not is_used:
            refuse_unknown_parameters(workspace, state, problems)
    problems.extend(reader.problems)


def _draft_with_parts(path: Path, beneath: list[Layer], parts: list[str], reader: DocumentReader) -> Draft:
    return Loader(reader.workspace).draft(stack_with_parts(path, beneath, parts, reader))
