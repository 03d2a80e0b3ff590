"""What an invoice says of lines without Dutch VAT. Only a shipper that is seated abroad has those."""

from nettarief.core import sql
from nettarief.outputs.language import Language
from nettarief.outputs.parties import country_of

_EU = (
    *("AT", "BE", "BG", "CY", "CZ", "DE", "DK", "EE", "ES", "FI", "FR", "GR", "HR", "HU"),
    *("IE", "IT", "LT", "LU", "LV", "MT", "NL", "PL", "PT", "RO", "SE", "SI", "SK"),
)


def is_in_eu(debtor: sql.Row) -> bool:
    """There the debtor pays the VAT, and the invoice needs its VAT number."""
    return country_of(debtor) in _EU


def vat_statement(debtor: sql.Row, tr: Language) -> str:
    if is_in_eu(debtor):
        return tr("VAT reverse-charged to the customer (reverse charge).")
    return tr("No Dutch VAT: supplied outside the EU. Any VAT there is reverse-charged to the customer.")
