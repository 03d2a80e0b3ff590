"""An issued invoice as UBL, in the Dutch profile NLCIUS or as Peppol BIS 3.

It is written as text, line by line, as a supplier's invoice may have millions.
"""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from nettarief.core import sql
from nettarief.core.console import cell
from nettarief.core.errors import NettariefError
from nettarief.inputs.formats.ubl import NAMESPACE, OWN_ITEM
from nettarief.outputs.abroad import is_in_eu, vat_statement
from nettarief.outputs.e_parties import REMEDY, SCHEMES, Parties
from nettarief.outputs.explain import calculation
from nettarief.outputs.issued import Issued
from nettarief.outputs.language import ENGLISH, Language

NLCIUS = "urn:cen.eu:en16931:2017#compliant#urn:fdc:nen.nl:nlcius:v1.0"
PEPPOL = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0"
_PREFIXES = f'xmlns:cac="{NAMESPACE}CommonAggregateComponents-2" xmlns:cbc="{NAMESPACE}CommonBasicComponents-2"'
_UNITS = {"kWh": "KWH", "kW": "KWT", "kvarh": "K3", "m3h": "MQH", "m": "MTR"}
_STANDARD, _REVERSE_CHARGE, _OUT_OF_SCOPE, _EXEMPT = "S", "AE", "O", "E"
_NO_CHARACTER = re.compile("[\ufffe\uffff]")
_SHARED = (
    *("month", "first_day", "last_day", "component", "line_ref", "cited", "quantity", "rate", "unit", "vat_rate"),
    *("time_numerator", "time_denominator", "share_numerator", "share_denominator", "amount_eur"),
)
"""All that a line says besides its number and account. Small connections have these in common."""


def _group(name: str, *children: str) -> str:
    return f"<cac:{name}>\n{''.join(children)}</cac:{name}>\n"


def _value(name: str, value: object, **attributes: str) -> str:
    """All text passes through here, and is escaped. Without a value there is no element."""
    if value in (None, ""):
        return ""
    text = f"{value + 0:f}" if isinstance(value, Decimal) else _NO_CHARACTER.sub("\ufffd", escape(cell(str(value))))
    stated = "".join(f" {key}={quoteattr(own)}" for key, own in attributes.items())
    return f"<cbc:{name}{stated}>{text}</cbc:{name}>\n"


def _euros(name: str, amount: Decimal) -> str:
    return _value(name, amount, currencyID="EUR")


def _period(first: date, last: date) -> str:
    return _group("InvoicePeriod", _value("StartDate", first), _value("EndDate", last))


def _untaxed_category(invoice: Issued, buyer: sql.Row) -> str:
    """Reverse charge, or else outside the scope of VAT. The latter may not stand beside a taxed line (BR-O-11)."""
    if is_in_eu(buyer):
        return _REVERSE_CHARGE
    return _OUT_OF_SCOPE if len(invoice.vat) == 1 else _EXEMPT


def _party(role: str, party: sql.Row) -> str:
    scheme = {"schemeID": SCHEMES.get(len(party["kvk"] or ""), "")}
    kvk = party["kvk"] if party["country"] == "NL" else None
    endpoint = _value("EndpointID", party["peppol_id"][1], schemeID=party["peppol_id"][0]) if party["peppol_id"] else ""
    address = _group(
        "PostalAddress",
        _value("StreetName", party.get("street")),
        _value("CityName", party.get("city")),
        _value("PostalZone", party.get("postcode")),
        _group("Country", _value("IdentificationCode", party["country"])),
    )
    vat_number = _value("CompanyID", party["vat_number"])
    tax = vat_number and _group("PartyTaxScheme", vat_number, _group("TaxScheme", _value("ID", "VAT")))
    legal = _group("PartyLegalEntity", _value("RegistrationName", party["name"]), _value("CompanyID", kvk, **scheme))
    return _group(role, _group("Party", endpoint, address, tax, legal))


class LackingError(NettariefError):
    """A party lacks a detail."""


def _type_code(invoice: Issued, is_peppol: bool) -> int:
    """A credit note (381) has its amounts turned round; an invoice (380) and a correction (384) have them signed.

    Peppol has no type 384, and wants a Dutch credit note to name an invoice (NL-R-001).
    """
    is_negative = invoice.head["gross_eur"] < 0
    if is_peppol:
        return 381 if is_negative and invoice.is_correction else 380
    if invoice.corrected:
        return 384 if invoice.is_correction else 380
    return 381 if is_negative else 380


