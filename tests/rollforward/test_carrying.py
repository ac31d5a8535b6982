"""What a filing takes from the one that it follows."""

import openpyxl
import pytest

import ratewright
from bakery import COSTS, NEW_COSTS, NEXT, SHOPS, column, filing, first, only, problems, second
from ratewright import limits
from ratewright.calculate import loader
from support import cli, write_files

HELD = """
selections:
  - {cell: prices.taken, where: {shop: [north, south]}, value: 5%, reason: Held down.}
"""


def error_of(folder):
    with pytest.raises(ratewright.RatewrightError) as caught:
        ratewright.load(folder).exhibit("prices")
    return str(caught.value)


def test_what_went_into_force_becomes_the_present(tmp_path):
    first(tmp_path)
    folder = second(tmp_path)
    assert column(folder, "present") == ["2.21", "3.31"]
    assert column(folder, "since") == ["2020-07-01"] * 2
    assert column(folder, "earlier_need") == ["0.1046"] * 2  # the mean of 10.55% and 10.37%
    assert column(folder, "cost") == ["221", "321"]  # three years' mean, last time's rent, and an oven
    assert problems(folder) == []
    told = cli("explain", folder, "prices", "north", "--column", "revised").stdout
    assert "What XX/first put into force: Revised price = " in told
    assert "Carried over from XX/first." in told
    _, _, earlier, *command = told.partition("To go on from there: ")[2].partition("\n")[0].split()
    assert "Revised price (Shop north): 2.21" in cli("explain", tmp_path / "states" / earlier, *command).stdout
    assert "--data" not in told


def test_a_selection_goes_into_force_but_does_not_carry_over(tmp_path):
    first(tmp_path, HELD + "accept:\n  - {check: x, reason: Once.}\nnotes: [Of that year.]\n")
    folder = second(tmp_path)
    assert [float(each) for each in column(folder, "present")] == [2.1, 3.15]
    assert column(folder, "taken") == column(folder, "need")
    assert problems(folder) == []


def test_the_approved_amendment_counts(tmp_path):
    first(tmp_path)
    folder = second(tmp_path)
    filing(tmp_path, "asked", "amends: XX/first\nstatus: draft\n" + HELD.replace("5%", "1%"))
    assert column(folder, "present") == ["2.21", "3.31"]
    filing(tmp_path, "agreed", "amends: XX/asked\nstatus: approved\n" + HELD.replace("5%", "7%"))
    assert column(folder, "present") == ["2.14", "3.21"]
    filing(tmp_path, "other", "amends: XX/first\nstatus: approved\n")
    assert "XX/first has two approved amendments" in error_of(folder)


def test_an_approved_change_that_is_only_in_the_history_is_pointed_out(tmp_path):
    first(tmp_path)
    entry = "history:\n  - {id: first, program: Bread, effective: 2020-07-01, approved_change: %s}\n"
    for approved, count in (("10.5%", 0), ("4%", 1)):
        write_files(tmp_path, {"states/XX/state.yaml": "format: 1\nname: Made up\n" + entry % approved})
        assert sum("the state's history has" in each for each in problems(second(tmp_path))) == count


def test_following_what_is_not_in_force_warns(tmp_path):
    path = first(tmp_path) / "filing.yaml"
    folder = second(tmp_path, "status: approved\n")
    costs = NEW_COSTS.replace("2020", "2021")
    third = filing(tmp_path, "third", NEXT.replace("2021", "2022"), costs=costs, shops=SHOPS)
    assert "XX/second took effect on 2021-07-01" in only(third, "followed_is_in_force")
    path.write_text(path.read_text().replace("approved", "filed"))
    assert problems(folder) == ["followed_is_in_force : XX/first is not approved: it is filed"]


