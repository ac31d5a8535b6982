"""What the workspace of 0.2.0 holds, and how it was made."""

import os
import shutil
import subprocess
from pathlib import Path

from support import write_files

FILING_COUNT = 14
OWN_METHOD = "states/ZZ/CA-2021-PP"
# Between them, these use most parts.
VARIED = [
    "states/MD/CA-2021-BRLA1",
    "examples/rating-plan",
    "examples/commercial-auto-indication",
    "examples/homeowners-indication",
]
CORRECTED = {}
EXAMPLES = ["commercial-auto-indication", "homeowners-indication", "rating-plan", "sc-solved-to-cap"]

ORCHARD_RULES = """
format: 1
title: A made-up orchard's crop
headline: {cell: season.takings}
keys:
  fruit: {label: Fruit, codes: {apple: Apples, pear: Pears, plum: Plums}}
  plot: {label: Plot, digits: 2}
  load: {label: Load, type: integer, minimum: 0}
  depth: {label: Depth}
inputs:
  harvest:
    title: Fruit picked
    key: [fruit, plot]
    columns:
      kilos: {label: Kilos, type: integer, minimum: 0}
parameters:
  price: {label: Price of a kilo, key: [fruit], unit: dollars, values: {"apple, pear": 2.50, plum: 3.00}}
  waste: {label: Share that spoils, unit: percent, minimum: 0%, maximum: 50%, value: 4%}
  rent: {label: Rent, unit: dollars, value: 900}
  market_day: {label: Market day, type: date, value: 2024-10-05}
  haulage: {label: Haulage, key: [load], bands: load, values: {up to 999: 40, 1000 and over: 70}}
  organic_plots: {label: Organic plots, type: list, key: [plot], values: [01]}
  water: {label: Water, key: depth, values: {0.5 to 1.5: 1, "1.5": 2}}
exhibits:
  crop:
    title: Crop by plot
    rows: harvest
    key: [fruit, plot]
    columns:
      grade:
        cases:
          - {when: exists(organic_plots), then: 1.5, says: the plot is organic}
          - {when: harvest.kilos > 1000, then: 0.9, says: the trees are overloaded}
          - {otherwise: 1}
      carriage: at(haulage, load=harvest.kilos)
      takings: {formula: harvest.kilos * (1 - waste) * price * grade - carriage, round: 0, show: dollars}
  season:
    title: The season
    role: headline
    columns:
      sold_on: market_day
      takings: {formula: "sum(crop.takings) - rent - sum(water, by=[])", show: dollars}
checks:
  plots_pay:
    title: Every plot pays its way.
    severity: warning
    rows: crop
    key: [fruit, plot]
    holds: crop.takings > 0
    message: "{fruit} on plot {plot} loses money."
"""
ORCHARD_FILING = """
format: 1
title: A made-up autumn
rules: orchard/v1
parts: [crop]
parameters:
  waste: {value: 5%, reason: The summer was wet.}
selections:
  - {cell: crop.takings, where: {fruit: plum, plot: 02}, value: 0, reason: The plums were given away.}
accept:
  - {check: plots_pay, where: {fruit: plum, plot: 02}, reason: A gift is not meant to pay.}
"""


def make(release):
    """Follows three of the release's tutorials, and adds its filings, some examples and a made-up orchard."""
    from tutorials import follow

    def git(*arguments):
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *author, *arguments], check=True, capture_output=True)

    scratch = Path.cwd()
    follow("next-review.md", git)
    following = Path.cwd().rename(scratch / "following")
    os.chdir(scratch)
    follow("tutorial.md", git)
    follow("new-method.md", git)
    shutil.rmtree(".git")
    for report in ("zenith.pdf", "pure-premium.html"):
        Path(report).unlink()
    for folder in (following / "rules", following / "states", release / "states"):
        shutil.copytree(folder, folder.name, dirs_exist_ok=True)
    for name in [*EXAMPLES, "books"]:
        shutil.copytree(release / "examples" / name, f"examples/{name}")

    harvest = [f"{fruit},{plot:02},{plot * 90}\n" for fruit in ("apple", "pear", "plum") for plot in range(1, 16)]
    triangles = Path("examples/commercial-auto-indication/data/triangles.csv").read_text().splitlines()
    triangles[3] = triangles[3].replace("6983000", "69830000")  # a slipped digit
    book = Path("examples/books/rating-plan.csv").read_text()
    files = {
        "rules/orchard/v1/crop.yaml": ORCHARD_RULES,
        "states/XX/state.yaml": "format: 1\nname: Made-up place\n",
        "states/XX/autumn/filing.yaml": ORCHARD_FILING,
        "states/XX/autumn/data/harvest.csv": "fruit,plot,kilos\n" + "".join(harvest),
        "what-if/harvest.csv": "fruit,plot,kilos\n" + "".join(harvest[1:]),
        "slipped/triangles.csv": "\n".join(triangles) + "\n",
        "examples/books/faulty.csv": book + "MADE-UP-999,Nowhere,33681,500000,500,7,55000,1\n",
    }
    write_files(Path(), files)
