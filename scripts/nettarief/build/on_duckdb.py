"""Builds the project in the warehouse's own DuckDB file, which keeps the reduced readings between refreshes."""

import hashlib
import time
from pathlib import Path

import duckdb

from nettarief.build import cache, subjects
from nettarief.build.dbt import Audit, Dbt, Progress, build_arguments
from nettarief.core import project, sql
from nettarief.core.dialects import DUCKDB
from nettarief.core.errors import NettariefError
from nettarief.core.files import read_json, write_json
from nettarief.core.hashes import signature
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.folder import Landed
from nettarief.warehouse.folder import Warehouse


def _discard(warehouse: Warehouse) -> None:
    for file in (warehouse.build, warehouse.build.with_suffix(".duckdb.wal")):
        file.unlink(missing_ok=True)


def _open(warehouse: Warehouse) -> sql.Connection:
    """A killed refresh's child needs a moment to let go of the file. A damaged file is started afresh."""
    for _ in range(25):
        try:
            return sql.connect(warehouse.build)
        except duckdb.Error as error:
            if sql.is_lock_error(error):
                time.sleep(0.2)
            else:
                _discard(warehouse)
    raise NettariefError(f"{warehouse.build} is in use by another program, such as dbt. Close it and run again.")


def _project_version() -> str:
    return hashlib.sha256(
        f"{project.code_version()} {project.seed_version()} {duckdb.__version__}".encode()
    ).hexdigest()


def declare_sources(warehouse: Warehouse, landed: Landed) -> bool:
    """Make schema `raw` show the landed input. Returns whether the file is known to have a current skeleton."""
    state_file = warehouse.work / "build.json"
    state, version = read_json(state_file), project.reduction_version()
    if state.get("reduction") != version:
        _discard(warehouse)
    write_json(state_file, {"reduction": version})
    if warehouse.build.exists():
        has_skeleton = state.get("skeleton") == [_project_version(), signature(warehouse.build)]
    else:
        _discard(warehouse)
        has_skeleton = cache.take_skeleton(_project_version(), warehouse.build)
    with _open(warehouse) as connection:
        has_skeleton &= bool(sql.value(connection, "select count(*) from duckdb_tables() where schema_name = 'seeds'"))
        if not has_skeleton:
            connection.execute("drop schema if exists seeds cascade")
        raw.declare(connection, landed)
    return has_skeleton


class DuckDbBuild:
    def __init__(self, warehouse: Warehouse, memory_limit: str) -> None:
        self.warehouse, self.memory_limit, self.work = warehouse, memory_limit, warehouse.work
        self.dbt = Dbt(self.work, {"NETTARIEF_MORE_MACROS": "macros_refresh"})

    def run(self, landed: Landed, draft: Path, progress: Progress, audit: Audit) -> None:
        """Leaves the marts in `draft`."""
        version, has_skeleton = _project_version(), declare_sources(self.warehouse, landed)
        files = [self.work / "checks.parquet", self.work / "measures.parquet"]
        job = {"build": self.warehouse.build.name, "draft": str(draft), "audit_files": list(map(str, files))}
        absent = subjects.absent({source.table for source in landed.sources}) if has_skeleton else None
        job |= {"memory_limit": self.memory_limit, "version": version, "idle": [*subjects.models(absent or [])]}
        arguments = [*build_arguments(absent), "--target", "refresh"]
        self.dbt.run(arguments, progress, lambda: audit(*map(DUCKDB.file, files)), duckdb=job)
        state = {"reduction": project.reduction_version(), "skeleton": [version, signature(self.warehouse.build)]}
        write_json(self.work / "build.json", state)
