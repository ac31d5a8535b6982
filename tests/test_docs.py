"""The examples in the manual work as written."""

import re
import runpy
import shutil

import pytest

from ratewright.project.snapshot import File
from ratewright.read.files.workbooks import tabs_of, workbook_rows
from support import MARYLAND, ROOT, cli, small_filing, write_files

FOLDERS = ("benchmarks", "docs", "engine", "examples", "rules", "states", "tests")
PAGES = sorted([*ROOT.glob("*.md"), *(page for folder in FOLDERS for page in (ROOT / folder).rglob("*.md"))])


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def links_in(page):
    """Each relative link, as the path that it leads to and its anchor."""
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`\n]*`", "", prose_of(page)))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in links]


def anchors_in(page):
    """The anchors that GitHub makes from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_function_reference_is_current():
    page = runpy.run_path(str(ROOT / "docs/scripts/write_functions.py"))["page"]()
    assert (ROOT / "docs/reference/functions.md").read_text(encoding="utf-8") == page, (
        "run python docs/scripts/write_functions.py"
    )


def test_the_language_example_calculates_and_passes_its_rule_test(tmp_path):
    rules, *_, tests = blocks("docs/reference/rule-language.md", "yaml")
    selections = blocks("docs/reference/filing-files.md", "yaml")[0]
    folder = small_filing(tmp_path, "", selections, sales="shop,week,loaves\nnorth,1,200\nsouth,1,9\n")
    filing = (folder / "filing.yaml").read_text().replace("parts: [main]", "parts: [takings]")
    write_files(folder, {"filing.yaml": filing})
    write_files(tmp_path, {"rules/small/v1/takings.yaml": rules, "rules/small/v1/tests/takings.yaml": tests})
    assert "Selected $250 in place of $500" in cli("run", folder).stdout
    assert "Rule tests: 1 passed\n" in cli("verify", folder).stdout


def test_the_method_in_the_language_manual_can_be_used_as_shown(tmp_path):
    rules, method, use = blocks("docs/reference/rule-language.md", "yaml")[:3]
    folder = small_filing(tmp_path, "", use, sales="shop,week,loaves\nnorth,1,1\nnorth,2,2\n")
    write_files(tmp_path, {"rules/small/v1/main.yaml": rules, "rules/kitchen/v1/shares.yaml": method})
    assert "0.667" in cli("explain", folder, "sold_shares", "north", "2").stdout


@pytest.mark.slow
def test_the_python_examples_run(capsys, tmp_path, monkeypatch, keep_report):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    for page in ("reference/python-api", "how-to/rate-a-book", "how-to/write-a-report"):
        exec(blocks(f"docs/{page}.md", "python")[0], {})
    assert "0.064" in capsys.readouterr().out
    assert {"rated.parquet", "maryland.pdf"} <= {path.name for path in tmp_path.iterdir()}
    keep_report(MARYLAND, tmp_path / "maryland.pdf")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_to_a_file_and_a_heading(page):
    links = links_in(page)
    assert not [path for path, _ in links if not path.exists()]
    assert not [f"{path.name}#{anchor}" for path, anchor in links if anchor and anchor not in anchors_in(path)]


def test_the_readme_links_to_every_page():
    linked = {path for path, _ in links_in(ROOT / "README.md")}
    assert not set(ROOT.glob("docs/**/*.md")) - linked


@pytest.mark.slow
def test_the_readme_commands_run(tmp_path, monkeypatch, keep_report):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    commands = [line.split()[1:] for line in blocks("README.md", "sh")[2].splitlines()]
    assert [(command[0], cli(*command).exit_code) for command in commands] == [(command[0], 0) for command in commands]
    assert (tmp_path / "out/maryland.html").is_file()
    keep_report(MARYLAND, tmp_path / "out/maryland.html")


def test_the_tutorials_workbook_is_current(tmp_path):
    runpy.run_path(str(ROOT / "docs/scripts/write_zenith.py"))["write"](tmp_path / "zenith.xlsx")
    kept, made = (
        [list(workbook_rows(File(path), tab.name)) for tab in tabs_of(File(path))]
        for path in (ROOT / "docs/tutorials/zenith.xlsx", tmp_path / "zenith.xlsx")
    )
    assert kept == made, "run python docs/scripts/write_zenith.py"
