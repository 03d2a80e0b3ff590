"""Arguments and options that several commands share."""

from collections.abc import Callable
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal, TypeVar

import typer

from nettarief.core import arguments
from nettarief.core.errors import UsageError
from nettarief.core.project import shipped_scenarios
from nettarief.warehouse.folder import DEFAULT_WAREHOUSE as DEFAULT_WAREHOUSE

Value = TypeVar("Value")
WITH_ERRORS = 3
"""The exit status of a publication that has findings of severity error."""


class Engine(StrEnum):
    DUCKDB = "duckdb"
    SPARK = "spark"


def parser(read: Callable[[str], Value]) -> Callable[[str], Value]:
    """The error then names the option."""

    def parse(text: str) -> Value:
        try:
            return read(text)
        except UsageError as error:
            raise typer.BadParameter(str(error)) from None

    return parse


month, size, number = parser(arguments.month), parser(arguments.size), parser(arguments.number)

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

SCENARIO_HELP = f"A folder of overriding input, or one of {', '.join(shipped_scenarios())}."
Margin = Annotated[
    str | None, typer.Option(parser=number, metavar="PERCENT", help="Advise what covers the peak plus this.")
]
Customer = Annotated[
    str | None, typer.Option(metavar="NAME", help="If the account has had several; by default the last.")
]
