"""Monthly figures, operators' habits, and the e-invoices that bring both."""

import pytest

from e_invoices import document, line, point, reading
from nettarief.core.errors import InputError
from nettarief.inputs.contract import limits
from rates import add_electricity_rates, add_gas_rates
from support import Portfolio, run, write_csv

cases = Portfolio("2026-03", "2026-04")
add_electricity_rates(cases, "Monthly")
add_gas_rates(cases, "Monthly")
cases.add("parameters", name="ms_ls_limit_kw", operator="Monthly", valid_from="2026-01-01", value=136)
MARCH = "2026-03-01", "2026-03-31"


def connection(ean, operator="Monthly", valid_to=MARCH[1], valid_from=MARCH[0], **rest):
    cases.electricity(ean, "630 kVA", valid_from, operator, valid_to=valid_to, **{"contracted_kw": 300} | rest)


def figures(ean, month="2026-03", **cells):
    cases.add("electricity_usage", ean=ean, month=month, **cells)


connection("figures", valid_to="2026-04-30")
figures("figures", kwh=50000, peak_kw=350)
figures("figures", "2026-04", kwh_normal=30000, kwh_low=10000, peak_kw=200)
cases.gas("gas figures", "G160", MARCH[0], "Monthly", valid_to="2026-04-30", telemetry="true", contracted_m3h=100)
for month, peak in (("2026-03", 90), ("2026-04", 150)):
    cases.add("gas_peaks", ean="gas figures", month=month, peak_m3h=peak)


def test_monthly_figures_bill_like_readings(published):
    fixed = {"connection_fee": "100.00", "transport_fixed": "40.00", "contracted_capacity": "700.00"}
    assert published.bill("figures", "2026-03") == fixed | {"peak_month": "1050.00", "energy": "1000.00"}
    assert published.bill("figures", "2026-04") == fixed | {"peak_month": "600.00", "energy": "800.00"}
    assert published.codes("figures") == {"contract_raised"}
    assert published.lines("gas figures", "overrun", "quantity, amount_eur") == ["50 100.00"] * 2
    explained = run("explain", "figures", "2026-03", "--warehouse", published.folder).stdout
    assert "electricity_usage.csv, row 2" in " ".join(explained.split())


connection("read too")
figures("read too", kwh=1000, peak_kw=250)
cases.load("read too", *MARCH, 100)


def test_complete_readings_win(published):
    assert published.lines("read too", "peak_month") == ["100"]
    assert published.lines("read too", "energy") == ["74300"]  # March has 743 hours.
    assert published.codes("read too") == {"monthly_figures_differ"}


connection("no peak")
figures("no peak", kwh=1000)
connection("cut", valid_to="2026-03-15")
connection("cut", valid_from="2026-03-16", contracted_kw=400)
figures("cut", kwh=3100, peak_kw=250)


def test_a_rule_that_needs_more_says_so(published):
    assert "needs peak_kw" in published.findings("no peak", "monthly_figures_fall_short")[0]
    assert "needs quarter-hours" in published.findings("cut", "monthly_figures_fall_short")[0]
    assert published.lines("cut", "energy", "quantity, status") == ["1500 provisional", "1600 provisional"]


for component, rate, unit in [
    ("connection_fee", 1200, "EUR/year"),
    ("transport_fixed", 480, "EUR/year"),
    ("contracted_capacity", 10, "EUR/kW/year"),
    ("peak_month", 3, "EUR/kW/month"),
    ("energy", 0.001, "EUR/kWh"),
]:
    cases.rate(component, "large", rate, unit, operator="Habits")
for name, value in {"energy_lines_apart": 1, "whole_kw": 1, "monthly_rate_decimals": 4}.items():
    cases.add("parameters", name=name, operator="Habits", valid_from="2026-04-01", value=value)
connection("habits", "Habits", "2026-04-30")
for month in ("2026-03", "2026-04"):
    figures("habits", month, kwh_normal=1005, kwh_low=1005, peak_kw=200.5)


def test_an_operators_habits(published):
    assert published.lines("habits", "energy", "amount_eur") == ["2.01", "1.01", "1.01"]
    assert published.lines("habits", "peak_month", "amount_eur") == ["601.50", "603.00"]
    assert published.lines("habits", "contracted_capacity", "amount_eur") == ["250.00", "249.99"]  # 300 x 0.8333


def metered(ean, peak=25):
    """20,000 kWh and 250 kW."""
    kwh = reading("HOOG", "KWH", 100, 1300), reading("LAAG", "KWH", 50, 850)
    return point(ean, *kwh, reading("MAXBELASTING", "KWT", 0, peak), constant=10)


def due(ean=None, **instead):
    lines = {
        "fee": line("Periodieke aansluitvergoeding", "100.00", ean=ean),
        "fixed": line("Vastrecht", "40.00", ean=ean),
        "contract": line("Gecontracteerd vermogen", "600.00", 300, 2, ean),
        "peak": line("Maximale belasting", "750.00", 250, 3, ean),
        "normal": line("Transportdiensten afn. hoog", "240.00", 12000, "0.02", ean),
        "low": line("Transportdiensten afn. laag", "160.00", 8000, "0.02", ean),
    }
    return list((lines | instead).values())


