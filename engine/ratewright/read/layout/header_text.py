"""Matches a header as people write it: on several rows, with units and footnote marks, or in their own words."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from ratewright import limits
from ratewright.problems import column_letters
from ratewright.read.files.sheets import Sheet
from ratewright.read.findings import Findings, listed
from ratewright.read.layout.footnotes import is_unit, without_unit
from ratewright.read.layout.headers import (
    FIGURE,
    Header,
    Row,
    cell_in,
    column_name,
    is_readable,
    match_headings,
    nearest_heading,
)
from ratewright.read.source_options import Piece
from ratewright.read.suggestions.fuzzy_match import LIKELY, closest_code, paired, similarity
from ratewright.values.field import Field, normalize_code
from ratewright.values.formatting import plural
from ratewright.values.kinds import Type

NOT_READ = "none"  # what `columns:` calls a heading that is to be ignored
_TALLEST = 3
MOST_GUESSED = 30  # the most unmatched columns that are compared with the missing ones
WORTH_A_WARNING = 0.65  # about the similarity of `Item count` to `items`


@dataclass
class Headings:
    """A header, with every place that each column is headed in."""

    header: Header
    matches: dict[str, list[int]]
    unread: set[int] = field(default_factory=set)

    def spare(self) -> list[int]:
        taken = {place for places in self.matches.values() for place in places} | self.unread
        return [place for place in range(len(self.header.cells)) if place not in taken]

    def place(self, name: str, place: int) -> None:
        self.matches[name] = [place]
        self.header = replace(self.header, places=self.header.places | {name: place})


def locate_headings(sheet: Sheet, fields: Sequence[Field], optional: Collection[str], piece: Piece) -> Headings:
    """Finds the first rows that head the most columns, or else the rows that look most like a header."""
    rows = sheet.unmerged(sheet.rows[: limits.TITLE_ROWS + 1])
    required = {each.name for each in fields} - set(optional)
    tried: list[Headings] = []
    for height in range(1, _TALLEST + 1):
        for last in range(height - 1, len(rows)):
            block = rows[last - height + 1 : last + 1]
            if height == 1 or not any(_has_figures(cells) for _, cells in block):
                tried.append(_headings_in(block, last, fields, piece))
                if len(tried[-1].matches) == len(fields):
                    return tried[-1]
        if required <= (best := max(tried, key=lambda each: len(each.matches))).matches.keys():
            return best
    return max(tried, key=lambda each: _header_score(each, fields))


def guess_columns(
    sheet: Sheet, found: Headings, fields: Sequence[Field], optional: Collection[str], among: Collection[int]
) -> dict[str, tuple[int, float]]:
    """Guesses the place of each column that is not headed by its name, and gives a score for each guess."""
    cells = found.header.cells
    missing = [each for each in fields if each.name not in found.matches]
    samples = {place: sheet.sample(found.header.index, place) for place in among}
    scores: dict[tuple[str, int], float] = {}
    for each in missing:
        if each.name in optional:
            near = nearest_heading(each, {column_name(cells[place]): place for place in among if cells[place]}, True)
            scores |= {} if near is None else {(each.name, near): LIKELY}
            continue
        fitting = [place for place in among if could_hold(each, samples[place]) and (samples[place] or cells[place])]
        for place in fitting:
            score = similarity(without_unit(cells[place]), [each.name, each.label, *each.earlier_labels])
            shows_itself = len(fitting) == 1 and (each.type is Type.DATE or bool(each.codes)) and samples[place]
            if score >= LIKELY or shows_itself:
                scores[each.name, place] = max(score, LIKELY) + (0.2 if shows_itself else 0)
    pairs = paired(scores)
    left = [each for each in missing if each.name not in pairs and each.name not in optional]
    spare = {place: sample for place, sample in samples.items() if sample and place not in pairs.values()}
    by_elimination = _eliminated(left, spare, may_go_by_order=len(left) < len(pairs) + len(found.matches))
    weakly = {name: (place, LIKELY / 2) for name, place in by_elimination.items()}
    return {name: (place, scores[name, place]) for name, place in pairs.items()} | weakly


def _eliminated(left: list[Field], spare: dict[int, list[str]], may_go_by_order: bool) -> dict[str, int]:
    """Places each column that only one place could hold. If as many places as columns remain, pairs them in order."""
    fitting = {each.name: [place for place, sample in spare.items() if could_hold(each, sample)] for each in left}
    only = {name: places[0] for name, places in fitting.items() if len(places) == 1}
    pairs = {name: place for name, place in only.items() if list(only.values()).count(place) == 1}
    rest = {
        name: [p for p in places if p not in pairs.values()] for name, places in fitting.items() if name not in pairs
    }
    places = next(iter(rest.values()), [])
    are_interchangeable = len(places) == len(rest) and all(each == places for each in rest.values())
    if are_interchangeable and (may_go_by_order or len(places) < 2):
        pairs |= dict(zip(rest, places, strict=True))
    return pairs


def suggest_columns(
    sheet: Sheet, header: Header, guessed: Collection[str], optional: Collection[str], findings: Findings
) -> None:
    if not guessed:
        return
    names = sorted(guessed, key=header.places.__getitem__)
    own = {name: _own_heading(header, header.places[name]) for name in names}
    message = f"no {plural(len(names), 'column')} {listed(map(repr, map(str, names)))}"
    when = "If these are the columns" if len(names) > 1 else f"If '{own[names[0]]}' is that column"
    otherwise = " ".join(f"If '{own[n]}' is not {n}, write {NOT_READ} in place of {n}." for n in names if n in optional)
    position = sheet.position(header.line, header.places[names[0]] + 1)
    answer = {"columns": {heading: name for name, heading in own.items()}}
    findings.refuse(findings.question("own_headings", message, position, when, answer, otherwise))


def warn_of_unread_columns(
    sheet: Sheet, found: Headings, fields: Sequence[Field], among: Collection[int], findings: Findings
) -> None:
    """Warns of an unread column that looks like an optional one, which would otherwise silently take its default."""
    if not findings.options.name:
        return
    cells = found.header.cells
    scores = {
        (each.name, place): score
        for place in among
        if (sample := sheet.sample(found.header.index, place))
        for each in fields
        if each.name not in found.matches and could_hold(each, sample)
        if (score := similarity(without_unit(cells[place]), [each.name, each.label])) >= WORTH_A_WARNING
    }
    for name, place in paired(scores).items():
        own = _own_heading(found.header, place)
        message, position = f"'{own}' is not read, but looks like {name}", sheet.position(found.header.line, place + 1)
        otherwise = f"If it is not, write {NOT_READ} in place of {name}."
        answer = {"columns": {own: name}}
        findings.warn(findings.question("column_is_read", message, position, "If it is", answer, otherwise))


def could_hold(field: Field, sample: Sequence[str]) -> bool:
    """Returns whether most of these cells could belong to the column."""
    if field.type is Type.TEXT and (field.other_codes or not field.codes):
        return not any(re.fullmatch(r"[-$(]*\d[\d,]*\.\d*[1-9]\d*\)?|\d{4}-\d\d-\d\d", text) for text in sample)
    if field.type is Type.TEXT:
        fits = [is_readable(field, text) or bool(closest_code(field, text)[0]) for text in sample]
    else:
        plain = replace(field, whole=False)
        fits = [is_readable(plain, text) for text in sample if re.search(r"\d", text) or field.type is Type.FLAG]
        fits = fits or [False] * len(sample)
        too_long = [text for text in sample if text.isdecimal() and len(text) > len(str(field.maximum))]
        if field.whole and field.maximum and 2 * len(too_long) > len(sample):
            return False
    return 2 * sum(fits) >= len(fits)


def heading_key(heading: str) -> str:
    """Normalizes a heading's case and spacing. `Losses $` and `Losses #` stay different."""
    return normalize_code(heading.strip()) or heading


