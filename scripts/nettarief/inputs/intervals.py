"""Rewrites landed readings that are labelled by their end into readings labelled by their start."""

from pathlib import Path

from nettarief import sql
from nettarief.inputs.schema import Table


def to_starts(file: Path, table: Table, names: list[str]) -> None:
    """An interval's length is the `minutes` given, or else 60 on a day whose readings all end on the hour."""
    stated = "minutes" if "minutes" in names else "null" if "minutes" in table.by_name else "60"
    others = ", ".join(name for name in names if name not in ("end", "minutes"))
    rewritten = file.with_suffix(".new")
    with sql.connect() as connection:
        connection.execute(f"set temp_directory = {sql.literal(file.parent / 'spill')}")
        connection.execute(f"""
            copy (
                with readings as (
                    select *, ("end" + 3599) // 86400 as day from read_parquet({sql.literal(file)})
                ),
                days as (
                    select ean, day, max("end" % 3600) = 0 as on_hours, count(*) as n from readings group by all
                ),
                spacing as (
                    -- In summer a local day's first hour falls in the block before; a lone reading follows its file.
                    select ean, day, on_hours and (n > 1 or coalesce(
                        lead(on_hours) over by_day, lag(on_hours) over by_day, false
                    )) as is_hourly
                    from days window by_day as (partition by ean order by day)
                ),
                lengths as (
                    select *, coalesce({stated}, if(is_hourly, 60, 15)) as length
                    from readings join spacing using (ean, day)
                )
                select {others}, "end" - 60 * length as start, length::int as minutes from lengths
            ) to {sql.literal(rewritten)} (format parquet)
        """)
    rewritten.replace(file)
