"""Meter exports: the columns that they have beyond the contract's, and what their header and name reveal."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nettarief.errors import InputError
from nettarief.inputs.grid import Batch
from nettarief.inputs.kinds import Number, Text
from nettarief.inputs.schema import Column, Table

DATE = "date"
REGISTERS = {"kwh": ("import_t1", "import_t2"), "kwh_feed_in": ("export_t1", "export_t2"), "m3": ("gas_register",)}
"""The cumulative registers that add up to each column of the contract."""
UNBOUNDED = Number(3, most=10**12)
_REGISTER_HEADERS = {
    "import_t1": "Import T1 kWh; Levering T1; Levering laag; Telwerk 1; Meterstand laag; Meterstand; Stand",
    "import_t2": "Import T2 kWh; Levering T2; Levering normaal; Telwerk 2; Meterstand normaal",
    "export_t1": "Export T1 kWh; Teruglevering T1; Teruglevering laag; Telwerk 3",
    "export_t2": "Export T2 kWh; Teruglevering T2; Teruglevering normaal; Telwerk 4",
    "gas_register": "Total gas used; Gasmeterstand; Meterstand gas; Meterstand m3",
}


@cache
def widened(table: Table) -> Table:
    """The table with the further columns of exports."""
    if not table.measure:
        return table
    names = [register for column, registers in REGISTERS.items() if column in table.by_name for register in registers]
    registers = [Column(name, UNBOUNDED, "A register", _REGISTER_HEADERS[name]) for name in names]
    return replace(
        table, columns=(*table.columns, *registers, Column(DATE, Text(), "The time's day", "Datum; Dag; day"))
    )


def ean_named(file_name: str, titles: list[list[str]]) -> str | None:
    """The one EAN in the lines above the header and in the file's name."""
    text = " ".join([file_name, *(cell for row in titles for cell in row)])
    found = sorted(set(re.findall(r"(?<!\d)\d{18}(?!\d)", text)))
    if len(found) > 1:
        raise InputError(
            f"has no EAN column, and its name and title lines name {' and '.join(found[:2])}. Set ean "
            f"for this file in nettarief.toml"
        )
    return found[0] if found else None


def _ends_its_day(days: np.ndarray, is_midnight: np.ndarray, is_late: np.ndarray) -> np.ndarray:
    """Whether a 00:00 stands next to the last hour of the same date, and so means 24:00."""
    found = np.zeros(len(days), bool)
    for step in (1, -1):
        neighbour = np.maximum.accumulate(np.where(is_midnight[::step], 0, np.arange(len(days))))
        found |= (is_late[::step][neighbour] & (days[::step][neighbour] == days[::step]))[::step]
    return found & is_midnight


def with_dates(batch: Batch, date_at: int, time_at: int, is_end: bool) -> Batch:
    """Put each row's date before its time of day. Of a span such as 00:00 - 00:15 the start counts."""
    dates, times = (pc.utf8_trim_whitespace(batch.columns[at].dictionary_decode()) for at in (date_at, time_at))
    dates = pc.replace_substring_regex(dates, r"[ T]00:00(:00)?$", "")
    if is_end:
        is_midnight, is_late = (
            pc.match_substring_regex(times, pattern).to_numpy(zero_copy_only=False)
            for pattern in (r"^0?0[:.]00([:.]00)?$", r"^23[:.]")
        )
        days = dates.dictionary_encode().indices.to_numpy()
        times = pc.if_else(_ends_its_day(days, is_midnight, is_late), "24:00", times)
    else:
        times = pc.replace_substring_regex(times, r"^(\d\d?:\d\d) ?- ?\d\d?:\d\d$", r"\1")
    is_clock = pc.match_substring_regex(times, r"^\d\d?[:.]\d\d(:|$| ?[aApP][mM])")
    joined = pc.if_else(is_clock, pc.binary_join_element_wise(dates, times, " "), times)
    return replace(batch, columns=[*batch.columns[:time_at], joined.dictionary_encode(), *batch.columns[time_at + 1 :]])


def refuse_if_cumulative(rows: pa.Table, measure: str) -> None:
    """Values that never fall, and dwarf their own steps, are a register's rather than an interval's."""
    if rows.num_rows < 24:
        return
    first = rows.slice(0, 3000)
    eans = first["ean"].cast(pa.string())
    values = first.filter(pc.equal(eans, eans[0]))[measure].cast(pa.float64()).to_numpy()
    steps = np.diff(values if values[0] < values[-1] else values[::-1])
    if len(steps) >= 23 and steps.min() >= 0 and (steps > 0).mean() > 0.25 and values.min() > 200 * steps.max():
        raise InputError(
            f"has values of {measure} that only rise, as a meter's register does. "
            "Set cumulative = true or cumulative = false for this file in nettarief.toml"
        )
