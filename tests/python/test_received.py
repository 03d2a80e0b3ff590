"""Monthly figures, operators' habits, and the e-invoices that bring both."""

import time
from datetime import date, timedelta

import pytest

from e_invoices import ADVANCE, attachment, charge, document, invoiced_object, line, location, point, prepaid, reading
from nettarief.core.errors import InputError
from nettarief.inputs.contract import limits
from nettarief.inputs.formats.ubl import read_ubl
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
    assert published.codes(ean) == {"quantities_from_invoice"}


def test_a_difference_is_explained(published):
    columns = "difference_eur, likely_cause, invoiced_quantity, computed_quantity, computed_rate, cited_article is null"
    assert checks(published, WRONG, columns) == ["40.00 quantity 320 300 24 False", "50.00 rate 250 250 3 False"]


def test_a_name_is_never_guessed(published):
    assert checks(published, NAMES) == ["<toeslag> None unknown_name", "other None not_regulated"]
    assert "names.xml, row" in published.findings(NAMES, "unknown_line_name")[0]


def test_a_suppliers_energy_is_no_network_charge(published):
    assert checks(published, SMALL, where="true") == ["network_total 0.00 None"]  # 31 x (0.1 + 0.05 + 0.8 + 0.1)


def household(number):
    """It costs 32.55 in March, and 31.50 in April."""
    cases.electricity(ean := f"8799999000000010{number:02}", "3x25A", operator="Monthly")
    return ean


def send(number, amount, ean, *more, name=None, is_april=False, **rest):
    text = document(number, [line("Netbeheerkosten", amount, ean=ean)], more=more, **rest)
    in_april = text.replace("2026-03-01", "2026-04-01").replace("2026-03-31", "2026-04-30")
    cases.documents[f"{name or number}.xml"] = in_april if is_april else text


def invoiced(published, ean):
    return published.texts("select invoiced_eur from marts.fct_invoice_checks where account_id = ? order by month", ean)


def doubts(published, file):
    return [message for message in published.findings(None, "doubtful_invoice") if file in message]


ONE, OTHER = household(1), household(2)
BOTH = [line("Netbeheerkosten", "10.00", ean=ONE), line("Netbeheerkosten", "30.00", ean=OTHER)]
cases.documents["flat.xml"] = document("F", BOTH, more=[charge("other", "2.50")]).replace("\n", "")


def test_line_breaks_mean_nothing(published):
    assert invoiced(published, ONE) + invoiced(published, OTHER) == ["10.00", "30.00"]


REDUCED = household(3)
send("R", "35.00", REDUCED, charge("Netbeheerkosten", "2.45", is_charge="false"))


def test_a_charge_on_the_document_goes_to_its_only_connection_or_stands_apart(published):
    assert invoiced(published, REDUCED) == ["32.55"]
    assert checks(published, "invoice F", "invoiced_eur, likely_cause") == ["2.50 not_regulated"]


NAMED, UNNAMED, ORDINARY, OPEN, REOPENED = map(household, range(4, 9))
for ean in (NAMED, UNNAMED, OPEN, REOPENED):
    send(f"A{ean}", "30.00", ean, ADVANCE)
send("April's", "29.00", UNNAMED, ADVANCE, is_april=True)
send(f"A{ORDINARY}", "30.00", ORDINARY)
for ean in (NAMED, UNNAMED, ORDINARY, REOPENED):
    send(f"F{ean}", "32.55", ean, prepaid("36.30"), credits=None if ean == UNNAMED else f"A{ean}")
send("taken back", "32.55", REOPENED, root="CreditNote", credits=f"F{REOPENED}")


def test_a_final_invoice_takes_the_place_of_its_advances(published):
    assert invoiced(published, NAMED) == invoiced(published, ORDINARY) == ["32.55"]
    assert invoiced(published, UNNAMED) == ["32.55", "29.00"]
    assert invoiced(published, OPEN) == invoiced(published, REOPENED) == ["30.00"]
    assert "an advance that no invoice deducts" in checks(published, OPEN, "explanation")[0]


REUSED, MINUS, VERSIONS, SERIES = map(household, range(9, 13))
send("U", "32.55", REUSED, name="used march")
send("U", "32.55", REUSED, name="used april", is_april=True)
send("UC", "32.55", REUSED, root="CreditNote", credits="U")
send("M", "32.55", MINUS)
send("minus", "-32.55", MINUS, root="CreditNote", credits="M")
send("V", "32.55", VERSIONS, name="version 1")
send("V", "40.00", VERSIONS, name="version 2")
send("S", "40.00", SERIES, name="series 1")
send("S", "7.45", SERIES, name="series 2", root="CreditNote")


