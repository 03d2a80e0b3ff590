"""A value as a person reads it. Its header says what kind of value it is."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from nettarief.outputs import messages
from nettarief.outputs.explain import calculation
from nettarief.outputs.language import Language

WORDED = {
    *("Component", "Commodity", "Status", "Cause", "Finding", "Severity", "Series", "Part", "Direction", "Kind"),
    *("Invoiced is", "Accounts that", "Evidence", "Basis", "Effect", "Cost type"),
}
"""The headers under which the marts have codes, or a query has words."""
_LONGEST = 900


def _signed(amount: Decimal, tr: Language) -> str:
    return "+" * (amount > 0) + tr.amount(amount)


def _moved(step: dict[str, Any], tr: Language) -> str:
    """What was and what is, for one effect of the bridge."""
    old, new, effect = step["old"], step["new"], step["effect"]
    if effect in ("added", "removed"):
        return tr.word(effect).lower()
    if effect == "category":
        was, now = (" + ".join(map(tr.category, side["categories"])) for side in (old, new))
        return tr("from category {old} to {new}", old=was, new=now)
    per = re.match(r"EUR/(kWh|kvarh|kW|m3h)", new["unit"])
    if effect == "rate":
        name, unit = "rate", tr.unit(new["unit"])
    elif per and old["quantity"] != new["quantity"]:
        name, unit = "quantity", per[1].replace("m3h", "m³/h")
    elif old["days"] != new["days"]:
        return tr("{new} days against {old}", old=old["days"], new=new["days"])
    else:
        return tr.word(effect).lower()
    is_large = abs(old[name] - new[name]) >= 100
    was, now = (tr.number(round(side[name]) if is_large else side[name]) for side in (old, new))
    return tr("from {old} to {new} {unit}", old=was, new=now, unit=unit)


def _why(steps: list[dict[str, Any]], tr: Language) -> str:
    return "; ".join(
        f"{tr.word(step['component'])} {_signed(step['change_eur'], tr)}"
        + (f" ({_moved(step, tr)})" if "old" in step else "")
        for step in steps
    )


def _effects(parts: list[dict[str, Any]], tr: Language) -> str:
    return "; ".join(
        f"{', '.join(tr.word(code) for code in part['code'].split(', ')).lower()} {_signed(part['change_eur'], tr)}"
        for part in parts
    )


def text(header: str, value: Any, tr: Language) -> str:
    if value is None:
        return ""
    if header in WORDED and isinstance(value, str):
        return tr.word(value) if re.fullmatch(r"[\w ,-]+", value) else tr.cell(value)
    if isinstance(value, Decimal):
        return tr.amount(value) if value.as_tuple().exponent == -2 else tr.number(value)
    if isinstance(value, dict) and "message" in value:
        return messages.finding(value["code"], value["message"], tr)[:_LONGEST]
    if isinstance(value, dict) and "pool" in value:
        own = tr.cell(value["operator"]), tr.word(value["commodity"]).lower(), value["year"], tr.category(value["pool"])
        return "{} {} {}: {}".format(*own)
    special: dict[str, Callable[[Any], str]] = {
        **dict.fromkeys(("Month", "Month before"), tr.month),
        **dict.fromkeys(("Category", "Pool", "From pool", "To pool", "Category now"), tr.category),
        **dict.fromkeys(("Source", "Reference", "Read as", "Check"), lambda given: messages.known(given, tr)),
        "Unit": tr.unit,
        "Article": tr.article,
        "Remarks": lambda given: " ".join(tr.sentences(given)),
        "Calculation": lambda line: calculation(line, tr),
        "Why": lambda steps: _why(steps, tr),
        "Parts": lambda parts: _effects(parts, tr),
    }
    return special.get(header, tr.cell)(value)[:_LONGEST]
