"""Differences registers across files, so that a file need not repeat the last row of the one before."""

import shutil
from copy import deepcopy
from pathlib import Path

from nettarief.core import sql
from nettarief.inputs.readings import intervals
from nettarief.inputs.readings.reader import REGISTER_ROWS, workspace
from nettarief.inputs.readings.series import SERIES
from nettarief.inputs.rows.receipts import Source
from nettarief.inputs.rows.rows_file import FAULT_ROWS

_REACH = 86_400
"""How far into its neighbours a file looks. It is far enough to see a fall beside the seam."""


def neighbours(source: Source, others: list[Source]) -> list[Source]:
    """The other files with registers of one of its connections, in or next to its time."""

    def is_near(other: Source) -> bool:
        first, last = source.first_second or 0, source.last_second or 0
        return (other.first_second or 0) <= last + _REACH and (other.last_second or 0) >= first - _REACH

    own = set(source.register_eans)
    near = [other for other in others if other is not source and other.table == source.table and is_near(other)]
    return [other for other in near if own.intersection(other.register_eans)]


def difference(source: Source, near: list[Source], landing: Path, scratch: Path, memory_limit: str) -> Source:
    """Leaves the rows and faults in `scratch`."""
    waiting, done = landing / source.waiting_folder, deepcopy(source)
    if source.fault_count:
        shutil.copyfile(waiting / FAULT_ROWS, scratch / FAULT_ROWS)
    with workspace(scratch, memory_limit) as connection:
        connection.execute(f"""
            create table readings as select *, true as is_own from {sql.parquet(waiting / REGISTER_ROWS)};
            create table spells as select {SERIES}, min(moment) as first, max(moment) as last
            from readings where is_register group by all
        """)
        for other in near:
            rows = sql.parquet(landing / other.waiting_folder / REGISTER_ROWS)
            connection.execute(f"""
                insert into readings by name
                select other.*, false as is_own from {rows} as other join spells using ({SERIES})
                where is_register and (first - moment between 0 and {_REACH} or moment - last between 0 and {_REACH})
            """)
        intervals.settle(connection, done, scratch)
    if near:
        done.evidence["Neighbours"] = f"its registers go on in {', '.join(other.name for other in near[:4])}"
    return done
