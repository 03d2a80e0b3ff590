"""Acknowledges a finding, by adding a file to the input folder: the folder stays the whole truth."""

import csv
from datetime import date
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.warehouse.folder import Warehouse


def acknowledge(warehouse: Warehouse, finding_id: str, reason: str, by: str | None) -> tuple[Path, sql.Row]:
    """Returns the file that was written, and the finding."""
    with warehouse.read() as published:
        findings = sql.with_columns("marts.fct_findings", {"finding_id": "text"})
        found = sql.rows(published, f"from {findings} where finding_id = ?", finding_id.strip("[] ").upper())
        folder = Path(sql.value(published, "select input_folder from audit.refresh"))
    if not found:
        raise NettariefError(f"The last refresh has no finding {finding_id}. Take its finding_id from fct_findings.")
    if not folder.is_dir():
        raise NettariefError(f"The input folder {folder} is gone. Refresh from its new place first.")
    row = {
        "finding_id": found[0]["finding_id"],
        "reason": reason,
        "acknowledged_by": by,
        "acknowledged_on": date.today(),
    }
    file = folder / "acknowledgements" / f"{row['finding_id']}.csv"
    if file.exists():
        raise NettariefError(f"{file} acknowledges it already. To give another reason, remove that file first.")
    file.parent.mkdir(exist_ok=True)
    with file.open("w", newline="", encoding="utf-8") as opened:
        csv.writer(opened, quoting=csv.QUOTE_ALL).writerows([row, row.values()])
    return file, found[0]
