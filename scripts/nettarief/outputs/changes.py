"""What refreshes changed and why: a few lines for a refresh's summary, and the detail."""

from collections import defaultdict
from typing import Any

from nettarief.core import sql
from nettarief.core.console import say, show_table
from nettarief.core.errors import NettariefError
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import DETAIL, History, Refresh

OPEN = "not established"
_MOST_FILES, _MOST_FINDINGS = 3, 10
_BY_CAUSE = """
    select cause, effect, sum(change_eur * account_count)::decimal(18, 2) as change_eur from {changes}
    group by all order by abs(sum(change_eur * account_count)) desc, cause, effect
"""
_LARGEST = """
    select refresh_id, account_id, account_count, min(month) as first_month, max(month) as last_month, component,
        effect, cause, sum(change_eur * account_count)::decimal(18, 2) as change_eur, {more}
    from {changes} group by refresh_id, account_id, account_count, component, effect, cause, {apart}
    order by abs(sum(change_eur * account_count)) desc, refresh_id, account_id, first_month, component, effect
    limit {most}
"""
_OF_ACCOUNT = """
    select changes.* replace (accounts.account_id as account_id, 1 as account_count)
    from all_changes as changes join accounts using (refresh_id, bundle_id) where accounts.account_id = {account}
"""
_PLACES = """
    select source_name, sign, min(source_row) as source_row, sum(row_count) as row_count from differences
    where refresh_id = ? and coalesce(account_id = ?, true) and list_contains(?::ubigint[], kind_id)
    group by all order by source_name, sign
"""
_NEW_FINDINGS = """
    select finding_id, findings.severity, findings.code, findings.account_id, findings.month, message,
        count(*) over () as total
    from marts.fct_findings as findings join marts.fct_finding_history using (finding_id)
    where first_refresh_id > $1 and acknowledgement is null and coalesce(findings.account_id = $2, $2 is null)
    order by findings.severity, findings.code, finding_id limit $3
"""


def of_last_refresh(connection: sql.Connection, is_unchanged: bool = False) -> dict[str, Any] | None:
    """From the published file alone. Nothing if an earlier version published it."""
    if not sql.has_table(connection, "dim_refreshes"):
        return None
    last, *before = sql.rows(connection, "from marts.dim_refreshes order by refresh_id desc limit 2")
    changes = f"(from audit.changes where {not is_unchanged})"
    if is_unchanged:
        last, before = last | {"change_eur": last["amount_eur"] * 0, "new_findings": 0, "resolved_findings": 0}, [last]
    largest = sql.rows(connection, _LARGEST.format(changes=changes, more="", apart="bundle_id", most=5))
    return {name: last[name] for name in ("change_eur", "new_findings", "resolved_findings")} | {
        "since_refresh_id": before[0]["refresh_id"] if before else None,
        "by_cause": sql.rows(connection, _BY_CAUSE.format(changes=changes)),
        "largest": largest,
    }


def _place(files: list[sql.Row]) -> str:
    """An edited row counts once, where it now stands."""
    by_name: dict[str, list[sql.Row]] = defaultdict(list)
    for one in files:
        by_name[one["source_name"]].append(one)
    places = []
    for name, sides in by_name.items():
        count, now = max(one["row_count"] or 0 for one in sides), sides[-1]
        rows = f", row {now['source_row']}" if count == 1 else f", {count:,} rows" if count else ""
        places.append(f"{name}{rows}{' (removed)' if now['sign'] < 0 else ''}")
    more = f" and {len(places) - _MOST_FILES} more files" if len(places) > _MOST_FILES else ""
    return "; ".join(places[:_MOST_FILES]) + more


def _changed_files(first: Refresh | None, last: Refresh) -> list[str] | None:
    if not (first and first.input and last.input):
        return None
    return sorted({name for name, _ in first.input["files"].items() ^ last.input["files"].items()})


