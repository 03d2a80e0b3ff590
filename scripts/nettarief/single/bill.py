"""Bills one connection from its exports. It is a refresh of a made-up folder, so the models are the same."""

import re
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

from nettarief.core import sql
from nettarief.core.console import Steps, say, show_table
from nettarief.core.errors import NettariefError
from nettarief.inputs.landing.folder import Landed
from nettarief.jobs.refresh import Job, refresh
from nettarief.outputs import report
from nettarief.single import files, folder, load_curve
from nettarief.single.folder import Contract, Covered
from nettarief.single.inspect import facts
from nettarief.warehouse.folder import Warehouse

_PAGE = Path(__file__).parent / "page.yml"
_FINDINGS = """
    select severity, code, strftime(min(month), '%Y-%m') as month, count(*) as count,
        arg_min(message, (month, message)) as message
    from marts.fct_findings where code != 'invalid_ean'
    group by severity, code, if(code in ('no_tariff', 'hourly_readings', 'doubtful_peak'), '', message)
    order by severity, month nulls first, code, message
"""
_OPTION = re.compile(r"options/\w+_connections\.csv, row 2, column (\w+)")


def _as_option(match: re.Match[str]) -> str:
    return "Option --" + {"meter_type": "capacity"}.get(match[1], match[1]).replace("_", "-")


def _findings(published: sql.Connection) -> list[tuple[str, str, str]]:
    """Worded for someone who has options, and no input folder."""
    found = []
    for row in sql.rows(published, _FINDINGS):
        message = _OPTION.sub(_as_option, row["message"])
        if row["code"] == "no_tariff":
            message += " Give them with --tariffs FILE, or price at a year that has rates, as with --rates 2026."
        months = (row["month"] or "") + f" and {row['count'] - 1} more" * (row["count"] > 1)
        found.append((row["severity"], months, message))
    return found


def _about(contract: Contract, days: Covered) -> list[str]:
    size = contract.columns.get("capacity") or contract.columns.get("meter_type")
    unit = "gas days" if contract.commodity == "gas" else "days"
    lines = [
        f"{contract.columns['operator']}, {contract.commodity}, {size}. Amounts are without VAT.",
        f"The files cover the {unit} from {days.first_day} to {days.last_day}.",
    ]
    if contract.rates_year and {days.first_day.year, days.last_day.year} != {contract.rates_year}:
        lines.append(f"These readings are priced at the rates of {contract.rates_year}, not those of their own time.")
    return lines


def _show(board: dict, about: list[str], findings: list[tuple[str, str, str]], doubts: list[str]) -> None:
    say(f"\n{board['title']}", style="bold")
    say("\n".join(about))
    for panel in (panel for panel in board["sections"][""] if panel.get("is_printed") and panel["rows"]):
        say(f"\n{panel['title']}", style="bold")
        show_table(panel["headers"], panel["rows"], panel["is_number"])
    if findings or doubts:
        say("\nFindings", style="bold")
    for severity, months, message in findings:
        say(f"{severity} {months}".rstrip() + f": {message}", style="red" if severity == "error" else None)
    for doubt in doubts:
        say(doubt)


def _board(published: sql.Connection, landed: Landed, contract: Contract, days: Covered) -> tuple[dict, list, list]:
    load_curve.declare(published, landed, contract.readings)
    unit = load_curve.power_unit(contract.readings)
    findings, doubts = _findings(published), load_curve.doubts(published, unit)
    page = yaml.safe_load(_PAGE.read_text(encoding="utf-8").replace("{unit}", unit))
    panels = [report.panel_of_query(published, panel) for panel in page["panels"]]
    how = [[source.name, step, text] for source in landed.sources for step, text in facts(source).items()]
    listed: dict[str, tuple[list[str], list]] = {
        "Findings": (["Severity", "Month", "Finding"], findings),
        "Gaps, conflicts and spikes": (["In the readings"], [[doubt] for doubt in doubts]),
        "How the files were read": (["File", "Step", "Found"], how),
    }
    panels += [report.panel_of_rows({"title": title, "empty": "None."}, *table) for title, table in listed.items()]
    title = "Network charges" + f" of {days.ean}" * (days.ean != files.UNNAMED)
    board = {"name": "bill", "link": "#bill", "title": title, "about": " ".join(_about(contract, days))}
    return board | {"sections": {"": panels}}, findings, doubts


def _months(days: Covered, first: date | None, last: date | None) -> tuple[date, date]:
    own_first, own_last = days.first_day.replace(day=1), days.last_day.replace(day=1)
    first, last = max(own_first, first or own_first), min(own_last, last or own_last)
    if first > last:
        raise NettariefError(f"The files cover {days.first_day} to {days.last_day}. Correct --from and --to.")
    return first, last


def bill(
    paths: list[Path],
    contract: Contract,
    months: tuple[date | None, date | None],
    page: Path | None,
    meter: str | None,
    sheet: str | None,
) -> bool:
    """Prints the bill, and writes its page. Returns whether it has findings of severity error."""
    exports = files.loose_files(paths, table=contract.readings.name, meter=meter, sheet=sheet)
    with TemporaryDirectory() as name:
        scratch, steps = Path(name), Steps()
        landed = files.land(exports, scratch / "first look")
        with sql.connect() as connection:
            load_curve.declare(connection, landed, contract.readings)
            days = folder.covered(connection, landed, contract.readings)
        folder.write_folder(scratch / "input", exports, landed, contract, days)
        job = Job(scratch / "input", Warehouse.at(scratch / "warehouse"), *_months(days, *months))
        landed = refresh(job, steps)
        landed.receipts = [one for one in landed.receipts if one.file_name in {file.name for file in exports}]
        with job.warehouse.read() as published:
            board, findings, doubts = _board(published, landed, contract, days)
            if not sql.value(published, "select count(*) from marts.fct_charges"):
                reasons = [message for severity, _, message in findings if severity == "error"]
                raise NettariefError("\n".join(["Nothing could be billed.", *reasons[:3]]))
            _show(board, _about(contract, days), findings, doubts)
            if page:
                report.write_pages(published, {page: [board]}, [board])
                say(f"\nOpen the page in a browser: {page.resolve()}")
    return any(severity == "error" for severity, _, _ in findings)
