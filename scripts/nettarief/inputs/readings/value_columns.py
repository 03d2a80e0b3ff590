"""The steps that find the columns of values, and say what they measure and for which connection."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from nettarief.core.errors import CellError, InputError, MissingColumnsError
from nettarief.inputs.contract.schema import plain_name
from nettarief.inputs.contract.units import UNITS, scale_in
from nettarief.inputs.contract.words import (
    FEED_IN,
    GAS,
    Meaning,
    hints_in,
    is_factor,
    is_other_quantity,
    meaning_of,
    scale_hints,
    without_last_unit,
)
from nettarief.inputs.parsing.kinds import Convention, Name
from nettarief.inputs.parsing.numbers import is_number
from nettarief.inputs.readings.columns import EAN, VALUES, FileColumn
from nettarief.inputs.readings.layout import Layout, Value, quoted
from nettarief.inputs.rows import headers

_FEED_IN_NAME = re.compile("teruglevering|invoeding|injectie|feedin")
_OFFTAKE_NAME = re.compile("afname|verbruik|consumptie|(?<!terug)levering|offtake")


def _as_value(layout: Layout, column: FileColumn, is_worded: bool = False) -> Value:
    """The lowest text says most; those above it fill in what it leaves open.

    A text with unknown words may be a name such as `Export BV`. Only if `is_worded` do all its known words count.
    """
    meaning, owner = Meaning(), []
    for text in reversed([*column.above, *column.headers]):
        words = EAN.sub("", text)
        if known := meaning_of(words):
            meaning = meaning.over(known)
            owner += EAN.findall(text)
            continue
        owner.append(text)
        if text in column.headers:
            meaning = meaning.over(hints_in(words) if is_worded else scale_hints(words))
        elif not is_number(text) and without_last_unit(text) != text:
            meaning = meaning.over(scale_hints(words))
    if name := layout.stated(column):
        meaning = VALUES[name].over(replace(meaning, direction="", is_reactive=False))
    return Value(column, meaning, tuple(owner))


def _says_a_flow(column: FileColumn) -> bool:
    """Whether a header has a direction beside its EAN."""
    has_direction = any(name.search(plain_name(column.title)) for name in (_FEED_IN_NAME, _OFFTAKE_NAME))
    return has_direction and bool(EAN.search(column.title))


def _is_known(layout: Layout, column: FileColumn) -> bool:
    return plain_name(column.title) in layout.table.by_header and not scale_in(column.title).obstacle


def _is_named(layout: Layout, column: FileColumn) -> bool:
    meaning = meaning_of(column.headers[-1]) if column.headers else None
    is_worded = bool(meaning and meaning.names_values and column.may_hold_numbers)
    return is_worded or bool(layout.stated(column)) or _is_known(layout, column)


def _file_eans(layout: Layout) -> list[str]:
    stated = layout.settings.ean
    return [stated] if stated else sorted(set(EAN.findall(" ".join([layout.source_name, *layout.titles]))))


def _worded(layout: Layout, named: list[Value], others: list[FileColumn], is_one_connection: bool) -> list[Value]:
    """The columns with known words among unknown ones, where those with only known words leave the measure open."""
    tariffs = {value.meaning.tariff for value in named if value.meaning.quantity(layout.measure) == layout.measure}
    if "" in tariffs or len(tariffs) > 1:
        return []
    found = [_as_value(layout, column, is_worded=True) for column in others if not is_other_quantity(column.title)]
    telling = [value for value in found if value.meaning.direction or value.meaning.tariff]
    if tariffs:
        return [value for value in telling if value.meaning.tariff not in ("", *tariffs)]
    if is_one_connection:
        is_sole = len(named + found) == 1  # It is then read anyway, but with a doubt if it has no unit.
        return [one for one in found if one.meaning.unit or one.meaning.is_power or (one in telling and not is_sole)]
    if not layout.settings.fallback_ean:
        return []
    # Where no id is needed, headers that each say something else about the flow are no connections.
    is_one_meter = len(telling) == len(found) and len(named + found) > 1 and not _repeats_a_meaning(found)
    return [replace(value, owner=()) for value in found] if is_one_meter else []


def values(layout: Layout) -> str:
    """The columns that the settings or known words name. Failing those, the columns that hold numbers."""
    has_ean_column = "ean" in layout.header.columns
    numeric = [one for one in layout.left if one.headers and one.may_hold_numbers]
    numeric = [column for column in numeric if not is_factor(column.title) or scale_in(column.title).obstacle]
    named = [column for column in layout.left if _is_named(layout, column)]
    is_one_connection = has_ean_column or len(_file_eans(layout)) == 1
    if not has_ean_column and any(EAN.search(column.title) for column in numeric):
        named = [column for column in numeric if column not in named or len(column.headers) > 1]
        layout.values = [_as_value(layout, column, _says_a_flow(column)) for column in named or numeric]
        if named:
            return ""
    layout.values = [_as_value(layout, column) for column in named]
    if not layout.settings.meter:
        others = [column for column in numeric if column not in named]
        layout.values += _worded(layout, layout.values, others, is_one_connection)
    if layout.values:
        return ""
    layout.values = [_as_value(layout, column, is_one_connection) for column in numeric]
    if layout.settings.meter or not is_one_connection:
        return ""
    # The connection is known, so an unknown header is not one.
    layout.values = [] if has_ean_column else layout.values
    if len(layout.values) == 1 and not (layout.settings.unit or layout.settings.ean):
        layout.doubts.append(
            f"column {layout.values[0].column.title!r} is its only one with numbers, and was read as {layout.measure}. "
            "To confirm or change that, set columns or unit for this file in nettarief.toml"
        )
    return ""


def _several_meters(owners: list[tuple[str, ...]]) -> InputError:
    names = [" ".join(text for text in owner if not all(text in other for other in owners)) for owner in owners]
    short = [EAN.sub("", name).strip() or name for name in names]
    return InputError(
        f"has several meters or unknown columns side by side: {quoted(short)}. Set meter to the one to bill for this "
        f'file in nettarief.toml, such as meter = "{next(filter(None, short), "")}"'
    )


def _owners(layout: Layout) -> list[tuple[str, ...]]:
    return list(dict.fromkeys(value.owner for value in layout.values))


def meter(layout: Layout) -> str:
    """The setting `meter` picks the columns under a text that holds it. A column of meters or EANs picks rows."""
    wanted, found = layout.settings.meter, layout.header.columns
    if not wanted or "meter" in found:
        return ""
    within = re.compile(rf"(?<![^\W_]){re.escape(wanted)}(?![^\W_])", re.IGNORECASE)
    for fits in (within.fullmatch, within.search):
        if picked := [value for value in layout.values if any(map(fits, value.owner))]:
            for value in layout.values:
                if value not in picked:
                    layout.left.remove(value.column)
            layout.values, layout.settings = picked, replace(layout.settings, meter=None)
            return f"the columns of {wanted!r}, as set"
    if "ean" not in found and any(_owners(layout)):
        known = [owner[0] for owner in _owners(layout) if owner]
        raise InputError(f"has no meter {wanted!r}. It has {quoted(known)}; correct meter")
    return ""


def _id_in_header(layout: Layout, value: Value) -> str | None:
    """An EAN, or else the header without a unit in brackets."""
    eans = [ean for text in value.owner for ean in EAN.findall(text)]
    if not value.owner:
        return None
    text = value.owner[0]
    bare = without_last_unit(text)
    name, other = (eans[0], text) if eans else (bare, text) if text.endswith((")", "]")) else (text, bare)
    if other != name:
        layout.spellings[name] = other
    try:
        return Name().parse(other if name in layout.settings.respelled else name, Convention())
    except CellError as error:
        raise InputError(
            f"row {layout.header.index + 1}, column {value.column.position + 1}: {text!r} {error}"
        ) from None


def _repeats_a_meaning(values: list[Value]) -> bool:
    owners = defaultdict(set)
    for value in values:
        owners[replace(value.meaning, is_amount=False, unit="")].add(value.owner)
    return any(len(some) > 1 for some in owners.values())


def connections(layout: Layout) -> str:
    """From a column, the settings, the headers, or else the file's name and title lines."""
    values, stated = layout.values, layout.settings.ean
    if "ean" in layout.header.columns and stated:
        raise InputError("has an EAN column, and nettarief.toml sets ean for it too; remove one of the two")
    in_headers = {ean for value in values for text in value.owner for ean in EAN.findall(text)}
    in_file = _file_eans(layout)
    is_headed = all(value.owner and value.owner[0] in value.column.title for value in values)
    if "ean" in layout.header.columns or not values:
        evidence = "a column gives them"
    elif not stated and (in_headers or not in_file) and (is_headed or _repeats_a_meaning(values)):
        for value in values:
            value.ean = _id_in_header(layout, value)
        layout.values = values = [value for value in values if value.ean]
        evidence = f"the headers give them: {quoted(list(dict.fromkeys(str(value.ean) for value in values)))}"
    else:
        found = in_file if stated or len(in_headers) != 1 else sorted(in_headers)
        if len(found) > 1:
            raise InputError(
                f"has no EAN column, and its name and title lines name {' and '.join(found[:2])}. Set ean for this "
                "file in nettarief.toml"
            )
        if not (ean := found[0] if found else layout.settings.fallback_ean):
            raise headers.lacking(layout.header, layout.table, ["ean"])
        for value in values:
            value.ean = ean
        evidence = f"{ean}, {'as set' if stated else 'from its name or titles'}" if found else "the file names none"
    for own in _grouped(values, lambda value: value.ean):
        if _repeats_a_meaning(own):
            raise _several_meters(list(dict.fromkeys(value.owner for value in own)))
    return evidence


