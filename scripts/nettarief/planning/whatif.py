"""Bills each variant of one connection as a connection of its own, all in one build."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import pyarrow as pa

from nettarief.core import sql
from nettarief.core.console import Steps
from nettarief.core.files import write_csv
from nettarief.core.macros import macros
from nettarief.loads.moving import as_readings
from nettarief.planning import variants
from nettarief.planning.variants import Variant
from nettarief.single import folder
from nettarief.single.asking import Asked
from nettarief.single.bill import billed
from nettarief.single.folder import Contract, Covered
from nettarief.single.shown import Bill, findings_of

_LOAD = """
    select second, local_time, day, date_trunc('month', day)::date as month, length as minutes,
        (1000 * amount)::bigint as milli
    from load_curve where amount is not null and day between ? and ? order by second
"""
_READINGS = """(
    select variant_loads.ean, second, minutes as step,
        {'amount': milli * 0.001, 'feed_in': feed_in, 'inductive': inductive, 'capacitive': capacitive} as reading
    from variant_loads join load_curve using (second) where number > 0
)"""


@dataclass(frozen=True)
class Study:
    bill: Bill
    variants: list[Variant]
    connection: sql.Connection
    """It has the tables of whatif.sql."""
    findings: list[list[dict[str, str]]]
    """Of each variant; after the first, only those that the first does not have."""
    doubts: list[str]

    @property
    def has_errors(self) -> bool:
        return any(one["Severity"] == "error" for own in self.findings for one in own)


class _Clones:
    def __init__(self, wanted: list[Variant]) -> None:
        self.wanted, self.accounts, self.doubts = wanted, list[str](), list[str]()
        self.loads: pa.Table | None = None

    def add(self, input_folder: Path, connection: sql.Connection, contract: Contract, days: Covered) -> None:
        load = connection.execute(_LOAD, [days.first_day, days.last_day]).fetchnumpy()
        self.accounts = [days.ean, *(f"variant {number}" for number in range(1, len(self.wanted)))]
        changed, self.doubts = variants.loads_of(self.wanted, load, contract.readings)
        self.loads = pa.concat_tables(
            pa.table(
                load
                | {"number": pa.repeat(number, len(milli)), "ean": pa.repeat(self.accounts[number], len(milli))}
                | {"has_block": pa.repeat(bool(variant.block), len(milli))}
                | {"milli": milli, "outside_milli": variants.outside_block(variant, load)}
            )
            for number, (variant, milli) in enumerate(zip(self.wanted, changed, strict=True))
        )
        connection.register("variant_loads", self.loads)
        rows = [
            folder.register_row(contract, replace(days, ean=account)) | variant.terms
            for account, variant in zip(self.accounts[1:], self.wanted[1:], strict=True)
        ]
        write_csv(input_folder / "options" / f"{contract.commodity}_connections_of_variants.csv", rows)
        if any(variant.block for variant in self.wanted):  # The question is about today, however old the export is.
            offered = {"name": "timed_rights_offered", "valid_from": days.first_day, "value": 1}
            write_csv(input_folder / "options" / "parameters_of_variants.csv", [offered])
        target = input_folder / "options" / f"{contract.readings.name}_of_variants.parquet"
        sql.write_parquet(connection, as_readings(_READINGS, str(contract.readings.measure)), target)


def _own_findings(bill: Bill, accounts: list[str]) -> list[list[dict[str, str]]]:
    first, *others = (findings_of(bill, account) for account in accounts)
    for one in (one for own in others for one in own):
        one["Details"] = re.sub(r"options/\w+_of_variants\.parquet", "the variant's load", one["Details"])
    known = {(one["Code"], one["Months"]) for one in first}
    return [first, *([one for one in own if (one["Code"], one["Months"]) not in known] for own in others)]


@contextmanager
def study(asked: Asked, wanted: list[Variant], steps: Steps) -> Iterator[Study]:
    clones = _Clones(wanted)
    with billed(asked, steps, clones.add) as bill, sql.connect() as connection:
        findings = _own_findings(bill, clones.accounts)
        connection.execute(f"attach {sql.literal(bill.warehouse.published)} as published (read_only)")
        connection.register("variant_loads", clones.loads)
        connection.execute(f"""
            create view both_lines as
            select number, month, component, is_new, {macros().bridged_columns("lines")}
            from (select distinct number, ean from variant_loads) as variants
            cross join (values (false), (true)) as sides (is_new)
            join published.marts.fct_charges as lines on account_id = if(is_new, ean, {sql.literal(bill.days.ean)});
            create table effects as {macros().bridge("both_lines", ["number", "month", "component"])}
        """)
        sql.run_file(connection, Path(__file__).with_suffix(".sql"), account=bill.days.ean)
        yield Study(bill, wanted, connection, findings, clones.doubts)
