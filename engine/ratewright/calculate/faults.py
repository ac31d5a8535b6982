"""Words a failed calculation: the exhibit, the row, the formula and the cause."""

from __future__ import annotations

from ratewright.calculate.frame import Frame
from ratewright.calculate.store import Store
from ratewright.problems import Problem, RatewrightError
from ratewright.resolve.model import Formula, Step
from ratewright.values.column import RowFault

_MOST_CAUSES = 5


class CalculationError(RatewrightError):
    """A formula failed on some rows. `fault` has all of them, as positions in `frame`."""

    step: Step
    frame: Frame
    fault: RowFault


def calculation_error(store: Store, step: Step, formula: Formula, frame: Frame, fault: RowFault) -> CalculationError:
    name = store.plan.tables[step.table].name
    what = f"{name}.{step.column}" if step.column else f"the rows of {name}"
    positions_by_cause: dict[tuple[str, str], list[int]] = {}
    for position, each in zip(fault.positions.tolist(), fault.faults, strict=True):
        positions_by_cause.setdefault((each.cause, each.hint), []).append(position)
    problems = []
    for (cause, hint), positions in list(positions_by_cause.items())[:_MOST_CAUSES]:
        rows = [
            store.describe_row(table, int(rows[positions[0]]))
            for table, rows in zip(frame.tables, frame.rows, strict=True)
        ]
        row = "; ".join(filter(None, rows))
        others = len(set(positions)) - 1
        place = (f" for {row}" if row else "") + (f" (and {others:,} more)" if others else "")
        hints = [f"Formula: {' '.join(formula.text.split())}", hint]
        problems.append(
            Problem(f"cannot calculate {what}{place}: {cause}", formula.text.position, "\n".join(filter(None, hints)))
        )
    error = CalculationError(*problems)
    error.step, error.frame, error.fault = step, frame, fault
    return error
