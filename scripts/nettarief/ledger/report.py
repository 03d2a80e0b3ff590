"""Words the result of an issue."""

from collections import Counter
from decimal import Decimal

from nettarief.core.console import say, show_table
from nettarief.core.sql import Row
from nettarief.ledger.difference import NEED_CONSENT, REASONS
from nettarief.ledger.issue import Issued


def _show_left_out(accounts: list[Row]) -> None:
    if accounts:
        say(f"Held, or left out in part, until their findings are resolved: {accounts[0]['total']:,}", style="red")
        say("\n".join(f"  {one['account']}: {one['codes']}" for one in accounts))
    if accounts and accounts[0]["total"] > len(accounts):
        say("  The rest are in marts.fct_findings, with severity error.")


def _show_lacking(lacking: list[Row]) -> None:
    for one in lacking:
        more = f" and {one['count'] - 10:,} more" * (one["count"] > 10)
        say(
            f"Warning: table parties has no {one['lacks']} of {one['role']} {', '.join(one['names'])}{more}.",
            style="yellow",
        )
    if lacking:
        say("Those invoices say so, and are no valid VAT invoices. Details are frozen at issue; try --dry-run first.")


def show_issued(issued: Issued, dry_run: bool) -> bool:
    """Returns whether anything is left to do."""
    through = f"through {issued.scope.through:%Y-%m}"
    if issued.invoices:
        say(f"{'Would issue' if dry_run else 'Issued'} {through}", style="bold")
        added = [line for line in issued.lines if not line["waits_for"]]
        show_table(
            ["Kind", "Cause", "Lines", "EUR"],
            ([one["kind"], one["cause"], one["count"], one["amount_eur"]] for one in added),
        )
        say()
        show_table(
            ["Operator", "First invoice", "Last invoice", "Net EUR", "VAT EUR", "Gross EUR"],
            (list(one.values()) for one in issued.invoices),
        )
    else:
        say(f"Nothing to issue {through}.")
    counts: Counter[str] = Counter()
    amounts: dict[str, Decimal] = {}
    examples = {}
    for line in (line for line in issued.lines if line["waits_for"]):
        reason = line["waits_for"]
        counts[reason] += line["count"]
        amounts[reason] = amounts.get(reason, Decimal(0)) + line["amount_eur"]
        examples[reason] = line["example"]
    for reason, count in counts.items():
        say(
            f"Not issued: {count:,} lines (EUR {amounts[reason]:,}, such as of {examples[reason]}) {REASONS[reason]}.",
            style="red",
        )
    if issued.scope.files_gone:
        say(f"Input files of earlier issues that are gone: {', '.join(issued.scope.files_gone[:10])}.")
    if set(counts) & set(NEED_CONSENT):
        say("Restore the input or the period, and refresh. If the credit is meant, issue with --accept-missing.")
    _show_left_out(issued.left_out)
    _show_lacking(issued.lacking)
    for warning in issued.warnings:
        say(f"Warning: {warning}", style="yellow")
    if earlier := issued.caught_up:
        say(f"An earlier run issued invoices {earlier['first_id']} to {earlier['last_id']}, but did not publish them.")
    if issued.unpublished:
        say(
            f"The invoices are issued, but the published file does not show them yet: {issued.unpublished}\n"
            "Run issue or refresh again to bring it up to date; neither issues them twice.",
            style="red",
        )
    if issued.seal:
        say(f"\nThe ledger's seal is now {issued.seal}. Note it, and run `nettarief backup`.")
    return bool(counts or issued.left_out or issued.unpublished)
