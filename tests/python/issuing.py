"""Issues in the test's own process. A published file stands in for later refreshes, which would take seconds each."""

import shutil
from datetime import date

import duckdb

from nettarief.ledger import issue as ledger
from nettarief.ledger.request import Request
from nettarief.warehouse.folder import Warehouse
from support import Published, month_of


class Books(Published):
    def __init__(self, published, folder):
        super().__init__(folder)
        self.warehouse = Warehouse.at(folder)
        folder.mkdir(exist_ok=True)
        shutil.copy(published.folder / "nettarief.duckdb", folder)

    def change(self, statement, *parameters):
        with duckdb.connect(str(self.warehouse.published)) as connection:
            connection.execute(statement, list(parameters))

    def set_account(self, ean, **columns):
        """As a refresh would after a change of its register row. A `pattern_id` that does not exist ends its lines."""
        changes = ", ".join(f"{name} = ?" for name in columns)
        self.change(
            f"update intermediate.int_billing__accounts set {changes} where account_id = ?", *columns.values(), ean
        )

    def issue(self, through=None, day=date(2023, 4, 5), **options):
        return ledger.issue(self.warehouse, Request(through and month_of(through), day, **options))


def assert_journal_ties(books, first):
    """Each entry balances, the invoices' entries are the ledger, and by each month's end the revenue is the charges."""
    assert (
        books.query("select entry_id from marts.fct_journal group by 1 having sum(debit_eur - credit_eur) != 0") == []
    )
    booked = """
        select invoice_id, sum(if(role = 'revenue', credit_eur - debit_eur, 0)),
            sum(if(role = 'vat', credit_eur - debit_eur, 0)), sum(if(role = 'receivable', debit_eur - credit_eur, 0))
        from marts.fct_journal where kind = 'invoice' group by 1
    """
    ledger = books.query("select invoice_id, net_eur, vat_eur, gross_eur from marts.fct_invoices")
    assert {row for row in ledger if any(row[1:])} == {row for row in books.query(booked) if any(row[1:])}
    differences = """
        select closed, sum(amount_eur) from (
            select month, month as posted_on, amount_eur from marts.fct_revenue_monthly
            union all select month, posted_on, debit_eur - credit_eur from marts.fct_journal where role = 'revenue'
        ) as parts
        join (select distinct last_day(month) as closed from marts.dim_dates where is_billed)
            on month between ? and closed and posted_on <= closed
        group by closed
    """
    assert {difference for _, difference in books.query(differences, first)} == {0}
    assert books.query("select sum(debit_eur - credit_eur) from marts.fct_journal where role = 'accrued'") == [(0,)]
