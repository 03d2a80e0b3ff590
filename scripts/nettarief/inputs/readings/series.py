"""The steps that judge an export's values by how they behave over time. They work on the table `readings`."""

from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.readings.layout import Layout, quoted

CHANNEL = "ean, meter, revision, quantity"
SERIES = f"{CHANNEL}, tariff"
"""The values of one column, or of the rows with one label. A channel is the series that add up to one quantity."""


class HoldsEndsError(Exception):
    """The times are interval ends. They must be read again, as an end has its own rules at a change of the clock."""


def local(moment: str) -> str:
    return f"timezone('{DUTCH_TIME.key}', to_timestamp({moment}))"


def load(connection: sql.Connection, values: Path, layout: Layout) -> None:
    """`copy` is 0 for an equal duplicate, and counts the different values of one series and moment."""
    connection.execute(f"""
        create table readings as
        with numbered as (
            select * rename ("{layout.time_role}" as moment),
                row_number() over (partition by {SERIES}, "{layout.time_role}", until, minutes, value
                    order by source_row) > 1 as is_duplicate
            from {sql.parquet(values)}
        )
        select * exclude (is_duplicate), false as is_register, if(is_duplicate, 0, row_number() over (
            partition by {SERIES}, moment, until, is_duplicate order by abs(value) desc, source_row
        )) as copy
        from numbered
    """)


def _titles(connection: sql.Connection, rows: str) -> list[str]:
    return [title for (title,) in connection.execute(f"select distinct title from {rows} order by 1").fetchall()]


def signs(connection: sql.Connection, layout: Layout) -> str:
    """Feed-in that is never above zero is written with a minus sign."""
    connection.execute(f"""
        create table negative as select {SERIES}, min(title) as title from readings
        where quantity in ('kwh_feed_in', 'kvarh_capacitive') group by all having min(value) < 0 and max(value) <= 0;
        update readings set value = -value where ({SERIES}) in (select ({SERIES}) from negative)
    """)
    facts = [
        f"{quoted(titles)} has feed-in with a minus sign" for titles in [_titles(connection, "negative")] if titles
    ]
    return "; ".join(facts + ["a negative value is feed-in, as set"] * bool(layout.settings.net))


def meters(connection: sql.Connection, layout: Layout) -> str:
    """Meters in a column of their own may follow each other. Side by side, one must be chosen."""
    overlapping = sql.value(
        connection,
        """
        with spells as (select ean, meter, min(moment) as first, max(moment) as last from readings group by all)
        select list(distinct one.meter order by one.meter) from spells as one join spells as other using (ean)
        where one.meter != other.meter and one.first < other.last and other.first < one.last
            and '' not in (one.meter, other.meter)
        """,
    )
    if overlapping:
        raise InputError(
            f"has several meters of one connection at the same time: {quoted(overlapping)}. Set meter to the one to "
            f'bill for this file in nettarief.toml, such as meter = "{overlapping[0]}"'
        )
    return ""


_BEHAVIOUR = f"""
    create table behaviour as
    with steps as (
        select *, value - lag(value) over (partition by {SERIES}, copy order by moment) as step
        from readings where copy > 0
    ),
    counted as (
        select {SERIES}, copy, min(title) as title, bool_or(is_named_register) as is_named,
            bool_or(is_power) as is_power, count(*) as length, count(distinct value) as levels,
            count(*) filter (step > 0) as rises, count(*) filter (step < 0) as falls,
            count(distinct moment % 86400) filter (step > 0) as times_of_rises,
            median(value) > 200 * median(step) filter (step > 0) as dwarfs_its_steps
        from steps group by all
    )
    select *,
        -- A register rises, seldom falls, and does not come back to a value as a repeating pattern does.
        not is_power and falls * 10 <= rises and levels * 10 >= rises * 8 and (
            (rises >= 24 and (rises * 20 >= length or times_of_rises >= 6))
            or (rises >= 3 and (rises * 90 >= length or times_of_rises >= 6) and dwarfs_its_steps)
        ) as climbs,
        not is_power and falls = 0 and length >= 12 and times_of_rises >= if(title = quantity, 12, 2) as may_climb,
        falls >= 3 and falls * 3 > rises and falls * 50 > length as swings
    from counted
"""
_REGISTERS = f"""
    create table registers as
    with channels as (
        select {CHANNEL}, bool_or(is_named) as is_named, bool_or(climbs) as climbs, bool_or(swings) as swings,
            bool_or(is_power) as is_power, sum(falls) as falls,
            -- Intervals stand in the normal or the low column. Registers have a value in both.
            min(tariff) != '' and min(length) * 10 >= max(moments) * 9 as fills_its_tariffs
        from behaviour join (select {CHANNEL}, count(distinct moment) as moments from readings group by all)
            using ({CHANNEL})
        group by all
    )
    select {CHANNEL} from channels
    window of_meter as (partition by ean, meter, revision)
    qualify not is_power and coalesce(?, is_named or climbs or (not swings and bool_or(climbs) over of_meter)
        or (fills_its_tariffs and sum(falls) over of_meter = 0))
"""


