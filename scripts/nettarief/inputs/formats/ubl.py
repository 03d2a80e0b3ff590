"""Reads a UBL invoice or credit note: Energie eFactuur 1 to 3, or plain Peppol."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

from lxml import etree

from nettarief.core.errors import InputError
from nettarief.core.period import month_end
from nettarief.inputs.contract import limits

NAMESPACE = "urn:oasis:names:specification:ubl:schema:xsd:"
OWN_ITEM = "nettarief:"
"""Our own invoices name a line's component after this, in any language."""
_CLASSES = ("NETMNGT", "NETCARE", "MEASURING", "SUPPLY")
# A kind of meter reading: its column in electricity_usage, and what each of its units is worth.
_READINGS = {
    "HOOG": ("kwh_normal", {"KWH": 1, "MWH": 1000}),
    "LAAG": ("kwh_low", {"KWH": 1, "MWH": 1000}),
    "MAXBELASTING": ("peak_kw", {"KWT": 1, "MAW": 1000}),
    "BLINDINTEGRAAL": ("kvarh_inductive", {"K3": 1, "KVR": 1}),
}
Element = etree._Element
Row = dict[str, object]


class ForeignError(Exception):
    """The file does not claim to be a UBL invoice."""


@dataclass
class Document:
    """Rows for two input tables. Each has the `source_row` at which its element starts."""

    kind: str
    lines: list[Row] = field(default_factory=list)
    usage: list[Row] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def _all(element: Element, path: str) -> list[Element]:
    """Elements are found by their local names, as the extension's namespace differs per version."""
    return element.findall("/".join(step and f"{{*}}{step}" for step in path.split("/")).replace("{*}.", "."))


def _text(element: Element, *paths: str) -> str:
    texts = (" ".join((found.text or "").split()) for path in paths for found in _all(element, path))
    return next(filter(None, texts), "")


def _place(element: Element) -> int:
    return element.sourceline or 0  # type: ignore[return-value]


def _number(element: Element, path: str, is_required: bool = False) -> Decimal | None:
    text = _text(element, path)
    if re.fullmatch(r"[-+]?(\d{1,15}(\.\d{0,20})?|\.\d{1,20})", text):
        return Decimal(text)
    if text or is_required:
        raise InputError(f"row {_place(element)}, element {path}: {text[:40]!r} is not a number; ask for a new invoice")
    return None


def _day(element: Element, path: str) -> date | None:
    text = _text(element, path)
    try:
        return date.fromisoformat(text[:10]) if text else None
    except ValueError:
        raise InputError(
            f"row {_place(element)}, element {path}: {text[:40]!r} is not a date; ask for a new invoice"
        ) from None


