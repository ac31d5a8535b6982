"""An installed copy carries the rules, schemas and filings, and runs from any folder."""

import os
import shutil
import subprocess
import sys

import pytest

from support import CLASS_PLAN, MARYLAND, ROOT

pytestmark = pytest.mark.slow

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel_of(source):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", source.parent, source)
    return next(source.parent.glob("*.whl"))


def git_url_of(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], [*identity, "commit", "-m", "Test"]):
        run("git", *step, cwd=source)
    return f"git+{source.as_uri()}"


def installed(package, scratch):
    """Installs a copy of this checkout, and gives the folder that holds the package."""
    source, site = scratch / "source", scratch / "site"
    for folder in ("engine", "rules", "schemas", "states"):
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / file, source)
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", site, package(source))
    shutil.rmtree(source, ignore_errors=True)
    return site


def files_in(site):
    """Git may change line ends on Windows."""
    paths = (path for path in (site / "ratewright").rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(site): path.read_bytes().replace(b"\r\n", b"\n") for path in paths}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return installed(wheel_of, tmp_path_factory.mktemp("wheel"))


def test_a_git_url_installs_the_same_files_as_a_wheel(site, tmp_path):
    assert files_in(installed(git_url_of, tmp_path)) == files_in(site)


def test_an_installed_copy_runs_a_filing(site, tmp_path):
    def python(*arguments):
        return run(sys.executable, *arguments, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)})

    assert python("-c", "from ratewright.project.workspace import LIBRARY; print(LIBRARY)").startswith(str(site))
    assert "+6.0%" in python("-m", "ratewright", "run", MARYLAND)
    for report in ("report.html", "report.pdf"):
        python("-m", "ratewright", "report", CLASS_PLAN, "--out", report)
    python("-m", "ratewright", "init", "workspace")
    assert (tmp_path / "workspace/.github/workflows/filings.yml").is_file()
