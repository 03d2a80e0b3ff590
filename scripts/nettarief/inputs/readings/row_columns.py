"""The steps that find the columns which describe a row: its time, its meter and its labels."""

import re
from dataclasses import replace

from nettarief.inputs.contract.schema import plain_name
from nettarief.inputs.contract.time_words import EITHER_END, time_role
from nettarief.inputs.contract.units import is_only_a_scale
from nettarief.inputs.contract.words import hints_in, is_other_quantity, is_unit_header
from nettarief.inputs.parsing.dates import is_bare_date, is_clock, is_moment, is_time
from nettarief.inputs.parsing.zones import split_zone
from nettarief.inputs.readings.columns import LABEL, VALUES, FileColumn, role_of
from nettarief.inputs.readings.layout import Layout, quoted
from nettarief.inputs.rows import headers

_TIME_ROLES = ("date", "start", "end_date", "end")
_ABOUT_THE_ZONE = re.compile(r"(tijd|time) ?zone|(tijden|times|tijdstippen|timestamps)( zijn| are)? in", re.IGNORECASE)


def named_columns(layout: Layout) -> str:
    """The columns that the settings or a known header give a role."""
    found = layout.header.columns
    for column in list(layout.left):
        role = layout.stated(column) or next(filter(None, map(role_of, column.headers)), None)
        is_other_day = role == "date" and ("date" in found or column.mostly(str.isalpha))
        is_other_zone = role in found and split_zone(column.title)[1] != split_zone(layout.title(str(role)))[1]
        if role and role not in VALUES and (layout.stated(column) or not (is_other_day or is_other_zone)):
            layout.assign(role, column)
    return ""


def _role_by_words(column: FileColumn, has_clocks: bool) -> str | None:
    """The cells decide between a day and a moment: `Datum tot` may hold either."""
    role = time_role(column.title) or ""
    if has_clocks and column.mostly(is_bare_date):
        return {"start": "date", "end": "end_date", EITHER_END: "date"}.get(role, role)
    return {"end_date": "end"}.get(role, role) if not column.mostly(is_bare_date) else role


def _may_name_values(column: FileColumn) -> bool:
    """As `Verbruik per uur` does. The `dag` of `Einde dag` is no tariff."""
    return replace(hints_in(column.title), tariff="").names_values


def _by_their_words(layout: Layout) -> None:
    """Columns of times under headers such as `period_to`. One that never changes is about something else."""
    found = layout.header.columns
    has_clocks = any(column.mostly(is_clock) for column in layout.columns)
    has_moments = any(not layout.columns[found[role]].mostly(is_clock) for role in ("start", "end") if role in found)
    timed = [
        column
        for column in layout.left
        if time_role(column.title) and column.mostly(is_time if _may_name_values(column) else is_moment)
    ]
    for column in timed:
        role = _role_by_words(column, has_clocks)
        is_varied = len(set(column.cells)) > 1 or len(column.cells) == 1
        if role in _TIME_ROLES and role not in found and (not has_moments or (is_varied and role in ("start", "end"))):
            layout.assign(role, column)
    either = [column for column in timed if column in layout.left and time_role(column.title) == EITHER_END]
    if either and not has_clocks and not {"start", "end", "date"} & set(found):
        layout.assign("start", either[0])


def _by_their_cells(layout: Layout) -> None:
    """Without a known header, the cells show which columns hold dates and times of day."""
    found = layout.header.columns
    clocks = [column for column in layout.left if column.mostly(is_clock)]
    dates = [column for column in layout.left if column.mostly(is_time) and column not in clocks]
    if "date" not in found and len(dates) == 1:
        layout.assign("date", dates[0])
    if "date" in found:
        for role, column in zip(("start", "end"), clocks, strict=False):
            layout.assign(role, column)


def _says_start(layout: Layout) -> bool:
    title = layout.title("start")
    is_stated = any(plain_name(text) == plain_name(title) for text in layout.settings.columns)
    return is_stated or "start" in (time_role(title), time_role(re.sub("(?i)dat(um|e)", " ", title)))


def _zone(layout: Layout) -> str | None:
    """From the setting, the header of a time, or else a title line about the zone."""
    texts = [layout.title(role) for role in ("start", "end", "date", "end_date") if role in layout.header.columns]
    texts += filter(_ABOUT_THE_ZONE.search, layout.titles)
    return layout.header.zone or next(filter(None, (split_zone(text)[1] for text in texts)), None)


def times(layout: Layout) -> str:
    found = layout.header.columns
    _by_their_words(layout)
    if not {"start", "end"} & set(found):
        _by_their_cells(layout)
    if not {"start", "end"} & set(found):  # The dates have their times with them, or are days.
        found |= {time: found.pop(day) for time, day in (("start", "date"), ("end", "end_date")) if day in found}
    if "end" not in found and (at := found.pop("end_date", None)) is not None:
        ends = layout.columns[at]
        if ends.mostly(is_time) and not ends.mostly(is_bare_date) and len(set(ends.cells)) > 1:
            found["end"] = at
    if not {"start", "end"} & set(found):
        raise headers.lacking(layout.header, layout.table, ["start"])
    layout.may_be_ends = "end" not in found and not _says_start(layout)
    layout.header.zone = _zone(layout)
    cells = layout.columns[found[layout.time_role]].cells
    layout.has_bare_dates = bool(cells) and all(map(is_bare_date, cells))
    roles = [role for role in _TIME_ROLES if role in found]
    return ", ".join(f"{layout.title(role)!r} is the {role.replace('_', ' ')}" for role in roles)


def labels(layout: Layout) -> str:
    """A column whose cells are words such as `Teruglevering`, `Gas` or `kWh` says what each row holds."""
    for column in list(layout.left):
        if is_other_quantity(column.title) and column.mostly(lambda cell: len(cell) == 1):
            continue  # A status W is no watt.
        known = [one for cell in column.cells if (one := layout.label_meaning(column.title, cell)) and one.names_values]
        # `Normaal` may also be a status, so tariffs alone count only if they are all that the column has.
        share = 4 if any(one.direction or one.commodity or one.unit or one.is_register for one in known) else 1
        is_label = known and share * len(known) >= len(column.cells)
        has_units = column.mostly(is_only_a_scale) or (is_unit_header(column.title) and not column.may_hold_numbers)
        if (is_label or has_units) and not layout.stated(column):
            layout.assign(LABEL, column)
    titles = [layout.header.texts[position] for position in layout.labels]
    return f"the words in {quoted(titles)} say what each row holds" if titles else ""
