"""Writes the made-up data of a tutorial into examples/next-review: `python docs/scripts/write_next_review.py`.

Each figure is the one before it, grown at a rate chosen here and shaken by seeded noise.
"""

import csv
import random
import shutil
import tempfile
from collections import defaultdict
from pathlib import Path

import ratewright

ROOT = Path(__file__).resolve().parents[2]
OUT = ROOT / "examples/next-review"
MARYLAND = ROOT / "states/MD/CA-2020-BRLA1/data"
REVIEW = ROOT / "rules/commercial-auto/reviews/2020-loss-costs/data"
noise = random.Random(2021)


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def grown(text, factor, spread=0.0):
    places = len(text.partition(".")[2])
    return f"{float(text) * factor * (1 + noise.uniform(-spread, spread)):.{places}f}"


def later(day, years=1):
    return f"{int(day[:4]) + years}{day[4:]}"


def groups(rows, *keys):
    found = defaultdict(list)
    for row in rows:
        found[tuple(row[key] for key in keys)].append(row)
    return found.values()


def diagonal(triangles):
    """Each year develops much as the latest year that has both ages did."""
    new = []
    for rows in groups(triangles, "class", "component"):
        cells = {(row["year_ending"], int(row["age_months"])): row["losses"] for row in rows}
        years = sorted({year for year, _ in cells})
        for year in years:
            age = 15 + 12 * (int(years[-1][:4]) - int(year[:4]))
            have = max(each for other, each in cells if other == year)
            if pairs := [each for each in years if (each, have) in cells and (each, age + 12) in cells]:
                link = float(cells[pairs[-1], age + 12]) / float(cells[pairs[-1], have])
                losses = grown(cells[year, have], 1 + (link - 1) * noise.uniform(0.8, 1.3))
                new.append(rows[0] | {"year_ending": year, "age_months": str(age + 12), "losses": losses})
        first = grown(cells[years[-1], 15], 1.07, 0.03)
        new.append(rows[0] | {"year_ending": later(years[-1]), "age_months": "15", "losses": first})
    return new


def next_points(series, column):
    """A year more of each series, growing much as it did over its last two."""
    new = []
    for rows in groups(series, "series"):
        values = {row["period_ending"]: row[column] for row in rows}
        last = max(values)
        growth = (float(values[last]) / float(values[later(last, -2)])) ** 0.5
        for day in sorted(day for day in values if later(day) > last):
            new.append(rows[0] | {"period_ending": later(day), column: grown(values[day], growth, 0.004)})
    return new


def rolled(rows, keys, revalue, grow):
    """The latest four years are valued again, and a new one comes in."""
    found = []
    for years in groups(rows, *keys):
        found += [revalue(row, len(years) - place) for place, row in enumerate(years)][-4:]
        found.append(grow(years[-1]) | {"year_ending": later(years[-1]["year_ending"])})
    return found


