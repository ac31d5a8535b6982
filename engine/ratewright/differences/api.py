"""Compares two filings, or a workspace with a git ref."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ratewright.analysis.compare.changes import edits_between
from ratewright.analysis.compare.effects import effects_of
from ratewright.analysis.compare.model import Comparison
from ratewright.analysis.compare.moves import moves_between
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcomes
from ratewright.calculate.headline import headline_cell
from ratewright.calculate.loader import Loader
from ratewright.differences.formats import as_dict, as_markdown
from ratewright.differences.git_trees import export
from ratewright.differences.outline import Outline, outline_of
from ratewright.filing import Filing, calculation_of
from ratewright.plan.files import data_sources
from ratewright.plan.layers.stack import id_of
from ratewright.plan.model import Plan
from ratewright.plan.plausibility.check_files import check_files
from ratewright.problems import CannotRun, Problem, RatewrightError, cannot_run
from ratewright.project.workspace import LIBRARY, Workspace, locate
from ratewright.warnings.collect import Warnings, warnings_of


class Difference:
    """The result of `diff`: the edits between two filings, the effect of each, and the figures that moved.

    Example:
        >>> import ratewright
        >>> first, amended = ratewright.load("SC/CA-2021-RZRLC"), ratewright.load("SC/CA-2021-RZRLC-amended")
        >>> print(ratewright.diff(first, amended).to_markdown().splitlines()[0])
        ## From SC/CA-2021-RZRLC to SC/CA-2021-RZRLC-amended
    """

    def __init__(
        self,
        comparisons: list[Comparison],
        base: str | None = None,
        sides: tuple[Calculation, Calculation] | None = None,
    ) -> None:
        self._sides = sides
        self._comparisons = comparisons
        self._base = base

    @property
    def moved(self) -> list[str]:
        """The ids of the filings in which a calculated figure moved."""
        return [comparison.id for comparison in self._comparisons if comparison.moved]

    @property
    def invalid(self) -> list[str]:
        """The ids of the filings that cannot be calculated as they now stand."""
        return [comparison.id for comparison in self._comparisons if comparison.problems_after]

    def to_dict(self) -> dict[str, Any]:
        """Returns every edit and every figure that moved, as `ratewright diff --format json` prints them."""
        return as_dict(self._comparisons, self._base)

    def to_markdown(self) -> str:
        """Returns a summary for a pull request, as `ratewright diff --format markdown` prints it."""
        return as_markdown(blocks_of(self))

    def write(self, path: str | Path, *, asked: str = "") -> Path:
        """Writes the comparison as a response to send to a regulator, and returns its path.

        Args:
            path: The file to write. Its name ends in .pdf, .html or .xlsx.
            asked: The question or objection that the response answers.
        """
        from ratewright.differences.response.document import write_response

        if not self._sides:
            raise cannot_run("a comparison with a git ref cannot be written as a response", "Compare two filings.")
        write_response(self._comparisons[0], *self._sides, Path(path), asked)
        return Path(path)


def blocks_of(difference: Difference) -> Outline:
    """Returns the headings, sentences and tables that the command prints. It is not public."""
    return outline_of(difference._comparisons, difference._base)


def diff(before: Filing, after: Filing) -> Difference:
    """Compares two filings: what was edited from one to the other, and what that does to the results.

    Args:
        before: The filing to compare from, as `load` returns it.
        after: The filing to compare to. It may be the same filing with a what-if.

    Example:
        >>> import ratewright
        >>> first, amended = ratewright.load("SC/CA-2021-RZRLC"), ratewright.load("SC/CA-2021-RZRLC-amended")
        >>> ratewright.diff(first, amended).moved
        ['SC/CA-2021-RZRLC-amended']
    """
    old, new = calculation_of(before), calculation_of(after)
    old.ensure_all()
    new.ensure_all()
    return Difference([_filled(Comparison(before.id, after.id), old, new)], sides=(old, new))


def diff_base(ref: str, filings: Iterable[str | Path] = ()) -> Difference:
    """Compares the workspace around this folder with its rules, data and filings at a git ref.

    Every filing in `states/` is compared, unless `filings` names some, by id or by folder.
    """
    workspace = Workspace.around(Path.cwd())
    root = workspace.roots[0]
    if not Path.cwd().resolve().is_relative_to(root):
        raise cannot_run("this folder is not in a workspace", "Go into the folder that has states/.")
    named = [_below(root, filing) for filing in ([filings] if isinstance(filings, str) else filings)]
    with tempfile.TemporaryDirectory() as folder:
        folders = ["states", "rules", *(file.parent.as_posix() for file in named)]
        then = export(root, ref, folders, Path(folder).resolve())
        # In Ratewright's own repository the library is the working tree, or was built from it.
        is_library = root == LIBRARY or (root / "engine/ratewright/__init__.py").is_file()
        earlier = Workspace((then,) if is_library else (then, LIBRARY))
        everything = {path.relative_to(w.roots[0]) for w in (earlier, workspace) for path in w.own_filings().values()}
        return Difference([_against(earlier, workspace, file) for file in named or sorted(everything)], ref)


def _below(root: Path, filing: str | Path) -> Path:
    path = locate(filing)[1]
    if not path.is_relative_to(root):
        raise cannot_run(f"{filing} is not in this workspace", "Leave out --base to compare it with another filing.")
    return path.relative_to(root)


def _against(earlier: Workspace, workspace: Workspace, file: Path) -> Comparison:
    name = id_of(workspace.roots[0] / file)
    before, after = (name if os.path.lexists(each.roots[0] / file) else None for each in (earlier, workspace))
    comparison = Comparison(before, after)
    with suppress(RatewrightError, OSError):  # it is met again below, and reported
        if _content(_load(earlier, file).plan) == _content(_load(workspace, file).plan):
            return comparison
    old = _calculated(earlier, file, comparison.problems_before) if comparison.before else None
    new = _calculated(workspace, file, comparison.problems_after) if comparison.after else None
    return _filled(comparison, old, new)


def _load(workspace: Workspace, file: Path) -> Calculation:
    return Loader(workspace).load(workspace.inside(workspace.roots[0] / file))


def _content(plan: Plan) -> list[Any]:
    """All that a filing's figures and warnings can depend on."""
    sources = data_sources(plan)
    files = [*(layer.path for layer in plan.layers), *(source.path for source in sources), *check_files(plan)]
    own = [(plan.workspace.label(path), plan.workspace.snapshot.file(path).read()) for path in files]
    return [own, [source.sheet for source in sources], *map(_content, plan.rests_on)]


