"""Words, numbers and dates for people, in English or Dutch. The one catalogue is nl.po.

A component that it lacks goes by its Dutch term in the seed.
"""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from pathlib import Path

from babel import dates, numbers
from babel.messages.pofile import read_po

from nettarief.core import console
from nettarief.core.seeds import seed

CATALOGUE = Path(__file__).with_name("nl.po")
# The codes of the marts whose plain words are not just the code itself.
LABELS = {
    "transport_fixed": "Fixed transport charge",
    "capacity": "Capacity charge",
    "network_total": "Network charges",
    "connection_fee_length": "Connection fee for extra length",
    "contracted_capacity_600h": "Contracted capacity, 600 hours",
    "peak_month": "Monthly peak",
    "peak_week": "Weekly peak",
    "energy": "Transported energy",
    "energy_normal": "Transported energy, normal hours",
    "energy_low": "Transported energy, low hours",
    "reactive": "Reactive energy",
    "booking": "Booked capacity",
    "processing_fixed": "Processing, fixed",
    "processing_variable": "Processing, variable",
    "new_connection_length": "Extra length",
    "change_cap": "Cap on a change",
    "replacement_catch_up": "Catch-up for replacement",
    "no_tariff": "No rate is known",
    "invalid_ean": "Invalid EAN",
    "vat": "VAT included",
    "double": "Invoiced twice",
    "missing": "Not invoiced",
    "lng": "LNG",
}
WORDED_CATEGORIES = (
    "small",
    "large",
    "consumers",
    "works",
    "processing",
    "profile",
    "telemetry",
    "year",
    "quarter",
    "month",
    "day",
    "within_day",
)
ARTICLE_WORDS = ("annex", " and ", "of proposal", "proposed", "no longer in the code")


def label(code: str) -> str:
    return LABELS.get(code) or code[:1].upper() + code[1:].replace("_", " ")


@cache
def _translations() -> dict[str, str]:
    with CATALOGUE.open("rb") as file:
        catalogue = {str(message.id): str(message.string) for message in read_po(file) if message.id}
    terms = {label(row["component"]): row["dutch_term"] for row in seed("components")}
    return {text: term[:1].upper() + term[1:] for text, term in terms.items()} | catalogue


class Language:
    def __init__(self, code: str = "en") -> None:
        self.code, self.is_dutch = code, code == "nl"
        self.untranslated: set[str] = set()

    def __call__(self, text: str, **fields: object) -> str:
        """An English text of the catalogue, with its fields filled in."""
        if self.is_dutch and text and text not in _translations():
            self.untranslated.add(text)
        found = _translations().get(text, text) if self.is_dutch else text
        return found.format(**fields) if fields else found

    def word(self, code: str) -> str:
        return self(label(code))

    def sentences(self, text: str | None) -> list[str]:
        """A mart's text that is made of sentences of the catalogue."""
        return [self(one) for one in re.split(r"(?<=\.) (?=[A-Z])", text)] if text else []

    def unit(self, unit: str) -> str:
        parts = (unit.replace("m3h", "m³/h") if self.is_dutch else unit).split("/")
        return "/".join(
            self(part) if part in ("year", "month", "week", "day", "connection", "unit") else part for part in parts
        )

    def category(self, category: str) -> str:
        """Most are codes of the law, such as MS or 3x25A."""
        return self.word(category) if category in WORDED_CATEGORIES else console.cell(category)

    def article(self, cited: str | None) -> str:
        return (
            "" if cited in (None, "none") else re.sub("|".join(ARTICLE_WORDS), lambda word: self(word[0]), str(cited))
        )

    def amount(self, number: Decimal | int) -> str:
        """With all the decimals that it has."""
        decimals = max(0, -int(Decimal(number).as_tuple().exponent))
        pattern = "#,##0" + "." * bool(decimals) + "0" * decimals
        return numbers.format_decimal(number, pattern, locale=self.code)

    def number(self, number: Decimal | int) -> str:
        """Without trailing zeros."""
        return self.amount(Decimal(f"{Decimal(number).normalize():f}"))

    def day(self, day: date) -> str:
        return dates.format_date(day, "dd-MM-y" if self.is_dutch else "y-MM-dd", locale=self.code)

    def days(self, first: date, last: date) -> str:
        return self("{first} to {last}", first=self.day(first), last=self.day(last))

    def month(self, day: date) -> str:
        return dates.format_date(day, "MMM y", locale=self.code)

    def cell(self, value: object) -> str:
        if isinstance(value, bool):
            return self("yes") if value else self("no")
        if isinstance(value, Decimal | int):
            return self.amount(value)
        if isinstance(value, datetime):
            return f"{dates.format_date(value, 'EEE', locale=self.code)} {self.day(value)} {value:%H:%M}"
        return self.day(value) if isinstance(value, date) else console.cell(value)


ENGLISH = Language()
