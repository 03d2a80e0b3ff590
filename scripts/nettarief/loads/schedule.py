"""Hours of the week on the local clock, written as `Mon-Fri 08:00-17:00; Sat 10:00-14:00`."""

import re
from decimal import Decimal

import numpy as np

from nettarief.core.errors import UsageError

_DAY, _WEEK = 96, 7 * 96
_DAYS = {
    name: number
    for names in ("mon tue wed thu fri sat sun", "ma di wo do vr za zo")
    for number, name in enumerate(names.split())
}
_NAME = "|".join(_DAYS)
_SPELL = re.compile(
    rf"(?P<days>(?:{_NAME})(?:\s*[-,]\s*(?:{_NAME}))*)?\s*"
    r"(?:(?P<first>\d\d?)(?::(?P<first_minute>00|15|30|45))?\s*-\s*(?P<last>\d\d?)(?::(?P<last_minute>00|15|30|45))?)?"
)
_POWER = re.compile(r"\s*(?:(\d{1,4})\s*x\s*)?(\d{1,6}(?:[.,]\d\d?)?)\s*(kw|m3/?h)\b(.*)", re.IGNORECASE)


def _weekdays(text: str) -> list[int]:
    found = []
    for span in text.split(","):
        first, last = (_DAYS[span.split("-")[end].strip()] for end in (0, -1))
        found += [(first + step) % 7 for step in range((last - first) % 7 + 1)]
    return found


def quarters(text: str) -> np.ndarray:
    """Whether each quarter-hour from Monday 00:00 is in it. A spell that ends before it starts runs past midnight."""
    week = np.zeros(_WEEK, bool)
    for part in text.lower().split(";"):
        spell = _SPELL.fullmatch(part.strip())
        ends = [
            4 * int(spell[end] or usual) + int(spell[f"{end}_minute"] or 0) // 15
            for end, usual in (("first", 0), ("last", 24))
            if spell and spell[0]
        ]
        if not spell or not ends or max(ends) > _DAY or ends[0] == ends[1]:
            raise UsageError(f"{part.strip()!r} is no spell of whole quarter-hours; write it as Mon-Fri 08:00-17:00")
        length = (ends[1] - ends[0]) % _DAY or _DAY
        for day in _weekdays(spell["days"] or "mon-sun"):
            week[(day * _DAY + ends[0] + np.arange(length)) % _WEEK] = True
    return week


def is_schedule(text: str) -> bool:
    return bool(_POWER.fullmatch(text))


def load(text: str, unit: str) -> np.ndarray:
    """The W, or litres an hour, in each quarter-hour of `4x11kW Mon-Fri 08:00-17:00`."""
    match = _POWER.fullmatch(text)
    if not match or match[3].lower().replace("/", "") != unit.lower().replace("/", ""):
        raise UsageError(f'{text!r} is no load in {unit}; write it as "44{unit} Mon-Fri 08:00-17:00"')
    power = int(int(match[1] or 1) * Decimal(match[2].replace(",", ".")) * 1000)
    return power * quarters(match[4].strip() or "00:00-24:00")


def mean_over(week: np.ndarray, local_times: np.ndarray, minutes: np.ndarray) -> np.ndarray:
    """The mean of a week's values over each interval of a quarter-hour or an hour."""
    since_a_monday = (local_times - np.datetime64("2001-01-01")) // np.timedelta64(15, "m")
    hourly = np.mean([week[(since_a_monday + step) % _WEEK] for step in range(4)], axis=0)
    return np.where(minutes == 60, hourly, week[since_a_monday % _WEEK])
