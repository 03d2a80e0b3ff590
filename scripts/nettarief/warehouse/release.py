"""What the published file was built from, so that a refresh can tell that it has nothing to do."""

from datetime import UTC, datetime
from typing import Any

import duckdb

from nettarief.core import project, sql
from nettarief.core.files import read_json, write_json
from nettarief.core.hashes import sha256
from nettarief.warehouse.folder import Warehouse

_FILE = "release.json"

INPUT_HASH = "select md5(string_agg(file_name || sha256, ' ' order by file_name)) from {database}.audit.files"
INPUT_HASH += " where not starts_with(file_name, 'scenario: ')"
"""Stands for the input files from which a warehouse was built, a scenario's aside."""


def _noted(warehouse: Warehouse) -> dict[str, Any]:
    return read_json(warehouse.work / _FILE)


def _code() -> list[str]:
    return [project.code_version(), project.seed_version(), duckdb.__version__]


def _results(warehouse: Warehouse) -> dict[str, str]:
    """They are read in full: damage need not change a file's size or time."""
    files = [warehouse.published, *sorted(warehouse.lakehouse.rglob("*.parquet"))]
    return {str(file): sha256(file) for file in files if file.is_file()}


def note(warehouse: Warehouse, origin: dict[str, Any]) -> None:
    """After a publication. `origin` has all that it depends on, apart from the code."""
    write_json(warehouse.work / _FILE, {"origin": origin, "code": _code(), "results": _results(warehouse)})


def confirm(warehouse: Warehouse) -> None:
    """After a refresh that found nothing to do."""
    with warehouse.read() as published:
        built = sql.value(published, "select refreshed_at_utc from audit.refresh")
    now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
    write_json(warehouse.work / _FILE, _noted(warehouse) | {"confirmed": {str(built): str(now)}})


def origin(warehouse: Warehouse) -> dict[str, Any]:
    """Empty if other code built the published file."""
    noted = _noted(warehouse)
    return noted["origin"] if noted.get("code") == _code() else {}


def is_intact(warehouse: Warehouse) -> bool:
    """A log beside the file has changes that an SQL client made."""
    has_log = warehouse.published.with_name(warehouse.published.name + ".wal").exists()
    return not has_log and _noted(warehouse).get("results") == _results(warehouse)


def checked_at(warehouse: Warehouse, built: datetime) -> datetime:
    """When a refresh last found the build of that moment up to date."""
    return datetime.fromisoformat(_noted(warehouse).get("confirmed", {}).get(str(built), str(built)))
