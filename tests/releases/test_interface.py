"""Each release's commands, flags, output and Python API. More may be added to them, but nothing taken away."""

import pytest

from releases import observations


def lost(then, now, path=()):
    """Each thing that was recorded, and is now missing or different."""
    if not (isinstance(then, dict) and isinstance(now, dict)):
        return [] if then == now else [f"{' > '.join(path)}: was {then!r}, now {now!r}"]
    named = {str(name): value for name, value in now.items()}
    return [each for name in then for each in lost(then[name], named.get(name, "missing"), (*path, name))]


def test_a_loss_is_noticed_and_an_addition_is_not():
    assert lost({"a": {"b": 1, "c": [2]}}, {"a": {"c": [3], "d": 4}}) == [
        "a > b: was 1, now 'missing'",
        "a > c: was [2], now [3]",
    ]


@pytest.mark.parametrize("kind", ["flags", "signatures"])
def test_all_that_could_be_given_still_can_and_nothing_more_is_required(release, kind):
    then, now = release.recorded[kind], getattr(observations, kind)()
    required = {(name, str(each)) for name in then for each, takes in now.get(name, {}).items() if takes["required"]}
    assert not [(name, each) for name, each in required if not then[name].get(each, {}).get("required")]
    # What was required may become optional.
    kept = {
        name: {
            each: _but(takes, "required", "default") if takes["required"] else takes for each, takes in given.items()
        }
        for name, given in then.items()
    }
    assert not lost(kept, now)


def _but(mapping, *names):
    return {name: value for name, value in mapping.items() if name not in names}


@pytest.mark.slow
def test_commands_give_the_same_statuses_files_and_json(release, old_rules, tmp_path, without_shipped_rule_tests):
    now = {line: observations.command(line, tmp_path / str(place)) for place, line in enumerate(release.COMMANDS)}
    assert not lost(release.recorded["commands"], now)


@pytest.mark.slow
def test_a_program_gets_the_same_results(release, old_rules, tmp_path):
    assert not lost(release.recorded["calls"], release.calls(tmp_path))
