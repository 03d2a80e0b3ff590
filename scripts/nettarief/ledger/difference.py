"""The difference between today's charges and what was invoiced, and which part of it may be issued."""

from dataclasses import dataclass
from datetime import date

from nettarief.core import sql
from nettarief.core.seeds import measured_components
from nettarief.ledger import debtors

REASONS = {
    "provisional": "are provisional, and wait until their findings are resolved",
    "implausible": "rest on a value that fails its plausibility check",
    "error_finding": "would credit an account that has an error finding, and wait until it is resolved",
    "account_gone": "would credit an account that is no longer in the input",
    "narrower_period": "would credit an account while the billed period ends earlier than at the last issue",
    "file_gone": "would credit an account while an input file of an earlier issue is gone",
    "other_line": "change a month's bill together with a line that waits",
}
NEED_CONSENT = ("account_gone", "narrower_period", "file_gone")

# What is read of the published file, with the columns that an earlier version's file lacks.
_PUBLISHED = {
    "published_charges": ("marts.fct_charges", {"customer_id": "text", "doubt": "text"}),
    "published_accounts": ("intermediate.int_billing__accounts", {"customer_id": "text"}),
    "published_lines": ("intermediate.int_billing__lines", {"doubt": "text"}),
}


@dataclass(frozen=True)
class Scope:
    first_month: date
    last_month: date
    through: date
    is_narrower: bool
    files_gone: list[str]
    accept_missing: bool
    accept_implausible: bool
    accepted: list[str]
    """The doubts that an earlier issue accepted."""


def find_pending(connection: sql.Connection, scope: Scope) -> None:
    """Make `pending` and its `distinct_lines`, from the attached database `published` and the ledger's views."""
    for view, (relation, columns) in _PUBLISHED.items():
        connection.execute(f"create temp view {view} as from {sql.with_columns(f'published.{relation}', columns)}")
    debtors.declare(connection)
    sql.run_file(connection, debtors.SQL / "changes.sql", first_month=scope.first_month, through=scope.through)
    sql.run_file(
        connection,
        debtors.SQL / "corrections.sql",
        accept_missing=scope.accept_missing,
        accept_implausible=scope.accept_implausible,
        accepted=scope.accepted,
        measured=measured_components(),
        is_narrower=scope.is_narrower,
        are_files_gone=bool(scope.files_gone),
    )
    sql.run_file(connection, debtors.SQL / "pending.sql")
