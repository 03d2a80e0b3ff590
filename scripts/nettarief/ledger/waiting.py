"""Remembers the months in which something was not issued, so that they are still named once the period has moved on.

A batch's record has them. An issue that adds no batch notes them beside the ledger, until the next batch.
"""

from datetime import date

from dateutil.relativedelta import relativedelta

from nettarief.core import sql
from nettarief.core.files import read_json, write_json
from nettarief.ledger.difference import Scope
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.ledger_store import Batch

Months = dict[str, str]
"""What is left, in words, by month as YYYY-MM."""

HOLDING = "severity = 'error' and account_id is not null and code not in ('incomplete_window', 'invalid_request')"
"""The findings whose account has lines that wait, or that do not exist yet."""

_LEFT = f"""
    with months as (
        select unnest(generate_series(getvariable('first_month'), getvariable('through'), interval 1 month))::date
            as month
    ),
    accounts as (
        select month, account_id from pending where waits_for is not null
        union all
        select months.month, account_id from published.marts.fct_findings as findings
        join months on coalesce(findings.month, months.month) = months.month
        where {HOLDING}
    )
    select month, min(account_id) as example, count(distinct account_id) - 1 as others from accounts group by month
"""


def _name(month: date) -> str:
    return f"{month:%Y-%m}"


def _remembered(warehouse: Warehouse, batches: list[Batch]) -> tuple[Months, str | None]:
    """The months, and the last one that any issue has reached."""
    noted = read_json(warehouse.waiting)
    reached = max((batch.record["through"] for batch in batches), default=None)
    if noted.get("batch_count") == len(batches):
        return noted["months"], max(filter(None, (reached, noted["through"])))
    return (batches[-1].record.get("waiting", {}) if batches else {}), reached


def left_waiting(connection: sql.Connection, warehouse: Warehouse, batches: list[Batch], scope: Scope) -> Months:
    """What is left after this issue: in its own months as found now, and in others as it was last seen."""
    before, reached = _remembered(warehouse, batches)
    months = {
        name: left for name, left in before.items() if not _name(scope.first_month) <= name <= _name(scope.through)
    }
    before_live = scope.live_from - relativedelta(months=1) if scope.live_from else None
    passed = date.fromisoformat(reached) if reached else before_live or scope.first_month
    while (passed := passed + relativedelta(months=1)) < scope.first_month:
        months[_name(passed)] = "it was never issued"
    for row in sql.rows(connection, _LEFT):
        others = f" and {row['others']:,} more accounts" if row["others"] else ""
        months[_name(row["month"])] = f"lines of {row['example']}{others} were not issued"
    return {name: months[name] for name in sorted(months) if not before_live or name > _name(before_live)}


def out_of_reach(months: Months, scope: Scope) -> Months:
    """Those that no issue can reach until a refresh bills them again."""
    return {
        name: left for name, left in months.items() if not _name(scope.first_month) <= name <= _name(scope.last_month)
    }


def note(warehouse: Warehouse, batches: list[Batch], months: Months, scope: Scope) -> None:
    reached = max(filter(None, (_remembered(warehouse, batches)[1], str(scope.through))))
    write_json(warehouse.waiting, {"batch_count": len(batches), "through": reached, "months": months}, is_synced=True)
