"""Small connections: published totals, suppliers' bills, operators' names, missing rates and estimates."""

from datetime import date

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

from issuing import Books
from rates import add_electricity_rates
from support import Portfolio, run

cases = Portfolio("2026-12", "2027-01")

cases.rate("network_total", "3x25A", 730, "EUR/year", operator="Totals")
cases.rate("network_total", "G6-mid", 0.5, "EUR/day", operator="Totals", commodity="gas")
cases.electricity("total", "3x25A", "2026-12-22", "Totals")
cases.gas("gas total", "G4", operator="Totals", annual_m3=1200)
cases.electricity("producer", "3x25A", operator="Totals", production_only="true")
add_electricity_rates(cases, "Both")
cases.rate("network_total", "3x25A", 730, "EUR/year", operator="Both")
cases.electricity("both", "3x25A", operator="Both")


def test_a_published_total_is_one_line(published):
    assert published.bill("total", "2026-12") == {"network_total": "20.00"}  # 10 days of 730 / 365
    assert published.bill("gas total", "2026-12") == {"network_total": "15.50"}
    assert published.codes("total") == set()


def test_a_total_never_stands_beside_components_or_for_a_connection_that_it_does_not_fit(published):
    assert set(published.bill("both", "2026-12")) == {"connection_fee", "transport_fixed", "capacity", "metering"}
    assert published.bill("producer", "2026-12") == {}
    assert published.codes("producer") == {"no_tariff"}


# Each component is 31 x 1.46 / 365 = 0.124 a month: 4 x 0.12 apart, and 0.496 together.
for component, rate, unit in [
    ("connection_fee", 1.46, "EUR/year"),
    ("transport_fixed", 1.46, "EUR/year"),
    ("metering", 1.46, "EUR/year"),
    ("capacity", 0.365, "EUR/kW/year"),
]:
    cases.rate(component, "small", rate, unit, operator="Cents")
for ean, amount in (("passed on", "0.50"), ("with vat", "0.61")):
    cases.electricity(ean, "3x25A", operator="Cents")
    cases.add("received_invoices", account_id=ean, month="2026-12", component="Netbeheerkosten", amount_eur=amount)


def test_a_suppliers_line_is_rounded_once(published):
    assert set(published.bill("passed on", "2026-12").values()) == {"0.12"}
    checks = """
        select component, computed_eur, likely_cause, day_rate_eur, day_rate_with_vat_eur
        from marts.fct_invoice_checks where account_id = ?
    """
    assert published.texts(checks, "passed on") == ["network_total 0.50 None 0.016 0.01936"]
    assert published.texts(checks, "with vat") == ["network_total 0.50 vat 0.016 0.01936"]


SPELLINGS = ["Coteq", "COTEQ", "coteq netbeheer b.v.", "8716916000004"]
for name in SPELLINGS:
    cases.electricity(f"at {name}", "3x25A", operator=name, supplier="Spark")
cases.add("parties", name="Coteq Netbeheer B.V.", address="Net 1, Stad")
cases.electricity("mistyped", "3x25A", operator="Lainder")


def test_an_operator_is_known_by_each_of_its_names(published):
    for name in SPELLINGS:  # 31 days of the shipped 377.1518 a year
        assert published.lines(f"at {name}", "network_total", "operator, amount_eur") == ["Coteq 32.03"]
    assert "the nearest names are Liander" in published.findings("mistyped", "no_tariff")[0]
    assert "nearest names are Liander" in run("tariffs", "Lainder", 2026, expect=(1,)).stderr


def test_a_missing_rate_is_reported_once(published):
    missing = "select first_day, account_count from marts.fct_missing_rates where operator = 'Coteq' group by all"
    assert published.texts(missing) == ["2027-01-01 4"]
    assert published.done.stdout.count("nettarief tariffs Coteq 2027") == 1


for component, rate, unit in [
    ("connection_fee", 365, "EUR/year"),
    ("transport_fixed", 36.5, "EUR/year"),
    ("metering", 36.5, "EUR/year"),
    ("capacity", 36.5, "EUR/kW/year"),
]:
    cases.rate(component, "small", rate, unit, operator="Budget", valid_to="2026-12-15")
cases.add("parameters", name="estimate_percent", operator="Budget", valid_from="2026-01-01", value=10)
cases.electricity("budget", "3x25A", operator="Budget")