def registers(connection: sql.Connection, layout: Layout) -> str:
    """A register is known by its header, or by how it climbs. One that stands still follows its meter's others."""
    stated = layout.settings.cumulative
    connection.execute(_BEHAVIOUR)
    connection.execute(_REGISTERS, [stated])
    connection.execute(
        f"update readings set is_register = true where ({CHANNEL}) in (select ({CHANNEL}) from registers)"
    )
    unsure = _titles(connection, f"(select * from behaviour anti join registers using ({CHANNEL}) where may_climb)")
    if unsure and stated is None:
        raise InputError(
            f"has values of {quoted(unsure)} that only rise, as a meter's register does, but too few to be sure. "
            "Set cumulative = true or cumulative = false for this file in nettarief.toml"
        )
    found = f"behaviour semi join registers using ({CHANNEL})"
    titles = _titles(connection, found)
    rises, falls = connection.execute(f"select sum(rises), sum(falls) from {found}").fetchall()[0]
    if titles:
        layout.evidence["Time"] = f"{layout.title(layout.time_role)!r} is when the registers were read"
    return f"{quoted(titles)} rose {rises:,} times and fell {falls:,} times" if titles else ""


def shared_column(connection: sql.Connection, layout: Layout) -> str:
    """Two registers in one column, without a label, may be two tariffs or two directions. Only the user can say."""
    connection.execute(f"""
        create table shared as select {SERIES}, min(title) as title from behaviour semi join registers using ({CHANNEL})
        group by all having 2 * sum(length) filter (copy = 2) > sum(length) filter (copy = 1)
    """)
    if not (titles := _titles(connection, "shared")):
        return ""
    if not layout.settings.cumulative:
        raise InputError(
            f"has several cumulative registers in column {quoted(titles)}, and nothing that it knows says which is "
            "which. For this file in nettarief.toml, set cumulative = true to add them up as offtake, or name the "
            'column that tells them apart, as in columns = { "Code" = "label" } and labels = { "A" = "offtake low" }'
        )
    connection.execute(f"""
        update readings set tariff = tariff || copy, copy = 1
        where copy > 0 and ({SERIES}) in (select ({SERIES}) from shared)
    """)
    return f"{quoted(titles)} holds several registers, which are added up"


def ends(connection: sql.Connection, layout: Layout) -> str:
    """Times that run from one interval after the start of a day to the start of a day are interval ends."""
    if not layout.may_be_ends or sql.value(connection, "select count(*) from registers"):
        return ""
    found = sql.rows(
        connection,
        f"""
        with moments as (select distinct moment from readings),
        outer_rows as (select [arg_min(moment, source_row), arg_max(moment, source_row)] as pair from readings)
        select (select quantile_disc(step, 0.5) from (select moment - lag(moment) over (order by moment) as step
                from moments)) as step,
            list_min(pair) as first, list_max(pair) as last,
            {local("first")} as first_local, {local("last")} as last_local,
            first_local::date = last_local::date and (select max(moment) from moments) > last as is_folded
        from outer_rows
        """,
    )[0]
    if not found["step"] or found["step"] > 3600:
        return ""
    first, last = (found[name].hour * 3600 + found[name].minute * 60 for name in ("first_local", "last_local"))
    clocks = [(first, last), (found["first"] % 86_400, found["last"] % 86_400)]
    clocks += [(first - 6 * 3600, last - 6 * 3600)] * (layout.measure == "m3")
    span = f"it runs from {found['first_local']:%H:%M} to {found['last_local']:%H:%M}"
    # Under one date, the 00:00 that ends a day comes before the 00:15 that starts it.
    if any(clock in clocks for clock in [(found["step"], 0), (0, found["step"])][: 1 + found["is_folded"]]):
        raise HoldsEndsError(span)
    if first == found["step"] and last != 86_400 - found["step"]:
        layout.doubts.append(
            f"{span}, so its times may be interval ends; they were read as starts. To settle it, set "
            f'columns = {{ "{layout.title("start")}" = "end" }} or "start" for this file in nettarief.toml'
        )
    return ""
