"""The ledger's format: numbered folders of Parquet files, each sealed with the hash of the one before."""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.console import say
from nettarief.core.dialects import DUCKDB, DuckDbDialect
from nettarief.core.errors import NettariefError
from nettarief.core.files import is_litter, read_json, sync, write_json
from nettarief.core.hashes import Hashes, sha256
from nettarief.core.seeds import known_operator
from nettarief.warehouse.folder import NewerFormatError, Warehouse

FORMAT_VERSION = 3
RECORD = "batch.json"

_EUR = "decimal(18, 2)"
DETAILS = {
    **dict.fromkeys(("address", "street", "postcode", "city", "country", "vat_number", "kvk", "iban"), "string"),
    "reference": "string",
    "payment_days": "int",
}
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
        **dict.fromkeys(("invoice_number", "series_prefix"), "string"),
        "series_number": "bigint",
        "is_for_supplier": "boolean",
    },
    "vat": {"invoice_id": "bigint", **dict.fromkeys(("vat_rate", "net_eur", "vat_eur"), _EUR)},
    "parties": {
        "invoice_id": "bigint",
        **dict.fromkeys(("role", "party_key", "customer_id", "name"), "string"),
        **DETAILS,
        "lacks": "string",
        "frozen_on": "date",
    },
    "articles": {
        **dict.fromkeys(("first_invoice_id", "last_invoice_id"), "bigint"),
        **dict.fromkeys(("rule_id", "article", "article_2026"), "string"),
        "article_2026_from": "date",
    },
    "bookings": {
        **dict.fromkeys(("first_invoice_id", "last_invoice_id"), "bigint"),
        **dict.fromkeys(("role", "operator", "commodity", "component", "account"), "string"),
    },
    "issues": {
        **dict.fromkeys(("batch", "first_invoice_id", "last_invoice_id"), "bigint"),
        **dict.fromkeys(("invoice_date", "first_month", "through_month"), "date"),
        "refresh_id": "bigint",
        **dict.fromkeys(("issued_by", "held", "draft"), "string"),
    },
}
_TABLES_OF_FORMAT = {
    1: ("lines", "invoices", "vat"),
    2: ("lines", "invoices", "vat", "parties", "articles"),
    3: tuple(TABLES),
}
_INVOICES_BEFORE_3 = {
    "invoice_number": "invoice_id",
    **dict.fromkeys(("series_prefix", "series_number", "is_for_supplier"), "null"),
}
MARTS = {table: f"fct_{table}" if table in ("invoices", "issues") else f"fct_invoice_{table}" for table in TABLES}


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

    @property
    def tables(self) -> tuple[str, ...]:
        return _TABLES_OF_FORMAT[self.record["format_version"]]

    @property
    def refresh_id(self) -> int:
        """The refresh whose charges it issued, or 0 if the warehouse had no history then."""
        return self.record["refresh"].get("refresh_id", 0)

    def file(self, table: str) -> Path:
        return self.folder / f"{table}.parquet"


def first_month(batches: list[Batch]) -> date | None:
    """The month with which the ledger went live, if an issue has set one."""
    noted = batches[-1].record.get("first_month") if batches else None
    return date.fromisoformat(noted) if noted else None


def _typed(table: str, values: dict[str, str]) -> str:
    return ", ".join(f"cast({values.get(name, name)} as {kind}) as {name}" for name, kind in TABLES[table].items())


def _issue_before_3(batch: Batch, dialect: DuckDbDialect) -> str:
    known = dict.fromkeys(TABLES["issues"], "null") | {
        "batch": str(int(batch.record["number"])),
        "first_invoice_id": "min(invoice_id)",
        "last_invoice_id": "max(invoice_id)",
        "invoice_date": "min(invoice_date)",
        "through_month": f"date '{date.fromisoformat(batch.record['through'])}'",
        "refresh_id": str(int(batch.refresh_id) or "null"),
    }
    return f"select {_typed('issues', known)} from {dialect.file(batch.file('invoices'))}"


def query(table: str, batches: list[Batch], dialect: DuckDbDialect = DUCKDB) -> str:
    """The rows of one of TABLES in these batches. Those of an earlier format are read as if they had today's."""
    older = [batch for batch in batches if batch.record["format_version"] < 3]
    parts = [_issue_before_3(batch, dialect) for batch in older] if table == "issues" else []
    if table == "invoices" and older:
        files = dialect.files([batch.file(table) for batch in older])
        parts, batches = [f"select {_typed(table, _INVOICES_BEFORE_3)} from {files}"], batches[len(older) :]
    if own := [batch.file(table) for batch in batches if table in batch.tables]:
        parts.append(f"select * from {dialect.files(own)}")
    return " union all ".join(parts) or f"select {_typed(table, dict.fromkeys(TABLES[table], 'null'))} where false"


