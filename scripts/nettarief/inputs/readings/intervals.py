"""Turns judged values into the contract's readings: energy per quarter-hour or hour, labelled by its start."""

from pathlib import Path

from nettarief.core import sql
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.contract.tables.common import MOST_IN_AN_INTERVAL
from nettarief.inputs.readings.series import CHANNEL, SERIES, local
from nettarief.inputs.rows.receipts import DUPLICATE, FAULTY, Source, Tally
from nettarief.inputs.rows.rows_file import FAULT_ROWS, ROWS

_DAY = 86_400
_PER_THOUSANDTH = 10**6 * 3600
"""An `amount` is whole: millionths of the file's unit, times that unit's worth in thousandths, times seconds."""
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

# A logger's clock drifts, and it may log every few seconds: of a register, the reading nearest to each minute counts.
_POINTS = f"""
    create table points as
    with near as (
        select *, (moment + 30) // 60 * 60 as minute from readings where copy > 0
        qualify not is_register
            or moment = first_value(moment) over (partition by {SERIES}, minute order by abs(moment - minute), moment)
    )
    select * exclude (minute) replace (if(is_register, minute, moment) as moment) from near
    qualify not is_register or row_number() over (partition by {SERIES}, minute, value order by is_own desc) = 1
"""


def _spacing(is_end: bool, is_gas: bool) -> str:
    """The seconds between a channel's values, by day. A day with few values follows its channel."""

    def usual(rows: str) -> str:
        count, middle, least = (f"{name} over {rows}" for name in ("count(*)", "quantile_disc(step, 0.5)", "min(step)"))
        on = {
            length: f"coalesce(bool_and(moment % {length} = 0) filter (moment % 900 = 0) over {rows}, false)"
            for length in (1800, 3600)
        }
        return f"""case
            when {count} >= 3 and {middle} < 900 then {middle}
            when {count} >= 4 and {least} > 3600 and {middle} <= least({least} + 3600, 90000) then {middle}
            when {on[3600]} and ({count} > 1 or {is_gas}) then 3600
            when {on[1800]} and {count} >= 4 then 1800
            else if({is_gas} and {count} < 3, 3600, 900)
        end"""

    return f"""
        create table spacing as
        with moments as (select distinct {CHANNEL}, moment, {local("moment")} as clock from points),
        steps as (
            select *, {local(f"moment - {int(is_end)}")}::date as day,
                nullif(least(moment - lag(moment) over by_time, lead(moment) over by_time - moment), 0) as step,
                clock::time in (lag(clock) over by_time::time, lead(clock) over by_time::time) as repeats_its_clock
            from moments window by_time as (partition by {CHANNEL} order by moment)
        )
        select {CHANNEL}, moment, case
            when count(*) over of_day >= 4 then {usual("of_day")}
            when count(*) over of_day = 1 and repeats_its_clock
                and (clock::time in (time '00:00', time '06:00') or moment % {_DAY} = 0) then {_DAY}
            when {usual("of_channel")} >= 1800 and moment % 1800 != 0 then 900
            else {usual("of_channel")}
        end as spacing
        from steps window of_day as (partition by {CHANNEL}, day), of_channel as (partition by {CHANNEL})
    """


_KEPT = f"{SERIES}, source_row, title, is_own, is_register, is_power, thousandths, spacing"


def _portions_of_intervals(is_end: bool, is_net: bool) -> str:
    """An end in the repeated autumn hour is marked by its sign. An end may also be the last second or minute."""
    return f"""
        with ended as (
            select *, abs(until) + case
                when until < 0 and -until <= moment then 3600
                when until - moment between -{_DAY} and 0 and {local("until")}::time = time '00:00' then {_DAY}
                when until % 300 = 299 then 1
                when until % 300 = 240 and moment % 300 = 0 and until - moment > 60 then 60
                else 0
            end - moment as stated_length
            from points join spacing using ({CHANNEL}, moment) where not is_register
        )
        select {_KEPT}, copy, value, coalesce(stated_length, minutes * 60, spacing) as length,
            moment - {int(is_end)} * length as first, coalesce(stated_length, minutes) is not null as is_stated,
            case
                when length <= 0 then 'backwards'
                when value < 0 and not ({is_net} and quantity = 'kwh') then 'negative'
            end as problem
        from ended
    """


def _portions_of_registers(is_net: bool) -> str:
    """What a register gained since its reading before. The way to or back from a fall is no gain."""
    covers = "2 * (least(value, {0}[2]) - greatest(opening, {0}[1])) >= {0}[2] - {0}[1]"
    fall = "if(value < opening, [value, opening], null) ignore nulls"
    return f"""
        with judged as (
            select *, count(*) over (partition by {SERIES}, moment) > 1 as is_conflict
            from points join spacing using ({CHANNEL}, moment) where is_register
        ),
        gains as (
            select *, lag(moment) over by_time as first, lag(value) over by_time as opening
            from judged where not is_conflict window by_time as (partition by {SERIES} order by moment)
        ),
        falls as (
            select *, last_value({fall}) over (by_time rows unbounded preceding) as fall_before,
                first_value({fall}) over (by_time rows between current row and unbounded following) as fall_after
            from gains window by_time as (partition by {SERIES} order by moment)
        )
        select {_KEPT}, 1 as copy, value - opening as value, moment - first as length, first, true as is_stated, case
            when {is_net} and quantity = 'kwh' then null
            when value < opening then 'fall'
            when {covers.format("fall_before")} or {covers.format("fall_after")} then 'leap'
        end as problem
        from falls where first is not null
        union all by name
        select {_KEPT}, 1 as copy, 0 as value, 0 as length, moment as first, 'conflict' as problem
        from judged where is_conflict
    """


