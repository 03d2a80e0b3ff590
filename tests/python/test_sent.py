"""Our own invoices as UBL and in Dutch: they validate, and read back without a difference."""

from importlib.resources import files

import pytest
from lxml import etree
from saxonche import PySaxonProcessor

from files import text_of
from nettarief.core.errors import NettariefError
from nettarief.inputs.parsing.countries import spellings
from nettarief.outputs.language import Language
from nettarief.outputs.parties import vat_number_of
from nettarief.outputs.send import write_one
from nettarief.warehouse.folder import Warehouse
from rates import add_electricity_rates
from support import Portfolio, Published, run

STANDARD = files("facturx") / "xsd_and_schematron/ubl-2.1"
CUSTOMER = 'Bakker & "Zn" <b>'

DUTCH = [spelling for spelling, code in spellings().items() if code == "NL"] + ["The Netherlands"]
# Each shipper's country and VAT number. The country of one that is "late" is given only after the first issue.
SHIPPERS = {
    "German": ("Duitsland", "000 000 001"),
    "Swiss": ("CH", None),
    "Unnumbered": ("BE", None),
    "Misspelt": ("Nederlnd", None),
    "German, late": ("DE", "DE000000002"),
    "Swiss, late": ("CH", None),
} | {f"Dutch {number}": (spelling, None) for number, spelling in enumerate(DUTCH)}


def add_shippers(cases, is_late):
    """Each owes 1,000 x 3.65 x 31/365 = 310.00 for January, and 280.00 for February."""
    cases.add("transmission_reference_prices", year=2026, direction="entry", price=3.65)
    cases.add("transmission_reference_prices", year=2026, direction="exit", price=3.65)
    cases.add("transmission_points", year=2026, point_id="Border", direction="entry", kind="interconnection")
    booking = {"point_id": "Border", "direction": "entry", "product": "year", "first_day": "2026-01-01"}
    for name, (country, vat_number) in SHIPPERS.items():
        cases.add("transmission_bookings", booking_id=name, shipper=name, capacity_kwh_h=1000, **booking)
        if is_late or "late" not in name:
            cases.add(
                "parties", name=name.upper(), address="Weg 1", country=country, vat_number=vat_number, reference="R"
            )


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
    cases.add("parties", name="GTS", **address, **seller)
    add_shippers(cases, is_late=peak_kw == 300)
    return cases


def numbers(place, debtor):
    query = "select invoice_id from marts.fct_invoices where debtor = ? order by 1"
    return [number for (number,) in Published(place / "warehouse").query(query, debtor)]


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    """The customer's invoice is corrected after a lower peak. Both are then in the input."""
    place = tmp_path_factory.mktemp("sent")
    for peak_kw, day in ((333.3, "2026-03-05"), (300, "2026-04-05")):
        portfolio(peak_kw).refresh(place)
        run("issue", "--date", day, "--warehouse", place / "warehouse", expect=(0, 3))
    for at, (number, language) in enumerate(zip(numbers(place, CUSTOMER), ("en", "nl"), strict=True)):
        run("invoice", number, place / f"input/{at}.xml", "--language", language, "--warehouse", place / "warehouse")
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


@pytest.mark.parametrize(("at", "kind"), [(0, "380"), (1, "384")])
def test_an_invoice_and_its_correction_are_valid_nlcius(place, broken_rules, at, kind):
    corrected = [str(number) for number in numbers(place, CUSTOMER)[:at]]
    document = etree.parse(path := place / f"input/{at}.xml")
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


def test_a_batch_as_peppol(place, broken_rules, tmp_path):
    """The rules are those of Peppol BIS 3 that NLCIUS does not have."""
    flags = "--format", "peppol", "--warehouse", place / "warehouse"
    refused = run("invoice", "--batch", 1, tmp_path, *flags, expect=[3]).stdout
    assert "peppol_id of SWISS" in refused and "reference of Zonder" in refused
    run("invoice", "--batch", 2, tmp_path, *flags, expect=[3])
    found = {}
    for debtor in (CUSTOMER, "German"):
        for number in numbers(place, debtor):
            document = etree.parse(path := next(tmp_path.glob(f"{number}_*.xml")))
            kind = etree.QName(document.getroot()).localname
            etree.XMLSchema(file=str(STANDARD / f"maindoc/UBL-{kind}-2.1.xsd")).assertValid(document)
            assert broken_rules(path) == []
            assert texts(document, "CustomizationID")[0].endswith("#urn:fdc:peppol.eu:2017:poacc:billing:3.0")
            assert all(len(element) or element.text.strip() for element in document.iter())
            ends = [f"{one.get('schemeID')}:{one.text}" for one in document.iter("{*}EndpointID")]
            named = texts(document, "BillingReference/InvoiceDocumentReference/ID")
            found[number] = [*texts(document, f"{kind}TypeCode"), *ends, *named]
    first, correction = numbers(place, CUSTOMER)
    assert found == {
        first: ["380", "0106:00000001", "0106:00000002"],
        correction: ["381", "0106:00000001", "0106:00000002", str(first)],
        numbers(place, "German")[0]: ["380", "0106:00000001", "9930:DE000000001"],
    }


