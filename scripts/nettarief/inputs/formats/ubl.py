"""Reads a UBL invoice or credit note: Energie eFactuur 1 to 3, or plain Peppol."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from io import BytesIO
from pathlib import Path
from typing import Any

from lxml import etree

from nettarief.core.errors import InputError
from nettarief.core.period import month_end
from nettarief.inputs.contract import limits
from nettarief.inputs.formats import ubl_meters
from nettarief.inputs.formats.ubl_elements import (
    Element,
    Row,
    at,
    attribute,
    day,
    find,
    number,
    required_number,
    text,
    texts,
)

NAMESPACE = "urn:oasis:names:specification:ubl:schema:xsd:"
OWN_ITEM = "nettarief:"
"""Our own invoices name a line's component after this, in any language."""
WHOLE_INVOICE = "invoice "
"""Before an invoice's number, this is the account of a charge on an invoice for several connections."""
THOUSANDS = ("MWh", "MW", "Mvarh")
_UNITS = {
    **{"KWH": "kWh", "MWH": "MWh", "KWT": "kW", "KW": "kW", "MAW": "MW", "MW": "MW"},
    **{"K3": "kvarh", "KVR": "kvarh", "MAH": "Mvarh", "MQH": "m3h", "MTR": "m", "DAY": "day", "MON": "month"},
}
_CLASSES = ("NETMNGT", "NETCARE", "MEASURING", "SUPPLY")
_CREDIT, _ADVANCE, _INVOICED_OBJECT = "381", "386", "130"
_DUTCH_EAN = re.compile(r"87\d{16}")
Days = tuple[date, date]
Line = dict[str, Any]


class ForeignError(Exception):
    """The file does not claim to be a UBL invoice."""


@dataclass
class Document:
    """Rows for two input tables. A row's `source_row` counts the lines, or the meter readings, from 1."""

    kind: str
    lines: list[Line]
    usage: list[Row]
    doubts: list[str]


def _parsed(content: bytes) -> Element:
    """An embedded PDF needs the parser's size limits lifted. That is done only once no entity can be declared."""
    closed: dict[str, Any] = {"resolve_entities": False, "no_network": True, "load_dtd": False}
    _, first = next(etree.iterparse(BytesIO(content), events=("start",), **closed))
    if first.getroottree().docinfo.doctype:
        raise InputError("has a DOCTYPE, which UBL does not use and which is not read; ask for a plain UBL file")
    return etree.fromstring(content, etree.XMLParser(huge_tree=True, remove_comments=True, remove_pis=True, **closed))


def _root(path: Path) -> Element:
    with path.open("rb") as file:
        if not re.search(f"{NAMESPACE}(Invoice|CreditNote)-2".encode(), file.read(100_000).replace(b"\0", b"")):
            raise ForeignError
    limits.check_xml(path.stat().st_size)
    try:
        root = _parsed(path.read_bytes().lstrip())
    except etree.XMLSyntaxError as error:
        raise InputError(f"is not whole XML ({error.msg}); download the invoice again") from None
    # Peppol's access points may deliver the document in an envelope.
    tags = [f"{{{NAMESPACE}{name}-2}}{name}" for name in ("Invoice", "CreditNote")]
    if len(found := list(root.iter(*tags))) != 1:
        raise ForeignError
    return found[0]


def _eans(element: Element) -> set[str]:
    """The EANs that a line or document names in the surest way that it has. A scheme is optional in EN 16931."""
    references = [*find(element, "DocumentReference"), *find(element, "AdditionalDocumentReference")]
    if marked := {text(one, "ID") for one in references if attribute(one, "ID", "schemeID") in ("AVE", "EAN")} - {""}:
        return marked
    objects = [text(one, "ID") for one in references if text(one, "DocumentTypeCode") == _INVOICED_OBJECT]
    for ids in (objects, texts(element, "Delivery/DeliveryLocation/ID"), [text(one, "ID") for one in references]):
        if eans := {one.replace(" ", "") for one in ids if _DUTCH_EAN.fullmatch(one.replace(" ", ""))}:
            return eans
    return set()


def _only(ids: set[str]) -> str:
    return next(iter(ids)) if len(ids) == 1 else ""


def _days(element: Element) -> Days | None:
    """A period may lack its start or its end, and then lies within one month."""
    first, last = day(element, "InvoicePeriod/StartDate"), day(element, "InvoicePeriod/EndDate")
    if first and last:
        names_day_after = last > first and last.day == 1 == first.day
        return first, last - timedelta(days=1) if names_day_after else last
    if first:
        return first, month_end(first)
    return (last.replace(day=1), last) if last else None


def _row(account: str, days: Days | None, name: str, amount: Decimal) -> Line:
    first, last = days or (None, None)
    month = first and first.replace(day=1)
    row = {"account_id": account, "month": month, "first_day": first, "last_day": last}
    return row | {"component": name, "amount_eur": amount, "quantity": None, "unit": "", "rate": None}


def _price(line: Element, unit: str) -> Decimal | None:
    """For one of the line's own unit."""
    price, base = number(line, "Price/PriceAmount"), number(line, "Price/BaseQuantity") or Decimal(1)
    base_unit = _UNITS.get(attribute(line, "Price/BaseQuantity", "unitCode"), unit)
    if base_unit in THOUSANDS:
        base *= 1000
    if unit in THOUSANDS:
        base /= 1000
    return price and abs(price / base)


