"""What a caller asks of one connection's bill, checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from nettarief.core import arguments
from nettarief.core.errors import UsageError
from nettarief.core.period import FIRST_YEAR, LAST_YEAR
from nettarief.jobs.compare import find_scenario
from nettarief.single.folder import Contract

_NUMBERS = "contracted_kw", "contracted_m3h", "annual_m3", "estimate", "margin"
_ONLY_FOR = {"electricity": ("contracted_kw", "congestion"), "gas": ("contracted_m3h", "annual_m3", "connection_type")}


@dataclass(frozen=True)
class Asked:
    paths: list[Path]
    contract: Contract
    first: date | None
    last: date | None
    meter: str | None
    sheet: str | None
    scenario: Path | None = None

    def check_output(self, option: str, path: Path | None, *more: Path) -> None:
        read = [*self.paths, *more, *filter(None, [self.contract.tariffs])]
        if path and path.resolve() in [file.resolve() for file in read]:
            raise UsageError(f"{option} {path} would overwrite an input file; name another")


def is_gas(capacity: str) -> bool:
    return capacity.strip().upper().startswith("G")


def ask(paths: list[Path], options: Mapping[str, Any]) -> Asked:
    """`options` has the arguments of `nettarief.bill`, by name."""
    given = {name: value for name, value in options.items() if value is not None}
    given |= {name: arguments.number(given[name]) for name in _NUMBERS if name in given}
    capacity = str(given["capacity"])
    commodity, other = ("gas", "electricity") if is_gas(capacity) else ("electricity", "gas")
    if foreign := [name for name in _ONLY_FOR[other] if given.get(name)]:
        raise UsageError(f"--{foreign[0].replace('_', '-')} does not go with --capacity {capacity}")
    if not FIRST_YEAR <= given.get("rates", FIRST_YEAR) <= LAST_YEAR:
        raise UsageError(f"--rates must be a year from {FIRST_YEAR} to {LAST_YEAR}")
    columns = {name: given.get(name) for name in ("operator", "grid_level", *_ONLY_FOR[commodity])}
    if commodity == "gas":
        columns |= {"meter_type": capacity, "telemetry": str("contracted_m3h" in given)}
    else:
        columns |= {"capacity": capacity, "congestion_area": str(bool(columns.pop("congestion")))}
    tariffs = Path(given["tariffs"]) if "tariffs" in given else None
    return Asked(
        paths,
        Contract(commodity, columns, given.get("rates"), tariffs, given.get("estimate"), given.get("margin")),
        *arguments.months(given.get("first"), given.get("last")),
        given.get("meter"),
        given.get("sheet"),
        find_scenario(str(given["scenario"])) if "scenario" in given else None,
    )
