"""Checks the day on which a plain year is taken to end against the filing's other dates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from ratewright.problems import Position, Problem
from ratewright.read.cells.rows import ParsedRows
from ratewright.read.cells.triangles import end_of, month_of
from ratewright.read.findings import Findings
from ratewright.read.source_options import SourceOptions, TableShape
from ratewright.read.suggestions.suggested_fixes import question
from ratewright.values.kinds import Type
from ratewright.values.periods import YearEnd, plain_year


@dataclass
class Years:
    """What one table's dates show about when its years end, by the name of the column."""

    plain: dict[str, tuple[Position, str, YearEnd | None]] = field(default_factory=dict)  # the first, and its setting
    ends: dict[str, Counter[YearEnd]] = field(default_factory=dict)  # of whole dates
    by_ages: dict[str, set[YearEnd]] = field(default_factory=dict)  # those that put some age on the date of valuation

    def note(self, rows: ParsedRows, shape: TableShape, ages_are_written: bool) -> None:
        for column in (c for c in shape.written if c.type is Type.DATE and c.is_period and c.name in rows.grid.texts):
            texts, values = rows.cleaned_texts(column), rows.values[column.name]
            for row in dict(zip(texts.codes.tolist()[::-1], range(rows.length)[::-1], strict=True)).values():
                if values[row] and plain_year(texts[row], rows.number_format.years_span):
                    first = (rows.grid.position(row, column.name), texts[row], rows.piece.year_ends)
                    self.plain[column.name] = min(first, self.plain.get(column.name, first), key=lambda e: e[0].line)
                elif values[row]:
                    self.ends.setdefault(column.name, Counter())[YearEnd.like(values[row])] += 1
        if (ages := shape.ages) and ages.until and ages_are_written:
            months = {int(age) for age in rows.values[shape.across].values if age}
            ends = {YearEnd.like(end_of(month_of(ages.until) - age + ages.at_end)) for age in months}
            self.by_ages.setdefault(ages.of, set()).update(ends)


@dataclass(frozen=True)
class RelatedInput:
    options: SourceOptions
    shape: TableShape
    is_own: bool  # it belongs to this filing, and is not shared with others


class RelatedInputs:
    """A filing's tables, each read for its years only if some table has plain years."""

    def __init__(self) -> None:
        self.tables: dict[str, RelatedInput] = {}
        self._years: dict[str, Years] = {}

    def years(self, column: str, read: Callable[[SourceOptions], Years]) -> Iterator[tuple[RelatedInput, Years]]:
        for name, related in self.tables.items():
            if any(each.name == column for each in related.shape.written):
                if name not in self._years:
                    self._years[name] = read(related.options)
                yield related, self._years[name]


def check_year_ends(
    years: Years, shape: TableShape, findings: Findings, read: Callable[[SourceOptions], Years]
) -> None:
    options = findings.options
    for column, (position, text, stated) in years.plain.items():
        taken = stated or YearEnd()
        others = options.related_inputs.years(column, read) if options.related_inputs else ()
        seen = [
            (RelatedInput(options, shape, True), years),
            *(each for each in others if each[0].options.name != options.name),
        ]
        shown, reason, is_own = next(_evidence(column, seen, taken), (taken, "", False))
        if shown == taken or (stated and not is_own):
            findings.notes.append(f"A year in {column} is taken to end on {taken.in_words}.")
            continue
        message = f"the year {text} is taken to end on {taken.in_words}, but {reason}"
        if stated:
            hint = f"Check `year_ends` under `sources:`. The other dates say {shown}."
            findings.warn(Problem(message, position, hint, code="year_ends_agree"))
        else:
            lead = f"If years end on {shown.in_words}, add to {options.answers_go_in}"
            otherwise = f"If they end on {taken.in_words}, write {taken}."
            findings.refuse(question("year_ends", message, position, lead, {"year_ends": str(shown)}, otherwise))


def _evidence(
    column: str, seen: list[tuple[RelatedInput, Years]], taken: YearEnd
) -> Iterator[tuple[YearEnd, str, bool]]:
    """Yields year ends, surest first: from the filing's own dates, then triangles' ages, then shared tables."""

    def by_dates(is_own: bool) -> Iterator[tuple[YearEnd, str, bool]]:
        for related, years in (each for each in seen if each[0].is_own == is_own):
            ends = years.ends.get(column, Counter())
            # Quarters and halves end on several days, and say nothing of the year.
            if ends and 4 * (commonest := ends.most_common(1)[0])[1] >= 3 * ends.total():
                end = commonest[0]
                yield end, f"those in {related.options.name or 'the table'} end on {end.in_words}", is_own

    yield from by_dates(True)
    for related, years in sorted(seen, key=lambda each: not each[0].is_own):
        ends, ages = years.by_ages.get(column, set()), related.shape.ages
        if ages and (taken in ends or len(ends) == 1):
            end = taken if taken in ends else next(iter(ends))
            reason = f"the ages in {related.options.name} reach {ages.until_name}, {ages.until}, from {end.in_words}"
            yield end, reason, related.is_own
    yield from by_dates(False)