@pytest.mark.parametrize(
    ("costs", "means", "warned"),
    [
        (NEW_COSTS, ["221", "321"], ""),
        (COSTS + NEW_COSTS.partition("\n")[2], ["221", "321"], ""),
        (NEW_COSTS + "north,2018-12-31,210\n", ["231", "321"], "restates 1 figure"),
        (COSTS.replace("180", "210") + NEW_COSTS.partition("\n")[2], ["231", "321"], "restates 1 figure"),
        (NEW_COSTS + "north,2018-12-31,\nsouth,2018-12-31,\nnorth,2019-12-31,\n", ["221", "321"], ""),
        (NEW_COSTS + "north,2019-12-31,200\nsouth,2019-12-31,300\n", ["236", "336"], "leaves out 2 rows"),
    ],
)
def test_an_extended_table_takes_the_new_rows_or_the_whole(tmp_path, costs, means, warned):
    first(tmp_path)
    folder = second(tmp_path, costs=costs)
    assert column(folder, "cost") == means
    assert problems(folder) == [f"old_rows_are_unchanged costs: costs {warned} of XX/first"] * bool(warned)
    if "restates" in warned:
        assert "year_ending 2018-12-31: cost was 180, and is 210" in cli("validate", folder).output


def test_what_the_rules_say_nothing_of_is_not_carried_in_silence(tmp_path):
    decided = "  margin: {north: 20%}\n  waste: 2%\n  ovens: 3\n  offer: 5\nreplace: {prices.taken: need / 2}\n"
    first(tmp_path, decided, gifts="shop,gift\nnorth,4\n")
    folder = second(tmp_path)
    assert column(folder, "cost") == ["223", "323"]
    assert sorted(each.partition(":")[0] for each in problems(folder)) == [
        "data_is_new gifts",
        "decisions_are_made margin",
        "decisions_are_made prices.taken",
        "decisions_are_made waste",
    ]
    needs = column(folder, "need")
    again = "  margin: {north: 20%}\n  waste: 2%\nreplace: {prices.taken: need / 2}\n"
    folder = second(tmp_path, again + "accept: [{check: data_is_new, where: {name: gifts}, reason: None now.}]\n")
    assert (problems(folder), column(folder, "need")) == ([], needs)


def test_new_data_is_asked_for(tmp_path):
    first(tmp_path)
    folder = filing(tmp_path, "second", "follows: XX/first\neffective: 2021-07-01\n")
    asked = sorted(each.partition(": ")[2] for each in problems(folder))
    assert asked == [f"{name} is still to be supplied" for name in ("costs", "counted_on", "shops")]


def test_a_new_row_needs_its_own_present_and_an_old_one_must_agree(tmp_path):
    first(tmp_path, rents="shop,rent\nnorth,10\nsouth,10\neast,1\n")
    costs = NEW_COSTS + "east,2020-12-31,90\n"
    assert "XX/first gives no price for shop east" in error_of(second(tmp_path, costs=costs, shops=SHOPS + "east,5\n"))
    shops = "shop,loaves,price\neast,50,1.99\nnorth,100,\nsouth,100,3.00\n"
    folder = second(tmp_path, "  last_revised: {east: 2021-01-01}\n", costs=costs, shops=shops)
    assert [float(each) for each in column(folder, "present")] == [1.99, 2.21, 3]
    assert "for shop south, but XX/first made it 3.31" in only(folder, "present_is_in_force shops.price")


def test_the_mapping_carries_over(tmp_path):
    mapping = "sources:\n  tables:\n    costs: {from: ledger.csv, columns: {Spent: cost}, scale: {cost: 10}}\n"
    first(tmp_path, mapping, costs=None, ledger=COSTS.replace("cost", "Spent").replace("0\n", "\n"))
    folder = second(tmp_path, costs=None, ledger=NEW_COSTS.replace("cost", "Spent").replace("0\n", "\n"))
    assert (column(folder, "cost"), problems(folder)) == (["221", "321"], [])


