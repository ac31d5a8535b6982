"""Maryland's rules on other data and other parameters."""

import re
from decimal import Decimal

import pytest

import ratewright
from support import AMENDED, FIRST_FILED, MARYLAND, ROOT, cell, cli

STATE_DATA = ROOT / "states" / MARYLAND / "data"
REVIEW_DATA = ROOT / "rules/commercial-auto/reviews/2020-loss-costs/data"


def edited(folder, files, old, new):
    for path in files:
        text, count = re.subn(old, new, path.read_text(), flags=re.MULTILINE)
        assert count, path
        (folder / path.name).write_text(text)
    return folder


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setting", "named"),
    [
        ("lae_factor.bi=1.076", "adjusted_losses ttt liability bi 2019-06-30 developed_losses"),
        ("loss_trend.ppt.otc=7%", "indication ppt otc expected_ratio"),
        ("ocn_trend.ttt.collision=1.6%", "experience_ratios ttt collision 2019-06-30 trended_loss_cost"),
        ("link_places=none", "development"),
        ("public_auto_factor.taxi.pip=5.2", "loss_costs taxi pip 101 loss_cost: expected 132, calculated 135"),
    ],
)
def test_a_changed_parameter_fails_verification_at_its_cells(setting, named):
    result = ratewright.load(MARYLAND, set=dict([setting.split("=")])).verify()
    assert not result.passed
    assert any(problem.message.startswith(named) for problem in result.problems)


@pytest.mark.slow
def test_one_dollar_in_the_data_fails_verification(tmp_path):
    result = cli("verify", MARYLAND, "--data", edited(tmp_path, [STATE_DATA / "losses.csv"], "25391483", "25391484"))
    assert result.exit_code == 1
    assert "adjusted_losses ttt liability bi 2017-06-30 developed_losses: expected 29397624" in result.output


def test_other_territories_give_the_same_loss_costs_under_their_own_codes(tmp_path):
    data = edited(tmp_path, [STATE_DATA / "territory_experience.csv"], r"^(\w+,\w+),1(\d\d),", r"\1,\2,")
    filing = ratewright.load(MARYLAND, data=data)
    assert cell(filing, "loss_costs", "loss_cost", class_="taxi", coverage="liability", territory="01") == "5183"
    assert not [failure for failure in filing.failed_checks() if failure.severity == "error"]


def test_another_year_end_with_every_date_moved_alike_gives_the_same_indications(tmp_path):
    files = [STATE_DATA / f"{name}.csv" for name in ("experience", "losses", "state_triangles", "wind_water")]
    data = edited(tmp_path, [*files, REVIEW_DATA / "triangles.csv"], "-06-30", "-12-31")
    later = {"evaluation_date": "2020-03-31", "effective_date": "2021-08-01"}
    later |= {"last_revised.ttt": "2020-08-01", "last_revised.ppt": "2020-08-01"}
    moved = ratewright.load(MARYLAND, data=data, set=later)
    assert moved.exhibit("indication").equals(ratewright.load(MARYLAND).exhibit("indication"))


def test_an_age_that_the_triangle_lacks_is_never_invented():
    (problem,) = ratewright.validate(MARYLAND, set={"evaluation_date": "2019-12-31"}).problems
    assert "at evaluation_date, this year has an age that the triangles lack" in problem.message


def test_rows_missing_from_a_file_are_one_problem_in_that_file(tmp_path):
    data = edited(tmp_path, [STATE_DATA / "losses.csv"], r"^ttt,liability,pd,.*\n", "")
    (problem,) = ratewright.validate(MARYLAND, data=data).problems
    assert problem.position.path == data / "losses.csv"
    assert problem.message.endswith("no row for class ttt, coverage liability, component pd, year_ending 2017-06-30")
    assert all(f"year_ending {year}-06-30" in problem.hint for year in (2018, 2019))


def test_a_no_fault_state_gives_its_own_links_more_credibility():
    filing = ratewright.load(MARYLAND, set={"liability_system": "no_fault"})
    keys = {"class_": "ppt", "component": "bi", "age_months": 27}
    losses = Decimal(cell(filing, "state_development", "state_losses", **keys))
    assert Decimal(cell(filing, "state_development", "credibility", **keys)) == round(losses / (losses + 1_700_000), 2)


def test_direct_excess_is_built_on_the_rounded_legal_liability_cost():
    keys = {"coverage": "comprehensive", "basis": "direct_excess", "limit": 7500}
    # 23 × 1.17 × 1.20 = 32.292, so 32 × 1.15 = 36.8
    assert cell(ratewright.load(MARYLAND), "garagekeepers_loss_costs", "loss_cost", **keys) == "37"


def test_what_ifs_reach_the_review_that_a_filing_reads(tmp_path):
    review = ROOT / "rules/commercial-auto/reviews/2021-class-plan/data/zone_experience.csv"
    data = edited(tmp_path, [review], r"^(liability,47,47,.*),[\d.]+$", r"\1,9.000")
    keys = {"zone": "47", "coverage": "liability"}
    plain = int(cell(ratewright.load(AMENDED), "zone_loss_costs", "loss_cost", **keys))
    assert int(cell(ratewright.load(AMENDED, data=data), "zone_loss_costs", "loss_cost", **keys)) > 4 * plain
    rounder = ratewright.load(AMENDED, set={"factor_places.route": 0})
    assert int(cell(rounder, "zone_loss_costs", "loss_cost", **keys)) % 1080 == 0


