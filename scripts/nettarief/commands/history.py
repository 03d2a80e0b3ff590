"""The commands that look back, and those about findings and checks."""

import shlex
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from nettarief.commands import options, scheduled
from nettarief.commands.options import DEFAULT_WAREHOUSE, WarehouseFolder
from nettarief.core import project
from nettarief.core.console import as_json, say
from nettarief.warehouse.folder import Warehouse

app = typer.Typer()
NewFolder = Annotated[Path, typer.Argument(metavar="OUT", help="A new or empty folder.")]


@app.command(cls=scheduled.WithJson)
def changes(
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    since: Annotated[int | None, typer.Option(min=1, metavar="N", help="Start from this earlier refresh.")] = None,
    account: Annotated[str | None, typer.Option(metavar="ID", help="Only this account, month by month.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=10_000, metavar="ROWS", help="How many changes to list.")] = 25,
    is_json: options.Json = False,
) -> None:
    """Show what the last refresh changed, and why."""
    from nettarief.outputs.changes import detail, show_detail

    found = detail(Warehouse.at(warehouse), since, account and account.strip(), limit)
    if is_json:
        print(as_json(found))
    else:
        show_detail(found)


@app.command()
def recall(
    number: Annotated[int, typer.Argument(metavar="N", help="Its refresh_id.")],
    out: NewFolder,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
) -> None:
    """Write the input of an earlier refresh, byte for byte."""
    from nettarief.history.recall import recall as write

    refresh = write(Warehouse.at(warehouse), number, out)
    record = refresh.record
    count = len(refresh.input["files"])
    say(f"Wrote the {count:,} files of refresh {number} ({record['refreshed_at_utc']} UTC) to {out}.")
    if (record["code_version"], record["seed_version"]) != (project.code_version(), project.seed_version()):
        say("Other code or seeds than these billed it, which may give other amounts.", style="yellow")
    say(f"It came to EUR {Decimal(record['amount_eur']):,}. To bill it again, in a warehouse of its own:")
    months = ["--from", record["first_month"][:7], "--to", record["last_month"][:7]]
    say(shlex.join(["nettarief", "refresh", str(out), "--warehouse", f"{out.resolve()}-warehouse", *months]))


@app.command()
def acknowledge(
    finding: Annotated[str, typer.Argument(metavar="FINDING", help="Its finding_id.")],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why it needs no action.")],
    by: Annotated[str | None, typer.Option(metavar="NAME", help="Who says so.")] = None,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
) -> None:
    """Quiet a finding, with a reason. It changes no line."""
    from nettarief.jobs.acknowledge import acknowledge as note

    if not reason.strip():
        raise typer.BadParameter("--reason is empty; say why the finding needs no action")
    file, found = note(Warehouse.at(warehouse), finding, reason, by)
    say(f"Acknowledged {found['code']}: {found['message']}")
    say(f"Wrote {file}. It counts from the next refresh; remove the file to take it back.")
    if found["severity"] == "error":
        say("What this error holds or makes provisional stays so, and is not issued.")


@app.command("data-docs")
def data_docs(out: NewFolder, warehouse: WarehouseFolder = DEFAULT_WAREHOUSE) -> None:
    """Write Great Expectations' Data Docs of the last refresh."""
    from nettarief.outputs.data_docs import write_data_docs

    say(f"Open the pages in a browser: {write_data_docs(Warehouse.at(warehouse), out).resolve()}")
    say("They load scripts and styles from the web.")
