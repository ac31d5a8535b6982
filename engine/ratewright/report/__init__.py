"""A filing as a document for a regulator."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path

from ratewright.filing import Filing, calculation_of
from ratewright.present.whole_files import write_all
from ratewright.problems import cannot_run

# Each format's libraries are slow to import, so only the one asked for is loaded.
_FORMATS = {".html": "html", ".htm": "html", ".pdf": "pdf", ".xlsx": "workbook"}


def write_report(filing: Filing, path: str | Path) -> None:
    """Saves the whole filing as .html, .pdf or .xlsx. If it cannot finish, an earlier file stays as it was."""
    module = format_of(path)
    content = getattr(import_module(f"{__name__}.{module}"), f"{module}_bytes")(calculation_of(filing))
    write_all({Path(path): content})


def format_of(path: str | Path) -> str:
    if (suffix := Path(path).suffix.lower()) not in _FORMATS:
        raise cannot_run(f"cannot tell what kind of report {path} is", "End its name with .html, .pdf or .xlsx.")
    return _FORMATS[suffix]
