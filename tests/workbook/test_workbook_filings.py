"""The real filings and the examples, recalculated in LibreOffice."""

from datetime import date

import pytest

import ratewright
from ratewright.filing import calculation_of
from ratewright.report.workbook import workbook_bytes
from ratewright.report.workbook.contents import CellContents, Kind
from ratewright.report.workbook.layout import Layout
from spreadsheets import differences, place_of, recalculated, stale_results, warning_on, without_results
from support import AMENDED, EXAMPLES, FILINGS, MARYLAND, ROOT, unalike

pytestmark = pytest.mark.slow

ALL = unalike([*FILINGS, *(f"examples/{path.name}" for path in EXAMPLES)])
SOLVED = "examples/sc-solved-to-cap"
# Each moves which rows count, or which branch is taken. The parameter, its keys, what is typed, and the same as --set.
CHANGES = [
    ("link_years", {}, 4, "4"),
    ("link_places", {}, None, "none"),
    ("ratio_places", {}, 4, "4"),
    ("three_year_threshold", {"class_": "ppt", "coverage": "liability"}, 100, "100"),
    ("last_revised", {"class_": "dealers"}, date(2019, 5, 31), "2019-05-31"),
    ("last_revised", {"class_": "ttt"}, None, "none"),
]


def calculate(filing, **what_if):
    calculation = calculation_of(ratewright.load(ROOT / filing if "examples" in filing else filing, **what_if))
    calculation.ensure_all()
    return calculation


@pytest.fixture(scope="module")
def calculations():
    return {filing: calculate(filing) for filing in ALL}


@pytest.fixture(scope="module")
def workbooks(calculations):
    return {filing: workbook_bytes(calculation) for filing, calculation in calculations.items()}


@pytest.fixture(scope="module")
def results(calculations, workbooks, tmp_path_factory):
    def edited(filing, *edits):
        typed = {place_of(calculations[filing], table, column, **keys): value for table, column, keys, value in edits}
        return without_results(workbooks[filing], typed)

    changed = {
        "lae": edited(MARYLAND, ("lae_factor", "lae_factor", {"component": "bi"}, 1.2)),
        "several": edited(MARYLAND, *((name, name, keys, value) for name, keys, value, _ in CHANGES)),
        "selection": edited(AMENDED, ("indication", "filed_change", {"coverage": "liability"}, 0.15)),
        "cap": edited(SOLVED, ("overall_cap", "overall_cap", {}, 0.2)),
    }
    return recalculated(tmp_path_factory.mktemp("filings"), {filing: edited(filing) for filing in ALL} | changed)


@pytest.mark.parametrize("filing", ALL)
def test_recalculation_gives_the_engines_figures(filing, calculations, workbooks, results):
    assert differences(results[filing], calculations[filing]) == []
    assert stale_results(results[filing], workbooks[filing]) == []


def test_all_of_maryland_is_live(calculations):
    contents = CellContents(calculations[MARYLAND], Layout(calculations[MARYLAND]))
    assert {name for name, cells in contents.columns.items() for cell in cells if cell.kind is Kind.VALUE} == set()


def test_changing_an_lae_factor_moves_everything_as_set_does(calculations, results):
    maryland = calculations[MARYLAND]
    change = place_of(maryland, "indication", "indicated_change", class_="ttt", coverage="liability")
    assert results["lae"][change] > results[MARYLAND][change] + 0.01
    assert differences(results["lae"], maryland, calculate(MARYLAND, set={"lae_factor.bi": "1.2"})) == []
    assert warning_on(results["lae"], "indication") == ""


def test_years_used_dropped_ratios_and_rounding_follow_their_parameters(calculations, results):
    maryland = calculations[MARYLAND]
    what_if = calculate(MARYLAND, set={".".join([name, *keys.values()]): text for name, keys, _, text in CHANGES})
    for table, column in (("indication", "years_used"), ("link_ratios", "status")):
        assert what_if.column(table, column).to_list() != maryland.column(table, column).to_list()
    assert differences(results["several"], maryland, what_if) == []


def test_a_selection_over_the_cap_fails_the_check(results):
    assert warning_on(results[AMENDED], "indication") == ""
    assert "A check fails" in warning_on(results["selection"], "indication")


def test_a_solved_value_says_when_it_is_out_of_date(results):
    assert warning_on(results[SOLVED], "Parameters") == ""
    assert "out of date" in warning_on(results["cap"], "Parameters")
