"""`ratewright set` saves what `--set` would try, on made-up rules about a bakery."""

import codecs
import os
import random
import shutil
from pathlib import Path
from textwrap import dedent

import pytest
import yaml

import ratewright
from ratewright.plan.edits import AcceptWarning, DropSelection, Setting
from ratewright.save import saver
from ratewright.save.saver import save_edits
from support import MARYLAND, ROOT, cli, small_filing, write_files

RULES = """
headline: {cell: total.money}
keys:
  shop: {label: Shop, codes: {north: North, south: South, east: East}}
  week: {label: Week, type: integer}
  size: {label: Size}
  loaves: {label: Loaves, type: integer}
inputs:
  sales: {title: Sales, key: [shop, week], columns: {sold: {label: Sold}}}
parameters:
  opens: {label: Opening day, type: date, from_filing: effective, required: no}
  share: {label: Share, minimum: 0, value: 1}
  price: {label: Price, key: [shop, week], value: 2}
  rent: {label: Rent, key: [shop], values: {north: 1, south: 2, east: 3}}
  tin: {label: Tin, key: [size], open: yes, values: {Cov. A: 1, "$1,000": 2}}
  late: {label: Shops open late, type: list, key: [shop], value: [north], required: no}
  discount:
    label: Discount
    key: [loaves]
    bands: loaves
    values: {0 to 9: {value: 0%, reason: Too few.}, 10 and over: 5%}
exhibits:
  takings:
    title: Takings
    rows: sales
    key: [shop, week]
    columns:
      money: (sales.sold * price * (1 - at(discount, loaves=sales.sold)) - rent) / share + (1 if exists(late) else 0)
  total: {title: Total, role: headline, columns: {money: {label: Money, formula: sum(takings.money), show: 2}}}
checks:
  is_modest: {title: Takings are modest., holds: total.money < 1000, message: It is too much.}
plausibility:
  sells_some: {title: Shops sell some., rows: sales, key: [shop, week], holds: sales.sold > 1, message: Few are sold.}
"""
SALES = "shop,week,sold\nnorth,1,1\nnorth,2,20\nsouth,1,3\nsouth,2,4\neast,1,5\n"
HEAD = "format: 1\ntitle: Small\nrules: small/v1\nparts: [main]\n"
FILING = Path("states/XX/small/filing.yaml")
WHY = ("--reason", "Why.")


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small_filing(tmp_path, RULES, sales=SALES)


def given(text):
    FILING.write_bytes((HEAD + dedent(text).lstrip("\n")).encode())


def body():
    return FILING.read_bytes().decode().removeprefix(HEAD)


def figures(filing="XX/small", **settings):
    return ratewright.load(filing, set=settings).exhibit("takings").to_dict("list")["money"]


def saved(*arguments, filing="XX/small"):
    """Runs the command, and checks that the filing now has the figures of the what-if."""
    tried = figures(filing, **dict(each.split("=") for each in arguments if "=" in each))
    result = cli("set", filing, *arguments)
    assert result.exit_code == 0, result.output
    assert figures(filing) == tried
    return result.output


def refused(*arguments, filing="XX/small", status=2):
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    result = cli("set", filing, *arguments)
    assert result.exit_code == status, result.output
    assert {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()} == before
    return result.stderr


