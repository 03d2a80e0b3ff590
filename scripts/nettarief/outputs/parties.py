"""How invoices and quotes name their parties."""

from nettarief.core import sql
from nettarief.ledger.debtors import known_parties

_LABELS = {"vat_number": "VAT number", "kvk": "KvK", "iban": "IBAN", "customer_id": "Customer number"}


def described(details: sql.Row) -> str:
    town = " ".join(filter(None, (details.get("postcode"), details.get("city"))))
    address = [details.get("address") or details.get("street"), town, details.get("country")]
    numbers = [f"{label} {details[key]}" for key, label in _LABELS.items() if details.get(key)]
    return "\n".join([details["name"], *filter(None, address), *numbers])


def details_today(connection: sql.Connection, name: str) -> sql.Row:
    """Of a name that several parties bear, nothing is known."""
    known = f"from {known_parties('marts.dim_parties')} where"
    found = sql.rows(connection, f"{known} lower(name) = lower(?)", name)
    found = found or sql.rows(connection, f"{known} operator = ?", name)
    return found[0] if len(found) == 1 else {"name": name}


def party(connection: sql.Connection, name: str) -> str:
    return described(details_today(connection, name))
