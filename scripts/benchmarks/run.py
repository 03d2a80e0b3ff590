"""One run of the benchmark: what it has measured, and its report."""

import shutil
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks import baselines, data
from benchmarks.baselines import BIN
from benchmarks.measure import Cost, measure
from benchmarks.stages import STAGES, seconds_by_stage


@dataclass
class Run:
    store: Path
    scale: float
    costs: dict[str, Cost] = field(default_factory=dict)
    stages: dict[str, dict[str, float]] = field(default_factory=dict)
    ratios: dict[str, str] = field(default_factory=dict)
    peak_gb: float = 0

    def size(self, full: int) -> int:
        return max(10, round(full * self.scale))

    def note(self, name: str, cost: Cost) -> Cost:
        """Gives the fastest of the rounds so far: other work on the machine only ever adds time."""
        print(f"{name}: {cost.wall:.1f} s, {cost.cpu:.1f} CPU s, {cost.memory_gb:.1f} GB", flush=True)
        self.peak_gb = max(self.peak_gb, cost.memory_gb)
        self.costs[name] = min(cost, self.costs.get(name, cost), key=lambda one: one.wall)
        return self.costs[name]

    def ratio(self, name: str, value: float, most: float | None = None, least: float | None = None) -> None:
        """Without a target, it only explains another ratio."""
        target = f"at most {most:g}" if most else f"at least {least:g}" if least else ""
        verdict = "met" if (least or 0) <= value <= (most or value) else "missed"
        self.ratios[name] = f"| {name} | {value:.2f} | {target} | {verdict if target else ''} |"

    @property
    def warehouse(self) -> Path:
        return self.store / "scratch" / "warehouse"

    def refresh(self, name: str, folder: Path, *flags: str, is_first: bool = True, to: int = 12) -> Cost:
        if is_first:
            shutil.rmtree(self.warehouse, ignore_errors=True)
        period = ["--from", f"{data.YEAR}-01", "--to", f"{data.YEAR}-{to:02}"]
        cost = measure(BIN / "nettarief", "refresh", folder, "--warehouse", self.warehouse, *period, *flags)
        if self.note(name, cost) is cost:
            self.stages[name] = seconds_by_stage(self.warehouse)
        return self.costs[name]

    def beyond_demo(self, cost: Cost) -> Cost:
        return cost - self.costs["Demo, second run"]

    def year(self) -> Path:
        return data.generated(self.store, data.parquet_year, self.size(10_000))

    def floor(self, name: str = "Floor") -> Cost:
        readings = self.year() / "electricity_readings"
        baselines.floor(readings)  # Both sides find the files in the page cache.
        return self.note(name, baselines.floor(readings))

    def report(self) -> str:
        lines = ["| Ratio | Measured | Target | |", "|---|--:|---|---|", *self.ratios.values(), ""]
        lines += [f"| Work | Wall s | CPU s | Peak GB | {' | '.join(STAGES)} |", "|---|" + "--:|" * (3 + len(STAGES))]
        for name, cost in self.costs.items():
            stages = [f"{seconds:.1f}" for seconds in self.stages.get(name, {}).values()] or [""] * len(STAGES)
            lines.append(f"| {name} | {cost.wall:.1f} | {cost.cpu:.1f} | {cost.memory_gb:.1f} | {' | '.join(stages)} |")
        return "\n".join(lines)