def test_an_estimate_says_so(published):
    assert published.lines("budget", "connection_fee", "amount_eur, status, tariff_evidence = 'estimate'") == [
        "15.00 final False",
        "17.60 provisional True",
        "34.10 provisional True",
    ]
    assert "Budget are estimated from 2026-12-16" in published.findings(None, "estimated_rate")[0]


def test_no_estimate_is_issued_and_one_operator_is_one_seller(published, tmp_path):
    books = Books(published, tmp_path / "warehouse")
    books.issue("2027-01", date(2027, 2, 5))
    lines = f"from read_parquet('{books.folder}/ledger/*/lines.parquet', hive_partitioning = false)"
    assert books.texts(f"select count(*) {lines} where account_id = 'budget' and last_day > '2026-12-15'") == ["0"]
    assert books.texts(f"select count(distinct invoice_id), count(*) {lines} where account_id like 'at %'") == ["1 4"]


cases.electricity("next year", "3x25A", operator="Stedin")
FILLED = {"connection_fee": 36.5, "transport_fixed": 73, "metering": 109.5, "capacity": 91.25}


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """With a template in which only the rates of small electricity connections are filled in."""
    place = tmp_path_factory.mktemp("households")
    run("tariffs", "Stedin Netbeheer B.V.", 2027, "--template", place / "template.xlsx")
    header, *rows = CalamineWorkbook.from_path(place / "template.xlsx").get_sheet_by_index(0).to_python()
    (place / "input").mkdir()
    with xlsxwriter.Workbook(place / "input/Stedin 2027.xlsx", {"default_date_format": "dd-mm-yyyy"}) as book:
        sheet = book.add_worksheet("tariffs")
        sheet.write_row(0, 0, header)
        for number, cells in enumerate(rows, 1):
            row = dict(zip(header, cells, strict=True))
            if row["commodity"] == "electricity" and row["category"] in ("small", "3x25A"):
                assert row["last_known"].endswith(" in 2026")
                row["rate"] = FILLED[row["component"]]
            sheet.write_row(number, 0, row.values())
    return cases.refresh(place)


def test_a_filled_in_template_bills_the_next_year(published):
    expected = {"connection_fee": "3.10", "transport_fixed": "6.20", "metering": "9.30", "capacity": "31.00"}
    assert published.bill("next year", "2027-01") == expected
    assert published.codes("next year") == set()


def test_the_known_rates_are_listed_and_a_template_is_never_overwritten(published):
    listed = " ".join(run("tariffs", "coteq", 2026).stdout.split())
    assert "network_total 3x25A 2026-01-01 2026-12-31 377.1518" in listed and "one transcription" in listed
    assert "gas small network_total" in listed.partition("Missing")[2]
    template = published.folder.parent / "template.xlsx"
    assert "exists" in run("tariffs", "Stedin", 2027, "--template", template, expect=(1,)).stderr


def test_a_households_year_needs_no_file():
    shown = run("bill", "--operator", "Enexis", "--capacity", "G4", "--annual-m3", 1200, "--from", "2025-01").stdout
    assert shown.count("network_total") == 12 and "G6-mid" in shown and "A day with VAT" in shown


for component, rate, unit in [("contracted_capacity", 12, "EUR/kW/year"), ("energy", 0.05, "EUR/kWh")]:
    cases.rate(component, "LS", rate, unit, "2026-01-01", "Single", valid_to="2026-12-31")
cases.rate("reactive", "large", 0.01, "EUR/kvarh", "2026-01-01", "Single", valid_to="2026-12-31")
cases.add("parameters", name="estimate_percent", operator="Single", valid_from="2027-01-01", value=4)
cases.electricity("one rate", "3x100A", operator="Single", contracted_kw=40)
for month in ("2026-12", "2027-01"):
    cases.add("electricity_usage", ean="one rate", month=month, kwh=5000, kvarh_capacitive=1000)


def test_an_estimate_has_the_lines_of_the_rates_that_it_extends(published):
    assert published.lines("one rate", "energy", "amount_eur") == ["250.00", "260.00"]
    assert published.lines("one rate", "reactive", "amount_eur") == ["10.00", "10.40"]
    assert not published.findings("one rate", "monthly_figures_fall_short")
