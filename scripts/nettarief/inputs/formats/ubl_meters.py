"""The meter readings in an Energie eFactuur, as rows of electricity_usage."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from nettarief.core.period import month_end
from nettarief.inputs.formats.ubl_elements import Element, Row, at, attribute, day, find, number, text, texts

# A kind of meter reading: its column in electricity_usage, and what each of its units is worth.
_READINGS = {
    "HOOG": ("kwh_normal", {"KWH": 1, "MWH": 1000}),
    "LAAG": ("kwh_low", {"KWH": 1, "MWH": 1000}),
    "MAXBELASTING": ("peak_kw", {"KWT": 1, "MAW": 1000}),
    "BLINDINTEGRAAL": ("kvarh_inductive", {"K3": 1, "KVR": 1}),
}


def _readings(points: list[Element]) -> Iterator[tuple[str, Decimal | None, Element]]:
    """Each reading, after its EAN and its meter's constant. A meter with two constants has none."""
    for point in points:
        ean = text(point, "ID")
        for meter in find(point, "UtilityMeter"):
            with at(f"the meter of {ean}"):
                constant = number(meter, "MeterConstant")
            if constant is None:
                constant = Decimal(1)
            has_two = len(set(texts(meter, "MeterConstant"))) > 1
            for reading in find(meter, "MeterReading"):
                yield ean, None if has_two else constant, reading


def _measured(reading: Element, constant: Decimal | None) -> tuple[str, Decimal, date, date] | str:
    """Its column, quantity and days, or why it cannot be used."""
    kind = text(reading, "MeterReadingTypeCode").upper()
    column, units = _READINGS.get(kind, ("", {}))
    unit = next(iter(units), "")
    if find(reading, "LatestMeterQuantity"):
        unit = attribute(reading, "LatestMeterQuantity", "unitCode")
    first, last = day(reading, "PreviousMeterReadingDate"), day(reading, "LatestMeterReadingDate")
    if unit not in units:
        return f"its kind {kind} in {unit or 'no unit'} is not a quantity that is billed"
    if not (first and last and first <= last):
        return "it lacks its dates"
    first += timedelta(days=first == month_end(first) and last > first)
    last -= timedelta(days=last == month_end(first) + timedelta(days=1))
    if last > month_end(first):
        return "it covers more than one month"
    quantity = number(reading, "ConsumptionQuantity")
    if quantity is None:
        latest, previous = number(reading, "LatestMeterQuantity"), number(reading, "PreviousMeterQuantity")
        previous = Decimal(0) if previous is None and column == "peak_kw" else previous
        if latest is None or previous is None or constant is None:
            return "it lacks a quantity, or its meter has two constants"
        quantity = (latest - previous) * constant
    return (column, quantity * units[unit], first, last) if quantity >= 0 else "it runs backwards"


def usage(points: list[Element]) -> tuple[list[Row], list[str]]:
    """One row per connection and month, and the doubts. Meters and parts of a month add up, but for their peaks."""
    months: dict[tuple[str, date], dict] = {}
    doubts = []
    for position, (ean, constant, reading) in enumerate(_readings(points), 1):
        with at(f"meter reading {position}"):
            found = _measured(reading, constant)
        if isinstance(found, str):
            doubts.append(f"meter reading {position} is not used, as {found}")
            continue
        column, quantity, first, last = found
        month = first.replace(day=1)
        start = {"source_row": position, "ean": ean, "month": month, "first_day": first, "last_day": last}
        row = months.setdefault((ean, month), start)
        row[column] = (max if column == "peak_kw" else sum)([row.get(column, 0), quantity])
        row |= {"first_day": min(first, row["first_day"]), "last_day": max(last, row["last_day"])}
    return list(months.values()), doubts
