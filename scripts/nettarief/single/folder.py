"""Writes the input folder that bills one connection: a register of one row, and the files as they are."""

import shutil
from dataclasses import asdict, dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.core.files import write_csv
from nettarief.core.period import DUTCH_TIME, FIRST_YEAR
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.settings import NAME, as_toml
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing.discover import InputFile
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.readings.layout import quoted
from nettarief.outputs import load_curve
from nettarief.single.files import UNNAMED

REGISTER = "options/{commodity}_connections.csv"


@dataclass(frozen=True)
class Contract:
    commodity: str
    columns: dict[str, str | None]
    """The register's columns that the command line gives."""
    rates_year: int | None = None
    tariffs: Path | None = None
    estimate_percent: str | None = None
    margin_percent: str | None = None

    @property
    def readings(self) -> Table:
        return TABLES[f"{self.commodity}_readings"]


@dataclass(frozen=True)
class Covered:
    """The one connection of the files, and the whole days from their first reading to their last."""

    ean: str
    first_day: date
    last_day: date


def _extent(connection: sql.Connection, sources_extent: list[int]) -> tuple[int, int]:
    """A lone reading, such as one with a mistyped year, does not stretch it."""
    first, last = connection.execute("""
        select min(second), max(second + 60 * length)
        from (from load_curve qualify count(*) over (partition by day) > 1)
    """).fetchall()[0]
    if first is None and not sources_extent:
        raise InputError("The files hold no readings that can be used. `nettarief inspect FILE` shows why.")
    return (min(sources_extent), max(sources_extent) + 86_400) if first is None else (first, last)


def covered(connection: sql.Connection, landed: Landed, table: Table) -> Covered:
    """`connection` has the files' load curve."""
    named = (
        sql.value(connection, "select list(distinct ean order by ean) from load_curve where ean != ?", UNNAMED) or []
    )
    if len(named) > 1:
        raise InputError(f'The files hold {len(named)} connections: {quoted(named)}. Pick one: --meter "{named[0]}"')
    sources = [source for source in landed.sources if source.table == table.name]
    seconds = [second for source in sources for second in (source.first_second, source.last_second) if second]
    day_start = timedelta(hours=load_curve.GAS_DAY_HOUR * (table.measure == "m3"))
    first, last = (datetime.fromtimestamp(second, DUTCH_TIME) - day_start for second in _extent(connection, seconds))
    first_day = max(first.date() + timedelta(days=first.time() > time(1)), date(FIRST_YEAR, 1, 1))
    last_day = last.date() - timedelta(days=last.time() < time(23))
    if first_day > last_day:
        raise InputError(f"The readings cover no whole day from {FIRST_YEAR} on. Export a month or more.")
    stated = {source.settings.get("ean", UNNAMED) for source in sources} - {UNNAMED}
    return Covered(named[0] if named else stated.pop() if len(stated) == 1 else UNNAMED, first_day, last_day)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def register_row(contract: Contract, days: Covered) -> dict[str, object]:
    return {"ean": days.ean, "valid_from": days.first_day, "valid_to": days.last_day, **contract.columns}


def write_folder(folder: Path, contract: Contract, days: Covered) -> None:
    write_csv(folder / REGISTER.format(commodity=contract.commodity), [register_row(contract, days)])
    years = range(days.first_day.year, days.last_day.year + 1)
    parameters: list[tuple[str, int, int, object]] = [("advise_despite_gaps", years[0], years[-1], 1)]
    percentages = {"estimate_percent": contract.estimate_percent, "advice_margin_percent": contract.margin_percent}
    parameters += [(name, years[0], years[-1], value) for name, value in percentages.items() if value]
    parameters += [
        ("rate_years_ahead", year, year, contract.rates_year - year) for year in years if contract.rates_year
    ]
    write_csv(
        folder / "options/parameters.csv",
        [
            {"name": name, "valid_from": date(first, 1, 1), "valid_to": date(last, 12, 31), "value": value}
            for name, first, last, value in parameters
        ],
    )
    if contract.tariffs:
        _copy(contract.tariffs, folder / "tariffs" / contract.tariffs.name)


def add_invoices(folder: Path, paths: list[Path]) -> None:
    for number, path in enumerate(paths, 1):
        _copy(path, folder / (f"{number}/{path.name}" if (folder / path.name).exists() else path.name))


def add_exports(folder: Path, files: list[InputFile], landed: Landed, days: Covered) -> None:
    blocks = []
    for file, receipt in zip(files, landed.receipts, strict=True):
        _copy(file.path, folder / file.name)
        is_unnamed = any(source.settings.get("ean") == UNNAMED for source in receipt.sources)
        blocks.append(as_toml(file.name, asdict(file.settings) | ({"ean": days.ean} if is_unnamed else {})))
    (folder / NAME).write_text("\n".join(blocks), encoding="utf-8")
