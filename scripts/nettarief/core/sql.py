"""Helpers for the SQL that Python sends to DuckDB."""

import glob
import re
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection
Row = dict[str, Any]

# DuckDB would otherwise fetch extensions over the network when a query names one.
OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False}


PUBLISHED_STORAGE = "v1.0.0"
"""The drivers that BI tools ship are of DuckDB 1, which cannot open a file in the storage version of 2."""


def create_published(path: Path) -> None:
    """An empty database file. It keeps its storage version whoever writes to it."""
    with connect() as connection:
        connection.execute(f"attach {literal(path)} as created (storage_version '{PUBLISHED_STORAGE}')")


def connect(path: Path | str = ":memory:", *, read_only: bool = False) -> Connection:
    connection = duckdb.connect(str(path), read_only=read_only, config=OFFLINE)
    connection.execute("set timezone = 'UTC'; set enable_progress_bar = false")
    return connection


def is_lock_error(error: Exception) -> bool:
    """Whether another program has the file open. Damage is worded with `block`."""
    return bool(re.search(r"\block\b|used by another process", str(error)))


def literal(text: object) -> str:
    """A quoted string, for the places where DuckDB takes no parameter."""
    return "'" + str(text).replace("'", "''") + "'"


def parquet(*paths: Path) -> str:
    """Reads these very files: neither a wildcard nor a `key=value` folder in their paths means anything."""
    listed = ", ".join(literal(glob.escape(str(path))) for path in paths)
    return f"read_parquet([{listed}], hive_partitioning = false)"


def with_columns(relation: str, columns: dict[str, str]) -> str:
    """A relation that has these columns, also in a file that was published before they existed."""
    nulls = ", ".join(f"null::{kind} as {name}" for name, kind in columns.items())
    return f"(select * from {relation} union all by name select {nulls} where false)"


def has_table(connection: Connection, name: str) -> bool:
    """A file that an earlier version published lacks the marts that came later."""
    return bool(value(connection, "select count(*) from information_schema.tables where table_name = ?", name))


def spill_to(connection: Connection, folder: Path, memory_limit: str | None = None) -> None:
    """What does not fit in the limit, or in DuckDB's own, goes to a temporary folder in `folder`."""
    connection.execute(f"set temp_directory = {literal(folder / 'spill')}")
    if memory_limit:
        connection.execute(f"set memory_limit = {literal(memory_limit)}")


def rows(connection: Connection, query: str, *parameters: object) -> list[Row]:
    cursor = connection.execute(query, list(parameters))
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, values, strict=True)) for values in cursor.fetchall()]


def value(connection: Connection, query: str, *parameters: object) -> Any:
    """The first column of the first row, or None without rows."""
    found = connection.execute(query, list(parameters)).fetchone()
    return found[0] if found else None


def run_file(connection: Connection, file: Path, **variables: object) -> None:
    """Runs a file of statements. They read these variables, and those set before, with `getvariable`."""
    for name, given in variables.items():
        connection.execute(f"set variable {name} = ?", [given])
    connection.execute(file.read_text(encoding="utf-8"))


def declare_rows(connection: Connection, name: str, rows: list[Row]) -> None:
    """Makes these rows known by a name. There is at least one, as their values give the types."""
    import pyarrow

    connection.register(name, pyarrow.Table.from_pylist(rows))


def write_parquet(connection: Connection, query: str, file: Path) -> None:
    """Leaves no file if there are no rows."""
    if not value(connection, f"copy ({query}) to {literal(file)}"):
        file.unlink(missing_ok=True)
