import re

import pytest

from orchard import AGE, FRUIT, GROWTH, KILOS, PLOT, assert_refused, field, problems_of, rows_of, saved, workbook
from ratewright import load
from ratewright.filing import calculation_of
from ratewright.plan.declare.inputs import shape_of
from ratewright.read.source_options import TableShape
from support import MARYLAND, ROOT

LONG = ["a|15|0", "a|27|2.5", "a|39|3", "b|15|4", "b|39|6", "c|15|7"]
ROWS = "a,0,2.5,3\nb,4,,6\nc,7,,\n"
WIDE = "plot,15,27,39\n" + ROWS

SAME = {
    "long": "plot,age_months,height\n" + "\n".join(LONG).replace("|", ","),
    "wide": WIDE,
    "rows that stop short": WIDE.replace("7,,", "7"),
    "a title over the ages": "Growth\n,Age in months,,\n" + WIDE,
    "a title that names the figures": "Height\n" + WIDE,
    "ages with words": "Plot,15 months,Age 27,39 mos.\n" + ROWS,
    "ages in any order, and other columns": "Latest,39,15,plot,27\n3,3,0,a,2.5\n6,6,4,b,\n7,,7,c,\n",
    "semicolons": WIDE.replace(",", ";").replace(".", ","),
}


@pytest.mark.parametrize("form", SAME)
def test_ages_across_the_top_read_as_the_long_form_with_zeros_kept_and_no_age_invented(tmp_path, form):
    assert rows_of(saved(tmp_path, SAME[form]), GROWTH) == LONG


def test_a_workbook_may_have_ages_across_the_top(tmp_path):
    rows = [["Growth"], [], ["Plot", 15, 27, 39], ["a", 0, 2.5, 3], ["b", 4, None, 6], ["c", 7]]
    assert rows_of(workbook(tmp_path / "growth.xlsx", Sheet1=rows), GROWTH) == LONG


def test_codes_may_run_across_the_top(tmp_path):
    shape = TableShape([PLOT, FRUIT], [KILOS], across="fruit")
    assert rows_of(saved(tmp_path, "plot,Pears,apple\na,1,2\n"), shape) == ["a|apple|2", "a|pear|1"]
    assert_refused(saved(tmp_path, "plot,peer,apple\na,1,2\n"), shape, 1, "Did you mean 'pear'?")


@pytest.mark.parametrize("content", ["15,27\n1,2\n", "Weights\n15,27\n1,2\n", "age_months,kilos\n15,1\n27,2\n"])
def test_the_only_key_may_run_across_the_top(tmp_path, content):
    assert rows_of(saved(tmp_path, content), TableShape([AGE], [KILOS], across="age_months")) == ["15|1", "27|2"]


def test_a_fractional_heading_with_a_doubtful_mark_is_refused(tmp_path):
    shape = TableShape([PLOT, field("depth")], [KILOS], across="depth")
    assert_refused(saved(tmp_path, "plot;1.000\na;1\n"), shape, 1, "a decimal or thousands")


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        (WIDE.replace("27", "15-27"), 1, "the heading '15-27'"),
        (WIDE.replace("27", "2 years"), 1, "the heading '2 years'"),
        (WIDE.replace("27", "xx"), 1, "the heading 'xx'"),
        (WIDE.replace("15", "n/a"), 1, "the heading 'n/a'"),
        (WIDE.replace("27", "15"), 1, "age_months 15 heads two columns"),
        (WIDE.replace("plot", "place"), 1, "The header should be: plot,<each age_months>"),
        ("plot,15,,39\n" + ROWS, 2, "'2.5' stands under no heading"),
        (WIDE + "d,1,2,3,4\n", 5, "this row has 5 cells"),
        (WIDE + "d,1,234,567\ne,12,345\n".replace("567", "567,8"), 5, "this row has 5 cells"),
        (WIDE + "a,1,2,3\n", 5, "a second row for plot a"),
        (WIDE + ",1,2,3\n", 5, "column 'plot': the cell is empty"),
        ("plot,age_months,hight\na,15,1\n", 1, "no column 'height'"),
        ("plot,age,height\na,15,1\n", 1, "no column 'age_months'"),
    ],
)
def test_a_doubtful_wide_table_is_refused(tmp_path, content, line, words):
    assert_refused(saved(tmp_path, content), GROWTH, line, words)


def test_a_bad_figure_is_placed_at_its_own_cell(tmp_path):
    (problem,) = problems_of(rows_of, saved(tmp_path, WIDE.replace("6", "-6")), GROWTH)
    assert (problem.position.line, problem.position.column) == (3, 4)


def test_the_two_triangles_in_the_manual_are_one_table(tmp_path):
    shape = shape_of(calculation_of(load(MARYLAND)).plan.tables["triangles"])
    forms = re.findall(
        r"```csv\n(.*?)```", (ROOT / "docs/reference/data-tables.md").read_text(encoding="utf-8"), re.DOTALL
    )
    wide, long = (rows_of(saved(tmp_path, form), shape) for form in forms)
    assert wide == long
    assert len(wide) == 5
