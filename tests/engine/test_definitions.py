"""A function stands in its one definition. These are made up, and each is unlike its neighbours."""

import ast
import json
import runpy
from fractions import Fraction

import pytest

import ratewright
from ratewright import RatewrightError
from ratewright.filing import calculation_of
from ratewright.language.functions import FUNCTIONS, TOPICS
from ratewright.language.functions.definition import AggregateFunction, Along, OrderFunction, RowFunction
from ratewright.language.functions.sheets import NoSheet, SheetForm
from ratewright.language.functions.workings import Worded
from ratewright.report.workbook import workbook_bytes
from ratewright.report.workbook.contents import CellContents, Kind
from ratewright.report.workbook.layout import Layout
from ratewright.values.kinds import Type
from spreadsheets import cells_of, differences, recalculated, without_results
from support import ROOT, small_filing

N = Type.NUMBER


def _spare(load, room, unit):
    """It sees blanks but is no rounding, and its defaults are not 1."""
    return None if room is None or (load or 0) > room else (room - (load or 0)) / unit


ODD = [
    RowFunction(
        "spare(load, room, unit)", "The room that is left.", (N, N, N), N, _spare,
        "what {0} leaves of {1}, in lots of ({2})",
        SheetForm('IF({1}="","",IF(N({0})>{1},"",({1}-N({0}))/{2}))', may_be_blank=True),
        defaults=(Fraction(12), Fraction(4)), sees_blanks=True,
    ),
    RowFunction(
        "divides(a, b)", "Whether b is a multiple of a.", (N, N), Type.FLAG, lambda a, b: b % a == 0,
        "{0} goes into {1}", SheetForm("MOD({1},{0})=0", needs_exact=True), denial="{0} leaves some of {1}",
    ),
    RowFunction("twist(x)", "A secret.", (N,), N, lambda x: x * 7, "{0} twisted", NoSheet("No sheet can twist.")),
    AggregateFunction(
        "reach(x, margin)", "From the lowest to the highest, and a margin.",
        (N, N), N, lambda values, margin: max(values) - min(values) + margin,
        "the reach of {0}, plus {1}", SheetForm("MAX({0})-MIN({0})+{1}"),
        defaults=(Fraction(3),), single=(1,), of_no_rows=Fraction(-1),
        working=lambda figures, margins: Worded("{0} to {1}, and {2}", [*_ends(figures), margins[0]]),
    ),
    AggregateFunction(
        "level(x)", "Whether all are the same.", (N,), Type.FLAG, lambda values: len(set(values)) == 1,
        "{0} never changes", SheetForm("MIN({0})=MAX({0})", needs_exact=True), denial="{0} changes",
    ),
    OrderFunction(
        "record(x, order=key)", "The highest so far.",
        (N,), N, lambda values: [max(values[: place + 1]) for place in range(len(values))],
        "the record for {0} by this {order}", SheetForm("MAX({so_far})"), along=Along.ORDER,
    ),
]  # fmt: skip
RULES = """
keys: {cart: {label: Cart, type: integer}}
inputs:
  carts: {title: Carts, key: [cart], columns: {load: {label: Load, may_be_blank: yes}, wheels: {label: Wheels}}}
"""
CARTS = "cart,load,wheels\n1,2,4\n2,,6\n3,20,3\n"
ANSWERS = {
    "spare(load) * 2": [5, 6, None],
    "spare(load, 30)": [7, 7.5, 2.5],
    "1 if divides(2, wheels) else 0": [1, 1, 0],
    "twist(wheels)": [28, 42, 21],
    "reach(carts.wheels, by=[], where=carts.wheels > wheels)": [3, -1, 5],
    "1 if level(carts.wheels / 3, by=[], where=carts.cart <= cart) else 0": [1, 0, 0],
    "record(wheels, order=cart)": [4, 6, 6],
}


def _ends(figures):
    return [pick(figures, key=lambda figure: figure.value) for pick in (min, max)]


