"""Runs the benchmark, and prints its measurements and ratios as Markdown."""

import argparse
import shutil
from pathlib import Path

from benchmarks.parts import PARTS, demo
from benchmarks.run import Run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, default=Path("benchmark-data"), help="where generated data is kept")
    parser.add_argument("--scale", type=float, default=1, help="a share of the full sizes; the targets assume 1")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    parser.add_argument("--rounds", type=int, default=2, help="how often to measure everything; the fastest counts")
    arguments = parser.parse_args()
    run = Run(arguments.store.resolve(), arguments.scale)
    for _ in range(arguments.rounds):
        shutil.rmtree(run.store / "scratch", ignore_errors=True)
        for part in (demo, *(PARTS[name] for name in arguments.only)):
            part(run)
    run.ratio("Highest peak memory, GB", run.peak_gb, most=8)
    print(f"\n{run.report()}")


if __name__ == "__main__":
    main()
