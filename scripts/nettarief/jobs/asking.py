"""What a caller leaves open comes from the input folder's settings, and else from the defaults."""

import re
from contextlib import suppress
from datetime import date
from pathlib import Path

from nettarief.core import arguments
from nettarief.core.errors import UsageError
from nettarief.history.chronicle import Keeping
from nettarief.inputs.contract.settings import NAME, read_settings
from nettarief.jobs.refresh import Job
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, DEFAULT_WAREHOUSE, Warehouse


def job(
    folder: Path,
    warehouse: Path | None,
    first: str | date | None = None,
    last: str | date | None = None,
    memory_limit: str | None = None,
    engine: str | None = None,
    spark_master: str | None = None,
) -> Job:
    stated = read_settings(folder).defaults
    if engine not in (None, "duckdb", "spark"):
        raise UsageError(f"{engine!r} is no engine; choose duckdb or spark")
    is_spark = (engine or stated.get("engine")) == "spark"
    if spark_master and not is_spark:
        raise UsageError("--spark-master goes with --engine spark")
    return Job(
        folder,
        Warehouse.at(warehouse or (folder / stated["warehouse"] if "warehouse" in stated else DEFAULT_WAREHOUSE)),
        *arguments.months(first or stated.get("from"), last or stated.get("to")),
        arguments.size(memory_limit or stated.get("memory_limit", DEFAULT_MEMORY_LIMIT)),
        spark_master or stated.get("spark_master", "local[*]") if is_spark else None,
    )


def keeping(folder: Path, keep: int | None, compares: bool | None) -> Keeping:
    stated, usual = read_settings(folder).defaults, Keeping()
    if keep is not None and keep < 0:
        raise UsageError("--keep must be 0 or more")
    return Keeping(
        stated.get("keep", usual.refreshes) if keep is None else keep,
        stated.get("changes", usual.compares) if compares is None else compares,
    )


def likely_warehouse(folder: Path, given: Path | None) -> Warehouse:
    """Where the log belongs if the settings cannot be read as a whole."""
    with suppress(OSError):
        text = (folder / NAME).read_text(encoding="utf-8-sig", errors="replace")
        if not given and (stated := re.search(r"""^\s*warehouse\s*=\s*(["'])(.+?)\1""", text, re.MULTILINE)):
            given = folder / stated[2]
    return Warehouse.at(given or DEFAULT_WAREHOUSE)
