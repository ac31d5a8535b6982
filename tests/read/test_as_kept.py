"""Long tables as people keep them: years, headers, notes, totals, scales and percentages. All made up."""

from fractions import Fraction

import pytest

from kept_tables import APPLES, BODY, CRATES, HEADER, MEANT, PEARS, SAME, SHAPE, years
from orchard import BY_PLOT, FRUIT, KILOS, PLOT, as_text, field, kept, problems_of, saved, workbook
from ratewright.read.layout.scale_words import stated_scale
from ratewright.read.source_options import TableShape
from ratewright.values.formatting import Show
from ratewright.values.periods import YearEnd, parse_year_end


@pytest.mark.parametrize("form", SAME)
def test_every_form_is_the_same_table(tmp_path, form):
    data = kept(saved(tmp_path, SAME[form]), SHAPE)
    assert (as_text(data), data.warnings) == (MEANT, ())


@pytest.mark.parametrize(
    ("rows", "line", "words"),
    [
        (BODY + "Total,,1600,15\n", 6, "gives 1,600 as the total of sales, but its rows add up to 1,500"),
        (BODY + "Total,,1500,16\n", 6, "gives 16 as the total of crates"),
        (APPLES + "apple,Total,150,3\n".replace("150", "160") + PEARS, 4, "add up to 300"),
        (APPLES + "Subtotal,,1200,3\n" + PEARS, 4, "total of"),
    ],
)
def test_a_total_that_disagrees_is_flagged_and_never_counted(tmp_path, rows, line, words):
    data = kept(saved(tmp_path, HEADER + rows), SHAPE)
    (doubt,) = data.warnings
    assert (as_text(data), doubt.code, doubt.position.line) == (MEANT, "total_agrees", line)
    assert words in doubt.message


@pytest.mark.parametrize(
    "rows", ["101,1\n102,2\nWhole farm,3", "north,1\nsouth,2\nAll plots,3", "101,1\n102,2\nFarmwide,1.5"]
)
def test_a_total_by_another_name_is_known_by_its_sum_or_its_word(tmp_path, rows):
    data = kept(saved(tmp_path, f"plot,kilos\n{rows}\n"), BY_PLOT)
    assert (data.length, data.warnings) == (2, ())


@pytest.mark.parametrize("word", ["TOTALS", "Sub-total", "Total:"])
def test_a_total_is_known_by_its_word_though_it_does_not_add_up(tmp_path, word):
    data = kept(saved(tmp_path, f"plot,kilos\na,1\nb,2\n{word},9\n"), BY_PLOT)
    assert (as_text(data), [doubt.code for doubt in data.warnings]) == (["a|1", "b|2"], ["total_agrees"])


def test_a_column_of_totals_is_never_counted(tmp_path):
    shape = TableShape([PLOT, FRUIT], [KILOS], across="fruit")
    assert as_text(kept(saved(tmp_path, "plot,pear,Total\na,1,1\n"), shape)) == ["a|pear|1"]


def test_the_total_of_a_rate_is_an_average(tmp_path):
    shape = TableShape([PLOT], [KILOS, field("price", show=Show("dollars", 2))])
    assert not kept(saved(tmp_path, "plot,kilos,price\n1,10,2\n2,30,4\nStatewide,40,3.2\n"), shape).warnings
    assert kept(saved(tmp_path, "plot,kilos,price\n1,10,2\n2,30,4\nStatewide,40,32\n"), shape).warnings


def test_a_name_with_total_in_it_is_not_dropped(tmp_path):
    (problem,) = problems_of(kept, saved(tmp_path, "plot,kilos\na,1\nb,2\nTotal Farms,7\n"), BY_PLOT)
    assert "list it under `codes:`" in problem.hint


def test_a_list_of_records_may_have_a_total(tmp_path):
    records = TableShape([field("row")], [KILOS], numbered=True)
    assert as_text(kept(saved(tmp_path, "crate,kilos\na,1\nb,2\nTotal,3\n"), records)) == ["2|1", "3|2"]


@pytest.mark.parametrize("row", ["pear,2020,,", "pear,,,", "pear,2020,n/a,n/a", "peer,2020,,"])
@pytest.mark.parametrize("place", ["first", "last"])
def test_a_row_with_no_figures_is_not_taken_for_a_note_or_for_units(tmp_path, row, place):
    content = HEADER + (f"{row}\n{BODY}" if place == "first" else f"{BODY}{row}\n")
    assert {each.position.line for each in problems_of(kept, saved(tmp_path, content), SHAPE)} == {
        2 if place == "first" else 6
    }


def test_a_code_of_several_words_is_not_taken_for_a_note(tmp_path):
    assert problems_of(kept, saved(tmp_path, "plot,kilos\na,1\nOld north field,\n"), BY_PLOT)[0].position.line == 3


@pytest.mark.parametrize(
    "rows", ["101,1\n102,Total\n103,7", "101,1\nNote: dry\n102,many", "101,1\nZone: A,many\n102,2"]
)
def test_a_row_with_a_bad_figure_is_never_passed_over(tmp_path, rows):
    assert problems_of(kept, saved(tmp_path, f"plot,kilos\n{rows}"), BY_PLOT)


def test_a_row_that_can_be_read_is_data_though_it_looks_like_a_note(tmp_path):
    assert kept(saved(tmp_path, "plot,kilos\nNote: east,1\n1. West side,2\n"), BY_PLOT).length == 2


def test_a_banner_over_two_columns_heads_neither(tmp_path):
    assert problems_of(kept, saved(tmp_path, "plot,kilos,\n,gross,net\na,5,4\n"), BY_PLOT)


