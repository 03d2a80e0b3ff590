"""The steps that settle what the values are measured in. What may change their size is used or refused."""

import re
from dataclasses import replace

from nettarief.core.errors import CellError, InputError
from nettarief.inputs.contract import settings
from nettarief.inputs.contract.schema import plain_name
from nettarief.inputs.contract.units import UNITS, scale_in, scale_in_title
from nettarief.inputs.contract.words import GAS, Meaning, hints_in, is_factor, meaning_of
from nettarief.inputs.parsing.numbers import parse_with_unit
from nettarief.inputs.readings.columns import EAN
from nettarief.inputs.readings.layout import Layout, Value
from nettarief.inputs.rows.unread import ONE

_LEAST_KWH_PER_M3, _MOST_KWH_PER_M3 = 8, 13
_FIGURE = re.compile(r"(?<![\w.,-])\d[\d.,]*(?![\w.,-])")
_ABOUT_THE_CONTRACT = re.compile(r"contract|aansluit|beschikbaar|install|\d ?[km]?(w|va)", re.IGNORECASE)


def _numbers(value: Value) -> list[float]:
    try:
        return [float(parse_with_unit(cell, "," if "," in cell else ".")[0]) for cell in value.column.cells]
    except CellError:
        return []


def _is_heat_of(energy: Value, volume: Value) -> bool:
    """Whether one column is the other times a calorific value."""
    pairs = [(kwh, m3) for kwh, m3 in zip(_numbers(energy), _numbers(volume), strict=False) if kwh or m3]
    return len(pairs) > 2 and all(_LEAST_KWH_PER_M3 * m3 <= kwh <= _MOST_KWH_PER_M3 * m3 for kwh, m3 in pairs)


def commodity(layout: Layout) -> str:
    """The kWh of a gas file are gas, unless a header or label says electricity."""
    volumes = [value for value in layout.values if value.meaning.unit == "m3"][:1]
    for value in layout.values:
        if layout.is_of_gas or (volumes and value.meaning.unit == "kwh" and _is_heat_of(value, volumes[0])):
            value.meaning = value.meaning.over(Meaning(commodity=GAS))
    return ""


def _remedy(layout: Layout, *likely: str) -> str:
    keys = [name.replace("/", "") for name in likely]
    units = [*(key for key in keys if key.lower() in settings.UNITS), UNITS[layout.measure].name]
    return f"""unit = {" or ".join(f'"{unit}"' for unit in dict.fromkeys(units))} for this file in nettarief.toml"""


def _check_header(layout: Layout, value: Value) -> None:
    """The setting `unit` settles a header that cannot be applied as it stands."""
    for text in (EAN.sub("", text) for text in value.column.headers):
        scale = scale_in(text)
        if not scale.obstacle and (not scale.may_be_a_name or meaning_of(text)):
            continue
        if layout.settings.unit:
            value.meaning = replace(value.meaning, unit="")
            continue
        place = f"row {layout.header.index + 1}: column {value.column.title!r}"
        if scale.obstacle:
            raise InputError(
                f"{place} says {scale.obstacle!r}, which cannot be applied. Convert its values, or set it to ignore "
                f"under columns. If they are in a plain unit, set that, as in {_remedy(layout)}"
            )
        name = UNITS[scale.unit].name
        raise InputError(f"{place} has {name}, which may be a unit or part of a name. Set {_remedy(layout, name)}")


def _check_titles(layout: Layout) -> None:
    """A title or the file's name may say what the headers do not, or be about something else."""
    labels = [(layout.header.texts[at], cell) for at in layout.labels for cell in layout.columns[at].cells]
    rows_say = any(meaning.unit for label in labels if (meaning := layout.label_meaning(*label)))
    silent = [value for value in layout.values if not (value.meaning.unit or rows_say)]
    own_name = re.sub(r"(\.\w+)+$|\]$", "", re.split(r"[/\[]", layout.source_name)[-1])
    for title in layout.titles:
        if is_factor(title) and not all(map(ONE.fullmatch, _FIGURE.findall(title))):
            raise InputError(
                f"has the title line {title[:80]!r}, and a factor is not applied. Multiply the values by it. Once "
                f"they include it, remove that line, or set their unit, as in {_remedy(layout)}"
            )
    own_unit = UNITS[layout.measure].name
    is_vague = any(plain_name(value.column.title) not in layout.table.by_header for value in silent)
    for text in [*layout.titles, own_name] if silent else []:
        said, unit = scale_in_title(text), scale_in(text).unit
        if not unit and is_vague and hints_in(text).is_power and not _ABOUT_THE_CONTRACT.search(text):
            said, unit = "power", "kw"
        is_of_this_commodity = not unit or ("m3" in unit) == (layout.measure == "m3")
        if said not in ("", own_unit) and is_of_this_commodity:
            remedy = _remedy(layout, UNITS[unit or layout.measure].name)
            raise InputError(
                f"row {layout.header.index + 1}: column {silent[0].column.title!r} has no unit, and {text[:80]!r} "
                f"suggests {said}. Set the unit of its values, as in {remedy}"
            )


def power_without_unit(layout: Layout, value: Value) -> InputError:
    return InputError(
        f"row {layout.header.index + 1}: column {value.column.title!r} is a power without a unit. "
        'Set unit = "kW", "W" or "MW" for this file in nettarief.toml, or "kWh" if it is energy after all'
    )


def units(layout: Layout) -> str:
    """A header's unit counts before the setting. Without either, it is the table's."""
    stated = layout.settings.unit
    if stated and ("m3" in stated) != (layout.measure == "m3"):
        raise InputError(
            f"is read as {layout.table.name}, which the unit {stated} in nettarief.toml does not fit; correct it"
        )
    if not stated:
        _check_titles(layout)
    for value in layout.values:
        _check_header(layout, value)
        value.meaning = value.meaning.over(Meaning(unit=stated or ""))
        if value.meaning.is_power and not (value.meaning.unit or layout.labels):
            raise power_without_unit(layout, value)
        if layout.settings.cumulative and value.meaning.unit and UNITS[value.meaning.unit].is_power:
            raise InputError(
                "has power as the unit of a cumulative register; correct unit or cumulative in nettarief.toml"
            )
    layout.header.units = {value.meaning.unit or layout.measure for value in layout.values}
    named = sorted({UNITS[value.meaning.unit].name for value in layout.values if value.meaning.unit})
    silent = "as no header states another" if not layout.labels else "unless the row states another"
    return ", ".join(named) or f"{UNITS[layout.measure].name}, {silent}"
