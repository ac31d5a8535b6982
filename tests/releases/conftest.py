import json
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

HERE = Path(__file__).parent


@pytest.fixture(scope="session", params=sorted(path.parent.name for path in HERE.glob("*/interface.json")))
def release(request):
    """One release's records, with the names that its program.py and contents.py define."""
    folder = HERE / request.param
    names = runpy.run_path(str(folder / "program.py")) | runpy.run_path(str(folder / "contents.py"))
    recorded = json.loads((folder / "interface.json").read_text(encoding="utf-8"))
    return SimpleNamespace(**names, recorded=recorded, archive=next(folder.glob("workspace.*")))


@pytest.fixture
def old_rules(release, tmp_path, monkeypatch):
    """Makes the release's workspace the current folder, and gives the folder of that release's rules."""
    shutil.unpack_archive(release.archive, tmp_path)
    monkeypatch.chdir(tmp_path / "workspace")
    monkeypatch.delenv("GITHUB_STEP_SUMMARY", raising=False)
    return tmp_path / "rules"
