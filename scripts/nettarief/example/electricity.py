"""The example's electricity register and readings."""

import random
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np

from nettarief.example.files import (
    BANKRUPTCY,
    SUPPLIERS,
    YEAR,
    coldness,
    example_ean,
    moments,
    write_readings,
    write_table,
)

_SIZES = {"1x35A": 30, "3x25A": 58, "3x35A": 5, "3x50A": 3, "3x63A": 2, "3x80A": 2}
_GROUP = "Business park"
_CLOSED = {(1, 1), (4, 6), (4, 27), (5, 14), (5, 25), (12, 25), (12, 26)}
_GAPS = {"school": [("06-09 06:00", 14)], "data centre": [("04-21 22:00", 3), ("09-03 09:00", 50)]}
"""The start and hours of each spell without readings."""

# Customer, operator, capacity, usual peak in kW, shape of the load, and the rest of the register row.
_LARGE: tuple[tuple[str, str, str, int, str, dict[str, object]], ...] = (
    ("bakery", "Stedin", "3x100A", 42, "shop", {"contracted_kw": 48}),
    ("school", "Liander", "3x200A", 85, "office", {"contracted_kw": 130}),
    ("supermarket", "Enexis", "630 kVA", 270, "shop", {"contracted_kw": 520}),
    ("cold store", "Stedin", "1000 kVA", 560, "cooling", {"contracted_kw": 560}),
    ("bus depot", "Enexis", "1750 kVA", 850, "night",
        {"contracted_kw": 1000, "transport_right": "time_block", "block_hours_per_day": 8}),
    ("data centre", "Liander", "5000 kVA", 3300, "flat", {"contracted_kw": 3800, "grid_level": "HS/MS"}),
    ("pumping station", "Stedin", "2800 kVA", 2300, "rare",
        {"contracted_kw": 2600, "grid_level": "HS/MS", "max_600_hours": "true"}),
    ("steel works", "TenneT", "60000 kVA", 36000, "shop", {"contracted_kw": 42000, "grid_level": "HS"}),
    ("joinery", "Stedin", "3x200A", 95, "office", {"grid_level": "MS/LS", "group_id": _GROUP}),
    ("print works", "Stedin", "1000 kVA", 480, "shop", {"grid_level": "MS", "group_id": _GROUP}),
)  # fmt: skip


def _small_connections() -> Iterator[dict[str, object]]:
    chance = random.Random(1)
    for number in range(100, 400):
        row: dict[str, object] = {
            "ean": example_ean(number),
            "operator": chance.choice(("Liander", "Stedin", "Enexis")),
            "valid_from": date(chance.randint(2012, YEAR - 1), chance.randint(1, 12), 1),
            "valid_to": "",
            "customer": f"Household {number}",
            "supplier": chance.choice(SUPPLIERS[:2]),
            "capacity": chance.choices(list(_SIZES), list(_SIZES.values()))[0],
        }
        if chance.random() < 0.1:
            move = date(YEAR, 1, 2) + timedelta(days=chance.randrange(360))
            yield row | {"valid_to": move - timedelta(days=1)}
            row |= {"valid_from": move, "customer": f"Household {number + 1000}"}
        elif number % 15 == 0:
            yield row | {"valid_to": BANKRUPTCY - timedelta(days=1), "supplier": SUPPLIERS[2]}
            row["valid_from"] = BANKRUPTCY
        yield row


def _load(shape: str, starts: list[datetime], chance: np.random.Generator) -> np.ndarray:
    """A year of load as a share of the usual peak."""
    hour = np.array([start.hour + start.minute / 60 for start in starts])
    weekday = np.array([6 if (start.month, start.day) in _CLOSED else start.weekday() for start in starts])
    day = np.array([start.timetuple().tm_yday - 1 for start in starts])
    cold, busy = coldness()[day], chance.normal(1, 0.03, 366)[day]

    def between(first: float, last: float) -> np.ndarray:
        return np.clip(np.minimum(hour - first, last - hour) / 1.5 + 0.5, 0, 1)

    is_holiday = (day >= 193) & (day < 228)
    lunch = 1 - 0.12 * between(12, 13.5)
    level = {
        "office": (0.2 + 0.62 * between(7.5, 17) * lunch * (weekday < 5) * busy * np.where(is_holiday, 0.45, 1))
        * (1 + 0.12 * cold),
        "shop": (0.42 + 0.45 * between(6, 20) * np.choose(weekday, [1, 0.95, 1, 1, 1.04, 0.8, 0.1]) * busy)
        * (1 + 0.06 * cold),
        "cooling": (0.62 + 0.24 * between(9, 19) * np.where(weekday < 5, 1, 0.45) * busy) * (1 - 0.2 * cold),
        "night": np.select([hour >= 22, hour < 6], [0.9, np.clip(1.3 - hour / 5, 0.1, 0.9)])
        * np.where(weekday < 5, 1, 0.65)
        * (1 + 0.1 * cold),
        "flat": (0.9 + 0.02 * between(9, 21)) * (1 - 0.04 * cold),
        "rare": np.where((day % 37 == 20) & (hour >= 9), 0.95, 0.01),
    }[shape]
    return level * (1 + np.convolve(chance.normal(0, 0.035, len(starts)), np.ones(4) / 4, "same"))


def _monthly_figures(ean: str, month: str, starts: list[datetime], kwh: np.ndarray) -> dict[str, object]:
    """The meter's own totals, which stand in for a month with a gap."""
    own = kwh[[f"{start:%Y-%m}" == month for start in starts]]
    return {"ean": ean, "month": month, "kwh": f"{own.sum():.3f}", "peak_kw": f"{4 * own.max():.3f}"}


def write(folder: Path) -> None:
    register, starts, chance = list(_small_connections()), moments(15), np.random.default_rng(1)
    figures = []
    for number, (name, operator, capacity, peak_kw, shape, rest) in enumerate(_LARGE, 1):
        ean = example_ean(number)
        common = {"ean": ean, "operator": operator, "customer": f"Example {name}", "supplier": SUPPLIERS[0]}
        register.append(common | {"valid_from": f"{YEAR}-01-01", "capacity": capacity} | rest)
        if "group_id" in rest:
            # Groups exist from 21 February; until March its members have contracts of their own.
            own = {"valid_to": f"{YEAR}-02-28", "group_id": "", "contracted_kw": peak_kw + 20}
            register[-1:] = [register[-1] | own, register[-1] | {"valid_from": f"{YEAR}-03-01"}]
        energy = np.round(_load(shape, starts, chance) * peak_kw / 4, 3)
        kwh = [f"{value:.3f}" for value in energy]
        for first, hours in _GAPS.get(name, ()):
            at = [f"{start:%m-%d %H:%M}" for start in starts].index(first)
            kwh[at : at + 4 * hours] = [""] * 4 * hours
            figures.append(_monthly_figures(ean, f"{YEAR}-{first[:2]}", starts, energy))
        path = folder / "electricity_readings" / f"{name.replace(' ', '_')}.csv"
        write_readings(path, "ean,start,kwh", starts, {ean: kwh})
    write_table(folder / "electricity_connections.csv", register)
    write_table(folder / "electricity_usage.csv", figures)
    group = {"group_id": _GROUP, "valid_from": f"{YEAR}-03-01", "contracted_kw": 580, "customer": "Example park"}
    write_table(folder / "electricity_groups.csv", [group])
