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


def status(warehouse: Warehouse) -> dict[str, Any]:
    """All from one opening of the file, which a refresh may replace meanwhile."""
    with warehouse.read() as connection:
        found = summary.summarise(warehouse, connection)
        checked = release.checked_at(warehouse, found["refreshed_at_utc"])
        age = datetime.now(UTC).replace(tzinfo=None) - checked
        return found | {
            "checked_at_utc": checked,
            "age_hours": round(age.total_seconds() / 3600, 2),
            "changed_files": changed_files(warehouse, connection),
            "last_month_with_readings": sql.value(connection, _LAST_READINGS),
            "invoices": sql.value(connection, "select count(*) from marts.fct_invoices"),
            "last_run": runlog.last_entry(warehouse),
        }


def show_status(found: dict[str, Any]) -> None:
    changed, read, run = found["changed_files"], found["last_month_with_readings"], found["last_run"]
    say(f"Refreshed: {found['checked_at_utc']} UTC, {found['age_hours']} hours ago, on {found['engine']}")
    say(f"Period:    {found['first_month']:%Y-%m} to {found['last_month']:%Y-%m}, EUR {found['amount_eur']:,}")
    say(f"Readings:  {f'through {read:%Y-%m}' if read else 'none in the period'}")
    say(f"Findings:  {found['errors']:,} errors, {found['warnings']:,} warnings")
    say(f"Invoices:  {found['invoices']:,}")
    state = f"has {len(changed)} new, changed or removed files, such as {changed[0]}" if changed else "is unchanged"
    say(f"Input:     {found['input_folder']} {'cannot be read' if changed is None else state}")
    if trouble := runlog.trouble(run):
        say(trouble, style="red")