def _grouped(values: list[Value], key: Callable[[Value], object]) -> list[list[Value]]:
    groups = defaultdict(list)
    for value in values:
        groups[key(value)].append(value)
    return list(groups.values())


def direction_in_name(layout: Layout) -> str:
    """Feed-in in a file of its own may have a header that does not say so."""
    if len(layout.values) != 1 or layout.measure != "kwh" or layout.settings.net:
        return ""
    (value,) = layout.values
    if value.meaning.direction or layout.stated(value.column):
        return ""
    own_name = re.split(r"[/\[]", layout.source_name)[-1]
    for text in [value.column.title] * bool(layout.settings.ean or value.ean not in value.owner) + [own_name]:
        if _FEED_IN_NAME.search(plain_name(text)) and not _OFFTAKE_NAME.search(plain_name(text)):
            value.meaning = replace(value.meaning, direction=FEED_IN)
            return f"feed-in, as the name {text.rstrip(']')!r} says"
    return ""


def _rank(layout: Layout, value: Value) -> tuple[bool, ...]:
    """The lowest is read: intervals before registers, energy before power, and a total before its parts."""
    meaning, is_known = value.meaning, _is_known(layout, value.column)
    is_power = UNITS[meaning.unit].is_power if meaning.unit else meaning.is_power
    is_vague = not (meaning.direction or is_known)
    return not layout.stated(value.column), meaning.is_register, is_power, is_vague, bool(meaning.tariff), not is_known


