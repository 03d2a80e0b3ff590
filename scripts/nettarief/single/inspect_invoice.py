"""Shows how an e-invoice is read: its lines, its meter readings, and what is doubtful."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from nettarief.core.console import say, show_table
from nettarief.core.errors import InputError
from nettarief.inputs.readings.layout import quoted
from nettarief.single.invoices import read_invoice

_MOST_ROWS = 120
_DAYS = {"first_day": "From", "last_day": "Through"}
_LINES = {"source_row": "Row", "account_id": "Connection", **_DAYS, "component": "Name"}
_LINES |= {"quantity": "Quantity", "unit": "Unit", "amount_eur": "EUR"}
_USAGE = {"ean": "Connection", **_DAYS, "kwh_normal": "Normal kWh", "kwh_low": "Low kWh", "peak_kw": "Peak kW"}
_USAGE |= {"kvarh_inductive": "kvarh"}


def _show(rows: Sequence[Mapping[str, Any]], headers: dict[str, str]) -> None:
    if rows:
        say()
        show_table(list(headers.values()), ([row.get(name) for name in headers] for row in rows[:_MOST_ROWS]))
    if len(rows) > _MOST_ROWS:
        say(f"... and {len(rows) - _MOST_ROWS:,} more rows. Pick one connection with --meter.")


def inspect_invoice(path: Path, meter: str | None) -> None:
    document = read_invoice(path)
    lines = [line for line in document.lines if not meter or line["account_id"] == meter]
    if not lines:
        eans = sorted({line["account_id"] for line in document.lines})
        raise InputError(f"{path} has no lines for {meter}. It has {quoted(eans)}; correct --meter.")
    facts = {
        "Read as": document.kind,
        "Number": lines[0]["invoice_number"],
        "Seller": lines[0]["seller"],
        "Refers to": lines[0]["credits"],
        "Lines": f"{len(lines):,}, for EUR {sum(line['amount_eur'] for line in lines):,.2f} without VAT",
        "Prepaid": lines[0]["prepaid_eur"] and f"EUR {lines[0]['prepaid_eur']:,.2f}",
    }
    say(f"{path.name}: received_invoices", style="bold")
    for step, found in facts.items():
        if found:
            say(f"  {step:<15}{found}")
    _show(lines, _LINES)
    _show([row for row in document.usage if not meter or row["ean"] == meter], _USAGE)
    say("\nDoubtful" if document.doubts else "\nNothing is doubtful.", style="bold")
    for doubt in document.doubts:
        say(f"  {path.name}, {doubt}.")
