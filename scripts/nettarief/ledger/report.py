"""Words the result of an issue."""

from collections import Counter
from decimal import Decimal

from nettarief.console import say, show_table
from nettarief.ledger.difference import NEED_CONSENT, REASONS
from nettarief.ledger.issue import Issued


def show_issued(issued: Issued, dry_run: bool) -> bool:
    """Returns whether any line waits."""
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
    if issued.seal:
        say(f"\nThe ledger's seal is now {issued.seal}. Back the ledger up.")
    return bool(counts)
