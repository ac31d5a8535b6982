"""Writes docs/tutorials/zenith.xlsx, the tutorial's made-up workbook, as an actuary might keep it."""

from datetime import datetime
from pathlib import Path

import xlsxwriter

YEARS = (2017, 2018, 2019)
EXPERIENCE = {
    "Liability": [(18500, 2100), (19000, 2150), (19500, 2200)],
    "PIP": [(900, 310), (920, 300), (950, 320)],
    "Collision": [(4000, 900), (4100, 950), (4200, 980)],
}
LOSSES = {
    ("Liability", "BI"): (8200000, 7400000, 6100000),
    ("Liability", "PD"): (5400000, 5700000, 5800000),
    ("PIP", "PIP"): (830000, 810000, 880000),
    ("Collision", "Collision"): (3700000, 4000000, 4300000),
}
TRIANGLE = [
    ["AY", 15, 27, 39],
    [2016, 5500000, 7000000, 7900000],
    [2017, 5600000, 7200000, 8200000],
    [2018, 5900000, 7400000, 0],
    [2019, 6100000, 0, 0],
]
TERRITORIES = [
    ["", "", "", "Earned", "Underlying", "Experience", "", "Present base"],
    ["Class", "Coverage", "Territory", "car years", "loss cost", "loss cost", "Claims", "loss cost"],
    ["Trucks", "Liability", "City", 12000, 950, 1080, 5900, 820],
    ["Trucks", "Liability", "Country", 16000, 600, 590, 4700, 510],
    ["Trucks", "PIP", "City", 12000, 45, 47, 900, 40],
    ["Trucks", "PIP", "Country", 16000, 26, 24, 650, 22],
    ["Trucks", "Collision", "City", 9000, 230, 290, 2300, 260],
    ["Trucks", "Collision", "Country", 11000, 195, 225, 2200, 215],
]


def sheets() -> dict[str, list[list[object]]]:
    experience: list[list[object]] = [["Class", "Coverage", "Accident Year", "ALCCL ($000)", "Claims"]]
    for coverage, years in EXPERIENCE.items():
        experience += [["Trucks", coverage, year, *figures] for year, figures in zip(YEARS, years, strict=True)]
        experience.append(["Trucks", coverage, "Total", *map(sum, zip(*years, strict=True))])
    losses: list[list[object]] = [["Class", "Coverage", "Component", "Accident Year", "Incurred losses"]]
    for keys, amounts in LOSSES.items():
        losses += [["Trucks", *keys, year, amount] for year, amount in zip(YEARS, amounts, strict=True)]
    losses += [[], ["Note: PIP losses are already trended and capped, claim by claim."]]
    return {"Experience": experience, "Losses": losses, "Trucks BI": TRIANGLE, "Territories": TERRITORIES}


def write(path: Path) -> None:
    with xlsxwriter.Workbook(path) as book:
        book.set_properties({"created": datetime(2020, 1, 1)})  # so that the file changes only with its content
        bold, amount = book.add_format({"bold": True}), book.add_format({"num_format": "#,##0"})
        for name, rows in sheets().items():
            sheet = book.add_worksheet(name)
            sheet.set_column(0, 7, 15)
            sheet.write(0, 0, "Zenith (made up)", bold)
            for row, cells in enumerate(rows, 2):
                for column, value in enumerate(cells):
                    sheet.write(row, column, value, amount if isinstance(value, int) and value > 2100 else None)


if __name__ == "__main__":
    write(Path(__file__).parents[1] / "tutorials/zenith.xlsx")
