"""Differences registers across files, so that a file need not repeat the last row of the one before."""

import shutil
from copy import deepcopy
from pathlib import Path

from nettarief.core import sql
from nettarief.inputs.readings import intervals
from nettarief.inputs.readings.reader import REGISTER_ROWS, workspace
from nettarief.inputs.readings.series import SQL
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


def _show(connection: sql.Connection, waiting: Path) -> None:
    connection.execute(f"create or replace view file_values as from {sql.parquet(waiting / REGISTER_ROWS)}")


def difference(source: Source, near: list[Source], landing: Path, scratch: Path, memory_limit: str) -> Source:
    """Leaves the rows and faults in `scratch`."""
    waiting, done = landing / source.waiting_folder, deepcopy(source)
    if source.fault_count:
        shutil.copyfile(waiting / FAULT_ROWS, scratch / FAULT_ROWS)
    with workspace(scratch, memory_limit) as connection:
        _show(connection, waiting)
        sql.run_file(connection, SQL / "own_registers.sql")
        for other in near:
            _show(connection, landing / other.waiting_folder)
            sql.run_file(connection, SQL / "neighbour_registers.sql", reach=_REACH)
        intervals.settle(connection, done, scratch)
    if near:
        done.evidence["Neighbours"] = f"its registers go on in {', '.join(other.name for other in near[:4])}"
    return done
