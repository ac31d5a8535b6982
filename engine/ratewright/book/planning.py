"""Plans a filing again, with the parts that its rules name for a book."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ratewright.book.headings import columns_present
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.loader import Loader
from ratewright.filing import Filing, calculation_of
from ratewright.plan.edits import what_if_edits
from ratewright.plan.layers.book_parts import layers_for_book
from ratewright.plan.planner import Stack
from ratewright.project.documents.schemas import DocumentReader
from ratewright.project.workspace import locate


def load_for_book(
    filing: Filing | str | Path,
    uses: Sequence[str],
    data: str | Path | None,
    settings: Mapping[str, object] | None,
    book: Any,
) -> Calculation:
    """Loads a filing with the parts that `for_books:` offers for the `uses`, and for the columns of the `book`.

    The book is a file or a DataFrame. The what-ifs apply on top of any that a loaded filing already has.
    """
    edits = what_if_edits(settings, data)
    if isinstance(filing, Filing):
        loaded = calculation_of(filing).scenario
        workspace, path, edits = loaded.plan.workspace, loaded.plan.path, [*loaded.plan.edits, *edits]
    else:
        workspace, path = locate(filing)
    layers, details = layers_for_book(workspace, path, uses, partial(columns_present, book))
    loader = Loader(workspace)
    return loader.calculation(
        loader.draft(Stack(layers, details, DocumentReader(workspace)), edits).finished()
    ).uncached()
