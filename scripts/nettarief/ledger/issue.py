"""Appends the pending lines to the ledger as one batch of invoices, and publishes the result."""

import shutil
from collections.abc import Callable
from datetime import date
from pathlib import Path

from dateutil.relativedelta import relativedelta

from nettarief.core import sql
from nettarief.core.errors import NettariefError, worded
from nettarief.inputs.landing.folder import changed_files
from nettarief.ledger import numbering, waiting
from nettarief.ledger.difference import Scope, find_pending
from nettarief.ledger.outcome import Issued, outcome
from nettarief.ledger.request import Request, differences, draft_id
from nettarief.warehouse import ledger_store, marts, publish, runlog
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import History
from nettarief.warehouse.ledger_store import Batch

Review = Callable[[sql.Connection, list[Batch]], None]
"""Takes the issue's connection, and the ledger with the batch that a dry run would add."""

_UNUSABLE_ACCOUNTS = """
    select message from published.marts.fct_findings
    where code = 'invalid_account' or (code = 'invalid_value' and exists (
        from published.marts.fct_input_files where table_name = 'ledger_accounts' and starts_with(message, source_name)
    )) order by 1
"""
_IS_A_DEBTOR = """
    select exists (from pending where $1 in (lower(debtor), lower(customer_id)))
        or exists (from keyed_invoices where $1 in (lower(debtor), lower(customer_id)))
"""
_PAIRS = """
    select operators as operator, debtors as debtor, gross_eur,
        exists (from new_vat where vat_rate = 0 and (operator_key, debtor_key) = (new.operator_key, new.debtor_key))
            as has_untaxed_lines
    from new_invoices as new
    join new_parties as operators on new.invoice_id = operators.invoice_id and operators.role = 'operator'
    join new_parties as debtors on new.invoice_id = debtors.invoice_id and debtors.role = 'debtor'
    order by new.invoice_id
"""


def _live_from(batches: list[Batch], request: Request, through: date) -> date | None:
    remembered = ledger_store.first_month(batches)
    if remembered and request.live_from not in (None, remembered):
        raise NettariefError(f"The ledger went live with {remembered:%Y-%m}, and that cannot change. Leave --from out.")
    if (first := remembered or request.live_from) and first > through:
        raise NettariefError(
            f"The first month to invoice is {first:%Y-%m}, but this issue ends at {through:%Y-%m}. Give a later "
            "--through, or refresh with a later --to."
        )
    return first


def _scope(connection: sql.Connection, batches: list[Batch], request: Request) -> Scope:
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
    live_from = _live_from(batches, request, through or last)
    return Scope(
        first_month=max(first, live_from or first),
        last_month=last,
        through=through or last,
        is_narrower=is_narrower,
        files_gone=gone,
        accept_missing=request.accept_missing,
        accept_implausible=request.accept_implausible,
        accepted=accepted,
        live_from=live_from,
        held=[name.strip() for name in request.held],
    )


def _write_batch(
    connection: sql.Connection,
    draft: Path,
    earlier: list[Batch],
    request: Request,
    result: Issued,
    left: waiting.Months,
) -> Batch:
    scope = result.scope
    refresh = sql.rows(connection, "select * exclude (input_folder) from published.audit.refresh")[0]
    issue = {
        "batch": len(earlier) + 1,
        "first_month": scope.live_from,
        "through_month": scope.through,
        "refresh_id": refresh.get("refresh_id"),
        "issued_by": request.by,
        "held": "; ".join(scope.held) or None,
        "draft": draft_id(request.reviewed) if request.reviewed else None,
    }
    connection.execute(
        f"""
        create temp table new_issues as
        select min(invoice_id) as first_invoice_id, max(invoice_id) as last_invoice_id,
            min(invoice_date) as invoice_date, {", ".join(f"${name}::text as {name}" for name in issue)}
        from new_invoices
        """,
        issue,
    )
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    for table, columns in ledger_store.TABLES.items():
        typed = ", ".join(f"{name}::{kind} as {name}" for name, kind in columns.items())
        connection.execute(
            f"copy (select {typed} from {numbering.NEW[table]}) to {sql.literal(draft / f'{table}.parquet')}"
        )
    about = {
        "invoice_date": sql.value(connection, "select invoice_date from new_issues"),
        "first_month": scope.live_from,
        "through": scope.through,
        "accepted_missing": scope.accept_missing,
        "accepted_doubts": [one["doubt"] for one in result.doubts if not one["waits"]],
        "waiting": left,
        "refresh": refresh,
        "input_files": dict(connection.execute("select * from published.audit.files order by all").fetchall()),
    }
    return ledger_store.seal_batch(draft, earlier, about)


