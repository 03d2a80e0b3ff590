"""What a dry run gives a reviewer: a workbook, draft invoices, and the parties' details that would fail."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from nettarief.core import sql
from nettarief.core.console import Steps
from nettarief.core.macros import macros
from nettarief.ledger.difference import REASONS
from nettarief.ledger.request import Request, save_draft
from nettarief.ledger.waiting import HOLDING
from nettarief.outputs.e_parties import Parties
from nettarief.outputs.invoice import write_invoice
from nettarief.outputs.issued import of_batch
from nettarief.outputs.language import Language
from nettarief.outputs.parties import Directory
from nettarief.outputs.send import file_stem
from nettarief.outputs.workbook import workbook
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse

_MOST_LINES, _MOST_NAMES = 100_000, 10
_KEYS = ["invoice_id", "account_id", "month", "commodity", "component"]
_DEBTORS = """
    with parts as (
        select invoice_id, max(month) as last_month, count(distinct account_id) as accounts,
            coalesce(sum(sign * amount_eur) filter (kind != 'charge'), 0) as corrections_eur,
            string_agg(distinct coalesce(cause, 'not established'), '; ' order by coalesce(cause, 'not established'))
                filter (kind != 'charge') as causes
        from drafted group by all
    ),
    troubled as (
        select invoice_id, count(*) as accounts_with_errors from (
            select invoice_id, account_id from drafted semi join holding using (account_id)
            union
            select invoice_id, account_id from held_debtors as held join new_invoices as new
                on key_of_operator(held.operator) = new.operator_key and lower(held.debtor) = lower(new.debtor)
        ) group by all
    ),
    due as (
        select key_of_operator(operator) as operator_key, month, sum(amount_eur) as amount_eur, debtor_key
        from final_charges
        where month between (select min(last_month) - interval 1 month from parts) and getvariable('through')
        group by all
    )
    select new.operator, new.debtor, accounts, coalesce(accounts_with_errors, 0) as accounts_with_errors,
        line_count as lines, net_eur, vat_eur, gross_eur, corrections_eur,
        causes, strftime(last_month, '%Y-%m') as last_month,
        coalesce(now.amount_eur, 0) as due_in_last_month_eur,
        if(last_month > refresh.first_month, coalesce(before.amount_eur, 0), null)
            as month_before_eur,
        due_in_last_month_eur - month_before_eur as change_eur
    from new_invoices as new join parts using (invoice_id) left join troubled using (invoice_id)
    cross join (select first_month from published.audit.refresh) as refresh
    left join due as now on new.operator_key = now.operator_key and new.debtor_key = now.debtor_key
        and now.month = last_month
    left join due as before on new.operator_key = before.operator_key and new.debtor_key = before.debtor_key
        and before.month = last_month - interval 1 month
    order by invoice_id
"""
_LINES = f"""
    with before as (
        select {", ".join(_KEYS)}, sum(if(is_new, 0, amount_eur)) as before_eur,
            sum(if(is_new, amount_eur, -amount_eur)) as change_eur
        from compared group by all
    ),
    worded as (
        select {", ".join(_KEYS)}, string_agg(effect || ' ' || change_eur, ', ' order by effect) as effects
        from effects group by all
    ),
    placed as (
        select *, place = max(place) over (partition by {", ".join(_KEYS)}) as is_last from shown
    )
    select new.operator, new.debtor, account_id, accounts, strftime(month, '%Y-%m') as month, first_day, last_day,
        component, category, line_ref, kind, if(kind = 'charge', cause, coalesce(cause, 'not established')) as cause,
        sign * quantity as quantity, rate, unit, sign * amount_eur * accounts as amount_eur,
        if(is_last, before_eur * accounts, null) as month_before_eur,
        if(is_last, before.change_eur * accounts, null) as change_eur, if(is_last, effects, null) as effects_per_account
    from placed join (select invoice_id, operator, debtor from new_invoices) as new using (invoice_id)
    left join before using ({", ".join(_KEYS)}) left join worded using ({", ".join(_KEYS)})
    order by invoice_id, account_id, place
