"""Plain readings are landed as they stand: energy per quarter-hour or hour, with the contract's columns or wide.

That is several times faster than the way of exports. These tests only decide which way a file takes, so they may
send a plain file the long way, but not the reverse.
"""

from dataclasses import replace
from datetime import datetime
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.contract.schema import Table
from nettarief.inputs.parsing.kinds import Number
from nettarief.inputs.readings.layout import Layout
from nettarief.inputs.rows.headers import Header

WHOLE_TEXT, WHOLE_PARQUET = 2_000_000, 200_000
"""A file with more readings is judged on its first."""
_SAMPLE = 50_000


def plain_header(layout: Layout) -> Header | None:
    """The header by which the converter of all tables can read this file, if its layout is plain."""
    header, settings, values = layout.header, layout.settings, layout.values
    roles = set(header.columns) - {"date"}
    if layout.labels or settings.net or settings.cumulative or settings.meter or not roles <= set(layout.table.by_name):
        return None
    if (
        "end" in roles
        or layout.has_bare_dates
        or any(
            value.meaning.tariff or value.meaning.is_register or value.meaning.unit not in ("", "kwh", "kvarh", "m3")
            for value in values
        )
    ):
        return None
    columns = {role: header.columns[role] for role in roles}
    quantities = {value.meaning.quantity(layout.measure): value.column.position for value in values}
    if len({value.ean for value in values}) == 1:
        return (
            replace(header, columns=columns | quantities, ean=values[0].ean) if layout.measure in quantities else None
        )
    connections = {value.column.position: str(value.ean) for value in values}
    return replace(header, columns=columns, connections=connections) if set(quantities) == {layout.measure} else None


def _is_one_step_into_a_day(second: int) -> bool:
    local = datetime.fromtimestamp(second, DUTCH_TIME)
    return (local.hour, local.minute) in ((0, 15), (1, 0), (7, 0)) or second % 86_400 in (900, 3600)


def behaves_plainly(path: Path, table: Table, whole: int, may_be_ends: bool = False) -> bool:
    """Whether each meter's readings come once per quarter-hour or hour, but for gaps, and no column climbs."""
    file = pq.ParquetFile(path, read_dictionary=["ean"])
    is_whole, present = file.metadata.num_rows <= whole, file.schema_arrow.names
    quantities = [one.name for one in table.columns if isinstance(one.kind, Number) and one.name in present]
    names = [name for name in ("ean", "start", "revision", *quantities) if name in present]
    rows = file.read(names) if is_whole else pa.table(next(file.iter_batches(_SAMPLE, columns=names)))
    rows = rows.unify_dictionaries().combine_chunks()
    start = rows["start"]
    if pa.types.is_timestamp(start.type):
        start = start.cast(pa.timestamp("s", start.type.tz), safe=False).cast(pa.int64())
    times, meters = start.to_numpy(), rows["ean"].chunk(0).indices.to_numpy().astype(np.int64)
    if may_be_ends and any(_is_one_step_into_a_day(int(time)) for time in (times[0], times[-1], times.min())):
        return False
    if "revision" in names:
        meters = meters << 32 | pc.fill_null(rows["revision"], 0).to_numpy()
    order = np.lexsort((times, meters))
    is_same = np.diff(meters[order]) == 0
    steps, owner = np.diff(times[order])[is_same], np.cumsum(~is_same)[is_same]
    for name in quantities:
        changes = np.diff(rows[name].cast(pa.float64()).to_numpy()[order])[is_same]
        rises, falls = np.bincount(owner, changes > 0), np.bincount(owner, changes < 0)
        if ((rises >= 2) & (falls * 10 <= rises)).any():
            return False
    is_odd = ~np.isin(steps, (900, 3600) if "minutes" in table.by_name else (3600,))
    return not (
        (is_odd[2:] & is_odd[1:-1] & is_odd[:-2]).any()
        or (2 * np.bincount(owner, is_odd) > np.bincount(owner)).any()
        or (is_whole and (steps == 0).any())
    )