def _root(path: Path) -> Element:
    with path.open("rb") as file:
        if not re.search(f"{NAMESPACE}(Invoice|CreditNote)-2".encode(), file.read(100_000).replace(b"\0", b"")):
            raise ForeignError
    limits.check_xml(path.stat().st_size)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True)
    try:
        root = etree.fromstring(path.read_bytes(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"is not whole XML ({error.msg}); download the invoice again") from None
    if root.getroottree().docinfo.doctype:  # type: ignore[union-attr]
        raise InputError("has a DOCTYPE, which UBL does not use and which is not read; ask for a plain UBL file")
    # Peppol's access points may deliver the document in an envelope.
    tags = [f"{{{NAMESPACE}{name}-2}}{name}" for name in ("Invoice", "CreditNote")]
    if len(found := list(root.iter(*tags))) != 1:
        raise ForeignError
    return found[0]


class _Reader:
    def __init__(self, root: Element) -> None:
        self.root, self.is_credit_note = root, root.tag.endswith("CreditNote")
        self.document = Document("UBL credit note" if self.is_credit_note else "UBL invoice")
        self.points = _all(root, ".//UtilityConsumptionPoint")
        # A credit note has positive amounts. So has an invoice of its type, in older profiles.
        total = _number(root, "LegalMonetaryTotal/TaxExclusiveAmount")
        self.sign = -1 if self.is_credit_note or (_text(root, "InvoiceTypeCode") == "381" and (total or 0) > 0) else 1
        self.total = total
        named = [_text(one, "ID") for one in _all(root, "BillingReference/InvoiceDocumentReference")]
        seller = "AccountingSupplierParty/Party"
        self.shared: Row = {
            "invoice_number": _text(root, "ID"),
            "seller": _text(root, f"{seller}/PartyLegalEntity/RegistrationName", f"{seller}/PartyName/Name"),
            "credits": ";".join(named),
        }

    def _account(self, line: Element) -> str:
        """A line without an EAN belongs to the document's only one."""

        def named_in(element: Element) -> list[str]:
            ids = [
                one
                for path in ("DocumentReference/ID", "AdditionalDocumentReference/ID")
                for one in _all(element, path)
            ]
            marked = [(one.text or "").strip() for one in ids if one.get("schemeID") in ("AVE", "EAN")]
            return [*marked, *filter(None, [_text(element, "Delivery/DeliveryLocation/ID")])]

        if own := named_in(line):
            return own[0]
        accounts = {_text(point, "ID") for point in self.points} or set(named_in(self.root))
        return accounts.pop() if len(accounts) == 1 else ""

    def _line(self, line: Element, name: str, amount: Decimal) -> Row:
        period = line if _text(line, "InvoicePeriod/StartDate") else self.root
        first, last = _day(period, "InvoicePeriod/StartDate"), _day(period, "InvoicePeriod/EndDate")
        if first and last and last > first and last.day == 1 == first.day:  # It names the day after its end.
            last -= timedelta(days=1)
        codes = [
            (one.text or "").strip().upper()
            for one in _all(line, "Item/CommodityClassification/ItemClassificationCode")
        ]
        return self.shared | {
            "source_row": _place(line),
            "account_id": self._account(line),
            "month": first and first.replace(day=1),
            "first_day": first,
            "last_day": last,
            "component": name,
            "amount_eur": self.sign * amount,
            "classification": next((code for code in codes if code in _CLASSES), ""),
        }

    def lines(self) -> Iterator[Row]:
        kind, counted = ("CreditNote", "Credited") if self.is_credit_note else ("Invoice", "Invoiced")
        for line in _all(self.root, f"{kind}Line"):
            item = _text(line, "Item/SellersItemIdentification/ID")
            name = (
                item.removeprefix(OWN_ITEM)
                if item.startswith(OWN_ITEM)
                else _text(line, "Item/Name", "Item/Description")
            )
            amount = self.sign * (_number(line, "LineExtensionAmount", is_required=True) or Decimal(0))
            quantity, price = _number(line, f"{counted}Quantity"), _number(line, "Price/PriceAmount")
            yield self._line(line, name, self.sign * amount) | {
                "quantity": quantity and (-abs(quantity) if amount < 0 else abs(quantity)),
                "rate": price and abs(price / (_number(line, "Price/BaseQuantity") or 1)),
            }
        for extra in _all(self.root, "AllowanceCharge"):
            amount = _number(extra, "Amount", is_required=True) or Decimal(0)
            is_charge = _text(extra, "ChargeIndicator") in ("true", "1")
            yield self._line(extra, _text(extra, "AllowanceChargeReason") or "other", amount if is_charge else -amount)

    def _reading(self, meter: Element, reading: Element) -> tuple[str, Decimal, date, date] | str:
        """Its column, quantity and days, or why it cannot be used."""
        kind = _text(reading, "MeterReadingTypeCode").upper()
        column, units = _READINGS.get(kind, ("", {}))
        unit = next((one.get("unitCode", "") for one in _all(reading, "LatestMeterQuantity")), next(iter(units), ""))
        first, last = _day(reading, "PreviousMeterReadingDate"), _day(reading, "LatestMeterReadingDate")
        if unit not in units:
            return f"its kind {kind} in {unit or 'no unit'} is not a quantity that is billed"
        if not (first and last and first <= last):
            return "it lacks its dates"
        first += timedelta(days=first == month_end(first) and last > first)
        last -= timedelta(days=last == month_end(first) + timedelta(days=1))
        if last > month_end(first):
            return "it covers more than one month"
        quantity = _number(reading, "ConsumptionQuantity")
        if quantity is None:
            constants = {(one.text or "").strip() for one in _all(meter, "MeterConstant")}
            latest, constant = _number(reading, "LatestMeterQuantity"), _number(meter, "MeterConstant")
            previous = _number(reading, "PreviousMeterQuantity")
            previous = Decimal(0) if previous is None and column == "peak_kw" else previous
            if latest is None or previous is None or len(constants) > 1:
                return "it lacks a quantity, or its meter has two constants"
            quantity = (latest - previous) * (1 if constant is None else constant)
        return (column, quantity * units[unit], first, last) if quantity >= 0 else "it runs backwards"

    def usage(self) -> list[Row]:
        """One row per connection and month. Meters and parts of a month add up, but for their peaks."""
        months: dict[tuple[str, date], dict] = {}
        for point in self.points:
            for meter in _all(point, "UtilityMeter"):
                for reading in _all(meter, "MeterReading"):
                    found = self._reading(meter, reading)
                    if isinstance(found, str):
                        self.document.doubts.append(f"row {_place(reading)}: the meter reading is not used, as {found}")
                        continue
                    column, quantity, first, last = found
                    ean, month = _text(point, "ID"), first.replace(day=1)
                    start = {
                        "source_row": _place(reading),
                        "ean": ean,
                        "month": month,
                        "first_day": first,
                        "last_day": last,
                    }
                    row = months.setdefault((ean, month), start)
                    row[column] = (max if column == "peak_kw" else sum)([row.get(column, 0), quantity])
                    row |= {"first_day": min(first, row["first_day"]), "last_day": max(last, row["last_day"])}
        return list(months.values())

    def read(self) -> Document:
        if (currency := _text(self.root, "DocumentCurrencyCode")) not in ("EUR", ""):
            raise InputError(f"is in {currency[:10]}, and only euros are checked; take it out of the input")
        document, lines = self.document, list(self.lines())
        if not (lines and self.shared["invoice_number"]):
            raise InputError("has no invoice number or no lines; ask for a new invoice")
        summed = self.sign * sum(Decimal(str(line["amount_eur"])) for line in lines)
        if self.total is not None and summed != self.total:
            document.doubts.append(f"its lines add up to {summed}, and its total without VAT is {self.total}")
        document.lines, document.usage = lines, self.usage()
        return document


def read_ubl(path: Path) -> Document:
    return _Reader(_root(path)).read()
