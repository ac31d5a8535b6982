import csv
import json
import re
from pathlib import Path

import pytest
import yaml

import ratewright
from ratewright.validation.validator import validate
from support import AMENDED, CLASS_PLAN, MARYLAND, ROOT, cell, cli, write_files

SETTINGS = [".github/workflows/filings.yml", ".pre-commit-config.yaml", ".vscode/settings.json"]
SETTINGS += [".vscode/extensions.json"]
DATA = Path("states/ZZ/one/data")


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    assert cli("init", tmp_path / "filings").exit_code == 0
    monkeypatch.chdir(tmp_path / "filings")
    return tmp_path / "filings"


def test_this_repository_has_the_settings_that_init_writes(workspace):
    for name in SETTINGS:
        assert (workspace / name).read_text() == (ROOT / name).read_text(), name


def test_a_new_workspace_passes_and_has_every_schema_that_the_editor_is_given(workspace):
    assert [cli(command).exit_code for command in ("validate", "verify")] == [0, 0]
    attached = json.loads(Path(".vscode/settings.json").read_text())["yaml.schemas"]
    of_files = {path for path in Path("schemas").iterdir() if "properties" in json.loads(path.read_bytes())}
    assert {Path(name) for name in attached} == of_files


def test_init_replaces_no_file(workspace):
    Path(".vscode/settings.json").write_text("{}")
    Path("schemas/filing.json").unlink()
    output = cli("init", ".").stdout
    assert Path(".vscode/settings.json").read_text() == "{}"
    said = re.findall(r"(Kept|Wrote) (\S+json)", output.replace("\\", "/"))
    assert said == [
        ("Wrote", "schemas/filing.json"),
        ("Kept", SETTINGS[2]),
    ]
    assert cli("init", ".vscode/settings.json").exit_code == 2


@pytest.mark.parametrize(
    ("source", "to_supply", "in_state"),
    [
        (
            MARYLAND,
            "experience losses state_trend_series state_triangles territory_experience trend_claims wind_water "
            "effective evaluation_date last_revised name liability_system",
            {"liability_system"},
        ),
        (AMENDED, "state_experience effective name home_region", {"home_region"}),
        (CLASS_PLAN, "effective name home_region no_fault_factor", {"home_region", "no_fault_factor"}),
    ],
)
def test_new_carries_nothing_over_and_validate_lists_what_is_left(workspace, source, to_supply, in_state):
    assert "Not carried over from" in cli("new", "ZZ/one", "--from", source).stdout
    filing = yaml.safe_load(Path("states/ZZ/one/filing.yaml").read_text())
    state = yaml.safe_load(Path("states/ZZ/state.yaml").read_text())
    assert not {"selections", "amends", "based_on", "notes", "circular", "approved"} & set(filing)
    assert filing["status"] == "draft"
    assert state["parameters"] == dict.fromkeys(in_state)
    assert not any(filing.get("parameters", {}).values())
    assert all(len(path.read_text().splitlines()) == 1 for path in DATA.glob("*"))
    assert len(Path("states/ZZ/one/filing.yaml").read_text().splitlines()) < 30
    assert [problem.message.split()[0].strip("'") for problem in validate().problems] == to_supply.split()


def test_a_zone_filing_from_an_amendment_has_none_of_its_selections_or_factors(workspace, edit):
    cli("new", "ZZ/one", "--from", AMENDED)
    edit("states/ZZ/state.yaml", "name:", "name: Zenith")
    edit("states/ZZ/state.yaml", "home_region:", "home_region: 41")
    edit("states/ZZ/one/filing.yaml", "effective:", "effective: 2022-04-01")
    edit(DATA / "state_experience.csv", "liability,1000,40%,1407\notc,100,20%,224\ncollision,200,30%,290\n")
    assert validate().problems == ()
    filing = ratewright.load("ZZ/one")
    assert cell(filing, "indication", "filed_change", coverage="liability") == "0.488"
    (row,) = filing.exhibit("base_loss_costs").query("coverage == 'otc'").to_dict("records")
    assert row["state_base"] == row["multistate_base"]


