"""Finds the largest value, in steps, at which a condition holds."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from ratewright import limits
from ratewright.language.nodes import Search
from ratewright.values.budget import spend
from ratewright.values.column import Column, RowFault, indexes
from ratewright.values.formatting import plain
from ratewright.values.kinds import ValueFault

if TYPE_CHECKING:
    from ratewright.calculate.formulas.evaluator import Evaluator

Span = tuple[Fraction, Fraction, Fraction]  # from, to, step


def largest_holding(spans: list[Span], holds: Callable[[list[Fraction]], list[bool]]) -> list[Fraction]:
    """Bisects all the spans together. `holds` is given one trial value for each."""
    spend(10 * len(spans))
    for place, (low, high, step) in enumerate(spans):
        if None in (low, high, step) or step <= 0 or not 0 <= (high - low) / step <= limits.SEARCH_STEPS:
            hint = f"Put `from` below `to`, with a step above zero and at most {limits.SEARCH_STEPS:,} steps."
            raise RowFault(indexes([place]), [ValueFault("the search has no usable range", hint)])

    def values(counts: list[int]) -> list[Fraction]:
        spend(6 * len(spans))
        return [low + count * step for (low, _, step), count in zip(spans, counts, strict=True)]

    good = [0] * len(spans)
    bad = [(high - low) // step + 1 for low, high, step in spans]
    for place, held in enumerate(holds(values(good))):
        if not held:
            cause = f"the condition fails even at {plain(spans[place][0])}, where the search starts"
            raise RowFault(indexes([place]), [ValueFault(cause, "Start lower, or check that it can be met.")])
    while any(high - low > 1 for low, high in zip(good, bad, strict=True)):
        middles = [(low + high) // 2 for low, high in zip(good, bad, strict=True)]
        for place, held in enumerate(holds(values(middles))):
            (good if held else bad)[place] = middles[place]
    return values(good)


def search(evaluator: Evaluator, node: Search) -> Column:
    frame = evaluator.frame
    spans = list(zip(*(evaluator.here(end).to_list() for end in (node.low, node.high, node.step)), strict=True))

    def holds(trials: list[Fraction]) -> list[bool]:
        condition = evaluator.aside(node.condition, frame.binding(node.variable, Column.of(trials)))
        evaluator.holding(condition, "the condition")
        return condition.to_list()

    return Column.of(largest_holding(spans, holds))