def declare(connection: sql.Connection, batches: list[Batch]) -> None:
    """A view for each of TABLES, and `keyed_invoices`. A debtor of format 1 is known by its name.

    Invoices may name an operator by its legal name or code. The macro `key_of_operator` takes those for one.
    """
    for table in TABLES:
        connection.execute(f"create temp view {table} as {query(table, batches)}")
    issued = [name for (name,) in connection.execute("select distinct lower(operator) from invoices").fetchall()]
    key = "lower(name)"
    for name in issued:
        if (short := (known_operator(name or "") or name or "").lower()) != name:
            key = f"if(lower(name) = {sql.literal(name)}, {sql.literal(short)}, {key})"
    connection.execute(f"create temp macro key_of_operator(name) as {key}")
    connection.execute("""
        create temp view keyed_invoices as
        select invoice_id, operator, debtor, coalesce(party_key, 'name ' || lower(debtor)) as debtor_key, customer_id,
            is_for_supplier
        from invoices left join (from parties where role = 'debtor') using (invoice_id)
    """)


def batch_folders(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("[0-9]*") if path.name.isdigit())


def read_batches(folder: Path, problems: list[str], hash_of: Callable[[Path], str] = sha256) -> list[Batch]:
    """The batches whose record can be read. Whatever breaks the chain is added to `problems`."""
    batches: list[Batch] = []
    for number, place in enumerate(batch_folders(folder), 1):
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
            for table in batch.tables:
                if not batch.file(table).is_file() or hash_of(batch.file(table)) != record["files"][table]:
                    problems.append(f"{name}/{table}.parquet is missing or was altered")
            batches.append(batch)
        except (OSError, ValueError, KeyError, TypeError):
            problems.append(f"{name}/{RECORD} is missing or was altered")
    return batches


def known_heads(warehouse: Warehouse) -> dict[str, tuple[int, str | None]]:
    """The number and seal of the last batch, by each file outside the ledger that has seen one."""
    noted, published = read_json(warehouse.head), warehouse.published_head()
    heads = {warehouse.head.name: (noted["batch_count"], noted.get("seal"))} if "batch_count" in noted else {}
    if published is None and not heads:
        unchecked = "so it cannot show whether the ledger has lost its last batches. Compare the seal that you noted"
        say(f"Warning: {warehouse.published} is damaged, {unchecked}.", stderr=True)
    heads |= {warehouse.published.name: published} if published else {}
    return {name: head for name, head in heads.items() if head[0]}


def behind(batches: list[Batch], heads: dict[str, tuple[int, str | None]]) -> list[str]:
    return [
        f"batch {count}, which {name} has seen, is missing or was altered"
        for name, (count, seal) in heads.items()
        if len(batches) < count or batches[count - 1].seal != seal
    ]


def note_head(warehouse: Warehouse, batches: list[Batch]) -> None:
    head = {"batch_count": len(batches), "seal": batches[-1].seal} if batches else {}
    if head and read_json(warehouse.head) != head:
        write_json(warehouse.head, head, is_synced=True)


def _misplaced(folder: Path) -> list[str]:
    """`cp -R` onto an earlier copy puts the newer ledger inside the older one, where it would go unseen."""
    records = (path.relative_to(folder) for path in folder.rglob(RECORD))
    strays = {path.parts[0] for path in records if not (len(path.parts) == 2 and path.parts[0].isdigit())}
    return [
        f"{folder.name}/{name} holds batches that are not in their place"
        for name in sorted(strays)
        if not is_litter(name)
    ]


def open_ledger(warehouse: Warehouse) -> list[Batch]:
    """The ledger's batches, if it is whole and holds all that the warehouse has seen of it."""
    heads, problems = known_heads(warehouse), _misplaced(warehouse.ledger)
    hashes = Hashes(warehouse.work / "ledger_hashes.json")
    batches = read_batches(warehouse.ledger, problems, hashes.of)
    with suppress(OSError):  # A reader of the warehouse need not be allowed to write there.
        hashes.save()
    if problems := problems + behind(batches, heads):
        raise NettariefError(
            f"The ledger in {warehouse.ledger} is damaged: {'; '.join(problems[:5])}. "
            "Run `nettarief restore BACKUP` with your backup's folder."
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
