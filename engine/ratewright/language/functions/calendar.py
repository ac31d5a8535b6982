"""Functions of dates."""

from datetime import date
from fractions import Fraction

from ratewright.language.functions.definition import RowFunction
from ratewright.language.functions.sheets import Exact, SheetForm
from ratewright.values import dates
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.numbers import whole

N, D = Type.NUMBER, Type.DATE
# A month is short of whole if the later date has the lower day, unless that day ends its month.
_MONTHS = (
    "12*(YEAR({1})-YEAR({0}))+MONTH({1})-MONTH({0})"
    "+IF({1}<{0},(DAY({0})<DAY({1}))*(DAY({0}+1)>1),-(DAY({1})<DAY({0}))*(DAY({1}+1)>1))"
)
_ELAPSED = (
    "12*(YEAR({1})-YEAR({0}))+MONTH({1})-MONTH({0})+(DAY({1})-1)/DAY(EOMONTH({1},0))-(DAY({0})-1)/DAY(EOMONTH({0},0))"
)


def _in_months(day: date) -> Fraction:
    return 12 * day.year + day.month + Fraction(day.day - 1, dates.month_end(day).day)


def _date(year: Fraction, month: Fraction, day: Fraction) -> date:
    try:
        return date(whole(year, "the year"), whole(month, "the month"), whole(day, "the day"))
    except (ValueError, OverflowError):
        raise ValueFault(f"there is no such date as {year}-{month}-{day}") from None


def _whole(form: str) -> SheetForm:
    """Makes a form that needs exact arguments, since a spreadsheet's date functions would cut 11.999… to 11."""
    return SheetForm(form, Exact.ALWAYS, needs_exact=True)


FUNCTIONS = [
    RowFunction(
        "date(year, month, day)", "A date.", (N, N, N), D, _date,
        "the date ({all})", _whole("IF(AND({0}>=1900,MONTH(DATE({all}))={1}),DATE({all}),NA())"), closed=True,
    ),
    RowFunction(
        "add_months(date, n)", "n months later, or that month's last day if it is shorter.",
        (D, N), D, lambda day, n: dates.add_months(day, whole(n, "the number of months")),
        "({0} plus {1} months)", _whole("EDATE({0},{1})"), closed=True,
    ),
    RowFunction(
        "add_days(date, n)", "n days later.",
        (D, N), D, lambda day, n: dates.add_days(day, whole(n, "the number of days")),
        "({0} plus {1} days)", _whole("{0}+{1}"), closed=True,
    ),
    RowFunction(
        "month_end(date)", "The last day of the date's month.",
        (D,), D, dates.month_end, "the month end of {0}", _whole("EOMONTH({0},0)"),
    ),
    RowFunction(
        "months_between(start, end)", "Whole months; 31 December to 30 June is 6. Negative if the end comes first.",
        (D, D), N, lambda start, end: Fraction(dates.months_between(start, end)),
        "whole months from {0} to {1}", _whole(_MONTHS),
    ),
    RowFunction(
        "months_elapsed(start, end)", "Months, with a part month as its share of that month's days.",
        (D, D), N, lambda start, end: _in_months(end) - _in_months(start),
        "months from {0} to {1}", SheetForm(_ELAPSED, needs_exact=True),
    ),
    RowFunction(
        "days_between(start, end)", "Days from the start to the end.",
        (D, D), N, lambda start, end: Fraction((end - start).days), "days from {0} to {1}", _whole("{1}-{0}"),
    ),
    RowFunction("year(date)", "The year.", (D,), N, lambda d: Fraction(d.year), "the year of {0}", _whole("YEAR({0})")),
    RowFunction(
        "month(date)", "The month, 1 to 12.",
        (D,), N, lambda d: Fraction(d.month), "the month of {0}", _whole("MONTH({0})"),
    ),
    RowFunction(
        "day(date)", "The day of the month.",
        (D,), N, lambda d: Fraction(d.day), "the day of {0}", _whole("DAY({0})"),
    ),
]  # fmt: skip
