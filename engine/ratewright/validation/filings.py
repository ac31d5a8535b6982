"""Validates a workspace's filings a state at a time, on several cores if there are many states."""

from __future__ import annotations

import gc
import signal
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from ratewright.calculate.cache import Cache
from ratewright.calculate.loader import Loader
from ratewright.plan.documents.memorandum_layers import files_of
from ratewright.plan.edits import Edit
from ratewright.plan.planner import Draft
from ratewright.plan.plausibility.check_files import check_files
from ratewright.problems import Problem, Problems
from ratewright.project.workspace import Workspace
from ratewright.validation.dates import dates_out_of_order
from ratewright.validation.figures import check_figures
from ratewright.validation.targets import Targets
from ratewright.verify.unpinned import unpinned

_STATES_TO_A_PROCESS = 3  # with fewer, starting one costs more than it saves


@dataclass(frozen=True)
class CheckedFiling:
    path: Path
    files: set[Path]  # the YAML that it was planned from
    problems: list[Problem]
    in_yaml: list[Problem]  # those of the problems that were found before anything was calculated


StateResult = tuple[list[CheckedFiling], list[Problem]]  # with the problems that belong to no filing


def check_filings(workspace: Workspace, targets: Targets, edits: list[Edit], processes: int) -> StateResult:
    """Checks the filings that are named, and any other that uses a shared file which is named."""
    others = workspace.own_filings().values() if targets.shared and not edits else []
    paths = list(dict.fromkeys([*targets.of_kind("filing"), *others]))
    by_state = defaultdict(list)
    for path in paths:
        by_state[path.parent.parent].append(path)
    states = list(by_state.values())
    check = partial(_check_state, workspace.roots, targets, edits)
    processes = min(processes, len(states) // _STATES_TO_A_PROCESS)
    results = _in_processes(check, states, processes) if processes > 1 else None
    results = results or list(map(partial(check, cache=Cache()), states))
    checked = sorted((each for filings, _ in results for each in filings), key=lambda each: paths.index(each.path))
    return checked, [problem for _, problems in results for problem in problems]


def _in_processes(check: partial[StateResult], states: list[list[Path]], count: int) -> list[StateResult] | None:
    """None if this system cannot run other processes."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    with suppress(OSError, NotImplementedError, BrokenExecutor):
        pool = ProcessPoolExecutor(count, get_context("spawn"), _start_process, gc.get_threshold())
        try:
            return list(pool.map(check, states))
        finally:
            pool.shutdown(cancel_futures=True)
    return None


def _start_process(*garbage_threshold: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process answers Ctrl-C for all
    gc.set_threshold(*garbage_threshold)


@cache
def _cache_of_process() -> Cache:
    return Cache()


def _check_state(
    roots: tuple[Path, ...], targets: Targets, edits: list[Edit], paths: list[Path], cache: Cache | None = None
) -> StateResult:
    """A state's filings share their plans, since they build on one another. All states share the cache."""
    gc.collect(1)  # the last state's tables refer to each other, so they would linger
    loader = Loader(Workspace(roots), cache or _cache_of_process())
    checked, loose = [], Problems()
    for path in paths:
        with loose.gathering():
            draft = loader.draft_filing(path if path in targets.kinds else loader.workspace.inside(path), edits)
            if path in targets.kinds or (draft.files | _side_files(draft, targets)) & targets.shared:
                checked.append(CheckedFiling(path, draft.files, _problems_of(loader, draft), draft.problems))
    return checked, list(loose)


def _side_files(draft: Draft, targets: Targets) -> set[Path]:
    """The files of a filing that planning does not read, if any such file is being validated."""
    is_asked = targets.of_kind("plausibility") or targets.of_kind("memorandum")
    return {*check_files(draft.plan), *files_of(draft.plan)} if draft.plan and is_asked else set()


def _problems_of(loader: Loader, draft: Draft) -> list[Problem]:
    if not (plan := draft.plan):
        return draft.problems
    figures = check_figures(loader.calculation(plan), draft.unsound, is_sound=not draft.problems)
    found = [*draft.problems, *dates_out_of_order(plan.layers, plan.details), *figures]
    can_be_frozen = all(problem.severity != "error" for problem in found)
    return [*found, *(unpinned(plan) if can_be_frozen else ())]
