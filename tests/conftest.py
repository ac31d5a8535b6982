"""What keeps the whole suite quick."""

import gc
import hashlib
import os
from contextlib import suppress

import pytest

import ratewright
from ratewright.cli.commands import verify
from ratewright.project.workspace import LIBRARY
from ratewright.report.charts.exhibit_charts import _Panel
from ratewright.verify.rule_tests import RuleTests


def pytest_collection_modifyitems(items):
    """Starts with the files that have slow tests, so that the workers finish together.

    The top folder comes first, since the tests of the docs write reports that others can then use.
    """
    slow_files = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path not in slow_files, len(item.path.parts)))


def pytest_collection_finish():
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_runtest_logfinish():
    """Tests keep whole filings and reports, which the garbage collector would go through again and again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def shared(tmp_path_factory):
    """Gives the path at which all the workers of this run keep one result, named by any text."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "shared"
    folder.mkdir(exist_ok=True)
    return lambda name, suffix: folder / f"{hashlib.sha256(name.encode()).hexdigest()[:32]}.{suffix}"


@pytest.fixture(scope="session")
def report(shared):
    """Gives the path of a filing's whole report, which is written once. Do not change the file."""

    def written(filing, suffix):
        if not (path := shared(str(filing), suffix)).exists():
            ratewright.load(filing).write_report(path)
        return path

    return written


@pytest.fixture
def keep_report(shared):
    """Lets later tests use a filing's whole report, where this test had to write it anyway."""
    return lambda filing, path: _keep(shared(filing, path.suffix[1:]), path.read_bytes())


@pytest.fixture(scope="session", autouse=True)
def each_chart_is_drawn_once(shared):
    """Many reports have the same charts. A panel's fields are all that its drawing depends on."""
    draw = _Panel.svg

    def remembering(panel):
        if not (path := shared(repr(panel), "svg")).exists():
            _keep(path, draw(panel).encode())
        return path.read_bytes().decode()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_Panel, "svg", remembering)
        yield


@pytest.fixture(scope="session", autouse=True)
def shipped_rule_tests_run_once(shared):
    """Many tests call `verify`. Where the workspace has no rules of its own, a file that passed can only pass again."""
    run = verify.run_rule_tests

    def remembering(workspace, files):
        if any(next(root.glob("rules/**/*.yaml"), None) for root in workspace.roots if root != LIBRARY):
            return run(workspace, files)
        counts = [shared(str(file), "passed") for file in files]
        for file, count in zip(files, counts, strict=True):
            if not count.exists():
                results = run(workspace, [file])
                if results.failed or results.problems:
                    return run(workspace, files)
                _keep(count, b"%d" % results.passed)
        return RuleTests(passed=sum(int(count.read_bytes()) for count in counts))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(verify, "run_rule_tests", remembering)
        yield


@pytest.fixture
def without_shipped_rule_tests(monkeypatch):
    """Makes `verify` run only the workspace's own rule tests, for a test in which it must fail for another cause."""
    run = verify.run_rule_tests

    def only_own(workspace, files):
        return run(workspace, [file for file in files if not file.is_relative_to(LIBRARY)])

    monkeypatch.setattr(verify, "run_rule_tests", only_own)


def _keep(path, content):
    """Writes the file whole, since another worker may be about to read it."""
    draft = path.with_suffix(f".{os.getpid()}")
    with draft.open("wb") as file:
        file.write(content)
    with suppress(OSError):  # on Windows, another worker may have made it first
        draft.rename(path)
