"""The command that asks what if."""

from typing import Annotated

import typer

from nettarief.commands import options
from nettarief.commands.options import DEFAULT_WAREHOUSE, FirstMonth, InputFolder, LastMonth, WarehouseFolder
from nettarief.console import Steps
from nettarief.warehouse import DEFAULT_MEMORY_LIMIT, Warehouse

app = typer.Typer()
_SCENARIO = "A folder of overriding input, or next-year-rates, group-proposal or unweighted-peak."


@app.command()
def compare(
    folder: InputFolder,
    scenario: Annotated[str, typer.Argument(metavar="SCENARIO", help=_SCENARIO)],
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    first: FirstMonth = None,
    last: LastMonth = None,
    memory_limit: options.MemoryLimit = DEFAULT_MEMORY_LIMIT,
    engine: options.EngineName = options.Engine.DUCKDB,
    spark_master: options.SparkMaster = None,
) -> None:
    """Show who pays more or less under other tariffs or rules. The published charges stay as they are."""
    from nettarief import compare as scenarios
    from nettarief.refresh import Job

    options.check_order(first, last)
    job = Job(folder, Warehouse.at(warehouse), first, last, memory_limit, options.master(engine, spark_master))
    file, errors = scenarios.compare(job, scenarios.find_scenario(scenario), Steps())
    scenarios.show_comparison(file)
    raise typer.Exit(options.WITH_ERRORS if errors else 0)
