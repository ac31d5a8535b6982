"""Seeded nonsense for each parser: a result or a located problem, never a traceback. Set FUZZ=50 for 50 times as much.

Table layouts have theirs in tests/read/test_any_table.py.
"""

import json
import os
import random
import re
from contextlib import suppress
from functools import partial

import pytest

import ratewright
from orchard import workbook
from ratewright.language.functions import TOPICS
from ratewright.values import bands, parsing, periods
from ratewright.values.kinds import ValueFault
from support import small_filing

TIMES = int(os.environ.get("FUZZ", 1))


def garbled(text, pieces, chance):
    for _ in range(chance.randint(1, 3)):
        start = chance.randint(0, len(text))
        text = text[:start] + chance.choice(["", *pieces]) + text[start + chance.choice([0, 0, 1, 2]) :]
    return text


SOUND_CELLS = ["1,234.50", "($5)", "5.8%", "1e6", "2019-06-30", "30/06/19 4:05 pm", "Jun 30, 2019", "AY 2019", "43465"]
SOUND_CELLS += ["06-30", "30 June", "2018/19", "2019 Q2", "1 to 2", "over 3", "2019-01-01 and over", "0000", "9999"]
CELL_PIECES = [*"0019-+.,/:%$() eET²٣−\u00a0\x00\n", "00", "31", "999", "9" * 5000, "Feb", " to ", "under ", "nan"]


@pytest.mark.parametrize(
    "parse",
    [
        *(parsing.parse_number, parsing.places_written, parsing.parse_date, bands.parse_band),
        *(periods.parse_year_end, periods.plain_year, periods.end_of_part),
        partial(periods.day_numbered, day_zero=periods.DAY_ZERO),
    ],
)
def test_numbers_and_dates(parse):
    chance, read = random.Random(0), 0
    for _ in range(4000 * TIMES):
        with suppress(ValueFault):
            read += parse(garbled(chance.choice(SOUND_CELLS), CELL_PIECES, chance)) is not None
    assert 0 < read < 4000 * TIMES


RULES = """
keys:
  fruit: {label: Fruit, codes: {apple: Apples, pear: Pears}}
  year_ending: {label: Year ending, type: date}
  age_months: {label: Age, type: integer, minimum: 1, maximum: 600}
inputs:
  sales:
    title: Sales
    key: [fruit, year_ending]
    columns: {amount: {label: Amount, unit: dollars}, waste: {label: Waste, may_be_blank: yes}}
  receipts:
    title: Receipts
    optional: yes
    key: [fruit, year_ending, age_months]
    across: age_months
    ages: {of: year_ending, until: valued_at}
    columns: {received: {label: Received, unit: dollars, may_be_blank: yes}}
parameters:
  valued_at: {label: Date of valuation, type: date, value: 2019-06-30}
  price: {label: Price, key: [fruit], values: {apple: 2.5, pear: 0}}
exhibits:
  tried:
    title: Tried
    rows: sales
    key: [fruit, year_ending]
    columns:
      result: FORMULA
"""
SALES = "fruit,year_ending,amount,waste\napple,2018-06-30,7,1\napple,2019-06-30,9,\npear,2019-06-30,-2,0\n"
USAGES = [function.usage for functions in TOPICS.values() for function in functions]
NUMBERS = [*["sales.amount"] * 6, "sales.waste", "price", "0", "1", "2", "-1", "0.5", "5%", "1e99", "1e-99", "blank"]
TEXTS = ["fruit", '"apple"', '""', '"a-b"']
TERMS = {
    **dict.fromkeys(["date", "start", "end", "key"], ("year_ending", "date(9999, 12, 31)", "date(1, 1, 1)")),
    **dict.fromkeys(["text", "pair", '"reason"'], TEXTS),
    **dict.fromkeys(["test", "condition", "where"], ("sales.amount > 1", "is_blank(sales.waste)", "yes", "no")),
    **dict.fromkeys(["by", "across"], ("[fruit]", "[]", "[fruit, year_ending]")),
    **{"order": ["year_ending"], "table": ["sales"], "table.column": ["sales.amount", "price"], "name": ["trial"]},
}
FORMULA_PIECES = [*"()[],.=\"'%^*-<é\\#:{}\n", " if ", " else ", " not ", "lambda ", "**", "result", "1e9999", "9" * 99]


