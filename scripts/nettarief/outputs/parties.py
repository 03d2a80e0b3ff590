"""How invoices and quotes name their parties."""

import re
from collections import defaultdict

from nettarief.core import sql
from nettarief.inputs.parsing.countries import country_code
from nettarief.ledger.debtors import known_parties
from nettarief.outputs.language import ENGLISH, Language

_VAT_PREFIXES = {"GR": "EL"}
_NORTHERN_IRELAND = "XI"


def country_of(details: sql.Row) -> str | None:
    return country_code(details.get("country") or "NL")


def vat_number_of(details: sql.Row) -> str:
    """Without marks, and with the code of the party's country if it has none (EN 16931, BR-CO-09)."""
    number = re.sub(r"[^0-9A-Z+*]", "", (details.get("vat_number") or "").upper())
    start, country = number[:2], country_of(details) or ""
    if not number or country_code(start) == start or start in (*_VAT_PREFIXES.values(), _NORTHERN_IRELAND):
        return number
    return _VAT_PREFIXES.get(country, country) + number


def described(details: sql.Row, tr: Language) -> str:
    labels = {"vat_number": tr("VAT number"), "kvk": "KvK", "iban": "IBAN", "customer_id": tr("Customer number")}
    town = " ".join(filter(None, (details.get("postcode"), details.get("city"))))
    address = [details.get("address") or details.get("street"), town, details.get("country")]
    numbers = [f"{label} {details[key]}" for key, label in labels.items() if details.get(key)]
    return "\n".join([details["name"], *filter(None, address), *numbers])


class Directory:
    """Today's parties. Of a name that several of them bear, nothing is known."""

    def __init__(self, connection: sql.Connection) -> None:
        self._index: dict[tuple[str, str | None], list[sql.Row]] = defaultdict(list)
        for row in sql.rows(connection, f"from {known_parties('marts.dim_parties')}"):
            keys = [("id", row["customer_id"]), ("name", row["name"].lower()), ("operator", row["operator"])]
            for key in keys:
                self._index[key].append(row)

    def details(self, name: str, customer_id: str | None = None) -> sql.Row:
        found = self._index["id", customer_id] if customer_id else []
        # A namesake with a number is another party.
        found = found or [one for one in self._index["name", name.lower()] if not (customer_id and one["customer_id"])]
        found = found or self._index["operator", name]
        return found[0] if len(found) == 1 else {"name": name}

    def completed(self, stored: sql.Row) -> sql.Row:
        """What was stored at issue stands. What was not known then is taken from today."""
        today = self.details(stored["name"], stored.get("customer_id"))
        return today | {name: value for name, value in stored.items() if value is not None}


def party(connection: sql.Connection, name: str, tr: Language = ENGLISH) -> str:
    return described(Directory(connection).details(name), tr)
