"""What a published warehouse holds, in a few lines."""

import re
import shlex
from typing import TYPE_CHECKING, Any

from nettarief.core import sql
from nettarief.core.console import say, show_table
from nettarief.core.seeds import known_operator, nearest_operators
from nettarief.outputs import changes
from nettarief.warehouse.folder import Warehouse

if TYPE_CHECKING:
    from nettarief.inputs.landing.folder import Landed

_MOST_MISSING = 25
_INVOICE_CHECKS = """
    select count(*) as lines, count(difference_eur) as checked,
        coalesce(sum(difference_eur) filter (difference_eur > 0 and not is_provisional), 0) as overcharged_eur,
        coalesce(-sum(difference_eur) filter (difference_eur < 0 and not is_provisional), 0) as undercharged_eur,
        coalesce(sum(difference_eur) filter (is_provisional), 0) as against_provisional_eur
    from {checks} having count(*) > 0
"""


def summarise(warehouse: Warehouse, connection: sql.Connection, is_unchanged: bool = False) -> dict[str, Any]:
    """Acknowledged findings are counted apart."""
    all_findings = sql.with_columns("marts.fct_findings", {"finding_id": "text", "acknowledgement": "text"})
    checks = sql.with_columns("marts.fct_invoice_checks", {"is_provisional": "boolean"})
    totals = sql.rows(
        connection,
        """
        select commodity, segment, category, sum(line_count) as lines, sum(amount_eur) as amount_eur,
            coalesce(sum(amount_eur) filter (status = 'provisional'), 0) as provisional_eur
        from marts.fct_revenue_monthly group by all order by commodity, segment desc, category
        """,
    )
    findings = sql.rows(
        connection,
        f"""
        with quoted as (
            select *, concat_ws(': ', nullif(concat_ws(' ', account_id, strftime(month, '%Y-%m')), ''), message) as text
            from {all_findings}
        )
        select severity, code, count(*) as count, min(text) as example, arg_min(finding_id, text) as example_id,
            min(message) filter (code = 'no_tariff' and (message not like 'No rate from %' or message like '%faulty%'))
                as other_example
        from quoted where acknowledgement is null group by all order by severity, code
        """,
    )
    has_missing = sql.has_table(connection, "fct_missing_rates")
    missing = sql.rows(connection, "from marts.fct_missing_rates order by all") if has_missing else []
    return sql.rows(connection, "select * from audit.refresh")[0] | {
        "warehouse": str(warehouse.published),
        "amount_eur": sum(total["amount_eur"] for total in totals),
        "errors": sum(kind["count"] for kind in findings if kind["severity"] == "error"),
        "warnings": sum(kind["count"] for kind in findings if kind["severity"] == "warning"),
        "acknowledged": sql.value(connection, f"select count(acknowledgement) from {all_findings}"),
        "changes": changes.of_last_refresh(connection, is_unchanged),
        "invoice_checks": next(iter(sql.rows(connection, _INVOICE_CHECKS.format(checks=checks))), None),
        "totals": totals,
        "findings": findings,
        "missing_rates": missing,
    }


def show_sources(landed: "Landed") -> None:
    """Files of one table that were read alike share a line."""
    from nettarief.inputs.rows.receipts import Tally

    files: dict[tuple[str, str], list[str]] = {}
    tallies: dict[tuple[str, str], Tally] = {}
    for source in landed.sources:
        files.setdefault((source.table, source.how_read), []).append(source.name)
        tallies.setdefault((source.table, source.how_read), Tally()).add(source.tally)
    say()
    show_table(
        ["File", "Rows used", "Duplicate", "Set aside", "Read as"],
        (
            [
                names[0] + (f" and {len(names) - 1} more" if len(names) > 1 else ""),
                *(tallies[key].landed, tallies[key].duplicate, tallies[key].reasons, key[1]),
            ]
            for key, names in sorted(files.items())
        ),
    )


