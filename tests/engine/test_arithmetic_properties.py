"""Whole formulas, from their text, against Python's fractions."""

import math
import operator
from decimal import Decimal
from fractions import Fraction

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import ratewright
from ratewright.filing import calculation_of
from ratewright.values import numbers
from ratewright.values.formatting import fixed, plain
from ratewright.values.parsing import parse_number
from support import small_filing

seeded = settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
decimals = st.builds(
    lambda units, places: Decimal(units).scaleb(-places), st.integers(-(10**9), 10**9), st.integers(0, 6)
)
fractions = decimals.map(Fraction) | st.fractions(-1000, 1000, max_denominator=40)
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def half_away(number, step):
    return math.floor(abs(number) / step + Fraction(1, 2)) * step * (-1 if number < 0 else 1)


def combined(left, symbol, right):
    symbol = "+" if symbol == "/" and not right[1] else symbol
    return f"({left[0]} {symbol} {right[0]})", OPERATORS[symbol](left[1], right[1])


def rounded(inner, places):
    return f"round({inner[0]}, {places})", half_away(inner[1], Fraction(10) ** -places)


expressions = st.recursive(
    decimals.map(lambda number: (f"({number:f})", Fraction(number))),
    lambda inner: (
        st.builds(combined, inner, st.sampled_from(list(OPERATORS)), inner)
        | st.builds(rounded, inner, st.integers(-2, 5))
    ),
    max_leaves=10,
)


@settings(seeded, max_examples=25)
@given(st.lists(expressions, min_size=8, max_size=8))
def test_formulas_lose_nothing(tmp_path, cases):
    columns = "".join(f"      c{place}: {text}\n" for place, (text, _) in enumerate(cases))
    filing = ratewright.load(small_filing(tmp_path, f"exhibits:\n  sums:\n    title: Sums\n    columns:\n{columns}"))
    for place, (text, value) in enumerate(cases):
        assert calculation_of(filing).column("sums", f"c{place}")[0] == value, text


@seeded
@given(fractions, st.sampled_from(["1", "0.05", "0.001", "25", "0.5"]).map(Fraction))
def test_every_rounding_mode(number, step):
    steps = number / step
    expected = {
        "half_up": half_away(number, step),
        "half_even": round(steps) * step,
        "floor": math.floor(steps) * step,
        "ceiling": math.ceil(steps) * step,
        "down": math.trunc(steps) * step,
        "up": math.ceil(abs(steps)) * step * (-1 if number < 0 else 1),
    }
    assert {mode: numbers.round_to_step(number, step, mode) for mode in expected} == expected


@seeded
@given(st.integers(-(10**6), 10**6), st.integers(0, 6))
def test_ties_go_away_from_zero(units, places):
    tie = Fraction(2 * units + 1, 2 * 10**places)
    assert Fraction(fixed(tie, places)) == Fraction(units + (units >= 0), 10**places)


@seeded
@given(decimals)
def test_numbers_survive_writing_and_reading(number):
    assert parse_number(plain(Fraction(number))) == parse_number(f"{number:,f}") == Fraction(number)


@seeded
@given(st.fractions(Fraction(1, 100), 100, max_denominator=1000), st.integers(2, 8))
def test_roots_are_exact_where_the_answer_is_and_hold_28_digits_elsewhere(base, degree):
    assert numbers.power(base**degree, Fraction(1, degree)) == base
    assert abs(numbers.power(base, Fraction(1, degree)) ** degree / base - 1) < Fraction(1, 10**28)
