"""Words the result of an issue."""

from collections import Counter
from decimal import Decimal

from nettarief.core.console import say, show_table
from nettarief.core.sql import Row
from nettarief.ledger.difference import NEED_CONSENT, REASONS
from nettarief.ledger.outcome import Issued
from nettarief.ledger.request import Request

_MOST_DOUBTS = 50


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


def _show_doubts(doubts: list[Row]) -> None:
    for one in doubts[:_MOST_DOUBTS]:
        say(f"  {'Implausible' if one['waits'] else 'Accepted although implausible'}: {one['doubt']}")
    if len(doubts) > _MOST_DOUBTS:
        say(f"  And {len(doubts) - _MOST_DOUBTS:,} more, in column doubt of marts.fct_charges.")
    if any(one["waits"] for one in doubts):
        say("Correct the input and refresh. If every one of these is right, issue with --accept-implausible.")


def _show_out_of_reach(months: dict[str, str], is_given_up: bool) -> None:
    for month, left in months.items():
        say(f"{month} is outside the billed period, and {left}.", style="red")
    if months and is_given_up:
        say("Those months are given up, and will not be named again.")
    elif months:
        say("Refresh with a period that has those months, and issue again. To leave them as they are, add --give-up.")


def show_issued(issued: Issued, request: Request) -> bool:
    """Returns whether anything is left to do, besides what the user has held."""
    through = f"through {issued.scope.through:%Y-%m}"
    if issued.scope.live_from:
        through = f"from {issued.scope.live_from:%Y-%m} {through}"
    if issued.invoices:
        say(f"{'Would issue' if request.dry_run else 'Issued'} {through}", style="bold")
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
    _show_doubts(issued.doubts)
    if issued.scope.files_gone:
        say(f"Input files of earlier issues that are gone: {', '.join(issued.scope.files_gone[:10])}.")
    if set(counts) & set(NEED_CONSENT):
        say(
            "If input or months are missing by mistake, restore them. If their credits are meant, add --accept-missing."
        )
    _show_left_out(issued.left_out)
    _show_out_of_reach(issued.out_of_reach, request.give_up and not request.dry_run)
    _show_lacking(issued.lacking)
    for objection in issued.objections:
        say(f"{'A real issue will be refused' if issued.invoices else 'Warning'}: {objection}", style="red")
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
    if issued.batch:
        say(f"This is batch {issued.batch}. To write its invoices: nettarief invoice --batch {issued.batch} OUT")
    return bool(
        counts.keys() - {"held"}
        or issued.left_out
        or issued.unpublished
        or (issued.out_of_reach and not request.give_up)
    )
