"""What the workspace of 0.1.0 holds, and how it was made."""

import runpy
import shutil
from pathlib import Path

from support import write_files

FILING_COUNT = 11
OWN_METHOD = "states/ZZ/CA-2021-PP"
FITTED = "examples/class-plan"
# Between them, these use most parts.
VARIED = ["states/MD/CA-2020-BRLA1", "examples/adoption", "examples/claim-records", FITTED]
# Routes are now weighted at the revised factors: see the changelog.
CORRECTED = {FITTED: {"route_results", "route_factors", "fitted_routes", "zone_factors", "zone_overall"}}
BOOK = "policy_id,class,territory,exposure\nA,ttt,City,1\nA,ttt,Country,0.5\nB,ttt,Country,2\n"


def make(release):
    """Follows the release's two tutorials, and adds copies of its filings and examples."""
    follow = runpy.run_path(str(release / "tests/workspace/test_tutorials.py"))["follow"]
    scratch = Path.cwd()
    for page in ("tutorial.md", "new-method.md"):
        text = (release / "docs" / page).read_text(encoding="utf-8")
        (scratch / page).write_text(text.replace("$ ratewright diff --base", "$ git diff"), encoding="utf-8")
        follow(scratch / page, git=lambda *arguments: None)
    for report in ("zenith.pdf", "pure-premium.html"):
        Path(report).unlink()
    shutil.copytree(release / "states", "states", dirs_exist_ok=True)
    for filing in release.glob("examples/*/filing.yaml"):
        shutil.copytree(filing.parent, f"examples/{filing.parent.name}")
    experience = Path("states/ZZ/CA-2021-LC1/data/experience.csv").read_text()
    files = {
        "books/zenith.csv": BOOK,
        "books/faulty.csv": BOOK + "C,ttt,Nowhere,1\n",
        "books/bad/experience.csv": experience.replace("2100", "many"),
        "what-if/experience.csv": experience.replace("2200", "2400"),
    }
    write_files(Path(), files)
