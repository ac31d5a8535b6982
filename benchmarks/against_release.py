"""Maryland's `run`, against the same under an earlier release. Run: python benchmarks/against_release.py CHECKOUT"""

import compileall
import statistics
import sys
import tempfile
from pathlib import Path

from measure import measure

FILING = "MD/CA-2020-BRLA1"
PAIRS = 15
MOST_TIMES_EARLIER = 1.0


def cpu_seconds(checkout: Path) -> float:
    """`python -m` looks first in the folder that it starts in, so each checkout runs its own engine and rules."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "ratewright", "run", FILING, "--out", out]
        return measure(command, cwd=checkout / "engine").cpu_seconds


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    checkouts = Path(sys.argv[1]).resolve(), Path(__file__).resolve().parents[1]
    for checkout in checkouts:
        compileall.compile_dir(checkout / "engine", quiet=1)
    # In turns, so that whatever else the machine is doing slows both alike.
    pairs = [[cpu_seconds(checkout) for checkout in checkouts] for _ in range(PAIRS)]
    earlier, now = (statistics.median(times) for times in zip(*pairs, strict=True))
    ratio = statistics.median(second / first for first, second in pairs)
    print(f"Processor time, median of {PAIRS}: earlier {earlier:.2f} s, now {now:.2f} s, {ratio:.2f} x")
    print(f"Within {MOST_TIMES_EARLIER} x: {'yes' if ratio <= MOST_TIMES_EARLIER else 'NO'}")
    return 0 if ratio <= MOST_TIMES_EARLIER else 1


if __name__ == "__main__":
    sys.exit(main())
