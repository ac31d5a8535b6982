"""Triangles as people and programs keep them. All figures are made up."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest

from kept_triangles import BODY, DATED, HEADER, MEANT, ROWS, SAME, UNDATED
from orchard import as_text, kept, problems_of, saved, workbook
from ratewright.values.periods import YearEnd


@pytest.mark.parametrize("shape", [UNDATED, DATED], ids=["no date", "a date"])
@pytest.mark.parametrize("form", SAME)
def test_every_form_is_the_same_triangle(tmp_path, form, shape):
    data = kept(saved(tmp_path, SAME[form]), shape)
    assert (as_text(data), data.warnings) == (MEANT, ())


def test_merged_headings_and_codes(tmp_path):
    def merged(text, down, across):
        return lambda sheet, row, column: sheet.merge_range(row, column, row + down, column + across, text)

    def covered(*_):
        pass

    rows = [
        [merged("Made-up losses", 0, 4)],
        [merged("Plot", 1, 0), merged("Year ending", 1, 0), merged("Months of development", 0, 2)],
        [covered, covered, 12, 24, 36],
        [merged("a", 2, 0), 2017, 10, 15, 16],
        [covered, 2018, 0, -4, "=NA()"],
        [covered, 2019, 12],
    ]
    rows[4][4] = lambda sheet, row, column: sheet.write_formula(row, column, "=NA()", None, "#N/A")
    data = kept(workbook(tmp_path / "t.xlsx", Sheet1=rows), DATED)
    assert as_text(data) == MEANT
    assert str(data.position_of(4, "paid")).endswith("t.xlsx[Sheet1]:D5")


def test_a_zero_on_the_latest_diagonal_is_a_figure(tmp_path):
    data = kept(saved(tmp_path, HEADER + "a,2017,10,15,0\na,2018,5,0,0\na,2019,3,0,0\n"), DATED)
    assert "a|2017-12-31|36|0" in as_text(data)
    data = kept(saved(tmp_path, HEADER + "a,2017,10,15,0\na,2018,5,7,0\na,2019,0,0,0\n"), UNDATED)
    assert as_text(data)[2:] == ["a|2017-12-31|36|0", "a|2018-12-31|12|5", "a|2018-12-31|24|7", "a|2019-12-31|12|0"]


def test_figures_valued_after_the_date_are_left_out_with_a_warning(tmp_path):
    data = kept(saved(tmp_path, HEADER + ROWS.format(99)), DATED)
    (doubt,) = data.warnings
    assert as_text(data) == MEANT
    assert (doubt.code, doubt.position.line, doubt.position.column) == ("valued_in_time", 3, 5)
    assert any("valued after 2019-12-31" in note for note in data.notes)


def test_a_triangle_that_many_filings_share_is_not_cut(tmp_path):
    data = kept(saved(tmp_path, HEADER + ROWS.format(99)), replace(DATED, ages=replace(DATED.ages, is_shared=True)))
    assert (data.length, [doubt.code for doubt in data.warnings]) == (9, ["valued_in_time"])


@pytest.mark.parametrize(("mark", "words"), [("-", "dash: zero"), ("#REF!", "spreadsheet error #REF!")])
def test_a_mark_in_a_cell_that_was_valued_is_refused(tmp_path, mark, words):
    (problem,) = problems_of(kept, saved(tmp_path, HEADER + BODY.replace("15", mark)), DATED)
    assert words in problem.message + problem.hint


def test_na_in_a_cell_that_was_valued_is_missing_and_flagged(tmp_path):
    data = kept(saved(tmp_path, HEADER + BODY.replace("15", "NA")), DATED)
    assert (as_text(data), [doubt.code for doubt in data.warnings]) == (MEANT[:1] + MEANT[2:], ["figure_is_there"])


def test_increments_are_asked_about_and_then_added_up(tmp_path):
    path = saved(tmp_path, "Incremental paid\n" + HEADER + "a,2017,10,5,1\na,2018,0,-4,0\na,2019,12,0,0\n")
    (problem,) = problems_of(kept, path, DATED)
    assert "incremental: yes" in problem.mend
    data = kept(path, DATED, incremental=True)
    assert as_text(data) == MEANT
    assert data.remarks_on(1, "paid") == ["The sum of the increments up to this cell."]


def test_increments_are_not_added_across_a_gap(tmp_path):
    (problem,) = problems_of(kept, saved(tmp_path, HEADER + BODY.replace("15", "")), DATED, incremental=True)
    assert "there is none at age_months 24" in problem.message


def test_ages_that_count_periods_are_questioned(tmp_path):
    path = saved(tmp_path, "plot,year_ending,Lag 1,Lag 2,Lag 3\n" + BODY)
    assert "scale: {age_months: 12}" in kept(path, UNDATED).warnings[0].mend
    assert as_text(kept(path, DATED, scale={"age_months": Fraction(12)})) == MEANT
    path = saved(tmp_path, "plot,year_ending,Lag 0,Lag 1,Lag 2\n" + BODY)
    assert "age_months: {0: 12, 1: 24, 2: 36}" in problems_of(kept, path, DATED)[0].mend
    assert as_text(kept(path, DATED, codes={"age_months": {"0": "12", "1": "24", "2": "36"}})) == MEANT


def test_plain_years_are_questioned_where_the_ages_and_the_date_disagree(tmp_path):
    path = saved(tmp_path, "plot,year_ending,15,27,39\n" + BODY)
    shape = replace(DATED, ages=replace(DATED.ages, until=date(2019, 9, 30)))
    (problem,) = problems_of(kept, path, shape)
    assert problem.mend == "sources:\n  year_ends: 06-30"
    data = kept(path, shape, year_ends=YearEnd(6, 30))
    assert (as_text(data)[-1], data.warnings) == ("a|2019-06-30|15|12", ())
    assert "year_ends_agree" in [doubt.code for doubt in kept(path, shape, year_ends=YearEnd(3, 31)).warnings]
