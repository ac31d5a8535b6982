"""Each shipped filing, and each shipped version of the rules, can be followed."""

import shutil
from decimal import Decimal
from fractions import Fraction

import pytest

import ratewright
from ratewright.analysis.bridge.walk import bridge_of
from ratewright.filing import calculation_of
from ratewright.plan.layers.layer import Layer
from ratewright.plan.layers.versions import Version
from ratewright.plan.rollforward.prior_filing import tables_by_name
from ratewright.plan.rollforward.rules import _names_in, rollforward_rules, unknown_columns
from ratewright.problems import Position, Problems
from ratewright.project.documents.parser import Text, read_yaml
from ratewright.project.workspace import Workspace
from support import AMENDED, CLASS_PLAN, FIRST_FILED, ROOT, cli, read_csv, write_files


def follow(tmp_path, monkeypatch, earlier, effective, more=""):
    (tmp_path / "states").mkdir(exist_ok=True)
    monkeypatch.chdir(tmp_path)
    name = f"{earlier.split('/')[0]}/next"
    result = cli("new", name, "--after", earlier, "--effective", effective)
    assert result.exit_code == 0, result.output
    path = tmp_path / "states" / name / "filing.yaml"
    if more:
        path.write_text(path.read_text().partition("parameters:")[0].removesuffix("# ") + more)
    return path.parent


def values(filing, exhibit, column):
    return list(filing.exhibit(exhibit)[column])


def unknown_in_rules(filing):
    plan = calculation_of(filing).plan
    return list(unknown_columns(plan.prior_filing.rules, tables_by_name(plan)))


@pytest.mark.parametrize("name", ["commercial-auto/v1", "rate-indication/v1"])
def test_the_rules_of_the_next_review_name_every_input_and_nothing_else(name):
    version = Version(Workspace.around(ROOT), Text.at(name, Position(ROOT)))
    document = read_yaml(version.files["next-review"])
    assert not [
        each for each in _names_in(Layer("rules", name, document)) if not version.part_of(each.partition(".")[0])
    ]
    rules = rollforward_rules(version, [], Problems())
    assert not [part for step in rules.steps for part in step.parts if part not in version.files]
    inputs = {each for path in version.files.values() for each in read_yaml(path).get("inputs", {})}
    assert not inputs - rules.policies.keys()


def test_the_class_plan(tmp_path, monkeypatch):
    folder = follow(tmp_path, monkeypatch, CLASS_PLAN, "2024-04-01")
    now, before = ratewright.load(folder), ratewright.load(CLASS_PLAN)
    for exhibit in ("class_factors", "zone_factors"):
        assert values(now, exhibit, "current_factor") == values(before, exhibit, "revised_factor")
    assert [each.code for each in now.warnings()] == ["followed_is_in_force", "review_is_new"]


