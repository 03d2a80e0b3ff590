"""The commands that bill a portfolio aside, or look ahead."""

from pathlib import Path
from typing import Annotated

import typer

from nettarief.commands import options
from nettarief.commands.options import DEFAULT_WAREHOUSE, FirstMonth, InputFolder, LastMonth, WarehouseFolder
from nettarief.core import arguments
from nettarief.core.console import Steps
from nettarief.core.period import FIRST_YEAR, LAST_YEAR
from nettarief.warehouse.folder import Warehouse

app = typer.Typer()
Year = Annotated[int, typer.Option(min=FIRST_YEAR + 1, max=LAST_YEAR, metavar="YEAR", help="The calendar year.")]
Out = Annotated[Path | None, typer.Option(dir_okay=False, metavar="OUT.xlsx", help="Write a workbook.")]


def _checked(out: Path | None, warehouse: Warehouse, folder: Path | None = None) -> Path | None:
    """Before the work, which may take long."""
    if out and out.suffix.lower() != ".xlsx":
        raise typer.BadParameter(f"--out {out} must end in .xlsx")
    if out and not out.resolve().parent.is_dir():
        raise typer.BadParameter(f"--out {out} is in a folder that does not exist")
    if out and folder and out.resolve().is_relative_to(folder.resolve()):
        raise typer.BadParameter(f"--out {out} is in the input folder, where it would be read as input")
    return warehouse.check_output(out) if out else None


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
    from nettarief.jobs import asking
    from nettarief.jobs import compare as scenarios

    job = asking.job(folder, warehouse, first, last, memory_limit, engine, spark_master)
    file, errors = scenarios.compare(job, scenarios.find_scenario(scenario), Steps())
    scenarios.show_comparison(file)
    raise typer.Exit(options.WITH_ERRORS if errors else 0)


@app.command()
def budget(
    folder: InputFolder,
    year: Year,
    index: Annotated[
        str | None,
        typer.Option(
            parser=options.parser(arguments.percentage),
            metavar="PERCENT",
            help="Lacking a rate, take the last one plus this.",
        ),
    ] = None,
    out: Out = None,
    warehouse: options.JobWarehouse = None,
    memory_limit: options.JobMemoryLimit = None,
) -> None:
    """Forecast a year's charges from the latest readings, against the year before."""
    from nettarief.jobs import asking
    from nettarief.planning.budget import budget as run

    job = asking.job(folder, warehouse, memory_limit=memory_limit)
    errors = run(job, year, index, _checked(out, job.warehouse, folder), Steps())
    raise typer.Exit(options.WITH_ERRORS if errors else 0)


@app.command()
def advice(
    folder: InputFolder,
    margin: options.Margin = None,
    out: Out = None,
    warehouse: options.JobWarehouse = None,
    first: FirstMonth = None,
    last: LastMonth = None,
    memory_limit: options.JobMemoryLimit = None,
) -> None:
    """Advise contracts, gas day contracts and fuses, and set each group against its members."""
    from nettarief.jobs import asking
    from nettarief.planning.advice import advise

    job = asking.job(folder, warehouse, first, last, memory_limit)
    errors = advise(job, margin, _checked(out, job.warehouse, folder), Steps())
    raise typer.Exit(options.WITH_ERRORS if errors else 0)


@app.command()
def proposal(year: Year, out: Out = None, warehouse: WarehouseFolder = DEFAULT_WAREHOUSE) -> None:
    """Set a year's derived rates against the allowed revenue and the year before."""
    from nettarief.outputs.proposal import propose

    errors = propose(Warehouse.at(warehouse), year, _checked(out, Warehouse.at(warehouse)))
    raise typer.Exit(options.WITH_ERRORS if errors else 0)
