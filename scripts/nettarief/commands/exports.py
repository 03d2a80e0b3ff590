"""The commands that take one connection or file on its own."""

import re
from pathlib import Path
from typing import Annotated

import typer

from nettarief.commands import options
from nettarief.commands.options import FirstMonth, LastMonth
from nettarief.core.period import FIRST_YEAR, LAST_YEAR

app = typer.Typer()
Meter = Annotated[str | None, typer.Option(metavar="NAME", help="One meter, column or EAN of several.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="One sheet of a workbook.")]


def _number(text: str) -> str:
    """Without a thousands separator, a comma and a point can both be the decimal mark."""
    if not re.fullmatch(r"\d{1,8}([.,]\d\d?)?", text.strip()):
        raise typer.BadParameter(f"{text!r} is not a number with at most two decimals; write it as 1250 or 62.5")
    return text.strip().replace(",", ".")


@app.command()
def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A meter export, an e-invoice or another input file.")],
    meter: Meter = None,
    sheet: Sheet = None,
) -> None:
    """Show how a file is read, its monthly totals, and its settings."""
    from nettarief.inputs.landing.discover import XML
    from nettarief.single.inspect import inspect as show
    from nettarief.single.inspect_invoice import inspect_invoice

    if file.name.lower().endswith(XML):
        inspect_invoice(file, meter)
    else:
        show(file, meter, sheet)


@app.command()
def bill(
    operator: Annotated[str, typer.Option(metavar="NAME", help="The grid operator.")],
    capacity: Annotated[str, typer.Option(metavar="SIZE", help='"630 kVA" or 3x25A; for gas, a meter type as G160.')],
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="Exports and e-invoices. A small one needs none.")
    ] = None,
    contracted_kw: Annotated[str | None, typer.Option(parser=_number, metavar="KW", help="Above 3x80A.")] = None,
    contracted_m3h: Annotated[
        str | None, typer.Option(parser=_number, metavar="M3H", help="Of a gas telemetry user.")
    ] = None,
    annual_m3: Annotated[
        str | None, typer.Option(parser=_number, metavar="M3", help="Standard annual use of a G4 or G6.")
    ] = None,
    grid_level: Annotated[str | None, typer.Option(metavar="LEVEL", help="Such as MS or HS/MS.")] = None,
    connection_type: Annotated[str | None, typer.Option(metavar="TYPE", help="Of a gas connection fee.")] = None,
    rates: Annotated[
        int | None, typer.Option(min=FIRST_YEAR, max=LAST_YEAR, metavar="YEAR", help="Price at this year's rates.")
    ] = None,
    tariffs: Annotated[
        Path | None, typer.Option(exists=True, dir_okay=False, metavar="FILE", help="Your own table of tariffs.")
    ] = None,
    meter: Meter = None,
    sheet: Sheet = None,
    first: FirstMonth = None,
    last: LastMonth = None,
    report: Annotated[Path | None, typer.Option(dir_okay=False, metavar="OUT.html", help="Write a page.")] = None,
    estimate: Annotated[
        str | None, typer.Option(parser=_number, metavar="PERCENT", help="Lacking a rate, take the last one plus this.")
    ] = None,
    scenario: Annotated[str | None, typer.Option(metavar="NAME", help=options.SCENARIO_HELP)] = None,
    language: options.LanguageCode = "en",
) -> None:
    """Bill one connection from its meter exports or invoices, or a small one's year."""
    from nettarief.jobs.compare import find_scenario
    from nettarief.single.bill import Asked
    from nettarief.single.bill import bill as run
    from nettarief.single.folder import Contract

    is_gas = capacity.strip().upper().startswith("G")
    gas = {"contracted_m3h": contracted_m3h, "annual_m3": annual_m3, "connection_type": connection_type}
    if foreign := [name for name, value in ({"contracted_kw": contracted_kw} if is_gas else gas).items() if value]:
        raise typer.BadParameter(f"--{foreign[0].replace('_', '-')} does not go with --capacity {capacity}")
    if report and report.resolve() in [file.resolve() for file in [*(files or []), *filter(None, [tariffs])]]:
        raise typer.BadParameter(f"--report {report} would overwrite an input file; name another")
    own = {"capacity": capacity, "contracted_kw": contracted_kw}
    if is_gas:
        own = gas | {"meter_type": capacity, "telemetry": str(bool(contracted_m3h))}
    columns = {"operator": operator, "grid_level": grid_level} | own
    contract = Contract("gas" if is_gas else "electricity", columns, rates, tariffs, estimate)
    if first and last and first > last:
        raise typer.BadParameter(f"--from {first:%Y-%m} is after --to {last:%Y-%m}; swap them")
    asked = Asked(files or [], contract, first, last, meter, sheet, find_scenario(scenario) if scenario else None)
    has_errors = run(asked, report, language)
    raise typer.Exit(options.WITH_ERRORS if has_errors else 0)
