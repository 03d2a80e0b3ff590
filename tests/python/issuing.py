"""Issues in the test's own process. A published file stands in for later refreshes, which would take seconds each."""

import shutil
from datetime import date

import duckdb

from nettarief.ledger import issue as ledger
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
        return ledger.issue(self.warehouse, ledger.Request(through and month_of(through), day, **options))
