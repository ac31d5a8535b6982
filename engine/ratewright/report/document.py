"""Puts a filing's report together, from what its rules declare."""

from __future__ import annotations

from ratewright.calculate.checks import outcomes
from ratewright.explain.figures import Figures
from ratewright.explain.phrases import in_sentence
from ratewright.report.contents import Contents
from ratewright.report.exhibits import data_section, exhibit_section, working_section
from ratewright.report.judgements import judgements_section
from ratewright.report.method import method_section
from ratewright.report.model import Document, Entry, Paragraph, Section
from ratewright.report.record import headline_of, history_section, sources_section
from ratewright.report.what_ifs import what_ifs
from ratewright.values.formatting import counted


def document_of(figures: Figures) -> Document:
    calculation = figures.calculation
    contents, details = Contents(calculation), calculation.plan.details
    checked = outcomes(calculation)
    workings = Paragraph("Steps between the exhibits. A long one is given by its formulas alone.")
    sections = [
        Section(
            "Summary", sections=[*(exhibit_section(contents, t) for t in contents.headlines), history_section(contents)]
        ),
        judgements_section(contents, figures, checked),
        method_section(contents, figures),
        Section("Supporting exhibits", sections=[exhibit_section(contents, table) for table in contents.support]),
        Section("Manual pages", sections=[exhibit_section(contents, table) for table in contents.manual]),
        Section("Data", sections=[data_section(contents, table) for table in contents.inputs]),
        Section("Workings", [workings], [working_section(contents, table) for table in contents.workings]),
    ]
    warnings = []
    if tried := what_ifs(calculation):
        warnings.append(f"A what-if, not the filing as it stands: {' '.join(tried)}")
    if failed := sum(bool(outcome.failures) for outcome in checked):
        warnings.append(f"{counted(failed, 'check')} {'does' if failed == 1 else 'do'} not hold. See Checks.")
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
        "Effective": details.effective,
    }
    return Document(
        title=details.title,
        state=details.state_name,
        filing_number=details.id.removeprefix(f"{details.state}/"),
        about=details.about,
        facts=[(name, str(fact)) for name, fact in facts.items() if fact],
        warnings=warnings,
        headline=headline,
        sections=[*(section for section in sections if section.sections), sources_section(contents)],
        numbers=contents.numbers,
    )