def test_a_follower_cannot_move_the_filing_that_it_follows(tmp_path):
    first(tmp_path)
    folder = second(tmp_path)
    data = write_files(tmp_path / "trial", {"rents.csv": "shop,rent\nnorth,90\nsouth,90\n"})
    options = {"set": {"margin": "50%", "prices.taken.north": "1%"}, "data": data}
    assert column(folder, "cost", **options) == ["301", "401"]
    assert column(folder, "present", **options) == ["2.21", "3.31"]
    filing(tmp_path, "amended", "amends: XX/second\nparameters: {margin: 50%}\n")
    assert column(tmp_path / "states/XX/amended", "present") == ["2.21", "3.31"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("follows: XX/frist\n", "Did you mean 'XX/first'?"),
        ("follows: XX/second\n", "in a circle: XX/second → XX/second"),
        ("follows: XX/first\nbased_on: XX/first\n", "both `based_on` and `follows`"),
        ("follows: XX/first\neffective: 2020-07-01\n", "which is not after XX/first"),
        ("follows: MD/CA-2020-BRLA1\n", "a filing of another state"),
        ("follows: XX/first\ncarry: {shop.price: prices.revised}\n", "unknown table 'shop'"),
        ("follows: XX/first\ncarry: {shops.prise: prices.revised}\n", "Did you mean 'price'?"),
        ("follows: XX/first\ncarry: {shops.price: prices.revized}\n", "Did you mean 'revised'?"),
        ("follows: XX/first\ncarry: {shops.price: prices.since}\n", "price takes number, but this gives date"),
        ("follows: XX/first\nbridge: {compares: [prices.kost]}\n", "Did you mean 'cost'?"),
        ("follows: XX/first\nbridge: {steps: [{title: A, parts: [pricez]}]}\n", "unknown part 'pricez'"),
    ],
)
def test_mistakes(tmp_path, text, words):
    first(tmp_path)
    assert words in error_of(filing(tmp_path, "second", text))


def test_a_filing_that_reads_its_follower_is_refused(tmp_path):
    first(tmp_path, "reads: [{from: XX/second, tables: [overall]}]\n")
    message = error_of(second(tmp_path))
    assert "reads this one in turn" in message or "circle" in message


def test_a_chain_plans_each_review_once_and_is_bounded(tmp_path, monkeypatch):
    first(tmp_path)
    last = "first"
    for year in range(2021, 2025):
        text = NEXT.replace("2021", str(year)).replace("first", last) + "status: approved\n"
        last = f"y{year}"
        folder = filing(tmp_path, last, text, costs=NEW_COSTS.replace("2020", str(year - 1)), shops=SHOPS)
    planned, plan = [], loader.read_layers
    monkeypatch.setattr(loader, "read_layers", lambda *given: planned.append(given[1]) or plan(*given))
    assert problems(tmp_path) == []
    assert len(planned) == len(set(planned)) == 5
    assert column(folder, "cost") == ["241", "341"]  # (180 + 200 + 4 × 250) ÷ 6 + 11
    monkeypatch.setattr(limits, "REVIEWS_FOLLOWED", 3)
    assert "over the limit of 3 reviews" in error_of(folder)


@pytest.mark.parametrize(
    ("selected", "dropped", "held"),
    [
        ("where: {shop: [north, south]}, ", "", []),
        ("where: {shop: [north, south]}, ", "where: {shop: north}, ", ["south"]),
        ("", "where: {shop: north}, ", ["south"]),
        ("when: cost > 0, ", "where: {shop: [north, south]}, ", []),
    ],
)
def test_a_filing_drops_a_selection_that_it_inherits(tmp_path, selected, dropped, held):
    first(tmp_path, f"selections: [{{cell: prices.taken, {selected}value: 5%, reason: Held down.}}]\n")
    text = f"amends: XX/first\nwithout_selections: [{{cell: prices.taken, {dropped}reason: The cap is lifted.}}]\n"
    folder = filing(tmp_path, "amended", text)
    rows = ratewright.load(folder).exhibit("prices").to_dict("records")
    assert [row["shop"] for row in rows if row["taken"] != row["need"]] == held
    ratewright.load(folder).write_report(tmp_path / "report.html")
    assert "is dropped by filing XX/amended. Reason: The cap is lifted." in (tmp_path / "report.html").read_text(
        encoding="utf-8"
    )


def test_dropping_nothing_is_a_mistake(tmp_path):
    first(tmp_path, "selections: [{cell: prices.taken, where: {shop: north}, value: 5%, reason: Held.}]\n")
    text = "based_on: XX/first\nwithout_selections: [{cell: prices.taken, where: {shop: south}, reason: Gone.}]\n"
    assert "no inherited selection of prices.taken matches this" in error_of(filing(tmp_path, "other", text))