class _Reader:
    """What the lines take from the document is looked up once, as each look-up passes all lines."""

    def __init__(self, root: Element) -> None:
        self.root, self.number = root, text(root, "ID")
        self.kind = "CreditNote" if root.tag.endswith("CreditNote") else "Invoice"
        self.type_code = _CREDIT if self.kind == "CreditNote" else text(root, "InvoiceTypeCode")
        self.points = find(root, ".//UtilityConsumptionPoint")
        self.ean = _only({text(point, "ID") for point in self.points} or _eans(root))
        self.location = "" if self.points else text(root, "Delivery/DeliveryLocation/ID")
        self.days = _days(root)
        self.doubts: list[str] = []

    def _account(self, line: Element) -> str:
        """A line without an EAN belongs to the document's only one. A location may have another kind of id."""
        location = text(line, "Delivery/DeliveryLocation/ID")
        shared = self.ean if _DUTCH_EAN.fullmatch(self.ean) else location or self.ean or self.location
        return min(_eans(line), default=shared)

    def _line(self, line: Element) -> Line:
        item, name = text(line, "Item/SellersItemIdentification/ID"), text(line, "Item/Name", "Item/Description")
        if item.startswith(OWN_ITEM):
            name = item.removeprefix(OWN_ITEM)
        counted = "CreditedQuantity" if self.kind == "CreditNote" else "InvoicedQuantity"
        unit = _UNITS.get(attribute(line, counted, "unitCode"), "")
        codes = [code.upper() for code in texts(line, "Item/CommodityClassification/ItemClassificationCode")]
        row = _row(self._account(line), _days(line) or self.days, name, required_number(line, "LineExtensionAmount"))
        return row | {
            "quantity": number(line, counted),
            "unit": unit,
            "rate": _price(line, unit),
            "classification": next((code for code in codes if code in _CLASSES), ""),
        }

    def _lines(self) -> list[Line]:
        """The lines, and then the charges and allowances on the document as a whole."""
        rows: list[Line] = []
        for line in find(self.root, f"{self.kind}Line"):
            with at(f"row {len(rows) + 1}"):
                rows.append(self._line(line))
        if not (rows and self.number):
            raise InputError("has no invoice number or no lines; ask for a new invoice")
        account = _only({row["account_id"] for row in rows}) or WHOLE_INVOICE + self.number
        dates = [row[end] for row in rows for end in ("first_day", "last_day") if row[end]]
        days = self.days or ((min(dates), max(dates)) if dates else None)
        for extra in find(self.root, "AllowanceCharge"):
            with at(f"row {len(rows) + 1}"):
                amount = required_number(extra, "Amount")
            is_charge = text(extra, "ChargeIndicator").lower() in ("true", "1")
            name = text(extra, "AllowanceChargeReason") or "other"
            rows.append(_row(account, days, name, amount if is_charge else -amount))
        return rows

    def _sign(self, summed: Decimal) -> int:
        """A credit note states what it takes back as positive amounts."""
        if self.type_code != _CREDIT:
            return 1
        if summed >= 0:
            return -1
        self.doubts.append(
            f"it is a credit note with minus signs, which by EN 16931 would charge {-summed}. It is read as a credit; "
            "if it is a charge, ask for an invoice"
        )
        return 1

    def _check(self, lines: list[Line], summed: Decimal) -> None:
        total = number(self.root, "LegalMonetaryTotal/TaxExclusiveAmount")
        if total is not None and summed != total:
            self.doubts.append(f"its lines add up to {summed}, and its total without VAT is {total}")
        for column, what in {"account_id": "EAN", "month": "period"}.items():
            if lacking := [position for position, line in enumerate(lines, 1) if not line[column]]:
                self.doubts.append(
                    f"row {lacking[0]} names no {what}, and nor does the invoice name one for all its lines. Ask for a "
                    f"new invoice, or replace the file by rows in received_invoices. Such lines: {len(lacking):,}"
                )

    def _shared(self) -> Row:
        root, seller = self.root, "AccountingSupplierParty/Party"
        paid = (number(payment, "PaidAmount") or 0 for payment in find(root, "PrepaidPayment"))
        prepaid = number(root, "LegalMonetaryTotal/PrepaidAmount") or sum(paid)
        return {
            "invoice_number": self.number,
            "seller": text(root, f"{seller}/PartyLegalEntity/RegistrationName", f"{seller}/PartyName/Name"),
            "credits": ";".join(texts(root, "BillingReference/InvoiceDocumentReference/ID")),
            "is_advance": self.type_code == _ADVANCE,
            "prepaid_eur": None if self.type_code == _CREDIT else prepaid,
        }

    def read(self) -> Document:
        if (currency := text(self.root, "DocumentCurrencyCode")) not in ("EUR", ""):
            raise InputError(f"is in {currency[:10]}, and only euros are checked; take it out of the input")
        lines, shared = self._lines(), self._shared()
        summed = sum((line["amount_eur"] for line in lines), Decimal(0))
        self._check(lines, summed)
        sign = self._sign(summed)
        for position, line in enumerate(lines, 1):
            amount, quantity = sign * line["amount_eur"], line["quantity"]
            quantity = quantity and (-abs(quantity) if amount < 0 else abs(quantity))
            line.update(shared, source_row=position, amount_eur=amount, quantity=quantity)
        usage, unused = ubl_meters.usage(self.points)
        kind = {_CREDIT: "UBL credit note", _ADVANCE: "UBL advance invoice"}.get(self.type_code, "UBL invoice")
        return Document(kind, lines, usage, self.doubts + unused)


def read_ubl(path: Path) -> Document:
    return _Reader(_root(path)).read()
