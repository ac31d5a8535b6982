"""A scenario with edits has the figures of a filing that is loaded with them, and calculates only what they reach."""

import gc
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest

import ratewright
from ratewright import limits
from ratewright.calculate import steps
from ratewright.calculate.cache import Cache
from ratewright.calculate.loader import Loader
from ratewright.filing import Filing, calculation_of
from ratewright.plan.edits import AcceptWarning, DropSelection, HoldColumn, ReplaceTable, SelectCell, SetParameter
from ratewright.plan.model import Step
from ratewright.present.flat import flat_exhibit
from ratewright.project.workspace import locate
from ratewright.values.column import Column
from support import cli, read_csv, small_filing, write_files

RULES = """
exhibits:
  baked:
    title: Baked
    rows: sales
    key: [shop]
    columns:
      loaves: sum(sales.loaves)
  takings:
    title: Takings
    rows: sales
    key: [shop, week]
    columns:
      money: {formula: sales.loaves * price * markup * (1 - discount) + tip, round: places}
      late: exists(open_late)
  tips:
    title: Tips
    columns:
      total: sum(rent) + sum(takings.money)
checks:
  within_till:
    title: The till holds it.
    holds: sum(takings.money) <= 400
    message: Too much.
"""
FILING = """
add:
  parameters:
    markup: {label: Markup, value: 1}
    tip: {label: Tip, key: [shop, week], value: 1}
    rent: {label: Rent, key: [shop], value: 10}
    open_late: {label: Open late, type: list, key: [shop], required: no, value: [north]}
solve:
  markup: {largest_where: within_till, from: 0, to: 5, step: 0.01, reason: The till.}
"""
TRIALS = [
    {"price.north": 1},
    {"price.north": 4, "price.south": 1},
    {"price": 2},
    {"price": 5},
    {"tip": 2},
    {"tip.north.2": 3},
    {"tip.north.2": 4},
    {"tip.north.2": 4, "tip": 0},
    {"rent": 20},
    {"rent.south": 30},
    {"rent.south": 40},
    {"places": 0},
    {"places": 3},
    {"open_late": "south"},
    {"open_late": "[]"},
    {"markup": 1},
    {"markup": 1.1},
    {"discount.1 to 2": "50%"},
    {"takings.money.north.1": 7},
    {"takings.money.north.1": 70},
    {},
]


def everything(filing):
    calculation = calculation_of(filing)
    return {name: flat_exhibit(calculation, exhibit) for name, exhibit in calculation.plan.exhibits().items()}


@pytest.mark.parametrize("own", [{}, {"price.north": 3, "tip.south": 5}])
def test_each_equals_a_fresh_load(bakery, own):
    folder = bakery(RULES, FILING)
    base = ratewright.load(folder, set=own)
    before = everything(base)
    for settings in TRIALS:
        assert everything(base.with_changes(set=settings)) == everything(ratewright.load(folder, set=own | settings))
    assert everything(base) == before


def test_a_selection_reaches_a_copy_of_a_copy(bakery):
    copies = "  second: {title: Second, same_as: baked, same_selections: yes}\n"
    copies += "  third: {title: Third, same_as: second, same_selections: yes}\n"
    filing = ratewright.load(bakery(RULES.replace("  takings:\n", copies + "  takings:\n"), FILING))
    assert filing.with_changes(set={"baked.loaves.north": 7}).exhibit("third")["loaves"][0] == 7


def test_a_default_can_be_given_to_a_parameter_that_limits_codes(tmp_path):
    rules = """
        keys: {grain: {label: Grain}}
        inputs: {stock: {title: Stock, key: [grain], limited_to: {grain: cost}, columns: {sacks: {label: Sacks}}}}
        parameters: {cost: {label: Cost, key: [grain], open: yes, values: {rye: 7}}}
        exhibits: {worth: {title: Worth, rows: stock, key: [grain], columns: {worth: stock.sacks * cost}}}
    """
    filing = ratewright.load(small_filing(tmp_path, rules, stock="grain,sacks\nrye,2\nwheat,3\n"))
    assert list(filing.with_changes(set={"cost": 10}).exhibit("worth")["worth"]) == [20, 30]


def test_a_warning_shows_the_places_of_a_what_if(bakery):
    check = """
plausibility:
  few: {title: Few., columns: {third: {formula: 1 / 3, round: places}}, holds: third > 1, message: "It is {third}."}
"""
    (warning,) = ratewright.load(bakery(RULES + check, FILING)).with_changes(set={"places": 3}).warnings()
    assert warning.message == "It is 0.333."


