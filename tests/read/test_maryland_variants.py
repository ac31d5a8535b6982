"""Maryland's own files, saved again as people save them, give the same tables and the same filing."""

import csv
import io
import re
import shutil
from datetime import date

import pytest

from orchard import saved, workbook
from ratewright import load
from ratewright.filing import calculation_of
from ratewright.plan.model import Input
from ratewright.values.kinds import Type
from support import MARYLAND, ROOT, cell, read_csv


def inputs_of(filing):
    return [table for table in calculation_of(filing).plan.tables.values() if isinstance(table, Input) and table.source]


def contents(filing):
    tables = {table.name: calculation_of(filing).table(table.id) for table in inputs_of(filing)}
    return {name: {key: column.to_list() for key, column in data.columns.items()} for name, data in tables.items()}


@pytest.fixture(scope="module")
def clean():
    return load(MARYLAND)


def rows_in(table, number=str, day=str, code=str):
    header, *rows = csv.reader(io.StringIO(table.source.path.read_text(encoding="utf-8")))
    fields = [table.fields().get(name) for name in header]
    forms = [
        str if not field else {Type.NUMBER: number, Type.DATE: day}.get(field.type, code if field.codes else str)
        for field in fields
    ]
    return [header, *([form(cell) if cell else "" for form, cell in zip(forms, row, strict=True)] for row in rows)]


def text_of(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def grouped(number):
    return re.sub(r"^\d+", lambda digits: f"{int(digits[0]):,}", number)


def dated(form):
    return lambda text: date.fromisoformat(text).strftime(form)


def as_an_exhibit(table):
    header, *rows = rows_in(table, grouped, dated("%m/%d/%y"), str.upper)
    rows = [[name.replace("_", " ").title() for name in header], *reversed(rows)]
    return text_of([[table.title], [], *([*reversed(row), "Checked"] for row in rows), [""] * len(header)]).encode(
        "cp1252"
    )


def as_in_europe(table):
    rows = rows_in(table, lambda number: number.replace(".", ","), dated("%d.%m.%Y"))
    return text_of(rows, ";").encode("utf-8-sig")


def with_ages_across(table):
    header, *rows = rows_in(table)
    if not table.across:
        return text_of([header, *rows])
    ages = sorted({row[-2] for row in rows}, key=int)
    losses = {tuple(row[:-1]): row[-1] for row in rows}
    years = dict.fromkeys(keys[:-1] for keys in losses)
    return text_of([header[:-2] + ages, *([*year, *(losses.get((*year, age), "") for age in ages)] for year in years)])


FORMS = {
    "as an exhibit.csv": as_an_exhibit,
    "as in Europe.csv": as_in_europe,
    "semicolons.csv": lambda table: text_of(rows_in(table), ";"),
    "Unicode text.txt": lambda table: text_of(rows_in(table, str, dated("%m/%d/%Y")), "\t").encode("utf-16"),
    "ages across.csv": with_ages_across,
}


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_every_input_saved_another_way_reads_the_same(clean, tmp_path, form):
    for table in inputs_of(clean):
        saved(tmp_path, FORMS[form](table), table.file + form[-4:])
    assert contents(load(MARYLAND, data=tmp_path)) == contents(clean)


def test_a_filing_whose_data_is_one_workbook_and_whose_yaml_is_from_windows_verifies(clean, tmp_path):
    folder = shutil.copytree(ROOT / "states/MD", tmp_path / "states/MD") / MARYLAND.split("/")[1]
    shutil.rmtree(folder / "data")
    (folder / "data").mkdir()
    sheets = {table.file: rows_in(table, float, date.fromisoformat) for table in inputs_of(clean)}
    workbook(folder / "data/Maryland inputs.xlsx", **sheets)
    text = (folder / "filing.yaml").read_text(encoding="utf-8").replace("2019-09-30", "9/30/2019")
    saved(folder, f"---\n{text}".replace("\n", " \r\n").encode("utf-16"), "filing.yaml")

    filing = load(folder)
    assert {table.source.sheet for table in inputs_of(filing)} == set(sheets)
    assert contents(filing) == contents(clean)
    assert filing.verify().passed


def test_state_triangles_padded_with_zeros_give_the_same_filing(tmp_path):
    rows = read_csv(ROOT / "states" / MARYLAND / "data/state_triangles.csv")
    ages = sorted({int(row["age_months"]) for row in rows})
    losses = {
        (row["class"], row["component"], row["year_ending"], int(row["age_months"])): row["losses"] for row in rows
    }
    lines = [
        [*year, *(losses.get((*year, age), "0") for age in ages)] for year in sorted({keys[:3] for keys in losses})
    ]
    assert sum(line.count("0") for line in lines) > 10
    text = "\n".join(",".join(map(str, line)) for line in [["class", "component", "year_ending", *ages], *lines])
    (tmp_path / "state_triangles.csv").write_text(text, encoding="utf-8")
    padded = load(MARYLAND, data=tmp_path)
    assert padded.exhibit("state_development").equals(load(MARYLAND).exhibit("state_development"))
    assert round(float(cell(padded, "summary", "filed_change", group="total")), 3) == 0.060
