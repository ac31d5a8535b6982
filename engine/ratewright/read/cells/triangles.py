"""Reads a triangle: works out ages from valuation dates, drops cells not yet valued, and adds up increments."""

from __future__ import annotations

from collections import Counter, defaultdict
from datetime import date
from fractions import Fraction
from functools import partial
from itertools import pairwise

from ratewright import limits
from ratewright.problems import Problem
from ratewright.read.cells.parsing import DASH, NO_FIGURE, is_spreadsheet_error, read_cells
from ratewright.read.cells.rows import ParsedRows
from ratewright.read.findings import Findings
from ratewright.read.layout.wide_tables import counts_periods, is_valuation, valuation_field, without_units
from ratewright.read.source_options import Ages, TableShape
from ratewright.values.column import Column
from ratewright.values.dates import month_end
from ratewright.values.formatting import counted, plain
from ratewright.values.kinds import Value, ValueFault
from ratewright.values.periods import YearEnd, plain_year

_OTHER_MARKS = (".", "?", "x", "X", "*", "…", "...", "#", "FALSE", "inf", "Inf", "NaT", "n.d.", "nil", "TBD")


def month_of(day: date) -> int:
    """Counts the months since the year 0. The first of a month stands for the end of the one before."""
    return day.year * 12 + day.month - 1 - (day.day == 1)


