"""Worked cases of a supplier's bankruptcy, and of received invoices."""

from rates import add_electricity_rates, add_gas_rates
from support import Portfolio

cases = Portfolio("2026-01", "2026-07")
add_electricity_rates(cases)
add_gas_rates(cases)

# At these rates a 3x25A connection costs 1.05 a day, and a G6-mid one 0.85.
for ean in ("client 1", "client 2"):
    cases.electricity(ean, "3x25A", supplier="Failed", valid_to="2026-06-30")
    cases.electricity(ean, "3x25A", "2026-07-01", supplier="Successor")
cases.electricity("bystander", "3x25A", supplier="Successor")
cases.electricity("large client", "3x100A", supplier="Failed", contracted_kw=40)
cases.gas("gas client", "G4", annual_m3=1200, supplier="FAILED")
DATES = {"bankrupt_on": "2026-06-20", "licence_decision_on": "2026-06-17", "licence_revoked_on": "2026-06-21"}
cases.add("supplier_bankruptcies", supplier="Failed", closed_on="2029-02-01", recovered_eur=100, **DATES)
for month, amount in (("2026-02", 58.8), ("2026-03", 62), ("2026-04", 40), ("2026-04", 23)):
    cases.add(
        "supplier_remittances",
        supplier="failed",
        operator="test",
        commodity="electricity",
        month=month,
        amount_eur=amount,
    )


def test_lost_revenue(published):
    # 17 March to 20 June is 96 days. March's remittance counts for 15 of its 31 days, and February's not at all.
    columns = "commodity, first_day, last_day, connection_days, obligation_eur, remitted_eur, lost_eur, settlement_year"
    assert published.texts(f"select {columns} from marts.fct_lost_revenue where supplier = 'Failed' order by 1") == [
        "electricity 2026-03-17 2026-06-20 192 201.60 93.00 108.60 2028",
        "gas 2026-03-17 2026-06-20 96 81.60 0.00 81.60 2028",
    ]
    counted = "select remitted_eur from marts.fct_lost_revenue_remittances order by month, source_row"
    assert published.texts(counted) == ["0.00", "30.00", "40.00", "23.00"]


cases.add(
    "volume_forecasts",
    operator="Test",
    commodity="electricity",
    year=2028,
    category="3x25A",
    carrier="connections",
    quantity=7,
)


def test_settlement_and_refund(published):
    # 108.60 / 7 = 15.51428. The estate's 100.00 is shared 108.60 : 81.60, and 57.10 goes to the register's 5.
    columns = "step, year, total_eur, consumers, per_consumer_eur, statement_year"
    query = f"select {columns} from marts.fct_bankruptcy_settlements where commodity = 'electricity' order by year"
    assert published.texts(query) == ["settlement 2028 108.60 7 15.5142 None", "refund 2031 -57.10 5 -11.42 2029"]


cases.add("supplier_bankruptcies", supplier="Early", bankrupt_on="2026-02-01", licence_revoked_on="2026-02-10")
cases.electricity("early client", "3x25A", supplier="Early")


def test_a_window_beyond_the_period_is_not_settled(published):
    assert "2025-11-01 to 2026-02-09" in published.findings(None, "incomplete_window")[0]
    assert published.query("select is_complete from marts.fct_lost_revenue where supplier = 'Early'") == [(False,)]
    assert published.query("select * from marts.fct_bankruptcy_settlements where supplier = 'Early'") == []


cases.electricity("checked", "3x25A", operator="Stedin")
RECEIVED = [
    # January at Stedin: capacity 24.78, connection fee 3.92, metering 3.24, fixed 1.53.
    ("2026-01", "capacity", "123.90", {}),
    ("2026-01", "connection_fee", "3.78", {}),
    ("2026-01", "meettarief", "3.24", {}),
    ("2026-01", "metering", "3.24", {}),
    ("2026-01", "energy", "2.00", {}),
    ("2026-03", "capacity", "43.37", {"quantity": 7, "rate": 72.94}),
    ("2026-03", "metering", "3.24", {}),
    ("2026-03", "connection_fee", "3.93", {}),
    ("2026-03", "transport_fixed", "1.53", {}),
    ("2025-03", "capacity", "24.80", {}),
]
for month, component, amount, rest in RECEIVED:
    cases.add("received_invoices", account_id="checked", month=month, component=component, amount_eur=amount, **rest)


def test_received_invoices_are_checked_by_money_at_stake(published):
    columns = "strftime(month, '%Y-%m'), component, difference_eur, likely_cause"
    assert published.texts(f"select {columns} from marts.fct_invoice_checks") == [
        "2026-01 capacity 99.12 category",
        "2026-03 capacity 18.59 quantity",
        "2026-01 metering 3.24 double",
        "2026-01 energy 2.00 not_due",
        "2026-01 transport_fixed -1.53 missing",
        "2026-01 connection_fee -0.14 rate",
        "2026-03 connection_fee 0.01 rounding",
        "2025-03 capacity None not_checked",
        "2026-03 metering 0.00 None",
        "2026-03 transport_fixed 0.00 None",
    ]
    assert published.codes("checked") == set()