def test_a_filing_may_replace_a_reviews_triangles_with_some_that_its_selections_do_not_reach(tmp_path):
    data = edited(tmp_path, [REVIEW_DATA / "triangles.csv"], r"^(dealers|garagekeepers),.*\n", "")
    assert set(ratewright.load(MARYLAND, data=data).exhibit("development")["class"]) == {"ttt", "ppt"}


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("territory_experience", r"^ttt,collision,.*\n", "", "Collision has a filed change but no territories"),
        ("losses", "20473343", "20473", "has $20,473 for the year ending 2019-06-30, but its triangle has"),
        ("state_triangles", r"^ttt,bi,2015.*\n", "", "lacks the year before the one ending 2016-06-30"),
        ("state_triangles", r"^(ttt,bi,201[67]-06-30,27,\d+)", r"\g<1>0", "has a link ratio of 11."),
    ],
)
def test_a_likely_slip_in_the_data_is_a_warning(tmp_path, file, old, new, words):
    filing = ratewright.load(MARYLAND, data=edited(tmp_path, [STATE_DATA / f"{file}.csv"], old, new))
    assert [each.severity for each in filing.failed_checks() if words in each.message] == ["warning"]


def test_an_evaluation_date_a_year_late_is_a_warning():
    (failure,) = ratewright.load(MARYLAND, set={"evaluation_date": "2020-09-30"}).failed_checks()
    assert "taken to be 27 months old" in failure.message


def test_a_selected_severity_trend_is_used_and_garages_follow_unless_they_have_their_own():
    selected = {"severity_trend.ttt.bi": "9%", "severity_trend.ppt.otc": "7%", "severity_trend.dealers.otc": "1%"}
    filing = ratewright.load(MARYLAND, set=selected)
    cells = [("ttt", "bi"), ("ppt", "bi"), ("garagekeepers", "otc"), ("dealers", "otc")]
    trends = [cell(filing, "loss_trend", "loss_trend", class_=name, component=part) for name, part in cells]
    assert trends == ["0.09", "0.058", "0.07", "0.01"]


def test_a_factor_is_not_taken_for_a_change():
    with pytest.raises(ratewright.RatewrightError, match=r"1.04 would be a change of \+104.0%"):
        ratewright.load(MARYLAND, set={"indication.filed_change.ttt.otc": "1.04"})


def test_the_region_is_given_by_code_or_name_and_a_wrong_one_lists_the_choices():
    named = ratewright.load(AMENDED, set={"home_region": "Southeast"})
    assert cell(named, "zone_loss_costs", "loss_cost", zone="01", coverage="liability") == "1610"
    with pytest.raises(ratewright.RatewrightError, match="Choose from: 40, 41"):
        ratewright.load(AMENDED, set={"home_region": "Atlantis"})


def test_a_triangle_with_no_known_heading_is_told_both_forms(tmp_path):
    (tmp_path / "state_triangles.csv").write_text("Accident Year,15,27\n2016-06-30,1,2\n")
    assert "class,component,year_ending,<each age_months>" in cli("run", MARYLAND, "--data", tmp_path).stderr


def test_pip_follows_a_frequency_trend_selected_for_bodily_injury():
    filing = ratewright.load(MARYLAND, set={"loss_trend.frequency.ppt.bi": "5%"})
    ratios = [cell(filing, "indication", "expected_ratio", class_=name, coverage="pip") for name in ("ppt", "ttt")]
    assert ratios == ["1.055", "1.005"]


@pytest.mark.parametrize(("name", "base", "filed"), [(FIRST_FILED, "1285", "0.360"), (AMENDED, "1080", "0.143")])
def test_the_states_change_follows_its_base_loss_cost(name, base, filed):
    filing = ratewright.load(name, set={"severity_trend.zone_rated.bi": "3%"})
    columns = ("state_base", "state_change", "indicated_change")
    # 1.489 × 1,285 ÷ 1,407 = 1.360, and 1.489 × 1,080 ÷ 1,407 = 1.143
    found = [Decimal(cell(filing, "state_changes", each, coverage="liability")) for each in columns]
    assert found == [Decimal(base), Decimal(filed), Decimal("0.360")]
    assert round(Decimal(cell(filing, "summary", "indicated_change", group="state")), 3) == Decimal("0.322")
    assert not filing.failed_checks()


def test_a_states_change_with_no_published_base_is_taken_at_the_indication_with_a_warning(tmp_path):
    data = edited(tmp_path, [ROOT / "states" / FIRST_FILED / "data/state_experience.csv"], r",\w+$", "")
    filing = ratewright.load(AMENDED, data=data)
    assert cell(filing, "state_changes", "state_change", coverage="liability") == "0.143"
    (failure,) = filing.failed_checks()
    assert failure.severity == "warning"
    assert "published_base is missing for 3" in failure.message
