"""Reports and explanations of long tables are shortened, and say so. The limits are lowered to fit made-up sales."""

import openpyxl
import pytest
from pypdf import PdfReader

from ratewright import limits, load
from ratewright.calculate import trace
from support import cli, small_filing

RULES = """
headline: {cell: total.paid}
keys:
  shop: {label: Shop}
parameters:
  cap: {label: Cap, value: 50}
inputs:
  sales: {title: Sales, records: yes, columns: {shop: {type: text, label: Shop}, amount: {label: Amount}}}
exhibits:
  capped:
    title: Capped sales
    rows: sales
    key: [row]
    columns:
      shop: sales.shop
      paid: {formula: "min(sales.amount, cap)", total: sum}
      share: {formula: "sales.amount / sum(sales.amount, by=[])", show: percent 2}
      so_far: running_sum(paid, order=row, by=[])
    chart: {x: row, points: [paid]}
  shops:
    title: Shops
    rows: {from: sales, keys: {shop: sales.shop}}
    key: [shop]
    columns:
      paid: sum(capped.paid, shop=shop)
  total:
    title: Total
    role: headline
    columns:
      inverse: {formula: "sum(6 / (sales.amount - 2), where=sales.amount > 2)", round: 2}
      paid: sum(capped.paid)
      doubled: paid * 2
checks:
  small:
    {title: Small sales, rows: sales, key: [row], severity: warning, holds: sales.amount < 60, message: Too large.}
"""
FILING = """
memorandum:
  purpose: The total is {total.paid}, out of {sum(sales.amount)}.
"""
SALES = "shop,amount\n" + "".join(f"{'kiosk' if n > 58 else 'abc'[n % 3]},{n}\n" for n in range(1, 61))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, limit in {"TRACED_ROWS": 30, "LISTED_ROWS": 4, "PRINTED_ROWS": 7, "SHEET_ROWS": 30}.items():
        monkeypatch.setattr(limits, name, limit)
    return small_filing(tmp_path, RULES, FILING, sales=SALES)


def figure_of(folder, name, *keys):
    return load(folder).explain(name, *keys, depth=1).to_dict()["figures"][0]


def test_a_sum_of_a_long_table_lists_its_first_rows_and_says_so(folder):
    figure = figure_of(folder, "total.paid")
    assert (figure["value"], len(figure["inputs"])) == ("1775", 4)
    assert figure["notes"][0].startswith("Its formula looks through 60 rows of “Capped sales”. Only the first 4 are")


def test_a_few_rows_of_a_long_table_are_set_out_in_full(folder):
    figure = figure_of(folder, "shops.paid", "kiosk")
    assert (figure["arithmetic"], figure["notes"]) == ("50 + 50 = 100", [])


def test_rows_that_a_condition_leaves_out_are_not_calculated(folder):
    assert figure_of(folder, "total.inverse")["value"] == "27.88"


def test_any_row_of_a_long_exhibit_is_explained(folder):
    assert figure_of(folder, "capped.share", 60)["arithmetic"].startswith("59 ÷ 1,830 = ")
    running = figure_of(folder, "capped.so_far", 11)
    assert running["value"] == "55"
    assert "They are not listed here." in running["notes"][0]


def test_one_explanation_lists_only_so_many_rows_in_all(folder, monkeypatch):
    monkeypatch.setattr(limits, "LISTED_ROWS_IN_ALL", 3)
    figure = figure_of(folder, "total.paid")
    assert (figure["value"], figure["inputs"]) == ("1775", [])
    assert "They are not listed here." in figure["notes"][0]


def test_validating_traces_no_more_rows_than_are_listed(folder, monkeypatch):
    lengths, terms = [], trace.Tracer._traced
    monkeypatch.setattr(
        trace.Tracer, "_traced", lambda tracer, node: lengths.append(tracer.frame.length) or terms(tracer, node)
    )
    assert "Too large." in cli("validate", folder).output
    assert max(lengths) == 4


def test_the_pdf_and_the_page_say_what_is_left_out_and_where_it_is(folder, tmp_path, monkeypatch):
    monkeypatch.setattr("ratewright.report.sections.exhibits._MOST_DATA_CELLS", 10)
    monkeypatch.setattr("ratewright.report.sections.exhibits._ROWS_OF_A_SAMPLE", 5)
    (pdf,), (page,) = (load(folder).write_report(tmp_path / name) for name in ("out.pdf", "out.html"))
    printed = " ".join(" ".join(each.extract_text() for each in PdfReader(pdf).pages).split())
    for text in (printed, page.read_text("utf-8")):
        assert "1,775" in text
        assert "These are the first 7 of 60 rows. `ratewright run` with `--exhibit capped` and `--out`" in text
        assert "These are the first 5 of 60 rows. All of them are in states/XX/small/data/sales.csv." in text
        assert "Only the first 7 of 60 rows are charted." in text
    assert "The total is 1,775, out of 1,830." in printed


def test_a_long_list_of_selections_is_shortened(folder, tmp_path):
    with (folder / "filing.yaml").open("a") as file:
        file.write("  chosen: {text: [{insert: judgements}]}\n")
        file.write("selections:\n  - {cell: capped.paid, when: sales.amount > 40, value: 40, reason: A lower cap.}\n")
    (page,) = load(folder).write_report(tmp_path / "out.html")
    assert page.read_text("utf-8").count("These are the first 7 of 20 rows.") == 2


def test_the_workbook_leaves_out_long_tables_and_watches_what_they_rest_on(folder, tmp_path):
    (path,) = load(folder).write_report(tmp_path / "out.xlsx")
    workbook = openpyxl.load_workbook(path)
    cells = {sheet.title: [cell for row in sheet.values for cell in row if cell] for sheet in workbook}
    assert not {"sales", "capped"} & set(cells)
    assert 1775 in cells["total"]
    assert "=B5*2" in cells["total"]
    assert "It reads “Capped sales”, which is too long for this workbook." in cells["Values"]
    assert "Cap" in cells["As written"]
    cover = " ".join(map(str, cells["Contents"]))
    assert "Sales: Its 60 rows are too many for this workbook, and are left out. All of them are in states" in cover
    assert "The check fails on 1 row." in cover
    assert "A check that is too long for this workbook fails" in cover
