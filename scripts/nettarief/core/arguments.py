"""Values that a caller gives, on the command line or in Python."""

import re
from datetime import date
from decimal import Decimal

from nettarief.core.errors import UsageError
from nettarief.core.period import parse_month

Number = str | int | float | Decimal


def number(given: Number) -> str:
    """Without a thousands separator, a comma and a point can both be the decimal mark."""
    text = given.strip() if isinstance(given, str) else f"{Decimal(str(given)).normalize():f}"
    if not re.fullmatch(r"\d{1,8}([.,]\d\d?)?", text):
        raise UsageError(f"{text!r} is not a number with at most two decimals; write it as 1250 or 62.5")
    return text.replace(",", ".")


def percentage(given: Number) -> str:
    """A change, which may be a fall."""
    text = str(given).strip().removesuffix("%").strip()
    signed = "-" * text.startswith("-") + number(text.lstrip("+-"))
    if not -100 < Decimal(signed) <= 1000:
        raise UsageError(f"{text}% is not a change above -100 and up to 1000; write 15 for 15%")
    return signed


def month(given: str | date) -> date:
    try:
        return parse_month(given if isinstance(given, str) else f"{given:%Y-%m}")
    except ValueError as error:
        raise UsageError(str(error)) from None


def months(first: str | date | None, last: str | date | None) -> tuple[date | None, date | None]:
    ends = month(first) if first else None, month(last) if last else None
    if ends[0] and ends[1] and ends[0] > ends[1]:
        raise UsageError(f"--from {ends[0]:%Y-%m} is after --to {ends[1]:%Y-%m}; swap them")
    return ends


def size(text: str) -> str:
    if not re.fullmatch(r"[1-9]\d*(\.\d+)?\s*[MG]i?B", text, re.IGNORECASE):
        raise UsageError(f"{text!r} is not a size; write it as 2GB or 800MB")
    return text
