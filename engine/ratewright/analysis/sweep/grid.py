"""Calculates a filing for each combination of values, and notes what goes wrong with any."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import product
from math import prod

from ratewright import limits
from ratewright.analysis.sweep.axes import Axis, Point, axis_of, too_many
from ratewright.analysis.sweep.figures import HEADLINE, Shown, cells_named, step_named
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcome_of
from ratewright.calculate.scenario import reached
from ratewright.plan.edits import SelectCell, SetParameter, what_if_edits
from ratewright.plan.graph import upstream
from ratewright.present.flat import FlatColumn
from ratewright.problems import CannotRun, Problem, Problems, RatewrightError, cannot_run
from ratewright.values.kinds import Value

Progress = Callable[[int, int], None]  # rows done, and rows in all
OK, WARNS, FAILS, REFUSED, INCALCULABLE = "ok", "warning", "fails a check", "not allowed", "cannot be calculated"
_SEVERITIES = {"error": FAILS, "warning": WARNS}
_REQUEST_CODES = ("request.invalid", "calculation.selection")
_MOST_PROBLEMS = 3


@dataclass
class Trial:
    points: tuple[Point, ...]
    status: str = OK
    figures: dict[str, Value] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    @property
    def problems_in_words(self) -> str:
        words = [problem.message.rstrip(".") for problem in self.problems[:_MOST_PROBLEMS]]
        rest = len(self.problems) - len(words)
        return "; ".join([*words, f"and {rest:,} more"] if rest else words)


class Sweep:
    """A filing calculated for every combination of some values. The first name in `vary` changes slowest."""

    def __init__(self, calculation: Calculation, vary: Mapping[str, object], show: Iterable[str] = ()) -> None:
        plan = self._plan = calculation.plan
        self.axes: list[Axis] = [axis_of(plan, name.strip(), values) for name, values in vary.items()]
        self.size = prod(len(axis.points) for axis in self.axes)
        self.trials: list[Trial] = []
        cell = plan.headline
        self.headline = Shown(HEADLINE, plan.tables[cell.table], cell.column, cell.keys) if cell else None
        self.shown: list[Shown] = [self.headline] if self.headline else []
        self._unfound = [path for path in dict.fromkeys(show) if path != HEADLINE and path not in vary]
        self._base = calculation
        if not self.axes:
            raise cannot_run("there is nothing to vary", "Add --vary NAME=V1,V2.")
        if self.size > limits.SWEEP_ROWS:
            raise too_many(f"a grid of {' × '.join(f'{len(axis.points):,}' for axis in self.axes)}")
        if not self.headline and not self._unfound:
            raise cannot_run(f"{plan.details.id} has no headline", "Name a figure with --show EXHIBIT.COLUMN.KEY.")
        already_set = {edit.path for edit in plan.edits if isinstance(edit, SetParameter | SelectCell)}
        for name in (name for name in vary if name.strip() in already_set):
            raise cannot_run(f"{name} is both set and varied", "Keep one.")
        for path in self._unfound:
            step_named(plan, path)  # a misspelling is reported before anything is calculated

    def run(self, progress: Progress | None = None) -> None:
        for points in product(*(axis.points for axis in self.axes)):
            self.trials.append(self._trial(points))
            if progress:
                progress(len(self.trials), self.size)
        if not any(trial.figures for trial in self.trials):
            first = self.trials[0]
            raise (CannotRun if first.status == REFUSED else RatewrightError)(*first.problems)

    def columns(self) -> list[FlatColumn]:
        trials, names = self.trials, [axis.name for axis in self.axes]
        columns = [FlatColumn(name, [t.points[place].value for t in trials]) for place, name in enumerate(names)]
        columns += [] if self.headline else [FlatColumn(HEADLINE, [None] * len(trials))]
        columns += [
            FlatColumn(cell.name, [t.figures.get(cell.name) for t in trials], cell.places) for cell in self.shown
        ]
        columns.append(FlatColumn("status", [trial.status for trial in trials]))
        columns.append(FlatColumn("problems", [trial.problems_in_words or None for trial in trials]))
        # These three names are the sweep's own, even if the rules have a parameter that is called so.
        own = {len(names), len(columns) - 2, len(columns) - 1}
        taken = {columns[place].name for place in own}
        return [
            FlatColumn(f"{each.name}_", each.values) if place not in own and each.name in taken else each
            for place, each in enumerate(columns)
        ]

    def _trial(self, points: tuple[Point, ...]) -> Trial:
        if faults := [point.fault for point in points if point.fault]:
            return Trial(points, REFUSED, problems=[Problem(each.cause, None, each.hint) for each in faults])
        settings = {axis.name: point.text for axis, point in zip(self.axes, points, strict=True)}
        calculation, trial = self._base.with_edits(what_if_edits(settings)), Trial(points)
        if all(earlier.status == REFUSED for earlier in self.trials):
            self._ensure_unreached(calculation)
        errors = Problems()
        with self._noting(errors):
            self._find_cells(calculation)
        for cell in self.shown:
            with self._noting(errors):
                trial.figures[cell.name] = cell.value_in(calculation)
        failures: list[Problem] = []
        for check in calculation.plan.checks():
            with self._noting(errors):
                failures += outcome_of(calculation, check).failures
        if calculation.is_over_budget and len(self.trials) + 1 < self.size:
            errors.raise_any()  # each further row might take as long to fail
        failures.sort(key=lambda problem: problem.severity != "error")
        trial.problems = [*errors, *failures]
        trial.status = INCALCULABLE if errors else OK if not failures else _SEVERITIES[failures[0].severity]
        return trial

    def _ensure_unreached(self, calculation: Calculation) -> None:
        """Calculates what no varied value can move. A mistake there is the filing's own, so it stops the sweep."""
        plan = calculation.plan
        wanted = [plan.step_of(cell.table.id, cell.column) for cell in self.shown]
        wanted += [step_named(plan, path) for path in self._unfound]
        wanted += [step for check in plan.checks() for step in plan.steps_of(check.id)]
        moved = reached(self._plan, plan)
        calculation.ensure(step for step in upstream(plan.needs, wanted) if step not in moved)

    def _find_cells(self, calculation: Calculation) -> None:
        """Finds the cells to show in a what-if, since the filing itself may lack a value that is varied."""
        while self._unfound:
            found = cells_named(calculation, self._unfound[0])
            self.shown += [cell for cell in found if all(cell.name != other.name for other in self.shown)]
            del self._unfound[0]

    @contextmanager
    def _noting(self, errors: Problems) -> Iterator[None]:
        """Notes a trial's errors. A mistake in the request stops the sweep, unless an earlier trial succeeded."""
        try:
            yield
        except RatewrightError as error:
            is_request = isinstance(error, CannotRun) and error.problems[0].code in _REQUEST_CODES
            if is_request and not any(trial.figures for trial in self.trials):
                raise
            errors.extend(error.problems)
