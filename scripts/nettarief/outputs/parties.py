"""How invoices and quotes name their parties."""

from nettarief import sql


def party(connection: sql.Connection, name: str) -> str:
    found = sql.rows(connection, "select * from marts.dim_parties where lower(name) = lower(?)", name)
    labels = {"address": "", "vat_number": "VAT number ", "iban": "IBAN "}
    return "\n".join([name, *(label + row[key] for row in found for key, label in labels.items() if row[key])])
