"""A filing's report, memorandum and checklist as plain text."""

from ratewright.calculate.loaded import calculation_of
from ratewright.explain.figures import Figures
from ratewright.report.contents import Contents
from ratewright.report.document import document_of
from ratewright.report.memorandum.sections import memorandum_sections
from ratewright.warnings.collect import warnings_of


def _written(filing):
    calculation = calculation_of(filing)
    return memorandum_sections(Figures(calculation), Contents(calculation).numbers)


def _lines(block):
    if block.kind == "grid":
        return [" | ".join(entry.text for entry in row.entries) for row in block.rows()]
    if block.kind == "legend":
        return [" ".join(item) for item in block.items]
    return ["".join(getattr(piece, "text", piece) for piece in getattr(block, "pieces", [block]))]


def memorandum_text(filing):
    """By the section's title, with a line for each paragraph or row."""
    sections = _written(filing).memorandum.sections
    return {each.title: "\n".join(line for block in each.blocks for line in _lines(block)) for each in sections}


def report_text(filing):
    """All its words, in one line."""
    calculation = calculation_of(filing)
    calculation.ensure_all()
    document = document_of(Figures(calculation), warnings_of(calculation))
    words = [document.title, document.about, *(" ".join(fact) for fact in document.facts)]
    for section in (each for outer in document.sections for each in outer.walk()):
        words.append(section.title)
        for block in (block for block in section.blocks if block.kind != "chart"):
            words += block.items if block.kind == "bullets" else _lines(block)
            if block.kind == "grid":
                heads = (f"{head.group} {head.label}" for head in block.heads)
                words += [block.caption, block.note, *heads, *(band.title for band in block.bands)]
    return " ".join(" ".join(words).split())


def checklist_rows(filing):
    return [[entry.text for entry in row.entries] for grid in _written(filing).checklist.blocks for row in grid.rows()]
