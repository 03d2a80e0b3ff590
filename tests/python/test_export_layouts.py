"""One series, written in any mix of layouts, gives the same monthly kWh, feed-in and peak."""

import random
import re
from collections import defaultdict
from datetime import UTC, timedelta
from decimal import Decimal
from itertools import accumulate

import pytest

from files import as_text, as_workbook
from nettarief.core import sql
from nettarief.core.errors import InputError
from nettarief.inputs.contract.tables import TABLES
from nettarief.outputs import load_curve
from support import DUTCH, intervals

EAN = "879999900000000010"
# Each has a change of the clock and a change of month.
SPELLS = [("2026-03-29", "2026-04-01"), ("2027-10-31", "2027-11-01")]


def later(moment, minutes):
    return (moment.astimezone(UTC) + timedelta(minutes=minutes)).astimezone(DUTCH)


def clock(moment):
    return f"{moment:%d-%m-%Y %H:%M}"


TIMES = {
    "start": (["Van"], lambda start, end: [clock(start)]),
    "end": (["Datum-tijd tot"], lambda start, end: [clock(end)]),
    "unmarked end": (["Tijdstip"], lambda start, end: [clock(end)]),
    "both": (["Van", "Tot"], lambda start, end: [clock(start), clock(end)]),
    "apart": (["Datum", "Tijd"], lambda start, end: clock(start).split()),
    "apart, both": (["Datum", "Van", "Tot"], lambda start, end: [*clock(start).split(), f"{end:%H:%M}"]),
    "offset": (["start"], lambda start, end: [start.isoformat()]),
    "utc": (["Tijdstip (UTC)"], lambda start, end: [clock(start.astimezone(UTC))]),
    "seconds": (["time"], lambda start, end: [int(start.timestamp())]),
    "milliseconds": (["Periode"], lambda start, end: [int(start.timestamp()) * 1000]),
}


class Export:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.minutes = chance.choice([5, 10, 15, 15, 30, 60])
        self.starts = intervals(*chance.choice(SPELLS), self.minutes)
        self.net = [Decimal(chance.randrange(-1500, 9000)) / 1000 for _ in self.starts]
        self.is_register = chance.random() < 0.3
        self.unit = chance.choice(["kWh", "Wh", "MWh"] + ["kW"] * (not self.is_register))
        self.time = chance.choice(["start", "offset", "seconds", "apart"] if self.is_register else list(TIMES))
        self.feed_in = chance.choice(["column", "rows", "file"] + ["minus", "net"] * (not self.is_register))
        self.has_tariffs = self.feed_in != "net" and chance.random() < 0.5
        self.form = chance.choice([",", ";", "\t", "xlsx"])

    def expected(self):
        months, length = defaultdict(lambda: [0, 0, defaultdict(int)]), 15 if self.minutes in (5, 15) else 60
        for start, net in zip(self.starts, self.net, strict=True):
            month = months[start.month]
            month[0] += max(net, 0)
            month[1] += max(-net, 0)
            month[2][start.timestamp() // (60 * length)] += max(net, 0) * (60 // length)
        return [(month, kwh, feed_in, max(slots.values())) for month, (kwh, feed_in, slots) in sorted(months.items())]

    def series(self):
        """By name: one value for each row."""
        offtake, feed_in = [max(net, 0) for net in self.net], [max(-net, 0) for net in self.net]
        found = {"Afname": self.net if self.feed_in == "net" else offtake}
        if self.has_tariffs:
            other = 0 if self.is_register else self.chance.choice([0, None])
            pairs = list(zip(self.starts, found.pop("Afname"), strict=True))
            for name, is_normal in (("Afname normaal", True), ("Afname laag", False)):
                found[name] = [kwh if (7 <= start.hour < 23) == is_normal else other for start, kwh in pairs]
        if self.feed_in != "net":
            found["Teruglevering"] = [-kwh for kwh in feed_in] if self.feed_in == "minus" else feed_in
        if self.is_register:
            found = {name: list(accumulate(own, initial=self.chance.choice([0, 48211]))) for name, own in found.items()}
        return {name: [self.written(value) for value in own] for name, own in found.items()}

    def written(self, kwh):
        if kwh is None:
            return ""
        value = Decimal(kwh) * {"kWh": 1, "Wh": 1000, "MWh": Decimal("0.001"), "kW": 60 // self.minutes}[self.unit]
        return float(value) if self.form == "xlsx" else f"{value:f}".replace(".", "." if self.form == "," else ",")

    def files(self):
        headers, cells = TIMES[self.time]
        starts = self.starts + [later(self.starts[-1], self.minutes)] * self.is_register
        times, series = [cells(start, later(start, self.minutes)) for start in starts], self.series()
        groups = [[name for name in series if name[0] == letter] for letter in "AT"]
        cut = len(self.starts) // 2 // (1440 // self.minutes) * (1440 // self.minutes)
        is_cut = self.is_register and self.chance.random() < 0.7
        for names in groups if self.feed_in == "file" else [list(series)]:
            for part in [range(cut), range(cut, len(times))] if is_cut and cut else [range(len(times))]:
                if self.feed_in == "rows":
                    top = [[*headers, "Soort", "Waarde", "Eenheid"]]
                    rows = [[*times[at], name, series[name][at], self.unit] for at in part for name in names]
                else:
                    top = [[*headers, *(f"{name} ({self.unit})" for name in names)]]
                    if self.chance.random() < 0.4:
                        top = [[*headers, *names], [""] * len(headers) + [self.unit] * len(names)]
                    rows = [[*times[at], *(series[name][at] for name in names)] for at in part]
                yield [["Aansluiting", EAN], [], *top, *(rows[::-1] if self.chance.random() < 0.2 else rows)]

    def folder(self):
        files = {"nettarief.toml": '[files."meet*"]\nnet = true'} if self.feed_in == "net" else {}
        for number, rows in enumerate(self.files()):
            is_workbook = self.form == "xlsx"
            content = as_workbook("Blad1", rows) if is_workbook else as_text(rows, self.form)
            files[f"meetdata {number}.{'xlsx' if is_workbook else 'csv'}"] = content
        return files


@pytest.mark.parametrize("seed", range(40))
def test_any_mix_of_layouts(read, seed):
    export = Export(seed)
    files = export.folder()
    try:
        _, remarks = read(files)
    except InputError as refusal:
        # A tab gives no hint of the decimal mark, and a register may climb too briefly. The named setting settles it.
        (remedy,) = re.findall('decimal = ","|cumulative = true', str(refusal).splitlines()[0])
        assert export.is_register if "cumulative" in remedy else export.form == "\t"
        _, remarks = read(files | {"nettarief.toml": files.get("nettarief.toml", "") + f'\n[files."*"]\n{remedy}'})
    with sql.connect() as connection:
        load_curve.declare(connection, read.last, TABLES["electricity_readings"])
        months = "select month(day), sum(amount), sum(feed_in), max(power) from load_curve group by all order by 1"
        assert connection.execute(months).fetchall() == export.expected(), vars(export)
        assert connection.execute("from gaps").fetchall() == []
    assert remarks == []
