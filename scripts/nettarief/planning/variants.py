"""The variants that `whatif` tries, and the load of each."""

from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from nettarief.core import arguments, sql
from nettarief.core.errors import InputError, UsageError
from nettarief.inputs.contract.schema import Table
from nettarief.loads import battery, schedule
from nettarief.loads.battery import Battery
from nettarief.outputs import load_curve
from nettarief.outputs.language import Language
from nettarief.single import files
from nettarief.single.asking import Asked

_MOST = 100
Load = dict[str, np.ndarray]
"""By interval: second, local_time, month, minutes, and milli, which is Wh or litres."""


@dataclass(frozen=True)
class Variant:
    battery: Battery | None = None
    added: str | None = None
    growth: str | None = None
    block: str | None = None

    def name(self, tr: Language) -> str:
        added = self.added if not self.added or not Path(self.added).is_file() else Path(self.added).name
        parts = [
            added and tr("Added load {load}", load=added),
            self.growth and tr("Growth {percent}%", percent=tr.number(Decimal(self.growth))),
            self.battery
            and tr("Battery {kw} kW / {kwh} kWh", kw=tr.number(self.battery.kw), kwh=tr.number(self.battery.kwh)),
            self.block and tr("Time block {hours}", hours=self.block),
        ]
        return " + ".join(str(part) for part in parts if part) or tr("Unchanged")

    @property
    def terms(self) -> dict[str, str]:
        """What it changes in the register."""
        if not self.block:
            return {}
        hours = Decimal(int(schedule.quarters(self.block).sum())) / 28
        return {"transport_right": "time_block", "block_hours_per_day": f"{hours:.4f}"}


def batteries(sizes: list[str], sweep: str | None, steps: int, round_trip_percent: float) -> list[Battery]:
    found = [Battery.parse(size, round_trip_percent / 100) for size in sizes]
    if sweep:
        most = Battery.parse(sweep, round_trip_percent / 100)
        found += [
            replace(most, kw=round(most.kw * step / steps, 2), kwh=round(most.kwh * step / steps, 2))
            for step in range(1, steps + 1)
        ]
    return found


def variants(
    asked: Asked, tried: list[Battery], added: list[str], growths: list[str], blocks: list[str], combines: bool
) -> list[Variant]:
    """The unchanged one first."""
    if asked.contract.commodity == "gas" and (tried or blocks):
        raise UsageError("A battery and a time block are for electricity; for gas, use --add-load or --growth")
    if invoices := [path for path in asked.paths if path.suffix.lower() == ".xml"]:
        raise UsageError(f"{invoices[0]} has no load curve; name meter exports only")
    for text in (text for text in added if not Path(text).is_file()):
        if not schedule.is_schedule(text):
            raise UsageError(f'--add-load {text} is neither a file nor a schedule such as "44kW Mon-Fri 08:00-17:00"')
        schedule.load(text, load_curve.power_unit(asked.contract.readings))
    for text in blocks:
        schedule.quarters(text)
    loads = [Variant(added=text) for text in added] + [Variant(growth=arguments.percentage(one)) for one in growths]
    found = [Variant(battery=one) for one in tried] + loads + [Variant(block=text) for text in blocks]
    found += [replace(load, battery=one) for load in loads for one in tried if combines]
    if not 0 < len(found) <= _MOST:
        raise UsageError(f"Name 1 to {_MOST} variants, with --battery, --sweep, --add-load, --growth or --block")
    return list(dict.fromkeys([Variant(), *found]))


def _from_file(path: Path, load: Load, table: Table) -> tuple[np.ndarray, list[str]]:
    """Its energy in each interval of the load, and what is doubtful about it."""
    with TemporaryDirectory() as scratch, sql.connect() as connection:
        landed = files.land(files.loose_files([path], table=table.name), Path(scratch))
        load_curve.declare(connection, landed, table)
        if sql.value(connection, "select count(distinct ean) from load_curve") > 1:
            raise InputError(f"{path} holds several connections. Save the load to add as a file of its own.")
        if faults := load_curve.faults(connection, landed, landed.sources):
            raise InputError("\n".join(faults))
        if sql.value(connection, "select count(*) from load_curve where has_conflict"):
            raise InputError(f"{path} has different readings for one interval. `nettarief inspect` shows the first.")
        quarters = connection.execute("""
            select second + 900 * unnest(range(length // 15)) as second, (1000 * power)::double / 4 as milli
            from load_curve where amount is not null order by 1
        """).fetchnumpy()
    edges = [np.searchsorted(quarters["second"], load["second"] + 60 * load["minutes"] * end) for end in (0, 1)]
    if not (used := int((edges[1] - edges[0]).sum())):
        raise InputError(f"{path} has no reading in the days of the export. Give it the same dates, or use a schedule.")
    total, wanted = np.concatenate([[0], np.cumsum(quarters["milli"])]), int(load["minutes"].sum()) // 15
    doubts = [f"{path.name} covers {used:,} of {wanted:,} quarter-hours; nothing is added to the others."]
    return total[edges[1]] - total[edges[0]], doubts * (used < wanted)


def loads_of(wanted: list[Variant], load: Load, table: Table) -> tuple[list[np.ndarray], list[str]]:
    """Each variant's offtake in the intervals of `load`, and what is doubtful about the files that are added."""
    hours, added, doubts, found = load["minutes"] / 60, dict[str | None, np.ndarray | int]({None: 0}), [], []
    for text in dict.fromkeys(variant.added for variant in wanted if variant.added):
        if Path(text).is_file():
            added[text], own = _from_file(Path(text), load, table)
            doubts += own
        else:
            week = schedule.load(text, load_curve.power_unit(table))
            added[text] = schedule.mean_over(week, load["local_time"], load["minutes"]) * hours
    for variant in wanted:
        milli = np.rint(load["milli"] * (1 + float(variant.growth or 0) / 100) + added[variant.added]).astype(np.int64)
        found.append(battery.dispatch(milli, hours, load["month"], variant.battery) if variant.battery else milli)
    return found, doubts


def outside_block(variant: Variant, load: Load) -> np.ndarray:
    """An hour that is partly in the block counts in proportion."""
    if not variant.block:
        return np.zeros(len(load["milli"]), np.int64)
    share = schedule.mean_over(schedule.quarters(variant.block), load["local_time"], load["minutes"])
    return np.rint(load["milli"] * (1 - share)).astype(np.int64)
