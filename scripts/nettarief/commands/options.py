"""Arguments and options that several commands share."""

import re
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from nettarief.period import parse_month

WITH_ERRORS = 3
"""The exit status of a publication that has findings of severity error."""


class Engine(StrEnum):
    DUCKDB = "duckdb"
    SPARK = "spark"


def master(engine: Engine, spark_master: str | None) -> str | None:
    """The Spark master to build on, if any."""
    if spark_master and engine != Engine.SPARK:
        raise typer.BadParameter("--spark-master goes with --engine spark")
    return spark_master or "local[*]" if engine == Engine.SPARK else None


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

MemoryLimit = Annotated[
    str, typer.Option(parser=size, metavar="SIZE", help="Memory for the engine; beyond it, work spills to disk.")
]
EngineName = Annotated[Engine, typer.Option("--engine", case_sensitive=False, help="Where the models run.")]
SparkMaster = Annotated[str | None, typer.Option(metavar="URL", help="A cluster, such as spark://host:7077.")]

PdfFile = Annotated[Path, typer.Argument(metavar="OUT", help="The PDF file to write.")]

DEFAULT_WAREHOUSE = Path("warehouse")


def check_order(first: date | None, last: date | None) -> None:
    if first and last and first > last:
        raise typer.BadParameter(f"--from {first:%Y-%m} is after --to {last:%Y-%m}; swap them")
