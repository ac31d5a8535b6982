"""Maryland's report in each format, against importing pandas. Run: python benchmarks/reports.py"""

import sys
import tempfile
from pathlib import Path

from measure import measure, ratewright

FILING = "MD/CA-2020-BRLA1"
REPEATS = 3
MOST_SECONDS = 10
MOST_HTML_MEGABYTES = 5


def main() -> int:
    pandas = measure([sys.executable, "-c", "import pandas"], REPEATS)
    print(f"{'import pandas':14} {pandas.seconds:5.2f} s {1:5.1f} x {pandas.megabytes:4.0f} MB")
    met = True
    for suffix in ("html", "pdf", "xlsx"):
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / f"report.{suffix}"
            run = measure(ratewright("report", FILING, "--out", out), REPEATS)
            size = out.stat().st_size / 1e6
        met &= run.seconds < MOST_SECONDS and (suffix != "html" or size < MOST_HTML_MEGABYTES)
        ratio = run.seconds / pandas.seconds
        print(f"{suffix:14} {run.seconds:5.2f} s {ratio:5.1f} x {run.megabytes:4.0f} MB, a file of {size:.1f} MB")
    print(f"Each under {MOST_SECONDS} s, and the HTML under {MOST_HTML_MEGABYTES} MB: {'yes' if met else 'NO'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
