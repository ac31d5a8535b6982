"""One made-up table of sales, in the many forms that people keep it in."""

from orchard import FRUIT, field
from ratewright.read.source_options import TableShape
from ratewright.values.kinds import Type

YEAR = field("year_ending", Type.DATE, "Crop year ending")
SALES = field("sales", label="Net sales", unit="dollars")
CRATES = field("crates", label="Crates sold", whole=True)
SHAPE = TableShape([FRUIT, YEAR], [SALES, CRATES])
HEADER = "fruit,year_ending,sales,crates\n"
APPLES, PEARS = "apple,2018,100,1\napple,2019,200,2\n", "pear,2018,400,4\npear,2019,800,8\n"
BODY = APPLES + PEARS
MEANT = [f"{row[:-6]}-12-31{row[-6:]}".replace(",", "|") for row in BODY.split()]


def years(first, second):
    return HEADER + BODY.replace("2018", first).replace("2019", second)


SAME = {
    **{
        f"years like {each}8": years(f"{each}8", f"{each}9")
        for each in ("AY201", "AY 201", "CY-201", "FY1", "Year 201")
    },
    "years saved as decimals": years("2018.0", "2019.0"),
    "day numbers": years("43465", "43830.75"),
    "times of day": years("2018-12-31 23:59:59", "12/31/2019 2:30 PM"),
    "times with a zone": years("2018-12-31T00:00:00Z", "2019-12-31T00:00:00.000+00:00"),
    "quarters": years("2018Q4", "Q4 2019"),
    "months": years("Dec-18", "2019-12"),
    "a header on two rows": ",Crop year,Net,Crates\nFruit,ending,sales,sold\n" + BODY,
    "a header that ends on the upper row": "Fruit,Crop year,Net,Crates\n,ending,sales,\n" + BODY,
    "a header on three rows": ",Crop,,\n,year,Net,Crates\nFruit,ending,sales,sold\n" + BODY,
    "units in the headings": "Fruit,Year ending (yyyy),Sales ($),Crates (#)\n" + BODY,
    "a row of units": HEADER + ",,$,boxes\n" + BODY,
    "a row of units under the keys too": HEADER + "(code),year,USD,count\n" + BODY,
    "a row of units with dashes": HEADER + ",-,$,-\n" + BODY,
    "numbered columns below": HEADER + "(1),(2),(3),(4)\n" + BODY,
    "numbered columns above": "(1),(2),(3),(4)\n" + HEADER + BODY,
    "a footnote": HEADER + BODY + "Source: the packing shed\n",
    "footnotes with commas": HEADER + BODY + "\nNotes,,,\n1. Windfalls, 12 crates, are left out,\nUnaudited,,,\n",
    "footnote marks": "fruit,year_ending,sales*,crates (a)\n"
    + BODY.replace("800", "800*").replace("2019", "2019¹")
    + "* Estimated.\n¹ Part of the year was dry.\n(a) Full crates only.\n",
    "a note with a date": HEADER + BODY + "Valued as of:,2019-12-31,,\n",
    "a sentence": HEADER + BODY + "Figures exclude windfalls,,,\n",
    "the header on each page": HEADER + APPLES + HEADER + PEARS,
    "each code once": HEADER + "apple,2018,100,1\n,2019,200,2\npear,2018,400,4\n,2019,800,8\n",
    "a total": HEADER + BODY + "Total,,1500,15\n",
    "a total in the years": HEADER + BODY + ",Grand Total,1500,\n",
    "a total with no name": HEADER + BODY + ",,1500,15\n",
    "a total by another name": HEADER + BODY + "All,All years,1500,15\n",
    "a total on top": HEADER + "Total,,1500,15\n" + BODY,
    "subtotals": HEADER + APPLES + "apple,Total,300,3\n" + PEARS + "pear,Total,1200,12\nTotal,,1500,15\n",
    "subtotals that name no code": HEADER + APPLES + "Subtotal,,300,3\n" + PEARS + "Subtotal,,1200,12\n",
    "subtotals of a pivot table": HEADER + "apple,2018,100,1\n,2019,200,2\napple Total,,300,3\n"
    "pear,2018,400,4\n,2019,800,8\npear Total,,1200,12\nGrand Total,,1500,15\n",
    "totals by year": HEADER + BODY + "Total,2018,500,5\nTotal,2019,1000,10\n",
    "an average": HEADER + BODY + "Average,,375,3.75\n",
    "a total that rounding explains": HEADER + BODY + "Total,,1501,15\n",
}
