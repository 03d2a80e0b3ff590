"""How fresh and how sound the published warehouse is."""

from datetime import UTC, datetime
from typing import Any

from nettarief.core import sql
from nettarief.core.console import say
from nettarief.inputs.landing.folder import changed_files
from nettarief.outputs import summary
from nettarief.warehouse import release, runlog
from nettarief.warehouse.folder import Warehouse

_LAST_READINGS = """
    select max(month) from (
        select month from marts.fct_usage_monthly where quarter_hours_read > 0
        union all select month from marts.fct_gas_usage_monthly where hours_read > 0
    )
"""
_NEWEST_READING = "select arg_max_null(newest_reading_utc, refresh_id) from marts.dim_refreshes"


def _hours_since(moment: datetime) -> float:
    return round((datetime.now(UTC).replace(tzinfo=None) - moment).total_seconds() / 3600, 2)


def status(warehouse: Warehouse) -> dict[str, Any]:
    """All from one opening of the file, which a refresh may replace meanwhile."""
    with warehouse.read() as connection:
        found = summary.summarise(warehouse, connection)
        checked = release.checked_at(warehouse, found["refreshed_at_utc"])
        has_history, run = sql.has_table(connection, "dim_refreshes"), runlog.last_entry(warehouse)
        newest = sql.value(connection, _NEWEST_READING) if has_history else None
        is_running = bool(run and run["outcome"] == "started" and warehouse.is_busy)
        return found | {
            "checked_at_utc": checked,
            "age_hours": _hours_since(checked),
            "newest_reading_utc": newest,
            "reading_age_hours": _hours_since(newest) if newest else None,
            "changed_files": changed_files(warehouse, connection),
            "last_month_with_readings": sql.value(connection, _LAST_READINGS),
            "invoices": sql.value(connection, "select count(*) from marts.fct_invoices"),
            "last_run": run,
            "is_running": is_running,
            "has_failed": bool(runlog.trouble(run)) and not is_running,
        }


def alarms(found: dict[str, Any], max_age: float | None, max_reading_age: float | None) -> list[str]:
    raised, reading_age = [], found["reading_age_hours"]
    if found["has_failed"]:
        raised.append("The last refresh did not publish. Mend what it reported, and run `nettarief refresh`.")
    if max_age is not None and found["age_hours"] >= max_age:
        raised.append(f"The warehouse is older than {max_age:g} hours. Run `nettarief refresh`.")
    if max_reading_age is not None and (reading_age is None or reading_age >= max_reading_age):
        raised.append(f"The input has no reading of the last {max_reading_age:g} hours. Check their delivery.")
    return raised


def show_status(found: dict[str, Any]) -> None:
    changed, read, run = found["changed_files"], found["last_month_with_readings"], found["last_run"]
    say(f"Refreshed: {found['checked_at_utc']} UTC, {found['age_hours']} hours ago, on {found['engine']}")
    say(f"Period:    {found['first_month']:%Y-%m} to {found['last_month']:%Y-%m}, EUR {found['amount_eur']:,}")
    newest, age = "", found["reading_age_hours"]
    if age is not None:
        when = f"{age:,} hours ago" if age >= 0 else f"{-age:,} hours from now"
        newest = f"; the newest is of {found['newest_reading_utc']} UTC, {when}"
    say(f"Readings:  {f'through {read:%Y-%m}' if read else 'none in the period'}{newest}")
    say(f"Findings:  {summary.counted_findings(found)}")
    say(f"Invoices:  {found['invoices']:,}")
    state = f"has {len(changed)} new, changed or removed files, such as {changed[0]}" if changed else "is unchanged"
    say(f"Input:     {found['input_folder']} {'cannot be read' if changed is None else state}")
    if found["is_running"]:
        say(f"A refresh has been running since {run['at_utc']} UTC.")
    elif trouble := runlog.trouble(run):
        say(trouble, style="red")
