"""Writes a new warehouse file aside, and puts it in place in one step."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from nettarief.core import project, sql
from nettarief.core.errors import NettariefError
from nettarief.core.files import sync
from nettarief.core.period import Period
from nettarief.warehouse import marts
from nettarief.warehouse.folder import FORMAT_VERSION, Warehouse
from nettarief.warehouse.ledger_store import Batch


def put_in_place(draft: Path, target: Path) -> None:
    """Replace `target` so that a crash leaves the old file or the new one. Readers keep the one that they opened."""
    if draft.stat().st_dev != target.parent.stat().st_dev:
        draft = Path(shutil.move(draft, target.with_name(f".{target.name}")))
    sync(draft)
    log = target.with_name(target.name + ".wal")
    log.unlink(missing_ok=True)  # A client that opened the old file for writing may have left its log.
    try:
        draft.replace(target)
    except PermissionError:
        raise NettariefError(f"{target} cannot be replaced while a program holds it open. Close it.") from None
    sync(target.parent)


def fresh_draft(warehouse: Warehouse) -> Path:
    for leftover in warehouse.work.glob("draft.duckdb*"):
        if leftover.is_file():
            leftover.unlink()
    return warehouse.work / "draft.duckdb"


@contextmanager
def finishing(draft: Path, warehouse: Warehouse, memory_limit: str) -> Iterator[sql.Connection]:
    """The draft that a build has filled. It becomes the published warehouse if the block ends well."""
    with sql.connect(draft) as connection:
        sql.spill_to(connection, warehouse.work, memory_limit)
        connection.execute("create schema audit")
        yield connection
        connection.execute("checkpoint")
    put_in_place(draft, warehouse.published)


def declare_views(connection: sql.Connection, work: Path) -> None:
    """The views are made from the SQL that dbt compiled in `work`, also for Spark. So they use no dialect's macro."""
    for view in marts.VIEWS:
        source = next((project.PROJECT / "models").rglob(f"{view.partition('.')[2]}.sql"))
        compiled = work / "target/compiled/nettarief" / source.relative_to(project.PROJECT)
        connection.execute(f"create view {view} as {compiled.read_text(encoding='utf-8')}")
    connection.execute(";".join(map(marts.comments, marts.VIEW_MARTS)))


def record_refresh(connection: sql.Connection, period: Period, engine: str, folder: Path, number: int) -> None:
    """The only place with a clock: but for the history, the marts depend on input, seeds and period alone."""
    connection.execute(
        """
        create table audit.refresh as select
            ?::int as format_version, ?::timestamp as refreshed_at_utc, ?::date as first_month, ?::date as last_month,
            ? as engine, ? as input_folder, ? as nettarief_version, ? as code_version, ? as seed_version,
            ?::bigint as refresh_id
        """,
        [
            FORMAT_VERSION,
            datetime.now(UTC).replace(tzinfo=None, microsecond=0),
            period.first_month,
            period.last_month,
            engine,
            str(folder.resolve()),
            version("nettarief"),
            project.code_version(),
            project.seed_version(),
            number,
        ],
    )


def record_files(connection: sql.Connection, hashes: dict[str, str]) -> None:
    """Every file of the input folder, also those that belong to no table."""
    columns = [list(hashes), list(hashes.values())]
    connection.execute(
        "create table audit.files as select unnest(?::text[]) as file_name, unnest(?::text[]) as sha256", columns
    )


def record_readings(connection: sql.Connection, sources: list[dict[str, object]]) -> None:
    """Where the landed readings are, for the pages that draw a load curve."""
    connection.execute(
        "create table audit.readings as select unnest(?::text[]) as source", [list(map(json.dumps, sources))]
    )


def record_ledger(connection: sql.Connection, batches: list[Batch]) -> None:
    """Lets a later run see that the ledger has lost its last batches, which the chain alone cannot show."""
    head = [len(batches), batches[-1].seal if batches else None]
    connection.execute("create or replace table audit.ledger as select ?::int as batch_count, ?::text as seal", head)
