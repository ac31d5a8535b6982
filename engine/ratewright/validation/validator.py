"""`validate`: checks filings and the files that they share, and reports each mistake once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ratewright.plan.documents.memorandum_layers import FILE
from ratewright.plan.edits import Edit, what_if_edits
from ratewright.plan.layers.stack import id_of
from ratewright.problem_codes import CANNOT_CALCULATE
from ratewright.problems import Position, Problem, Problems, cannot_run
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace
from ratewright.read.suggestions.suggested_fixes import asked_once
from ratewright.validation.dates import in_force_at_once
from ratewright.validation.figures import is_to_supply
from ratewright.validation.filings import CheckedFiling, check_filings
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

_Identity = tuple[Position | None, tuple[str, ...]]
_MOST_FILINGS_NAMED = 5


@dataclass(frozen=True, kw_only=True)
class Validation:
    """What `validate` found.

    Attributes:
        filings: The ids of the filings that were checked.
        problems: Every error and warning, in order of file and line.
        strict: Whether a warning fails the validation.

    Example:
        >>> import ratewright
        >>> validation = ratewright.validate("MD/CA-2021-RZR1")
        >>> validation.filings, validation.problems
        (('MD/CA-2021-RZR1',), ())
    """

    filings: tuple[str, ...]
    problems: tuple[Problem, ...]
    strict: bool = False

    @property
    def passed(self) -> bool:
        """Whether there is no error and, if it is `strict`, no warning."""
        return not any(self.strict or problem.severity == "error" for problem in self.problems)


def validate(
    *paths: str | Path, data: str | Path | None = None, set: Mapping[str, object] | None = None, strict: bool = False
) -> Validation:
    """Finds every problem in the YAML and the data of some filings, and in the files that they share.

    Args:
        *paths: Ids of filings, folders or files. With none, the workspace around the current folder is validated.
        data: As for `load`. It needs a single filing.
        set: As for `load`. It needs a single filing.
        strict: Whether a warning that is not accepted fails the validation.

    Example:
        >>> import ratewright
        >>> ratewright.validate("MD/CA-2021-RZR1").passed
        True
    """
    return validation_of(paths, what_if_edits(set, data), strict)


def validation_of(paths: Iterable[str | Path], edits: list[Edit], strict: bool, processes: int = 1) -> Validation:
    """As `validate`. Only the command uses several processes, since each would run a caller's script again."""
    report = _Report()
    found = targets_of(paths, report.loose)
    kinds = [kind for targets in found.values() for kind in targets.kinds.values()]
    if edits and kinds != ["filing"]:
        raise cannot_run("--data and --set need a single filing", "Name the filing to validate.")
    for workspace, targets in found.items():
        filings, loose = check_filings(workspace, targets, edits, processes)
        report.loose.extend(loose)
        for filing in filings:
            report.add(filing)
        _validate_workspace(workspace, targets, filings, report)
    return Validation(filings=tuple(report.filings), problems=report.problems(), strict=strict)


def _validate_workspace(workspace: Workspace, targets: Targets, filings: list[CheckedFiling], report: _Report) -> None:
    """Checks the files that filings share, leaving out what those filings have already shown."""
    used = {path for filing in filings for path in filing.files}
    checked = [filing.path for filing in filings]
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


def _check_shapes(workspace: Workspace, targets: Targets, problems: Problems) -> None:
    """Checks memoranda and manual pages against their schemas alone, since their names depend on a filing."""
    beside = (path.with_name(FILE) for kind in ("state", "review") for path in targets.of_kind(kind))
    memoranda = [*targets.of_kind("memorandum"), *filter(Path.is_file, beside)]
    for kind, paths in (("memorandum", memoranda), ("manual", targets.of_kind("manual"))):
        for path in paths:
            with problems.gathering():
                DocumentReader(workspace).check(workspace.inside(path), kind)


class _Report:
    def __init__(self) -> None:
        self.filings: list[str] = []
        self.loose = Problems()  # those found apart from any filing
        self._first: dict[_Identity, Problem] = {}
        self._met_in: dict[_Identity, list[str]] = {}
        self._built_on: dict[Path, list[Path]] = {}

    def add(self, filing: CheckedFiling) -> None:
        path, name = filing.path, id_of(filing.path)
        self.filings.append(name)
        self._built_on[path] = [file for file in filing.files if file.name == "filing.yaml" and file != path]
        mine = Problems()
        mine.extend(filing.problems)
        for problem in mine:
            key = _identity(problem)
            self._first.setdefault(key, problem)
            if problem.position and not problem.position.path.is_relative_to(path.parent):
                self._met_in.setdefault(key, []).extend([] if problem in filing.in_yaml else [name])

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
