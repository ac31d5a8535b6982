"""Reports one problem for each cause among a table's cells, with a suggested fix where there is one."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace
from itertools import groupby

from ratewright.problem_codes import is_unknown_name
from ratewright.problems import Problem, suggest
from ratewright.read.cells.parsing import DASH
from ratewright.read.cells.rows import ParsedRows
from ratewright.read.cells.total_rows import stands_for_all
from ratewright.read.findings import FEWEST_TO_COLLAPSE, MOST_OF_A_KIND, Findings, collapsed, listed
from ratewright.read.source_options import TableShape
from ratewright.read.suggestions.fuzzy_match import closest_code
from ratewright.values.field import Field, normalize_code
from ratewright.values.formatting import counted
from ratewright.values.kinds import Type
from ratewright.values.parsing import is_dash

NO_GUESS = "CODE"
_MOST_NAMES = 200


def fill_down(rows: ParsedRows, shape: TableShape, findings: Findings) -> None:
    """Fills empty keys from the row above, as a pivot table needs. A single empty key may be a mistake, and is left."""
    grid, stated = rows.grid, rows.piece.fill_down
    labels = [each for each in shape.written if each.name in grid.header.places and not each.may_be_blank]
    labels = [each for each in labels if each in shape.keys or (shape.numbered and each.type is not Type.NUMBER)]
    labels.sort(key=lambda each: grid.header.places[each.name])
    for index, label in enumerate(labels if stated is not False else []):
        texts = grid.texts[label.name]
        if "" not in texts or (label is labels[-1] and not stated):
            continue
        body = [row for row in range(rows.length) if grid.lines[row] not in grid.totals]
        firsts = [next(each) for _, each in groupby(body, grid.lines.__getitem__)]
        blanks = [row for row in firsts if not texts[row] and any(grid.texts[k.name][row] for k in labels[index:])]
        if not blanks or not texts[firsts[0]]:
            continue
        written = [tuple(grid.texts[each.name][row] for each in labels[: index + 1]) for row in firsts if texts[row]]
        is_plain = len(blanks) > 1 and len(set(written)) == len(written) and not shape.numbered
        if not stated and not is_plain:
            if len(blanks) < FEWEST_TO_COLLAPSE or not findings.options.name:
                continue
            message = f"column '{label.name}': the cell is empty on {counted(len(blanks), 'row')}"
            when, position = "If each repeats the one above it", grid.position(blanks[0], label.name)
            findings.refuse(findings.question("empty_codes", message, position, when, {"fill_down": "yes"}))
        lines, above = {grid.lines[row] for row in blanks}, ""
        for row in body:
            texts[row] = above = above if grid.lines[row] in lines else texts[row]
        rows.read(label, rows.cleaned_texts(label))
        findings.notes.append(f"An empty {label.label.lower()} in {grid.sheet.source} was read as the one above it.")


def check_codes(rows: ParsedRows, shape: TableShape, findings: Findings) -> None:
    """Reports unknown codes. Reading goes on with the best guesses, so that later problems are found too."""
    for field in (each for each in shape.written if each.codes and each.name in rows.grid.texts):
        texts, values, usable = rows.cleaned_texts(field), rows.values[field.name], shape.usable.get(field.name)
        unknown: dict[str, list[int]] = defaultdict(list)
        for row, faults in rows.faulty().items():
            is_unknown = field.name in faults and is_unknown_name(faults[field.name].cause)
            if is_unknown and not _is_not_data(rows, shape, row) and not stands_for_all(texts[row]):
                unknown[texts[row]].append(row)
        if unknown and not field.other_codes and len(unknown) <= _MOST_NAMES:
            _report_unknown(rows, field, unknown, usable, findings)
        unusable = {code for code in values.values if code and usable and code not in usable}
        for code in sorted(unusable - set(rows.piece.codes.get(field.name, {}).values())):
            if members := [row for row in rows.kept() if values[row] == code]:
                _report_unusable(rows, field, members, usable or frozenset(), findings)


def report_cell_faults(rows: ParsedRows, shape: TableShape, findings: Findings) -> None:
    grid = rows.grid
    alike: dict[tuple[str, str], dict[Problem, None]] = defaultdict(dict)
    figures = {each.name for each in rows.figures}
    dashes = []
    for row, faults in rows.faulty().items():
        if len(faults) > 1 and _is_not_data(rows, shape, row):
            hint = "If it is a note, start it with Note: or move it above the header. Otherwise fill it in."
            alike["", ""][Problem("this row is not a row of data", grid.sheet.position(grid.lines[row]), hint)] = None
            continue
        for name, fault in faults.items():
            problem = Problem(f"column '{name}': {fault.cause}", grid.position(row, name), fault.hint)
            text = grid.texts[name][row]
            if name in figures and DASH.fullmatch(text) and is_dash(text) and findings.options.name:
                dashes.append(problem)
            else:
                alike[name, re.sub(r"'.*'|[-\d.,/]+%?", "", fault.cause)][problem] = None
    if dashes and dashes[0].position:
        first, otherwise = collapsed(dashes, 2)[0], "If it means that there is no figure, write blank in place of zero."
        when = "If a dash means zero"
        findings.refuse(findings.question("dash", first.message, dashes[0].position, when, {"dash": "zero"}, otherwise))
    found = [p for each in map(list, alike.values()) for p in collapsed(each)]
    findings.problems.extend(found[: 2 * MOST_OF_A_KIND])


def _is_not_data(rows: ParsedRows, shape: TableShape, row: int) -> bool:
    """Returns whether no figure or date in the row has a digit, and some cell that it needs is empty."""
    texts = rows.grid.texts
    typed = [texts[each.name][row] for each in shape.written if each.name in texts and each.type is not Type.TEXT]
    return bool(typed) and not re.search(r"[\d#]", "".join(typed)) and not all(texts[n][row] for n in rows.faults[row])


def _report_unknown(
    rows: ParsedRows, field: Field, unknown: dict[str, list[int]], usable: frozenset[str] | None, findings: Findings
) -> None:
    guesses = {own: closest_code(field, own, usable)[0] or closest_code(field, own)[0] for own in unknown}
    members = sorted(row for each in unknown.values() for row in each)
    lines = {rows.grid.lines[row] for row in members}
    if len(lines) == 1 and not (findings.options.name and all(guesses.values())):
        return  # a single typo is best reported as its own cell's problem
    if len(unknown) == 1:
        message = f"column '{field.name}': unknown {field.name} '{next(iter(unknown))}'"
    else:
        message = f"column '{field.name}': {len(unknown)} names are not among its codes, {listed(map(repr, unknown))}"
    message += f", on {len(lines):,} rows" if len(lines) > 1 else ""
    choices = f"In place of {NO_GUESS}, write one of: {', '.join(field.codes)}. A new code is listed under `codes:`."
    otherwise = "" if all(guesses.values()) else choices
    if not findings.options.name:
        otherwise = suggest(min(unknown), field.codes)
    answer = {"codes": {field.name: {own: code or NO_GUESS for own, code in guesses.items()}}}
    when = "If these are right" if len(unknown) > 1 else "If this is right"
    position = rows.grid.position(members[0], field.name)
    question = findings.question("own_codes", message, position, when, answer, otherwise, for_all=True)
    findings.refuse(replace(question, subjects=tuple(unknown)))
    rows.put(field.name, {row: guesses[own] or own for own, each in unknown.items() for row in each})


def _report_unusable(
    rows: ParsedRows, field: Field, members: list[int], usable: frozenset[str], findings: Findings
) -> None:
    """Reports a code that this table cannot use, if people also use it as a name for a code that it can."""
    own, code = rows.grid.texts[field.name][members[0]], rows.values[field.name][members[0]]
    meant = next((meant for name, meant in field.known_as.items() if normalize_code(name) == normalize_code(own)), "")
    if meant in usable and meant not in rows.values[field.name].values and findings.options.name:
        message = f"column '{field.name}': '{own}' is the code {code}, which this table cannot use"
        when = f"If it means {meant} ({field.codes[meant]})"
        position = rows.grid.position(members[0], field.name)
        findings.refuse(findings.question("own_codes", message, position, when, {"codes": {field.name: {own: meant}}}))
