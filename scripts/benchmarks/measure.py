"""Wall time, CPU time and peak memory of a command with all its child processes."""

import contextlib
import os
import resource
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import astuple, dataclass
from pathlib import Path
from statistics import fmean

import psutil


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    memory_gb: float

    def __sub__(self, other: "Cost") -> "Cost":
        return Cost(self.wall - other.wall, self.cpu - other.cpu, self.memory_gb)

    @staticmethod
    def mean(costs: list["Cost"]) -> "Cost":
        return Cost(*map(fmean, zip(*map(astuple, costs), strict=True)))


def warm(*files: Path) -> None:
    """Reads them, so that both sides of a ratio find them in the page cache."""
    for file in files:
        with file.open("rb") as opened:
            while opened.read(1 << 24):
                pass


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _resident(pid: int) -> int:
    with contextlib.suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(one.memory_info().rss for one in (process, *process.children(recursive=True)))
    return 0


def measure(*command: object, cwd: Path | None = None) -> Cost:
    """Memory is the highest sum over the process tree, sampled ten times a second."""
    os.sync()  # What an earlier step wrote must not be flushed at this one's cost.
    cpu, started, peak = _children_cpu(), time.monotonic(), 0
    with tempfile.TemporaryFile("w+") as output, ThreadPoolExecutor(1) as waiter:
        process = subprocess.Popen(list(map(str, command)), cwd=cwd, stdout=output, stderr=subprocess.STDOUT)
        ending = waiter.submit(process.wait)
        while wait([ending], timeout=0.1).not_done:
            peak = max(peak, _resident(process.pid))
        if process.returncode not in (0, 3):  # 3 is a refresh with error findings.
            output.seek(0)
            raise SystemExit(f"{' '.join(map(str, command))} ended with {process.returncode}:\n{output.read()}")
    return Cost(time.monotonic() - started, _children_cpu() - cpu, peak / 1e9)
