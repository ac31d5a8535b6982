"""Nothing stale in silence."""

import pytest

from bakery import COSTS, RULES, column, filing, first, only, problems, second
from support import MARYLAND, cli, write_files

LATER = "based_on: XX/first\neffective: 2021-07-01\n"
HELD = "selections: [{cell: prices.taken, where: {shop: north}, value: 5%, reason: Held down.}]\n"


def names(folder):
    return sorted(each.partition(":")[0].strip() for each in problems(folder))


@pytest.mark.slow
def test_the_five_stale_things_of_maryland_a_year_later(tmp_path):
    text = f"format: 1\ntitle: A year later\nbased_on: {MARYLAND}\neffective: 2022-02-01\n"
    found = problems(write_files(tmp_path / "states/MD/later", {"filing.yaml": text}))
    told = {each.partition(":")[0].strip(): each for each in found}
    assert "commercial-auto/reviews/2020-loss-costs" in told.pop("review_is_new")
    assert "is 2020-02-01 for class ttt, but MD/CA-2020-BRLA1 made it 2021-02-01" in told.pop(
        "present_is_in_force last_revised"
    )
    assert "is $743 for class ttt" in told.pop("present_is_in_force territory_experience.present_base_loss_cost")
    assert "(class garagekeepers, coverage collision) as +25.0%" in told.pop(
        "selections_are_new indication.filed_change"
    )
    assert "evaluation_date is 2019-09-30, which is 28 months" in told.pop("data_is_recent evaluation_date")
    assert "experience ends on 2019-06-30" in told.pop("data_is_recent experience")
    assert sorted(name.removeprefix("present_is_in_force ") for name in told) == [
        "dealers_present.present_loss_cost",
        "decisions_are_made new_coverages",
        "experience.aggregate_loss_cost",
        "garagekeepers_present.present_base_loss_cost",
        "indication.filed_change",  # the selection is now far from what it replaces
        "total_limits_loss_cost.aggregate_loss_cost",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "amends: XX/first\neffective: 2021-07-01\n",
        "based_on: XX/first\nparameters: {margin: 12%}\n",
        "based_on: XX/first\neffective: 2020-07-01\n",
        "based_on: XX/first\neffective: 2020-06-01\n",
    ],
)
def test_an_amendment_or_a_what_if_gets_none(tmp_path, text):
    first(tmp_path, HELD)
    assert problems(filing(tmp_path, "other", text)) == []


def test_each_warning_goes_once_it_is_mended(tmp_path):
    first(tmp_path, HELD)
    assert names(filing(tmp_path, "later", LATER)) == [
        "data_is_recent costs",
        "data_is_recent counted_on",
        "present_is_in_force last_need",
        "present_is_in_force last_revised",
        "present_is_in_force shops.price",
        "selections_are_new prices.taken",
    ]
    assert names(filing(tmp_path, "amended", "amends: XX/later\n")) == names(tmp_path / "states/XX/later")
    values = "parameters: {counted_on: 2021-03-31, last_revised: 2020-07-01, last_need: 10%}\n"
    tables = {"costs": COSTS.replace("2018", "2020"), "shops": "shop,loaves,price\nnorth,100,2.10\nsouth,100,3.31\n"}
    for answer in (HELD, "without_selections: [{cell: prices.taken, reason: No longer held.}]\n"):
        assert problems(filing(tmp_path, "later", LATER + values + answer, **tables)) == []


def test_a_draft_has_revised_nothing_and_a_short_delay_ages_nothing(tmp_path):
    path = first(tmp_path) / "filing.yaml"
    path.write_text(path.read_text().replace("approved", "draft"))
    found = names(filing(tmp_path, "later", LATER.replace("2021-07", "2020-09")))
    assert found == ["present_is_in_force last_need", "present_is_in_force last_revised"]


def test_a_follower_that_brings_the_old_figures_along_is_warned(tmp_path):
    first(tmp_path)
    folder = second(
        tmp_path, "  last_revised: 2019-07-01\n", costs=COSTS, shops="shop,loaves,price\nnorth,9,2\nsouth,9,\n"
    )
    path = folder / "filing.yaml"
    path.write_text(path.read_text().replace("2021-03-31", "2020-03-31"))
    assert names(folder) == [
        "data_is_new costs",
        "data_is_recent costs",
        "data_is_recent counted_on",
        "present_is_in_force last_revised",
        "present_is_in_force shops.price",
    ]


