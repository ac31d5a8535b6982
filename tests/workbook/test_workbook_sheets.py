"""What a reader finds in the workbook of a made-up ferry line."""

import io
import json
import re
import zipfile
from fractions import Fraction
from xml.etree import ElementTree

import openpyxl
import pytest

import ratewright
from ratewright.filing import calculation_of
from ratewright.plan.edits import ReplaceTable
from ratewright.report.workbook import workbook_bytes
from ratewright.values.column import Column
from ratewright.values.table_data import TableData
from spreadsheets import cells_of, differences, place_of, recalculated, stale_results, warning_on, without_results
from support import small_filing

LONG = "fares_for_every_boat_in_the_whole_fleet"
RULES = f"""
keys:
  boat: {{label: "=2+2"}}
  deck: {{label: Deck, codes: {{upper: "=3+3", lower: Lower}}}}
inputs:
  trips:
    title: "=4+4"
    key: [boat, deck]
    columns:
      riders: {{label: "{{=5+5}}"}}
      remark: {{label: Remark, type: text, may_be_blank: yes}}
  repairs:
    title: Repairs
    optional: yes
    key: [boat]
    columns:
      cost: {{label: Cost}}
parameters:
  fare: {{label: Fare, unit: dollars, show: dollars 1, minimum: 0, maximum: 10, value: 0.50}}
  busy: {{label: Riders on a busy trip, value: 50}}
exhibits:
  takings:
    title: Takings
    role: headline
    rows: trips
    key: [boat, deck]
    columns:
      riders: {{formula: trips.riders, total: sum}}
      amount: {{label: Amount, formula: riders * fare, round: 0, show: dollars, total: sum}}
      remark: trips.remark
      spelt: 'join(boat, " SORT(A1) ", if_blank(remark, "-"))'
  by_deck:
    title: By deck
    rows: trips
    key: [boat, deck]
    totals_by: deck
    layout: {{across: deck, values: amount}}
    columns:
      amount: {{formula: takings.amount, total: sum}}
  busy_trips:
    title: Busy trips
    rows: {{from: trips, where: trips.riders > busy}}
    key: [boat, deck]
    columns: {{n: "1"}}
  repair_costs: {{title: Repair costs, rows: repairs, key: [boat], columns: {{cost: repairs.cost}}}}
  parameters: {{title: A name that is taken, rows: trips, key: [boat], columns: {{x: sum(takings.amount)}}}}
  history: {{title: A name that Excel keeps, rows: trips, key: [boat], columns: {{x: parameters.x}}}}
  q1: {{title: A name that is a cell's, rows: trips, key: [boat], columns: {{x: history.x}}}}
  {LONG}_a: {{title: Long, rows: trips, key: [boat], columns: {{x: q1.x}}}}
  {LONG}_b: {{title: Longer, rows: trips, key: [boat], columns: {{x: {LONG}_a.x}}}}
checks:
  not_too_dear: {{title: The fare is low, rows: trips, key: [boat], holds: fare < 1, message: "{{boat}} is too dear."}}
"""
FILING = """
parameters: {fare: 0.75}
selections:
  - {cell: takings.amount, where: {boat: "007", deck: upper}, value: 9, reason: "=6+6"}
notes: ["=7+7"]
"""
TEXTS = ["=1+1", "<r><t>x</t></r>", "https://example.com/", "#x[y]", "@SUM(1)"]
TRIPS = "boat,deck,riders,remark\n007,upper,86,\n007,lower,10,\n" + "".join(f"{x},lower,2,{x}\n" for x in TEXTS)


def ferries(folder, **what_if):
    return calculation_of(ratewright.load(small_filing(folder, RULES, FILING, trips=TRIPS), **what_if))


def opened(workbook):
    return openpyxl.load_workbook(io.BytesIO(workbook))


def rows_of(workbook, sheet):
    cells = cells_of(workbook)
    rows = sorted({row for name, row, _ in cells if name == sheet})
    return [[value for place, value in cells.items() if place[:2] == (sheet, row)] for row in rows]


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    return ferries(tmp_path_factory.mktemp("ferries"))


@pytest.fixture(scope="module")
def workbook(written):
    return workbook_bytes(written)


