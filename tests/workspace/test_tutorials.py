"""The tutorials on a new state and a new method."""

from pathlib import Path

import pytest
from pypdf import PdfReader

import ratewright
from support import cell
from tutorials import follow

pytestmark = pytest.mark.slow


def test_both_tutorials_work_as_written(tmp_path, monkeypatch, git):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "160")
    follow("file-a-new-state.md", git)

    assert "Zenith" in PdfReader("zenith.pdf").pages[0].extract_text()
    own = [path for path in Path("states/ZZ").rglob("*.yaml") if "frozen" not in path.parts]
    assert sum(len(path.read_text().splitlines()) for path in own) < 50
    zenith = ratewright.load("ZZ/CA-2021-LC1")
    assert set(zenith.exhibit("loss_costs").territory) == {"City", "Country"}
    assert not [name for name in zenith.exhibit_names if "dealers" in name or "garage" in name]
    assert cell(zenith, "indication", "filed_change", coverage="collision") == "0.1"
    # No-fault: 17,000,000 ÷ (17,000,000 + 900,000). A tort state would have 0.87.
    assert cell(zenith, "state_development", "credibility", age_months=15) == "0.95"

    follow("add-a-method.md", git)

    draft = ratewright.load("ZZ/CA-2021-PP")
    change = cell(draft, "pure_premium", "change", coverage="pip")
    assert float(cell(draft, "indication", "filed_change", coverage="pip")) == float(change)
    assert "Pure premium indication" in Path("pure-premium.html").read_text(encoding="utf-8")