def detail(warehouse: Warehouse, since: int | None, account: str | None, most: int) -> dict[str, Any]:
    """The changes of each refresh after `since`, which by default is the one before the last."""
    with warehouse.read() as connection:
        published = sql.rows(connection, "from audit.refresh")[0]
        refreshes = History.of(warehouse).refreshes(published)
        if not any(one.is_published(published) for one in refreshes):
            raise NettariefError(f"{warehouse.history} has no record of the published refresh. Refresh with --force.")
        refreshes = [one for one in refreshes if one.number <= published["refresh_id"]]
        numbers = [one.number for one in refreshes]
        if since is not None and since not in numbers:
            raise NettariefError(f"There is no refresh {since}. The history has {numbers[0]} to {numbers[-1]}.")
        if account and not sql.value(
            connection, "select exists (from marts.dim_accounts where account_id = ?)", account
        ):
            raise NettariefError(f"The warehouse has no account {account}. Check it against dim_accounts.")
        since = since or numbers[-2:][0]
        steps = [one for one in refreshes if one.number > since]
        kept = [one for one in steps if one.has_detail]
        found = {
            "since_refresh_id": since,
            "refresh_id": numbers[-1],
            "without_detail": [one.number for one in steps if not one.has_detail],
            "changed_files": _changed_files(refreshes[numbers.index(since)], refreshes[-1]),
            "new_findings": sql.rows(connection, _NEW_FINDINGS, since, account, _MOST_FINDINGS),
        }
        if not kept:
            return found | {"change_eur": None, "by_cause": [], "largest": []}
        for table in DETAIL:
            rows = sql.parquet(*(one.file(table) for one in kept))
            connection.execute(f"create temp view {'all_changes' if table == 'changes' else table} as from {rows}")
        changes = f"({_OF_ACCOUNT.format(account=sql.literal(account))})" if account else "all_changes"
        apart = "bundle_id, kind_ids" + (", month" if account else "")
        largest = sql.rows(connection, _LARGEST.format(changes=changes, more="kind_ids", apart=apart, most=most))
        for one in largest:
            files = sql.rows(connection, _PLACES, one["refresh_id"], one["account_id"], one.pop("kind_ids"))
            one["place"] = _place(files) or None
        by_cause = sql.rows(connection, _BY_CAUSE.format(changes=changes))
        return found | {
            "change_eur": sum(one["change_eur"] for one in by_cause),
            "by_cause": by_cause,
            "largest": largest,
        }


def _show_tables(found: dict[str, Any], has_places: bool) -> None:
    if not found["by_cause"]:
        return
    show_table(
        ["Cause", "Effect", "EUR"],
        ([one["cause"] or OPEN, one["effect"], one["change_eur"]] for one in found["by_cause"]),
    )
    say()
    rows = []
    for one in found["largest"]:
        alike = f" and {one['account_count'] - 1:,} alike" if one["account_count"] > 1 else ""
        months = " to ".join(dict.fromkeys(f"{one[end]:%Y-%m}" for end in ("first_month", "last_month")))
        row = [
            one["account_id"] + alike,
            months,
            one["component"],
            one["effect"],
            one["change_eur"],
            one["cause"] or OPEN,
        ]
        rows.append([*row, one["refresh_id"], one["place"]] if has_places else row)
    headers = ["Largest changes", "Months", "Component", "Effect", "EUR", "Cause"]
    show_table([*headers, "Refresh", "Where"] if has_places else headers, rows)


def show_brief(found: dict[str, Any] | None) -> None:
    if not found or found["since_refresh_id"] is None:
        return
    change = "the charges were not compared" if found["change_eur"] is None else f"EUR {found['change_eur']:+,}"
    if found["change_eur"] is not None and not found["by_cause"]:
        change = "no charge has changed"
    findings = f"{found['new_findings']:,} new findings, {found['resolved_findings']:,} resolved"
    say(f"\nSince refresh {found['since_refresh_id']}: {change}; {findings}", style="bold")
    _show_tables(found, has_places=False)


def show_detail(found: dict[str, Any]) -> None:
    if found["since_refresh_id"] == found["refresh_id"]:
        say(f"No refresh comes after refresh {found['refresh_id']}, so there is nothing to compare.")
        return
    change = f"EUR {found['change_eur']:+,}" if found["by_cause"] else "no charge has changed"
    if found["change_eur"] is None:
        change = "the changes are not known"
    say(f"From refresh {found['since_refresh_id']} to {found['refresh_id']}: {change}", style="bold")
    if numbers := found["without_detail"]:
        listed = ", ".join(map(str, numbers))
        say(f"Refresh {listed}: left out, as it was not compared or its detail is no longer kept.", style="red")
    if files := found["changed_files"]:
        more = f" and {len(files) - 10:,} more" if len(files) > 10 else ""
        say(f"New, changed or removed files: {', '.join(files[:10])}{more}")
    say()
    _show_tables(found, has_places=True)
    if new := found["new_findings"]:
        say(f"\nNew findings: {new[0]['total']:,}", style="bold")
    for one in new:
        parts = [one["severity"], one["code"], one["account_id"], one["month"] and f"{one['month']:%Y-%m}"]
        say(f"  {one['finding_id']} {' '.join(filter(None, parts))}: {one['message']}")
