"""Turns judged values into the contract's readings: energy per quarter-hour or hour, labelled by its start."""

from pathlib import Path

from nettarief.core import sql
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.contract.tables.common import MOST_IN_AN_INTERVAL
from nettarief.inputs.readings.series import SQL
from nettarief.inputs.rows.receipts import DUPLICATE, FAULTY, Source, Tally
from nettarief.inputs.rows.rows_file import FAULT_ROWS, ROWS

_AT_THE_EDGE = "in an interval that the file's first or last register reading cuts"
_PROBLEMS = {
    "negative": "is negative. If that means feed-in, set net = true for this file in nettarief.toml",
    "conflict": "differs from another reading of the same moment; remove the wrong one",
    "fall": "is lower than the register's reading before it. Correct it; a new meter needs that interval's use in a "
    "file of intervals. If these are no registers, set cumulative = false for this file in nettarief.toml",
    "leap": "leaps to or from a value that the register does not keep; correct that reading",
    "gap": "is not one interval after the reading before it; supply the readings between them",
    "backwards": "has an end that is not after its start; correct it",
    "long": "covers a day or several hours. Such values show no peak and no normal or low hours, so they bill nothing "
    "that is measured; the fixed charges and the contract are billed without them. Export hours or quarter-hours",
    "off_grid": "is not the start of an interval that fits in a quarter-hour or an hour; correct it",
    "unfilled": "does not fill a quarter-hour or an hour with the readings beside it; supply the missing ones",
    "too_high": "is more than any connection takes; check its unit",
}


def _write_rows(connection: sql.Connection, source: Source, folder: Path) -> list[str]:
    table = TABLES[source.table]
    present = {name for (name,) in connection.execute("select distinct quantity from readings").fetchall()}
    present.add(str(table.measure))
    if source.export["is_net"] and table.measure == "kwh":
        present.add("kwh_feed_in")
    columns = ["ean", "start", *(name for name in table.by_name if name in present)]
    if "minutes" in table.by_name:
        columns.append("minutes")
    if sql.value(connection, "select max(revision) from readings"):
        columns.append("revision")
    columns.append("source_row")
    rows = f"select {', '.join(columns)} from slots order by ean, start"
    connection.execute(f"copy ({rows}) to {sql.literal(folder / ROWS)} (format parquet)")
    source.row_count = sql.value(connection, f"select count(*) from {sql.parquet(folder / ROWS)}")
    return columns


def _write_faults(connection: sql.Connection, source: Source, folder: Path) -> None:
    """Adds to the faults of unreadable cells."""
    faults, draft = folder / FAULT_ROWS, folder / "draft"
    messages = " ".join(f"when '{name}' then {sql.literal(text)}" for name, text in _PROBLEMS.items())
    time_title = sql.literal(source.export["time_title"])
    connection.execute(f"""
        copy (
            select source_row, if(problem in ('off_grid', 'backwards'), {time_title}, min(title)) as column_name,
                '' as cell, case problem {messages} end as problem, ean as account_id, min(first) as start_second
            from verdicts where is_own and problem not in ('beside', 'edge') group by source_row, ean, verdicts.problem
            {f"union all select * from {sql.parquet(faults)}" if faults.exists() else ""}
        ) to {sql.literal(draft)} (format parquet)
    """)
    draft.replace(faults)
    source.fault_count = sql.value(connection, f"select count(*) from {sql.parquet(faults)}")


def _account_for_rows(connection: sql.Connection, tally: Tally) -> None:
    """A register's reading is used if it opens or closes a sound portion, or lies between two that do."""
    fates = connection.execute(f"""
        with judged as (
            select source_row, bool_or(problem is null) as is_used, bool_and(problem = 'edge') as is_at_edge
            from verdicts where is_own group by all
        )
        select case when is_duplicate then '{DUPLICATE}' when is_used is not false then null
            when is_at_edge then {sql.literal(_AT_THE_EDGE)} else '{FAULTY}' end as fate, count(*)
        from (select source_row, max(copy) = 0 as is_duplicate from readings where is_own group by all)
        left join judged using (source_row)
        where fate is not null group by all
    """).fetchall()
    for fate, count in fates:
        tally.move(fate, count)


def _describe(connection: sql.Connection, is_gas: bool) -> str:
    words = {900: "quarter-hours", 1800: "half-hours", 3600: "hours"}
    found = connection.execute("""
        select least(usual, 82800), slot_length, count(distinct (ean, first)) from verdicts where is_own and usual > 0
        group by all order by 3 desc, 1 limit 3
    """).fetchall()
    is_coarse = not is_gas and any(slot == 3600 >= length for length, slot, _ in found)
    limit = "; hours bill all energy, but their peak may be below the highest quarter-hour" * is_coarse
    lengths = ", ".join(
        ("days or more" if length == 82_800 else words.get(length, f"{length / 60:g} minutes"))
        + f" summed to {words[slot]}" * (length < slot)
        for length, slot, _ in found
    )
    return lengths + limit


def settle(connection: sql.Connection, source: Source, folder: Path) -> None:
    """Writes the rows and faults of table `readings` to `folder`, and completes the source's description.

    Rows that are not `is_own` come from a neighbouring file, and only serve to difference registers.
    """
    export, is_gas = source.export, source.table == "gas_readings"
    sql.run_file(
        connection, SQL / "spacing.sql", is_gas=is_gas, is_end=export["is_end"], has_bare_dates=export["has_bare_dates"]
    )
    sql.run_file(connection, SQL / "portions.sql", is_net=export["is_net"])
    sql.run_file(connection, SQL / "slots.sql", most_in_an_interval=MOST_IN_AN_INTERVAL)
    source.describe_readings(_write_rows(connection, source, folder))
    _write_faults(connection, source, folder)
    _account_for_rows(connection, source.tally)
    source.evidence["Interval"] = _describe(connection, is_gas)
    source.first_second, source.last_second = connection.execute(
        "select min(slot), max(slot) from verdicts where is_own"
    ).fetchall()[0]
