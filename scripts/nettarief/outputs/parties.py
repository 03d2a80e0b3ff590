"""How invoices and quotes name their parties."""

import re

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


def details_today(connection: sql.Connection, name: str, customer_id: str | None = None) -> sql.Row:
    """Of a name that several parties bear, nothing is known."""
    known = f"from {known_parties('marts.dim_parties')} where"
    found = sql.rows(connection, f"{known} customer_id = ?", customer_id)
    other = "and customer_id is null" * bool(customer_id)  # A namesake with a number is another party.
    found = found or sql.rows(connection, f"{known} lower(name) = lower(?) {other}", name)
    found = found or sql.rows(connection, f"{known} operator = ?", name)
    return found[0] if len(found) == 1 else {"name": name}


def party(connection: sql.Connection, name: str, tr: Language = ENGLISH) -> str:
    return described(details_today(connection, name), tr)
