"""Plans a filing again, with the parts that its rules name for a book."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ratewright.book.headings import columns_present
from ratewright.filing import Filing, calculation_of, what_ifs_of
from ratewright.plan.layers.book_parts import layers_for_book
from ratewright.plan.model import Plan
from ratewright.plan.planner import plan_layers
from ratewright.plan.settings import WhatIf
from ratewright.project.workspace import locate


def plan_for_book(
    filing: Filing | str | Path,
    uses: Sequence[str],
    data: str | Path | None,
    settings: Mapping[str, object] | None,
    book: Any = None,
) -> Plan:
    """`uses` are keys of `for_books`. What-ifs lie over those that a loaded filing already has.

    The columns of the `book`, which is a file or a DataFrame, may bring more parts.
    """
    if isinstance(filing, Filing):
        earlier, folder = what_ifs_of(filing)
        settings, data = {**earlier, **(settings or {})}, data or folder
        workspace, path = calculation_of(filing).plan.workspace, calculation_of(filing).plan.path
    else:
        workspace, path = locate(filing)
    layers, details = layers_for_book(workspace, path, uses, partial(columns_present, book))
    return plan_layers(workspace, layers, details, WhatIf(settings, None if data is None else Path(data)))
