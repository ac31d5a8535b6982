"""The commands and the adoption in the guides to books work as written."""

import re
import shlex
import shutil

import pytest

import ratewright
from support import ROOT, cell, cli

GUIDES = ("rate-a-book.md", "adopt-loss-costs.md")
RATING, ADOPTING = ((ROOT / "docs/how-to" / name).read_text(encoding="utf-8") for name in GUIDES)


@pytest.mark.slow
def test_the_commands_run(tmp_path, monkeypatch):
    for folder in ("examples/books", "examples/adoption", "examples/mixed-fleet", "examples/rating-plan"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"(?m)^ratewright (.*)", ADOPTING + RATING)
    results = [cli(*shlex.split(command)) for command in commands]
    assert "893.5" in results[3].stdout
    # The made-up book is far smaller than the experience, which may well fail a check of the filing.
    assert [result.exit_code for result in results[:-1]] == [0] * 8
    assert "--data from-book" in results[-1].stdout
    page = (tmp_path / "impact.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Policies by size of change", "MADE-UP-0", "Loss cost multipliers"))


def test_the_adoption_gives_its_multiplier(tmp_path):
    (tmp_path / "filing.yaml").write_text(re.search(r"(?s)```yaml\n(format.*?)```", ADOPTING)[1], encoding="utf-8")
    assert cell(ratewright.load(tmp_path), "multipliers", "selected_multiplier", coverage="liability") == "1.538"