@pytest.mark.slow
def test_the_zone_loss_costs_as_amended(tmp_path, monkeypatch):
    folder = follow(tmp_path, monkeypatch, FIRST_FILED, "2023-04-01")
    assert f"follows: {AMENDED}\n" in (folder / "filing.yaml").read_text()
    rows = "".join(f"{coverage},100000,5%,1000\n" for coverage in ("liability", "otc", "collision"))
    with (folder / "data/state_experience.csv").open("a") as file:
        file.write(rows)
    loaded, amended = ratewright.load(folder), ratewright.load(AMENDED)
    assert values(loaded, "zone_loss_costs", "present_loss_cost") == values(amended, "zone_loss_costs", "loss_cost")
    assert values(loaded, "base_loss_costs", "current_base_loss_cost") == [1080, 193, 248]
    assert not unknown_in_rules(loaded)
    told = {(each.code, dict(each.about).get("name")) for each in loaded.warnings()}
    assert {("review_is_new", None), ("decisions_are_made", "overall_cap"), ("data_is_recent", "experience")} <= told
    found = bridge_of(calculation_of(loaded))
    assert len(found.spans) == 7
    # What was indicated beyond the 12.0% that went into force is still wanted, but for the complement's share.
    assert abs(found.spans[0].result - ((1 + found.start) / Fraction("1.12") - 1)) < Fraction("0.03")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "effective", "parameters"),
    [
        ("commercial-auto-indication", "1999-07-01", "parameters: {evaluation_date: 1998-12-31}\n"),
        ("homeowners-indication", "2026-01-01", ""),
    ],
)
def test_an_insurers_indication(tmp_path, monkeypatch, example, effective, parameters):
    earlier = shutil.copytree(ROOT / "examples" / example, tmp_path / "states/XX/first")
    write_files(tmp_path, {"states/XX/state.yaml": "format: 1\nname: Made up\n"})
    folder = follow(tmp_path, monkeypatch, "XX/first", effective, parameters)
    for path in (folder / "data").iterdir():
        if path.stem not in ("rate_changes", "expenses", "loads"):
            add_a_year(read_csv(earlier / "data" / path.name), path)
    before, now = ratewright.load(earlier), ratewright.load(folder)
    assert (now.failed_checks(), unknown_in_rules(now)) == ([], [])
    assert ("decisions_are_made", (("name", "loss_trend"),)) in [(each.code, each.about) for each in now.warnings()]
    day = calculation_of(before).plan.details.effective
    filed = before.exhibit("filed_changes" if parameters else "filed_rates").filed_change
    assert [row.change for row in now.exhibit("levels").itertuples() if row.changed_on == day] == list(filed)
    bridge = bridge_of(calculation_of(now))
    assert [span.title for span in bridge.spans][1:3] == ["New experience", "Restated data"]
    assert not [span.title for span in bridge.spans if ";" in span.title]
    if parameters:
        assert now.exhibit("complements").last_review[0] == day
        assert abs(bridge.spans[0].result) < Fraction("0.02")  # all was taken; fixed expenses stay a ratio


def add_a_year(rows, path):
    """Made up: the latest year again, or for a triangle the latest diagonal."""
    names = path.read_text().strip().split(",")
    if "age_months" in names:
        ages = [age for age in rows[0] if age.isdecimal()]
        rows = [row | {"age_months": age, "losses": row[age]} for row in rows for age in ages if row[age]]
    when = next(name for name in rows[0] if name.endswith("_ending"))

    def later(row):
        return row | {when: f"{int(row[when][:4]) + 1}{row[when][4:]}"}

    def valued(row):
        return int(row[when][:4]) + int(row.get("age_months", 0)) // 12

    latest = [row for row in rows if valued(row) == max(map(valued, rows))]
    new = (rows if path.stem == "ultimate_losses" else []) + [later(row) for row in latest]
    path.write_text("\n".join([",".join(names), *(",".join(row[name] for name in names) for row in new)]) + "\n")


def test_a_review_from_claim_records_takes_the_statewide_change_in_every_territory(tmp_path, monkeypatch):
    earlier = shutil.copytree(ROOT / "examples/claim-records", tmp_path / "states/XX/first")
    write_files(tmp_path, {"states/XX/state.yaml": "format: 1\nname: Made up\n"})
    folder = follow(tmp_path, monkeypatch, "XX/first", "2022-07-01", "parameters: {evaluation_date: 2021-03-31}\n")
    now = calculation_of(ratewright.load(folder))
    assert "aggregate_loss_costs" in now.plan.exhibits()  # still taken from the rerated exposures
    changes = {row.coverage: row.filed_change for row in ratewright.load(earlier).exhibit("indication").itertuples()}
    rows = read_csv(earlier / "data/present_loss_costs.csv")
    revised = [int(int(row["loss_cost"]) * (1 + changes[row["coverage"]]) + Decimal("0.5")) for row in rows]
    assert sorted(now.column("present_loss_costs", "loss_cost").to_list()) == sorted(revised)
