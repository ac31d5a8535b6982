"""A filing as a document for a regulator."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from ratewright.filing import Filing, calculation_of
from ratewright.present.whole_files import write_all
from ratewright.problems import cannot_run
from ratewright.resolve.model import Input

# Each format's libraries are slow to import, so only the one asked for is loaded.
_FORMATS = {".html": "html", ".htm": "html", ".pdf": "pdf", ".xlsx": "workbook"}


def write_report(filing: Filing, path: str | Path) -> None:
    """Saves the whole filing as .html, .pdf or .xlsx. If it cannot finish, an earlier file stays as it was."""
    module = format_of(path)
    tables = calculation_of(filing).plan.tables.values()
    if Path(path).resolve() in {
        each.source.path.resolve() for each in tables if isinstance(each, Input) and each.source
    }:
        raise cannot_run(f"{path} holds data that the filing reads", "Choose another name.")
    with _collecting_seldom():
        content = getattr(import_module(f"{__name__}.{module}"), f"{module}_bytes")(calculation_of(filing))
    write_all({Path(path): content})


def format_of(path: str | Path) -> str:
    if (suffix := Path(path).suffix.lower()) not in _FORMATS:
        raise cannot_run(f"cannot tell what kind of report {path} is", "End its name with .html, .pdf or .xlsx.")
    return _FORMATS[suffix]


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A report makes a million small objects that all stay in use, so looking for garbage among them is wasted."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)
