import subprocess
import sys

import pytest

from orchard import saved, workbook
from support import ROOT, cli, small_filing

RULES = """
    keys:
      plot: {label: Plot}
    inputs:
      picked: {title: Picked, key: plot, columns: {kilos: {label: Kilos}}}
      lost_fruit: {title: Lost, key: plot, optional: yes, columns: {kilos: {label: Kilos}}}
    exhibits:
      crop:
        title: Crop
        columns:
          kept: sum(picked.kilos) - sum(lost_fruit.kilos, default=0)
"""
PICKED, LOST = [["plot", "kilos"], ["a", 900]], [["plot", "kilos"], ["a", 23]]
TEXT = "plot,kilos\na,900\n"


@pytest.fixture(params=["data", "--data"])
def run(request, tmp_path):
    """Runs with these files, as the filing's own data or as a what-if. A workbook is a dictionary of sheets."""

    def run(files):
        filing = small_filing(tmp_path, RULES)
        folder = filing / "data" if request.param == "data" else tmp_path / "other"
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            workbook(folder / name, **content) if isinstance(content, dict) else saved(folder, content, name)
        return cli("run", filing, *(["--data", folder] if request.param == "--data" else []))

    return run


@pytest.mark.parametrize(
    "files",
    [
        {"picked.tsv": TEXT.replace(",", "\t"), "Lost Fruit.CSV": "plot,kilos\na,23\n"},
        {"picked.txt": TEXT.replace(",", "\t").encode("utf-16"), "lost_fruit.xlsx": {"Sheet1": LOST, "Sheet2": []}},
        {"inputs.xlsx": {"Read me": [["Made up"]], "Picked": PICKED, "Lost fruit": LOST, "_sums": LOST, "Sheet3": []}},
        {"picked.csv": TEXT, "inputs.xlsx": {"lost_fruit": LOST}},
        {"picked.xlsx": {"picked": PICKED, "lost_fruit": LOST}},
        {"picked.csv": TEXT, "lost_fruit.xlsx": {"Workings": PICKED, "lost_fruit": LOST}},
        {"picked.csv": TEXT, "lost_fruit.xlsx": {"Notes": [["Made up"]], "2019": LOST}},
    ],
)
def test_tables_are_found_by_the_name_of_their_file_or_sheet(run, files):
    result = run(files)
    assert result.exit_code == 0, result.output
    assert "877" in result.stdout


def test_lock_files_documents_and_things_set_aside_are_passed_over(run):
    others = ["~$picked.xlsx", ".~lock.picked.csv#", ".DS_Store", "Thumbs.db", "README.md", "README", "notes.txt"]
    others += ["picked.pdf", "_picked.csv", "old/picked.csv"]
    result = run({"picked.csv": TEXT} | dict.fromkeys(others, "x"))
    assert result.exit_code == 0, result.output
    assert "900" in result.stdout


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"picked.xlsx": {"Sheet1": PICKED}}, "picked is given twice: here, and in picked.csv"),
        ({"inputs.xlsx": {"picked": PICKED, "lost_fruit": LOST}}, "picked is given twice"),
        ({"lost_friut.csv": TEXT}, "Did you mean 'lost_fruit'?"),
        ({"picked (1).csv": TEXT}, "picked (1).csv: no input is named"),
        ({"inputs.xlsx": {"lost_fruit": LOST, "pickd": LOST}}, "no input is named 'pickd'"),
        ({"inputs.xlsx": {"Sheet1": LOST}}, "no input is named 'inputs'"),
        ({"lost_fruit.xlsx": {"2018": LOST, "2019": LOST}}, "cannot tell which sheet holds lost_fruit: 2018, 2019"),
        ({"lost_fruit.xlsx": {"picked": LOST}}, "named for lost_fruit, but its sheet for picked"),
        ({"lost_fruit.xlsx": {"Sheet1": []}}, "the file is empty"),
        ({"lost_fruit.xls": "x"}, "a .xls file cannot be read as a table"),
        ({"inputs.ods": "x"}, "a .ods file cannot be read as a table"),
        ({"inputs.xlsx": "x"}, "cannot open the workbook"),
    ],
)
def test_a_table_that_would_go_unread_or_is_there_twice_is_refused(run, files, words):
    result = run({"picked.csv": TEXT} | files)
    assert result.exit_code in (1, 2)
    assert words in " ".join(result.stderr.split())


def test_csv_alone_does_not_load_the_workbook_reader(tmp_path):
    filing = small_filing(tmp_path, RULES, picked=TEXT)
    script = f"import sys, ratewright; ratewright.load({str(filing)!r}).write({str(tmp_path)!r}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT / "engine", text=True).split()
    assert "ratewright.read.tables" in modules
    assert not {"python_calamine", "ratewright.read.files.workbooks"} & set(modules)
