"""The example's bankrupt supplier, an invoice to check, and its parties."""

from pathlib import Path

from stdnum import iban

from nettarief.example.files import BANKRUPTCY, SUPPLIERS, YEAR, example_ean, write_table


def write(folder: Path) -> None:
    dates = {"bankrupt_on": f"{YEAR}-09-10", "licence_decision_on": f"{YEAR}-09-15", "licence_revoked_on": BANKRUPTCY}
    write_table(folder / "supplier_bankruptcies.csv", [{"supplier": SUPPLIERS[2], **dates}])
    paid = {"supplier": SUPPLIERS[2], "operator": "Stedin", "commodity": "electricity", "amount_eur": "150.00"}
    write_table(folder / "supplier_remittances.csv", [{**paid, "month": f"{YEAR}-{month:02}"} for month in (6, 7)])
    # The bakery's January, with its fixed charge twice, a contract of 60 kW for 48, and no energy.
    lines = (
        ("connection_fee", "14.32", 1),
        ("transport_fixed", "1.50", 1),
        ("transport_fixed", "1.50", 1),
        ("contracted_capacity", "92.90", 60),
    )
    invoice = {"account_id": example_ean(1), "month": f"{YEAR}-01", "invoice_number": "EXAMPLE-1"}
    write_table(
        folder / "received_invoices.csv",
        (
            {**invoice, "component": name, "amount_eur": amount, "quantity": quantity}
            for name, amount, quantity in lines
        ),
    )
    write_table(folder / "parties.csv", _parties())


def _parties() -> list[dict[str, object]]:
    """Only made-up parties get details. The real operators have none, so their invoices give no e-invoice."""
    customers = [f"Example {name}" for name in ("bakery", "greenhouse", "laundry", "brickworks")]
    parties: list[dict[str, object]] = [
        {"name": name, "street": f"Voorbeeldstraat {number}", "postcode": "0000 AA", "city": "Voorbeeld"}
        | {"country": "NL", "kvk": f"{number:08}", "reference": f"EXAMPLE-{number}", "payment_days": 30}
        for number, name in enumerate(["Example", *SUPPLIERS, *customers], 1)
    ]
    parties[0] |= {
        "vat_number": "NL000000012B01",
        "iban": f"NL{iban.calc_check_digits('NL00TEST0000000001')}TEST0000000001",
    }
    # The address is printed on invoices, which must not pass these prices off as real.
    told = "An example: these prices follow from a made-up revenue and are not those of GTS"
    return [*parties, {"name": "GTS", "address": told}]
