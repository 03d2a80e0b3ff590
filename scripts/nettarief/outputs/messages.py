"""Texts that the marts hold in English, such as findings and sources, in a reader's language."""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import cache

from nettarief.core.console import cell
from nettarief.core.seeds import seed
from nettarief.outputs.language import Language

PATTERNS = (
    "{count} quarter-hours of {ean} have no reading, the first on {day}. Add them to electricity_readings, or give the "
    "month in electricity_usage.",
    "{count} hours of the gas days from {first} to {last} have no reading. Add them to gas_readings; a gas day starts "
    "at 06:00. Or use gas_peaks.",
    "The peak of {peak} kW on {moment} raised the contract of {contract} kW. If the grid was not in normal operation, "
    "add the spell to electricity_exemptions.",
    "The peak of {peak} kW on {moment} is above the contract of {contract} kW, but {_}.",
    "No rate from {first} to {last}. Add tariffs rows with operator {name} and commodity {word} for: {components}.{_}",
    "No rate from {first} to {last} for: {components}.{_}",
    "Rates of {name} are estimated from {first} to {last}, as the parameter estimate_percent asks. Those lines cannot "
    "be issued.",
    "{ean}: no readings from {first} to {last} ({count} minutes).",
    "{ean}: readings differ in {count} intervals, the first at {first}.",
    "{ean}: {peak} {unit} at {moment} is far above the rest; 99% is at most {usual} {own_unit}.",
    "... and {count} more {_}.",
    "Estimate: the rate of {day} plus {percent}%, from {source}",
    "Half the contracted rate ({name}), from {source}",
    "18/52 of the monthly peak rate ({name}), from {source}",
    "The MS/LS less the MS contracted rate ({name}), from {source}",
    "{name} electricity tariff sheet {year}, as transcribed in {file}",
    "{name}'s yearly total for {year}, as transcribed in {file}, less 21% VAT",
    "{name}'s yearly total for {year}, as transcribed in {file}",
    "{name} gas tariffs for telemetry large users, 1 January {year}",
    "ACM tariff decision {name}, as quoted by third parties",
    "{name}'s {year} gas charges as listed by {file} and transcribed in {other_file}, less 21% VAT",
    "{name}'s day rate for {year}, as on two suppliers' offers, less 21% VAT",
    "Inferred: {_}",
    "{source}, less {percent}% for {_}",
    "Reference price {price} x multiplier {multiplier} x seasonal factor {factor} x {name}, from {source}",
    "Reference price {price} for {count} months and {factor} for the rest, from {source}",
    "Reference price {price} for {count} months, from {source}",
    "the allowed revenue and forecasts of {year}",
    "The cheapest mix for a plan of {count} kWh/h: {peak} by year, {contract} by quarter and {usual} by month",
    "{day} part {count}",
    "Derived from the costs of {year}",
    "header in row {count}",
    "{file}, row {count}",
    "{first} to {last}",
)
"""A translation leaves out the field `_`."""
WORDS = (
    *("Made up", "extra length", "commas", "semicolons", "tabs", "bars", "workbook", "decimal comma", "day first"),
    *("month first", "The costs in fct_processing_tariffs"),
)
_DAY = r"\d{4}-\d\d-\d\d(?: \d\d:\d\d)?|\d{4}-\d\d"
_NUMBERS = "count", "peak", "contract", "usual", "percent", "price", "multiplier", "factor"
_SHAPES = dict.fromkeys(("day", "first", "last", "moment"), _DAY) | dict.fromkeys(_NUMBERS, r"-?[\d,]+(?:\.\d+)?")
_SHAPES |= {"components": r".*\)(?=\.(?: |$))", "_": ".*", "year": r"\d{4}"}
_PLACE = re.compile(r'(?P<file>[^:]+?), row (?P<row>\d+)(?:, column (?P<column>[^:]+): (?P<cell>"[^"]*")?)?')


@cache
def _compiled() -> dict[str, re.Pattern[str]]:
    def shape(field: re.Match[str]) -> str:
        return f"(?P<{field[1]}>{_SHAPES.get(field[1], '.+?')})"

    return {pattern: re.compile(re.sub(r"\\{(\w+)\\}", shape, re.escape(pattern))) for pattern in PATTERNS}


def _field(name: str, given: str, tr: Language) -> str:
    if name in _NUMBERS:
        return tr.number(Decimal(given.replace(",", "")))
    if _SHAPES.get(name) == _DAY and len(given) > len("2026-01"):
        return tr.cell(datetime.fromisoformat(given) if " " in given else date.fromisoformat(given))
    if name == "components":
        found = re.findall(r"(\w+) \(category ([^,]+),", given)
        return ", ".join(f"{tr.word(component).lower()} ({tr.category(category)})" for component, category in found)
    return known(given, tr) if name == "source" else tr.word(given).lower() if name == "word" else given


def _by_pattern(text: str, tr: Language) -> str | None:
    for pattern, compiled in _compiled().items():
        if match := compiled.fullmatch(text):
            try:
                return tr(pattern, **{name: _field(name, given, tr) for name, given in match.groupdict().items()})
            except (ValueError, ArithmeticError):  # A user's own text, which only looks like a date or a number.
                return None
    return None


def known(text: str, tr: Language) -> str:
    """What is not known, such as a source that the user wrote, stays as it is."""
    if not tr.is_dutch:
        return cell(text)
    if text in WORDS or text in {row["description"] for row in seed("expectations")}:
        return tr(text)
    if found := _by_pattern(text, tr):
        return cell(found)
    return ", ".join(known(part, tr) for part in text.split(", ")) if ", " in text else cell(text)


def finding(code: str, message: str, tr: Language) -> str:
    """In Dutch, a message without a pattern becomes its place and the meaning of its code."""
    if not tr.is_dutch:
        return cell(message)
    place = _PLACE.match(message)
    if found := not place and _by_pattern(message, tr):
        return cell(found)
    meaning = tr(next((row["meaning"] for row in seed("finding_codes") if row["code"] == code), ""))
    if not place:
        file = re.match(r"[^:]+?\.(csv|tsv|txt|xlsx?|ods|parquet|xml)\b", message)
        return cell(f"{file[0]}: {meaning}" if file else meaning or message)
    where = [tr("{file}, row {count}", file=place["file"], count=place["row"])]
    where += [tr("column {name}", name=place["column"])] if place["column"] else []
    return cell(f"{', '.join(filter(None, [*where, place['cell']]))}: {meaning}")
