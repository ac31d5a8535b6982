"""Workspaces that earlier releases made and froze still open and verify."""

import os
import shutil
from pathlib import Path

import pytest

import ratewright
from ratewright.filing import calculation_of
from support import cli

pytestmark = pytest.mark.slow

PARTS = "*/v1/*.yaml"
CLASS_PLAN = "states/MD/CA-2021-RZR1"


def filings():
    return [path.parent.as_posix() for path in sorted(Path().rglob("filing.yaml"))]


def moved(folder):
    """The frozen tables that no longer verify. Any other error fails the test."""
    result = ratewright.load(folder).verify()
    assert result.frozen_figures > 100
    errors = [problem for problem in result.problems if problem.severity == "error"]
    assert not [str(problem) for problem in errors if problem.code != "verify.frozen"], folder
    return {problem.position.path.stem for problem in errors} - {"index"}


def copy_in(part):
    folder = Path("rules", *part.parts[-3:-1])
    folder.mkdir(parents=True, exist_ok=True)
    return Path(shutil.copy(part, folder))


def assert_only_corrections(release, folders):
    unexpected = {folder: moved(folder) - release.CORRECTED.get(folder, set()) for folder in folders}
    assert not {folder: tables for folder, tables in unexpected.items() if tables}


def test_on_the_shipped_rules_only_corrected_results_move(release, old_rules):
    assert len(filings()) == release.FILING_COUNT
    assert {folder: tables for folder in filings() if (tables := moved(folder))} == release.CORRECTED


def test_its_own_part_and_rule_test_are_valid_and_its_hook_still_passes(release, old_rules):
    assert cli("validate", "rules", f"{release.OWN_METHOD}/data/exposures.csv").exit_code == 0


def test_on_a_copy_of_all_its_rules_nothing_moves(release, old_rules):
    shutil.copytree(old_rules, "rules", dirs_exist_ok=True)
    assert {folder: tables for folder in [*release.VARIED, release.OWN_METHOD] if (tables := moved(folder))} == {}


@pytest.mark.parametrize("half", [0, 1])
def test_with_a_copy_of_every_other_part(release, old_rules, half):
    for part in sorted(old_rules.glob(PARTS))[half::2]:
        copy_in(part)
    assert_only_corrections(release, release.VARIED)


@pytest.mark.skipif(not os.environ.get("RATEWRIGHT_EVERY_PART"), reason="slow: set RATEWRIGHT_EVERY_PART=1")
def test_with_a_copy_of_any_one_part(release, old_rules):
    plans = {folder: calculation_of(ratewright.load(folder)).plan for folder in [*release.VARIED, *filings()]}
    faults = {}
    for part in sorted(old_rules.glob(PARTS)):
        copy = copy_in(part)
        users = [folder for folder, plan in plans.items() if _uses(plan, part)]
        try:
            assert_only_corrections(release, users[:2])
            assert users or ratewright.validate(copy).passed
        except (AssertionError, ratewright.RatewrightError) as error:
            faults[copy] = str(error)
        copy.unlink()
    assert not faults, "\n\n".join(f"{part}: {fault}" for part, fault in faults.items())


def _uses(plan, part):
    return any(layer.name == part.stem and part.parts[-3] in layer.path.parts for layer in plan.layers)


def test_a_figure_that_moves_is_noticed(release, old_rules):
    table = min(Path(CLASS_PLAN, "frozen").glob("*.csv"))
    *rows, last = table.read_text(encoding="utf-8").splitlines()
    table.write_text("\n".join([*rows, last + "1"]), encoding="utf-8")
    assert moved(CLASS_PLAN) == {table.stem}
