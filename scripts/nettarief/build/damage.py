"""Looks for damage in the work folder. It reads every kept file in full, so it runs only after a build has failed."""

from pathlib import Path

import duckdb

from nettarief.core import sql
from nettarief.warehouse.folder import Warehouse


def _read_in_full(connection: sql.Connection, relation: str) -> None:
    connection.execute(f"select max(hash(columns(*))) from {relation}").fetchall()


def _read_build(path: Path) -> None:
    with sql.connect(path, read_only=True) as connection:
        for (table,) in connection.execute("select schema_name || '.' || table_name from duckdb_tables()").fetchall():
            _read_in_full(connection, table)


def _read_parquet(path: Path) -> None:
    with sql.connect() as connection:
        _read_in_full(connection, sql.parquet(path))


def find_damage(warehouse: Warehouse) -> Path | None:
    parquet = [*warehouse.landing.rglob("*.parquet"), *(warehouse.work / "spark/tables").rglob("*.parquet")]
    for path, read in [(warehouse.build, _read_build), *((path, _read_parquet) for path in parquet)]:
        try:
            if path.is_file():
                read(path)
        except (duckdb.Error, UnicodeError) as error:
            if not sql.is_lock_error(error):
                return path
    return None
