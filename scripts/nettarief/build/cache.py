"""What builds share through the user's cache folder. It holds nothing of anyone's input, and may be deleted.

A cache may only cost time. So a kept file ends in the SHA-256 of its content, and counts as absent if that is wrong.
"""

import contextlib
import hashlib
import uuid
from collections.abc import Iterator
from pathlib import Path

import duckdb
from platformdirs import user_cache_path

from nettarief.core import sql
from nettarief.core.project import PROJECT

_HASH_SIZE = hashlib.sha256().digest_size


def _folder() -> Path:
    return user_cache_path("nettarief") / hashlib.sha256(bytes(PROJECT)).hexdigest()[:16]


def _write(file: Path, content: bytes) -> bool:
    """In one rename, as other refreshes may read or write the same file. A failure only costs time."""
    draft = file.with_suffix(f".{uuid.uuid4().hex}")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(file)
    except OSError:
        with contextlib.suppress(OSError):
            draft.unlink()
        return False
    return True


def _keep(file: Path, content: bytes) -> None:
    _write(file, content + hashlib.sha256(content).digest())


def _kept(file: Path) -> bytes | None:
    try:
        stored = file.read_bytes()
    except OSError:
        return None
    content, digest = stored[:-_HASH_SIZE], stored[-_HASH_SIZE:]
    return content if hashlib.sha256(content).digest() == digest else None


@contextlib.contextmanager
def shared_parse(work: Path, engine: str) -> Iterator[None]:
    """Gives dbt the warehouse's last parse of the project, or else the user's.

    dbt notices that the project has changed since, but not that the parse has. So it never gets the file that it left.
    """
    for_dbt = work / "target" / "partial_parse.msgpack"
    own, shared = work / f"{engine}.msgpack", _folder() / f"{engine}.msgpack"
    for_dbt.unlink(missing_ok=True)
    if parse := _kept(own) or _kept(shared):
        _write(for_dbt, parse)
    yield
    with contextlib.suppress(OSError):
        parse = for_dbt.read_bytes()
        _keep(own, parse)
        _keep(shared, parse)
        for_dbt.unlink()


def take_skeleton(version: str, build: Path) -> bool:
    """Start a build file from the skeleton of this version of the project, if that was kept."""
    skeleton = _kept(_folder() / f"{version}.duckdb")
    return skeleton is not None and _write(build, skeleton)


def keep_skeleton(version: str, build: sql.Connection, scratch: Path) -> None:
    """Keep a build's seeds and views, and its other tables without their rows."""
    kept = _folder() / f"{version}.duckdb"
    if _kept(kept):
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
        _keep(kept, scratch.read_bytes())
        for old in set(_folder().glob("*.duckdb")) - {kept}:
            old.unlink(missing_ok=True)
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
