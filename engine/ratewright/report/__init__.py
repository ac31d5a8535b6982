"""Writes a filing as a document for a regulator."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ratewright.calculate.loaded import Loaded, calculation_of
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import listed
from ratewright.garbage import collecting_rarely
from ratewright.plan.files import files_behind
from ratewright.present.atomic_files import refuse_replacing, write_all
from ratewright.problems import cannot_run
from ratewright.report.model import Document
from ratewright.report.parts import PartSelection
from ratewright.warnings.collect import Warnings, warnings_of

_FORMATS = {".html": "html", ".htm": "html", ".pdf": "pdf", ".xlsx": "workbook"}


class WrittenReport(NamedTuple):
    paths: list[Path]
    warnings: Warnings


def write_report(
    filing: Loaded, path: str | Path, *, parts: str | Sequence[str] = (), appendix: bool = True, separate: bool = False
) -> WrittenReport:
    """Saves a filing as .html, .pdf or .xlsx. If it cannot finish, earlier files are left as they were."""
    form, calculation = format_of(path), calculation_of(filing)
    choice = PartSelection.of(parts, appendix, separate)
    if form == "workbook" and choice != PartSelection():
        raise cannot_run(
            "a workbook cannot be written in parts, as its formulas read every sheet", "Write .pdf or .html."
        )
    with collecting_rarely():
        calculation.ensure_all()
        warnings = warnings_of(calculation)
        if form == "workbook":
            from ratewright.report.workbook import workbook_bytes

            files = {Path(path): workbook_bytes(calculation, warnings)}
        else:
            from ratewright.report.document import document_of

            figures = Figures(calculation)
            document = document_of(figures, warnings, choice.wanted())
            if missing := [name for name in choice.asked if name not in document.parts()]:
                present = listed(document_of(figures, warnings).parts())
                raise cannot_run(f"this filing's report has no {missing[0]}", f"Its parts are {present}.")
            documents = choice.files(document, Path(path))
            files = {name: document_bytes(each, figures, form) for name, each in documents.items()}
    refuse_replacing(files, files_behind(calculation.plan))
    write_all(files)
    return WrittenReport(list(files), warnings)


def document_bytes(document: Document, figures: Figures, form: str) -> bytes:
    """Renders a document as HTML or PDF. Only that format's libraries are imported, because they are slow to load."""
    if form == "pdf":
        from ratewright.report.pdf.writer import pdf_of

        return pdf_of(document)
    from ratewright.report.html import html_of

    return html_of(document, figures)


def format_of(path: str | Path) -> str:
    if (suffix := Path(path).suffix.lower()) not in _FORMATS:
        raise cannot_run(f"cannot tell what kind of report {path} is", "End its name with .html, .pdf or .xlsx.")
    return _FORMATS[suffix]
