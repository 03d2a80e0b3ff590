"""The load curve of a page's account. The published file has no readings, so it comes from the landed ones."""

import json
from contextlib import suppress
from pathlib import Path

import duckdb

from nettarief.core import sql
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.landing.land import landed_files
from nettarief.inputs.rows.receipts import Receipt, Source
from nettarief.outputs import load_curve

# A group's load is its members' offtake less their feed-in. It is known where all of them have a reading.
_JOINT = """
    create or replace temporary table load_curve as
    with quarters as (
        select ean, day, power - coalesce(feed_in, 0) * (60 // length) as power, unnest(range(length // 15)) as part,
            second + 900 * part as moment, local_time + to_minutes(15 * part) as clock
        from load_curve
    ),
    members as (select ean, valid_from, valid_to from whole.dim_connections where group_id = getvariable('account'))
    select moment as second, clock as local_time, day, 15 as length,
        if(count(power) = (select count(*) from members where day between valid_from and coalesce(valid_to, day)),
            sum(power), null) as power
    from quarters semi join members
        on quarters.ean = members.ean and day between valid_from and coalesce(valid_to, day)
    group by moment, clock, day
"""


def _sources(connection: sql.Connection, table: Table, landing: Path) -> list[Source]:
    """None unless they are all there."""
    listed: list[tuple[str]] = []
    with suppress(duckdb.CatalogException):
        listed = connection.execute("from published.audit.readings").fetchall()
    sources = [source for (text,) in listed if (source := Source(**json.loads(text))).table == table.name]
    return sources if all(file.exists() for one in sources for file in landed_files(one, landing)) else []


def declare(connection: sql.Connection, landing: Path, table: Table, eans: list[str], is_group: bool) -> None:
    """Makes the temporary table `load_curve`."""
    if sources := _sources(connection, table, landing) if eans else []:
        ids, names = ", ".join(str(source.source_id) for source in sources), ", ".join(map(sql.literal, eans))
        with suppress(duckdb.IOException):  # A refresh may be clearing them away.
            landed = Landed(landing, [Receipt("", "", 0, sources)], [])
            load_curve.declare(connection, landed, table, f"ean in ({names}) and source_id in ({ids})")
            if is_group:
                connection.execute(_JOINT)
            return
    load_curve.declare(connection, Landed(landing, [], []), table)
