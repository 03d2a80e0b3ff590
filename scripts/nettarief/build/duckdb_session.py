"""The DuckDB side of a build. It runs in dbt's process, which joins the database that is opened here.

Writing a table costs as much as working it out, and most serve only the next model. So the build file has no log and
takes nothing until the end, when only the reduced readings keep their rows. A build that is killed leaves it as it was.
"""

import contextlib
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import duckdb

from nettarief.build import cache
from nettarief.core import sql
from nettarief.warehouse import marts


class Session:
    def __init__(self, job: dict[str, Any]) -> None:
        self.job = job
        self.connection = sql.connect(":memory:refresh")  # The target `refresh` of profiles.yml.
        sql.spill_to(self.connection, Path.cwd(), job["memory_limit"])
        self.connection.execute("set checkpoint_threshold = '1000TB'; set enable_optimistic_write = false")
        # A row group goes to one thread, and a year of 10,000 contracts would fill just one of the usual size.
        for name, more in {
            "build": "row_group_size 32768",
            "draft": f"storage_version '{sql.PUBLISHED_STORAGE}'",
        }.items():
            self.connection.execute(f"attach {sql.literal(job[name])} as {name} (recovery_mode no_wal_writes, {more})")
        self.connection.execute("use draft; create schema marts; create schema intermediate; use build")
        self.background, self.copies = ThreadPoolExecutor(1), dict[str, Future]()
        self.tables: list[str] = []
        # Reduced readings may be left of a subject that has no input any more.
        kept = "select table_name from duckdb_tables() where schema_name = 'intermediate' and estimated_size > 0"
        stale = [name for (name,) in self.connection.execute(kept).fetchall() if name in job["idle"]]
        self._empty([f"intermediate.{name}" for name in stale])
        for mart in (f"marts.{name}" for name in marts.declared() if name in job["idle"]):
            self.copies[mart] = self.background.submit(self._copy, mart)

    def _empty(self, tables: list[str]) -> None:
        statements = [f"create or replace table build.{table} as from build.{table} limit 0" for table in tables]
        self.connection.execute(";".join(["begin", *statements, "commit"]))

    def built(self, relation: str, materialized: str) -> None:
        """A mart goes to the draft while dbt continues. The charges wait for the audit, which leaves a core idle."""
        if materialized == "table":
            self.tables.append(relation)
        if relation.startswith("marts.") and relation not in marts.VIEW_MARTS:
            self.copies[relation] = self.background.submit(self._copy, relation)

    def _copy(self, mart: str) -> None:
        with self.connection.cursor() as connection:
            connection.execute("use draft")
            for table in marts.tables_behind(mart):
                connection.execute(f"begin; {marts.copying(table, f'build.{table}')}; commit")

    def export_audit_input(self) -> None:
        for relation, file in zip(marts.AUDIT_INPUT, self.job["audit_files"], strict=True):
            self.connection.execute(f"copy {relation} to {sql.literal(file)}")

    def export_marts(self) -> None:
        for copy in self.copies.values():
            copy.result()
        # Besides the charges, these are the views that came with the skeleton, which dbt passed by.
        for view in {f"marts.{name}" for name in marts.declared()} - set(self.copies):
            self._copy(view)
        self.connection.execute("checkpoint draft; detach draft")
        cache.keep_skeleton(self.job["version"], self.connection, Path("skeleton.duckdb"))

    def close(self) -> None:
        """Also after a failure, so that the readings need not be reduced again."""
        self.background.shutdown(cancel_futures=True)
        with contextlib.suppress(duckdb.Error):
            self._empty(self.tables)
            self.connection.execute("checkpoint build")
