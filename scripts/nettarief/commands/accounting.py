"""The commands of the backup, quotes, claims and the dossier."""

from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from nettarief.commands import options
from nettarief.commands.options import DEFAULT_WAREHOUSE, WarehouseFolder
from nettarief.core.console import Steps, say
from nettarief.core.errors import NettariefError
from nettarief.warehouse.folder import Warehouse

app = typer.Typer()
Folder = Annotated[Path, typer.Argument(metavar="OUT", help="The dossier's folder.")]
Backup = Annotated[Path, typer.Argument(metavar="BACKUP", help="The backup's folder.")]


@app.command()
def backup(folder: Backup, warehouse: WarehouseFolder = DEFAULT_WAREHOUSE) -> None:
    """Add the ledger's new batches, and the input of issues and dossiers, to a backup."""
    from nettarief.ledger.backup import back_up

    copied = back_up(Warehouse.at(warehouse), folder)
    if copied.seal:
        say(f"{folder} holds the ledger through invoice {copied.last_invoice}; new batches: {copied.added}.")
        say(f"Its seal is {copied.seal}.")
    if copied.lacking_files:
        say(f"It lacks {copied.lacking_files:,} input files of issues or dossiers, which were not kept or are damaged.")
    else:
        say(f"{folder} holds the input of every issue and dossier.")


@app.command()
def restore(
    folder: Backup,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    last_invoice: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="The last invoice sent: its invoice_id, or its own number.")
    ] = None,
    seal: Annotated[str | None, typer.Option(metavar="HASH", help="The seal that the last issue printed.")] = None,
) -> None:
    """Put a backup of the ledger in place, unless it is too old."""
    from nettarief.ledger.backup import restore as put_back

    copied = put_back(Warehouse.at(warehouse), folder, seal, last_invoice)
    if copied.seal:
        say(f"Restored the ledger through invoice {copied.last_invoice}. Its seal is {copied.seal}. Refresh next.")
    else:
        say("Restored the input of the dossiers. The backup has no ledger.")
    if copied.set_aside:
        say(f"What was there is now in {copied.set_aside}.")


@app.command()
def quote(
    work: Annotated[str, typer.Argument(metavar="WORK", help="Its work_id.")],
    out: options.PdfFile,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    language: options.LanguageCode = "en",
) -> None:
    """Write the quote for a connection work as a PDF."""
    from nettarief.outputs.language import Language
    from nettarief.outputs.quote import write_quote

    write_quote(Warehouse.at(warehouse), work, out, Language(language))
    say(f"Wrote {out}")


@app.command()
def claim(
    account: Annotated[str, typer.Argument(metavar="ACCOUNT", help="An EAN or group id with received invoices.")],
    out: options.PdfFile,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    threshold: Annotated[
        str, typer.Option(parser=options.number, metavar="EUR", help="Leave out lines that differ by less.")
    ] = "1",
    customer: options.Customer = None,
    language: options.LanguageCode = "en",
) -> None:
    """Write a letter to the operator about what it overcharged."""
    from nettarief.outputs.claim import write_claim
    from nettarief.outputs.language import Language

    asked = Decimal(threshold), customer, date.today(), Language(language)
    done = write_claim(Warehouse.at(warehouse), account.strip(), out, *asked)
    say(f"Wrote {out}. It claims EUR {done.net_eur:,}, or {done.gross_eur:,} with VAT.")
    for remark in done.remarks():
        say(remark)
    say("Before you send it, check the contract in the register, and the rates against the operator's own sheet.")


@app.command()
def dossier(
    out: Folder,
    year: Annotated[int | None, typer.Option(min=2009, max=2098, help="By default the last billed one.")] = None,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    seed: Annotated[int, typer.Option(min=0, max=2**62, help="Decides the samples of lines.")] = 1,
    sample_size: Annotated[int, typer.Option(min=1, max=2000, help="How many cents to draw by amount.")] = 25,
    with_input: Annotated[bool, typer.Option("--with-input", help="Take the input files along.")] = False,
    is_partial: Annotated[bool, typer.Option("--partial", help="Write it although months are not billed.")] = False,
) -> None:
    """Write the accountant's dossier for one year."""
    from nettarief.dossier.write import Asked, write_dossier

    asked = Asked(year, seed, sample_size, is_partial, with_input)
    covered, digest = write_dossier(Warehouse.at(warehouse), out, asked)
    say(f"Wrote the dossier of {covered.year} to {out}; start with dossier.pdf.")
    if covered.limit:
        say(covered.limit, style="yellow")
    say(f"Keep its manifest's SHA-256 somewhere else: {digest}")


@app.command()
def verify(
    out: Folder,
    input_folder: Annotated[
        Path | None, typer.Option("--input", metavar="INPUT", help="Also rebuild from this folder, and compare.")
    ] = None,
    warehouse: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also rebuild from the input that this warehouse or backup kept.")
    ] = None,
) -> None:
    """Check a dossier's hashes, its ledger's chain and every line's arithmetic."""
    from nettarief.dossier.verify import verify as check
    from nettarief.warehouse.history_store import History

    if input_folder and warehouse:
        raise typer.BadParameter("give --input or --warehouse, not both")
    kept = History.of(Warehouse.at(warehouse)) if warehouse else None
    problems, digest = check(out, input_folder, kept, Steps())
    for problem in problems:
        say(problem, style="red")
    if problems:
        raise NettariefError(f"The dossier does not hold. Differences: {len(problems)}.")
    rebuilt = ", and a new build from the input gives the same lines" if input_folder or warehouse else ""
    say(f"The dossier holds: its files and ledger are unaltered, every line follows from its columns{rebuilt}.")
    say(f"Compare its manifest's SHA-256 with the one that was noted: {digest}")
