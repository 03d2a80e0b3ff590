"""Brings the landing folder in step with the input folder."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from nettarief import sql
from nettarief.errors import InputError
from nettarief.hashes import Hashes, signature
from nettarief.inputs import discover, limits, settings
from nettarief.inputs.discover import InputFile
from nettarief.inputs.land import Lander
from nettarief.inputs.receipts import Note, Receipt, Source, short_hash
from nettarief.inputs.rows_file import FAULT_ROWS, ROWS
from nettarief.ledger.store import Batch
from nettarief.period import DUTCH_TIME
from nettarief.project import PACKAGE, fingerprint
from nettarief.warehouse import DEFAULT_MEMORY_LIMIT, Warehouse


@dataclass
class Landed:
    folder: Path
    receipts: list[Receipt]
    files_read: list[str]
    """The files that were new or changed."""
    ledger: list[Batch] = field(default_factory=list)

    @property
    def sources(self) -> list[Source]:
        return [source for receipt in self.receipts for source in receipt.sources]

    @property
    def read_days(self) -> tuple[date, date] | None:
        seconds = [at for source in self.sources for at in (source.first_second, source.last_second) if at]
        days = [datetime.fromtimestamp(second, DUTCH_TIME).date() for second in seconds]
        return (min(days), max(days)) if days else None


def _files_of(receipt: Receipt, landing: Path) -> list[Path]:
    rows = [landing / source.rows_folder / ROWS for source in receipt.sources if source.row_count]
    return rows + [landing / source.faults_folder / FAULT_ROWS for source in receipt.sources if source.fault_count]


def _prune(folder: Path, wanted: set[Path]) -> None:
    for path in sorted(folder.rglob("*"), reverse=True):
        if path.is_file() and path not in wanted:
            path.unlink()
        elif path.is_dir() and not any(path.iterdir()):
            path.rmdir()


def _is_replaced(file: InputFile, overrides: list[InputFile]) -> bool:
    replaced = {table.name for one in overrides for table in one.tables if not table.takes_overrides}
    return bool(file.tables) and all(table.name in replaced for table in file.tables)


def _unused_patterns(folder: Path, files: list[InputFile]) -> list[Note]:
    return [
        Note("unknown_file", f'{settings.NAME} has settings for "{pattern}", which fits no file. Check its spelling.')
        for pattern in settings.read_settings(folder).files
        if not any(settings.fits(file.name, pattern) for file in files)
    ]


def changed_since(folder: Path, warehouse: Warehouse, published: sql.Connection) -> list[str]:
    """The files that are new, changed or removed since the warehouse was published."""
    hashes = Hashes(warehouse.work / "hashes.json")
    now = {file.name: hashes.of(file.path) for file in discover.input_files(folder, skip=warehouse.root)}
    then = published.execute("select file_name, sha256 from audit.files").fetchall()
    return sorted({name for name, _ in now.items() ^ set(then)})


def land_folder(
    folder: Path, warehouse: Warehouse, scenario: Path | None = None, memory_limit: str = DEFAULT_MEMORY_LIMIT
) -> Landed:
    """Land new and changed files, and forget removed ones. Every unusable file is named in one error."""
    landing, reader = warehouse.landing, fingerprint(PACKAGE, "inputs")
    hashes = Hashes(warehouse.work / "hashes.json")
    wanted: set[Path] = set()
    files_read, problems = list[str](), list[str]()

    def land(file: InputFile) -> Receipt | None:
        try:
            before = signature(file.path)
            limits.check_size(before[0])
            digest = hashes.of(file.path)
            # The settings' own receipt names the patterns that fit no file, and so depends on the files' names.
            context = [other.name for other in files] if file.name == settings.NAME else file.settings
            key = short_hash(file.name, digest, reader, context)
            path = landing / "receipts" / f"{key}.json"
            receipt = Receipt.read(path)
            if not (receipt and all(part.exists() for part in _files_of(receipt, landing))):
                receipt = Receipt(file.name, digest, before[0])
                if file.name == settings.NAME:
                    receipt.notes += _unused_patterns(folder, files)
                elif file.name != discover.SCENARIO + settings.NAME:
                    Lander(file, receipt, key, landing, memory_limit).land()
                if signature(file.path) != before:
                    raise InputError("changed while it was being read; run again when it is complete")
                receipt.save(path)
                files_read.append(file.name)
            wanted.update([path, *_files_of(receipt, landing)])
            return receipt
        except InputError as error:
            problems.append(f"{file.name}: {error}.")
        except (PermissionError, FileNotFoundError) as error:
            problems.append(f"{file.name}: cannot be opened ({error.strerror}); check the file and its permissions.")
        return None

    files = discover.input_files(folder, skip=warehouse.outermost)
    if scenario:
        overrides = discover.input_files(scenario, warehouse.outermost, discover.SCENARIO)
        files = [file for file in files if not _is_replaced(file, overrides)] + overrides
    with ThreadPoolExecutor(2) as pool:
        receipts = list(pool.map(land, files))
    hashes.save()
    shutil.rmtree(landing / "scratch", ignore_errors=True)
    if problems:
        more = [f"... and {len(problems) - 20} more files."] * (len(problems) > 20)
        raise InputError("\n".join(sorted(problems)[:20] + more))
    landing.mkdir(exist_ok=True)
    _prune(landing, wanted)
    return Landed(landing, [receipt for receipt in receipts if receipt], sorted(files_read))
