"""What the shipped filings' reports say, against what the published filings state."""

import re
import shutil
from functools import cache

import pytest

from prose import checklist_rows, memorandum_text, report_text
from ratewright import load, validate
from ratewright.report.memorandum.filling import LEFT_OUT
from support import AMENDED, CLASS_PLAN, MARYLAND, ROOT, write_files

BOTH = [
    "all loss adjustment expense. It has nothing for any other expense, or for profit",
    "voluntary business, by accident year",
    "commercial statistical plan",
    "limited to $100,000 an occurrence, and include allocated",
    "Physical damage losses are paid",
    "multistate special call",
    "Insurance Expense Exhibits",
    "Losses, in thousands",
    "average paid claim for the year ending in that quarter",
    "Mayerson, Jones and Bowers. The data of those studies is not published",
    "liability is 0%, because claim frequency has moved in cycles",
    "Collision (paid losses)",
    "Bodily injury (incurred losses)",
    "The expected ratio is assumed to take the whole",
    "the day after accident year ending, moved back 6 months",
]
SAID = {
    MARYLAND: [
        *BOTH,
        "Status Filed",
        "shown as filed, because the circular announces its submission on 2020-12-15",
        "effective on or after 2021-02-01",
        "No adjustment is made for COVID-19",
        "private passenger types, specified causes of loss is a new coverage",
        "dealers' liability is not reviewed",
        "dealers' PIP is not reviewed",
        "tort states alone",
        "Claims in five years",
        "Earned car years in the latest year",
        "Aggregate loss cost, with liability at total limits",
        "wrote 47.3% of Maryland's commercial auto liability premium, and 40.4%",
        "Bureau of Labor Statistics",
        "Maryland's limit of $2,500",
        "PIP takes the frequency trend of bodily injury",
        "PIP's severity trend is +2.9%, and was applied before the cap",
        "COMAR 31.07.03.04",
        "CA-2020-BRLB1",
        "Both falls in PIP come from favourable experience",
        "long time since their last review",
        "Garagekeepers collision has had poor experience",
        "Assumed. The garages' three-year thresholds are not published",
        "Noted in the data: claims estimated",
        "A stand-in, used in place of 1.028",
        "The coverage is new for this class, and has no present loss cost",
        "Trucks, tractors and trailers | Collision | +4.5% | +4.0% | – | +1.5%",
        "Private passenger types | Collision | +4.5% | +4.0% | – | +0.6%",
        "The present figure is not known here, so none is struck through",
    ],
    CLASS_PLAN: [
        "Status Filed",
        "shown as filed, because the circular announces its submission on 2022-03-01",
        "effective on or after 2022-04-01",
        "revenue neutral. Its companion loss cost filing, CA-2021-RZRLC, takes an off-balance factor",
        "multistate, and covers the five years to 2019-12-31",
        "cost new, age and deductible do not change",
        "The published filing prints 0.878",
        "The published filing prints 0.874",
        "Multistate claims in five years",
        "Metropolitan and regional, either direction",
        "Physical damage as a whole takes the standard for full credibility of other than collision",
    ],
    AMENDED: [
        *BOTH,
        "Status Approved",
        "Assumed effective date 2022-04-01",
        "ISO sets no effective date in South Carolina",
        "asked for the cap, and ISO applied it",
        "14.3% for liability, 8.4% for other than collision and 8.3% for collision",
        "The published filing prints +8.4%",
        "The indication is multistate",
        "full glass coverage mandatory",
        "is 1.097 times",
        "For liability the standard was 10,000 claims, and is 11,500",
        "It does not say what is filed in any other state",
        "= 5, because the claims are too few",
        "For zone-rated vehicles in this state, the filing takes 12% as the cap on the overall change",
        "It is assumed to be at least as long ago",
        "Every candidate gives the same headline, because each filed change in",
    ],
}
UNTRUE = {
    MARYLAND: "Status Approved|Present specified causes|Every candidate gives the same",
    CLASS_PLAN: "Status Approved|no rounding along",
    AMENDED: r"\bPIP\b|injury protection|Statewide|Cap reached|Indicated change Coverage's own cap"
    r"|Effective 2022|Insurance capped|[Gg]arages|Over all states|State's filed change|the state's and the multistate",
}


@cache
def loaded(name):
    return load(name)


