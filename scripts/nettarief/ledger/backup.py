"""Copies the ledger away and back, with the input that it rests on.

Neither way can lose a batch, and so no invoice number is used twice.
"""

import shutil
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.files import is_litter, sync
from nettarief.warehouse import ledger_store
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.history_store import History
from nettarief.warehouse.ledger_store import Batch

_HISTORY = "history"


@dataclass(frozen=True)
class Copied:
    added: int
    last_invoice: int
    seal: str | None
    set_aside: Path | None = None
    lacking_files: int = 0
    """Input files of issues and dossiers that were not kept, or are damaged."""


def _described(batches: list[Batch], added: int, set_aside: Path | None = None) -> Copied:
    invoices = ledger_store.query("invoices", batches)
    with sql.connect() as connection:
        last = sql.value(connection, f"select coalesce(max(invoice_id), 0) from ({invoices})")
    return Copied(added, last, batches[-1].seal if batches else None, set_aside)


def _whole(folder: Path, remedy: str) -> list[Batch]:
    problems: list[str] = []
    batches = ledger_store.read_batches(folder, problems)
    if problems:
        raise NettariefError(f"The ledger in {folder} is damaged: {'; '.join(problems[:5])}. {remedy}")
    return batches


def _copy(batch_folder: Path, folder: Path) -> None:
    """The batch appears whole or not at all."""
    draft = folder / ".draft"
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    for file in batch_folder.iterdir():
        if file.is_file() and not is_litter(file.name):
            sync(shutil.copyfile(file, draft / file.name))
    sync(draft)
    draft.rename(folder / batch_folder.name)
    sync(folder)


def _belongs(name: str) -> bool:
    return name.isdigit() or name == _HISTORY or is_litter(name)


def back_up(warehouse: Warehouse, folder: Path) -> Copied:
    """Adds the batches that the backup lacks, and the input behind issues and dossiers. Then checks it as a whole."""
    warehouse.check_output(folder)
    batches, history = ledger_store.open_ledger(warehouse), History.of(warehouse)
    if not history.pinned(batches):
        raise NettariefError(f"Nothing has been issued in {warehouse.root}, so there is no ledger. Check --warehouse.")
    elsewhere = "Back up to a new folder; nothing was changed."
    if folder.exists() and not all(_belongs(path.name) for path in folder.iterdir()):
        raise NettariefError(f"{folder} holds more than a ledger. {elsewhere}")
    kept = _whole(folder, elsewhere)
    if [batch.seal for batch in kept] != [batch.seal for batch in batches[: len(kept)]]:
        raise NettariefError(
            f"{folder} has batches that {warehouse.ledger} lacks. If it is this ledger's backup, invoices were lost: "
            f"run `nettarief restore` before you issue. If not: {elsewhere.lower()}"
        )
    for batch in batches[len(kept) :]:
        _copy(batch.folder, folder)
    lacking = history.copy_pinned(History(folder / _HISTORY), warehouse.audit_row("refresh"), batches)
    return replace(_described(_whole(folder, elsewhere), len(batches) - len(kept)), lacking_files=lacking)


def _has_invoice(batches: list[Batch], number: str) -> bool:
    """By its number in a series or, if that has only digits, by its invoice_id."""
    column, wanted = ("invoice_id::text", str(int(number))) if number.isdecimal() else ("invoice_number", number)
    with sql.connect() as connection:
        invoices = ledger_store.query("invoices", batches)
        return sql.value(connection, f"select exists (from ({invoices}) where {column} = ?)", wanted)


def _check_complete(
    restored: Copied, batches: list[Batch], is_witnessed: bool, seal: str | None, last_invoice: int | str | None
) -> None:
    ends = f"The backup ends at invoice {restored.last_invoice}, with seal {restored.seal}."
    if not (is_witnessed or seal or last_invoice):
        raise NettariefError(
            f"{ends} Nothing here shows that no later invoice was sent. Give --last-invoice with the number of the "
            "last one that you sent, or --seal with the seal that the last issue printed."
        )
    is_short = last_invoice and not _has_invoice(batches, str(last_invoice))
    if is_short or (seal and seal.strip().lower() != restored.seal):
        raise NettariefError(
            f"{ends} That is not where your ledger ended, so numbers would be used again; nothing was restored. Look "
            "for a later backup, or for a dossier, which has a copy of the ledger."
        )


def restore(warehouse: Warehouse, backup: Path, seal: str | None, last_invoice: int | str | None) -> Copied:
    """Takes each batch from the backup, and keeps later ones that are still there. The old folder is set aside."""
    # A dossier, a warehouse and a backup that `cp -R` made twice have their ledger one folder down.
    source = max(backup, backup / "ledger", key=lambda folder: len(ledger_store.batch_folders(folder)))
    saved, history = _whole(source, "Take another backup."), History(backup / _HISTORY)
    if not saved and history.pinned([]):
        with warehouse.writing():
            history.copy_pinned(History.of(warehouse), {}, [])
        return Copied(0, 0, None)
    if not saved:
        raise NettariefError(f"{backup} holds no ledger. Name the folder that `nettarief backup` wrote.")
    with warehouse.writing():
        own_problems: list[str] = []
        own = ledger_store.read_batches(warehouse.ledger, own_problems)
        if not own_problems and any(one.seal != other.seal for one, other in zip(own, saved, strict=False)):
            raise NettariefError(f"{backup} is the backup of another ledger than {warehouse.ledger}. Check both.")
        draft = warehouse.root / ".restore"
        shutil.rmtree(draft, ignore_errors=True)
        places = [warehouse.ledger / "ledger", warehouse.ledger, source]
        try:
            for folder in {one.name: one for place in places for one in ledger_store.batch_folders(place)}.values():
                _copy(folder, draft)
            batches, heads = _whole(draft, "The backup is too old to mend it."), ledger_store.known_heads(warehouse)
            if missing := ledger_store.behind(batches, heads):
                raise NettariefError(f"The backup is too old: {missing[0]}. Nothing was restored; find a later one.")
            names = (warehouse.root / f"ledger-set-aside-{number}" for number in count(1))
            aside = next(name for name in names if not name.exists()) if warehouse.ledger.exists() else None
            restored = _described(batches, len(batches), aside)
            _check_complete(restored, batches, bool(heads), seal, last_invoice)
            history.copy_pinned(History.of(warehouse), {}, batches)
            ledger_store.note_head(warehouse, batches)
            if aside:
                warehouse.ledger.rename(aside)
            draft.rename(warehouse.ledger)
            sync(warehouse.root)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return restored