# Each case is what stands under `parameters:` before, the arguments, and what stands there after.
PARAMETERS = {
    "its own value": ("share: 3  # a third", ["share=4"], "share: 4  # a third"),
    "an override": ("share: 3", ["rent.south=9"], "share: 3\nrent:\n  south: 9"),
    "a key beside others": ("rent: {north: 5}", ["rent.east=9"], "rent: {north: 5, east: 9}"),
    "another spelling of a key": ("rent: {North: 5}", ["rent.north=9"], "rent: {North: 9}"),
    "a shared key": ("rent:\n  north, south: 5  # both", ["rent.south=9"], "rent:\n  north: 5  # both\n  south: 9"),
    "a shared key that need not split": (
        "rent:\n  north, south: 5",
        ["rent=9"],
        "rent:\n  north, south: 9\n  otherwise: 9",
    ),
    "all the codes of a shared key": (
        "rent:\n  north, south: 5",
        ["rent.north=9", "rent.south=9"],
        "rent:\n  north, south: 9",
    ),
    "beneath a shared key": (
        "price:\n  north, south: {1: 5}",
        ["price.north.2=9"],
        "price:\n  south: {1: 5}\n  north: {1: 5, 2: 9}",
    ),
    "beneath a covering value": ("price: 5", ["price.north.1=9"], "price:\n  north:\n    1: 9\n  otherwise: 5"),
    "a wide and a specific value": ("price: 5", ["price.east=5", "price=9"], "price:\n  east: 5\n  otherwise: 9"),
    "a wide value over specific ones": (
        "price: {north: {1: 5}, otherwise: 6}",
        ["price=9"],
        "price: {north: {1: 9}, otherwise: 9}",
    ),
    "a first reason": ("share: 3", ["share=4", *WHY], "share:\n  value: 4\n  reason: Why."),
    "only a reason": ("share: {value: 3, reason: Old.}", ["share=3", *WHY], "share: {value: 3, reason: Why.}"),
    "a stale reason": ("share: {value: 3, reason: Old.}", ["share=4"], "share: 4"),
    "a reason that siblings keep": (
        "rent: {north: 5, south: 6, reason: Old.}",
        ["rent.north=9"],
        "rent: {north: 9, south: {value: 6, reason: Old.}}",
    ),
    "a nearer reason": (
        "rent: {north: 5, south: 6, reason: Old.}",
        ["rent.north=9", *WHY],
        "rent: {north: {value: 9, reason: Why.}, south: 6, reason: Old.}",
    ),
    "a covering value's reason": (
        "price: {value: 5, reason: Old.}",
        ["price.east=9"],
        "price: {east: 9, otherwise: {value: 5, reason: Old.}}",
    ),
    "a list": ("late: [south]", ["late=north, east"], "late: [north, east]"),
    "an empty list": ("share: 3", ["late=[]"], "share: 3\nlate: []"),
    "an inherited band": (
        "share: 3",
        ["discount.10 and over=7%"],
        "share: 3\ndiscount:\n  0 to 9: {value: 0%, reason: Too few.}\n  10 and over: 7%",
    ),
    "its own band": ("discount: {0 and over: 1%}", ["discount.0 and over=7%"], "discount: {0 and over: 7%}"),
    "odd codes": ("tin: {Cov. A: 3}", ["tin.Cov. A=4", "tin.$1,000=5"], 'tin: {Cov. A: 4, "$1,000": 5}'),
    "an anchor": ("rent: {north: &n 5, south: *n}", ["rent.north=9"], "rent: {north: 9, south: &n 5}"),
}


def section(lines):
    return "parameters:\n" + "".join(f"  {line}\n" for line in lines.split("\n"))


@pytest.mark.parametrize("case", PARAMETERS)
def test_a_parameter_is_written_like_this(case):
    before, arguments, after = PARAMETERS[case]
    given(section(before))
    saved(*arguments)
    assert body() == section(after)


@pytest.mark.slow
def test_random_values_can_be_saved_over_every_way_of_writing_them():
    chance = random.Random(1)
    names = ["price", "price.north", "price.south", "price.north.1", "price.south.2", "rent", "rent.north", "rent.east"]
    starts = [
        "price:\n  value:\n    north, south: {1: 3, otherwise: 4, reason: Near.}\n  reason: Far.",
        "price: {north: &p {1: 3, 2: {value: 4, reason: Own.}}, south: {<<: *p, 2: 5}}\nrent: {value: 7, reason: All.}",
        "rent:\n  north, south, east: {value: 7, reason: All.}\nprice: {reason: Far., east: 3, otherwise: 4}",
    ]
    for start in starts * 2:
        given(section(start))
        for number in range(4):
            settings = [f"{name}={chance.randint(1, 5)}" for name in chance.sample(names, chance.randint(1, 2))]
            saved(*settings, *chance.choice([(), ("--reason", f"Reason #{number}: so.")]))


def test_it_prints_the_lines_the_headline_and_a_reason_that_is_lost():
    given("parameters:\n  share: {value: 1, reason: All of it.}\n")
    assert saved("share=2").splitlines() == [
        "Changed states/XX/small/filing.yaml:",
        "    6 -   share: {value: 1, reason: All of it.}",
        "    6 +   share: 2",
        "Money: 57.00 → 29.50",
        "The new share has no reason. Give one with --reason. It was: All of it.",
    ]


@pytest.mark.parametrize("setting", ["share=3.0", "rent.south=2", "price.east.1=2", "late=north"])
def test_a_value_that_is_already_so_changes_nothing(setting):
    given(before := "parameters:\n  share: {value: 3, reason: Kept.}\n")
    assert saved(setting) == f"Nothing was changed.\n{setting.replace('=', ' is already ')}.\n"
    assert body() == before