def _draft_with(warehouse: Warehouse, batches: list[Batch]) -> Path:
    """A copy of the published file that also has the batches which that lacks.

    The lines are added. The small tables are written anew, as an earlier version's file has them in another shape.
    """
    draft = publish.fresh_draft(warehouse)
    shutil.copyfile(warehouse.published, draft)
    with sql.connect(draft) as connection:
        connection.execute("set preserve_insertion_order = false")
        seen = sql.value(connection, "select batch_count from audit.ledger")
        connection.execute(f"insert into marts.fct_invoice_lines by name {ledger_store.query('lines', batches[seen:])}")
        for table in ledger_store.TABLES.keys() - {"lines"}:
            mart = ledger_store.MARTS[table]
            rows = f"select {', '.join(marts.types(mart))} from ({ledger_store.query(table, batches)})"
            connection.execute(f"create or replace table marts.{mart} as {rows}; {marts.comments(f'marts.{mart}')}")
        publish.record_ledger(connection, batches)
        connection.execute("checkpoint")
    return draft


def _objections(
    connection: sql.Connection, warehouse: Warehouse, batches: list[Batch], request: Request, day: date
) -> list[str]:
    """What stops an issue. An option overrules only the first three."""
    found = []
    if (trouble := runlog.trouble(runlog.last_entry(warehouse))) and not request.accept_stale:
        found.append(f"{trouble}\nThe charges may be outdated. Refresh again, or issue with --accept-stale.")
    if day > date.today() + relativedelta(years=1) and not request.confirm_date:
        found.append(f"--date {day} is more than a year ahead. Correct it, or add --confirm-date.")
    if batches and str(day) < (last := batches[-1].record["invoice_date"]) and not request.confirm_date:
        found.append(
            f"--date {day} is before the last invoices' date, {last}. Correct it or, if that one was a mistake, add "
            "--confirm-date."
        )
    unusable = connection.execute(_UNUSABLE_ACCOUNTS).fetchall()
    return found + [f"{text} An invoice keeps its accounts for good, so mend that and refresh." for (text,) in unusable]


def _check_held(connection: sql.Connection, scope: Scope) -> None:
    """A misspelt name would get its invoice after all."""
    for name in scope.held:
        if not sql.value(connection, _IS_A_DEBTOR, name.lower()):
            nearest = """
                select debtor, jaro_winkler_similarity(lower(debtor), ?) as likeness from pending
                where likeness > 0.8 order by likeness desc limit 1
            """
            hint = f" The nearest is {found}." if (found := sql.value(connection, nearest, name.lower())) else ""
            raise NettariefError(f"--hold {name} names no debtor, so nothing was issued.{hint}")


def _input_warnings(warehouse: Warehouse) -> list[str]:
    with warehouse.read() as published:
        changed = changed_files(warehouse, published)
    if changed is None:
        return ["The input folder cannot be read, so it may have changed since the last refresh."]
    names = ", ".join(changed[:10]) + f" and {len(changed) - 10} more" * (len(changed) > 10)
    return [f"The input has changed since the last refresh, whose charges these are: {names}."] * bool(changed)