def _calculated(workspace: Workspace, file: Path, problems: list[str]) -> Calculation | None:
    try:
        calculation = _load(workspace, file)
        calculation.ensure_all()
    except CannotRun:
        raise
    except RatewrightError as error:
        problems += [_one_line(workspace, problem) for problem in error.problems]
        return None
    return calculation


def _one_line(workspace: Workspace, problem: Problem) -> str:
    if not (at := problem.position):
        return problem.message
    file = workspace.label(at.path) + (f"[{at.sheet}]" if at.sheet else "")
    return f"{file}{f':{at.line}' if at.line else ''}: {problem.message}"


def _filled(comparison: Comparison, old: Calculation | None, new: Calculation | None) -> Comparison:
    comparison.headline_before = headline_cell(old) if old else None
    comparison.headline_after = headline_cell(new) if new else None
    if new:
        comparison.failed_checks = [each.message for outcome in outcomes(new) for each in outcome.failures]
        _compare_warnings(comparison, warnings_of(old) if old else Warnings(), warnings_of(new), new.plan.workspace)
    if old and new:
        comparison.changes = edits_between(old, new)
        comparison.moved = moves_between(old, new)
        if comparison.headline_move is not None:
            comparison.effects = effects_of(old, new, comparison.changes)
    return comparison


def _compare_warnings(comparison: Comparison, old: Warnings, new: Warnings, workspace: Workspace) -> None:
    """Finds the new and newly accepted warnings. One about the same row is not new, even if its figures moved."""

    def identity(problem: Problem) -> object:
        return (problem.check, problem.about) if problem.check else problem.message

    were_open = set(map(identity, old.open))
    were_accepted = {(identity(problem), entry.reason) for problem, entry in old.accepted}
    comparison.new_warnings = [
        _one_line(workspace, problem)
        for problem in new.open
        if identity(problem) not in were_open and problem.message not in comparison.failed_checks
    ]
    comparison.newly_accepted = [
        (problem.message, entry.reason)
        for problem, entry in new.accepted
        if (identity(problem), entry.reason) not in were_accepted
    ]