def formula(chance, depth=2):
    if depth <= 0 or chance.random() < 0.15:
        return chance.choice(NUMBERS)
    if chance.random() < 0.3:
        sign = chance.choice(["+", "-", "*", "/", "^", "^", "<", "==", "and"])
        return f"({formula(chance, depth - 1)} {sign} {formula(chance, depth - 1)})"
    name, slots = re.fullmatch(r"(\w+)\((.*)\)", chance.choice(USAGES)).groups()
    arguments = []
    for word, sign, _ in (slot.partition("=") for slot in slots.split(", ")):
        term = chance.choice(TERMS[word]) if word in TERMS and chance.random() < 0.95 else formula(chance, depth - 1)
        if word != "…" and (not sign or chance.random() < 0.7):
            arguments.append(f"{word}={term}" if sign else term)
    return f"{name}({', '.join(arguments)})"


@pytest.mark.slow
def test_formulas(tmp_path):
    calculated = 0
    for seed in range(150 * TIMES):
        chance = random.Random(seed)
        text = formula(chance) if seed % 4 else garbled(formula(chance), FORMULA_PIECES, chance)
        folder = small_filing(tmp_path / str(seed), RULES.replace("FORMULA", json.dumps(text)), sales=SALES)
        try:
            filing = ratewright.load(folder)
            filing.exhibit("tried")
        except ratewright.RatewrightError as error:
            assert all(problem.position for problem in error.problems), text
            continue
        assert "main.yaml" in str(filing.explain("tried", "apple", "2019-06-30")), text
        if not (calculated := calculated + 1) % 8:
            filing.write_report(folder / "report.xlsx")
            filing.write_report(folder / "report.html")
    assert calculated > 20


SOURCES = """sources:
  year_ends: 06-30
  unused: [Scratch]
  codes: {fruit: {Eaters: apple}}
  tables:
    sales:
      from: {file: kept.xlsx, sheet: Sold, range: "A2:D4"}
      columns: {CY: year_ending, column C: amount}
      scale: {amount: 1000}
      fill_down: no
    receipts:
      incremental: yes
      dash: zero
      from: [{sheet: Paid, fruit: apple}, {file: kept.xlsx, sheet: Paid, range: "A1:C", fruit: pear}]
"""
SETTINGS = ["", "0", "-1", "1e99", "yes", "none", "[]", "{}", "[[a]]", "{a: {b: c}}", '""', '"*"', "../kept.xlsx", "²"]
SETTINGS += ["A0", "XFD1048576", "A" * 40, "Z9", "02-30", "millions", "1%", "a" * 300, '"\\0"', "con", "C:/x"]


@pytest.mark.slow
def test_sources(tmp_path):
    folder = small_filing(tmp_path, RULES.replace("FORMULA", "sum(receipts.received, default=0)"), SOURCES)
    (folder / "data").mkdir()
    sold = [["Made-up, $000"], ["Fruit", "CY", "Net", "Waste"], ["Eaters", 2019, 1.5, 3], ["Pears", 2019, 2, 4]]
    workbook(folder / "data/kept.xlsx", Sold=sold, Paid=[["Year", 12, 24], [2018, 10, "-"], [2019, 30]], Scratch=[[1]])
    assert ratewright.validate(folder).passed
    path = folder / "filing.yaml"
    opening, words = path.read_text().removesuffix(SOURCES), list(re.finditer(r"[\w.-]+", SOURCES))
    refused = 0
    for seed in range(120 * TIMES):
        chance = random.Random(seed)
        word = chance.choice(words)
        other = chance.choice(SETTINGS) if seed % 2 else chance.choice(words)[0]
        path.write_text(opening + SOURCES[: word.start()] + other + SOURCES[word.end() :], encoding="utf-8")
        validation = ratewright.validate(folder)
        assert all(problem.position for problem in validation.problems), seed
        refused += not validation.passed
    assert refused > 60