def _show_missing_rates(missing: list[sql.Row]) -> None:
    say(f"error no_tariff ({len(missing):,} missing rates)", style="red")
    for rate in missing[:_MOST_MISSING]:
        name = " ".join(rate[part] or "" for part in ("operator", "commodity", "component", "category"))
        say(f"    {name}, {rate['first_day']} to {rate['last_day']}. Accounts: {rate['account_count']:,}")
    if len(missing) > _MOST_MISSING:
        say("    The others are in marts.fct_missing_rates.")
    for operator, year in sorted({(rate["operator"], rate["first_day"].year) for rate in missing})[:_MOST_MISSING]:
        template = f"tariffs-{re.sub(r'[^A-Za-z0-9]', '', operator)}-{year}.xlsx"
        say(f"    To fill in: nettarief tariffs {shlex.quote(operator)} {year} --template {template}")
        if not known_operator(operator):
            say(f"    If {operator} is misspelt: the nearest known names are {nearest_operators(operator)}.")


def _show_invoice_checks(checks: sql.Row) -> None:
    amounts = f"EUR {checks['overcharged_eur']:,} overcharged, EUR {checks['undercharged_eur']:,} undercharged"
    say(f"\nReceived invoices: {amounts}", style="bold")
    say(f"    {checks['checked']:,} of {checks['lines']:,} amounts could be checked; see marts.fct_invoice_checks.")
    if checks["against_provisional_eur"]:
        say(f"    A further EUR {checks['against_provisional_eur']:+,} differs from amounts that are provisional.")


def counted_findings(summary: dict[str, Any]) -> str:
    quiet = f", {summary['acknowledged']:,} acknowledged" if summary["acknowledged"] else ""
    return f"{summary['errors']:,} errors, {summary['warnings']:,} warnings{quiet}"


def show_summary(summary: dict[str, Any]) -> None:
    totals = summary["totals"]
    say(f"\nCharges for {summary['first_month']:%Y-%m} to {summary['last_month']:%Y-%m}, without VAT", style="bold")
    columns = ["commodity", "segment", "category", "lines", "amount_eur", "provisional_eur"]
    overall = ["total", None, None, *(sum(total[name] for total in totals) for name in columns[3:])]
    show_table(
        ["Commodity", "Segment", "Category", "Lines", "EUR", "Provisional"],
        [*([total[name] for name in columns] for total in totals), overall],
    )
    changes.show_brief(summary["changes"])
    if checks := summary["invoice_checks"]:
        _show_invoice_checks(checks)
    say(f"\nFindings: {counted_findings(summary)}", style="bold")
    for kind in summary["findings"]:
        if kind["code"] == "no_tariff" and summary["missing_rates"]:
            _show_missing_rates(summary["missing_rates"])
            if kind["other_example"]:
                say(f"    {kind['other_example']}")
            continue
        say(
            f"{kind['severity']} {kind['code']} ({kind['count']:,})",
            style="red" if kind["severity"] == "error" else None,
        )
        say(f"    {kind['example']} [{kind['example_id']}]")
    say(f"\nWarehouse: {summary['warehouse']} (refresh {summary['refresh_id']})")


def show_next_steps(warehouse: Warehouse) -> None:
    with warehouse.read() as connection:
        has_changes = sql.value(connection, "select exists (from audit.changes)")
        top = sql.rows(
            connection,
            """
            with line as (select pattern_id, month from intermediate.int_billing__lines where rate is not null
                order by peak_factor is null, amount_eur desc, month, pattern_id limit 1)
            select min(account_id) as account_id, month
            from intermediate.int_billing__accounts join line using (pattern_id)
            group by month
            """,
        )
    where = f"--warehouse {shlex.quote(str(warehouse.root))}"
    say("\nTry next", style="bold")
    for line in top:
        say(f"  nettarief explain {shlex.quote(line['account_id'])} {line['month']:%Y-%m} {where}")
    if has_changes:
        say(f"  nettarief changes {where}")
    say(f"  nettarief report report {where}")
    say(f'  nettarief query "select * from fct_findings" {where}')
