"""What keeps the whole suite quick."""

import gc

import pytest

from ratewright.cli.commands import verify
from ratewright.project.workspace import LIBRARY


def pytest_collection_modifyitems(items):
    """Starts with the files that have slow tests, so that the workers finish together."""
    slow_files = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path not in slow_files, len(item.path.parts)))


def pytest_collection_finish():
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_runtest_logfinish():
    """Tests keep whole filings and reports, which the garbage collector would go through again and again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def shipped_rule_tests_run_once():
    """Many tests call `verify`. Where the workspace has no rules of its own, the rule tests can only give the same."""
    run, results = verify.run_rule_tests, {}

    def remembering(workspace, files):
        if any(next(root.glob("rules/**/*.yaml"), None) for root in workspace.roots if root != LIBRARY):
            return run(workspace, files)
        if tuple(files) not in results:
            results[tuple(files)] = run(workspace, files)
        return results[tuple(files)]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(verify, "run_rule_tests", remembering)
        yield
