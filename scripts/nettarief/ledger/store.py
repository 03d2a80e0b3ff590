"""The ledger's format: numbered folders of Parquet files, each sealed with the hash of the one before."""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nettarief.dialects import DUCKDB, DuckDbDialect
from nettarief.errors import NettariefError
from nettarief.files import sync
from nettarief.hashes import Hashes, sha256
from nettarief.warehouse import NewerFormatError, Warehouse

FORMAT_VERSION = 1
RECORD = "batch.json"

_EUR = "decimal(18, 2)"
TABLES: dict[str, dict[str, str]] = {
    "lines": {
        **dict.fromkeys(("line_id", "invoice_id"), "bigint"),
        "invoice_date": "date",
        **dict.fromkeys(("kind", "cause"), "string"),
        "reverses_line_id": "bigint",
        **dict.fromkeys(("account_id", "commodity", "operator", "debtor", "segment", "category"), "string"),
        **dict.fromkeys(("month", "first_day", "last_day"), "date"),
        **dict.fromkeys(("component", "line_ref", "rule_id"), "string"),
        "quantity": "decimal(18, 4)",
        "rate": "decimal(18, 8)",
        "unit": "string",
        **dict.fromkeys(("time_numerator", "time_denominator"), "int"),
        **dict.fromkeys(("share_numerator", "share_denominator"), "bigint"),
        **dict.fromkeys(("amount_eur", "vat_rate"), _EUR),
        "tariff_source": "string",
        "checksum": "bigint",
    },
    "invoices": {
        **dict.fromkeys(("invoice_id", "operator_sequence"), "bigint"),
        "invoice_date": "date",
        **dict.fromkeys(("operator", "debtor"), "string"),
        "line_count": "bigint",
        **dict.fromkeys(("net_eur", "vat_eur", "gross_eur"), _EUR),
    },
    "vat": {"invoice_id": "bigint", **dict.fromkeys(("vat_rate", "net_eur", "vat_eur"), _EUR)},
}
MARTS = {"lines": "fct_invoice_lines", "invoices": "fct_invoices", "vat": "fct_invoice_vat"}


def joined(columns: list[str]) -> str:
    """SQL for these columns as one text. In a checksum it can stand in for them."""
    texts = ", '|', ".join(f'"{name}"::varchar' for name in columns if name != "checksum")
    return f"concat({texts})"


def checksum(columns: list[str]) -> str:
    """SQL for a row's checksum. It only locates a change; the files' SHA-256 proves that there is none."""
    return f"(md5_number_lower({joined(columns)}) >> 1)::bigint"


@dataclass(frozen=True)
class Batch:
    folder: Path
    record: dict[str, Any]
    seal: str
    """The SHA-256 of its record."""

    def file(self, table: str) -> Path:
        return self.folder / f"{table}.parquet"


def query(table: str, batches: list[Batch], dialect: DuckDbDialect = DUCKDB) -> str:
    """The rows of one of TABLES in these batches."""
    if batches:
        return f"select * from {dialect.files([batch.file(table) for batch in batches])}"
    columns = ", ".join(f"cast(null as {kind}) as {name}" for name, kind in TABLES[table].items())
    return f"select {columns} where false"


def read_batches(folder: Path, problems: list[str], hash_of: Callable[[Path], str] = sha256) -> list[Batch]:
    """The batches whose record can be read. Whatever breaks the chain is added to `problems`."""
    batches: list[Batch] = []
    places = sorted(path for path in folder.glob("[0-9]*") if path.name.isdigit())
    for number, place in enumerate(places, 1):
        name = f"{folder.name}/{place.name}"
        try:
            content = (place / RECORD).read_bytes()
            record = json.loads(content)
            if record["format_version"] > FORMAT_VERSION:
                raise NewerFormatError(place, record["format_version"], FORMAT_VERSION)
            batch = Batch(place, record, hashlib.sha256(content).hexdigest())
            if (int(place.name), record["number"]) != (number, number):
                problems.append(f"{name} stands where batch {number} should be")
            elif record["previous"] != (batches[-1].seal if batches else None):
                problems.append(f"{name} does not follow from the batch before it: one of their records was altered")
            for table in TABLES:
                if not batch.file(table).is_file() or hash_of(batch.file(table)) != record["files"][table]:
                    problems.append(f"{name}/{table}.parquet is missing or was altered")
            batches.append(batch)
        except (OSError, ValueError, KeyError, TypeError):
            problems.append(f"{name}/{RECORD} is missing or was altered")
    return batches


def open_ledger(warehouse: Warehouse) -> list[Batch]:
    """The ledger's batches, if it is whole and holds all that the published warehouse has seen of it."""
    problems: list[str] = []
    hashes = Hashes(warehouse.work / "ledger_hashes.json")
    batches = read_batches(warehouse.ledger, problems, hashes.of)
    with suppress(OSError):  # A reader of the warehouse need not be allowed to write there.
        hashes.save()
    count, seal = warehouse.ledger_head()
    if count and (len(batches) < count or batches[count - 1].seal != seal):
        problems.append(f"batch {count}, which {warehouse.published.name} has seen, is missing or was altered")
    if problems:
        raise NettariefError(
            f"The ledger in {warehouse.ledger} is damaged: {'; '.join(problems[:5])}. "
            "Restore that folder from your backup; the manual's page on the ledger says how."
        )
    return batches


def seal_batch(draft: Path, earlier: list[Batch], about: dict[str, Any]) -> Batch:
    """Write the record into a folder with the batch's files. The batch is not in the ledger until `append`."""
    record = {
        "format_version": FORMAT_VERSION,
        "number": len(earlier) + 1,
        "previous": earlier[-1].seal if earlier else None,
        "files": {table: sha256(draft / f"{table}.parquet") for table in TABLES},
    } | about
    content = json.dumps(record, indent=1, default=str).encode()
    (draft / RECORD).write_bytes(content)
    return Batch(draft, json.loads(content), hashlib.sha256(content).hexdigest())


def append(batch: Batch, ledger: Path) -> None:
    """One rename puts the batch in the ledger, whole or not at all."""
    for path in (*batch.folder.iterdir(), batch.folder):
        sync(path)
    batch.folder.rename(ledger / f"{batch.record['number']:06}")
    sync(ledger)
    sync(ledger.parent)