def test_a_new_review_with_the_old_files_is_stale(tmp_path):
    review = "format: 1\ntitle: Costs\n"
    files = {"old/review.yaml": review + "rules: bakery/v1\n", "old/data/costs.csv": COSTS}
    write_files(
        tmp_path / "rules/bakery/reviews", files | {"new/review.yaml": review + "based_on: bakery/reviews/old\n"}
    )
    first(tmp_path, "review: bakery/reviews/old\n", costs=None)
    assert "the review is last time's" in only(second(tmp_path, costs=None), "review_is_new")
    folder = second(tmp_path, "review: bakery/reviews/new\n", costs=None)
    assert "has the same files as last time for costs" in only(folder, "review_is_new")
    write_files(tmp_path, {"rules/bakery/reviews/new/data/costs.csv": COSTS.replace("2018", "2020")})
    assert problems(folder) == []


def test_a_new_review_does_not_keep_the_old_ones_judgements_in_silence(tmp_path):
    review = "format: 1\ntitle: Costs\n"
    old = review + "rules: bakery/v1\nparameters: {margin: 12%}\n" + HELD
    new = review + "based_on: bakery/reviews/old\n"
    write_files(tmp_path / "rules/bakery/reviews", {"old/review.yaml": old, "new/review.yaml": new})
    first(tmp_path, "review: bakery/reviews/old\n")
    folder = second(tmp_path, "review: bakery/reviews/new\n")
    assert names(folder) == ["decisions_are_made margin", "selections_are_new prices.taken"]
    anew = "parameters: {margin: 12%}\nwithout_selections: [{cell: prices.taken, reason: Lifted.}]\n"
    write_files(tmp_path / "rules/bakery/reviews", {"new/review.yaml": new + anew})
    assert problems(folder) == []


def test_what_went_into_force_overrules_a_review_and_says_so_if_that_was_meant(tmp_path):
    for name, price in (("old", "2.00"), ("same", "2.00"), ("other", "2.50")):
        shops = f"shop,loaves,price\nnorth,100,{price}\nsouth,{100 + (name != 'old')},3.00\n"
        files = {"review.yaml": "format: 1\ntitle: Shops\nrules: bakery/v1\n", "data/shops.csv": shops}
        write_files(tmp_path / "rules/bakery/reviews" / name, files)
    first(tmp_path, "review: bakery/reviews/old\n", shops=None)
    assert problems(second(tmp_path, "review: bakery/reviews/same\n", shops=None)) == []
    folder = second(tmp_path, "review: bakery/reviews/other\n", shops=None)
    assert "is 2.5 here for shop north, but 2.21 is used" in only(folder, "present_is_in_force shops.price")
    assert column(folder, "present") == ["2.21", "3.31"]


def test_a_calculated_present_that_is_not_what_went_into_force(tmp_path):
    first(tmp_path, rules=RULES + "should_equal: {prices.present: prices.revised}\n")
    assert problems(second(tmp_path)) == []
    folder = second(tmp_path, "replace: {prices.present: shops.price * 2}\n")
    assert "is 4.42 for shop north, but XX/first made it 2.21" in only(folder, "present_is_in_force prices.present")


def test_an_edit_that_moves_the_frozen_earlier_filing_is_noticed(tmp_path):
    assert cli("freeze", first(tmp_path)).exit_code == 0
    folder = second(tmp_path)
    assert problems(folder) == []
    write_files(tmp_path, {"states/XX/state.yaml": "format: 1\nname: Made up\nparameters: {waste: 5%}\n"})
    assert "XX/first no longer gives its frozen results" in only(folder, "filing.follows")


def test_a_filing_known_only_from_the_history_came_between(tmp_path):
    first(tmp_path)
    history = "history: [{id: extra, program: Bread, effective: 2021-01-01}]\n"
    write_files(tmp_path, {"states/XX/state.yaml": "format: 1\nname: Made up\n" + history})
    assert problems(second(tmp_path)) == []
    first(tmp_path, "program: Bread\n")
    write_files(tmp_path, {"states/XX/state.yaml": "format: 1\nname: Made up\n" + history})
    assert "the state's history has extra from 2021-01-01" in only(second(tmp_path), "followed_is_in_force")


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (
            {"costs": "shop,year_ending,cost\nnorth,2020-12-31,250\n"},
            "nothing new since XX/first for shop south",
        ),
        ({"shops": "shop,loaves\nnorth,100\n"}, "shops has no row for shop south, which XX/first put into force"),
    ],
)
def test_new_data_that_covers_only_some(tmp_path, tables, words):
    first(tmp_path)
    assert words in only(second(tmp_path, **tables), "data_is_new")


def test_the_new_rows_alone_will_not_do_for_a_table_that_is_given_afresh(tmp_path):
    first(tmp_path)
    assert "costs has only new rows" in only(second(tmp_path, "next_time: {afresh: [costs]}\n"), "data_is_new")
