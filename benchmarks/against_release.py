"""`run` and `rate`, against the same under an earlier release. Run: python benchmarks/against_release.py CHECKOUT"""

import compileall
import statistics
import sys
import tempfile
from pathlib import Path

from measure import measure

from book import FILING, Bench

MARYLAND = "MD/CA-2020-BRLA1"
VEHICLES = 3_000_000
PAIRS = 11
MOST_TIMES_EARLIER = 1.0


def cpu_seconds(checkout: Path, arguments: list[object]) -> float:
    """`python -m` looks first in the folder that it starts in, so each checkout runs its own engine and rules."""
    return measure([sys.executable, "-m", "ratewright", *map(str, arguments)], cwd=checkout / "engine").cpu_seconds


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    checkouts = Path(sys.argv[1]).resolve(), Path(__file__).resolve().parents[1]
    for checkout in checkouts:
        compileall.compile_dir(checkout / "engine", quiet=1)
    met = True
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        bench.make("plain", VEHICLES)
        run = ["run", MARYLAND, "--out", Path(folder) / "exhibits"]
        for arguments in (run, ["rate", FILING, bench.book, "--out", bench.ours]):
            # In turns, so that whatever else the machine is doing slows both alike.
            pairs = [[cpu_seconds(checkout, arguments) for checkout in checkouts] for _ in range(PAIRS)]
            earlier, now = (statistics.median(times) for times in zip(*pairs, strict=True))
            ratio = statistics.median(second / first for first, second in pairs)
            met &= ratio <= MOST_TIMES_EARLIER
            print(
                f"{arguments[0]}: CPU time, median of {PAIRS}: earlier {earlier:.2f} s, now {now:.2f} s, {ratio:.2f} x"
            )
    print(f"Each within {MOST_TIMES_EARLIER} x: {'yes' if met else 'NO'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
