"""The commands that issue invoices and write them."""

import shlex
from datetime import date, datetime
from pathlib import Path
from typing import Annotated, Literal

import typer

from nettarief.commands import options
from nettarief.commands.options import DEFAULT_WAREHOUSE, WarehouseFolder
from nettarief.core.console import Steps, say
from nettarief.core.errors import NettariefError
from nettarief.core.files import require_empty
from nettarief.warehouse.folder import DEFAULT_MEMORY_LIMIT, Warehouse

app = typer.Typer()
_MOST_MESSAGES = 20


@app.command()
def issue(
    through: Annotated[
        date | None,
        typer.Option(
            parser=options.month, metavar="YYYY-MM", help="Last month to invoice; by default the last billed one."
        ),
    ] = None,
    day: Annotated[
        datetime | None,
        typer.Option(
            "--date", formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="The invoices' date; by default today."
        ),
    ] = None,
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be added, and add nothing.")] = False,
    accept_missing: Annotated[
        bool,
        typer.Option(
            "--accept-missing", help="Also issue credits that follow from removed input or a narrower period."
        ),
    ] = False,
    accept_implausible: Annotated[
        bool, typer.Option("--accept-implausible", help="Also issue lines on a value that fails its check.")
    ] = False,
    give_up: Annotated[
        bool, typer.Option("--give-up", help="Stop naming what was not issued in months outside the billed period.")
    ] = False,
    accept_stale: Annotated[
        bool, typer.Option("--accept-stale", help="Issue although the last refresh failed.")
    ] = False,
    confirm_date: Annotated[
        bool, typer.Option("--confirm-date", help="Take a date over a year ahead, or before the last invoices'.")
    ] = False,
    memory_limit: options.MemoryLimit = DEFAULT_MEMORY_LIMIT,
    live_from: Annotated[
        date | None,
        typer.Option("--from", parser=options.month, metavar="YYYY-MM", help="First month ever to invoice; it stays."),
    ] = None,
    hold: Annotated[
        list[str] | None, typer.Option(metavar="DEBTOR", help="Leave this debtor for later; may be repeated.")
    ] = None,
    by: Annotated[str | None, typer.Option(metavar="NAME", help="Who issues.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="With --dry-run, write a workbook and draft PDFs here.")
    ] = None,
    draft: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Issue just what the draft in this folder shows, or refuse.")
    ] = None,
    language: options.LanguageCode = "en",
) -> None:
    """Append invoices and corrections to the ledger."""
    from nettarief.ledger import issue as ledger
    from nettarief.ledger.report import show_issued
    from nettarief.ledger.request import Request, as_drafted
    from nettarief.outputs.language import Language
    from nettarief.outputs.review import Reviewer, party_faults

    if out and not dry_run:
        raise typer.BadParameter("--out goes with --dry-run; `nettarief invoice --batch` writes issued invoices")
    store = Warehouse.at(warehouse)
    request = Request(
        through=through,
        day=day.date() if day else None,
        dry_run=dry_run,
        accept_missing=accept_missing,
        accept_stale=accept_stale,
        confirm_date=confirm_date,
        memory_limit=memory_limit,
        accept_implausible=accept_implausible,
        give_up=give_up,
        live_from=live_from,
        held=tuple(hold or ()),
        by=by,
    )
    if draft:
        request = as_drafted(request, draft)
    if out:
        require_empty(store.check_output(out))
    reviewer = Reviewer(store, request, out, Language(language), Steps()) if out else None
    issued = ledger.issue(store, request, reviewer)
    issued.warnings += party_faults(store, issued.pairs) if issued.pairs else []
    is_unfinished = show_issued(issued, request)
    if reviewer and reviewer.draft_id and issued.objections:
        say(f"\nWrote a draft to {out}. It cannot be issued as it stands.")
    elif reviewer and reviewer.draft_id:
        say(f"\nWrote draft {reviewer.draft_id} to {out}; start with review.xlsx. To issue just that:")
        say(shlex.join(["nettarief", "issue", "--draft", str(out), "--warehouse", str(warehouse)]))
    raise typer.Exit(options.WITH_ERRORS if is_unfinished else 0)


def _say_some(messages: list[str], start: str, style: str) -> None:
    for message in messages[:_MOST_MESSAGES]:
        say(f"{start}{message}", style=style)
    if len(messages) > _MOST_MESSAGES:
        say(f"... and {len(messages) - _MOST_MESSAGES:,} more like these.", style=style)


@app.command()
def invoice(
    arguments: Annotated[
        list[str],
        typer.Argument(
            metavar="[NUMBER] OUT",
            help="Its invoice_id or own number, and a .pdf or .xml file. With --batch, only a folder.",
        ),
    ],
    warehouse: WarehouseFolder = DEFAULT_WAREHOUSE,
    language: options.LanguageCode = "en",
    batch: Annotated[int | None, typer.Option(min=1, metavar="N", help="Write every invoice of this issue.")] = None,
    form: Annotated[
        Literal["pdf", "ubl", "peppol"] | None,
        typer.Option("--format", case_sensitive=False, help="ubl is NLCIUS, and peppol is Peppol BIS 3."),
    ] = None,
) -> None:
    """Write an issued invoice, or all of one issue, as PDF or e-invoice."""
    from nettarief.outputs import send
    from nettarief.outputs.language import Language

    if len(arguments) != (1 if batch else 2) or not (batch or arguments[0].strip("0")):
        raise typer.BadParameter("give an invoice's NUMBER and a file, or --batch N and a folder")
    store, out, tr = Warehouse.at(warehouse), Path(arguments[-1]), Language(language)
    if not batch and form and (out.suffix.lower() == ".xml") == (form == "pdf"):
        raise typer.BadParameter(f"--format {form} goes with a name that ends in {'.pdf' if form == 'pdf' else '.xml'}")
    if batch:
        sent = send.write_batch(store, batch, out, form or "pdf", tr, Steps())
    else:
        sent = send.write_one(store, arguments[0], out, form, tr)
    _say_some(sent.warnings, "Warning: ", "yellow")
    _say_some(sent.failures, "Not written. ", "red")
    if not sent.files:
        raise NettariefError(f"No invoice of batch {batch} could be written.")
    if batch:
        say(f"Wrote {sent.invoice_count:,} of {sent.invoice_count + len(sent.failures):,} invoices to {out}")
    else:
        say(f"Wrote {' and '.join(map(str, sent.files))}")
    raise typer.Exit(options.WITH_ERRORS if sent.failures else 0)
