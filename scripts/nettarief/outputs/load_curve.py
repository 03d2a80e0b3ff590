"""The landed readings of a few files, or of one connection, as one series per connection. It bills nothing."""

from nettarief.core import sql
from nettarief.core.dialects import DUCKDB
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.readings.series import local
from nettarief.inputs.rows.receipts import Source
from nettarief.inputs.rows.rows_file import FAULT_ROWS

GAS_DAY_HOUR = 6
_MOST = 12
_CONFLICTS = "select ean, min(local_time), count(*) from load_curve where has_conflict group by ean order by ean"
_SPIKES = """
    select ean, max(power) as peak, arg_max(local_time, power), quantile_disc(power, 0.99) as usual
    from load_curve group by ean having peak > 5 * usual and usual > 0 order by ean
"""


def declare(connection: sql.Connection, landed: Landed, table: Table, condition: str = "true") -> None:
    """Makes the temporary tables `load_curve` and `gaps`."""
    is_gas, views = table.measure == "m3", raw.views(landed, DUCKDB)
    others = {"feed_in": "kwh_feed_in", "inductive": "kvarh_inductive", "capacitive": "kvarh_capacitive"}
    given = ", ".join(f"{'null::bigint' if is_gas else own + '_milli'} as {name}" for name, own in others.items())
    newest = ", ".join(f"arg_max({name}, revision) as {name}" for name in others)
    scaled = ", ".join(f"{name}::decimal(15, 0) * 0.001 as {name}" for name in others)
    connection.execute(f"""
        create or replace temporary table load_curve as
        with readings as (
            select ean, start_microsecond // 1000000 as second, {table.measure}_milli as offtake, {given},
                {60 if is_gas else "minutes"} as minutes, coalesce(revision, 0) as revision
            from ({views[table.name]}) where {condition}
        ),
        newest as (
            select *, max(revision) filter (offtake is not null) over (partition by ean, second) = revision as is_newest
            from readings
        ),
        settled as (
            select ean, second, max(offtake) filter (is_newest) as offtake, {newest},
                min(offtake) filter (is_newest) < max(offtake) filter (is_newest) as has_conflict,
                coalesce(min(minutes) filter (is_newest), min(minutes)) as minutes, {local("second")} as local_time,
                (local_time - interval {GAS_DAY_HOUR * is_gas} hours)::date as day
            from newest group by ean, second
        )
        select ean, second, local_time, day, has_conflict, offtake::decimal(15, 0) * 0.001 as amount, {scaled},
            coalesce(minutes, if(max(second % 3600) over of_day = 0 and count(*) over of_day > 1, 60, 15)) as length,
            amount * (60 // length) as power
        from settled window of_day as (partition by ean, day);

        create or replace temporary table gaps as
        with spells as (
            select ean, second + 60 * length as first, lead(second) over (partition by ean order by second) as last
            from load_curve where amount is not null
        )
        select ean, {local("first")} as first_local, {local("last")} as last_local, (last - first) // 60 as minutes
        from spells where last > first
    """)


def _first_few(lines: list[str], kind: str) -> list[str]:
    return lines[:_MOST] + [f"... and {len(lines) - _MOST:,} more {kind}."] * (len(lines) > _MOST)


def faults(connection: sql.Connection, landed: Landed, sources: list[Source]) -> list[str]:
    """The first row with each kind of fault."""
    lines = []
    for source in (source for source in sources if source.fault_count):
        query = f"""
            select min(source_row) as first_row, column_name, arg_min(cell, source_row), problem,
                count(distinct source_row)
            from {sql.parquet(landed.folder / source.faults_folder / FAULT_ROWS)} group by all order by all
        """
        lines += [
            f"{source.name}, row {row}, column {column}: {repr(cell) if cell else 'it'} {problem}. Rows: {count:,}."
            for row, column, cell, problem, count in connection.execute(query).fetchall()
        ]
    return _first_few(lines, "faults")


def doubts(connection: sql.Connection, unit: str) -> list[str]:
    """What is missing, conflicting or far out of line in the load curve."""
    gaps = [
        f"{ean}: no readings from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M} ({minutes:,} minutes)."
        for ean, first, last, minutes in connection.execute("from gaps order by all").fetchall()
    ]
    conflicts = [
        f"{ean}: readings differ in {count:,} intervals, the first at {first:%Y-%m-%d %H:%M}."
        for ean, first, count in connection.execute(_CONFLICTS).fetchall()
    ]
    spikes = [
        f"{ean}: {peak:,} {unit} at {moment:%Y-%m-%d %H:%M} is far above the rest; 99% is at most {usual:,} {unit}."
        for ean, peak, moment, usual in connection.execute(_SPIKES).fetchall()
    ]
    return _first_few(gaps, "gaps") + _first_few(conflicts, "conflicts") + _first_few(spikes, "spikes")


def power_unit(table: Table) -> str:
    return "m3/h" if table.measure == "m3" else "kW"