def test_a_second_filing_leaves_the_state_file_alone_and_asks_for_what_it_lacks(workspace):
    cli("new", "ZZ/one", "--from", MARYLAND)
    before = Path("states/ZZ/state.yaml").read_text()
    assert cli("new", "ZZ/two", "--from", AMENDED).exit_code == 0
    assert Path("states/ZZ/state.yaml").read_text() == before
    assert yaml.safe_load(Path("states/ZZ/two/filing.yaml").read_text())["parameters"] == {"home_region": None}


def test_tables_that_are_read_from_another_states_filing_are_not_carried_over(bakery, edit):
    reader = "format: 1\ntitle: 'A: b # c'\nrules: small/v1\nreads: [{from: XX/small, tables: takings}]\n"
    write_files(bakery, {"states/XX/reader/filing.yaml": reader})
    for state, read in (("XX", "XX/small"), ("ZZ", None)):
        assert cli("new", f"{state}/one", "--from", "XX/reader").exit_code == 0
        written = yaml.safe_load(Path(f"states/{state}/one/filing.yaml").read_text())
        assert (written["title"], written["reads"]) == ("A: b # c", [{"from": read, "tables": ["takings"]}])


@pytest.mark.parametrize("name", ["XX/small", "xx/other", MARYLAND, "one", "../one", "XX/../one", "XX/a b", "/XX/one"])
def test_a_name_that_is_taken_or_is_no_id_changes_nothing(bakery, name):
    before = sorted(bakery.parent.rglob("*"))
    assert cli("new", name, "--from", "XX/small").exit_code == 2
    assert sorted(bakery.parent.rglob("*")) == before


def test_an_adoption_is_no_starting_point(bakery):
    write_files(bakery, {"states/XX/ours/filing.yaml": "format: 1\ntitle: Ours\nadopts: XX/small\n"})
    result = cli("new", "ZZ/one", "--from", "XX/ours")
    assert (result.exit_code, "--from XX/small" in result.stderr) == (2, True)


def test_new_needs_a_workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = cli("new", "ZZ/one", "--from", MARYLAND)
    assert (result.exit_code, "ratewright init" in result.stderr) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("parts_out", "files_out", "codes_out"),
    [
        ([], "dealers_ garagekeepers_", ["pip", "dealers", "garagekeepers"]),
        (["pip", "garages"], "dealers_ garagekeepers_", ["pip", "dealers", "garagekeepers"]),
        (["state-development", "state-trend"], "state_ trend_", []),
        (["wind-water"], "wind_ dealers_ garagekeepers_", ["otc", "dealers", "garagekeepers"]),
        ([], "medical_ total_ dealers_liability", ["102", "108", "109", "110", "111", "112", "113", "114"]),
    ],
)
def test_a_state_leaves_out_what_it_does_not_have(workspace, edit, parts_out, files_out, codes_out):
    """Its data is Maryland's, less some rows; the files that it has no use for stay as empty templates."""
    cli("new", "ZZ/one", "--from", MARYLAND)
    write_files(workspace, {"states/ZZ/state.yaml": "format: 1\nname: Z\nparameters: {liability_system: tort}\n"})
    filing = "states/ZZ/one/filing.yaml"
    edit(filing, "effective:", "effective: 2021-02-01")
    edit(filing, "evaluation_date:", "evaluation_date: 2019-09-30")
    edit(
        filing, "last_revised:", "last_revised: {ttt: 2020-02-01, ppt: 2020-02-01, dealers: none, garagekeepers: none}"
    )
    if "pip" not in codes_out:
        edit(filing, "# pip_trend_after_cap:", "pip_trend_after_cap: 0.5%")
    for part in parts_out:
        edit(filing, f"- {part} ", "# ")
    for path in (ROOT / "states" / MARYLAND / "data").iterdir():
        if not path.name.startswith(tuple(files_out.split())):
            rows = [row for row in csv.reader(path.read_text().splitlines()) if not set(row[:3]) & set(codes_out)]
            with (DATA / path.name).open("w", newline="") as file:
                csv.writer(file).writerows(rows)
    assert validate().problems == ()
    result = ratewright.load("ZZ/one")
    pages = result.exhibit("loss_costs")
    assert not {*pages.coverage, *pages.territory, *result.exhibit("indication")["class"]} & set(codes_out)
    if "state-trend" not in parts_out:
        assert cell(result, "indication", "filed_change", class_="ttt", coverage="liability") == "0.064"
    if "102" in codes_out:
        assert set(pages.territory) == {"101"}
        assert set(result.exhibit("territory")["index"]) == {1}