def test_years_end_when_they_are_said_to(tmp_path):
    for content in (HEADER + BODY, years("2017/18", "2018/19"), years("2017-2018", "2018-2019")):
        assert as_text(kept(saved(tmp_path, content), SHAPE, year_ends=YearEnd(6, 30)))[0] == "apple|2018-06-30|100|1"
    assert {parse_year_end(text) for text in ("06-30", "6/30", "30 June", "June 30", "Jun", "30.06")} == {
        YearEnd(6, 30)
    }


THOUSANDS = [
    *("Thousands of dollars", "in thousands", "(in Thousands)", "$ thousands", "USD thousand", "Thousands", "$000"),
    *(
        "$000s",
        "($000's)",
        "(000)",
        "000s",
        "(000 omitted)",
        "$'000",
        "'000",
        "USD 000",
        "x1000",
        "× $1,000",
        "in 1,000s",
    ),
    *("($1,000)", "units of 1000", "$K", "K$", "(K)", "kUSD", "in $k", "sales_000", "Amounts in thous.", "/1000"),
]
MILLIONS = ["$ millions", "(in millions)", "$M", "$MM", "USD m", "(mn)", "000,000s", "in $ million", "Millions of USD"]
NEITHER = [
    *("$1 million limit", "Claims per thousand", "Rate per 1,000", "Limit 100,000", "Year 2000", "$25,000/$50,000"),
    *("Date (MM/DD/YYYY)", "$500 deductible", "Form 10-K", "Capped at $1M", "As of 1/1/2000", "5% trend", "Age (m)"),
]


def test_the_usual_ways_of_saying_a_scale_are_known():
    expected = dict.fromkeys(THOUSANDS, "thousands") | dict.fromkeys(MILLIONS, "millions") | dict.fromkeys(NEITHER, "")
    assert {text: stated_scale(text) for text in expected} == expected


@pytest.mark.parametrize(
    "content",
    [
        "Thousands of dollars\n" + HEADER + BODY,
        HEADER.replace("sales", "Sales ($000)") + BODY,
        HEADER.replace("sales", "sales in thousands") + BODY,
        HEADER + ",,$000,\n" + BODY,
        HEADER + ",,(000),\n" + BODY,
        HEADER + BODY + "Note: amounts in $K\n",
        HEADER + BODY + "($000)\n",
        HEADER.replace("\n", ",unit\n") + BODY.replace("\n", ",USD thousands\n"),
    ],
)
def test_a_scale_is_asked_about_until_it_is_answered(tmp_path, content):
    path = saved(tmp_path, content)
    (problem,) = problems_of(kept, path, SHAPE)
    assert "thousands" in problem.message
    assert "scale: {sales: 1000}" in problem.mend
    assert as_text(kept(path, SHAPE, scale={"sales": Fraction(1)})) == MEANT
    scaled = kept(path, SHAPE, scale={"": Fraction(1000)})
    assert as_text(scaled)[0] == "apple|2018-12-31|100000|1"
    assert any("× 1,000" in note for note in scaled.notes)


def test_a_scale_in_a_comment_a_sheet_of_notes_or_a_sheets_name_is_asked_about(tmp_path):
    def commented(sheet, row, column):
        sheet.write(row, column, "kilos")
        sheet.write_comment(row, column, "In thousands")

    rows = [["plot", "kilos"], ["a", 1]]
    for sheets in (
        {"Sheet1": [["plot", commented], ["a", 1]]},
        {"Sheet1": rows, "Notes": [["All amounts are in thousands."]]},
        {"Crop (000s)": rows},
    ):
        (problem,) = problems_of(kept, workbook(tmp_path / f"{len(str(sheets))}.xlsx", **sheets), BY_PLOT)
        assert "thousands" in problem.message


def test_a_scale_is_applied_before_a_figure_is_judged(tmp_path):
    data = kept(
        saved(tmp_path, "plot;crates\na;1,5\nb;0,002\n"), TableShape([PLOT], [CRATES]), scale={"": Fraction(1000)}
    )
    assert as_text(data) == ["a|1500", "b|2"]


def test_a_scale_that_contradicts_the_title_is_flagged(tmp_path):
    data = kept(saved(tmp_path, "$ millions\n" + HEADER + BODY), SHAPE, scale={"": Fraction(1000)})
    assert [doubt.code for doubt in data.warnings] == ["scale_agrees"]


CHANGES = TableShape([PLOT], [field("change", show=Show("change", 1))])


def formatted(tmp_path, heading, value, form):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["plot", heading])
        sheet.write(1, 0, "a")
        sheet.write(1, 1, value, book.add_format({"num_format": form}))
    return tmp_path / "t.xlsx"


@pytest.mark.parametrize("heading", ["Change", "Change %", "Change (%)", "% change"])
@pytest.mark.parametrize(
    ("value", "form"), [(0.058, "0.0%"), (0.058, 10), (5.8, '0.0"%"'), (5.8, "0.0\\%"), (5.8, '0.0" %"')]
)
def test_a_percentage_is_read_as_its_cell_shows_it(tmp_path, heading, value, form):
    assert as_text(kept(formatted(tmp_path, heading, value, form), CHANGES)) == ["a|0.058"]


@pytest.mark.parametrize("form", ["0.0", "0.0_%"])
def test_a_bare_number_under_a_percent_sign_is_asked_about(tmp_path, form):
    path = formatted(tmp_path, "Change %", 5.8, form)
    assert "scale: {change: 1%}" in problems_of(kept, path, CHANGES)[0].mend
    assert as_text(kept(path, CHANGES, scale={"change": Fraction(1, 100)})) == ["a|0.058"]


def test_a_scale_of_one_per_cent_leaves_true_percentages_alone(tmp_path):
    path = formatted(tmp_path, "Change %", 0.058, "0.0%")
    assert as_text(kept(path, CHANGES, scale={"change": Fraction(1, 100)})) == ["a|0.058"]