def test_several_mistakes_in_a_request_are_still_the_requests(bakery):
    filing = ratewright.load(
        bakery(RULES, FILING.partition("solve:")[0]), set={"takings.late.north.8": "yes", "takings.money.north.9": 1}
    )
    with pytest.raises(ratewright.CannotRun) as refusal:
        filing.exhibit("takings")
    assert len(refusal.value.problems) == 2


def test_edits_stack(bakery):
    folder = bakery(RULES, FILING)
    filing, so_far = ratewright.load(folder), {}
    for settings in TRIALS:
        filing, so_far = filing.with_changes(set=settings), so_far | settings
        assert everything(filing) == everything(ratewright.load(folder, set=so_far)), settings


@pytest.mark.parametrize(
    "settings", [{"price.north": -1}, {"prize": 1}, {"price.west": 1}, {"tip.north": "x"}, {"sales": 1}]
)
def test_a_mistake_is_told_as_loading_tells_it(bakery, settings):
    folder = bakery(RULES, FILING)
    with pytest.raises(ratewright.CannotRun) as loading:
        ratewright.load(folder, set=settings)
    with pytest.raises(ratewright.CannotRun) as changing:
        ratewright.load(folder).with_changes(set=settings)
    assert str(changing.value) == str(loading.value)


@pytest.fixture
def calculated(monkeypatch):
    """The columns and inputs that are worked out, and not taken from the cache."""
    names, column, read = [], steps.calculate_column, steps.load_input
    monkeypatch.setattr(steps, "calculate_column", lambda *given: names.append(given[2].name) or column(*given))
    monkeypatch.setattr(steps, "load_input", lambda *given: names.append(given[1].name) or read(*given))
    return names


def test_only_what_an_edit_reaches_is_calculated(bakery, calculated):
    base = ratewright.load(bakery(RULES, FILING), set={"markup": 1})
    everything(base)
    for settings, expected in (
        ({"rent.south": 30}, ["total"]),
        ({"tip.north.2": 3}, ["money", "total"]),
        ({"price.north": "2.501"}, ["money", "total"]),
        ({"price.north": "2.5001"}, ["money"]),  # the rounded figures stay, so nothing after them is calculated
        ({"rent.south": 30}, []),
    ):
        calculated.clear()
        everything(base.with_changes(set=settings))
        assert calculated == expected, settings


def test_saving_a_file_does_not_empty_the_cache(bakery, calculated):
    selection = "selections: [{cell: baked.loaves, where: {shop: north}, value: 5, reason: Why not.}]\n"
    folder, cache = bakery(RULES, FILING + selection), Cache()
    Loader(locate(folder)[0], cache).load(folder / "filing.yaml").ensure_all()
    bakery("# A new line.\n" + RULES, "# Another.\n" + FILING + selection.replace("Why not.", "Another reason."))
    calculated.clear()
    again = Loader(locate(folder)[0], cache).load(folder / "filing.yaml")
    again.ensure_all()
    assert calculated == []
    (cell,) = again.selected[Step("baked", "loaves")].values()
    assert (cell.selection.reason, cell.selection.position.line, cell.calculated) == ("Another reason.", 15, 90)


def test_the_cache_is_bounded(bakery, monkeypatch):
    monkeypatch.setattr(limits, "CACHE_BYTES", 60_000)
    base = ratewright.load(bakery(RULES, FILING), set={"markup": 1})
    cache = calculation_of(base).scenario.cache
    for number in range(60):
        assert base.with_changes(set={"rent": number}).exhibit("tips")["total"][0] == 239 + 2 * number
    gc.collect()
    assert 30_000 < cache.size <= 60_000 and len(cache._alive) < 60