def _check_reviewed(
    connection: sql.Connection, reviewed: dict[str, str], new: Batch | None, input_warnings: list[str]
) -> None:
    if batch := sql.value(connection, "select batch from issues where draft = ?", draft_id(reviewed)):
        raise NettariefError(f"This draft was issued as batch {batch}. Nothing more was issued.")
    changed = (
        [f"This has changed since the draft: {', '.join(parts)}."] if (parts := differences(reviewed, new)) else []
    )
    if changed or input_warnings:
        remedy = "Write a new draft with --dry-run --out, and review that."
        raise NettariefError("\n".join(["Nothing was issued.", *changed, *input_warnings, remedy]))


def _append_and_publish(warehouse: Warehouse, batches: list[Batch], new: Batch, result: Issued) -> None:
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
    result.batch, result.seal = new.record["number"], new.seal


def _prepare(connection: sql.Connection, warehouse: Warehouse, batches: list[Batch], request: Request) -> Issued:
    """Works out the invoices, and refuses a real issue if anything stands in its way."""
    day = request.day or date.today()
    sql.spill_to(connection, warehouse.work, request.memory_limit)
    connection.execute("set preserve_insertion_order = false")
    connection.execute(f"attach {sql.literal(warehouse.published)} as published (read_only)")
    ledger_store.declare(connection, batches)
    scope = _scope(connection, batches, request)
    refreshes = History.of(warehouse).refreshes(sql.rows(connection, "from published.audit.refresh")[0])
    find_pending(connection, scope, refreshes)
    _check_held(connection, scope)
    numbering.number(connection, day)
    result, (reused, begun) = outcome(connection, scope), numbering.series_faults(connection)
    objections = _objections(connection, warehouse, batches, request, day) + reused
    if objections and result.invoices and not request.dry_run:
        raise NettariefError("\n".join(["Nothing was issued.", *objections]))
    result.objections, result.warnings = objections, begun
    if request.live_from and not (result.invoices or ledger_store.first_month(batches)):
        result.warnings.append("--from is remembered only with an invoice. Give it again at the next issue.")
    if request.dry_run:
        result.pairs = sql.rows(connection, _PAIRS)
    return result


def issue(warehouse: Warehouse, request: Request, review: Review | None = None) -> Issued:
    warehouse.read().close()
    with warehouse.writing():
        batches, new, input_warnings = ledger_store.open_ledger(warehouse), None, _input_warnings(warehouse)
        with sql.connect() as connection:
            result = _prepare(connection, warehouse, batches, request)
            left = waiting.left_waiting(connection, warehouse, batches, result.scope)
            result.out_of_reach = waiting.out_of_reach(left, result.scope)
            if request.give_up:
                left = {month: left[month] for month in left if month not in result.out_of_reach}
            if result.invoices and (review or request.reviewed or not request.dry_run):
                place = warehouse.work / "batch" if request.dry_run else warehouse.ledger / ".draft"
                new = _write_batch(connection, place, batches, request, result, left)
            if request.reviewed:
                _check_reviewed(connection, request.reviewed, new, input_warnings)
            result.warnings += input_warnings
            if request.dry_run:
                if new and review:
                    review(connection, [*batches, new])
                shutil.rmtree(warehouse.work / "batch", ignore_errors=True)
                return result
            if not new:
                waiting.note(warehouse, batches, left, result.scope)
            # An issue that was killed, or failed, after its append has left the published file behind.
            unseen = sql.rows(
                connection,
                "select min(invoice_id) as first_id, max(invoice_id) as last_id from invoices "
                "where invoice_id > (select count(*) from published.marts.fct_invoices) having count(*) > 0",
            )
        if unseen:
            result.caught_up, result.seal = unseen[0], batches[-1].seal
        if new:
            _append_and_publish(warehouse, batches, new, result)
        elif result.caught_up:
            ledger_store.note_head(warehouse, batches)
            publish.put_in_place(_draft_with(warehouse, batches), warehouse.published)
        return result
