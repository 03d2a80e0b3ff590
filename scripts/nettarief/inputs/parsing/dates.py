"""Dates, months and moments as people and spreadsheets write them."""

import re
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal

from nettarief.core.errors import CellError
from nettarief.inputs.parsing.numbers import UndecidedError

DAY_FIRST, MONTH_FIRST = "day_first", "month_first"

_MONTH_NAMES = (
    "jan januari january",
    "feb februari february",
    "mrt mar maa maart march",
    "apr april",
    "mei may",
    "jun juni june",
    "jul juli july",
    "aug augustus august",
    "sep sept september",
    "okt oct oktober october",
    "nov november",
    "dec december",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_WEEKDAY = re.compile(r"^(ma|di|wo|do|vr|za|zo|[a-z]+dag|mon|tue|wed|thu|fri|sat|sun|[a-z]+day)[.,]?\s+")
_CLOCK = re.compile(
    r"(?P<day>.*?),?[\st]+(?P<hour>\d{1,2})[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r"\s*(?P<half>[ap]m)?\s*(?P<zone>z|utc|gmt|cet|cest|(?:utc|gmt)?[-+]\d\d(?::?\d\d)?)?"
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)(?![\d])")
_NAMED = re.compile(r"(\d{1,2})[-/. ]*([a-z]+)[-/., ]*(\d{4}|\d\d)|([a-z]+)\.? (\d{1,2}),? (\d{4})")
_SERIAL = re.compile(r"(\d{5}|2958465)(?:[.,](\d+))?(?:e0)?")
_UNIX = re.compile(r"(?!20[0-3]\d[01]\d[0-3]\d[0-2]\d$)([1-3]\d{9}(?:\d{3})?(?:[.,]\d+)?)(?:e0)?")
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2}
_NOT_A_DATE = "is not a date; write it as 2026-03-31 or 31-03-2026"
_TIME = re.compile(r"\d{4}-\d\d?-\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d|\d\d?:\d\d|[12]\d{9}(\d{3})?([.,]\d+)?$")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)?( ?[aApP][mM])?( ?- ?\d\d?:\d\d(:\d\d)?)?")


def is_time(cell: str) -> bool:
    """Whether a cell starts as a date, a time of day or a Unix time does."""
    return bool(_TIME.match(cell))


def is_clock(cell: str) -> bool:
    """Whether a cell is a time of day, or a span of two, without a date."""
    return bool(_TIME_OF_DAY.fullmatch(cell))


def is_bare_date(cell: str) -> bool:
    return bool(_YEAR_FIRST.fullmatch(cell) or _YEAR_LAST.fullmatch(cell) or _NAMED.fullmatch(cell.lower()))


def order_shown(text: str) -> tuple[str, str] | None:
    """For a date such as 03/04/2026: the order that it proves (or `either`), and its separator."""
    match = _YEAR_LAST.match(_WEEKDAY.sub("", text.strip().lower()))
    if not match or int(match[1]) == int(match[3]) or min(int(match[1]), int(match[3])) > 12:
        return None
    return DAY_FIRST if int(match[1]) > 12 else MONTH_FIRST if int(match[3]) > 12 else "either", match[2]


def _year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else datetime.strptime(digits, "%y").year


def _day(text: str, order: str | None) -> date:
    if match := _YEAR_FIRST.fullmatch(text):
        return date(*(int(part) for part in match.groups() if part))
    if re.fullmatch(r"\d{5}", text):
        return date(1899, 12, 30) + timedelta(days=int(text))
    if match := _YEAR_LAST.fullmatch(text):
        day, month = int(match[1]), int(match[3])
        if order is None and day != month and min(day, month) <= 12:
            raise UndecidedError
        return date(_year(match[4]), *((day, month) if order == MONTH_FIRST else (month, day)))
    if (match := _NAMED.fullmatch(text)) and (match[2] or match[4]) in _MONTHS:
        return date(_year(match[3] or match[6]), _MONTHS[match[2] or match[4]], int(match[1] or match[5]))
    raise ValueError(text)


