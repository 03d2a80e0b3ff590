"""The steps that judge an export's values by how they behave over time. They work on the table `readings`."""

from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.readings.layout import Layout, quoted

SQL = Path(__file__).parent / "sql"


class HoldsEndsError(Exception):
    """The times are interval ends. They must be read again, as an end has its own rules at a change of the clock."""


def local(moment: str) -> str:
    return f"timezone('{DUTCH_TIME.key}', to_timestamp({moment}))"


def load(connection: sql.Connection, values: Path, layout: Layout) -> None:
    timed = f'select * rename ("{layout.time_role}" as moment) from {sql.parquet(values)}'
    connection.execute(f"create view file_values as {timed}")
    sql.run_file(connection, SQL / "readings.sql")


def _titles(connection: sql.Connection, rows: str) -> list[str]:
    return [title for (title,) in connection.execute(f"select distinct title from {rows} order by 1").fetchall()]


def signs(connection: sql.Connection, layout: Layout) -> str:
    sql.run_file(connection, SQL / "signs.sql")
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


def registers(connection: sql.Connection, layout: Layout) -> str:
    """A register is known by its header, or by how it climbs. One that stands still follows the file's others."""
    stated = layout.settings.cumulative
    sql.run_file(connection, SQL / "registers.sql", cumulative=stated)
    unsure = _titles(connection, "judged_series where may_climb and not is_register")
    if unsure and stated is None:
        raise InputError(
            f"has values of {quoted(unsure)} that only rise, as a meter's register does, but too few to be sure. "
            "Set cumulative = true or cumulative = false for this file in nettarief.toml"
        )
    still = _titles(connection, "judged_series where is_guessed")
    if still and stated is None:
        layout.doubts.append(
            f"{quoted(still)} has a value that never changes. Beside registers it was read as one too, so as no use. "
            "To confirm that, set cumulative = true for this file in nettarief.toml; if it is the use of each "
            "interval, give it a file of its own"
        )
    found = "judged_series where is_register"
    titles = _titles(connection, found)
    rises, falls = connection.execute(f"select sum(rises), sum(falls) from {found}").fetchall()[0]
    if titles:
        layout.evidence["Time"] = f"{layout.title(layout.time_role)!r} is when the registers were read"
    return f"{quoted(titles)} rose {rises:,} times and fell {falls:,} times" if titles else ""


def shared_column(connection: sql.Connection, layout: Layout) -> str:
    """Two registers in one column, without a label, may be two tariffs or two directions. Only the user can say."""
    if not (titles := _titles(connection, "shared")):
        return ""
    if not layout.settings.cumulative:
        raise InputError(
            f"has several cumulative registers in column {quoted(titles)}, and nothing that it knows says which is "
            "which. For this file in nettarief.toml, set cumulative = true to add them up as offtake, or name the "
            'column that tells them apart, as in columns = { "Code" = "label" } and labels = { "A" = "offtake low" }'
        )
    sql.run_file(connection, SQL / "shared_column.sql")
    return f"{quoted(titles)} holds several registers, which are added up"


def ends(connection: sql.Connection, layout: Layout) -> str:
    """Times that run from one interval after the start of a day to the start of a day are interval ends."""
    if not layout.may_be_ends or sql.value(connection, "select count(*) from registers"):
        return ""
    sql.run_file(connection, SQL / "outer_times.sql")
    (found,) = sql.rows(connection, "from outer_times")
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
