"""An issued invoice as UBL, in the Dutch profile NLCIUS."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from lxml import etree

from nettarief.core import sql
from nettarief.core.console import cell
from nettarief.core.errors import NettariefError
from nettarief.inputs.formats.ubl import NAMESPACE, OWN_ITEM
from nettarief.outputs.abroad import is_in_eu, vat_statement
from nettarief.outputs.explain import calculation
from nettarief.outputs.issued import Issued, open_invoice
from nettarief.outputs.language import ENGLISH, Language
from nettarief.outputs.parties import country_of, details_today, vat_number_of
from nettarief.warehouse.folder import Warehouse

NLCIUS = "urn:cen.eu:en16931:2017#compliant#urn:fdc:nen.nl:nlcius:v1.0"
_PREFIXES: dict = {"cac": f"{NAMESPACE}CommonAggregateComponents-2", "cbc": f"{NAMESPACE}CommonBasicComponents-2"}
_UNITS = {"kWh": "KWH", "kW": "KWT", "kvarh": "K3", "m3h": "MQH", "m": "MTR"}
_SCHEMES = {8: "0106", 20: "0190"}
"""By its number of digits: that of the Chamber of Commerce, or a public body's OIN."""
_STANDARD, _REVERSE_CHARGE, _OUT_OF_SCOPE, _EXEMPT = "S", "AE", "O", "E"
Element = etree._Element


def _group(name: str, *children: Element | None) -> Element:
    element = etree.Element(f"{{{_PREFIXES['cac']}}}{name}", nsmap=_PREFIXES)
    element.extend(child for child in children if child is not None)
    return element


def _value(name: str, value: object, **attributes: str) -> Element | None:
    if value in (None, ""):
        return None
    element = etree.Element(f"{{{_PREFIXES['cbc']}}}{name}", attributes, nsmap=_PREFIXES)
    text = f"{value + 0:f}" if isinstance(value, Decimal) else cell(str(value))
    element.text = re.sub("[\ufffe\uffff]", "\ufffd", text)
    return element


def _euros(name: str, amount: Decimal) -> Element | None:
    return _value(name, amount, currencyID="EUR")


def _period(first: date, last: date) -> Element:
    return _group("InvoicePeriod", _value("StartDate", first), _value("EndDate", last))


def _untaxed_category(invoice: Issued, buyer: sql.Row) -> str:
    """Reverse charge, or else outside the scope of VAT. The latter may not stand beside a taxed line (BR-O-11)."""
    if is_in_eu(buyer):
        return _REVERSE_CHARGE
    return _OUT_OF_SCOPE if len(invoice.vat) == 1 else _EXEMPT


def _completed(invoice: Issued, party: sql.Row) -> sql.Row:
    """What was stored at issue stands. What was not known then is taken from today's parties."""
    today = details_today(invoice.connection, party["name"], party.get("customer_id"))
    known = today | {name: value for name, value in party.items() if value is not None}
    digits = re.sub(r"\D", "", known.get("kvk") or "")
    kvk = digits if len(digits) in _SCHEMES else None
    return known | {"country": country_of(known), "kvk": kvk, "vat_number": vat_number_of(known)}


def _check(invoice: Issued, seller: sql.Row, buyer: sql.Row) -> None:
    address = ["street", "postcode", "city", "country"]
    of_buyer = [*address, "kvk"] if buyer["country"] == "NL" else ["country"]
    if invoice.has_untaxed_lines and is_in_eu(buyer) and buyer["country"] != "NL":
        of_buyer.append("vat_number")
    needs = [
        (seller, [*address, "kvk", "vat_number", *["iban"] * (invoice.head["gross_eur"] > 0)]),
        (buyer, [*of_buyer, "reference"]),
    ]
    missing = {party["name"]: [name for name in names if not party.get(name)] for party, names in needs}
    if lacks := [f"{', '.join(names)} of {party}" for party, names in missing.items() if names]:
        raise NettariefError(
            f"An e-invoice needs details that table parties lacks: {'; '.join(lacks)}. Add them and refresh. A kvk has "
            "8 digits, or 20 for an OIN, and a country is a name or a code such as NL."
        )


def _party(role: str, party: sql.Row) -> Element:
    scheme = {"schemeID": _SCHEMES.get(len(party["kvk"] or ""), "")}
    kvk = party["kvk"] if party["country"] == "NL" else None
    address = _group(
        "PostalAddress",
        _value("StreetName", party.get("street")),
        _value("CityName", party.get("city")),
        _value("PostalZone", party.get("postcode")),
        _group("Country", _value("IdentificationCode", party["country"])),
    )
    vat_number = _value("CompanyID", party["vat_number"])
    tax = None if vat_number is None else _group("PartyTaxScheme", vat_number, _group("TaxScheme", _value("ID", "VAT")))
    legal = _group("PartyLegalEntity", _value("RegistrationName", party["name"]), _value("CompanyID", kvk, **scheme))
    return _group(role, _group("Party", _value("EndpointID", kvk, **scheme), address, tax, legal))


