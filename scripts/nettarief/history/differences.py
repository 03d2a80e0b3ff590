"""The input rows that differ between two refreshes.

Landing replaces a file's rows, so each refresh leaves hard links to its own in the work folder, for the next one.
"""

import os
import shutil
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from nettarief.core import sql
from nettarief.core.dialects import DUCKDB
from nettarief.core.seeds import seed
from nettarief.history.bridge import SQL
from nettarief.history.reach import REACH, Reach
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.folder import prune
from nettarief.inputs.rows.receipts import Source
from nettarief.inputs.rows.rows_file import ROWS

_MOST_READINGS = 2_000_000
"""Where the days that differ hold more, their files are named and not their rows."""
_REGISTERS = "electricity_connections", "electricity_groups", "gas_connections"


@dataclass(frozen=True)
class Sides:
    folder: Path
    """Where the rows of both are linked."""
    old: list[Source]
    new: list[Source]


def link(sources: list[Source], landing: Path, folder: Path) -> None:
    for source in sources:
        landed, kept = (place / source.rows_folder / ROWS for place in (landing, folder))
        if not (kept.exists() and kept.samefile(landed)):
            kept.parent.mkdir(parents=True, exist_ok=True)
            kept.unlink(missing_ok=True)
            try:
                os.link(landed, kept)
            except OSError:  # The file system has no hard links.
                shutil.copyfile(landed, kept)


def unlink_others(sources: list[Source], folder: Path) -> None:
    prune(folder, {folder / source.rows_folder / ROWS for source in sources})


def _relate(connection: sql.Connection, sides: Sides) -> None:
    """A group is billed for its members, and a connection for the links that are joined to it."""
    table = TABLES["electricity_connections"]
    sources = [
        one
        for one in (*sides.old, *sides.new)
        if one.table == table.name and {"group_id", "joined_to"} & set(one.layout)
        if (sides.folder / one.rows_folder / ROWS).is_file()
    ]
    connection.execute(f"""
        create temp table related as
        with ties as (
            select distinct ean, unnest([group_id, joined_to]) as other
            from ({raw.rows_of(table, sources, sides.folder, DUCKDB)}) where coalesce(group_id, joined_to) is not null
        )
        select ean as account_id, other as own_id from ties where other is not null
        union select other, ean from ties where other is not null
    """)


def _signed(table: Table, reach: Reach, sides: Sides) -> str:
    """The old and the new rows that can concern a changed account, each with a hash of what it says."""
    rows = " union all ".join(
        f"select {sign} as sign, * from ({raw.rows_of(table, sources, sides.folder, DUCKDB)})"
        for sign, sources in ((-1, sides.old), (1, sides.new))
    )
    said = "* exclude (sign, source_row, source_id" + (", start_key)" if table.measure else ")")
    moment = "to_timestamp(start)" if "start" in table.by_name else "null"
    moment = "to_timestamp(start_microsecond // 1000000)" if table.measure else moment
    concerned = f"{reach.account} in (from concerned)" if reach.account != "null" else "true"
    return f"select *, hash(hash(*columns({said}))) as code, {moment} as moment from ({rows}) where {concerned}"


def _differing(rows: str) -> str:
    return f"""
        select * exclude (balance), 1 as row_count
        from (select *, sum(sign) over (partition by code) as balance from ({rows})) where balance * sign > 0
    """


def _differing_readings(connection: sql.Connection, rows: str) -> str:
    """Sums of hashes find the days that differ, without a join of all readings."""
    day = "start_microsecond // 86400000000"
    connection.execute(f"""
        create or replace temp table differing_days as
        select ean, {day} as day, count(*) as row_count, max(sign) as sign,
            coalesce(max(source_id) filter (sign = 1), max(source_id)) as source_id,
            min(start_microsecond) as first, max(start_microsecond) as last
        from ({rows}) group by all having sum(sign * code::hugeint) != 0
    """)
    if sql.value(connection, "select coalesce(sum(row_count), 0) from differing_days") > _MOST_READINGS:
        return """
            select ean, sign, source_id, null as source_row, null as row_count,
                to_timestamp(unnest([first, last]) // 1000000) as moment
            from differing_days
        """
    on_those_days = f"ean in (select ean from differing_days) and (ean, {day}) in (select ean, day from differing_days)"
    return _differing(f"from ({rows}) where {on_those_days}")


