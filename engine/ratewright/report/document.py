"""Puts a filing's report together, from what its rules declare."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache

from ratewright.analysis.candidates import CandidateResults
from ratewright.calculate.checks import outcomes
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import in_sentence
from ratewright.plan.documents.manual_pages import manual_of
from ratewright.plan.model import Exhibit
from ratewright.report.contents import Contents
from ratewright.report.memorandum.sections import memorandum_sections
from ratewright.report.model import Document, Entry, Section
from ratewright.report.notes.legends import Legends
from ratewright.report.parts import in_order
from ratewright.report.sections.audit_trail import headline_of, history_section, sources_section
from ratewright.report.sections.candidates import candidates_section
from ratewright.report.sections.exhibits import data_section, exhibit_section, workings_section
from ratewright.report.sections.judgments import judgments_section
from ratewright.report.sections.manual_pages import Pages
from ratewright.report.sections.method import method_section
from ratewright.report.sections.prior_filing import prior_filing_section
from ratewright.report.sections.warnings import accepted_places_section, notice_of
from ratewright.report.sections.what_ifs import what_ifs
from ratewright.values.formatting import counted
from ratewright.warnings.collect import Warnings


def document_of(figures: Figures, warnings: Warnings, parts: Sequence[str] = ()) -> Document:
    """Builds the report with these parts, or with all of them."""
    calculation = figures.calculation
    contents, details = Contents(calculation), calculation.plan.details
    written = memorandum_sections(figures, contents.numbers)
    checked, manual = outcomes(calculation), manual_of(calculation.plan)
    # Each of these is slow, and only some parts need it.
    legends = cache(lambda: Legends(contents))
    pages = cache(lambda: Pages(contents, manual))
    candidates = CandidateResults(calculation) if not parts or "candidates" in parts else None
    files = [*warnings.files, *written.files, *manual.files, *(candidates.files if candidates else [])]

    def exhibits(tables: list[Exhibit]) -> list[Section]:
        return [exhibit_section(contents, legends(), table) for table in tables]

    builders: dict[str, Callable[[], list[Section]]] = {
        "checklist": lambda: [written.checklist],
        "summary": lambda: [
            Section("Summary", sections=[*exhibits(contents.headlines), history_section(contents)]),
            prior_filing_section(calculation),
        ],
        "memorandum": lambda: [written.memorandum],
        "exhibits": lambda: [
            Section("Supporting exhibits", sections=exhibits(contents.support)),
            judgments_section(contents, figures, checked, warnings),
            method_section(contents, figures),
        ],
        "candidates": lambda: [candidates_section(candidates, calculation.plan)] if candidates else [],
        "pages": lambda: [Section("Manual pages", sections=pages().clean)],
        "marked-pages": lambda: [Section("Marked manual pages", sections=pages().marked)],
        "appendix": lambda: [
            legends().in_full(),
            Section("Data", sections=[data_section(contents, table) for table in contents.inputs]),
            workings_section(contents, legends()),
            accepted_places_section(calculation.plan, warnings),
            sources_section(contents, files),
        ],
    }
    sections = in_order({part: build() for part, build in builders.items() if not parts or part in parts})
    notices = list(written.notices)
    if tried := what_ifs(calculation):
        notices.append(f"A what-if, not the filing as it stands: {' '.join(tried)}")
    if failed := sum(bool(outcome.failures) for outcome in checked):
        notices.append(f"{counted(failed, 'check')} {'does' if failed == 1 else 'do'} not hold. See Checks.")
    if notice := notice_of(warnings):
        notices.append(f"{notice}. See Warnings.")
    headline = None
    if found := headline_of(calculation):
        figure = figures[found[0]]
        label = ": ".join(filter(None, [figure.row_name, in_sentence(figure.label)]))
        headline = label, Entry(found[1], figure.address)
    facts = {
        "State": details.state_name,
        "Filing": details.id,
        "Program": details.program,
        "Status": details.status.capitalize(),
        "Amends": details.amends,
        "Circular": details.circular,
        "Filed": details.filed,
        "Approved": details.approved,
        details.effective_label: details.effective,
    }
    return Document(
        title=details.title,
        state=details.state_name,
        filing_number=details.number,
        about=details.about,
        facts=[(name, str(fact)) for name, fact in facts.items() if fact],
        warnings=notices,
        headline=headline,
        sections=sections,
        numbers=contents.numbers,
    )
