"""The units of energy, power and gas, and how to find them anywhere in a header or label."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache


@dataclass(frozen=True)
class Unit:
    name: str
    base: str
    """The key of the unit that it is a multiple of."""
    worth: Decimal | int = 1

    @property
    def is_power(self) -> bool:
        return self.base in ("kw", "kvar", "m3h")


_MILLI = Decimal("0.001")
UNITS = {
    "kwh": Unit("kWh", "kwh"),
    "wh": Unit("Wh", "kwh", _MILLI),
    "mwh": Unit("MWh", "kwh", 1000),
    "gwh": Unit("GWh", "kwh", 10**6),
    "kw": Unit("kW", "kw"),
    "w": Unit("W", "kw", _MILLI),
    "mw": Unit("MW", "kw", 1000),
    "gw": Unit("GW", "kw", 10**6),
    "kvarh": Unit("kvarh", "kvarh"),
    "varh": Unit("varh", "kvarh", _MILLI),
    "mvarh": Unit("Mvarh", "kvarh", 1000),
    "kvar": Unit("kvar", "kvar"),
    "mvar": Unit("Mvar", "kvar", 1000),
    "m3": Unit("m3", "m3"),
    "dm3": Unit("dm3", "m3", _MILLI),
    "m3h": Unit("m3/h", "m3h"),
}

_START, _END = r"(?<![a-z])", r"(?![a-z0-9])"
_PER_HOUR = rf"(?: ?/ ?|_)(?:h|hr|u|uur|hour){_END}"
_SPELLINGS = {
    rf"{_START}k (wh?|varh?){_END}": r"k\1",
    r"kilo ?watt": "kwatt",
    r"mega ?watt": "mwatt",
    rf"{_START}([km]?)watt[ -]?(?:uur|uren|hours?){_END}": r"\1wh",
    rf"{_START}([km]?)watts?{_END}": r"\1w",
    r"(?<=[a-z]{3})([km]wh)(?![a-z])(?<!verbruikwh)(?<!piekwh)(?<!peakwh)": r" \1",
    rf"{_START}(?:n ?m3|m\^3|kuub|m3 ?\(n[^)]*\)|m3n{_END})": "m3",
    rf"{_START}([kmg]w)[-·._]h{_END}": r"\1h",
    r"(?<=[wh])(?=\d+ ?min)": " ",
    rf"{_START}([kmg]?w)h{_PER_HOUR}": r"\1",
    rf"{_START}m3{_PER_HOUR}": "m3h",
}
_UNIT = re.compile(rf"{_START}(?:{'|'.join(UNITS)}){_END}")
_RATING = re.compile(r"(?<![a-z\d])\d{2,5} ?(?:[km]va|[km]?w)(?![a-z0-9])")
"""A size, as in `Trafo 630 kVA`."""
_POWER_OF_TEN = r"(?:10+|1[.,]000|0[.,]0*1)(?![\d.,])"
_UNCONVERTIBLE = re.compile(
    rf"{_UNIT.pattern}(?: ?/ ?|_| per )(?:d|dag|day|etmaal|gasdag|week|j|jr|jaar|y|year|m2|m3){_END}"
    r"(?<!_dag)(?<!_day)"
    rf"|{_START}(?:[km]vah?|vah|[kmg]j|joules?|therms?|liters?|litres?|ft3|pulsen|pulses|impulsen){_END}"
    rf"|€|(?<!\d)%|{_START}euro?(?![a-z ])|[(\[](?:l|va|var|j)[)\]]|(?:stroom|current|spanning|voltage).*[(\[][av][)\]]"
    r"|factor:? ?(?!1(?![\d.,]))\d[\d.,]*"
    rf"|(?:(?<![a-z\d])(?<!\d )[x×*] ?\d[\d.,]*(?![\d.,]* ?a{_END})|(?<![\d ]) ?/ ?{_POWER_OF_TEN}(?! ?min))"
    rf"|(?:[(\[]|{_START}(?:in|per) ){_POWER_OF_TEN} ?{_UNIT.pattern}|(?<![\d.,])0[.,]0*1 ?{_UNIT.pattern}"
    rf"|{_START}(?:duizend(?:en|tallen)?|thousands?){_END}"
)
_STATES_A_FIGURE = re.compile(r"\d ?[km]?(w(?!h)|va)|(w|wh|3|³)[)\]]?[:= ]+\d[\d.,]*$|: ?\d[\d.,]* ?[km]", re.I)
_MAY_BE_A_NAME = re.compile(rf"(?<![(\[_])(?<!in ){_START}w{_END}(?!_)|^(?:wh|mw)\.? (?=[a-z])")


@dataclass(frozen=True)
class Scale:
    """What a text says about the size of its values."""

    unit: str = ""
    obstacle: str = ""
    """A part that may change the size, and cannot be applied: a factor, a foreign unit or a second unit."""
    may_be_a_name: bool = False
    """The unit stands as an initial would, as in `Gebouw W`."""


@lru_cache(4096)
def spelled_out(text: str) -> str:
    """In lower case, with the words of `avgPowerKw` apart and each unit in one spelling."""
    text = "".join(one for one in unicodedata.normalize("NFKD", text[:200]) if not unicodedata.combining(one))
    text = re.sub(r"(?<= )M3(?= \w)", "M 3", text)  # Between words, it is more likely a name.
    text = re.sub(r"(?<![a-z])m(?=W)", "M", text)
    text = re.sub(r"(?<!erbrui)(?<![Pp]ie)(?<![Pp]ea)k(?=W|VA)", "K", text)
    text = " ".join(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower().split())
    for pattern, spelling in _SPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    return text


@lru_cache(4096)
def scale_in(text: str) -> Scale:
    spelled = spelled_out(text)
    unrated = _RATING.sub("", spelled)
    if found := _UNCONVERTIBLE.search(unrated):
        return Scale(obstacle=found[0].strip(" (["))
    units = list(dict.fromkeys(_UNIT.findall(unrated)))
    if len(units) > 1:
        units = list(dict.fromkeys(_UNIT.findall(_MAY_BE_A_NAME.sub("", unrated)))) or units
    if len(units) > 1:
        return Scale(obstacle=" and ".join(UNITS[unit].name for unit in units))
    if units:
        return Scale(units[0], may_be_a_name=units[0] in ("w", "wh", "mw") and bool(_MAY_BE_A_NAME.search(unrated)))
    # `Kantoor 12 kW` may be office 12 in kW. In `PV 100 kW dak` the unit is more likely part of a name.
    if rated := _UNIT.search(spelled):
        return Scale(rated[0], may_be_a_name=rated.end() < len(spelled))
    return Scale()


def scale_in_title(title: str) -> str:
    """The unit or factor that a title line gives its values. `Contract: 2 MW` gives none."""
    scale = scale_in(title)
    if _STATES_A_FIGURE.search(title) or scale.may_be_a_name:
        return ""
    if scale.unit:
        return UNITS[scale.unit].name
    return scale.obstacle if re.search(rf"^(?!/).*{_POWER_OF_TEN}|duizend|thousand", scale.obstacle) else ""


def with_unit(text: str, unit: str) -> str:
    """The text with another unit in place of its own, or with none."""
    return _UNIT.sub(unit, re.sub(rf"{_START}in (?={_UNIT.pattern})", "", spelled_out(text)))


def is_only_a_scale(text: str) -> bool:
    """Whether a cell is a unit and no more, as `MWh` and `kWh/d` are."""
    spelled = spelled_out(text).strip("()[] ")
    return bool(_UNIT.fullmatch(spelled) or (_UNCONVERTIBLE.fullmatch(spelled) and not re.match("[€%]|eur", spelled)))
