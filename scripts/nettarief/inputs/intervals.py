"""Rewrites landed readings as the contract has them: energy per interval, labelled by its start."""

from decimal import Decimal
from pathlib import Path
from threading import Lock

from nettarief import sql
from nettarief.inputs.exports import REGISTERS
from nettarief.inputs.headers import Header
from nettarief.inputs.kinds import Number
from nettarief.inputs.rows_file import FAULT_ROWS, ROWS
from nettarief.inputs.schema import Table

_KWH_PER = {"w": Decimal("0.001"), "m": Decimal(1000)}
_ONE_AT_A_TIME = Lock()
"""Files land side by side, and each rewrite may take the whole memory limit."""


def is_needed(header: Header) -> bool:
    has_registers = any(name in header.columns for names in REGISTERS.values() for name in names)
    return "end" in header.columns or header.is_cumulative or has_registers or bool(header.units)


def _intervals(table: Table, names: list[str], values: list[str]) -> str:
    """An interval's length is the `minutes` given, or else 60 on a day whose readings are all on the hour."""
    stated = "minutes" if "minutes" in names else "null" if "minutes" in table.by_name else "60"
    is_end = "end" in names
    time = '"end"' if is_end else "start"
    return f"""
        with timed as (select *, ({time} + {3599 if is_end else 3600}) // 86400 as day from readings),
        days as (select ean, day, max({time} % 3600) = 0 as on_hours, count(*) as n from timed group by all),
        spacing as (
            -- In summer a local day's first hour falls in the block before; a lone reading follows its file.
            select ean, day, on_hours and (n > 1 or coalesce(
                lead(on_hours) over by_day, lag(on_hours) over by_day, false
            )) as is_hourly
            from days window by_day as (partition by ean order by day)
        )
        select ean, revision, source_row, {", ".join(values)}, coalesce({stated}, if(is_hourly, 60, 15)) as length,
            {time} - {60 * is_end} * length as first_second, null::text as problem
        from timed join spacing using (ean, day)
    """


def _differences(table: Table, names: list[str], values: list[str]) -> str:
    """What each register gained since the reading before it, if that was one interval earlier."""
    time = '"end"' if "end" in names else "start"
    lengths = "15, 60" if "minutes" in table.by_name else "60"
    gains = ", ".join(f"{name} - lag({name}) over by_time as {name}" for name in values)
    return f"""
        with gains as (
            select ean, revision, source_row, {gains}, lag({time}) over by_time as first_second,
                ({time} - first_second) / 60 as length
            from readings window by_time as (partition by ean, revision order by {time}, source_row)
        )
        select *, case
            when least({", ".join(values)}) < 0 then
                'is lower than the reading before it; start a new file for a new meter'
            when length not in ({lengths}) or length != mode(length) over (partition by ean)
                then 'is not one interval after the reading before it; supply the readings between them'
        end as problem
        from gains where first_second is not null and (length > 0 or {" or ".join(f"{name} != 0" for name in values)})
    """


def _energy(name: str, header: Header, names: list[str]) -> str | None:
    parts = [part for part in (name, *REGISTERS.get(name, ())) if part in names]
    if not parts:
        return None
    terms = []
    for part in parts:
        unit = header.units.get(part, "kwh")
        hours = "1" if unit.endswith("h") else "if(length = 60, 1, 0.25)"
        terms.append(f"{part}::decimal(24, 3) * {_KWH_PER.get(unit[0], 1)} * {hours}")
    return f"round({' + '.join(terms)}, 3)::decimal(18, 3) as {name}"


def rewrite(
    folder: Path, table: Table, header: Header, names: list[str], memory_limit: str
) -> tuple[list[str], sql.Row]:
    """Gives the new columns, and the counts of rows and faults with the first and last start."""
    rows, faults, draft = folder / ROWS, folder / FAULT_ROWS, folder / "draft"
    limits = {column.name: column.kind.most for column in table.columns if isinstance(column.kind, Number)}
    values = [name for name in names if name not in ("ean", "start", "end", "minutes", "revision", "source_row")]
    energies = {name: energy for name in limits if (energy := _energy(name, header, names))}
    kept = ["ean", "start", *energies, "minutes", *["revision"] * ("revision" in names), "source_row"]
    too_high = " or ".join(f"{name} > {limits[name]}" for name in energies)
    title = header.texts[header.columns[values[0]]] if values[0] in header.columns else values[0]
    with _ONE_AT_A_TIME, sql.connect() as connection:
        sql.spill_to(connection, folder, memory_limit)
        connection.execute(f"""
            create view readings as select *{"" if "revision" in names else ", 0 as revision"}
                from read_parquet({sql.literal(rows)});
            create table judged as
            select * replace (coalesce(problem, if({too_high}, 'is more than any connection takes; check its unit',
                null)) as problem)
            from (
                select ean, first_second as start, {", ".join(energies.values())}, length::int as minutes, revision,
                    source_row, problem
                from ({(_differences if header.is_cumulative else _intervals)(table, names, values)})
            );
            copy (select {", ".join(kept)} from judged where problem is null) to {sql.literal(draft)} (format parquet)
        """)
        draft.replace(rows)
        counts = sql.rows(
            connection,
            "select count(*) - count(problem) as row_count, count(problem) as fault_count, "
            "min(start) as first_second, max(start) as last_second from judged",
        )[0]
        if counts["fault_count"]:
            earlier = f"union all select * from read_parquet({sql.literal(faults)})" if faults.exists() else ""
            connection.execute(f"""
                copy (
                    select source_row, {sql.literal(title)} as column_name, '' as cell, problem, ean as account_id,
                        start as start_second
                    from judged where problem is not null {earlier}
                ) to {sql.literal(draft)} (format parquet)
            """)
            draft.replace(faults)
    return kept, counts
