"""Repeats a connection's latest twelve months in later years. moving.sql has the method."""

from pathlib import Path

from nettarief.core import sql

_QUANTITIES = {
    "kwh": {
        "kwh": "amount",
        "kwh_feed_in": "feed_in",
        "kvarh_inductive": "inductive",
        "kvarh_capacitive": "capacitive",
    },
    "m3": {"m3": "amount"},
}


def move(connection: sql.Connection, day_hour: int) -> None:
    """Makes the temporary tables `windows`, `moved_days`, `by_figures` and `moved`."""
    sql.run_file(connection, Path(__file__).with_suffix(".sql"), day_hour=day_hour)


def as_readings(rows: str, measure: str) -> str:
    """An input table of readings, from rows with an ean, a second, a step in minutes and a `reading`."""
    values = ", ".join(f"reading.{own}::decimal(12, 3) as {name}" for name, own in _QUANTITIES[measure].items())
    minutes = ", step::int as minutes" * (measure == "kwh")
    return f"select ean, to_timestamp(second) as start, {values}{minutes} from {rows} where reading.amount is not null"
