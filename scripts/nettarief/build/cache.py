"""What builds share through the user's cache folder. It holds nothing of anyone's input, and may be deleted."""

import contextlib
import hashlib
import os
import shutil
from collections.abc import Iterator
from pathlib import Path

import duckdb
from platformdirs import user_cache_path

from nettarief.core import sql
from nettarief.core.project import PROJECT


def _folder() -> Path:
    return user_cache_path("nettarief") / hashlib.sha256(bytes(PROJECT)).hexdigest()[:16]


def _copy(source: Path, target: Path) -> bool:
    """A cache that is absent or cannot be written only costs time."""
    with contextlib.suppress(OSError):
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_suffix(f".{os.getpid()}")
        shutil.copyfile(source, draft)
        draft.replace(target)
        return True
    return False


@contextlib.contextmanager
def shared_parse(work: Path, engine: str) -> Iterator[None]:
    """A new warehouse starts from the last parse of the project. dbt itself checks that it is still valid."""
    own, shared = work / "target" / "partial_parse.msgpack", _folder() / f"{engine}.msgpack"
    if not own.exists():
        _copy(shared, own)
    yield
    _copy(own, shared)


def take_skeleton(version: str, build: Path) -> bool:
    """Start a build file from the skeleton of this version of the project, if that was kept."""
    return _copy(_folder() / f"{version}.duckdb", build)


def keep_skeleton(version: str, build: sql.Connection, scratch: Path) -> None:
    """Keep a build's seeds and views, and its other tables without their rows."""
    if (_folder() / f"{version}.duckdb").exists():
        return
    with contextlib.suppress(OSError, duckdb.Error):
        scratch.unlink(missing_ok=True)
        relations = build.execute("""
            select schema_name, table_name, null from duckdb_tables() where database_name = 'build'
            union all
            select schema_name, view_name, sql from duckdb_views() where database_name = 'build' and not internal
        """).fetchall()
        build.execute(f"attach {sql.literal(scratch)} as skeleton; use skeleton")
        for schema in {relation[0] for relation in relations}:
            build.execute(f"create schema {schema}")
        views = []
        for schema, name, statement in relations:
            if statement and schema != "raw":
                views.append(statement.replace("build.raw.", "raw."))
            else:
                rows = "" if schema == "seeds" else "limit 0"
                build.execute(f"create table {schema}.{name} as from build.{schema}.{name} {rows}")
        _create_in_any_order(build, views)
        build.execute("drop schema raw cascade")
        build.execute("use build; detach skeleton")
        for old in _folder().glob("*.duckdb"):
            old.unlink()
        _copy(scratch, _folder() / f"{version}.duckdb")
        scratch.unlink()


def _create_in_any_order(connection: sql.Connection, statements: list[str]) -> None:
    """A view can be made only after the views that it reads."""
    while statements:
        waiting = []
        for statement in statements:
            try:
                connection.execute(statement)
            except duckdb.CatalogException:
                waiting.append(statement)
        if len(waiting) == len(statements):
            connection.execute(waiting[0])
        statements = waiting
