"""The fast path gives what the exact definitions give, row for row."""

import ast
from fractions import Fraction
from functools import reduce

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import ratewright
from ratewright.calculate import rows
from ratewright.calculate.formulas import aggregates, lookups
from ratewright.calculate.formulas.evaluator import Evaluator, on_columns, over_columns
from ratewright.filing import calculation_of
from ratewright.language.functions import AGGREGATES, FUNCTIONS
from ratewright.language.functions.definition import RowFunction
from ratewright.language.operators import OPERATORS
from ratewright.values import scaled as scaled_module
from ratewright.values.column import Column, RowFault
from ratewright.values.index import Index
from ratewright.values.integers import Integers
from ratewright.values.scaled import Scaled, scaled
from support import AMENDED, CLASS_PLAN, MARYLAND

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)
EVALUATOR = Evaluator(None)
FAST = EVALUATOR.operators | {
    name: on_columns(each) for name, each in FUNCTIONS.items() if isinstance(each, RowFunction)
}
STEPS = ["nearest", "nearest_even", "floor", "ceiling", "toward_zero", "away_from_zero"]
ARITHMETIC = [ast.Add, ast.Sub, ast.Mult, ast.Div]
COMPARISONS = [ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE]


def decimals(largest, places):
    return st.builds(lambda units, n: Fraction(units, 10**n), st.integers(-largest, largest), st.integers(0, places))


near_the_edge = st.builds(
    lambda power, off, sign: Fraction(sign * (2**power + off)),
    st.sampled_from([31, 32, 53, 61, 62, 63, 64]),
    st.integers(-2, 2),
    st.sampled_from([1, -1]),
)
ties = st.integers(-4001, 4001).map(lambda halves: Fraction(halves, 200))
numbers = st.one_of(decimals(5000, 3), ties, decimals(10**19, 18), near_the_edge, st.fractions(max_denominator=10**25))
cells = st.one_of(numbers, numbers, st.none())


def table(width, values=cells):
    return st.lists(st.tuples(*[values] * width), min_size=1, max_size=8).map(lambda r: list(zip(*r, strict=True)))


def fast(values):
    return scaled(Column.of(values))


def per_row(values):
    """As a division leaves them: each row over a scale of its own, and not in lowest terms."""
    filled = [value or Fraction(0) for value in values]
    units = Integers.listed([3 * value.numerator for value in filled])
    scale = Integers.listed([3 * value.denominator for value in filled])
    return Scaled(len(values), units, scale, np.array([value is None for value in values]))


def outcome(calculate, columns):
    try:
        return calculate(*columns).to_list()
    except RowFault as error:
        return error.positions.tolist(), [fault.cause for fault in error.faults]


def agree(key, *columns):
    definition = OPERATORS.get(key) or FUNCTIONS[key]
    exact = over_columns(definition.calculate, getattr(definition, "sees_blanks", False))
    expected = outcome(exact, map(Column.of, columns))
    for held in (fast, per_row):
        assert outcome(FAST[key], map(held, columns)) == expected
        if isinstance(expected, list):  # it was the fast path that answered
            assert definition.fast(*map(held, columns)).to_list() == expected


@seeded
@given(table(2))
def test_functions_of_two_numbers(columns):
    for key in [*ARITHMETIC, *COMPARISONS, "min", "max"]:
        agree(key, *columns)


@seeded
@given(table(1))
def test_functions_of_one_number(columns):
    for key in (ast.USub, "abs", "is_blank"):
        agree(key, *columns)


@seeded
@given(table(1), st.sampled_from([None, "1", "0.01", "0.05", "25", "1/3", "0", "-1"]))
@example([[Fraction(n, 2) for n in range(-7, 8)]], "1")
def test_rounding_to_one_step(columns, step):
    for name in STEPS:
        agree(name, columns[0], [step and Fraction(step)] * len(columns[0]))


@seeded
@given(st.lists(st.tuples(cells, st.none() | st.integers(-3, 20).map(Fraction)), min_size=1, max_size=8))
def test_rounding_that_differs_by_row(pairs):
    for name in ["round", *STEPS]:
        agree(name, *zip(*pairs, strict=True))