def test_a_value_that_the_filing_declares_is_changed_where_it_stands():
    write_files(
        Path(),
        {"rules/tools/v1/fee.yaml": "format: 1\ntitle: Fee\ntakes: {}\nparameters: {fee: {label: Fee, value: 1}}"},
    )
    before = """\
        add:
          parameters:
            tip: {label: Tip, value: 3, reason: Old.}
          values:
            tin: {big: 3}
        uses:
          - {method: tools/v1/fee, parameters: {fee: 3}}
        """
    given(before)
    saved("tip=4", "tin.big=4", "fee=4")
    assert body() == dedent(before).replace("3", "4").replace(", reason: Old.", "")
    saved("fee=5", *WHY)
    assert body().endswith("parameters:\n  fee:\n    value: 5\n    reason: Why.\n")


def test_a_value_takes_the_place_of_a_search():
    given("solve:\n  price: {largest_where: is_modest, from: 0, to: 99, step: 1, reason: The most.}\nstatus: draft\n")
    saved("price=3")
    assert body() == "status: draft\n\nparameters:\n  price: 3\n"


def test_the_filings_date_is_changed_at_the_top():
    given("effective: 2024-01-01\n")
    assert "no place for a reason" in saved("opens=2024-07-01", *WHY)
    assert body() == "effective: 2024-07-01\n"


def test_an_adoption_cannot_move_the_date_of_what_it_adopts():
    given("effective: 2024-01-01\n")
    write_files(Path(), {"states/XX/own/filing.yaml": "format: 1\ntitle: Own\nadopts: XX/small\n"})
    assert "set it in XX/small" in refused("opens=2024-07-01", filing="XX/own")


def test_a_value_carried_over_is_written_even_if_it_stays_the_same():
    given("status: approved\nparameters:\n  share: 3\n")
    write_files(Path(), {(later := Path("states/XX/next/filing.yaml")): "format: 1\ntitle: Next\nfollows: XX/small\n"})
    assert cli("set", "XX/next", "share=3").exit_code == 0
    assert later.read_text().endswith("parameters:\n  share: 3\n")


def selection(where, value=7, reason="Old.", more=""):
    return f"  - cell: takings.money\n    where: {{{where}}}\n{more}    value: {value}\n    reason: {reason}\n"


NEW = selection("shop: north, week: 1", 9, "Why.")
SELECTIONS = {
    "another cell": (selection("shop: east"), selection("shop: east") + NEW),
    "the same cell": (selection("shop: north, week: 1", more="    stand_in: yes\n"), NEW),
    "a list of codes": (selection("shop: [north, east], week: 1"), selection("shop: [east], week: 1") + NEW),
    "a key left out": (selection("shop: north"), selection("shop: north") + "    when: not (week in [1])\n" + NEW),
    "a condition": (
        selection("week: 1", more="    when: sales.sold < 4\n"),
        selection("week: 1", more='    when: (sales.sold < 4) and not (shop in ["north"])\n') + NEW,
    ),
    "a condition that only it meets": (selection("shop: north", more="    when: sales.sold < 4\n"), NEW),
    "a condition that it fails": (
        selection("shop: north", more="    when: sales.sold > 4\n"),
        selection("shop: north", more="    when: sales.sold > 4\n") + NEW,
    ),
}


@pytest.mark.parametrize("case", SELECTIONS)
def test_a_cell_is_selected_beside_a_selection_of(case):
    before, after = SELECTIONS[case]
    given(f"selections:\n{before}")
    saved("takings.money.north.1=9", *WHY)
    assert body() == f"selections:\n{after}"
    assert "is already 9" in saved("takings.money.north.1=9")


def test_selections_are_dropped_from_the_filing_or_given_up():
    given("selections:\n" + selection("shop: north"))
    head = "format: 1\ntitle: Later\namends: XX/small\n"
    later = Path("states/XX/later/filing.yaml")
    write_files(Path(), {later: f"{head}selections:\n{selection('shop: [south, east]')}"})
    save_edits("XX/later", [DropSelection("takings", "money", {"shop": ("east",)})])
    assert later.read_text() == f"{head}selections:\n{selection('shop: [south]')}"
    with pytest.raises(ratewright.CannotRun, match="needs a reason"):
        save_edits("XX/later", [DropSelection("takings", "money")])
    save_edits("XX/later", [DropSelection("takings", "money", reason="Why.")])
    assert later.read_text() == f"{head}\nwithout_selections:\n  - cell: takings.money\n    reason: Why.\n"
    assert figures("XX/later") == [2, 38, 4, 6, 7]


def test_a_warning_is_accepted_once():
    assert "Few are sold" in cli("validate", "XX/small").output
    for reason in ("A slip.", "It was shut."):
        save_edits("XX/small", [AcceptWarning("sells_some", {"shop": ("north",)}, reason=reason)])
    assert body() == "\naccept:\n  - check: sells_some\n    where: {shop: north}\n    reason: It was shut.\n"
    assert "Few are sold" not in cli("validate", "XX/small").output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["rent.north=5", "share=-1"], "--set share=-1"),
        (["shore=1"], "Did you mean 'share'?"),
        (["share=0"], "could not be calculated"),
        (["takings.money.north.1=9"], "needs a reason\nAdd --reason"),
        (["takings.money.east.2=9", *WHY], "no cell of takings.money matches"),
        (["share"], "needs a name and a value"),
    ],
)
def test_a_mistake_changes_nothing(arguments, cause):
    assert cause in refused(*arguments)


