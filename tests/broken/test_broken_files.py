"""Each file in filing/, rules/ and data/ has one mistake, and is tried in the workspace sound/.

Its first two lines are the error that it must give: `# line N: MESSAGE`, then `# HINT`.
"""

import shutil
from pathlib import Path

import pytest

from ratewright.validation.validator import validate
from support import cli

HERE = Path(__file__).parent
FILING = "states/XX/autumn"
PLACES = {
    "filing": f"{FILING}/filing.yaml",
    "rules": "rules/orchard/v1/extra.yaml",
    "data": f"{FILING}/data/harvest.csv",
}
CASES = sorted(path for kind in PLACES for path in (HERE / kind).iterdir())


def workspace_with(case, folder):
    """Gives the broken file's new path. The two lines are blanked, so that the others keep their numbers."""
    shutil.copytree(HERE / "sound", folder, dirs_exist_ok=True)
    broken = folder / PLACES[case.parent.name]
    broken.write_bytes(b"\n\n" + case.read_bytes().split(b"\n", 2)[2])
    if case.parent.name == "rules":
        filing = folder / PLACES["filing"]
        filing.write_text(filing.read_text().replace("[crop]", "[crop, extra]"))
    return broken


def test_the_sound_workspace_has_no_problem():
    assert validate(HERE / "sound" / FILING).problems == ()


@pytest.mark.parametrize("case", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_one_mistake_gives_one_error_with_its_line_and_hint(case, tmp_path, monkeypatch):
    broken = workspace_with(case, tmp_path)
    monkeypatch.chdir(tmp_path)
    (problem,) = validate(FILING).problems
    hint = problem.hint.removesuffix("\nFound in XX/autumn.").replace("\n", " ")
    assert problem.position.path == broken
    assert case.read_text(encoding="utf-8").split("\n")[:2] == [
        f"# line {problem.position.line}: {problem.message}",
        f"# {hint}",
    ]

    result = cli("run", FILING)
    if result.exit_code or case.stem not in ("dates-out-of-order",):  # only `validate` looks at those
        assert result.exit_code == 1
        assert str(problem.position) in result.stderr
