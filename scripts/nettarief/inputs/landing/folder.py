"""Brings the landing folder in step with the input folder."""

import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.core.hashes import Hashes, signature
from nettarief.core.project import PACKAGE, fingerprint
from nettarief.inputs.contract import limits, settings
from nettarief.inputs.landing import discover
from nettarief.inputs.landing.discover import InputFile
from nettarief.inputs.landing.land import Lander, landed_files, place
from nettarief.inputs.readings import registers
from nettarief.inputs.rows import lists
from nettarief.inputs.rows.receipts import Note, Receipt, Source, short_hash
from nettarief.inputs.rows.rows_file import ROWS, fresh
from nettarief.warehouse import suites
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, Warehouse
from nettarief.warehouse.ledger_store import Batch


@dataclass
class Landed:
    folder: Path
    receipts: list[Receipt]
    files_read: list[str]
    """The files that were new or changed."""
    ledger: list[Batch] = field(default_factory=list)
    is_unchanged: bool = False
    """The published file was built from just this, so the refresh built nothing."""
    paths: dict[str, Path] = field(default_factory=dict)
    """Where each input file is."""

    @property
    def hashes(self) -> dict[str, str]:
        return {receipt.file_name: receipt.sha256 for receipt in self.receipts}

    @property
    def sources(self) -> list[Source]:
        return [source for receipt in self.receipts for source in receipt.sources]


def _stamps(files: list[Path]) -> list[list[int]]:
    return [signature(file)[:2] for file in files if file.is_file()]


def prune(folder: Path, wanted: set[Path]) -> None:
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


def file_hashes(folder: Path, warehouse: Warehouse) -> dict[str, str]:
    hashes = Hashes(warehouse.work / "hashes.json")
    return {file.name: hashes.of(file.path) for file in discover.input_files(folder, skip=warehouse.outermost)}


def changed_since(folder: Path, warehouse: Warehouse, published: sql.Connection) -> list[str]:
    """The files that are new, changed or removed since the warehouse was published."""
    now = file_hashes(folder, warehouse)
    then = published.execute("select file_name, sha256 from audit.files").fetchall()
    return sorted({name for name, _ in now.items() ^ set(then)})


def changed_files(warehouse: Warehouse, published: sql.Connection) -> list[str] | None:
    """Nothing if the input folder cannot be read."""
    try:
        return changed_since(Path(sql.value(published, "select input_folder from audit.refresh")), warehouse, published)
    except (InputError, OSError):
        return None