def _changed_columns(table: Table, reach: Reach) -> str:
    """For each account of a register. A row that is only cut in two has the same `days`."""
    spell = "coalesce(valid_to, date '2999-12-31') - valid_from + 1"
    values = {
        one.name: f'list(distinct "{one.name}"::text)' for one in table.columns if not one.name.startswith("valid")
    }
    tests = {
        name: f"list_sort({each} filter (sign = 1)) is distinct from list_sort({each} filter (sign = -1))"
        for name, each in values.items()
    }
    tests["days"] = f"""
        sum(sign * ({spell})) != 0
        or min(valid_from) filter (sign = 1) is distinct from min(valid_from) filter (sign = -1)
    """
    listed = ", ".join(f"if({test}, '{name}', null)" for name, test in tests.items())
    return f"select {reach.account}, list_sort(list_distinct([{listed}])) as columns from differing group by 1"


def _insert_rows(connection: sql.Connection, table: Table, reach: Reach, sides: Sides) -> None:
    rows = _signed(table, reach, sides)
    differing = _differing_readings(connection, rows) if table.measure else _differing(rows)
    columns = "select null::text[] as columns"
    is_register, is_for_anyone = table.name in _REGISTERS, reach.account == "null"
    scope = [
        name if is_for_anyone and name in table.by_name else f"null as {name}" for name in ("operator", "commodity")
    ]
    scope += [name if table.name == "tariffs" else f"null as {name}" for name in ("component", "category")]
    connection.execute(f"""
        insert into found by name
        with differing as ({differing}),
        dated as (
            select {reach.account} as own_id, {", ".join(scope)}, columns, sign, source_id, source_row, row_count,
                ({reach.days[0]})::date as from_day, ({reach.days[1]})::date as to_day
            from differing {"natural join" if is_register else "cross join"}
                ({_changed_columns(table, reach) if is_register else columns})
        )
        select '{table.name}' as table_name, * exclude (source_row, row_count, from_day, to_day),
            min(from_day) as first_day, max(to_day) as last_day, min(source_row) as source_row,
            sum(row_count) as row_count
        from dated
        group by own_id, operator, commodity, component, category, columns, sign, source_id,
            date_trunc('month', from_day), date_trunc('month', to_day)
    """)


def _only_own(sides: Sides, table: str) -> Sides:
    """The sources of a table that the other refresh lacks."""
    shared = {one.source_id for one in sides.old} & {one.source_id for one in sides.new}
    old, new = (
        [one for one in side if one.table == table and one.source_id not in shared] for side in (sides.old, sides.new)
    )
    return Sides(sides.folder, old, new)


def find(connection: sql.Connection, sides: Sides, needs_rows: bool) -> None:
    """Makes the temporary table `differences`, for the accounts in `changed_accounts`.

    Where the old rows are gone or damaged, the file as a whole differs, and may concern anyone on any day.
    """
    _relate(connection, sides)
    sql.run_file(connection, SQL / "found.sql")
    for name, reach in REACH.items() if needs_rows else ():
        own = _only_own(sides, name)
        if not (own.old or own.new):
            continue
        if all((sides.folder / one.rows_folder / ROWS).is_file() for one in own.old):
            with suppress(duckdb.IOException, duckdb.InvalidInputException):
                _insert_rows(connection, TABLES[name], reach, own)
                continue
        whole = [(name, sign, one.source_id) for sign, side in ((-1, own.old), (1, own.new)) for one in side]
        connection.executemany("insert into found (table_name, sign, source_id) values (?, ?, ?)", whole)
    sql.declare_rows(
        connection,
        "source_names",
        [{"source_id": one.source_id, "name": one.name} for one in (*sides.old, *sides.new)]
        or [{"source_id": 0, "name": ""}],
    )
    sql.declare_rows(
        connection,
        "reach",
        [
            {"table_name": name, "cause": one.cause, "components": [*one.components], "commodity": one.commodity}
            for name, one in REACH.items()
        ],
    )
    for name in ("operator_names", "components", "derived_rates"):
        sql.declare_rows(connection, name, seed(name))
    sql.run_file(connection, SQL / "differences.sql")
