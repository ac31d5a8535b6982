"""A filing's whole budget. benchmarks/budget.py runs the same files at full size, under a cap on memory."""

import pytest

import ratewright
from ratewright import limits
from ratewright.calculate import steps
from runaways import RUNAWAYS
from support import MARYLAND, ROOT, cli, read_csv, small_filing, write_csv


def refusal(folder):
    (problem,) = ratewright.validate(folder).problems
    assert problem.code == "calculation.over_budget"
    assert problem.position.path.name == "main.yaml" and problem.hint
    return problem.message


def test_a_table_too_large_is_refused_before_it_is_filled(tmp_path):
    folder = small_filing(tmp_path, RUNAWAYS["thirty columns of long numbers"](990))
    assert refusal(folder) == "wide takes the filing over its limit of 5,000,000 figures"


@pytest.mark.slow
@pytest.mark.parametrize("name", RUNAWAYS)
def test_each_kind_of_work_is_counted(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "FILING_STEPS", 100_000)
    assert "over its limit of 100,000 steps of work" in refusal(small_filing(tmp_path, RUNAWAYS[name](60)))


WEEKLY = """
exhibits:
  weekly: {title: Weekly, rows: sales, key: [shop, week], columns: {root: sqrt(sales.loaves)}}
"""


def test_the_budget_grows_with_the_data(bakery, monkeypatch):
    monkeypatch.setattr(limits, "FILING_STEPS", 1000)
    monkeypatch.setattr(limits, "FILING_FIGURES", 100)
    sales = "shop,week,loaves,waste\n" + "".join(f"north,{week},{week},0\n" for week in range(1, 201))
    folder = bakery(WEEKLY, sales=sales)
    assert len(ratewright.load(folder).exhibit("weekly")) == 200
    monkeypatch.setattr(limits, "STEPS_TO_A_ROW", 1)
    assert refusal(folder) == "weekly.root takes the filing over its limit of 1,200 steps of work"


