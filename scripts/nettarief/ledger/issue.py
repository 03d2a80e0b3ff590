"""Appends the pending lines to the ledger as one batch of invoices, and publishes the result."""

import shutil
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from nettarief import publish, sql
from nettarief.errors import NettariefError
from nettarief.ledger import store
from nettarief.ledger.difference import Scope, find_pending
from nettarief.warehouse import Warehouse

_COLUMNS = list(store.TABLES["lines"])
_SHARED_FROM = _COLUMNS.index("debtor") + 1
_NUMBERED = f"""
    create temp table new_vat as
    select operator, debtor, vat_rate, count(*) as line_count,
        sum(if(kind = 'reversal', -amount_eur, amount_eur))::decimal(18, 2) as net_eur,
        round(net_eur * vat_rate, 2)::decimal(18, 2) as vat_eur
    from pending where waits_for is null group by operator, debtor, vat_rate;

    create temp table new_invoices as
    select
        (select coalesce(max(invoice_id), 0) from invoices)
            + row_number() over (order by operator, debtor) as invoice_id,
        (select count(*) from invoices where invoices.operator = new_vat.operator)
            + row_number() over (partition by operator order by debtor) as operator_sequence,
        {{day}} as invoice_date, operator, debtor, sum(line_count)::bigint as line_count,
        sum(net_eur)::decimal(18, 2) as net_eur, sum(vat_eur)::decimal(18, 2) as vat_eur,
        sum(net_eur + vat_eur)::decimal(18, 2) as gross_eur
    from new_vat group by operator, debtor;

    create temp view new_lines as
    with numbered as (
        select
            (select coalesce(max(line_id), 0) from lines)
                + row_number() over (order by invoice_id, account_id, place) as line_id,
            invoice_id, account_id, place
        from pending join (select invoice_id, operator, debtor from new_invoices) using (operator, debtor)
        where waits_for is null
    ),
    signed as (
        select * exclude (account_id, debtor) replace (
            if(kind = 'reversal', -quantity, quantity) as quantity,
            if(kind = 'reversal', -amount_eur, amount_eur) as amount_eur
        ), stale_line_id as reverses_line_id from distinct_lines
    )
    -- What accounts share is joined after the sort, and is made text for the checksum only once.
    select *, {store.checksum([*_COLUMNS[:_SHARED_FROM], "shared"])} as checksum
    from numbered
    left join (select invoice_id, invoice_date, debtor from new_invoices) using (invoice_id)
    left join (select *, {store.joined(_COLUMNS[_SHARED_FROM:])} as shared from signed) using (place);
"""
_NEW = {
    "lines": "new_lines",
    "invoices": "new_invoices",
    "vat": "new_vat join (select invoice_id, operator, debtor from new_invoices) using (operator, debtor)",
}


@dataclass
class Issued:
    scope: Scope
    lines: list[sql.Row]
    """Counts and amounts by kind, cause and what they wait for."""
    invoices: list[sql.Row] = field(default_factory=list)
    """Totals per operator."""
    seal: str | None = None


def _scope(connection: sql.Connection, batches: list[store.Batch], through: date | None, accept: bool) -> Scope:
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
    return Scope(first, through or last, is_narrower, gone, accept)


def _write_batch(
    connection: sql.Connection, draft: Path, earlier: list[store.Batch], scope: Scope, day: date
) -> store.Batch:
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    for table, columns in store.TABLES.items():
        typed = ", ".join(f"{name}::{kind} as {name}" for name, kind in columns.items())
        connection.execute(f"copy (select {typed} from {_NEW[table]}) to {sql.literal(draft / f'{table}.parquet')}")
    about = {
        "invoice_date": day,
        "through": scope.through,
        "accepted_missing": scope.accept_missing,
        "refresh": sql.rows(connection, "select * exclude (input_folder) from published.audit.refresh")[0],
        "input_files": dict(connection.execute("select * from published.audit.files order by all").fetchall()),
    }
    return store.seal_batch(draft, earlier, about)


def _draft_with(warehouse: Warehouse, batches: list[store.Batch]) -> Path:
    """A copy of the published file that also has the batches which that lacks."""
    draft = publish.fresh_draft(warehouse)
    shutil.copyfile(warehouse.published, draft)
    with sql.connect(draft) as connection:
        connection.execute("set preserve_insertion_order = false")
        seen = sql.value(connection, "select batch_count from audit.ledger")
        for table, mart in store.MARTS.items():
            connection.execute(f"insert into marts.{mart} by name {store.query(table, batches[seen:])}")
        publish.record_ledger(connection, batches)
        connection.execute("checkpoint")
    return draft


def issue(
    warehouse: Warehouse, through: date | None, day: date, *, dry_run: bool, accept_missing: bool, memory_limit: str
) -> Issued:
    warehouse.read().close()
    with warehouse.writing():
        batches = store.open_ledger(warehouse)
        new = None
        with sql.connect() as connection:
            sql.spill_to(connection, warehouse.work, memory_limit)
            connection.execute("set preserve_insertion_order = false")
            connection.execute(f"attach {sql.literal(warehouse.published)} as published (read_only)")
            for table in store.TABLES:
                connection.execute(f"create temp view {table} as {store.query(table, batches)}")
            scope = _scope(connection, batches, through, accept_missing)
            find_pending(connection, scope)
            connection.execute(_NUMBERED.format(day=f"date '{day}'"))
            result = Issued(scope, *_totals(connection))
            if result.invoices and batches and str(day) < batches[-1].record["invoice_date"]:
                raise NettariefError(
                    f"--date {day} is before the last invoices' date, {batches[-1].record['invoice_date']}."
                )
            if result.invoices and not dry_run:
                new = _write_batch(connection, warehouse.ledger / ".draft", batches, scope, day)
        # An issue that was killed after its append left the published file behind; this also catches that up.
        if not dry_run and (new or warehouse.ledger_head()[0] < len(batches)):
            draft = _draft_with(warehouse, [*batches, new] if new else batches)
            if new:
                store.append(new, warehouse.ledger)
                result.seal = new.seal
            publish.put_in_place(draft, warehouse.published)
        return result


def _totals(connection: sql.Connection) -> tuple[list[sql.Row], list[sql.Row]]:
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
    return sql.rows(connection, lines), sql.rows(connection, invoices)
