"""The commands that read the published warehouse."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from nettarief.commands import options, scheduled
from nettarief.commands.options import DEFAULT_WAREHOUSE, WarehouseFolder
from nettarief.core.console import as_json, say
from nettarief.warehouse.folder import Warehouse

app = typer.Typer()


@app.command()
def report(
    out: Annotated[Path, typer.Argument(metavar="OUT", help="A folder, or one .html file.")],
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    account: Annotated[
        str | None, typer.Option(help="The connection to show; by default the furthest over its contract.")
    ] = None,
    only: Annotated[
        str | None, typer.Option(metavar="ACCOUNT", help="Write this account's page alone, to pass on.")
    ] = None,
    customer: options.Customer = None,
    language: options.LanguageCode = "en",
) -> None:
    """Write the dashboards as HTML that works offline."""
    from nettarief.pages.report import write_account, write_report

    if only is not None and (account or not only.strip() or out.suffix.lower() != ".html"):
        raise typer.BadParameter("--only takes an account, writes one file that ends in .html, and excludes --account")
    if customer and not only:
        raise typer.BadParameter("--customer goes with --only")
    if only:
        if holder := write_account(Warehouse.at(warehouse), out, only.strip(), customer, language):
            say(f"It has {holder.customer} alone, {holder.first_day} to {holder.last_day}. See --customer.")
        say(f"Open the page in a browser: {out.resolve()}")
        return
    say(f"Open the dashboards in a browser: {write_report(Warehouse.at(warehouse), out, account, language).resolve()}")


@app.command()
def serve(
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8050,
    language: options.LanguageCode = "en",
) -> None:
    """Serve the dashboards on 127.0.0.1, read-only."""
    from nettarief.pages.server import serve as run

    run(Warehouse.at(warehouse), port, language)


@app.command()
def export(
    out: Annotated[str, typer.Argument(metavar="OUT", help="A folder, one .xlsx file, or postgresql://HOST/DATABASE.")],
    form: Annotated[
        Literal["xlsx", "csv", "dutch-csv", "parquet"],
        typer.Option("--format", case_sensitive=False, help="dutch-csv opens in Dutch Excel."),
    ] = "xlsx",
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    mart: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only this mart; may be repeated.")] = None,
) -> None:
    """Write the marts as a workbook, CSV or Parquet, or load them into PostgreSQL."""
    from nettarief.outputs import export as files
    from nettarief.outputs import postgres

    path: object
    if out.startswith(("postgresql://", "postgres://")):
        path, count = postgres.export(Warehouse.at(warehouse), out, mart or [])
    elif "://" in out:
        raise typer.BadParameter("OUT is a folder, a file, or a URL that starts with postgresql://")
    else:
        path, count = files.export(Warehouse.at(warehouse), Path(out), form, mart or [])
    say(f"Wrote {count} mart{'s' * (count != 1)} to {path}")


@app.command()
def query(
    text: Annotated[str, typer.Argument(metavar="SQL", help="A query in DuckDB's dialect.")],
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    form: Annotated[
        Literal["table", "csv", "json"], typer.Option("--format", help="json is a line per row.")
    ] = "table",
) -> None:
    """Run SQL on the published warehouse."""
    from nettarief.outputs.query import run_query

    run_query(Warehouse.at(warehouse), text, form)


@app.command()
def docs(out: Annotated[Path, typer.Argument(metavar="OUT", help="The folder to write.")] = Path("lineage")) -> None:
    """Write dbt's site of the models and their lineage."""
    from nettarief.outputs.lineage import write_site

    say(f"Open the site in a browser: {write_site(out).resolve()}")


@app.command(cls=scheduled.WithJson)
def status(
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    is_json: options.Json = False,
    max_age: Annotated[
        float | None, typer.Option(min=0, metavar="HOURS", help="Fail if the last publication is older.")
    ] = None,
    max_reading_age: Annotated[
        float | None,
        typer.Option(min=0, metavar="HOURS", help="Fail if the newest reading is older, or there is none."),
    ] = None,
) -> None:
    """Show the last refresh, its period, findings and freshness."""
    from nettarief.jobs import status as state

    found = state.status(Warehouse.at(warehouse))
    if is_json:
        print(as_json(found))
    else:
        state.show_status(found)
    alarms = state.alarms(found, max_age, max_reading_age)
    for alarm in alarms:
        say(f"Error: {alarm}", style="red", stderr=True)
    raise typer.Exit(1 if alarms else options.WITH_ERRORS if found["errors"] else 0)
