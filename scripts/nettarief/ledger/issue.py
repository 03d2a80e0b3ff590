"""Appends the pending lines to the ledger as one batch of invoices, and publishes the result."""

import shutil
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from dateutil.relativedelta import relativedelta

from nettarief.core import sql
from nettarief.core.errors import NettariefError, worded
from nettarief.inputs.landing.folder import changed_files
from nettarief.ledger import numbering, waiting
from nettarief.ledger.difference import Scope, find_pending
from nettarief.warehouse import ledger_store, publish, runlog
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, Warehouse
from nettarief.warehouse.history_store import History

_MOST_NAMED = 1000
# A row without an EAN goes by its place.
_LEFT_OUT = f"""
    select account_id as account, string_agg(distinct code, ', ' order by code) as codes
    from published.marts.fct_findings
    where {waiting.HOLDING} and coalesce(month <= ?, true)
    group by all
    union all
    select source_name || ', row ' || source_row, 'invalid_value' from published.marts.dim_connections where ean is null
"""


@dataclass(frozen=True)
class Request:
    through: date | None
    day: date
    dry_run: bool = False
    accept_missing: bool = False
    accept_stale: bool = False
    confirm_date: bool = False
    memory_limit: str = DEFAULT_MEMORY_LIMIT
    accept_implausible: bool = False
    give_up: bool = False
    """Stop naming what was left in months outside the billed period."""


@dataclass
class Issued:
    scope: Scope
    lines: list[sql.Row]
    """Counts and amounts by kind, cause and what they wait for."""
    invoices: list[sql.Row]
    """Totals per operator."""
    left_out: list[sql.Row]
    """Accounts with an error finding; each row also has their `total`."""
    lacking: list[sql.Row]
    """Parties without a detail that the law asks."""
    doubts: list[sql.Row]
    """The values that fail their check, each with whether its lines wait."""
    out_of_reach: waiting.Months = field(default_factory=dict)
    """What an earlier issue left in months that are no longer billed."""
    warnings: list[str] = field(default_factory=list)
    seal: str | None = None
    caught_up: sql.Row | None = None
    """Invoices of an earlier issue that the published file lacked."""
    unpublished: str | None = None
    """Why the published file lacks the invoices that were just issued."""


def _scope(connection: sql.Connection, batches: list[ledger_store.Batch], request: Request) -> Scope:
    through = request.through
    refresh = sql.rows(connection, "select * from published.audit.refresh")[0]
    first, last = refresh["first_month"], refresh["last_month"]
    if through and not first <= through <= last:
        raise NettariefError(
            f"--through {through:%Y-%m} is outside the billed period, {first:%Y-%m} to {last:%Y-%m}. Refresh first."
        )
    present = dict(connection.execute("select file_name, sha256 from published.audit.files").fetchall())
    # What the user has accepted as missing is no longer looked for.
    since = max((at for at, batch in enumerate(batches) if batch.record["accepted_missing"]), default=0)
    records = [batch.record for batch in batches[since:]]
    known = {name: digest for record in records for name, digest in record["input_files"].items()}
    gone = sorted(name for name, digest in known.items() if name not in present and digest not in present.values())
    is_narrower = any(record["refresh"]["last_month"] > str(last) for record in records)
    accepted = [doubt for batch in batches for doubt in batch.record.get("accepted_doubts", [])]
    return Scope(
        first, last, through or last, is_narrower, gone, request.accept_missing, request.accept_implausible, accepted
    )


def _write_batch(
    connection: sql.Connection, draft: Path, earlier: list[ledger_store.Batch], noted: dict[str, object]
) -> ledger_store.Batch:
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    for table, columns in ledger_store.TABLES.items():
        typed = ", ".join(f"{name}::{kind} as {name}" for name, kind in columns.items())
        connection.execute(
            f"copy (select {typed} from {numbering.NEW[table]}) to {sql.literal(draft / f'{table}.parquet')}"
        )
    about = noted | {
        "refresh": sql.rows(connection, "select * exclude (input_folder) from published.audit.refresh")[0],
        "input_files": dict(connection.execute("select * from published.audit.files order by all").fetchall()),
    }
    return ledger_store.seal_batch(draft, earlier, about)


def _draft_with(warehouse: Warehouse, batches: list[ledger_store.Batch]) -> Path:
    """A copy of the published file that also has the batches which that lacks."""
    draft = publish.fresh_draft(warehouse)
    shutil.copyfile(warehouse.published, draft)
    with sql.connect(draft) as connection:
        connection.execute("set preserve_insertion_order = false")
        seen = sql.value(connection, "select batch_count from audit.ledger")
        for table, mart in ledger_store.MARTS.items():
            connection.execute(f"create table if not exists marts.{mart} as {ledger_store.query(table, [])}")
            connection.execute(f"insert into marts.{mart} by name {ledger_store.query(table, batches[seen:])}")
        publish.record_ledger(connection, batches)
        connection.execute("checkpoint")
    return draft


