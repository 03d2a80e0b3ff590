"""A column that is not read may still say what the values beside it mean. Such a file is refused."""

import re

import pyarrow.compute as pc

from nettarief.core.errors import InputError
from nettarief.core.period import DUTCH_TIME
from nettarief.inputs.contract.units import UNITS, is_only_a_scale, scale_in, spelled_out
from nettarief.inputs.contract.words import is_factor, is_other_quantity, is_unit_header
from nettarief.inputs.formats.grid import Batch
from nettarief.inputs.parsing import zones
from nettarief.inputs.parsing.kinds import NO_VALUE
from nettarief.inputs.rows.headers import Header

_MOST_TEXTS = 200
"""A unit, factor, length or zone has few values, so these show it."""
ONE = re.compile(r"1([.,]0+)?(e0)?|1 ?[:/] ?1")
_LENGTH = re.compile(r"interval|resolut|duur|duration|granular|frequen|period|aggregat|minut")
_LONG = re.compile(
    r"(per |1 ?)?((gas ?)?(dag|day)|d|daily|dagelijks|etmaal|week(ly)?|maand(elijks)?|month(ly)?)"
    r"|p\d+[dwmy]|pt24h|24 ?(h|uur)"
)
_ZONE = re.compile(r"(tijd|time).?zone|^tz$|^zone$")


def _is_other_unit(header: Header, title: str, cell: str) -> bool:
    """In a register, `Mw` may be a salutation, and a unit may belong to a figure that is not read."""
    unit = scale_in(cell).unit if is_only_a_scale(cell) else ""
    if unit in header.units:
        return False
    if header.is_register:
        return is_unit_header(title) and bool(unit) and UNITS[unit].base in header.units
    return is_unit_header(title) or (is_only_a_scale(cell) and not is_other_quantity(title))


def _problem(header: Header, title: str, cell: str) -> str | None:
    words = spelled_out(title)
    ignore = f'set columns = {{ "{title}" = "ignore" }} for this file in nettarief.toml'
    if header.units and is_factor(title) and not (header.is_register or ONE.fullmatch(cell)):
        return f"is a factor, which is not applied. Multiply the values by it. Once they include it, {ignore}"
    if header.units and _is_other_unit(header, title, cell):
        read_in = " and ".join(sorted(UNITS[unit].name for unit in header.units))
        if header.is_hourly:
            read_in = f"{read_in}, each for one hour"
        return (
            f"is a unit, but the values are read in {read_in}. Convert them, or give each header its unit in "
            f"brackets. Once that is right, {ignore}"
        )
    if "start" not in header.columns and "end" not in header.columns:
        return None
    if header.is_hourly and _LENGTH.search(words) and _LONG.fullmatch(cell.lower()):
        return f"says that the row covers more than an hour. Export hours. If the rows are hours, {ignore}"
    zone = zones.split_zone(cell)[1] if _ZONE.search(words) and not header.zone else ""
    if zone not in ("", DUTCH_TIME.key, zones.UNSURE, "UTC+2") and not cell.startswith("+"):
        return f'is a time zone. Set time_zone = "{zone}" for this file in nettarief.toml, or another if that is wrong'
    return None


def check(header: Header, position: int, batch: Batch) -> None:
    column, title = batch.columns[position], header.texts[position]
    for text in pc.unique(column.dictionary)[:_MOST_TEXTS].to_pylist():
        cell = text.strip()
        if cell and cell.lower() not in NO_VALUE and (problem := _problem(header, title, cell)):
            row = batch.row_numbers[pc.index(column.dictionary_decode(), text).as_py()]
            raise InputError(f"row {row}, column {title or position + 1!r}: {cell!r} {problem}")
