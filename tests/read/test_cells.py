from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orchard import BY_DAY, BY_PLOT, KILOS, PICKED, PLOT, assert_refused, field, problems_of, rows_of, saved
from ratewright.read.cells.parsing import read_cells
from ratewright.read.source_options import TableShape
from ratewright.values.kinds import Type

NUMBERS = {
    "$1,234": "1234",
    "(1,234)": "-1234",
    "$ (1,234.50)": "-1234.5",
    "($1,234)": "-1234",
    "-$1,234": "-1234",
    "$-1,234": "-1234",
    "1234-": "-1234",
    "−5": "-5",
    "+5.8%": "0.058",
    "(5.8%)": "-0.058",
    "(5.8)%": "-0.058",
    "1\u00a0234.5": "1234.5",
    "1.2E+03": "1200",
    ".5": "0.5",
    "0": "0",
}


@pytest.mark.parametrize("text", NUMBERS)
def test_a_number_is_read_as_meant(text):
    assert read_cells(KILOS, [text]).values == [Fraction(NUMBERS[text])]


@pytest.mark.parametrize(
    "text",
    ["-", "n/a", "NaN", "inf", "12,5", "0,125", "1,23,456", "1_000", "1/2", "=1+1", "(-5)", "--5", "5k", "１２", "²"],
)
def test_anything_else_is_not_a_number(text):
    assert read_cells(KILOS, [text]).faults[0].cause == f"'{text}' is not a number"


@pytest.mark.parametrize(
    "text",
    [
        *("06/30/19", "6/30/2019", "30/06/2019", "30.06.2019", "2019/06/30", "20190630", "30-Jun-19", "30JUN2019"),
        *("June 30, 2019", "2019-06-30 00:00:00", "2019-06-30T00:00:00", "6/30/2019 12:00:00 AM"),
    ],
)
def test_a_date_is_read_as_meant(text):
    assert read_cells(PICKED, [text]).values == [date(2019, 6, 30)]


def test_two_digit_years_run_from_1950_to_2049():
    read = read_cells(PICKED, ["6/30/50", "6/30/87", "6/30/00", "6/30/49"])
    assert [day.year for day in read.values] == [1950, 1987, 2000, 2049]


@pytest.mark.parametrize(("other", "meant"), [("12/31/2021", date(2021, 2, 1)), ("31/12/2021", date(2021, 1, 2))])
def test_one_date_that_leaves_no_doubt_settles_the_rest(other, meant):
    assert read_cells(PICKED, ["02/01/2021", other]).values[0] == meant


@pytest.mark.parametrize(
    ("dates", "words"),
    [
        ("01/01/2021 2021-12-31 02/01/2021", "could be February 1 or January 2"),
        ("6/30/2019 6/30/2020 30/6/2021", "has the day first, unlike"),
        ("6/30/2019 6/30/2020 2/30/2021", "no such date"),
        ("6/30/2019 6/30/2020 2021", "A year alone"),
        ("6/30/2019 6/30/2020 Jun-21", "not a date"),
    ],
)
def test_a_doubtful_date_is_refused(tmp_path, dates, words):
    assert_refused(saved(tmp_path, "picked_on,kilos\n" + "".join(f"{d},1\n" for d in dates.split())), BY_DAY, 4, words)


def test_short_years_that_may_stand_first_are_refused():
    read = read_cells(PICKED, ["18/06/30", "19/06/30"])
    assert read.faults[1].cause == "'19/06/30' could be 2019-06-30 or 2030-06-19"


def weights(folder, delimiter, texts):
    rows = [("plot", "kilos"), *zip("abc", texts.split(), strict=False)]
    return saved(folder, "".join(f"{plot}{delimiter}{text}\n" for plot, text in rows))


@pytest.mark.parametrize(
    ("delimiter", "texts", "meant"),
    [
        (";", "1,234 0,5", "1.234 0.5"),
        (";", "1.234 12,5%", "1234 0.125"),
        (";", "1.234 1.234.567", "1234 1234567"),
        (";", "1.234 0.5", "1.234 0.5"),
        (";", "1,234 1,234,567", "1234 1234567"),
        (";", "$1,234 5", "1234 5"),
        ("\t", "1,234 0,5", "1.234 0.5"),
        ("\t", "1,234 567", "1234 567"),
        ("\t", "1.234 1", "1.234 1"),
        (",", '"1,234" 1.234', "1234 1.234"),
    ],
)
def test_the_decimal_mark_is_settled_by_the_numbers_that_leave_no_doubt(tmp_path, delimiter, texts, meant):
    assert [row[2:] for row in rows_of(weights(tmp_path, delimiter, texts), BY_PLOT)] == meant.split()


