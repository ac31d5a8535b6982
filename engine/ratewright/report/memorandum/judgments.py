"""Lists every judgment with its reason, for `insert: judgements`."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from ratewright import limits
from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address
from ratewright.explain.figures import Figures
from ratewright.explain.naming import key_name, label_in_sentence
from ratewright.plan.model import Parameter
from ratewright.report.contents import needed_tables
from ratewright.report.grids import figure_text
from ratewright.report.model import Block, Entry, Head, Paragraph, Prose, shortened_grid
from ratewright.report.sections.judgments import replaced_text

_MOST_LISTED = 6
_Judged = tuple[str, str, Address, str]  # what is judged, why, its cell, and what it replaces


def judgment_blocks(calculation: Calculation, figures: Figures) -> list[Block]:
    """Builds a paragraph for each reason, with a table if it is the reason for several figures."""
    cells: dict[tuple[str, str], list[tuple[Address, str]]] = defaultdict(list)
    for subject, reason, address, replaced in _judged(calculation, figures):
        cells[subject, reason].append((address, replaced))
    blocks: list[Block] = []
    for (subject, reason), judged in cells.items():
        shown = [Entry(figure_text(figures[address].shown), address) for address, _ in judged[: limits.PRINTED_ROWS]]
        first, replaced = judged[0]
        if len(judged) > _MOST_LISTED and len(shown) == len(judged) and len({entry.text for entry in shown}) == 1:
            where = f"In {len(judged):,} places in “{calculation.plan.tables[first.table].title}”, "
            blocks.append(Prose([*_sentence(calculation, where, subject, shown[0]), f". {reason}"]))
        elif len(judged) == 1:
            instead = "" if replaced in ("", shown[0].text) else f", in place of the calculated {replaced}"
            words = _sentence(calculation, _for_row(calculation, first), subject, shown[0])
            blocks.append(Prose([*words, f"{instead}. {reason}"]))
        else:
            heads = [Head("For"), Head("Used", True), Head("Calculated", True)]
            heads = heads if any(was for _, was in judged) else heads[:2]
            rows = [
                [Entry(figures[address].row_name), entry, Entry(replaced)][: len(heads)]
                for (address, replaced), entry in zip(judged, shown, strict=False)
            ]
            blocks += [Paragraph(f"The next table gives {subject}. {reason}"), shortened_grid(heads, rows, len(judged))]
    return blocks or [Paragraph("No calculated figure is replaced by a selection.")]


def _sentence(calculation: Calculation, lead: str, subject: str, shown: Entry) -> list[str | Entry]:
    """Words one judgment so that it reads correctly whether the label is singular or plural."""
    assert shown.address
    value = calculation.column(shown.address.table, shown.address.column)[shown.address.row]
    opening = f"{lead}the filing" if lead else "The filing"
    if value is None or isinstance(value, bool):
        return [f"{opening} gives {subject} as ", shown]
    return [f"{opening} takes ", shown, f" as {subject}"]


def _for_row(calculation: Calculation, address: Address) -> str:
    plan = calculation.plan
    names = []
    values = calculation.keys_of(address.table, address.row)
    for key, value in zip(plan.tables[address.table].keys, values, strict=True):
        name = re.sub(r"(.+) in (days|months|years) (\d+)$", r"\1 \3 \2", key_name(key, value))
        is_a_name = " " in name and name.istitle() and name == key.codes.get(str(value))
        names.append(name if is_a_name else label_in_sentence(plan, name))
    return f"For {', '.join(dict.fromkeys(names))}, " if names else ""


def _subject(figures: Figures, address: Address) -> str:
    label = label_in_sentence(figures.calculation.plan, figures.label(address))
    return label if label.partition(" ")[0] in ("the", "a", "an", "whether", "how") else f"the {label}"


def _judged(calculation: Calculation, figures: Figures) -> Iterator[_Judged]:
    plan, needed = calculation.plan, needed_tables(calculation)
    for step, selected in calculation.selected.items():
        for row, cell in selected.items() if step.table in needed else ():
            address = Address(*step, row)
            replaced = "" if cell.calculated is None else replaced_text(figures, address)
            subject = _subject(figures, address)
            subject = f"a stand-in for {subject}" if cell.selection.is_stand_in else subject
            yield subject, cell.selection.reason, address, replaced
    for table in (each for each in plan.tables.values() if isinstance(each, Parameter) and each.id in needed):
        for row in range(calculation.table(table.id).length):
            chosen = table.solve or table.entries[calculation.keys_of(table.id, row)]
            if chosen.reason:
                address = Address(table.id, table.name, row)
                yield _subject(figures, address), chosen.reason, address, ""