EANS = {name: f"87999990000000090{n}" for n, name in enumerate(["right", "wrong", "again", "names", "small"])}
RIGHT, WRONG, AGAIN, NAMES, SMALL = EANS.values()
for ean in (RIGHT, WRONG, AGAIN, NAMES):
    connection(ean)
cases.electricity(SMALL, "3x25A", operator="Monthly")
cases.add("line_names", name="Piekkosten", component="peak_month")
TOO_HIGH = due(peak=line("Maximale belasting", "900.00", 300, 3))
MISTAKES = {
    "contract": line("Gecontracteerd vermogen", "640.00", 320, 2, WRONG),
    "peak": line("Maximale belasting", "800.00", 250, "3.2", WRONG),
}
ODD = {
    "peak": line("PIEKKOSTEN", "750.00"),
    "new": line("<Toeslag>", "5.00"),
    "rent": line("Huur trafo", "80.00", kind="NETCARE"),
}
cases.documents = {
    "many.xml": document("1", due(RIGHT) + due(WRONG, **MISTAKES), [metered(RIGHT), metered(WRONG)]),
    "first.xml": document("2", TOO_HIGH, [metered(AGAIN, peak=30)], extension="urn:example:energy:1"),
    "credit.xml": document("3", TOO_HIGH, [metered(AGAIN, peak=30)], root="CreditNote", credits="2"),
    "second.xml": document("4", due(), [metered(AGAIN)]),
    "second (1).xml": document("4", due(), [metered(AGAIN)]) + "\n",
    "names.xml": document("5", due(**ODD), [metered(NAMES)]),
    "supplier.xml": document(
        "6", [line("Levering stroom", "90.00", ean=SMALL, kind="SUPPLY"), line("Netbeheerkosten", "32.55", ean=SMALL)]
    ),
}


def checks(published, ean, columns="component, difference_eur, likely_cause", where="likely_cause is not null"):
    query = f"select {columns} from marts.fct_invoice_checks where account_id = ? and {where} order by component"
    return published.texts(query, ean)


@pytest.mark.parametrize("ean", [RIGHT, AGAIN], ids=["one of many", "credited and sent again twice"])
def test_an_invoice_is_billed_again_from_its_own_readings(published, ean):
    assert checks(published, ean, "invoiced_eur, computed_eur", "true") == [
        f"{amount}.00 {amount}.00" for amount in (100, 600, 400, 750, 40)
    ]
    assert published.codes(ean) == set()


def test_a_difference_is_explained(published):
    columns = "difference_eur, likely_cause, invoiced_quantity, computed_quantity, computed_rate, cited_article is null"
    assert checks(published, WRONG, columns) == ["40.00 quantity 320 300 24 False", "50.00 rate 250 250 3 False"]


def test_a_name_is_never_guessed(published):
    assert checks(published, NAMES) == ["<toeslag> None unknown_name", "other None not_regulated"]
    assert "names.xml, row" in published.findings(NAMES, "unknown_line_name")[0]


def test_a_suppliers_energy_is_no_network_charge(published):
    assert checks(published, SMALL, where="true") == ["network_total 0.00 None"]  # 31 x (0.1 + 0.05 + 0.8 + 0.1)


WHOLE = cases.documents["second.xml"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WHOLE[:-200], "is not whole XML"),
        ('<!DOCTYPE Invoice [<!ENTITY name "Vastrecht">]>' + WHOLE.replace("Vastrecht", "&name;"), "has a DOCTYPE"),
        (WHOLE.replace(">40.00<", ">40,00<"), r"row \d+, element LineExtensionAmount: '40,00' is not a number"),
        (WHOLE.replace("2026-03-31", "31-03-2026"), "is not a date"),
        (WHOLE.replace("Code>EUR", "Code>USD"), "is in USD"),
        (document("7", []), "has no invoice number or no lines"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_document_is_refused(read, text, message):
    with pytest.raises(InputError, match=f"bad.xml.*{message}"):
        read({"bad.xml": text})


def test_foreign_and_outsize_documents(read, monkeypatch):
    note = "settings.xml was not read. Of XML, only UBL invoices and credit notes are."
    assert read({"settings.xml": "<settings/>"}) == ([], [note])
    monkeypatch.setattr(limits, "XML_BYTES", 1000)
    with pytest.raises(InputError, match=r"large\.xml"):
        read({"large.xml": WHOLE})


def test_one_command_checks_an_invoice(tmp_path):
    (tmp_path / "invoice.xml").write_text(document("2", TOO_HIGH, [metered(AGAIN)]))
    rates = [row | {"operator": "Liander"} for row in cases.files["tariffs"] if row["operator"] == "Monthly"]
    write_csv(tmp_path / "rates.csv", rates)
    flags = "--operator", "Liander", "--capacity", "630 kVA", "--tariffs", tmp_path / "rates.csv", "--language", "nl"
    shown = " ".join(run("bill", tmp_path / "invoice.xml", *flags, "--report", tmp_path / "bill.html").stdout.split())
    assert "900.00 750.00 150.00" in shown and "The contract of 300 is taken from the invoice" in shown
    assert "1.890,00" in (tmp_path / "bill.html").read_text(encoding="utf-8")