"""
_WAITING = """
    select operator, debtor, strftime(month, '%Y-%m') as month, count(*) as lines,
        sum(if(kind = 'reversal', -amount_eur, amount_eur)) as amount_eur, min(account_id) as first_account,
        'These lines ' || reason as why
    from pending join reasons using (waits_for) group by all
    union all
    select operator, debtors, strftime(month, '%Y-%m'), null, null, account_id, code || ': ' || message from holding
    left join (
        select account_id, string_agg(distinct debtor, '; ' order by debtor) as debtors from held_debtors group by all
    ) using (account_id)
    order by all
"""


def party_faults(warehouse: Warehouse, pairs: list[sql.Row]) -> list[str]:
    """Parties with the same fault share a sentence."""
    with warehouse.read() as published:
        today = Directory(published)
    names: dict[str, set[str]] = defaultdict(set)
    for pair in pairs:
        parties = Parties.of(pair["operator"], pair["debtor"], today, pair["gross_eur"], pair["has_untaxed_lines"])
        for name, columns in parties.lacks(is_peppol=True).items():
            form = "Peppol invoice" if columns == ["peppol_id"] else "e-invoice"
            names[f"No {form} can be written until table parties has a usable {', '.join(columns)} of"].add(name)
        for name, columns in parties.doubts().items():
            names[f"Table parties has a wrong form or check digit in the {' and '.join(columns)} of"].add(name)
    return [
        f"{fault} {', '.join(sorted(own)[:_MOST_NAMES])}"
        + (f" and {len(own) - _MOST_NAMES:,} more." if len(own) > _MOST_NAMES else ".")
        for fault, own in sorted(names.items())
    ]


@dataclass
class Reviewer:
    warehouse: Warehouse
    request: Request
    folder: Path
    tr: Language
    steps: Steps
    draft_id: str | None = None

    def _write_workbook(self, connection: sql.Connection) -> None:
        is_long = sql.value(connection, "select sum(line_count) from new_invoices") > _MOST_LINES
        connection.execute(f"""
            create temp view holding as from {sql.with_columns("published.marts.fct_findings", {"operator": "text"})}
            where {HOLDING} and coalesce(month between getvariable('first_month') and getvariable('through'), true)
        """)
        sql.run_file(connection, Path(__file__).with_name("review.sql"), is_long=is_long)
        connection.execute(f"create temp table effects as {macros().bridge('compared', _KEYS)}")
        sql.declare_rows(connection, "reasons", [{"waits_for": key, "reason": text} for key, text in REASONS.items()])
        with workbook(self.folder / "review.xlsx") as book:
            for name, query in {"Debtors": _DEBTORS, "Lines": _LINES, "Not issued": _WAITING}.items():
                book.add(name, connection, query)

    def _write_invoices(self, batches: list[ledger_store.Batch]) -> None:
        with sql.connect() as connection:
            connection.execute(f"attach {sql.literal(self.warehouse.published)} as published (read_only)")
            views = {mart: ledger_store.query(table, batches) for table, mart in ledger_store.MARTS.items()}
            views |= {mart: f"from published.marts.{mart}" for mart in ("dim_parties", "dim_rules")}
            connection.execute("create schema marts")
            for mart, rows in views.items():
                connection.execute(f"create view memory.marts.{mart} as {rows}")
            invoices, used = of_batch(connection, batches[-1]), defaultdict[str, int](int)
            for invoice in self.steps.each("Writing the drafts", invoices):
                stem = file_stem("draft", invoice.head["operator"], invoice.head["debtor"])
                used[stem.lower()] += 1
                namesake = f"_{used[stem.lower()]}" if used[stem.lower()] > 1 else ""
                write_invoice(invoice, self.folder / f"{stem}{namesake}.pdf", self.tr, is_draft=True)

    def __call__(self, connection: sql.Connection, batches: list[ledger_store.Batch]) -> None:
        """The draft's own record comes last, so an issue can be tied only to a folder that is whole."""
        self.folder.mkdir(parents=True, exist_ok=True)
        self._write_workbook(connection)
        self._write_invoices(batches)
        self.draft_id = save_draft(self.folder, self.request, batches[-1])
