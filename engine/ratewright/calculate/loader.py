"""Makes scenarios from a workspace's files."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ratewright.calculate.cache import Cache
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.prior_filing import prior_results
from ratewright.calculate.scenario import Scenario
from ratewright.plan.edits import Edit
from ratewright.plan.layers.stack import read_details, read_layers
from ratewright.plan.model import Plan
from ratewright.plan.planner import Draft, Stack, draft_stack
from ratewright.plan.rollforward.prior_filing import PriorRequest, PriorResults
from ratewright.problems import CannotRun, RatewrightError, invalid
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import Workspace


class Loader:
    """Plans filings from one snapshot. It calculates any prior filing first, and hands its figures to the planner."""

    def __init__(self, workspace: Workspace, cache: Cache | None = None) -> None:
        self.workspace, self.cache = workspace, cache or Cache()
        self._unedited: dict[Path, Draft] = {}  # so that a chain of filings is planned once
        self._waiting: list[Path] = []  # the prior filings that are being planned

    def load(self, path: Path, edits: Sequence[Edit] = ()) -> Calculation:
        """The filing or review in this file, ready to calculate. It raises every mistake that its YAML has."""
        return self.calculation(self.draft_filing(path, edits).finished())

    def calculation(self, plan: Plan) -> Calculation:
        return Calculation(Scenario(plan, self.cache))

    def draft_filing(self, path: Path, edits: Sequence[Edit] = ()) -> Draft:
        if not edits and path in self._unedited:
            return self._unedited[path]
        reader = DocumentReader(self.workspace)
        with reader.problems.gathering():
            layers = read_layers(self.workspace, path, reader)
            draft = self.draft(Stack(layers, read_details(layers, reader.problems), reader), edits)
            return draft if edits else self._unedited.setdefault(path, draft)
        return Draft(None, list(reader.problems), set(), reader.paths)

    def draft(self, stack: Stack, edits: Sequence[Edit] = ()) -> Draft:
        priors: dict[Path, PriorResults | RatewrightError] = {}
        while (draft := draft_stack(stack, edits, priors)).requests:
            for request in draft.requests:
                priors[request.follower] = self._answer(request)
        return draft

    def planned_again(self, plan: Plan, edits: Sequence[Edit]) -> Plan:
        """The plan with further edits, made from its layers."""
        if plan.derivation:
            return plan.derivation.derive(self.planned_again(plan.derivation.base, edits))
        stack = Stack(plan.stack, plan.details, DocumentReader(self.workspace))
        return self.draft(stack, [*plan.edits, *edits]).finished()

    def _answer(self, request: PriorRequest) -> PriorResults | RatewrightError:
        if request.path in self._waiting:
            return invalid("the filing that this follows reads this one in turn", request.position, "Remove one link.")
        self._waiting.append(request.path)
        try:
            return prior_results(self.load(request.path), request)
        except CannotRun:
            raise
        except RatewrightError as error:
            return error
        finally:
            self._waiting.pop()