def end_of(month: int) -> date:
    return month_end(date(min(max(month // 12, 1), 9999), month % 12 + 1, 1))


class Triangle:
    def __init__(self, rows: ParsedRows, shape: TableShape, ages: Ages, findings: Findings) -> None:
        self.rows, self.shape, self.ages, self.findings = rows, shape, ages, findings
        self.age = next(key for key in shape.keys if key.name == shape.across)
        self.figures = rows.figures
        self.source = rows.grid.sheet.source
        self.has_dates = False

    def read_ages(self) -> None:
        """Reads the ages from text such as `Age 15`, or works them out from the valuation dates."""
        rows, age = self.rows, self.age
        texts = rows.cleaned_texts(age)
        written = [text for text in texts.values if any(character.isdigit() for character in text)]
        self.has_dates = bool(written) and all(is_valuation(text, age) for text in written)
        if not self.has_dates:
            plain_ages = dict(zip(written, without_units(written, age), strict=True))
            rows.read(age, Column([plain_ages.get(text, text) for text in texts.values], texts.codes))
            if age.name not in rows.scales and counts_periods(list(plain_ages.values())):
                self._check_age_unit(sorted(map(int, plain_ages.values())))
            return
        # A year alone is the day in it that the latest valuation falls on.
        day = YearEnd.like(self.ages.until) if self.ages.until and not self.ages.is_shared else None
        dates = [str(day.of(year)) if day and (year := plain_year(text)) else text for text in texts.values]
        read = read_cells(valuation_field(age), dates, rows.number_format_for(valuation_field(age), dates))
        ages: dict[int, Value] = {}
        origins = rows.values[self.ages.of]
        for row, code in enumerate(texts.codes.tolist()):
            valued, origin = read.values[code], origins[row]
            ages[row] = valued and origin and Fraction(month_of(valued) - month_of(origin) + self.ages.at_end)
        rows.put(age.name, ages)
        for row, code in enumerate(texts.codes.tolist()):
            if code in read.faults:
                rows.faults[row][age.name] = read.faults[code]
        self.findings.notes.append(f"Ages were worked out from the dates of valuation in {self.source}.")

    def leave_out_unvalued(self) -> None:
        rows, ages = self.rows, self.ages
        origins, months = rows.values[ages.of], rows.values[self.age.name]
        valued = {
            row: month_of(origins[row]) + int(months[row]) - ages.at_end
            for row in rows.kept()
            if origins[row] is not None and months[row] is not None
        }
        has_figure = {row for row in valued if any(rows.values[each.name][row] for each in self.figures)}
        limit = month_of(ages.until) if ages.until else None
        latest = max(
            (valued[row] for row in has_figure if limit is None or valued[row] <= limit or ages.is_shared),
            default=limit,
        )
        # A whole diagonal of nothing was never valued, whatever the date says. One zero may be a real figure.
        diagonals = Counter(valued.values())
        padded, late = [], []
        for row, month in valued.items():
            is_early = self.has_dates and months[row] <= 0
            is_late = limit is not None and month > limit
            is_past_latest = latest is not None and month > latest
            is_unvalued = is_past_latest and (limit is None or is_late or ages.is_shared or diagonals[month] > 1)
            if row in has_figure and is_early:
                cause = "this figure is valued before its period starts"
                rows.faults[row][self.age.name] = ValueFault(cause, "Check both dates.")
            elif row in has_figure and is_late:
                late.append(row)
            elif row not in has_figure and (is_early or is_unvalued) and self._is_padding(row):
                padded.append(row)
        rows.dropped.update(padded)
        if padded:
            self.findings.notes.append(
                f"Left out as not yet valued, in {self.source}: {counted(len(padded), 'cell')} with a zero or a mark."
            )
        if late:
            self._leave_out_late(late, end_of(valued[late[0]]))
        self._read_marks()

    def accumulate(self) -> None:
        rows = self.rows
        ages = sorted({age for row in rows.kept() if (age := rows.values[self.age.name][row]) is not None})
        for figure in self.figures:
            sums: dict[int, Value] = {}
            for members in self._periods():
                running, given = Fraction(0), [row for row in members if rows.values[figure.name][row] is not None]
                for row, expected in zip(given, ages, strict=False):
                    if rows.values[self.age.name][row] != expected and not rows.faulty():
                        hint = "Fill it in, with 0 if nothing was added: a blank is never read as zero."
                        message = f"cannot add up to this figure: there is none at {self.age.name} {plain(expected)}"
                        self.findings.problems.add(message, rows.grid.position(row, figure.name), hint)
                        break
                    sums[row] = running = running + rows.values[figure.name][row]
            rows.put(figure.name, sums)
            self.findings.remarks += rows.grid.remark(figure.name, "The sum of the increments up to this cell.")
        self.findings.notes.append(f"The increments in {self.source} were added up along each row.")

    def _periods(self) -> list[list[int]]:
        """Returns the rows of each period, in order of age."""
        rows, ages = self.rows, self.rows.values[self.age.name]
        others = [rows.values[key.name] for key in self.shape.keys if key is not self.age]
        periods: dict[tuple[Value, ...], list[int]] = defaultdict(list)
        for row in (row for row in rows.kept() if ages[row] is not None):
            periods[tuple(column[row] for column in others)].append(row)
        return [sorted(members, key=ages.__getitem__) for members in periods.values()]

    def _is_padding(self, row: int) -> bool:
        """Returns whether the row has only zeros and marks. An empty cell in a long table is left as it is."""
        cells = [(self.rows.grid.texts[c.name][row], self.rows.values[c.name][row]) for c in self.figures]
        is_nothing = all(value == 0 or not text or _is_mark(text) for text, value in cells)
        return is_nothing and (self.has_dates or any(text for text, _ in cells))

    def _leave_out_late(self, late: list[int], first: date) -> None:
        ages, count = self.ages, counted(len(late), "figure")
        position = self.rows.grid.position(late[0], self.figures[0].name)
        message = f"{count} valued after {ages.until_name}, {ages.until}: this one is at {first}"
        if ages.is_shared:
            hint = f"The table is shared by many filings, so all of it is used. Check {ages.until_name}."
        else:
            hint = f"Such figures are left out, and reach no average. If they belong, correct {ages.until_name}."
            self.findings.notes.append(f"Left out as valued after {ages.until}, in {self.source}: {count}.")
            self.rows.dropped.update(late)
        self.findings.warn(Problem(message, position, hint, code="valued_in_time"))

    def _read_marks(self) -> None:
        """Reads NA in a valued cell as a missing figure. A dash is left alone, since it could also mean zero."""
        rows, figure = self.rows, self.figures[0]
        texts, values = rows.grid.texts[figure.name], rows.values[figure.name]
        if not any(NO_FIGURE.fullmatch(text) for text in set(texts)):
            return
        lost = []
        for members in self._periods():
            given = [place for place, row in enumerate(members) if values[row] is not None]
            for place, row in enumerate(members):
                if NO_FIGURE.fullmatch(texts[row]) and figure.name not in rows.faults.get(row, ()):
                    rows.dropped.add(row)
                    if not given or place > given[0]:  # records may begin late in a period's life
                        lost.append(row)
        if lost:
            more = f", and so {'has' if len(lost) == 2 else 'have'} {len(lost) - 1:,} more" if len(lost) > 1 else ""
            message = f"this cell has been valued, but has '{texts[lost[0]]}' for its figure{more}"
            hint = "It is read as missing, never as zero. Fill it in if the figure is known."
            position = rows.grid.position(lost[0], figure.name)
            self.findings.warn(Problem(message, position, hint, code="figure_is_there"))

    def _check_age_unit(self, numbers: list[int]) -> None:
        origins = sorted({month_of(day) for day in self.rows.values[self.ages.of].values if day})
        step = min((later - earlier for earlier, later in pairwise(origins)), default=12)
        if step <= 1:
            return
        name, position = self.age.name, self.rows.grid.position(0, self.age.name)
        message = f"{name} goes {numbers[0]}, {numbers[1]} and so on, as if it counted periods of {step} months"
        question = partial(
            self.findings.question, "ages_are_months", message, position, f"If the first is {step} months"
        )
        if numbers[0]:
            self.findings.warn(question({"scale": {name: step}}, "If they are months, give the scale 1."))
            return
        self.findings.refuse(question({"codes": {name: {number: (number + 1) * step for number in numbers}}}))
        texts = enumerate(self.rows.grid.texts[name])
        counts = {row: int(text) for row, text in texts if text.isdecimal() and len(text) <= limits.NUMBER_CHARACTERS}
        self.rows.put(name, {row: Fraction((count + 1) * step) for row, count in counts.items()})


def _is_mark(text: str) -> bool:
    return bool(DASH.fullmatch(text) or NO_FIGURE.fullmatch(text)) or is_spreadsheet_error(text) or text in _OTHER_MARKS
