"""What e-invoices on the command line say of their connection."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from nettarief.core.errors import InputError
from nettarief.core.seeds import seed
from nettarief.inputs.contract.schema import plain_name
from nettarief.inputs.formats import ubl
from nettarief.inputs.readings.layout import quoted


@dataclass(frozen=True)
class Invoiced:
    ean: str
    first_day: date
    last_day: date
    contracted: str | None
    """The contracted capacity on its first line for that."""


def read_invoice(path: Path) -> ubl.Document:
    if not path.is_file():
        raise InputError(f"{path} is not a file. Name the XML file that the operator sent.")
    try:
        return ubl.read_ubl(path)
    except ubl.ForeignError:
        raise InputError(
            f"{path} is no UBL invoice or credit note. Name the XML file that the operator sent."
        ) from None
    except InputError as error:
        raise InputError(f"{path}: {error}.") from None


def invoiced(paths: list[Path], meter: str | None) -> Invoiced:
    lines = [
        line
        for path in paths
        for line in read_invoice(path).lines
        if line["account_id"] and line["first_day"] and not line["account_id"].startswith(ubl.WHOLE_INVOICE)
    ]
    eans = sorted({line["account_id"] for line in lines})
    if not eans:
        raise InputError(f"{paths[0]} names no EAN or no period. Enter its lines in table received_invoices instead.")
    if len(eans) > 1 and meter not in eans:
        raise InputError(f'The invoices have {len(eans)} connections: {quoted(eans)}. Pick one: --meter "{eans[0]}"')
    own = sorted(
        (line for line in lines if len(eans) == 1 or line["account_id"] == meter), key=lambda line: line["first_day"]
    )
    names = [(row["name"], row["component"]) for row in seed("line_names")]
    names += [(row[name], row["component"]) for row in seed("components") for name in ("component", "dutch_term")]
    known = {plain_name(name) for name, component in names if component == "contracted_capacity"}
    quantities = (
        line["quantity"] * (1000 if line["unit"] in ubl.THOUSANDS else 1)
        for line in own
        if plain_name(line["component"]) in known and line["amount_eur"] > 0 and line["quantity"]
    )
    last_day = max(line["last_day"] for line in own)
    return Invoiced(own[0]["account_id"], own[0]["first_day"], last_day, next((f"{one:f}" for one in quantities), None))
