"""Arguments and options that several commands share."""

import re
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from nettarief.core.period import parse_month
from nettarief.core.project import shipped_scenarios
from nettarief.inputs.contract.settings import read_settings
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, Warehouse

if TYPE_CHECKING:
    from nettarief.history.chronicle import Keeping
    from nettarief.jobs.refresh import Job

WITH_ERRORS = 3
"""The exit status of a publication that has findings of severity error."""


class Engine(StrEnum):
    DUCKDB = "duckdb"
    SPARK = "spark"


def month(text: str) -> date:
    try:
        return parse_month(text)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


def size(text: str) -> str:
    if not re.fullmatch(r"[1-9]\d*(\.\d+)?\s*[MG]i?B", text, re.IGNORECASE):
        raise typer.BadParameter(f"{text!r} is not a size; write it as 2GB or 800MB")
    return text


InputFolder = Annotated[Path, typer.Argument(metavar="INPUT", help="The folder with the input files.")]
WarehouseFolder = Annotated[Path, typer.Option("--warehouse", metavar="DIR", help="The warehouse folder.")]
FirstMonth = Annotated[
    date | None, typer.Option("--from", parser=month, metavar="YYYY-MM", help="First month to bill.")
]
LastMonth = Annotated[date | None, typer.Option("--to", parser=month, metavar="YYYY-MM", help="Last month to bill.")]

_MEMORY = typer.Option(parser=size, metavar="SIZE", help="Memory for the engine; beyond it, work spills to disk.")
MemoryLimit = Annotated[str, _MEMORY]
JobMemoryLimit = Annotated[str | None, _MEMORY]
JobWarehouse = Annotated[
    Path | None, typer.Option("--warehouse", metavar="DIR", help="The warehouse folder.  [default: warehouse]")
]
EngineName = Annotated[Engine | None, typer.Option("--engine", case_sensitive=False, help="Where the models run.")]
SparkMaster = Annotated[str | None, typer.Option(metavar="URL", help="A cluster, such as spark://host:7077.")]

LanguageCode = Annotated[
    Literal["en", "nl"],
    typer.Option("--language", case_sensitive=False, help="nl gives Dutch words, numbers and dates."),
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
PdfFile = Annotated[Path, typer.Argument(metavar="OUT", help="The PDF file to write.")]

DEFAULT_WAREHOUSE = Path("warehouse")


def job(
    folder: Path,
    warehouse: Path | None,
    first: date | None,
    last: date | None,
    memory_limit: str | None = None,
    engine: Engine | None = None,
    spark_master: str | None = None,
) -> "Job":
    """What the command line leaves open comes from the input folder's settings, and else from the defaults."""
    from nettarief.jobs.refresh import Job

    stated = read_settings(folder).defaults
    first, last = first or stated.get("from"), last or stated.get("to")
    if first and last and first > last:
        raise typer.BadParameter(f"--from {first:%Y-%m} is after --to {last:%Y-%m}; swap them")
    is_spark = (engine or stated.get("engine")) == Engine.SPARK
    if spark_master and not is_spark:
        raise typer.BadParameter("--spark-master goes with --engine spark")
    return Job(
        folder,
        Warehouse.at(warehouse or (folder / stated["warehouse"] if "warehouse" in stated else DEFAULT_WAREHOUSE)),
        first,
        last,
        memory_limit or size(stated.get("memory_limit", DEFAULT_MEMORY_LIMIT)),
        spark_master or stated.get("spark_master", "local[*]") if is_spark else None,
    )


def keeping(folder: Path, keep: int | None, compares: bool | None) -> "Keeping":
    from nettarief.history.chronicle import Keeping

    stated, usual = read_settings(folder).defaults, Keeping()
    return Keeping(
        stated.get("keep", usual.refreshes) if keep is None else keep,
        stated.get("changes", usual.compares) if compares is None else compares,
    )


SCENARIO_HELP = f"A folder of overriding input, or one of {', '.join(shipped_scenarios())}."
