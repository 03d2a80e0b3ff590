"""The months that a refresh bills."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

DUTCH_TIME = ZoneInfo("Europe/Amsterdam")
FIRST_YEAR, LAST_YEAR = 2009, 2098


def parse_month(text: str) -> date:
    """The first day of a month written as 2026-03."""
    match = re.fullmatch(r"(\d{4})-(0?[1-9]|1[0-2])(-01)?", text.strip())
    if not match or not FIRST_YEAR <= int(match[1]) <= LAST_YEAR:
        raise ValueError(f"{text!r} is not a month from {FIRST_YEAR} to {LAST_YEAR}; write it as 2026-03")
    return date(int(match[1]), int(match[2]), 1)


def month_end(day: date) -> date:
    return day + relativedelta(day=31)


@dataclass(frozen=True)
class Period:
    first_month: date
    last_month: date
    reason: str = "as asked"

    @property
    def last_day(self) -> date:
        return month_end(self.last_month)

    def __str__(self) -> str:
        return f"{self.first_month:%Y-%m} to {self.last_month:%Y-%m}"


def choose_period(first: date | None, last: date | None, read_days: tuple[date, date] | None, today: date) -> Period:
    """Fill in the ends that the user left out, from the days that have readings or else from the calendar year."""
    if first and last:
        return Period(first, last)
    if last:
        return Period(last.replace(month=1), last, "from January of that year")
    if read_days and read_days[1].year >= FIRST_YEAR:
        newest = min(read_days[1], date(LAST_YEAR, 12, 31))
        last_whole = (newest + timedelta(days=1)).replace(day=1) - relativedelta(months=1)
        first_whole = (read_days[0] - timedelta(days=1)).replace(day=1) + relativedelta(months=1)
        if first_whole > last_whole:
            first_whole = last_whole = newest.replace(day=1)
        if first:
            return Period(first, max(first, last_whole), "through the last whole month with readings")
        earliest = max(first_whole, last_whole - relativedelta(months=11), date(FIRST_YEAR, 1, 1))
        return Period(earliest, max(earliest, last_whole), "the latest months with readings, at most twelve")
    if first:
        return Period(first, first.replace(month=12), "through December of that year")
    return Period(date(today.year, 1, 1), date(today.year, 12, 1), "this calendar year, as there are no readings")
