"""One run of the benchmark: what it has measured, and its report."""

import shutil
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from benchmarks import baselines, data
from benchmarks.baselines import BIN
from benchmarks.measure import Cost, measure, warm
from benchmarks.stages import STAGES, seconds_by_stage


@dataclass
class Ratio:
    """Its value in each round. Without a target, it only explains another ratio."""

    most: float | None
    least: float | None
    values: list[float] = field(default_factory=list)

    def cells(self) -> list[str]:
        value = median(self.values)
        spread = f"{min(self.values):.2f} to {max(self.values):.2f}" if min(self.values) < max(self.values) else ""
        target = f"at most {self.most:g}" if self.most else f"at least {self.least:g}" if self.least else ""
        is_met = value <= self.most if self.most else value >= (self.least or 0)
        return [f"{value:.2f}", spread, target, ("met" if is_met else "missed") if target else ""]


@dataclass
class Run:
    store: Path
    scale: float
    costs: dict[str, list[Cost]] = field(default_factory=lambda: defaultdict(list))
    stages: dict[str, list[dict[str, float]]] = field(default_factory=lambda: defaultdict(list))
    ratios: dict[str, Ratio] = field(default_factory=dict)

    def size(self, full: int) -> int:
        return max(10, round(full * self.scale))

    def note(self, name: str, cost: Cost) -> Cost:
        print(f"{name}: {cost.wall:.1f} s, {cost.cpu:.1f} CPU s, {cost.memory_gb:.1f} GB", flush=True)
        self.costs[name].append(cost)
        return cost

    def ratio(self, name: str, value: float, most: float | None = None, least: float | None = None) -> None:
        self.ratios.setdefault(name, Ratio(most, least)).values.append(value)

    @property
    def scratch(self) -> Path:
        return self.store / "scratch"

    @property
    def warehouse(self) -> Path:
        return self.scratch / "warehouse"

    @property
    def small_warehouse(self) -> Path:
        return self.scratch / "small-warehouse"

    def refresh(self, name: str | None, folder: Path, warehouse: Path, *flags: str, to: int = 12) -> Cost:
        period = ["--from", f"{data.YEAR}-01", "--to", f"{data.YEAR}-{to:02}"]
        cost = measure(BIN / "nettarief", "refresh", folder, "--warehouse", warehouse, *period, *flags)
        if name:
            self.stages[name].append(seconds_by_stage(warehouse))
            self.note(name, cost)
        return cost

    def first_build(self, name: str | None, folder: Path, *flags: str, to: int = 12) -> Cost:
        shutil.rmtree(self.warehouse, ignore_errors=True)
        return self.refresh(name, folder, self.warehouse, *flags, to=to)

    def later_refresh(self, name: str | None, folder: Path, to: int = 12) -> Cost:
        """Without a name it only prepares the next one."""
        return self.refresh(name, folder, self.warehouse, to=to)

    def fixed_cost(self, subject: str) -> Cost:
        """A first build of three connections. The machine's speed drifts, so it is run anew for each ratio."""
        folder = data.generated(self.store, data.gas_year if subject == "Gas" else data.parquet_year, 3)
        shutil.rmtree(self.small_warehouse, ignore_errors=True)
        return self.refresh(f"{subject}: three connections", folder, self.small_warehouse)

    def unchanged(self) -> Cost:
        """Follows the fixed cost of electricity."""
        folder = data.generated(self.store, data.parquet_year, 3)
        return self.note("The same again, unchanged", self.refresh(None, folder, self.small_warehouse))

    def demo(self, name: str) -> Cost:
        folder = self.scratch / "demo"
        if not folder.exists():
            measure(BIN / "nettarief", "init", folder)
        return self.first_build(name, folder)

    def year(self) -> Path:
        """With gaps, as real readings have."""
        return data.generated(self.store, data.gaps, self.size(10_000))

    def floor(self, name: str, readings: Path, column: str = "kwh") -> Cost:
        warm(*readings.iterdir())
        return self.note(name, baselines.floor(readings, column))

    def report(self) -> str:
        ratios = sorted(self.ratios.items(), key=lambda named: "fixed cost" in named[0])
        lines = ["| Ratio | Median | Over the rounds | Target | |", "|---|--:|--:|---|---|"]
        lines += [f"| {' | '.join([name, *ratio.cells()])} |" for name, ratio in ratios]
        lines += [
            "",
            f"| Work | Wall s | CPU s | Peak GB | {' | '.join(STAGES)} |",
            "|---|" + "--:|" * (3 + len(STAGES)),
        ]
        for name, costs in self.costs.items():
            figures = [median(cost.wall for cost in costs), median(cost.cpu for cost in costs)]
            figures.append(max(cost.memory_gb for cost in costs))
            figures += [median(one[stage] for one in self.stages[name]) for stage in STAGES if name in self.stages]
            cells = [f"{figure:.1f}" for figure in figures] + [""] * (3 + len(STAGES) - len(figures))
            lines.append(f"| {' | '.join([name, *cells])} |")
        return "\n".join(lines)
