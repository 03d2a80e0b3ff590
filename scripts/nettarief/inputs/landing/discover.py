"""Finds the files of an input folder, and the tables that their names may stand for."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from nettarief.core.errors import InputError
from nettarief.core.files import is_litter
from nettarief.inputs.contract.schema import Table, plain_name
from nettarief.inputs.contract.settings import NAME, FileSettings, read_settings
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.contract.words import GAS, hints_in
from nettarief.warehouse.folder import OWN_ENTRIES, is_warehouse

TEXT = (".csv", ".tsv", ".txt", ".csv.gz", ".tsv.gz", ".txt.gz")
WORKBOOK = (".xlsx", ".xlsm", ".xls", ".ods")
PARQUET = (".parquet",)
XML = (".xml",)
SCENARIO = "scenario: "


@dataclass(frozen=True)
class InputFile:
    path: Path
    name: str
    """The path within the input folder, or within the scenario's after SCENARIO."""
    settings: FileSettings = field(default_factory=FileSettings)
    otherwise: tuple[Table, ...] = ()
    """The tables that it may hold if its name says none."""
    may_be_any: bool = False
    """Whether its header may then show it to be another table still."""

    def is_a(self, endings: tuple[str, ...]) -> bool:
        return self.name.lower().endswith(endings)

    @property
    def tables(self) -> list[Table]:
        """A table's folder claims its files, unless one bears another table's very name."""
        if self.settings.table:
            return [TABLES[self.settings.table]]
        *folders, own = self.name.removeprefix(SCENARIO).split("/")
        by_folder = [table for folder in folders for table in tables_named(folder)]
        by_name = tables_named(own)
        exact = [table for table in by_name if plain_name(own.partition(".")[0]) in map(plain_name, table.names)]
        return [table for table in by_name if table in by_folder] or exact or by_folder or by_name or [*self.otherwise]


def says_gas(name: str, tables: list[Table]) -> bool:
    """Whether a file of readings can only be gas, or may be gas and has that word in its name."""
    names = {table.name for table in tables}
    own_name = re.split(r"[/\[]", name)[-1]
    return "gas_readings" in names and (len(names) == 1 or hints_in(own_name).commodity == GAS)


def tables_named(name: str) -> list[Table]:
    """The tables with the longest name that `name` starts with. A Dutch name may fit both commodities."""
    plain = plain_name(name)
    lengths = {
        table.name: max((len(known) for known in map(plain_name, table.names) if plain.startswith(known)), default=0)
        for table in TABLES.values()
    }
    longest = max(lengths.values())
    return [TABLES[table] for table, length in lengths.items() if longest and length == longest]


def _is_output(path: Path, root: Path) -> bool:
    """Whether it is a warehouse or dossier in the input folder, or part of a warehouse that is the input folder."""
    if path.parent == root and is_warehouse(root) and OWN_ENTRIES.fullmatch(path.name):
        return True
    return path.is_dir() and (is_warehouse(path) or (path / "manifest.json.sha256").is_file())


def input_files(folder: Path, skip: Path, prefix: str = "") -> list[InputFile]:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Name the folder with the input files, or run `nettarief init`.")
    found, settings = [], read_settings(folder)
    pending, visited = [folder], {skip.resolve(), (skip / "work").resolve(), folder.resolve()}
    while pending:
        for path in pending.pop().iterdir():
            if is_litter(path.name) or path.resolve() in visited or _is_output(path, folder):
                continue
            if path.is_dir():
                visited.add(path.resolve())
                pending.append(path)
            else:
                name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
                own = FileSettings() if name == NAME else settings.for_file(name)
                found.append(InputFile(path, prefix + name, own))
    return sorted(found, key=lambda file: file.name)