def test_a_number_that_is_used_again_gets_a_finding(published):
    assert checks(published, REUSED, "month, invoiced_eur") == ["2026-04-01 32.55"]  # March's is credited.
    assert "also used for another" in doubts(published, "used april.xml")[0]
    assert invoiced(published, VERSIONS) == invoiced(published, SERIES) == ["32.55"]
    assert "Only the first counts" in doubts(published, "version 2.xml")[0]
    assert doubts(published, "second") == []


def test_a_credit_note_with_minus_signs_credits_and_gets_a_finding(published):
    assert invoiced(published, MINUS) == []
    assert "minus signs" in doubts(published, "minus.xml")[0]


# 20,000 kWh x 0.02 = 400.00, 126.8 kW x 3 = 380.40, 300 kW x 24 / 12 = 600.00, and 40.00 a month.
SPLITS = {
    "in MWh": ("energy", [(21, "MWh", 22, "462.00")], "62.00 rate quantity 0.00 20.00 42.00 0.00 0.00"),
    "offset": ("energy", [(18000, None, 0.022, "396.00")], "-4.00 quantity rate 0.00 -40.00 36.00 0.00 0.00"),
    "allowance": ("energy", [(20000, "kWh", 0.02, "350.00")], "-50.00 rate None 0.00 0.00 -50.00 0.00 0.00"),
    "halves": ("energy", [(10000, "kWh", 0.021, "210.00")] * 2, "20.00 rate None 0.00 0.00 20.00 0.00 0.00"),
    "twice": ("peak_month", [(127, "kW", 3, "381.00")] * 2, "381.60 double rounding 381.00 0.00 0.00 0.00 0.60"),
    "with VAT": (
        "contracted_capacity",
        [(310, "kW", 2.42, "750.20")],
        "150.20 vat quantity 0.00 20.00 0.00 130.20 0.00",
    ),
    "in days": ("transport_fixed", [(31, None, 1.5, "46.50")], "6.50 rate None 0.00 0.00 6.50 0.00 0.00"),
    "absurd": ("energy", [(10**12, "MWh", 1, "500.00")], "100.00 rate None 0.00 0.00 100.00 0.00 0.00"),
}


def receive(account, component, amount, **cells):
    cases.add("received_invoices", account_id=account, month="2026-03", component=component, amount_eur=amount, **cells)


for account in (*SPLITS, "unknown", "small unknown"):
    connection(account)
    figures(account, kwh=20000, peak_kw=126.8)
for account, (component, given, _) in SPLITS.items():
    for quantity, unit, rate, amount in given:
        receive(account, component, amount, quantity=quantity, unit=unit, rate=rate)


@pytest.mark.parametrize("account", SPLITS)
def test_a_difference_is_split_exactly(published, account):
    columns = "difference_eur, likely_cause, other_causes, double_eur, quantity_eur, rate_eur, vat_eur, rounding_eur"
    assert checks(published, account, columns, "invoiced_eur != 0") == [SPLITS[account][2]]


def test_a_difference_is_told_in_the_invoices_own_unit(published):
    assert checks(published, "in MWh", "invoiced_quantity, invoiced_unit, explanation", "component = 'energy'") == [
        "21 MWh The quantity should be 20 MWh (EUR 20.00). The rate should be 0.02 EUR/kWh. "
        "For these days the invoice charges 22 per MWh, and 20 is due (EUR 42.00)"
    ]


connection("half", valid_to="2026-03-15")
figures("half", kwh=20000, peak_kw=200)
receive("half", "contracted_capacity", "600.00", quantity=300, rate=2)
receive("cut", "energy", "70.00")
receive("unknown", "Post 17", "600.00")
receive("small unknown", "Post 18", "5.00")


def test_too_many_days_are_a_quantity(published):
    assert checks(published, "half", "difference_eur, explanation", "invoiced_eur != 0") == [
        "309.68 It is due for 15 days of the month"  # 600 x 16/31
    ]


def test_a_difference_against_a_provisional_amount_says_so(published):
    assert "is provisional" in checks(published, "cut", "explanation", "component = 'energy'")[0]


for account, month in {"gap before": "2026-04", "gap after": "2026-03"}.items():
    connection(account, valid_to="2026-04-30")
    figures(account, month, kwh=20000, peak_kw=200)
    line_of_month = {"account_id": account, "month": month, "component": "contracted_capacity"}
    cases.add("received_invoices", **line_of_month, quantity=350, rate=2, amount_eur="700.00")