class _Writer:
    def __init__(self, invoice: Issued, tr: Language, is_peppol: bool) -> None:
        self.invoice, self.head, self.tr, self.is_peppol = invoice, invoice.head, tr, is_peppol
        parties = Parties.of(
            invoice.operator, invoice.debtor, invoice.today, self.head["gross_eur"], invoice.has_untaxed_lines
        )
        if lacks := [f"{', '.join(names)} of {party}" for party, names in parties.lacks(is_peppol).items()]:
            raise LackingError(
                f"An e-invoice needs details that table parties lacks: {'; '.join(lacks)}. Add them and refresh. "
                + REMEDY
            )
        self.seller, self.buyer = parties.seller, parties.buyer
        self.shared = lru_cache(10_000)(self._shared)
        self.untaxed = _untaxed_category(invoice, self.buyer) if invoice.has_untaxed_lines else None
        if self.untaxed == _OUT_OF_SCOPE:  # Such an invoice may have no VAT numbers (BR-O-02).
            self.seller["vat_number"] = self.buyer["vat_number"] = None
        self.type_code = _type_code(invoice, is_peppol)
        self.is_credit_note = self.type_code == 381
        self.kind, self.sign = ("CreditNote", -1) if self.is_credit_note else ("Invoice", 1)

    def _vat(self, name: str, rate: Decimal, reason: str | None = None) -> str:
        category = _STANDARD if rate else self.untaxed
        return _group(
            name,
            _value("ID", category),
            _value("Percent", None if category == _OUT_OF_SCOPE else round(rate * 100)),
            _value("TaxExemptionReason", None if rate else reason),
            _group("TaxScheme", _value("ID", "VAT")),
        )

    def _opening(self) -> Iterator[str]:
        yield _value("CustomizationID", PEPPOL if self.is_peppol else NLCIUS)
        yield _value("ProfileID", "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0")
        yield _value("ID", self.head["invoice_number"])
        yield _value("IssueDate", self.head["invoice_date"])
        yield _value("DueDate", self.invoice.due_on)
        yield _value(f"{self.kind}TypeCode", self.type_code)
        yield _value("DocumentCurrencyCode", "EUR")
        yield _value("BuyerReference", self.buyer["reference"])
        yield _period(*self.invoice.days)
        for number, day in self.invoice.corrected:
            named = _group("InvoiceDocumentReference", _value("ID", number), _value("IssueDate", day))
            yield _group("BillingReference", named)
        yield _party("AccountingSupplierParty", self.seller)
        yield _party("AccountingCustomerParty", self.buyer)

    def _totals(self) -> Iterator[str]:
        net, vat, gross = (self.sign * self.head[f"{name}_eur"] for name in ("net", "vat", "gross"))
        if self.head["gross_eur"] > 0:
            account = _group("PayeeFinancialAccount", _value("ID", self.seller["iban"].replace(" ", "").upper()))
            yield _group(
                "PaymentMeans",
                _value("PaymentMeansCode", 58),
                _value("PaymentID", self.head["invoice_number"]),
                account,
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

    def _shared(self, *values: object) -> tuple[str, str]:
        """What stands before a line's account, and after it.

        The price is for the line's days, so that quantity x price is its amount. The note has the arithmetic.
        """
        line: sql.Row = dict(zip(_SHARED, values, strict=True))
        price = Fraction(line["rate"]) * line["time_numerator"] * line["share_numerator"]
        price /= line["time_denominator"] * line["share_denominator"]
        per = line["unit"].split("/")[1:]
        unit = "C62" if not per or per == ["kWh", "h"] else _UNITS.get(per[0], "C62")
        article = self.tr.article(line["cited"])
        note = [calculation(line, self.tr), line["line_ref"], article and f"{self.tr('Article')} {article}"]
        quantity = "CreditedQuantity" if self.is_credit_note else "InvoicedQuantity"
        before = [
            _value("Note", "; ".join(filter(None, note))),
            _value(quantity, self.sign * line["quantity"], unitCode=unit),
            _euros("LineExtensionAmount", self.sign * line["amount_eur"]),
            _period(line["first_day"], line["last_day"]),
        ]
        item = _group(
            "Item",
            _value("Name", self.tr.word(line["component"])),
            _group("SellersItemIdentification", _value("ID", OWN_ITEM + line["component"])),
            _group("CommodityClassification", _value("ItemClassificationCode", "NETMNGT", listID="CG")),
            self._vat("ClassifiedTaxCategory", line["vat_rate"]),
        )
        rounded = Decimal(round(price * 10**10)).scaleb(-10).normalize()
        return "".join(before), item + _group("Price", _euros("PriceAmount", rounded))

    def _line(self, number: int, account: str, *shared: object) -> str:
        before, after = self.shared(*shared)
        named = _group("DocumentReference", _value("ID", account, schemeID="AVE"), _value("DocumentTypeCode", 130))
        return _group(f"{self.kind}Line", _value("ID", number), before, named, after)

    def parts(self) -> Iterator[str]:
        yield f'<?xml version="1.0" encoding="utf-8"?>\n<{self.kind} xmlns="{NAMESPACE}{self.kind}-2" {_PREFIXES}>\n'
        yield from self._opening()
        yield from self._totals()
        lines = f"select line_id, account_id, {', '.join(_SHARED)} from {self.invoice.lines} order by line_id"
        cursor = self.invoice.connection.execute(lines)
        while rows := cursor.fetchmany(5000):
            yield from (self._line(*row) for row in rows)
        yield f"</{self.kind}>\n"


def write_e_invoice(invoice: Issued, path: Path, tr: Language = ENGLISH, is_peppol: bool = False) -> None:
    """The file appears only when it is whole."""
    writer, draft = _Writer(invoice, tr, is_peppol), path.with_name(f".{path.name}.draft")
    path.parent.mkdir(parents=True, exist_ok=True)
    with draft.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(writer.parts())
    draft.replace(path)
