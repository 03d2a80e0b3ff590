"""Bills one connection from its exports and invoices, if any. It is a refresh of a made-up folder."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from nettarief.core import sql
from nettarief.core.console import Steps
from nettarief.core.errors import InputError, NettariefError
from nettarief.core.period import month_end
from nettarief.core.seeds import known_operator
from nettarief.inputs.landing.folder import Landed
from nettarief.jobs.refresh import Job, refresh
from nettarief.outputs import load_curve, tariffs
from nettarief.single import files, folder, invoices
from nettarief.single.asking import Asked
from nettarief.single.folder import Contract, Covered
from nettarief.single.shown import Bill, require_lines
from nettarief.warehouse.folder import Warehouse

More = Callable[[Path, sql.Connection, Contract, Covered], None]
"""Adds to the input folder. The connection has the exports' load curve."""


def _months(days: Covered, asked: Asked) -> tuple[date, date]:
    own_first, own_last = days.first_day.replace(day=1), days.last_day.replace(day=1)
    first, last = max(own_first, asked.first or own_first), min(own_last, asked.last or own_last)
    if first > last:
        raise NettariefError(f"The files cover {days.first_day} to {days.last_day}. Correct --from and --to.")
    return first, last


def _refreshed(scratch: Path, days: Covered, asked: Asked, steps: Steps) -> tuple[Warehouse, Landed]:
    job = Job(scratch / "input", Warehouse.at(scratch / "warehouse"), *_months(days, asked), scenario=asked.scenario)
    return job.warehouse, refresh(job, steps)


def _from_files(scratch: Path, asked: Asked, steps: Steps, more: More | None) -> Bill:
    if absent := [path for path in asked.paths if not path.is_file()]:
        raise InputError(f"{absent[0]} is not a file. Name a meter export or an e-invoice.")
    contract, documents = asked.contract, [path for path in asked.paths if path.suffix.lower() == ".xml"]
    found = invoices.invoiced(documents, asked.meter) if documents else None
    spans, borrowed = [Covered(found.ean, found.first_day, found.last_day)] if found else [], None
    name = "contracted_m3h" if contract.commodity == "gas" else "contracted_kw"
    if found and found.contracted and not contract.columns.get(name):
        borrowed = found.contracted
        contract = replace(
            contract,
            columns=contract.columns
            | {name: borrowed}
            | ({"telemetry": "true"} if contract.commodity == "gas" else {}),
        )
    rest = [path for path in asked.paths if path not in documents]
    exports = files.loose_files(rest, table=contract.readings.name, meter=asked.meter, sheet=asked.sheet)
    landed = files.land(exports, scratch / "first look") if exports else None
    with sql.connect() as connection:
        if landed:
            load_curve.declare(connection, landed, contract.readings)
            spans.append(folder.covered(connection, landed, contract.readings))
        if len({span.ean for span in spans} - {files.UNNAMED}) > 1:
            raise InputError(
                f"The invoices are of {spans[0].ean}, and the readings of {spans[1].ean}. Bill one at a time."
            )
        days = Covered(spans[0].ean, min(span.first_day for span in spans), max(span.last_day for span in spans))
        folder.write_folder(scratch / "input", contract, days)
        if landed:
            folder.add_exports(scratch / "input", exports, landed, days)
        if more:
            more(scratch / "input", connection, contract, days)
    folder.add_invoices(scratch / "input", documents)
    warehouse, landed = _refreshed(scratch, days, asked, steps)
    landed.receipts = [one for one in landed.receipts if one.file_name in {file.name for file in exports}]
    return Bill(warehouse, contract, days, landed, has_files=True, borrowed=borrowed)


def _year(scratch: Path, asked: Asked, steps: Steps, year: int) -> Bill:
    first = asked.first or date(year, 1, 1)
    days = Covered(files.UNNAMED, first, month_end(asked.last or first.replace(month=12)))
    shutil.rmtree(scratch / "input", ignore_errors=True)
    folder.write_folder(scratch / "input", asked.contract, days)
    warehouse, landed = _refreshed(scratch, days, asked, steps)
    return Bill(warehouse, asked.contract, days, replace(landed, receipts=[]), has_files=False)


def _without_files(scratch: Path, asked: Asked, steps: Steps) -> Bill:
    """This year, or if nothing names a year and this one lacks rates, the last that has them."""
    contract, named = asked.contract, asked.first or asked.last
    year = named.year if named else contract.rates_year or date.today().year
    bill = _year(scratch, asked, steps, year)
    with bill.warehouse.read() as published:
        segment, category = published.execute("select segment, category from marts.dim_connections").fetchall()[0]
        lacks_rates = sql.value(published, "select count(*) from marts.fct_missing_rates")
    if segment in ("large", "telemetry"):
        raise NettariefError("A large connection pays for what it measured. Name its meter export or its e-invoice.")
    operator = known_operator(contract.columns["operator"] or "")
    years = [
        rate.last_day.year
        for rate in tariffs.known_rates()
        if (rate.operator, rate.commodity, rate.category) == (operator, contract.commodity, category)
        and rate.component in (tariffs.TOTAL, "transport_fixed")
        and rate.last_day.year < year
    ]
    if lacks_rates and years and not (named or contract.rates_year):
        return replace(_year(scratch, asked, steps, max(years)), instead_of=year)
    return bill


@contextmanager
def billed(asked: Asked, steps: Steps, more: More | None = None) -> Iterator[Bill]:
    """Its warehouse lasts as long as the block."""
    with TemporaryDirectory() as name:
        scratch = Path(name)
        bill = _from_files(scratch, asked, steps, more) if asked.paths else _without_files(scratch, asked, steps)
        require_lines(bill)
        yield replace(bill, scenario=asked.scenario.name if asked.scenario else None)
