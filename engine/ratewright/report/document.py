"""Puts a filing's report together, from what its rules declare."""

from __future__ import annotations

from ratewright.analysis.candidates import CandidateResults
from ratewright.calculate.checks import outcomes
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import in_sentence
from ratewright.plan.documents.manual_pages import manual_of
from ratewright.report.contents import Contents
from ratewright.report.memorandum.sections import memorandum_sections
from ratewright.report.model import Document, Entry, Paragraph, Section
from ratewright.report.notes.legends import Legends
from ratewright.report.parts import in_order
from ratewright.report.sections.audit_trail import headline_of, history_section, sources_section
from ratewright.report.sections.candidates import candidates_section
from ratewright.report.sections.exhibits import data_section, exhibit_section, working_section
from ratewright.report.sections.judgments import judgments_section
from ratewright.report.sections.manual_pages import Pages
from ratewright.report.sections.method import method_section
from ratewright.report.sections.prior_filing import prior_filing_section
from ratewright.report.sections.warnings import accepted_places_section, notice_of
from ratewright.report.sections.what_ifs import what_ifs
from ratewright.values.formatting import counted
from ratewright.warnings.collect import warnings_of


def document_of(figures: Figures, has_candidates: bool = True) -> Document:
    calculation = figures.calculation
    contents, details = Contents(calculation), calculation.plan.details
    written = memorandum_sections(figures, contents.numbers)
    candidates = CandidateResults(calculation) if has_candidates else None
    checked = outcomes(calculation)
    unlikely = warnings_of(calculation)
    legends = Legends(contents)
    pages = Pages(contents, manual_of(calculation.plan))
    workings = Paragraph("Steps between the exhibits. A long one is given by its formulas alone.")
    parts: dict[str, list[Section]] = {
        "checklist": [written.checklist],
        "summary": [
            Section(
                "Summary",
                sections=[
                    *(exhibit_section(contents, legends, t) for t in contents.headlines),
                    history_section(contents),
                ],
            ),
            prior_filing_section(calculation),
        ],
        "memorandum": [written.memorandum],
        "exhibits": [
            Section("Supporting exhibits", sections=[exhibit_section(contents, legends, t) for t in contents.support]),
            judgments_section(contents, figures, checked, unlikely),
            method_section(contents, figures),
        ],
        "candidates": [candidates_section(candidates, calculation.plan)] if candidates else [],
        "pages": [Section("Manual pages", sections=pages.clean)],
        "marked-pages": [Section("Marked manual pages", sections=pages.marked)],
        "appendix": [
            legends.in_full(),
            Section("Data", sections=[data_section(contents, table) for table in contents.inputs]),
            Section(
                "Workings",
                [workings] if contents.workings else [],
                [working_section(contents, legends, t) for t in contents.workings],
            ),
            accepted_places_section(calculation.plan, unlikely),
            sources_section(
                contents,
                [*unlikely.files, *written.files, *pages.manual.files, *(candidates.files if candidates else [])],
            ),
        ],
    }
    warnings = list(written.notices)
    if tried := what_ifs(calculation):
        warnings.append(f"A what-if, not the filing as it stands: {' '.join(tried)}")
    if failed := sum(bool(outcome.failures) for outcome in checked):
        warnings.append(f"{counted(failed, 'check')} {'does' if failed == 1 else 'do'} not hold. See Checks.")
    if notice := notice_of(unlikely):
        warnings.append(f"{notice}. See Warnings.")
    headline = None
    if found := headline_of(calculation):
        figure = figures[found[0]]
        headline = (
            ": ".join(filter(None, [figure.row_name, in_sentence(figure.label)])),
            Entry(found[1], figure.address),
        )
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
        warnings=warnings,
        headline=headline,
        sections=in_order(parts),
        numbers=contents.numbers,
    )