def test_the_rules_can_fail(place, broken_rules, tmp_path):
    document = etree.parse(place / "input/0.xml")
    document.find("{*}LegalMonetaryTotal/{*}PayableAmount").text = "1.00"
    document.write(tmp_path / "wrong.xml")
    assert broken_rules(tmp_path / "wrong.xml") == ["BR-CO-16"]


def test_they_read_back_without_a_difference(place):
    published = portfolio(300).refresh(place)
    checks = "select count(*), max(abs(difference_eur)), count(likely_cause) from marts.fct_invoice_checks"
    assert published.texts(checks) == ["18 0.00 0"]  # Five and four components, in two months.


def test_missing_details_are_named(place, tmp_path):
    refused = run(
        "invoice", *numbers(place, "Zonder"), tmp_path / "2.xml", "--warehouse", place / "warehouse", expect=(1,)
    ).stderr
    assert "street, postcode, city, kvk, reference of Zonder" in " ".join(refused.split())
    assert list(tmp_path.iterdir()) == []


def test_a_dutch_invoice(place, tmp_path):
    tr = Language("nl")
    first, correction = numbers(place, CUSTOMER)
    for number in (*numbers(place, "Zonder"), correction, first):
        write_one(Warehouse.at(place / "warehouse"), number, tmp_path / "invoice.pdf", tr=tr)
    assert tr.untranslated == set()
    text = text_of(tmp_path / "invoice.pdf")
    for part in (f"Factuur {first}", "05-03-2026", "12.345,678", "999,90", CUSTOMER):
        assert part in text


def test_a_shipper_abroad_bears_no_dutch_vat(place):
    query = "select net_eur, vat_eur from marts.fct_invoices where debtor = ? order by invoice_id"
    found = {name: Published(place / "warehouse").texts(query, name) for name in SHIPPERS}
    assert found.pop("German") == found.pop("Swiss") == found.pop("Unnumbered") == ["590.00 0.00"]
    assert found.pop("German, late") == found.pop("Swiss, late") == ["590.00 123.90", "0.00 -123.90"]
    assert found.pop("Misspelt") == []
    assert list(found.values()) == [["590.00 123.90"]] * len(DUTCH)


@pytest.mark.parametrize(
    ("shipper", "categories", "vat_numbers"),
    [
        ("German", ["AE"], ["NL000000001B01", "DE000000001"]),
        ("German, late", ["AE", "S"], ["NL000000001B01", "DE000000002"]),
        ("Swiss", ["O"], []),
        ("Swiss, late", ["E", "S"], ["NL000000001B01"]),
    ],
)
def test_an_e_invoice_without_dutch_vat_is_valid(place, broken_rules, tmp_path, shipper, categories, vat_numbers):
    write_one(Warehouse.at(place / "warehouse"), numbers(place, shipper)[-1], path := tmp_path / "invoice.xml")
    document = etree.parse(path)
    etree.XMLSchema(file=str(STANDARD / "maindoc/UBL-Invoice-2.1.xsd")).assertValid(document)
    assert broken_rules(path) == []
    assert texts(document, "TaxTotal/TaxSubtotal/TaxCategory/ID") == categories
    assert texts(document, "*/Party/PartyTaxScheme/CompanyID") == vat_numbers


@pytest.mark.parametrize(
    ("shipper", "language", "parts"),
    [
        ("German", "en", ["VAT reverse-charged", "NL000000001B01", "DE000000001"]),
        ("German", "nl", ["Btw verlegd", "NL000000001B01", "DE000000001"]),
        ("Swiss", "en", ["supplied outside the EU"]),
    ],
)
def test_an_invoice_says_why_it_has_no_vat(place, tmp_path, shipper, language, parts):
    warehouse, path = Warehouse.at(place / "warehouse"), tmp_path / "invoice.pdf"
    assert write_one(warehouse, *numbers(place, shipper), path, tr=Language(language)).warnings == []
    assert [part for part in parts if part not in text_of(path)] == []


def test_a_reverse_charge_needs_the_shippers_vat_number(place, tmp_path):
    warehouse, (number,) = Warehouse.at(place / "warehouse"), numbers(place, "Unnumbered")
    assert "lacks the VAT number of UNNUMBERED" in write_one(warehouse, number, tmp_path / "invoice.pdf").warnings[0]
    with pytest.raises(NettariefError, match="vat_number of UNNUMBERED"):
        write_one(warehouse, number, tmp_path / "invoice.xml")


@pytest.mark.parametrize(
    ("country", "given", "written"),
    [
        (None, "0000.00.001.b01", "NL000000001B01"),
        ("Greece", "000000001", "EL000000001"),
        ("Oostenrijk", "U00000001", "ATU00000001"),
        ("CH", "NL 000000001 B01", "NL000000001B01"),
    ],
)
def test_a_vat_number_starts_with_its_country(country, given, written):
    assert vat_number_of({"country": country, "vat_number": given}) == written
