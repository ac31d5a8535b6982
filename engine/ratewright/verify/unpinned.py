"""The warning for an approved filing that has no expected figures."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from ratewright.plan.model import Plan
from ratewright.problems import Problem, RatewrightError, short_path
from ratewright.read.files.sheets import read_sheet
from ratewright.verify.frozen import read_index
from ratewright.verify.printed import printed_sources


def unpinned(plan: Plan) -> Iterator[Problem]:
    """Warns if an approved filing has no expected figures. Those of a filing that it builds on do not count."""
    if plan.details.status != "approved" or not plan.exhibits():
        return
    with suppress(RatewrightError):  # `verify` reports what cannot be read
        if read_index(plan) or any(read_sheet(source).rows[1:] for source in printed_sources(plan).values()):
            return
        name = plan.details.id if plan.details.id in plan.workspace.filings() else f'"{short_path(plan.path.parent)}"'
        yield Problem(
            f"{plan.details.id} is approved, but has no frozen results or printed figures, so it can move unseen",
            plan.layers[-1].position_of("status"),
            f"Run `ratewright freeze {name}`, and commit the folder that it writes.",
            "warning",
        )