def _no_values(layout: Layout) -> InputError:
    for value in layout.values:
        if value.meaning.commodity == GAS and value.meaning.unit and not value.meaning.quantity(layout.measure):
            return MissingColumnsError(
                f"row {layout.header.index + 1}: column {value.column.title!r} is taken for gas in "
                f"{UNITS[value.meaning.unit].name}, and gas is billed in m³. Export m³. If it is electricity, set "
                'table = "electricity_readings" for this file in nettarief.toml'
            )
    lacking = headers.lacking(layout.header, layout.table, [layout.measure])
    if layout.measure != "kwh":
        return lacking
    return MissingColumnsError(f"{lacking}. Columns for normal and low hours are kwh_normal and kwh_low there")


def quantities(layout: Layout) -> str:
    """Of the columns for one quantity, the best is read, or the best two if they are its normal and low part."""
    kept, passed_over = list[Value](), list[str]()
    for rivals in _grouped(layout.values, lambda value: (value.ean, value.meaning.quantity(layout.measure))):
        quantity = rivals[0].meaning.quantity(layout.measure)
        if len({value.meaning.tariff for value in rivals} - {""}) == 1:  # `Piek (kW)` is no part of anything.
            rivals = [value for value in rivals if not value.meaning.tariff or value.meaning.names_a_flow]
        if quantity not in layout.table.by_name or not rivals:
            continue
        best = min(_rank(layout, value) for value in rivals)
        chosen = [value for value in rivals if _rank(layout, value) == best]
        for value in rivals:
            layout.left.remove(value.column)
            passed_over += [value.column.title] * (value not in chosen)
        for same in _grouped(chosen, lambda value: value.meaning.tariff):
            if len(same) > 1:
                raise headers.twins(layout.header, same[0].column.title, same[1].column.title, quantity)
        if len(chosen) == 1 and chosen[0].meaning.tariff and not layout.stated(chosen[0].column):
            layout.doubts.append(
                f"column {chosen[0].column.title!r} has the {chosen[0].meaning.tariff} hours only. If another column "
                "has the rest, name the two under columns for this file in nettarief.toml"
            )
        kept += chosen
    if not kept:
        raise _no_values(layout)
    layout.values = sorted(kept, key=lambda value: value.column.position)
    if passed_over:
        layout.evidence["Passed over"] = f"{quoted(passed_over)}, as another column gives the same quantity"
    meanings = dict.fromkeys(f"{value.column.title!r} is {_name(layout, value.meaning)}" for value in layout.values)
    return ", ".join(list(meanings)[:8]) + f" and {len(meanings) - 8} more" * (len(meanings) > 8)


def _name(layout: Layout, meaning: Meaning) -> str:
    return meaning.quantity(layout.measure) + f" in {meaning.tariff} hours" * bool(meaning.tariff)