@pytest.mark.parametrize(("selected", "offered"), [("4.96%", "0.0496"), ("5%", "+5.0%")])
def test_last_times_selection_is_offered_unrounded(tmp_path, monkeypatch, selected, offered):
    first(tmp_path, HELD.replace("5%", selected))
    monkeypatch.chdir(tmp_path)
    assert cli("new", "XX/second", "--after", "XX/first", "--effective", "2021-07-01").exit_code == 0
    assert f"value: {offered}\n" in (tmp_path / "states/XX/second/filing.yaml").read_text()


def test_new_after_writes_what_is_left_to_do(tmp_path, monkeypatch):
    first(tmp_path, "  margin: {north: 20%, otherwise: 9%}\n" + HELD)
    monkeypatch.chdir(tmp_path)
    assert cli("new", "XX/second", "--after", "XX/first", "--effective", "2021-07-01").exit_code == 0
    folder = tmp_path / "states/XX/second"
    headers = {path.name: path.read_text() for path in (folder / "data").iterdir()}
    assert headers == {"costs.csv": "shop,year_ending,cost\n", "shops.csv": "shop,loaves\n"}
    assert only(folder, "decisions_are_made margin")

    # Each comment works once its # is taken off.
    text = (folder / "filing.yaml").read_text().replace("counted_on:", "counted_on: 2021-03-31")
    top, _, last_time = text.replace("# margin", "margin").partition("# Last time, and not carried over:\n")
    used = top + "".join(line[2:] for line in last_time.splitlines(keepends=True))
    write_files(folder, {"filing.yaml": used, "data/costs.csv": NEW_COSTS, "data/shops.csv": SHOPS})
    assert (problems(folder), column(folder, "taken")) == ([], ["0.0500", "0.0500"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("XX/second", "Give either --from"),
        ("XX/second --after XX/first --from XX/first", "Give either --from"),
        ("XX/second --from XX/first --effective 2021-07-01", "--effective goes with --after"),
        ("YY/second --after XX/first", "cannot follow a filing of XX"),
        ("XX/first --after XX/first", "is there already"),
        ("XX/second --after XX/first --effective soon", "--effective:"),
        ("XX/second --after XX/first --effective 2020-01-01", "not after XX/first"),
    ],
)
def test_new_after_refuses(tmp_path, monkeypatch, arguments, words):
    first(tmp_path)
    monkeypatch.chdir(tmp_path)
    result = cli("new", *arguments.split())
    assert (result.exit_code, words in result.output) == (2, True), result.output
    assert [path.name for path in tmp_path.glob("states/*/*/")] == ["first"]


def test_a_filing_that_a_later_review_superseded_still_went_into_force(tmp_path):
    path = first(tmp_path) / "filing.yaml"
    path.write_text(path.read_text().replace("approved", "superseded"))
    folder = second(tmp_path)
    assert problems(folder) == []
    filing(tmp_path, "agreed", "amends: XX/first\nstatus: superseded\n" + HELD.replace("5%", "7%"))
    assert (column(folder, "present"), problems(folder)) == (["2.14", "3.21"], [])


def test_a_replaced_formula_can_be_given_up(tmp_path):
    first(tmp_path, "replace: {prices.taken: need / 2}\n")
    folder = second(tmp_path, "next_time: {drop: [prices.taken]}\n")
    assert (column(folder, "taken"), problems(folder)) == (column(folder, "need"), [])


def test_a_mapped_workbook_may_have_a_new_year_in_its_name(tmp_path):
    def save(folder, name, rows):
        book = openpyxl.Workbook()
        book.active.title = "Spending"
        for row in rows.splitlines():
            book.active.append(row.split(","))
        book.save(folder / "data" / name)

    mapping = "sources: {tables: {costs: {from: {file: Ledger 2020.xlsx, sheet: Spending}}}}\n"
    save(first(tmp_path, mapping, costs=None), "Ledger 2020.xlsx", COSTS)
    save(folder := second(tmp_path, costs=None), "Ledger 2021.xlsx", NEW_COSTS)
    assert (column(folder, "cost"), problems(folder)) == (["221", "321"], [])
