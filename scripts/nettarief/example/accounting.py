"""The example's bankrupt supplier, and an invoice to check."""

from pathlib import Path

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
    addresses = {
        "Example": "Voorbeeldstraat 1, 0000 AA Voorbeeld",
        # The address is printed on invoices, which must not pass these prices off as real.
        "GTS": "An example: these prices follow from a made-up revenue and are not those of GTS",
    }
    write_table(folder / "parties.csv", ({"name": name, "address": text} for name, text in addresses.items()))
