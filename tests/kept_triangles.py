"""One made-up triangle, in the many forms that people and programs keep it in."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from orchard import PLOT, field
from ratewright.read.source_options import Ages, TableShape
from ratewright.values.kinds import Type

YEAR = field("year_ending", Type.DATE, "Year ending")
AGE = field("age_months", label="Age in months", whole=True, minimum=Fraction(1), maximum=Fraction(1200))
PAID = field("paid", unit="dollars", may_be_blank=True)
UNDATED = TableShape([PLOT, YEAR, AGE], [PAID], across="age_months", ages=Ages("year_ending"))
DATED = replace(UNDATED, ages=Ages("year_ending", until=date(2019, 12, 31), until_name="valued_at"))

MEANT = [
    f"a|{year}-12-31|{age}|{paid}"
    for year, row in ((2017, (10, 15, 16)), (2018, (0, -4)), (2019, (12,)))
    for age, paid in zip((12, 24, 36), row, strict=False)
]
ROWS = "a,2017,10,15,16\na,2018,0,-4,{0}\na,2019,12,{0},{0}\n"
BODY = ROWS.format("")
HEADER = "plot,year_ending,12,24,36\n"
BY_DATE = "a,2017,10,15,16\na,2018,{0},0,-4\na,2019,{0},{0},12\n"

SAME = {
    **{
        f"padded with {mark}": HEADER + ROWS.format(mark)
        for mark in ["0", "0.00", "$0", "-", "—", "NA", "N/A", "n.a.", "NaN", "null", "#N/A", ".", "x"]
    },
    "padded with errors": HEADER + "a,2017,10,15,16\na,2018,0,-4,#DIV/0!\na,2019,12,#REF!,#VALUE!\n",
    **{
        f"ages like {form}": f"plot,year_ending,{','.join(form.replace('#', str(n)) for n in (12, 24, 36))}\n{BODY}"
        for form in (
            "X#",
            "V#",
            "dev_#",
            "Age # mos",
            "#m",
            "# Months",
            "m#",
            "@#",
            "#.0",
            "Paid_#",
            "_#",
            "At # months",
        )
    },
    "ages in years": "plot,year_ending,Year 1,Year 2,Year 3\n" + BODY,
    "ages in quarters": "plot,year_ending,Q4,Q8,Q12\n" + BODY,
    "valuation dates": "plot,year_ending,12/31/2017,12/31/2018,12/31/2019\n" + BY_DATE.format(""),
    "valuation years, padded": "plot,year_ending,2017,2018,2019\n" + BY_DATE.format("0"),
    "valuation dates from R": "plot,year_ending,X2017.12.31,X2018.12.31,X2019.12.31\n" + BY_DATE.format("NA"),
    "valuation day numbers": "plot,year_ending,43100,43465,43830\n" + BY_DATE.format("-"),
    "valuation dates with words": "plot,year_ending,As of 12/2017,As of 12/2018,As of 12/2019\n" + BY_DATE.format(""),
    "a banner over the ages": ",,Age in months,,\n" + HEADER + BODY,
    "key headings above the ages": "plot,year_ending,Paid,,\n,,12,24,36\n" + BODY,
    "key headings below the ages": "age_months,,12,24,36\nplot,year_ending,,,\n" + BODY,
    "any heading over the years": "plot,AY \\ Age,12,24,36\n" + BODY,
    "no heading over the years": "plot,,12,24,36\n" + BODY,
    "years with a prefix": HEADER + BODY.replace("a,2", "a,AY 2"),
    "a code given once": HEADER + BODY.replace("\na,", "\n,"),
    "a total": HEADER + BODY + "Total,,22,11,16\n",
    "years across the top": "plot,age_months,2017,2018,2019\na,12,10,0,12\na,24,15,-4,0\na,36,16,0,0\n",
    "long, padded": "plot,year_ending,age_months,paid\n" + "\n".join(MEANT).replace("|", ",") + "\na,2019,24,0\n",
    "long, by valuation date": "plot,year_ending,age_months,paid\na,2017,2017-12-31,10\na,2017,2018-12-31,15\n"
    "a,2017,2019-12-31,16\na,2018,2018-12-31,0\na,2018,2019-12-31,-4\na,2019,2019-12-31,12\n",
}