def next_year(tables, filing):
    """The new filing's files. `tables` become the whole tables as they then stand."""
    change = {(r["class"], r["coverage"]): 1 + float(r["filed_change"]) for r in records(filing, "indication")}
    links = {(r["class"], r["component"], r["age_months"]): r["link"] for r in records(filing, "development")}

    def levelled(row, column, growth=1.0):
        return row | {column: grown(row[column], change[row["class"], row["coverage"]] * growth)}

    def developed(row, recency):
        link = float(links.get((row["class"], row["component"], 3 + 12 * recency)) or 1)
        return row | {"losses": grown(row["losses"], link, 0.01)}

    experience = [{name: row[name] for name in row if name != "note"} for row in tables["experience"]]
    whole = {
        "experience": rolled(
            experience,
            ("class", "coverage"),
            lambda row, _: levelled(row, "aggregate_loss_cost"),
            lambda row: (
                levelled(row, "aggregate_loss_cost", 1.01)
                | {"claims": grown(row["claims"], 1.15 if int(row["claims"]) < 200 else 1.02)}
            ),
        ),
        "losses": rolled(
            tables["losses"],
            ("class", "coverage", "component"),
            developed,
            lambda row: row | {"losses": grown(row["losses"], 1.08, 0.03)},
        ),
        "total_limits_loss_cost": [levelled(r, "aggregate_loss_cost", 1.01) for r in tables["total_limits_loss_cost"]],
        "trend_claims": [row | {"claims": grown(row["claims"], 1.02)} for row in tables["trend_claims"]],
        "territory_experience": [
            {name: row[name] for name in ("class", "coverage", "territory")}
            | {"earned_car_years": grown(row["earned_car_years"], 1.01)}
            | {"underlying_loss_cost": levelled(row, "underlying_loss_cost")["underlying_loss_cost"]}
            | {"experience_loss_cost": grown(row["experience_loss_cost"], 1.06, 0.03), "claims": row["claims"]}
            for row in tables["territory_experience"]
        ],
    }
    new = {
        "state_triangles": diagonal(tables["state_triangles"]),
        "state_trend_series": next_points(tables["state_trend_series"], "value"),
        "wind_water": [
            rows[-1]
            | {"year_ending": later(rows[-1]["year_ending"])}
            | {name: grown(rows[-1][name], 1.08, 0.03) for name in ("wind_water_losses", "total_losses")}
            for rows in groups(tables["wind_water"], "class")
        ],
    }
    tables |= whole | {name: tables[name] + rows for name, rows in new.items()}
    return whole | new


def records(filing, exhibit):
    return filing.exhibit(exhibit).to_dict("records")


def next_review():
    triangles, series, frequency, lae = (
        read(REVIEW / f"{name}.csv") for name in ("triangles", "trend_series", "claim_frequency", "lae")
    )
    for _ in range(2):
        triangles += diagonal(triangles)
        series += next_points(series, "value")
        frequency += next_points(frequency, "claims_per_100")
    amounts = [name for name in lae[0] if name.endswith("_000")]
    lae = [
        row | {"calendar_year": str(int(row["calendar_year"]) + 2)} | {n: grown(row[n], 1.1, 0.01) for n in amounts}
        for row in lae
    ]
    old = {(row["line"], row["calendar_year"]): row for row in read(REVIEW / "lae.csv")}
    lae = [old.get((row["line"], row["calendar_year"]), row) for row in lae]
    return {"triangles": triangles, "trend_series": series, "claim_frequency": frequency, "lae": lae}


def main():
    tables = {path.stem: read(path) for path in MARYLAND.glob("*.csv")}
    for name, rows in next_year(tables, ratewright.load(MARYLAND.parent)).items():
        write(OUT / "2021" / f"{name}.csv", rows)
    with tempfile.TemporaryDirectory() as folder:
        filed, approved = (Path(folder) / f"states/MD/CA-2021-BRLA1{ending}" for ending in ("", "-approved"))
        shutil.copytree(OUT / "2021", filed / "data")
        approved.mkdir()
        page = (ROOT / "docs/tutorials/roll-a-filing-forward.md").read_text(encoding="utf-8")
        for filing, block in zip((filed, approved), page.split("```yaml\n")[1:3], strict=True):
            (filing / "filing.yaml").write_text(block.split("```")[0], encoding="utf-8")
        second = next_year(tables, ratewright.load(approved))
    # This year the triangles come whole, and one old figure has been corrected.
    second["state_triangles"] = sorted(tables["state_triangles"], key=lambda row: list(row.values())[:3])
    for row in second["state_triangles"]:
        if list(row.values())[:4] == ["ttt", "bi", "2019-06-30", "15"]:
            row["losses"] = str(int(row["losses"]) - 900_000)
    for name, rows in second.items():
        write(OUT / "2022" / f"{name}.csv", rows)
    for name, rows in next_review().items():
        write(OUT / "review" / f"{name}.csv", rows)


if __name__ == "__main__":
    main()
