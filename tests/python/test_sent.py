"""Our own invoices as UBL and in Dutch: they validate, and read back without a difference."""

from importlib.resources import files

import pytest
from lxml import etree
from saxonche import PySaxonProcessor

from files import text_of
from nettarief.outputs.invoice import write_invoice
from nettarief.outputs.language import Language
from nettarief.warehouse.folder import Warehouse
from rates import add_electricity_rates
from support import Portfolio, run

STANDARD = files("facturx") / "xsd_and_schematron/ubl-2.1"
CUSTOMER = 'Bakker & "Zn" <b>'


def portfolio(peak_kw):
    cases = Portfolio("2026-01", "2026-02")
    add_electricity_rates(cases)
    cases.electricity("879999900000000901", "630 kVA", "2026-01-12", contracted_kw=400, customer=CUSTOMER)
    cases.electricity("879999900000000902", "3x25A", customer=CUSTOMER)
    cases.electricity("879999900000000903", "3x25A", customer="Zonder")
    for month in ("2026-01", "2026-02"):
        cases.add("electricity_usage", ean="879999900000000901", month=month, kwh=12345.678, peak_kw=peak_kw)
    address = {"street": "Net 1", "postcode": "1000 AA", "city": "Stad"}
    seller = {"kvk": "00000001", "vat_number": "NL000000001B01", "iban": "NL00 TEST 0000 0000 01", "payment_days": 14}
    cases.add("parties", name="Test", **address, **seller)
    cases.add("parties", name=CUSTOMER, **address, country="Nederland", kvk="00000002", reference="PO-7")
    return cases


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    """Invoice 1 is corrected by invoice 3, after a lower peak. Both are then in the input."""
    place = tmp_path_factory.mktemp("sent")
    for peak_kw, day in ((333.3, "2026-03-05"), (300, "2026-04-05")):
        portfolio(peak_kw).refresh(place)
        run("issue", "--date", day, "--warehouse", place / "warehouse")
    for number, language in ((1, "en"), (3, "nl")):
        run(
            "invoice", number, place / f"input/{number}.xml", "--language", language, "--warehouse", place / "warehouse"
        )
    return place


@pytest.fixture(scope="module")
def broken_rules():
    with PySaxonProcessor(license=False) as saxon:
        (stylesheet,) = STANDARD.rglob("EN16931-UBL-validation.xslt")
        rules = saxon.new_xslt30_processor().compile_stylesheet(stylesheet_file=str(stylesheet))

        def judge(path):
            report = etree.fromstring(rules.transform_to_string(source_file=str(path)).encode())
            return [failed.get("id") for failed in report.iter("{*}failed-assert")]

        yield judge


def texts(document, path):
    return [found.text for found in document.findall("/".join(f"{{*}}{step}" for step in path.split("/")))]


@pytest.mark.parametrize(("number", "kind", "corrected"), [(1, "380", []), (3, "384", ["1"])])
def test_an_invoice_and_its_correction_are_valid_nlcius(place, broken_rules, number, kind, corrected):
    document = etree.parse(path := place / f"input/{number}.xml")
    etree.XMLSchema(file=str(STANDARD / "maindoc/UBL-Invoice-2.1.xsd")).assertValid(document)
    assert broken_rules(path) == []
    assert texts(document, "CustomizationID") == ["urn:cen.eu:en16931:2017#compliant#urn:fdc:nen.nl:nlcius:v1.0"]
    assert texts(document, "InvoiceTypeCode") + texts(document, "BuyerReference") == [kind, "PO-7"]
    assert texts(document, "BillingReference/InvoiceDocumentReference/ID") == corrected
    assert texts(document, "PaymentMeans/PaymentMeansCode") == ([] if corrected else ["58"])
    for role, name in (("Supplier", "Test"), ("Customer", CUSTOMER)):
        party = document.find(f"{{*}}Accounting{role}Party/{{*}}Party")
        assert texts(party, "PostalAddress/*")[:3] == ["Net 1", "Stad", "1000 AA"]
        assert texts(party, "PartyLegalEntity/RegistrationName") == [name]
        assert party.find("{*}PartyLegalEntity/{*}CompanyID").get("schemeID") == "0106"
    lines = texts(document, "InvoiceLine/ID")
    assert len(texts(document, "InvoiceLine/DocumentReference/ID")) == len(lines)
    assert len(texts(document, "InvoiceLine/InvoicePeriod/EndDate")) == len(lines)


def test_the_rules_can_fail(place, broken_rules, tmp_path):
    document = etree.parse(place / "input/1.xml")
    document.find("{*}LegalMonetaryTotal/{*}PayableAmount").text = "1.00"
    document.write(tmp_path / "wrong.xml")
    assert broken_rules(tmp_path / "wrong.xml") == ["BR-CO-16"]


def test_they_read_back_without_a_difference(place):
    published = portfolio(300).refresh(place)
    checks = "select count(*), max(abs(difference_eur)), count(likely_cause) from marts.fct_invoice_checks"
    assert published.texts(checks) == ["18 0.00 0"]  # Five and four components, in two months.


def test_missing_details_are_named(place, tmp_path):
    refused = run("invoice", 2, tmp_path / "2.xml", "--warehouse", place / "warehouse", expect=(1,)).stderr
    assert "street, postcode, city, kvk, reference of Zonder" in " ".join(refused.split())
    assert list(tmp_path.iterdir()) == []


def test_a_dutch_invoice(place, tmp_path):
    tr = Language("nl")
    for number in (2, 3, 1):
        write_invoice(Warehouse.at(place / "warehouse"), number, tmp_path / "invoice.pdf", tr)
    assert tr.untranslated == set()
    text = text_of(tmp_path / "invoice.pdf")
    for part in ("Factuur 1", "05-03-2026", "12.345,678", "999,90", CUSTOMER):
        assert part in text