@pytest.fixture(scope="module")
def results(written, workbook, tmp_path_factory):
    edits = {
        "plain": {},
        "fare": {place_of(written, "fare", "fare"): 2},
        "busy": {place_of(written, "busy", "busy"): 5},
    }
    workbooks = {name: without_results(workbook, typed) for name, typed in edits.items()}
    return recalculated(tmp_path_factory.mktemp("recalculated"), workbooks)


@pytest.mark.slow
def test_recalculation_gives_the_engines_figures(written, workbook, results):
    assert differences(results["plain"], written) == []
    assert stale_results(results["plain"], workbook) == []


@pytest.mark.slow
def test_a_change_moves_totals_and_checks_but_not_a_selection(written, results, tmp_path):
    assert differences(results["fare"], written, ferries(tmp_path, set={"fare": "2"})) == []
    assert results["fare"]["Selections", 4, 3] == 172
    assert results["fare"]["Selections", 4, 4] == 9
    assert results["fare"]["Checks", 4, 1] == "FAILS"
    assert warning_on(results["fare"], "takings") == "A check fails: see the sheet Checks. "


@pytest.mark.slow
def test_rows_that_a_rule_chose_say_when_they_are_out_of_date(workbook, results):
    assert "Not live (see the sheet Values): Which rows it has." in rows_of(workbook, "busy_trips")[1][0]
    assert [results[name]["Values", 4, 3] for name in ("plain", "fare", "busy")] == [
        "Current",
        "Current",
        "OUT OF DATE",
    ]
    assert "out of date" in warning_on(results["busy"], "takings")


@pytest.mark.slow
def test_users_text_stays_text(workbook, results):
    cells = [cell for sheet in opened(workbook) for row in sheet.iter_rows() for cell in row]
    texts = {cell.value for cell in cells if cell.data_type == "s"}
    assert {*TEXTS, "007", "=2+2", "=3+3", "=4+4", "{=5+5}", "=6+6", "=7+7"} <= texts & set(results["plain"].values())
    assert all(cell.hyperlink.target is None for cell in cells if cell.hyperlink)


def test_sheets_are_named_after_exhibits_where_excel_allows(workbook):
    names = opened(workbook).sheetnames
    assert names[:2] == ["Contents", "Parameters_2"]
    assert {"takings", "trips", "parameters", "history_2", "q1", LONG[:31], LONG[:29] + "_2"} <= set(names)
    assert not {"repairs", "repair_costs"} & set(names)
    assert {row[0] for row in rows_of(workbook, "Contents")} >= set(names[1:])


def test_a_selection_stands_beside_its_calculated_figure_and_reason(written, workbook):
    place = place_of(written, "takings", "amount", boat="007", deck="upper")
    sheet = opened(workbook)["takings"]
    selected, calculated = sheet[place.cell], sheet[place.cell].offset(column=-1)
    assert (selected.value, selected.fill.fgColor.rgb, selected.number_format) == (9, "FFFFF2CC", "$#,##0")
    assert re.fullmatch(r"=ROUND\(ROUND\(C\d+\*fare,7\),0\)", calculated.value)
    assert sheet.cell(selected.row, sheet.max_column).value == "=6+6"
    assert rows_of(workbook, "Selections")[-1][3:] == [65, 9, "=6+6", "states/XX/small/filing.yaml:7"]


def test_a_parameter_shows_its_source_what_it_replaced_and_all_its_digits(written, workbook):
    assert rows_of(workbook, "Parameters_2")[4] == [
        *("Fare", 0.75, "dollars", "Filing", "states/XX/small/filing.yaml:5"),
        *("0.50 (rules/small/v1/main.yaml:20)", "fare"),
    ]
    assert opened(workbook)["Parameters_2"][place_of(written, "fare", "fare").cell].number_format == "$#,##0.00"


def test_a_layout_is_a_grid_with_its_totals(workbook):
    rows = rows_of(workbook, "by_deck")
    assert rows[3:5] == [["=2+2", "=3+3", "Lower"], ["007", 9, 8]]
    assert rows[-1] == ["Total", 9, 18]
    assert opened(workbook)["by_deck"].freeze_panes == "B6"


