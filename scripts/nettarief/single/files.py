"""Lands files that are named on the command line."""

from dataclasses import replace
from pathlib import Path

from nettarief.core.errors import InputError
from nettarief.inputs.contract.settings import NAME, FileSettings, read_settings
from nettarief.inputs.contract.tables import READING_TABLES
from nettarief.inputs.landing import discover
from nettarief.inputs.landing.discover import InputFile
from nettarief.inputs.landing.folder import Landed, Landing
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, Warehouse

UNNAMED = "connection"
"""The id of the connection of a file that names none."""


def _settings_of(path: Path) -> tuple[str, FileSettings]:
    """The file's name and settings in the nearest folder above it whose settings file knows it."""
    whole = path.absolute()
    for folder in whole.parents[:3]:
        name = whole.relative_to(folder).as_posix()
        if (folder / NAME).is_file() and (found := read_settings(folder).for_file(name)) != FileSettings():
            return name, found
    return path.name, FileSettings()


def loose_files(paths: list[Path], **options: str | None) -> list[InputFile]:
    """`options` are settings from the command line. A file that bears no table's name holds readings."""
    files: dict[str, InputFile] = {}
    for number, path in enumerate(dict.fromkeys(paths), 1):
        if not path.is_file():
            raise InputError(f"{path} is not a file. Name a meter export: csv, txt, xlsx, ods or parquet.")
        name, stated = _settings_of(path)
        given: dict = {key: value for key, value in options.items() if value}
        name = f"{number}/{name}" if name.lower() in files else name
        file = InputFile(path, name, replace(stated, fallback_ean=UNNAMED, **given), otherwise=tuple(READING_TABLES))
        if not file.is_a(discover.TEXT + discover.WORKBOOK + discover.PARQUET):
            raise InputError(f"{path} is not a table that can be read. Save it as csv, xlsx or parquet.")
        files[name.lower()] = file
    return list(files.values())


def land(files: list[InputFile], scratch: Path) -> Landed:
    try:
        return Landing(Warehouse.at(scratch), DEFAULT_MEMORY_LIMIT).land(files)
    except InputError as error:
        if NAME not in str(error):
            raise
        example = f'[files."{files[0].name}"]'
        raise InputError(
            f"{error}\nPut {NAME} beside the file, with its settings under {example}. "
            "The options --meter and --sheet stand for those two settings."
        ) from None
