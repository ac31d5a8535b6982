"""The plausibility checks of the commercial auto rules, on small made-up tables and on Maryland."""

import pytest

import ratewright
from ratewright.filing import calculation_of
from ratewright.project.documents.parser import read_yaml
from ratewright.warnings.collect import warnings_of
from support import AMENDED, EXAMPLES, MARYLAND, ROOT, write_files

RULES = ROOT / "rules/commercial-auto/v1"
TRIANGLE = [[1000, 1500, 1650, 1700], [1100, 1600, 1800, 1830], [1050, 1620, 1750], [1200, 1750], [1250]]
PREMIUM = "class,coverage,year_ending,company,premium,deviation\n"
HISTORY = "class,coverage,changed_on,change\n"


def warnings(folder, parts, more="", **tables):
    filing = f"format: 1\ntitle: Made up\nrules: commercial-auto/v1\nparts: [{parts}]\n{more}"
    files = {f"states/XX/a/data/{name}.csv": text for name, text in tables.items()}
    write_files(folder, {"states/XX/state.yaml": "format: 1\nname: X\n", "states/XX/a/filing.yaml": filing, **files})
    return ratewright.load(folder / "states/XX/a").warnings()


def triangle(rows):
    cells = [(year, age, amount) for year, row in enumerate(rows) for age, amount in enumerate(row, 1)]
    lines = [f"ttt,bi,{2015 + year}-12-31,{12 * age},{amount}\n" for year, age, amount in cells]
    return "class,component,year_ending,age_months,losses\n" + "".join(lines)


@pytest.mark.parametrize("times", [10, 0.1])
@pytest.mark.parametrize("year, age", [(0, 0), (0, 3), (1, 1), (2, 2), (3, 0), (3, 1), (4, 0)])
def test_one_wrong_figure_in_a_triangle_is_named_once(tmp_path, year, age, times):
    rows = [list(row) for row in TRIANGLE]
    rows[year][age] = round(rows[year][age] * times)
    (warning,) = warnings(tmp_path, "development", triangles=triangle(rows))
    about = dict(warning.about)
    assert (about["year_ending"], about["age_months"]) == (f"{2015 + year}-12-31", str(12 * age + 12))
    assert warning.position.line == 2 + sum(map(len, rows[:year])) + age


def test_a_sound_triangle_is_quiet_and_so_is_a_thin_one(tmp_path):
    thin = [[0, 9000, 60000, 60000], [40000, 22000, 22000, 25000], [5000, 5000, 90000], [12000, 70000], [0]]
    assert not warnings(tmp_path, "development", triangles=triangle(TRIANGLE))
    assert not warnings(tmp_path, "development", triangles=triangle(thin))


def test_an_incremental_triangle_is_one_warning_whose_mend_works(tmp_path):
    movements = triangle([[now - before for before, now in zip([0, *row], row, strict=False)] for row in TRIANGLE])
    (warning,) = warnings(tmp_path, "development", triangles=movements)
    assert warning.code == "triangle_is_cumulative"
    assert not warnings(tmp_path, "development", warning.mend, triangles=movements)


@pytest.mark.parametrize(
    "changes, second_year, code",
    [
        ("5% -2% 3% 4%", "2019-12-31,A,1100", None),
        ("1.000 0.950 0.980", "2019-12-31,A,1100", "changes_are_not_factors"),
        ("5% 11% 18% 24% 31%", "2019-12-31,A,1100", "changes_are_not_cumulative"),
        ("5% 0.5 3%", "2019-12-31,A,1100", "changes_are_in_line"),
        ("5%", "2019-08-31,A,400", "premium_years_are_whole"),
    ],
)
def test_a_history_and_its_premium(tmp_path, changes, second_year, code):
    history = "".join(f"ttt,liability,{2014 + n}-01-01,{each}\n" for n, each in enumerate(changes.split()))
    years = ["2017-12-31,A,950", "2018-12-31,A,1000", second_year]
    premium = "".join(f"ttt,liability,{year},1\n" for year in years)
    found = warnings(tmp_path, "on-level", level_changes=HISTORY + history, earned_premium=PREMIUM + premium)
    assert [each.code for each in found] == [code] * bool(code)