class _Writer:
    def __init__(self, invoice: Issued, tr: Language) -> None:
        self.invoice, self.head, self.tr = invoice, invoice.head, tr
        self.seller, self.buyer = _completed(invoice, invoice.operator), _completed(invoice, invoice.debtor)
        _check(invoice, self.seller, self.buyer)
        self.untaxed = _untaxed_category(invoice, self.buyer) if invoice.has_untaxed_lines else None
        if self.untaxed == _OUT_OF_SCOPE:  # Such an invoice may have no VAT numbers (BR-O-02).
            self.seller["vat_number"] = self.buyer["vat_number"] = None
        # A correction is an invoice with signed amounts. Any other negative total is a credit note, with positive ones.
        self.is_credit_note = self.head["gross_eur"] < 0 and not invoice.corrected
        self.kind, self.sign = ("CreditNote", -1) if self.is_credit_note else ("Invoice", 1)

    def _vat(self, name: str, rate: Decimal, reason: str | None = None) -> Element:
        category = _STANDARD if rate else self.untaxed
        return _group(
            name,
            _value("ID", category),
            _value("Percent", None if category == _OUT_OF_SCOPE else round(rate * 100)),
            _value("TaxExemptionReason", None if rate else reason),
            _group("TaxScheme", _value("ID", "VAT")),
        )

    def _opening(self) -> Iterator[Element | None]:
        yield _value("CustomizationID", NLCIUS)
        yield _value("ProfileID", "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0")
        yield _value("ID", self.head["invoice_id"])
        yield _value("IssueDate", self.head["invoice_date"])
        yield _value("DueDate", self.invoice.due_on)
        yield _value(f"{self.kind}TypeCode", 381 if self.is_credit_note else 384 if self.invoice.corrected else 380)
        yield _value("DocumentCurrencyCode", "EUR")
        yield _value("BuyerReference", self.buyer["reference"])
        yield _period(*self.invoice.days)
        for number, day in self.invoice.corrected:
            named = _group("InvoiceDocumentReference", _value("ID", number), _value("IssueDate", day))
            yield _group("BillingReference", named)
        yield _party("AccountingSupplierParty", self.seller)
        yield _party("AccountingCustomerParty", self.buyer)

    def _totals(self) -> Iterator[Element | None]:
        net, vat, gross = (self.sign * self.head[f"{name}_eur"] for name in ("net", "vat", "gross"))
        if self.head["gross_eur"] > 0:
            account = _group("PayeeFinancialAccount", _value("ID", self.seller["iban"].replace(" ", "").upper()))
            yield _group(
                "PaymentMeans", _value("PaymentMeansCode", 58), _value("PaymentID", self.head["invoice_id"]), account
            )
        if not self.invoice.due_on:
            terms = (
                self.tr("Payable within the statutory term")
                if self.head["gross_eur"] > 0
                else self.tr("To be credited")
            )
            yield _group("PaymentTerms", _value("Note", terms))
        rates = (
            _group(
                "TaxSubtotal",
                _euros("TaxableAmount", self.sign * rate["net_eur"]),
                _euros("TaxAmount", self.sign * rate["vat_eur"]),
                self._vat("TaxCategory", rate["vat_rate"], vat_statement(self.buyer, self.tr)),
            )
            for rate in self.invoice.vat
        )
        yield _group("TaxTotal", _euros("TaxAmount", vat), *rates)
        amounts = {"LineExtension": net, "TaxExclusive": net, "TaxInclusive": gross, "Payable": gross}
        yield _group("LegalMonetaryTotal", *(_euros(f"{name}Amount", amount) for name, amount in amounts.items()))

    def _line(self, line: sql.Row) -> Element:
        """The price is for the line's days, so that quantity x price is its amount. The note has the arithmetic."""
        price = Fraction(line["rate"]) * line["time_numerator"] * line["share_numerator"]
        price /= line["time_denominator"] * line["share_denominator"]
        per = line["unit"].split("/")[1:]
        unit = "C62" if not per or per == ["kWh", "h"] else _UNITS.get(per[0], "C62")
        article = self.tr.article(line["cited"])
        note = [calculation(line, self.tr), line["line_ref"], article and f"{self.tr('Article')} {article}"]
        return _group(
            f"{self.kind}Line",
            _value("ID", line["line_id"]),
            _value("Note", "; ".join(filter(None, note))),
            _value(
                "CreditedQuantity" if self.is_credit_note else "InvoicedQuantity",
                self.sign * line["quantity"],
                unitCode=unit,
            ),
            _euros("LineExtensionAmount", self.sign * line["amount_eur"]),
            _period(line["first_day"], line["last_day"]),
            _group(
                "DocumentReference", _value("ID", line["account_id"], schemeID="AVE"), _value("DocumentTypeCode", 130)
            ),
            _group(
                "Item",
                _value("Name", self.tr.word(line["component"])),
                _group("SellersItemIdentification", _value("ID", OWN_ITEM + line["component"])),
                _group("CommodityClassification", _value("ItemClassificationCode", "NETMNGT", listID="CG")),
                self._vat("ClassifiedTaxCategory", line["vat_rate"]),
            ),
            _group("Price", _euros("PriceAmount", Decimal(round(price * 10**10)).scaleb(-10).normalize())),
        )

    def elements(self) -> Iterator[Element | None]:
        yield from self._opening()
        yield from self._totals()
        cursor = self.invoice.connection.execute("from cited_lines order by line_id")
        names = [column[0] for column in cursor.description]
        while rows := cursor.fetchmany(5000):
            yield from (self._line(dict(zip(names, row, strict=True))) for row in rows)


def write_e_invoice(warehouse: Warehouse, number: int, path: Path, tr: Language = ENGLISH) -> None:
    """Line by line, as a supplier's invoice may have millions. The file appears only when it is whole."""
    warehouse.check_output(path)
    with open_invoice(warehouse, number) as invoice:
        writer, draft = _Writer(invoice, tr), path.with_name(f".{path.name}.draft")
        own = f"{NAMESPACE}{writer.kind}-2"
        path.parent.mkdir(parents=True, exist_ok=True)
        with etree.xmlfile(str(draft), encoding="utf-8") as file:
            file.write_declaration()
            with file.element(f"{{{own}}}{writer.kind}", nsmap={None: own, **_PREFIXES}):
                file.write("\n")
                for element in writer.elements():
                    if element is not None:
                        file.write(element, pretty_print=True)
        draft.replace(path)
