"""Shows how a file is read, what it adds up to, what is doubtful, and the settings that pin that."""

from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from nettarief.core import sql
from nettarief.core.console import say, show_table
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.contract.settings import NAME, as_toml
from nettarief.inputs.contract.tables import TABLES
from nettarief.inputs.landing.discover import InputFile
from nettarief.inputs.landing.folder import Landed
from nettarief.inputs.rows.receipts import Source
from nettarief.outputs import load_curve
from nettarief.single import files

_MONTHS = """
    select ean, strftime(day, '%Y-%m') as month, sum(amount), sum(feed_in), max(power),
        strftime(arg_max(local_time, (power, -second)) filter (power is not null), '%Y-%m-%d %H:%M'), count(amount)
    from load_curve group by all order by ean, month
"""
_MOST_MONTHS = 120


def rows_text(source: Source) -> str:
    tally = source.tally
    reasons = f" ({tally.reasons})" * bool(tally.set_aside)
    return (
        f"{tally.landed + tally.duplicate + tally.set_aside_count:,}: {tally.landed:,} used, "
        f"{tally.duplicate:,} duplicate, {tally.set_aside_count:,} set aside{reasons}"
    )


def facts(source: Source) -> dict[str, str]:
    return {"Read as": source.how_read, **source.evidence, "Rows": rows_text(source)}


def _show_months(connection: sql.Connection, table: Table) -> None:
    months, is_gas = connection.execute(_MONTHS).fetchall(), table.measure == "m3"
    headers = ["Connection", "Gas month" if is_gas else "Month", "m3" if is_gas else "kWh", "Feed-in kWh"]
    headers += [f"Peak {load_curve.power_unit(table)}", "Peak from", "Readings"]
    shown = [at for at in range(len(headers)) if any(row[at] is not None for row in months)]
    if months:
        say()
        show_table([headers[at] for at in shown], ([row[at] for at in shown] for row in months[:_MOST_MONTHS]))
    if len(months) > _MOST_MONTHS:
        say(f"... and {len(months) - _MOST_MONTHS:,} more months. Pick one connection with --meter.")


def _doubts(landed: Landed) -> list[str]:
    found = []
    with sql.connect() as connection:
        for table in (TABLES[name] for name in dict.fromkeys(source.table for source in landed.sources)):
            if table.measure:
                load_curve.declare(connection, landed, table)
                _show_months(connection, table)
                found += load_curve.doubts(connection, load_curve.power_unit(table))
        found += load_curve.faults(connection, landed, landed.sources)
    return found + [note.message for receipt in landed.receipts for note in receipt.notes]


def _settings(file: InputFile, sources: list[Source]) -> str:
    """Settings hold for all sheets of a file, so only those on which its sources agree are pinned."""
    first, stated = sources[0].settings or {"table": sources[0].table}, asdict(file.settings)
    pinned = {
        key: value for key, value in first.items() if all(one.settings.get(key, value) == value for one in sources)
    }
    pinned["columns"] = pinned.get("columns", {}) | stated.pop("columns")
    pinned |= {key: value for key, value in stated.items() if value is not None}
    if pinned.get("ean") == files.UNNAMED:
        pinned["ean"] = "the connection's EAN"
    return as_toml(file.name, pinned)


def inspect(path: Path, meter: str | None, sheet: str | None) -> None:
    (file,) = files.loose_files([path], meter=meter, sheet=sheet)
    with TemporaryDirectory() as scratch:
        landed = files.land([replace(file, may_be_any=True)], Path(scratch))
        for source in landed.sources:
            say(f"{source.name}: {source.table}", style="bold")
            for step, found in facts(source).items():
                say(f"  {step:<15}{found}")
        doubts = _doubts(landed)
    say("\nDoubtful" if doubts else "\nNothing is doubtful.", style="bold")
    for doubt in doubts:
        say(f"  {doubt}")
    if landed.sources:
        say(f"\nTo have a refresh read it so, paste this in the input folder's {NAME}:\n", style="bold")
        say(_settings(file, landed.sources).rstrip())
