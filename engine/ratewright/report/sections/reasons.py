"""The values that were chosen for a stated reason."""

from __future__ import annotations

from collections import defaultdict

from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figures
from ratewright.explain.naming import layer_name, row_name
from ratewright.report.contents import Contents
from ratewright.report.model import Block, Entry, Grid, Head, Paragraph, Section
from ratewright.report.sections.method import parameter_entry


def reasons_section(contents: Contents, figures: Figures) -> Section:
    calculation = contents.calculation
    given: dict[tuple[str, str, str], list[list[Entry]]] = defaultdict(list)
    for table in (table for table in contents.parameters if not table.solve):
        for row in range(calculation.length(table.id)):
            keys = calculation.keys_of(table.id, row)
            if (entry := table.entries.get(keys)) and entry.reason:
                subject = (figures[Address(table.id, table.name, row)].label, layer_name(entry.layer), entry.reason)
                given[subject].append(
                    [Entry(row_name(table.keys, keys) or "All"), parameter_entry(figures, table, row)]
                )
    blocks: list[Block] = []
    for (title, layer, reason), rows in given.items():
        blocks += [Paragraph(title, "heading"), Paragraph(f"Set by {layer}. Reason: {reason}")]
        blocks.append(Grid.of([Head("For"), Head("Value", True)], rows))
    return Section("Reasons for the values chosen", blocks)
