"""How invoices and quotes name their parties."""

from nettarief.core import sql
from nettarief.ledger.debtors import known_parties
from nettarief.outputs.language import ENGLISH, Language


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
