"""`validate`: checks filings and the files that they share, and reports each mistake once."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ratewright.calculate.loader import Loader
from ratewright.plan.documents.memorandum_layers import FILE, files_of
from ratewright.plan.edits import Edit, what_if_edits
from ratewright.plan.layers.stack import id_of
from ratewright.plan.planner import Draft
from ratewright.plan.plausibility.check_files import check_files
from ratewright.problem_codes import CANNOT_CALCULATE
from ratewright.problems import Position, Problem, Problems, cannot_run
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.read.suggestions.suggested_fixes import asked_once
from ratewright.validation.dates import dates_out_of_order, in_force_at_once
from ratewright.validation.figures import check_figures, is_to_supply
from ratewright.validation.shared_files import (
    check_candidates,
    check_part,
    check_plausibility,
    check_review,
    check_state,
    check_version,
)
from ratewright.validation.targets import Targets, targets_of
from ratewright.verify.rule_tests import check_rule_tests
from ratewright.verify.unpinned import unpinned

_Identity = tuple[Position | None, tuple[str, ...]]
_MOST_FILINGS_NAMED = 5


@dataclass(frozen=True, kw_only=True)
class Validation:
    filings: tuple[str, ...]  # the ids of those checked
    problems: tuple[Problem, ...]  # by file and line
    strict: bool = False  # whether a warning fails it

    @property
    def passed(self) -> bool:
        return not any(self.strict or problem.severity == "error" for problem in self.problems)


def validate(
    *paths: str | Path, data: str | Path | None = None, set: Mapping[str, object] | None = None, strict: bool = False
) -> Validation:
    """Every problem in these filings, folders or files; with none given, in the workspace around this folder.

    `data` and `set` are as for `load`, and need a single filing. With `strict`, a warning that is not accepted
    fails it.
    """
    report = _Report()
    found = targets_of(paths, report.loose)
    kinds = [kind for targets in found.values() for kind in targets.kinds.values()]
    if (data is not None or set) and kinds != ["filing"]:
        raise cannot_run("--data and --set need a single filing", "Name the filing to validate.")
    for workspace, targets in found.items():
        _validate_workspace(workspace, targets, what_if_edits(set, data), report)
    return Validation(filings=tuple(report.filings), problems=report.problems(), strict=strict)


def _validate_workspace(workspace: Workspace, targets: Targets, edits: list[Edit], report: _Report) -> None:
    named = targets.of_kind("filing")
    others = [path for path in workspace.own_filings().values() if path not in targets.kinds]
    loader = Loader(workspace)
    used: set[Path] = set()
    checked: list[Path] = []
    for path in [*named, *(others if targets.shared and not edits else ())]:
        with report.loose.gathering():
            if path not in named:
                workspace.inside(path)
            draft = loader.draft_filing(path, edits)
            if path in named or (draft.files | _side_files(draft, targets)) & targets.shared:
                if checked:
                    gc.collect()  # the last filing's tables refer to each other, so they would linger
                used |= draft.files
                checked.append(path)
                report.add(path, draft, _problems_of(loader, draft))
    states = {*targets.of_kind("state"), *(path for path in used if path.name == "state.yaml")}
    for path in sorted(states):
        check_state(workspace, path, path in used, report.loose)
        report.loose.extend(in_force_at_once(workspace, path.parent.name, {*checked, *targets.of_kind("state")}))
    for kind, check in (("version", check_version), ("rules", check_part), ("plausibility", check_plausibility)):
        for path in targets.of_kind(kind):
            if path not in used:
                check(workspace, path, report.loose)
    for path in targets.of_kind("candidates"):
        check_candidates(workspace, path, report.loose)
    for path in targets.of_kind("review"):
        check_review(workspace, path, path in used, report.loose)
    for path in targets.of_kind("rule-tests"):
        check_rule_tests(workspace, path, report.loose)
    _check_shapes(workspace, targets, report.loose)


def _side_files(draft: Draft, targets: Targets) -> set[Path]:
    """Those that planning does not read."""
    is_asked = targets.of_kind("plausibility") or targets.of_kind("memorandum")
    return {*check_files(draft.plan), *files_of(draft.plan)} if draft.plan and is_asked else set()


def _check_shapes(workspace: Workspace, targets: Targets, problems: Problems) -> None:
    """Checks memoranda and manual pages against their schemas alone, since their names depend on a filing."""
    beside = (path.with_name(FILE) for kind in ("state", "review") for path in targets.of_kind(kind))
    memoranda = [*targets.of_kind("memorandum"), *filter(Path.is_file, beside)]
    for kind, paths in (("memorandum", memoranda), ("manual", targets.of_kind("manual"))):
        for path in paths:
            with problems.gathering():
                DocumentReader(workspace).check(workspace.inside(path), kind)


def _problems_of(loader: Loader, draft: Draft) -> list[Problem]:
    if not (plan := draft.plan):
        return draft.problems
    figures = check_figures(loader.calculation(plan), draft.unsound, is_sound=not draft.problems)
    found = [*draft.problems, *dates_out_of_order(plan.layers, plan.details), *figures]
    can_be_frozen = all(problem.severity != "error" for problem in found)
    return [*found, *(unpinned(plan) if can_be_frozen else ())]


class _Report:
    def __init__(self) -> None:
        self.filings: list[str] = []
        self.loose = Problems()  # those found apart from any filing
        self._first: dict[_Identity, Problem] = {}
        self._met_in: dict[_Identity, list[str]] = {}
        self._built_on: dict[Path, list[Path]] = {}

    def add(self, path: Path, draft: Draft, problems: Iterable[Problem]) -> None:
        name = id_of(path)
        self.filings.append(name)
        self._built_on[path] = [file for file in draft.files if file.name == "filing.yaml" and file != path]
        mine = Problems()
        mine.extend(problems)
        for problem in mine:
            key = _identity(problem)
            self._first.setdefault(key, problem)
            if problem.position and not problem.position.path.is_relative_to(path.parent):
                self._met_in.setdefault(key, []).extend([] if problem in draft.problems else [name])

    def problems(self) -> tuple[Problem, ...]:
        found = {_identity(problem): problem for problem in self.loose} | self._first
        wanting = {
            (each.position.path, each.message) for each in found.values() if each.position and is_to_supply(each)
        }
        kept = []
        for (position, words), problem in found.items():
            bases = self._built_on.get(position.path, []) if position else []
            if not any((base, problem.message) in wanting for base in bases):
                kept.append(_naming(problem, list(dict.fromkeys(self._met_in.get((position, words), [])))))
        return tuple(asked_once(sorted(kept, key=_place)))


def _identity(problem: Problem) -> _Identity:
    """A formula that fails for one cause is one mistake, whichever filing's rows it fails on."""
    is_failed_formula = problem.code == CANNOT_CALCULATE and problem.severity == "error"
    return problem.position, problem.subjects if is_failed_formula else (problem.message,)


def _naming(problem: Problem, filings: list[str]) -> Problem:
    """A shared check or formula may fail for only some filings, so say which."""
    if not filings:
        return problem
    rest = len(filings) - _MOST_FILINGS_NAMED
    names = ", ".join(filings[:_MOST_FILINGS_NAMED]) + (f" and {rest} more" if rest > 0 else "")
    if problem.mend:  # the YAML stays last, where it is easy to copy
        return replace(problem, hint=f"Found in {names}.\n{problem.hint}")
    return replace(problem, hint=f"{problem.hint}\nFound in {names}.".lstrip())


def _place(problem: Problem) -> tuple[str, str, int, int]:
    position = problem.position
    return (position.path.as_posix(), position.sheet, position.line, position.column) if position else ("", "", 0, 0)