def _own_heading(header: Header, place: int) -> str:
    heading = " ".join(header.cells[place].split())
    is_unique = sum(heading_key(cell) == heading_key(heading) for cell in header.cells) == 1
    return heading if heading and is_unique else f"column {column_letters(place + 1)}"


def _has_figures(cells: list[str]) -> bool:
    return any(FIGURE.fullmatch(cell) and not is_unit(cell) for cell in cells)


def _header_score(found: Headings, fields: Sequence[Field]) -> float:
    """Scores how much some rows look like the header, counting headings that only resemble the columns' names."""
    cells = found.header.cells
    spare = {
        cells[place] for place in found.spare()[:MOST_GUESSED] if cells[place] and not FIGURE.fullmatch(cells[place])
    }
    missing = [each for each in fields if each.name not in found.matches]
    alike = sum(any(similarity(cell, [each.name, each.label]) >= LIKELY for cell in spare) for each in missing)
    filled = len(set(cells) - {""})
    is_words = filled > 1 and not _has_figures(cells)
    return (len(found.matches) + 0.6 * min(alike, len(spare))) * (1 if filled > 1 else 0.4) + (0.5 if is_words else 0)


def _headings_in(block: list[Row], index: int, fields: Sequence[Field], piece: Piece) -> Headings:
    width = max(len(cells) for _, cells in block)
    stacks = [[cell_in(cells, place) for _, cells in block] for place in range(width)]
    joined = [" ".join(dict.fromkeys(filter(None, stack))) for stack in stacks]
    readings = _header_readings(stacks, joined)
    own = {heading_key(heading): name for heading, name in piece.columns.items()}
    matches: dict[str, list[int]] = {}
    for place in range(width) if own else ():
        letters = [f"column {column_letters(place + 1)}"] if len(set(joined)) > 2 or width < 3 else []
        written = map(heading_key, filter(None, [*letters, *(cells[place] for cells in readings)]))
        if name := next((own[heading] for heading in written if heading in own), ""):
            matches.setdefault(name, []).append(place)
    unread = set(matches.pop(NOT_READ, []))
    matches = {each.name: matches[each.name] for each in fields if each.name in matches}
    for cells in readings:
        taken = {place for places in matches.values() for place in places} | unread
        matches = match_headings(["" if place in taken else cell for place, cell in enumerate(cells)], fields) | matches
    header = Header(index, block[-1][0], joined, {name: places[0] for name, places in matches.items()}, len(block))
    return Headings(header, matches, unread)


def _header_readings(stacks: list[list[str]], joined: list[str]) -> list[list[str]]:
    """Lists the ways to read several rows as one, surest first. A banner never heads a column with words of its own."""
    readings = [joined]
    if stacks and len(stacks[0]) > 1:
        words = [list(dict.fromkeys(cell for cell in stack if cell and not is_unit(cell))) for stack in stacks]
        banners = [stack[0] for stack in stacks]
        for place in range(1, len(banners)):  # a file of text has a banner in only the first of its cells
            banners[place] = banners[place] or banners[place - 1]
        lowest = ["".join(each[-1:]) for each in words]
        readings += [[" ".join(each[-2:]) for each in words], lowest]
        readings += [[f"{banner} {low}" if low else "" for banner, low in zip(banners, lowest, strict=True)]]
        readings += [[f"{low} {banner}" if low else "" for banner, low in zip(banners, lowest, strict=True)]]
    return readings + [[without_unit(cell) for cell in cells] for cells in readings]
