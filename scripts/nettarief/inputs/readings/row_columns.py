"""The steps that find the columns which describe a row: its time, its meter and its labels."""

from nettarief.inputs.contract.schema import plain_name
from nettarief.inputs.readings.columns import LABEL, NEITHER_END, VALUES, is_time, role_of
from nettarief.inputs.readings.layout import Layout, quoted
from nettarief.inputs.readings.times import CLOCK
from nettarief.inputs.rows import headers
from nettarief.inputs.rows.headers import IGNORE


def named_columns(layout: Layout) -> str:
    """The columns that the settings or a known header give a role."""
    for column in list(layout.left):
        role = layout.stated(column) or next(filter(None, map(role_of, column.headers)), None)
        is_other_day = role == "date" and ("date" in layout.header.columns or column.mostly(str.isalpha))
        if role and role not in VALUES and (layout.stated(column) or not is_other_day):
            layout.assign(role, column)
            zones = (headers.split_zone(text)[1] for text in column.headers if role != IGNORE)
            layout.header.zone = layout.header.zone or next(filter(None, zones), None)
    return ""


def _by_their_cells(layout: Layout) -> None:
    """Without a known header, the cells show which columns hold dates and times of day."""
    found = layout.header.columns
    clocks = [column for column in layout.left if column.mostly(CLOCK.fullmatch)]
    dates = [column for column in layout.left if column.mostly(is_time) and column not in clocks]
    if "date" not in found and len(dates) == 1:
        layout.assign("date", dates[0])
    if "date" in found:
        for role, column in zip(("start", "end"), clocks, strict=False):
            layout.assign(role, column)


def _says_start(layout: Layout) -> bool:
    title = layout.title("start")
    is_stated = any(plain_name(text) == plain_name(title) for text in layout.settings.columns)
    return is_stated or bool(role_of(title) and plain_name(headers.split_zone(title)[0]) not in NEITHER_END)


def times(layout: Layout) -> str:
    found = layout.header.columns
    if not {"start", "end"} & set(found):
        _by_their_cells(layout)
    if not {"start", "end"} & set(found):  # The dates have their times with them, or are days.
        found |= {time: found.pop(day) for time, day in (("start", "date"), ("end", "end_date")) if day in found}
    if "end" not in found:
        found.pop("end_date", None)
    if not {"start", "end"} & set(found):
        raise headers.lacking(layout.header, layout.table, ["start"])
    layout.may_be_ends = "end" not in found and not _says_start(layout)
    roles = [role for role in ("date", "start", "end_date", "end") if role in found]
    return ", ".join(f"{layout.title(role)!r} is the {role.replace('_', ' ')}" for role in roles)


def labels(layout: Layout) -> str:
    """A column whose cells are words such as `Teruglevering`, `Gas` or `kWh` says what each row holds."""
    for column in list(layout.left):
        known = [one for cell in column.cells if (one := layout.label_meaning(column.title, cell)) and one.names_values]
        # `Normaal` may also be a status, so tariffs alone count only if they are all that the column has.
        share = 4 if any(one.direction or one.commodity or one.unit or one.is_register for one in known) else 1
        if known and share * len(known) >= len(column.cells) and not layout.stated(column):
            layout.assign(LABEL, column)
    titles = [layout.header.texts[position] for position in layout.labels]
    return f"the words in {quoted(titles)} say what each row holds" if titles else ""