def _zone(text: str | None) -> timezone | None:
    if not text:
        return None
    if text in _ZONE_HOURS:
        return timezone(timedelta(hours=_ZONE_HOURS[text]))
    offset = text.lstrip("utcgm").replace(":", "")
    return timezone(timedelta(hours=int(offset[:3]), minutes=int(offset[0] + (offset[3:] or "0"))))


def parse_moment(text: str, order: str | None) -> datetime:
    """A date with or without a time. It has a zone only if the text names one."""
    bare = _WEEKDAY.sub("", " ".join(text.lower().split()))
    try:
        if serial := _SERIAL.fullmatch(bare):
            seconds = round(float(f"0.{serial[2] or 0}") * 1440) * 60
            return datetime(1899, 12, 30) + timedelta(days=int(serial[1]), seconds=seconds)
        clock = _CLOCK.fullmatch(bare)
        if not clock:
            return datetime.combine(_day(bare, order), datetime.min.time())
        hour, minute, second = int(clock["hour"]), int(clock["minute"]), int(clock["second"] or 0)
        if minute > 59 or second > 59 or (hour, minute, second) > ((12, 59, 59) if clock["half"] else (24, 0, 0)):
            raise ValueError(text)
        if clock["half"]:
            hour = hour % 12 + 12 * (clock["half"] == "pm")
        midnight = datetime.combine(_day(clock["day"], order), datetime.min.time(), _zone(clock["zone"]))
        return midnight + timedelta(
            hours=hour, minutes=minute, seconds=second + round(float(f"0.{clock['fraction'] or 0}"))
        )
    except (ValueError, OverflowError):
        raise CellError(_NOT_A_DATE) from None


def is_moment(cell: str) -> bool:
    """Whether a cell is a time in any known form. Five digits are one too, so ask this only under a time's header."""
    try:
        return is_time(cell) or 2000 <= parse_moment(cell, DAY_FIRST).year <= 2098
    except CellError:
        return False


def parse_unix_time(text: str) -> datetime | None:
    """Seconds or milliseconds since 1970. They have 10 or 13 digits; ten that spell a date and an hour are left."""
    if not (match := _UNIX.fullmatch(text)):
        return None
    count = Decimal(match[1].replace(",", "."))
    return datetime.fromtimestamp(round(count / 1000 if count > 10**12 else count), UTC)


def parse_date(text: str, order: str | None) -> date | None:
    """A day. A year of 9999 means no end, as an empty cell does."""
    moment = parse_moment(text, order)
    if moment.year == 9999:
        return None
    if (moment.hour, moment.minute) not in ((0, 0), (6, 0), (23, 59)):
        raise CellError("has a time of day; give the date alone")
    if not 1900 <= moment.year <= 2999:
        raise CellError("has a year outside 1900 to 2999")
    return moment.date()


def parse_month(text: str, order: str | None) -> date:
    """The first day of a month, from 2026-03, 03-2026, maart 2026 or that day's date."""
    bare = text.lower()
    try:
        if match := re.fullmatch(r"((?:19|20)\d\d)[-/.]?(\d{1,2})", bare):
            return date(int(match[1]), int(match[2]), 1)
        if match := re.fullmatch(r"(\d{1,2})[-/.]((?:19|20)\d\d)", bare):
            return date(int(match[2]), int(match[1]), 1)
        if (match := re.fullmatch(r"([a-z]+)[-/.' ]*((?:19|20)?\d\d)", bare)) and match[1] in _MONTHS:
            return date(_year(match[2]), _MONTHS[match[1]], 1)
        day = parse_date(text, order)
    except ValueError:
        day = None
    if day is None or day.day != 1:
        raise CellError("is not a month; write it as 2026-03")
    return day


def to_second(moment: datetime) -> int:
    """Seconds since 1970 of a moment with a zone, in the years that the calendar covers."""
    if not 2000 <= moment.year <= 2098:
        raise CellError("has a year outside 2000 to 2098")
    return int(moment.astimezone(UTC).timestamp())