@pytest.fixture(autouse=True)
def defined(monkeypatch):
    """As if `ODD` had been in `TOPICS` when it was imported."""
    monkeypatch.setitem(TOPICS, "Odd", ODD)
    for function in ODD:
        monkeypatch.setitem(FUNCTIONS, function.id, function)


def loaded(folder, formulas=ANSWERS, carts=CARTS):
    columns = {"load": "carts.load", "wheels": "carts.wheels"} | {f"f{n}": each for n, each in enumerate(formulas)}
    exhibit = {"title": "Result", "rows": "carts", "key": ["cart"], "columns": columns}
    filing = ratewright.load(small_filing(folder, f"{RULES}exhibits:\n  r: {json.dumps(exhibit)}\n", carts=carts))
    calculation_of(filing).ensure_all()
    return filing


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("spare(1, 2, 3, 4)", r"Write spare\(load, room, unit\)"),
        ('divides("2", 4)', "divides needs number, not text"),
        ("level(carts.wheels, by=[]) + 1", "needs number, not yes/no"),
        ("record(wheels)", r"Write record\(x, order=key\)"),
    ],
)
def test_they_are_checked(tmp_path, formula, words):
    with pytest.raises(RatewrightError, match=words):
        loaded(tmp_path, [formula])


def test_they_are_calculated(tmp_path):
    calculation = calculation_of(loaded(tmp_path))
    assert [calculation.column("r", f"f{n}").to_list() for n in range(len(ANSWERS))] == list(ANSWERS.values())


def test_they_are_explained_in_their_own_words(tmp_path):
    filing = loaded(tmp_path)
    for column, cart, words in [
        ("f0", "1", "= (what 2 leaves of 12, in lots of (4)) × 2 = 5"),
        ("f2", "3", "because 2 leaves some of wheels, 3"),
        ("f4", "3", "= the reach of wheels, plus 3"),
        ("f4", "3", "= 4 to 6, and 3 = 5"),
        ("f5", "2", "because wheels ÷ 3 changes"),
        ("f6", "3", "= the record for wheels by this cart"),
    ]:
        assert words in str(filing.explain(f"r.{column}", cart))


@pytest.mark.slow
def test_they_are_live_in_a_workbook_or_say_why_not(tmp_path):
    written = calculation_of(loaded(tmp_path / "written"))
    workbook, layout = workbook_bytes(written), Layout(written)
    columns = CellContents(written, layout).columns
    assert [name for (_, name), cells in columns.items() if cells[0].kind is Kind.VALUE] == ["f3"]
    assert any("No sheet can twist." in str(text) for text in cells_of(workbook).values())
    edits = {layout.place("carts", *cell): value for cell, value in {("load", 0): 13, ("wheels", 1): 4}.items()}
    results = recalculated(tmp_path, {"as is": without_results(workbook), "edited": without_results(workbook, edits)})
    assert differences(results["as is"], written) == []
    edited = calculation_of(loaded(tmp_path / "edited", carts=CARTS.replace("1,2,4", "1,13,4").replace(",6", ",4")))
    assert {wrong.split()[0] for wrong in differences(results["edited"], written, edited)} == {"r.f3"}


def test_they_are_listed_in_the_reference():
    page = runpy.run_path(ROOT / "docs/scripts/write_functions.py")["page"]()
    assert all(f"| `{function.usage}` | {function.about} |" in page for function in ODD)


def test_a_question_must_say_its_words_for_no():
    with pytest.raises(TypeError, match="denial"):
        RowFunction("odd(x)", "Whether x is odd.", (N,), Type.FLAG, bool, "{0} is odd", SheetForm("ISODD({0})"))


def test_the_language_imports_only_what_is_beneath_it():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in ROOT.glob("engine/ratewright/language/**/*.py")]
    imports = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    names = {f"{node.module}.{alias.name}" for node in imports for alias in node.names}
    packages = {name.split(".")[1] for name in names if name.startswith("ratewright.")}
    assert packages == {"language", "limits", "problems", "values"}
