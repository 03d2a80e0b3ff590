"""Writes issued invoices as files: one, or all of an issue."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from nettarief.core.console import Steps
from nettarief.outputs.e_invoice import LackingError, write_e_invoice
from nettarief.outputs.invoice import annex_of, write_invoice
from nettarief.outputs.issued import Issued, open_batch, open_invoice
from nettarief.outputs.language import ENGLISH, Language
from nettarief.warehouse.folder import Warehouse

Form = Literal["pdf", "ubl", "peppol"]


@dataclass
class Sent:
    files: list[Path] = field(default_factory=list)
    invoice_count: int = 0
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def file_stem(*parts: object) -> str:
    """Users' names, as far as every file system takes them."""
    plain = (unicodedata.normalize("NFKD", str(part)).encode("ascii", "ignore").decode() for part in parts)
    return "_".join(re.sub(r"[^A-Za-z0-9]+", "-", part).strip("-")[:40] or "x" for part in plain)


def _write(invoice: Issued, path: Path, form: Form, tr: Language) -> Sent:
    if form != "pdf":
        write_e_invoice(invoice, path, tr, is_peppol=form == "peppol")
        return Sent([path], 1)
    return Sent([path, *filter(None, [annex_of(invoice, path)])], 1, write_invoice(invoice, path, tr))


def write_one(
    warehouse: Warehouse, number: int | str, path: Path, form: Form | None = None, tr: Language = ENGLISH
) -> Sent:
    """Without a form, the file's name decides."""
    warehouse.check_output(path)
    with open_invoice(warehouse, number) as invoice:
        return _write(invoice, path, form or ("ubl" if path.suffix.lower() == ".xml" else "pdf"), tr)


def write_batch(warehouse: Warehouse, number: int, folder: Path, form: Form, tr: Language, steps: Steps) -> Sent:
    """An invoice that cannot be written does not hold up the others."""
    warehouse.check_output(folder)
    sent = Sent()
    with open_batch(warehouse, number) as invoices:
        for invoice in steps.each("Writing the invoices", invoices):
            head = invoice.head
            own = [head["invoice_number"]] if head.get("series_prefix") is not None else []
            stem = file_stem(head["invoice_id"], head["operator"], *own, head["debtor"])
            try:
                one = _write(invoice, folder / f"{stem}.{'pdf' if form == 'pdf' else 'xml'}", form, tr)
            except LackingError as error:
                sent.failures.append(f"Invoice {head['invoice_number']}: {error}")
                continue
            sent.files += one.files
            sent.invoice_count += 1
            sent.warnings += [f"Invoice {head['invoice_number']}: {lack}" for lack in one.warnings]
    return sent
