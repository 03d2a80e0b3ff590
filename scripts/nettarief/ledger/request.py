"""What an issue is asked to do, and the draft of one that was written for review."""

import hashlib
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.files import read_json, write_json
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT

_DRAFT = "draft.json"
_DATES = "through", "day", "live_from"
_CONSENTS = "accept_missing", "accept_implausible"
_PARTS = {
    "ledger": "the ledger",
    "first_month": "the first month",
    "lines": "the lines",
    "invoices": "the invoices",
    "vat": "the VAT",
    "parties": "the parties' details",
    "articles": "the articles",
    "bookings": "the accounts",
}


@dataclass(frozen=True)
class Request:
    through: date | None
    day: date | None
    """The invoices' date; by default the draft's, or today."""
    dry_run: bool = False
    accept_missing: bool = False
    accept_stale: bool = False
    confirm_date: bool = False
    memory_limit: str = DEFAULT_MEMORY_LIMIT
    accept_implausible: bool = False
    give_up: bool = False
    """Stop naming what was left in months outside the billed period."""
    live_from: date | None = None
    held: tuple[str, ...] = ()
    by: str | None = None
    reviewed: dict[str, str] | None = None
    """The fingerprint of the draft to which the issue is tied."""


def fingerprint(batch: ledger_store.Batch) -> dict[str, str]:
    """A hash of each part of a batch that a reviewer has seen. The order of a file's rows does not count."""
    found = {"ledger": str(batch.record["previous"]), "first_month": str(batch.record["first_month"])}
    with sql.connect() as connection:
        for table in _PARTS.keys() & ledger_store.TABLES.keys():
            code = "checksum" if table == "lines" else ledger_store.checksum(list(ledger_store.TABLES[table]))
            found[table] = str(sql.value(connection, f"select sum({code}) from {sql.parquet(batch.file(table))}"))
    return found


def draft_id(parts: dict[str, str]) -> str:
    return hashlib.sha256(repr(sorted(parts.items())).encode()).hexdigest()[:16]


def save_draft(folder: Path, request: Request, batch: ledger_store.Batch) -> str:
    """Returns the draft's id."""
    parts, record = fingerprint(batch), batch.record
    dates = {"through": record["through"], "day": record["invoice_date"], "live_from": record["first_month"]}
    consents = {name: getattr(request, name) for name in _CONSENTS}
    write_json(folder / _DRAFT, dates | consents | {"held": request.held, "reviewed": parts})
    return draft_id(parts)


def as_drafted(request: Request, folder: Path) -> Request:
    """What the request leaves open is as it was in the draft."""
    saved = read_json(folder / _DRAFT)
    try:
        taken: dict[str, Any] = {name: saved[name] and date.fromisoformat(saved[name]) for name in _DATES}
        taken |= {name: bool(saved[name]) for name in _CONSENTS} | {"held": tuple(saved["held"])}
        taken["reviewed"] = {part: saved["reviewed"][part] for part in _PARTS}
    except (KeyError, TypeError, ValueError):
        raise NettariefError(
            f"{folder / _DRAFT} is missing or damaged. Name a folder that `issue --dry-run --out` wrote."
        ) from None
    if request.day not in (None, taken["day"]):
        raise NettariefError(
            f"The draft is dated {taken['day']}. Leave --date out, or review a draft with the new date."
        )
    return replace(request, **{name: getattr(request, name) or value for name, value in taken.items()})


def differences(reviewed: dict[str, str], batch: ledger_store.Batch | None) -> list[str]:
    """In words, the parts in which a batch is not the draft."""
    if not batch:
        return ["there is nothing left to issue"]
    found = fingerprint(batch)
    return [words for part, words in _PARTS.items() if found[part] != reviewed[part]]
