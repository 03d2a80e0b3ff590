"""What `import nettarief` offers."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from nettarief.core.arguments import Number
from nettarief.core.console import Silent, Steps
from nettarief.core.errors import UsageError
from nettarief.inputs.landing.folder import Landed
from nettarief.jobs import asking
from nettarief.jobs import refresh as jobs
from nettarief.outputs.summary import summarise
from nettarief.warehouse import runlog
from nettarief.warehouse.folder import Warehouse

if TYPE_CHECKING:
    import pandas

File = str | os.PathLike[str]


@dataclass(frozen=True)
class Billed:
    """One connection's bill. The frames have the columns of their marts, with amounts as `Decimal`."""

    lines: "pandas.DataFrame"
    """As `fct_charges`."""
    advice: "pandas.DataFrame"
    """As `fct_contract_advice`."""
    findings: "pandas.DataFrame"
    """As `fct_findings`. With one of severity `error`, lines are missing or provisional."""
    fuse_advice: "pandas.DataFrame"
    """As `fct_fuse_advice`."""

    @property
    def amount_eur(self) -> Decimal:
        return sum(self.lines["amount_eur"], Decimal("0.00"))


@dataclass(frozen=True)
class Refreshed:
    """What a refresh published."""

    file: Path
    """The DuckDB file with the marts."""
    amount_eur: Decimal
    errors: int
    """The findings of severity `error`. With any, the command ends with status 3."""
    warnings: int
    summary: dict[str, Any]
    """What `nettarief refresh --json` prints."""
    landed: Landed = field(repr=False)
    """Internal: how each file was read."""


def _as_file(readings: "pandas.Series", column: str, folder: Path) -> Path:
    """A series goes in as a file, and so gets the checks of one."""
    import pandas

    if not isinstance(readings, pandas.Series) or not isinstance(readings.index, pandas.DatetimeIndex):
        raise UsageError(f"The readings must be a path, or a pandas Series of {column} with interval starts as index.")
    values = readings if pandas.api.types.is_numeric_dtype(readings) else readings.astype("string")
    pandas.DataFrame({"start": readings.index, column: values.array}).to_parquet(folder / "series.parquet")
    return folder / "series.parquet"


def bill(
    readings: "File | Sequence[File] | pandas.Series | None" = None,
    *,
    operator: str,
    capacity: str,
    contracted_kw: Number | None = None,
    contracted_m3h: Number | None = None,
    annual_m3: Number | None = None,
    grid_level: str | None = None,
    connection_type: str | None = None,
    congestion: bool = False,
    margin: Number | None = None,
    rates: int | None = None,
    tariffs: File | None = None,
    estimate: Number | None = None,
    meter: str | None = None,
    sheet: str | None = None,
    first: str | date | None = None,
    last: str | date | None = None,
    scenario: File | None = None,
) -> Billed:
    """Bills one connection, as `nettarief bill` does. Each argument is the option of its name.

    `readings` is one or more exports or e-invoices, or a Series of kWh (for gas, m³) by interval start. A time
    without a zone is Dutch local time. `first` and `last` are `--from` and `--to`, as in "2026-03".

    Raises `NettariefError` with the message that the command prints.
    """
    given = dict(locals())
    from nettarief.single.asking import ask, is_gas
    from nettarief.single.bill import billed

    with TemporaryDirectory() as scratch:
        if readings is None or isinstance(readings, str | os.PathLike):
            paths = [] if readings is None else [Path(readings)]
        elif isinstance(readings, list | tuple) and all(isinstance(one, str | os.PathLike) for one in readings):
            paths = [Path(one) for one in readings]
        else:
            paths = [_as_file(readings, "m3" if is_gas(str(capacity)) else "kwh", Path(scratch))]
        with billed(ask(paths, given), Silent()) as done, done.warehouse.read() as published:
            queries = [
                "fct_charges order by month, component, first_day, line_ref",
                "fct_contract_advice order by first_day",
                "fct_findings where code != 'invalid_ean' or account_id != 'connection' order by severity, month, code",
                "fct_fuse_advice",
            ]
            tables: list[Any] = [published.cursor().sql(f"from marts.{one}").to_arrow_table() for one in queries]
    return Billed(*(table.to_pandas() for table in tables))


def refresh(
    input: File,
    warehouse: File | None = None,
    *,
    first: str | date | None = None,
    last: str | date | None = None,
    memory_limit: str | None = None,
    engine: str | None = None,
    spark_master: str | None = None,
    force: bool = False,
    keep: int | None = None,
    changes: bool | None = None,
    progress: bool = False,
) -> Refreshed:
    """Loads, builds, audits and publishes, as `nettarief refresh` does. Each argument is the option of its name.

    `first` and `last` are `--from` and `--to`, as in "2026-03". `progress` shows the steps on standard error.

    Raises `NettariefError` with the message that the command prints; nothing is then published.
    """
    folder, place = Path(input), None if warehouse is None else Path(warehouse)
    try:
        job = asking.job(folder, place, first, last, memory_limit, engine, spark_master)
        job = replace(job, is_forced=force, keeping=asking.keeping(folder, keep, changes), runs_suites=True)
    except Exception as error:
        runlog.log_failure(asking.likely_warehouse(folder, place), error)
        raise
    with runlog.logged(job.warehouse) as facts:
        landed = jobs.refresh(job, Steps() if progress else Silent())
        found = _summary(job.warehouse, landed)
        logged = "first_month", "last_month", "amount_eur", "errors", "warnings", "unchanged"
        facts |= {name: found[name] for name in logged}
    return Refreshed(job.warehouse.published, found["amount_eur"], found["errors"], found["warnings"], found, landed)


def _summary(warehouse: Warehouse, landed: Landed) -> dict[str, Any]:
    done = {"outcome": "published", "unchanged": landed.is_unchanged, "files_read": landed.files_read}
    with warehouse.read() as connection:
        return done | summarise(warehouse, connection, landed.is_unchanged)
