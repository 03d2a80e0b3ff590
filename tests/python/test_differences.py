"""The input rows that differ between two refreshes, for every kind of table."""

from nettarief.core import sql
from nettarief.history import differences
from nettarief.history.reach import REACH
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing.folder import land_folder
from nettarief.inputs.parsing import kinds
from nettarief.warehouse.folder import Warehouse
from support import write_csv

EXAMPLES = {kinds.Moment: "2026-01-01T12:00:00+01:00", kinds.Day: "2026-01-01", kinds.Whole: 2026, kinds.Number: 1}


def example_of(column):
    """A cell that cannot be read leaves its row there, marked as faulty."""
    return next((cell for kind, cell in EXAMPLES.items() if isinstance(column.kind, kind)), "a")


def test_every_input_table_has_a_reach_or_is_known_to_change_no_charge():
    assert TABLES.keys() - REACH.keys() == {
        *("acknowledgements", "advances", "ledger_accounts", "line_names", "maximum_tariffs", "parties"),
        *("received_invoices", "supplier_bankruptcies", "supplier_remittances", "transmission_needs"),
    }


def test_the_rows_of_every_table_can_be_compared(tmp_path):
    """One row of each table goes, from a file that has only the columns that it needs."""
    tables = {name: TABLES[name] for name in REACH}
    for name, table in tables.items():
        wanted = [one for one in table.columns if one.required or one.name in (table.measure, REACH[name].account)]
        write_csv(tmp_path / f"input/{name}.csv", [{one.name: example_of(one) for one in wanted}])
    (tmp_path / "input/nettarief.toml").write_text(
        '[files."*flows.csv"]\nhourly = true\n[files."*fractions.csv"]\nhourly = true'
    )
    landed = land_folder(tmp_path / "input", Warehouse.at(tmp_path / "warehouse"))
    with sql.connect() as connection:
        connection.execute("create table changed_accounts as select 'a' as account_id")
        differences.find(connection, differences.Sides(landed.folder, landed.sources, []), needs_rows=True)
        found = connection.execute("select table_name, source_row, sign from differences").fetchall()
    assert sorted(found) == [(name, 2, -1) for name in sorted(REACH)]
