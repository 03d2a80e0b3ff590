"""The difference between today's charges and what was invoiced, and which part of it may be issued."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date

import duckdb

from nettarief.core import sql
from nettarief.ledger import debtors
from nettarief.warehouse.history_store import Refresh

REASONS = {
    "provisional": "are provisional, and wait until their findings are resolved",
    "implausible": "rest on a value that fails its plausibility check",
    "error_finding": "would credit an account that has an error finding, and wait until it is resolved",
    "account_gone": "would credit an account that is no longer in the input",
    "renamed": "may charge a month twice: their account is new, and one with such a line is no longer in the input",
    "narrower_period": "would credit an account while the billed period ends earlier than at the last issue",
    "file_gone": "would credit an account while an input file of an earlier issue is gone",
    "held": "are left for a later issue, by --hold",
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
    """The first billed month, or the one with which the ledger went live if that is later."""
    last_month: date
    through: date
    is_narrower: bool
    files_gone: list[str]
    accept_missing: bool
    accept_implausible: bool
    accepted: list[str]
    """The doubts that an earlier issue accepted."""
    live_from: date | None
    held: list[str]


_NO_HISTORY = {
    "changes": "refresh_id bigint, bundle_id ubigint, month date, commodity text, component text, cause text, "
    "change_eur decimal(18, 2)",
    "accounts": "refresh_id bigint, bundle_id ubigint, account_id text",
}


def _find_causes(connection: sql.Connection, refreshes: list[Refresh]) -> None:
    """Without a history that can be read, every cause is left open."""
    if kept := [one for one in refreshes if one.has_detail]:
        with suppress(duckdb.IOException, duckdb.InvalidInputException):
            for table in _NO_HISTORY:
                rows = sql.parquet(*(one.file(table) for one in kept))
                connection.execute(f"create temp view refresh_{table} as from {rows}")
            sql.run_file(connection, debtors.SQL / "causes.sql")
            return
    for table, columns in _NO_HISTORY.items():
        connection.execute(f"drop view if exists refresh_{table}; create temp table refresh_{table} ({columns})")
    sql.run_file(connection, debtors.SQL / "causes.sql")


def find_pending(connection: sql.Connection, scope: Scope, refreshes: list[Refresh]) -> None:
    """Make `pending` and its `distinct_lines`, from the attached database `published` and the ledger's views."""
    for view, (relation, columns) in _PUBLISHED.items():
        connection.execute(f"create temp view {view} as from {sql.with_columns(f'published.{relation}', columns)}")
    connection.execute("set variable held = ?::text[]", [[name.lower() for name in scope.held]])
    debtors.declare(connection)
    sql.run_file(connection, debtors.SQL / "changes.sql", first_month=scope.first_month, through=scope.through)
    _find_causes(connection, refreshes)
    sql.run_file(
        connection,
        debtors.SQL / "corrections.sql",
        accept_missing=scope.accept_missing,
        accept_implausible=scope.accept_implausible,
        accepted=scope.accepted,
        is_narrower=scope.is_narrower,
        are_files_gone=bool(scope.files_gone),
    )
    sql.run_file(connection, debtors.SQL / "pending.sql")