@pytest.mark.slow
@pytest.mark.parametrize(
    "file, right, wrong, code",
    [
        ("experience", "58248732", "582487320", "loss_costs_are_in_line"),
        ("losses", "21037083", "2103708", "losses_are_in_line"),
        ("losses", "21037083", "29037083", "losses_fit_the_state_triangle"),
        ("state_triangles", "20944711", "209447110", "state_links_are_in_line"),
        ("state_trend_series", "15876.98", "1587.698", "state_trend_points_are_in_line"),
        ("territory_experience", "741.03", "74.103", "underlying_loss_costs_are_in_line"),
        ("territory_experience", "10057", "100570", "car_years_are_in_line"),
    ],
)
def test_one_wrong_figure_in_maryland_is_one_warning_on_its_line(tmp_path, file, right, wrong, code):
    text = (ROOT / f"states/{MARYLAND}/data/{file}.csv").read_text(encoding="utf-8")
    write_files(tmp_path, {f"{file}.csv": text.replace(right, wrong)})
    (warning,) = ratewright.load(MARYLAND, data=tmp_path).warnings()
    assert (warning.code, warning.position.path.name) == (code, f"{file}.csv")
    assert warning.position.line == 1 + text[: text.index(right)].count("\n")
    assert "The method is used" not in warning.hint


def test_losses_in_thousands_are_one_warning(tmp_path):
    header, *rows = (ROOT / f"states/{MARYLAND}/data/losses.csv").read_text(encoding="utf-8").splitlines()
    write_files(tmp_path, {"losses.csv": "\n".join([header, *(row[:-3] for row in rows)])})
    (warning,) = [each for each in ratewright.load(MARYLAND, data=tmp_path).warnings() if "Filed" not in each.message]
    assert warning.position.path.name == "losses.csv" and "`scale`" in warning.hint


def test_one_value_that_covers_many_keys_is_one_warning(tmp_path):
    filing = f"format: 1\ntitle: What if\nbased_on: {MARYLAND}\nparameters:\n  severity_trend: {{ttt: 25%}}\n"
    write_files(tmp_path, {"filing.yaml": filing})
    (warning,) = ratewright.load(tmp_path).warnings()
    assert (warning.code, warning.position.line) == ("severity_trend_is_supported", 5)


def test_a_rewritten_part_keeps_the_checks_that_still_fit(tmp_path):
    own = """
        format: 1
        title: Our own development, with no link ratios
        needs: [conventions]
        inputs:
          triangles: {title: Triangles, key: [class, component, year_ending, age_months], columns: {losses: {label: L}}}
    """
    write_files(tmp_path, {"rules/commercial-auto/v1/development.yaml": own})
    wrong = triangle([*TRIANGLE[:3], [1200, 17500], [1250]])
    assert [each.code for each in warnings(tmp_path, "development", triangles=wrong)] == ["links_are_in_line"]


@pytest.mark.slow
def test_the_shipped_filings_have_no_open_warning_and_every_check_is_made():
    made, ordinary = set(), set()
    for filing in (MARYLAND, AMENDED, *EXAMPLES):
        calculation = calculation_of(ratewright.load(filing))
        calculation.ensure_all()
        found = warnings_of(calculation)
        assert not found.open and None not in found.rows_checked.values(), filing
        made |= {check.name for check in found.rows_checked}
        ordinary |= {check.name for check in calculation.plan.checks()}
    declared = [read_yaml(path).get("plausibility", {}) for path in RULES.glob("plausibility/*.yaml")]
    explained = {name for checks in declared for check in checks.values() for name in check.get("explains", ())}
    assert len(made) > 60 and explained <= ordinary | {name for checks in declared for name in checks}