def test_what_ifs_are_declared(tmp_path):
    assert ["What-ifs", "--set fare=2"] in rows_of(workbook_bytes(ferries(tmp_path, set={"fare": "2"})), "Contents")


def test_the_same_inputs_give_the_same_bytes_from_any_folder(workbook, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert workbook_bytes(ferries(tmp_path)) == workbook


@pytest.fixture(scope="module")
def supplied(written):
    keys = {"boat": Column.of(["007"]), "deck": Column.of(["upper"])}
    given = {
        "takings": TableData(1, keys | {"riders": Column.of([Fraction(40)])}),
        "fare": TableData(1, {"fare": Column.of([Fraction(3)])}),
    }
    given["trips"] = TableData(1, given["takings"].columns | {"remark": Column.of(["late"])})
    return written.with_edits(map(ReplaceTable, given, given.values()))


@pytest.mark.slow
def test_given_tables_say_when_they_may_be_out_of_date(supplied, tmp_path):
    workbook = workbook_bytes(supplied)
    edits = {"fare": place_of(supplied, "fare", "fare"), "riders": place_of(supplied, "takings", "riders")}
    found = recalculated(tmp_path, {name: without_results(workbook, {place: 0.5}) for name, place in edits.items()})
    assert "out of date" in warning_on(found["fare"], "takings")
    assert "out of date" not in warning_on(found["riders"], "takings")


def test_given_tables_are_data(supplied):
    workbook = workbook_bytes(supplied)
    formulas = cells_of(workbook, formulas=True)
    assert formulas["takings", 4, 2] == 40
    live = '=IF(C5="","",ROUND(ROUND(C5*fare,7),0))'
    assert (formulas["takings", 4, 3], cells_of(workbook)["takings", 4, 3]) == (live, 120)
    for sheet in ("takings", "trips"):
        assert formulas[sheet, 1, 0].startswith("Supplied to the calculation")
    assert "Supplied to the calculation" in rows_of(workbook, "Parameters_2")[4]


def test_a_match_on_data_among_many_rows_is_made_once_and_says_so(tmp_path):
    rules = """
        keys: {n: {label: N, type: integer}}
        inputs:
          things: {title: Things, key: [n], columns: {size: {label: Size}, box: {label: Box, type: text}}}
        exhibits:
          boxed: {title: Boxed, rows: things, key: [n], columns: {all: "sum(things.size, by=[], box=things.box)"}}
    """
    things = "n,size,box\n" + "".join(f"{n},{n},box {n // 3}\n" for n in range(300))
    workbook = workbook_bytes(calculation_of(ratewright.load(small_filing(tmp_path, rules, things=things))))
    assert cells_of(workbook, formulas=True)["boxed", 4, 1] == "=SUM(things!B5:B7)"
    assert rows_of(workbook, "Values")[-1] == [
        *("Boxed", "All: which rows it takes", "A rule chose them, from: Box.", "Current")
    ]


def test_what_no_spreadsheet_can_hold_leaves_a_sound_file(tmp_path):
    columns = {
        "huge": "10 ^ 400 * things.size",
        "back": "huge / 10 ^ 400",
        "bell": "things.name",
        "same": 'bell == "a"',
    }
    rules = f"""
        keys: {{n: {{label: N, type: integer}}}}
        inputs:
          things: {{title: Things, key: [n], columns: {{size: {{label: Size}}, name: {{label: Name, type: text}}}}}}
        exhibits:
          odd: {{title: Odd, rows: things, key: [n], columns: {json.dumps(columns)}}}
    """
    folder = small_filing(tmp_path, rules, things="n,size,name\n1,2,a_x0041_b\n")
    workbook = workbook_bytes(calculation_of(ratewright.load(folder)))
    with zipfile.ZipFile(io.BytesIO(workbook)) as parts:
        assert all(ElementTree.fromstring(parts.read(name)) is not None for name in parts.namelist())
    formulas = cells_of(workbook, formulas=True)
    assert [formulas["odd", 4, column] for column in (1, 2, 4)] == ["2" + "0" * 400, 2, False]
    assert "Not live" in formulas["odd", 1, 0]
