"""Describes a failed calculation: the exhibit, the row, the formula and the cause."""

from __future__ import annotations

from ratewright.calculate.formulas.frame import Frame
from ratewright.calculate.store import Store
from ratewright.plan.model import Formula, Input, Step
from ratewright.problem_codes import CANNOT_CALCULATE, Message
from ratewright.problems import Problem, RatewrightError
from ratewright.values.column import RowFault
from ratewright.values.kinds import MissingRow, ValueFault

_MOST_CAUSES = 5
_MOST_MISSING_ROWS = 10


class CalculationError(RatewrightError):
    """A formula failed on some rows. `fault` has all of them, as positions in `frame`."""

    step: Step
    frame: Frame
    fault: RowFault


def calculation_error(store: Store, step: Step, formula: Formula, frame: Frame, fault: RowFault) -> CalculationError:
    name = store.plan.tables[step.table].name
    what = f"{name}.{step.column}" if step.column else f"the rows of {name}"
    # The rows that one table lacks are one mistake, however many they are.
    alike: dict[str | tuple[str, str, object], list[tuple[int, ValueFault]]] = {}
    for position, each in zip(fault.positions.tolist(), fault.faults, strict=True):
        kind = each.table if isinstance(each, MissingRow) else (each.cause, each.hint, each.case)
        alike.setdefault(kind, []).append((position, each))
    problems = [_problem(store, what, formula, frame, faults) for faults in list(alike.values())[:_MOST_CAUSES]]
    error = CalculationError(*problems)
    error.step, error.frame, error.fault = step, frame, fault
    return error


def _problem(store: Store, what: str, formula: Formula, frame: Frame, faults: list[tuple[int, ValueFault]]) -> Problem:
    first, fault = faults[0]
    text, position = fault.case or (formula.text, formula.text.position)
    quoted = " ".join(text.split())
    also = _also_missing([each for _, each in faults])
    table = store.plan.tables[fault.table] if isinstance(fault, MissingRow) else None
    if isinstance(table, Input) and table.source:  # the data is the likelier to be wrong, and is the user's own
        needed = f"It is needed for {what} = {quoted} ({position})."
        return Problem(fault.cause, table.source.position(), _lines(also, fault.hint, needed))
    rows = [store.describe_row(table, int(rows[first])) for table, rows in zip(frame.tables, frame.rows, strict=True)]
    row = "; ".join(filter(None, rows))
    others = len({position for position, _ in faults}) - 1
    place = (f" for {row}" if row else "") + (f" (and {others:,} more)" if others else "")
    hint = _lines(f"Formula: {quoted}", also, fault.hint)
    message = Message.of(f"cannot calculate {what}{place}: {fault.cause}", CANNOT_CALCULATE, what, fault.cause)
    return Problem(message, position, hint)


def _also_missing(faults: list[ValueFault]) -> str:
    keys = list(dict.fromkeys(fault.keys for fault in faults if isinstance(fault, MissingRow)))[1:]
    rest = len(keys) - _MOST_MISSING_ROWS
    listed = [*keys[:_MOST_MISSING_ROWS], *([f"and {rest:,} more"] if rest > 0 else [])]
    return "\n  ".join(["These are missing too:", *listed]) if keys else ""


def _lines(*lines: str) -> str:
    return "\n".join(filter(None, lines))