def test_maryland_needs_under_a_tenth_of_the_budget(monkeypatch):
    monkeypatch.setattr(limits, "FILING_STEPS", limits.FILING_STEPS // 10)
    monkeypatch.setattr(limits, "FILING_FIGURES", limits.FILING_FIGURES // 10)
    monkeypatch.setattr(limits, "STEPS_TO_A_ROW", 0)
    monkeypatch.setattr(limits, "FIGURES_TO_A_ROW", 0)
    result = cli("run", MARYLAND)
    assert result.exit_code == 0 and "+6.0%" in result.stdout


@pytest.mark.slow
def test_maryland_runs_with_ten_times_its_rows_of_data(tmp_path):
    """Each territory is split into made-up ones, since the method fixes how many years and classes there are."""
    copies = 25
    tables = {path.name: read_csv(path) for path in (ROOT / "states" / MARYLAND / "data").glob("*.csv")}
    rows_as_filed = sum(map(len, tables.values()))
    for row in tables["territory_experience.csv"]:
        row["earned_car_years"] = max(1, round(int(row["earned_car_years"]) / copies))
    for name, rows in tables.items():
        if "territory" in rows[0]:
            rows[:] = [row | {"territory": int(row["territory"]) + 1000 * n} for n in range(copies) for row in rows]
            write_csv(tmp_path / name, rows)
    assert sum(map(len, tables.values())) >= 10 * rows_as_filed

    result = cli("run", MARYLAND, "--data", tmp_path, "--out", tmp_path / "out")
    assert result.exit_code == 0 and "+6.0%" in result.stdout
    as_filed = ratewright.load(MARYLAND).exhibit("territory")
    assert len(read_csv(tmp_path / "out/territory.csv")) == copies * len(as_filed)


def test_running_out_of_memory_is_a_located_problem(bakery, monkeypatch):
    def exhausted(*arguments):
        raise MemoryError

    monkeypatch.setattr(steps, "calculate_column", exhausted)
    assert refusal(bakery(WEEKLY)) == "weekly.root needs more memory than there is"


def test_a_long_table_is_printed_whole(tmp_path):
    rules = RUNAWAYS["many exhibits"](80).partition("  wide1:")[0]
    lines = cli("run", small_filing(tmp_path, rules)).stdout.splitlines()
    rows = [line.split() for line in lines if line.strip()[:1].isdigit()]
    assert len(rows) == 6400 and rows[-1] == ["80", "80", "160"]


def test_a_sweep_stops_at_a_value_that_is_over_the_budget(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILING_STEPS", 100_000)
    rules = RUNAWAYS["logarithms"]("side") + "  all: {title: All, columns: {total: sum(wide.c0)}}\n"
    rules += "headline: {cell: all.total}\nparameters:\n  side: {label: Side, value: 2}\n"
    filing = small_filing(tmp_path, rules)
    assert list(ratewright.sweep(filing, {"side": [2, 3]})["status"]) == ["ok", "ok"]
    with pytest.raises(ratewright.RatewrightError, match=r"wide\.c0 takes the filing over its limit"):
        ratewright.sweep(filing, {"side": [2, 60, 61]})


def test_a_sheet_may_hold_many_pieces_but_is_not_read_over_and_over(bakery, monkeypatch):
    monkeypatch.setattr(limits, "CELLS_READ_AGAIN", 1000)
    sales = "".join(f"shop,loaves,waste\nnorth,{week},0\n" for week in range(1, 51))

    def mapped(ranges):
        places = (f"{{file: sales.csv, week: {week}, range: '{cells}'}}" for week, cells in enumerate(ranges, 1))
        return bakery(WEEKLY, f"sources: {{tables: {{sales: {{from: [{', '.join(places)}]}}}}}}", sales)

    assert len(ratewright.load(mapped(f"A{row}:C{row + 1}" for row in range(1, 100, 2))).exhibit("weekly")) == 50
    assert "sales takes the filing over its limit of 1,000 cells read again" in refusal(mapped(["A1:C100"] * 50))


def refusal_of(folder):
    (problem,) = [each for each in ratewright.validate(folder).problems if each.severity == "error"]
    assert problem.code == "calculation.over_budget" and problem.position.path.name == "filing.yaml"
    return problem.message


def test_the_names_under_sources_count_for_each_place(bakery, monkeypatch):
    monkeypatch.setattr(limits, "CELLS_READ_AGAIN", 5000)
    codes = ", ".join(f"shop{number}: north" for number in range(100))

    def described(count):
        places = ", ".join(f"{{file: sales.csv, week: {week}}}" for week in range(1, count + 1))
        sources = f"sources: {{codes: {{shop: {{{codes}}}}}, tables: {{sales: {{from: [{places}]}}}}}}"
        return bakery(WEEKLY, sources, "shop,loaves,waste\nnorth,1,0\n")

    assert ratewright.validate(described(2)).passed
    assert refusal_of(described(60)).startswith("finding the data takes the filing over its limit")


@pytest.mark.parametrize(
    "paragraph", ["text: " + "Long words. " * 20, "columns: {Words: '\"" + "long " * 50 + "\"'}", "text: Short."]
)
def test_prose_that_is_repeated_has_a_limit(bakery, tmp_path, monkeypatch, paragraph):
    monkeypatch.setattr(limits, "MEMORANDUM_CHARACTERS", 3000)

    def repeated(count):
        return bakery(
            WEEKLY, f"memorandum: {{long: {{title: Long, text: [{f'{{for_each: sales, {paragraph}}}, ' * count}]}}}}"
        )

    assert ratewright.validate(repeated(1)).passed
    assert "takes the memorandum over its limit of 3,000 characters" in refusal_of(repeated(20))
    result = cli("report", repeated(20), "--out", tmp_path / "report.html")
    assert result.exit_code == 1 and not (tmp_path / "report.html").exists()


def test_the_what_ifs_of_a_memorandum_share_a_budget(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILING_STEPS", 100_000)
    rules = (
        RUNAWAYS["logarithms"]("side").replace("ln(a", "ln(shift + a")
        + "  all: {title: All, columns: {total: sum(wide.c0)}}\n"
    )
    rules += "parameters:\n  side: {label: Side, value: 10}\n  shift: {label: Shift, value: 0}\n"

    def asking(count):
        paragraphs = "".join(
            f"{{text: 'It is {{all.total | what_if}}.', what_if: {{shift: {n}}}}}, " for n in range(count)
        )
        return small_filing(tmp_path, rules, f"memorandum: {{tries: {{title: Tries, text: [{paragraphs}]}}}}")

    assert ratewright.validate(asking(3)).passed
    (problem,) = ratewright.validate(asking(200)).problems
    assert problem.code == "calculation.over_budget" and "limit of 300,000 steps" in problem.message


@pytest.mark.parametrize(
    ("paragraph", "refusals"),
    [
        ("{for_each: left, text: 'It is {a_value / sum(right.b_value)}.'}", 0),
        ("{for_each: left, text: 'It is {sum(right.b_value * a_value)}.'}", 1),
        ("{text: 'It is {sum(wide.c0) | what_if}.', what_if: {shift: 1}}", 1),
    ],
    ids=["a shared sum", "a sum for each row", "a what-if that moves every row"],
)
def test_explaining_a_memorandums_figures_has_a_budget(tmp_path, monkeypatch, paragraph, refusals):
    monkeypatch.setattr(limits, "FILING_STEPS", 100_000)
    rules = RUNAWAYS["logarithms"](100).replace("ln(a + b / 1000)", "shift")
    rules += "parameters: {shift: {label: Shift, value: 0}}\n"
    filing = small_filing(tmp_path, rules, f"memorandum: {{quoted: {{title: Quoted, text: [{paragraph}]}}}}")
    messages = [problem.message for problem in ratewright.validate(filing).problems]
    refusal = "explaining this paragraph's figures takes the filing over its limit of 300,000 steps of work"
    assert messages == [refusal] * refusals


def test_a_step_from_the_cache_is_charged_as_if_it_were_calculated(tmp_path, monkeypatch):
    filing = ratewright.load(small_filing(tmp_path, RUNAWAYS["logarithms"](20)))
    filing.exhibit("wide")
    monkeypatch.setattr(limits, "FILING_STEPS", 5_000)
    with pytest.raises(ratewright.RatewrightError, match="takes the filing over its limit"):
        filing.with_changes().exhibit("wide")