def _objections(warehouse: Warehouse, batches: list[ledger_store.Batch], request: Request) -> list[str]:
    """What stops an issue, unless an option says otherwise."""
    found, day = [], request.day
    if (trouble := runlog.trouble(runlog.last_entry(warehouse))) and not request.accept_stale:
        found.append(f"{trouble}\nThe charges may be outdated. Refresh again, or issue with --accept-stale.")
    if day > date.today() + relativedelta(years=1) and not request.confirm_date:
        found.append(f"--date {day} is more than a year ahead. Correct it, or add --confirm-date.")
    if batches and str(day) < (last := batches[-1].record["invoice_date"]) and not request.confirm_date:
        found.append(
            f"--date {day} is before the last invoices' date, {last}. Correct it or, if that one was a mistake, add "
            "--confirm-date."
        )
    return found


def _input_warnings(warehouse: Warehouse) -> list[str]:
    with warehouse.read() as published:
        changed = changed_files(warehouse, published)
    if changed is None:
        return ["The input folder cannot be read, so it may have changed since the last refresh."]
    names = ", ".join(changed[:10]) + f" and {len(changed) - 10} more" * (len(changed) > 10)
    return [f"The input has changed since the last refresh, whose charges these are: {names}."] * bool(changed)


def _outcome(connection: sql.Connection, scope: Scope) -> Issued:
    lines = """
        select waits_for, kind, cause, count(*) as count,
            sum(if(kind = 'reversal', -amount_eur, amount_eur)) as amount_eur, min(account_id) as example
        from pending group by all order by all
    """
    invoices = """
        select operator, min(invoice_id) as first_id, max(invoice_id) as last_id, sum(net_eur) as net_eur,
            sum(vat_eur) as vat_eur, sum(gross_eur) as gross_eur
        from new_invoices group by all order by first_id
    """
    left_out = f"select *, count(*) over () as total from ({_LEFT_OUT}) order by account limit {_MOST_NAMED}"
    lacking = """
        select lacks, role, count(distinct party_key) as count, list(distinct name order by name)[:10] as names
        from new_parties semi join new_invoices using (invoice_id) where lacks is not null
        group by all order by role desc, lacks
    """
    doubts = """
        select doubt, bool_or(waits_for is not null) as waits from distinct_lines
        where doubt is not null and not list_contains(getvariable('accepted'), doubt) and (
            waits_for is null or waits_for = 'implausible'
        ) and (pattern_id is null or pattern_id in (select pattern_id from published_accounts))
        group by doubt order by doubt
    """
    return Issued(
        scope,
        sql.rows(connection, lines),
        sql.rows(connection, invoices),
        sql.rows(connection, left_out, scope.through),
        sql.rows(connection, lacking),
        sql.rows(connection, doubts),
    )


def _append_and_publish(
    warehouse: Warehouse, batches: list[ledger_store.Batch], new: ledger_store.Batch, result: Issued
) -> None:
    """Once the batch is in the ledger its invoices are issued, whatever fails after that."""
    draft = _draft_with(warehouse, [*batches, new])
    try:
        ledger_store.append(new, warehouse.ledger)
        ledger_store.note_head(warehouse, [*batches, new])
        publish.put_in_place(draft, warehouse.published)
    except (OSError, NettariefError, KeyboardInterrupt) as error:
        if new.folder.exists():
            raise
        result.unpublished = worded(error)
    result.seal = new.seal


def issue(warehouse: Warehouse, request: Request) -> Issued:
    warehouse.read().close()
    with warehouse.writing():
        batches, new = ledger_store.open_ledger(warehouse), None
        with sql.connect() as connection:
            sql.spill_to(connection, warehouse.work, request.memory_limit)
            connection.execute("set preserve_insertion_order = false")
            connection.execute(f"attach {sql.literal(warehouse.published)} as published (read_only)")
            ledger_store.declare(connection, batches)
            scope = _scope(connection, batches, request)
            refreshes = History.of(warehouse).refreshes(sql.rows(connection, "from published.audit.refresh")[0])
            find_pending(connection, scope, batches, refreshes)
            numbering.number(connection, request.day)
            result = _outcome(connection, scope)
            objections = _objections(warehouse, batches, request)
            if objections and result.invoices and not request.dry_run:
                raise NettariefError("\n".join(["Nothing was issued.", *objections]))
            result.warnings += objections
            left = waiting.left_waiting(connection, warehouse, batches, scope)
            result.out_of_reach = waiting.out_of_reach(left, scope)
            if request.give_up:
                left = {month: left[month] for month in left if month not in result.out_of_reach}
            if result.invoices and not request.dry_run:
                noted = {
                    "invoice_date": request.day,
                    "through": scope.through,
                    "accepted_missing": scope.accept_missing,
                    "accepted_doubts": [one["doubt"] for one in result.doubts if not one["waits"]],
                    "waiting": left,
                }
                new = _write_batch(connection, warehouse.ledger / ".draft", batches, noted)
            elif not request.dry_run:
                waiting.note(warehouse, batches, left, scope)
            # An issue that was killed, or failed, after its append has left the published file behind.
            unseen = sql.rows(
                connection,
                "select min(invoice_id) as first_id, max(invoice_id) as last_id from invoices "
                "where invoice_id > (select count(*) from published.marts.fct_invoices) having count(*) > 0",
            )
        result.warnings += _input_warnings(warehouse)
        if unseen and not request.dry_run:
            result.caught_up, result.seal = unseen[0], batches[-1].seal
        if new:
            _append_and_publish(warehouse, batches, new, result)
        elif result.caught_up:
            ledger_store.note_head(warehouse, batches)
            publish.put_in_place(_draft_with(warehouse, batches), warehouse.published)
        return result
