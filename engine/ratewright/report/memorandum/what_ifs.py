"""The figures of a what-if, under addresses of their own so that a report can derive them beside the filing's."""

from __future__ import annotations

from dataclasses import replace

from ratewright import limits
from ratewright.analysis.what_ifs import WhatIfs
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.scenario import reached
from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figure, Figures
from ratewright.explain.phrases import Link, Phrase
from ratewright.plan.documents.memorandum import PREFIX, Passage
from ratewright.plan.edits import what_if_edits
from ratewright.plan.model import Step
from ratewright.problems import CannotRun, RatewrightError
from ratewright.values.budget import Budget

_STEPS_TO_DERIVE = 300  # one figure, for a report; mostly for the memory that it takes


def what_if_figures(prose: Calculation, what_ifs: WhatIfs, passage: Passage, prefix: str) -> WhatIfFigures:
    try:
        varied = what_ifs.with_edits(what_if_edits(dict(passage.what_if.items())), passage.position)
    except CannotRun as error:  # it would point to a --set that nobody typed
        places = {f"--set {name}={value}": name.position for name, value in passage.what_if.items()}
        paths = ((each, str(each.position and each.position.path)) for each in error.problems)
        raise RatewrightError(
            *(replace(each, position=places.get(at, passage.position)) for each, at in paths)
        ) from None
    moved = reached(prose.plan, varied.plan) | {step for step in varied.plan.needs if step.table.startswith(PREFIX)}
    return WhatIfFigures(varied, moved, prefix)


class WhatIfFigures(Figures):
    """A figure that the what-if cannot move keeps the filing's own address."""

    def __init__(self, calculation: Calculation, moved: set[Step], prefix: str) -> None:
        super().__init__(calculation)
        self.unprefixed = Figures(calculation)
        self.moved = moved
        self.prefix = prefix
        tables = {table_id: calculation.plan.tables[table_id] for table_id, _ in moved}
        named = {prefix + each: replace(t, id=prefix + each, title=f"What-if: {t.title}") for each, t in tables.items()}
        self.plan = replace(calculation.plan, tables=named)

    def charge(self, budget: Budget) -> None:
        """Charges for the figures calculated so far. They are all kept, and a report derives those of short tables."""
        for step in filter(self.calculation.has, self.moved):
            rows = self.calculation.length(step.table)
            is_derived = step.column and rows <= limits.TRACED_ROWS
            budget.spend_once((self.prefix, step), rows * _STEPS_TO_DERIVE if is_derived else rows)

    def address_of(self, address: Address) -> Address:
        is_moved = self.calculation.plan.step_of(address.table, address.column) in self.moved
        return address._replace(table=self.prefix + address.table) if is_moved else address

    def _derive(self, address: Address) -> Figure:
        figure = self.unprefixed[address._replace(table=address.table.removeprefix(self.prefix))]
        return replace(
            figure,
            address=address,
            arithmetic=self._phrase(figure.arithmetic),
            steps=list(map(self._phrase, figure.steps)),
            reasons=list(map(self._phrase, figure.reasons)),
            notes=list(map(self._phrase, figure.notes)),
            inputs=list(map(self.address_of, figure.inputs)),
            settings=list(map(self.address_of, figure.settings)),
            copy_of=figure.copy_of and self.address_of(figure.copy_of),
        )

    def _phrase(self, phrase: Phrase) -> Phrase:
        return [each if isinstance(each, str) else Link(each.text, self.address_of(each.address)) for each in phrase]