@seeded
@given(table(11, st.integers(-1999, 1999).filter(bool).map(lambda n: Fraction(n, 1000))), st.sampled_from(ARITHMETIC))
def test_a_chain_of_ten_unrounded_factors(columns, last):
    column = FAST[last](reduce(FAST[ast.Mult], map(fast, columns[:10])), fast(columns[10]))
    exact = [
        OPERATORS[last].calculate(reduce(lambda a, b: a * b, row[:10]), row[10]) for row in zip(*columns, strict=True)
    ]
    assert column.to_list() == exact
    two = [Fraction(2)] * len(exact)
    assert FAST["round"](column, Column.of(two)).to_list() == list(map(FUNCTIONS["round"].calculate, exact, two))


def test_int64_is_left_before_it_overflows_and_taken_up_again_after_rounding():
    column = fast([Fraction("1500.01"), Fraction("-1500.03")])
    kinds = []
    for _ in range(10):
        column = FAST[ast.Mult](column, fast([Fraction("1.051"), Fraction("1.049")]))
        kinds.append(column.units.items.dtype.kind)
    assert kinds == ["i"] * 4 + ["O"] * 6
    assert column[0] == Fraction("1500.01") * Fraction("1.051") ** 10
    rounded = FAST["round"](column, Column.constant(Fraction(2), 2))
    assert rounded.units.items.dtype.kind == "i"
    assert rounded.to_list() == [Fraction("2466.73"), Fraction("-2420.22")]


def test_numbers_too_long_for_arrays_are_still_exact():
    huge = [Fraction(10**400 + 1, 7), Fraction(-3)]
    assert FAST[ast.Mult](fast([Fraction(2), Fraction(1, 2)]), Column.of(huge)).to_list() == [2 * huge[0], huge[1] / 2]


@seeded
@given(st.lists(st.lists(numbers, min_size=1, max_size=5), min_size=1, max_size=4))
@example([[Fraction(2**62)] * 5])
@example([[Fraction(10**17, 10**17 + 1), Fraction(10**17 + 1, 10**17 + 2), Fraction(10**17 - 1, 10**17)]])
def test_aggregates_and_ranks(runs):
    values, sizes = [value for run in runs for value in run], np.array([len(run) for run in runs])
    for column in (fast(values), per_row(values)):
        for name in ("sum", "min", "max") if column.scale.is_constant else ("min", "max"):
            assert AGGREGATES[name].fast(column, sizes).to_list() == list(map(AGGREGATES[name].calculate, runs))
        for name in ("rank", "rank_from_top"):
            assert FUNCTIONS[name].fast(column).to_list() == FUNCTIONS[name].calculate(values)
        assert [column.values[code] for code in column.codes] == values


@seeded
@given(*[table(2, st.integers(-2, 3).map(Fraction) | near_the_edge | st.just(Fraction(1, 2)))] * 2)
def test_an_index_finds_the_rows_that_are_equal(held, wanted):
    keys, probes = list(zip(*held, strict=True)), list(zip(*wanted, strict=True))
    expected = [(at, row) for at, probe in enumerate(probes) for row, key in enumerate(keys) if key == probe]
    for keys_as in (fast, Column.of):
        for probes_as in (fast, Column.of):
            index = Index(list(map(keys_as, held)), len(keys))
            positions, found = index.members(index.find(list(map(probes_as, wanted)), len(probes)))
            assert list(zip(positions.tolist(), found.tolist(), strict=True)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("filing", [MARYLAND, CLASS_PLAN, AMENDED])
def test_every_figure_of_a_filing_is_the_same_on_the_fast_path(filing, monkeypatch):
    def tables():
        calculation = calculation_of(ratewright.load(filing))
        calculation.ensure_all()
        return {
            (table, name): column
            for table, data in calculation.tables_so_far().items()
            for name, column in data.columns.items()
        }

    exact = {cell: column.to_list() for cell, column in tables().items()}
    for module in (scaled_module, aggregates, lookups, rows):
        monkeypatch.setattr(module, "LONG", 1)
    columns = tables()
    assert sum(isinstance(column, Scaled) for column in columns.values()) > 10
    assert {cell: column.to_list() for cell, column in columns.items()} == exact
