"""Functions of dates."""

from datetime import date
from fractions import Fraction

from ratewright.language.functions.definition import Function
from ratewright.values import dates
from ratewright.values.kinds import Type, ValueFault
from ratewright.values.numbers import whole

N, D = Type.NUMBER, Type.DATE
# A month is short of whole if the later date has the lower day, unless that day ends its month.
_MONTHS = (
    "12*(YEAR({1})-YEAR({0}))+MONTH({1})-MONTH({0})"
    "+IF({1}<{0},(DAY({0})<DAY({1}))*(DAY({0}+1)>1),-(DAY({1})<DAY({0}))*(DAY({1}+1)>1))"
)


def _date(year: Fraction, month: Fraction, day: Fraction) -> date:
    try:
        return date(whole(year, "the year"), whole(month, "the month"), whole(day, "the day"))
    except (ValueError, OverflowError):
        raise ValueFault(f"there is no such date as {year}-{month}-{day}") from None


FUNCTIONS = [
    Function(
        "date", "date(year, month, day)", "A date.",
        (N, N, N), D, _date, "the date ({all})", "IF(AND({0}>=1900,MONTH(DATE({all}))={1}),DATE({all}),NA())",
    ),
    Function(
        "add_months", "add_months(date, n)", "n months later, or that month's last day if it is shorter.",
        (D, N), D, lambda day, n: dates.add_months(day, whole(n, "the number of months")),
        "({0} plus {1} months)", "EDATE({0},{1})",
    ),
    Function(
        "add_days", "add_days(date, n)", "n days later.",
        (D, N), D, lambda day, n: dates.add_days(day, whole(n, "the number of days")),
        "({0} plus {1} days)", "{0}+{1}",
    ),
    Function(
        "month_end", "month_end(date)", "The last day of the date's month.",
        (D,), D, dates.month_end, "the month end of {0}", "EOMONTH({0},0)",
    ),
    Function(
        "months_between", "months_between(start, end)",
        "Whole months; 31 December to 30 June is 6. Negative if the end comes first.",
        (D, D), N, lambda start, end: Fraction(dates.months_between(start, end)),
        "whole months from {0} to {1}",
        _MONTHS,
    ),
    Function(
        "days_between", "days_between(start, end)", "Days from the start to the end.",
        (D, D), N, lambda start, end: Fraction((end - start).days), "days from {0} to {1}", "{1}-{0}",
    ),
    Function("year", "year(date)", "The year.", (D,), N, lambda d: Fraction(d.year), "the year of {0}", "YEAR({0})"),
    Function(
        "month", "month(date)", "The month, 1 to 12.",
        (D,), N, lambda d: Fraction(d.month), "the month of {0}", "MONTH({0})",
    ),
    Function(
        "day", "day(date)", "The day of the month.",
        (D,), N, lambda d: Fraction(d.day), "the day of {0}", "DAY({0})",
    ),
]  # fmt: skip