@pytest.mark.slow
@pytest.mark.parametrize("name", SAID)
def test_each_report_says_what_its_filing_states_and_no_more(name):
    text = report_text(loaded(name))
    statements = [*SAID[name], "commercial auto", "A reconstruction from a circular", "It is unsigned"]
    statements += ["transcribed from the published pages by an AI model", "The shared rules are the written method"]
    assert [each for each in statements if each not in text] == []
    untrue = f"{UNTRUE[name]}|Years since the last revision|Quarterly average|Countrywide|{LEFT_OUT}"
    untrue += "|And region|and and |model-transcribed|usually within|Selected in place of 1.000"
    assert re.findall(f".{{0,40}}(?:{untrue}).{{0,40}}", text) == []
    assert not re.search(r"\.(yaml|csv):\d", text.partition("Formulas in full")[0])
    assert {row[2] for row in checklist_rows(loaded(name))} == {"Included", "Unsigned", ""}


def test_the_prior_trends_give_the_changes_that_were_printed():
    rows = memorandum_text(loaded(MARYLAND))["What the last review's trends would have given"].splitlines()
    for row in ("Liability | +2.2% | +6.4%", "Other than collision | +5.6% | +2.6%", "Collision | +9.3% | +7.3%"):
        assert any(each.startswith(f"Trucks, tractors and trailers | {row}") for each in rows)


@pytest.mark.slow
def test_figures_and_wording_follow_a_change_of_trend():
    before = memorandum_text(loaded(MARYLAND))
    assert "The overall change is a rise of 6.0%" in before["The changes"]
    varied = load(MARYLAND, set={"severity_trend.ttt.bi": "-5%", "severity_trend.ttt.pd": "-5%"})
    (change,) = varied.exhibit("summary").query("group == 'total'").filed_change
    after = memorandum_text(varied)
    assert change < 0
    assert f"The overall change is a fall of {-change:.1%}" in after["The changes"]
    assert "Bodily injury | −5.0%" in after["Trend"]
    assert "Liability | +2.2%" in after["What the last review's trends would have given"]


def test_development_is_described_where_its_settings_differ_by_class():
    usual = memorandum_text(loaded(MARYLAND))["Loss development"]
    assert "up to 5 of the latest" in usual and "None is dropped from fewer than 4 ratios." in usual
    varied = memorandum_text(load(MARYLAND, set={"link_years.ttt.bi": 7, "links_dropped.ttt.bi": 0}))
    assert "up to 7 of the latest" in varied["Loss development"]
    assert LEFT_OUT not in " ".join(varied.values())


@pytest.mark.slow
@pytest.mark.parametrize(
    "example", ["adoption", "claim-records", "class-plan", "commercial-auto-indication", "homeowners-indication"]
)
def test_the_standard_sections_fit_other_kinds_of_filing(example):
    text = memorandum_text(load(ROOT / "examples" / example))
    assert {"Purpose and scope", "Judgements and their reasons", "Actuarial certification"} <= set(text)
    assert LEFT_OUT not in " ".join(text.values())


def test_a_filing_based_on_another_does_not_repeat_what_is_true_of_that_one_alone(tmp_path):
    own = "format: 1\ntitle: Later\nbased_on: MD/CA-2021-RZR1\n"
    text = memorandum_text(load(write_files(tmp_path, {"states/MD/later/filing.yaml": own}) / "states/MD/later"))
    assert "revenue neutral" in text["Purpose and scope"]
    assert "submitted" not in text["Purpose and scope"]


def test_data_may_be_headed_by_a_keys_earlier_label(tmp_path):
    routes = (ROOT / "rules/commercial-auto/reviews/2021-class-plan/data/zone_experience.csv").read_text("utf-8")
    write_files(tmp_path, {"zone_experience.csv": routes.replace("region_a,region_b", "Between region,And region")})
    assert load(CLASS_PLAN, data=tmp_path).exhibit("zone_factors").equals(loaded(CLASS_PLAN).exhibit("zone_factors"))


def test_standard_prose_gives_way_to_a_part_that_the_user_has_rewritten(tmp_path):
    part = (ROOT / "rules/commercial-auto/v1/zone-rated/trailer-interchange.yaml").read_text(encoding="utf-8")
    write_files(
        tmp_path, {"rules/commercial-auto/v1/trailer-interchange.yaml": part.replace("interchange_share", "mine")}
    )
    folder = tmp_path / "states/MD/own"
    folder.mkdir(parents=True)
    shutil.copy(ROOT / "states" / CLASS_PLAN / "filing.yaml", folder)
    assert validate(folder).problems == ()
    assert LEFT_OUT in memorandum_text(load(folder))["The manual's rules"]