class Landing:
    """Lands files, unless a receipt shows that they are there. Every unusable file is named in one error."""

    def __init__(self, warehouse: Warehouse, memory_limit: str) -> None:
        self.folder, self.memory_limit = warehouse.landing, memory_limit
        self.reader, self.hashes = fingerprint(PACKAGE, "inputs"), Hashes(warehouse.work / "hashes.json")
        self.wanted: set[Path] = set()
        self.files_read, self.problems = set[str](), list[str]()

    def _once(self, key: int, make: Callable[[], Receipt]) -> Receipt:
        path = self.folder / "receipts" / f"{key}.json"

        def files_of(receipt: Receipt) -> list[Path]:
            return [file for source in receipt.sources for file in landed_files(source, self.folder)]

        receipt = Receipt.read(path)
        if not (receipt and receipt.stamps == _stamps(files_of(receipt))):
            receipt = make()
            receipt.stamps = _stamps(files_of(receipt))
            receipt.save(path)
        self.wanted.update([path, *files_of(receipt)])
        return receipt

    def _file(self, file: InputFile) -> Receipt | None:
        def read() -> Receipt:
            receipt = Receipt(file.name, digest, before[0])
            if file.name.removeprefix(discover.SCENARIO) != settings.NAME and not suites.is_suite(file.name):
                Lander(file, receipt, key, self.folder, self.memory_limit).land()
            if signature(file.path) != before:
                raise InputError("changed while it was being read; run again when it is complete")
            self.files_read.add(file.name)
            return receipt

        try:
            before = signature(file.path)
            limits.check_size(before[0])
            digest = self.hashes.of(file.path)
            key = short_hash(file.name, digest, self.reader, file.settings)
            return self._once(key, read)
        except InputError as error:
            self.problems.append(f"{file.name}: {error}.")
        except (PermissionError, FileNotFoundError) as error:
            remedy = "check the file and its permissions"
            self.problems.append(f"{file.name}: cannot be opened ({error.strerror}); {remedy}.")
        return None

    def _files(self, files: list[InputFile]) -> list[Receipt]:
        with ThreadPoolExecutor(2) as pool:
            receipts = list(pool.map(self._file, files))
        self.hashes.save()
        if problems := sorted(self.problems):
            more = [f"... and {len(problems) - 20} more files."] * (len(problems) > 20)
            raise InputError("\n".join(problems[:20] + more))
        return [receipt for receipt in receipts if receipt]

    def _respelled(self, file: InputFile, receipt: Receipt, registered: set[str]) -> Receipt:
        """The register decides whether a wide file's `Loods (kW)` is the connection `Loods`, or is named in full."""
        pairs = (pair for source in receipt.sources for pair in source.spellings.items())
        names = tuple(sorted(name for name, other in pairs if other in registered and name not in registered))
        return self._files([replace(file, settings=replace(file.settings, respelled=names))])[0] if names else receipt

    def _registered(self, sources: list[Source]) -> set[str]:
        names = [name for source in sources for pair in source.spellings.items() for name in pair]
        registers = [source for source in sources if source.table.endswith("_connections") and source.row_count]
        if not (names and registers):
            return set()
        eans = (f"select ean from {sql.parquet(self.folder / source.rows_folder / ROWS)}" for source in registers)
        with sql.connect() as connection:
            query = f"select list(distinct ean) from ({' union all '.join(eans)}) where ean in (select unnest(?))"
            return set(sql.value(connection, query, names) or [])

    def _differenced(self, source: Source, waiting: list[Source]) -> Source:
        near = registers.neighbours(source, waiting)
        key = short_hash(source.source_id, [other.source_id for other in near])

        def make() -> Receipt:
            scratch = fresh(self.folder / "scratch" / str(key))
            done = replace(registers.difference(source, near, self.folder, scratch, self.memory_limit), source_id=key)
            place(done, scratch, self.folder)
            return Receipt(source.name, "", 0, [done])

        return self._once(key, make).sources[0]

    def land(self, files: list[InputFile]) -> Landed:
        """Afterwards the folder holds these files and no others."""
        try:
            receipts = self._files(files)
            registered = self._registered([source for receipt in receipts for source in receipt.sources])
            receipts = [self._respelled(*pair, registered) for pair in zip(files, receipts, strict=True)]
            waiting = [source for receipt in receipts for source in receipt.sources if source.is_waiting]
            for receipt in receipts:
                receipt.sources = [
                    self._differenced(one, waiting) if one.is_waiting else one for one in receipt.sources
                ]
        finally:
            shutil.rmtree(self.folder / "scratch", ignore_errors=True)
        self.folder.mkdir(exist_ok=True)
        prune(self.folder, self.wanted)
        return Landed(self.folder, receipts, sorted(self.files_read), paths={file.name: file.path for file in files})


def _without_replaced_registers(landed: Landed) -> None:
    """Only its headers and rows tell which register a file holds."""
    replaced = {one.table for one in landed.sources if one.name.startswith(discover.SCENARIO)}
    replaced &= {table.name for table in lists.REGISTERS.values()}
    for receipt in landed.receipts:
        if not receipt.file_name.startswith(discover.SCENARIO):
            receipt.sources = [source for source in receipt.sources if source.table not in replaced]


def land_folder(
    folder: Path,
    warehouse: Warehouse,
    scenario: Path | None = None,
    memory_limit: str = DEFAULT_MEMORY_LIMIT,
    only_adds: bool = False,
) -> Landed:
    """With `only_adds`, the scenario's tables replace none of the input's."""
    files = discover.input_files(folder, skip=warehouse.outermost)
    if scenario:
        overrides = discover.input_files(scenario, warehouse.outermost, discover.SCENARIO)
        files = [file for file in files if only_adds or not _is_replaced(file, overrides)] + overrides
    landed = Landing(warehouse, memory_limit).land(files)
    if not only_adds:
        _without_replaced_registers(landed)
    for receipt in landed.receipts:
        receipt.notes += _unused_patterns(folder, files) if receipt.file_name == settings.NAME else []
    return landed
