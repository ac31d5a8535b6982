"""Random edits give the same filing in three ways: from the cache, by a fresh load, and by `set` and a reload.

For a longer run, set RATEWRIGHT_EDIT_ROUNDS to the number of rounds for each filing.
"""

import os
import random
import shutil
from datetime import date, timedelta
from fractions import Fraction

import pytest

import ratewright
from ratewright.calculate import digests
from ratewright.filing import calculation_of
from ratewright.plan.model import Exhibit, Parameter
from ratewright.plan.settings import quoted
from ratewright.present.flat import flat_exhibit
from ratewright.values.formatting import plain
from support import EXAMPLES, FILINGS, ROOT, cli

pytestmark = pytest.mark.slow
ROUNDS = int(os.environ.get("RATEWRIGHT_EDIT_ROUNDS", 0))
REASON = "A what-if, given with --set."  # an exhibit shows it, so the saved file must have the same
TRIANGLES = "examples/commercial-auto-indication"


def outcome(load):
    """All that a user could see of a filing, apart from where each value was written. An error is its messages."""
    try:
        filing = load()
        warnings = filing.warnings() + filing.failed_checks()
    except ratewright.RatewrightError as error:
        return None, sorted(problem.message for problem in error.problems)
    calculation = calculation_of(filing)
    exhibits = [table for table in calculation.plan.named_tables().values() if isinstance(table, Exhibit)]
    seen = {each.name: (flat_exhibit(calculation, each), [c.show for c in each.columns.values()]) for each in exhibits}
    return filing, seen | {"/warnings": sorted((each.code, each.about, each.message) for each in warnings)}


def moved(chance, field, value):
    if field.codes:
        return chance.choice(list(field.codes))
    if isinstance(value, bool):
        return "no" if value else "yes"
    if isinstance(value, date):
        return str(value - timedelta(days=chance.choice([92, 365])))
    if not isinstance(value, Fraction):
        return "1"
    return plain(value + 1 if field.whole else round(value * chance.choice([70, 95, 105, 140]) / 100, 4))


def random_edit(chance, filing, avoiding):
    """A cell of one of the filing's own exhibits, or one of its parameters at any level of its keys."""
    calculation = calculation_of(filing)
    tables = [table for name, table in calculation.plan.definitions.own().items() if name not in avoiding]
    exhibits = [t for t in tables if type(t) is Exhibit and t.columns and calculation.length(t.id)]
    if exhibits and chance.random() < 0.4:
        table = chance.choice(exhibits)
        name, row = chance.choice(list(table.columns)), chance.randrange(calculation.length(table.id))
        keys, field, value = (
            [name, *calculation.keys_of(table.id, row)],
            table.columns[name],
            calculation.column(table.id, name)[row],
        )
    else:
        # `set` saves a date at the top of the filing, where it moves more than the parameter.
        table = chance.choice(
            [t for t in tables if isinstance(t, Parameter) and t.entries and not (t.is_list or t.from_filing)]
        )
        at, entry = chance.choice(list(table.entries.items()))
        keys, field, value = list(at[: chance.randint(0, 2 * len(at))]), table.value, entry.value
        while len(keys) < len(table.keys) and table.keys[len(keys)].codes and chance.random() < 0.5:
            keys.append(chance.choice(list(table.keys[len(keys)].codes)))
    return {".".join([table.name, *(quoted(plain(key)) for key in keys)]): moved(chance, field, value)}


def agree(folder, filing, settings, so_far):
    """Compares the three ways. Gives the edited filing, or None if the edit is refused or cannot be saved."""
    edited, cached = outcome(lambda: filing.with_changes(set=settings))
    assert cached == outcome(lambda: ratewright.load(folder, set=so_far | settings))[1], settings
    file = folder / "filing.yaml"
    original = file.read_bytes()
    result = cli(
        "set",
        folder,
        *(f"{name}={value}" for name, value in (so_far | settings).items()),
        "--reason",
        REASON,
        "--force",
    )
    try:
        if not edited or "which the filing only reads" in " ".join(result.stderr.split()):
            assert result.exit_code and file.read_bytes() == original, settings
            return None
        assert result.exit_code == 0, (settings, result.output)
        assert cached == outcome(lambda: ratewright.load(folder))[1], (so_far, settings)
    finally:
        file.write_bytes(original)
    return edited


@pytest.fixture
def workspace(tmp_path):
    for name in ("states", "examples"):
        shutil.copytree(ROOT / name, tmp_path / name)
    return tmp_path


@pytest.mark.parametrize(
    "name", [*(f"states/{each}" for each in FILINGS), *(f"examples/{each.name}" for each in EXAMPLES)]
)
def test_the_cache_a_fresh_load_and_a_saved_file_agree(workspace, name):
    chance, folder = random.Random(name), workspace / name
    base, _ = outcome(lambda: ratewright.load(folder))
    if valued := calculation_of(base).plan.definitions.own().get("evaluation_date"):
        # An earlier date leaves out the last diagonal, so the triangles have to be read again.
        for day in (entry.value for entry in valued.entries.values() if entry.value):
            agree(folder, base, {"evaluation_date": str(day.replace(year=day.year - 1))}, {})
    filing, so_far, saved, avoiding = base, {}, 0, set()
    while saved < (ROUNDS or (3 if name.startswith("states") else 1)):
        if len(so_far) == 4:
            filing, so_far = base, {}
        settings = random_edit(chance, filing, avoiding)
        if edited := agree(folder, filing, settings, so_far):
            filing, so_far, saved = edited, so_far | settings, saved + 1
        elif not ROUNDS:  # `set` refuses many names of a filing that is read, and one refusal is enough
            avoiding = {name for other in calculation_of(base).plan.reads for name in other.names}


def test_it_catches_a_cache_that_does_not_read_the_data_again(workspace, monkeypatch):
    monkeypatch.setattr(digests, "_options", lambda options: options.name)
    with pytest.raises(AssertionError, match="evaluation_date"):
        test_the_cache_a_fresh_load_and_a_saved_file_agree(workspace, TRIANGLES)
