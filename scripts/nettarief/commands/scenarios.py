"""The command that asks what if."""

from typing import Annotated

import typer

from nettarief.commands import options
from nettarief.commands.options import FirstMonth, InputFolder, LastMonth
from nettarief.core.console import Steps

app = typer.Typer()


@app.command()
def compare(
    folder: InputFolder,
    scenario: Annotated[str, typer.Argument(metavar="SCENARIO", help=options.SCENARIO_HELP)],
    warehouse: options.JobWarehouse = None,
    first: FirstMonth = None,
    last: LastMonth = None,
    memory_limit: options.JobMemoryLimit = None,
    engine: options.EngineName = None,
    spark_master: options.SparkMaster = None,
) -> None:
    """Show who pays more or less under other tariffs or rules. The published charges stay as they are."""
    from nettarief.jobs import compare as scenarios

    job = options.job(folder, warehouse, first, last, memory_limit, engine, spark_master)
    file, errors = scenarios.compare(job, scenarios.find_scenario(scenario), Steps())
    scenarios.show_comparison(file)
    raise typer.Exit(options.WITH_ERRORS if errors else 0)
