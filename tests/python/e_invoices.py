"""Writes UBL documents as operators and suppliers send them, with made-up values."""

from xml.sax.saxutils import escape

UBL = "urn:oasis:names:specification:ubl:schema:xsd:"


def _tag(name, *content, **attributes):
    marks = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{marks}>{''.join(map(str, content))}</{name}>\n"


def _period(first, last):
    return _tag("cac:InvoicePeriod", _tag("cbc:StartDate", first), _tag("cbc:EndDate", last))


def line(name, amount, quantity=1, rate=None, ean=None, kind=None, unit="C62"):
    return {"name": name, "amount": amount, "quantity": quantity, "rate": rate, "ean": ean, "kind": kind, "unit": unit}


def invoiced_object(number, type_code=130):
    code = _tag("cbc:DocumentTypeCode", type_code) if type_code else ""
    return _tag("cac:AdditionalDocumentReference", _tag("cbc:ID", number), code)


def location(number):
    return _tag("cac:Delivery", _tag("cac:DeliveryLocation", _tag("cbc:ID", number)))


def attachment(length):
    embedded = _tag("cac:Attachment", _tag("cbc:EmbeddedDocumentBinaryObject", "A" * length))
    return _tag("cac:AdditionalDocumentReference", _tag("cbc:ID", "copy"), embedded)


def charge(reason, amount, is_charge="true"):
    parts = _tag("cbc:ChargeIndicator", is_charge), _tag("cbc:AllowanceChargeReason", reason)
    return _tag("cac:AllowanceCharge", *parts, _tag("cbc:Amount", amount, currencyID="EUR"))


def prepaid(amount):
    return _tag("cac:LegalMonetaryTotal", _tag("cbc:PrepaidAmount", amount, currencyID="EUR"))


ADVANCE = _tag("cbc:InvoiceTypeCode", 386)


def reading(kind, unit, previous, latest, days=("2026-03-01", "2026-04-01")):
    return _tag(
        "cac:MeterReading",
        _tag("cbc:MeterReadingTypeCode", kind),
        _tag("cbc:PreviousMeterReadingDate", days[0]),
        _tag("cbc:PreviousMeterQuantity", previous, unitCode=unit),
        _tag("cbc:LatestMeterReadingDate", days[1]),
        _tag("cbc:LatestMeterQuantity", latest, unitCode=unit),
    )


def point(ean, *readings, constant=1):
    meter = _tag("ext:UtilityMeter", _tag("cbc:MeterConstant", constant), *readings)
    return _tag("ext:UtilityConsumptionPoint", _tag("cbc:ID", ean), meter)


def _line(root, number, one):
    ean, kind, rate = one["ean"], one["kind"], one["rate"]
    return _tag(
        f"cac:{root}Line",
        _tag("cbc:ID", number),
        _tag(
            "cbc:InvoicedQuantity" if root == "Invoice" else "cbc:CreditedQuantity",
            one["quantity"],
            unitCode=one["unit"],
        ),
        _tag("cbc:LineExtensionAmount", one["amount"], currencyID="EUR"),
        _tag("cac:DocumentReference", _tag("cbc:ID", ean, schemeID="AVE")) if ean else "",
        _tag(
            "cac:Item",
            _tag("cbc:Name", escape(one["name"])),
            _tag("cac:CommodityClassification", _tag("cbc:ItemClassificationCode", kind)) if kind else "",
        ),
        _tag("cac:Price", _tag("cbc:PriceAmount", rate, currencyID="EUR")) if rate else "",
    )


def document(number, lines, points=(), root="Invoice", credits=None, extension="urn:example:energy:3", more=()):
    """For March 2026. Without points it is plain Peppol. `more` has further elements."""
    seller = _tag("cac:Party", _tag("cac:PartyName", _tag("cbc:Name", "Test")))
    names = {"xmlns": f"{UBL}{root}-2", "xmlns:ext": extension}
    names |= {"xmlns:cac": f"{UBL}CommonAggregateComponents-2", "xmlns:cbc": f"{UBL}CommonBasicComponents-2"}
    return _tag(
        root,
        _tag("ext:UBLExtensions", *points) if points else "",
        _tag("cbc:ID", number),
        _tag("cbc:DocumentCurrencyCode", "EUR"),
        _period("2026-03-01", "2026-03-31"),
        _tag("cac:BillingReference", _tag("cac:InvoiceDocumentReference", _tag("cbc:ID", credits))) if credits else "",
        _tag("cac:AccountingSupplierParty", seller),
        *more,
        *(_line(root, *numbered) for numbered in enumerate(lines, 1)),
        **names,
    )
