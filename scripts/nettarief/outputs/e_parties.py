"""The two parties of an e-invoice: their details as the norm wants them, and what would fail validation."""

import re
from dataclasses import dataclass
from decimal import Decimal

from stdnum import iban
from stdnum.eu import vat

from nettarief.core import sql
from nettarief.outputs.abroad import is_in_eu
from nettarief.outputs.parties import Directory, country_of, vat_number_of

SCHEMES = {8: "0106", 20: "0190"}
"""By its number of digits: that of the Chamber of Commerce, or a public body's OIN."""
# The Electronic Address Scheme of each country's VAT numbers.
_VAT_SCHEMES = {
    **{"AT": "9914", "BE": "9925", "BG": "9926", "CH": "9927", "CY": "9928", "CZ": "9929", "DE": "9930", "EE": "9931"},
    **{"ES": "9920", "FR": "9957", "GB": "9932", "GR": "9933", "HR": "9934", "HU": "9910", "IE": "9935", "IT": "0211"},
    **{"LT": "9937", "LU": "9938", "LV": "9939", "MT": "9943", "PL": "9945", "PT": "9946", "RO": "9947", "SI": "9949"},
    "SK": "9950",
}
_ADDRESS = "street", "postcode", "city", "country"
REMEDY = (
    "A kvk has 8 digits, or 20 for an OIN, a country is a name or a code such as NL, and a peppol_id is written as "
    "0208:0123456749."
)


def _endpoint(party: sql.Row) -> tuple[str, str] | None:
    """Its address on Peppol: the one given, or else a Dutch party's kvk, or a foreign one's VAT number."""
    if party.get("peppol_id"):
        given = re.fullmatch(r"(\d{4}):(\S+)", party["peppol_id"].replace(" ", ""))
        return (given[1], given[2]) if given else None
    if party["country"] == "NL":
        return (SCHEMES[len(party["kvk"])], party["kvk"]) if party["kvk"] else None
    scheme = _VAT_SCHEMES.get(party["country"])
    return (scheme, party["vat_number"]) if scheme and party["vat_number"] else None


def _completed(stored: sql.Row, today: Directory) -> sql.Row:
    known = today.completed(stored)
    digits = re.sub(r"\D", "", known.get("kvk") or "")
    known |= {
        "country": country_of(known),
        "kvk": digits if len(digits) in SCHEMES else None,
        "vat_number": vat_number_of(known),
    }
    return known | {"peppol_id": _endpoint(known)}


@dataclass(frozen=True)
class Parties:
    seller: sql.Row
    buyer: sql.Row
    gross_eur: Decimal
    has_untaxed_lines: bool

    @classmethod
    def of(
        cls, operator: sql.Row, debtor: sql.Row, today: Directory, gross_eur: Decimal, is_untaxed: bool
    ) -> "Parties":
        return cls(_completed(operator, today), _completed(debtor, today), gross_eur, is_untaxed)

    def lacks(self, is_peppol: bool) -> dict[str, list[str]]:
        """The columns of table parties without which no e-invoice is written, by the party's name."""
        of_seller = [*_ADDRESS, "kvk", "vat_number", *(["iban"] if self.gross_eur > 0 else [])]
        of_buyer = [*_ADDRESS, "kvk"] if self.buyer["country"] == "NL" else ["country"]
        if self.has_untaxed_lines and is_in_eu(self.buyer) and self.buyer["country"] != "NL":
            of_buyer.append("vat_number")
        missing: dict[str, list[str]] = {}
        for party, needs in ((self.seller, of_seller), (self.buyer, [*of_buyer, "reference"])):
            names = [name for name in needs if not party.get(name)]
            if is_peppol and not party["peppol_id"] and "kvk" not in names:
                names.append("peppol_id")
            missing |= {party["name"]: names} if names else {}
        return missing

    def doubts(self) -> dict[str, list[str]]:
        """The numbers whose form or check digits are wrong. A receiver may refuse those."""
        found: dict[str, list[str]] = {}
        for party in (self.seller, self.buyer):
            wrong = {
                "vat_number": party["vat_number"] and is_in_eu(party) and not vat.is_valid(party["vat_number"]),
                "iban": party is self.seller and party.get("iban") and not iban.is_valid(party["iban"]),
            }
            found |= {party["name"]: names} if (names := [name for name in wrong if wrong[name]]) else {}
        return found
