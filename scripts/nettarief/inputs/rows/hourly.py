"""Makes sure that the rows of a table of hours are hours. Meter readings have their own, wider, rules."""

from dataclasses import replace
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.rows.headers import Header

_HOUR, _DAY = 3600, 86_400
_SHORTEST_HOUR = _HOUR - 60
"""An end may be written as the hour's last minute."""
_PARTS = 3
"""This many rows off the hour are parts of hours. Fewer may be mistyped, and get a finding later."""
_EVEN_STEPS = 6
"""This many equal steps, and no others, are a rhythm rather than a few chosen hours."""


def with_end(table: Table) -> Table:
    """A file may give each hour's end. It is only checked."""
    return replace(table, columns=(*table.columns, common.END)) if table.hourly_by else table


def _verdicts(rows: Path, table: Table, has_end: bool) -> str:
    series = ", ".join(table.hourly_by)
    return f"""
        with timed as (
            select {series}, start, min(source_row) as source_row,
                {'max(nullif(greatest("end" - start, 0), 0))' if has_end else "null::bigint"} as length,
                timezone('{DUTCH_TIME.key}', to_timestamp(start)) as clock,
                clock::time in (time '00:00', time '06:00') or start % {_DAY} = 0 as opens_a_day
            from {sql.parquet(rows)} where start is not null group by {series}, start
        ),
        steps as (
            select *, epoch(clock - lag(clock) over by_time) as step, epoch(lead(clock) over by_time - clock) as next
            from timed window by_time as (partition by {series} order by start)
        )
        select source_row, case
            when length > {_HOUR} then 'long'
            when length < {_SHORTEST_HOUR} then 'short'
            when length is not null then null
            when start % {_HOUR} != 0 and least(step, next) < {_HOUR} and count(*) filter (start % {_HOUR} != 0)
                over of_series >= least({_PARTS}, count(*) over of_series / 2) then 'short'
            when bool_and(opens_a_day) over () and coalesce(min(step) over (), {_DAY}) >= {_DAY - _HOUR} then 'spaced'
            when opens_a_day and least(step, next) >= {_DAY - _HOUR} and (step % {_DAY} = 0 or next % {_DAY} = 0)
                and ({_DAY} in (step, next) or bool_and(opens_a_day) over of_series) then 'spaced'
            when count(step) over of_series >= {_EVEN_STEPS} and min(step) over of_series > {_HOUR}
                and max(step) over of_series - min(step) over of_series <= {_HOUR} then 'spaced'
        end as verdict
        from steps window of_series as (partition by {series})
    """


def check(rows: Path, table: Table, header: Header, is_stated: bool) -> None:
    """`is_stated` is the setting `hourly`. It settles what the spacing leaves open, but overrules no end."""
    with sql.connect() as connection:
        verdicts = _verdicts(rows, table, "end" in header.columns)
        query = f"from ({verdicts}) where verdict is not null and not (? and verdict = 'spaced') order by 1 limit 1"
        wrong = connection.execute(query, [is_stated]).fetchone()
    if not wrong:
        return
    row, verdict = wrong
    problem = {
        "long": "covers more than an hour, which shows no hour's value. Export hours",
        "short": "covers less than an hour. Add the parts of each hour up, or export hours",
        "spaced": "looks like the start of a day or of several hours, which shows no hour's value. Export hours. If "
        "each row is one hour, add a column end, or set hourly = true for this file in nettarief.toml",
    }[verdict]
    title = header.texts[header.columns["start"]]
    raise InputError(f"row {row}, column {title!r}: {table.name} has one row per hour, but this one {problem}")
