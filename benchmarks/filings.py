"""The whole `run` command for each filing, against importing pandas. Run: python benchmarks/filings.py"""

import sys
import tempfile

from measure import measure, ratewright

FILINGS = ["MD/CA-2020-BRLA1", "MD/CA-2021-RZR1", "SC/CA-2021-RZRLC", "SC/CA-2021-RZRLC-amended"]
REPEATS = 7
MOST_TIMES_PANDAS = 3
MOST_MEGABYTES = 200


def main() -> int:
    pandas = measure([sys.executable, "-c", "import pandas"], REPEATS)
    print(f"{'import pandas':26} {pandas.seconds:5.2f} s {1:5.2f} x {pandas.megabytes:4.0f} MB")
    met = True
    for filing in FILINGS:
        with tempfile.TemporaryDirectory() as out:
            run = measure(ratewright("run", filing, "--out", out), REPEATS)
        ratio = run.seconds / pandas.seconds
        met &= ratio <= MOST_TIMES_PANDAS and run.megabytes < MOST_MEGABYTES
        print(f"{filing:26} {run.seconds:5.2f} s {ratio:5.2f} x {run.megabytes:4.0f} MB")
    print(f"Within {MOST_TIMES_PANDAS} x and {MOST_MEGABYTES} MB: {'yes' if met else 'NO'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
