"""The days that the readings cover, for a refresh without a period."""

from dataclasses import dataclass
from datetime import date, datetime

from nettarief.core import sql
from nettarief.core.dialects import DUCKDB
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.contract.tables import READING_TABLES
from nettarief.inputs.landing import raw
from nettarief.inputs.landing.folder import Landed

_WEEK = 7 * 86_400
_MOMENTS, _ROWS = 100, 100_000
"""A week has company if it has this many different moments, or this many rows."""


@dataclass(frozen=True)
class Extent:
    days: tuple[date, date]
    has_strays: bool = False


def _day(second: int) -> date:
    return datetime.fromtimestamp(second, DUTCH_TIME).date()


def _moments(landed: Landed, first: int, last: int) -> str:
    """Only the files that can have them are opened."""
    views = raw.views(landed, DUCKDB)
    ids = [
        one.source_id for one in landed.sources if (one.first_second or 0) <= last and (one.last_second or 0) >= first
    ]
    return " union all ".join(
        f"select start_microsecond // 1000000 as second from ({views[table.name]}) "
        f"where source_id in ({', '.join(map(str, ids))}) and second between {first} and {last}"
        for table in READING_TABLES
    )


def _has_company(connection: sql.Connection, landed: Landed, first: int) -> bool:
    week = f"from ({_moments(landed, first, first + _WEEK)}) limit {_ROWS}"
    return sql.value(connection, f"select count(*) = {_ROWS} or count(distinct second) >= {_MOMENTS} from ({week})")


def extent(landed: Landed) -> Extent | None:
    """A few readings far from the rest, such as one with a mistyped year, do not count."""
    seconds = [at for source in landed.sources for at in (source.first_second, source.last_second) if at]
    if not seconds:
        return None
    first, last = min(seconds), max(seconds)
    with sql.connect() as connection:
        if _has_company(connection, landed, first) and _has_company(connection, landed, last - _WEEK):
            return Extent((_day(first), _day(last)))
        usual_first, usual_last = connection.execute(f"""
            select min(second) filter (after >= {_MOMENTS}), max(second) filter (before >= {_MOMENTS}) from (
                select second, count(*) over (order by second range {_WEEK} preceding) as before,
                    count(*) over (order by second desc range {_WEEK} preceding) as after
                from (select distinct second from ({_moments(landed, first, last)}))
            )
        """).fetchall()[0]
    return Extent((_day(usual_first or first), _day(usual_last or last)), has_strays=usual_last is not None)