def test_a_failed_check_is_saved_with_a_warning():
    assert "warning: " in (output := saved("price=100")) and "It is too much." in output


def test_a_table_of_a_filing_that_is_only_read_is_refused():
    reader = "format: 1\ntitle: Reader\nrules: small/v1\nreads: [{from: XX/small, tables: takings}]\n"
    write_files(Path(), {"states/XX/reader/filing.yaml": reader})
    for setting in ("share=2", "takings.money.north.1=9"):
        assert "Make the change in states/XX/small/filing.yaml" in refused(setting, *WHY, filing="XX/reader")


def test_a_frozen_or_approved_filing_needs_force():
    given("status: approved\n")
    assert "XX/small is approved" in refused("share=2")
    given("")
    cli("freeze", "XX/small")
    assert "XX/small is frozen" in refused("share=2")
    assert "freeze again" in saved("share=2", "--force")


def test_what_ships_with_the_package_is_refused():
    assert "ships with Ratewright" in refused("pip_trend_after_cap=1%", "--force", filing=MARYLAND)
    assert "is a review" in refused("a=1", filing="commercial-auto/reviews/2020-loss-costs")


@pytest.mark.slow
def test_the_blanks_of_a_new_filing_can_be_filled_in():
    cli("new", "ZZ/one", "--from", MARYLAND)
    before = (path := Path("states/ZZ/one/filing.yaml")).read_text()
    result = cli("set", "ZZ/one", "evaluation_date=2024-09-30", "effective_date=2026-01-01")
    assert result.exit_code == 0, result.output
    filled = before.replace("evaluation_date:", "evaluation_date: 2024-09-30")
    assert path.read_text() == filled.replace("effective:", "effective: 2026-01-01")


def test_a_filing_that_lacks_its_data_can_be_changed():
    (FILING.parent / "data/sales.csv").unlink()
    assert cli("set", "XX/small", "share=2").exit_code == 0
    assert body() == "\nparameters:\n  share: 2\n"
    assert "cannot be calculated yet" in refused("takings.money.north.1=9", *WHY)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such permissions")
def test_the_file_keeps_its_permissions():
    FILING.chmod(0o640)
    saved("share=2")
    assert FILING.stat().st_mode & 0o777 == 0o640


def test_a_file_that_changes_meanwhile_is_not_overwritten(monkeypatch):
    def editing_first(*arguments):
        given("status: draft\n")
        write(*arguments)

    write = saver._write
    monkeypatch.setattr(saver, "_write", editing_first)
    assert "another program has just written it" in cli("set", "XX/small", "share=2").stderr
    assert body() == "status: draft\n"


@pytest.mark.slow
def test_the_example_in_the_manual_changes_only_its_own_lines():
    page = (ROOT / "docs/how-to/save-a-change.md").read_text(encoding="utf-8")
    command, *printed = page.split("```console\n$ ratewright ")[1].split("```")[0].splitlines()
    shutil.copytree(ROOT / "states" / MARYLAND, f"states/{MARYLAND}", ignore=shutil.ignore_patterns("frozen"))
    path = Path("states", MARYLAND, "filing.yaml")
    before = codecs.BOM_UTF8 + path.read_text(encoding="utf-8").replace("\n", "\r\n").encode()
    path.write_bytes(before)
    assert cli(*command.split()).stdout.splitlines() == printed
    assert path.read_bytes() == before.replace(b"ttt, ppt: 2020-02-01", b"ttt: 2020-02-01\r\n    ppt: 2019-08-01")


@pytest.mark.parametrize(
    ("members", "member"), [("Tall [old]", "Tall [old]"), ("[Tall [old]]", "Tall [old]"), ("[new] Tall", "[new] Tall")]
)
def test_a_bracket_in_a_member_of_a_list_is_saved(tmp_path, members, member):
    rules = RULES.replace(
        "type: list, key: [shop], value: [north]", "type: list, key: [size], open: yes, value: [Flat]"
    )
    small_filing(tmp_path, rules.replace(" + (1 if exists(late) else 0)", " + count(late)"), sales=SALES)
    save_edits("XX/small", [Setting("late", members)])
    saved = yaml.safe_load(FILING.read_text())["parameters"]["late"]
    assert saved == [member]
