"""The headers of quantities in the tables that are no readings: which column they name, and in which unit."""

import re
from collections.abc import Collection

from nettarief.core.errors import InputError
from nettarief.inputs.contract.schema import Column, Table, plain_name
from nettarief.inputs.contract.units import UNITS, scale_in, scale_in_title, spelled_out, with_unit
from nettarief.inputs.contract.words import FEED_IN, GAS, LOW, NORMAL, hints_in, is_other_quantity, meaning_of
from nettarief.inputs.parsing.kinds import Number

_REMARK = re.compile(r"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>.*)[)\]]|[\s_](?:in\s)?(?P<bare>[^\s_]+))")


def bases(column: Column) -> set[str]:
    """The units of energy, power or gas that a column is kept in."""
    units = column.kind.units if isinstance(column.kind, Number) else {}
    return {scale_in(text).unit for text, worth in units.items() if worth == 1 and "mj" not in text} - {""}


def with_own_unit(text: str, table: Table) -> Column | None:
    """The column of a known header that ends in that column's unit, as `Meetdruk (mbar)` and `Bedrag (€)` do."""
    match = _REMARK.fullmatch(text.strip())
    column = table.by_header.get(plain_name(match["name"])) if match else None
    if not (match and column and isinstance(column.kind, Number)):
        return None
    unit = (match["bracketed"] or match["bare"] or "").lower().replace("³", "3").replace(" ", "")
    is_money = unit in ("€", "eur") and not column.kind.units
    return column if is_money or column.kind.units.get(unit) == 1 else None


def _monthly_energy(text: str) -> str | None:
    """The column of the monthly figures for a header such as `Afname dal (MWh)`."""
    meaning = meaning_of(text)
    if not meaning or meaning.direction == FEED_IN or meaning.commodity == GAS:
        return None
    if meaning.is_reactive or meaning.is_register or meaning.is_power:
        return None
    if meaning.tariff == NORMAL and not (meaning.unit or meaning.names_a_flow):
        return None
    if meaning.tariff:
        return f"kwh_{meaning.tariff}"
    return "kwh" if meaning.unit else None


def by_words(text: str, table: Table) -> Column | None:
    """The column that a header names once its unit is taken out or replaced, whether or not that unit fits."""
    unit, remark = scale_in(text).unit, _REMARK.fullmatch(text[:200].strip())
    names = [with_unit(text, UNITS[unit].base), with_unit(text, "")] if unit else []
    if remark and (unit or scale_in(text).obstacle) and not is_other_quantity(text):
        names.append(remark["name"])
    found = [table.by_header.get(plain_name(name)) for name in names]
    if "kwh_low" in table.by_name:
        found.append(table.by_name.get(_monthly_energy(text) or ""))
    columns = [column for column in found if column and bases(column)]
    return next((column for column in columns if fits(text, column)), columns[0] if columns else None)


def fits(text: str, column: Column) -> bool:
    scale = scale_in(text)
    return not scale.obstacle and (not scale.unit or UNITS[scale.unit].base in bases(column))


def is_normal_hours(text: str, table: Table, texts: list[str]) -> bool:
    """Whether `Piek` is the energy of the normal hours: it stands beside `Dal`, and nothing else gives those."""
    if "kwh_normal" not in table.by_name or plain_name(text) not in ("piek", "peak", "piekuren", "peakhours"):
        return False
    others = [other for other in texts if other != text and not is_other_quantity(other)]
    columns = [table.by_header.get(plain_name(other)) or by_words(other, table) for other in others]
    has_low = any(hints_in(other).tariff == LOW and hints_in(other).direction != FEED_IN for other in others)
    return has_low and table.by_name["kwh_normal"] not in columns


def _misfit(row: int, text: str, column: Column) -> InputError:
    scale, own = scale_in(text), " or ".join(sorted(UNITS[base].name for base in bases(column)))
    return InputError(
        f"row {row}: column {text!r} says {scale.obstacle or UNITS[scale.unit].name}, but {column.name} is in {own}"
        f" for each row's own hour, month or period. Convert the values and name the column {column.name}, or set "
        f'columns = {{ "{text}" = "ignore" }} for this file in nettarief.toml'
    )


def unit_of(row: int, text: str, column: Column, stated: str | None) -> str:
    """The unit that a column's header gives, or else the setting `unit`."""
    is_contracts = spelled_out(text) in map(spelled_out, column.headers)
    if not is_contracts and not fits(text, column):
        raise _misfit(row, text, column)
    if (unit := scale_in(text).unit) and not is_contracts:
        return unit
    return stated if stated and UNITS[stated].base in bases(column) and not unit else ""


def check_remarks(row: int, text: str, column: Column, remarks: list[str]) -> None:
    """A header without a unit may have a multiple in a line above or below it."""
    for remark in remarks:
        said, unit = scale_in_title(remark), UNITS.get(scale_in(remark).unit)
        if said and (not unit or (unit.worth != 1 and unit.base in bases(column))):
            own = UNITS[max(bases(column), key=len)].name
            raise InputError(
                f"row {row}: column {text!r} has no unit, and {remark[:80]!r} suggests {said}. Add the unit of its "
                f"values to the header, as in {f'{text} ({unit.name if unit else own})'!r}"
            )


def check_unread(row: int, text: str, table: Table, found: Collection[str], given: set[str]) -> None:
    """An unread column may not be the only one for a quantity, merely because of its unit."""
    column, unit = by_words(text, table), scale_in(text).unit
    if table.is_register and not (unit and UNITS[unit].worth != 1):
        return
    if column and column.name not in found:
        raise _misfit(row, text, column)
    if not unit or UNITS[unit].worth == 1 or UNITS[unit].base in given or hints_in(text).direction == FEED_IN:
        return
    if names := [one.name for one in table.columns if UNITS[unit].base in bases(one)]:
        raise InputError(
            f"row {row}: column {text!r} is in {UNITS[unit].name}, and is no known column of {table.name}. Set "
            f'columns = {{ "{text}" = "{names[0]}" }} for this file in nettarief.toml, which converts it, or set it '
            f"to {' or '.join([*names[1:], 'ignore'])}"
        )
