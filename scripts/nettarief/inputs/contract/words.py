"""What the words of a header or label say about the values that they stand over or beside."""

import re
from dataclasses import astuple, dataclass
from decimal import Decimal
from functools import lru_cache

from nettarief.inputs.contract.schema import plain_name

OFFTAKE, FEED_IN = "offtake", "feed_in"
NORMAL, LOW = "normal", "low"
ELECTRICITY, GAS = "electricity", "gas"


@dataclass(frozen=True)
class Unit:
    name: str
    worth: Decimal | int = 1
    """In kWh, kvarh or m³; for power, in those per hour."""
    is_power: bool = False


_MILLI = Decimal("0.001")
UNITS = {
    "kwh": Unit("kWh"),
    "wh": Unit("Wh", _MILLI),
    "mwh": Unit("MWh", 1000),
    "kw": Unit("kW", is_power=True),
    "w": Unit("W", _MILLI, is_power=True),
    "mw": Unit("MW", 1000, is_power=True),
    "kvarh": Unit("kvarh"),
    "varh": Unit("varh", _MILLI),
    "kvar": Unit("kvar", is_power=True),
    "m3": Unit("m3"),
    "m3h": Unit("m3/h", is_power=True),
}


@dataclass(frozen=True)
class Meaning:
    """Each field is empty where the words are silent."""

    direction: str = ""
    tariff: str = ""
    commodity: str = ""
    unit: str = ""
    is_reactive: bool = False
    is_register: bool = False
    is_power: bool = False
    is_amount: bool = False
    """It names an amount without saying which way it flows, as `Verbruik` and `Volume` do."""

    def over(self, other: "Meaning") -> "Meaning":
        """This meaning, with the other's where it is silent."""
        return Meaning(*(own or rest for own, rest in zip(astuple(self), astuple(other), strict=True)))

    @property
    def names_values(self) -> bool:
        return self != Meaning()

    @property
    def names_a_flow(self) -> bool:
        return bool(self.direction or self.is_amount or self.is_register)

    def quantity(self, measure: str) -> str:
        """The contract's column for such values. `measure` is that of the table which the file belongs to."""
        is_neutral = not (self.commodity or self.unit or self.is_reactive)
        if self.commodity == GAS or "m3" in self.unit or (measure == "m3" and is_neutral):
            return "m3" if self.direction != FEED_IN and self.unit in ("", "m3", "m3h") else ""
        if self.is_reactive:
            return "kvarh_capacitive" if self.direction == FEED_IN else "kvarh_inductive"
        return "kwh_feed_in" if self.direction == FEED_IN else "kwh"


VOCABULARY = {
    Meaning(OFFTAKE): "afname afgenomen levering geleverd consumptie consumption import imported offtake delivered ldn",
    Meaning(FEED_IN): "teruglevering teruggeleverd invoeding injectie productie production export exported feedin "
    "injection returned odn",
    Meaning(tariff=NORMAL): "normaal hoog dag piek normal high peak day t2 el2 tarief2 tariff2",
    Meaning(tariff=LOW): "laag dal nacht low offpeak night t1 el1 tarief1 tariff1",
    Meaning(OFFTAKE, LOW, is_register=True): "telwerk1 181",
    Meaning(OFFTAKE, NORMAL, is_register=True): "telwerk2 182",
    Meaning(FEED_IN, LOW, is_register=True): "telwerk3 281",
    Meaning(FEED_IN, NORMAL, is_register=True): "telwerk4 282",
    Meaning(is_register=True): "meterstand tellerstand stand cumulatief cumulative",
    Meaning(commodity=GAS, is_register=True): "totalgasused",
    Meaning(commodity=ELECTRICITY): "elektriciteit electriciteit elektra stroom electricity",
    Meaning(commodity=GAS): "gas aardgas",
    Meaning(is_reactive=True): "blind reactief reactieve reactive",
    Meaning(OFFTAKE, is_reactive=True): "inductief inductive",
    Meaning(FEED_IN, is_reactive=True): "capacitief capacitive",
    Meaning(is_power=True): "vermogen belasting power load",
    Meaning(is_amount=True): "verbruik volume energie energy usage used waarde meetwaarde value hoeveelheid netto net",
    Meaning(): "tarief tariff in totaal total gemiddeld average actief actieve active",
}
_WORDS = {word: meaning for meaning, words in VOCABULARY.items() for word in words.split()} | {
    unit: Meaning(unit=unit, is_reactive="var" in unit) for unit in UNITS
}
_WORD = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)))
_UNIT_AT_END = re.compile(r"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>[^()\[\]]*)[)\]]|[\s_](?P<bare>[^\s_]+))")


@lru_cache(4096)
def meaning_of(text: str) -> Meaning | None:
    """The meaning of a text whose every word is known, as in `Verbruik laag tarief` and `ElectricityUsageKwh`."""
    plain = plain_name(text[:200])
    words = _WORD.findall(plain)
    if not words or "".join(words) != plain or (plain.isdigit() and not re.fullmatch(r"\d\.8\.\d", text.strip())):
        return None
    meanings = [_WORDS[word] for word in words]
    if any(len({getattr(one, name) for one in meanings} - {""}) > 1 for name in ("direction", "tariff", "unit")):
        return None
    meaning = Meaning()
    for one in meanings:
        meaning = meaning.over(one)
    return meaning


def split_unit(text: str) -> tuple[str, Meaning]:
    """A header such as `Loods (kW)` or `Loods_kW` without its unit, and what that unit means."""
    match = _UNIT_AT_END.fullmatch(text[:200].strip())
    unit = plain_name(match["bracketed"] or match["bare"] or "") if match else ""
    return (match["name"], _WORDS[unit]) if match and unit in UNITS else (text, Meaning())
