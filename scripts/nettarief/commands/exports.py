"""The commands that take one connection or file on its own."""

from pathlib import Path
from typing import Annotated

import typer

from nettarief.commands import options, scheduled
from nettarief.commands.options import FirstMonth, LastMonth
from nettarief.core.console import Steps
from nettarief.core.period import FIRST_YEAR, LAST_YEAR

app = typer.Typer()
Meter = Annotated[str | None, typer.Option(metavar="NAME", help="One meter, column or EAN of several.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="One sheet of a workbook.")]
Operator = Annotated[str, typer.Option(metavar="NAME", help="The grid operator.")]
Capacity = Annotated[str, typer.Option(metavar="SIZE", help='"630 kVA" or 3x25A; for gas, a meter type as G160.')]
ContractedKw = Annotated[str | None, typer.Option(parser=options.number, metavar="KW", help="Above 3x80A.")]
ContractedM3h = Annotated[
    str | None, typer.Option(parser=options.number, metavar="M3H", help="Of a gas telemetry user.")
]
AnnualM3 = Annotated[
    str | None, typer.Option(parser=options.number, metavar="M3", help="Standard annual use of a G4 or G6.")
]
GridLevel = Annotated[str | None, typer.Option(metavar="LEVEL", help="Such as MS or HS/MS.")]
ConnectionType = Annotated[str | None, typer.Option(metavar="TYPE", help="Of a gas connection fee.")]
Congestion = Annotated[bool, typer.Option("--congestion", help="The area is congested, so the contract cannot rise.")]
Rates = Annotated[
    int | None, typer.Option(min=FIRST_YEAR, max=LAST_YEAR, metavar="YEAR", help="Price at this year's rates.")
]
Tariffs = Annotated[
    Path | None, typer.Option(exists=True, dir_okay=False, metavar="FILE", help="Your own table of tariffs.")
]
Report = Annotated[Path | None, typer.Option(dir_okay=False, metavar="OUT.html", help="Write a page.")]
Estimate = Annotated[
    str | None,
    typer.Option(parser=options.number, metavar="PERCENT", help="Lacking a rate, take the last one plus this."),
]
Scenario = Annotated[str | None, typer.Option(metavar="NAME", help=options.SCENARIO_HELP)]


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
    context: typer.Context,
    operator: Operator,
    capacity: Capacity,
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="Exports and e-invoices. A small one needs none.")
    ] = None,
    contracted_kw: ContractedKw = None,
    contracted_m3h: ContractedM3h = None,
    annual_m3: AnnualM3 = None,
    grid_level: GridLevel = None,
    connection_type: ConnectionType = None,
    congestion: Congestion = False,
    margin: options.Margin = None,
    rates: Rates = None,
    tariffs: Tariffs = None,
    meter: Meter = None,
    sheet: Sheet = None,
    first: FirstMonth = None,
    last: LastMonth = None,
    report: Report = None,
    estimate: Estimate = None,
    scenario: Scenario = None,
    language: options.LanguageCode = "en",
) -> None:
    """Bill one connection from its meter exports or invoices, or a small one's year."""
    from nettarief.single.asking import ask
    from nettarief.single.bill import billed
    from nettarief.single.shown import show

    asked = ask(files or [], context.params)
    asked.check_output("--report", report)
    with billed(asked, Steps()) as done:
        has_errors = show(done, report, language)
    raise typer.Exit(options.WITH_ERRORS if has_errors else 0)


@app.command(cls=scheduled.WithJson)
def whatif(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Meter exports of one connection.")],
    operator: Operator,
    capacity: Capacity,
    battery: Annotated[list[str] | None, typer.Option(metavar="SIZE", help="A battery, as 100kW/200kWh.")] = None,
    sweep: Annotated[str | None, typer.Option(metavar="SIZE", help="Batteries in equal steps up to this.")] = None,
    steps: Annotated[int, typer.Option(min=2, max=50, help="The number of batteries in a sweep.")] = 5,
    round_trip: Annotated[float, typer.Option(min=10, max=100, metavar="PERCENT", help="Of a battery.")] = 90,
    add_load: Annotated[
        list[str] | None, typer.Option(metavar="LOAD", help='An export, or a schedule as "44kW Mon-Fri 08:00-17:00".')
    ] = None,
    growth: Annotated[list[str] | None, typer.Option(metavar="PERCENT", help="All offtake grows by this.")] = None,
    block: Annotated[
        list[str] | None, typer.Option(metavar="HOURS", help='A time-block right, as "22:00-06:00; Sat-Sun".')
    ] = None,
    combine: Annotated[
        bool, typer.Option("--combine", help="Also each added load or growth with each battery.")
    ] = False,
    is_json: options.Json = False,
    contracted_kw: ContractedKw = None,
    contracted_m3h: ContractedM3h = None,
    annual_m3: AnnualM3 = None,
    grid_level: GridLevel = None,
    connection_type: ConnectionType = None,
    congestion: Congestion = False,
    margin: options.Margin = None,
    rates: Rates = None,
    tariffs: Tariffs = None,
    meter: Meter = None,
    sheet: Sheet = None,
    first: FirstMonth = None,
    last: LastMonth = None,
    report: Report = None,
    estimate: Estimate = None,
    scenario: Scenario = None,
    language: options.LanguageCode = "en",
) -> None:
    """Bill a meter export with a battery, an added load, growth or a time block. Each is a variant."""
    from nettarief.planning import variants, whatif_shown
    from nettarief.planning.whatif import study
    from nettarief.single.asking import ask

    asked = ask(files, context.params)
    batteries = variants.batteries(battery or [], sweep, steps, round_trip)
    wanted = variants.variants(asked, batteries, add_load or [], growth or [], block or [], combine)
    asked.check_output("--report", report, *map(Path, add_load or []))
    with study(asked, wanted, Steps()) as done:
        whatif_shown.show(done, is_json, report, language)
    raise typer.Exit(options.WITH_ERRORS if done.has_errors else 0)