def test_each_kind_of_edit(bakery):
    selection = "selections: [{cell: baked.loaves, value: 5, reason: Why not.}]\n"
    base = calculation_of(ratewright.load(bakery(RULES, FILING + selection)))
    rows = base.table("sales")
    doubled = replace(
        rows, columns=rows.columns | {"loaves": Column.of(2 * n for n in rows.columns["loaves"].to_list())}
    )

    def loaves(*edits):
        calculation = base
        for edit in edits:
            calculation = calculation.with_edits([edit])
        at_once = Loader(base.plan.workspace).load(base.plan.path, calculation.plan.edits)
        assert at_once.by_keys("baked", "loaves") == calculation.by_keys("baked", "loaves")
        return calculation.column("baked", "loaves").to_list()

    select, drop = SelectCell("baked", "loaves", ("south",), "7", reason="Seen."), DropSelection("baked", "loaves")
    assert loaves(select) == [5, 7]
    assert loaves(select, drop) == [90, 8]
    assert loaves(drop, select) == [90, 7]
    assert loaves(drop, select, drop, select) == [90, 7]
    assert loaves(DropSelection("baked", "loaves", {"shop": ("north",)})) == [90, 5]
    assert loaves(drop, ReplaceTable("sales", doubled)) == [180, 16]
    assert loaves(HoldColumn(Step("baked", "loaves"), {("north",): Fraction(1)})) == [1, 5]
    assert loaves() == [5, 5]
    edited = base.with_edits([select, SetParameter("price", ("north",), "4", reason="Flour is dearer.")]).plan
    assert edited.exhibit("baked").columns["loaves"].selections[-1].reason == "Seen."
    assert edited.tables["price"].entries["north",].reason == "Flour is dearer."


def test_an_edit_accepts_a_warning(bakery):
    check = (
        "plausibility:\n  few: {title: Few, rows: sales, key: [shop, week], holds: sales.loaves > 9, message: Few.}\n"
    )
    base = calculation_of(ratewright.load(bakery(RULES + check, FILING)))

    def open_warnings(*edits):
        return [dict(each.about).get("week") for each in Filing(base.with_edits(edits)).warnings()]

    assert open_warnings() == ["1", "2"]
    assert open_warnings(AcceptWarning("few", {"week": ("1",)}, reason="It was closed.")) == ["2"]
    assert open_warnings(AcceptWarning("few", reason="")) == ["1", "2"]


def test_other_data_stacks_with_other_edits(bakery, tmp_path):
    folder = bakery(RULES, FILING)
    other = write_files(tmp_path / "other", {"sales.csv": "shop,week,loaves,waste\nnorth,1,40,0\n"})
    changed = ratewright.load(folder, set={"markup": 1}).with_changes(data=other).with_changes(set={"rent": 0})
    assert list(changed.exhibit("tips")["total"]) == [101]


@pytest.mark.parametrize(
    ("code", "written"),
    [
        ("Cov. A", "Cov. A"),
        ("Misc.", "Misc."),
        ("1.5", '"1.5"'),
        ("St.Louis", '"St.Louis"'),
        ("Smith, Inc.", '"Smith, Inc."'),
        ("a=b", '"a=b"'),
        ('6" pipe', '"6"" pipe"'),
        ("otherwise", '"otherwise"'),
    ],
)
def test_any_code_can_be_named(tmp_path, code, written):
    rules = """
        keys: {item: {label: Item}, week: {label: Week, type: integer}}
        inputs: {sales: {title: Sales, key: [item, week], columns: {count: {label: Count}}}}
        parameters: {price: {label: Price, key: [item, week], value: 1}}
        exhibits: {takings: {title: Takings, rows: sales, key: [item, week], columns: {money: sales.count * price}}}
    """
    in_csv = code.replace('"', '""')
    folder = small_filing(tmp_path, rules, sales=f'item,week,count\n"{in_csv}",1,2\nplain,1,3\n')
    for name, money in ((f"price.{written}", "10"), (f"price.{written}.1", "10"), (f"takings.money.{written}.1", "5")):
        assert cli("run", folder, "--set", f"{name}=5", "--out", tmp_path / "out").exit_code == 0
        assert {row["item"]: row["money"] for row in read_csv(tmp_path / "out/takings.csv")} == {
            code: money,
            "plain": "3",
        }


def test_threads_can_share_a_filing_and_its_what_ifs(bakery, tmp_path):
    folder = bakery(RULES, FILING)
    jobs = [(name, settings) for settings in TRIALS[:6] for name in ("tips", "takings", "baked")]

    def ask(filing, job):
        name, settings = job
        explained = str(filing.explain("tips", column="total"))
        return filing.exhibit(name).to_csv(), filing.with_changes(set=settings).exhibit(name).to_csv(), explained

    alone = [ask(ratewright.load(folder), job) for job in jobs]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        for _ in range(3):
            with ThreadPoolExecutor(4) as pool:
                assert list(pool.map(partial(ask, ratewright.load(folder)), jobs)) == alone
    finally:
        sys.setswitchinterval(interval)


def test_a_python_list_gives_the_members_of_a_list(bakery):
    filing = ratewright.load(bakery(RULES, FILING), set={"open_late": ["south"]})
    assert list(filing.exhibit("takings")["late"]) == [False, False, False, True, True]
