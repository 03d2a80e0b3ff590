"""Time zones as headers and settings name them."""

import re
from datetime import UTC, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from nettarief.core.period import DUTCH_TIME

UNSURE = "CET or Dutch time"
"""People write CET both for winter time all year and for the Dutch clock."""
_OFFSET = r"(?P<sign>[-+−]) ?(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?(?!\d)"
_FIXED = re.compile(rf"(?:(?<![a-z])(?:utc|gmt) ?|(?:^|(?<=[ (\[]))(?=[-+]\d\d:?\d\d)){_OFFSET}", re.IGNORECASE)
_NAMES = {
    r"cet ?[/-] ?cest|(?:europe/)?(?:amsterdam|brussels)|local(?: ?time)?|loka(?:al|le ?tijd)": DUTCH_TIME.key,
    r"wintertijd|standaardtijd|winter ?time|standard ?time": "UTC+1",
    r"cest": "UTC+2",
    r"cet": UNSURE,
    r"utc|gmt|zulu": "UTC",
}


def split_zone(text: str) -> tuple[str, str]:
    """A header such as `Tijd (UTC+1)` or `utc_start` without its time zone, and that zone."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200])
    zones, rest = [], text
    if fixed := _FIXED.search(text):
        minutes = f":{fixed['minutes']}" if int(fixed["minutes"] or 0) else ""
        zones.append(f"UTC{fixed['sign'].replace('−', '-')}{int(fixed['hours'])}{minutes}")
        rest = _FIXED.sub("", text)
    for pattern, zone in _NAMES.items():
        rest, count = re.subn(rf"(?<![a-z])(?:in )?(?:{pattern})(?![a-z])", "", rest, flags=re.IGNORECASE)
        if count:
            zones.append(zone)
    # An offset beside the name of a city, as Windows writes it, is that city's offset in winter.
    if DUTCH_TIME.key in zones and re.search("amsterdam|brussels|cest", text, re.IGNORECASE):
        return rest, DUTCH_TIME.key
    return rest, zones[0] if zones else ""


def zone_named(name: str | None) -> tzinfo:
    """Raises KeyError, OSError or ValueError for an unknown name."""
    if not name or name == UNSURE:
        return DUTCH_TIME
    if name == "UTC":
        return UTC
    if fixed := _FIXED.fullmatch(name):
        offset = timedelta(hours=int(fixed["hours"]), minutes=int(fixed["minutes"] or 0))
        return timezone(offset if fixed["sign"] == "+" else -offset)
    return ZoneInfo(name)
