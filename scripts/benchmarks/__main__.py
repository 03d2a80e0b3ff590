"""Runs the benchmark, and prints its measurements and ratios as Markdown."""

import argparse
import shutil
from pathlib import Path

from benchmarks.parts import PARTS, REPEATED
from benchmarks.run import Run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, default=Path("benchmark-data"), help="where generated data is kept")
    parser.add_argument("--scale", type=float, default=1, help="a share of the full sizes; the targets assume 1")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to run")
    parser.add_argument("--rounds", type=int, default=6, help="how often to measure the ratios near their targets")
    arguments = parser.parse_args()
    run = Run(arguments.store.resolve(), arguments.scale)
    shutil.rmtree(run.scratch, ignore_errors=True)
    run.scratch.mkdir(parents=True)
    run.demo("The demo, which fills the cache")
    for part in (PARTS[name] for name in arguments.only):
        for _ in range(arguments.rounds if part in REPEATED else 1):
            part(run)
    run.ratio("Highest peak memory, GB", max(cost.memory_gb for costs in run.costs.values() for cost in costs), most=8)
    print(f"\n{run.report()}")


if __name__ == "__main__":
    main()
