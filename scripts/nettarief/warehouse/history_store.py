"""The folder `history`: a record of each refresh, and its input files, each stored once under its SHA-256.

A refresh prepares its record as `pending`. That counts from the moment at which the published file names the same
refresh, so the one rename that publishes also writes the history.
"""

import hashlib
import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.files import read_json, require_empty, sync
from nettarief.core.hashes import Hashes
from nettarief.warehouse.folder import Warehouse
from nettarief.warehouse.ledger_store import Batch, batch_folders

RECORD, INPUT = "refresh.json", "input.json"
DETAIL = "changes", "accounts", "differences"
_CHUNK = 1 << 20


@dataclass(frozen=True)
class Refresh:
    folder: Path
    record: dict[str, Any]
    """Its row of dim_refreshes, and the verdicts of its checks."""

    @property
    def number(self) -> int:
        return self.record["refresh_id"]

    @cached_property
    def input(self) -> dict[str, Any]:
        """`files` has each name's hash, and `sources` the tables that were read from them. Empty once pruned."""
        return read_json(self.folder / INPUT)

    def file(self, table: str) -> Path:
        return self.folder / f"{table}.parquet"

    @property
    def has_detail(self) -> bool:
        return all(self.file(table).is_file() for table in DETAIL)

    def is_published(self, published: sql.Row) -> bool:
        """`published` is the row of audit.refresh. An earlier version's has no number."""
        return all(str(published.get(name)) == str(self.record[name]) for name in ("refresh_id", "refreshed_at_utc"))


def _copy_checked(source: Path, target: Path, digest: str) -> bool:
    """The target appears only if it has this hash."""
    draft, found = target.with_name(f".{digest}"), hashlib.sha256()
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        with source.open("rb") as reading, draft.open("wb") as writing:
            while chunk := reading.read(_CHUNK):
                found.update(chunk)
                writing.write(chunk)
        if found.hexdigest() == digest:
            sync(draft)
            draft.replace(target)
    except FileNotFoundError:
        return False
    finally:
        draft.unlink(missing_ok=True)
    return found.hexdigest() == digest


@dataclass(frozen=True)
class History:
    root: Path

    @classmethod
    def of(cls, warehouse: Warehouse) -> "History":
        return cls(warehouse.history)

    @property
    def pending(self) -> Path:
        return self.root / "refreshes" / "pending"

    def place(self, number: int) -> Path:
        return self.root / "refreshes" / f"{number:06}"

    def stored(self, digest: str) -> Path:
        return self.root / "files" / digest

    def refreshes(self, published: sql.Row) -> list[Refresh]:
        """Those whose record can be read, the oldest first."""
        found = [
            Refresh(folder, record)
            for folder in (*batch_folders(self.root / "refreshes"), self.pending)
            if {"refresh_id", "refreshed_at_utc"} <= set(record := read_json(folder / RECORD))
        ]
        return [one for one in found if one.folder != self.pending or one.is_published(published)]

    def next_number(self, published: sql.Row, batches: list[Batch]) -> int:
        """A number is never used again while anything remembers it."""
        numbers = [int(folder.name) for folder in batch_folders(self.root / "refreshes")]
        return 1 + max(0, published.get("refresh_id", 0), *numbers, *(batch.refresh_id for batch in batches))

    def settle(self, published: sql.Row) -> None:
        """Gives the pending record its number if it was published, and else removes it."""
        for one in self.refreshes(published):
            if one.folder == self.pending:
                self.pending.rename(self.place(one.number))
                sync(self.pending.parent)
        shutil.rmtree(self.pending, ignore_errors=True)

    def keep(self, files: Iterable[tuple[Path, str]], known: Hashes) -> list[Path]:
        """Stores the files that are not there, or not whole. Returns those that no longer have their hash."""
        changed = [
            path
            for path, digest in files
            if not (self.stored(digest).is_file() and known.of(self.stored(digest)) == digest)
            and not _copy_checked(path, self.stored(digest), digest)
        ]
        known.save()
        with suppress(FileNotFoundError):
            sync(self.root / "files")
        return changed

    def lacks(self, files: dict[str, str]) -> list[str]:
        return [name for name, digest in files.items() if not self.stored(digest).is_file()]

    def write_out(self, files: dict[str, str], out: Path) -> None:
        """Writes an input folder. It appears only when every file has its hash."""
        require_empty(out)
        draft = out.resolve().with_name(f".{out.resolve().name}.draft")
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        try:
            for name, digest in files.items():
                target = (draft / name).resolve()
                is_sound = target.is_relative_to(draft) and digest.isalnum()
                if not (is_sound and _copy_checked(self.stored(digest), target, digest)):
                    raise NettariefError(
                        f"The copy of {name} in {self.root} was not kept, or is damaged. Nothing was written. "
                        "`nettarief restore` brings back the input of issues and dossiers from a backup."
                    )
            if out.exists():
                out.rmdir()
            draft.rename(out)
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def pin(self, number: int) -> None:
        """For a dossier. An issue needs none, as the ledger names its refresh."""
        (self.root / "dossiers").mkdir(parents=True, exist_ok=True)
        (self.root / "dossiers" / f"{number:06}").touch()
        sync(self.root / "dossiers")

    def pinned(self, batches: list[Batch]) -> set[int]:
        dossiers = {int(path.name) for path in batch_folders(self.root / "dossiers")}
        return dossiers | {batch.refresh_id for batch in batches}

    def prune(self, refreshes: list[Refresh], inputs: set[int], details: set[int], batches: list[Batch]) -> None:
        """Leaves the input and the detail of these refreshes. The next refresh reads the last one's lists."""
        wanted = {digest for batch in batches for digest in batch.record["input_files"].values()}
        for one in refreshes:
            if one.number in inputs:
                wanted.update(one.input.get("files", {}).values())
            if one is not refreshes[-1]:
                one.file("findings").unlink(missing_ok=True)
                if one.number not in inputs:
                    (one.folder / INPUT).unlink(missing_ok=True)
                for table in () if one.number in details else DETAIL:
                    one.file(table).unlink(missing_ok=True)
        for file in (self.root / "files").glob("*"):
            if file.name not in wanted:
                file.unlink()

    def copy_pinned(self, target: "History", published: sql.Row, batches: list[Batch]) -> int:
        """Copies every record, and the input that issues and dossiers rest on. Returns how many files that lacks."""
        pinned = self.pinned(batches)
        wanted = {digest for batch in batches for digest in batch.record["input_files"].values()}
        for one in self.refreshes(published):
            if one.file("findings").is_file():  # Only the last refresh has them.
                target.place(one.number).mkdir(parents=True, exist_ok=True)
                shutil.copyfile(one.file("findings"), target.place(one.number) / one.file("findings").name)
            names = [INPUT, RECORD] if one.number in pinned and one.input else [RECORD]
            wanted.update(one.input["files"].values() if INPUT in names else ())
            for name in names:
                if not read_json(copy := target.place(one.number) / name):
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    sync(shutil.copyfile(one.folder / name, copy))
        for pin in batch_folders(self.root / "dossiers"):
            target.pin(int(pin.name))
        return len(target.keep(((self.stored(digest), digest) for digest in wanted), Hashes(None)))