@pytest.mark.parametrize(
    ("delimiter", "texts", "words"),
    [
        (";", "1 2 1,234", "'1,234' could be 1.234 or 1234"),
        (";", "1 2 1.234", "'1.234' could be 1.234 or 1234"),
        ("\t", "1 2 1,050", "'1,050' could be 1.050 or 1050"),
        (";", "0,5 1,5 2.5", "has a decimal point, but"),
        (";", "0.5 1.5 2,5", "Use a point for decimals"),
        (",", '1 2 "2,5"', "Use a point for decimals"),
    ],
)
def test_a_doubtful_decimal_mark_is_refused(tmp_path, delimiter, texts, words):
    assert_refused(weights(tmp_path, delimiter, texts), BY_PLOT, 4, words)


@pytest.mark.parametrize(("declared", "meant"), [({"whole": True}, "1234"), ({"maximum": Fraction(10)}, "1.234")])
@pytest.mark.parametrize("text", ["1,234", "1.234"])
def test_the_declaration_settles_the_mark_where_it_allows_one_reading(tmp_path, declared, meant, text):
    assert rows_of(weights(tmp_path, ";", text), TableShape([PLOT], [field("kilos", **declared)])) == [f"a|{meant}"]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.integers(-(10**7), 10**7), min_size=1, max_size=3), st.integers(0, 4), st.booleans(), st.booleans())
def test_numbers_between_semicolons_are_read_rightly_or_refused(tmp_path_factory, units, places, grouped, comma):
    numbers = [Fraction(unit, 10**places) for unit in units]
    texts = " ".join(f"{float(number):{',' * grouped}.{places}f}" for number in numbers)
    path = weights(tmp_path_factory.getbasetemp(), ";", texts.translate(str.maketrans(",.", ".,")) if comma else texts)
    marks = [len(text) - len(text.replace(",", "").replace(".", "")) for text in texts.split()]
    has_telling_size = places == 3 and not all(1 <= abs(number) < 1000 for number in numbers)
    if max(marks) == 1 and places in (0, 3) and not has_telling_size:
        assert all("could be" in problem.message for problem in problems_of(rows_of, path, BY_PLOT))
    else:
        assert [Fraction(row[2:]) for row in rows_of(path, BY_PLOT)] == numbers


@pytest.mark.parametrize(
    ("declared", "text", "meant"),
    [
        ({"digits": 2}, "1", "01"),
        ({"digits": 3}, "13.0", "013"),
        ({"digits": 3}, '="013"', "013"),
        ({"codes": {"013": "Sheds", "130": "Barns"}}, "13", "013"),
        ({"codes": {"big_tree": "Large"}}, "BIG TREE", "big_tree"),
        ({"is_pair": True}, "47 – 40", "40-47"),
        ({}, "01", "01"),
        ({}, "\u200bfar\u00a0end", "far end"),
        ({}, "'tis", "'tis"),
        ({}, "#x[y]", "#x[y]"),
    ],
)
def test_a_code_is_restored_where_there_is_no_doubt(declared, text, meant):
    assert read_cells(field("plot", Type.TEXT, **declared), [text]).values == [meant]


def test_a_code_that_could_be_either_of_two_is_refused():
    fault = read_cells(field("plot", Type.TEXT, codes={"01": "A", "001": "B"}, other_codes=False), ["1"]).faults[0]
    assert fault.cause == "plot '1' could be '01' or '001'"


@pytest.mark.parametrize(
    ("codes", "words"),
    [
        ("101.0 102.0", "saved as a decimal number"),
        ("1.23457E+11 x", "shortened a long code"),
        ("a\tb c", "control character"),
    ],
)
def test_an_open_code_that_a_program_has_spoilt_is_refused(tmp_path, codes, words):
    content = "plot,kilos\n" + "".join(f"{code},1\n" for code in codes.split(" "))
    assert_refused(saved(tmp_path, content), BY_PLOT, 2, words)


@pytest.mark.parametrize("text", ["11-Oct", "Oct-47", "2024-10-11"])
def test_a_pair_that_a_spreadsheet_took_for_a_date_is_refused(text):
    assert "into the date" in read_cells(field("path", Type.TEXT, is_pair=True), [text]).faults[0].cause