for account, lowered in {"just lowered": "2026-03-01", "long lowered": "2025-04-01"}.items():
    before = date.fromisoformat(lowered) - timedelta(days=1)
    connection(account, valid_from="2025-01-01", valid_to=before.isoformat(), contracted_kw=400)
    connection(account, valid_from=lowered, valid_to="2026-04-30")
    figures(account, kwh=20000, peak_kw=200)
    receive(account, "contracted_capacity", "700.00", quantity=350, rate=2)
for account, peaks in {"gas gap": [90], "gas in thousands": [0.09, 0.15], "gas in summer": [0.09, 90]}.items():
    cases.gas(account, "G160", MARCH[0], "Monthly", valid_to="2026-04-30", telemetry="true", contracted_m3h=100)
    for month, peak in zip(("2026-03", "2026-04"), peaks, strict=False):
        cases.add("gas_peaks", ean=account, month=month, peak_m3h=peak)
    receive(account, "overrun", "100.00")
for account, peak in {"kWh in MWh": 200, "all in M": 0.2}.items():
    connection(account)
    figures(account, kwh=20, peak_kw=peak)
    receive(account, "energy", "400.00", quantity=20000, rate=0.02)


@pytest.mark.parametrize(
    ("account", "expected"),
    [
        ("gap before", "100.00 True"),
        ("gap after", "100.00 False"),  # At MS a peak of April leaves March alone.
        ("just lowered", "100.00 True"),  # Unless it comes within twelve months of a lowering.
        ("long lowered", "100.00 False"),
        ("gas gap", "100.00 True"),
        ("gas in thousands", "100.00 True"),
        ("gas in summer", "100.00 False"),
        ("kWh in MWh", "399.60 True"),
        ("all in M", "399.60 True"),
    ],
)
def test_an_overcharge_is_provisional_while_a_missing_or_low_figure_may_explain_it(published, account, expected):
    assert checks(published, account, "difference_eur, is_provisional", "invoiced_eur != 0") == [expected]


def test_figures_that_may_be_in_thousands_are_named_and_give_no_advice(published):
    named = "select distinct account_id from marts.fct_findings where code = 'low_figures' order by 1"
    assert published.texts(named) == ["all in M", "gas in thousands", "kWh in MWh"]
    reasons = "select no_advice_reason from marts.fct_contract_advice where ean in ('all in M', 'gas in thousands')"
    assert published.texts(reasons) == ["A reading, peak or parameter that it would rest on is in doubt."] * 2


def test_a_line_with_an_unknown_name_is_not_also_missing(published):
    contract = "component = 'contracted_capacity'"
    assert checks(published, "unknown", where=contract) == ["contracted_capacity None unknown_name"]
    assert checks(published, "small unknown", where=contract) == ["contracted_capacity -600.00 missing"]


@pytest.mark.parametrize(
    "more",
    [
        [invoiced_object(ONE)],
        [invoiced_object(f"\n  {ONE}\n", type_code=None), invoiced_object("contract 7", type_code=None)],
        [invoiced_object(ONE), location("8799999000001")],
        [invoiced_object("contract 7"), location(ONE)],
        [invoiced_object(ONE), attachment(11_000_000)],
    ],
    ids=["no scheme", "no type", "beside a location's number", "as the location", "beside a large PDF"],
)
def test_the_ean_is_found(read, more):
    assert read({"one.xml": document("1", [line("Vastrecht", "40.00")], more=more)}, "account_id") == ([(ONE,)], [])


def test_time_grows_in_step_with_the_lines(tmp_path):
    def seconds(count):
        (path := tmp_path / "long.xml").write_text(document("1", [line("A", "1")] * count, more=[location(ONE)]))
        start = time.process_time()
        read_ubl(path)
        return time.process_time() - start

    assert seconds(10_000) < 25 * seconds(1000)


def test_inspect_shows_an_e_invoice(tmp_path):
    (path := tmp_path / "many.xml").write_text(cases.documents["many.xml"])
    shown = " ".join(run("inspect", path, "--meter", RIGHT).stdout.split())
    assert "6, for EUR 1,890.00 without VAT" in shown and "12,000" in shown and "Nothing is doubtful" in shown
    assert "correct --meter" in " ".join(run("inspect", path, "--meter", "7", expect=(1,)).stderr.split())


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
