"""What the words of a header or label say about the values that they stand over or beside."""

import re
from dataclasses import astuple, dataclass, replace
from functools import lru_cache

from nettarief.inputs.contract.schema import plain_name
from nettarief.inputs.contract.units import UNITS, scale_in, spelled_out

OFFTAKE, FEED_IN = "offtake", "feed_in"
NORMAL, LOW = "normal", "low"
ELECTRICITY, GAS = "electricity", "gas"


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
            return "m3" if self.direction != FEED_IN and (not self.unit or "m3" in self.unit) else ""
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
    Meaning(is_register=True): "meterstand tellerstand stand cumulatief cumulative teller counter",
    Meaning(commodity=GAS, is_register=True): "totalgasused",
    Meaning(commodity=ELECTRICITY): "elektriciteit electriciteit elektra elek stroom electricity",
    Meaning(commodity=GAS): "gas aardgas",
    Meaning(is_reactive=True): "blind reactief reactieve reactive",
    Meaning(OFFTAKE, is_reactive=True): "inductief inductive",
    Meaning(FEED_IN, is_reactive=True): "capacitief capacitive",
    Meaning(is_power=True): "vermogen belasting power load demand",
    Meaning(is_amount=True): "verbruik volume energie energy usage used waarde meetwaarde value hoeveelheid netto net",
    Meaning(): "tarief tariff in totaal total gemiddeld gemiddelde gem average avg mean "
    "actief actieve active uren hours",
}
_WORDS = {word: meaning for meaning, words in VOCABULARY.items() for word in words.split()} | {
    unit: Meaning(unit=unit, is_reactive="var" in unit) for unit in UNITS
}
_WORD = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)))
_UNIT_AT_END = re.compile(r"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>[^()\[\]]*)[)\]]|[\s_](?P<bare>[^\s_]+))")
_OTHER_QUANTITY = re.compile(
    r"kosten|cost|prijs|price|bedrag|€|%|(?<![a-z])(eur|euro|co2|cos)(?![a-z])|temperat|spanning|voltage|status"
    r"|kwaliteit|quality|factor"
)
_POWER = re.compile(r"vermogen|power(?![a-z])|^p[ _](import|export|afname|levering|avg|gem|tot)")
_FACTOR = re.compile(r"factor|multipl|vermenigvuldig|constante|(?<![a-z])(ratio|scale|scaler|scaling)(?![a-z])")
_OTHER_FACTOR = re.compile(r"power|arbeids|vermogens|cos(?![a-z])|co2|emissi|load|belasting|factor(y|ies|ij)")


def _together(meanings: list[Meaning]) -> tuple[Meaning, bool]:
    """What the words say together, without what they disagree on, and whether they agree."""
    meaning = Meaning()
    for one in meanings:
        meaning = meaning.over(one)
    disputed: dict = {
        name: ""
        for name in ("direction", "tariff", "unit", "commodity")
        if len({getattr(one, name) for one in meanings} - {""}) > 1
    }
    return replace(meaning, **disputed), not disputed


def _known_words(plain: str) -> list[Meaning]:
    words = _WORD.findall(plain)
    return [_WORDS[word] for word in words] if "".join(words) == plain else []


@lru_cache(4096)
def meaning_of(text: str) -> Meaning | None:
    """The meaning of a text whose every word is known, as in `Verbruik laag tarief` and `ElectricityUsageKwh`."""
    plain = plain_name(spelled_out(text))
    if scale_in(text).obstacle or (plain.isdigit() and not re.fullmatch(r"\d\.8\.\d", text.strip())):
        return None
    meanings = _known_words(plain)
    meaning, is_agreed = _together(meanings)
    return meaning if meanings and is_agreed else None


@lru_cache(4096)
def hints_in(text: str) -> Meaning:
    """What the known words of a text say, wherever they stand, as in `Levering Wh (hoofdmeter)`."""
    if known := meaning_of(text):
        return known
    spelled = re.sub(r"(per |/ ?)[a-z]+|(?<![a-z])producti(e|on)(?![a-z])", " ", spelled_out(text))  # As in a hall.
    spelled = re.sub(r"(?<![a-z])(off|feed|terug|tarief|tariff|telwerk)[ _-](?=peak|in|lever|\d)", r"\1", spelled)
    tokens = re.findall(r"(?<![\d.])[12]\.8\.\d(?!\d)|[a-z]+\d*", spelled)
    meanings = [one for token in tokens for one in _known_words(plain_name(token)) if not one.unit]
    if _POWER.search(spelled):
        meanings.append(Meaning(is_power=True))
    unit = scale_in(text).unit
    return _together([*meanings, _WORDS[unit]] if unit else meanings)[0]


def scale_hints(text: str) -> Meaning:
    """The hints that change the size of a value. They count even in a connection's name."""
    hints = hints_in(text)
    return Meaning(unit=hints.unit, is_reactive="var" in hints.unit, is_power=hints.is_power)


def is_other_quantity(text: str) -> bool:
    """Whether a header names money, a voltage or the like, as `Kosten levering` does."""
    return bool(_OTHER_QUANTITY.search(spelled_out(text)))


def is_factor(text: str) -> bool:
    """Whether a header names a number by which readings may have to be multiplied."""
    return bool(_FACTOR.search(spelled_out(text))) and not _OTHER_FACTOR.search(spelled_out(text))


def is_unit_header(text: str) -> bool:
    """Whether a header names a column of units, as `Eenheid verbruik` does."""
    rest, count = re.subn(r"(meet)?eenheid|units?( of measure(ment)?)?|uom", "", spelled_out(text).replace("_", " "))
    return bool(count and (not plain_name(rest) or meaning_of(rest)))


def without_last_unit(text: str) -> str:
    """The name in a header such as `Loods (kW)` or `Loods_kW`."""
    match = _UNIT_AT_END.fullmatch(text[:200].strip())
    unit = plain_name(spelled_out(match["bracketed"] or match["bare"] or "")) if match else ""
    return match["name"] if match and unit in UNITS else text