def _slots(is_gas: bool) -> str:
    """A portion goes to its quarter-hour or hour. Sound portions must fill that slot, for each of its registers."""
    return f"""
        create table verdicts as
        with sized as (
            select *, if(is_register, spacing, length) as usual,
                if({is_gas} or usual > 900 or (usual > 60 and 900 % usual != 0), 3600, 900) as slot_length,
                first // slot_length * slot_length as slot, if(is_register, tariff, '') as register,
                (value * 1000000)::hugeint * thousandths * if(is_power, length, 3600) as amount
            from portions
        ),
        placed as (
            select * replace (coalesce(problem, case
                when usual > 3600 then 'long'
                when first + length > slot + slot_length then if(is_register and length > usual, 'gap', 'off_grid')
                when length < slot_length and max(copy) over (partition by {SERIES}, first, length) > 1 then 'conflict'
            end) as problem)
            from sized
        ),
        sound as (
            select *, count(problem) over (partition by ean, is_own, source_row) = 0 as is_sound,
                row_number() over (partition by {CHANNEL}, register, copy, first, length order by problem nulls first)
                    = 1 as is_first,
                count(distinct register) over (partition by {CHANNEL}) as register_count,
                min(first) over (partition by {CHANNEL}) > slot
                    or max(first + length) over (partition by {CHANNEL}) < slot + slot_length as is_at_edge
            from placed
        )
        select * replace (coalesce(problem, case
            when not is_sound then 'beside'
            when sum(length) filter (is_sound and is_first) over in_slot != slot_length * register_count
                then if(is_register and is_at_edge, 'edge', 'unfilled')
            when sum(abs(amount)) over in_slot > {MOST_IN_AN_INTERVAL * 1000 * _PER_THOUSANDTH} then 'too_high'
        end) as problem),
            -- A slot belongs to the file that has its last portion.
            arg_max(is_own, first) over in_slot as is_own_slot
        from sound window in_slot as (partition by {CHANNEL}, copy, slot, slot_length)
    """


def _energy(quantity: str, is_net: bool) -> str:
    amount = {"kwh": "greatest(amount, 0)"}.get(quantity, "amount")
    picked = f"if(quantity = '{quantity}', {amount}, null)"
    if is_net and quantity == "kwh_feed_in":
        picked = f"if(quantity = 'kwh', greatest(-amount, 0), {picked})"
    return f"((sum({picked}) + {_PER_THOUSANDTH // 2}) // {_PER_THOUSANDTH})::decimal(18, 0) * 0.001::decimal(4, 3)"


def _write_rows(connection: sql.Connection, source: Source, folder: Path, is_end: bool, is_net: bool) -> list[str]:
    """A start's length is left open where it is a guess that the other files of that day may better."""
    table = TABLES[source.table]
    present = {name for (name,) in connection.execute("select distinct quantity from readings").fetchall()}
    present |= {str(table.measure), *["kwh_feed_in"] * (is_net and table.measure == "kwh")}
    quantities = [name for name in table.by_name if name in present]
    is_open = f"bool_and(not is_stated and not is_power and length = slot_length) and not {is_end}"
    columns = {"ean": "ean", "start": "slot"}
    columns |= {name: f"({_energy(name, is_net)})::decimal(18, 3)" for name in quantities}
    if "minutes" in table.by_name:
        columns["minutes"] = f"if({is_open}, null, slot_length // 60)::int"
    if sql.value(connection, "select max(revision) from readings"):
        columns["revision"] = "revision"
    columns["source_row"] = "coalesce(max(source_row) filter (is_own and quantity in ('kwh', 'm3')), max(source_row))"
    connection.execute(f"""
        copy (
            select {", ".join(f"{value} as {name}" for name, value in columns.items())}
            from verdicts where problem is null and is_own_slot
            group by ean, revision, slot, slot_length, copy order by ean, slot
        ) to {sql.literal(folder / ROWS)} (format parquet)
    """)
    source.row_count = sql.value(connection, f"select count(*) from {sql.parquet(folder / ROWS)}")
    return list(columns)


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
    is_end, is_net, is_gas = source.export["is_end"], source.export["is_net"], source.table == "gas_readings"
    connection.execute(_POINTS)
    connection.execute(_spacing(is_end, is_gas))
    portions = f"({_portions_of_intervals(is_end, is_net)}) union all by name ({_portions_of_registers(is_net)})"
    connection.execute(f"create table portions as {portions}")
    connection.execute(_slots(is_gas))
    source.describe_readings(_write_rows(connection, source, folder, is_end, is_net))
    _write_faults(connection, source, folder)
    _account_for_rows(connection, source.tally)
    source.evidence["Interval"] = _describe(connection, is_gas)
    source.first_second, source.last_second = connection.execute(
        "select min(slot), max(slot) from verdicts where is_own"
    ).fetchall()[0]
