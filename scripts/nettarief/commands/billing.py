"""The commands that take input to charges."""

import shlex
from contextlib import nullcontext
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from nettarief.commands import options, scheduled
from nettarief.commands.options import DEFAULT_WAREHOUSE, FirstMonth, InputFolder, LastMonth, WarehouseFolder
from nettarief.core.console import Steps, as_json, say
from nettarief.core.period import FIRST_YEAR, LAST_YEAR
from nettarief.outputs import summary
from nettarief.warehouse.folder import Warehouse

app = typer.Typer()


@app.command()
def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")]) -> None:
    """Write an example input folder to edit."""
    from nettarief.example import ABOUT, write_example

    write_example(folder)
    say(f"Wrote an example to {folder}. {ABOUT}")
    say(f"Bill it with: nettarief refresh {shlex.quote(str(folder))}")


@app.command()
def load(
    folder: InputFolder,
    warehouse: options.JobWarehouse = None,
    first: FirstMonth = None,
    last: LastMonth = None,
) -> None:
    """Load the input only, for people who run dbt themselves."""
    from nettarief.jobs import asking
    from nettarief.jobs import refresh as jobs

    job = asking.job(folder, warehouse, first, last)
    summary.show_sources(jobs.load(job, Steps()))
    setting = (
        ""
        if job.warehouse.work == DEFAULT_WAREHOUSE.resolve() / "work"
        else f"NETTARIEF_BUILD={shlex.quote(str(job.warehouse.build))} "
    )
    say(f"\nLoaded into {job.warehouse.build}. At the project's root, run: {setting}dbt build")


@app.command(cls=scheduled.WithLog)
def refresh(
    folder: InputFolder,
    warehouse: options.JobWarehouse = None,
    first: FirstMonth = None,
    last: LastMonth = None,
    memory_limit: options.JobMemoryLimit = None,
    engine: options.EngineName = None,
    spark_master: options.SparkMaster = None,
    is_json: options.Json = False,
    is_forced: Annotated[bool, typer.Option("--force", help="Build also if nothing has changed.")] = False,
    keep: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Keep the input of the last N refreshes.  [default: 30]")
    ] = None,
    compares: Annotated[
        bool | None, typer.Option("--changes/--no-changes", help="Work out what changed since the last refresh.")
    ] = None,
) -> None:
    """Load, build, audit and publish the warehouse."""
    from nettarief import api

    done = api.refresh(
        folder,
        warehouse,
        first=first,
        last=last,
        memory_limit=memory_limit,
        engine=engine,
        spark_master=spark_master,
        force=is_forced,
        keep=keep,
        changes=compares,
        progress=True,
    )
    if is_json:
        print(as_json(done.summary))
    else:
        summary.show_sources(done.landed)
        summary.show_summary(done.summary)
        summary.show_next_steps(Warehouse(done.file.parent))
    raise typer.Exit(options.WITH_ERRORS if done.errors else 0)


@app.command()
def tariffs(
    operator: Annotated[str, typer.Argument(metavar="OPERATOR", help="Its short name, legal name or EAN-13.")],
    year: Annotated[int, typer.Argument(min=FIRST_YEAR, max=LAST_YEAR, metavar="YEAR", help="The calendar year.")],
    template: Annotated[
        Path | None, typer.Option(dir_okay=False, metavar="OUT.xlsx", help="Write the missing rows, to fill in.")
    ] = None,
    warehouse: Annotated[Path | None, typer.Option(metavar="DIR", help="Count this warehouse's own rates too.")] = None,
) -> None:
    """List an operator's known rates, and those that are missing."""
    from nettarief.outputs import tariffs as sheets

    if template and template.suffix.lower() != ".xlsx":
        raise typer.BadParameter(f"--template {template} must end in .xlsx")
    with Warehouse.at(warehouse).read() if warehouse else nullcontext() as published:
        sheet = sheets.sheet_of(operator, year, sheets.known_rates(published))
    sheets.show(sheet, has_template=bool(template))
    if template and sheets.write_template(sheet, template):
        say(f"\nWrote {template}. Fill in the rates that you need, without VAT, and put it in your input folder.")
    elif sheet.missing():
        say("\nTo get these as rows to fill in, add --template tariffs.xlsx")


@app.command()
def explain(
    account: Annotated[str, typer.Argument(metavar="ACCOUNT", help="An EAN, group id or shipper.")],
    month: Annotated[date, typer.Argument(parser=options.month, metavar="YYYY-MM", help="The billed month.")],
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
) -> None:
    """Show each line's arithmetic, article and tariff source."""
    from nettarief.outputs.explain import explain as show

    show(Warehouse.at(warehouse), account.strip(), month)
